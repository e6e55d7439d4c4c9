"""The kernels of both kinds of job."""

from hubasp.kernels.beside import compiling_beside
from hubasp.shop.warm_up import warm_up as warm_up_schedules
from hubasp.solvers.warm_up import warm_up as warm_up_plans


def warm_up() -> None:
    """Compile or load every kernel now, so that no job waits for one."""
    with compiling_beside(warm_up_schedules):
        warm_up_plans()
    warm_up_schedules()
