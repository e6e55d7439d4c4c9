"""A small file that unfolds to far more than any model is refused, with the limit and the remedy."""

from datetime import date, datetime, time
from struct import pack

import pytest

from hubasp import InputError
from hubasp.formats import File, make_options, read_files
from hubasp.formats.cells import read_workbook
from hubasp.formats.cells.grid import column_name
from hubasp.formats.options import Caller
from hubasp.formats.reading import Reading
from hubasp.shop.formats import read_shop
from hubasp.validation import limits
from hubasp.validation.errors import TooLargeError
from tests.support.model_files import after, read, refusal, tasks
from tests.support.raw_workbooks import (
    TASKS,
    compound,
    ods_cell,
    ods_row,
    raw_ods,
    raw_xls,
    raw_xlsx,
    record,
    xls_cell,
    xls_stream,
    xlsx_rows,
)

ONE = "<c><v>1</v></c>"
MANY = [["id", "time"], *([str(id_), "1"] for id_ in range(1, 2001))]
CELLS, ENTRIES = "cells for a file of its size", "rows, texts, styles and merged ranges for a file"
OUTSIDE = "1,048,576 rows and 16,384 columns"


@pytest.fixture
def low_limits(monkeypatch):
    """So that files past them are quick to write."""
    monkeypatch.setattr(limits, "MAX_CELLS", 5_000)
    monkeypatch.setattr(limits, "MAX_WORKBOOK_ENTRIES", 1_000)
    monkeypatch.setattr(limits, "MAX_MATRIX_CELLS", 100_000)


def merged_columns(count):
    rows = f"<row>{ONE * count}</row>" + f"<row>{ONE}</row>" * 500
    ranges = (f'<mergeCell ref="{name}1:{name}1048576"/>' for name in map(column_name, range(count)))
    return raw_xlsx(rows, after="".join(ranges))


TOO_MUCH = {
    "sheets of one part": (
        lambda: raw_xlsx(sheets=dict.fromkeys(range(400), ""), shares_part=True),
        "256 sheets",
    ),
    "a row of blanks": (lambda: raw_xlsx(f"<row>{'<c/>' * 500_000}</row>"), "16,384 cells in a row"),
    "blanks past counting": (lambda: raw_xlsx("<c/>" * 12_000_001), "12,000,000 XML elements"),
    "rows of blanks": (lambda: raw_xlsx(f"<row>{'<c/>' * 9_000}</row>" * 2), CELLS),
    "filled cells": (lambda: raw_xlsx(f"<row>{ONE * 100}</row>" * 200), CELLS),
    "blank rows": (lambda: raw_xlsx("<row/>" * 9_000), ENTRIES),
    "shared texts": (lambda: raw_xlsx(texts="<si/>" * 9_000), ENTRIES),
    "runs of text": (lambda: raw_xlsx(texts=f"<si>{'<r/>' * 20_000}</si>"), CELLS),
    "styles": (lambda: raw_xlsx(styles=f"<cellXfs>{'<xf/>' * 9_000}</cellXfs>"), ENTRIES),
    "defined names": (lambda: raw_xlsx(book="<definedName/>" * 20_000), CELLS),
    "column ranges": (lambda: raw_xlsx(after=f"<cols>{'<col/>' * 20_000}</cols>"), CELLS),
    "merged ranges": (lambda: raw_xlsx(after='<mergeCell ref="A1:B2"/>' * 9_000), ENTRIES),
    "merged cells": (lambda: merged_columns(100), CELLS),
    "a far row": (lambda: raw_xlsx(f'<row r="{10**12}">{ONE}</row>'), OUTSIDE),
    "a far column": (lambda: raw_xlsx('<row><c r="ZZZ1"><v>1</v></c></row>'), OUTSIDE),
    "a long text": (lambda: raw_xlsx(xlsx_rows([["a " * 100_000]])), "131,072 characters in a cell"),
    "ods sheets": (lambda: raw_ods(*[ods_row("")] * 256), "256 sheets"),
    "ods repeated cells": (lambda: raw_ods(ods_row(ods_cell(times=16_000), 200)), CELLS),
    "ods repeated rows": (lambda: raw_ods(ods_row(ods_cell(), 4_000)), ENTRIES),
    "ods far cell": (lambda: raw_ods(ods_row("", 10**9) + ods_row(ods_cell())), OUTSIDE),
    "ods blanks": (lambda: raw_ods(ods_row("<table-cell/>" * 9_000)), CELLS),
    "ods spaces": (lambda: raw_ods(ods_row(ods_cell('a<s c="1000000000"/>b'))), "characters in a cell"),
    "ods repeated text": (lambda: raw_ods(ods_row(ods_cell("a" * 100_000, 2_000))), "128 MiB unpacked"),
    "xls sheets": (lambda: raw_xls(*[b""] * 256), "256 sheets"),
    "xls far cells": (lambda: raw_xls(xls_cell(65_535, 255)), CELLS),
    "xls styles": (lambda: raw_xls(book=record(0xE0) * 100_000), "100,000 styles"),
}


@pytest.mark.usefixtures("low_limits")
@pytest.mark.parametrize("reader", [read, read_shop], ids=["model", "shop"])
@pytest.mark.parametrize(("make", "limit"), TOO_MUCH.values(), ids=TOO_MUCH)
def test_a_workbook_past_a_limit_is_refused(make, limit, reader):
    with pytest.raises(TooLargeError, match=f"past the limit of .*{limit}.*; copy only the sheets"):
        reader(make(), "a")


