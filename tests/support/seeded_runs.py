"""Seeded runs that between them call every kernel. `make modes` compares what this module prints."""

import json
import pkgutil
import sys
from dataclasses import asdict
from importlib import import_module

import hubasp
from benchmarks.models import generate
from hubasp.model import parse_model
from hubasp.shop.document import parse_shop
from tests.support.random_models import random_document, random_objectives, random_replan
from tests.support.random_shops import random_shop


def _solved(model, **request):
    result = hubasp.solve(model, time_limit=600, threads=1, **request)
    plans = [[found.sequence, found.stations, found.objectives] for found in result.solutions]
    return {"outcome": result.outcome, "evaluations": result.evaluations, "plans": plans}


def plans(seeds=24):
    """Each algorithm on random models, half of them with geometry, and a replan from what it found."""
    for seed in range(seeds):
        size = (6, 9, 20, 30)[seed // 2 % 4]
        model = parse_model(random_document(seed, size=size, stations=4, geometry=seed % 2 == 1))
        request = {"objectives": random_objectives(seed), "seed": seed, "iterations": 150 if size > 9 else 20}
        for algorithm in ("nsga2", "moda"):
            evolved = request | {"iterations": 4, "parameters": {"population": 20}}
            yield f"{algorithm} {seed}", _solved(model, algorithm=algorithm, **evolved)
        for algorithm in ("auto", "exact"):
            found = _solved(model, algorithm=algorithm, **request)
            yield f"{algorithm} {seed}", found
        for sequence, stations, _ in found["plans"][-1:]:
            previous = {"sequence": sequence[::-1], "stations": stations}
            yield f"replan {seed}", _solved(model, previous=previous, **request, **random_replan(model, seed))
    line = parse_model(generate(20, 5, seed=1))
    yield (
        "branch and bound",
        _solved(line, algorithm="exact", objectives=["path_distance"], seed=1, iterations=900),
    )
    for name in ("hub", "nacelle"):
        yield name, _solved(hubasp.load(f"example:{name}"), seed=1, iterations=200)


def _scheduled(shop, **request):
    schedule = hubasp.schedule(shop, time_limit=600, threads=1, seed=1, **request)
    return {"outcome": schedule.outcome, "tasks": [asdict(task) for task in schedule.tasks]}


def schedules(seeds=12):
    """Small shops reach the proof, and the examples the genetic algorithm and annealing."""
    for seed in range(seeds):
        yield f"shop {seed}", _scheduled(parse_shop(random_shop(seed)), iterations=5)
    for objective in ("makespan", "flow_time"):
        for name in ("plant", "crew"):
            shop = hubasp.load_shop(f"example:{name}")
            yield f"{name} {objective}", _scheduled(shop, objectives=[objective], iterations=5)


def geometry():
    model = hubasp.load("example:hub-cad")
    yield "hub-cad", [model.connections, {part.id: dict(part.approaches) for part in model.components}]


def uncalled_kernels(package):
    for found in pkgutil.walk_packages(import_module(package).__path__, f"{package}."):
        for name, value in vars(import_module(found.name)).items():
            if getattr(value, "targetoptions", {}).get("nogil") and not value.signatures:
                yield f"{found.name}.{name}"


if __name__ == "__main__":
    room = sys.argv[1]
    for name, run in {"solvers": plans, "shop": schedules, "geometry": geometry}[room]():
        print(name, json.dumps(run, default=str))
    if missed := sorted(uncalled_kernels(f"hubasp.{room}")):
        sys.exit(f"No run calls {', '.join(missed)}; add one to {__file__}")
