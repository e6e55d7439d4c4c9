"""One search for a schedule. It goes in rounds, each longer than the last, so it may be stopped at any time."""

import os
from itertools import count

import numpy as np

from hubasp.kernels.rng import make_rng
from hubasp.shop.engine.annealing import anneal, make_annealer
from hubasp.shop.engine.genetic import breed, make_population
from hubasp.shop.engine.problem import *
from hubasp.shop.engine.subsolver import Found, Known, Subsolver

D = dict(
    p0=0.4,
    p1=0.4,
    p2=0.1,
    p3=0.2,
    p4=0.5,
    p5=0.5,
    p6=0.5,
    p7=1,
    p8=0.5,
    hot=3,
    cold=0.03,
    rho=0.1,
    pop=0.5,
    spread=1.0,
    first=300,
    grow=6,
    ga=-1,
    drift=0.05,
    late=10,
)


def params():
    return D | eval("dict(%s)" % os.environ.get("P", ""))


def search(
    problem: Problem, bounds: Floats, tails: Ints, known: Known, seeds: tuple[int, int], slice_work: int
) -> Subsolver:
    q = params()
    P = np.array([q[f"p{i}"] for i in range(9)], float)
    state, rng, size = make_state(problem), make_rng(*seeds), len(tails)
    annealer = make_annealer(problem, state)
    unit = max(1.0, problem.forward.tasks[:, DURATION].mean())
    weight = problem.weight.mean() or 1.0
    units = unit * np.array([weight, 1, weight, max(1, size * q["drift"])])
    spent, length = 0, q["first"] * size
    for round_ in count():
        begun = known.fraction
        left = spent * (1 - begun) / begun if begun else np.inf
        is_last = left < 2.5 * length
        length = left if is_last else length
        order = list(problem.objectives)
        focus = next(
            (k for k, o in enumerate(order) if known.best.values[o] > bounds[o] + problem.tolerance), 0
        )
        breeds = order[0] == MAKESPAN and DRIFT not in order if q["ga"] < 0 else q["ga"]
        if breeds:
            population = make_population(
                problem, int(np.clip(q["pop"] * (length / size / 3) ** 0.5, 4, 400)), tails
            )
        else:
            for source, target in zip(known.best, annealer.current):
                target[:] = source
        done, phase = 0, 0.0
        while phase < 1 or is_last:
            best = copy_of(known.best)
            work = int(min(slice_work, length / 20))
            if breeds:
                work = breed(
                    problem, state, population, best, q["spread"] * unit * max(0.0, 1 - phase), rng, work, P
                )
            else:
                coldness = np.zeros(4)
                temperature = q["hot"] * (q["cold"] / q["hot"]) ** phase
                for k, o in enumerate(order):
                    coldness[o] = (
                        (q["rho"] ** (k - focus) if k >= focus else q["late"] ** (focus - k))
                        / units[o]
                        / temperature
                    )
                work = anneal(problem, state, annealer, best, coldness, rng, work, P)
            done += work
            known = yield Found(best, work)
            phase = (known.fraction - begun) / (1 - begun) if is_last else done / length
        spent += done
        length *= q["grow"]
