"""The algorithms. Each is a `search(problem, first, run) -> proven`, and `driver` wraps them all alike."""
