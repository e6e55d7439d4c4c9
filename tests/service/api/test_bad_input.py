"""No input gives a 5xx. All of this runs in process, with no worker and a stubbed resolver."""

import json
from uuid import uuid4

import hypothesis
import pytest
import schemathesis
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from service.store import lifecycle
from tests.support.service import QUICK, SHOP

CHECKS = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]
TEXTS = ['"a\\u0000b"', '"\\ud800"', '"' + "x" * 40_000 + '"']
NUMBERS = ["9" * 19, "9" * 5_000, "-1", "1e999", "NaN"]
QUERIES = [
    "%00",
    "%ED%A0%80",
    "%FF",
    "9" * 19,
    "9" * 5_000,
    "-1",
    "",
    "٣",
    "_" * 32,
    "0001-01-01T00:00:00%2B23:00",
]


@pytest.fixture
def ids(api):
    model_id = api.store()
    plan_id = api.submit(model_id, **QUICK)
    schedule_id = api.submit_schedule(SHOP)
    api.work()
    return {"model_id": model_id, "plan_id": plan_id, "schedule_id": schedule_id}


def test_generated_requests_get_documented_answers(api, ids):
    schema = schemathesis.openapi.from_wsgi("/openapi.json", api.app).exclude(
        path="/readyz"
    )  # no worker here
    operations = sorted(
        (own.ok() for own in schema.get_all_operations()), key=lambda own: own.method == "delete"
    )
    answered = set()

    @hypothesis.settings(max_examples=12, phases=[hypothesis.Phase.generate])
    @hypothesis.given(data=hypothesis.strategies.data(), real=hypothesis.strategies.booleans())
    def fuzz(operation, mode, data, real):
        case = data.draw(operation.as_strategy(generation_mode=mode))
        if isinstance(case.body, dict):
            case.body.pop("callback_url", None)  # a made-up address is never even stored
        for values in (case.path_parameters, case.body) if real else ():
            if isinstance(values, dict):
                values.update({name: ids[name] for name in ids.keys() & values.keys()})
        response = case.call(headers={"Authorization": f"Bearer {api.admin.token}"})
        case.validate_response(response, checks=CHECKS)
        answered.add(response.status_code)

    for operation in operations:
        fuzz(operation, schemathesis.GenerationMode.POSITIVE)
        if operation.body or operation.query:
            fuzz(operation, schemathesis.GenerationMode.NEGATIVE)

    assert answered >= {200, 404, 422}  # whether a generated model or request is valid is down to luck


def test_real_answers_are_as_documented(make_app, hub_document):
    api = make_app()
    ids = {
        "model_id": api.store(),
        "plan_id": api.submit(**QUICK, callback_url="https://mes.test/"),
        "schedule_id": api.submit_schedule(SHOP, callback_url="https://mes.test/"),
        "which": "1",
    }
    api.work()
    api.http.put(f"/v1/plans/{ids['plan_id']}/selection", json={"number": 1})
    api.submit(), api.submit_schedule(SHOP | {"previous": {"schedule_id": ids["schedule_id"]}})
    lifecycle.fail(api.service, api.claim(), "A fault")
    lifecycle.fail(api.service, api.claim(), "Too long", "bad_input")
    schema = schemathesis.openapi.from_wsgi("/openapi.json", api.app)

    for path in (path for path in schema.raw_schema["paths"] if path.startswith("/v1")):
        method = "POST" if path.endswith("evaluate") else "GET"
        if method.lower() in schema.raw_schema["paths"][path]:
            details = {"body": hub_document["current_plan"]} if method == "POST" else {}
            query = {"format": "csv"} if path.endswith("export") else {}
            case = schema[path][method].Case(path_parameters=ids, query=query, **details)
            response = case.call(headers={"Authorization": f"Bearer {api.admin.token}"})
            assert response.status_code == 200
            case.validate_response(response, checks=CHECKS)


def test_real_answers_to_changes_are_as_documented(make_app, hub_document):
    api = make_app()
    ids = {"model_id": api.store(), "plan_id": api.submit(), "schedule_id": api.submit_schedule(SHOP)}
    schema = schemathesis.openapi.from_wsgi("/openapi.json", api.app)

    for method, path, body, status in [
        ("POST", "/v1/models", hub_document, 201),
        ("PUT", "/v1/models/{model_id}", hub_document, 200),
        ("POST", "/v1/plans", {"model_id": ids["model_id"]}, 202),
        ("POST", "/v1/plans/{plan_id}/cancel", None, 200),
        ("POST", "/v1/schedules", {"shop": SHOP}, 202),
        ("POST", "/v1/schedules/{schedule_id}/stop", None, 200),
        ("DELETE", "/v1/models/{model_id}", None, 204),
    ]:
        details = {"body": body, "media_type": "application/json"} if body else {}
        case = schema[path][method].Case(path_parameters=ids, **details)
        response = case.call(headers={"Authorization": f"Bearer {api.admin.token}"})
        assert response.status_code == status
        case.validate_response(response, checks=CHECKS)


