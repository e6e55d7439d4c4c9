import json
from datetime import date, time, timedelta
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hubasp
from hubasp.examples import HUB, NACELLE
from hubasp.formats.workbook import write_workbook
from hubasp.model import parse_model
from hubasp.model.schema import ModelSchema
from tests.support.model_files import (
    TEXTS,
    attended,
    field,
    missing_fields,
    opened,
    read,
    refusal,
    through_libreoffice,
    with_cells,
    without_geometry,
    xlsx,
)

EVERY_FIELD = Path(__file__).with_name("every-field.json")


def round_trip(model):
    back = read(write_workbook(model), "a.xlsx")
    assert back.warnings == ()
    return back


def edited(model, **changes):
    return with_cells(write_workbook(model), **changes)


@pytest.mark.parametrize("file", [HUB, NACELLE, EVERY_FIELD], ids=lambda file: file.stem)
def test_nothing_is_lost(file):
    assert round_trip(hubasp.load(file)) == hubasp.load(file)


def test_the_sample_has_every_field_so_that_a_new_one_cannot_be_forgotten():
    assert list(missing_fields(ModelSchema(), [json.loads(EVERY_FIELD.read_bytes())])) == []


def test_a_workbook_of_version_1_still_opens_whole():
    """Never write these files again. A new layout gets a new version and a sample of its own."""
    document = json.loads(EVERY_FIELD.read_bytes())
    for item in (*document["components"], *document["checks"], *document["stations"]):
        for name in ("needs", "wait", "unbroken", "unattended", "before"):
            item.pop(name, None)
    model = hubasp.load(EVERY_FIELD.with_suffix(".version-1.xlsx"))
    assert (model, model.warnings) == (without_geometry(parse_model(document)), ())


def test_a_workbook_of_version_2_still_opens_whole():
    model = hubasp.load(EVERY_FIELD.with_suffix(".version-2.xlsx"))
    assert (model, model.warnings) == (attended(without_geometry(hubasp.load(EVERY_FIELD))), ())


def test_a_workbook_of_version_3_still_opens_whole():
    model = hubasp.load(EVERY_FIELD.with_suffix(".version-3.xlsx"))
    assert (model, model.warnings) == (hubasp.load(EVERY_FIELD), ())


def test_a_column_of_ones_own_in_an_older_workbook_is_not_taken_for_unattended():
    old = EVERY_FIELD.with_suffix(".version-2.xlsx").read_bytes()
    model = read(with_cells(old, Components={"BA1": "Unattended", "BA2": "at night"}))
    assert model.components[0].metadata["Unattended"] == "at night"


def test_a_later_version_is_refused(hub):
    assert "upgrade hubasp" in refusal(edited(hub, Settings={"B13": 4}))


@pytest.mark.parametrize(
    "rest",
    [
        {},
        {"quality": {}},
        {"current_plan": {"sequence": [], "stations": []}},
        {"calendar": {"holidays": ["2027-01-01"]}},
    ],
)
def test_empty_sections_stay_as_they_are(rest):
    model = parse_model({"components": [{"id": "x"}], **rest})
    assert round_trip(model) == model


@settings(max_examples=30)
@given(
    st.lists(TEXTS.filter(str.strip), min_size=1, max_size=5, unique=True),
    TEXTS,
    st.floats(0, 1e12),
)
def test_any_ids_texts_and_numbers_come_back(ids, text, number):
    parts = [
        {
            "id": id_,
            "name": text,
            "time": number,
            "after": ids[:n],
            "stations": ids[n:],
            "metadata": {id_: text},
            "needs": dict.fromkeys(ids[n:], n),
            "wait": number,
            "approaches": dict.fromkeys(ids[n:], ids[:n]),
        }
        for n, id_ in enumerate(ids)
    ]
    stations = [{"id": id_} for id_ in ids]
    plan = {"sequence": ids, "stations": ids}
    model = parse_model(
        {
            "notes": text,
            "metadata": {text: text},
            "components": parts,
            "stations": stations,
            "current_plan": plan,
            "directions": {id_: [number, -1, 0] for id_ in ids},
        }
    )
    assert round_trip(model) == model


def test_what_is_too_long_for_a_cell_runs_on_in_the_next():
    ids = [f"{n:0400}" for n in range(100)]
    parts = [{"id": id_, "metadata": {f"key {n}": "a"}} for n, id_ in enumerate(ids)]
    parts.append({"id": "z", "after": ids, "name": "😀" * 32_000, "metadata": {"key 0": "\x01" * 32_000}})
    parts[-1]["approaches"] = {"+x": ids, "-x": []}
    measured = {"target": 0, "tolerance": 1, "measurements": [n / 7 for n in range(5000)]}
    quality = {"processes": [{"id": "p", "cost": 1, "characteristics": [measured]}]}
    model = parse_model({"notes": "\t" * 32_000, "components": parts, "quality": quality})
    assert round_trip(model) == model


def test_no_text_becomes_a_formula():
    book = opened(write_workbook(hubasp.load(EVERY_FIELD)))
    assert {cell.data_type for sheet in book for row in sheet.iter_rows() for cell in row} == {"s", "n", "d"}


