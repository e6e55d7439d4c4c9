"""`moda`: Mirjalili's multi-objective dragonfly algorithm, as the paper applies it."""
