"""CSV: one row for each component and check."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime

from hubasp.model import Model
from hubasp.reports.exports.handover import Handover
from hubasp.reports.exports.job import AnyJob, Job, Written
from hubasp.reports.exports.shop_handover import OrderJobs, ShopHandover
from hubasp.reports.wording import format_number, visible
from hubasp.shop.result import ScheduledTask

_DETAILS = ("station_name", "part_number", "quantity", "duration", "time_unit", "reference")
_PLAN_COLUMNS = (
    *("step", "kind", "id", "name", "station", "done", "start", "end", "starts_at", "ends_at"),
    *_DETAILS,
)
_SHOP_COLUMNS = (
    *(
        "order",
        "id",
        "kind",
        "name",
        "station",
        "done",
        "starts_at",
        "ends_at",
        "waited_for",
        "waited_for_id",
    ),
    *("product", "bay", "needs", "running", "step", "wait", *_DETAILS),
    *("order_due", "order_ends_at", "order_late_hours"),
)
# Where the comma is the decimal mark, Excel also starts a new cell at a semicolon or a line break.
_BEFORE_A_FORMULA = re.compile(r"^(?=[\t\r]|\s*[-=+@])|(?<=[;\n\r])(?=[-=+@])")


def plan_csv(handover: Handover) -> Written:
    stored = {"plan_id": handover.plan_id} if handover.plan_id else {}
    rows = (_row(job, handover.model, handover.reference) | stored for job in handover.jobs)
    return _write((*_PLAN_COLUMNS, *["direction"] * handover.model.has_approaches, *stored), rows)


def shop_csv(handover: ShopHandover) -> Written:
    rows = (_shop_row(own, job, handover.reference) for own in handover.orders for job in own.jobs)
    return _write((*_SHOP_COLUMNS, *["direction"] * handover.has_directions), rows)


def _write(columns: Sequence[str], rows: Iterable[Mapping[str, object]]) -> Written:
    text = io.StringIO(newline="")
    writer = csv.writer(text)
    writer.writerow(columns)
    writer.writerows([_cell(row[name]) for name in columns] for row in rows)
    # Without the byte-order mark, Excel reads the file in the local code page.
    return Written(text.getvalue().encode("utf-8-sig"))


def _row(job: AnyJob, model: Model, reference: str | None) -> dict[str, object]:
    return vars(job.row) | {
        "station_name": job.station and job.station.label,
        "part_number": job.part and job.part.part_number,
        "quantity": job.part and job.part.quantity,
        "duration": job.time,
        "time_unit": model.time_unit,
        "reference": reference,
        "direction": job.direction,
    }


def _shop_row(own: OrderJobs, job: Job[ScheduledTask], reference: str | None) -> dict[str, object]:
    cause = job.row.waited_for
    return _row(job, own.product.model, reference) | {
        "waited_for": cause and cause.kind,
        "waited_for_id": cause and cause.id,
        "product": own.order.product,
        "bay": own.row.bay,
        "needs": ", ".join(f"{resource.id}: {count}" for resource, count in job.needs),
        "running": job.running,
        "step": job.step,
        "wait": job.item.wait,
        "order_due": own.order.due,
        "order_ends_at": own.row.ends_at,
        "order_late_hours": own.row.late_hours,
    }


def _cell(value: object) -> object:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return format_number(value).replace(",", "")
    if isinstance(value, str):
        return _BEFORE_A_FORMULA.sub("'", visible(value, lines=True))
    return value.isoformat() if isinstance(value, datetime) else value
