"""Interference matrices, approaches and directions, from the upload to a plan."""

import json
from io import BytesIO

import pytest

from hubasp.model import parse_model
from service.console.editing.draft import Draft
from tests.support.blocked_models import small_gearbox
from tests.support.console import texts, tree, words

FREE = b"1,0,0\n1,1,0\n1,1,1"


def cells(page, card, row):
    return texts(page, f"(//*[@id='{card}']//tbody/tr)[{row}]/td")


def test_the_upload_says_what_a_mark_was_taken_for_and_lets_it_be_changed(app, admin):
    further = {"with": (BytesIO(FREE), "-x.csv")}
    page = tree(admin.post("/models/upload", file=(BytesIO(FREE), "+Z.csv"), **further))
    assert 'give marks-block for "Meaning of a matrix"' in words(page)
    assert cells(page, "approaches", 1) == ["1", "Always open", "2, 3", "2, 3", "Always open"]
    assert page.xpath("//select[@name='matrix']//option/@value")[-2:] == ["marks-block", "marks-free"]
    page = tree(admin.send(page, {"matrix": "marks-block"}, "/models/upload"))
    assert admin.send(page, {"store": "1"}, "/models/upload").status_code == 303
    [stored] = app.http.get("/v1/models").json["items"]
    parts = app.http.get(f"/v1/models/{stored['id']}").json["model"]["components"]
    assert parts[0]["approaches"] == {"+x": ["2", "3"], "-x": [], "+z": [], "-z": ["2", "3"]}


@pytest.mark.parametrize(("form", "blockers"), [({}, ["2", "3"]), ({"matrix": "marks-block"}, [])])
def test_the_upload_route_takes_them_too(app, form, blockers):
    files = {"file": (BytesIO(FREE), "MW_z.csv"), "with": (BytesIO(FREE), "MW_x.csv")}
    answer = app.http.post("/v1/models", data=files | form).json
    assert f"taken as {form.get('matrix', 'marks-free')}" in answer["warnings"][0]
    approaches = app.http.get(f"/v1/models/{answer['id']}").json["model"]["components"][0]["approaches"]
    assert (approaches["+z"], approaches["+x"]) == (blockers, blockers)


def test_the_models_page_shows_the_new_fields_only_where_there_are_any(app, admin):
    page = admin.page(f"/models/{app.store(small_gearbox())}")
    assert cells(page, "approaches", 2) == ["Gear", "Case", "Lid", "Not allowed"]
    assert cells(page, "approaches", 5) == ["From =<b>30° (0.6, 0, -0.8): Always open"]
    assert texts(page, "//*[@id='precedence']//dd")[1] == "Pin, Oil"  # can go on last
    assert cells(page, "contact", 3) == ["Lid", "Case, Pin"]
    assert not admin.page(f"/models/{app.store()}").xpath("//*[@id='approaches' or @id='contact']")


def test_a_removed_component_blocks_nothing():
    draft = Draft(parse_model(small_gearbox()), {"components": [{"row": row} for row in (0, 2, 3, 4)]})
    assert (draft.model.components[0].approaches, draft.model.connected) == ({"-z": ("lid",)}, True)
    assert any("1 list of blockers" in note.message for note in draft.notes)


def test_geometry_without_times_shows_no_schedule(app, admin):
    document = small_gearbox() | {"checks": []}
    document["components"] = [part | {"time": 0} for part in document["components"]]
    plan_id = app.submit(app.store(document), iterations=2, seed=1)
    app.work()
    page = admin.page(f"/plans/{plan_id}")
    assert texts(page, "//*[@id='steps']//th") == ["Step", "Work", "Id", "Station", "Comes from"]
    assert not page.xpath("//*[@id='schedule' or @id='finish' or @id='balance']")


def test_steps_have_directions_and_rearranging_shows_both_rules(app, admin):
    plan_id = app.submit(app.store(small_gearbox()), iterations=2, seed=1)
    app.work()
    solution = app.http.get(f"/v1/plans/{plan_id}/solutions/1").json
    shown = texts(admin.page(f"/plans/{plan_id}"), "//*[@id='steps']//tbody/tr/td[5]")
    assert [text.split()[0] for text in shown] == [step["direction"] or "–" for step in solution["steps"]]

    path = f"/plans/{plan_id}/solutions/1/rearrange/score"
    score = tree(admin.post(path, order="0 3 2 1 4", stations="0 0 0 0 0"))
    rows = json.loads(score.xpath("//*[@id='score']/@data-rows")[0])
    assert [row["rules"] for row in rows] == [["in the way"], ["blocked"], ["in the way"], ["contact"], []]
    assert [row["direction"] for row in rows] == ["-z", None, "+z", "+z", None]
    assert "Gear is blocked from +x by Case; from +z by Lid." in texts(score, "//li")