def test_unstorable_values_in_bodies_are_refused(api, ids):
    model, plan, _ = ids.values()
    submit, shop = json.dumps({"model_id": model})[:-1], json.dumps({"shop": SHOP})[:-2]
    bodies = {
        "POST /v1/models": [
            '{"components": [{"id": "a"}], "name": @}',
            '{"components": [{"id": "a", "time": @}]}',
        ],
        "POST /v1/plans": ['{"model_id": @}', submit + ', "model_version": @}', submit + ', "seed": @}'],
        "POST /v1/schedules": [
            '{"shop": @}',
            shop + ', "previous": {"schedule_id": @}}}',
            shop + '}, "seed": @}',
            '{"shop": {"orders": [{"id": "1", "plan": {"plan_id": @}}]}}',
            '{"shop": {"products": {"a": @, "b": {"model_id": "' + model + '", "model_version": @}}}}',
        ],
        f"POST /v1/models/{model}/evaluate": ['{"sequence": [], "stations": [], "completed": @}'],
        f"POST /v1/plans/{plan}/replan": [
            f'{{"{name}": @}}'
            for name in ("model_id", "model_version", "algorithm", "objectives", "completed")
        ],
        f"PUT /v1/plans/{plan}/selection": ['{"number": @}', '{"number": 1, "note": @}', "@"],
    }
    cases = [
        (line, own.replace("@", value))
        for line in bodies
        for own in bodies[line]
        for value in TEXTS + NUMBERS
    ]
    cases += [("POST /v1/plans", f'{submit}, "reference": {text}}}') for text in TEXTS]
    cases += [("POST /v1/plans", f"{submit}, {text}: 1}}") for text in TEXTS]
    cases += [("POST /v1/plans", f'{submit}, "metadata": {{"a": {own}}}}}') for own in ('"\\ud800"', "1e999")]
    cases += [("POST /v1/schedules", f'{shop}, "name": {text}}}}}') for text in TEXTS]
    cases += [(line, body) for line in bodies for body in ("", "{", "null", "[]", b"\xff\xfe\x00")]
    cases.remove((f"POST /v1/plans/{plan}/replan", ""))  # which changes nothing

    for line, body in cases:
        method, path = line.split()
        response = api.http.open(path, method=method, data=body, content_type="application/json")
        assert response.status_code == 422, (line, body[:100])
        assert response.json["errors"]


def test_odd_values_in_paths_queries_and_headers_are_no_fault_of_the_servers(api, ids):
    model, plan, schedule = ids.values()
    refused = ["/v1/plans?cursor=@", "/v1/models?cursor=@", "/v1/plans?limit=@", "/v1/plans?created_after=@"]
    refused += [f"/v1/models/{model}?version=@", "/v1/plans?model_id=@", "/v1/plans/@x", "/v1/models/@x"]
    refused += [f"/v1/plans/{plan}/solutions/@x", f"/v1/plans/{plan}/solutions/1/export?format=csv&start=@"]
    refused += ["/v1/schedules/@x", "/v1/schedules?cursor=@", f"/v1/schedules/{schedule}/tasks?order=@"]

    for value in QUERIES:
        for path in refused:
            assert api.http.get(path.replace("@", value)).status_code in (404, 422), (path, value)
        for query in ("reference=@", "created_by=@", "metadata.@=@", "metadata=@", "finished_after=@"):
            assert api.http.get(f"/v1/plans?{query.replace('@', value)}").status_code in (200, 422)
    for key in ("", "a\x00b", "\xff", "k" * 256):
        assert (
            api.http.post("/v1/plans", json={"model_id": model}, headers={"Idempotency-Key": key}).status_code
            == 422
        )
        assert api.client(key).get("/v1/plans").status_code == 401


def test_unknown_paths_and_methods_are_problems_too(make_app):
    http = make_app().http
    missing, wrong = http.get(f"/v1/planz/{uuid4()}"), http.patch("/v1/plans")

    assert (missing.json["status"], missing.content_type) == (404, "application/problem+json")
    assert (wrong.json["status"], wrong.allow.as_set()) == (405, {"get", "head", "options", "post"})
