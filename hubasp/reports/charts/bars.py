"""Charts of horizontal bars: the line balance and the quality losses."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from hubasp.model import Model, Plan
from hubasp.plans.result import Solution
from hubasp.reports.charts.stations import holdings, load
from hubasp.reports.wording import format_number

Chart = dict[str, Any]
ROWS_PER_SHEET = 40  # what fits a printed page


def balance(model: Model, solution: Solution) -> list[Chart]:
    """Each station's components end to end, against the cycle time."""
    rows = []
    cycle_time = solution.objectives["cycle_time"]
    for id_, parts in holdings(model, Plan(solution.sequence, solution.stations)).items():
        station, bars, end = model.station_by_id[id_], [], 0.0
        role = "key" if cycle_time and math.isclose(load(parts), cycle_time, abs_tol=1e-6) else "work"
        for part in parts:
            start, end = end, end + part.time
            tip = [part.label, f"{_time(model, part.time)} at {station.label}"]
            bars.append({"start": start, "end": end, "role": role, "text": part.label, "tip": tip})
        rows.append({"label": station.label, "bars": bars, "note": _time(model, end)})
    sheets = _sheets(rows, f"Work at the station ({model.time_unit})")
    return [sheet | {"limit": cycle_time} for sheet in _on_one_scale(sheets)]


def quality_losses(losses: Sequence[Mapping[str, Any]]) -> list[Chart]:
    """Each process's share of the quality loss. `losses` is the ranking in a model's analysis."""
    rows = []
    for process in losses:
        name, share, key = process["name"] or process["id"], f"{process['degree']:.1%}", process["key"]
        tip = [name, f"Loss {format_number(round(process['loss'], 2))}, {share} of the total"]
        bar = {"start": 0, "end": 100 * process["degree"], "role": "key" if key else "work", "tip": tip}
        rows.append({"label": name, "bars": [bar], "note": f"{share}, key" if key else share})
    return _on_one_scale(_sheets(rows, "Share of the quality loss (%)"))


def _sheets(rows: list[dict[str, Any]], axis: str) -> list[Chart]:
    """The rows as charts of about equal size that each fit a page."""
    if not rows:
        return []
    size = math.ceil(len(rows) / math.ceil(len(rows) / ROWS_PER_SHEET))
    return [
        {"kind": "bars", "axis": axis, "rows": rows[first : first + size]}
        for first in range(0, len(rows), size)
    ]


def _on_one_scale(sheets: list[Chart]) -> list[Chart]:
    """The charts with one length for their axes."""
    reaches = (bar["end"] for s in sheets for row in s["rows"] for bar in row["bars"])
    span = max(reaches, default=0) or 1
    return [sheet | {"span": span} for sheet in sheets]


def _time(model: Model, value: float) -> str:
    return f"{format_number(value)} {model.time_unit}"
