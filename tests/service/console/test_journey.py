"""The console in a real browser, on a real `hubasp serve`."""

import csv
import re

import pytest

from tests.support.awkward_names import CHINESE, MARKUP, SHORT_MARKUP, awkward_hub
from tests.support.browser import assert_drawn_and_fitting, sign_in
from tests.support.service import ENDLESS, QUICK, run_hubasp

expect = pytest.importorskip("playwright.sync_api").expect


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).click()


def download(page, name, folder):
    with page.expect_download() as started:
        press(page, name, "link")
    started.value.save_as(file := folder / started.value.suggested_filename)
    return file


def submit(served, model_id, **request):
    return served.call("POST", "/v1/plans", json={"model_id": model_id} | request).json()["id"]


def test_from_a_workbook_to_a_chosen_and_compared_plan(page, served, tmp_path):
    press(page, "Models", "link")
    page.get_by_role("link", name="Upload a model").click()
    workbook = download(page, "Start from the example workbook.", tmp_path)
    page.get_by_label("Model file").set_input_files(workbook)
    press(page, "Upload")
    expect(page.locator("#precedence svg")).to_contain_text("Pitch bearing")
    assert_drawn_and_fitting(page)
    model_id = page.url.rsplit("/", 1)[1]

    press(page, "New plan", "link")
    page.get_by_label("Reference").fill("WO-1042")
    page.get_by_label("Algorithm").select_option(label="NSGA-II")
    page.get_by_label("Time limit (s)").fill("3600")
    press(page, "Start planning")
    expect(page.locator("#best-so-far tr[data-solution='2']")).to_be_visible()
    page.locator("#front [data-option=y]").select_option(label="Path distance")
    for live in (page.locator("#progress .value").nth(1), page.locator("#convergence .multiples")):
        expect(live).not_to_have_text(live.text_content())
    expect(page.locator("#front .chart").first).to_contain_text("Path distance")
    press(page, "Stop and keep the best")
    expect(page.locator("#solution h2")).to_have_text("Solution 1 Recommended")
    assert_drawn_and_fitting(page)
    plan_id = page.url.rsplit("/", 1)[1]

    page.locator("#front .chart").first.locator("path[fill='#1263a8']").last.click(force=True)
    expect(page).to_have_url(re.compile(r"\?solution=\d+$"))
    number = int(page.url.rsplit("=", 1)[1])
    assert number == served.client.plan(plan_id)["progress"]["solutions"]
    steps = [step["id"] for step in served.get(f"/v1/plans/{plan_id}/solutions/{number}")["steps"]]
    assert page.locator("#steps td.id").all_inner_texts() == steps
    with download(page, "CSV", tmp_path).open(encoding="utf-8-sig") as table:
        assert [row["id"] for row in csv.DictReader(table)] == steps

    page.get_by_label("Why this solution").fill("Less hauling")
    press(page, f"Choose solution {number}")
    expect(page.locator("#choice")).to_contain_text("Less hauling")
    assert served.client.plan(plan_id)["selected"]["number"] == number

    served.wait_until(
        submit(served, model_id, algorithm="moda", iterations=5, reference="WO-1043"), "succeeded"
    )
    press(page, "Compare with…", "link")
    expect(page.locator("#compare")).to_be_disabled()
    page.get_by_label("Compare WO-1043").check()
    press(page, "Compare")
    expect(page.locator("#convergence .legend li")).to_have_text(["A: NSGA-II", "B: MODA"])
    assert_drawn_and_fitting(page)


def test_the_keyboard_picks_a_solution_and_replans_from_it(page, served):
    plan_id = submit(served, served.store_hub(), algorithm="nsga2", iterations=30, seed=1)
    served.wait_until(plan_id, "succeeded")
    page.goto(f"{served.url}/plans/{plan_id}")
    page.get_by_role("link", name="Solution 1").focus()
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.locator("#solution h2")).to_have_text("Solution 2")
    expect(page.locator("tr[aria-current] a")).to_be_focused()

    press(page, "Replan from this", "link")
    page.get_by_label("Tick the first").fill("4")
    press(page, "Start planning")
    expect(page.locator("#steps .badge.good")).to_have_count(5)  # with the check that follows them
    built = served.get(f"/v1/plans/{plan_id}/solutions/2")["sequence"][:4]
    assert served.client.plan(page.url.rsplit("/", 1)[1])["request"]["completed"]["sequence"] == built


