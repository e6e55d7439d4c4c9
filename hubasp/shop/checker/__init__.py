"""The plain definition of a schedule: its rules, its objectives, and what each task waited for."""
