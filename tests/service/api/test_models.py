import io
import json
from concurrent.futures import ThreadPoolExecutor

import pytest

import hubasp
from hubasp.formats.workbook import write_workbook
from hubasp.model import parse_model
from hubasp.plans.analysis import analyse
from service.api.preview_schemas import PreviewSchema
from tests.support.service import QUICK


def upload(api, content, name, **form):
    return api.http.post("/v1/models", data={"file": (io.BytesIO(content), name), **form})


def test_a_stored_model_reads_back_whole(api, hub, hub_document):
    made = api.http.post("/v1/models", json=hub_document)
    read = api.http.get(made.headers["Location"])

    assert made.status_code == 201
    assert (made.json["version"], made.json["name"], made.json["created_by"]) == (1, hub.name, "admin")
    assert parse_model(read.json["model"]) == hub
    assert api.http.get(f"{made.headers['Location']}/analysis").json == json.loads(json.dumps(analyse(hub)))


def test_a_new_version_leaves_the_old_one_and_its_plans_alone(api, hub_document):
    path = f"/v1/models/{(model_id := api.store())}"
    before = api.submit(model_id)

    changed = api.client(api.new_key("planner").token).put(path, json=hub_document | {"name": "Second"}).json

    assert (changed["version"], changed["created_by"], changed["updated_by"]) == (2, "admin", "planner")
    assert api.http.get(path).json["model"]["name"] == "Second"
    assert api.http.get(f"{path}?version=1").json["model"]["name"] == hub_document["name"]
    assert api.http.get(f"{path}?version=3").status_code == 404
    plans = before, api.submit(model_id), api.submit(model_id, model_version=1)
    assert [api.plan(plan)["model_version"] for plan in plans] == [1, 2, 1]


@pytest.mark.parametrize(
    ("header", "status"),
    [('"1"', 200), ('"7", "1"', 200), ("*", 200), ('"2"', 412), ('W/"1"', 412), ('""', 412)],
)
def test_if_match(make_app, hub_document, header, status):
    api = make_app()
    response = api.http.put(f"/v1/models/{api.store()}", json=hub_document, headers={"If-Match": header})

    assert response.status_code == status


def test_of_several_changes_to_one_version_one_wins(api, hub_document):
    path = f"/v1/models/{api.store()}"
    headers = {"If-Match": api.http.get(path).headers["ETag"]}

    def change(_):
        return api.client(api.admin.token).put(path, json=hub_document, headers=headers).status_code

    with ThreadPoolExecutor(6) as pool:
        assert sorted(pool.map(change, range(6))) == [200] + [412] * 5


def test_an_archived_model_takes_nothing_new_but_stays_readable(api, hub_document):
    path = f"/v1/models/{(model_id := api.store())}"
    plan_id = api.submit(model_id, **QUICK)

    assert [api.http.delete(path).status_code for _ in range(2)] == [204, 204]

    assert api.http.get("/v1/models").json == {"items": [], "next": None}
    assert [own["id"] for own in api.http.get("/v1/models?archived=true").json["items"]] == [model_id]
    assert api.http.get(path).json["archived_at"]
    assert api.http.post("/v1/plans", json={"model_id": model_id}).status_code == 409
    assert api.http.put(path, json=hub_document).status_code == 409
    api.work()
    assert api.http.get(f"/v1/plans/{plan_id}/solutions/1").json["steps"]


def test_a_retried_model_is_stored_once(api, hub_document):
    def post(document):
        return api.http.post("/v1/models", json=document, headers={"Idempotency-Key": "a"})

    assert post(hub_document).json == post(hub_document).json
    assert post(hub_document | {"name": "Other"}).status_code == 422
    assert len(api.http.get("/v1/models").json["items"]) == 1


def test_uploads_take_any_readable_format_and_its_options(make_app, hub):
    api = make_app()
    workbook = upload(api, write_workbook(hub), "hub.xlsx").json
    line = upload(api, b"3\r\n4\r\n5\r\n6\r\n1,2\r\n-1,-1\r\n", "LINE.IN2", stations="2", matrix="").json

    assert parse_model(api.http.get(f"/v1/models/{workbook['id']}").json["model"]) == hub
    assert (line["components"], line["stations"]) == (3, 2)
    assert upload(api, b"{}", "a.json", stations="many").json["errors"][0]["pointer"] == "/stations"
    without_file = api.http.post("/v1/models", data={"a": "b"}, content_type="multipart/form-data")
    assert without_file.json["errors"][0]["pointer"] == "/file"


def test_a_422_lists_every_fault_with_its_pointer(make_app):
    document = {"components": [{"id": "a", "time": -1}, {"id": "b", "time": 1, "after": ["c"]}]}
    response = make_app().http.post("/v1/models", json=document)

    assert (response.status_code, response.content_type) == (422, "application/problem+json")
    assert [own["pointer"] for own in response.json["errors"]] == [
        "/components/0/time",
        "/components/1/after/0",
    ]


def test_evaluation_is_the_librarys(make_app, hub, hub_document):
    api, plan = make_app(), hub_document["current_plan"] | {"completed": 2, "start": "2027-01-04T06:00:00Z"}
    response = api.http.post(f"/v1/models/{api.store()}/evaluate", json=plan)

    assert response.json == hubasp.evaluate(hub, **plan).to_dict()


def preview(api, content, name, **form):
    return api.http.post("/v1/models/preview", data={"file": (io.BytesIO(content), name), **form})


def test_a_preview_tells_how_a_table_is_read_and_stores_nothing(make_app):
    api = make_app()
    further = {"with": (io.BytesIO(b"from,to\nA,B"), "pairs.csv")}
    seen = preview(api, b"Op,Time\nA,3\nB,4\nTotal,7", "line.csv", **further).json

    assert PreviewSchema().validate(seen) == {}
    assert (seen["counts"]["components"], seen["total_time"], seen["first"], seen["last"]) == (
        2,
        7,
        ["A"],
        ["B"],
    )
    table, pairs = seen["reading"]
    assert [(own["role"], own["unit"]) for own in table["columns"]] == [("id", None), ("time", "h")]
    assert ([row["row"] for row in table["left_out"]], pairs["role"]) == ([4], "precedence")
    assert any("the form field time_unit" in warning for warning in seen["warnings"])
    assert api.http.get("/v1/models").json["items"] == []


def test_a_refused_preview_names_the_field_that_settles_it(make_app):
    api, table = make_app(), b"id,Setup time,Run time\nA,1 day,2 days\nB,3 days,1 day"
    refused = preview(api, table, "a.csv")

    assert (refused.status_code, len(refused.json["reading"][0]["columns"])) == (422, 3)
    assert "the form field columns=time=C" in refused.json["detail"]
    stored = upload(api, table, "a.csv", columns="time=C", hours_per_day="7.5", station_order="free").json
    model = api.http.get(f"/v1/models/{stored['id']}").json["model"]
    assert ([part["time"] for part in model["components"]], model["station_order"]) == ([15, 7.5], "free")
