import os
import shutil
import subprocess
import sys
from pathlib import Path

import hubasp
from tests.support.service import COMPILE_SECONDS, Served
from tests.support.waiting import eventually
from tests.worker.jobs import all_succeed_at_first_try, submit_each
from worker.warm_up import warm_up_plans

SCRIPT = """
import hubasp, worker.warm_up
from numba.core import event

worker.warm_up.warm_up()
assert worker.warm_up.load_schedule_kernels()
with event.install_recorder("numba:compiler_lock") as loading:
    hubasp.solve(hubasp.load("example:hub"), iterations=1, threads=1)
    hubasp.schedule(hubasp.load_shop("example:plant"), iterations=20, threads=1)
assert not loading.buffer
"""


def test_after_the_warm_up_neither_kind_of_job_compiles_or_loads_a_kernel():
    subprocess.run([sys.executable, "-c", SCRIPT], check=True)


def test_a_worker_takes_jobs_before_it_has_the_kernels_for_schedules(tmp_path):
    warm_up_plans()
    (cache := tmp_path / "cache" / "hubasp").mkdir(parents=True)
    for file in Path(os.environ.get("NUMBA_CACHE_DIR") or hubasp.__path__[0]).rglob("hubasp.*.nbc"):
        if not file.name.startswith("hubasp.shop."):
            shutil.copy(file, cache)

    with Served(tmp_path, environment={"NUMBA_CACHE_DIR": str(cache.parent)}) as service:
        log, service.hub = service.data_dir / "service.log", service.store_hub()
        beside = eventually(lambda: [p for p in service.command.family() if "worker.warm_up" in p.cmdline()])
        assert [process.nice() for process in beside] == [19]
        beside[0].suspend()  # so that the schedule is sure to come first
        all_succeed_at_first_try(submit_each(service))
        assert "kernels for schedules" not in log.read_text(encoding="utf-8")

        beside[0].resume()
        eventually(
            lambda: "The kernels for schedules are ready" in log.read_text(encoding="utf-8"), COMPILE_SECONDS
        )
        eventually(lambda: not beside[0].is_running())
