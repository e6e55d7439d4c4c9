import random
from xml.etree import ElementTree

import pytest

from hubasp import InputError
from hubasp.reports.exports import export_schedule, export_solution
from hubasp.reports.exports.msproject.limits import distinct_names
from tests.support.export_readers import PROJECT, moved, read_with_mpxj
from tests.support.schedules import WEEKDAYS, as_planned, as_scheduled, chain

LONG = [
    "Fitters, mechanical [hall 2]",
    "Fitters; mechanical (hall 2)",
    "FITTERS; MECHANICAL (HALL 2)",
    "Fitters; mechanical (hall 2) (2)",
    "No resource",
    "Inspection",
    "Bay A",
    "Any time",
    "two\nlines",
    "x" * 200 + "1" + "x" * 200,
    "x" * 200 + "2" + "x" * 200,
    "🔧" * 200,
    "\x7f" * 200,
]
SIX_A_DAY = [{"days": WEEKDAYS, "start": f"{hour:02}:00", "end": f"{hour:02}:50"} for hour in range(6, 12)]


def shop_of(order=(), parts=({"id": "a", "time": 1},), **fields):
    orders = [{"id": "WO", "product": "p", **dict(order)}]
    document = {"start": "2027-01-04T06:00", "products": {"p": {"components": list(parts)}}, "orders": orders}
    return as_scheduled(document | fields)


def texts(content, path):
    return [found.text for found in ElementTree.fromstring(content).iterfind(path, PROJECT)]


def width(text):
    return len(text.encode("utf-16-le")) // 2


@pytest.fixture(scope="module")
def long_names():
    """The files of a shop and of a plan."""
    resources = [
        {"id": name, "shifts": SIX_A_DAY[at % 2 :], "per_order": at % 3 == 0} for at, name in enumerate(LONG)
    ]
    parts = [{"id": name, "time": 1, "needs": {name: 1}} for name in LONG] + [{"id": "free", "time": 1}]
    orders = [{"id": name, "product": "p"} for name in LONG[-4:]]
    shop = shop_of(parts=parts, resources=resources, orders=orders, bays=["A", *LONG], name="y" * 600)
    model = {
        "calendar": {"timezone": "America/Argentina/ComodRivadavia", "shifts": SIX_A_DAY},
        "stations": [{"id": name, "name": name} for name in LONG],
        "components": [{"id": name, "time": 1} for name in LONG],
        "checks": [{"id": "look", "time": 1, "after": LONG[:1]}],
    }
    plan = as_planned(model, start="2027-01-04T06:00")
    return [
        export_schedule("msproject", *shop, reference="z" * 600).content,
        export_solution("msproject", *plan, reference="z" * 600).content,
    ]


def test_names_keep_projects_limits_and_stay_apart(long_names):
    for content in long_names:
        resources, calendars = (texts(content, f"{tag}s/{tag}/Name") for tag in ("Resource", "Calendar"))
        assert resources[0].startswith("Fitters; mechanical (hall 2)")
        assert not set("".join(resources)) & set(",[]\n")
        for names, longest in ((resources, 255), (calendars, 51)):
            assert max(map(width, names)) <= longest
            assert len({name.casefold() for name in names}) == len(names)
        for tag in ("Name", "Title", "Subject", "Value", "Code", "Group"):
            assert max(map(width, texts(content, f".//{tag}")), default=0) <= 255
        for path in ("Tasks/Task/Name", "Tasks/Task/ExtendedAttribute/Value"):
            assert len({name for name in texts(content, path) if "xxx" in name}) == 2
        assert any(LONG[10] in note for note in texts(content, "Tasks/Task/Notes"))


def test_no_numbered_name_repeats_another():
    rng = random.Random(1)
    for _ in range(200):
        names = [
            "".join(rng.choices(["a", "A", " (2)", " (3)", "long" * 4], k=rng.randint(1, 3)))
            for _ in range(30)
        ]
        fitted = distinct_names(dict(enumerate(names)), 12).values()
        assert len({name.casefold() for name in fitted}) == 30
        assert max(map(len, fitted)) <= 12


@pytest.mark.parametrize(
    ("start", "words"),
    [("1983-12-31T06:00", "starts on 1983-12-31"), ("2149-12-31T23:30", "(ends|finishes) on 2150-01-01")],
)
def test_work_outside_projects_years_is_refused(start, words):
    with pytest.raises(InputError, match=f"{words}, but Microsoft Project has only the years 1984 to 2149"):
        export_schedule("msproject", *shop_of(start=start))
    with pytest.raises(InputError, match=words):
        export_solution("msproject", *as_planned(chain([1]), start=start))


def test_other_dates_outside_projects_years_are_not_written():
    parts = [{"id": "a", "time": 1}, {"id": "b", "time": 1}]
    order = {"due": "2999-12-31", "done": {"a": "1975-01-01"}}
    file = export_schedule("msproject", *shop_of(order, parts, calendar={"holidays": ["1800-01-01"]}))
    plan = as_planned(
        chain([1], calendar={"holidays": ["1983-12-31", "2150-01-01"]}), start="2027-01-04T06:00"
    )
    for content, years in (
        (file.content, {"1984", "2027"}),
        (export_solution("msproject", *plan).content, {"2027"}),
    ):
        assert {text[:4] for text in texts(content, ".//*") if text and text[10:11] == "T"} == years
    assert [warning.partition(", so ")[2] for warning in file.warnings] == [
        "the due date of WO is left out.",
        "work that WO finished earlier is shown on 1 January 1984.",
    ]


def test_mpxj_finds_actual_dates_on_an_assignment_of_all_finished_work(plant, replan, long_names, tmp_path):
    contents = [export_schedule("msproject", *plant).content, export_solution("msproject", *replan).content]
    of_shop, of_plan, *others = read_with_mpxj(contents + long_names, tmp_path)
    tasks = [task for task in of_shop + of_plan if not task["summary"]]
    finished = [task for task in tasks if task["complete"] == 100]
    assert "End of the last wait" in [task["name"] for task in finished]
    for task in tasks:
        actual = task["times"] if task in finished else [task["times"][0] if task["begun"] else None, None]
        assert task["actual"] == [actual] * max(1, len(task["resources"]))
    assert not moved([task for read in others for task in read])
