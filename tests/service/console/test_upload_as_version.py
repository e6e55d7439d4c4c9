"""A file as a model's next version, in the console and over HTTP."""

import json
from dataclasses import replace
from io import BytesIO
from pathlib import Path

import openpyxl
import pytest

import hubasp
from hubasp.formats.workbook import write_workbook
from hubasp.model import dump_model, parse_model
from tests.support.console import texts, tree, words

WORKBOOKS = Path(__file__).parents[2] / "hubasp/formats/workbook"
PUMP = {
    "name": "Pump",
    "metadata": {"Drawing": "7"},
    "time_unit": "min",
    "objectives": ["cycle_time"],
    "station_order": "free",
    "stations": [{"id": "B", "distance": 4, "needs": {"jig": 1}}, {"id": "A", "capacity": 2}],
    "components": [
        {"id": "a", "name": "Case", "time": 30, "mass_kg": 9, "needs": {"crane": 1}, "wait": 90},
        {"id": "b", "time": 45, "mass_kg": 2, "after": ["a"], "metadata": {"Maker": "X", "Note": "old"}},
        {"id": "c", "time": 60, "mass_kg": 1, "after": ["b"], "stations": ["A"]},
    ],
    "connections": [["a", "b"], ["a", "c"]],
    "checks": [{"id": "x", "time": 6, "after": ["b"], "before": ["c"]}],
    "calendar": {
        "timezone": "Europe/Berlin",
        "shifts": [{"days": ["mon"], "start": "06:00", "end": "14:00"}],
        "holidays": ["2027-12-24"],
    },
}
TABLE = "id,time (min),after\na,30,\nb,50,a\nc,60,b"


@pytest.fixture
def pump():
    return dump_model(parse_model(PUMP))


@pytest.fixture
def path(app):
    return f"/models/{app.store(PUMP)}"


def file(content, name="line.csv"):
    return BytesIO(content.encode() if isinstance(content, str) else content), name


def latest(app, path):
    answer = app.http.get(f"/v1{path}").json
    return answer["version"], answer["model"]


def put(app, path, content, name="line.csv", **fields):
    answer = app.http.put(f"/v1{path}", data={"file": file(content, name), **fields})
    assert answer.status_code == 200, answer.json
    return latest(app, path)[1], " ".join(answer.json["warnings"])


def changes(page):
    return texts(page, "//*[@id='changes']//tbody/tr/td[position() > 1]")


def test_a_table_shows_its_changes_and_keeps_what_it_cannot_say(app, admin, path, pump):
    page = tree(admin.post(f"{path}/upload", file=file(TABLE)))
    assert (changes(page), latest(app, path)[0]) == (["45 min", "50 min"], 1)
    [kept] = texts(page, "//*[@id='kept']")
    assert all(word in kept for word in ("name", "shifts", "checks", "needs", "stations", "metadata"))

    for _ in range(2):  # a double click
        assert admin.send(page, {"store": "1"}, f"{path}/upload").status_code == 303
    pump["components"][1]["time"] = 50
    assert latest(app, path) == (2, pump)
    assert "no new version" in words(admin.page(admin.post(f"{path}/upload", file=file(TABLE)).location))
    assert latest(app, path)[0] == 2


def test_times_without_a_unit_are_taken_to_be_in_the_models(admin, path):
    page = tree(admin.post(f"{path}/upload", file=file(TABLE.replace(" (min)", ""))))
    assert changes(page) == ["45 min", "50 min"]
    assert page.xpath("//select[@name='time_unit']/option[@selected]/@value") == ["min"]
    titled = "All times in hours,,\nid,time,after\na,0.5,\nb,0.75,a\nc,1,b"
    assert changes(tree(admin.post(f"{path}/upload", file=file(titled)))) == ["min", "h"]


def test_a_routing_is_held_against_the_models_line_and_not_a_guessed_one(app):
    path = f"/models/{app.store({'stations': [{'id': '2'}, {'id': '1'}], 'components': [{'id': 'a'}]})}"
    model, warnings = put(app, path, "id,time (h),after,stations\na,1,,2\nb,1,a,1")
    assert (model["station_order"], "routing returns" in warnings) == ("precedence", False)


def test_no_upload_goes_over_a_version_that_was_not_shown(app, admin, path, pump):
    [link] = admin.page(path).xpath("//a[text()='Upload a new version']/@href")
    page = admin.page(link)
    app.http.put(f"/v1{path}", json=pump | {"name": "Second"})
    assert "Name: Pump → Second" in words(admin.page(link))  # from a model's page that was left open

    mine = json.dumps(pump | {"notes": "Mine"})
    page = tree(admin.send(page, {"file": file("{", "a.json")}, f"{path}/upload"), 422)
    page = tree(admin.send(page, {"file": file(mine, "a.json")}, f"{path}/upload"), 412)
    assert ("Name: Pump → Second" in words(page), changes(page)[:2]) == (True, ["Second", "Pump"])

    app.http.put(f"/v1{path}", json=pump | {"name": "Third"})
    page = tree(admin.send(page, {"store": "1"}, f"{path}/upload"), 412)
    assert (changes(page)[0], latest(app, path)[0]) == ("Third", 3)
    admin.send(page, {"store": "1"}, f"{path}/upload")
    assert latest(app, path) == (4, pump | {"notes": "Mine"})


