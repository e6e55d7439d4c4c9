"""A plan decoded into timed steps, with its parallel work and its checks."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from operator import itemgetter
from typing import Annotated, Any, Literal

from hubasp.calendars.working_time import work_clock
from hubasp.model import Model, Plan
from hubasp.model.component import Component
from hubasp.model.types import SECONDS_PER_UNIT, Check
from hubasp.plans.request import Completed
from hubasp.plans.waits import Holds, has_holds
from hubasp.scoring.cut import cut_into_steps
from hubasp.scoring.directions import choose_directions
from hubasp.scoring.objectives import DECIMALS
from hubasp.validation.records import Record, dump_record

_Kind = Literal["assembly", "check"]
_Work = list[tuple[Component | Check, str | None]]  # what goes on together, and at which station


@dataclass(frozen=True)
class Step(Record):
    """One component or check. `start` and `end` are working time; a `done` row has no times.

    Working time also passes while nothing can be done, so waits and unbroken tasks leave gaps in it.
    `starts_at` and `ends_at` are in plant time, and None if they fall after the year 9999.
    """

    step: int
    kind: _Kind
    id: str
    name: str
    station: str | None
    done: bool
    start: Annotated[float | None, "Working time, in the model's unit."] = None
    end: float | None = None
    starts_at: datetime | None = None
    ends_at: datetime | None = None
    direction: Annotated[str | None, "The side that it comes from. Only if the model has approaches."] = None
    _directed: bool = field(default=False, repr=False, compare=False)

    def to_dict(self) -> dict[str, Any]:
        return dump_record(self, without=("_directed",) if self._directed else ("_directed", "direction"))


def build_schedule(model: Model, plan: Plan, completed: Completed, start: datetime) -> tuple[Step, ...]:
    """One row for each component and check. The remaining work begins at 0, which is `start`."""
    clock, unit = work_clock(model.calendar, round(start.timestamp())), SECONDS_PER_UNIT[model.time_unit]
    holds = Holds(model, clock) if has_holds(model) else None
    rows, now, shown_now = [], 0.0, 0.0
    directed = model.has_approaches
    chosen = choose_directions(model, plan.sequence, len(completed.sequence)) if directed else ()
    sides = dict(zip(plan.sequence, chosen, strict=False))
    for number, (kind, work, done) in enumerate(steps_in_order(model, plan, completed), start=1):
        if done:
            for item, station in work:
                side = sides.get(item.id) if kind == "assembly" else None
                rows.append(
                    Step(number, kind, item.id, item.label, station, done, *[None] * 4, side, directed)
                )
            continue
        # Rounding comes first, or a millionth of a second could carry a step over a weekend.
        step_begins, step_second = (now, shown_now), round(now * unit)
        (begin, shown_begin), first_second, starts_at = step_begins, step_second, clock.resumes(step_second)
        for item, station in work:
            if holds:
                first_second = holds.first_second(item, step_second)
                begin, shown_begin = step_begins
                if first_second > step_second:
                    begin, shown_begin = first_second / unit, round(first_second / unit, DECIMALS)
                starts_at = clock.resumes(first_second)
            end = begin + item.time
            last_second = round(end * unit)
            if holds and (seconds := holds.unbroken_seconds(item)):
                last_second = min(last_second, first_second + seconds)  # rounding must not reach the break
            ends_at = clock.reaches(last_second) if last_second > first_second else starts_at
            if holds:
                holds.ended(item, ends_at)
            shown_end = round(end, DECIMALS)
            times = shown_begin, shown_end, starts_at, ends_at
            side = sides.get(item.id) if kind == "assembly" else None
            rows.append(Step(number, kind, item.id, item.label, station, done, *times, side, directed))
            if end > now:
                now, shown_now = end, shown_end
    return tuple(rows)


def steps_in_order(model: Model, plan: Plan, completed: Completed) -> Iterator[tuple[_Kind, _Work, bool]]:
    """Each step's kind and work, and if it is done. A check follows the step that completes its `after`."""
    steps = cut_into_steps(model, plan, len(completed.sequence))
    steps_done = sum(step.start < len(completed.sequence) for step in steps)
    step_number = {plan.sequence[at]: number for number, step in enumerate(steps, start=1) for at in step}

    checks_after, checks_done = defaultdict(list), set(completed.checks)
    for check in model.checks:
        due = max((step_number[id_] for id_ in check.after), default=0)
        done = check.id in checks_done
        checks_after[min(due, steps_done) if done else max(due, steps_done)].append((check, done))

    for number, step in enumerate([range(0), *steps]):
        if step:
            parts: _Work = [(model.component_by_id[plan.sequence[at]], plan.stations[at]) for at in step]
            yield "assembly", parts, number <= steps_done
        if number in checks_after:  # those that are done come first
            for check, done in sorted(checks_after[number], key=itemgetter(1), reverse=True):
                yield "check", [(check, None)], done
