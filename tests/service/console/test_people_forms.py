"""Named people, dated time, links, fixed starts and rework in the two forms for a shop."""

import pytest

from tests.support.console import faults, stored_shop, texts, tree, words
from tests.support.timetables import WEEKDAYS, at, small_shop

EARLY = {"days": WEEKDAYS, "start": "08:00", "end": "12:00"}
PARTS = [
    {"id": "lift", "name": "Lift", "time": 2, "needs": {"crane": 1, "fitter": 1}},
    {"id": "bolt", "name": "Bolt", "time": 2, "after": ["lift"], "needs": {"torque": 1}},
]
SATURDAY = {"from": at(6, 8), "to": at(6, 12)}
REWORK = {"id": "grind, again", "name": "Grind", "time": 1 / 3, "after": ["lift"], "before": ["bolt"]}
RESOURCES = [
    {
        "id": "E1",
        "name": "Lead fitter",
        "skills": ["torque", "fitter"],
        "shifts": [EARLY],
        "extra_shifts": [SATURDAY],
    },
    {"id": "room", "capacity": 3, "outages": [{"from": at(3, 8), "to": at(4, 8), "absent": 2}]},
    {
        "id": "E2",
        "skills": ["fitter", *(f"trade, {n}" for n in range(14))],
        "shifts": [EARLY, EARLY | {"start": "13:00", "end": "16:00"}],
    },
    {"id": "C1", "skills": ["crane"], "people": False},
]
ORDERS = [
    {"id": "A", "extra_tasks": [REWORK | {"needs": {"fitter": 1}, "wait": 0.25, "unattended": True}]},
    {"id": "B", "material": {"bolt": {"order": "A"}, "lift": at(1, 9)}, "fixed": {"bolt": at(3, 9)}},
    {"id": "C", "after": ["B"]},
]


def exact(day, hour):
    return f"{at(day, hour)}:00+01:00"


def sender(admin, path):
    """Sends the form at `path`, once for each set of changes."""

    def send(*changes):
        response = admin.http.get(path)
        for typed in changes:
            response = admin.send(tree(response, response.status_code), typed, path)
        return response

    return send


@pytest.fixture
def first(app):
    """The path of a finished schedule of a shop with every field."""
    shop = small_shop(PARTS, ORDERS, resources=RESOURCES, bays=["N", "S", "W"], bays_for={"hub": ["N", "S"]})
    shop["calendar"] = shop["calendar"] | {"extra_shifts": [SATURDAY]}
    schedule_id = app.submit_schedule(shop, seed=1)
    app.work()
    assert app.schedule(schedule_id)["status"] == "succeeded"
    return f"/schedules/{schedule_id}"


@pytest.fixture
def reschedule(admin, first):
    return sender(admin, f"{first}/reschedule")


def test_an_untouched_form_loses_nothing(admin, first, reschedule):
    shop = stored_shop(admin, reschedule({"show": "order-1"}, {"start": at(1, 8)}))
    assert all(task["assigned"] for task in shop.pop("previous")["tasks"])
    assert shop == admin.http.get(f"{first}/shop.json").json


def test_people_are_changed_added_and_removed_with_their_dated_time(admin, reschedule):
    typed = {"member-0-skills": ["fitter"], "member-0-end": "16:00", "member-1-remove": "yes"}
    typed |= {
        "member-3-id": "T1",
        "member-3-skills": ["torque"],
        "member-3-other": "welder",
        "add": "overtime",
    }
    dated = {"overtime-2-resource": "everyone", "overtime-2-from": at(13, 8), "overtime-2-to": at(13, 12)}
    dated |= {
        "outage-1-resource": "member-3",
        "outage-1-to": at(2, 8),
        "start": at(1, 8),
        "frozen": at(1, 12),
    }
    shop = stored_shop(admin, reschedule({"add": "member"}, typed, dated))
    lead, room, crane, temp = shop["resources"]
    assert (lead["skills"], lead["shifts"]) == (["fitter"], [EARLY | {"end": "16:00"}])
    assert (room["outages"][0]["absent"], crane["people"], temp["skills"]) == (2, False, ["torque", "welder"])
    assert temp["outages"] == [{"from": exact(1, 8), "to": exact(2, 8), "capacity": 0}]
    for holder in (lead, shop["calendar"]):
        assert [shift["from"] for shift in holder["extra_shifts"]] == [exact(6, 8), exact(13, 8)]
    assert shop["frozen_until"] == exact(1, 12)


def test_rework_may_be_fixed_and_its_tasks_go_by_their_names(admin, reschedule):
    rework = {"order": "C", "id": "Polish", "time": "1,5", "after": "bolt", "needs": "2 fitter, crane"}
    typed = {f"rework-1-{name}": value for name, value in rework.items()}
    typed |= {"fixed-1-order": "C", "fixed-1-task": "polish", "fixed-1-at": at(9, 9), "start": at(1, 8)}
    order = stored_shop(admin, reschedule({"add": "rework"}, {"add": "fixed"}, typed))["orders"][2]
    assert order["extra_tasks"] == [
        {"id": "Polish", "time": 1.5, "after": ["bolt"], "needs": {"fitter": 2, "crane": 1}}
    ]
    assert order["fixed"] == {"Polish": exact(9, 9)}


