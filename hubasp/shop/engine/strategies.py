"""The ways in which a search can spend a round: how the kernels are started, weighted and cooled."""

import math
from collections.abc import Callable, Iterator
from itertools import count
from typing import NamedTuple

import numpy as np

from hubasp.kernels.rng import make_rng
from hubasp.shop.checker.objectives import ALL_OBJECTIVES
from hubasp.shop.engine import tuning
from hubasp.shop.engine.annealing import anneal, make_annealer
from hubasp.shop.engine.genetic import breed, make_population
from hubasp.shop.engine.memory import Floats, Ints
from hubasp.shop.engine.objectives import SCORERS
from hubasp.shop.engine.problem import DRIFT, MAKESPAN, ShopProblem, TaskList, copy_of, make_state
from hubasp.shop.engine.serial import evaluate, is_better

# A slice of a round. It is given the best solution, which it improves in place, the share of the round that
# is over, and the work to do. It returns the work done.
Step = Callable[[TaskList, float, int], int]
Strategy = Callable[[TaskList, float], Step]  # from the best solution and the work of the whole round


class Setting(NamedTuple):
    """What all searches of a run share."""

    problem: ShopProblem
    bounds: Floats
    tails: Ints
    first: TaskList  # with a previous schedule, the one that holds each task where it was
    slice_work: int
    patience: float  # the work without a gain after which a search gives up
    halt: Ints

    def slice_of(self, round_work: float) -> int:
        """The work of one slice of a round."""
        return int(min(self.slice_work, round_work / tuning.SLICES_PER_ROUND + 1))


