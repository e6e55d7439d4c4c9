import json
from dataclasses import replace
from datetime import UTC, date, datetime, time
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hubasp
from hubasp.formats.workbook import write_workbook
from hubasp.shop.document.schema import ShopSchema
from hubasp.shop.formats import read_shop
from hubasp.shop.formats.workbook.writer import write_shop_workbook
from tests.support.model_files import (
    TEXTS,
    attended,
    missing_fields,
    opened,
    saved,
    through_libreoffice,
    with_cells,
    without_geometry,
)

EVERY_FIELD = Path(__file__).with_name("every-field.json")
PEOPLE_FIELDS = Path(__file__).with_name("people-fields.json")
SMALL = {
    "start": "2027-03-01T06:00",
    "calendar": {"timezone": "Europe/Berlin"},
    "bays": ["A", "B"],
    "resources": [{"id": "crane"}],
    "products": {
        "hub": {"components": [{"id": "1", "name": "Body", "time": 2, "needs": {"crane": 1}}]},
        "pump": {"time_unit": "min", "components": [{"id": "a", "time": 5}, {"id": "b", "time": 5}]},
    },
    "orders": [{"id": "H1", "product": "hub", "bays": ["A"]}, {"id": "P1", "product": "pump", "bays": ["B"]}],
}
BOOK = write_shop_workbook(hubasp.load_shop(SMALL))
NOON = datetime.fromisoformat("2027-03-05T12:00")


def edited(**changes):
    return read_shop(with_cells(BOOK, **changes), "a.xlsx")


def round_trip(shop):
    back = read_shop(write_shop_workbook(shop), "a.xlsx")
    assert back.warnings == ()
    return back


@pytest.mark.parametrize(
    "source",
    ["example:plant", "example:crew", EVERY_FIELD, PEOPLE_FIELDS, SMALL | {"previous": {"tasks": []}}],
)
def test_nothing_is_lost(source):
    shop = hubasp.load_shop(source)
    assert round_trip(shop) == shop


def test_the_sample_has_every_field_so_that_a_new_one_cannot_be_forgotten():
    samples = [json.loads(sample.read_bytes()) for sample in (EVERY_FIELD, PEOPLE_FIELDS)]
    assert list(missing_fields(ShopSchema(), samples)) == []


def test_a_workbook_of_version_1_still_opens_whole():
    """Never write this file again. A new layout gets a new version and a sample of its own."""
    shop = hubasp.load_shop(EVERY_FIELD.with_suffix(".version-1.xlsx"))
    whole = hubasp.load_shop(EVERY_FIELD)
    products = {id_: attended(without_geometry(model)) for id_, model in whole.products.items()}
    resources = tuple(replace(resource, people=None) for resource in whole.resources)
    assert (shop, shop.warnings) == (replace(whole, products=products, resources=resources), ())


def test_a_workbook_of_version_2_still_opens_whole():
    shop = hubasp.load_shop(PEOPLE_FIELDS.with_suffix(".version-2.xlsx"))
    assert (shop, shop.warnings) == (hubasp.load_shop(PEOPLE_FIELDS), ())


def test_a_sheet_of_ones_own_in_an_older_workbook_is_not_taken_for_a_later_one():
    book = opened(EVERY_FIELD.with_suffix(".version-1.xlsx").read_bytes())
    book.create_sheet("Extra shifts").append(["Ask the foreman"])
    how, which = read_shop(saved(book), "a.xlsx").warnings
    assert ("set workbook_version to 2" in how, which) == (True, 'Sheets that were not read: "Extra shifts".')


def test_a_column_of_ones_own_in_an_older_workbook_is_not_taken_for_a_later_field():
    old = EVERY_FIELD.with_suffix(".version-1.xlsx").read_bytes()
    shop = read_shop(with_cells(old, Resources={"E1": "People", "E2": "Ada and Ben"}), "a.xlsx")
    assert not any(resource.people for resource in shop.resources)
    [warning] = shop.warnings
    assert warning.endswith("If it is the field people, set workbook_version to 2.")


AUTUMN = int(datetime(2027, 10, 31, tzinfo=UTC).timestamp())
INSTANTS = (st.integers(AUTUMN - 7200, AUTUMN + 10800) | st.integers(86_400, AUTUMN + 10**8)).map(
    lambda seconds: datetime.fromtimestamp(seconds, UTC)
)
HEADINGS = st.sampled_from(["order", "product", "task", "resource", "from", "Total", "1", "1.0", "01", "# a"])


