"""What holds a plan's step back beyond the end of the step before it: a `wait`, or being `unbroken`."""

from collections.abc import Iterator
from datetime import datetime

from hubasp.calendars.working_time import WorkClock, longest_stretch
from hubasp.model import Model
from hubasp.model.component import Component
from hubasp.model.types import SECONDS_PER_UNIT, Check
from hubasp.plans.request import Completed
from hubasp.validation.errors import listing

_MOST_NAMED = 6


class Holds:
    """Tracks the waits of a plan's tasks, in their order. Times are seconds of work on the `clock`."""

    def __init__(self, model: Model, clock: WorkClock) -> None:
        self._clock, self._unit = clock, SECONDS_PER_UNIT[model.time_unit]
        self._longest = longest_stretch(model.calendar)
        # Unix times, by component id: when its wait is over, and when those of the checks before it are.
        self._waited: dict[str, int] = {}
        self._checked: dict[str, int] = {}

    def first_second(self, item: Component | Check, earliest: int) -> int:
        """Finds when a task can start: after the waits before it, and with room if it is `unbroken`."""
        over = [self._waited[id_] for id_ in item.after if id_ in self._waited]
        if isinstance(item, Component) and item.id in self._checked:
            over.append(self._checked[item.id])
        if over:
            earliest = self._clock.worked_by(max(over), earliest)
        seconds = self.unbroken_seconds(item)
        return self._clock.unbroken_from(earliest, seconds) if seconds else earliest

    def unbroken_seconds(self, item: Component | Check) -> int:
        """Returns how long a task must run without a break; 0 if it may pause, or fits no stretch."""
        seconds = round(item.time * self._unit) if item.unbroken and not item.unattended else 0
        return seconds if seconds <= self._longest else 0

    def ended(self, item: Component | Check, at: datetime | None) -> None:
        """Notes when a task's wait will be over, for the tasks that follow it."""
        if not (item.wait and at):  # after the year 9999, nothing that follows has a date either
            return
        over = round(at.timestamp()) + round(item.wait * self._unit)
        if isinstance(item, Component):
            self._waited[item.id] = over
        else:
            for id_ in item.before:
                self._checked[id_] = max(over, self._checked.get(id_, over))


def has_holds(model: Model) -> bool:
    """Tells whether any component or check has a `wait`, or is `unbroken` or `unattended`."""
    items: list[Component | Check] = [*model.components, *model.checks]
    return any(item.wait or item.unbroken or item.unattended for item in items)


def hold_warnings(model: Model, done: Completed) -> Iterator[str]:
    """Warns where the dated steps cannot honour `unbroken` or `wait`."""
    if not has_holds(model):
        return
    parts_done, checks_done = set(done.sequence), set(done.checks)
    left: list[Component | Check] = [part for part in model.components if part.id not in parts_done]
    left += [check for check in model.checks if check.id not in checks_done]
    unit, longest = SECONDS_PER_UNIT[model.time_unit], longest_stretch(model.calendar)

    unbroken = (item for item in left if item.unbroken and not item.unattended)
    if too_long := [item for item in unbroken if round(item.time * unit) > longest]:
        named = listing((f"{item.label} ({_time(model, item.time)})" for item in too_long), most=_MOST_NAMED)
        yield (
            f"The calendar has no more than {_time(model, longest / unit)} without a break, so the steps let "
            f"{named} pause, though marked `unbroken`. Lengthen a shift, or split the work."
        )
    awaited = {id_ for item in left for id_ in item.after} & parts_done
    waiting: list[Component | Check] = [part for part in model.components if part.id in awaited]
    waiting += [item for item in model.checks if item.id in checks_done and set(item.before) - parts_done]
    if waits := [f"{item.label} ({_time(model, item.wait)})" for item in waiting if item.wait]:
        named = listing(waits, most=_MOST_NAMED)
        yield (
            f"Completed work has no times, so the steps take the wait after {named} as over. "
            "If it is not, choose a later `start`."
        )


def _time(model: Model, value: float) -> str:
    return f"{value:,.10g} {model.time_unit}"
