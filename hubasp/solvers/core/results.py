"""From a front of arrays to a `Result`. Nothing leaves before the plain scorer has checked it."""

import timeit
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from hubasp.model import Model, Plan
from hubasp.plans.evaluation import score_current_plan
from hubasp.plans.request import Request
from hubasp.plans.request_warnings import request_warnings
from hubasp.plans.result import Outcome, Result, Solution
from hubasp.scoring.objectives import score
from hubasp.scoring.rules import Violation, find_violations
from hubasp.solvers.core.front import Front, non_dominated_rows, scale_to_unit, thin
from hubasp.solvers.core.nearness import gaps, make_nearness
from hubasp.solvers.core.problem import Encoding, Floats, PlanArray
from hubasp.solvers.core.run import Run


class ResultMaker:
    def __init__(self, model: Model, request: Request, encoding: Encoding) -> None:
        self._model, self._request, self._encoding = model, request, encoding
        self._completed = len(request.completed.sequence)
        self._warnings = tuple(dict.fromkeys(request_warnings(model, request)))
        self._current = score_current_plan(model)
        previous, remaining = request.previous, encoding.component_ids
        self.nearness = make_nearness(model, previous, request.completed, remaining) if previous else None

    def current_plan_if_valid(self) -> PlanArray | None:
        """What remains of the shop's own plan, if it keeps the rules and the request."""
        if not self._model.current_plan or not self._current or self._current.objectives is None:
            return None
        array = self._encoding.encode(self._model.current_plan)
        return None if any(self._faults(self._encoding.decode(array))) else array

    def time_a_recheck(self, plan: PlanArray) -> float:
        return min(timeit.repeat(lambda: self._recheck(plan), number=1, repeat=2))

    def impossible(self, run: Run, conflicts: Sequence[Violation]) -> Result:
        return replace(self.make(run, run.front), outcome="infeasible", conflicts=tuple(conflicts))

    def make(self, run: Run, front: Front, proven: bool = False) -> Result:
        request = self._request
        checked: list[tuple[Plan, dict[str, float]]] = []
        warnings, kept = self._warnings, thin(front.values, request.max_solutions)
        if (steadiest := self._steadiest(front)) is not None:  # first, so that no thinning drops it
            kept = list(dict.fromkeys([steadiest, *kept]))[: request.max_solutions]
        for row in kept:
            if run.overdue and not proven and len(checked) >= len(request.objectives):
                warnings += (f"To end on time, the front was thinned to {len(checked)} plans.",)
                break
            checked.append(self._recheck(front.plans[row]))
        values = np.array([[own[name] for name in request.objectives] for _, own in checked])
        # The two scorers may round a last digit apart, and a proof holds only for the values that it saw.
        rows, proven = non_dominated_rows(values), proven and np.array_equal(values, front.values[kept])
        solutions = tuple(
            Solution(number, own, plan.sequence, plan.stations, self._model, request)
            for number, (plan, own) in enumerate((checked[row] for row in rows), start=1)
        )
        recommended = None
        if solutions:
            steady = self._steadiest(front.pick(kept[row] for row in rows))
            recommended = self._recommend(values[rows]) if steady is None else steady + 1
        outcome: Outcome = "optimal" if proven else "feasible" if solutions else "unknown"
        return Result(
            outcome=outcome,
            algorithm=request.algorithm,
            objectives=request.objectives,
            seed=request.seed,
            seconds=round(run.seconds, 3),
            evaluations=run.evaluations,
            recommended=recommended,
            front_size=len(front) - len(checked) + len(solutions),
            warnings=warnings,
            current_plan=self._current,
            conflicts=(),
            solutions=solutions,
            history=run.history(),
        )

    def _recheck(self, array: PlanArray) -> tuple[Plan, dict[str, float]]:
        plan = self._encoding.decode(array)
        if faults := list(self._faults(plan)):
            raise RuntimeError(f"{self._request.algorithm} made a plan that is not valid: {faults[0]}")
        return plan, score(self._model, plan, self._completed)

    def _faults(self, plan: Plan) -> Iterator[str]:
        yield from (violation.message for violation in find_violations(self._model, plan, self._completed))
        pinned, closed = self._request.pinned, set(self._request.closed_stations)
        if pinned or closed:
            for id_, station in list(zip(plan.sequence, plan.stations, strict=True))[self._completed :]:
                if station in closed or pinned.get(id_, station) != station:
                    yield f"the request keeps {id_} away from station {station}"

    def _steadiest(self, front: Front) -> int | None:
        """The row to recommend for its nearness. Priorities overrule all but the previous plan itself."""
        if not self.nearness or not len(front):
            return None
        row = int(gaps(self.nearness, front.plans).argmin())
        unchanged = self._encoding.decode(front.plans[row]) == self._request.previous
        return row if unchanged or not self._request.priorities else None

    def _recommend(self, values: Floats) -> int:
        """The least weighted sum of the scaled values; the lowest number on a tie, as without priorities."""
        weights = np.array([self._request.priorities.get(name, 0.0) for name in self._request.objectives])
        return int((scale_to_unit(values) @ (weights / (weights.max() or 1.0))).round(9).argmin()) + 1