def test_a_refused_upload_keeps_its_file_and_a_double_click_stores_one_model(app, admin):
    page = tree(admin.post("/models/upload", file=file("2\n3\n4\n1,2\n-1,-1\n", "line.IN2")), 422)
    assert "Nothing was stored" in words(page)
    for _ in range(2):
        assert admin.send(page, {"stations": "2"}, "/models/upload").status_code == 303
    assert [model["stations"] for model in app.http.get("/v1/models").json["items"]] == [2]


def test_a_preview_keeps_its_picks_when_the_model_is_archived_meanwhile(app, admin, path):
    page = tree(admin.post(f"{path}/upload", file=file(TABLE), hours_per_day="7,5"))
    app.http.delete(f"/v1{path}")
    page = tree(admin.send(page, {"store": "1"}, f"{path}/upload"), 409)
    assert ("Nothing was stored" in words(page), changes(page)) == (True, ["45 min", "50 min"])
    assert page.xpath("//input[@name='hours_per_day']/@value") == ["7,5"]


def test_over_http_a_table_keeps_the_rest_and_says_so_and_json_replaces_all(app, path, pump):
    model, warnings = put(app, path, TABLE)
    pump["components"][1]["time"] = 50
    assert model == pump
    assert "Kept from version 1" in warnings
    stale = app.http.put(f"/v1{path}", data={"file": file(TABLE)}, headers={"If-Match": '"1"'})
    assert stale.status_code == 412
    bare = {"components": [{"id": "a"}]}
    assert put(app, path, json.dumps(bare), "a.json")[0] == dump_model(parse_model(bare))


def test_kept_times_follow_the_tables_unit(app, path):
    model, _ = put(app, path, "id,time (h),after\na,0.5,\nb,1,a\nc,1,b")
    assert (model["time_unit"], model["components"][0]["wait"], model["checks"][0]["time"]) == ("h", 1.5, 0.1)


def test_a_column_that_is_there_counts_also_where_it_is_blank(app, path, pump):
    table = "id,name,time (min),stations,Note\na,,30,C,new\nb,Shaft,45,,\nc,Lid,60,,"
    model, warnings = put(app, path, table)
    first, second, third = model["components"]
    assert ("name" in first, "stations" in third, second["metadata"]) == (False, False, {"Maker": "X"})
    assert model["stations"] == [*pump["stations"], {"id": "C", "distance": 0}]
    assert (second["after"], "no precedence" in warnings, "in the order" in warnings) == (["a"], False, False)


def test_what_cannot_be_kept_is_told(app, path):
    model, warnings = put(app, path, "id,time (min),after\na,30,\nc,60,a\nd,5,c")
    assert (model["connections"], model["checks"][0]["after"]) == ([["a", "c"]], ["a"])
    assert model["components"][2]["weights"] == {"mass": 0}
    for told in ("loses 1 connection", 'predecessors of "x": a', 'no mass weight for "d"'):
        assert told in warnings

    model, warnings = put(app, path, "id,time (min),after\na,30,c\nc,60,\nd,5,c")
    assert "before" not in model["checks"][0]
    assert "no longer fits" in warnings


def test_a_list_of_pairs_keeps_the_times(app, path, pump):
    model, _ = put(app, path, "from,to\na,b\nb,c\na,c")
    pump["components"][2]["after"] = ["b", "a"]
    assert model == pump


def test_hubasps_workbook_removes_what_it_leaves_out(app, path, pump):
    book, saved = openpyxl.load_workbook(BytesIO(write_workbook(parse_model(PUMP)))), BytesIO()
    book["Shifts"].delete_rows(2)
    del book["Checks"]
    book.save(saved)
    del pump["checks"], pump["calendar"]["shifts"]
    assert put(app, path, saved.getvalue(), "pump.xlsx")[0] == pump


def test_a_workbook_of_the_first_layout_keeps_the_later_fields(app):
    whole = hubasp.load(WORKBOOKS / "every-field.json")
    path = f"/models/{app.store(dump_model(replace(whole, notes='Other')))}"
    model, _ = put(app, path, (WORKBOOKS / "every-field.version-1.xlsx").read_bytes(), "old.xlsx")
    kept = parse_model(model)
    assert (kept.notes, kept.connected, kept.directions) == (whole.notes, True, whole.directions)
    assert [(part.needs, part.approaches) for part in kept.components] == [
        (part.needs, part.approaches) for part in whole.components
    ]


def test_a_workbook_from_before_unattended_keeps_it_and_a_later_one_can_take_it_off(app):
    whole = dump_model(hubasp.load(WORKBOOKS / "every-field.json"))
    path = f"/models/{app.store(whole)}"
    kept, _ = put(app, path, (WORKBOOKS / "every-field.version-2.xlsx").read_bytes(), "a.xlsx")
    assert [check.get("unattended") for check in kept["checks"]] == [None, True]
    del whole["checks"][1]["unattended"]
    cleared, _ = put(app, path, write_workbook(parse_model(whole)), "a.xlsx")
    assert [check.get("unattended") for check in cleared["checks"]] == [None, None]
