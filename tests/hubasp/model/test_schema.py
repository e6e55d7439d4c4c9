import copy
import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hubasp import InputError
from hubasp.examples import NACELLE
from hubasp.model import dump_model, parse_model
from hubasp.validation import limits

INVALID = Path(__file__).parents[2] / "cases" / "invalid"


def faults_of(document):
    with pytest.raises(InputError) as caught:
        parse_model(document)
    return {fault.pointer: fault.detail for fault in caught.value.faults}


@pytest.mark.parametrize(
    ("case", "pointer", "words"),
    [
        ("cycle", "/components/4/after/0", "cycle, 2 → 5 → 2"),
        ("misspelt-field", "/components/2/quantitiy", '"quantitiy" is not a field; did you mean "quantity"?'),
        ("twin-id", "/components/7/id", '"7" appears twice'),
        ("two-faults", "/components/3/time", "-2.5 is negative"),
        ("two-faults", "/components/4/stations/0", '"9" is not a station'),
        (
            "unknown-predecessor",
            "/components/6/after/0",
            'components[6].after: "33" is not a component; did you mean "3"?',
        ),
    ],
)
def test_each_invalid_case_is_told_its_fault(case, pointer, words):
    document = json.loads((INVALID / f"{case}.json").read_text(encoding="utf-8"))["model"]
    assert words in faults_of(document)[pointer]


@pytest.mark.parametrize(
    ("field", "value", "words"),
    [
        ("time", float("nan"), "not finite"),
        ("time", float("inf"), "not finite"),
        ("time", 10**400, "past the limit"),
        ("time", "1.5", "not a number"),
        ("time", True, "not a number"),
        ("quantity", 1.5, "has a fraction"),
        ("quantity", 0, "use 1 or more"),
        ("mass_kg", 0, "above 0"),
        ("zone", "iner", 'did you mean "inner"?'),
        ("name", "a\x00b", "NUL"),
        ("name", "\ud800", "surrogate"),
        ("after", "1", "not a list"),
        ("stations", [], "at least 1"),
        ("metadata", [], "not an object"),
    ],
)
def test_a_bad_value_is_named_with_its_remedy(hub_document, field, value, words):
    hub_document["components"][1][field] = value
    with pytest.raises(InputError) as caught:
        parse_model(hub_document)
    assert caught.value.faults[0].pointer == f"/components/1/{field}"
    assert words in caught.value.faults[0].detail


def test_faults_of_every_kind_come_at_once(hub_document):
    parts = hub_document["components"]
    parts[0]["after"], parts[2]["time"], parts[3]["colour"] = ["2"], -1, "red"
    hub_document["checks"][0]["after"] = ["99"]
    hub_document["parallel_groups"].append({"components": ["9", "10"]})
    hub_document["calendar"] = {"timezone": "Europe/Berln", "shifts": []}
    assert set(faults_of(hub_document)) == {
        "/components/1/after/0",
        "/components/2/time",
        "/components/3/colour",
        "/checks/0/after/0",
        "/parallel_groups/1/components/0",
        "/calendar/timezone",
        "/calendar/shifts",
    }


def test_data_that_only_some_have_names_the_others(hub_document):
    del hub_document["components"][4]["weights"]["mass"], hub_document["components"][6]["weights"]["mass"]
    del hub_document["components"][2]["time"]
    faults = faults_of(hub_document)
    assert '"5" and "7" have no mass weight' in faults["/components/4/mass_kg"]
    assert '"3" has no time' in faults["/components/2/time"]


def test_limits_are_named():
    many = [{"id": number} for number in range(limits.MAX_COMPONENTS + 1)]
    assert "at most 2,000" in faults_of({"components": many})["/components"]
    assert "at most 500" in faults_of({"components": many[:1], "stations": many[:501]})["/stations"]
    dense = [{"id": number, "after": list(range(number))} for number in range(450)]
    assert "limit of 100,000" in faults_of({"components": dense})["/components"]


def test_a_flood_of_faults_is_cut_short():
    with pytest.raises(InputError) as caught:
        parse_model({"components": [{"id": "a"}], "connections": [0] * limits.MAX_CONNECTIONS})
    assert len(caught.value.faults) == limits.MAX_FAULTS + 1
    assert "more than 1,000 faults" in caught.value.faults[-1].detail


def test_integers_are_ids_and_null_is_absent():
    model = parse_model(
        {"components": [{"id": 1}, {"id": "轮毂", "after": [1], "stations": None}], "name": None}
    )
    assert model.components[1].after == ("1",)
    assert [station.id for station in model.stations] == ["1"]


def test_a_model_dumps_to_the_document_that_it_came_from(hub_document):
    assert dump_model(parse_model(hub_document)) == hub_document


JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=4),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=4), inner, max_size=3),
    max_leaves=5,
)
RICH_DOCUMENT = json.loads(NACELLE.read_text(encoding="utf-8"))


@given(st.data())
def test_any_damage_is_refused_or_kept_whole(data):
    document = copy.deepcopy(RICH_DOCUMENT)
    for _ in range(3):
        holder = document
        while True:
            key = data.draw(st.sampled_from(list(holder) if isinstance(holder, dict) else range(len(holder))))
            if (
                not holder[key]
                or not isinstance(holder[key], dict | list)
                or data.draw(st.integers(0, 3)) == 3
            ):
                break
            holder = holder[key]
        holder[key] = data.draw(JSON)
    try:
        model = parse_model(document)
    except InputError as error:
        told = str(error)
    else:
        told = "nothing to tell"
        assert parse_model(json.loads(json.dumps(dump_model(model), allow_nan=False))) == model
    assert told.encode()
