import json
import re

import pytest
from click.testing import CliRunner

import hubasp
from hubasp.cli import main
from hubasp.examples import HUB
from tests.support.schedules import EASTER_START, as_planned

PAPER = {
    "sequence": [1, 2, 3, 4, 5, 10, 11, 9, 7, 6, 8, 12, 13],
    "stations": [1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7],
}


def evaluate(plan, *flags):
    arguments = ["evaluate", str(HUB), "-", *flags]
    return CliRunner().invoke(
        main, arguments, json.dumps(plan), env={"COLUMNS": "80"}, catch_exceptions=False
    )


def words(text):
    return " ".join(text.split())


def test_json_is_the_evaluation(hub):
    printed = json.loads(evaluate(PAPER | {"completed": 2}, "--json", "--start", EASTER_START).stdout)
    assert printed == hubasp.evaluate(hub, **PAPER, completed=2, start=EASTER_START).to_dict()


def test_the_tables_explain_each_objective_and_the_difference_in_80_columns():
    run = evaluate(PAPER)
    assert max(map(len, run.stdout.splitlines())) <= 80
    for expected in (
        "The plan keeps every rule.",
        "Pitch bearing 6.0 11.7 7.2 6.0 0 0",
        "Lubrication system 0.0 -6.8 -0.5",
        "Assembly time 27.3 h 27.6 h 0.3 h (1.1%) better",
        "Path distance 52.6 52.5 0.1 (0.2%) worse",
    ):
        assert expected in words(run.stdout)


def test_a_plan_that_breaks_rules_is_scored_all_the_same():
    run = evaluate(PAPER | {"sequence": [*PAPER["sequence"][:-2], 13, 12]})
    assert run.exit_code == 0
    assert "Assembly time 27.3 h" in words(run.stdout)
    assert "precedence: Shroud goes on before Shroud bracket" in run.stdout


def test_an_incomplete_plan_has_violations_and_no_score():
    run = evaluate({"sequence": [1], "stations": [1]})
    assert run.exit_code == 0
    assert "cannot be scored" in run.stdout
    assert "The plan leaves out Pitch reducer" in run.stdout


def test_a_printed_solution_or_result_comes_back_with_the_same_steps(hub_document):
    completed = {"sequence": ["1", "2", "3"], "stations": ["1", "2", "2"], "checks": ["backlash"]}
    result = as_planned(hub_document, start=EASTER_START, completed=completed)[2].to_dict()
    for document in (result, result["solutions"][0]):
        assert json.loads(evaluate(document, "--json").stdout)["steps"] == result["solutions"][0]["steps"]


@pytest.mark.parametrize(
    ("plan", "flags", "message"),
    [
        ({"sequense": [], "stations": []}, [], 'did you mean "sequence"'),
        ([1, 2], [], "is not a JSON object"),
        (PAPER, ["--completed", "14"], "use 13 or less"),
        (PAPER, ["--solution", "2"], "the file holds one plan"),
        ({"solutions": [PAPER | {"number": 1}]}, ["--solution", "2"], "there is no solution 2"),
        ({"solutions": [], "recommended": None}, [], "give a result that has some"),
    ],
)
def test_bad_input_exits_2(plan, flags, message):
    run = evaluate(plan, *flags)
    assert (run.exit_code, run.stdout) == (2, "")
    assert message in run.stderr


def test_json_says_how_a_matrix_was_read(tmp_path):
    (tmp_path / "matrix.csv").write_text("0,1\n0,0\n")
    plan = json.dumps({"sequence": [1, 2], "stations": [1, 1]})
    run = CliRunner().invoke(main, ["evaluate", str(tmp_path / "matrix.csv"), "-", "--json"], plan)
    assert "First: 1. Last: 2." in json.loads(run.stdout)["warnings"][0]


def test_the_start_is_that_of_the_earliest_row_and_what_moved_is_passed_over():
    held, first = "2027-10-31T02:10:00+01:00", "2027-10-31T02:40:00+02:00"  # the clocks go back between them
    solution = PAPER | {"moved": ["2"], "steps": [{"starts_at": held}, {"starts_at": first}]}
    steps = json.loads(evaluate(solution, "--json").stdout)["steps"]
    assert steps[0]["starts_at"] == "2027-10-31T00:40:00+00:00"


def test_a_solution_with_directions_is_read_back_and_they_are_shown(tmp_path):
    parts = [{"id": "pin", "approaches": {"slant": ["lid"]}}, {"id": "lid"}]
    document = {"components": parts, "connected": True, "connections": [["pin", "lid"]]}
    (model := tmp_path / "box.json").write_text(json.dumps(document))
    (plan := tmp_path / "plan.json").write_text(json.dumps(as_planned(document)[3].to_dict()))

    shown = CliRunner().invoke(main, ["evaluate", str(model), str(plan)]).output
    assert re.search(r"Station +From *\n.*\n +1 +pin +Station 1 +slant *\n", shown)  # and no times
    checked = CliRunner().invoke(main, ["check", str(model)]).output
    assert "Approaches: for 1 component, from slant\nConnected: " in checked
