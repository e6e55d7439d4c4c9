"""A beam search over runs, from the finished product backward.

Most moves of an annealer leave the number of changes as it is, and so give it no lead. Here each step is a
whole run. Taking off more never blocks anything, so a run may as well take all that it can.
"""

from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from hubasp.solvers.core.geometry import NO_DIRECTION, Bits, to_bits, to_ints
from hubasp.solvers.core.ordering import members
from hubasp.solvers.core.peeling import make_peeler, peel
from hubasp.solvers.core.problem import NONE, Floats, PlanArray, Problem, Wholes
from hubasp.solvers.directions.runs import (
    KEY,
    PARENT,
    SETUP,
    TAKEN,
    Guide,
    branch,
    make_children,
    make_setups,
)

SLICE_WORK = 1_500_000  # approaches tried
_WORK_PER_STEP = 20_000  # what the arrays of one step cost, however few
_WORK_PER_SETUP = 10


class _RunLayer(NamedTuple):
    """Products that are partly taken apart, after the same number of runs."""

    on: Bits
    about: Wholes  # as in `Children`, with TAKEN and KEY over all runs
    cost: Floats
    gain: Floats

    def take(self, rows: np.ndarray) -> "_RunLayer":
        """Keep only these rows."""
        return _RunLayer._make(column[rows] for column in self)


class Beam:
    def __init__(self, problem: Problem, rng: np.random.Generator) -> None:
        self._problem, geometry = problem, problem.geometry
        self._setups, self._peeler = make_setups(problem, rng), make_peeler(problem)
        self.work, count = 0, len(self._setups.direction)
        self.work_per_parent = len(self._setups.owners) + _WORK_PER_SETUP * count
        self._chunk = max(1, SLICE_WORK // self.work_per_parent)
        self._children = make_children(self._chunk * count, problem.size)
        self._everything = to_bits(np.ones((1, problem.size), bool))
        self._last_sides = list(members(to_ints([geometry.last_directions])[0]))
        varied = problem.change.any() or geometry.listed.any() or NO_DIRECTION in geometry.direction
        self._uniform = not varied
        # Where every run costs the same and the guide rules nothing out, the runs miss no order.
        self.is_complete = self._uniform and not (geometry.connected or self._peeler.flowing)

    def search(
        self, guide: Guide, width: int, usual: float, least: float
    ) -> Generator[None, None, tuple[list[int] | None, bool]]:
        """Find the setups of the cheapest runs that cost under `least`, and say whether all were tried.

        `usual` is about what a good plan costs. It yields whenever `work` has filled a slice.
        """
        size, turn_cost = self._problem.size, self._problem.geometry.turn_cost
        self._peeler.rank[guide.order] = np.arange(size)
        layer = _RunLayer(self._everything, np.array([[NONE, NONE, 0, 0]]), np.zeros(1), np.zeros(1))
        price = max(usual, turn_cost) / guide.merit.sum()  # of a unit of merit
        steps: list[Wholes] = []
        winner, exhaustive = None, True
        while len(layer.cost):
            parts = []
            for start in range(0, len(layer.cost), self._chunk):
                children = self._branch(layer, start, guide)
                ended = children.about[:, TAKEN] == size
                for row in np.flatnonzero(ended):
                    if (cost := children.cost[row] + self._opening(children.about[row, SETUP])) < least:
                        winner, least = _path(steps, children.about[row]), cost
                hopeful = ~ended & (children.cost + turn_cost * self._uniform < least)
                parts.append(self._cheapest(children.take(hopeful), price, width + 1))
                if self.work >= SLICE_WORK:
                    yield
            layer = parts[0]
            if len(parts) > 1:
                joined = _RunLayer._make(map(np.concatenate, zip(*parts, strict=True)))
                layer = self._cheapest(joined, price, width + 1)
            exhaustive &= len(layer.cost) <= width
            layer = layer.take(np.arange(min(width, len(layer.cost))))
            steps.append(layer.about[:, : SETUP + 1].copy())
        return winner, exhaustive

    def plans(self, path: list[int], guide: Guide, stations: PlanArray) -> PlanArray:
        """Make two plans from the last search's `path`: runs follow the guide, or go heaviest first."""
        problem, children, on = self._problem, self._children, self._everything
        off, run_of = [], np.zeros(problem.size, np.int32)
        for number, setup in enumerate(path):
            branch(self._setups, self._peeler, guide, on, setup, setup + 1, children)
            taken, on = children.taken[: children.about[0, TAKEN]], children.on[:1].copy()
            off += taken.tolist()
            run_of[taken] = number
        geometry = problem.geometry
        sides = self._setups.direction[path][run_of].repeat(np.diff(geometry.approach_at))
        blockers = np.where((geometry.direction == sides)[:, None], self._peeler.blockers, self._everything)
        first_by = stations * self._peeler.flowing
        wishes = (np.lexsort((key, first_by, -run_of)) for key in (self._peeler.rank, -problem.weight))
        plans = np.array([[wish, stations] for wish in wishes], np.int16)
        guides = np.array([[off[::-1], stations]] * 2, np.int16)
        peel(geometry, self._peeler._replace(blockers=blockers), plans, guides)
        return plans

    def _branch(self, layer: _RunLayer, start: int, guide: Guide) -> _RunLayer:
        """Try every setup on a chunk of the layer's products, and add the cost of changing to it."""
        problem, setups, children = self._problem, self._setups, self._children
        parents = layer.on[start : start + self._chunk]
        count = branch(setups, self._peeler, guide, parents, 0, len(setups.direction), children)
        self.work += _WORK_PER_STEP + len(parents) * self.work_per_parent
        about = children.about[:count].copy()
        about[:, PARENT] += start
        parent = about[:, PARENT]
        about[:, TAKEN:] += layer.about[parent, TAKEN:]

        setup, following = about[:, SETUP], layer.about[parent, SETUP]
        classes = setups.setup_class[setup], setups.setup_class[following]
        one, other = setups.direction[setup], setups.direction[following]
        turns = (one != other) & (np.minimum(one, other) != NO_DIRECTION) & ~problem.geometry.listed[classes]
        change = problem.change[classes] + problem.geometry.turn_cost * turns
        cost = layer.cost[parent] + change * (following != NONE)
        return _RunLayer(children.on[:count], about, cost, layer.gain[parent] + children.gain[:count])

    def _opening(self, setup: int) -> float:
        """Work out the cost of changing from the completed work to the first run."""
        problem, side = self._problem, self._setups.direction[setup]
        classes = problem.last_setup_class, self._setups.setup_class[setup]
        stays = side == NO_DIRECTION or side in self._last_sides or not self._last_sides
        turns = not (stays or problem.geometry.listed[classes])
        return float(problem.change[classes] + problem.geometry.turn_cost * turns)

    def _cheapest(self, layer: _RunLayer, price: float, count: int) -> _RunLayer:
        """Keep the `count` most promising rows, best first, and only one of those with the same rest."""
        ranked = np.argsort(layer.cost - price * layer.gain, kind="stable")
        keys = layer.about[ranked, KEY] + layer.about[ranked, SETUP] * (not self._uniform)
        return layer.take(ranked[np.sort(np.unique(keys, return_index=True)[1])[:count]])


def _path(steps: list[Wholes], last: Wholes) -> list[int]:
    """Trace back the setups of the runs that lead to a row of the next layer, and list them in order."""
    path = [int(last[SETUP])]
    for step in reversed(steps):
        last = step[last[PARENT]]
        path.append(int(last[SETUP]))
    return path[::-1]
