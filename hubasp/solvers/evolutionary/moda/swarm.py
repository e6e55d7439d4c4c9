"""The iterations: the swarm flies, its positions are decoded, and the archive keeps the best."""

from functools import partial

import numpy as np

from hubasp.kernels.rng import make_rng
from hubasp.solvers.core.problem import PlanArray, Problem
from hubasp.solvers.core.run import Run
from hubasp.solvers.evolutionary.keys import Keys
from hubasp.solvers.evolutionary.moda.archive import SwarmArchive
from hubasp.solvers.evolutionary.moda.flight import LONGEST_STEP, POSITION, SwarmParameters, fly
from hubasp.solvers.evolutionary.population import Population, Scored


def search(problem: Problem, first: PlanArray, run: Run) -> bool:
    """Let the swarm fly until the run is over. It returns False, since it proves nothing."""
    population = Population(problem, run)
    positions, swarm = population.start(first)
    archive = SwarmArchive(positions, swarm, population.generator)
    steps = (2 * population.generator.random(positions.shape, np.float32) - 1) * LONGEST_STEP
    before = np.array([positions, steps])
    after, near = np.empty_like(before), np.empty_like(before[:, 0])

    flight_rng = make_rng(run.request.seed, 2)  # shared with decoding, its draws would depend on the slicing

    def keep_best(swarm: Scored, iterations: int) -> None:
        """Update the archive, and hand the run the plans that it took in."""
        population.record(swarm.take(archive.admit(before[POSITION], swarm)), len(swarm.plans), iterations)

    def move(parameters: SwarmParameters, total: Keys, rows: slice) -> None:
        """Move some rows of the swarm, and decode their new positions."""
        fly(before, after, rows.start, rows.stop, parameters, total, near, flight_rng)
        population.decode(after[POSITION, rows], swarm.plans[rows])

    keep_best(swarm, iterations=0)
    while not population.over():
        parameters = SwarmParameters.at(_progress(run), *archive.draw_food_and_enemy())
        swarm = population.produce(swarm.plans, partial(move, parameters, before.sum(axis=1)))
        before, after = after, before
        keep_best(swarm, iterations=1)
    return False


def _progress(run: Run) -> float:
    """Give the share of the run that has passed. Iterations go before the clock, so that a seed repeats."""
    return (run.iteration + 1) / run.request.iterations if run.request.iterations else run.fraction
