import json

import pytest

from tests.support.doc_pages import code_blocks, run_commands, run_python
from tests.support.service import Served

PAGE = "api.md"


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    with Served(tmp_path_factory.mktemp("api-page")) as service:
        yield service


def settings(service):
    return {"HUBASP_URL": service.url, "HUBASP_API_KEY": service.key}


def test_the_commands_make_a_key_and_submit_a_plan(service):
    output = run_commands(PAGE, service.data_dir.parent, **settings(service))
    assert "whsec_" in output
    assert "this is proven" in output


def test_the_client_fetches_a_result_and_a_schedule(service, tmp_path):
    assert run_python(PAGE, tmp_path, **settings(service)) == "optimal\nHUB-101\n"


def test_the_fault_is_the_one_that_the_service_gives(service):
    answer = service.call("POST", "/v1/plans", json={"model_id": service.store_hub(), "time_limt": 5})
    assert answer.json()["errors"] == [json.loads(*code_blocks(PAGE, "json"))]
