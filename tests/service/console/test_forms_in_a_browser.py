"""Ended sessions, old links, large files and double clicks, on a real `hubasp serve`."""

import json
import time
from urllib.parse import urlsplit

import pytest

from hubasp.validation.limits import MAX_FILE_BYTES
from service.app import create_app
from service.console.links import LINK_SECONDS, sign_in_link
from service.context import Service
from service.settings import Settings
from service.store import keys
from tests.support.browser import sign_in
from tests.support.console import Visitor
from tests.support.service import SHOP

expect = pytest.importorskip("playwright.sync_api").expect


@pytest.fixture
def service(served):
    """The running service's database, which has the secret that signs cookies and links."""
    twin = Service(Settings(database_url=f"sqlite:///{served.data_dir}/hubasp.db", api_key=served.key))
    yield twin
    twin.db.close()


def sign_as_of(monkeypatch, seconds_ago):
    monkeypatch.setattr(
        "itsdangerous.TimestampSigner.get_timestamp", lambda _: int(time.time()) - seconds_ago
    )


def shop_file(folder, size=0):
    path = folder / f"shop-{size}.json"
    path.write_text(json.dumps(SHOP).ljust(size))
    return path


def fill_in(page, served, file, reference):
    page.goto(f"{served.url}/schedules/upload")
    page.get_by_label("Shop file").set_input_files(file)
    page.get_by_label("Reference").fill(reference)
    page.get_by_label("Time limit").fill("0,5")
    return page.get_by_role("button", name="Start scheduling")


def time_limits(served, reference):
    return [
        job["request"]["time_limit"] for job in served.get(f"/v1/schedules?reference={reference}")["items"]
    ]


def test_a_form_outlives_an_expired_session(page, served, service, monkeypatch, tmp_path):
    start = fill_in(page, served, shop_file(tmp_path), "expired")
    sign_as_of(monkeypatch, 12 * 3600 + 60)
    old = Visitor(create_app(service), served.key).http.get_cookie("hubasp_session")
    page.context.add_cookies([{"name": old.key, "value": old.value, "url": served.url}])
    start.click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Your session has ended")
    page.get_by_label("API key").fill(served.key)
    page.keyboard.press("Enter")
    expect(page.get_by_label("Time limit")).to_have_value("0,5")
    expect(page.get_by_role("alert")).to_contain_text("Nothing was stored")
    assert time_limits(served, "expired") == []
    start.dblclick()
    expect(page.get_by_role("heading", level=1)).to_contain_text("expired")
    assert time_limits(served, "expired") == [0.5]
    assert "401" in page.complaints.pop()


def test_a_link_signs_in_until_it_expires(page, served, service, monkeypatch):
    key, plan_id = (
        keys.authenticate(service, served.key),
        served.client.submit(served.store_hub(), time_limit=0.1)["id"],
    )
    page.context.clear_cookies()
    for age, heading in [(LINK_SECONDS + 60, "Sign in"), (LINK_SECONDS - 120, plan_id[:8])]:
        sign_as_of(monkeypatch, age)
        page.goto(sign_in_link(served.url, keys.session_secret(service), key.id, plan_id))
        expect(page.get_by_role("heading", level=1)).to_contain_text(heading)
    assert urlsplit(page.url).query == ""
    assert "401" in page.complaints.pop()


def test_a_large_file_stays_chosen_until_it_can_be_sent(page, served, tmp_path):
    start = fill_in(page, served, shop_file(tmp_path, MAX_FILE_BYTES + 2**20), "large")
    start.click()
    expect(page.get_by_role("alert")).to_contain_text("Nothing was stored. The limit is 16 MiB")

    page.get_by_label("Shop file").set_input_files(shop_file(tmp_path, 2**20))
    page.context.clear_cookies()
    start.click()
    expect(page.get_by_role("alert")).to_contain_text("Nothing was stored. Your session has ended")
    sign_in(page.context.new_page(), served.url, served.key)
    start.click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("large")
    assert time_limits(served, "large") == [0.5]
