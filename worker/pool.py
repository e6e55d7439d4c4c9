"""The Celery worker that `hubasp worker` starts: `python -m worker.pool CONCURRENCY THREADS QUEUE...`"""

import gc
import logging
import mmap
import os
import signal
import sys
import time
import warnings
from functools import cache
from uuid import uuid4

from celery import signals
from celery.exceptions import SecurityWarning

from hubasp.validation.limits import MAX_TIME_LIMIT
from service.broker.client import make_celery
from service.broker.queues import RUN_JOB
from service.context import Service
from service.runtime import logs
from service.settings import Settings
from worker.heartbeat import OVERRUN_SECONDS
from worker.running import run_next_job
from worker.warm_up import compile_remaining_kernels_beside, load_remaining_kernels, warm_up_plans

log = logging.getLogger("worker.pool")


def main(concurrency: int, threads: int, queues: list[str]) -> None:
    """Loads the kernels, and then runs jobs from `queues` in forked processes until it is ended."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # until Celery takes over, there is nothing to hand back
    settings = Settings.read()
    logs.configure(settings.log_level)
    has_all_kernels = _warm_up()

    app = make_celery(
        settings.broker_url,
        # A message is acknowledged at once and none is held in reserve: the lease is what protects a job.
        task_acks_late=False,
        worker_disable_prefetch=True,
        worker_prefetch_multiplier=1,
        worker_enable_remote_control=False,
        worker_proc_alive_timeout=60,
        broker_connection_max_retries=None,
        broker_connection_retry_on_startup=True,
        broker_transport_options={
            "socket_timeout": 10,
            "socket_connect_timeout": 3,
            "socket_keepalive": True,
        },
        task_time_limit=MAX_TIME_LIMIT + 2 * OVERRUN_SECONDS,
    )
    leaving = mmap.mmap(-1, 1)  # shared with the forked processes
    service = cache(lambda: Service(settings))  # first called after the fork

    def leave(*_: object, **__: object) -> None:
        """Tells every running job to hand itself back."""
        leaving[0] = 1

    def run_job(queue: str) -> None:
        """Runs the oldest job of the queue that the message names."""
        before = signal.signal(signal.SIGTERM, leave)  # for a SIGTERM that is sent to the whole group
        try:
            run_next_job(service(), queue, threads, lambda: bool(leaving[0]))
        finally:
            signal.signal(signal.SIGTERM, before)

    def announce(**_: object) -> None:
        """Tells the parent that jobs are taken now, and has the missing kernels compiled."""
        log.info("Taking plans")
        os.kill(os.getppid(), signal.SIGUSR1)
        if not has_all_kernels:
            compile_remaining_kernels_beside(settings.log_level)

    app.task(run_job, name=RUN_JOB)
    signals.setup_logging.connect(lambda **_: None, weak=False)  # keeps ours
    logging.getLogger("multiprocessing").handlers = logging.root.handlers  # the pool's does not propagate
    signals.worker_shutting_down.connect(leave)
    signals.worker_ready.connect(announce)
    gc.freeze()  # what is loaded stays shared after the fork, and is never walked again
    warnings.filterwarnings("ignore", category=SecurityWarning)  # about root and pickle, which is not used
    worker = app.Worker(
        hostname=f"hubasp@{uuid4().hex[:8]}",
        concurrency=concurrency,
        queues=queues,
        quiet=True,
        redirect_stdouts=False,
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    )
    worker.start()
    sys.exit(worker.exitcode)


def _warm_up() -> bool:
    """Loads the kernels before the fork, for all processes. False if only those of plans are cached."""
    log.info("Loading the kernels; on first use they are compiled")
    began = time.monotonic()
    warm_up_plans()
    has_all = load_remaining_kernels()
    which = "kernels" if has_all else "kernels for plans"
    log.info(f"The {which} are ready", extra={"seconds": round(time.monotonic() - began, 1)})
    return has_all


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]), sys.argv[3:])
