import math
from itertools import combinations, pairwise

import pytest

import hubasp
from hubasp.model import parse_model
from hubasp.plans.analysis import analyse
from hubasp.reports.charts import bars, fronts, stations
from hubasp.reports.charts.precedence import precedence_graph


@pytest.fixture(scope="module")
def result(hub):
    return hubasp.solve(hub, algorithm="nsga2", iterations=20, seed=1, threads=1)


def chain(length, **more):
    parts = [{"id": str(n), "time": 1 + n % 7, "after": [str(n - 1)] if n else []} for n in range(length)]
    return parse_model({"components": parts} | more)


def test_the_balance_stacks_each_station_and_marks_the_busiest(hub, result):
    solution = result.solutions[0]
    [sheet] = bars.balance(hub, solution)
    loads = [row["bars"][-1]["end"] for row in sheet["rows"]]
    assert sum(loads) == pytest.approx(29.1)
    assert max(loads) == pytest.approx(solution.objectives["cycle_time"]) == sheet["limit"]
    for row, load in zip(sheet["rows"], loads, strict=True):
        assert all(one["end"] == other["start"] for one, other in pairwise(row["bars"]))
        assert {bar["role"] for bar in row["bars"]} == {"key" if load == max(loads) else "work"}


def test_quality_losses_are_ranked_with_the_key_ones_marked():
    records = [("a", 20, 10, 2, [11]), ("b", 30, 0.5, 0.1, [0.58, 0.44]), ("c", 50, 100, 10, [101])]
    processes = [
        {"id": id_, "cost": cost, "characteristics": [{"target": at, "tolerance": by, "measurements": seen}]}
        for id_, cost, at, by, seen in records
    ]
    model = chain(1, quality={"raw_material_cost": 100, "processes": processes})
    [sheet] = bars.quality_losses(analyse(model)["losses"])
    notes = [(row["label"], row["note"]) for row in sheet["rows"]]
    assert notes == [("b", "70.1%, key"), ("a", "28.0%, key"), ("c", "1.9%")]


def test_the_front_marks_the_recommended_and_the_current_plan(hub, result):
    *solutions, current = fronts.front(hub, result)["points"]
    assert (current["role"], current["values"]) == ("current", [27.6, 140.8, 52.5])
    assert [point["number"] for point in solutions] == [solution.number for solution in result.solutions]
    assert [point["number"] for point in solutions if point["role"] == "recommended"] == [result.recommended]


def test_every_objective_has_a_unit_on_its_axis(hub):
    six = hubasp.solve(hub, iterations=1, objectives=list(hubasp.model.types.OBJECTIVES))
    units = [axis["unit"] for axis in fronts.front(hub, six)["axes"]]
    assert units == ["h", "weighted position", "weighted distance", "h", "cost", "count"]


def test_curves_are_overlaid_only_where_both_runs_have_the_objective(hub, result):
    other = hubasp.solve(hub, algorithm="nsga2", iterations=3, objectives=["cycle_time", "assembly_time"])
    charts = fronts.convergence(hub, ["assembly_time", "cycle_time", "changeover"], {"A": result, "B": other})
    drawn = [[(curve["name"], curve["role"]) for curve in chart["curves"]] for chart in charts]
    assert drawn == [[("A", "solution"), ("B", "rival")], [("B", "rival")]]
    assert charts[0]["curves"][0]["points"][-1][3] == result.solutions[0].objectives["assembly_time"]


def test_the_graph_has_levels_and_leaves_out_implied_lines():
    parts = [{"id": "c", "after": ["a", "b"]}, {"id": "a"}, {"id": "b", "after": ["a"]}]
    graph = precedence_graph(parse_model({"components": parts}))
    assert [[box["label"] for box in level] for level in graph["levels"]] == [["a"], ["b"], ["c"]]
    assert (graph["links"], graph["omitted"]) == ([[0, 1], [1, 2]], 0)


def test_a_graph_too_dense_to_read_says_how_many_lines_it_omits():
    firsts = [f"a{n}" for n in range(100)]
    parts = [{"id": id_} for id_ in firsts] + [{"id": f"b{n}", "after": firsts} for n in range(100)]
    graph = precedence_graph(parse_model({"components": parts}))
    assert (graph["links"], graph["omitted"]) == ([], 10_000)


@pytest.mark.parametrize("count", [1, 2, 10, 11, 16])
def test_stations_keep_clear_of_each_other_and_of_the_product(count):
    model = chain(1, stations=[{"id": str(n), "distance": 0 if n else 9} for n in range(count)])
    places = [
        (0, 0),
        *((station["x"], station["y"]) for station in stations.station_map(model, None)["stations"]),
    ]
    assert min(math.dist(*pair) for pair in combinations(places, 2)) > 0.26  # a station's width


def test_surveyed_stations_keep_their_bearing_and_clear_the_product():
    model = chain(1, stations=[{"id": "a", "x": -8, "y": 0}, {"id": "b", "x": 0.03, "y": 0.04}])
    far, near = ((station["x"], station["y"]) for station in stations.station_map(model, None)["stations"])
    assert far == pytest.approx((-1, 0))
    assert near[0] / near[1] == pytest.approx(3 / 4)
    assert 0.4 < math.hypot(*near) < 0.5
