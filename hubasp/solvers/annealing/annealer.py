"""The annealing subsolver: a series of descents, each toward another part of the front."""

import numpy as np

from hubasp.kernels.rng import make_rng
from hubasp.plans.request import DEFAULT_TIME_LIMIT, Request
from hubasp.solvers.annealing.anneal import Scalarisation, anneal
from hubasp.solvers.annealing.archive import POINTS, make_archive, new_plans, plan_at
from hubasp.solvers.annealing.move_weights import MoveWeights, favouring_pairs, make_move_weights
from hubasp.solvers.annealing.strategy import Strategy
from hubasp.solvers.core.front import Front
from hubasp.solvers.core.portfolio import EVALUATIONS_PER_ITERATION
from hubasp.solvers.core.problem import NONE, Problem
from hubasp.solvers.core.run import Run, StepResult, Subsolver
from hubasp.solvers.core.search_state import make_search_state
from hubasp.solvers.core.turns import REPEATABLE_SEARCHES
from hubasp.solvers.objectives import front_of

_SLICE_MOVES = 50_000
_SHORT_LIMIT = 0.2  # seconds; under it, slices shrink so that the search ends on time
_MOVES_A_SECOND = 2_000_000  # roughly
_OPENING_MOVES = 200_000
_PATIENCE = 5_000.0  # moves for each pair of components, at the default time limit


def annealers(problem: Problem, run: Run) -> list[Subsolver]:
    """Make an annealer for each thread, or a fixed number of them if the run counts iterations."""
    moves = make_move_weights(problem)
    count = run.threads if run.iterations is None else REPEATABLE_SEARCHES
    return [_annealer(problem, moves, run.front, run.request, number) for number in range(count)]


def _budget(problem: Problem, request: Request) -> tuple[int, float, float]:
    """Count the moves in a slice, those without a gain before giving up, and the most in a first descent."""
    patience, cost, longest = _PATIENCE * problem.size**2, _cost_of_a_move(problem), np.inf
    slice_moves = min(_SLICE_MOVES / cost, patience / 100)  # small proofs end soon
    if request.iterations is None:
        patience *= max(1.0, request.time_limit / DEFAULT_TIME_LIMIT)
        slice_moves *= min(1.0, request.time_limit / _SHORT_LIMIT)
        longest = request.time_limit * _MOVES_A_SECOND / cost / 3
    else:
        slice_moves = min(slice_moves, request.iterations * EVALUATIONS_PER_ITERATION / REPEATABLE_SEARCHES)
    return max(1, int(slice_moves)), patience, longest


def _cost_of_a_move(problem: Problem) -> float:
    """Estimate a move's work as a multiple of the usual. Dense precedence, crews and geometry raise it."""
    group_size = np.bincount(problem.group[problem.group != NONE], minlength=1).max()
    crews = min(group_size, problem.crews.max())
    sets = (3 + problem.geometry.blockers.size / problem.size / 12) * problem.geometry.binds
    return float(1 + len(problem.preds) / problem.size / 10 + group_size * crews / 200 + sets)


def _annealer(problem: Problem, moves: MoveWeights, known: Front, request: Request, number: int) -> Subsolver:
    """Make descents until the front has stood still for `patience` moves, and twice as long as it grew."""
    seeds, (slice_moves, patience, longest) = (request.seed, number), _budget(problem, request)
    state = make_search_state(problem, make_rng(*seeds))
    early_moves = favouring_pairs(moves) if request.iterations is None else moves
    strategy = Strategy(problem, np.random.default_rng(seeds), longest)
    goal: Scalarisation | None = None
    done = spent = spent_at_gain = 0
    while spent - spent_at_gain < max(patience, 2 * spent_at_gain):
        archive, left = make_archive(problem, known), slice_moves
        while left:
            if goal is None or done == goal.moves:
                row, goal = strategy.next_descent(archive.points[: archive.tally[POINTS]])
                state.plan[:], done = plan_at(archive, known, row), 0
            until = min(goal.moves, done + left)
            mix = early_moves if spent < _OPENING_MOVES else moves
            reached = anneal(problem, mix, state, archive, goal, done, until)
            left, done = left - (reached - done), reached
            if reached < until:
                break
        spent += slice_moves - left
        latest = yield StepResult(front_of(problem, new_plans(archive)), slice_moves - left)
        if latest is not known:
            known, spent_at_gain = latest, spent
