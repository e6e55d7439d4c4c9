"""Nothing is relaxed unless an option says so, and the conflict names the option that helps."""

import itertools
import random

import pytest

import hubasp
from hubasp.geometry.contact_order import has_connected_order
from hubasp.model import dump_model, parse_model
from tests.support.cad_files import box, free_ways, load_parts, rod, warning_with

PLATE = box((-20, -20, 0), (20, 20, 10))
SCREW = rod(4, -5, 10) + rod(7, 10, 14)
THREADED = {"plate": PLATE - rod(3.4, 0, 10), "screw": SCREW}
RING = box((0, 0, 0), (30, 30, 5)) - box((5, 5, 0), (25, 25, 5))
LINKS = {"link a": RING, "link b": RING.rotate((90, 0, 0)).translate((20, 17, -12))}


def conflict_of(model):
    result = hubasp.solve(parse_model(dump_model(model)), iterations=1, threads=1)
    assert result.outcome == "infeasible"
    return result.conflicts[0].message


def test_an_overlap_locks_and_the_conflict_names_the_pair_and_the_option(tmp_path):
    model = load_parts(tmp_path, THREADED)
    assert free_ways(model, "screw") == free_ways(model, "plate") == set()
    message = conflict_of(model)
    assert "plate and screw" in message
    assert '"plate" and "screw"' in warning_with(model, "so are locked")
    assert "allow_overlaps" in message
    assert "subassemblies" not in message


@pytest.mark.parametrize("plate", [THREADED["plate"], PLATE], ids=["small hole", "no hole"])
def test_an_allowed_overlap_is_listed_and_the_screw_still_comes_head_last(tmp_path, plate):
    model = load_parts(tmp_path, {"plate": plate, "screw": SCREW}, allow_overlaps=True)
    assert free_ways(model, "screw") == {"+z"}
    assert model.connected
    assert warning_with(model, "press fits") in model.notes
    assert warning_with(model, "press fits").endswith('"plate" and "screw".')


def test_blocks_that_overlap_a_little_do_not_pass_through_each_other(tmp_path):
    model = load_parts(tmp_path, {"low": PLATE, "high": PLATE.translate((0, 0, 9))}, allow_overlaps=True)
    assert free_ways(model, "high") == {"+x", "-x", "+y", "-y", "+z"}


def test_a_pair_that_must_pass_through_each_other_is_listed_apart(tmp_path):
    parts = {"plate": THREADED["plate"], "rivet": SCREW + rod(7, -5, 0)}
    model = load_parts(tmp_path, parts, allow_overlaps=True)
    assert model.connected
    assert '"rivet"' in warning_with(model, "pass through")


@pytest.mark.parametrize("inner", [PLATE, box((1, 1, 1), (3, 3, 3))], ids=["twice in one place", "buried"])
def test_an_overlap_is_found_where_no_faces_cross(tmp_path, inner):
    assert '"a" and "b"' in warning_with(load_parts(tmp_path, {"a": PLATE, "b": inner}), "so are locked")


def test_no_option_is_promised_that_would_not_help(tmp_path):
    model = load_parts(tmp_path, LINKS, allow_overlaps=True, subassemblies=True)
    assert len(model.components) == 2
    assert "Neither" in conflict_of(model)


def test_a_group_that_is_free_becomes_one_component(tmp_path):
    parts = LINKS | {
        "link c": LINKS["link a"].translate((0, 0, 100)),
        "link d": LINKS["link b"].translate((0, 0, 100)),
    }
    assert "subassemblies" in conflict_of(load_parts(tmp_path, parts))
    model = load_parts(tmp_path, parts, subassemblies=True)
    assert sorted(own.metadata["parts"] for own in model.components) == ["link a, link b", "link c, link d"]
    lower, upper = model.components
    assert (lower.approaches["+z"], lower.approaches["-z"]) == ((upper.id,), ())
    assert lower.volume_m3 == pytest.approx(2 * RING.volume() * 1e-9)
    assert len(model.meshes[lower.id].triangles) == 2 * RING.num_tri()
    assert "lock each other too" in warning_with(model, '"link a" and "link b"')


def test_the_options_change_nothing_where_they_are_not_needed(tmp_path):
    parts = {"plate": PLATE - rod(4, 0, 10), "screw": SCREW}
    assert load_parts(tmp_path, parts, allow_overlaps=True, subassemblies=True) == load_parts(tmp_path, parts)


def test_a_connected_order_is_found_exactly_when_there_is_one():
    answers = set()
    for seed in range(300):
        rng, count = random.Random(seed), 6
        pairs = [pair for pair in itertools.combinations(range(count), 2) if rng.random() < 0.45]
        touching = [sum(1 << a + b - own for a, b in pairs if own in (a, b)) for own in range(count)]
        ways = [[rng.getrandbits(count) & rng.getrandbits(count) & ~(1 << own)] for own in range(count)]
        reachable = {1 << own for own in range(count)}
        for _ in range(count - 1):
            reachable = {
                on | 1 << own
                for on in reachable
                for own in range(count)
                if not on >> own & 1 and on & touching[own] and not on & ways[own][0]
            }
        assert has_connected_order(ways, touching) == bool(reachable), seed
        answers.add(bool(reachable))
    assert answers == {True, False}
