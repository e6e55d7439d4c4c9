import pytest

from hubasp import InputError
from hubasp.model import parse_model


def model_of(*parts, **rest):
    return parse_model({"components": [{"id": n, **part} for n, part in enumerate(parts, 1)], **rest})


def values(model, name):
    return [own[name].value for own in model.weights.values()]


@pytest.mark.parametrize(("raw", "weight"), [("mass_kg", "mass"), ("volume_m3", "volume")])
@pytest.mark.parametrize(
    ("sizes", "expected"),
    [
        ([1, 9.99, 10, 100, 1000, 9999, 10_000, 100_000], [0.2, 0.2, 0.4, 0.6, 0.8, 0.8, 1.0, 1.0]),
        ([0.003 * 3**power for power in range(6)], [0.2, 0.4, 0.6, 0.8, 1.0, 1.0]),
        ([7, 7, 7], [1.0, 1.0, 1.0]),
    ],
)
def test_sizes_fall_in_five_bands_of_the_logarithm_and_an_edge_goes_up(raw, weight, sizes, expected):
    assert values(model_of(*({raw: size} for size in sizes)), weight) == expected


def test_connections_fall_in_four_bands_from_a_component_that_has_none():
    pairs = [[1, 2], [1, 3], [1, 4], [1, 5], [2, 3], [2, 4], [2, 1]]  # the last is the first again
    assert values(model_of(*[{}] * 6, connections=pairs), "connections") == [1.0, 1.0, 0.7, 0.7, 0.3, 0.1]


def test_zones_and_shapes_have_fixed_levels():
    zones, shapes = ["exterior", "outer", "inner", "core"], ["irregular", "medium", "regular"]
    assert values(model_of(*({"zone": zone} for zone in zones)), "geometry") == [0.1, 0.3, 0.7, 1.0]
    assert values(model_of(*({"shape": shape} for shape in shapes)), "regularity") == [0.1, 0.2, 0.3]


def test_a_given_weight_wins_and_its_raw_value_still_spans_the_bands():
    model = model_of({"mass_kg": 1}, {"mass_kg": 10}, {"mass_kg": 100_000, "weights": {"mass": 0}})
    assert values(model, "mass") == [0.2, 0.4, 0]
    assert [own["mass"].source for own in model.weights.values()] == [
        "1 kg, band 1 of 5",
        "10 kg, band 2 of 5",
        "given",
    ]


def test_a_weight_that_none_has_counts_zero_but_mass_counts_one_on_the_path():
    model = model_of({"zone": "core", "quantity": 3}, {"zone": "outer"})
    assert model.total_weight == {"1": 1.0, "2": 0.3}
    assert model.transport_weight == model.haul == {"1": 3, "2": 1}


def test_a_weight_that_only_some_have_is_an_error_that_names_the_others():
    with pytest.raises(InputError, match='"2" and "4" have no mass weight'):
        model_of({"mass_kg": 5}, {}, {"weights": {"mass": 1}}, {})


def test_criticality_that_only_some_have_is_zero_for_the_others():
    assert values(model_of({"weights": {"criticality": 1}}, {}), "criticality") == [1, 0]


def test_a_key_process_makes_its_component_critical_unless_the_weight_is_given():
    processes = [
        {
            "id": n,
            "component": n,
            "cost": 0,
            "characteristics": [{"target": 0, "tolerance": 1, "measurements": [y]}],
        }
        for n, y in [(1, 5), (2, 1), (3, 5)]
    ]
    quality = {"raw_material_cost": 1, "processes": processes}
    model = model_of({}, {}, {"weights": {"criticality": 0}}, {}, quality=quality)
    assert values(model, "criticality") == [1, 0, 0, 0]
    assert model.weights["1"]["criticality"].source == "key process 1"


def test_the_hubs_weights_add_up_to_the_papers(hub):
    expected = [4.3, 2.5, 3.9, 3.2, 2.0, 0.9, 1.1, 0.7, 0.9, 0.9, 1.7, 1.7, 1.7]
    assert list(hub.total_weight.values()) == pytest.approx(expected)
