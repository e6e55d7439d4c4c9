import pytest

from tests.support.console import Visitor, texts, tree


@pytest.fixture
def form(app, admin):
    return admin.page(f"/models/{app.store()}/plan")


def started(app, response):
    assert response.status_code == 303, texts(tree(response, 422), "//*[@role='alert']")
    return app.plan(response.location.rsplit("/", 1)[1])


def settled(plan):
    return {name: value for name, value in plan["request"].items() if name not in ("seed", "start")}


def test_the_untouched_form_asks_for_the_defaults(app, admin, form):
    assert settled(started(app, admin.send(form))) == settled(app.plan(app.submit()))


def test_every_field_reaches_the_request(app, admin, form):
    fields = {"reference": "007", "algorithm": "nsga2", "time_limit": "2.5", "start": "2027-01-04T06:00"}
    fields |= {"seed": str(2**63 - 1), "iterations": "7", "max_solutions": "5", "population": "30"}
    fields |= {"crossover": "0.5", "mutation": "0", "constraints": "penalty"}
    fields |= {"objective-0": "cycle_time", "objective-1": "", "weight-2": "3"}
    fields |= {"done": ["0", "1", "2"], "place-2": "1.5", "station-2": "3", "check": "0"}
    fields |= {"pin": "12", "closed": "3"}
    plan = started(app, admin.send(form, fields))
    assert plan["reference"] == "007"
    assert plan["request"] == {
        "algorithm": "nsga2",
        "objectives": ["cycle_time", "path_distance"],
        "priorities": {"path_distance": 3},
        "time_limit": 2.5,
        "iterations": 7,
        "seed": 2**63 - 1,
        "max_solutions": 5,
        "parameters": {"population": 30, "crossover": 0.5, "mutation": 0, "constraints": "penalty"},
        "completed": {"sequence": ["1", "3", "2"], "stations": ["1", "3", "2"], "checks": ["backlash"]},
        "pinned": {"13": "7"},
        "closed_stations": ["4"],
        "start": "2027-01-04T06:00:00+00:00",
    }
    again = started(app, admin.send(admin.page(f"/plans/{plan['id']}/replan")))
    assert settled(again) == settled(plan)


def test_a_decimal_comma_is_understood(app, admin, form):
    fields = {"time_limit": "1,5", "weight-0": "0,25", "done": ["0", "1", "2"], "place-2": "1,5"}
    request = started(app, admin.send(form, fields))["request"]
    assert (request["time_limit"], request["priorities"]) == (1.5, {"assembly_time": 0.25})
    assert request["completed"]["sequence"] == ["1", "3", "2"]
    assert form.xpath("//input[@type='number'][@name]") == []  # which would drop the comma


@pytest.mark.parametrize("status", [409, 429])
def test_a_refused_replan_comes_back_as_typed(make_app, status):
    app = make_app(max_queued=1)
    admin, model_id = Visitor(app.app, app.admin.token), app.store()
    form = admin.page(f"/plans/{app.submit(model_id)}/replan")
    if status == 409:
        app.http.delete(f"/v1/models/{model_id}")
    page = tree(
        admin.send(form, {"time_limit": "1,5", "done": ["0"], "station-0": "1", "closed": "3"}), status
    )
    assert "Nothing was stored" in texts(page, "//*[@role='alert']")[0]
    sent = dict(page.xpath("//main//form")[0].form_values())
    assert (sent["time_limit"], sent["done"], sent["closed"]) == ("1,5", "0", "3")


def test_a_replan_starts_from_the_steps_of_the_solution(app, admin, solved):
    solution = app.http.get(f"/v1/plans/{solved}/solutions/2").json
    form = admin.page(f"/plans/{solved}/replan?solution=2")
    plan = started(app, admin.send(form, {"done": form.xpath("//input[@name='done']/@value")[:5]}))
    assert plan["request"]["completed"] == {name: solution[name][:5] for name in ("sequence", "stations")}
    app.work()
    assert texts(admin.page(f"/plans/{plan['id']}"), "//*[@id='steps']//span").count("Done") == 5


def test_a_replan_refuses_an_edit_that_would_have_no_effect_and_stays_a_replan(app, admin, solved):
    refused = tree(admin.send(admin.page(f"/plans/{solved}/replan?solution=2"), {"place-12": "2.5"}), 422)
    assert "or put 13 back" in texts(refused, "//*[@role='alert']")[0]
    assert refused.xpath("//input[@name='place-12']/@value") == ["2.5"]
    plan = started(app, admin.send(refused, {"place-12": "13.0", "station-12": ""}))
    solution = app.http.get(f"/v1/plans/{solved}/solutions/2").json
    assert plan["parent_id"] == solved
    assert plan["previous"] == {name: solution[name] for name in ("sequence", "stations")}


