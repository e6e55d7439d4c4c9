"""The subsolver that lowers the cycle time: ever wider beams, each just under the best cycle time so far."""

from collections.abc import Generator

import numpy as np

from hubasp.solvers.balancing.beam import CUT_SHORT, KEPT, NODES, TaktLine, extend, make_level
from hubasp.solvers.core.front import Front
from hubasp.solvers.core.problem import (
    BY_SEQUENCE,
    FREE,
    ORDER,
    Ints,
    Problem,
    descendants,
    pack_flags,
    precedence,
)
from hubasp.solvers.core.run import Run, StepResult, Subsolver
from hubasp.solvers.feasibility.first_plan import plan_for
from hubasp.solvers.objectives import CYCLE_TIME, front_of
from hubasp.solvers.objectives.cycle_time import time_grain
from hubasp.solvers.rules import GEOMETRIC, side_constraints
from hubasp.solvers.rules.station_order import usable_stations

_SLICE_NODES = 2_000_000
_NODES_PER_EVALUATION = 20  # about the work of one annealing move
_MOST_CELLS = 4_000_000  # of one level
_WIDEST_BESIDE_OTHER_OBJECTIVES = 64


def balancers(problem: Problem, run: Run) -> list[Subsolver]:
    """Make a balancer for each end of the line, since one end is often far easier to fill from."""
    # Except on a flow line, geometry leaves the stations alone: any valid order serves for all of them.
    harmless = () if problem.station_order == BY_SEQUENCE else GEOMETRIC
    if CYCLE_TIME not in problem.objectives or side_constraints(problem, beyond=harmless):
        return []
    return [_balancer(problem, run.front, run.request.seed, backward) for backward in (False, True)]


def _balancer(problem: Problem, known: Front, seed: int, backward: bool) -> Subsolver:
    """Look for a line under the best cycle time so far, and widen the beam after each failure."""
    lines = _LineMaker(problem, np.random.default_rng([seed, backward]), backward)
    column, alone = problem.objectives.tolist().index(CYCLE_TIME), len(problem.objectives) == 1
    nothing, width, stride = Front.empty(problem), 4.0, 1
    while width <= (_MOST_CELLS / max(problem.size, 100) if alone else _WIDEST_BESIDE_OTHER_OBJECTIVES):
        best = round(known.values[:, column].min() / lines.grain)
        beam = _beam(lines.keeping_to(best - stride, width), int(width))
        try:
            while True:
                known = yield StepResult(nothing, next(beam) // _NODES_PER_EVALUATION)
        except StopIteration as end:
            stations, exhaustive, nodes = end.value

        found = nothing
        if stations is not None:
            plan = plan_for(problem, lines.restore(stations))
            if problem.geometry.binds:
                plan[ORDER] = known.plans[0][ORDER]
            found = front_of(problem, plan[None])
        at_optimum = stations is None and exhaustive and stride == 1
        proven = at_optimum and alone and lines.exact
        known = yield StepResult(found, 1 + nodes // _NODES_PER_EVALUATION, proven)
        if at_optimum:
            return
        if stations is None and stride == 1:
            width *= 1.5
        stride = max(1, stride // 4) if stations is None else stride * 2


def _beam(line: TaktLine, width: int) -> Generator[int, None, tuple[Ints | None, bool, int]]:
    """Fill the stations in turn, and yield the number of nodes after each slice.

    Returns the stations or None, whether all lines were tried, and the nodes of the last slice.
    """
    size = len(line.time)
    if line.slack < 0 or line.space.min() < 0 or line.deadline.min() < 0:
        return None, True, 0
    parents, children = make_level(size, width), make_level(size, width)
    work = np.zeros((5, size + 1), np.int32)
    parents.tally[KEPT] = 1
    exhaustive, nodes = True, 0
    for station in range(len(line.space)):
        children.tally[:] = children.seen[:] = parent = 0
        while parent < parents.tally[KEPT]:
            children.tally[NODES] = 0
            parent = extend(line, station, parents, children, parent, _SLICE_NODES - nodes, work)
            nodes += int(children.tally[NODES])
            if nodes >= _SLICE_NODES:
                yield nodes
                nodes = 0
        exhaustive &= not children.tally[CUT_SHORT]
        if not children.tally[KEPT]:
            return None, exhaustive, nodes
        parents, children = children, parents
    return parents.stations[0].astype(np.int32), exhaustive, nodes


class _LineMaker:
    """The problem as a line, seen from one end, in whole grains of time."""

    def __init__(self, problem: Problem, rng: np.random.Generator, backward: bool) -> None:
        self._rng, self._backward = rng, backward
        self.grain, self.exact = time_grain(problem)
        self._time = np.rint(problem.time / self.grain).astype(np.int64)
        way = -1 if backward else 1
        self._base_load = np.rint(problem.base_load[::way] / self.grain).astype(np.int64)
        self._capacity = problem.capacity[::way].copy()
        self._usable = usable_stations(problem)[:, ::way].copy()

        ordered = problem.station_order != FREE
        direct, later = precedence(problem).T & ordered, descendants(problem) & ordered
        direct, later = (direct.T, later.T) if backward else (direct, later)
        self._links, self._pred_count = pack_flags(direct), direct.sum(axis=0, dtype=np.int32)
        self._tail = self._time + [self._time[row].sum() for row in later]  # with all that must follow it

    def restore(self, stations: Ints) -> Ints:
        """Turn stations in the order of filling back into the problem's numbers."""
        return len(self._capacity) - 1 - stations if self._backward else stations

    def keeping_to(self, cycle_time: int, width: float) -> TaktLine:
        """Make the line for one cycle time, with a random preference for long and for urgent components."""
        rng, time = self._rng, self._time
        space = cycle_time - self._base_load
        space = np.where(self._capacity > 0, space, np.minimum(0, space))
        space_from = space[::-1].cumsum()[::-1]
        usable = self._usable & (time[:, None] <= space) & (self._tail[:, None] <= space_from)
        deadline = np.where(usable.any(axis=1), len(space) - 1 - usable[:, ::-1].argmax(axis=1), -1)

        length, urgency = time / max(1, time.max()), 1 - deadline / len(space)
        for_length, for_urgency = 10 ** rng.uniform([-2.5, -2.5], [0, -0.5])
        merit = time * (1 + for_length * length + for_urgency * urgency + 1e-4 * rng.random(len(time)))
        preference = length + rng.random() * urgency + 0.1 * rng.random(len(time))
        return TaktLine(
            time,
            merit,
            rng.integers(-(2**63), 2**63, len(time)),
            np.argsort(-preference).astype(np.int32),
            *self._links,
            self._pred_count,
            deadline.astype(np.int32),
            usable,
            self._capacity,
            space,
            int(space.sum() - time.sum()),
            int(200 * width**0.4) + 2 * len(time),
        )
