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
    """Compile or load the kernels for plans. Of the workers that share a cache, only one compiles."""
    with compile_lock("kernels"):
        solvers.warm_up_plans()


def _warm_up_the_rest() -> None:
    """Compile or load the kernels for replans and schedules."""
    solvers.warm_up_replans()
    warm_up_schedules()


def load_remaining_kernels() -> bool:
    """Load the kernels for replans and schedules without compiling, and say whether all were cached."""

    def give_up() -> None:
        raise _NotCachedError

    try:
        with on_compile(give_up):
            _warm_up_the_rest()
    except _NotCachedError:
        return False
    return True


def compile_remaining_kernels_beside(log_level: str) -> None:
    """Start a process that compiles the kernels for replans and schedules.

    Call this on the main thread. A job that comes sooner compiles what it lacks by itself.
    """
    try:
        command = python_module("worker.warm_up", log_level)
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, preexec_fn=_step_back)
    except (OSError, subprocess.SubprocessError) as error:
        cause = {"cause": str(error)}
        log.warning("The other kernels are left to the first job that needs them", extra=cause)
    else:
        Thread(target=process.wait, name="reaper", daemon=True).start()


def _step_back() -> None:
    """Give this process the lowest priority, and let it end with its parent."""
    die_with_parent()
    os.nice(_LOWEST_PRIORITY)


def main(log_level: str) -> None:
    """Compile the kernels for replans and schedules, and log how long that took."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends it without a traceback
    logs.configure(log_level)
    logging.getLogger("hubasp.kernels").disabled = True  # the pool has said how kernels are compiled
    began = time.monotonic()
    with compile_lock("remaining-kernels"):  # not that of plans, or a new worker would wait for it
        _warm_up_the_rest()
    seconds = round(time.monotonic() - began, 1)
    log.info("The kernels for replans and schedules are ready", extra={"seconds": seconds})


if __name__ == "__main__":
    main(sys.argv[1])
