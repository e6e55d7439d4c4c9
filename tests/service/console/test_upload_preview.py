"""An upload that needed a guess is shown before it is stored."""

from io import BytesIO

import pytest

from tests.support.browser import assert_drawn_and_fitting, chromium, watched_page
from tests.support.console import texts, tree, words
from tests.support.model_files import SHEETS

TABLE = "Op,Time,Other time,Kp\n<b>A</b>,3,8,\nB,4,9,<b>A</b>\nTotal,7,,"


def upload(visitor, table, status=200):
    return tree(visitor.post("/models/upload", file=(BytesIO(table.encode()), "line.csv")), status)


def stored(app):
    return [
        app.http.get(f"/v1/models/{own['id']}").json["model"]
        for own in app.http.get("/v1/models").json["items"]
    ]


def send(visitor, page, status=200, **changes):
    page.xpath("//main//form")[0].action = "/models/upload"
    response = visitor.send(
        page, {name.replace("role_", "role-1-"): value for name, value in changes.items()}
    )
    return tree(response, status)


def test_a_table_that_needs_no_guess_is_stored_at_once(app, admin):
    upload(admin, "id,time (s),after\nA,3,\nB,4,A", 303)
    assert len(stored(app)) == 1


def test_a_guess_is_shown_and_only_what_was_shown_is_stored(app, admin):
    page = upload(admin, TABLE)
    assert page.xpath("//select[starts-with(@name, 'role')]/option[@selected]/@value") == [
        "id",
        "time",
        "",
        "after",
    ]
    assert "Work content7 h First<b>A</b>LastB" in texts(page, "//*[@id='result']")[0]
    assert "row 4, “Total”" in words(page)

    page = send(admin, page, role_C="time", time_unit="min", store="1")
    assert "Work content17 min" in words(page)
    assert stored(app) == []

    send(admin, page, 303, store="1")
    [model] = stored(app)
    assert (model["name"], model["time_unit"], [part["time"] for part in model["components"]]) == (
        "line",
        "min",
        [8, 9],
    )


def test_a_refusal_is_settled_on_the_page(admin):
    page = upload(admin, "id,Setup time (s),Run time (s),after\nA,1,30,\nB,3,2,A", 422)
    assert "give column C the role Time" in words(page)
    assert "Work content32 s" in words(send(admin, page, role_C="time"))
    assert "could each hold" in words(send(admin, page, 422, station_order="free"))
    assert "Work content0 h" in words(send(admin, page))


def test_a_carried_file_that_was_damaged_is_refused(admin):
    assert "did not arrive whole" in words(send(admin, upload(admin, TABLE), 422, carried="AAAA"))


def test_a_routing_goes_from_upload_to_a_plan_in_a_browser(served):
    expect = pytest.importorskip("playwright.sync_api").expect
    with chromium() as browser, watched_page(browser, served.url + "/") as page:
        page.goto(served.url + "/models/upload")
        page.get_by_label("API key").fill(served.key)
        page.keyboard.press("Enter")
        page.get_by_label("Model file").set_input_files(SHEETS / "34-routing.xlsx")
        page.get_by_role("button", name="Upload").click()
        expect(page.locator("#result")).to_contain_text("1,920 min")
        expect(page.get_by_label("Role of column G")).to_have_value("stations")
        assert_drawn_and_fitting(page)

        page.get_by_label("Role of column H").select_option(label="No role")
        expect(page.locator(".notice.warning")).to_contain_text('"Weight (kg)" of sheet "Routing" is kept')
        page.get_by_role("button", name="Store the model").click()
        page.get_by_role("link", name="New plan").click()
        page.get_by_role("button", name="Start planning").click()
        expect(page.locator(".badge", has_text="Succeeded").first).to_be_visible()
        expect(page.locator("main")).to_contain_text("Spinner")
