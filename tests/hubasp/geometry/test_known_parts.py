"""Constructed parts, whose contacts and ways in are known."""

import numpy as np
import pytest
import trimesh
from manifold3d import Manifold

from tests.support.cad_files import SIX, as_trimesh, box, free_ways, load_parts, rod, warning_with

BLOCK = box((-20, -20, 0), (20, 20, 30)) - rod(5, 10, 31)
PIN = rod(5, 10, 40)
CUP = box((0, 0, 0), (30, 30, 20)) - box((5, 5, 5), (25, 25, 21))
INSERT = box((5, 5, 5), (25, 25, 15))


def tolerance_of(model):
    return float(model.metadata["tolerance_mm"])


def test_a_pin_comes_into_a_blind_hole_from_its_open_side(tmp_path):
    model = load_parts(tmp_path, {"block": BLOCK, "pin": PIN})
    assert model.component_by_id["pin"].approaches == dict.fromkeys(SIX, ("block",)) | {"+z": ()}
    assert free_ways(model, "block") == {"-z"}
    assert (model.connections, model.connected, model.directions) == ((("block", "pin"),), True, {})
    assert model.objectives == ("changeover", "assemblability")
    assert model.component_by_id["pin"].volume_m3 == pytest.approx(PIN.volume() * 1e-9, rel=1e-5)


@pytest.mark.parametrize(("radius", "facets"), [(5, 12), (5, 64), (100, 32)])
def test_the_default_tolerance_covers_facets_that_do_not_line_up(tmp_path, radius, facets):
    bush = rod(1.5 * radius, 0, 30) - rod(radius, 10, 31, facets)
    parts = {"bush": bush, "pin": rod(radius, 10, 40, facets).rotate((0, 0, 180 / facets))}
    model, bulge = load_parts(tmp_path, parts), radius * (1 - np.cos(np.pi / facets))
    assert free_ways(model, "pin") == {"+z"}
    assert tolerance_of(model) == pytest.approx(2 * bulge, rel=0.1)
    assert f"The tolerance is {tolerance_of(model):g} mm" in model.warnings[0]
    assert free_ways(load_parts(tmp_path, parts, tolerance=bulge / 2), "pin") == set()


def test_coarse_facets_that_mate_with_nothing_hardly_raise_the_tolerance(tmp_path):
    guard = rod(200, 0, 30, 12) - rod(190, 0, 30, 12)
    assert tolerance_of(load_parts(tmp_path, {"block": BLOCK, "pin": PIN, "guard": guard})) < 0.3


@pytest.mark.parametrize(("radius", "lip"), [(20, 0.5), (2000, 3)])
def test_a_small_lip_blocks(tmp_path, radius, lip):
    ring = rod(radius * 1.05, 0, 40, 128) - rod(radius, 0, 37, 128) - rod(radius - lip, 0, 40, 128)
    parts = {"ring": ring, "disc": rod(radius, 5, 20, 128)}
    assert free_ways(load_parts(tmp_path, parts), "disc") == {"-z"}


def test_a_lip_of_a_few_square_millimetres_blocks_and_one_within_the_tolerance_does_not(tmp_path):
    parts = {"cup": CUP + box((4, 14, 18), (6, 16, 19)), "insert": INSERT}
    assert free_ways(load_parts(tmp_path, parts, tolerance=0.9), "insert") == set()
    assert free_ways(load_parts(tmp_path, parts, tolerance=1.1), "insert") == {"+z"}


@pytest.mark.parametrize("tolerance", [None, 0])
def test_coplanar_faces_slide_and_do_not_pass_through(tmp_path, tolerance):
    cubes = {"a": (0, 0, 0), "b": (10, 0, 0), "c": (0, 0, 10), "far": (50, 0, 0)}
    model = load_parts(
        tmp_path, {id_: box(at, np.add(at, 10)) for id_, at in cubes.items()}, tolerance=tolerance
    )
    assert model.component_by_id["a"].approaches == dict.fromkeys(SIX, ()) | {
        "+x": ("b", "far"),
        "+z": ("c",),
    }
    assert free_ways(model, "c") == set(SIX) - {"-z"}
    assert model.connections == (("a", "b"), ("a", "c"))  # b and c share only an edge
    assert not model.connected
    assert warning_with(model, "not `connected`").endswith('"far".')


def test_shims_thinner_than_the_tolerance_keep_their_order(tmp_path):
    shims = {f"s{n}": box((0, 0, n / 10), (50, 50, (n + 1) / 10)) for n in range(3)}
    middle = load_parts(tmp_path, shims, tolerance=1).component_by_id["s1"].approaches
    assert (middle["+z"], middle["-z"], middle["+x"]) == (("s2",), ("s0",), ())


