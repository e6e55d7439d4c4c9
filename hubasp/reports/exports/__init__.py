"""A solution, or a shop's schedule, as a file for a scheduler, an MES or a foreman."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime

from marshmallow import ValidationError

from hubasp.model import Model
from hubasp.plans.request import Request, settle_start
from hubasp.plans.result import Result, Solution
from hubasp.reports.exports.b2mml import plan_b2mml, shop_b2mml
from hubasp.reports.exports.handover import Handover
from hubasp.reports.exports.job import Written
from hubasp.reports.exports.msproject.plan import plan_msproject
from hubasp.reports.exports.msproject.shop import shop_msproject
from hubasp.reports.exports.shop_handover import ShopHandover
from hubasp.reports.exports.step_table import plan_csv, shop_csv
from hubasp.reports.exports.xlsx.plan import plan_xlsx
from hubasp.reports.exports.xlsx.shop import shop_xlsx
from hubasp.shop.result import Schedule
from hubasp.shop.types import Shop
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
    write_plan: Callable[[Handover], Written]
    write_shop: Callable[[ShopHandover], Written]
    media_type: str
    ending: str

    def file(self, written: Written, stem: str) -> ExportFile:
        return ExportFile(written.content, self.media_type, stem + self.ending, written.warnings)


EXPORT_FORMATS = {
    "csv": ExportFormat(plan_csv, shop_csv, "text/csv; charset=utf-8", ".csv"),
    "xlsx": ExportFormat(
        plan_xlsx, shop_xlsx, "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", ".xlsx"
    ),
    "b2mml": ExportFormat(plan_b2mml, shop_b2mml, "application/xml", ".b2mml.xml"),
    "msproject": ExportFormat(plan_msproject, shop_msproject, "application/xml", ".msproject.xml"),
}


def export_solution(
    format: str,
    model: Model,
    request: Request,
    result: Result,
    solution: Solution,
    *,
    reference: str | None = None,
    plan_id: str | None = None,
    start: datetime | str | None = None,
) -> ExportFile:
    """`reference` is the caller's order number, and `plan_id` the service's id of the plan.

    Another `start` moves the steps without planning again.
    """
    chosen = _format(format)
    begin = request.start if start is None else settle_start(model, _instant(start))
    handover = Handover(model, request.completed, result, solution, begin, reference, plan_id)
    stem = _plain(reference) or _plain(model.name) or "plan"
    return chosen.file(chosen.write_plan(handover), f"{stem}-solution-{solution.number}")


def export_schedule(
    format: str, shop: Shop, schedule: Schedule, *, reference: str | None = None
) -> ExportFile:
    """All orders of `shop`, from which `schedule` was made. `reference` is the caller's name for it."""
    chosen, stem = _format(format), _plain(reference) or _plain(shop.name) or "shop"
    return chosen.file(chosen.write_shop(ShopHandover(shop, schedule, reference)), f"{stem}-schedule")


def _format(name: str) -> ExportFormat:
    if name not in EXPORT_FORMATS:
        message = f"{show(name)} is not an export format; {suggest(name, EXPORT_FORMATS)}"
        raise InputError([Fault(("format",), message)])
    return EXPORT_FORMATS[name]


def _instant(start: datetime | str) -> datetime:
    try:
        return Instant().deserialize(start)
    except ValidationError as error:
        raise InputError(Fault(("start",), str(message)) for message in error.messages) from None


def _plain(text: str | None) -> str:
    decomposed = unicodedata.normalize("NFKD", (text or "").replace("ß", "ss"))
    unaccented = "".join(letter for letter in decomposed if not unicodedata.combining(letter))
    return "-".join(re.findall("[A-Za-z0-9]+(?:[.][0-9]+)?", unaccented))[:60].rstrip("-.")
