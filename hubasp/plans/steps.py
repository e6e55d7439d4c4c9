"""A plan decoded into timed steps, with its parallel work and its checks."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from itertools import chain, repeat
from operator import itemgetter
from typing import Annotated, Any, Literal

from hubasp.calendars.working_time import WorkClock, plant_time, work_clock
from hubasp.model import Model, Plan
from hubasp.model.component import Component
from hubasp.model.types import SECONDS_PER_UNIT, Check
from hubasp.plans.request import Completed
from hubasp.plans.waits import Holds, has_holds
from hubasp.scoring.cut import Cuts
from hubasp.scoring.directions import choose_directions
from hubasp.scoring.objectives import DECIMALS
from hubasp.validation.memo import Memo
from hubasp.validation.records import Record, dump_record

_StepKind = Literal["assembly", "check"]
_Work = tuple[int, _StepKind, Component | Check, str | None, bool]  # its step, what, where, and if it is done
_Times = tuple[float | None, float | None, datetime | None, datetime | None]
_NO_TIMES = '"start": null, "end": null, "starts_at": null, "ends_at": null'


@dataclass(frozen=True)
class Step(Record):
    """One component or check. `start` and `end` are working time; a `done` row has no times.

    Working time also passes while nothing can be done, so waits and unbroken tasks leave gaps in it.
    `starts_at` and `ends_at` are in plant time, and None if they fall after the year 9999.
    """

    step: int
    kind: _StepKind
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
        """Returns the step as JSON has it, with `direction` only if the model has approaches."""
        return dump_record(self, without=("_directed",) if self._directed else ("_directed", "direction"))


def build_schedule(model: Model, plan: Plan, completed: Completed, start: datetime) -> tuple[Step, ...]:
    """Makes a step for each component and check. The remaining work begins at 0, which is `start`."""
    return StepMaker(model, completed, start).steps(plan)


class _Moment:
    """A point in working time, in each form that a step needs. The texts are JSON."""

    __slots__ = (
        "reached",
        "reached_text",
        "resumed",
        "resumed_text",
        "second",
        "shown",
        "shown_text",
        "time",
    )

    def __init__(self, clock: WorkClock, time: float, second: int) -> None:
        self.time, self.second, self.shown = time, second, round(time, DECIMALS)
        self.reached, self.resumed = reached, resumed = clock.around(second)
        self.shown_text = repr(self.shown)
        self.resumed_text = _instant_text(resumed)
        self.reached_text = self.resumed_text if reached is resumed else _instant_text(reached)


def _instant_text(instant: datetime | None) -> str:
    return f'"{instant.isoformat()}"' if instant else "null"


class StepMaker:
    """Times the steps of plans. The plans of one result share it, so that each date is worked out once."""

    def __init__(self, model: Model, completed: Completed, start: datetime) -> None:
        self._model, self._completed = model, completed
        self._clock = clock = work_clock(model.calendar, round(start.timestamp()))
        self._unit = unit = SECONDS_PER_UNIT[model.time_unit]
        # Rounding comes first, or a millionth of a second could carry a step over a weekend.
        self._moments = Memo[float, _Moment](lambda time: _Moment(clock, time, round(time * unit)))
        self._texts = Memo[str | None, str](json.dumps)
        self._has_holds, self._cuts = has_holds(model), Cuts(model)

    def steps(self, plan: Plan) -> tuple[Step, ...]:
        """Makes the timed steps of one plan."""
        rows, sides, directed = [], self._sides(plan), self._model.has_approaches
        for (number, kind, item, station, done), begin, end in self._timed(plan):
            ends_at = end.reached if end.second > begin.second else begin.resumed
            times: _Times = begin.shown, end.shown, begin.resumed, ends_at
            if done:
                times = None, None, None, None
            side = sides.get(item.id) if kind == "assembly" else None
            rows.append(Step(number, kind, item.id, item.label, station, done, *times, side, directed))
        return tuple(rows)

    def to_json(self, plan: Plan) -> str:
        """Writes the steps as `json.dumps` would, but many times faster. A front may have a million."""
        rows, sides, text, last = [], self._sides(plan), self._texts, ""
        for (number, kind, item, station, done), begin, end in self._timed(plan):
            if sides:
                last = f', "direction": {text[sides[item.id] if kind == "assembly" else None]}'
            what = (
                f'"step": {number}, "kind": "{kind}", "id": {text[item.id]}, '
                f'"name": {text[item.name or item.id]}, "station": {text[station]}'
            )
            if done:
                rows.append(f'{{{what}, "done": true, {_NO_TIMES}{last}}}')
            else:
                ends_at = end.reached_text if end.second > begin.second else begin.resumed_text
                rows.append(
                    f'{{{what}, "done": false, "start": {begin.shown_text}, "end": {end.shown_text}, '
                    f'"starts_at": {begin.resumed_text}, "ends_at": {ends_at}{last}}}'
                )
        return f"[{', '.join(rows)}]"

    def _sides(self, plan: Plan) -> dict[str, str | None]:
        """Chooses the side that each component comes from, if the model has approaches."""
        if not self._model.has_approaches:
            return {}
        return dict(zip(plan.sequence, choose_directions(self._model, plan.sequence), strict=True))

    def _timed(self, plan: Plan) -> Iterator[tuple[_Work, _Moment, _Moment]]:
        """Yields each piece of work with its beginning and its end, which mean nothing if it is done."""
        holds = Holds(self._model, self._clock) if self._has_holds else None
        moments, step = self._moments, 0
        now = step_begins = moments[0.0]
        for work in work_in_order(self._cuts, plan, self._completed):
            number, _, item, _, done = work
            if number != step:
                step, step_begins = number, now
            if done:
                begin = end = now
            elif holds:
                begin, end = self._held(holds, item, step_begins)
            else:
                begin, end = step_begins, moments[step_begins.time + item.time]
            yield work, begin, end
            if end.time > now.time:
                now = moments[end.time] if holds else end

    def _held(self, holds: Holds, item: Component | Check, begin: _Moment) -> tuple[_Moment, _Moment]:
        """Times a task that may have to wait for curing or for an unbroken stretch, or be unattended."""
        if (first := holds.first_second(item, begin.second)) > begin.second:
            begin = _Moment(self._clock, first / self._unit, first)
        end = self._moments[begin.time + item.time]
        if (seconds := holds.unbroken_seconds(item)) and end.second > first + seconds:
            end = _Moment(self._clock, end.time, first + seconds)  # rounding must not reach the break
        if item.unattended and begin.resumed and end.reached and end.second > first:
            over = round(begin.resumed.timestamp()) + round(item.time * self._unit)
            end = self._by_the_clock(begin, over, end)
        holds.ended(item, end.reached if end.second > first else begin.resumed)
        return begin, end

    def _by_the_clock(self, begin: _Moment, over: int, attended: _Moment) -> _Moment:
        """The end of an unattended task at the Unix time `over`, which may lie in a break."""
        second = self._clock.worked_by(over, begin.second)
        time = attended.time if second == attended.second else second / self._unit
        end = _Moment(self._clock, time, second)
        end.reached = plant_time(over, self._model.calendar.zone)
        end.reached_text = _instant_text(end.reached)
        return end


def work_in_order(cuts: Cuts, plan: Plan, completed: Completed) -> Iterator[_Work]:
    """Lists components and checks with their step numbers. A check follows the last of its `after`."""
    model, on = cuts.model, len(completed.sequence)
    numbers = cuts.step_numbers(plan, on)
    steps_done = numbers[on - 1] if on else 0
    parts = map(model.component_by_id.__getitem__, plan.sequence)
    done = chain(repeat(True, on), repeat(False))
    work: Iterator[_Work] = zip(numbers, repeat("assembly"), parts, plan.stations, done, strict=False)
    if not model.checks:
        return work

    step_of, checks_done = dict(zip(plan.sequence, numbers, strict=True)), set(completed.checks)
    checks: list[_Work] = []
    for check in sorted(model.checks, key=lambda check: check.id not in checks_done):
        due, is_done = max(map(step_of.__getitem__, check.after), default=0), check.id in checks_done
        checks.append(
            (min(due, steps_done) if is_done else max(due, steps_done), "check", check, None, is_done)
        )
    return _renumbered(sorted(chain(work, checks), key=itemgetter(0)))


def _renumbered(work: list[_Work]) -> Iterator[_Work]:
    """Gives each check a step number of its own, and shifts the later steps."""
    checks = 0
    for number, kind, item, station, done in work:
        checks += kind == "check"
        yield number + checks, kind, item, station, done
