import numpy as np
import pytest

from hubasp.kernels.rng import make_rng
from hubasp.model.types import OBJECTIVES
from hubasp.scoring.rules import find_violations
from hubasp.solvers.annealing.anneal import Scalarisation, anneal
from hubasp.solvers.annealing.annealer import annealers
from hubasp.solvers.annealing.archive import make_archive
from hubasp.solvers.annealing.move_weights import make_move_weights
from hubasp.solvers.core.portfolio import run_portfolio
from hubasp.solvers.core.search_state import make_search_state
from hubasp.solvers.objectives import score_plans
from tests.support.problems import begin_search
from tests.support.random_models import brute_force_front, random_model, random_objectives, random_replan


@pytest.mark.parametrize("geometry", [False, True])
def test_every_move_keeps_the_plan_valid_and_its_score_true(geometry):
    walked = 0
    for seed in range(150):
        model = random_model(seed, size=6 + seed % 25, stations=1 + seed % 6, geometry=geometry)
        replan = random_replan(model, seed) if seed % 3 == 0 else {}
        encoding, run = begin_search(
            model, objectives=OBJECTIVES if seed % 2 else random_objectives(seed), **replan
        )
        if not len(run.front):
            continue
        problem, done = encoding.problem, len(run.request.completed.sequence)
        moves, state = make_move_weights(problem), make_search_state(problem, make_rng(seed))
        state.plan[:] = run.front.plans[0]
        molten = Scalarisation(np.ones(len(OBJECTIVES)), np.zeros(len(OBJECTIVES)), 1e9, 1e9, 300)
        for _ in range(10):
            anneal(problem, moves, state, make_archive(problem, run.front), molten, 0, molten.moves)
            assert find_violations(model, encoding.decode(state.plan), done) == []
            assert state.values[problem.objectives] == pytest.approx(
                score_plans(problem, state.plan[None])[0]
            )
        walked += not np.array_equal(state.plan, run.front.plans[0])
    assert walked > (30 if geometry else 80)


@pytest.mark.parametrize("seed", range(36))
def test_annealing_alone_finds_small_fronts(seed):
    model, objectives = random_model(seed, size=5, geometry=seed >= 24), random_objectives(seed)
    encoding, run = begin_search(model, objectives=objectives, iterations=400)
    if len(run.front):
        run_portfolio(annealers(encoding.problem, run), run)
    assert list(map(tuple, run.front.values.tolist())) == brute_force_front(model, objectives)
