"""Both editing pages in a real browser, on a real `hubasp serve`."""

import json

import pytest

import hubasp
from hubasp.reports.wording import format_value
from tests.support.awkward_names import MARKUP, awkward_hub
from tests.support.browser import assert_drawn_and_fitting, sign_in

expect = pytest.importorskip("playwright.sync_api").expect


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=role == "button").click()


def cell(page, label):
    return page.get_by_label(label, exact=True)


def open_editor(page, served, document):
    model_id = served.call("POST", "/v1/models", json=document).json()["id"]
    page.goto(f"{served.url}/models/{model_id}/edit")
    return f"/v1/models/{model_id}"


def saved(page, served, button="Save as a new version"):
    press(page, button)
    expect(page.locator("#versions")).to_be_visible()
    return served.get(f"/v1/models/{page.url.rsplit('/', 1)[1]}")["model"]


def expect_refusals(page, *statuses):
    """Chromium logs each answer that is no success."""
    assert [line.split("status of ")[1][:3] for line in page.complaints] == list(map(str, statuses))
    page.complaints.clear()


def test_rearranging_by_mouse_and_keyboard(page, served, hub):
    done = {"sequence": ["1"], "stations": ["1"]}
    request = {"model_id": served.store_hub(), "iterations": 2, "seed": 1, "completed": done}
    plan_id = served.call("POST", "/v1/plans", json=request | {"closed_stations": ["1"]}).json()["id"]
    served.wait_until(plan_id, "succeeded")
    order = served.get(f"/v1/plans/{plan_id}/solutions/1")["sequence"]
    page.goto(f"{served.url}/plans/{plan_id}/solutions/1/rearrange")
    rows, rules = page.locator("#remaining tr"), page.locator("#rules")

    rows.nth(3).locator(".name").drag_to(rows.nth(1))
    order.insert(2, order.pop(4))
    rows.last.locator(".handle").focus()
    for key in ("Home", "ArrowUp", "ArrowDown"):  # the completed component stays first
        page.keyboard.press(key)
    order.insert(2, order.pop())
    rows.first.locator("input").fill("13")
    page.keyboard.press("Enter")
    order.append(order.pop(1))
    shown = rows.evaluate_all("(all) => all.map((row) => String(Number(row.dataset.component) + 1))")
    assert shown == order[1:]  # the hub's ids are its places, from 1
    rows.last.locator("select").focus()
    rows.last.locator("select").select_option(label="Station 1 (closed)")
    expect(rules).to_contain_text("which is closed")
    expect(rows.last).to_contain_text("closed station")

    page.reload()
    expect(rules).to_contain_text("which is closed")
    with page.expect_download() as started:
        press(page, "Download plan file")
    plan = json.loads(started.value.path().read_bytes())
    assert (plan["sequence"], plan["stations"][-1]) == (order, "1")
    value = hubasp.evaluate(hub, **plan).objectives["assemblability"]
    expect(page.locator("#assemblability td").last).to_contain_text(
        format_value(hub, "assemblability", value)
    )
    assert_drawn_and_fitting(page)

    press(page, "Start again")
    expect(rules).to_have_text("Keeps every rule")
    page.evaluate(_HOLD_THE_NEXT_ANSWER)
    press(page, "Undo")
    page.wait_for_function("() => window.release")
    press(page, "Redo")
    expect(page.locator("#score[aria-busy]")).to_have_count(0)
    page.evaluate("window.release()")
    assert rules.inner_text().strip() == "Keeps every rule"

    press(page, "Undo")
    press(page, "Replan from this")
    page.wait_for_url(lambda url: plan_id not in url)
    assert served.get(f"/v1/plans/{page.url.rsplit('/', 1)[1]}")["previous"]["sequence"] == order


# It has arrived whole, so it can no longer be aborted, but it reaches the page only after `release`.
_HOLD_THE_NEXT_ANSWER = """() => {
    const real = fetch;
    window.fetch = async (...given) => {
        window.fetch = real;
        const text = await (await real(...given)).text();
        const settled = () => new Promise((end) => setTimeout(end, 100));
        await new Promise((go) => (window.release = () => (go(), settled())));
        return { ok: true, text: async () => text };
    };
}"""


