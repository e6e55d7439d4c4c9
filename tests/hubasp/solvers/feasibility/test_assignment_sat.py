import signal
from collections import Counter

import numpy as np
import pytest

from benchmarks.models import generate
from hubasp.kernels.jit import search_clock
from hubasp.model import parse_model
from hubasp.model.types import STATION_ORDERS
from hubasp.plans.request import parse_request
from hubasp.scoring.rules import find_violations
from hubasp.solvers.core.front import Front
from hubasp.solvers.core.problem import Encoding
from hubasp.solvers.core.run import Run
from hubasp.solvers.feasibility.assignment import AssignmentProblem, ImpossibleError
from hubasp.solvers.feasibility.assignment_sat import solve_assignment
from hubasp.solvers.feasibility.first_plan import plan_for
from hubasp.solvers.rules.station_order import station_arcs, usable_stations


def brimful(size, stations, order="precedence"):
    document, counts = generate(size, stations, 1, order), Counter(n * stations // size for n in range(size))
    for number, station in enumerate(document["stations"]):
        station["capacity"] = counts[number]
    return document


def assign(model, threads=1, should_stop=lambda: False):
    request = parse_request(model, {"seed": 5, "time_limit": 600})
    encoding = Encoding(model, request)
    problem = encoding.problem
    run = Run(request, threads, Front.empty(problem), search_clock(), should_stop)
    assignment = AssignmentProblem(usable_stations(problem), problem.capacity, station_arcs(problem))
    stations = solve_assignment(assignment, run.interrupted, np.zeros(problem.size, np.int32), request.seed)
    return None if stations is None else encoding.decode(plan_for(problem, stations))


@pytest.mark.parametrize("order", STATION_ORDERS)
def test_stations_without_a_spare_place_are_filled_alike_on_any_threads(order):
    model = parse_model(brimful(90, 30, order))
    plan = assign(model)
    assert find_violations(model, plan) == []
    assert assign(model, threads=4) == plan


def test_a_place_too_few_is_proven_impossible():
    document = brimful(90, 30)
    document["stations"][7]["capacity"] -= 1
    with pytest.raises(ImpossibleError):
        assign(parse_model(document))


def test_a_stop_ends_the_search():
    assert assign(parse_model(brimful(1000, 250)), should_stop=lambda: True) is None


def test_ctrl_c_reaches_the_caller():
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            assign(parse_model(brimful(1000, 250)), should_stop=lambda: signal.raise_signal(signal.SIGINT))
    finally:
        signal.signal(signal.SIGINT, previous)
