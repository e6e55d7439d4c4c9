from datetime import timedelta
from xml.etree import ElementTree

import pytest

from hubasp.reports.exports import export_schedule
from hubasp.shop.workload import Workload
from tests.support.export_readers import PROJECT, moved, on_the_clock, read_with_mpxj, tasks
from tests.support.schedules import WEEKDAYS, as_scheduled, random_shop


def exported(scheduled):
    return export_schedule("msproject", *scheduled).content


def by_id(read):
    return {(task["order"], task["id"]): task for task in read if not task["summary"]}


def one_order(start, parts, resources, **more):
    document = {"format": "hubasp-shop/1", "start": start, "resources": resources, **more}
    return as_scheduled(
        document | {"products": {"p": {"components": parts}}, "orders": [{"id": "WO", "product": "p"}]}
    )


def assert_as_scheduled(read, shop, schedule):
    """A task's duration is its real one, which shows that its calendar pauses it at the right times."""
    found, workload = by_id(read), Workload(shop)
    for row in schedule.tasks:
        task = found[row.order, row.id]
        assert task["complete"] == 100 * row.done
        if not row.done:
            assert task["times"] == on_the_clock(row)
            around = row.starts_at - timedelta(hours=1), row.ends_at + timedelta(hours=1)
            if len({instant.astimezone(shop.calendar.zone).utcoffset() for instant in around}) == 1:
                assert task["hours"] == pytest.approx(workload.task_by_id[row.order, row.id].duration / 3600)
    assert [task["times"][1] for task in read if task["summary"]] == [
        row.ends_at.replace(tzinfo=None).isoformat() for row in schedule.orders
    ]
    assert not moved(read)


def test_mpxj_reads_the_same_dates_and_moves_none_on_any_calendar(tmp_path):
    shops = [as_scheduled(random_shop(seed)) for seed in range(32)]
    for scheduled, read in zip(shops, read_with_mpxj(list(map(exported, shops)), tmp_path), strict=True):
        assert_as_scheduled(read, *scheduled)


def test_mpxj_finds_orders_resources_waits_and_work_in_hand(plant, awkward_shop, tmp_path):
    read, awkward = read_with_mpxj([exported(plant), exported(awkward_shop)], tmp_path)
    assert_as_scheduled(read, *plant)
    assert [
        (task["name"], task["deadline"], task["resources"], task["complete"])
        for task in read
        if task["summary"]
    ] == [
        ("WO-0", None, [], 100),
        ("WO-1", "2027-04-02T12:00:00", ["Bay A"], 0),
        ("WO-2", "2027-04-01T12:00:00", ["Bay A"], 0),
    ]
    found = by_id(read)
    body, seal, bearing = (found["WO-1", id_] for id_ in ("body", "seal", "bearing"))
    assert body["times"] == ["2027-03-24T15:00:00"] * 2
    assert (body["resources"], body["units"], body["most_units"]) == (["Crane", "Fitter"], [1, 2], [1, 3])
    assert (seal["begun"], seal["hours"], seal["resources"]) == (True, 1, ["Fitter", "Room inside (WO-1)"])
    assert (bearing["begun"], bearing["lags"]) == (False, {"seal": 480, "sign": 0})
    assert (bearing["times"], bearing["hours"]) == (["2027-03-25T15:00:00", "2027-03-30T12:00:00"], 6)
    assert found["WO-1", "None"]["lags"] == {"seal": 480, "paint": 720}  # the end of its last wait
    assert {"轮毂体", "=1+1", "bell␇"} <= {name for task in awkward for name in task["resources"]}
    assert not moved(awkward)


def test_hard_calendars_move_no_task(tmp_path):
    def outage(begin, end):
        return {"from": begin, "to": end}

    # The crane goes out of service, and comes back, while the clock shows the same hour a second time.
    parts = [{"id": "a", "time": 1.75}, {"id": "b", "time": 2.25, "needs": {"crane": 1}}]
    parts.append({"id": "c", "time": 1, "needs": {"crane": 1}, "after": ["b"]})
    crane = {"id": "crane", "outages": [outage("2027-10-31T02:15+01:00", "2027-10-31T02:50+01:00")]}
    autumn = one_order("2027-10-31T01:00", parts, [crane], calendar={"timezone": "Europe/Berlin"})

    crane = {
        "id": "crane",
        "outages": [outage(f"2027-01-04T{h:02}:00", f"2027-01-04T{h:02}:10") for h in range(1, 9)],
    }
    breaks = one_order("2027-01-04T00:00", [{"id": "a", "time": 9, "needs": {"crane": 1}}], [crane])

    files = read_with_mpxj([exported(autumn), exported(breaks)], tmp_path)
    assert [task["times"][1][11:16] for task in files[0][1:]] == ["02:45", "02:45", "03:50"]
    assert files[1][1]["times"] == on_the_clock(breaks[1].tasks[0])
    assert not moved(files[0] + files[1])
    [warning] = export_schedule("msproject", *breaks).warnings
    assert warning.startswith("Calendar crane (1): Microsoft Project allows 5 working times a day")


