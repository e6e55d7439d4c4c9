import numpy as np
import pytest

from hubasp.plans.request import parse_request
from hubasp.scoring.rules import find_violations
from hubasp.solvers.core.problem import Encoding
from hubasp.solvers.rules import count_violations
from tests.support.random_models import random_model


@pytest.mark.parametrize("seed", range(40))
def test_the_kernels_count_violations_exactly_where_the_plain_rules_find_some(seed):
    model, rng = random_model(seed, size=4, geometry=seed >= 20), np.random.default_rng(seed)
    encoding = Encoding(model, parse_request(model, {}))
    plans = np.array([[rng.permutation(4), rng.integers(3, size=4)] for _ in range(200)], np.int16)
    broken = [bool(find_violations(model, encoding.decode(plan))) for plan in plans]
    assert (count_violations(encoding.problem, plans) > 0).tolist() == broken
