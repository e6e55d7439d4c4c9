"""A population: its random start, its scores, its time limit, and the best plans so far."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from hubasp.kernels.rng import make_rng
from hubasp.solvers.core.front import Front
from hubasp.solvers.core.peeling import make_peeler, peel
from hubasp.solvers.core.problem import Floats, Ints, PlanArray, Problem
from hubasp.solvers.core.run import Run
from hubasp.solvers.evolutionary.crowding import crowding_distance
from hubasp.solvers.evolutionary.keys import Keys, decode, encode
from hubasp.solvers.evolutionary.stations import make_workspace
from hubasp.solvers.objectives import score_plans
from hubasp.solvers.rules import GEOMETRIC, count_violations, side_constraints
from hubasp.validation.limits import MAX_POPULATION

_SLICE_SECONDS = 0.02
_FIRST_SLICE = 8
_LINEAGES = 8


class Scored(NamedTuple):
    plans: PlanArray
    values: Floats
    violations: Ints  # 0 for a valid plan

    def take(self, rows: slice | np.ndarray) -> "Scored":
        """Keep only these rows."""
        return Scored(self.plans[rows], self.values[rows], self.violations[rows])

    def join(self, other: "Scored") -> "Scored":
        """Append the rows of `other`."""
        return Scored._make(np.concatenate([self[part], other[part]]) for part in range(len(self)))


class Population:
    def __init__(self, problem: Problem, run: Run) -> None:
        self.problem, self.run = problem, run
        self.size: int = run.request.parameters["population"]
        repair = run.request.parameters["constraints"] == "repair"
        self.work = make_workspace(problem, make_rng(run.request.seed, 1), repair)
        self.generator = np.random.default_rng(run.request.seed)
        self._peeler = make_peeler(problem) if repair and problem.geometry.binds else None
        self._slice, self._cut_short = _FIRST_SLICE, False

    def over(self) -> bool:
        """Say whether the search must end."""
        return self._cut_short or self.run.over()

    def start(self, first: PlanArray) -> tuple[Keys, Scored]:
        """Draw random keys, and score their plans. `penalty` starts as the paper does, without `first`."""
        problem = self.problem
        keys = self.generator.random((self.size, 2 * problem.size), np.float32)
        if self.work.repair:
            keys[0] = encode(problem, first)
        plans = np.repeat(first[None], self.size, axis=0)

        def fill(rows: slice) -> None:
            """Decode some rows of the first generation."""
            # Each plan sets out from an earlier random one, so that full stations get mixed well.
            for begin in range(rows.start - rows.start % _LINEAGES, rows.stop, _LINEAGES):
                batch = slice(max(begin, rows.start), min(begin + _LINEAGES, rows.stop))
                if begin:
                    plans[batch] = plans[batch.start - _LINEAGES : batch.stop - _LINEAGES]
                self.decode(keys[batch], plans[batch])

        return keys, self.produce(plans, fill)

    def decode(self, keys: Keys, plans: PlanArray) -> None:
        """Write a plan for each row of `keys`. To `repair`, `plans` must hold valid plans already."""
        before = plans.copy() if self._peeler else plans
        decode(self.problem, keys, plans, self.work)
        self.mend(plans, before)

    def mend(self, plans: PlanArray, origins: PlanArray, rows: Ints | None = None) -> None:
        """Repair blocking and contact, which the operators do not know.

        Each plan was made from a valid one of `origins`: that in the same row, unless `rows` says
        otherwise.
        """
        if self._peeler:
            broken = count_violations(self.problem, plans).nonzero()[0]
            mended, guides = plans[broken], origins[broken if rows is None else rows[broken]]
            peel(self.problem.geometry, self._peeler, mended, guides)
            plans[broken] = mended

    def produce(self, plans: PlanArray, fill: Callable[[slice], None]) -> Scored:
        """Have `fill` write `plans` some rows at a time, and score them. Fewer come back if time runs out."""
        run, values, done = self.run, np.empty((len(plans), len(self.problem.objectives))), 0
        violations = np.zeros(len(plans), np.int32)
        while done < len(plans) and not (done and self._interrupted()):
            rows, began = slice(done, min(len(plans), done + self._slice)), run.seconds
            fill(rows)
            values[rows] = score_plans(self.problem, plans[rows])
            if not self.work.repair or side_constraints(self.problem, beyond=GEOMETRIC):
                violations[rows] = count_violations(self.problem, plans[rows])
            fits = (rows.stop - done) * _SLICE_SECONDS / max(run.seconds - began, 1e-6)
            self._slice, done = max(1, min(int(fits), 4 * self._slice, MAX_POPULATION)), rows.stop
        return Scored(plans, values, violations).take(slice(done))

    def record(self, best: Scored, evaluations: int, iterations: int) -> None:
        """Hand the run the valid plans among `best`. Its front never outgrows the largest population."""
        valid = (best.violations == 0).nonzero()[0]
        found = Front(best.values[valid], [best.plans[row].copy() for row in valid])
        self.run.record(found, evaluations, iterations)
        front = self.run.front
        if len(front) > MAX_POPULATION:
            distance = crowding_distance(front.values, np.zeros(len(front), np.int32))
            self.run.front = front.pick(np.sort((-distance).argsort(kind="stable")[:MAX_POPULATION]))

    def _interrupted(self) -> bool:
        """Say whether time is up, and remember that for `over`."""
        self._cut_short = self.run.interrupted()
        return self._cut_short
