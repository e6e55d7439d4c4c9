import subprocess
import sys
from pathlib import Path

import pytest

from tests.fuzzing.targets import TARGETS

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the caps on memory and time are Linux's")


def run(*arguments):
    return subprocess.run(
        [sys.executable, *arguments], cwd=Path(__file__).parents[2], capture_output=True, text=True
    )


def test_every_changed_file_is_read_or_refused():
    ended = run("-m", "tests.fuzzing", "--cases", "50")
    assert ended.returncode == 0, ended.stderr
    assert [line.split()[0] for line in ended.stdout.splitlines()] == list(TARGETS)
    assert "read=0 " not in ended.stdout  # or the changes are too coarse to get past the first check


def test_a_crash_a_hang_and_a_leak_are_each_a_failure():
    script = """if True:
        import itertools, tests.fuzzing.__main__ as fuzzer
        fuzzer.MOST_SECONDS = 0.05
        fuzzer.TARGETS.clear()
        fuzzer.TARGETS["crash"] = lambda rng: lambda: {}[1]
        fuzzer.TARGETS["hang"] = lambda rng: lambda: [0 for n in itertools.count() if n < 0]
        fuzzer.TARGETS["leak"] = lambda rng: lambda: bytes(2**30)
        raise SystemExit(fuzzer.main())
    """
    ended = run("-c", script, "--cases", "1")
    assert (ended.returncode, ended.stdout.count("failed=1")) == (1, 3)
