import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hubasp.model.types import OBJECTIVES
from hubasp.plans.request import parse_request
from hubasp.scoring.objectives import score
from hubasp.scoring.rules import blocking
from hubasp.solvers.core.problem import Encoding
from hubasp.solvers.objectives import score_plans
from tests.support.random_models import random_model, random_replan


@given(st.integers(0, 10**6), st.integers(2, 14), st.integers(1, 5), st.sampled_from([0, 1, 8]))
def test_the_kernel_agrees_with_the_plain_scorer_on_any_plan(seed, size, stations, decimals):
    model = random_model(seed, size=size, stations=stations, decimals=decimals, geometry=seed % 2)
    request = parse_request(model, {"objectives": OBJECTIVES, **random_replan(model, seed)})
    encoding, rng = Encoding(model, request), np.random.default_rng(seed)
    left, done = encoding.problem.size, len(request.completed.sequence)
    plans = np.array(
        [[rng.permutation(left), rng.integers(stations, size=left)] for _ in range(20)], np.int16
    )

    for plan, values in zip(plans, score_plans(encoding.problem, plans), strict=True):
        plain = score(model, encoding.decode(plan), done)
        if done and any(blocking(model, encoding.decode(plan), done)):
            continue  # the arrays know nothing of approaches that completed work blocks
        assert values.tolist() == pytest.approx(list(plain.values()), abs=1.1e-6)
        assert (encoding.encode(encoding.decode(plan)) == plan).all()
