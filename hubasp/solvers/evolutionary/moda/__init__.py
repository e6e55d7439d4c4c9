"""`moda`: Mirjalili's multi-objective dragonfly algorithm, as the paper applies it."""

from hubasp.solvers.evolutionary.moda.swarm import search

__all__ = ["search"]