@settings(max_examples=15)
@given(
    st.lists(TEXTS.filter(str.strip) | HEADINGS, min_size=1, max_size=4, unique=True),
    st.lists(TEXTS.filter(str.strip) | HEADINGS, max_size=3, unique=True),
    TEXTS,
    st.floats(0, 1000),
    INSTANTS,
    st.sampled_from(["Europe/Berlin", "Australia/Lord_Howe", "Africa/Monrovia", "UTC"]),
)
def test_any_ids_texts_numbers_and_instants_come_back(ids, skills, text, number, instant, zone):
    parts = [{"id": id_, "name": text, "time": number, "needs": {id_: 1}} for id_ in ids]
    orders = [
        {"id": id_, "product": id_, "due": instant, "weight": number, "bays": [id_], "metadata": {id_: text}}
        | {"done": dict.fromkeys(ids[:n], instant), "running": dict.fromkeys(ids[n:], number)}
        | {"material": {id_: instant}, "plan": {"sequence": ids, "stations": ids}}
        for n, id_ in enumerate(ids)
    ]
    orders[-1]["extra_tasks"] = [{"id": "rework", "name": text, "time": number, "after": ids}]
    skills = [skill for skill in skills if skill not in ids]
    shifts = [{"days": ["mon", "tue", "wed"], "start": "06:00", "end": "02:00"}]
    outages = [{"from": "1970-01-01T12:00Z", "to": instant}]
    shop = hubasp.load_shop(
        {
            "name": text,
            "start": "2027-10-31T01:30Z",
            "calendar": {"timezone": zone},
            "bays": ids,
            "bays_for": dict.fromkeys(ids, ids),
            "resources": [{"id": id_, "name": text, "shifts": shifts, "outages": outages} for id_ in ids]
            + [{"id": "a member", "skills": skills}] * bool(skills),
            "products": {id_: {"components": parts, "stations": [{"id": own} for own in ids]} for id_ in ids},
            "orders": orders,
            "previous": {
                "tasks": [{"order": id_, "id": id_, "starts_at": instant} for id_ in ids],
                "orders": [{"id": id_, "bay": id_} for id_ in ids],
            },
        }
    )
    assert round_trip(shop) == shop


def test_dates_are_date_cells_in_plant_time_and_no_text_is_a_formula():
    book = opened(write_shop_workbook(hubasp.load_shop(EVERY_FIELD)))
    assert book["Material"]["C2"].value == datetime.fromisoformat("2027-11-02T10:00")
    assert [cell.value for cell in book["Outages"][2][1:3]] == [
        "2027-10-31 02:30:00+02:00",
        "2027-10-31 02:30:00+01:00",
    ]
    assert {cell.data_type for sheet in book for row in sheet.iter_rows() for cell in row} == {"s", "n", "d"}


@pytest.mark.parametrize("sample", [EVERY_FIELD, PEOPLE_FIELDS])
def test_libreoffice_loses_nothing(sample, tmp_path):
    shop = hubasp.load_shop(sample)
    assert hubasp.load_shop(through_libreoffice(write_shop_workbook(shop), tmp_path)) == shop


@pytest.mark.parametrize(
    "cell",
    [NOON, NOON.replace(hour=11, minute=59, second=59, microsecond=990_000), "5.3.2027 12:00",
     "2027/3/5 12:00 PM", "2027-03-05 11:00Z", "2027-03-05T12:00:00+01:00"],
)  # fmt: skip
def test_the_ways_to_write_an_instant(cell):
    assert edited(Orders={"D2": cell}).orders[0].due.isoformat() == "2027-03-05T12:00:00+01:00"


@pytest.mark.parametrize(
    ("typed", "read", "warning"),
    [
        ("2027-10-31T02:30", "2027-10-31T02:30:00+02:00", "for the second, type 2027-10-31 02:30+01:00"),
        ("2027-03-28T02:30", "2027-03-28T03:30:00+02:00", "was read as 03:30"),
    ],
)
def test_a_date_cell_at_a_clock_change_gets_a_warning(typed, read, warning):
    shop = edited(Orders={"D2": datetime.fromisoformat(typed)})
    [said] = shop.warnings
    assert shop.orders[0].due.isoformat() == read
    assert 'sheet "Orders", cell D2' in said
    assert warning in said


