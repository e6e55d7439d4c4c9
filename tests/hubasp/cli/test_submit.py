import json

from click.testing import CliRunner

from hubasp.cli import main
from hubasp.examples import HUB

QUICKLY = ["--algorithm", "nsga2", "--iterations", "2"]


def submit(served, *arguments, key=None):
    command = ["submit", "--url", served.url, *map(str, arguments)]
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