def test_cells_filled_in_as_a_spreadsheet_stores_them(hub):
    model = read(
        edited(
            hub,
            Settings={"B4": "Minutes", "B5": "Cycle time; changeover", "B10": "90%"},
            Components={"A2": 1, "D2": time(1, 30), "W1": "Supplier", "W2": "Acme"},
            Shifts={"A2": "Fri - Monday", "B2": time(6), "C2": timedelta(days=1)},
            Holidays={"A2": date(2027, 12, 24), "A3": "1.5.2027"},
            Parallel_groups={"C2": False},
            Processes={"A2": 10, "B2": "Bolting", "C2": "hub body", "D2": 5},
            Measurements={"A2": "Bolting", "C2": 1, "D2": "0,5", "E2": "0,58; 0.44 1,2,3"},
        )
    )
    assert (model.time_unit, model.objectives) == ("min", ("cycle_time", "changeover"))
    assert (model.components[0].time, model.components[0].metadata) == (90, {"Supplier": "Acme"})
    assert vars(model.calendar.shifts[0]) == {"days": ("fri", "sat", "sun", "mon"), "start": 360, "end": 1440}
    assert model.calendar.holidays == (date(2027, 12, 24), date(2027, 5, 1))
    assert not model.parallel_groups[0].same_station
    [process] = model.quality.processes
    assert (model.quality.key_share, process.component) == (0.9, "1")
    assert process.characteristics[0].measurements == (0.58, 0.44, 1, 2, 3)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"Settings": {"B4": "days"}}, 'sheet "Settings", cell B4 (value): "days" is not one of'),
        ({"Settings": {"A4": "time_unti"}}, 'cell A4 (setting): "time_unti" is not a setting; did you mean'),
        ({"Stations": {"D3": 1.5}}, 'sheet "Stations", cell D3 (capacity): 1.5 has a fraction'),
        ({"Components": {"G3": "2, 9"}}, 'sheet "Components", cell G3 (stations): "9" is not a station'),
        ({"Connections": {"A2": 1, "B2": "2, 99"}}, 'sheet "Connections", cell B2 (touches): "99" is not'),
        ({"Parallel_groups": {"C2": "maybe"}}, 'cell C2 (same_station): "maybe" is neither yes nor no'),
        ({"Current_plan": {"B3": None}}, 'sheet "Current plan", cell B3 (station): the station is missing'),
        (
            {"Approaches": {"A2": 1, "B2": "+z", "C2": "2, 99"}},
            'sheet "Approaches", cell C2 (blocked_by): "99"',
        ),
        ({"Approaches": {"A2": 1, "B2": "+z", "C2": 1}}, 'cell C2 (blocked_by): "1" cannot block itself'),
        ({"Approaches": {"A2": 1, "C2": 2}}, "cell B2 (direction): the direction is missing"),
        (
            {"Approaches": {"A2": 1, "B2": "up", "A3": 1, "B3": "up"}},
            'cell B3 (direction): "1" has a row for',
        ),
        ({"Directions": {"A2": "up", "B2": 0, "C2": 0}}, 'sheet "Directions", cell D2 (z): the z is missing'),
        (
            {"Directions": {"A2": "up", "B2": 0, "C2": 0, "D2": 0}},
            'sheet "Directions", row 2: [0, 0, 0] points',
        ),
        ({"Measurements": {"A2": "P9"}}, 'sheet "Measurements", cell A2 (process): "P9" is not a process'),
        ({"Holidays": {"A2": "01/05/2027"}}, 'sheet "Holidays", cell A2 (date): "01/05/2027" is not an ISO'),
        (
            {"Metadata": {"A2": "a", "C2": 99}},
            'sheet "Metadata", cell C2 (component): "99" is not a component',
        ),
    ],
)
def test_a_fault_on_any_sheet_is_told_by_its_cell(hub, changes, expected):
    [fault] = refusal(edited(hub, **changes)).splitlines()
    assert expected in fault


def test_approaches_are_typed_by_id_or_name(hub):
    rows = {"A2": "pitch motor", "B2": "+z", "C2": "3; Hub body", "A3": 5, "B3": "-x", "C3": "-"}
    model = read(edited(hub, Approaches=rows, Settings={"B12": "Yes"}, Connections={"A2": 1, "B2": 2}))
    assert (model.component_by_id["5"].approaches, model.connected) == ({"+z": ("3", "1"), "-x": ()}, True)


def test_someone_elses_sheet_of_directions_is_not_taken_for_ours():
    directions = [["Product", "+X", "+Y", "+Z"], ["a", 1, 0, 0]]
    model = read(xlsx({"Parts": [["id", "after"], ["a"], ["b", "a"]], "Directions": directions}))
    assert (model.directions, model.warnings) == ({}, ('Sheets that were not read: "Directions".',))


def test_libreoffice_loses_nothing(tmp_path):
    model = hubasp.load(EVERY_FIELD)
    assert hubasp.load(through_libreoffice(write_workbook(model), tmp_path)) == model


def test_a_workbook_edited_and_saved_by_libreoffice_plans(hub, tmp_path):
    new_part = {"A15": "014", "B15": "Nose cone", "D15": "=D2*2", "F15": 13, "G15": 7}
    new_part |= {f"{column}15": 0.1 for column in "NOPQRS"}
    model = hubasp.load(through_libreoffice(edited(hub, Components=new_part, Stations={"D8": 3}), tmp_path))
    assert field(model, "time")[-1] == 3
    assert hubasp.solve(model, seed=1, threads=1, time_limit=1).solutions[0].sequence[-1] == "014"
