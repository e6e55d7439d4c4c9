"""One small kernel, in processes of its own."""

import os
import subprocess
import sys

import pytest

KERNEL = """
from hubasp.kernels.jit import no_alloc_kernel

@no_alloc_kernel
def double(number):
    return 2 * number
"""
# Root may write anywhere, so the process gives up the capability that lets it.
AS_A_USER = (
    ["setpriv", "--bounding-set=-dac_override"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
)
DAMAGE = {
    "empty": lambda content: b"",
    "cut short": lambda content: content[: len(content) // 2],
    "a block of zeros": lambda content: content[:100] + bytes(len(content) - 120) + content[-20:],
}


@pytest.fixture
def install(tmp_path):
    (tmp_path / "install").mkdir()
    (tmp_path / "install/small.py").write_text(KERNEL)
    return tmp_path / "install"


def compiles(install, **variables):
    """Whether a new process has to compile the kernel."""
    environment = os.environ | {"NUMBA_CACHE_DIR": ""}
    environment |= {"XDG_CACHE_HOME": str(install.parent / "user"), **variables}
    code = "from small import double; print(double(21), len(double.stats.cache_misses))"
    run = subprocess.run(
        [*AS_A_USER, sys.executable, "-B", "-c", code],
        cwd=install,
        env=environment,
        capture_output=True,
        text=True,
    )
    assert (run.stderr, run.stdout[:3]) == ("", "42 ")
    return run.stdout == "42 1\n"


def make_read_only(folder):
    for path in (folder, *folder.rglob("*")):
        path.chmod(0o555)


def test_a_damaged_file_is_compiled_again_and_replaced(install):
    assert compiles(install)
    (file,) = install.rglob("*.nbc")
    for damage in DAMAGE.values():
        file.write_bytes(damage(file.read_bytes()))
        assert compiles(install)
    assert not compiles(install)


def test_a_read_only_install_uses_its_warm_cache(install):
    assert compiles(install)
    make_read_only(install)
    assert not compiles(install)
    assert not (install.parent / "user").exists()


def test_a_cold_read_only_install_falls_back_on_the_users_cache(install):
    make_read_only(install)
    assert compiles(install, XDG_CACHE_HOME=str(install / "read-only too"))
    assert compiles(install)
    assert not compiles(install)
    assert list((install.parent / "user").rglob("*.nbc"))


def test_numba_cache_dir_is_used_also_when_it_is_read_only(install):
    chosen = install.parent / "chosen"
    assert compiles(install, NUMBA_CACHE_DIR=str(chosen))
    make_read_only(chosen)
    assert not compiles(install, NUMBA_CACHE_DIR=str(chosen))
    assert not list(install.rglob("*.nbc"))


HELPER = """
from hubasp.kernels.jit import inlined

EXTRA = 0

@inlined
def add(one, other):
    'What.'
    return one + other + EXTRA
"""


def test_only_a_change_of_compiled_code_compiles_again_also_in_another_file(install):
    def after_writing(source):
        (install / "helper.py").write_text(source)
        return compiles(install)

    (install / "small.py").write_text(
        "import helper" + KERNEL.replace("2 * number", "helper.add(number, 21)")
    )
    assert after_writing(HELPER)
    explained = HELPER.replace("'What.'", "'Why.'\n    # how")
    assert not after_writing(f"\n\n{explained}\ndef plain():\n    return 1\n")
    assert after_writing(HELPER.replace("one + other", "other + one"))
    assert after_writing(HELPER.replace("EXTRA = 0", "EXTRA = False"))
