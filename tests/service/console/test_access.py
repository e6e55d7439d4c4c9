import gzip
import time
from dataclasses import replace
from urllib.parse import parse_qs, urlsplit

import pytest

from service.app import create_app
from service.console.links import LINK_SECONDS, sign_in_link
from service.context import Service
from service.settings import Settings
from service.store import keys
from tests.support.console import Visitor, routes, tree, words
from tests.support.timetables import small_shop


def link(app, key_id, secret=None):
    return sign_in_link("http://localhost", secret or keys.session_secret(app.service), key_id, "some-plan")


def travel(monkeypatch, seconds):
    monkeypatch.setattr("itsdangerous.TimestampSigner.get_timestamp", lambda _: int(time.time()) + seconds)


def test_every_page_sends_a_stranger_to_sign_in(app):
    stranger, paths = Visitor(app.app), set(routes(app, "GET", app.submit())) - {"/sign-in"}
    assert len(paths) >= 7
    for path in paths:
        response = stranger.http.get(path)
        assert (response.status_code, urlsplit(response.location).path) == (303, "/sign-in"), path


def test_signing_in_returns_to_the_page_that_was_wanted(app):
    visitor = Visitor(app.app)
    form = tree(visitor.http.get("/plans?status=failed", follow_redirects=True))
    assert visitor.send(form, {"key": f" {app.admin.token}\n"}).location == "/plans?status=failed"


@pytest.mark.parametrize(
    "wanted", ["//a.invalid", "/\\a.invalid", "/\t/a.invalid", "http://a.invalid", "/\n"]
)
def test_signing_in_never_leads_off_the_server(app, wanted):
    assert Visitor(app.app).post("/sign-in", key=app.admin.token, next=wanted).location == "/"


@pytest.mark.parametrize("token", ["", "wrong", "密钥"])
def test_an_unknown_key_is_refused(app, token):
    visitor = Visitor(app.app)
    assert "unknown or revoked" in words(tree(visitor.post("/sign-in", key=token), 401))
    assert visitor.http.get("/").status_code == 303


def test_the_cookie_is_closed_to_scripts_and_to_the_api_and_holds_no_key(app, admin):
    cookie = admin.http.get_cookie("hubasp_session")
    assert (cookie.http_only, cookie.same_site) == (True, "Lax")
    with admin.http.session_transaction() as session:
        assert app.admin.token not in str(dict(session))
    assert admin.http.get("/v1/plans").status_code == 401
    assert "Secure" in app.app.test_client().get("https://localhost/sign-in").headers["Set-Cookie"]


def test_revoking_a_key_ends_its_session_for_good(app):
    visitor = Visitor(app.app, app.new_key("planner", "hub-line").token)
    assert visitor.http.get("/").status_code == 200
    keys.revoke_key(app.service, "hub-line")
    app.new_key("planner", "hub-line")
    assert visitor.http.get("/").location == "/sign-in"


def test_a_session_outlives_a_restart_but_not_a_change_of_the_environment_key(make_app):
    first = make_app(api_key="the-first-key-in-use")
    cookie = Visitor(first.app, "the-first-key-in-use").http.get_cookie("hubasp_session").value
    for api_key, status in [("the-first-key-in-use", 200), ("the-key-that-follows", 303)]:
        restarted = Service(replace(first.service.settings, api_key=api_key))
        http = create_app(restarted).test_client()
        http.set_cookie("hubasp_session", cookie)
        assert http.get("/").status_code == status
        restarted.db.close()


def test_a_session_ends_on_signing_out_or_after_twelve_hours(app, admin, monkeypatch):
    admin.post("/sign-out")
    assert admin.http.get("/").status_code == 303
    again = Visitor(app.app, app.admin.token)
    travel(monkeypatch, 12 * 3600 + 60)
    assert again.http.get("/").status_code == 303


