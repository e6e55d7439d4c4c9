import json
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from hubasp.model import Plan, dump_model, parse_model
from hubasp.validation.errors import InputError
from service.console.editing.draft import Draft
from service.console.model_tables.cells import read_cell, write_cell
from service.console.model_tables.tables import tables_of

EVERY_FIELD = Path(__file__).parents[3] / "hubasp/formats/workbook/every-field.json"
TEXTS = st.text(
    st.sampled_from(" ,;\"'\\\n\r\t\u00a0\u2028n1.轮é") | st.characters(codec="utf-8", min_codepoint=1),
    max_size=6,
)
IDS = st.lists(TEXTS.filter(str.strip), min_size=1, max_size=4, unique=True)
NUMBERS = st.floats(0, 1e12)


@st.composite
def awkward_models(draw):
    ids, stations = draw(IDS), draw(IDS)
    components = [
        {"id": id_, "name": draw(TEXTS), "time": draw(NUMBERS), "after": ids[:place], "stations": stations}
        | {"weights": {"mass": draw(NUMBERS)}, "metadata": {id_: id_}, "unbroken": draw(st.booleans())}
        for place, id_ in enumerate(ids)
    ]
    places = [{"id": id_, "distance": draw(NUMBERS), "needs": {id_: 1}} for id_ in stations]
    return parse_model({"name": draw(TEXTS), "components": components, "stations": places})


def rows(model, *, retyped=False):
    """The edits of a page on which nothing was changed, or on which every cell was typed again."""
    return {
        table["name"]: [
            {"row": number, "cells": own if retyped else {}} for number, own in enumerate(table["rows"])
        ]
        for table in tables_of(dump_model(model))
    }


def without(model, table, *numbers):
    return Draft(model, {table: [row for row in rows(model)[table] if row["row"] not in numbers]})


def places(remarks):
    return [(remark.table, remark.row, remark.column) for remark in remarks]


@settings(max_examples=60, deadline=None)
@given(awkward_models())
@example(parse_model(json.loads(EVERY_FIELD.read_bytes())))
def test_a_model_survives_without_an_edit_and_with_every_cell_typed_again(model):
    for retyped in (False, True):
        draft = Draft(model, rows(model, retyped=retyped))
        assert (draft.model, draft.notes) == (model, [])


@given(TEXTS)
@example('"\\" a\\""')
def test_a_one_line_field_can_hold_any_text(text):
    for kind, value in [("text", text), ("text", json.dumps(text)), ("list", [text + "a", "a" + text])]:
        written = write_cell(kind, value)
        assert not {"\n", "\r"} & set(written)
        assert read_cell(kind, written) == value


def test_what_people_type_is_read_as_they_mean_it():
    assert read_cell("list", ' 1,2 ,, 3/4" nut, "a, b" ,') == ["1", "2", '3/4" nut', "a, b"]
    assert read_cell("text", '"Big"') == '"Big"'
    assert [read_cell("number", text) for text in (" 1e3 ", "1,5", "")] == [1000, 1.5, None]
    assert read_cell("days", "Mon-Wed, Sunday") == ["mon", "tue", "wed", "sun"]
    assert [read_cell("clock", text) for text in ("6:00", "2:30 PM")] == ["06:00", "14:30"]


def test_a_cell_that_cannot_be_read_gets_one_message_that_fits_a_form(hub):
    edits = rows(hub)
    edits["checks"].append({"row": 9, "cells": {"id": "x", "time": "1,500"}})
    edits["shifts"] = [{"row": 9, "cells": {"days": "Mo-Fr", "start": "06:00"}}]
    assert [fault.message for fault in Draft(hub, edits).faults] == [
        '"1,500" can be read in two ways; write 1500 or 1.5',
        '"mo-fr" is not a day of the week; write days like Mon-Fri, Sun',
        "this is empty; fill it in",
    ]


def test_an_edit_changes_its_cell_and_nothing_else():
    model = parse_model(json.loads(EVERY_FIELD.read_bytes()))
    edits = rows(model)
    edits["components"][0]["cells"] = {"time": "0.30000000000000004"}
    first = replace(model.components[0], time=0.1 + 0.2)
    assert Draft(model, edits).model == replace(model, components=(first, *model.components[1:]))