def test_rows_as_a_planner_types_them():
    shop = edited(
        Orders={"A4": 17, "B4": "HUB", "D4": date(2027, 3, 9), "F4": "all", "G1": "Customer", "G4": "Acme"},
        Progress={"A2": "h1", "B2": "body", "D2": "90 min", "A3": "P1", "B3": "a", "D3": 4}
        | {"A4": "P1", "B4": "b", "D4": time(1, 30, 0)},
        Shifts={"B2": "Mon - Fri", "C2": time(6), "D2": "22:00", "A3": "Crane", "B3": "mon", "C3": "6:00"}
        | {"D3": "14:00", "E3": 2},
        Products={"A4": "spare", "B4": "example:hub"},
    )
    hub, pump, new = shop.orders
    assert (hub.running, pump.running) == ({"1": 1.5}, {"a": 4, "b": 90})
    assert (new.id, new.product, new.bays, new.metadata) == ("17", "hub", None, {"Customer": "Acme"})
    assert new.due.isoformat() == "2027-03-09T00:00:00+01:00"
    assert (len(shop.calendar.shifts[0].days), shop.resources[0].shifts[0].capacity) == (5, 2)
    assert shop.products["spare"] == hubasp.load("example:hub")


def test_people_and_links_as_a_planner_types_them():
    shop = edited(
        Resources={"A3": "E1", "F3": "fitter; heavy crane", "A4": "E2", "F4": "-"},
        Orders={"G3": "h1"},
        Material={"A2": "P1", "B2": "a", "D2": "h1"},
        **{
            "Extra tasks": {"A2": "p1", "B2": "redo", "D2": "1.5 h", "E2": "a", "F2": "b", "H2": 10},
            "Fixed starts": {"A2": "P1", "B2": "Redo", "C2": NOON},
        },
    )
    pump, [redo] = shop.orders[1], shop.orders[1].extra_tasks
    assert [resource.skills for resource in shop.resources] == [(), ("fitter", "heavy crane"), ()]
    assert (pump.after, pump.fed_by, list(pump.fixed)) == (("H1",), {"a": "H1"}, ["redo"])
    assert (redo.time, redo.wait, redo.after, redo.before) == (90, 10, ("a",), ("b",))


