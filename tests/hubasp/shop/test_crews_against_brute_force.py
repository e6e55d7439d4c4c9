"""Schedules of small shops with members, beside an hourly search that shares no code with the product."""

import random
from collections import Counter
from itertools import islice

import hubasp
from tests.support.crew_rules import CrewsHourByHour
from tests.support.random_crews import valid_crew_shops


def test_schedules_are_valid_mostly_the_best_and_never_falsely_optimal():
    counts = Counter()
    for seed, document, shop in islice(valid_crew_shops(most_tasks=4), 40):
        rng, hourly = random.Random(seed), CrewsHourByHour(document)
        objectives = rng.sample(["tardiness", "makespan", "flow_time"], rng.randint(1, 3))
        found = hubasp.schedule(shop, objectives=objectives, iterations=3, seed=seed, threads=1)
        hourly.assert_valid(found)
        values = tuple(found.objectives[name] for name in ["slip"] * bool(hourly.fixed) + objectives)
        *_, (best, *_) = hourly.better_schedules(objectives)
        assert found.outcome == "feasible" or values <= best, seed
        slipped = [warning for warning in found.warnings if " h later, at " in warning]
        assert bool(slipped) == bool(found.objectives.get("slip")), seed
        counts.update({found.outcome: 1, "equal": values == best})
    assert counts["equal"] >= 38
    assert counts["optimal"] >= 10
