import codecs
import re

from hubasp.reports.exports import export_solution
from tests.support.export_readers import csv_rows
from tests.support.schedules import as_planned, chain


def test_a_row_has_the_fields_of_a_step_and_what_a_foreman_needs(easter):
    content = export_solution("csv", *easter, reference="WO-1042").content
    assert content.startswith(codecs.BOM_UTF8 + b"step,kind,id,name,")
    assert csv_rows(content)[1] == {
        "step": "2",
        "kind": "assembly",
        "id": "2",
        "name": "Pitch reducer",
        "station": "2",
        "done": "false",
        "start": "1.5",
        "end": "5",
        "starts_at": "2027-03-26T08:30:00+01:00",
        "ends_at": "2027-03-26T12:30:00+01:00",
        "station_name": "Station 2",
        "part_number": "PR-2500",
        "quantity": "3",
        "duration": "3.5",
        "time_unit": "h",
        "reference": "WO-1042",
    }


def test_done_rows_have_no_times(replan):
    rows = csv_rows(export_solution("csv", *replan).content)
    assert [(row["done"], row["start"], row["ends_at"]) for row in rows[:4]] == [("true", "", "")] * 4
    assert (rows[4]["done"], rows[4]["start"]) == ("false", "0")


def test_numbers_have_no_exponent_and_no_separator():
    rows = csv_rows(export_solution("csv", *as_planned(chain([0.00001, 12345]))).content)
    assert [row["duration"] for row in rows] == ["0.00001", "12345"]


def test_no_cell_is_a_formula_whichever_sign_splits_the_row(awkward):
    rows = csv_rows(export_solution("csv", *awkward, reference="=A1").content)
    assert not [
        cell for row in rows for cell in row.values() if re.search(r"^\s*[-=+@]|[;\n][-=+@]|^\t", cell)
    ]
    names = {row["name"] for row in rows}
    assert {"轮毂体", "Blattlager größer", "'=1+1", "two\nlines", 'it\'s, "so"', "bell␇"} <= names
