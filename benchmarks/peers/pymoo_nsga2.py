"""pymoo's NSGA-II with every advantage that we can lend it.

It gets our valid starting population, our compiled operators and scorer, and an archive of all it finds.
"""

from typing import Any, NamedTuple

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.crossover import Crossover
from pymoo.core.mutation import Mutation
from pymoo.core.problem import Problem as PymooProblem

import hubasp
from hubasp.kernels.jit import no_alloc_kernel, search_clock
from hubasp.plans.request import parse_request
from hubasp.solvers.core.front import Front, non_dominated_rows
from hubasp.solvers.core.problem import Encoding, Floats, PlanArray, Problem
from hubasp.solvers.core.run import Run
from hubasp.solvers.evolutionary.nsga2.operators import cross, mutate
from hubasp.solvers.evolutionary.population import Population
from hubasp.solvers.evolutionary.stations import Workspace
from hubasp.solvers.feasibility.first_plan import find_first_plan
from hubasp.solvers.objectives import score_plans


class Snapshot(NamedTuple):
    """The front after one generation. The clock leaves out compiling, making the start, and the archive."""

    seconds: float
    values: Floats


def run_nsga2(
    model: hubasp.Model, seed: int, *, generations: int | None = None, seconds: float | None = None
) -> list[Snapshot]:
    """With the paper's settings, until either limit. The first snapshot is of the starting population."""
    request = parse_request(model, {"algorithm": "nsga2", "seed": seed})
    problem = Encoding(model, request).problem
    run = Run(request, 1, Front.empty(problem), search_clock())
    population, first = Population(problem, run), find_first_plan(problem, run)
    assert first is not None
    algorithm = NSGA2(
        pop_size=population.size,
        sampling=population.start(first)[1].plans.reshape(population.size, -1),
        crossover=_Crossover(population, request.parameters["crossover"]),
        mutation=_Mutation(population, request.parameters["mutation"]),
    )
    algorithm.setup(_Problem(problem), termination=("n_gen", (generations or 10**9) + 1), seed=seed)

    snapshots, spent, archive = [], 0.0, run.front.values
    while algorithm.has_next() and spent < (seconds or np.inf):
        began = search_clock()
        algorithm.next()
        spent += search_clock() - began
        archive = np.vstack([archive, algorithm.opt.get("F")])
        archive = archive[non_dominated_rows(archive)]
        snapshots.append(Snapshot(spent, archive))
    return snapshots


def _as_plans(genes: np.ndarray) -> PlanArray:
    return np.array(genes, np.int16, order="C").reshape(-1, 2, genes.shape[-1] // 2)


class _Problem(PymooProblem):
    def __init__(self, problem: Problem) -> None:
        super().__init__(n_var=2 * problem.size, n_obj=len(problem.objectives), vtype=int)
        self._problem = problem

    def _evaluate(self, genes: np.ndarray, out: dict[str, Any], *_: Any, **__: Any) -> None:
        out["F"] = score_plans(self._problem, _as_plans(genes))


class _Crossover(Crossover):
    def __init__(self, population: Population, probability: float) -> None:
        super().__init__(n_parents=2, n_offsprings=2, prob=probability)
        self._keeper = population

    def _do(self, _: object, parents: np.ndarray, *__: Any, **___: Any) -> np.ndarray:
        population, children = self._keeper, _as_plans(parents)
        _cross_each(population.problem, children, _as_plans(parents[::-1]), population.work)
        population.mend(children, _as_plans(parents))
        return children.reshape(parents.shape)


class _Mutation(Mutation):
    def __init__(self, population: Population, probability: float) -> None:
        super().__init__(prob=probability)
        self._keeper = population

    def _do(self, _: object, genes: np.ndarray, *__: Any, **___: Any) -> np.ndarray:
        population, children = self._keeper, _as_plans(genes)
        _mutate_each(population.problem, children, population.work)
        population.mend(children, _as_plans(genes))
        return children.reshape(genes.shape)


@no_alloc_kernel
def _cross_each(problem: Problem, children: PlanArray, fathers: PlanArray, work: Workspace) -> None:
    for row in range(len(children)):
        cross(problem, children[row], fathers[row], work)


@no_alloc_kernel
def _mutate_each(problem: Problem, children: PlanArray, work: Workspace) -> None:
    for row in range(len(children)):
        mutate(problem, children[row], work)
