"""The proof as a subsolver: it solves each part of the problem, and puts their plans together."""

from collections.abc import Generator, Sequence

import numpy as np

from hubasp.solvers.core.front import Front
from hubasp.solvers.core.problem import BY_SEQUENCE, ORDER, STATION, PlanArray, Problem
from hubasp.solvers.core.run import StepResult, Subsolver
from hubasp.solvers.exact.context import ProofContext
from hubasp.solvers.exact.costs import SUPPORTED
from hubasp.solvers.exact.parts import split
from hubasp.solvers.exact.sweep import SetSweep
from hubasp.solvers.exact.ties import by_ties
from hubasp.solvers.objectives import CYCLE_TIME, STATION_MOVES, front_of, score_plans
from hubasp.solvers.rules import GEOMETRIC, side_constraints

# Yields after each slice. Returns plans that make a whole front, or None to give up.
Method = Generator[None, None, PlanArray | None]

_MOST_PAIRS = 50_000
_POINTS_PER_SLICE = 200  # taking in a front costs time, so a large one is taken in less often


def prove(problem: Problem, known: Front) -> Subsolver | None:
    """Make the proof's subsolver, or None if the problem is unsupported or too large.

    Better fronts that are sent to it end it sooner.
    """
    if not set(problem.objectives) <= set(SUPPORTED) or side_constraints(problem, beyond=GEOMETRIC):
        return None
    context = ProofContext(problem, known)
    sweeps = whole, _, stations = [part and SetSweep(part, context) for part in split(problem)]
    with_stations = whole or stations
    methods = [by_ties(context) if with_stations else None]
    if not any(sweep and sweep.hopeless for sweep in sweeps):
        methods.insert(0 if with_stations and with_stations.quick else 1, _by_sweeps(context, *sweeps))
    return _report(context, list(filter(None, methods))) if any(methods) else None


def _report(context: ProofContext, methods: Sequence[Method]) -> Subsolver:
    """Try each method in turn as a subsolver, until one proves the front."""
    waited = 0
    for method in methods:
        try:
            while True:
                next(method)
                latest = yield StepResult(Front.empty(context.problem), context.tried)
                waited, context.tried = waited + 1, 0
                if waited * _POINTS_PER_SLICE > len(latest):
                    context.known, waited = context.known.merge(latest), 0
        except StopIteration as end:
            plans = end.value
        if plans is not None:
            front = context.known.merge(front_of(context.problem, plans))
            yield StepResult(front, context.tried, proven=True)
            return


def _by_sweeps(
    context: ProofContext, whole: SetSweep | None, order: SetSweep | None, stations: SetSweep | None
) -> Method:
    """Prove the front by dynamic programming, on the whole problem or on its order and stations apart."""
    for sweep in filter(None, (whole, order)):  # first, as that shows soonest if there is no hope
        if not (yield from sweep.enumerate_sets()):
            return None
    if not whole:
        return (yield from _solve_layers(context, order, stations))
    if CYCLE_TIME in context.problem.objectives and len(context.problem.objectives) > 1:
        whole.least_cycle = yield from _least_cycle(context)
    return (yield from whole.solve())


def _least_cycle(context: ProofContext) -> Generator[None, None, float]:
    """Prove the best cycle time alone, which is cheap, as a bound for all partial plans. 0 on failure."""
    alone = context.problem._replace(objectives=np.array([CYCLE_TIME], np.int32))
    sweep = SetSweep(next(filter(None, split(alone))), context)
    best = None if sweep.hopeless else (yield from sweep.solve())
    return 0.0 if best is None else float(score_plans(alone, best)[0, 0])


def _solve_layers(context: ProofContext, order: SetSweep | None, stations: SetSweep | None) -> Method:
    """Solve the order and the stations apart, and pair every best order with every best assignment."""
    problem, any_plan = context.problem, context.known.plans[0][None]
    assignments = (yield from stations.solve()) if stations else any_plan
    if assignments is None or problem.station_order == BY_SEQUENCE or STATION_MOVES in problem.objectives:
        return assignments  # in the order of their stations, which is all that is asked of the order
    orders = (yield from order.solve()) if order else any_plan
    if orders is None or len(orders) * len(assignments) > _MOST_PAIRS:
        return None
    layers = np.broadcast_arrays(orders[:, None, ORDER], assignments[None, :, STATION])
    return np.stack(layers, axis=2).reshape(-1, 2, problem.size)
