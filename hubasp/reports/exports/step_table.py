"""CSV: one row for each component and check."""

import csv
import io
import re

from hubasp.reports.exports.handover import Handover, Job
from hubasp.reports.wording import format_number, visible

_COLUMNS = (
    *("step", "kind", "id", "name", "station", "done", "start", "end", "starts_at", "ends_at"),
    *("station_name", "part_number", "quantity", "duration", "time_unit", "reference"),
)
# Where the comma is the decimal mark, Excel also starts a new cell at a semicolon or a line break.
_BEFORE_A_FORMULA = re.compile(r"^(?=[\t\r]|\s*[-=+@])|(?<=[;\n\r])(?=[-=+@])")


def write_csv(handover: Handover) -> bytes:
    text = io.StringIO(newline="")
    writer = csv.DictWriter(text, _COLUMNS)
    writer.writeheader()
    writer.writerows(
        {name: _cell(value) for name, value in _row(handover, job).items()} for job in handover.jobs
    )
    # Without the byte-order mark, Excel reads the file in the local code page.
    return text.getvalue().encode("utf-8-sig")


def _row(handover: Handover, job: Job) -> dict[str, object]:
    return job.step.to_dict() | {
        "station_name": job.station and job.station.label,
        "part_number": job.part and job.part.part_number,
        "quantity": job.part and job.part.quantity,
        "duration": job.time,
        "time_unit": handover.model.time_unit,
        "reference": handover.reference,
    }


def _cell(value: object) -> object:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return format_number(value).replace(",", "")
    if isinstance(value, str):
        return _BEFORE_A_FORMULA.sub("'", visible(value, lines=True))
    return value
