import pytest

from tests.support.schedules import EASTER_CALENDAR, EASTER_START, WEEKDAYS, as_planned, as_scheduled


@pytest.fixture
def easter(hub_document):
    """The example hub, started on a Friday before a change of clocks and a holiday."""
    hub_document["components"][1]["part_number"] = "PR-2500"
    return as_planned(hub_document | {"calendar": EASTER_CALENDAR}, start=EASTER_START)


@pytest.fixture
def replan(hub_document):
    """Three components and their check are done."""
    completed = {"sequence": ["1", "2", "3"], "stations": ["1", "2", "2"], "checks": ["backlash"]}
    return as_planned(hub_document | {"calendar": EASTER_CALENDAR}, start=EASTER_START, completed=completed)


@pytest.fixture
def awkward_names():
    return [
        *(
            "轮毂体",
            "Blattlager größer",
            "010",
            "1e5",
            "TRUE",
            "=1+1",
            "+A1",
            "-2",
            "@SUM(A1)",
            " =A1",
            "{=A1}",
        ),
        *("a;=1+1", '<b a="1">&amp;]]>', "<r><t>x</t></r>", "<r>&</r>", "two\nlines", "one\r\ntwo", "\tx"),
        *("bell\x07", "bell\x08", "\x1b[31m\uffff", "http://localhost/", 'it\'s, "so"'),
    ]


@pytest.fixture
def awkward(awkward_names):
    """Every text of the model is awkward."""
    document = {
        "name": '=A1\r\n"../<x>\x01',
        "stations": [{"id": name, "name": name} for name in awkward_names],
        "components": [
            {"id": name, "time": 1, "part_number": name, "tool": name, "after": awkward_names[:number][-1:]}
            for number, name in enumerate(awkward_names)
        ],
        "checks": [{"id": "=1+1", "time": 1, "after": awkward_names[-1:]}],
        "current_plan": {"sequence": awkward_names, "stations": awkward_names},
    }
    return as_planned(document, start=EASTER_START)


@pytest.fixture(scope="session")
def plant():
    """From Thursday 25 March 2027. WO-1 is under way, WO-2 will be late, and WO-0 is finished."""
    early, late = (
        {"days": WEEKDAYS, "start": a, "end": b} for a, b in (("06:00", "14:00"), ("14:00", "22:00"))
    )
    parts = [
        {"id": "body", "name": "Hub body", "time": 2, "needs": {"crane": 1, "fitter": 2}, "unbroken": True},
        {"id": "seal", "time": 3, "after": ["body"], "needs": {"fitter": 1, "inside": 1}, "wait": 8},
        {"id": "bearing", "time": 6, "after": ["seal"], "needs": {"crane": 1}, "part_number": "PB-1"},
        {"id": "paint", "time": 1, "after": ["bearing"], "wait": 12},
    ]
    check = {"id": "sign", "name": "Sign off", "time": 0, "after": ["seal"], "before": ["bearing"]}
    finished = dict.fromkeys(["body", "seal"], "2027-03-19T12:00")
    finished |= dict.fromkeys(["sign", "bearing", "paint"], "2027-03-20T12:00")
    outage = {"from": "2027-03-25T18:00", "to": "2027-03-30T09:00"}
    begun = {"done": {"body": "2027-03-24T15:00"}, "running": {"seal": 1}}
    plan = {"sequence": [part["id"] for part in parts], "stations": ["1"] * 4}
    document = {
        "format": "hubasp-shop/1",
        "name": "Hall 2",
        "start": "2027-03-25T06:00",
        "calendar": {"timezone": "Europe/Berlin", "shifts": [early, late], "holidays": ["2027-03-29"]},
        "bays": ["A", "B"],
        "resources": [
            {
                "id": "fitter",
                "name": "Fitter",
                "people": True,
                "capacity": 3,
                "shifts": [early, late | {"capacity": 1}],
            },
            {"id": "crane", "name": "Crane", "outages": [outage]},
            {"id": "inside", "name": "Room inside", "per_order": True},
        ],
        "products": {"hub": {"name": "Hub", "components": parts, "checks": [check]}},
        "orders": [
            {"id": "WO-0", "product": "hub", "bays": ["A"], "done": finished},
            {"id": "WO-1", "product": "hub", "bays": ["A"], "due": "2027-04-02T12:00", **begun},
            {"id": "WO-2", "product": "hub", "bays": ["A"], "due": "2027-04-01T12:00", "plan": plan},
        ],
    }
    return as_scheduled(document)


@pytest.fixture
def awkward_shop(awkward_names):
    """Every text of the shop is awkward."""
    parts = [{"id": name, "time": 1, "needs": {name: 1}} for name in awkward_names]
    outage = {"from": "2027-01-04T07:00", "to": "2027-01-04T08:00"}
    document = {
        "format": "hubasp-shop/1",
        "name": '=A1\r\n"../<x>\x01',
        "start": "2027-01-04T06:00",
        "bays": awkward_names,
        "resources": [{"id": name, "people": len(name) > 4, "outages": [outage]} for name in awkward_names],
        "products": {"=1\x02": {"components": parts}},
        "orders": [{"id": name, "product": "=1\x02", "bays": [name]} for name in awkward_names[4:20:3]],
    }
    return as_scheduled(document)
