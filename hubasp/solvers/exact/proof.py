"""The proof as a lane: it sweeps each part of the problem, and puts their plans together."""

from collections.abc import Generator

import numpy as np

from hubasp.solvers.core.front import Front, unbeaten_rows
from hubasp.solvers.core.problem import CYCLE_TIME, FREE, ORDER, STATION, Floats, PlanArray, Problem
from hubasp.solvers.core.run import Finding, Lane
from hubasp.solvers.exact.parts import split
from hubasp.solvers.exact.sweep import Sweep
from hubasp.solvers.score import score_plans

_MOST_PAIRS = 50_000
_POINTS_PER_SLICE = 200  # taking in a front costs time, so a large one is taken in less often


def prove(problem: Problem, known: Front) -> Lane:
    """`known` holds at least one plan. The better the fronts that it is sent, the sooner it ends."""
    sweeps = [part and Sweep(part) for part in split(problem)]
    if any(sweep and sweep.hopeless for sweep in sweeps):
        return
    proof = _Proof(problem, known)
    whole, order, stations = sweeps
    if whole:
        if CYCLE_TIME in problem.objectives and len(problem.objectives) > 1:
            whole.least_cycle = yield from proof.least_cycle()
        plans = yield from proof.settle(whole)
    else:
        plans = yield from proof.settle_layers(order, stations)
    if plans is not None:
        yield Finding(proof.known.merge(Front.of(problem, plans)), proof.count_work(), proven=True)


class _Proof:
    """`known` never loses a point that has cut the search short, even if the fronts sent are thinned."""

    def __init__(self, problem: Problem, known: Front) -> None:
        self._problem, self.known, self._tried = problem, known, 0

    def count_work(self) -> int:
        """The partial plans tried since the last count."""
        tried, self._tried = self._tried, 0
        return tried

    def settle(self, sweep: Sweep) -> Generator[Finding, Front, PlanArray | None]:
        """The plans that the known ones lack for a whole front in the sweep's own objectives."""
        slices, shown, waited = sweep.run(), None, 0
        while True:
            if shown is not self.known:
                shown, sweep.known = self.known, self._known_values(sweep.problem)
            try:
                next(slices)
            except StopIteration as end:
                plans: PlanArray | None = end.value
                return plans
            finally:
                self._tried, sweep.tried = self._tried + sweep.tried, 0
            latest = yield Finding(Front.empty(self._problem), self.count_work())
            waited += 1
            if waited * _POINTS_PER_SLICE > len(latest):
                self.known, waited = self.known.merge(latest), 0

    def least_cycle(self) -> Generator[Finding, Front, float]:
        """The best cycle time is cheap to prove alone, and no partial plan need hope for less."""
        alone = self._problem._replace(objectives=np.array([CYCLE_TIME], np.int32))
        sweep = Sweep(split(alone).stations or alone)
        found = None if sweep.hopeless else (yield from self.settle(sweep))
        return 0.0 if found is None else float(score_plans(alone, self._best_of(alone, found))[0, 0])

    def settle_layers(
        self, order: Sweep | None, stations: Sweep | None
    ) -> Generator[Finding, Front, PlanArray | None]:
        """Every best order with every best choice of stations."""
        orders = seatings = self.known.plans[0][None]
        if stations:
            if (found := (yield from self.settle(stations))) is None:
                return None
            if not order and self._problem.station_order != FREE:
                return found  # in the order of their stations, which keeps every rule
            seatings = self._best_of(stations.problem, found)
        if order:
            if (found := (yield from self.settle(order))) is None:
                return None
            orders = self._best_of(order.problem, found)
        if len(orders) * len(seatings) > _MOST_PAIRS:
            return None
        layers = np.broadcast_arrays(orders[:, None, ORDER], seatings[None, :, STATION])
        return np.stack(layers, axis=2).reshape(-1, 2, self._problem.size)

    def _known_values(self, part: Problem) -> Floats:
        columns = np.isin(self._problem.objectives, part.objectives)
        values = self.known.values[:, columns]
        return values if columns.all() else values[unbeaten_rows(values)]

    def _best_of(self, part: Problem, found: PlanArray) -> PlanArray:
        """Of the found and the known plans, those that are unbeaten in the part's objectives."""
        plans = np.concatenate([np.array(self.known.plans), found])
        return plans[unbeaten_rows(score_plans(self._problem._replace(objectives=part.objectives), plans))]
