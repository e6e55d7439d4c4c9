"""`auto`: the best front that the time allows."""

from hubasp.solvers.auto.engine import search

__all__ = ["search"]
