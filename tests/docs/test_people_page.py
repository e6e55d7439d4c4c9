import json
import re
import shutil

import pytest

import hubasp
from hubasp.examples import CREW
from tests.support.doc_pages import code_blocks, run_commands

PAGE = "people.md"


@pytest.mark.skipif(not shutil.which("jq"), reason="needs jq")
def test_the_example_is_on_time_until_the_only_torque_fitter_is_ill(tmp_path):
    well, ill = run_commands(PAGE, tmp_path).split("Every order is on time.")
    first = json.loads((tmp_path / "first.json").read_text(encoding="utf-8"))
    assert (first["objectives"]["slip"], first["warnings"], "late" in well) == (0, [], False)
    assert re.search(r"^- It waits .*(torque|E1)", ill, re.MULTILINE)


def test_the_members_and_the_rework_on_the_page_are_valid():
    members, order = map(json.loads, code_blocks(PAGE, "json"))
    task = {"id": "lift", "time": 1, "needs": {"heavy crane": 1, "torque": 1, "fitter": 1}}
    rest = {"products": {"hub": {"components": [task]}}, "orders": [{"id": "1", "product": "hub"}]}
    assert hubasp.load_shop(members | rest).members_with["fitter"] == ("E1", "E2")
    crew = json.loads(CREW.read_bytes())
    assert hubasp.load_shop(crew | {"orders": [order]}).orders[0].extra_tasks[0].id == "rework"