def _changed(solid, change):
    mesh = as_trimesh(solid)
    return trimesh.Trimesh(mesh.vertices, change(np.array(mesh.faces), mesh), process=False)


def _some_turned(faces, _):
    faces[::3] = faces[::3, ::-1]
    return faces


@pytest.mark.parametrize(
    "change",
    [
        lambda faces, _: faces[:, ::-1],
        _some_turned,
        lambda faces, _: np.vstack([faces, faces[:, ::-1]]),
        lambda faces, _: np.random.default_rng(0).permutation(faces),
    ],
    ids=["inside out", "some turned", "both sides", "shuffled"],
)
def test_the_way_that_triangles_face_changes_nothing(tmp_path, change):
    parts = {"block": BLOCK, "pin": PIN}
    changed = load_parts(tmp_path, {id_: _changed(solid, change) for id_, solid in parts.items()})
    assert changed == load_parts(tmp_path, parts)


@pytest.mark.parametrize("step", [1, -1], ids=["facing out", "facing in"])
def test_an_open_mesh_blocks_from_both_sides(tmp_path, step):
    hood = _changed(
        box((0, 0, 0), (30, 30, 20)), lambda faces, mesh: faces[mesh.face_normals[:, 2] > -1, ::step]
    )
    parts = {"hood": hood, "under": box((0, 0, 0), (30, 30, 10)), "over": box((0, 0, 20), (30, 30, 30))}
    model = load_parts(tmp_path, parts)
    assert free_ways(model, "under") == {"-z"}
    assert free_ways(model, "over") == set(SIX) - {"-z"}
    assert "hood" in model.component_by_id["under"].approaches["+z"]
    assert '"hood"' in warning_with(model, "are open")


def test_a_cavity_is_empty_and_locks_what_is_in_it(tmp_path):
    shell = box((0, 0, 0), (30, 30, 30)) - box((5, 5, 5), (25, 25, 25))
    model = load_parts(tmp_path, {"shell": shell, "insert": INSERT}, allow_overlaps=True)
    assert model.component_by_id["shell"].volume_m3 == pytest.approx(19e-6)
    assert free_ways(model, "insert") == set()
    assert not any("overlap at rest" in warning for warning in model.warnings)


def test_solids_of_one_part_may_touch(tmp_path):
    halves = [as_trimesh(CUP ^ box((x, 0, 0), (x + 15, 30, 20))) for x in (0, 15)]
    model = load_parts(tmp_path, {"cup": trimesh.util.concatenate(halves), "insert": INSERT})
    assert free_ways(model, "insert") == {"+z"}
    assert model.component_by_id["cup"].volume_m3 == pytest.approx(CUP.volume() * 1e-9)


TAPER = Manifold.cylinder(30, 3, 4, 48).translate((0, 0, 10))
_DOVETAIL = Manifold.batch_hull([box((-8, 0, 10), (8, 40, 11)), box((-4, 0, 29), (4, 40, 30))])


@pytest.mark.parametrize(
    ("outer", "inner", "way"),
    [
        (BLOCK, PIN, (0, 0, 1)),
        (box((-20, -20, 0), (20, 20, 30)) - TAPER, TAPER, (0, 0, 1)),
        (CUP, INSERT, (0, 0, 1)),
        (box((-20, -5, 0), (20, 40, 30)) - _DOVETAIL, _DOVETAIL, (0, 1, 0)),
    ],
    ids=["pin", "taper", "block", "dovetail"],
)
def test_a_part_comes_along_its_own_axis_however_the_product_is_turned(tmp_path, outer, inner, way):
    turn = trimesh.transformations.euler_matrix(0.4, 0.9, 2.1)
    turn[:3, 3] = 900, -400, 2500
    model = load_parts(tmp_path, {"outer": outer.transform(turn[:3]), "inner": inner.transform(turn[:3])})
    (free,) = free_ways(model, "inner")
    assert model.directions[free] == pytest.approx(turn[:3, :3] @ way, abs=1e-4)
    assert model.connected


def test_a_lesser_axis_is_tried_when_nothing_else_moves(tmp_path):
    """Two plates, joined by a small slanted peg on one of them."""
    peg = rod(3, -8, 8).rotate((35, 0, 0))
    parts = {
        "upper": box((-40, -30, 0), (40, 30, 12)) + peg,
        "lower": box((-40, -30, -15), (40, 30, 0)) - peg,
    }
    model = load_parts(tmp_path, parts)
    (free,) = free_ways(model, "upper")
    assert model.directions[free] == pytest.approx(
        (0, -np.sin(np.radians(35)), np.cos(np.radians(35))), abs=1e-4
    )