def test_a_link_signs_in_without_showing_the_key(app):
    visitor, url = Visitor(app.app), link(app, app.admin.key.id)
    assert app.admin.token not in url
    assert visitor.http.get(url).location == "/plans/some-plan"
    assert visitor.http.get("/").status_code == 200
    [token] = parse_qs(urlsplit(url).query)["token"]
    assert app.client(token).get("/v1/plans").status_code == 401


@pytest.mark.parametrize("flaw", ["old", "forged", "revoked"])
def test_a_flawed_link_is_refused(app, monkeypatch, flaw):
    visitor, url = Visitor(app.app), link(app, app.admin.key.id, "another" if flaw == "forged" else None)
    if flaw == "old":
        travel(monkeypatch, LINK_SECONDS + 60)
    if flaw == "revoked":
        keys.revoke_key(app.service, "admin")
    assert "no longer valid" in words(visitor.page(url, 401))
    assert visitor.http.get("/").status_code == 303


def test_a_viewer_reads_everything_and_changes_nothing(app, solved):
    viewer = Visitor(app.app, app.new_key("viewer").token)
    for path in routes(app, "POST", solved):
        if not path.startswith("/sign-") and not path.endswith(("/score", "/rearrange/plan.json")):
            assert "this needs" in words(tree(viewer.post(path, number="1"), 403)), path
    model_id = app.plan(solved)["model_id"]
    shop = small_shop([{"id": "a", "time": 1}], [{"id": "A"}])
    finished = app.submit_schedule(shop)
    app.work()
    schedules = ("/schedules", f"/schedules/{finished}", f"/schedules/{app.submit_schedule(shop)}")
    for path in (
        "/",
        "/models",
        f"/models/{model_id}",
        f"/plans/{solved}",
        f"/plans/{app.submit()}",
        *schedules,
    ):
        page = viewer.page(path)
        assert page.xpath("//main//form[@method='post']") == []
        for target in page.xpath("//main//a/@href[not(starts-with(., '#'))]"):
            assert viewer.http.get(target).status_code == 200, target


def test_only_an_admin_archives(app, admin):
    model_id, planner = app.store(), Visitor(app.app, app.new_key("planner").token)
    assert "Archive" not in words(planner.page(f"/models/{model_id}"))
    assert planner.post(f"/models/{model_id}/archive").status_code == 403
    assert admin.post(f"/models/{model_id}/archive").status_code == 303
    assert "No models yet" in words(admin.page("/models"))
    assert "2.5 MW" in words(admin.page("/models?archived=1"))


@pytest.mark.parametrize("path", ["/", "/sign-in", "/plans/nothing", "/nothing"])
def test_the_policy_allows_only_the_servers_own_files(admin, path):
    policy = admin.http.get(path, headers={"Accept": "text/html"}).headers["Content-Security-Policy"]
    sources = {source for rule in policy.split("; ") for source in rule.split()[1:]}
    assert sources == {"'self'", "'none'"}
    assert "frame-ancestors 'none'" in policy


def test_assets_are_open_compressed_and_cached_only_under_their_digest(app):
    stranger = Visitor(app.app)
    [script] = stranger.page("/sign-in").xpath("//script/@src")
    packed = stranger.http.get(script, headers={"Accept-Encoding": "gzip"})
    assert gzip.decompress(packed.data) == stranger.http.get(script).data
    assert "immutable" in packed.headers["Cache-Control"]
    assert stranger.http.get(script + "0").headers["Cache-Control"] == "no-cache"


def test_a_lost_database_gives_a_page_and_spares_the_health_check(tmp_path):
    http = create_app(Service(Settings(database_url=f"sqlite:///{tmp_path}/gone/hubasp.db"))).test_client()
    http.set_cookie("hubasp_session", "from-before")
    assert "not available" in words(tree(http.get("/"), 503))
    held = tree(http.post("/schedules/build", data={"csrf_token": "as sent", "name": "Hall 2"}), 503)
    assert {("csrf_token", "as sent"), ("name", "Hall 2")} < set(held.forms[0].form_values())
    assert http.get("/healthz").status_code == 200
