"""What every export of a plan is written from."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from hubasp.model import Model, Plan
from hubasp.plans.request import Completed
from hubasp.plans.result import Result, Solution
from hubasp.plans.steps import Step, build_schedule
from hubasp.reports.exports.job import Job, ProductIndex


@dataclass(frozen=True)
class PlanContext:
    model: Model
    completed: Completed
    result: Result
    solution: Solution
    start: datetime
    reference: str | None
    plan_id: str | None = None  # only a plan of the service has one

    @property
    def product(self) -> str:
        return self.model.name or "Assembly plan"

    @property
    def title(self) -> str:
        """The reference, the product and the solution's number, as a heading."""
        order = f"{self.reference}: " if self.reference else ""
        return f"{order}{self.product}, solution {self.solution.number}"

    @cached_property
    def jobs(self) -> list[Job[Step]]:
        """The solution's steps from `start` on, each with what the model says about it."""
        plan = Plan(self.solution.sequence, self.solution.stations)
        product = ProductIndex(self.model)
        steps = build_schedule(self.model, plan, self.completed, self.start)
        return [product.job(step, step.step, direction=step.direction) for step in steps]

    @property
    def starts_at(self) -> datetime | None:
        """The first start of the remaining work, if there is any."""
        return min(filter(None, (job.row.starts_at for job in self.jobs)), default=None)

    @property
    def ends_at(self) -> datetime | None:
        """The last end of the remaining work, unless there is none or it is after the year 9999."""
        ends = [job.row.ends_at for job in self.jobs if not job.row.done]
        return None if None in ends else max(filter(None, ends), default=None)