def test_a_product_in_another_file_lends_its_names_and_its_unit(tmp_path):
    (tmp_path / "fan.csv").write_text("id,name,time (s),after\n1,Blade,50,\n2,Cage,20,1\n")
    cells = {"Products": {"A4": "fan", "B4": "fan.csv"}, "Orders": {"B3": "fan"}}
    book = with_cells(BOOK, **cells, Progress={"A2": "P1", "B2": "Blade", "D2": "1 min"})
    (tmp_path / "shop.xlsx").write_bytes(book)
    assert hubasp.load_shop(tmp_path / "shop.xlsx").orders[1].running == {"1": 60}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"Settings": {"B3": "soon"}}, 'sheet "Settings", cell B3 (value): "soon" is not an ISO'),
        ({"Settings": {"B5": "Berlin"}}, 'cell B5 (value): "Berlin" is not an IANA time zone'),
        ({"Settings": {"B7": 3}}, "upgrade hubasp"),
        ({"Orders": {"B2": "hubb"}}, 'sheet "Orders", cell B2 (product): "hubb" is not a product'),
        ({"Orders": {"A3": "H1"}}, 'sheet "Orders", cell A3 (id): "H1" appears twice'),
        ({"Orders": {"D2": "03/05/2027 12:00"}}, 'cell D2 (due): "03/05/2027 12:00" is not an ISO'),
        ({"Orders": {"D2": 46000}}, "cell D2 (due): 46000 has no date"),
        ({"Orders": {"D2": time(14)}}, "cell D2 (due): 14:00:00 has no date"),
        ({"Orders": {"F2": "A, C"}}, 'cell F2 (bays): "C" is not a bay'),
        ({"Progress": {"A2": "H9", "B2": 1, "C2": NOON}}, 'cell A2 (order): "H9" is not an order'),
        ({"Progress": {"A2": "H1", "B2": "a", "C2": NOON}}, 'cell B2 (task): "a" is not a component or'),
        ({"Progress": {"A2": "H1", "B2": 1}}, "cell C2 (done_at): fill in done_at"),
        ({"Progress": {"A2": "H1", "B2": 1, "C2": NOON, "D2": 1}}, "and not both"),
        ({"Progress": {"A2": "H1", "B2": 1, "D2": "half"}}, 'cell D2 (time_left): "half" is not a number'),
        ({"Progress": {"A2": "H1", "B2": 1, "D2": 1, "A3": "H1", "B3": 1, "D3": 2}}, "cell B3 (task): "),
        ({"Material": {"A2": "H1", "B2": 1}}, 'sheet "Material", cell C2 (arrives_at): fill in arrives_at'),
        ({"Material": {"A2": "H1", "B2": 1, "D2": "P2"}}, 'cell D2 (from_order): "P2" is not an order'),
        ({"Orders": {"G2": "P2"}}, 'cell G2 (after): "P2" is not an order'),
        ({"Fixed starts": {"A2": "H1", "B2": "a", "C2": NOON}}, 'cell B2 (task): "a" is not a component or'),
        ({"Extra tasks": {"A2": "H9", "B2": "x", "D2": 1}}, 'cell A2 (order): "H9" is not an order'),
        ({"Extra tasks": {"A2": "H1", "B2": "x", "D2": 1, "E2": "y"}}, 'cell E2 (after): "y" is not a'),
        ({"Extra shifts": {"B2": NOON, "C2": NOON}}, 'sheet "Extra shifts", cell C2 (to): 2027-03-05'),
        ({"Resources": {"F2": "crane"}}, 'cell F2 (skills): "crane" is the id of a resource too'),
        ({"Previous stints": {"A2": "H1", "B2": 1}}, 'cell B2 (task): "1" of "H1" has no row in Previous'),
        ({"Resources": {"C2": 0}}, 'sheet "Components", cell F2 (needs): "Body" of "H1" needs 1 of "crane"'),
        ({"Shifts": {"B2": "mon", "C2": "06:00", "D2": "14:00", "E2": 2}}, "cell E2 (capacity): a shift of"),
        ({"Shifts": {"A2": "crew", "B2": "mon"}}, 'sheet "Shifts", cell A2 (resource): "crew" is not a'),
        ({"Outages": {"A2": "crane", "B2": NOON, "C2": NOON}}, 'sheet "Outages", cell C2 (to): 2027-03-05'),
        ({"Plans": {"A2": "P1", "B2": "a", "C2": 1}}, 'sheet "Plans", cell A2 (order): '),
        ({"Previous": {"A2": "H1", "C2": NOON}}, 'sheet "Previous", cell B2 (task): the task is missing'),
        ({"Products": {"A4": "fan"}}, 'sheet "Products", cell A4 (id): "fan" has no rows in Components'),
        ({"Products": {"B2": "example:hub"}}, 'cell B2 (file): "hub" has a file, and is filled in here too'),
        ({"Products": {"A4": "fan", "B4": "fan.json"}}, 'cell B4 (file): "fan.json" is a path'),
        ({"Products": {"E2": "days"}}, 'sheet "Products", cell E2 (time_unit): "days" is not one of'),
        ({"Components": {"E4": "1"}}, 'sheet "Components", cell E4 (after): "1" is not a component'),
        ({"Components": {"F3": "crame"}}, 'cell F3 (needs): "a" needs 1 of "crame"'),
        ({"Components": {"A4": "pumps"}}, 'cell A4 (product): "pumps" is not in Products'),
        ({"Components": {"A4": None}}, 'sheet "Components", cell A4 (product): the product is missing'),
    ],
)
def test_a_fault_on_any_sheet_is_told_once_and_by_its_cell(changes, expected):
    with pytest.raises(hubasp.InputError) as caught:
        edited(**changes)
    [fault] = caught.value.faults
    assert expected in str(fault)


def test_any_value_in_any_cell_gives_a_shop_or_a_fault():
    """Each run spoils one column of every sheet, since reading a workbook for each cell takes too long."""
    whole = write_shop_workbook(hubasp.load_shop(EVERY_FIELD))
    for column, value in enumerate([NOON, None, "?", -1.5, True], 1):
        book = opened(whole)
        for sheet in book.worksheets[2:]:
            sheet.cell(2, column).value = value
        with pytest.raises(hubasp.InputError) as caught:
            read_shop(saved(book), "a.xlsx")
        assert all(fault.place for fault in caught.value.faults), caught.value


def test_a_sheet_that_is_misnamed_is_not_passed_over_in_silence():
    book = opened(BOOK)
    book["Outages"].title = "Breakdowns"
    assert read_shop(saved(book), "a.xlsx").warnings == ('Sheets that were not read: "Breakdowns".',)


def test_each_kind_of_workbook_says_what_it_is(hub, tmp_path):
    with pytest.raises(hubasp.InputError, match="the model of one product"):
        read_shop(write_workbook(hub), "a.xlsx")
    (tmp_path / "shop.xlsx").write_bytes(BOOK)
    with pytest.raises(hubasp.InputError, match="load_shop"):
        hubasp.load(tmp_path / "shop.xlsx")
