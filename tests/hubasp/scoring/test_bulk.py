import random

import numpy as np
import pytest

from hubasp.model import parse_model
from hubasp.plans.request import parse_request
from hubasp.scoring import bulk
from hubasp.scoring.bulk.plans import Facts, Plans
from hubasp.scoring.objectives import score
from hubasp.scoring.rules import RULES, find_violations
from hubasp.solvers.core.recheck import Recheck
from tests.support.blocked_models import blocked_document
from tests.support.random_models import random_document


def random_plans(model, seed, count=30):
    rng, size = np.random.default_rng(seed), len(model.components)
    sequences = np.array([rng.permutation(size) for _ in range(count)])
    stations = rng.integers(len(model.stations), size=sequences.shape)
    stations[::2].sort()
    return Plans(Facts(model), sequences, stations, int(rng.choice([0, 0, rng.integers(size + 1)])))


def test_many_plans_at_once_get_the_answers_of_the_plain_scorer():
    verdicts = set()
    for seed in range(150):
        size = random.Random(seed).choice([1, 2, 5, 9])
        document = (
            random_document(seed, size, decimals=7)
            if seed % 2
            else blocked_document(seed, 70 if seed < 9 else size + 1)
        )
        plans = random_plans(model := parse_model(document), seed)
        done = plans.completed

        assert bulk.score_all(plans) == [score(model, plan, done) for plan in plans.plain]
        assert list(bulk.find_invalid(plans)) == [bool(find_violations(model, p, done)) for p in plans.plain]
        for rule in (rule for rule in RULES if rule.__name__ in bulk.rules.RULES):
            broken = [any(rule(model, plan, done)) for plan in plans.plain]
            assert list(bulk.rules.RULES[rule.__name__](plans).any(axis=1)) == broken
            verdicts |= {(rule, own) for own in broken}
    assert len(verdicts) == 2 * len(bulk.rules.RULES)


def test_sums_agree_to_the_last_digit_where_that_is_out_of_a_floats_reach():
    rng = random.Random(0)
    parts = [{"id": id_, "time": rng.uniform(0, 1e9)} for id_ in range(300)]
    plans = random_plans(model := parse_model({"components": parts}), 1)
    assert bulk.score_all(plans) == [score(model, plan, plans.completed) for plan in plans.plain]


@pytest.mark.parametrize(
    ("order", "stations", "fault"),
    [
        ([0, 0], [0, 0], "The plan leaves out b"),
        ([0, -1], [0, 0], "it has a gap"),
        ([1, 0], [0, 0], "b goes on before a"),
        ([0, 1], [1, 0], "the request keeps a away from station 2"),
        ([0, 1], [0, 2], "the request keeps b away from station 3"),
    ],
)
def test_the_recheck_lets_no_invalid_plan_through(order, stations, fault):
    parts, places = [{"id": "a"}, {"id": "b", "after": ["a"]}], [{"id": id_} for id_ in "123"]
    model = parse_model({"components": parts, "stations": places, "station_order": "free"})
    recheck = Recheck(model, parse_request(model, {"pinned": {"a": "1"}, "closed_stations": ["3"]}), "ab")
    valid = np.array([[0, 1], [0, 1]], np.int16)
    assert [plan.stations for plan, _ in recheck.scored([valid])] == [("1", "2")]
    with pytest.raises(RuntimeError, match=fault):
        list(recheck.scored([valid, np.array([order, stations], np.int16)]))
