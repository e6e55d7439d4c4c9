"""The annealing lane: a series of descents, each toward another part of the front."""

import numpy as np

from hubasp.kernels.rng import make_rng
from hubasp.plans.request import DEFAULT_TIME_LIMIT
from hubasp.solvers.annealing.aims import Strategy
from hubasp.solvers.annealing.anneal import Aim, anneal
from hubasp.solvers.annealing.harvest import POINTS, make_harvest, new_plans, plan_at
from hubasp.solvers.annealing.menu import Menu, make_menu
from hubasp.solvers.annealing.walk import make_walk
from hubasp.solvers.core.front import Front
from hubasp.solvers.core.portfolio import EVALUATIONS_PER_ITERATION
from hubasp.solvers.core.problem import NONE, Problem
from hubasp.solvers.core.run import Finding, Lane, Run

_REPEATABLE_ANNEALERS = 4  # with `iterations`, their number must not depend on the threads
_SLICE_MOVES = 50_000
_PATIENCE = 5_000.0  # moves for each pair of components, at the default time limit


def annealers(problem: Problem, run: Run) -> list[Lane]:
    request, menu = run.request, make_menu(problem)
    patience = _PATIENCE * problem.size**2
    slice_moves = min(
        _SLICE_MOVES / _cost_of_a_move(problem), patience / 100
    )  # so that small proofs end soon
    if request.iterations is None:
        count, patience = run.threads, patience * max(1.0, request.time_limit / DEFAULT_TIME_LIMIT)
    else:
        count = _REPEATABLE_ANNEALERS
        slice_moves = min(slice_moves, request.iterations * EVALUATIONS_PER_ITERATION / count)
    return [
        _annealer(problem, menu, run.front, (request.seed, number), max(1, int(slice_moves)), patience)
        for number in range(count)
    ]


def _cost_of_a_move(problem: Problem) -> float:
    """As a multiple of the usual, which dense precedence and large crews raise."""
    group_size = np.bincount(problem.group[problem.group != NONE], minlength=1).max()
    crews = min(group_size, problem.crews.max())
    return float(1 + len(problem.preds) / problem.size / 10 + group_size * crews / 200)


def _annealer(
    problem: Problem, menu: Menu, known: Front, seeds: tuple[int, int], slice_moves: int, patience: float
) -> Lane:
    """Gives up once the front has stood still for `patience` moves, and for twice as long as it grew."""
    walk, strategy = make_walk(problem, make_rng(*seeds)), Strategy(problem, np.random.default_rng(seeds))
    aim: Aim | None = None
    done = spent = spent_at_gain = 0
    while spent - spent_at_gain < max(patience, 2 * spent_at_gain):
        harvest, left = make_harvest(problem, known), slice_moves
        while left:
            if aim is None or done == aim.moves:
                row, aim = strategy.next_descent(harvest.points[: harvest.tally[POINTS]])
                walk.plan[:], done = plan_at(harvest, known, row), 0
            until = min(aim.moves, done + left)
            reached = anneal(problem, menu, walk, harvest, aim, done, until)
            left, done = left - (reached - done), reached
            if reached < until:
                break
        spent += slice_moves - left
        latest = yield Finding(Front.of(problem, new_plans(harvest)), slice_moves - left)
        if latest is not known:
            known, spent_at_gain = latest, spent
