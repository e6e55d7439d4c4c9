"""A beam search over runs, from the finished product backward.

Most moves of an annealer leave the number of changes as it is, and so give it no lead. Here each step is a
whole run. Taking off more never blocks anything, so a run may as well take all that it can.
"""

from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from hubasp.solvers.core.front import Front
from hubasp.solvers.core.geometry import NO_DIRECTION, Bits, to_bits, to_flags
from hubasp.solvers.core.peeling import make_peeler
from hubasp.solvers.core.problem import NONE, ORDER, STATION, Floats, PlanArray, Problem, Wholes
from hubasp.solvers.core.rounding import LAST_DECIMAL
from hubasp.solvers.core.run import Run, StepResult, Subsolver
from hubasp.solvers.directions.runs import KEY, PARENT, SETUP, TAKEN, branch, make_children, make_setups
from hubasp.solvers.objectives import CHANGEOVER, front_of
from hubasp.solvers.rules import GEOMETRIC, side_constraints

_SLICE_WORK = 1_500_000  # approaches tried
_WORK_PER_EVALUATION = 100
_WORK_PER_STEP = 20_000  # what the arrays of one step cost, however few
_WORK_PER_SETUP = 10
_MOST_WORK = 10_000_000  # of one step
_BESIDE_OTHER_OBJECTIVES = 0.05  # of that


class _Layer(NamedTuple):
    """Products that are partly taken apart, after the same number of runs."""

    on: Bits
    about: Wholes  # as in `Children`, with TAKEN and KEY over all runs
    cost: Floats
    gain: Floats

    def take(self, rows: np.ndarray) -> "_Layer":
        return _Layer._make(column[rows] for column in self)


def beams(problem: Problem, run: Run) -> list[Subsolver]:
    wanted = CHANGEOVER in problem.objectives and problem.geometry.directed
    if not wanted or side_constraints(problem, beyond=GEOMETRIC):
        return []
    return [_Beam(problem, run.front, run.request.seed).run()]


