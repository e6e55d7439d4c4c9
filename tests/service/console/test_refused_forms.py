"""Every form that is refused comes back as typed, and nothing is stored until the user sends it again."""

import io
import json
import os

import pytest
from sqlalchemy import select

from hubasp.validation.limits import MAX_FILE_BYTES
from service.console.pages import STRANGER_BYTES
from service.console.refusals import ACTIONS
from service.errors import OutageError
from service.store import keys, tables
from tests.support.awkward_names import MARKUP
from tests.support.console import Visitor, routes, stored_shop, texts, tree, words
from tests.support.timetables import small_shop

SHOP = small_shop([{"id": "a", "time": 1}], [{"id": "A"}], name="Hall 2")
# A script sends these and stays on its page, where it shows the refusal's sentences.
SENT_BY_SCRIPT = ("/edit/", "/rearrange/")


def everything_stored(app):
    kept = [table for table in tables.models.metadata.sorted_tables if "key" not in table.name]
    return [app.service.db.rows(select(table)) for table in kept]


def shop_file():
    return io.BytesIO(json.dumps(SHOP).encode()), "hall 2.json"


def lose_the_database(monkeypatch):
    def refuse(*_):
        raise OutageError("The database does not answer.")

    monkeypatch.setattr(keys, "valid_key", refuse)


@pytest.fixture
def forms(app, solved):
    """The address of every form, for a plan and a schedule that have finished."""
    paths = [path for path in routes(app, "POST", solved) if not path.startswith("/sign-")]
    app.work()
    return paths


@pytest.mark.parametrize(
    ("cause", "status"), [("ended", 401), ("revoked", 401), ("stale", 400), ("viewer", 403), ("outage", 503)]
)
def test_every_form_comes_back_as_typed(app, forms, monkeypatch, cause, status):
    key = app.new_key("viewer" if cause == "viewer" else "admin", "anna")
    visitor = Visitor(app.app, key.token)
    token, before = visitor.form_token(), everything_stored(app)
    if cause == "ended":
        visitor.http.delete_cookie("hubasp_session")
    elif cause == "revoked":
        keys.revoke_key(app.service, "anna")
    elif cause == "stale":
        token = Visitor(app.app, key.token).form_token()
    elif cause == "outage":
        lose_the_database(monkeypatch)
    for path in forms:
        if cause == "viewer" and path.endswith(("/score", "/plan.json")):
            continue
        sent = {
            "csrf_token": token,
            "reference": MARKUP,
            "encoding": MARKUP,
            "number": "1",
            "file": shop_file(),
        }
        page = tree(visitor.http.post(path, data=sent), status)
        assert texts(page, "//main//*[@role='alert']/p")[0] == "Nothing was stored.", path
        assert MARKUP in page.xpath("//main//form//input/@value | //main//form//option/@value"), path
    assert everything_stored(app) == before


def test_every_form_without_a_page_says_what_its_button_will_do(app):
    for rule in app.app.url_map.iter_rules():
        if rule.endpoint.startswith("console.") and "GET" not in rule.methods and rule.rule != "/sign-in":
            path = rule.rule.replace("<any(stop, cancel):action>", "stop")
            assert path.rpartition("/")[2] in ACTIONS or any(part in path for part in SENT_BY_SCRIPT), path


@pytest.mark.parametrize(
    "headers",
    [
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
        {"Origin": "http://a.invalid"},
        {"Origin": "null"},
    ],
)
def test_a_form_from_another_site_is_neither_stored_nor_offered(app, admin, forms, headers):
    before = everything_stored(app)
    for visitor in (admin, Visitor(app.app)):
        for path in forms:
            response = visitor.http.post(path, data={"reference": "WO-666"}, headers=headers)
            assert "another site" in words(tree(response, 400))
            assert "WO-666" not in response.text
            assert visitor is admin or "Set-Cookie" not in response.headers
    assert everything_stored(app) == before


def test_a_key_in_a_form_signs_nobody_in_without_the_token(app):
    visitor = Visitor(app.app)
    response = visitor.http.post("/schedules/example", data={"sign_in_key": app.admin.token})
    assert (response.status_code, app.admin.token in response.text) == (401, False)
    assert visitor.http.get("/").status_code == 303


def test_an_upload_outlives_its_session_and_a_wrong_key(app, admin):
    path, form = "/schedules/upload", admin.page("/schedules/upload")
    admin.http.delete_cookie("hubasp_session")
    held = tree(admin.send(form, {"file": shop_file(), "reference": "Week 9"}, path), 401)
    assert "hall 2.json is kept" in words(held)
    held = tree(admin.send(held, {"sign_in_key": "wrong"}, path), 401)
    assert "unknown or revoked" in words(held)
    form = tree(admin.send(held, {"sign_in_key": app.admin.token}, path))
    assert "Nothing was stored" in words(form)
    assert app.http.get("/v1/schedules").json["items"] == []
    first, second = (admin.send(form, path=path) for _ in range(2))
    assert first.location == second.location
    assert stored_shop(admin, first)["name"] == "Hall 2"
    assert app.http.get("/v1" + first.location).json["reference"] == "Week 9"


def test_a_choice_is_shown_and_then_made_on_signing_in(app, solved):
    path = f"/plans/{solved}/selection"
    visitor = Visitor(app.app)
    held = tree(visitor.post(path, number="2", note="The crane is free"), 401)
    assert texts(held, "//main//button") == ["Sign in and choose the solution"]
    assert held.xpath("//details[@open]//input[not(@type)]/@value") == ["2", "The crane is free"]
    assert visitor.send(held, {"sign_in_key": app.admin.token}, path).status_code == 303
    assert app.plan(solved)["selected"]["note"] == "The crane is free"


def test_a_form_waits_for_the_database(admin, monkeypatch):
    path, form = "/schedules/upload", admin.page("/schedules/upload")
    with monkeypatch.context() as outage:
        lose_the_database(outage)
        response = admin.send(form, {"file": shop_file()}, path)
        assert "Retry-After" in response.headers
        held = tree(admin.send(tree(response, 503), path=path), 503)
    assert stored_shop(admin, admin.send(tree(admin.send(held, path=path)), path=path))["name"] == "Hall 2"


def test_a_file_past_the_limit_leaves_the_other_fields(admin):
    sent = {"file": (io.BytesIO(bytes(MAX_FILE_BYTES + 2**20)), "a.json"), "reference": "Week 9"}
    page = tree(admin.send(admin.page("/schedules/upload"), sent, "/schedules/upload"), 413)
    assert "Nothing was stored. The limit is 16 MiB" in words(page)
    assert page.get_element_by_id("reference").value == "Week 9"


def test_a_large_form_from_a_stranger_is_not_read(app):
    body = io.BytesIO(b"reference=" + b"a" * STRANGER_BYTES)
    response = app.app.test_client().post(
        "/schedules/build", input_stream=body, content_type="application/x-www-form-urlencoded"
    )
    assert "Sign in in another tab" in words(tree(response, 401))
    assert body.tell() == 0


def test_a_stranger_is_told_of_a_file_that_cannot_be_kept(app):
    file = io.BytesIO(os.urandom(STRANGER_BYTES - 5000)), "big.xlsx"
    page = tree(Visitor(app.app).post("/schedules/upload", file=file, reference="Week 9"), 401)
    assert "big.xlsx is too large to keep" in words(page)
    assert page.xpath("//input[@name='reference']/@value") == ["Week 9"]
