import pytest

from tests.support.schedules import EASTER_CALENDAR, EASTER_START, as_planned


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
