"""Rows that are no tasks, and tasks that only look like them."""

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from hubasp.formats.workbook import write_workbook
from hubasp.model import parse_model
from tests.support.model_files import field, lines, opened, read, saved, tasks, warning, xlsx

CODES = "id,time (s),after / A,10, / B,20,A"
NAMES = "name,time (s),after / Frame,10, / Axle,20,Frame / Wheel,5,Axle"
PROJECT = "ID,Name,Duration,Predecessors"


@pytest.mark.parametrize(
    ("table", "ids", "left_out"),
    [
        (f"{CODES} / Subtotal,30, / C,5,B / Grand total,35, / Takt time,60,", "A B C", [4, 6, 7]),
        (f"{CODES} / Välisumma,30, / C,5,B", "A B C", [4]),
        (f"{CODES} / ,30,", "A B", [4]),
        (f"{CODES} / Orders a day,400,", "A B", [4]),
        (f"{NAMES} / Yhteensä,35, / Operators,3,", "Frame Axle Wheel", [5, 6]),
        ("id,time (s),after / Total,30, / A,10, / B,20,A", "A B", [2]),
        ("id,name,time (s) / 1,Frame,10 / 2,Axle,20 / 3,Total,30", "1 2", [4]),
        ("id,name,time (s) / A,Mechanical, / 1,Frame,4 / B,Electrical, / 2,Cable,1", "1 2", [2, 4]),
        ("name,time (s),after / Frame,4, / Electrical,, / Cable,1,Frame", "Frame Cable", [3]),
    ],
)
def test_totals_and_sections_are_left_out_and_named(table, ids, left_out):
    model = read(lines(table))
    assert field(model, "id") == ids.split()
    assert [n for n in range(1, 9) if f"line {n}" in warning(model, "left out")] == left_out


@pytest.mark.parametrize(
    "table",
    [
        f"{CODES} / C,25,",
        f"{CODES} / Total,30,B",
        f"{NAMES} / Label,3,",
        "id,name,time (s),after / 1,Frame,10, / 2,Total station check,20,1 / 3,Cycle test,30,",
        "id,time (s),after / 1,5, / 1.1,2,1 / 1.2,3,1.1",
    ],
)
def test_tasks_that_look_like_totals_stay(table):
    model = read(lines(table))
    assert (len(model.components), model.warnings) == (table.count(" / "), ())


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ("name,time (s) / Frame,10 / Axle,20 / Cover,30", '"Cover" in line 4'),
        (f"{CODES} / C,30,", '"C" in line 4'),
        (f"{CODES} / CT,45,", '"CT" in line 4'),
        ("No,time (s) / 1,9 / 1.1,2 / 1.2,3", "--columns outline=A"),
        (f"{PROJECT} / 1,Drive,5 hrs, / 2,Shaft,2 hrs, / 3,Gear,3 hrs,2", '"Drive" in line 2'),
    ],
)
def test_a_row_in_doubt_stays_with_a_warning(table, said):
    model = read(lines(table))
    assert len(model.components) == 3
    assert said in warning(model, "were read as tasks")


@pytest.mark.parametrize(
    "table",
    [
        f"{PROJECT},Summary / 1,Drive,5 h,,Yes / 2,Shaft,2 h,,No / 3,Gear,3 h,2,No / 4,Lid,1 h,1,No",
        f"{PROJECT},WBS / 1,Drive,,,1 / 2,Shaft,2 h,,1.1 / 3,Gear,3 h,2,1.2 / 4,Lid,1 h,1,2",
        f"{PROJECT} / 1,Drive,5 h, / 2,   Shaft,2 h, / 3,   Gear,3 h,2 / 4,Lid,1 h,1",
    ],
)
def test_a_summary_stands_for_its_tasks(table):
    assert tasks(read(lines(table))) == "2=2 3=3<2 4=1<2<3 h"


def test_nested_summaries_pass_their_predecessors_down():
    table = lines("No,time (h),after / 1,1, / 2,7,1 / 2.1,3, / 2.1.1,3, / 2.1.2,2, / 2.2,4,2.1 / 3,1,2")
    model = read(table.replace("2,7,1", "2,,1"))
    assert tasks(model) == "1=1 2.1.1=3<1 2.1.2=2<1 2.2=4<2.1.1<2.1.2<1 3=1<2.1.1<2.1.2<2.2 h"
    assert len(read(table, columns="outline=-").components) == 7


def test_what_is_struck_through_is_left_out_and_the_order_kept():
    book = opened(xlsx({"A": [["id", "time (s)", "after"], [1, 1], [2, 2, 1], [3, 3, 2], [4, 4], [5, 5, 4]]}))
    book["A"]["A3"].font = book["A"]["C6"].font = Font(strike=True)
    book["A"]["C5"] = CellRichText([TextBlock(InlineFont(strike=True), "1, "), "3"])
    model = read(saved(book))
    assert tasks(model) == "1=1 3=3<1 4=4<3 5=5 s"
    assert "row 3" in warning(model, "now waits for that row's predecessors")
    assert warning(model, '"1," in sheet "A", cell C5 is struck through')


def test_a_component_called_total_comes_back_from_a_workbook():
    times = {"a": 1, "b": 2, "Total": 3}
    model = parse_model({"components": [{"id": id_, "time": time} for id_, time in times.items()]})
    assert read(write_workbook(model), "a.xlsx") == model
