import json
import subprocess
import sys

from click.testing import CliRunner

from hubasp.cli import main
from hubasp.examples import HUB

QUICKLY = ["--algorithm", "nsga2", "--iterations", "2"]


def submit(served, *arguments, key=None, name="submit"):
    command = [name, "--url", served.url, *map(str, arguments)]
    return CliRunner().invoke(main, command, env={"HUBASP_API_KEY": key or served.key})


def test_the_result_is_printed_as_plan_prints_it(served):
    as_json = json.loads(submit(served, HUB, *QUICKLY, "--reference", "WO-7", "--json").stdout)

    assert as_json["solutions"][0]["steps"][0]["name"] == "Hub body"
    assert served.client.plan(as_json["plan_id"])["reference"] == "WO-7"
    assert "Hub body" in submit(served, HUB, *QUICKLY).stdout


def test_without_waiting_it_prints_the_plans_id(served):
    plan_id = submit(served, HUB, *QUICKLY, "--no-wait").stdout.strip()

    assert served.client.wait(plan_id)["status"] == "succeeded"


def test_the_exit_status_tells_no_plan_from_a_refusal(served, tmp_path):
    impossible = tmp_path / "impossible.json"
    impossible.write_text(
        '{"stations": [{"id": "1", "capacity": 1}], "components": [{"id": "a"}, {"id": "b"}]}'
    )
    refused = submit(served, HUB, key="wrong")

    assert submit(served, impossible).exit_code == 1
    assert (refused.exit_code, "unknown or revoked" in refused.stderr) == (2, True)


def test_a_replan_keeps_what_its_flags_do_not_change(served):
    flags = ["--completed", "1=1,2=2,3=2", "--pinned", "13=7", "--population", 20, "--reference", "WO-8"]
    parent = served.client.wait(submit(served, HUB, *QUICKLY, *flags, "--no-wait").stdout.strip())
    changes = ["--completed-checks", "backlash", "--mutation", 0.2, "--clear", "pinned"]

    printed = json.loads(submit(served, parent["id"], *changes, "--json", name="replan").stdout)

    plan, before = served.client.plan(printed["plan_id"]), parent["request"]
    assert (plan["parent_id"], plan["reference"], "pinned" in plan["request"]) == (
        parent["id"],
        "WO-8",
        False,
    )
    assert plan["request"]["completed"] == before["completed"] | {"checks": ["backlash"]}
    assert plan["request"]["parameters"] == before["parameters"] | {"mutation": 0.2}
    assert "moved" in printed["solutions"][0]
    assert "Hub body" in submit(served, parent["id"], name="replan").stdout
    assert submit(served, "nothing", name="replan").exit_code == 2


def test_the_commands_start_without_numpy():
    script = "import sys, hubasp.cli.submit, hubasp.cli.replan; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
