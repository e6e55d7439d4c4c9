"""`needs`, `wait`, `unbroken` and a check's `before` in tables, where such a heading may be foreign."""

from pathlib import Path

import pytest

from tests.support.model_files import field, lines, opened, read, refusal, saved, warning

VERSION_1 = Path(__file__).parents[1] / "workbook/every-field.version-1.xlsx"
OWN = lines("id,time (min),after,Wait,Needs / A,5,,30,gloves / B,7,A,,ladder")


def with_needs(cell):
    quoted = cell.replace('"', '""')
    return f'id,time (h),after,needs,wait,unbroken\nA,1,,"{quoted}",,\nB,2,A,,,'


def test_a_column_of_ones_own_stays_metadata_and_the_warning_says_how_to_read_it():
    model = read(OWN)
    assert (field(model, "wait"), field(model, "needs")) == ([0, 0], [{}, {}])
    assert model.components[0].metadata == {"Wait": "30", "Needs": "gloves"}
    assert "give --columns 'wait=$D'" in warning(model, '"Wait"')


def test_a_column_that_is_named_is_read_and_its_unit_is_told():
    model = read(OWN, columns="wait=$D,needs=Needs")
    assert (field(model, "wait"), field(model, "needs")) == ([30, 0], [{"gloves": 1}, {"ladder": 1}])
    assert "were read in min" in warning(model, "The waits")


def test_all_three_headings_together_are_no_chance():
    model = read(lines("id,time (h),after,NEEDS,Wait (min),unbroken / A,1,,crane,90,yes / B,2,A,,,"))
    part = model.components[0]
    assert (part.needs, part.wait, part.unbroken, model.warnings) == ({"crane": 1}, 1.5, True, ())


def test_a_day_of_waiting_has_24_hours_whatever_a_working_day_has():
    table = lines("id,Cure (days),time (days),after / A,2,1, / B,1 week,1,A")
    model = read(table, columns="wait=B", hours_per_day=8)
    assert (field(model, "time"), field(model, "wait")) == ([8, 8], [48, 168])


def test_own_columns_in_a_workbook_of_version_1_stay_ones_own():
    book = opened(VERSION_1.read_bytes())
    for title, heading in (("Components", "wait"), ("Stations", "needs"), ("Checks", "before")):
        column = book[title].max_column + 1
        book[title].cell(1, column, heading)
        book[title].cell(2, column, "10")
    model = read(saved(book), "a.xlsx")
    assert (model.components[0].wait, model.stations[0].needs, model.checks[0].before) == (0, {}, ())
    assert (model.components[0].metadata["wait"], model.stations[0].metadata["needs"]) == ("10", "10")
    assert "set workbook_version to 2" in warning(model, '"before"')


@pytest.mark.parametrize(
    "cell",
    ["fitters: 2, crane", "fitters=2; crane=1;", '"fitters":2\n“crane”', "fitters：2，crane"],  # noqa: RUF001
)
def test_the_ways_to_write_needs(cell):
    assert field(read(with_needs(cell)), "needs")[0] == {"fitters": 2, "crane": 1}


@pytest.mark.parametrize(
    ("cell", "reason"),
    [
        ("2 fitters", "write each resource and then its count"),
        ("2", "write each resource and then its count"),
        ("fitters: 1.5", "is not a list of needs"),
        ("fitters: 1,5", "is not a list of needs"),
        ("fitters: 2 crane: 1", "is not a list of needs"),
        ("crane, crane: 2", '"crane" is needed twice'),
    ],
)
def test_needs_that_are_unclear_are_refused_by_cell(cell, reason):
    [fault] = refusal(with_needs(cell)).splitlines()
    assert "cell D2 (needs)" in fault
    assert reason in fault


def test_unattended_is_read_beside_the_other_three_or_when_it_is_named():
    assert (
        read(lines("id,time (h),needs,wait,unbroken,Unattended / A,1,,,,yes / B,2,,,,"))
        .components[0]
        .unattended
    )
    alone = lines("id,time (h),Unattended / A,1,yes / B,2,")
    assert read(alone).components[0].metadata == {"Unattended": "yes"}
    assert read(alone, columns="unattended=C").components[0].unattended
