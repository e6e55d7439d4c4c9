import pytest
from werkzeug.datastructures import MultiDict

import hubasp
from hubasp.examples import PLANT
from hubasp.shop.checker.rules import find_breaches
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.document import parse_shop
from hubasp.shop.workload import Workload
from service.console.forms import Form
from service.console.schedules.reschedule_form import Rescheduling
from service.store import lifecycle
from tests.support.console import faults, stored_shop, tree
from tests.support.timetables import at, small_shop, timed

PARTS = [
    {"id": "lift", "name": "Lift", "time": 4, "needs": {"crane": 1}},
    {"id": "bolt", "name": "Bolt", "time": 6, "after": ["lift"]},
]
# A and then B in the north bay. A's bolts run over Monday night.
STARTS = {"A lift": at(1, 8), "A bolt": at(1, 12), "B lift": at(2, 10), "B bolt": at(2, 14)}


def exact(day, hour):
    return f"{at(day, hour)}:00+01:00"


@pytest.fixture
def form(app, admin):
    """Sends the form of a schedule with known times, once for each set of changes."""
    outages = [{"from": at(-9, 8), "to": at(-8, 8)}, {"from": at(9, 8), "to": at(10, 8)}]
    orders = [{"id": "A", "due": "2027-10-31T02:30:10+01:00", "metadata": {"for": "Site 4"}}, {"id": "B"}]
    shop = small_shop(PARTS, orders, bays=["North", "South"], resources=[{"id": "crane", "outages": outages}])
    path = f"/schedules/{app.submit_schedule(shop, objectives=['makespan'], reference='Week 9')}/reschedule"
    lifecycle.finish(app.service, app.claim(), timed(shop, STARTS, {"A": "North", "B": "North"})[1])

    def send(*changes):
        response = admin.http.get(path)
        for own in changes:
            response = admin.send(tree(response, response.status_code), own, path)
        return response

    return send


def progress(shop):
    return [(order.get("done", {}), order.get("running", {})) for order in shop["orders"]]


def test_an_untouched_form_changes_nothing_but_stays_close(app, admin, form):
    response = form({"start": at(1, 8)})
    job, shop = app.schedule(response.location.rsplit("/", 1)[1]), stored_shop(admin, response)
    assert len(shop.pop("previous")["tasks"]) == 4
    assert shop == admin.http.get(f"/schedules/{job['previous_id']}/shop.json").json
    assert (job["reference"], job["request"]["objectives"]) == ("Week 9", ["makespan", "drift"])
    assert "previous" not in stored_shop(admin, form({"close": []}))


def test_work_up_to_the_new_start_is_taken_as_scheduled(admin, form):
    shop = stored_shop(admin, form({"start": at(2, 9)}))
    assert progress(shop) == [({"lift": exact(1, 12)}, {"bolt": 1}), ({}, {})]
    assert [order.get("bays") for order in shop["orders"]] == [["North"], None]
    assert progress(stored_shop(admin, form({"start": at(2, 9), "progress": "none"}))) == [({}, {})] * 2


@pytest.mark.parametrize(
    ("news", "first"),
    [
        ({"order-0-task-0-state": "open"}, ({}, {})),
        ({"order-0-task-0-left": "0.5"}, ({}, {"lift": 0.5})),
        ({"order-0-task-1-material": at(3, 8)}, ({"lift": exact(1, 12)}, {})),
        ({"order-0-release": at(1, 9)}, ({}, {})),
        ({"outage-1-resource": "0", "outage-1-from": at(1, 9), "outage-1-to": at(3, 8)}, ({}, {"lift": 3})),
    ],
)
def test_what_had_to_wait_for_late_work_is_not_taken_as_done(admin, form, news, first):
    shop = stored_shop(admin, form({"start": at(2, 15), "show": "order-0"}, news))
    assert progress(shop) == [first, ({}, {})]


