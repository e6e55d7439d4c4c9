"""The waits for compiling, starting and writing a large front, with the accelerator and on plain Numba."""

import argparse
import compileall
import json
import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path
from statistics import median

from benchmarks.measures import markdown_table
from benchmarks.models import generate

_ROOT = Path(__file__).parents[1]
_SOLUTIONS = 1_000
_MANY_OBJECTIVES = "assembly_time,assemblability,path_distance,changeover"  # so that the front is that large


@dataclass(frozen=True)
class Mode:
    plain: bool
    folder: Path

    def start(self, cache: str, *arguments: str, **pipes: int) -> "subprocess.Popen[bytes]":
        """Run a Python module with one of this mode's caches of kernels."""
        variables = {"HUBASP_PLAIN_NUMBA": str(int(self.plain)), "NUMBA_CACHE_DIR": str(self.folder / cache)}
        command = [sys.executable, "-m", *arguments]
        return subprocess.Popen(command, cwd=self.folder, env=os.environ | variables, **pipes)

    def plan(self, cache: str, *arguments: str) -> tuple[float, float, bytes]:
        """The seconds and the peak MiB of the whole process, and what it printed."""
        began = time.perf_counter()
        process = self.start(
            cache, "hubasp", "plan", *arguments, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
        )
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        assert status == 0, f"hubasp plan {arguments} failed"
        return time.perf_counter() - began, usage.ru_maxrss / 1024, output

    def serve(self, cache: str) -> float:
        """The seconds until a worker takes plans."""
        began = time.perf_counter()
        with self.start(
            cache, "hubasp", "serve", "--port", "0", stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
        ) as process:
            try:
                assert any(b"Taking plans" in line for line in process.stderr), "the service did not start"
                return time.perf_counter() - began
            finally:
                process.terminate()
                process.communicate()

    def warm_up(self, cache: str) -> float:
        """The seconds that a worker goes on compiling in the background."""
        began = time.perf_counter()
        assert self.start(cache, "worker.warm_up", "warning").wait() == 0, "compiling failed"
        return time.perf_counter() - began


def measure(mode: Mode, model: Path, limit: float, repeats: int) -> dict[str, float]:
    figures = {
        "the first `hubasp plan example:hub` (s)": mode.plan("first", "example:hub")[0],
        "the same from then on (s)": median(mode.plan("first", "example:hub")[0] for _ in range(repeats)),
        "the first `hubasp serve`, until a worker takes plans (s)": mode.serve("all"),
        "then compiling for replans and schedules (s)": mode.warm_up("all"),
    }
    arguments = [str(model), "--objectives", _MANY_OBJECTIVES, "--seed", "1", "--json"]
    _, _, output = mode.plan("all", *arguments, "--iterations=5000", "--threads=1", "--max-solutions=4")
    result = json.loads(output)
    figures["a move of the search, at 250 components (ns)"] = 1e9 * result["seconds"] / result["evaluations"]
    seconds, peak, output = mode.plan(
        "all", *arguments, f"--time-limit={limit}", f"--max-solutions={_SOLUTIONS}"
    )
    return figures | {
        f"{_SOLUTIONS:,} solutions of that model as JSON, past the limit of {limit:g} s (s)": seconds - limit,
        "its peak memory (MiB)": peak,
        "the solutions that it returns": len(json.loads(output)["solutions"]),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="a shorter search, and without plain Numba")
    quick = parser.parse_args().quick
    for package in ("hubasp", "service", "worker", "migrations"):
        compileall.compile_dir(_ROOT / package, quiet=1)  # as pip does
    with tempfile.TemporaryDirectory() as temporary:
        model = Path(temporary, "model.json")
        model.write_text(json.dumps(generate(250, 25, seed=1)), encoding="utf-8")
        found, effort = [], (2, 1) if quick else (10, 5)
        for plain in [False] if quick else [True, False]:
            mode = Mode(plain, Path(tempfile.mkdtemp(dir=temporary)))
            with ProcessPoolExecutor(1, get_context("spawn")) as pool:  # a child inherits its parent's peak
                found.append(pool.submit(measure, mode, model, *effort).result())
    rows = [[name, _figure(value)] for name, value in found[-1].items()]
    if not quick:
        rows = [
            [name, shown, _figure(found[0][name]), f"{found[1][name] / found[0][name]:.2f}"]
            for name, shown in rows
        ]
    print(markdown_table(["", "hubasp", "on plain Numba", "ratio"][: len(rows[0])], rows))


def _figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.1f}"


if __name__ == "__main__":
    main()