class _Beam:
    def __init__(self, problem: Problem, known: Front, seed: int) -> None:
        self._problem, self._known, self._rng = problem, known, np.random.default_rng([seed, CHANGEOVER])
        self._setups, self._peeler = make_setups(problem, self._rng), make_peeler(problem)
        self._column = problem.objectives.tolist().index(CHANGEOVER)
        self._work_per_parent = len(self._setups.owners) + _WORK_PER_SETUP * len(self._setups.direction)
        self._chunk = max(1, _SLICE_WORK // self._work_per_parent)
        self._children = make_children(self._chunk * len(self._setups.direction), problem.size)
        self._merit, self._work = np.ones(problem.size), 0
        geometry = problem.geometry
        # Where every run costs the same and the guide rules nothing out, the runs miss no order.
        self._uniform = not (
            problem.change.any() or geometry.listed.any() or NO_DIRECTION in geometry.direction
        )
        self._complete = self._uniform and not (geometry.connected or self._peeler.flowing)

    def run(self) -> Subsolver:
        problem, alone = self._problem, len(self._problem.objectives) == 1
        most = _MOST_WORK * (1 if alone else _BESIDE_OTHER_OBJECTIVES) / self._work_per_parent
        width, own = 1.0, self._known
        while width <= max(most, 4):
            # Its own plan guides it unless another is better, so that the contacts in use keep changing.
            leader = min(own, self._known, key=lambda front: front.values[:, self._column].min())
            row = leader.values[:, self._column].argmin()
            guide, best = leader.plans[row], leader.values[row, self._column]
            self._merit = 1 + self._rng.random(problem.size)  # and so that no two beams are alike
            order, exhaustive = yield from self._search(guide, best - problem.offset[CHANGEOVER], int(width))
            found = Front.empty(problem)
            if order is not None:
                found = front_of(problem, np.array([[order, guide[STATION]]], np.int16))
                own = found if found.values[0, self._column] <= best else own
            settled = exhaustive and self._complete
            yield from self._report(found, proven=settled and alone)
            if settled:
                return
            if not len(found) or found.values[0, self._column] >= best:
                width *= 2 if self._complete else 1.2

    def _report(self, found: Front, *, proven: bool = False) -> Generator[StepResult, Front, None]:
        self._known = yield StepResult(found, 1 + self._work // _WORK_PER_EVALUATION, proven)
        self._work = 0

    def _search(
        self, guide: PlanArray, best: float, width: int
    ) -> Generator[StepResult, Front, tuple[list[int] | None, bool]]:
        """The cheapest order found, if any, and whether nothing was dropped that could have beaten `best`."""
        size, exhaustive = self._problem.size, True
        self._peeler.rank[guide[ORDER]] = np.arange(size)
        everything = to_bits(np.ones((1, size), bool))
        layer = _Layer(everything, np.array([[NONE, NONE, 0, 0]]), np.zeros(1), np.zeros(1))
        price = max(best, self._problem.geometry.turn_cost) / self._merit.sum()  # of a unit of merit
        steps: list[Wholes] = []
        winner, least = None, best - LAST_DECIMAL / 2 if self._complete else np.inf
        next_run = self._problem.geometry.turn_cost * self._uniform  # the least that it costs
        while len(layer.cost):
            parts = []
            for start in range(0, len(layer.cost), self._chunk):
                children = self._branch(layer, start, guide)
                for row in np.flatnonzero(children.about[:, TAKEN] == size):
                    if children.cost[row] < least:
                        winner, least = _path(steps, children.about[row]), children.cost[row]
                hopeful = (children.about[:, TAKEN] < size) & (children.cost + next_run < least)
                parts.append(self._cheapest(children.take(hopeful), price, width + 1))
                if self._work >= _SLICE_WORK:
                    yield from self._report(Front.empty(self._problem))
            layer = self._cheapest(_Layer._make(map(np.concatenate, zip(*parts, strict=True))), price, width + 1)
            exhaustive &= len(layer.cost) <= width
            layer = layer.take(np.arange(min(width, len(layer.cost))))
            steps.append(layer.about[:, : SETUP + 1].copy())
        return None if winner is None else self._replay(winner, everything, guide), exhaustive

    def _branch(self, layer: _Layer, start: int, guide: PlanArray) -> _Layer:
        problem, setups, children = self._problem, self._setups, self._children
        parents = layer.on[start : start + self._chunk]
        count = branch(setups, self._peeler, guide, self._merit, parents, 0, len(setups.direction), children)
        self._work += _WORK_PER_STEP + len(parents) * self._work_per_parent
        about = children.about[:count].copy()
        about[:, PARENT] += start
        parent, setup = about[:, PARENT], about[:, SETUP]
        about[:, TAKEN:] += layer.about[parent, TAKEN:]
        cost = layer.cost[parent] + self._change(setup, layer.about[parent, SETUP])

        ended, geometry = about[:, TAKEN] == problem.size, problem.geometry
        if ended.any():  # the change from the completed work
            own, side = setups.setup_class[setup[ended]], setups.direction[setup[ended]]
            last = to_flags(geometry.last_directions[None], 64 * len(geometry.last_directions)).nonzero()[1]
            turns = (
                (side != NO_DIRECTION)
                & ~np.isin(side, last)
                & ~geometry.listed[problem.last_setup_class, own]
            )
            cost[ended] += problem.change[problem.last_setup_class, own] + geometry.turn_cost * turns * bool(
                len(last)
            )
        return _Layer(children.on[:count], about, cost, layer.gain[parent] + children.gain[:count])

    def _change(self, setup: Wholes, following: Wholes) -> Floats:
        problem, setups = self._problem, self._setups
        classes = setups.setup_class[setup], setups.setup_class[following]
        one, other = setups.direction[setup], setups.direction[following]
        turns = (one != other) & (np.minimum(one, other) != NO_DIRECTION) & ~problem.geometry.listed[classes]
        return np.asarray(
            (problem.change[classes] + problem.geometry.turn_cost * turns) * (following != NONE)
        )

    def _cheapest(self, layer: _Layer, price: float, count: int) -> _Layer:
        """The most promising, best first, and of those that have the same components left only one."""
        ranked = np.argsort(layer.cost - price * layer.gain, kind="stable")
        keys = layer.about[ranked, KEY] + layer.about[ranked, SETUP] * (not self._uniform)
        return layer.take(ranked[np.sort(np.unique(keys, return_index=True)[1])[:count]])

    def _replay(self, path: list[int], on: Bits, guide: PlanArray) -> list[int]:
        off, children = [], self._children
        for setup in path:
            branch(self._setups, self._peeler, guide, self._merit, on, setup, setup + 1, children)
            off += children.taken[: children.about[0, TAKEN]].tolist()
            on = children.on[:1].copy()
        return off[::-1]


def _path(steps: list[Wholes], last: Wholes) -> list[int]:
    """The setups of the runs that lead to a row of the next layer, from the first."""
    path = [int(last[SETUP])]
    for step in reversed(steps):
        last = step[last[PARENT]]
        path.append(int(last[SETUP]))
    return path[::-1]
