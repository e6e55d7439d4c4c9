"""A plan's remaining steps as the data of one Gantt chart. Times are seconds from its left edge."""

from collections import Counter
from collections.abc import Sequence
from datetime import date, datetime
from typing import Any

from hubasp.calendars.shift_times import ShiftTimes
from hubasp.calendars.shifts import AROUND_THE_CLOCK, DAY
from hubasp.calendars.step_function import StepFunction
from hubasp.model import Model
from hubasp.model.types import SECONDS_PER_UNIT, Calendar
from hubasp.plans.steps import Step
from hubasp.reports.charts.time_axis import clock_offsets
from hubasp.reports.timing import TimedStep, Timing
from hubasp.reports.wording import format_instant, format_number

_LONGEST_ON_DATES = 3_660 * DAY  # past that, the shifts would be most of the page, and too thin to see
_MARGIN = 1.06  # room for the last bar's label


def gantt(model: Model, steps: Sequence[Step]) -> dict[str, Any] | None:
    """On dates if the model has a calendar, and else in working time. None if every step is done."""
    timing, unit = Timing(model, steps), SECONDS_PER_UNIT[model.time_unit]
    if not timing.tasks:
        return None
    dates = _dates(model.calendar, timing)

    def at(time: float, instant: datetime | None) -> float:
        if not dates:
            return time * unit
        return round(instant.timestamp()) - dates["origin"] if instant else 0

    parallel, waits, rows = parallel_steps(steps), timing.waits(), []
    # A wait runs by the clock, so it has no length in working time unless the two are the same.
    shows_curing = bool(dates) or model.calendar == Calendar()
    for task in timing.tasks:
        step = task.step
        station = model.station_by_id[step.station].label if step.station else None
        rows.append(
            {
                "label": f"{step.step}. {step.name}",
                "note": station or "Check",
                "role": "check" if step.kind == "check" else "parallel" if step.step in parallel else "work",
                "start": at(task.start, step.starts_at),
                "end": at(task.end, step.ends_at),
                "held": at(task.ready, task.ready_at) if step in waits else None,
                "curing": task.item.wait * unit if shows_curing else 0,
                "text": " + ".join(map(timing.time, [task.item.time, *filter(None, [task.item.wait])])),
                "tip": [*_about(timing, task, station, dated=bool(dates)), waits.get(step)],
            }
        )
    in_working_time = {"span": _MARGIN * timing.duration * unit or unit, "unit": [model.time_unit, unit]}
    return (dates or in_working_time) | {"rows": rows}


def parallel_steps(steps: Sequence[Step]) -> set[int]:
    return {number for number, size in Counter(step.step for step in steps).items() if size > 1}


def _dates(calendar: Calendar, timing: Timing) -> dict[str, Any] | None:
    if calendar == Calendar() or not timing.starts_at or not timing.finishes_at:
        return None
    origin = round(timing.starts_at.timestamp())
    span = max(round(_MARGIN * (timing.finishes_at.timestamp() - origin)), 60)
    if span > _LONGEST_ON_DATES or timing.finishes_at.year >= date.max.year - 1:
        return None
    laid_out = ShiftTimes(calendar, origin, origin + span)
    shifts = laid_out.staffing(calendar.shifts or AROUND_THE_CLOCK)
    return {
        "origin": origin,
        "span": span,
        "offsets": list(clock_offsets(calendar.zone, origin, origin, origin + span)),
        "working": (StepFunction.of_values(shifts.times, shifts.values > 0).times - origin).tolist(),
    }


def _about(timing: Timing, task: TimedStep, station: str | None, *, dated: bool) -> list[str]:
    step = task.step
    lines = [step.name, f"Step {step.step}" + (f", at {station}" if station else ", a check")]
    if step.direction:
        lines.append(f"Comes from {step.direction}")
    if dated and step.starts_at and step.ends_at:
        lines.append(f"{format_instant(step.starts_at)} to {format_instant(step.ends_at)}")
    lines.append(f"{format_number(task.start)} to {timing.time(task.end)} of working time")
    if task.item.wait:
        lines.append(f"Then {timing.time(task.item.wait)} to cure or cool")
    return lines
