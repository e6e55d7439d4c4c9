import json

import pytest
from click.testing import CliRunner

import hubasp
from hubasp.cli.evaluate import evaluate
from hubasp.examples import HUB
from hubasp.reports.wording import format_instant, format_value
from tests.support.console import Visitor, texts, tree, words

START = "2027-01-04T06:00:00+00:00"
REPLAN = {
    "completed": {"sequence": ["1", "3"], "stations": ["1", "2"]},
    "pinned": {"11": "7"},
    "closed_stations": ["1"],
}


@pytest.fixture
def replanned(app):
    """The address of the page, and the solution's remaining `{component: station}` in order."""
    plan_id = app.submit(algorithm="nsga2", iterations=2, seed=1, start=START, **REPLAN)
    app.work()
    solution = app.http.get(f"/v1/plans/{plan_id}/solutions/1").json
    remaining = dict(zip(solution["sequence"][2:], solution["stations"][2:], strict=True))
    return f"/plans/{plan_id}/solutions/1/rearrange", remaining


def fields(arrangement):
    """The hub's ids are its places, from 1."""
    places = [" ".join(str(int(id_) - 1) for id_ in ids) for ids in (arrangement, arrangement.values())]
    return dict(zip(("order", "stations"), places, strict=True))


def test_a_viewer_gets_the_scorers_verdict_and_a_file_that_gives_the_same(app, replanned, hub, tmp_path):
    (path, remaining), viewer = replanned, Visitor(app.app, app.new_key("viewer").token)
    page = viewer.page(path)
    assert texts(page, "//*[@id='rules']") == ["Keeps every rule"]
    assert (len(page.xpath("//*[@id='built']/tr")), page.xpath("//*[@id='built']//select")) == (2, [])

    turned = dict(reversed(remaining.items()))
    sequence, stations = ["1", "3", *turned], ["1", "2", *turned.values()]
    expected = hubasp.evaluate(hub, sequence, stations, completed=2, start=START)
    score = tree(viewer.post(f"{path}/score", **fields(turned)))
    assert texts(score, "//li") == [f"{violation.message}." for violation in expected.violations] != []
    for name, value in expected.objectives.items():
        assert texts(score, f"//*[@id='{name}']/td[1]") == texts(page, f"//*[@id='{name}']/td[2]")
        assert texts(score, f"//*[@id='{name}']/td[2]")[0].endswith(format_value(hub, name, value))
    finish = max(step.ends_at for step in expected.steps if not step.done)
    assert texts(score, "//*[@id='finish']/td[2]") == [format_instant(finish, year=True)]

    (file := tmp_path / "plan.json").write_bytes(viewer.post(f"{path}/plan.json", **fields(turned)).data)
    read = json.loads(CliRunner().invoke(evaluate, [str(HUB), str(file), "--json"]).stdout)
    assert read == json.loads(json.dumps(expected.to_dict()))


def test_a_pin_and_a_closed_station_bind_the_remaining_work_only(admin, replanned, hub):
    path, remaining = replanned
    score = tree(admin.post(f"{path}/score", **fields(remaining | {"11": "1"})))
    placed = f"{hub.component_by_id['11'].label} is at Station 1"
    told = [line for line in texts(score, "//li") if "pinned" in line or "closed" in line]
    assert told == [f"{placed}, but is pinned to Station 7.", f"{placed}, which is closed."]


def test_an_arrangement_that_is_not_the_remaining_work_is_refused(admin, replanned):
    path, remaining = replanned
    for sent, said in [
        (fields({"1": "1"} | remaining), "must be there once"),
        (fields(remaining) | {"stations": "0"}, "must be there once"),
        (fields(remaining) | {"order": "-1"}, '"-1" is not in the model'),
        (fields(remaining) | {"stations": "7"}, '"7" is not in the model'),
    ]:
        assert said in words(tree(admin.post(f"{path}/score", **sent), 422))
    assert "no solution 99" in words(admin.page(path.replace("/1/", "/99/"), 404))


def test_a_replan_starts_from_the_arrangement_and_keeps_the_facts(app, admin, replanned):
    path, remaining = replanned
    turned = dict(reversed(remaining.items()))
    [saved] = {admin.post(f"{path}/replan", form_id="a", **fields(turned)).json["saved"] for _ in range(2)}
    revision = app.plan(saved.removeprefix("/plans/"))
    previous = {"sequence": ["1", "3", *turned], "stations": ["1", "2", *turned.values()]}
    assert (revision["parent_id"], revision["previous"]) == (path.split("/")[2], previous)
    asked = REPLAN | {"algorithm": "auto", "start": START}
    assert {name: revision["request"][name] for name in asked} == asked
