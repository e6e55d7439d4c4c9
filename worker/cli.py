"""`hubasp worker`"""

import signal
import subprocess
import time
from pathlib import Path
from threading import Event

import click

from hubasp.kernels.cores import usable_cores
from service.broker.queues import QUEUES, SHORT
from service.runtime import logs
from service.runtime.processes import Child, catch_termination, python_module
from service.runtime.unix import require_unix
from service.settings import Settings

_HAND_BACK_SECONDS = 10


@click.command(short_help="Run plans and schedules, for a deployment.")
@click.option(
    "--concurrency",
    type=click.IntRange(1, 256),
    metavar="N",
    help="Jobs at once.  [default: HUBASP_CONCURRENCY, or 2]",
)
@click.option(
    "--threads",
    type=click.IntRange(1, 256),
    metavar="N",
    help="Threads for each job.  [default: HUBASP_THREADS, or its share of the cores]",
)
@click.option(
    "--short-only", is_flag=True, help="Take only jobs whose time limit is within HUBASP_SHORT_SECONDS."
)
@click.option(
    "--health-file",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Touched every few seconds while the worker takes jobs and reaches the database.",
)
def worker(concurrency: int | None, threads: int | None, short_only: bool, health_file: Path | None) -> None:
    """Run the jobs in HUBASP_DATABASE_URL and HUBASP_BROKER_URL, and send their webhooks.

    A job is a plan or a schedule. SIGTERM hands running jobs back.
    """
    require_unix("worker")
    settings, terminated = Settings.read(), catch_termination()
    logs.configure(settings.log_level)
    concurrency = concurrency or settings.concurrency
    threads = threads or settings.threads or min(256, max(1, usable_cores() // concurrency))
    # The pool forks, so it runs apart from this process's threads and connections.
    command = python_module(
        "worker.pool", str(concurrency), str(threads), *([SHORT] if short_only else QUEUES)
    )
    pool = Child("pool", command, stdout=subprocess.DEVNULL)

    ready = Event()
    signal.signal(signal.SIGUSR1, lambda *_: ready.set())
    pool.keep_alive()
    try:
        # Imported only now, so that the two processes load side by side.
        from service.context import Service
        from service.store.readiness import refuse_damaged_file_of
        from worker.maintenance import Maintenance

        service = Service(settings)
        refuse_damaged_file_of(service.db)
        with Maintenance(service, ready.is_set, health_file):
            while not terminated():
                if pool.keep_alive() or not pool.process:
                    ready.clear()
                time.sleep(0.1)
            pool.ask_to_stop()
    finally:
        pool.wait_or_kill(_HAND_BACK_SECONDS if terminated() else 0)
