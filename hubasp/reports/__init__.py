"""Results for people and for other systems: wording, exports and charts."""
