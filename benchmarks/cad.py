"""From CAD to a plan: other people's products under an independent collision test, and hubs of any size."""

import argparse
import json
import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import hubasp
from benchmarks.cad_hub import make_hub
from benchmarks.collisions import collisions
from benchmarks.measures import markdown_table

PUBLIC: dict[str, dict] = {
    "as1-oc-214.stp": {},
    "pump26": {},
    "cube20": {"subassemblies": True},
    "pushdevice.step": {"tolerance": 0.26, "allow_overlaps": True},
}
_TIMED = "pushdevice.step"
# The library alone, as finely as hubasp has it mesh at that tolerance.
_MESH_ALONE = """
import io, sys, cascadio, trimesh
glb = cascadio.load(open(sys.argv[1], "rb").read(), tol_linear=0.13, tol_angular=0.5)
trimesh.load_scene(io.BytesIO(glb), file_type="glb").dump()
"""
_READ_HUB = """
import json, sys, time, pathlib, hubasp
from hubasp.geometry import read_assembly
from hubasp.geometry.analysis import analyse
path, clock = pathlib.Path(sys.argv[1]), time.process_time
hubasp.solve(hubasp.load("example:hub-cad"), iterations=1, threads=1)
start = clock()
model = hubasp.load(path)
loaded = clock()
assert hubasp.solve(model, iterations=1, threads=1).solutions
planned = clock()
pairs = analyse(read_assembly(path), None, False, False, lambda *_: None).pairs_searched
ways = [own for part in model.components for own in part.approaches.values()]
triangles = sum(len(mesh.triangles) for mesh in model.meshes.values())
memory = next(int(line.split()[1]) for line in open("/proc/self/status") if line.startswith("VmHWM")) // 1000
print(json.dumps([memory, triangles, loaded - start, planned - loaded, pairs, sum(map(len, ways))]))
"""


def unlisted_collisions(model: hubasp.Model, solution: hubasp.Solution) -> list[tuple[str, str]]:
    """A pair that the model's notes list as a thread or a press fit does collide."""
    found = collisions(model, solution.sequence, solution.directions, float(model.metadata["tolerance_mm"]))
    fits = "".join(line for line in model.notes.splitlines() if "press fits" in line)
    return [(a, b) for a, b in found if f'"{a}" and "{b}"' not in fits and f'"{b}" and "{a}"' not in fits]


def run(*arguments: object) -> tuple[float, float, str]:
    """Seconds by the clock and of the processor, and what Python printed."""
    start = time.monotonic()
    with subprocess.Popen(
        [sys.executable, *map(str, arguments)], stdout=subprocess.PIPE, text=True
    ) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, arguments
    return time.monotonic() - start, usage.ru_utime + usage.ru_stime, output


def flags(options: dict) -> list[str]:
    return [
        f"--{name.replace('_', '-')}" + f"={value}" * (value is not True) for name, value in options.items()
    ]


def public_table(folder: Path, seconds: float) -> str:
    rows = []
    for name, options in PUBLIC.items():
        model = hubasp.load(folder / name, **options)
        result = hubasp.solve(model, time_limit=seconds, seed=0)
        solution = result.solutions[result.recommended - 1]
        fewest = min(own.objectives["changeover"] for own in result.solutions)
        figures = model.metadata["tolerance_mm"], f"{fewest:g}", len(unlisted_collisions(model, solution))
        given = " ".join(f"`{flag}`" for flag in flags(options)) or "none"
        rows.append([f"`{name}`", given, len(model.components), *figures])
    header = [
        "product",
        "options",
        "components",
        "tolerance (mm)",
        "fewest changes of direction",
        "collisions",
    ]
    return markdown_table(header, rows)


def timed_table(path: Path, repeats: int) -> str:
    plan = "-m", "hubasp", "plan", path, *flags(PUBLIC[_TIMED]), "--iterations=1", "--json"
    runs = [(run("-c", _MESH_ALONE, path)[:2], run(*plan)[:2]) for _ in range(repeats)]
    alone, whole = ([min(own[kind][clock] for own in runs) for clock in (0, 1)] for kind in (0, 1))
    rows = [
        ["reading and meshing alone (s)", *(f"{own:.1f}" for own in alone)],
        ["`hubasp plan`, with one iteration of search (s)", *(f"{own:.1f}" for own in whole)],
        ["ratio", *(f"{own / other:.2f}" for own, other in zip(whole, alone, strict=True))],
    ]
    return markdown_table([f"`{_TIMED}`", "by the clock", "processor time"], rows)


def hub_table(sizes: tuple[int, ...]) -> str:
    rows = []
    with TemporaryDirectory() as folder:
        for size in sizes:
            (path := Path(folder, "hub.glb")).write_bytes(make_hub(size))
            memory, triangles, loading, planning, pairs, blockers = json.loads(run("-c", _READ_HUB, path)[2])
            counts = f"{pairs:,}", f"{pairs / size:.0f}", f"{blockers:,}"
            rows.append([f"{size:,}", f"{triangles:,}", f"{loading:.1f}", f"{planning:.2f}", memory, *counts])
    header = ["parts of the hub", "triangles", "file to model (s)", "first plan (s)", "peak memory (MB)"]
    return markdown_table([*header, "searches of a pair", "for each part", "entries in `approaches`"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="one run of each, and no hub of 1,000 parts")
    quick = parser.parse_args().quick
    tables = []
    if shared := os.environ.get("HUBASP_SHARED"):
        folder = Path(shared, "public", "cad")
        tables += [public_table(folder, 0.5 if quick else 3), timed_table(folder / _TIMED, 1 if quick else 3)]
    print("\n\n".join([*tables, hub_table((30, 300) if quick else (30, 300, 1_000))]))


if __name__ == "__main__":
    main()
