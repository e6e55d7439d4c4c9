"""The waits around a search, beside the first release: starting, and writing a large front."""

import argparse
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

RELEASE = "59f1105"
_ROOT = Path(__file__).parents[1]
_SOLUTIONS = 1_000
_MANY_OBJECTIVES = "assembly_time,assemblability,path_distance,changeover"  # so that the front is that large


@dataclass(frozen=True)
class Version:
    source: Path
    folder: Path

    def start(self, cache: str, *arguments: str, **pipes: int) -> "subprocess.Popen[bytes]":
        """As installed by pip: with Python's bytecode at hand."""
        variables = {"PYTHONPATH": str(self.source), "NUMBA_CACHE_DIR": str(self.folder / cache)}
        return subprocess.Popen(
            [sys.executable, "-m", "hubasp", *arguments], cwd=self.folder, env=os.environ | variables, **pipes
        )

    def plan(self, cache: str, *arguments: str) -> tuple[float, float, bytes]:
        """The seconds and the peak MiB of the whole process, and what it printed."""
        began = time.perf_counter()
        process = self.start(cache, "plan", *arguments, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        assert status == 0, f"hubasp plan {arguments} failed in {self.source}"
        return time.perf_counter() - began, usage.ru_maxrss / 1024, output

    def serve(self, cache: str) -> float:
        """The seconds until a worker takes plans."""
        began = time.perf_counter()
        with self.start(
            cache, "serve", "--port", "0", stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
        ) as process:
            try:
                assert any(b"Taking plans" in line for line in process.stderr), "the service did not start"
                return time.perf_counter() - began
            finally:
                process.terminate()
                process.communicate()


def unpack(revision: str | None, folder: Path) -> Version:
    """A copy of that commit, or of the files as they are now."""
    source = folder / "source"
    source.mkdir(parents=True)
    packages = ["hubasp", "service", "worker", "migrations"]
    pack = ["git", "archive", revision] if revision else ["tar", "-c", "--exclude=__pycache__"]
    archive = subprocess.run([*pack, *packages], cwd=_ROOT, stdout=subprocess.PIPE, check=True).stdout
    subprocess.run(["tar", "-x"], cwd=source, input=archive, check=True)
    subprocess.run([sys.executable, "-m", "compileall", "-q", str(source)], check=True)
    return Version(source, folder)


def measure(version: Version, model: Path, limit: float, repeats: int) -> dict[str, float]:
    figures = {
        "the first `hubasp plan example:hub` (s)": version.plan("first", "example:hub")[0],
        "the same from then on (s)": median(version.plan("first", "example:hub")[0] for _ in range(repeats)),
        "the first `hubasp serve`, until a worker takes plans (s)": version.serve("all"),
    }
    arguments = [str(model), "--objectives", _MANY_OBJECTIVES, "--seed", "1", "--json"]
    _, _, output = version.plan(
        "all", *arguments, "--iterations", "10000", "--threads", "1", "--max-solutions", "4"
    )
    result = json.loads(output)
    figures["a move of the search, at 250 components (ns)"] = 1e9 * result["seconds"] / result["evaluations"]
    seconds, peak, output = version.plan(
        "all", *arguments, f"--time-limit={limit}", f"--max-solutions={_SOLUTIONS}"
    )
    return figures | {
        f"{_SOLUTIONS:,} solutions of that model as JSON, past the limit of {limit:g} s (s)": seconds - limit,
        "its peak memory (MiB)": peak,
        "the solutions that it returns": len(json.loads(output)["solutions"]),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="a shorter search, and without the release")
    quick = parser.parse_args().quick
    with tempfile.TemporaryDirectory() as temporary:
        model = Path(temporary, "model.json")
        model.write_text(json.dumps(generate(250, 25, seed=1)), encoding="utf-8")
        found, effort = [], (2, 1) if quick else (10, 9)
        for revision in [None] if quick else [RELEASE, None]:
            version = unpack(revision, Path(temporary, revision or "now"))
            with ProcessPoolExecutor(1, get_context("spawn")) as pool:  # a child inherits its parent's peak
                found.append(pool.submit(measure, version, model, *effort).result())
    rows = [
        [name, _figure(found[0][name]), _figure(now), f"{now / found[0][name]:.2f}"]
        for name, now in found[-1].items()
    ]
    print(markdown_table(["", "the first release", "now", "ratio"], rows))


def _figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.1f}"


if __name__ == "__main__":
    main()
