import json
import shutil
import socket

import pytest

from tests.support.doc_pages import code_blocks, run_commands
from tests.support.export_readers import names_and_times
from tests.support.service import Served, run_hubasp

PAGE = "connect-an-mes.md"


@pytest.mark.skipif(not shutil.which("curl"), reason="needs curl")
def test_the_commands_lead_from_a_model_to_the_b2mml_file(tmp_path):
    (tmp_path / "receiver.py").write_text(*code_blocks(PAGE, "python"))
    with Served(tmp_path, webhook_allow="127.0.0.1") as service:
        key = json.loads(
            run_hubasp("keys", "create", "mes", "--role", "planner", "--json", cwd=tmp_path).stdout
        )
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = str(probe.getsockname()[1])
        variables = {"HUBASP": service.url, "KEY": key["key"], "WEBHOOK_SECRET": key["webhook_secret"]}
        run_commands(PAGE, tmp_path, MES_PORT=port, **variables)
        (plan,) = service.get("/v1/plans?current=true")["items"]

    assert json.loads((tmp_path / "plan.selected.json").read_text())["data"]["id"] == plan["id"]
    assert plan["parent_id"]
    assert plan["id"] in (tmp_path / "current.b2mml.xml").read_text(encoding="utf-8")
    for name, start in (("WO-1042-solution-1", "2027-01-04"), ("later", "2027-01-11")):
        rows = names_and_times("b2mml", (tmp_path / f"{name}.b2mml.xml").read_bytes())
        assert (len(rows), rows[0][1].isoformat()) == (15, f"{start}T05:00:00+00:00")
