"""The kernels of all jobs. Plans never wait for those that only replans and schedules need.

`python -m worker.warm_up LOG_LEVEL` compiles the latter into the cache, on processor time that no job wants.
"""

import logging
import os
import signal
import subprocess
import sys
import time
from threading import Thread

from hubasp.kernels.jit import on_compile
from hubasp.shop.warm_up import warm_up as warm_up_schedules
from hubasp.solvers import warm_up as solvers
from service.runtime import logs
from service.runtime.processes import die_with_parent, python_module
from worker.compile_lock import compile_lock

_LOWEST_PRIORITY = 19
log = logging.getLogger("worker.warm_up")


class _NotCachedError(Exception):
    pass


def warm_up() -> None:
    """Compile or load every kernel now, as when an image is built."""
    warm_up_plans()
    _warm_up_the_rest()


def warm_up_plans() -> None:
    """Under a lock, so that only one of the workers that share a cache compiles."""
    with compile_lock("kernels"):
        solvers.warm_up_plans()


def _warm_up_the_rest() -> None:
    solvers.warm_up_replans()
    warm_up_schedules()


def load_remaining_kernels() -> bool:
    """Whether the cache holds them all. None is compiled."""

    def give_up() -> None:
        raise _NotCachedError

    try:
        with on_compile(give_up):
            _warm_up_the_rest()
    except _NotCachedError:
        return False
    return True


def compile_remaining_kernels_beside(log_level: str) -> None:
    """Call it on the main thread. A job that comes sooner compiles what it lacks by itself."""
    try:
        command = python_module("worker.warm_up", log_level)
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, preexec_fn=_step_back)
    except (OSError, subprocess.SubprocessError) as error:
        log.warning(
            "The other kernels are left to the first job that needs them", extra={"cause": str(error)}
        )
    else:
        Thread(target=process.wait, name="reaper", daemon=True).start()


def _step_back() -> None:
    die_with_parent()
    os.nice(_LOWEST_PRIORITY)


def main(log_level: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends it without a traceback
    logs.configure(log_level)
    began = time.monotonic()
    with compile_lock("remaining-kernels"):  # not that of plans, or a new worker would wait for it
        _warm_up_the_rest()
    log.info(
        "The kernels for replans and schedules are ready",
        extra={"seconds": round(time.monotonic() - began, 1)},
    )


if __name__ == "__main__":
    main(sys.argv[1])
