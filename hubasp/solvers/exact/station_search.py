"""The stations of least path distance, by branch and bound, with some pairs tied to one station."""

from collections.abc import Generator

import numpy as np

from hubasp.solvers.core.problem import Floats, Ints, Problem
from hubasp.solvers.exact.costs import SLICE_WORK, FixedPoint
from hubasp.solvers.exact.relaxation import CLOSED, FOUND, ROUNDS, Relaxation, make_relaxation, relax
from hubasp.solvers.objectives import PATH_DISTANCE
from hubasp.solvers.rules.station_order import station_arcs

_MOST_SLICES = 1_500
_CALL_WORK = 15_000  # what Python spends on a node
_FIRST_REACH = 256  # the first cutoff is one such part of the range of costs above the bound
_GOOD_GAIN = 0.25  # of what the bound lacked: then it is raised further, in place of branching


class TooHardError(Exception):
    """The search has used up its share of work."""


class StationSearch:
    """`pairs` are the components that could be tied. A set of ties has one bit for each."""

    def __init__(self, problem: Problem, numbers: FixedPoint, pairs: Ints) -> None:
        self._problem, self._numbers, self._pairs = problem, numbers, pairs
        self._cost = cost = numbers.costs.distance
        self._arcs = station_arcs(problem)
        self._dearest = int((cost * problem.allowed).max(axis=1).sum())
        self._lower_bounds = {0: int(np.where(problem.allowed, cost, cost.max()).min(axis=1).sum())}
        self._reach = 1 + (self._dearest - self._lower_bounds[0]) // _FIRST_REACH
        self._seen: list[tuple[int, int, Ints]] = []  # valid assignments, after their cost and their ties
        self._work = self._slices = 0

    def remember(self, stations: Ints) -> int:
        """Keep a valid assignment. Returns the cost that another must get below to round lower."""
        together = (stations[self._pairs[:, 0]] == stations[self._pairs[:, 1]]).nonzero()[0]
        exact = int(self._cost[np.arange(len(stations)), stations].sum())
        cost = min(exact, self._numbers.least_like(PATH_DISTANCE, exact))
        self._seen.append((cost, sum(1 << bit for bit in together.tolist()), stations.copy()))
        return cost

    def lower_bound(self, ties: int) -> int:
        """Give the least that an assignment with these ties is known to cost."""
        return max(lower for fewer, lower in self._lower_bounds.items() if not fewer & ~ties)

    def cheapest(self, ties: int, cutoff: int) -> Generator[None, None, Ints | None]:
        """Find the best stations with these ties, or None if none cost less than `cutoff`."""
        cutoff, lower, reach = min(cutoff, self._dearest + 1), self.lower_bound(ties), self._reach
        tied = self._pairs[[bit for bit in range(len(self._pairs)) if ties >> bit & 1]]
        arcs = np.concatenate([self._arcs, tied, tied[:, ::-1]]).astype(np.int32)
        relaxation = make_relaxation(self._cost, self._problem.capacity, arcs)
        multiplier = np.zeros_like(relaxation.direction)
        while True:
            fitting = (seen for seen in self._seen if seen[0] < cutoff and not ties & ~seen[1])
            upper, _, best = min(fitting, key=lambda seen: seen[0], default=(cutoff, 0, None))
            yield from self._spend(len(self._seen) * 20 + len(self._lower_bounds) * 20 + _CALL_WORK)
            if lower >= upper:
                return best
            # A near cutoff guides the multipliers and rules out most stations, so it is raised in steps.
            lower = yield from self._search(relaxation, multiplier, min(upper, lower + reach))
            self._lower_bounds[ties], reach = lower, 2 * reach

    def _search(self, relaxation: Relaxation, multiplier: Floats, cutoff: int) -> Generator[None, None, int]:
        """Branch and bound to the least cost, at most `cutoff`. `multiplier` keeps the root's values."""
        size, count = self._cost.shape
        round_work = count * (len(relaxation.arcs) + 4 * size) + size**2
        stack = [(np.where(self._problem.allowed, self._cost, np.inf), multiplier, -np.inf)]
        while stack:
            cost, multiplier, before = stack.pop()
            outcome, bound = relax(relaxation, cost, multiplier, cutoff)
            if outcome == FOUND:
                cutoff = self.remember(relaxation.station)
                stack.append((cost, multiplier, -np.inf))
            elif outcome != CLOSED and bound - before >= _GOOD_GAIN * (cutoff - before) and bound > before:
                stack.append((cost, multiplier, bound))
            elif outcome != CLOSED:
                stack += [(half, multiplier.copy(), bound) for half in self._halves(cost, relaxation.share)]
            yield from self._spend(_CALL_WORK + ROUNDS * round_work)
        return cutoff

    def _halves(self, cost: Floats, share: Floats) -> list[Floats]:
        """Split the stations of the component that the flows least agree on. The likelier half is last."""
        options, up_to = np.isfinite(cost).cumsum(axis=1), share.cumsum(axis=1)
        doubt = (np.minimum(up_to, 1 - up_to).clip(0) + 1e-3) * (self._cost.max(axis=1, keepdims=True) + 1.0)
        doubt *= (options > 0) & (options < options[:, -1:])
        if not doubt.any():
            return []
        component, last = divmod(int(doubt.argmax()), cost.shape[1])
        early, late = cost, cost.copy()
        early[component, last + 1 :] = late[component, : last + 1] = np.inf
        return [late, early] if up_to[component, last] > 0.5 else [early, late]

    def _spend(self, work: int) -> Generator[None, None, None]:
        """Count some work, and yield if a slice is full. Raise `TooHardError` after too many slices."""
        self._work += work
        if self._work >= SLICE_WORK:
            self._work, self._slices = 0, self._slices + 1
            if self._slices > _MOST_SLICES:
                raise TooHardError
            yield
