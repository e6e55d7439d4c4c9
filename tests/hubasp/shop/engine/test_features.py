"""Proofs and bounds decline what they do not know, and the search takes any link."""

import random
from dataclasses import fields, make_dataclass, replace
from itertools import pairwise

import pytest

import hubasp
from hubasp.shop.document import parse_shop
from hubasp.shop.types import Order, Resource
from hubasp.shop.workload import Link, Workload
from tests.support.random_shops import HourByHour, random_shop
from tests.support.small_shops import lift, shop, task


def with_field(row, value):
    kind = make_dataclass("Extended", [("unheard_of", int, 0)], bases=(type(row),), frozen=True)
    return kind(**{field.name: getattr(row, field.name) for field in fields(row)}, unheard_of=value)


@pytest.mark.parametrize("kind", [Order, Resource])
@pytest.mark.parametrize(("value", "outcome"), [(0, "optimal"), (1, "feasible")])
def test_an_unknown_field_in_use_is_never_optimal(kind, value, outcome):
    given = shop([lift("a", 3), lift("b", 2), task("c", 1, "a")], [{}, {}])
    name = "orders" if kind is Order else "resources"
    given = replace(given, **{name: tuple(with_field(row, value) for row in getattr(given, name))})
    assert hubasp.schedule(given, iterations=100, seed=0).outcome == outcome


@pytest.mark.parametrize("objectives", [None, ["makespan"]])
def test_links_between_orders_are_kept_and_never_optimal(monkeypatch, objectives):
    find_links, added = Workload._find_links, []

    def with_more(workload):
        rng, orders = random.Random(0), [order for order in workload.shop.orders if not order.started]
        rng.shuffle(orders)
        pairs = pairwise(orders)
        added[:] = [
            Link(*(rng.choice(workload.of_order[order.id]) for order in pair), 3600, "model")
            for pair in pairs
        ]
        return [*added, *find_links(workload)]

    monkeypatch.setattr(Workload, "_find_links", with_more)
    for seed in range(15):
        document = random_shop(seed, orders=(4, 5), most_tasks=20)
        first = hubasp.schedule(parse_shop(document), objectives=objectives, iterations=3, seed=seed)
        found = hubasp.schedule(parse_shop(document), previous=first, iterations=3, seed=seed)
        HourByHour(document).assert_valid(found)
        rows = {(row.order, row.id): row for row in found.tasks}
        for earlier, later, *_ in added:
            assert rows[later.order.id, later.id].starts_at > rows[earlier.order.id, earlier.id].ends_at
        assert not added or first.outcome == found.outcome == "feasible"
