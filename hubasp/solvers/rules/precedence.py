"""A component comes later than its predecessors."""

from hubasp.kernels.jit import inlined
from hubasp.solvers.core.problem import ORDER, Ints, PlanArray, Problem


@inlined
def count_violations(problem: Problem, plan: PlanArray, position_of: Ints) -> int:
    """Count the predecessors that come after their successor."""
    for position in range(problem.size):
        position_of[plan[ORDER, position]] = position
    count = 0
    for component in range(problem.size):
        for link in range(problem.pred_at[component], problem.pred_at[component + 1]):
            count += position_of[problem.preds[link]] > position_of[component]
    return count


@inlined
def position_window(problem: Problem, position_of: Ints, component: int) -> tuple[int, int]:
    """Give the first and last position that a component's predecessors and successors leave to it."""
    first, last = 0, problem.size - 1
    for link in range(problem.pred_at[component], problem.pred_at[component + 1]):
        first = max(first, position_of[problem.preds[link]] + 1)
    for link in range(problem.succ_at[component], problem.succ_at[component + 1]):
        last = min(last, position_of[problem.succs[link]] - 1)
    return first, last
