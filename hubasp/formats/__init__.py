"""Every way a model gets in. Each reader makes a `Draft`, which the one validation turns into a model."""

import re
from os import PathLike
from pathlib import Path, PurePath

from hubasp import limits
from hubasp.errors import InputError, show
from hubasp.formats.draft import Draft
from hubasp.formats.json_text import parse_json_text
from hubasp.formats.line_balancing import read_alb, read_in2
from hubasp.formats.sop import read_sop
from hubasp.formats.text import check_size, decode, decode_or_guess
from hubasp.model import Model

MATRIX_DIRECTIONS = ("row-first", "column-first")
_BENCHMARK_FORMATS = ("in2", "alb", "sop")


def load(
    path: str | PathLike[str],
    *,
    stations: int | None = None,
    matrix: str | None = None,
    encoding: str | None = None,
) -> Model:
    """Read a model from a file in any readable format.

    `stations` is the number of stations for a file that has none. `matrix` says which side of a precedence
    matrix goes on first, `"row-first"` or `"column-first"`. `encoding` names that of a text file.
    """
    file = Path(path)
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
    suffix = PurePath(filename).suffix.lower().lstrip(".")
    return _read_text(content, suffix, stations, encoding).finish()


def _check_options(stations: int | None, matrix: str | None) -> None:
    if stations is not None and not (isinstance(stations, int) and 1 <= stations <= limits.MAX_STATIONS):
        raise InputError(
            f"--stations: {show(stations)} is out of range; use 1 to the limit of {limits.MAX_STATIONS}"
        )
    if matrix not in (None, *MATRIX_DIRECTIONS):
        raise InputError(f"--matrix: {show(matrix)} is not a direction; use row-first or column-first")


def _read_text(content: bytes, suffix: str, stations: int | None, encoding: str | None) -> Draft:
    try:
        outline = decode(content, encoding)
    except InputError:
        if encoding:
            raise
        outline = content.decode("latin-1")  # enough for a benchmark file, whose data is ASCII
    match suffix if suffix in ("json", *_BENCHMARK_FORMATS) else _recognise(outline):
        case "in2":
            return read_in2(outline, stations)
        case "alb":
            return read_alb(outline, stations)
        case "sop":
            return read_sop(outline)
    text, warnings = decode_or_guess(content, encoding)
    return Draft(parse_json_text(text), warnings=warnings)


def _recognise(text: str) -> str:
    head = text[:4096].lstrip().lower()
    if head.startswith("{"):
        return "json"
    if "<number of tasks>" in head:
        return "alb"
    if re.search(r"^edge_weight_section", head, re.MULTILINE):
        return "sop"
    return "in2" if re.match(r"[0-9]+\s*[\r\n]\s*[0-9.]+\s*[\r\n]", head) else "table"
