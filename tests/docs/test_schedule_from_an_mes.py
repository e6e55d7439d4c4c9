import json
import re
import shutil

import pytest

from tests.support.doc_pages import code_blocks, run_commands
from tests.support.service import QUICK

PAGE = "schedule-from-an-mes.md"


@pytest.mark.skipif(not (shutil.which("curl") and shutil.which("jq")), reason="needs curl and jq")
def test_the_commands_show_which_hub_the_cranes_outage_makes_late(served, tmp_path):
    key = served.new_key("shop-mes", "planner")
    output = run_commands(PAGE, tmp_path, HUBASP=served.url, KEY=key)

    second, first = served.get("/v1/schedules?reference=March")["items"]
    assert second["previous_id"] == first["id"]
    assert second["result"]["objectives"]["tardiness"] > first["result"]["objectives"]["tardiness"]
    assert re.search(r"^HUB-\d+ is [\d.]+ h late$", output, re.MULTILINE)
    assert re.search(r"^2027-03-\S+  .+: resource crane$", output, re.MULTILINE)
    exported = (tmp_path / "march.b2mml.xml").read_text(encoding="utf-8")
    assert all(order["id"] in exported for order in second["result"]["orders"])


def test_the_shop_that_names_a_model_and_a_plan_is_taken(make_app, hub_document):
    api, shop = make_app(), json.loads(*code_blocks(PAGE, "json"))
    model_id = shop["products"]["hub"]["model_id"] = api.store()
    api.http.put(f"/v1/models/{model_id}", json=hub_document)
    shop["orders"][1]["plan"]["plan_id"] = api.submit(model_id, **QUICK)
    api.work()

    assert api.schedule(api.submit_schedule(shop))["order_count"] == 2
