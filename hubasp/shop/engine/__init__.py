"""The search for a schedule: lists of tasks, which serial schedule generation turns into times."""