@pytest.mark.parametrize(
    "content",
    [
        raw_xlsx(shares_part=True),
        raw_xls(b"", shares_records=True),
        compound(xls_stream(), loops=True),
        raw_xls(book=record(0xFC, pack("<iiHBi", 1, 2**31 - 1, 1, 4, -8) + b"a")),
        raw_ods(ods_row(ods_cell(), -1)),
    ],
    ids=[
        "one part",
        "the same records",
        "a loop of sectors",
        "a text of negative length",
        "a negative repeat",
    ],
)
def test_a_workbook_that_would_be_read_over_and_over_is_damaged(content):
    assert "the workbook is damaged" in refusal(content)


@pytest.mark.parametrize(
    "content",
    [
        raw_xlsx(sheets={"Tasks": xlsx_rows(TASKS)} | dict.fromkeys(range(255), xlsx_rows([["a note"]]))),
        raw_xlsx("<row>" + '<c s="0" t="n"><f>1</f><v>1</v></c>' * 16_384 + "</row>"),
        raw_xlsx(f'<row>{ONE * 2}</row><row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'),
        raw_xlsx(book='<definedName name="old" hidden="1">#REF!</definedName>' * 150_000),
        raw_ods(ods_row('<table-cell number-columns-repeated="16384"/>', 1_048_576)),
        raw_xls(record(0x7D, pack("<6H", 0, 255, 0, 0, 0, 0)) * 1_000, book=record(0x18, b"no formula")),
    ],
    ids=["256 sheets", "a full row", "the last cell", "old names", "blank to the end", "names and columns"],
)
def test_what_spreadsheet_programs_leave_in_a_workbook_is_no_obstacle(content):
    assert tasks(read(content)) == "a=1 b=2 h"


@pytest.mark.usefixtures("low_limits")
def test_a_matrix_may_have_more_cells_than_the_size_of_its_file_allows():
    rows = (
        f"<row>{'<c><v>0</v></c>' * at}{ONE}{'<c><v>0</v></c>' * (299 - at)}</row>" for at in range(1, 300)
    )
    content = raw_xlsx(sheets={"Precedence": "".join(rows) + f"<row>{'<c><v>0</v></c>' * 300}</row>"})
    assert len(content) < 300 * 300 / 10
    assert after(read(content))["300"] == ["299"]


@pytest.mark.usefixtures("low_limits")
def test_files_that_are_read_together_share_the_limits():
    content = raw_ods(ods_row(ods_cell("a note", 100), 40))
    assert tasks(read(content)) == "a=1 b=2 h"
    with pytest.raises(TooLargeError, match=CELLS):
        read_files([File(content, "a.ods"), File(content, "b.ods")], make_options(Caller.API), Reading())


def test_ods_cells_of_every_kind():
    cells = [
        ('value-type="percentage" value="0.5"', "50%", 0.5),
        ('value-type="boolean" boolean-value="true"', "WAHR", True),
        ('value-type="date" date-value="2027-03-01"', "1.3.27", date(2027, 3, 1)),
        (
            'value-type="date" date-value="2027-03-01T06:30:00"',
            "",
            datetime.fromisoformat("2027-03-01T06:30"),
        ),
        ('value-type="time" time-value="PT01H30M00S"', "1:30:00", time(1, 30)),
        ('value-type="time" time-value="PT36H00M00S"', "36:00:00", "PT36H00M00S"),
        (
            'value-type="string"',
            'a<s c="2"/><span>b</span></p><annotation><p>c</p></annotation><p>d',
            "a  b\nd",
        ),
    ]
    row = "".join(f"<table-cell {about}><p>{shown}</p></table-cell>" for about, shown, _ in cells)
    [read_row] = read_workbook(raw_ods(ods_row(row)), [])[1].rows
    assert list(read_row.cells.values()) == [value for *_, value in cells]


def book(**sheets):
    return raw_xlsx(sheets={name: xlsx_rows(rows) for name, rows in sheets.items()})


def text(rows):
    return "\n".join(map(",".join, rows))


LONG_TABLES = {
    "columns": (
        lambda: text([["id", "time", *(f"h{n}" for n in range(3_000))], *TASKS[1:]]),
        "3,000 columns",
    ),
    "columns of links": (lambda: text([["id", *["after"] * 201], ["a", "b"], ["b"]]), "200 columns"),
    "ranges of ids": (
        lambda: text([["id", "time", "after"], *([*row, "1;2-2000"] for row in MANY[1:])]),
        "200,000",
    ),
    "pairs": (lambda: book(Components=MANY, Precedence=[["from", "to"], ["1-999", "1000-2000"]]), "100,000"),
    "contacts": (
        lambda: book(Components=MANY, Connections=[["component", "touches"], *[["1", "2-2000"]] * 101]),
        "200,000",
    ),
    "levels": (
        lambda: text([["id", "time", "outline level"], *([str(n), "1", str(n)] for n in range(999))]),
        "50 levels",
    ),
    "a far mark": (
        lambda: raw_xlsx(sheets={"Precedence": f'<row>{ONE * 2}</row><row r="999999">{ONE}</row>'}),
        "2,000",
    ),
}


@pytest.mark.parametrize(("make", "limit"), LONG_TABLES.values(), ids=LONG_TABLES)
def test_a_table_that_unfolds_past_a_limit_is_refused(make, limit):
    assert f"past the limit of {limit}" in refusal(make())


def test_a_shop_counts_its_headings_for_each_product():
    products = [[f"p{number}"] for number in range(1_000)]
    components = [["product", "id", *(f"h{n}" for n in range(300))], *([*row, "a"] for row in products)]
    content = book(
        Orders=[["id", "product"], ["o", "p0"]], Products=[["id"], *products], Components=components
    )
    with pytest.raises(InputError, match="for each product, are past the limit of 250,000 cells"):
        read_shop(content, "a.xlsx")
