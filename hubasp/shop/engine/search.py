"""One search for a schedule. It goes in ever longer rounds, so it may be stopped at any time."""

import math

from hubasp.shop.engine import tuning
from hubasp.shop.engine.problem import DRIFT, copy_of
from hubasp.shop.engine.strategies import Setting, Strategies, Strategy
from hubasp.shop.engine.subsolver import Found, Known, Subsolver


def search(setting: Setting, known: Known, seed: int, number: int) -> Subsolver:
    """Run round after round, each with the strategy that suits the best solution, until nothing improves."""
    strategies = Strategies(setting, seed, number)
    spent, spent_at_gain, length = 0, 0, float(tuning.FIRST_ROUND * len(setting.tails))
    while True:
        begun, spent_before = known.fraction, spent
        left = spent * (1 - begun) / begun if begun else math.inf
        is_last = left < tuning.LAST_ROUND * length
        length = left if is_last else length
        strategy = _choose(strategies, known, number)
        step, phase = strategy(known.best, length), 0.0
        while (phase < 1 or is_last) and strategy == _choose(strategies, known, number):
            best, before = copy_of(known.best), known.best
            work = step(best, phase, setting.slice_of(length))
            known, spent = (yield Found(best, work)), spent + work
            if known.best is not before:
                spent_at_gain = spent
            if spent - spent_at_gain > max(setting.patience, 2 * spent_at_gain):
                return
            phase = (known.fraction - begun) / (1 - begun) if is_last else (spent - spent_before) / length
        length *= tuning.GROWTH


def _choose(strategies: Strategies, known: Known, number: int) -> Strategy:
    """The strategy for search `number` at this point of the run.

    Staying close to the previous schedule can hide a better one, so for a while every second search does not.
    """
    open_objectives = strategies.objectives[strategies.focus(known.best.values) :]
    if DRIFT not in open_objectives:
        return strategies.improving
    if number % 2 and open_objectives[0] != DRIFT and known.fraction < tuning.COLD_STARTS_UNTIL:
        return strategies.cold_start
    share = min(1.0, tuning.QUICK_ATTEMPTS / len(known.best.sequence)) if number % 2 else 1.0
    return strategies.restarting if known.fraction < share * tuning.RESTARTS_UNTIL else strategies.perturbing
