import subprocess
import sys

SCRIPT = """
import hubasp, worker.warm_up
from numba.core import event

worker.warm_up.warm_up()
with event.install_recorder("numba:compiler_lock") as loading:
    hubasp.solve(hubasp.load("example:hub"), iterations=1, threads=1)
    hubasp.schedule(hubasp.load_shop("example:plant"), iterations=20, threads=1)
assert not loading.buffer
"""


def test_after_the_warm_up_neither_kind_of_job_compiles_or_loads_a_kernel():
    subprocess.run([sys.executable, "-c", SCRIPT], check=True)
