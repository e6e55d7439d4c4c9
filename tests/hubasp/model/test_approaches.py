import pytest

from hubasp import InputError
from hubasp.model import dump_model, parse_model
from hubasp.validation import limits


def document(approaches=None, direction=None, **fields):
    return {
        "components": [{"id": 1, "approaches": approaches, "direction": direction}, {"id": "lid"}],
        **fields,
    }


def test_the_fields_come_back_as_they_were_given():
    given = {"connected": True, "directions": {"slant": [3, 0, -4], "+z": [0, 0, 1]}}
    model = parse_model(document({"slant": ["lid"], "+z": []}, "slant", **given))
    assert dump_model(model).items() >= given.items()
    assert dump_model(model)["components"][0]["approaches"] == {"slant": ["lid"], "+z": []}
    assert parse_model(dump_model(model)) == model
    assert model.components[0].usable_approaches == {"slant": ("lid",)}
    assert model.unit_vectors["slant"] == (0.6, 0, -0.8)


def test_fields_that_say_nothing_are_not_written():
    written = dump_model(parse_model(document({}, connected=False, directions={})))
    assert not {"connected", "directions", "approaches"} & {*written, *written["components"][0]}


@pytest.mark.parametrize(
    ("given", "pointer", "message"),
    [
        (document({"+z": ["lidd"]}), "/components/0/approaches/+z/0", 'not a component; did you mean "lid"?'),
        (document({"+z": ["lid", "lid"]}), "/components/0/approaches/+z/1", "appears twice"),
        (document({"+z": ["lid", 1]}), "/components/0/approaches/+z/1", '"1" cannot block itself'),
        (document({"+z": ["lid", True]}), "/components/0/approaches/+z/1", "true is not an id"),
        (document({"+z": [["lid"]]}), "/components/0/approaches/+z/0", "a list is not an id"),
        (document({"+z": [None]}), "/components/0/approaches/+z/0", "null is not allowed"),
        (document({"+z": "lid"}), "/components/0/approaches/+z", "is not a list"),
        (document({" ": []}), "/components/0/approaches/ ", "is not an id"),
        (document(["+z"]), "/components/0/approaches", "is not an object"),
        (document(dict.fromkeys(range(101), ())), "/components/0/approaches", "at most 100"),
        (document({"+z": []}, "+Z"), "/components/0/direction", '`approaches`; did you mean "+z"?'),
        (document(directions={"up": [0, 0, 0]}), "/directions/up", "points nowhere"),
        (document(directions={"up": [0, 1]}), "/directions/up", "list at least 3"),
        (document(directions={"up": [0, 1, 10**400]}), "/directions/up/2", "past the limit"),
        (document(directions={"+x": [0, 1, 0]}), "/directions/+x", "always means [1, 0, 0]"),
        (document(connected="yes"), "/connected", "use true or false"),
    ],
)
def test_a_fault_has_its_place_and_its_remedy(given, pointer, message):
    with pytest.raises(InputError) as caught:
        parse_model(given)
    (fault,) = caught.value.faults
    assert fault.pointer == pointer
    assert message in fault.message


def test_blockers_are_limited_over_the_whole_model(monkeypatch):
    monkeypatch.setattr(limits, "MAX_BLOCKERS", 1)
    with pytest.raises(InputError, match="2 blockers in `approaches` are past the limit of 1"):
        parse_model(document({"+z": ["lid"], "+x": ["lid"]}))