def test_what_is_emptied_in_a_replan_is_not_inherited(app, admin):
    asked = {"iterations": 5, "time_limit": 3, "closed_stations": ["4"], "pinned": {"13": "7"}}
    asked |= {"priorities": {"path_distance": 1}, "completed": {"sequence": ["1"], "stations": ["1"]}}
    plan_id = app.submit(**asked, reference="WO-7", metadata={"line": "A"}, start="2999-01-04T06:00")
    form = admin.page(f"/plans/{plan_id}/replan")
    assert started(app, admin.send(form))["request"]["start"] == "2999-01-04T06:00:00+00:00"
    emptied = dict.fromkeys(["reference", "iterations", "time_limit", "start", "weight-2"], "")
    plan = started(app, admin.send(form, emptied | {"closed": [], "pin": [], "done": []}))
    assert settled(plan) == settled(app.plan(app.submit()))
    assert (plan["reference"], plan["metadata"]) == (None, {"line": "A"})
    assert plan["request"]["start"] < "2999"


def test_a_double_click_makes_one_plan_and_a_changed_form_another(app, admin, form):
    first, twin, changed = admin.send(form), admin.send(form), admin.send(form, {"seed": "1"})
    assert first.location == twin.location != changed.location
    assert len(app.http.get("/v1/plans").json["items"]) == 2


@pytest.mark.parametrize(
    ("fields", "said"),
    [
        ({"time_limit": "soon"}, 'Time limit (s): "soon" is not a number'),
        ({"time_limit": "inf"}, 'Time limit (s): "inf" is not a number'),
        ({"time_limit": "1,500"}, 'Time limit (s): "1,500" can be read in two ways'),
        ({"place-1": "2;5"}, 'as the place of "Pitch reducer", "2;5" is not a number'),
        ({"population": "50"}, 'Population: "auto" has no parameter'),
        ({"objective-1": "assembly_time"}, 'Objectives: "assembly_time"'),
        ({"weight-4": "2"}, "Priorities: objective 5 has a weight but is not chosen"),
        ({"done": "0", "station-0": ""}, 'Already done: "Hub body" has no station'),
        ({"done": "0", "place-0": ""}, '"Hub body" has no place'),
        ({"done": ["0", "1"], "place-1": "1"}, '"Hub body" and "Pitch reducer" both have place 1'),
        ({"pin": "1", "station-1": "9"}, 'Pinned: "9" is not a station'),
        ({"station-4": "5"}, '"Pitch motor" has the new station "5", but no tick; tick Pin'),
        ({"place-4": "1.5", "pin": "4"}, '"Pitch motor" has the new place 1.5, but is not done'),
        ({"done": "99"}, "does not fit this version"),
    ],
)
def test_a_fault_names_its_field_and_keeps_what_was_typed(app, admin, form, fields, said):
    page = tree(admin.send(form, fields | {"reference": "WO-7"}), 422)
    assert said in texts(page, "//*[@role='alert']")[0]
    assert page.xpath("//input[@name='reference']/@value") == ["WO-7"]
    assert app.http.get("/v1/plans").json["items"] == []


def test_the_largest_model_can_be_replanned(app, admin):
    parts, stations = (
        [{"id": f"c{n}"} for n in range(2000)],
        [{"id": f"{'工位' * 20}{n}"} for n in range(500)],
    )
    form = admin.page(f"/models/{app.store({'components': parts, 'stations': stations})}/plan")
    fields = {f"station-{n}": stations[-1]["id"] for n in range(1999)} | {
        "done": [str(n) for n in range(1999)]
    }
    assert len(started(app, admin.send(form, fields))["request"]["completed"]["sequence"]) == 1999


def test_a_replan_can_move_to_the_latest_version_with_its_work_done(app, admin, hub_document):
    model_id, done = app.store(), {"sequence": ["1", "3"], "stations": ["1", "2"]}
    plan_id = app.submit(model_id, completed=done)
    hub_document["components"].reverse()
    assert app.http.put(f"/v1/models/{model_id}", json=hub_document).status_code < 300
    form = admin.page(f"/plans/{plan_id}/replan")
    assert started(app, admin.send(form))["model_version"] == 1
    [latest] = form.xpath("//*[@class='notice']//a/@href")
    moved = started(app, admin.send(admin.page(latest)))
    assert (moved["model_version"], moved["request"]["completed"]) == (2, done)


def test_each_setting_has_the_help_and_default_that_the_api_documents(app, form):
    schemas = app.http.get("/openapi.json").json["components"]["schemas"]
    fields = schemas["Request"]["properties"] | schemas["Parameters"]["properties"]
    single = [
        name for name, own in fields.items() if {"string", "number", "integer"} & {*own.get("type", ())}
    ]
    assert {"algorithm", "start", "mutation"} < set(single)
    for name in single:
        [help_id] = form.xpath(f"//*[@name='{name}']/@aria-describedby")
        assert texts(form, f"//*[@id='{help_id}']") == [fields[name]["description"]]
    assert fields["max_solutions"]["default"] == 100
    assert "default" not in fields["time_limit"]  # a client that sent 10 would cut `iterations` short
