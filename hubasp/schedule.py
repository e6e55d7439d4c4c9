"""A plan decoded into timed steps, with its parallel work and its checks."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal

from hubasp.model import Model, Plan
from hubasp.model.types import SECONDS_PER_UNIT, Check, Component
from hubasp.request import Completed
from hubasp.scoring.cut import cut_into_steps
from hubasp.scoring.objectives import DECIMALS
from hubasp.worktime import WorkClock

_Work = list[tuple[Component | Check, str | None]]  # what goes on together, and at which station


@dataclass(frozen=True)
class Step:
    """One component or check. `start` and `end` are working time; a `done` row has no times."""

    step: int
    kind: Literal["assembly", "check"]
    id: str
    name: str
    station: str | None
    done: bool
    start: float | None = None
    end: float | None = None
    starts_at: datetime | None = None
    ends_at: datetime | None = None

    def to_dict(self) -> dict[str, Any]:
        return {
            name: value.isoformat() if isinstance(value, datetime) else value
            for name, value in vars(self).items()
        }


def build_schedule(model: Model, plan: Plan, completed: Completed, start: datetime) -> tuple[Step, ...]:
    clock, unit = WorkClock(model.calendar, start), SECONDS_PER_UNIT[model.time_unit]
    rows, now = [], 0.0
    for number, (work, done) in enumerate(_in_order(model, plan, completed), start=1):
        for item, station in work:
            kind: Literal["assembly", "check"] = "check" if isinstance(item, Check) else "assembly"
            if done:
                rows.append(Step(number, kind, item.id, item.label, station, done))
                continue
            end = now + item.time
            times = round(now, DECIMALS), round(end, DECIMALS), *clock.span(now * unit, end * unit)
            rows.append(Step(number, kind, item.id, item.label, station, done, *times))
        if not done:
            now += max(item.time for item, _ in work)
    return tuple(rows)


def _in_order(model: Model, plan: Plan, completed: Completed) -> Iterator[tuple[_Work, bool]]:
    """Each step's work, and whether it is done. A check follows the step that completes its `after`."""
    steps = cut_into_steps(model, plan, len(completed.sequence))
    steps_done = sum(step.start < len(completed.sequence) for step in steps)
    step_number = {plan.sequence[at]: number for number, step in enumerate(steps, start=1) for at in step}

    checks_after = defaultdict(list)
    for check in model.checks:
        due = max((step_number[id_] for id_ in check.after), default=0)
        done = check.id in completed.checks
        checks_after[min(due, steps_done) if done else max(due, steps_done), done].append(check)

    for number, step in enumerate([range(0), *steps]):
        if step:
            parts: _Work = [(model.component_by_id[plan.sequence[at]], plan.stations[at]) for at in step]
            yield parts, number <= steps_done
        for done in (True, False):
            for check in checks_after.get((number, done), ()):
                yield [(check, None)], done
