from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from xlsxwriter import Workbook

from hubasp.validation import limits
from hubasp.validation.errors import TooLargeError
from tests.support.model_files import after, field, opened, read, refusal, repacked, saved, warning, xlsx

BOOK = xlsx({"Parts": [["id", "time"], [1, 2]]})
SHEET = "xl/worksheets/sheet1.xml"
FAR_CELL = b'<row r="50000"><c r="XFD50000"><v>1</v></c></row>'


def test_formulas_give_their_saved_values_also_an_empty_one():
    output = BytesIO()
    with Workbook(output) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["id", "time", "after"])
        sheet.write_number(1, 0, 1)
        sheet.write_formula(1, 1, "=3/2", None, 1.5)
        sheet.write_formula(1, 2, '=""', None, "EMPTY")
    model = read(repacked(output.getvalue(), SHEET, lambda xml: xml.replace(b"EMPTY", b"")))
    assert (field(model, "time"), after(model)) == ([1.5], {"1": []})


def test_wrongly_stated_dimensions_lose_nothing():
    assert read(repacked(BOOK, SHEET, lambda xml: xml.replace(b'"A1:B2"', b'"A1"'))) == read(BOOK)


def test_a_cell_far_away_is_only_a_warning():
    model = read(repacked(BOOK, SHEET, lambda xml: xml.replace(b"</sheetData>", FAR_CELL + b"</sheetData>")))
    assert len(model.components) == 1
    assert "XFD50000" in warning(model, "no heading")


def test_a_hidden_copy_yields_to_the_visible_sheet():
    book = opened(xlsx({"Old": [["id", "time"], [1, 9]], "New": [["id", "time"], [1, 2]]}))
    book["Old"].sheet_state, book.active = "hidden", 1
    assert read(saved(book)) == read(BOOK)


def test_the_unpacked_size_is_limited():
    output = BytesIO(BOOK)
    with ZipFile(output, "a", ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/media/large.bin", bytes(limits.MAX_UNPACKED_BYTES))
    with pytest.raises(TooLargeError, match="128 MiB unpacked"):
        read(output.getvalue())


def test_entities_are_not_expanded():
    declared = repacked(BOOK, SHEET, lambda xml: b'<!DOCTYPE a [<!ENTITY b "c">]>' + xml)
    assert "XML entities" in refusal(declared)


def test_other_kinds_of_file_get_their_remedy():
    output = BytesIO()
    with ZipFile(output, "w") as archive:
        archive.writestr("mimetype", "application/epub+zip")
    assert "is not an .xlsx, .xls or .ods workbook" in refusal(output.getvalue(), "a.epub")
    locked = b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le")
    assert "has a password" in refusal(locked, "a.xlsx")
    assert "the workbook is damaged" in refusal(BOOK[:-100], "a.xlsx")
    assert "the file is empty" in refusal(b"", "a.xlsx")
