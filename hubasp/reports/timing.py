"""When a plan finishes, where its time goes, and why its steps wait. All of it follows from the steps."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import groupby
from operator import attrgetter

from hubasp.calendars.working_time import work_clock
from hubasp.model import Model
from hubasp.model.component import Component
from hubasp.model.types import SECONDS_PER_UNIT, Check
from hubasp.plans.steps import Step
from hubasp.reports.wording import format_duration, format_instant, format_number
from hubasp.validation.errors import listing


@dataclass(frozen=True)
class TimedStep:
    """A step that is still to do. Times are working time; `ready` is when the steps before it have ended."""

    step: Step
    item: Component | Check
    start: float
    end: float
    ready: float
    ready_at: datetime | None


class Timing:
    def __init__(self, model: Model, steps: Sequence[Step]) -> None:
        """Find the first start and the last end of the steps that are still to do."""
        self._model, self._unit = model, SECONDS_PER_UNIT[model.time_unit]
        self.tasks = list(_tasks(model, steps))
        self.is_remainder = len(self.tasks) < len(steps)
        self.duration = max((task.end for task in self.tasks), default=0.0)
        starts = [task.step.starts_at for task in self.tasks if task.step.starts_at]
        ends = [task.step.ends_at for task in self.tasks if task.step.ends_at]
        self.starts_at = min(starts, default=None)
        self.finishes_at = max(ends, default=None) if len(ends) == len(self.tasks) else None

    @property
    def finish(self) -> str:
        """When the work is finished, in words."""
        if self.finishes_at:
            return format_instant(self.finishes_at, year=True)
        return "After the year 9999" if self.tasks else "All work is done"

    @property
    def parts(self) -> str:
        """Where the time goes, such as `87.9 h of assembly and 10 h of checks`."""
        longest: dict[str, dict[int, float]] = {"assembly": {}, "check": {}}
        for task in self.tasks:
            of_kind = longest[task.step.kind]
            worked = task.end - task.start if task.item.unattended else task.item.time  # breaks are no work
            of_kind[task.step.step] = max(worked, of_kind.get(task.step.step, 0.0))
        assembly, checks = (sum(by_step.values()) for by_step in longest.values())
        waits = (
            self.duration - assembly - checks if any(task.start > task.ready for task in self.tasks) else 0
        )
        named = {"assembly": assembly, "checks": checks, "waiting": waits}
        return listing(f"{self.time(value)} of {name}" for name, value in named.items() if value > 1e-6)

    def time(self, value: float) -> str:
        """A time with the model's unit, such as `2.5 h`."""
        return f"{format_number(value)} {self._model.time_unit}"

    def waits(self) -> dict[Step, str]:
        """Why a step starts later than the steps before it end, as in `Waits 4 h for Seal to cure...`."""
        held = [task for task in self.tasks if task.start > task.ready and task.step.starts_at]
        if not held or not self.starts_at:
            return {}
        clock = work_clock(self._model.calendar, round(self.starts_at.timestamp()))
        first = round(min(task.start for task in self.tasks) * self._unit)
        curing, sentences = self._curing(), {}
        for task in held:
            ready, start = (round(time * self._unit) - first for time in (task.ready, task.start))
            over, name = max(curing[task.step], default=(0, ""))
            cured = min(clock.worked_by(over, max(ready, 0)), start) if name else ready
            if not task.item.unbroken:
                cured = start  # whatever the rounding
            clauses = [
                (cured - ready, f"for {name} to cure or cool"),
                (start - cured, "because it may not pause, and a break is too near"),
            ]
            said = [f"{format_duration(seconds)} {why}" for seconds, why in clauses if seconds > 0]
            if said:
                sentences[task.step] = f"Waits {', then '.join(said)}"
        return sentences

    def _curing(self) -> dict[Step, list[tuple[int, str]]]:
        """For each step, the waits of its predecessors: the Unix time at which each is over, and the name."""
        of_part: dict[str, tuple[int, str]] = {}
        of_checks_before: dict[str, list[tuple[int, str]]] = defaultdict(list)
        found = {}
        for task in self.tasks:
            item, ends_at = task.item, task.step.ends_at
            found[task.step] = [of_part[id_] for id_ in item.after if id_ in of_part]
            if isinstance(item, Component):
                found[task.step] += of_checks_before[item.id]
            if not (item.wait and ends_at):
                continue
            wait = round(ends_at.timestamp()) + round(item.wait * self._unit), item.label
            if isinstance(item, Component):
                of_part[item.id] = wait
            else:
                for id_ in item.before:
                    of_checks_before[id_].append(wait)
        return found


def _tasks(model: Model, steps: Sequence[Step]) -> Iterator[TimedStep]:
    """The steps that are still to do, each with the time at which all earlier steps have ended."""
    checks = {check.id: check for check in model.checks}
    ready, ready_at = 0.0, None
    for _, together in groupby(steps, attrgetter("step")):
        before = ready, ready_at
        for step in together:
            if step.start is None or step.end is None:
                continue
            item = checks[step.id] if step.kind == "check" else model.component_by_id[step.id]
            yield TimedStep(step, item, step.start, step.end, *before)
            if step.end >= ready:
                ready, ready_at = step.end, step.ends_at
