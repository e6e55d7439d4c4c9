import io
import json
from dataclasses import replace
from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from hubasp.examples import PLANT
from hubasp.shop.formats import read_shop
from service.store import lifecycle
from tests.support.awkward_names import MARKUP
from tests.support.console import Visitor, faults, stored_shop, texts, tree, words
from tests.support.timetables import WEEKDAYS, at, small_shop

LIFT = {"id": "lift", "name": "Lift", "time": 4, "needs": {"crane": 1}}
SHOP = small_shop([LIFT], [{"id": "A", "due": at(1, 10)}], name="Hall 2")


def test_the_example_takes_one_click_and_a_double_click_starts_one(app, admin):
    page = admin.page("/schedules")
    assert "No schedules yet" in words(page)
    first, second = (admin.send(page) for _ in range(2))
    assert first.location == second.location
    assert len(stored_shop(admin, first)["orders"]) == len(json.loads(PLANT.read_bytes())["orders"])
    assert "Waiting for a worker" in words(admin.page(first.location))


def test_the_list_says_how_many_are_late_and_filters(app, admin):
    app.submit_schedule(SHOP, reference=MARKUP)
    app.work()
    app.submit_schedule(SHOP)
    assert texts(admin.page("/schedules"), "//td[@class='result']") == ["–", "1 late"]
    assert texts(admin.page("/schedules?status=queued"), "//td/a") == ["Hall 2"]
    assert texts(admin.page("/schedules?search=onerror"), "//td/a") == [MARKUP]
    for shown in ("hall 2", app.submit_schedule(SHOP | {"name": None})[:8]):
        assert shown in texts(admin.page(f"/schedules?search={shown}"), "//td/a")[0].lower()


def test_stop_leaves_a_queued_schedule_in_the_queue(app, admin):
    schedule_id = app.submit_schedule(SHOP)
    admin.post(f"/schedules/{schedule_id}/stop")
    assert app.schedule(schedule_id)["status"] == "queued"
    assert "press Cancel" in words(admin.page(f"/schedules/{schedule_id}"))


def test_every_download_works_and_the_shop_reads_back(app, admin):
    path = f"/schedules/{app.submit_schedule(SHOP, reference='Week 9')}"
    assert "status is queued" in words(admin.page(f"{path}/export/csv", 409))
    assert "status is queued" in words(admin.page(f"{path}/reschedule", 409))
    app.work()
    links = admin.page(path).xpath("//*[contains(@class, 'downloads')]/a")
    files = {link.text: admin.http.get(link.get("href")) for link in links}
    assert [file.status_code for file in files.values()] == [200] * 7
    refused = words(tree(upload(admin, files["Excel"].data, "week.xlsx"), 422))
    assert "exported workbook of a schedule, not a shop" in refused
    assert all("Week" in file.headers["Content-Disposition"] for file in files.values())
    assert "1 of 1 order is late" in files["Report"].text
    assert read_shop(files["Workbook"].data, "a.xlsx") == read_shop(files["JSON"].data, "a.json")


def test_a_running_schedule_is_cancelled_and_started_again(app, admin):
    path = f"/schedules/{app.submit_schedule(SHOP, seed=5)}"
    app.claim()
    assert "Searching" in words(admin.page(path))
    assert admin.post(f"{path}/cancel").location == path
    again = admin.send(admin.page(path)).location
    assert again != path
    assert app.schedule(again.rsplit("/", 1)[1])["request"]["seed"] == 5
    admin.post(f"{path}/stop")
    assert "The schedule had already finished." in words(admin.page(path))


def upload(admin, content, name="shop.json", **fields):
    return admin.post("/schedules/upload", file=(io.BytesIO(content), name), **fields)


def test_an_upload_keeps_its_file_and_its_fields_over_a_fault(app, admin):
    fields = {"reference": "Week 9", "time_limit": "-1", "objective-1": "makespan", "objective-3": "makespan"}
    page = tree(upload(admin, json.dumps(SHOP).encode(), **fields), 422)
    assert set(faults(page)) == {"time_limit", "objective-3"}
    response = admin.send(page, {"time_limit": "2", "objective-3": "drift"}, "/schedules/upload")
    assert stored_shop(admin, response)["name"] == "Hall 2"
    job = app.schedule(response.location.rsplit("/", 1)[1])
    assert (job["reference"], job["request"]["objectives"]) == ("Week 9", ["makespan", "drift"])


@pytest.mark.parametrize(
    ("changes", "told"),
    [({"resources": []}, '"Lift" needs 1 of "crane"'), ({"products": {"hub": "hub.json"}}, "hub.json")],
)
def test_a_faulty_file_starts_nothing(app, admin, changes, told):
    page = tree(upload(admin, json.dumps(SHOP | changes).encode(), reference="Week 9"), 422)
    assert told in texts(page, "//*[@id='faults']")[0]
    assert page.xpath("//input[@name='reference']/@value") == ["Week 9"]
    assert app.claim() is None


def test_the_example_workbook_can_be_uploaded(admin):
    workbook = admin.http.get("/schedules/example.xlsx").data
    assert "Hub bay 1" in stored_shop(admin, upload(admin, workbook, "plant.xlsx"))["bays"]


def test_a_full_queue_keeps_the_form(make_app):
    app = make_app(max_queued=1)
    app.submit_schedule(SHOP)
    page = tree(upload(Visitor(app.app, app.admin.token), json.dumps(SHOP).encode()), 429)
    assert "The queue is at its limit" in words(page)
    assert page.xpath("//input[@name='carried_name']/@value") == ["shop.json"]


