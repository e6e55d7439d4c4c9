"""The generations: parents and children are ranked together, and the better half lives on."""

import moocore
import numpy as np

from hubasp.solvers.core.problem import Flags, Ints, PlanArray, Problem
from hubasp.solvers.core.run import Run
from hubasp.solvers.evolutionary.nsga2.breeding import Habits, breed, enrol
from hubasp.solvers.evolutionary.population.crowding import crowding_distance
from hubasp.solvers.evolutionary.population.keeper import Keeper, Scored


def search(problem: Problem, first: PlanArray, run: Run) -> bool:
    keeper, settings = Keeper(problem, run), run.request.parameters
    habits = Habits(float(settings["crossover"]), float(settings["mutation"]), keeper.repair)
    register = np.empty(1 << (4 * keeper.size).bit_length(), np.uint64)
    clones, nursery = np.zeros(2 * keeper.size, bool), np.empty((keeper.size, *first.shape), first.dtype)

    def fill(rows: slice) -> None:
        own = clones[keeper.size :][rows]
        breed(problem, parents.plans, nursery[rows], own, register, habits, keeper.seats, keeper.rng)

    parents = _survive(keeper, keeper.start(first)[1], 0, clones)
    while not keeper.over():
        enrol(parents.plans, register, clones)
        parents = _survive(keeper, parents.join(keeper.produce(nursery, fill)), keeper.size, clones)
    return False


def _survive(keeper: Keeper, everyone: Scored, elders: int, clones: Flags) -> Scored:
    """The next parents, best first. The first `elders` are the last ones, and were recorded before."""
    count = len(everyone.plans)
    fronts = sort_into_fronts(everyone, clones[:count])
    newcomers = elders + (fronts[elders:] == 0).nonzero()[0]
    keeper.record(everyone.take(newcomers), evaluations=count - elders, iterations=int(elders > 0))
    distance = crowding_distance(everyone.values, fronts)
    youth = -np.arange(count)  # on a tie the child wins, so that the population can drift across a plateau
    return everyone.take(np.lexsort((youth, -distance, fronts))[: keeper.size])


def sort_into_fronts(everyone: Scored, clones: Flags) -> Ints:
    """Fronts numbered from 0: valid plans by dominance, then the others by their faults, then clones."""
    fronts = np.full(len(clones), len(clones) - 1, np.int32)
    valid, invalid = ~clones & (everyone.faults == 0), ~clones & (everyone.faults > 0)
    values = everyone.values[valid]
    if values.shape[1] == 1:
        fronts[valid] = np.unique(values[:, 0], return_inverse=True)[1]
    elif len(values):
        fronts[valid] = moocore.pareto_rank(values)
    if invalid.any():
        fronts[invalid] = len(values) + np.unique(everyone.faults[invalid], return_inverse=True)[1]
    return fronts
