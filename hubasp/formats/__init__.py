"""Every way a model gets in. Each reader builds a document, which the one validation turns into a model."""

import re
from dataclasses import replace
from os import PathLike
from pathlib import Path, PurePath

from hubasp.examples import EXAMPLES
from hubasp.formats.document_builder import DocumentBuilder
from hubasp.formats.json_text import parse_json_text
from hubasp.formats.line_balancing import read_alb, read_in2
from hubasp.formats.sop import read_sop
from hubasp.formats.text import check_size, decode_or_guess
from hubasp.model import Model
from hubasp.validation import limits
from hubasp.validation.errors import InputError, show

MATRIX_DIRECTIONS = ("row-first", "column-first")
_SUFFIXES = {".json": "json", ".in2": "in2", ".alb": "alb", ".sop": "sop", ".csv": "table", ".tsv": "table"}
_ZIP_FILE = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


def load(
    path: str | PathLike[str],
    *,
    stations: int | None = None,
    matrix: str | None = None,
    encoding: str | None = None,
) -> Model:
    """Read a model from a file in any readable format, or an example such as `"example:hub"`.

    `stations` is the number of stations for a file that has none. `matrix` says which side of a precedence
    matrix goes on first, `"row-first"` or `"column-first"`. `encoding` names that of a text file.
    """
    file = EXAMPLES.get(str(path)) or Path(path)
    try:
        with file.open("rb") as stream:
            content = stream.read(limits.MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"{file} cannot be read: {error.strerror}") from error
    return read_model(content, file.name, stations=stations, matrix=matrix, encoding=encoding)


def read_model(
    content: bytes,
    filename: str,
    *,
    stations: int | None = None,
    matrix: str | None = None,
    encoding: str | None = None,
) -> Model:
    """The model in `content`, the bytes of a file called `filename`."""
    check_size(content)
    _check_options(stations, matrix)
    if content.startswith(_COMPOUND_FILE):
        raise InputError("the workbook is an old .xls or has a password; save it as .xlsx, without one")
    if content.startswith(_ZIP_FILE):
        from hubasp.formats.sheets import read_workbook  # openpyxl is slow to import

        builder = read_workbook(content, stations, matrix)
    else:
        builder = _read_text(content, PurePath(filename), stations, matrix, encoding)

    model = builder.finish()
    if stations in (None, len(model.stations)):
        return model
    unused = f"The file sets the stations itself, so --stations {stations} was not used."
    return replace(model, warnings=(*model.warnings, unused))


def _check_options(stations: int | None, matrix: str | None) -> None:
    if stations is not None and not (isinstance(stations, int) and 1 <= stations <= limits.MAX_STATIONS):
        raise InputError(
            f"--stations: {show(stations)} is out of range; use 1 to the limit of {limits.MAX_STATIONS}"
        )
    if matrix not in (None, *MATRIX_DIRECTIONS):
        raise InputError(f"--matrix: {show(matrix)} is not a direction; use row-first or column-first")


def _read_text(
    content: bytes, file: PurePath, stations: int | None, matrix: str | None, encoding: str | None
) -> DocumentBuilder:
    unreadable = None
    try:
        text, warnings = decode_or_guess(content, encoding)
    except InputError as error:
        # A benchmark file's data is ASCII, whatever its notes are written in.
        text, warnings, unreadable = content.decode("ascii", "replace"), [], error
    if not text.strip():
        raise InputError("the file is empty; give one that holds a model")
    kind = _SUFFIXES.get(file.suffix.lower()) or _recognise(text)
    if unreadable and (encoding or kind in ("json", "table")):
        raise unreadable
    if kind in ("in2", "alb"):
        return (read_in2 if kind == "in2" else read_alb)(text, stations)
    if kind == "table":
        from hubasp.formats.sheets import read_csv

        builder = read_csv(text, file.stem, stations, matrix)
    else:
        builder = read_sop(text) if kind == "sop" else DocumentBuilder(parse_json_text(text))
    builder.warnings[:0] = warnings
    return builder


def _recognise(text: str) -> str:
    """The format of a file whose name does not tell it."""
    head = text[:4096].lstrip().lower()
    if head.startswith(("{", "[")):
        return "json"
    if "<number of tasks>" in head:
        return "alb"
    if re.search(r"^ *edge_weight_section", head, re.MULTILINE):
        return "sop"
    return "in2" if re.match(r"[0-9]+ *[\r\n]\s*[0-9.]+ *[\r\n]", head) else "table"
