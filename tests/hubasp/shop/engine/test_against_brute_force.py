import json
import random
from pathlib import Path

import pytest

import hubasp
from hubasp.shop.document import parse_shop
from hubasp.shop.engine import driver, tuning
from tests.support.random_shops import HourByHour, random_shop

CASES = sorted((Path(__file__).parents[3] / "cases/shop").glob("*.json"))
SEEDS = range(80)
REGULAR = ["tardiness", "makespan", "flow_time"]


@pytest.fixture
def without_proof(monkeypatch):
    monkeypatch.setattr(driver, "can_prove", lambda _: False)


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_a_known_optimum_is_found_and_proven(path):
    case = json.loads(path.read_text())
    schedule = hubasp.schedule(parse_shop(case["shop"]), seed=0)
    assert (schedule.outcome, schedule.objectives) == ("optimal", case["optimum"])


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_the_search_finds_it_by_itself(path, without_proof):
    case = json.loads(path.read_text())
    assert hubasp.schedule(parse_shop(case["shop"]), seed=0, iterations=20).objectives == case["optimum"]


def test_proofs_and_bounds_agree_with_trying_every_list(monkeypatch):
    reached = 0
    for seed in SEEDS:
        document = random_shop(seed)
        names = random.Random(seed).sample(REGULAR, 3)[: seed % 3 + 1]
        plain, shop = HourByHour(document), parse_shop(document)
        least = min([plain.score(spans)[name] for name in names] for spans in plain.every_schedule())

        proven = hubasp.schedule(shop, objectives=names, seed=seed, threads=1)
        plain.assert_valid(proven)
        assert (proven.outcome, [proven.objectives[name] for name in names]) == ("optimal", least), seed

        with monkeypatch.context() as patch:
            patch.setattr(driver, "can_prove", lambda _: False)
            searched = hubasp.schedule(shop, objectives=names, seed=seed, iterations=3, threads=1)
        plain.assert_valid(searched)
        is_least = [searched.objectives[name] for name in names] == least
        assert is_least or searched.outcome == "feasible", seed
        reached += is_least
    assert reached >= 0.97 * len(SEEDS)


def test_the_proof_finds_the_optimum_with_no_search_beside_it(monkeypatch):
    monkeypatch.setattr(driver, "search", lambda *_: iter(()))
    for seed in SEEDS:
        document = random_shop(1000 + seed)
        plain = HourByHour(document)
        least = min(list(plain.score(spans).values()) for spans in plain.every_schedule())
        proven = hubasp.schedule(parse_shop(document), threads=1)
        assert (proven.outcome, [proven.objectives[name] for name in REGULAR]) == ("optimal", least), seed


def test_dominance_cuts_off_no_optimum_of_shops_too_large_for_brute_force(monkeypatch):
    """The proof alone is held against the search alone, which shares none of its rules."""
    for seed in SEEDS[:30]:
        shop = parse_shop(random_shop(seed, orders=(2, 4), most_tasks=13))
        names = random.Random(seed).sample(REGULAR, 3)
        with monkeypatch.context() as patch:
            patch.setattr(driver, "search", lambda *_: iter(()))
            proven = hubasp.schedule(shop, objectives=names, threads=1)
        with monkeypatch.context() as patch:
            patch.setattr(driver, "can_prove", lambda _: False)
            searched = hubasp.schedule(shop, objectives=names, seed=seed, iterations=40, threads=1)
        assert proven.outcome == "optimal"
        assert [proven.objectives[n] for n in names] <= [searched.objectives[n] for n in names], seed


@pytest.mark.parametrize("objectives", [None, ["makespan"], ["flow_time", "tardiness"]])
def test_larger_shops_get_valid_schedules(objectives):
    for seed in SEEDS[: len(SEEDS) // 8]:
        document = random_shop(seed, orders=(3, 5), most_tasks=20)
        schedule = hubasp.schedule(parse_shop(document), objectives=objectives, seed=seed, iterations=4)
        HourByHour(document).assert_valid(schedule)


def test_remembering_full_stretches_changes_no_schedule(monkeypatch):
    for seed in SEEDS[:15]:
        document = random_shop(seed, orders=(2, 2), most_tasks=10)
        fresh = [{"product": order["product"], "due": order.get("due")} for order in document["orders"]]
        document["orders"] = [order | {"id": number} for number, order in enumerate(fresh * 5)]
        found = []
        for many in (1, 100):
            monkeypatch.setattr(tuning, "MANY_ALIKE", many)
            found.append(hubasp.schedule(parse_shop(document), seed=seed, iterations=2, threads=1).tasks)
        assert found[0] == found[1], seed
