import csv

import pytest

import hubasp
from hubasp.model import parse_model
from hubasp.scoring.rules import find_violations
from hubasp.solvers.balancing.balancer import balancers
from hubasp.solvers.core.portfolio import run_portfolio
from tests.support.problems import begin_search, proven_front
from tests.support.random_models import random_document, random_model, random_replan


@pytest.mark.parametrize("end", [0, 1])
def test_either_end_reaches_and_proves_the_optimum_that_the_proof_finds(end):
    compared = 0
    for seed in range(90):
        model = random_model(seed, size=9, stations=2 + seed % 3, decimals=seed % 4)
        request = {"objectives": ["cycle_time"], **(random_replan(model, seed) if seed % 2 else {})}
        encoding, run = begin_search(model, **request)
        if len(first := run.front):
            assert run_portfolio([balancers(encoding.problem, run)[end]], run)
            assert run.front.values.tolist() == proven_front(encoding.problem, first).values.tolist()
            assert not find_violations(
                model, encoding.decode(run.front.plans[0]), len(run.request.completed.sequence)
            )
            compared += 1
    assert compared > 50


def test_no_proof_rests_on_rounded_times():
    document = random_document(3, size=7, decimals=12) | {"station_order": "free"}
    encoding, run = begin_search(parse_model(document), objectives=["cycle_time"], iterations=50)
    assert not run_portfolio(balancers(encoding.problem, run), run)


@pytest.mark.parametrize("name", ["BUXEY.IN2", "HAHN.IN2", "TONGE70.IN2"])
@pytest.mark.parametrize("algorithm", ["auto", "exact"])
def test_published_optima_are_proven(shared, name, algorithm):
    with (shared / "public/salbp/optima.csv").open() as table:
        rows = [row for row in csv.DictReader(table) if row["file"] == name][:8]
    for row in rows:
        model = hubasp.load(shared / "public/salbp" / name, stations=int(row["stations"]))
        result = hubasp.solve(model, algorithm=algorithm, seed=1, time_limit=300)
        assert (result.outcome, result.solutions[0].objectives["cycle_time"]) == (
            "optimal",
            int(row["cycle_time"]),
        )
    assert len(rows) == 8
