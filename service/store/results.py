"""A plan's front: reading it back as the library's own types."""

from dataclasses import dataclass
from typing import Any

from sqlalchemy import select

from hubasp import Model, Result, Solution
from hubasp.plans.request import Request, parse_request
from hubasp.plans.result import rebuild_result
from hubasp.validation.errors import show
from service.context import Service
from service.errors import NotFoundError
from service.store.models import load_model
from service.store.plans import StoredPlan, get_plan
from service.store.tables import fronts


@dataclass(frozen=True)
class Planned:
    """`result` is the best so far while the plan runs, and None if there is none."""

    plan: StoredPlan
    model: Model
    request: Request
    result: Result | None

    def solution(self, which: str | int) -> Solution:
        """`which` is a number, `recommended` or `selected`."""
        if self.result is None or not self.result.solutions:
            raise NotFoundError(f"The plan has no solution; its status is {self.plan.status}.")
        if which == "selected" and not self.plan.selected:
            raise NotFoundError("No solution has been selected yet; select one, or ask for `recommended`.")
        named = {"recommended": self.result.recommended, "selected": (self.plan.selected or {}).get("number")}
        for solution in self.result.solutions:
            if str(solution.number) == str(named.get(str(which), which)):
                return solution
        raise NotFoundError(
            f"The plan has no solution {show(which)}; "
            f"use a number from 1 to {len(self.result.solutions)}, `recommended` or `selected`."
        )


def load_planned(service: Service, plan_id: str) -> Planned:
    plan = get_plan(service, plan_id)
    model = load_model(service, plan.model_id, plan.model_version)
    request = parse_request(model, plan.whole_request)
    front = service.db.row(select(*fronts.c["summary", "history", "solutions"]).filter_by(plan_id=plan.id))
    return Planned(plan, model, request, rebuild_result(model, request, **front._asdict()) if front else None)


def list_solutions(service: Service, plan_id: str) -> list[dict[str, Any]]:
    """As JSON has them, without steps."""
    return _part_of_front(service, plan_id, "solutions")


def list_history(service: Service, plan_id: str) -> list[dict[str, Any]]:
    return _part_of_front(service, plan_id, "history")


def _part_of_front(service: Service, plan_id: str, part: str) -> list[dict[str, Any]]:
    row = service.db.row(select(fronts.c[part]).where(fronts.c.plan_id == get_plan(service, plan_id).id))
    return list(row[0]) if row else []
