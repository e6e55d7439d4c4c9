"""The iterations: the swarm flies, its positions are decoded, and the archive keeps the best."""

from functools import partial

import numpy as np

from hubasp.kernels.rng import make_rng
from hubasp.solvers.core.problem import PlanArray, Problem
from hubasp.solvers.core.run import Run
from hubasp.solvers.evolutionary.moda.archive import Archive
from hubasp.solvers.evolutionary.moda.flight import LONGEST_STEP, POSITION, Weather, fly, weather_at
from hubasp.solvers.evolutionary.population.keeper import Keeper, Scored
from hubasp.solvers.evolutionary.population.keys import Keys, decode


def search(problem: Problem, first: PlanArray, run: Run) -> bool:
    keeper = Keeper(problem, run)
    positions, swarm = keeper.start(first)
    archive = Archive(positions, swarm, keeper.chance)
    steps = (2 * keeper.chance.random(positions.shape, np.float32) - 1) * LONGEST_STEP
    before = np.array([positions, steps])
    after, near = np.empty_like(before), np.empty_like(before[:, 0])

    wind = make_rng(run.request.seed, 2)  # shared with decoding, its draws would depend on the slicing

    def keep_best(swarm: Scored, iterations: int) -> None:
        keeper.record(swarm.take(archive.admit(before[POSITION], swarm)), len(swarm.plans), iterations)

    def move(weather: Weather, total: Keys, rows: slice) -> None:
        fly(before, after, rows.start, rows.stop, weather, total, near, wind)
        decode(problem, after[POSITION, rows], swarm.plans[rows], keeper.repair, keeper.seats, keeper.rng)

    keep_best(swarm, iterations=0)
    while not keeper.over():
        weather = weather_at(_progress(run), *archive.draw_food_and_enemy())
        swarm = keeper.produce(swarm.plans, partial(move, weather, before.sum(axis=1)))
        before, after = after, before
        keep_best(swarm, iterations=1)
    return False


def _progress(run: Run) -> float:
    """t / T. It goes by the clock only where no iterations are given, so that a seed repeats."""
    return (run.iteration + 1) / run.request.iterations if run.request.iterations else run.fraction
