"""From a front of arrays to a `Result`. Nothing leaves before it has been rechecked."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hubasp.model import Model
from hubasp.plans.evaluation import score_current_plan
from hubasp.plans.request import Request
from hubasp.plans.request_warnings import request_warnings
from hubasp.plans.result import Outcome, Result, Solution
from hubasp.scoring.rules import Violation
from hubasp.solvers.core.front import Front, non_dominated_rows, scale_to_unit, thin
from hubasp.solvers.core.nearness import gaps, make_nearness
from hubasp.solvers.core.problem import Encoding, Floats, PlanArray
from hubasp.solvers.core.recheck import Recheck
from hubasp.solvers.core.run import Run


class ResultMaker:
    """Makes the results of one request, during the search and after it."""

    def __init__(self, model: Model, request: Request, encoding: Encoding) -> None:
        self._model, self._request, self._encoding = model, request, encoding
        self._recheck = Recheck(model, request, encoding.component_ids)
        self._warnings = tuple(dict.fromkeys(request_warnings(model, request)))
        self._current = score_current_plan(model)
        previous, remaining = request.previous, encoding.component_ids
        self.nearness = make_nearness(model, previous, request.completed, remaining) if previous else None

    def current_plan_if_valid(self) -> PlanArray | None:
        """Return what remains of the model's current plan, if it keeps the rules and the request."""
        if not self._model.current_plan or not self._current or self._current.objectives is None:
            return None
        array = self._encoding.encode(self._model.current_plan)
        return None if any(self._recheck.faults(self._encoding.decode(array))) else array

    def impossible(self, run: Run, conflicts: Sequence[Violation]) -> Result:
        """Make the result that says that there is no plan, and why."""
        return replace(self.make(run, run.front), outcome="infeasible", conflicts=tuple(conflicts))

    def make(self, run: Run, front: Front, proven: bool = False) -> Result:
        """Thin the front, recheck the plans that are kept, and recommend one of them."""
        request = self._request
        kept = thin(front.values, request.max_solutions)
        if (nearest := self._nearest(front)) is not None:  # first, so that no thinning drops it
            kept = list(dict.fromkeys([nearest, *kept]))[: request.max_solutions]
        checked = list(self._recheck.scored([front.plans[row] for row in kept]))
        values = np.array([[scores[name] for name in request.objectives] for _, scores in checked])
        # The two scorers may round a last digit apart, and a proof holds only for the values that it saw.
        rows, proven = non_dominated_rows(values), proven and np.array_equal(values, front.values[kept])
        solutions = tuple(
            Solution(number, scores, plan.sequence, plan.stations, self._model, request)
            for number, (plan, scores) in enumerate((checked[row] for row in rows), start=1)
        )
        recommended = None
        if solutions:
            nearest = self._nearest(front.pick(kept[row] for row in rows))
            recommended = self._recommend(values[rows]) if nearest is None else nearest + 1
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
            warnings=self._warnings,
            current_plan=self._current,
            conflicts=(),
            solutions=solutions,
            history=run.history(),
        )

    def _nearest(self, front: Front) -> int | None:
        """Find the row that is nearest to the previous plan. With priorities, only that very plan counts."""
        if not self.nearness or not len(front):
            return None
        row = int(gaps(self.nearness, front.plans).argmin())
        unchanged = self._encoding.decode(front.plans[row]) == self._request.previous
        return row if unchanged or not self._request.priorities else None

    def _recommend(self, values: Floats) -> int:
        """Give the number of the solution with the least weighted sum of scaled values; ties go low."""
        weights = np.array([self._request.priorities.get(name, 0.0) for name in self._request.objectives])
        return int((scale_to_unit(values) @ (weights / (weights.max() or 1.0))).round(9).argmin()) + 1
