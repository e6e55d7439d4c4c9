"""Plans as a kind of job."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from hubasp import Result
from hubasp.reports.wording import describe_outcome
from service.context import Service
from service.store.jobs import Kind, StoredJob
from service.store.paging import Page, as_uuid
from service.store.tables import deliveries, fronts, plans, tallies

_JOB_KEYS = tuple(StoredJob.__annotations__)


@dataclass(frozen=True)
class StoredPlan(StoredJob):
    model_id: str
    model_version: int
    selected: dict[str, Any] | None

    # The order of the keys is released, and inheritance would put a plan's own fields last.
    first_keys = ("id", "model_id", "model_version", *_JOB_KEYS[1 : _JOB_KEYS.index("error")], "selected")


class _Plans(Kind[StoredPlan, Result]):
    name, stored = "plan", StoredPlan
    jobs, findings, deliveries, tallies = plans, fronts, deliveries, tallies
    set_later = (*Kind.set_later, "selected")

    def findings_row(self, found: Result) -> dict[str, Any]:
        """Steps are not stored: they follow from the model, the request and the solution."""
        return {
            "summary": found.to_dict(solutions=False),
            "history": [point.to_dict() for point in found.history],
            "solutions": [solution.to_dict(steps=False) for solution in found.solutions],
        }

    def figures(self, row: dict[str, Any]) -> dict[str, Any]:
        return {"evaluations": row["summary"]["evaluations"], "solutions": len(row["solutions"])}

    def failure(self, found: Result) -> dict[str, str] | None:
        if found.solutions:
            return None
        return {
            "code": "infeasible" if found.outcome == "infeasible" else "no_plan_in_time",
            "message": " ".join([describe_outcome(found), *(fact.message for fact in found.conflicts[:3])]),
        }


PLANS = _Plans()
get_plan = PLANS.get


def list_plans(
    service: Service, *, model_id: str | None = None, algorithm: str | None = None, **filters: Any
) -> Page[StoredPlan]:
    """`filters` are those of `Kind.page`."""
    own = [] if algorithm is None else [plans.c.algorithm == algorithm]
    if model_id is not None:
        own.append(plans.c.model_id == as_uuid(model_id))
    return PLANS.page(service, *own, **filters)


def prune_plans(service: Service, finished_before: datetime, *, keep_selected: bool = True) -> int:
    return PLANS.prune(service, finished_before, *([plans.c.selected.is_(None)] if keep_selected else []))
