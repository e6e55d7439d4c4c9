"""Orders that are planned from CAD, held to a collision test that shares no code with the sweep."""

import itertools
import subprocess
import sys

import numpy as np
import pytest
from click.testing import CliRunner
from manifold3d import Manifold

import hubasp
from benchmarks.cad import PUBLIC, unlisted_collisions
from benchmarks.cad_hub import make_hub
from benchmarks.collisions import collisions
from hubasp.cli import main
from hubasp.geometry import read_assembly
from hubasp.geometry.analysis import analyse
from tests.support.cad_files import box, load_parts, rod, warning_with, write_folder


@pytest.fixture(scope="module")
def hub():
    return hubasp.load("example:hub-cad")


def planned(model):
    result = hubasp.solve(model, iterations=2, threads=1, seed=0)
    return result.solutions[result.recommended - 1]


def test_the_example_is_what_its_script_makes(hub, tmp_path):
    (tmp_path / "hub-cad.glb").write_bytes(make_hub(30))
    assert hubasp.load(tmp_path / "hub-cad.glb") == hub


def test_the_bearings_of_the_hub_come_from_three_sides_at_120_degrees(hub):
    sides = []
    for number in (1, 2, 3):
        bearing, drive = (hub.component_by_id[f"Pitch {kind} {number}"] for kind in ("bearing", "drive"))
        (way,) = (way for way, blockers in drive.approaches.items() if "Hub casting" not in blockers)
        assert drive.approaches[way] == (bearing.id,)
        assert bearing.approaches[way] == tuple(f"Bearing {number} bolt {bolt}" for bolt in range(1, 7))
        sides.append(hub.unit_vectors[way])
    assert [np.dot(*pair) for pair in itertools.combinations(sides, 2)] == pytest.approx([-0.5] * 3, abs=1e-6)
    assert len(hub.directions) == 4


def test_the_hubs_order_has_no_collision_and_one_with_the_cover_first_has(hub):
    solution = planned(hub)
    assert hub.connected
    assert unlisted_collisions(hub, solution) == []
    early = ["Hub casting", "Cover", "Control cabinet"]
    assert collisions(hub, early, ["+z"] * 3, 1) == [("Control cabinet", "Cover")]


@pytest.mark.parametrize("seed", range(3))
def test_every_blocker_among_scattered_solids_is_one_by_the_collision_test(tmp_path, seed):
    rng, parts = np.random.default_rng(seed), {}
    shapes = [rod(9, -2, 2, 12) - rod(7, -2, 2, 12), box((-9, -1, -4), (9, 1, 4)), Manifold.sphere(3, 8)]
    for number, cell in enumerate(itertools.product(range(2), repeat=3)):
        at = 24 * np.array(cell) + rng.uniform(-2, 2, 3)
        parts[f"p{number}"] = shapes[rng.integers(3)].rotate(rng.uniform(0, 180, 3)).translate(at)
    fine, coarse = (load_parts(tmp_path, parts, tolerance=tolerance) for tolerance in (0.01, 0.8))
    for way in ("+x", "-y", "+z"):
        hit = {
            pair for order in ([*parts], [*parts][::-1]) for pair in collisions(fine, order, [way] * 8, 0.01)
        }
        at_most, at_least = (
            {(own.id, other) for own in model.components for other in own.approaches[way]}
            for model in (fine, coarse)
        )
        assert set() < at_least <= hit <= at_most


@pytest.mark.parametrize("name", PUBLIC)
def test_public_products(shared, name):
    model = hubasp.load(shared / "public/cad" / name, **PUBLIC[name])
    parts = {"as1-oc-214.stp": 18, "pump26": 26, "cube20": 20, "pushdevice.step": 67}[name]
    assert f"has {parts} parts" in model.warnings[0]
    assert (len(model.components) < parts) == (name == "cube20")
    assert unlisted_collisions(model, planned(model)) == []
    if name == "pushdevice.step":
        assert warning_with(model, "press fits").count(";") + 1 == 4


def test_no_part_of_the_public_cube_is_free(shared):
    result = CliRunner().invoke(main, ["plan", str(shared / "public/cad/cube20")])
    assert result.exit_code == 1
    assert "--subassemblies" in result.stdout.partition("Warnings")[0]


def test_pairs_that_are_far_apart_are_never_searched(tmp_path):
    parts = {f"p{n}": box((10 * n,) * 3, (10 * n + 5,) * 3) for n in range(20)}
    assembly = read_assembly(write_folder(tmp_path, parts | {"lid": box((0, 0, 5), (5, 5, 6))}))
    assert 0 < analyse(assembly, None, False, False, lambda *_: None).pairs_searched < 20


def test_other_models_never_import_the_geometry():
    script = (
        "import sys; from hubasp.cli import main; main(['check', 'example:hub'], standalone_mode=False)\n"
    )
    script += "import hubasp.cli.plan; assert not {'hubasp.geometry', 'trimesh', 'cascadio'} & {*sys.modules}"
    subprocess.run([sys.executable, "-c", script], check=True, capture_output=True)
