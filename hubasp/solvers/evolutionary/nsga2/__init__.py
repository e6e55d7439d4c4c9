"""`nsga2`: the paper's non-dominated sorting genetic algorithm, on a two-layer chromosome."""

from hubasp.solvers.evolutionary.nsga2.evolution import search

__all__ = ["search"]