def test_every_edit_arrives_after_rows_are_added_and_a_fault_is_mended(admin, form):
    steps = [
        {
            "start": at(2, 15),
            "order-1-due": at(4, 8),
            "order-0-due": "",
            "outage-0-remove": "yes",
            "add": "new",
        },
        {
            "new-0-id": "B",
            "new-0-product": "hub",
            "new-0-weight": "3",
            "order-1-weight": "2",
            "show": "order-1",
        },
        {
            "order-1-task-0-ended": at(2, 13),
            "order-1-bay": "South",
            "outage-1-resource": "0",
            "add": "outage",
        },
        {"outage-1-to": at(3, 8)},
    ]
    assert list(faults(tree(form(*steps), 422))) == ["new-0-id"]
    shop = stored_shop(admin, form(*steps, {"new-0-id": "C"}))
    first, second, new = shop["orders"]
    assert ("due" in first, first["metadata"]) == (False, {"for": "Site 4"})
    assert (second["due"], second["weight"], second["bays"]) == (exact(4, 8), 2, ["South"])
    assert (second["done"], second["running"]) == ({"lift": exact(2, 13)}, {"bolt": 5})
    assert (new["id"], new["weight"]) == ("C", 3)
    assert [own["from"] for own in shop["resources"][0]["outages"]] == [exact(-9, 8), exact(2, 15)]


@pytest.mark.parametrize(
    ("typed", "field", "told"),
    [
        ({"start": ""}, "start", "no start"),
        ({"start": "Tuesday"}, "start", '"Tuesday"'),
        ({"outage-1-to": at(3, 8)}, "outage-1-resource", "no resource"),
        ({"outage-1-resource": "0"}, "outage-1-to", "no end"),
        ({"outage-0-to": at(8, 8)}, "outage-0-to", "is not after"),
        ({"outage-0-left": "0.5"}, "outage-0-left", "whole number"),
        ({"outage-0-left": "-1"}, "outage-0-left", "-1"),
        ({"order-0-remove": "yes", "order-1-weight": "-2"}, "order-1-weight", "-2"),
        ({"order-0-remove": "yes", "order-1-remove": "yes"}, "orders", "Every order is removed"),
        ({"order-1-task-0-state": "running"}, "order-1-task-0-left", "how much"),
        ({"order-1-task-0-left": "-1"}, "order-1-task-0-left", "-1"),
        ({"order-1-task-0-state": "done", "order-1-task-0-left": "1"}, "order-1-task-0-left", "not running"),
        (
            {"order-1-task-0-state": "open", "order-1-task-0-ended": at(1, 9)},
            "order-1-task-0-ended",
            "not done",
        ),
        ({"order-1-task-0-ended": at(5, 9)}, "order-1-task-0-ended", "after the new start"),
        ({"order-1-task-0-state": "done"}, "order-1", "both been started"),
    ],
)
def test_a_fault_shows_beside_its_field_and_what_was_typed_stays(form, typed, field, told):
    page = tree(form({"start": at(1, 10), "show": "order-1"}, typed), 422)
    assert list(faults(page)) == [field]
    assert told in faults(page)[field]
    assert typed.items() <= dict(page.xpath("//main//form")[0].form_values()).items()


def test_at_any_new_start_the_rest_of_the_schedule_still_keeps_every_rule():
    shop = hubasp.load_shop(PLANT)
    earlier = Timetable.of_schedule(shop, hubasp.schedule(shop, iterations=1, seed=1, threads=1))
    for hours in range(1, 900, 61):
        form = Form(MultiDict({"start": at(1, 6.25 + hours)}))
        later = Workload(parse_shop(Rescheduling(earlier, form).read()))
        spans = {}
        for task in later.remaining:
            old = earlier.workload.task_by_id[task.order.id, task.id]
            pieces = earlier.availability.open_for(old.needs).pieces(later.start, earlier.end(old))
            spans[task] = (next(pieces)[0], earlier.end(old)) if task.running else earlier.spans[old]
        assert find_breaches(Timetable(later, spans, earlier.bays)) == []


def test_a_running_task_that_may_not_pause_goes_on_through_a_break_and_an_outage(app, admin):
    shop = small_shop([PARTS[0] | {"unbroken": True}], [{"id": "A", "running": {"lift": 4}}], start=at(1, 15))
    path = f"/schedules/{app.submit_schedule(shop)}/reschedule"
    app.work()
    news = {"start": at(1, 18), "outage-0-resource": "0", "outage-0-from": at(1, 16), "outage-0-to": at(2, 8)}
    assert progress(stored_shop(admin, admin.send(admin.page(path), news, path))) == [({}, {"lift": 1})]
