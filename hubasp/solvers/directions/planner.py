"""The subsolvers that plan by runs: one for the fewest changes, and one for the rest of the front."""

from collections.abc import Generator

import numpy as np

from hubasp.solvers.core.front import Front
from hubasp.solvers.core.peeling import make_peeler, peel
from hubasp.solvers.core.problem import BY_SEQUENCE, ORDER, STATION, Floats, PlanArray, Problem
from hubasp.solvers.core.rounding import LAST_DECIMAL
from hubasp.solvers.core.run import Run, StepResult, Subsolver
from hubasp.solvers.directions.beam import SLICE_WORK, Beam
from hubasp.solvers.directions.runs import Guide
from hubasp.solvers.objectives import ASSEMBLABILITY, CHANGEOVER, front_of
from hubasp.solvers.rules import GEOMETRIC, side_constraints

_WORK_PER_EVALUATION = 100
_MOST_WORK = 10_000_000  # of one step of a beam
_BESIDE_OTHER_OBJECTIVES = 0.02  # of that
_LEAST_WIDEST = 4
_WIDTH_FOR_TRADING = 3
_PATIENCE = 60  # beams in a row that add nothing to the front


def planners(problem: Problem, run: Run) -> list[Subsolver]:
    """Make the planners of runs, if the request has `changeover` and the model has approaches."""
    wanted = CHANGEOVER in problem.objectives and problem.geometry.directed
    if not wanted or side_constraints(problem, beyond=GEOMETRIC):
        return []
    jobs = [_Planner.fewest_changes, _Planner.trade][: len(problem.objectives)]
    return [job(_Planner(problem, run.front, run.request.seed, number)) for number, job in enumerate(jobs)]


class _Planner:
    def __init__(self, problem: Problem, known: Front, seed: int, number: int) -> None:
        self._problem, self._known = problem, known
        self._rng = np.random.default_rng([seed, CHANGEOVER, number])
        self._beam, self._column = Beam(problem, self._rng), problem.objectives.tolist().index(CHANGEOVER)

    def fewest_changes(self) -> Subsolver:
        """Search with ever wider beams. A complete beam that drops nothing proves the fewest changes."""
        problem, beam, alone = self._problem, self._beam, len(self._problem.objectives) == 1
        widest = _MOST_WORK * (1 if alone else _BESIDE_OTHER_OBJECTIVES) / beam.work_per_parent
        width, latest = 1.0, self._known
        while width <= min(max(widest, _LEAST_WIDEST), problem.size**3):
            # Its latest plan guides it unless another is better, so that the contacts in use keep changing.
            leader = min(latest, self._known, key=self._least)
            plan, best = leader.plans[int(leader.values[:, self._column].argmin())], self._least(leader)
            least = best - LAST_DECIMAL / 2 if beam.is_complete else np.inf
            found, exhaustive = yield from self._search(plan, np.zeros(problem.size), int(width), best, least)
            settled = exhaustive and beam.is_complete
            latest = found if self._least(found) <= best else latest
            if (settled and alone) or len(found):
                yield from self._report(latest.merge(found), proven=settled and alone)
            if settled:
                return
            if self._least(found) >= best:
                width *= 2 if beam.is_complete else 1.2

    def trade(self) -> Subsolver:
        """Search with narrow beams that stay near a plan of the front, but gather it into longer runs."""
        problem, rng, failures = self._problem, self._rng, 0
        by_weight = ASSEMBLABILITY in problem.objectives
        if by_weight:
            yield from self._report(front_of(problem, _heaviest_first(problem, self._known.plans[0])))
        while failures < min(_PATIENCE, problem.size):
            changes = self._known.values[:, self._column]
            row = changes.argmax() if rng.random() < 0.5 else rng.integers(len(changes))
            plan = self._known.plans[int(row)]
            level = plan[ORDER].argsort() / problem.size
            if by_weight and rng.random() < 0.7:
                level = _weight_levels(problem, plan) + level * rng.choice([0, 0.3])
            span = np.exp(rng.uniform(np.log(0.02), 0))
            found, _ = yield from self._search(plan, level / span, _WIDTH_FOR_TRADING, changes.min(), np.inf)
            failures = failures + 1 if self._known.merge(found) is self._known else 0
            if not failures:
                yield from self._report(found)

    def _least(self, front: Front) -> float:
        """Find the least changeover cost on a front."""
        return float(front.values[:, self._column].min(initial=np.inf))

    def _search(
        self, plan: PlanArray, level: Floats, width: int, usual: float, least: float
    ) -> Generator[StepResult, Front, tuple[Front, bool]]:
        """Run one beam with `plan` as its guide. Return the plans found, and whether all runs were tried."""
        problem, offset = self._problem, self._problem.offset[CHANGEOVER]
        if problem.station_order == BY_SEQUENCE:
            level = level + plan[STATION] * (np.ptp(level) + 2)
        guide = Guide(plan[ORDER].copy(), level, 1 + self._rng.random(problem.size))  # so no two are alike
        slices = self._beam.search(guide, width, usual - offset, least - offset)
        try:
            while True:
                next(slices)
                yield from self._report(Front.empty(problem))
        except StopIteration as end:
            path, exhaustive = end.value
        if path is None:
            return Front.empty(problem), exhaustive
        self._beam.work += min(SLICE_WORK, len(path) * self._beam.work_per_parent + problem.size**2)
        return front_of(problem, self._beam.plans(path, guide, plan[STATION])), exhaustive

    def _report(self, found: Front, *, proven: bool = False) -> Generator[StepResult, Front, None]:
        """End a slice: hand in what was found, and take the latest front."""
        work, self._beam.work = self._beam.work, 0
        self._known = yield StepResult(found, 1 + work // _WORK_PER_EVALUATION, proven)


def _heaviest_first(problem: Problem, plan: PlanArray) -> PlanArray:
    """Put heavy components as early as the rules allow. Each round lets go of more of the old contacts."""
    peeler, plans = make_peeler(problem), plan[None]
    wish = np.lexsort((-problem.weight, plan[STATION] * peeler.flowing))
    for _ in range(5 if problem.geometry.connected else 1):
        guides, plans = plans, np.array([[wish, plan[STATION]]], np.int16)
        peel(problem.geometry, peeler, plans, guides)
    return plans


def _weight_levels(problem: Problem, plan: PlanArray) -> Floats:
    """Give each component a level from 0 to 1, which rises along the plan as the weights fall.

    Where the weights do not fall, neighbours share one level.
    """
    totals: list[float] = []
    counts: list[int] = []
    for weight in problem.weight[plan[ORDER]].tolist():
        total, count = weight, 1
        while totals and totals[-1] * count <= total * counts[-1]:
            total, count = total + totals.pop(), count + counts.pop()
        totals.append(total)
        counts.append(count)
    means = np.repeat(np.divide(totals, counts), counts)[plan[ORDER].argsort()]
    return np.asarray((means.max() - means) / (np.ptp(means) or 1.0))
