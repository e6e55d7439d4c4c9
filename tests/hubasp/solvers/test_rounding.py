"""`optimal` is claimed only where it is true to six decimals, whatever the size of the numbers."""

import random
from itertools import pairwise, permutations

import pytest

import hubasp
from hubasp.model import parse_model
from hubasp.solvers.auto import lower_bounds
from hubasp.solvers.exact.context import ProofContext
from hubasp.solvers.exact.ties import by_ties
from hubasp.solvers.objectives import front_of
from tests.support.problems import begin_search, proven_front
from tests.support.random_models import brute_force_front, front_values, random_document, random_objectives

NUMBERS = {
    "whole": lambda rng: rng.randint(0, 9),
    "huge and whole": lambda rng: rng.choice([1e12, 1e12 - 1, rng.randint(0, 9)]),
    "thirds": lambda rng: rng.randint(1, 9000) / 3,
    "tiny": lambda rng: rng.uniform(0, 1e-5),
    "seven decimals": lambda rng: rng.randint(0, 30) / 1e7 + rng.randint(0, 1),
    "huge or tiny": lambda rng: rng.choice([1e12, rng.randint(1, 60) / 1e6]),
    "huge and close": lambda rng: 10 ** rng.choice([8, 9, 11]) + rng.randint(0, 60) / 1e6,
    "any": lambda rng: 10 ** rng.uniform(-9, 12),
}
ALWAYS_PROVEN = ("whole", "thirds", "tiny")


def model_of(numbers, seed, **fields):
    rng, document = random.Random(seed), random_document(seed, size=4, stations=2)
    for part in document["components"]:
        part["time"], part["weights"] = NUMBERS[numbers](rng), {"geometry": NUMBERS[numbers](rng)}
    for station in document["stations"]:
        station["distance"] = NUMBERS[numbers](rng)
    pairs = permutations([part["id"] for part in document["components"]], 2)
    document["changeover"] = {
        "pairs": [{"from": a, "to": b, "cost": NUMBERS[numbers](rng)} for a, b in pairs]
    }
    return parse_model(document | fields)


@pytest.mark.parametrize("numbers", NUMBERS)
def test_a_proven_front_is_the_true_one(numbers):
    unproven = []
    for seed in range(40):
        model, objectives = model_of(numbers, seed), random_objectives(seed)
        if not (expected := brute_force_front(model, objectives)):
            continue
        result = hubasp.solve(model, algorithm="exact", objectives=objectives, seed=seed, iterations=30)
        assert result.outcome == "feasible" or front_values(result) == expected, seed
        # Without the annealers' help, a proof that cuts too much loses points.
        encoding, run = begin_search(model, objectives=objectives)
        alone = proven_front(encoding.problem, run.front)
        assert alone is None or list(map(tuple, alone.values.tolist())) == expected, seed
        for bound, values in zip(lower_bounds(encoding.problem), zip(*expected, strict=True), strict=True):
            assert bound <= min(values) or bound == float("inf"), seed
        unproven += [seed] * (result.outcome != "optimal")
    assert not unproven or numbers not in ALWAYS_PROVEN


@pytest.mark.parametrize("numbers", NUMBERS)
def test_branch_and_bound_is_as_exact(numbers):
    proven = 0
    for seed in range(25):
        model = model_of(numbers, seed, station_order="precedence")
        encoding, run = begin_search(model)
        context = ProofContext(encoding.problem, run.front)
        if len(run.front) and (plans := finish(by_ties(context))) is not None:
            values = front_of(encoding.problem, plans).values.tolist()
            assert list(map(tuple, values)) == brute_force_front(model, model.objectives), seed
            proven += 1
    assert proven > 15 or numbers not in ALWAYS_PROVEN


def finish(slices):
    try:
        while True:
            next(slices)
    except StopIteration as end:
        return end.value


def sequencing_model(costs):
    pairs = [{"from": a, "to": b, "cost": cost} for (a, b), cost in costs.items()]
    components = [{"id": id_} for id_ in sorted({a for a, _ in costs})]
    return parse_model(
        {"components": components, "changeover": {"pairs": pairs}, "objectives": ["changeover"]}
    )


@pytest.mark.parametrize(("unit", "provable"), [(1e-6, False), (0.25, True)])
def test_a_prohibitive_cost_does_not_blur_the_small_ones(unit, provable):
    for seed in range(15):
        rng = random.Random(seed)
        costs = {pair: rng.choice([1e12, unit * rng.randint(1, 60)]) for pair in permutations(range(8), 2)}
        least = min(sum(costs[pair] for pair in pairwise(own)) for own in permutations(range(8)))
        encoding, run = begin_search(sequencing_model(costs))
        front = proven_front(encoding.problem, run.front)
        assert front is None or front.values.tolist() == [[round(least, 6)]], seed
        assert front is not None or not provable or least > 1e12, seed
