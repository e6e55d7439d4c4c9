"""Kernels on plain Numba: a small package, in processes of its own. `make modes` runs the real kernels."""

import json
import os
import subprocess
import sys

import pytest

from tests.hubasp.kernels.test_cache import AS_A_USER, make_read_only

HELPER = """
from hubasp.kernels.jit import inlined, switch

@inlined
def plus(number):
    return number + 1

@inlined
def twice(number):
    return 2 * number

either = switch([plus, twice])
"""
KERNEL = """
from hubasp.kernels.jit import no_alloc_kernel
from small.helper import either

@no_alloc_kernel
def both(number):
    return either(0, (number,)) + either(1, (number,))

@no_alloc_kernel
def same(number):
    return number
"""
PROGRAM = """
import json, logging, sys, numba
numba.__version__ = sys.argv[1] or numba.__version__
folder = numba.config.CACHE_DIR
from small.kernel import both, same
logging.basicConfig(format="%(name)s: %(message)s")  # after the imports, as in the worker
value = same(both(10))
assert numba.config.CACHE_DIR == folder
accelerated = any(name.startswith("hubasp.kernels.compiler") for name in sys.modules)
print(json.dumps({"value": value, "compiled": bool(both.stats.cache_misses), "accelerated": accelerated}))
"""


@pytest.fixture
def install(tmp_path):
    (package := tmp_path / "install" / "small").mkdir(parents=True)
    for name, source in {"__init__": "", "helper": HELPER, "kernel": KERNEL}.items():
        (package / f"{name}.py").write_text(source)
    return package.parent


def run(install, version="", **variables):
    environment = {name: value for name, value in os.environ.items() if not name.startswith("NUMBA_")}
    environment |= {"HUBASP_PLAIN_NUMBA": "1", "NUMBA_CACHE_DIR": ""}
    environment |= {"XDG_CACHE_HOME": str(install.parent / "user"), **variables}
    command = [*AS_A_USER, sys.executable, "-B", "-c", PROGRAM, version]
    done = subprocess.run(command, cwd=install, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout), done.stderr.splitlines()


def test_the_variable_leaves_out_the_accelerator_and_the_log_says_so_once(install):
    found, [line] = run(install)
    assert found == {"value": 31, "compiled": True, "accelerated": False}
    assert line.startswith(
        "hubasp.kernels: The kernels run on plain Numba, because HUBASP_PLAIN_NUMBA is set"
    )
    assert run(install) == (found | {"compiled": False}, [line])


def test_only_the_tested_series_of_numba_gets_the_accelerator(install):
    found, [line] = run(install, "0.680.1", HUBASP_PLAIN_NUMBA="0")
    assert (found["value"], found["accelerated"]) == (31, False)
    assert "plain Numba" in line
    assert "this is 0.680.1" in line
    found, log = run(install, HUBASP_PLAIN_NUMBA="0")
    assert (found["value"], found["accelerated"], log) == (31, True, [])


def test_an_edit_to_a_helper_in_another_file_is_compiled(install):
    run(install)
    (install / "small/helper.py").write_text(HELPER.replace("2 * number", "3 * number"))
    assert run(install)[0]["value"] == 41


def test_a_read_only_install_uses_the_users_cache_or_none(install):
    make_read_only(install)
    assert run(install, XDG_CACHE_HOME=str(install / "read-only too"))[0]["value"] == 31
    assert run(install)[0]["compiled"]
    assert not run(install)[0]["compiled"]
