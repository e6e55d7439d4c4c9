import os
import shutil
import subprocess
import sys
from pathlib import Path

import hubasp
from tests.support.service import Served
from tests.support.waiting import eventually
from tests.worker.jobs import all_succeed_at_first_try, submit_each
from worker.warm_up import warm_up

SCRIPT = """
import hubasp, worker.warm_up
from numba.core import event

worker.warm_up.warm_up()
assert worker.warm_up.load_remaining_kernels()
with event.install_recorder("numba:compiler_lock") as loading:
    hubasp.solve(hubasp.load("example:hub"), iterations=1, threads=1)
    hubasp.schedule(hubasp.load_shop("example:plant"), iterations=20, threads=1)
assert not loading.buffer
"""


def test_after_the_warm_up_neither_kind_of_job_compiles_or_loads_a_kernel():
    subprocess.run([sys.executable, "-c", SCRIPT], check=True)


def test_a_worker_takes_jobs_before_it_has_the_kernels_for_schedules(tmp_path):
    warm_up()
    (cache := tmp_path / "cache" / "hubasp").mkdir(parents=True)
    for file in Path(os.environ.get("NUMBA_CACHE_DIR") or hubasp.__path__[0]).rglob("hubasp.*.nbc"):
        if not file.name.startswith(
            "hubasp.shop.engine.serial.is_better"
        ):  # small, and every schedule needs it
            shutil.copy(file, cache)

    with Served(tmp_path, environment={"NUMBA_CACHE_DIR": str(cache.parent)}) as service:
        [beside] = eventually(
            lambda: [p for p in service.command.family() if "worker.warm_up" in p.cmdline()]
        )
        beside.suspend()  # so that the schedule is sure to come first
        assert beside.nice() == 19
        service.hub = service.store_hub()
        all_succeed_at_first_try(submit_each(service))
        assert "replans and schedules" not in service.command.output

        beside.resume()
        service.command.wait_for("The kernels for replans and schedules are ready")
        eventually(lambda: not beside.is_running())
