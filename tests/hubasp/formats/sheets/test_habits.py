"""Shorthand, notes and merged cells, which people read at a glance."""

from io import BytesIO

import pytest
import xlsxwriter

from tests.support.model_files import after, field, opened, read, refusal, saved, warning, xlsx


@pytest.mark.parametrize(
    "cell", ["1-3", "1 – 3", "1..3", "1/2/3", "1, 2 and 3", "1 & 2-3", "['1', '2', '3']"]
)
def test_shorthand_for_a_list(cell):
    model = read(f'id,after,stations\n1,,1\n2,,1\n3,,1\n4,"{cell}","{cell}"\n')
    assert after(model)["4"] == ["1", "2", "3"]
    assert [station.id for station in model.stations] == ["1", "2", "3"]
    assert field(model, "stations")[3] == ("1", "2", "3")


def test_ids_that_look_like_shorthand_stay_whole():
    model = read("id,after,stations\n1,,1-2\n2,,1-3\n1-2,,A/B\n4,1-2,1-2\n")
    assert after(model)["4"] == ["1-2"]
    assert [station.id for station in model.stations] == ["1-2", "1-3", "A/B"]


def test_a_range_past_the_ids_is_refused():
    assert '"1-5" is not a component' in refusal("id,after\n1,\n2,1-5\n")


def test_spaces_and_commas_in_one_column_of_stations():
    model = read('id,stations\n1,prep main\n2,"main, final"\n')
    assert field(model, "stations") == [("prep", "main"), ("main", "final")]


def test_a_list_of_stations_that_became_a_number_is_no_station():
    assert "cell B3 (stations): 1.2 is not an id" in refusal(
        xlsx({"A": [["id", "stations"], [1, 1], [2, 1.2]]})
    )
    assert field(read(xlsx({"A": [["id", "stations"], [1, 1.1], [2, 1.2]]})), "stations") == [
        ("1.1",),
        ("1.2",),
    ]


def test_a_sheet_of_stations_with_only_their_ids():
    model = read(xlsx({"Components": [["id", "stations"], [1, "A B"]], "Stations": [["id"], ["B"], ["A"]]}))
    assert [station.id for station in model.stations] == ["B", "A"]


def test_section_titles_and_signatures_are_left_out_with_a_warning():
    model = read("Name,Hub,Time,10:00\nid,time\nPitch system,\n1,1\n2,2\n\nPrepared by QA,\n")
    assert field(model, "id") == ["1", "2"]
    assert '"Pitch system" in line 3 and "Prepared by QA" in line 7' in warning(model, "were left out")
    assert "has no time" in refusal("id,time\nHub body,1\nPitch bearing,\n")


@pytest.mark.parametrize(
    ("cell", "hours"),
    [
        ("01:30:00 AM", 1.5),
        ("12:15 AM", 0.25),
        ("1:00:00 PM", 13),
        ("0 days 02:00:00", 2),
        ("1 day, 2:30:00", 26.5),
    ],
)
def test_durations_as_other_programs_print_them(cell, hours):
    assert field(read(f'id,time\n1,"{cell}"\n'), "time") == [hours]


def test_american_shifts_and_dates_with_the_year_first():
    def calendar(start, end, holiday):
        shifts = [["days", "start", "end"], ["mon", start, end]]
        sheets = {"Components": [["id", "time"], [1, 1]], "Shifts": shifts, "Holidays": [["date"], [holiday]]}
        return read(xlsx(sheets)).calendar

    assert calendar("6 am", "2:30 PM", "2027/5/1") == calendar("06:00", "14:30", "2027-05-01")


def test_a_merged_cell_holds_for_every_row_that_it_spans():
    rows = [["id", "time", "stations"], [None, "min"], [1, 10, "A"], [2, 20], [3, 30], [4, 40, "B"]]
    book = opened(xlsx({"Parts": rows}))
    for cells in ("A1:A2", "C1:C2", "C3:C4"):
        book.active.merge_cells(cells)
    model = read(saved(book))
    assert field(model, "stations") == [("A",), ("A",), None, ("B",)]
    assert model.time_unit == "min"


def test_formulas_that_were_never_calculated_are_not_read_as_zero():
    def workbook(*results):
        output = BytesIO()
        with xlsxwriter.Workbook(output) as book:
            sheet = book.add_worksheet()
            sheet.write_row(0, 0, ["id", "time"])
            for row, result in enumerate(results, 1):
                sheet.write(row, 0, row)
                sheet.write_formula(row, 1, "=A2*2", None, result)
        return output.getvalue()

    assert "cell B2 (time): the formula has no saved value" in refusal(workbook(0, 0))
    assert field(read(workbook(2, 0)), "time") == [2, 0]
