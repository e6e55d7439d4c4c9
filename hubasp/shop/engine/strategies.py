"""The ways in which a search can spend a round: how the kernels are started, weighted and cooled."""

import math
from collections.abc import Callable, Iterator
from itertools import count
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
from hubasp.shop.engine.serial import evaluate, is_better

# Temperatures at the start and the end of a round, in mean durations of a task.
_COOLING = 6.0, 0.06
_DRIFT_COOLING = 70.0, 1.0
_LEAST_PRICE, _FIRST_PRICE, _MOST_PRICE = 0.3, 3.0, 30.0
_ATTEMPT = 2_000  # schedules

# A slice of a round. It is given the best solution, which it improves in place, the share of the round that
# is over, and the work to do. It returns the work done.
Step = Callable[[Solution, float, int], int]
Strategy = Callable[[Solution, float], Step]  # from the best solution and the work of the whole round


class Setting(NamedTuple):
    """What all searches of a run share."""

    problem: Problem
    bounds: Floats
    tails: Ints
    first: Solution  # with a previous schedule, the one that holds each task where it was
    slice_work: int
    patience: float  # the work without a gain after which a search gives up
    halt: Ints


class Strategies:
    def __init__(self, setting: Setting, seed: int, number: int) -> None:
        self._setting, self._problem, problem = setting, setting.problem, setting.problem
        self._state, self._rng = make_state(problem, setting.halt), make_rng(seed, number)
        self._attempts = count(number)
        self._annealer = make_annealer(problem, self._state)
        self.objectives: list[int] = problem.objectives.tolist()
        self._duration = max(1.0, problem.forward.tasks[:, DURATION].mean())
        weight = problem.weight.mean() or 1.0
        self._units = self._duration * np.array([weight, 1, weight, 1])
        self._before_drift = problem.objectives[: [*self.objectives, DRIFT].index(DRIFT)]
        self._loose = problem._replace(previous=problem.previous[:0], objectives=self._before_drift)

    def focus(self, values: Floats) -> int:
        """The place of the first objective that could still be better."""
        limits = self._setting.bounds + self._problem.tolerance
        return next((place for place, own in enumerate(self.objectives) if values[own] > limits[own]), 0)

    def improving(self, start: Solution, length: float) -> Step:
        return self._improving(self._problem, start, length)

    def afresh(self, start: Solution, length: float) -> Step:
        """As if there were no previous schedule."""
        improve = self._improving(self._loose, start._replace(floor=self._problem.release), length)

        def step(best: Solution, phase: float, work: int) -> int:
            work = improve(best, phase, work)
            evaluate(self._problem, self._state, best)  # for its drift
            return work

        return step

    def steadying(self, start: Solution, _: float) -> Step:
        """The objectives before drift may get worse for a while, at a price that rises meanwhile."""
        problem, price = self._problem, _FIRST_PRICE
        weights = self._weights(problem.objectives, len(self._before_drift))
        _overwrite(self._annealer.current, start)

        def step(best: Solution, phase: float, work: int) -> int:
            nonlocal price
            if price > _MOST_PRICE:  # it is stuck
                _overwrite(self._annealer.current, best)
                price = _FIRST_PRICE
            coldness = weights / _cooled(_DRIFT_COOLING, phase)
            coldness[self._before_drift] *= price
            work = anneal(problem, self._state, self._annealer, best, coldness, self._rng, work)
            is_behind = self._is_behind(self._annealer.current, best)
            price = price * 1.1 if is_behind else max(_LEAST_PRICE, price / 1.1)
            return work

        return step

    def restarting(self, _: Solution, length: float) -> Step:
        """Short attempts from the previous schedule, since the first way found to be on time is seldom
        the steadiest. Each settles, catches up with the best solution afresh, and settles again.
        """
        attempt = min(length, _ATTEMPT * len(self._setting.tails))
        known, own = copy_of(self._setting.first), copy_of(self._setting.first)
        slices = self._attempt_slices(own, known, attempt)

        def step(best: Solution, _: float, work: int) -> int:
            _overwrite(known, best)
            work = next(slices)
            if is_better(self._problem, own.values, best.values):
                _overwrite(best, own)
            return work

        return step

    def _attempt_slices(self, own: Solution, known: Solution, length: float) -> Iterator[int]:
        """`own` is the best solution of the attempt, and `known` that of the run."""

        def stage(strategy: Strategy, work: float, first_phase: float = 0.0) -> Iterator[int]:
            step, done = strategy(own, work), 0
            while done < work:
                phase = first_phase + (1 - first_phase) * done / work
                spent = step(own, phase, int(min(self._setting.slice_work, work / 20 + 1)))
                done += spent
                yield spent

        for attempt in self._attempts:
            _overwrite(own, self._setting.first)
            if attempt % 2:
                yield from stage(self.steadying, 0.3 * length)
                _overwrite(own, self._annealer.current)
            catching_up = stage(self.afresh, 0.5 * length, first_phase=0.4)
            while self._is_behind(own, known) and (spent := next(catching_up, 0)):
                yield spent
            yield from stage(self.steadying, length)

    def _is_behind(self, solution: Solution, best: Solution) -> bool:
        return is_better(self._loose, best.values, solution.values)

    def _improving(self, problem: Problem, start: Solution, length: float) -> Step:
        state, rng, tails = self._state, self._rng, self._setting.tails
        if problem.objectives[0] == MAKESPAN:
            members = int(np.clip(math.sqrt(length / len(tails)) / 7, 4, 400))
            population, spread = make_population(problem, members, tails), self._duration
            return lambda best, phase, work: breed(
                problem, state, population, best, spread * max(0.0, 1 - phase), rng, work
            )
        _overwrite(self._annealer.current, start)
        weights = self._weights(problem.objectives, self.focus(start.values))

        def step(best: Solution, phase: float, work: int) -> int:
            coldness = weights / _cooled(_COOLING, phase)
            return anneal(problem, state, self._annealer, best, coldness, rng, work)

        return step

    def _weights(self, objectives: Ints, focus: int) -> Floats:
        """Each objective counts a tenth of the one before it."""
        weights = np.zeros(4)
        weights[objectives] = 0.1 ** (np.arange(len(objectives)) - focus)
        weights /= self._units
        return weights


def _overwrite(target: Solution, source: Solution) -> None:
    for own, other in zip(target, source, strict=True):
        own[:] = other


def _cooled(temperatures: tuple[float, float], phase: float) -> float:
    hot, cold = temperatures
    return hot * math.pow(cold / hot, min(1.0, phase))
