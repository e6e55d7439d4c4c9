"""A workbook's sheets as their filled cells, whichever program saved it."""

from hubasp.formats.cells.budget import ReadingBudget
from hubasp.formats.cells.grid import Sheet
from hubasp.validation.errors import InputError

_ZIP_FILE = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    """Whether the file begins as an `.xlsx`, `.ods` or `.xls` file does."""
    return content.startswith((_ZIP_FILE, _COMPOUND_FILE))


def read_workbook(content: bytes, warnings: list[str], budget: ReadingBudget | None = None) -> list[Sheet]:
    """The sheets that hold anything. Files that are read together share a `budget`."""
    budget = budget or ReadingBudget(len(content))
    try:
        sheets = [sheet for sheet in _sheets(content, warnings, budget) if sheet.rows]
    except (InputError, ImportError, MemoryError):
        raise
    except Exception as error:  # zipfile, zlib, the XML parser and xlrd each fail in ways of their own
        raise InputError(
            "the workbook is damaged; open it in a spreadsheet program and save it again as .xlsx"
        ) from error
    budget.cells.spend(sum(sheet.count_merged_cells() for sheet in sheets))
    return sheets


def _sheets(content: bytes, warnings: list[str], budget: ReadingBudget) -> list[Sheet]:
    """All sheets, read by the reader that the content calls for."""
    # The libraries behind these are slow to import.
    from hubasp.formats.cells.archive import Archive
    from hubasp.formats.cells.ods import read_ods
    from hubasp.formats.cells.xls import read_xls
    from hubasp.formats.cells.xlsx import read_xlsx

    if content.startswith(_COMPOUND_FILE):
        return read_xls(content, budget)
    archive = Archive(content, budget)
    if "content.xml" in archive and archive.has_text("mimetype", b"opendocument.spreadsheet"):
        return read_ods(archive)
    if "[Content_Types].xml" not in archive or "xl/workbook.bin" in archive:
        raise InputError("the file is not an .xlsx, .xls or .ods workbook; save it as one of those or as CSV")
    return read_xlsx(archive, warnings)
