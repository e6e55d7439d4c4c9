import json
import re
import shutil
import socket

import pytest

from tests.support.doc_pages import code_blocks, run_commands
from tests.support.export_readers import names_and_times
from tests.support.service import QUICK, Served, run_hubasp

PAGE = "connect-an-mes.md"


@pytest.mark.skipif(not (shutil.which("curl") and shutil.which("jq")), reason="needs curl and jq")
def test_the_commands_lead_from_a_model_to_b2mml_files_and_late_orders_with_their_causes(tmp_path):
    (tmp_path / "receiver.py").write_text(*code_blocks(PAGE, "python"))
    with Served(tmp_path, webhook_allow="127.0.0.1") as service:
        key = json.loads(
            run_hubasp("keys", "create", "mes", "--role", "planner", "--json", cwd=tmp_path).stdout
        )
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = str(probe.getsockname()[1])
        variables = {"HUBASP": service.url, "KEY": key["key"], "WEBHOOK_SECRET": key["webhook_secret"]}
        output = run_commands(PAGE, tmp_path, MES_PORT=port, **variables)
        (plan,) = service.get("/v1/plans?current=true")["items"]
        second, first = service.get("/v1/schedules?reference=March")["items"]
        ill, well = (job["result"] for job in service.get("/v1/schedules?reference=Crew")["items"])

    assert json.loads((tmp_path / "plan.selected.json").read_text())["data"]["id"] == plan["id"]
    assert plan["parent_id"]
    assert plan["id"] in (tmp_path / "current.b2mml.xml").read_text(encoding="utf-8")
    for name, start in (("WO-1042-solution-1", "2027-01-04"), ("later", "2027-01-11")):
        rows = names_and_times("b2mml", (tmp_path / f"{name}.b2mml.xml").read_bytes())
        assert (len(rows), rows[0][1].isoformat()) == (15, f"{start}T05:00:00+00:00")

    assert second["previous_id"] == first["id"]
    assert second["result"]["objectives"]["tardiness"] > first["result"]["objectives"]["tardiness"]
    assert re.search(r"^HUB-\d+ is [\d.]+ h late$", output, re.MULTILINE)
    assert re.search(r"^2027-03-\S+  .+: resource crane$", output, re.MULTILINE)
    exported = (tmp_path / "march.b2mml.xml").read_text(encoding="utf-8")
    assert all(order["id"] in exported for order in second["result"]["orders"])

    assert well["objectives"]["slip"] == well["objectives"]["tardiness"] == 0
    assert re.search(r"^2027-03-\S+  HUB-102 Replace a damaged stud, as torque$", output, re.MULTILINE)
    late = {order["id"] for order in ill["orders"] if order["late_hours"]}
    assert late & set(re.findall(r"^(\S+) .+ waited for torque until 2027-03", output, re.MULTILINE))


def test_the_shop_that_names_a_model_and_a_plan_is_taken(make_app, hub_document):
    api, shop = make_app(), json.loads(*code_blocks(PAGE, "json"))
    model_id = shop["products"]["hub"]["model_id"] = api.store()
    api.http.put(f"/v1/models/{model_id}", json=hub_document)
    shop["orders"][1]["plan"]["plan_id"] = api.submit(model_id, **QUICK)
    api.work()

    assert api.schedule(api.submit_schedule(shop))["order_count"] == 2
