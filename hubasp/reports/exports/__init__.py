"""A solution, or a shop's schedule, as a file for a scheduler, an MES or a foreman."""

import re
import unicodedata
from dataclasses import dataclass
from datetime import datetime
from pkgutil import resolve_name
from typing import TYPE_CHECKING

from marshmallow import ValidationError

from hubasp.model import Model
from hubasp.plans.request import Request, settle_start
from hubasp.plans.result import Result, Solution
from hubasp.validation.errors import Fault, InputError, show, suggest
from hubasp.validation.fields import Instant

if TYPE_CHECKING:
    from hubasp.shop.result import Schedule
    from hubasp.shop.types import Shop


@dataclass(frozen=True)
class ExportFile:
    """`filename` holds only ASCII letters, digits, dots and hyphens, so it is safe in any header."""

    content: bytes
    media_type: str
    filename: str
    warnings: tuple[str, ...] = ()  # what the format could not hold as it is


@dataclass(frozen=True)
class ExportFormat:
    """Its two writers are given by name, since they are slow to import and most commands need none."""

    plan_writer: str  # takes a `PlanContext`
    shop_writer: str  # takes a `ShopContext`
    media_type: str
    ending: str

    def file(self, writer: str, context: object, stem: str) -> ExportFile:
        """Import one of the two writers, run it, and name its file."""
        written = resolve_name(f"{__name__}.{writer}")(context)
        return ExportFile(written.content, self.media_type, stem + self.ending, written.warnings)


_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
EXPORT_FORMATS = {
    "csv": ExportFormat("step_table:plan_csv", "step_table:shop_csv", "text/csv; charset=utf-8", ".csv"),
    "xlsx": ExportFormat("xlsx.plan:plan_xlsx", "xlsx.shop:shop_xlsx", _XLSX, ".xlsx"),
    "b2mml": ExportFormat("b2mml:plan_b2mml", "b2mml:shop_b2mml", "application/xml", ".b2mml.xml"),
    "msproject": ExportFormat(
        "msproject.plan:plan_msproject", "msproject.shop:shop_msproject", "application/xml", ".msproject.xml"
    ),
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
    """One solution as a file. Another `start` moves the steps without planning again.

    `reference` is the caller's order number, and `plan_id` the service's id of the plan.
    """
    from hubasp.reports.exports.plan_context import PlanContext

    chosen = _format(format)
    begin = request.start if start is None else settle_start(model, _instant(start))
    context = PlanContext(model, request.completed, result, solution, begin, reference, plan_id)
    stem = _plain(reference) or _plain(model.name) or "plan"
    return chosen.file(chosen.plan_writer, context, f"{stem}-solution-{solution.number}")


def export_schedule(
    format: str, shop: "Shop", schedule: "Schedule", *, reference: str | None = None
) -> ExportFile:
    """All orders of `shop`, from which `schedule` was made. `reference` is the caller's name for it."""
    from hubasp.reports.exports.shop_context import ShopContext

    chosen, stem = _format(format), _plain(reference) or _plain(shop.name) or "shop"
    return chosen.file(chosen.shop_writer, ShopContext(shop, schedule, reference), f"{stem}-schedule")


def _format(name: str) -> ExportFormat:
    """The format of that name, or an `InputError` that suggests one."""
    if name not in EXPORT_FORMATS:
        message = f"{show(name)} is not an export format; {suggest(name, EXPORT_FORMATS)}"
        raise InputError([Fault(("format",), message)])
    return EXPORT_FORMATS[name]


def _instant(start: datetime | str) -> datetime:
    """The `start` that a caller gave, or an `InputError` that says what is wrong with it."""
    try:
        return Instant().deserialize(start)
    except ValidationError as error:
        raise InputError(Fault(("start",), str(message)) for message in error.messages) from None


def _plain(text: str | None) -> str:
    """The text as part of a file's name: at most 60 ASCII letters, digits, dots and hyphens."""
    decomposed = unicodedata.normalize("NFKD", (text or "").replace("ß", "ss"))
    unaccented = "".join(letter for letter in decomposed if not unicodedata.combining(letter))
    return "-".join(re.findall("[A-Za-z0-9]+(?:[.][0-9]+)?", unaccented))[:60].rstrip("-.")
