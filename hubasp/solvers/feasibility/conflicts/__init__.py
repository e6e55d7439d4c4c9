"""Why there is no plan: a few facts that cannot all hold, in the user's own names."""

from hubasp.solvers.feasibility.conflicts.explain import explain_conflicts

__all__ = ["explain_conflicts"]
