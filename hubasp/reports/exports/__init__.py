"""A solution as a file for a scheduler, an MES or a foreman."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime

from marshmallow import ValidationError

from hubasp.model import Model
from hubasp.plans.request import Request, settle_start
from hubasp.plans.result import Result, Solution
from hubasp.reports.exports.b2mml import write_b2mml
from hubasp.reports.exports.handover import Handover
from hubasp.reports.exports.msproject import msproject_warnings, write_msproject
from hubasp.reports.exports.step_table import write_csv
from hubasp.reports.exports.xlsx import write_xlsx
from hubasp.validation.errors import Fault, InputError, show, suggest
from hubasp.validation.fields import Instant


@dataclass(frozen=True)
class ExportFile:
    """`filename` holds only ASCII letters, digits, dots and hyphens, so it is safe in any header."""

    content: bytes
    media_type: str
    filename: str
    warnings: tuple[str, ...] = ()  # what the format could not hold as it is


@dataclass(frozen=True)
class ExportFormat:
    write: Callable[[Handover], bytes]
    media_type: str
    ending: str
    warnings: Callable[[Handover], list[str]] = lambda _: []


EXPORT_FORMATS = {
    "csv": ExportFormat(write_csv, "text/csv; charset=utf-8", ".csv"),
    "xlsx": ExportFormat(
        write_xlsx, "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", ".xlsx"
    ),
    "b2mml": ExportFormat(write_b2mml, "application/xml", ".b2mml.xml"),
    "msproject": ExportFormat(write_msproject, "application/xml", ".msproject.xml", msproject_warnings),
}


def export_solution(
    format: str,
    model: Model,
    request: Request,
    result: Result,
    solution: Solution,
    *,
    reference: str | None = None,
    start: datetime | str | None = None,
) -> ExportFile:
    """`reference` is the caller's order number. Another `start` moves the steps without planning again."""
    if format not in EXPORT_FORMATS:
        message = f"{show(format)} is not an export format; {suggest(format, EXPORT_FORMATS)}"
        raise InputError([Fault(("format",), message)])
    chosen = EXPORT_FORMATS[format]
    begin = request.start if start is None else settle_start(model, _instant(start))
    handover = Handover(model, request.completed, result, solution, begin, reference)
    stem = _plain(reference) or _plain(model.name) or "plan"
    filename = f"{stem}-solution-{solution.number}{chosen.ending}"
    return ExportFile(chosen.write(handover), chosen.media_type, filename, tuple(chosen.warnings(handover)))


def _instant(start: datetime | str) -> datetime:
    try:
        return Instant().deserialize(start)
    except ValidationError as error:
        raise InputError(Fault(("start",), str(message)) for message in error.messages) from None


def _plain(text: str | None) -> str:
    decomposed = unicodedata.normalize("NFKD", (text or "").replace("ß", "ss"))
    unaccented = "".join(letter for letter in decomposed if not unicodedata.combining(letter))
    return "-".join(re.findall("[A-Za-z0-9]+(?:[.][0-9]+)?", unaccented))[:60].rstrip("-.")