class Strategies:
    """Each public method but `focus` is a `Strategy`: it begins a round, and returns its `Step`."""

    def __init__(self, setting: Setting, seed: int, number: int) -> None:
        self._setting, self._problem, problem = setting, setting.problem, setting.problem
        self._state, self._rng = make_state(problem, setting.halt), make_rng(seed, number)
        self._attempts = count(number)
        self._annealer = make_annealer(problem, self._state)
        self.objectives: list[int] = problem.objectives.tolist()
        self._duration = max(1.0, problem.forward.tasks["duration"].mean())
        weight = problem.weight.mean() or 1.0
        self._units = self._duration * np.array(
            [weight if SCORERS[name].is_weighted else 1.0 for name in ALL_OBJECTIVES]
        )
        self._before_drift = problem.objectives[: [*self.objectives, DRIFT].index(DRIFT)]
        self._without_drift = problem._replace(
            previous_start=problem.previous_start[:0], objectives=self._before_drift
        )

    def focus(self, values: Floats) -> int:
        """The place of the first objective that could still be better."""
        limits = self._setting.bounds + self._problem.tolerance
        return next((place for place, is_open in enumerate((values > limits)[self.objectives]) if is_open), 0)

    def improving(self, start: TaskList, length: float) -> Step:
        """Search for a better schedule from `start` on."""
        return self._improving(self._problem, start, length)

    def cold_start(self, start: TaskList, length: float) -> Step:
        """Search as if there were no previous schedule."""
        improve = self._improving(
            self._without_drift, start._replace(earliest_start=self._problem.release), length
        )

        def step(best: TaskList, phase: float, work: int) -> int:
            work = improve(best, phase, work)
            evaluate(self._problem, self._state, best)  # for its drift
            return work

        return step

    def perturbing(self, start: TaskList, _: float) -> Step:
        """Search for the minimal perturbation of the previous schedule.

        The objectives before drift may get worse for a while, at a price that rises meanwhile.
        """
        problem, price = self._problem, tuning.FIRST_PRICE
        weights = self._weights(problem.objectives, len(self._before_drift))
        _overwrite(self._annealer.current, start)

        def step(best: TaskList, phase: float, work: int) -> int:
            nonlocal price
            if price > tuning.MOST_PRICE:  # it is stuck
                _overwrite(self._annealer.current, best)
                price = tuning.FIRST_PRICE
            self._annealer.inverse_temperatures[:] = weights / _cooled(tuning.DRIFT_COOLING, phase)
            self._annealer.inverse_temperatures[self._before_drift] *= price
            work = anneal(problem, self._state, self._annealer, best, self._rng, work)
            is_behind = self._is_behind(self._annealer.current, best)
            price = (
                price * tuning.PRICE_STEP if is_behind else max(tuning.LEAST_PRICE, price / tuning.PRICE_STEP)
            )
            return work

        return step

    def restarting(self, _: TaskList, length: float) -> Step:
        """Make short attempts from the previous schedule: the first way to be on time is seldom nearest.

        Each attempt settles, catches up with the best solution by a cold start, and settles again.
        """
        attempt = min(length, tuning.ATTEMPT * len(self._setting.tails))
        known, found = copy_of(self._setting.first), copy_of(self._setting.first)
        slices = self._attempt_slices(found, known, attempt)

        def step(best: TaskList, _: float, work: int) -> int:
            _overwrite(known, best)
            work = next(slices)
            if is_better(self._problem, found.values, best.values):
                _overwrite(best, found)
            return work

        return step

    def _attempt_slices(self, found: TaskList, known: TaskList, length: float) -> Iterator[int]:
        """Run attempts without end, and yield the work of each slice.

        `found` is the best solution of the attempt, and `known` that of the run.
        """

        def stage(strategy: Strategy, work: float, first_phase: float = 0.0) -> Iterator[int]:
            """Run one round of a strategy, and yield the work of each slice."""
            step, done = strategy(found, work), 0
            while done < work:
                phase = first_phase + (1 - first_phase) * done / work
                spent = step(found, phase, self._setting.slice_of(work))
                done += spent
                yield spent

        for attempt in self._attempts:
            _overwrite(found, self._setting.first)
            if attempt % 2:
                yield from stage(self.perturbing, tuning.SETTLING * length)
                _overwrite(found, self._annealer.current)
            catching_up = stage(self.cold_start, tuning.CATCHING_UP * length, tuning.CATCHING_UP_FROM)
            while self._is_behind(found, known) and (spent := next(catching_up, 0)):
                yield spent
            yield from stage(self.perturbing, length)

    def _is_behind(self, solution: TaskList, best: TaskList) -> bool:
        """Whether the solution is worse than `best` in the objectives that come before drift."""
        return is_better(self._without_drift, best.values, solution.values)

    def _improving(self, problem: ShopProblem, start: TaskList, length: float) -> Step:
        """Begin a round of the genetic algorithm if the makespan leads, and else of annealing."""
        state, rng, tails = self._state, self._rng, self._setting.tails
        if problem.leading == MAKESPAN:
            members = int(
                np.clip(math.sqrt(length / len(tails)) / tuning.ROOT_PER_MEMBER, *tuning.POPULATION)
            )
            population, spread = make_population(problem, members, tails), self._duration
            return lambda best, phase, work: breed(
                problem, state, population, best, spread * max(0.0, 1 - phase), rng, work
            )
        _overwrite(self._annealer.current, start)
        weights = self._weights(problem.objectives, self.focus(start.values))

        def step(best: TaskList, phase: float, work: int) -> int:
            self._annealer.inverse_temperatures[:] = weights / _cooled(tuning.COOLING, phase)
            return anneal(problem, state, self._annealer, best, rng, work)

        return step

    def _weights(self, objectives: Ints, focus: int) -> Floats:
        """What a tick of each objective counts. A mean duration of the one at place `focus` counts 1."""
        weights = np.zeros(len(self._units))
        weights[objectives] = tuning.NEXT_OBJECTIVE ** (np.arange(len(objectives)) - focus)
        weights /= self._units
        return weights


def _overwrite(target: TaskList, source: TaskList) -> None:
    """Copy a solution into the arrays of another."""
    for part, other in zip(target, source, strict=True):
        part[:] = other


def _cooled(temperatures: tuple[float, float], phase: float) -> float:
    """The temperature at a share of a round, which falls geometrically from the first to the second."""
    hot, cold = temperatures
    return hot * math.pow(cold / hot, min(1.0, phase))
