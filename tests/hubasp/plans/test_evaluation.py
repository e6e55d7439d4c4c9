import json

import pytest

import hubasp

SEQUENCE = [1, 2, 3, 4, 5, 10, 11, 9, 7, 6, 8, 12, 13]
STATIONS = [1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7]


def test_each_objective_is_explained_by_component(hub):
    evaluation = hubasp.evaluate(hub, SEQUENCE, STATIONS)
    for name, value in evaluation.objectives.items():
        assert sum(evaluation.contributions[name].values()) == pytest.approx(value)
        assert sum(evaluation.difference_by_component[name].values()) == pytest.approx(
            evaluation.difference[name]
        )
    assert evaluation.contributions["assemblability"]["3"] == 11.7
    assert list(evaluation.difference.values())[:3] == [-0.3, -3.4, 0.1]
    assert json.loads(json.dumps(evaluation.to_dict()))["steps"][0]["name"] == "Hub body"


def test_a_plan_that_breaks_a_rule_is_scored_all_the_same(hub):
    evaluation = hubasp.evaluate(hub, [2, 1, *SEQUENCE[2:]], [2, 1, *STATIONS[2:]])
    assert evaluation.objectives["assemblability"] == 139.2
    assert [v.message for v in evaluation.violations] == [
        "Pitch reducer goes on before Hub body, which it must follow"
    ]


def test_a_rule_broken_by_completed_work_is_a_warning(hub):
    evaluation = hubasp.evaluate(hub, [2, 1, *SEQUENCE[2:]], [2, 1, *STATIONS[2:]], completed=2)
    assert evaluation.violations == ()
    assert "Pitch reducer goes on before Hub body" in evaluation.warnings[0]


def test_an_incomplete_plan_has_no_score(hub):
    evaluation = hubasp.evaluate(hub, SEQUENCE[:-1], STATIONS[:-1])
    assert evaluation.objectives is None
    assert evaluation.violations[0].message == "The plan leaves out Shroud"


def test_more_cannot_be_completed_than_there_is(hub):
    with pytest.raises(hubasp.InputError, match="use 13 or less"):
        hubasp.evaluate(hub, SEQUENCE, STATIONS, completed=14)


def test_a_check_that_is_done_is_not_made_again(hub):
    due, made = (
        hubasp.evaluate(hub, SEQUENCE, STATIONS, completed=3, completed_checks=c) for c in ([], ["backlash"])
    )
    assert (due.steps[3].id, due.steps[3].start, due.steps[4].start) == ("backlash", 0, 1)
    assert (made.steps[3].done, made.steps[4].start) == (True, 0)