def test_a_watched_plan_is_left_when_the_key_is_revoked_and_can_be_cancelled(page, served):
    plan_id = submit(served, served.store_hub(), **ENDLESS)
    press(page, "Sign out")
    sign_in(page, served.url, served.new_key("watcher", "viewer"))
    page.goto(f"{served.url}/plans/{plan_id}")
    expect(page.get_by_role("progressbar")).to_be_visible()
    assert run_hubasp("keys", "revoke", "watcher", cwd=served.data_dir.parent).returncode == 0
    page.get_by_label("API key").fill(served.key)
    press(page, "Sign in")
    press(page, "Cancel")
    expect(page.get_by_role("heading", level=1)).to_contain_text("Cancelled")


def test_awkward_names_stay_text_and_inside_the_window(page, served):
    model_id = served.client.store_model(awkward_hub())["id"]
    one, other = (submit(served, model_id, reference=MARKUP * 5, **QUICK) for _ in range(2))
    for plan_id in (one, other):
        served.wait_until(plan_id, "succeeded")
    plan_pages = (f"/plans/{one}", f"/plans/{one}/replan", f"/compare?plan={one}&plan={other}")
    for path in ("/plans", *plan_pages, "/models", f"/models/{model_id}"):
        page.goto(served.url + path)
        assert_drawn_and_fitting(page)
    assert {SHORT_MARKUP, CHINESE} <= set(page.locator("#precedence svg text").all_text_contents())
    page.locator("#precedence path[fill='#e7f1fa']").first.hover(force=True)
    expect(page.locator(".tooltip:visible > div > div").first).to_have_text(MARKUP)


def test_the_crane_is_out_for_a_day_and_the_planner_sees_which_hub_is_late_and_why(page, served):
    press(page, "Schedules", "link")
    press(page, "Schedule the example plant")
    expect(page.locator("#best-so-far")).to_contain_text("Tardiness")
    expect(page.locator("#gantt .label .what").nth(1)).to_have_text("Hub bay 1")
    assert_drawn_and_fitting(page)

    press(page, "Reschedule", "link")
    page.get_by_label("New start").fill("2027-03-01T14:00")
    page.get_by_label("Resource of outage 2").select_option(label="Overhead crane")
    expect(page.get_by_label("End of outage 2")).to_have_value("2027-03-02T14:00")
    press(page, "Tasks and material of HUB-101")
    assert_drawn_and_fitting(page)
    page.get_by_label("Time limit (s)").fill("2")
    page.keyboard.press("Enter")  # which starts it, though other buttons come first

    expect(page.locator("#lateness h2")).to_contain_text(" late")
    result = served.get("/v1/schedules/" + page.url.rsplit("/", 1)[1])["result"]
    late = [order["id"] for order in result["orders"] if order["late_hours"]]
    assert sorted(page.locator("#lateness [data-order]").all_inner_texts()) == sorted(late)
    hub = "HUB-101"  # its last lift cannot begin before the crane is back, however good the search is
    press(page, f"Why {hub} is late", "link")
    reasons = page.locator("#why article:target")
    expect(reasons).to_contain_text("Overhead crane, out of service from Mon 1 Mar 14:00 to Tue 2 Mar 14:00")
    expect(page.locator("#moved")).to_contain_text(f"{hub} Late")
    reasons.get_by_role("link", name="Show its tasks").click()
    expect(page.locator("#gantt .label.task", has_text="Shroud").first).to_be_visible()
    assert_drawn_and_fitting(page)


def test_the_only_person_with_the_torque_skill_is_ill_and_the_planner_sees_who_suffers(page, served):
    press(page, "Schedules", "link")
    press(page, "Schedule the example crew")
    expect(page.locator("#lateness h2")).to_contain_text("on time")

    press(page, "Reschedule", "link")
    page.get_by_label("New start").fill("2027-03-01T06:00")
    who = page.get_by_label("Resource of outage 2")
    [certified] = who.locator("option", has_text="torque").all_inner_texts()
    who.select_option(label=certified)
    page.get_by_label("End of outage 2").fill("2027-03-05T06:00")
    assert_drawn_and_fitting(page)
    page.get_by_label("Time limit (s)").fill("2")
    press(page, "Reschedule")

    expect(page.locator("#lateness h2")).to_contain_text(" late")
    press(page, "Why HUB-101 is late", "link")  # it is due before the person is back
    reasons = page.locator("#why article:target")
    expect(reasons).to_contain_text("E1")
    expect(reasons).to_contain_text("from Mon 1 Mar 06:00 to Fri 5 Mar 06:00")
