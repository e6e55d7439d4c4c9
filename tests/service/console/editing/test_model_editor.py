import json

from hubasp.validation.limits import MAX_COMPONENTS
from tests.support.console import Visitor, tree, words

RENAMED = json.dumps({"settings": [{"row": 0, "cells": {"name": "Edited"}}]})


def stored(app, model_id):
    answer = app.http.get(f"/v1/models/{model_id}").json
    return answer["version"], answer["model"]


def test_a_copy_spares_the_mess_orders_and_a_new_version_reaches_them(app, admin):
    model_id = app.store()
    path, (_, before) = f"/models/{model_id}/edit", stored(app, model_id)
    clicks = [admin.post(f"{path}/copy", edits=RENAMED, copy_name="What if", form_id="a") for _ in range(2)]
    [copy] = {click.json["saved"] for click in clicks}
    assert stored(app, copy.removeprefix("/models/")) == (1, before | {"name": "What if"})
    assert app.plan(app.submit(model_id))["model_version"] == 1

    admin.post(f"{path}/version", edits=RENAMED, latest_version=1)
    assert stored(app, model_id) == (2, before | {"name": "Edited"})
    assert app.plan(app.submit(model_id))["model_version"] == 2


def test_nothing_is_saved_with_a_fault_over_an_unseen_version_or_by_a_viewer(app, admin, hub_document):
    model_id = app.store()
    path = f"/models/{model_id}/edit"
    for action in ("version", "copy"):
        refused = admin.post(f"{path}/{action}", edits='{"components": []}', latest_version=1)
        assert (refused.status_code, refused.json["faults"][0]["table"]) == (422, "components")
    app.client(app.new_key("planner", "mes").token).put(f"/v1/models/{model_id}", json=hub_document)
    late = admin.post(f"{path}/version?version=1", edits=RENAMED, latest_version=1)
    assert (late.status_code, late.json["latest"]) == (412, {"version": 2, "by": "mes"})
    assert "not valid JSON" in words(tree(admin.post(f"{path}/version", edits="{", latest_version=2), 422))
    Visitor(app.app, app.new_key("viewer").token).page(path, 403)
    assert [own["version"] for own in app.http.get("/v1/models").json["items"]] == [2]


def test_every_row_of_the_largest_model_can_be_edited_at_once(app, admin):
    model_id = app.store({"components": [{"id": number} for number in range(MAX_COMPONENTS)]})
    cells = {"name": "轴承" * 50, "time": "2.5"}
    edits = json.dumps({"components": [{"row": row, "cells": cells} for row in range(MAX_COMPONENTS)]})
    assert admin.post(f"/models/{model_id}/edit/version", edits=edits, latest_version=1).status_code == 200
    assert [part["time"] for part in stored(app, model_id)[1]["components"]] == [2.5] * MAX_COMPONENTS


def test_an_earlier_version_is_not_saved_over_the_latest_unasked(app, admin, hub_document):
    path = f"/models/{(model_id := app.store())}/edit"
    app.http.put(f"/v1/models/{model_id}", json=hub_document | {"name": "Second"})
    [seen] = admin.page(f"{path}?version=1").xpath("//*[@id='saving']/@data-latest")
    late = admin.post(f"{path}/version?version=1", edits=RENAMED, latest_version=seen)
    assert late.status_code == 412
    assert late.json["since"][0].endswith("→ Second")


def test_no_change_and_a_repeated_save_make_no_version(app, admin):
    path = f"/models/{(model_id := app.store())}/edit/version?version=1"
    retyped = json.dumps({"settings": [{"row": 0, "cells": {"changeover.tool": "1,0"}}]})
    for edits, version in [("{}", 1), (retyped, 1), (RENAMED, 2), (RENAMED, 2)]:
        assert admin.post(path, edits=edits, latest_version=1).json == {"saved": f"/models/{model_id}"}
        assert stored(app, model_id)[0] == version


def test_a_row_that_the_other_removed_comes_back_whole_through_two_merges(app, admin):
    path = f"/models/{(model_id := app.store())}/edit"
    _, expected = stored(app, model_id)
    rows = [{"row": number} for number in range(13)]
    admin.post(f"{path}/version", edits=json.dumps({"components": rows[:1] + rows[2:]}), latest_version=1)
    admin.post(f"{path}/version", edits=RENAMED, latest_version=2)
    rows[1]["cells"] = {"time": "9"}

    sent = {"edits": json.dumps({"components": rows}), "onto": 2}
    [conflict] = admin.post(f"{path}/merge?version=1", **sent).json["conflicts"]
    edits = admin.post(f"{path}/merge?version=1", **sent, **{conflict["key"]: "mine"}).json["edits"]
    edits = admin.post(f"{path}/merge?version=2", edits=json.dumps(edits), onto=3).json["edits"]
    admin.post(f"{path}/version?version=3", edits=json.dumps(edits), latest_version=3)
    expected["components"][1]["time"] = 9
    assert stored(app, model_id) == (4, expected | {"name": "Edited"})
