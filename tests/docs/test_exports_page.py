import json

import hubasp
from hubasp.model import parse_model
from tests.support.doc_pages import code_blocks, run_commands

PAGE = "exports.md"


def test_the_command_writes_its_files(tmp_path):
    run_commands(PAGE, tmp_path)
    written = {file.name for file in tmp_path.iterdir()}
    assert written == {"plan.xlsx", "plan.b2mml.xml", "report.html", "shop.xlsx", "shop.msproject.xml"}
    assert "WO-1042" in (tmp_path / "plan.b2mml.xml").read_text(encoding="utf-8")


def test_the_night_shift_before_a_holiday_runs_into_it():
    [calendar] = code_blocks(PAGE, "json")
    model = parse_model(json.loads(f"{{{calendar}}}") | {"components": [{"id": "hub", "time": 8}]})
    [step] = hubasp.evaluate(model, ["hub"], ["1"], start="2027-03-25T14:00").steps
    assert step.starts_at.isoformat() == "2027-03-25T22:00:00+01:00"
    assert step.ends_at.isoformat() == "2027-03-26T06:00:00+01:00"
