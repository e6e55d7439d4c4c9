import logging
import re
from dataclasses import replace
from uuid import uuid4

import pytest

from service.context import Service
from service.errors import ConflictError
from service.runtime.logs import JsonFormatter
from service.store import keys
from service.store.roles import ROLES
from service.store.tables import api_keys

ABOVE_VIEWER = {
    "POST /v1/models": "planner",
    "POST /v1/models/preview": "planner",
    "PUT /v1/models/<model_id>": "planner",
    "DELETE /v1/models/<model_id>": "admin",
    "POST /v1/plans": "planner",
    "POST /v1/plans/<plan_id>/cancel": "planner",
    "POST /v1/plans/<plan_id>/stop": "planner",
    "PUT /v1/plans/<plan_id>/selection": "planner",
    "GET /v1/plans/<plan_id>/selections": "viewer",
    "POST /v1/plans/<plan_id>/replan": "planner",
    "POST /v1/schedules": "planner",
    "POST /v1/schedules/<schedule_id>/cancel": "planner",
    "POST /v1/schedules/<schedule_id>/stop": "planner",
    "GET /metrics": "admin",
}


def test_every_route_refuses_no_key_and_too_low_a_role(make_app):
    api = make_app()
    tokens = {role: api.new_key(role, f"a {role}").token for role in ROLES}
    revoked = api.new_key("admin", "revoked").token
    keys.revoke_key(api.service, "revoked")
    routes = [
        (method, rule.rule)
        for rule in api.app.url_map.iter_rules()
        for method in rule.methods - {"HEAD", "OPTIONS"}
        if rule.rule.startswith(("/v1", "/metrics"))
    ]
    assert len(routes) == 29

    for method, rule in routes:
        path, least = re.sub("<.*?>", str(uuid4()), rule), ABOVE_VIEWER.get(f"{method} {rule}", "viewer")
        for header in (None, "Bearer", "Bearer wrong", f"Basic {tokens['admin']}", f"Bearer {revoked}"):
            response = api.app.test_client().open(
                path, method=method, headers=header and {"Authorization": header}
            )
            assert (response.status_code, response.headers["WWW-Authenticate"]) == (401, "Bearer"), rule
        for role, token in tokens.items():
            status = api.client(token).open(path, method=method).status_code
            assert status in ({403} if ROLES.index(role) < ROLES.index(least) else {200, 404, 422}), (
                rule,
                role,
            )


def test_the_reference_is_open_and_needs_nothing_from_outside(make_app):
    anyone = make_app().app.test_client()
    addresses = re.findall(r'(?:src=|href=|url: )"(.*?)"', anyone.get("/docs").text)

    assert "/openapi.json" in addresses
    for address in ["/healthz", "/docs/", "/favicon.ico", *addresses]:
        assert address.startswith("/")
        with anyone.get(address) as response:
            assert response.status_code == 200


def test_a_key_is_stored_only_as_its_digest(api):
    stored = repr(api.service.db.rows(api_keys.select()))

    assert "admin" in stored
    assert api.admin.token.removeprefix("hubasp_") not in stored


def test_a_name_is_free_again_once_its_key_is_revoked(api):
    old = api.new_key("viewer", "mes")
    with pytest.raises(ConflictError, match="taken"):
        api.new_key("planner", "mes")

    keys.revoke_key(api.service, "mes")
    new = api.new_key("planner", "mes")

    assert [keys.valid_key(api.service, own.key.id) for own in (old, new)] == [None, new.key]


def test_changing_the_environments_key_ends_the_one_before(api):
    before, after = (Service(replace(api.service.settings, api_key=token)) for token in ("first", "second"))
    key = keys.authenticate(before, "first")

    assert (key.name, key.role) == ("environment", "admin")
    assert keys.valid_key(before, key.id) == key
    assert keys.authenticate(after, "first") is keys.valid_key(after, key.id) is None
    assert keys.authenticate(api.service, "first") is keys.authenticate(api.service, "") is None
    assert keys.authenticate(after, "second")


def test_the_session_secret_is_drawn_once_for_all_processes(api):
    secret = keys.session_secret(api.service)

    assert len(secret) >= 32
    assert keys.session_secret(Service(api.service.settings)) == secret


def test_the_log_has_request_and_plan_ids_but_no_secret(make_app, caplog):
    api = make_app()
    caplog.set_level(logging.DEBUG, "service")
    caplog.handler.setFormatter(JsonFormatter())
    token, body = api.admin.token, {"model_id": api.store(), "callback_url": "https://mes.test/?t=in-the-url"}

    response = api.http.post("/v1/plans", json=body, headers={"X-Request-ID": "trace-7"})
    for path in (f"/{token}", f"/v1/plans/{token}", f"/v1/plans?key={token}", f"/sign-in?token={token}"):
        api.http.get(path)

    assert response.headers["X-Request-ID"] == "trace-7"
    assert re.search(f'"request_id":"trace-7".*"plan_id":"{response.json["id"]}".*"status":202', caplog.text)
    assert not any(secret in caplog.text for secret in (token, api.admin.webhook_secret, "in-the-url"))