def test_every_fault_is_at_its_cell_also_after_rows_have_moved(hub):
    edits = rows(hub)
    edits["components"][5]["cells"] = {"time": "-1", "after": "33", "stations": '"1'}
    edits["components"] = [*edits["components"][1:], {"row": 20, "cells": {"id": "new", "time": "1"}}]
    edits["stations"][0]["cells"] = {"capacity": "1.5"}
    edits["stations"].reverse()
    edits["shifts"] = [{"row": 50, "cells": {"days": "mon", "start": "6", "end": "14:00"}}]
    edits["settings"][0]["cells"] = {"calendar.timezone": "Berlin", "calendar.holidays": "soon"}
    draft = Draft(hub, edits)
    assert draft.model is None
    assert set(places(draft.faults)) >= {
        *(("components", 5, column) for column in ("time", "after", "stations")),
        ("components", 20, "weights.mass"),
        ("stations", 0, "capacity"),
        ("shifts", 50, "start"),
        ("settings", 0, "calendar.timezone"),
        ("settings", 0, "calendar.holidays"),
    }
    assert all(fault.column for fault in draft.faults)


def test_a_cell_that_cannot_be_read_stops_the_save(hub):
    edits = rows(hub)
    edits["components"][5]["cells"] = {"after": '"1" 2'}
    assert Draft(hub, edits).model is None


@pytest.mark.parametrize(
    "edits",
    [[], {"parts": []}, {"stations": [{"row": 0}] * 2}, {"settings": [{"row": 0, "cells": {"x": ""}}]}],
)
def test_edits_that_would_be_ignored_are_refused(hub, edits):
    with pytest.raises(InputError):
        Draft(hub, edits)


CHAIN = parse_model(
    {
        "stations": [{"id": "L"}, {"id": "M"}, {"id": "R"}],
        "components": [
            {"id": "a", "stations": ["L"]},
            {"id": "b", "after": ["a"]},
            {"id": "c", "after": ["b"]},
            {"id": "d", "after": ["c"], "stations": ["M", "R"]},
        ],
        "connections": [["a", "b"], ["a", "d"]],
        "parallel_groups": [{"components": ["b", "c"]}],
        "changeover": {"pairs": [{"from": "d", "to": "c", "cost": 2}]},
        "checks": [{"id": "x", "time": 1, "after": ["b"], "before": ["c"]}],
        "quality": {"processes": [{"id": "p", "component": "b", "cost": 1}]},
        "current_plan": {"sequence": ["a", "b", "c", "d"], "stations": ["L", "L", "M", "R"]},
    }
)


def test_removing_components_keeps_the_order_of_the_rest_and_tells_all_that_goes():
    draft = without(CHAIN, "components", 1, 2)
    model = draft.model
    assert (model.components[1].after, model.checks[0].after, model.checks[0].before) == (
        ("a",),
        ("a",),
        ("d",),
    )
    assert (model.connections, model.parallel_groups, model.changeover.pairs) == ((("a", "d"),), (), ())
    assert model.current_plan == Plan(("a", "d"), ("L", "R"))
    assert places(draft.notes)[:3] == [
        ("components", 3, "after"),
        ("checks", 0, "after"),
        ("checks", 0, "before"),
    ]
    told = " ".join(note.message for note in draft.notes)
    for change in ("1 connection", "1 changeover pair", "parallel group", "process p", "plan loses 2"):
        assert change in told


def test_removing_a_station_never_lets_a_component_use_all_the_others():
    draft = without(CHAIN, "stations", 1)
    assert (draft.model.components[3].stations, draft.model.current_plan) == (("R",), None)
    assert "loses its current plan" in draft.notes[-1].message
    assert places(without(CHAIN, "stations", 0).faults) == [("components", 0, "stations")]
    assert ("stations", None, None) in places(without(CHAIN, "stations", 0, 1, 2).faults)
