from dataclasses import replace

import pytest

from hubasp import CurrentPlan, Violation, solve
from hubasp.model import parse_model
from hubasp.model.types import OBJECTIVES
from hubasp.reports import wording
from tests.support.schedules import as_planned


def test_every_objective_has_a_label_and_times_have_a_unit(hub):
    assert tuple(wording.OBJECTIVE_LABELS) == OBJECTIVES
    assert wording.objective_heading(hub, "cycle_time") == "Cycle time (h)"
    assert wording.objective_heading(hub, "changeover") == "Changeover"


@pytest.mark.parametrize(
    ("value", "text"), [(0, "0"), (-1e-9, "0"), (100, "100"), (1234.5, "1,234.5"), (0.000001, "0.000001")]
)
def test_numbers(value, text):
    assert wording.format_number(value) == text


def test_a_column_lines_up():
    assert wording.format_column([1, 0, -2.25], signed=True) == ["+1.00", "0.00", "-2.25"]


@pytest.mark.parametrize(
    ("current", "planned", "text"),
    [
        (27.6, 26.8, "0.8 h (2.9%) better"),
        (10, 11, "1 h (10.0%) worse"),
        (0.3, 0.1 + 0.2, "the same"),
        (0, 2, "2 h worse"),
        (10_000, 9_999, "1 h (under 0.1%) better"),
    ],
)
def test_gains(hub, current, planned, text):
    assert wording.describe_gain(hub, wording.Gain("assembly_time", current, planned)) == text


def test_the_summary_says_when_the_current_plan_breaks_rules(hub_document):
    model, _, result, solution = as_planned(hub_document, objectives=["changeover"])
    broken = CurrentPlan(solution.objectives, (Violation("capacity", (), (), ""),) * 2)
    assert (
        wording.summarise_gains(model, replace(result, current_plan=broken), solution)
        == "Against the current plan, which breaks the capacity rule: changeover the same."
    )
    for unscored in (None, CurrentPlan(None, ())):
        assert wording.summarise_gains(model, replace(result, current_plan=unscored), solution) is None


def test_only_a_proof_is_called_one(hub_document):
    result = as_planned(hub_document)[2]
    for outcome in ("optimal", "feasible", "infeasible", "unknown"):
        sentence = wording.describe_outcome(replace(result, outcome=outcome))
        assert ("proven" in sentence) == (outcome in ("optimal", "infeasible"))
    assert wording.describe_outcome(replace(result, front_size=9)).endswith("The result keeps 1.")


def test_control_characters_are_spelt_out():
    assert wording.visible("轮毂\x1b[2J\n\x9b\uffff") == "轮毂␛[2J␊\\x9b\\uffff"
    assert wording.visible("a\r\n\tb\x07", lines=True) == "a\r\n\tb␇"


def test_an_arbitrary_order_is_not_called_the_best():
    result = solve(parse_model({"components": [{"id": "a"}, {"id": "b"}]}), iterations=1)
    assert "arbitrary" in wording.describe_outcome(result)
    assert "proven" not in wording.describe_outcome(result)
