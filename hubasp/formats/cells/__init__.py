"""A workbook's sheets as their filled cells, whichever program saved it."""

from hubasp.formats.cells.grid import Sheet
from hubasp.validation.errors import InputError

_ZIP_FILE = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP_FILE, _COMPOUND_FILE))


def read_workbook(content: bytes, warnings: list[str]) -> list[Sheet]:
    """The sheets that hold anything."""
    try:
        return [sheet for sheet in _sheets(content, warnings) if sheet.rows]
    except (InputError, ImportError):
        raise
    except (
        Exception
    ) as error:  # zipfile, zlib, the XML parser, xlrd and calamine each fail in ways of their own
        raise InputError(
            "the workbook is damaged; open it in a spreadsheet program and save it again as .xlsx"
        ) from error


def _sheets(content: bytes, warnings: list[str]) -> list[Sheet]:
    # The libraries behind these are slow to import.
    from hubasp.formats.cells.archive import Archive
    from hubasp.formats.cells.ods import read_ods
    from hubasp.formats.cells.xls import read_xls
    from hubasp.formats.cells.xlsx import read_xlsx

    if content.startswith(_COMPOUND_FILE):
        return read_xls(content)
    archive = Archive(content)
    if "content.xml" in archive and b"opendocument.spreadsheet" in archive.read("mimetype"):
        return read_ods(archive, content)
    if "[Content_Types].xml" not in archive or "xl/workbook.bin" in archive:
        raise InputError("the file is not an .xlsx, .xls or .ods workbook; save it as one of those or as CSV")
    return read_xlsx(archive, warnings)
