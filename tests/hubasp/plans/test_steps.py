import random
from itertools import groupby

import pytest

from hubasp.scoring.objectives import score
from tests.support.random_models import random_document
from tests.support.schedules import as_planned

START = "2027-01-04T06:00:00Z"


def rows(document, **request):
    steps = as_planned(document, start=START, **request)[3].steps
    return [(step.step, step.id, step.start, step.end) for step in steps]


def shop(times, checks=(), **fields):
    return {
        "components": [{"id": id_, "time": time} for id_, time in times.items()],
        "checks": [{"id": id_, "time": 1, "after": list(after)} for id_, after in checks],
        **fields,
    }


def done(ids, *checks):
    return {"sequence": list(ids), "stations": ["1"] * len(ids), "checks": list(checks)}


def test_a_row_as_json_has_it(hub_document):
    steps = as_planned(hub_document, start=START)[3].to_dict()["steps"]
    assert steps[0] == {
        "step": 1,
        "kind": "assembly",
        "id": "1",
        "name": "Hub body",
        "station": "1",
        "done": False,
        "start": 0,
        "end": 1.5,
        "starts_at": "2027-01-04T06:00:00+00:00",
        "ends_at": "2027-01-04T07:30:00+00:00",
    }
    assert (steps[3]["kind"], steps[3]["id"], steps[3]["station"]) == ("check", "backlash", None)


def test_parallel_components_share_a_step_and_a_start_but_not_an_end():
    document = shop({"a": 3, "b": 2, "c": 1}, parallel_groups=[{"components": ["a", "b"]}])
    assert rows(document) == [(1, "a", 0, 3), (1, "b", 0, 2), (2, "c", 3, 4)]


def test_of_equal_cuts_the_one_with_the_longer_step_first_is_shown():
    document = shop({"a": 1, "b": 1, "c": 1}, parallel_groups=[{"components": ["a", "b", "c"]}])
    assert [row[0] for row in rows(document)] == [1, 1, 2]


def test_checks_follow_the_whole_step_that_completes_them_in_model_order():
    checks = [("last", "ac"), ("y", "a"), ("x", "b"), ("first", "")]
    document = shop({"a": 1, "b": 2, "c": 1}, checks, parallel_groups=[{"components": ["a", "b"]}])
    assert rows(document) == [
        (1, "first", 0, 1),
        (2, "a", 1, 2),
        (2, "b", 1, 3),
        (3, "y", 3, 4),
        (4, "x", 4, 5),
        (5, "c", 5, 6),
        (6, "last", 6, 7),
    ]


def test_a_replan_starts_at_zero_with_the_checks_that_are_due():
    document = shop({"a": 5, "b": 5, "c": 2}, [("due", "a"), ("made", "a"), ("later", "c")])
    assert rows(document, completed=done("ab", "made")) == [
        (1, "a", None, None),
        (2, "made", None, None),
        (3, "b", None, None),
        (4, "due", 0, 1),
        (5, "c", 1, 3),
        (6, "later", 3, 4),
    ]


def test_a_check_made_ahead_of_its_components_is_not_made_again():
    document = shop({"a": 5, "b": 2}, [("early", "b")])
    assert rows(document, completed=done("a", "early")) == [
        (1, "a", None, None),
        (2, "early", None, None),
        (3, "b", 0, 2),
    ]


def test_no_step_joins_done_and_remaining_work():
    document = shop({"a": 3, "b": 2}, parallel_groups=[{"components": ["a", "b"]}])
    assert rows(document, completed=done("a")) == [(1, "a", None, None), (2, "b", 0, 2)]


def test_a_check_may_share_its_id_with_a_component():
    document = shop({"a": 3, "b": 2}, [("a", "a")])
    assert rows(document, completed=done("a")) == [(1, "a", None, None), (2, "a", 0, 1), (3, "b", 1, 3)]


@pytest.mark.parametrize("seed", range(30))
def test_the_schedule_lasts_the_assembly_time_plus_the_checks(seed):
    rng, document = random.Random(seed), random_document(seed, size=12)
    ids = [part["id"] for part in document["components"]]
    document["checks"] = [{"id": f"k{n}", "time": 0.5, "after": rng.sample(ids, 2)} for n in range(3)]
    model, _, _, solution = as_planned(document)

    assert [step.id for step in solution.steps if step.kind == "assembly"] == ids
    now = 0
    for number, (shown, members) in enumerate(groupby(solution.steps, lambda step: step.step), start=1):
        together = list(members)
        assert (shown, {step.start for step in together}) == (number, {now})
        now = max(step.end for step in together)
    assert now == pytest.approx(score(model, solution)["assembly_time"] + 1.5)
