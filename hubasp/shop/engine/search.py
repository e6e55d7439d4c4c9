"""One search for a schedule. It goes in ever longer rounds, so it may be stopped at any time."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from hubasp.kernels.rng import make_rng
from hubasp.shop.engine.annealing import anneal, make_annealer
from hubasp.shop.engine.genetic import breed, make_population
from hubasp.shop.engine.problem import (
    DRIFT,
    DURATION,
    MAKESPAN,
    Floats,
    Ints,
    Problem,
    Solution,
    copy_of,
    make_state,
)
from hubasp.shop.engine.serial import evaluate
from hubasp.shop.engine.subsolver import Found, Known, Subsolver

_FIRST_ROUND = 300  # schedules
_GROWTH = 6
_AFRESH_UNTIL = 0.4  # of the budget
# Temperatures at the start and the end of a round, in mean durations of a task.
_COOLING = 6.0, 0.06
_DRIFT_COOLING = 70.0, 1.0
_LEAST_PRICE, _FIRST_PRICE, _MOST_PRICE = 0.3, 3.0, 30.0

# A slice of a round: given the best solution to improve, the share of the round that is over, and the work.
_Step = Callable[[Solution, float, int], int]


class Setting(NamedTuple):
    """What all searches of a run share."""

    problem: Problem
    bounds: Floats
    tails: Ints
    first: Solution  # with a previous schedule, the one that holds each task where it was
    slice_work: int
    patience: float  # the work without a gain after which a search gives up
    halt: Ints


def search(setting: Setting, known: Known, seed: int, number: int) -> Subsolver:
    searcher = _Searcher(setting, seed, number)
    spent, spent_at_gain, length = 0, 0, float(_FIRST_ROUND * len(setting.tails))
    while True:
        begun, spent_before = known.fraction, spent
        left = spent * (1 - begun) / begun if begun else math.inf
        is_last = left < 2.5 * length  # the next round could not be finished, so this one takes all
        length = left if is_last else length
        step, phase, afresh = searcher.begin(known, length), 0.0, searcher.goes_afresh(known)
        while (phase < 1 or is_last) and afresh == searcher.goes_afresh(known):
            best, before = copy_of(known.best), known.best
            work = step(best, phase, int(min(setting.slice_work, length / 20 + 1)))
            known, spent = (yield Found(best, work)), spent + work
            if known.best is not before:
                spent_at_gain = spent
            if spent - spent_at_gain > max(setting.patience, 2 * spent_at_gain):
                return
            phase = (known.fraction - begun) / (1 - begun) if is_last else (spent - spent_before) / length
        length *= _GROWTH


class _Searcher:
    def __init__(self, setting: Setting, seed: int, number: int) -> None:
        self._setting, self._number, problem = setting, number, setting.problem
        self._state, self._rng = make_state(problem, setting.halt), make_rng(seed, number)
        self._annealer = make_annealer(problem, self._state)
        self._objectives: list[int] = problem.objectives.tolist()
        self._duration = max(1.0, problem.forward.tasks[:, DURATION].mean())
        weight = problem.weight.mean() or 1.0
        self._units = self._duration * np.array([weight, 1, weight, 1])
        self._start_from(setting.first)

    def goes_afresh(self, known: Known) -> bool:
        """For a while, every second search forgets the previous schedule, as that can hide a better one."""
        matters_more = DRIFT in self._objectives[self._focus(known.best.values) + 1 :]
        return matters_more and self._number % 2 == 1 and known.fraction < _AFRESH_UNTIL

    def begin(self, known: Known, length: float) -> _Step:
        problem, focus = self._setting.problem, self._focus(known.best.values)
        if self.goes_afresh(known):
            return self._afresh(known.best, length)
        if DRIFT in self._objectives[focus:]:
            return self._steadying(known.best)
        return self._improving(problem, known.best, length)

    def _focus(self, values: Floats) -> int:
        """The place of the first objective that could still be better."""
        limits = self._setting.bounds + self._setting.problem.tolerance
        return next((place for place, own in enumerate(self._objectives) if values[own] > limits[own]), 0)

    def _start_from(self, solution: Solution) -> None:
        for source, target in zip(solution, self._annealer.current, strict=True):
            target[:] = source

    def _improving(self, problem: Problem, start: Solution, length: float) -> _Step:
        state, rng, tails = self._state, self._rng, self._setting.tails
        if problem.objectives[0] == MAKESPAN:
            members = int(np.clip(math.sqrt(length / len(tails)) / 7, 4, 400))
            population, spread = make_population(problem, members, tails), self._duration
            return lambda best, phase, work: breed(
                problem, state, population, best, spread * max(0.0, 1 - phase), rng, work
            )
        self._start_from(start)
        weights = self._weights(problem.objectives, self._focus(start.values))

        def step(best: Solution, phase: float, work: int) -> int:
            coldness = weights / _cooled(_COOLING, phase)
            return anneal(problem, state, self._annealer, best, coldness, rng, work)

        return step

    def _afresh(self, start: Solution, length: float) -> _Step:
        problem = self._setting.problem
        loose = problem._replace(
            previous=problem.previous[:0], objectives=problem.objectives[problem.objectives != DRIFT]
        )
        improve = self._improving(loose, start._replace(floor=problem.release), length)

        def step(best: Solution, phase: float, work: int) -> int:
            work = improve(best, phase, work)
            evaluate(problem, self._state, best)  # for its drift
            return work

        return step

    def _steadying(self, start: Solution) -> _Step:
        """The objectives before drift may get worse for a while, at a price that rises meanwhile."""
        problem, current = self._setting.problem, self._annealer.current
        place = self._objectives.index(DRIFT)
        leading, weights = problem.objectives[:place], self._weights(problem.objectives, place)
        price = _FIRST_PRICE
        if self._number % 2:
            self._start_from(start)

        def step(best: Solution, phase: float, work: int) -> int:
            nonlocal price
            if price > _MOST_PRICE:  # it is stuck
                self._start_from(best)
                price = _FIRST_PRICE
            coldness = weights / _cooled(_DRIFT_COOLING, phase)
            coldness[leading] *= price
            work = anneal(problem, self._state, self._annealer, best, coldness, self._rng, work)
            is_behind = (current.values[leading] > best.values[leading] + problem.tolerance).any()
            price = price * 1.1 if is_behind else max(_LEAST_PRICE, price / 1.1)
            return work

        return step

    def _weights(self, objectives: Ints, focus: int) -> Floats:
        """Each objective counts a tenth of the one before it."""
        weights = np.zeros(4)
        weights[objectives] = 0.1 ** (np.arange(len(objectives)) - focus)
        weights /= self._units
        return weights


def _cooled(temperatures: tuple[float, float], phase: float) -> float:
    hot, cold = temperatures
    return hot * math.pow(cold / hot, min(1.0, phase))
