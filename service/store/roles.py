"""The roles of API keys. Each may do all that the one before may."""

ROLES = ("viewer", "planner", "admin")
