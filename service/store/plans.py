"""Plans as a kind of job."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from sqlalchemy import ColumnElement, Connection, exists, func, select

import hubasp
from hubasp import Progress, Result
from hubasp.reports.wording import describe_outcome
from service.context import Service
from service.errors import NotFoundError
from service.store.jobs import FINAL, JobKind, StoredJob
from service.store.models import load_model
from service.store.plan_filters import filtered_page, index_metadata
from service.store.tables import (
    choice_deliveries,
    choices,
    deliveries,
    fronts,
    model_versions,
    plans,
    tallies,
)

END_EVENTS = tuple(f"plan.{status}" for status in FINAL)
SELECTED_EVENT = "plan.selected"
_JOB_KEYS = tuple(StoredJob.__annotations__)
_MODEL_NAME = (
    select(model_versions.c.name)
    .filter_by(model_id=plans.c.model_id, version=plans.c.model_version)
    .scalar_subquery()
)


@dataclass(frozen=True)
class StoredPlan(StoredJob):
    """A plan as the API shows it. The plans that `parent_id` and `baseline` name may have been pruned.

    `callback_events` is None unless the caller has named them.
    """

    model_id: str
    model_version: int
    selected: dict[str, Any] | None
    current: bool
    parent_id: str | None
    previous: dict[str, Any] | None
    callback_events: list[str] | None
    baseline: dict[str, Any] | None

    # The order of the keys is released, and inheritance would put a plan's own fields last.
    first_keys = ("id", "model_id", "model_version", *_JOB_KEYS[1 : _JOB_KEYS.index("error")], "selected")

    @property
    def whole_request(self) -> dict[str, Any]:
        """The request with its `previous`, as `hubasp.solve` takes it."""
        return self.request | ({"previous": self.previous} if self.previous else {})

    @property
    def moved_from(self) -> dict[str, Any] | None:
        """The sequence and stations that `moved` counts against: the baseline's, or else `previous`."""
        return (
            {name: self.baseline[name] for name in ("sequence", "stations")}
            if self.baseline
            else self.previous
        )

    def wants(self, event: str) -> bool:
        """Whether the plan has a callback, and this event is among those that it gets."""
        events = END_EVENTS if self.callback_events is None else self.callback_events
        return super().wants(event) and event in events


class _Plans(JobKind[StoredPlan, Result]):
    name, stored = "plan", StoredPlan
    jobs, findings, deliveries, tallies = plans, fronts, deliveries, tallies
    titles = plans.c.reference, _MODEL_NAME
    set_later = (*JobKind.set_later, "selected")

    def __init__(self) -> None:
        super().__init__()
        self.when_queued["current"] = False

    @property
    def signing_key(self) -> ColumnElement[int]:
        """The key that gave the callback. For a replan, that may be the key of its parent."""
        return func.coalesce(plans.c.callback_key_id, plans.c.key_id)

    def add_parts(self, connection: Connection, job: StoredPlan) -> None:
        """Index the plan's metadata."""
        index_metadata(connection, job)

    def load_search(self, service: Service, job: StoredPlan) -> Callable[..., Result]:
        """Return `hubasp.solve` with the plan's model and request."""
        return partial(
            hubasp.solve, load_model(service, job.model_id, job.model_version), **job.whole_request
        )

    def is_worth_storing(self, progress: Progress, so_far: Result | None) -> bool:
        """Store any front, since an update does not say whether it has changed."""
        return bool(progress.solutions)

    def running_figures(self, progress: Progress, so_far: Result | None) -> dict[str, Any]:
        """Count the stored solutions, which may be fewer than the search has."""
        return {"solutions": len(so_far.solutions) if so_far else 0}

    def findings_row(self, found: Result) -> dict[str, Any]:
        """Store the front without steps: they follow from the model, the request and the solution."""
        return {
            "summary": found.to_dict(solutions=False),
            "history": [point.to_dict() for point in found.history],
            "solutions": [solution.to_dict(steps=False) for solution in found.solutions],
        }

    def figures(self, row: dict[str, Any]) -> dict[str, Any]:
        """Count the front's solutions, and the evaluations that it took."""
        return {"evaluations": row["summary"]["evaluations"], "solutions": len(row["solutions"])}

    def failure(self, found: Result) -> dict[str, str] | None:
        """Fail a plan without solutions, and say whether none exists or none was found in time."""
        if found.solutions:
            return None
        return {
            "code": "infeasible" if found.outcome == "infeasible" else "no_plan_in_time",
            "message": " ".join([describe_outcome(found), *(fact.message for fact in found.conflicts[:3])]),
        }

    def prunable(self, keep_selected: bool) -> list[ColumnElement[bool]]:
        """Keep selected plans, or at least those that owe a `plan.selected`.

        A current plan outlasts its order's other selected plans, so that none of those is left as the last.
        """
        plan, other = plans.c, plans.alias().c
        if keep_selected:
            return [plan.selected.is_(None)]
        superseded = exists().where(
            other.reference == plan.reference, other.id != plan.id, other.selected.is_not(None).is_(True)
        )
        owing = select(choices.c.plan_id).join(choice_deliveries)
        owing = owing.where(choice_deliveries.c.next_attempt_at.is_not(None))
        return [~(plan.current & superseded), plan.id.not_in(owing)]


PLANS = _Plans()
get_plan, list_plans = PLANS.get, partial(filtered_page, PLANS)


def signing_key_id(service: Service, plan_id: str) -> int:
    """Return the id of the key whose secret signs this plan's webhooks."""
    if not (row := service.db.row(select(PLANS.signing_key).where(plans.c.id == plan_id))):
        raise NotFoundError(f"The plan {plan_id} has just been deleted.")
    return int(row[0])
