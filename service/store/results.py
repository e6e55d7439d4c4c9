"""A plan's front: reading it back as the library's own types."""

from dataclasses import dataclass
from typing import Any

from sqlalchemy import select

from hubasp import Model, Result, Solution
from hubasp.model import Plan
from hubasp.plans.changes import moved_components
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
    """A stored plan with its model, request and result.

    `result` is the best so far while the plan runs, and None if there is none. The request's `previous` is
    what moves are counted against.
    """

    plan: StoredPlan
    model: Model
    request: Request
    result: Result | None

    @property
    def standing(self) -> Solution | None:
        """The selected solution, or else the recommended one."""
        if not (self.result and self.result.solutions):
            return None
        return self.solution("selected" if self.plan.selected else "recommended")

    def solution_like(self, plan: dict[str, Any] | None) -> Solution | None:
        """Finds the solution with this `sequence` and `stations`, once the numbers are final."""
        solutions = self.result.solutions if self.result and self.plan.is_final else ()
        return next((solution for solution in solutions if plan_fields(solution) == plan), None)

    def as_baseline(self, solution: Solution) -> dict[str, Any]:
        """Copies and names a solution, so that a replan can count its moves against it."""
        return {"plan_id": self.plan.id, "number": solution.number} | plan_fields(solution)

    def solution(self, which: str | int) -> Solution:
        """Finds the solution that `which` names: a number, `recommended` or `selected`."""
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


def plan_fields(plan: Plan | Solution) -> dict[str, Any]:
    """Writes a plan as `previous` and `adopt` take it."""
    return {"sequence": list(plan.sequence), "stations": list(plan.stations)}


def load_planned(service: Service, plan_id: str) -> Planned:
    """Reads a plan with its model and its front."""
    plan = get_plan(service, plan_id)
    model = load_model(service, plan.model_id, plan.model_version)
    request = parse_request(model, plan.request | {"previous": plan.moved_from})
    front = service.db.row(select(*fronts.c["summary", "history", "solutions"]).filter_by(plan_id=plan.id))
    return Planned(plan, model, request, rebuild_result(model, request, **front._asdict()) if front else None)


def list_solutions(service: Service, plan_id: str) -> list[dict[str, Any]]:
    """Reads the solutions as JSON, without steps. `moved` is worked out here, as it is for every page."""
    plan = get_plan(service, plan_id)
    solutions = _part_of_front(service, plan, "solutions")
    if before := plan.moved_from:
        for solution in solutions:
            after = Plan(solution["sequence"], solution["stations"])
            solution["moved"] = moved_components(Plan(**before), after)
    return solutions


def list_history(service: Service, plan_id: str) -> list[dict[str, Any]]:
    """Reads the points of a plan's convergence, as JSON."""
    return _part_of_front(service, get_plan(service, plan_id), "history")


def _part_of_front(service: Service, plan: StoredPlan, part: str) -> list[dict[str, Any]]:
    """Reads one column of a plan's front, which is empty until the search has stored one."""
    row = service.db.row(select(fronts.c[part]).filter_by(plan_id=plan.id))
    return list(row[0]) if row else []
