"""What every export is written from."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from hubasp.model import Model, Plan
from hubasp.model.component import Component
from hubasp.model.types import SECONDS_PER_UNIT, Check, Station
from hubasp.plans.request import Completed
from hubasp.plans.result import Result, Solution
from hubasp.plans.steps import Step, build_schedule


@dataclass(frozen=True)
class Job:
    """A step with what the model says about it. A check has no `part` and no `station`."""

    step: Step
    part: Component | None
    station: Station | None
    after: tuple[str, ...]
    time: float  # in the model's unit
    seconds: int  # the same, rounded


@dataclass(frozen=True)
class Handover:
    model: Model
    completed: Completed
    result: Result
    solution: Solution
    start: datetime
    reference: str | None

    @property
    def product(self) -> str:
        return self.model.name or "Assembly plan"

    @property
    def title(self) -> str:
        order = f"{self.reference}: " if self.reference else ""
        return f"{order}{self.product}, solution {self.solution.number}"

    @cached_property
    def jobs(self) -> list[Job]:
        plan = Plan(self.solution.sequence, self.solution.stations)
        checks = {check.id: check for check in self.model.checks}
        steps = build_schedule(self.model, plan, self.completed, self.start)
        return [self._job(step, checks) for step in steps]

    @property
    def starts_at(self) -> datetime | None:
        """None if no work remains."""
        return next((job.step.starts_at for job in self.jobs if not job.step.done), None)

    @property
    def ends_at(self) -> datetime | None:
        """None if no work remains, or if it ends after the year 9999."""
        ends = [job.step.ends_at for job in self.jobs if not job.step.done]
        return None if None in ends else max(filter(None, ends), default=None)

    def _job(self, step: Step, checks: Mapping[str, Check]) -> Job:
        part = self.model.component_by_id[step.id] if step.kind == "assembly" else None
        item = part or checks[step.id]
        station = None if step.station is None else self.model.station_by_id[step.station]
        return Job(
            step,
            part,
            station,
            item.after,
            item.time,
            round(item.time * SECONDS_PER_UNIT[self.model.time_unit]),
        )
