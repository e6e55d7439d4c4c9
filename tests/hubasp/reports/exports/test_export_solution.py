import re

import pytest

from hubasp import InputError
from hubasp.reports.exports import EXPORT_FORMATS, export_solution
from tests.support.export_readers import assert_same_times, names_and_times
from tests.support.schedules import EASTER_CALENDAR, as_planned, chain, plan_with_waits

every_format = pytest.mark.parametrize("format", EXPORT_FORMATS)


@every_format
def test_the_hub_over_easter_has_the_same_times_as_in_the_json(format, easter):
    steps = easter[3].to_dict()["steps"]
    assert [(step["starts_at"], step["ends_at"]) for step in (steps[2], steps[5], steps[11])] == [
        ("2027-03-26T12:30:00+01:00", "2027-03-28T03:00:00+02:00"),
        ("2027-03-28T23:30:00+02:00", "2027-03-29T01:30:00+02:00"),
        ("2027-03-30T08:06:00+02:00", "2027-03-30T09:06:00+02:00"),
    ]
    assert_same_times(format, export_solution(format, *easter).content, steps)


@every_format
@pytest.mark.parametrize("seed", [0, 3, 5, 7])
def test_waits_and_unbroken_tasks_have_the_same_times_as_in_the_json(format, seed):
    planned = plan_with_waits(seed)
    assert_same_times(format, export_solution(format, *planned).content, planned[3].to_dict()["steps"])


@every_format
def test_a_model_without_a_calendar(format, hub_document):
    planned = as_planned(hub_document)
    assert_same_times(format, export_solution(format, *planned).content, planned[3].to_dict()["steps"])


@every_format
@pytest.mark.parametrize("start", ["2027-06-07T06:00", "2027-06-07T04:00Z"])
def test_another_start_needs_no_new_plan(format, start, easter, hub_document):
    moved = as_planned(hub_document | {"calendar": EASTER_CALENDAR}, start="2027-06-07T06:00+02:00")[3]
    assert_same_times(format, export_solution(format, *easter, start=start).content, moved.to_dict()["steps"])


@every_format
def test_the_same_plan_gives_the_same_file(format, easter):
    assert export_solution(format, *easter) == export_solution(format, *easter)


@every_format
def test_a_plan_with_nothing_left_to_do(format):
    planned = as_planned(chain([1, 2]), completed={"sequence": ["c0", "c1"], "stations": ["1", "1"]})
    assert [row[0] for row in names_and_times(format, export_solution(format, *planned).content)] == [
        "c0",
        "c1",
    ]


@pytest.mark.parametrize("format", ["csv", "xlsx", "b2mml"])
def test_a_schedule_of_centuries(format):
    planned = as_planned(chain([20_000] * 30, calendar=EASTER_CALENDAR), start="2027-01-04T06:00")
    assert planned[3].steps[-1].ends_at.year > 2200
    assert_same_times(format, export_solution(format, *planned).content, planned[3].to_dict()["steps"])


@every_format
def test_work_after_the_year_9999_has_no_dates_or_is_refused(format):
    planned = as_planned(chain([1, 1e12, 1]))
    if format == "msproject":
        with pytest.raises(InputError, match=r'"c1" ends after the year 9999.*time_unit'):
            export_solution(format, *planned)
    else:
        assert names_and_times(format, export_solution(format, *planned).content)[2] == ("c2", None, None)


@every_format
def test_two_thousand_components_in_huge_steps_give_a_file_of_linear_size(format):
    def size(count):
        document = chain([1] * count)
        ids = [part["id"] for part in document["components"]]
        document["parallel_groups"] = [{"components": ids, "crews": count // 20}]
        content = export_solution(format, *as_planned(document)).content
        assert len(names_and_times(format, content)) == count
        return len(content)

    assert size(2000) < 11 * size(200)


@pytest.mark.parametrize(
    ("format", "media_type", "filename"),
    [
        ("csv", "text/csv; charset=utf-8", "WO-1042-solution-1.csv"),
        (
            "xlsx",
            "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            "WO-1042-solution-1.xlsx",
        ),
        ("b2mml", "application/xml", "WO-1042-solution-1.b2mml.xml"),
        ("msproject", "application/xml", "WO-1042-solution-1.msproject.xml"),
    ],
)
def test_media_types_and_file_names(format, media_type, filename, easter):
    file = export_solution(format, *easter, reference="WO-1042")
    assert (file.media_type, file.filename) == (media_type, filename)


def test_file_names_are_safe_in_a_header(easter, awkward_names):
    def filename(reference):
        return export_solution("csv", *easter, reference=reference).filename

    assert filename("轮毂") == filename(None) == "2.5-MW-wind-turbine-hub-solution-1.csv"
    assert filename("Größe/7") == "Grosse-7-solution-1.csv"
    for reference in [*awkward_names, "../../x", "x" * 500]:
        assert re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9.-]{0,80}", filename(reference))


def test_a_bad_format_or_start_is_named(easter):
    with pytest.raises(InputError, match=r'format: "xls" is not an export format; did you mean "xlsx"'):
        export_solution("xls", *easter)
    with pytest.raises(InputError, match='start: "Friday" is not an ISO 8601 time'):
        export_solution("csv", *easter, start="Friday")