def test_many_mixes_of_resources_and_outages_do_not_multiply(tmp_path):
    def outage(day):
        begin = f"2027-{1 + day // 28:02}-{1 + day % 28:02}"
        return {"from": f"{begin}T08:00", "to": f"{begin}T09:00"}

    resources = [{"id": f"r{n}", "outages": [outage(day) for day in range(n, 300)]} for n in range(20)]
    parts = [
        {"id": f"{a}-{b}", "time": 5, "needs": {f"r{a}": 1, f"r{b}": 1}} for a in range(20) for b in range(a)
    ]
    calendar = {"shifts": [{"days": WEEKDAYS, "start": "06:00", "end": "14:00"}]}
    scheduled = one_order("2027-01-04T06:00", parts, resources, calendar=calendar)
    content = exported(scheduled)
    assert content.count(b"<Exception>") < 12_000  # and not 190 times 200
    assert_as_scheduled(*read_with_mpxj([content], tmp_path), *scheduled)


def test_a_resource_has_its_own_shifts_and_outages(plant):
    root = ElementTree.fromstring(exported(plant))

    def base_calendar(name):
        own = root.findtext(f"Resources/Resource[Name='{name}']/CalendarUID", None, PROJECT)
        base = root.findtext(f"Calendars/Calendar[UID='{own}']/BaseCalendarUID", None, PROJECT)
        return root.find(f"Calendars/Calendar[UID='{base}']", PROJECT)

    assert base_calendar("Fitter").findtext("Name", None, PROJECT) == "Plant (Europe/Berlin)"
    assert [
        (own.findtext("TimePeriod/FromDate", None, PROJECT)[5:10], own.findtext("Name", None, PROJECT))
        for own in base_calendar("Crane").iterfind("Exceptions/Exception", PROJECT)
    ] == [("03-25", "Outage"), ("03-26", "Outage"), ("03-29", "Holiday"), ("03-30", "Outage")]


def test_elements_come_in_the_order_that_project_insists_on(plant):
    order = (
        "UID ID Name Type OutlineLevel Start Finish Duration DurationFormat Work EffortDriven Estimated "
        "Milestone Summary PercentComplete ActualStart ActualFinish ActualDuration RemainingDuration "
        "ConstraintType CalendarUID ConstraintDate Deadline LevelingCanSplit IgnoreResourceCalendar Notes "
        "PredecessorLink ExtendedAttribute "
    )
    for task in tasks(exported(plant)):
        places = [order.split().index(child.tag.partition("}")[2]) for child in task]
        assert places == sorted(places)


def test_a_running_lift_goes_on_through_a_break_and_an_outage(tmp_path):
    lift = {"id": "lift", "time": 4, "needs": {"crane": 1}, "unbroken": True}
    other = {"id": "other", "time": 1, "needs": {"crane": 1}}
    hours = (("06:00", "12:00"), ("12:30", "22:00"))
    scheduled = as_scheduled(
        {
            "start": "2027-03-05T11:00",
            "calendar": {"shifts": [{"days": WEEKDAYS, "start": start, "end": end} for start, end in hours]},
            "resources": [
                {"id": "crane", "outages": [{"from": "2027-03-05T13:00", "to": "2027-03-05T13:30"}]}
            ],
            "products": {"p": {"components": [lift, other]}},
            "orders": [{"id": "WO", "product": "p", "running": {"lift": 3}, "due": "2027-03-05T14:30"}],
        }
    )
    [read] = read_with_mpxj([exported(scheduled)], tmp_path)
    assert by_id(read)["WO", "lift"]["times"] == ["2027-03-05T11:00:00", "2027-03-05T14:00:00"]
    assert_as_scheduled(read, *scheduled)
