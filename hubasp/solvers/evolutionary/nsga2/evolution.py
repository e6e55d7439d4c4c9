"""The generations: parents and children are ranked together, and the better half lives on."""

import moocore
import numpy as np

from hubasp.solvers.core.problem import Flags, Ints, PlanArray, Problem
from hubasp.solvers.core.run import Run
from hubasp.solvers.evolutionary.crowding import crowding_distance
from hubasp.solvers.evolutionary.nsga2.breeding import GaParameters, breed, register_plans
from hubasp.solvers.evolutionary.population import Population, Scored


def search(problem: Problem, first: PlanArray, run: Run) -> bool:
    """Breed generations until the run is over. It returns False, since it proves nothing."""
    population, settings = Population(problem, run), run.request.parameters
    size, work = population.size, population.work
    parameters = GaParameters(float(settings["crossover"]), float(settings["mutation"]))
    register = np.empty(1 << (4 * size).bit_length(), np.uint64)
    clones, offspring = np.zeros(2 * size, bool), np.empty((size, *first.shape), first.dtype)

    def fill(rows: slice) -> None:
        """Breed and repair some rows of the offspring."""
        children, mothers = offspring[rows], np.empty(rows.stop - rows.start, np.int32)
        breed(problem, parents.plans, children, mothers, clones[size:][rows], register, parameters, work)
        population.mend(children, parents.plans, mothers)

    parents = _survive(population, population.start(first)[1], 0, clones)
    while not population.over():
        register_plans(parents.plans, register, clones)
        everyone = parents.join(population.produce(offspring, fill))
        if problem.geometry.binds:  # repair may have made children alike
            register_plans(everyone.plans, register, clones)
        parents = _survive(population, everyone, size, clones)
    return False


def _survive(population: Population, everyone: Scored, parents: int, clones: Flags) -> Scored:
    """Choose the next parents, best first. The first `parents` rows are old, and were recorded before."""
    count = len(everyone.plans)
    fronts = sort_into_fronts(everyone, clones[:count])
    newcomers = parents + (fronts[parents:] == 0).nonzero()[0]
    population.record(everyone.take(newcomers), evaluations=count - parents, iterations=int(parents > 0))
    distance = crowding_distance(everyone.values, fronts)
    youth = -np.arange(count)  # on a tie the child wins, so that the population can drift across a plateau
    return everyone.take(np.lexsort((youth, -distance, fronts))[: population.size])


def sort_into_fronts(everyone: Scored, clones: Flags) -> Ints:
    """Number the fronts from 0: valid plans by dominance, then the others by violations, then clones."""
    fronts = np.full(len(clones), len(clones) - 1, np.int32)
    valid, invalid = ~clones & (everyone.violations == 0), ~clones & (everyone.violations > 0)
    values = everyone.values[valid]
    if values.shape[1] == 1:
        fronts[valid] = np.unique(values[:, 0], return_inverse=True)[1]
    elif len(values):
        fronts[valid] = moocore.pareto_rank(values)
    if invalid.any():
        fronts[invalid] = len(values) + np.unique(everyone.violations[invalid], return_inverse=True)[1]
    return fronts
