import json

import pytest

import hubasp
from hubasp.examples import NACELLE
from hubasp.model import parse_model
from hubasp.plans.analysis import analyse, missing_data


def warnings_of(document):
    return analyse(parse_model(document))["warnings"]


def test_the_hub(hub):
    analysis = json.loads(json.dumps(analyse(hub), allow_nan=False))
    assert (analysis["counts"]["components"], analysis["counts"]["stations"]) == (13, 7)
    assert (analysis["first"], analysis["last"]) == (["1"], ["13"])
    assert analysis["levels"] == [["1"], ["2", "3", "4", "9", "10", "12"], ["5", "6", "7", "8", "11"], ["13"]]
    assert analysis["components"][0]["weights"]["mass"] == {"value": 1, "source": "given"}
    assert analysis["current_plan"]["objectives"]["assemblability"] == 140.8
    assert analysis["warnings"] == []


def test_losses_are_given_without_rounding_noise(hub_document):
    facts = [(20, 10, 2, [11]), (30, 0.5, 0.1, [0.58, 0.44]), (50, 100, 10, [101])]
    processes = [
        {"id": n, "cost": cost, "characteristics": [{"target": t, "tolerance": d, "measurements": y}]}
        for n, (cost, t, d, y) in enumerate(facts, 1)
    ]
    analysis = analyse(
        parse_model(hub_document | {"quality": {"raw_material_cost": 100, "processes": processes}})
    )
    assert [process["loss"] for process in analysis["losses"]] == [75, 30, 2]
    assert analysis["key_processes"] == ["2", "1"]
    assert analysis["warnings"][0] == "The key process 2 names no component, so it makes none critical."


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        (
            lambda d: d["components"][4]["after"].append("1"),
            "The precedence of Hub body before Pitch motor is redundant: it follows from that of Pitch r",
        ),
        (
            lambda d: d["stations"].append({"id": "8"}),
            "No component can use Station 8: none lists it among its stations.",
        ),
        (
            lambda d: d.update(connections=[["1", str(other)] for other in range(2, 13)]),
            "Shroud touches nothing: it is in no connection.",
        ),
        (
            lambda d: d["current_plan"].update(sequence=[], stations=[]),
            "The current plan breaks the completeness rule: The plan leaves out Hub body",
        ),
        (
            lambda d: d["components"][0].update(stations=["2"]) or d["components"][1]["stations"].append("1"),
            "The current plan breaks the capability rule: Hub body is at Station 1",
        ),
        (lambda d: d["components"][1].update(tool="Crane "), '"crane" and "Crane " count as different tools'),
        (lambda d: d["parallel_groups"][0].update(crews=1), "The parallel group of Limit switch"),
    ],
)
def test_one_oddity_gives_one_warning(hub_document, change, expected):
    change(hub_document)
    [warning] = warnings_of(hub_document)
    assert warning.startswith(expected)


def test_stations_that_are_too_small():
    stations = [{"id": "a", "capacity": 1}, {"id": "b", "capacity": 0}, {"id": "c"}]
    components = [{"id": n, "time": 1, "stations": ["a", "b"]} for n in "xy"] + [{"id": "z", "time": 1}]
    assert warnings_of({"objectives": ["cycle_time"], "stations": stations, "components": components}) == [
        "No plan is possible: x and y can only use Station a and Station b, with room for 1.",
        "No component can use Station b: its capacity is 0.",
    ]


def test_many_of_a_kind_are_counted(hub_document):
    hub_document["stations"] += [{"id": f"spare {n}"} for n in range(25)]
    warnings = warnings_of(hub_document)
    assert len(warnings) == 10
    assert warnings[-1].endswith("There are 15 more like this.")


def test_a_model_with_nothing_to_measure_says_so():
    [warning] = warnings_of({"components": [{"id": 1}, {"id": 2}]})
    assert "no times, no weights" in warning
    assert "arbitrary" in warning


def test_only_the_objectives_asked_for_need_data():
    model = parse_model({"components": [{"id": 1, "time": 2}]})
    assert missing_data(model, ["cycle_time"]) == []
    assert missing_data(model, ["cycle_time", "assemblability"]) == [
        "The model has no weights, so assemblability is 0 for every plan."
    ]


def test_the_nacelle_is_sound_and_has_trade_offs_that_beat_its_current_plan():
    model = hubasp.load(NACELLE)
    analysis = analyse(model)
    assert analysis["warnings"] == []
    assert analysis["key_processes"] == ["P50", "P30", "P40"]
    assert all(len(part["weights"]) == 6 for part in analysis["components"])

    result = hubasp.solve(model, algorithm="nsga2", seed=1, threads=1)
    current = analysis["current_plan"]["objectives"]
    assert len(result.solutions) >= 5
    assert any(all(s.objectives[name] < current[name] for name in model.objectives) for s in result.solutions)
