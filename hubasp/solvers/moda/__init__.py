"""`moda`: Mirjalili's multi-objective dragonfly algorithm, as the paper applies it."""

from hubasp.solvers.moda.swarm import search

__all__ = ["search"]