def test_done_rework_stays_done_and_leaves_no_trace_when_it_is_removed(admin, reschedule):
    assert REWORK["id"] in stored_shop(admin, reschedule({"start": at(10, 8)}))["orders"][0]["done"]
    order = stored_shop(admin, reschedule({"start": at(10, 8), "rework-0-remove": "yes"}))["orders"][0]
    assert (set(order["done"]), "extra_tasks" in order) == ({"lift", "bolt"}, False)


def test_what_someone_ill_was_to_do_is_not_done_and_neither_is_what_waits_for_it(admin, reschedule):
    ill = {"outage-1-resource": "0", "outage-1-from": at(1, 8), "outage-1-to": at(12, 8), "start": at(10, 8)}
    orders = stored_shop(admin, reschedule(ill))["orders"]
    assert ["bolt" in order.get("done", ()) for order in orders] == [False] * 3
    assert "done" not in orders[2]


WRONG_ENTRIES = [
    ({"member-2-skills": [], "member-2-other": ""}, "member-2-other", "no skill"),
    ({"member-0-days": "Mon-Foo"}, "member-0-days", "not a day of the week"),
    ({"member-0-other": "room"}, "member-0-other", '"room"'),
    ({"outage-0-left": "1"}, "outage-0-absent", "empty the other"),
    ({"overtime-0-to": at(5, 8)}, "overtime-0-to", "later"),
    ({"overtime-0-capacity": "2"}, "overtime-0-capacity", "Only a resource"),
    ({"fixed-0-task": "Bolts"}, "fixed-0-task", 'did you mean "Bolt"'),
    ({"fixed-0-order": "D"}, "fixed-0-order", "not an order"),
    ({"link-0-task": "Lift"}, "link-0-task", "already waits"),
    ({"link-1-awaited": "C"}, "link-1-awaited", '"C"'),
    ({"order-0-remove": "yes"}, "link-0-awaited", '"A"'),
    ({"rework-0-needs": "fiter"}, "rework-0-needs", 'did you mean "fitter"'),
    ({"rework-0-after": "Paint"}, "rework-0-after", '"Paint"'),
    ({"usual-0-bays": "N, X"}, "usual-0-bays", '"X"'),
    ({"frozen": at(2, 8), "close": []}, "frozen", "Move as little"),
]


def test_a_fault_stands_beside_its_field(reschedule):
    for typed, field, told in WRONG_ENTRIES:
        page = tree(reschedule({"start": at(1, 8)} | typed), 422)
        assert told in faults(page).get(field, ""), texts(page, "//*[@role='alert']//li")
    page = tree(reschedule({"member-0-remove": "yes"}), 422)
    assert '"torque", but nobody has that skill; give it to someone.' in words(page)


def test_a_shop_with_people_is_built_without_a_file(app, admin):
    product = app.store({"name": "Hub", "time_unit": "min", "components": PARTS}) + " 1"
    build = sender(admin, "/schedules/build")
    orders = {"order-0-id": "A", "order-0-product": product, "order-1-id": "B", "order-1-product": product}
    orders |= {"start": at(1, 8), "timezone": "Europe/Berlin", "bays": "N, S"}
    person = {"member-0-id": "E1", "member-0-skills": ["fitter", "torque"], "member-0-days": "Mon-Fri"}
    person |= {"member-0-start": "08:00", "member-0-end": "12:00", "add": "outage"}
    rows = {"outage-0-resource": "member-0", "outage-0-from": at(2, 8), "outage-0-to": at(3, 8)}
    rows |= {"link-0-order": "B", "link-0-task": "Bolt", "link-0-awaited": "A"}
    rows |= {"rework-0-order": "A", "rework-0-id": "grind", "rework-0-time": "0,5", "rework-0-before": "Bolt"}
    rows |= {"usual-0-product": product, "usual-0-bays": "S, N"}
    added = ({"add": group} for group in ("link", "rework", "usual"))
    shop = stored_shop(admin, build(orders | {"add": "member"}, person, *added, rows))
    at_once = tree(build(orders | {"add": "member"}, person | {"add": []}))
    assert "One more step" in words(at_once)
    assert "torque 1 Filled by the people" in words(at_once)
    crane, fitter = shop["resources"]
    assert (crane["id"], fitter["skills"], fitter["shifts"]) == ("crane", ["fitter", "torque"], [EARLY])
    assert (fitter["outages"][0]["to"], shop["bays_for"]) == (exact(3, 8), {"Hub": ["S", "N"]})
    [rework] = shop["orders"][0]["extra_tasks"]
    assert (rework["time"], rework["before"]) == (30, ["bolt"])
    assert shop["orders"][1]["material"] == {"bolt": {"order": "A"}}
