import json
import random
from dataclasses import replace

import pytest

from hubasp.plans.result import result_json
from tests.support.schedules import as_planned, chain, random_calendar, random_product


@pytest.mark.parametrize("seed", range(12))
def test_the_json_in_pieces_is_that_of_the_steps_themselves(seed):
    calendar, start = random_calendar(seed)
    product = random_product(random.Random(seed), 10) | {"calendar": calendar}
    product["components"][1] |= {"name": 'Näh "%s" {\\}\n', "approaches": {'"': []} if seed % 2 else None}
    product["components"][-1]["time"] = 1e12 if seed % 3 else 1e-7
    done = {"sequence": ["c0", "c1"][: seed % 3], "stations": ["1", "1"][: seed % 3]}
    *_, result, solution = as_planned(product, start=start, completed=done)
    result = replace(result, solutions=(solution, replace(solution, number=2)))

    expected = result.to_dict(solutions=False) | {"solutions": [], "history": []}
    for own in result.solutions:
        expected["solutions"].append(own.to_dict(steps=False) | {"steps": [s.to_dict() for s in own.steps]})
    assert "".join(result_json(result, {"plan_id": "7"})) == json.dumps({"plan_id": "7"} | expected)
    assert result.to_dict() == expected


def test_writing_a_result_keeps_no_steps():
    *_, result, solution = as_planned(chain([1, 2]))
    assert json.loads("".join(result_json(result, {}))) == result.to_dict()
    assert "steps" not in vars(solution)
