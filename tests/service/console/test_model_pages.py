import json
from io import BytesIO

import openpyxl
import pytest

from hubasp.formats import read_model
from hubasp.validation.limits import MAX_FILE_BYTES
from tests.support.console import texts, tree, words


def upload(visitor, content, name, path="/models/upload", **fields):
    return visitor.post(path, file=(BytesIO(content), name), **fields)


def test_the_example_workbook_goes_up_and_comes_down_whole(admin, hub):
    page = admin.page(upload(admin, admin.http.get("/models/example.xlsx").data, "hub.xlsx").location)
    assert "Version 1 is stored" in words(page)
    downloads = page.xpath("//*[@id='versions']//a[contains(@href, 'download')]/@href")
    assert len(downloads) == 2
    for path in downloads:
        assert read_model(admin.http.get(path).data, path.split("?")[0]) == hub


def test_a_model_without_a_name_takes_that_of_its_file(app, admin):
    page = admin.page(upload(admin, b'{"components": [{"id": "a"}]}', "轮毂 3.json").location)

    assert texts(page, "//h1") == ["轮毂 3"]
    assert app.http.get("/v1/models").json["items"][0]["name"] == "轮毂 3"


def test_faults_are_listed_by_sheet_and_cell(app, admin):
    book, saved = openpyxl.load_workbook(BytesIO(admin.http.get("/models/example.xlsx").data)), BytesIO()
    sheet = book["Components"]
    cell = next(cell for row in sheet.iter_rows() for cell in row if cell.value == 3.5)
    cell.value = "<b>soon</b>"
    book.save(saved)
    page = tree(upload(admin, saved.getvalue(), "hub.xlsx"), 422)
    place, message = texts(page, "//*[@id='faults']//td")
    assert "Components" in place
    assert cell.coordinate in place
    assert "<b>soon</b>" in message
    assert app.http.get("/v1/models").json["items"] == []


@pytest.mark.parametrize(
    ("content", "name", "fields", "status", "said"),
    [
        (b"", "", {}, 422, "No file was sent"),
        (b'{"components": [{"id": "a", "time": -1}]}', "a.json", {}, 422, "/components/0/time"),
        (b"{}", "a.json", {"stations": "1.5"}, 422, "not a number of stations"),
        (b"{}", "a.json", {"encoding": "morse"}, 422, "morse"),
        (b" " * (MAX_FILE_BYTES + 1), "a.json", {}, 413, "16 MiB"),
        (b" " * (MAX_FILE_BYTES + 2**20), "a.json", {}, 413, "16 MiB"),
    ],
    ids=["no file", "bad value", "bad stations", "bad encoding", "large file", "large body"],
)
def test_a_bad_upload_is_explained(admin, content, name, fields, status, said):
    assert said in words(tree(upload(admin, content, name, **fields), status))


def test_the_number_of_stations_reaches_the_reader(app, admin):
    upload(admin, b"2\n3\n4\n1,2\n-1,-1\n", "line.IN2", stations="2")
    assert app.http.get("/v1/models").json["items"][0]["stations"] == 2


def test_a_new_version_keeps_the_old(app, admin, hub_document):
    path, content = f"/models/{app.store()}", json.dumps(hub_document | {"name": "Second"}).encode()
    preview = tree(upload(admin, content, "a.json", f"{path}/upload"))
    assert admin.send(preview, {"store": "1"}, f"{path}/upload").status_code == 303
    assert texts(admin.page(path), "//h1") == ["Second"]
    assert "The latest is version 2" in words(admin.page(f"{path}?version=1"))
    for version in ("3", "0", "x"):
        assert "no version" in words(admin.page(f"{path}?version={version}", 404))


def test_the_page_has_the_stations_the_capabilities_and_the_weights(app, admin):
    page = admin.page(f"/models/{app.store()}")
    assert texts(page, "//*[@id='stations']//tbody/tr[2]") == ["2 Station 2 3 2 Pitch reducer, Pitch bearing"]
    assert texts(page, "//*[@id='capability']//tbody/tr[2]/td") == ["Pitch reducer", "", "✓", "✓", *[""] * 4]
    assert texts(page, "//*[@id='weights']//td[last()]")[:4] == ["4.3", "2.5", "3.9", "3.2"]


def test_a_bare_model_and_one_with_a_broken_current_plan_have_pages(app, admin):
    bare = {"components": [{"id": "a"}]}
    assert "No component has weights" in words(admin.page(f"/models/{app.store(bare)}"))
    model_id = app.store(bare | {"current_plan": {"sequence": ["a", "a"], "stations": ["1", "1"]}})
    assert "completeness" in words(admin.page(f"/models/{model_id}"))
    assert len(admin.page(f"/models/{model_id}/plan").xpath("//input[@name='done']")) == 1


def test_the_page_has_times_and_the_calendar_and_a_shops_fields_only_where_they_are_used(app, admin):
    lift = {"id": "a", "time": 1.5, "needs": {"crane": 1}, "wait": 4, "unbroken": True}
    document = {
        "components": [lift, {"id": "b", "time": 2, "after": ["a"]}],
        "stations": [{"id": "1", "needs": {"jig": 2}}],
        "checks": [{"id": "x", "time": 1, "after": ["a"], "wait": 3}],
        "calendar": {
            "shifts": [{"days": ["tue"], "start": "22:00", "end": "06:00"}],
            "holidays": ["2027-12-24"],
        },
    }
    page = admin.page(f"/models/{app.store(document)}")
    assert texts(page, "//*[@id='components']//tbody/tr[1]/td")[2:] == [
        "1.5",
        "1",
        "–",
        "crane × 1",
        "4",
        "Yes",
    ]
    assert texts(page, "//*[@id='stations']//td[last()]") == ["jig × 2"]
    assert texts(page, "//*[@id='extra-work']//td[last()]") == ["3"]
    assert texts(page, "//*[@id='calendar']//td[2]")[0].startswith("22:00–06:00")
    assert texts(page, "//*[@id='calendar']//dd") == ["2027-12-24"]
    plain = words(admin.page(f"/models/{app.store({'components': [{'id': 'a'}]})}"))
    assert ("around the clock" in plain, "Needs" in plain) == (True, False)