def test_a_shop_is_built_from_a_model_and_a_plan_and_asks_for_their_resources(app, admin):
    path = "/schedules/build"
    assert "No models yet" in words(admin.page(path))
    calendar = {"timezone": "Asia/Tokyo", "shifts": [{"days": WEEKDAYS, "start": "16:00", "end": "24:00"}]}
    plan_id = app.submit(
        app.store({"name": "Hub", "components": [{"id": "a", "time": 1}], "calendar": calendar})
    )
    app.work()
    lifted = app.store({"name": "Hub", "time_unit": "h", "components": [LIFT | {"needs": {"crane": 2}}]})
    [link] = admin.page(f"/plans/{plan_id}").xpath("//a[.='Schedule orders with this']/@href")

    page = tree(admin.send(admin.page(link), {"order-0-id": "A", "bays": "N, S", "add": "order"}, path))
    typed = {
        "order-3-id": "A",
        "order-3-product": f"{lifted} 1",
        "order-3-due": at(2, 12),
        "order-3-bays": "W",
    }
    page = tree(admin.send(page, typed | {"start": at(1, 8), "holidays": "2027-03-02; Easter"}, path))
    assert "One more step" in words(page)
    page = tree(admin.send(page, path=path), 422)
    assert set(faults(page)) == {"order-3-id", "order-3-bays", "holidays"}
    mended = {"order-3-id": "B", "order-3-bays": "S", "holidays": "2027-03-02", "resource-0-capacity": "1"}
    page = tree(admin.send(page, mended, path), 422)
    assert set(faults(page)) == {"resource-0-capacity"}

    hours = {"resource-0-capacity": "3", "resource-0-start": "18:00", "resource-0-end": "00:00"}
    shop = stored_shop(admin, admin.send(page, hours, path))
    assert shop["calendar"] == calendar | {"holidays": ["2027-03-02"]}
    [crane], (first, second) = shop["resources"], shop["orders"]
    assert (crane["capacity"], crane["shifts"]) == (3, [{"days": WEEKDAYS, "start": "18:00", "end": "24:00"}])
    assert (first["plan"]["sequence"], second["due"], second["bays"]) == (
        ["a"],
        "2027-03-02T12:00:00+09:00",
        ["S"],
    )
    assert shop["products"][second["product"]]["components"][0]["id"] == "lift"


@pytest.fixture
def build(app, admin):
    """Sends the build form for one order that needs three fitters, with the given changes."""
    model_id = app.store({"time_unit": "h", "components": [LIFT | {"needs": {"fitters": 3}}]})
    order = {"order-0-id": "A", "order-0-product": f"{model_id} 1", "start": at(1, 8)}
    page = tree(admin.send(admin.page("/schedules/build"), order, "/schedules/build"))
    return lambda changes: admin.send(page, changes, "/schedules/build")


@pytest.mark.parametrize(
    ("changes", "told"),
    [
        (
            {"resource-0-capacity": "2"},
            'Capacity of fitters: 2 is too few, as "Lift" needs 3 at once; enter 3 or more.',
        ),
        ({"order-0-remove": "yes"}, "There is no order; give at least one an id and a product."),
        ({"order-0-id": ""}, "Id of order 1: this is empty; fill it in."),
        (
            {"order-0-weight": "1,500"},
            'Weight of order 1: "1,500" can be read in two ways; write 1500 or 1.5.',
        ),
        ({"bays": "3"}, "Bays: 3 would be the name of one bay; name each bay, such as 1, 2, 3."),
        (
            {"order-0-release": "2040-01-01T06:00"},
            "Release of order 1: 2040-01-01 06:00 is more than ten years",
        ),
        (
            {
                "shift-0-days": "mon",
                "shift-0-start": "06:00",
                "shift-0-end": "14:00",
                "resource-0-start": "18:00",
                "resource-0-end": "20:00",
            },
            'Product of order 1: "Lift" of "A" needs 3 of "fitters"',
        ),
    ],
)
def test_a_fault_is_told_in_the_words_of_the_form(build, changes, told):
    page = tree(build(changes), 422)
    [fault] = texts(page, "//*[@role='alert']//li")
    assert fault.startswith(told)
    assert "Nothing was stored" in words(page)
    assert all(changes[name] == value for name, value in page.forms[1].form_values() if name in changes)


def test_the_build_form_reads_what_people_type_and_rescheduling_keeps_it(app, admin, build):
    typed = {"order-0-weight": "1,5", "holidays": "24.12.2027", "resource-0-people": "yes", "iterations": "5"}
    first, second = build(typed), build(typed)
    assert first.location == second.location
    app.work()
    path = f"{first.location}/reschedule"
    for shop in (stored_shop(admin, first), stored_shop(admin, admin.send(admin.page(path), path=path))):
        assert (shop["orders"][0]["weight"], shop["calendar"]["holidays"]) == (1.5, ["2027-12-24"])
        assert shop["resources"][0]["people"]


def test_a_stopped_search_says_so_in_plant_time(app, admin):
    path = f"/schedules/{app.submit_schedule(SHOP)}"
    lease = app.claim()
    found = app.solve(lease)
    app.http.post(f"/v1{path}/stop")
    lifecycle.finish(app.service, lease, replace(found, outcome="feasible"))
    page = admin.page(path)
    assert "The search was stopped early" in words(page)
    assert "stopped early" in words(admin.page("/schedules"))
    submitted = datetime.fromisoformat(app.http.get(f"/v1{path}").json["created_at"])
    assert f"{submitted.astimezone(ZoneInfo('Europe/Berlin')):%H:%M %Z} by admin" in words(page)
