"""One order between an MES and an engineer in a real browser, on a real `hubasp serve`."""

import json

import pytest

from tests.support.browser import assert_drawn_and_fitting, chromium, watched_page
from tests.support.receiver import Receiver
from tests.support.service import Served
from tests.support.waiting import eventually

expect = pytest.importorskip("playwright.sync_api").expect
ORDER = "WO 1042/7?#轮毂"


@pytest.fixture
def plant(tmp_path):
    with Served(tmp_path, webhook_allow="127.0.0.1") as running:
        yield running


@pytest.fixture
def page(plant):
    with chromium() as browser, watched_page(browser, plant.url + "/") as watched:
        watched.goto(plant.url)
        watched.get_by_label("API key").fill(plant.new_key("engineer", "planner"))
        watched.keyboard.press("Enter")
        yield watched


@pytest.fixture
def mes():
    with Receiver() as receiver:
        yield receiver


def choices_heard(mes, count):
    eventually(lambda: len(mes.calls) >= count, 60)
    events = [json.loads(call.body) for call in mes.calls]
    assert [event["type"] for event in events] == ["plan.selected"] * count
    return [event["data"] for event in events]


def choose(page, reason):
    page.get_by_label("Why this solution").fill(reason)
    page.get_by_role("button", name="Choose solution").click()
    expect(page.locator("#choice")).to_contain_text(reason)


def test_the_mes_ends_with_exactly_the_current_plan(plant, page, mes, hub_document):
    for station in hub_document["stations"]:
        station["capacity"] = 3  # so that one can be spared
    model_id = plant.client.store_model(hub_document)["id"]
    order = {"reference": ORDER, "metadata": {"line": "A"}, "iterations": 20, "seed": 1}
    order |= {"callback_url": mes.url, "callback_events": ["plan.selected"], "start": "2027-01-04T06:00"}
    first = plant.call("POST", "/v1/plans", json={"model_id": model_id} | order).json()["id"]
    plant.wait_until(first, "succeeded")

    page.reload()
    page.get_by_role("link", name=ORDER, exact=True).click()
    page.get_by_label("Why this solution").fill("Typed early")
    page.get_by_role("link", name="Solution 2").click()
    expect(page.locator("#solution h2")).to_have_text("Solution 2")
    expect(page.get_by_label("Why this solution")).to_have_value("")
    for number, reason in ((1, "Typed early"), (2, "")):  # each solution has its own box
        page.get_by_role("link", name=f"Solution {number}").click()
        expect(page.locator("#solution h2")).to_contain_text(f"Solution {number}")
        expect(page.get_by_label("Why this solution")).to_have_value(reason)
    assert_drawn_and_fitting(page)
    expect(page.locator("#schedule .label")).to_have_count(15)
    choose(page, "Easier to fit")
    assert choices_heard(mes, 1)[0]["id"] == first
    old = plant.get(f"/v1/plans/{first}/solutions/selected")

    page.get_by_role("link", name="Replan from this").click()
    page.get_by_label("Tick the first").fill("13")
    checks = page.locator("[name=check]:checked")
    expect(checks).to_have_count(2)
    checks.first.click()
    expect(page.locator("#due-checks")).to_contain_text("Due but not ticked")
    page.get_by_label("Tick the first").fill("2")
    expect(checks).to_have_count(0)
    expect(page.locator("#due-checks")).to_be_hidden()
    page.get_by_label("Time limit").press_sequentially("9,5")
    page.get_by_label("Station of Shroud", exact=True).select_option("6")
    expect(page.get_by_label("Pin Shroud", exact=True)).to_be_checked()
    page.get_by_label("Station of Shroud", exact=True).select_option("")
    page.locator("[name=closed]").nth(3).check()
    page.get_by_label("Work starts").fill("2027-01-05T06:00")
    page.get_by_role("button", name="Start planning").click()
    expect(page.locator("#moved-in-short")).to_contain_text("moved since solution ")
    second = page.url.rsplit("/", 1)[1]
    new = plant.get(f"/v1/plans/{second}/solutions/recommended")
    assert plant.get(f"/v1/plans/{second}")["request"]["time_limit"] == 9.5
    assert "4" in old["stations"]
    assert "4" not in new["stations"]
    moved = [step["name"] for step in new["steps"] if step["id"] in new["moved"]]
    expect(page.locator("#moved td:first-child")).to_have_text(moved)

    page.get_by_role("link", name="Compare the two").click()
    expect(page.locator(".compared").first).to_have_text("Solution 2 Chosen")
    expect(page.locator("#moved td:first-child")).to_have_text(moved)
    expect(page.locator("#work tr", has_text="Finishes")).to_contain_text(new["steps"][-1]["ends_at"][11:16])
    assert_drawn_and_fitting(page)

    page.get_by_role("link", name=ORDER).last.click()
    choose(page, "Station 4 is closed")
    page.get_by_role("link", name="Order", exact=True).click()
    expect(page.get_by_role("heading", level=1)).to_have_text(f"Order {ORDER}")
    expect(page.locator("#revisions tr[aria-current] a").first).to_have_attribute("href", f"/plans/{second}")
    expect(page.locator("#choices .notes")).to_have_text(["Station 4 is closed", "Easier to fit"])
    assert_drawn_and_fitting(page)

    last = choices_heard(mes, 2)[-1]
    assert (last["id"], last["parent_id"], last["metadata"]) == (second, first, {"line": "A"})
    assert last["selected"]["number"] == new["number"]
    current = plant.call("GET", "/v1/plans", params={"reference": ORDER, "current": "true"}).json()["items"]
    assert [plan["id"] for plan in current] == [second]
