"""Members, links between orders and fixed starts pass through the service whole."""

import json

import schemathesis

import hubasp
from hubasp.examples import CREW
from hubasp.shop.document import dump_shop
from tests.service.api.test_bad_input import CHECKS
from tests.service.api.test_schedules import tasks
from tests.support.service import QUICK, SHOP

REQUEST = {"iterations": 20, "seed": 1}


def crew():
    return json.loads(CREW.read_bytes())


def test_a_worker_gives_the_librarys_schedule_and_keeps_the_stints_of_a_named_one(served):
    client, shop = served.client, hubasp.load_shop("example:crew")
    job = client.wait_for_schedule(client.submit_schedule(shop, **REQUEST)["id"])
    first, local = client.schedule_result(job["id"]), hubasp.schedule(shop, **REQUEST)
    assert (first.tasks, first.objectives) == (local.tasks, local.objectives)
    assert (job["task_count"], job["progress"]["objectives"]) == (len(first.tasks), local.objectives)
    assert "slip" in local.objectives
    assert client.shop(job["id"]) == shop

    frozen = crew() | {"frozen_until": "2027-04-01"}
    for previous in (job["id"], first):
        again = client.wait_for_schedule(client.submit_schedule(frozen, previous=previous, **REQUEST)["id"])
        kept = client.schedule_result(again["id"])
        assert [set(task.assigned) for task in kept.tasks] == [set(task.assigned) for task in first.tasks]
        stored = client.shop(again["id"]).previous.tasks
        assert [len(task.assigned) for task in stored] == [len(task.assigned) for task in first.tasks]


def test_tasks_are_filtered_by_member_and_any_other_resource_is_refused(make_app):
    api = make_app()
    schedule_id, pools = api.submit_schedule(crew()), api.submit_schedule(SHOP)
    api.work()

    found = {task["id"] for task in tasks(api, schedule_id, "?resource=crane-80t&order=DT-201")}
    assert {"shaft", "gearbox"} <= found <= {"shaft", "gearbox", "main-bearing"}
    for job, name, remedy in [
        (schedule_id, "crane-80", 'did you mean "crane-80t"'),
        (schedule_id, "test-stand", "is not a member"),
        (pools, "crane", "it has none"),
    ]:
        [fault] = api.http.get(f"/v1/schedules/{job}/tasks?resource={name}").json["errors"]
        assert (fault["pointer"], remedy in fault["detail"]) == ("/resource", True)


def test_a_stored_model_and_plan_keep_their_needs_for_skills_and_their_unattended_check(make_app):
    api, shop = make_app(), crew()
    model_id = api.http.post("/v1/models", json=shop["products"]["drivetrain"]).json["id"]
    plan_id = api.submit(model_id, **QUICK)
    api.work()
    shop["products"]["drivetrain"] = {"model_id": model_id}
    shop["orders"][4] = {"id": "DT-201", "plan": {"plan_id": plan_id}, "fixed": {"shaft": "2027-03-01T08:00"}}
    schedule_id = api.submit_schedule(shop)
    api.work()

    stored = api.http.get(f"/v1/schedules/{schedule_id}/shop").json
    assert stored["products"] == json.loads(json.dumps(dump_shop(hubasp.load_shop(CREW))["products"]))
    assert stored["products"]["drivetrain"]["checks"][0]["unattended"]
    shaft = next(task for task in tasks(api, schedule_id, "?order=DT-201") if task["id"] == "shaft")
    assert (shaft["starts_at"], len(shaft["assigned"])) == ("2027-03-01T08:00:00+01:00", 3)


def test_answers_with_people_are_as_documented(make_app):
    api = make_app()
    first = api.submit_schedule(crew())
    api.work()
    shop = crew() | {"previous": {"schedule_id": first}, "frozen_until": "2027-03-02"}
    shop["resources"][0]["outages"] = [{"from": "2027-03-02", "to": "2027-03-03", "absent": 1}]
    shop["orders"][1]["after"] = ["HUB-101"]
    ids = {"schedule_id": api.submit_schedule(shop)}
    api.work()

    schema = schemathesis.openapi.from_wsgi("/openapi.json", api.app)
    for part in ("", "/tasks", "/shop"):
        case = schema[f"/v1/schedules/{{schedule_id}}{part}"]["GET"].Case(path_parameters=ids)
        response = case.call(headers={"Authorization": f"Bearer {api.admin.token}"})
        assert response.status_code == 200
        case.validate_response(response, checks=CHECKS)


def test_a_shop_without_the_fields_gets_none_of_their_keys(make_app):
    api = make_app()
    first = api.submit_schedule(SHOP)
    api.work()
    second = api.submit_schedule(SHOP | {"previous": {"schedule_id": first}})
    api.work()

    text = "".join(api.http.get(f"/v1/schedules/{second}{part}").text for part in ("", "/tasks", "/shop"))
    keys = "assigned slip skills extra_shifts absent unattended extra_tasks fixed bays_for frozen_until"
    assert [key for key in keys.split() if f'"{key}"' in text] == []