def test_awkward_text_survives_the_browser(page, served):
    document = awkward_hub()
    document["stations"].append({"id": ' a, "b"\r\n轮', "name": "two\nlines", "distance": 0.1 + 0.2})
    document["components"][1]["stations"].append(document["stations"][-1]["id"])
    expected = served.get(open_editor(page, served, document))["model"]
    expect(page.locator("#sheet [name=name]").first).to_have_value(MARKUP)
    stations = page.locator("#sheet [name=stations]").nth(1)
    stations.fill(stations.input_value() + ", 7")
    expected["components"][1]["stations"].append("7")
    assert_drawn_and_fitting(page)
    assert saved(page, served) == expected


def test_faults_rows_and_a_copy(page, served):
    parts = [{"id": f"c{number}", "time": 1, "after": [f"c{number - 1}"][:number]} for number in range(120)]
    original = open_editor(page, served, {"name": "Line", "components": parts})
    cell(page, "Time of c49").fill("2")
    page.keyboard.press("Enter")  # onto the next page of rows
    page.keyboard.type("soon")
    expect(cell(page, "Time of c50")).to_have_accessible_description(
        'Time: "soon" is not a number; write only digits, such as 2 or 1.5'
    )
    press(page, "Remove c51")
    expect(page.locator("#sheet .note")).to_contain_text("saved as c50")
    press(page, "Stations", "tab")
    press(page, "Add a station")
    page.keyboard.type("new")
    page.locator("#sheet [name=up]").last.click()
    press(page, "Save as a copy")
    expect(cell(page, "Time of c50")).to_be_focused()
    cell(page, "Time of c50").fill("3.5")

    copy = saved(page, served, "Save as a copy")
    assert (copy["name"], [own["id"] for own in copy["stations"]]) == ("Line (what-if)", ["new", "1"])
    edited = [(own["id"], own["time"], own["after"]) for own in copy["components"][49:52]]
    assert edited == [("c49", 2, ["c48"]), ("c50", 3.5, ["c49"]), ("c52", 1, ["c50"])]
    assert served.get(original)["version"] == 1
    expect_refusals(page, 422)


def test_edits_outlive_the_session_and_someone_elses_save(page, served, hub_document):
    path = open_editor(page, served, hub_document)
    cell(page, "Time of Hub body").fill("9")
    expect(page.locator("#state")).to_contain_text("No faults")
    page.context.clear_cookies()
    press(page, "Save as a new version")
    expect(page.locator("#trouble")).to_contain_text("Sign in again")
    sign_in(page.context.new_page(), served.url, served.key)

    hub_document["components"][0]["time"] = hub_document["components"][1]["time"] = 8
    hub_document["components"].reverse()
    served.call("PUT", path, json=hub_document)
    expected = served.get(path)["model"]
    page.bring_to_front()
    press(page, "Save as a new version")
    press(page, "Carry my edits over to version 2")
    page.get_by_label("Mine: 9 h").check()
    press(page, "Carry my edits over")
    expect(page.locator("#base")).to_contain_text("From version 2")
    expected["components"][-1]["time"] = 9
    assert saved(page, served) == expected
    expect_refusals(page, 401, 400, 412)


def test_a_page_left_open_edits_the_latest_and_an_earlier_version_shows_what_it_undoes(
    page, served, hub_document
):
    path = open_editor(page, served, hub_document)
    first = served.get(path)["model"]
    press(page, "Leave without saving", "link")
    served.call("PUT", path, json=hub_document | {"name": "Second"})
    press(page, "Edit", "link")
    expect(page.locator("#base")).to_contain_text("From version 2")
    assert saved(page, served)["name"] == "Second"
    expect(page.get_by_role("status")).to_contain_text("no new version was made")

    press(page, "Version 1", "link")
    press(page, "Edit", "link")
    expect(page.locator("#overtaken")).to_contain_text(f"Name: {first['name']} → Second")
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert saved(page, served, "Save mine, and undo these changes") == first
    assert served.get(path)["version"] == 3
