import json

import pytest

from hubasp import InputError
from hubasp.model import parse_model
from hubasp.plans.request import dump_request, parse_request


@pytest.mark.parametrize(
    ("given", "time_limit", "iterations"),
    [
        ({}, 10, None),
        ({"iterations": 5}, 3600, 5),
        ({"algorithm": "nsga2"}, 3600, 100),
        ({"algorithm": "moda", "time_limit": 2}, 2, None),
        ({"algorithm": "nsga2", "time_limit": 2, "iterations": 7}, 2, 7),
    ],
)
def test_budgets_default_by_algorithm(hub, given, time_limit, iterations):
    request = parse_request(hub, given)
    assert (request.time_limit, request.iterations) == (time_limit, iterations)


def test_the_papers_settings_are_the_defaults(hub):
    assert parse_request(hub, {"algorithm": "nsga2", "parameters": {"population": 50}}).parameters == {
        "population": 50,
        "crossover": 0.8,
        "mutation": 0.1,
        "constraints": "repair",
    }


def test_a_settled_request_survives_json(hub):
    request = parse_request(hub, {"completed": {"sequence": [1], "stations": [1]}, "pinned": {2: 3}})
    assert parse_request(hub, json.loads(json.dumps(dump_request(request)))) == request


def test_a_start_without_an_offset_is_plant_time(hub_document):
    model = parse_model(hub_document | {"calendar": {"timezone": "Asia/Shanghai"}})
    assert (
        parse_request(model, {"start": "2027-01-04T06:00"}).start.isoformat() == "2027-01-04T06:00:00+08:00"
    )


@pytest.mark.parametrize(
    ("given", "pointer", "words"),
    [
        ({"time_limt": 3}, "/time_limt", 'did you mean "time_limit"?'),
        ({"time_limit": 3601}, "/time_limit", "3,600 or less"),
        ({"algorithm": "nsga"}, "/algorithm", 'did you mean "nsga2"?'),
        ({"objectives": ["changeover", "changeover"]}, "/objectives/1", "appears twice"),
        ({"priorities": {"cycle_time": 1}}, "/priorities/cycle_time", "not being optimised"),
        ({"parameters": {"population": 9}}, "/parameters/population", "use nsga2 or moda"),
        ({"pinned": {"33": "2"}}, "/pinned/33", "not a component"),
        ({"pinned": {"3": "22"}}, "/pinned/3", "not a station"),
        ({"closed_stations": ["8"]}, "/closed_stations/0", "not a station"),
        ({"completed": {"sequence": ["1"]}}, "/completed/stations", "0 stations for 1 components"),
        ({"completed": {"checks": ["backlsh"]}}, "/completed/checks/0", 'did you mean "backlash"?'),
        ({"start": "Monday"}, "/start", "ISO 8601"),
    ],
)
def test_a_bad_request_is_told_where_and_why(hub, given, pointer, words):
    with pytest.raises(InputError) as caught:
        parse_request(hub, given)
    (fault,) = caught.value.faults
    assert fault.pointer == pointer
    assert words in fault.detail
