import json
from datetime import date, timedelta

import pytest

from service.console.plan_list import PAGE_SIZE
from service.store import lifecycle
from tests.support.awkward_names import MARKUP, awkward_hub
from tests.support.console import Visitor, texts, tree, words

LISTED = "//tbody//a[@class='clamp']"
BRIEF = {"algorithm": "nsga2", "iterations": 2, "parameters": {"population": 20}}


def charts(page, section):
    return [json.loads(text) for text in page.xpath(f"//*[@id='{section}']//@data-chart")]


def test_an_empty_service_says_how_to_begin(admin):
    assert admin.page("/").xpath("//main//a/@href") == ["/models/upload"]


def test_plans_are_found_by_model_status_reference_and_date(api):
    admin, one, other = Visitor(api.app, api.admin.token), api.store(), api.store()
    first = api.submit(one, reference="WO-100%")
    api.submit(one, reference="WO-1007")
    api.submit(other, reference="订单-7")
    admin.post(f"/plans/{first}/cancel")
    day = date.fromisoformat(api.plan(first)["created_at"][:10])
    for query, found in {
        f"model={one}": ["WO-1007", "WO-100%"],
        "status=cancelled": ["WO-100%"],
        "search=wo-100%25": ["WO-100%"],
        "search=订单": ["订单-7"],
        f"search=7&model={one}&status=queued": ["WO-1007"],
        f"status=cancelled&from={day}&to={day}": ["WO-100%"],
        f"to={day - timedelta(1)}": [],
        f"from={day + timedelta(2)}": [],
    }.items():
        assert texts(admin.page(f"/plans?{query}"), LISTED) == found, query


def test_paging_keeps_the_filters_and_the_plan_held_for_comparison(app, admin):
    model_id = app.store()
    held = app.submit(model_id, reference="other")
    for number in range(PAGE_SIZE + 2):
        app.submit(model_id, reference=f"WO-{number}")
    [older] = admin.page(f"/plans?search=WO&held={held}").xpath("//a[@rel='next']/@href")
    last = admin.page(older)
    assert texts(last, LISTED) == ["WO-1", "WO-0"]
    assert last.xpath("//input[@name='plan'][@checked]/@value") == [held]
    assert last.xpath("//a[@rel='next']") == []


@pytest.mark.parametrize(
    ("path", "status", "said"),
    [
        ("/plans?status=faild", 422, 'did you mean "failed"?'),
        ("/plans?from=yesterday", 422, '"yesterday" is not a date'),
        ("/plans?to=9999-12-31", 422, "out of range"),
        ("/plans?cursor=x", 422, "is not a cursor"),
        ("/plans?search=%00", 422, "null character"),
        ("/plans?model=x", 404, "No model has the id"),
        ("/plans/x", 404, "No plan has the id"),
        ("/compare?plan=x&plan=x", 422, "takes two plans, not 1"),
    ],
)
def test_a_bad_address_is_explained(admin, path, status, said):
    assert said in words(admin.page(path, status))


def test_an_unknown_path_is_a_page_for_browsers_alone(admin):
    browser = {"Accept": "text/html,application/signed-exchange;v=b3;q=0.7,*/*;q=0.8"}
    assert "nothing here" in words(tree(admin.http.get("/nothing", headers=browser), 404))
    assert admin.http.get("/nothing").mimetype == "application/problem+json"
    assert admin.http.get("/v1/nothing", headers=browser).mimetype == "application/problem+json"


def test_a_solution_shows_the_steps_and_values_that_the_api_gives(app, admin, solved):
    page, solution = (
        admin.page(f"/plans/{solved}?solution=2"),
        app.http.get(f"/v1/plans/{solved}/solutions/2").json,
    )
    assert texts(page, "//*[@id='steps']//td[3]") == [step["id"] for step in solution["steps"]]
    finish, whole, assembly = texts(page, "//*[@class='value']")[:3]
    assert finish.endswith(solution["steps"][-1]["ends_at"][11:16])
    assert whole == f"{solution['steps'][-1]['end']} h of working time"
    assert assembly == f"{solution['objectives']['assembly_time']} h"
    assert "s current plan: assembly time" in words(page)
    assert "Not proven" in words(page)
    assert "Rearrange" in words(admin.page(page.xpath("//a[.='Rearrange']/@href")[0]))
    assert "no solution" in words(admin.page(f"/plans/{solved}?solution=99", 404))


def test_the_schedule_says_why_it_is_longer_than_the_assembly_time(admin, solved):
    assert "do not count as assembly time" in texts(admin.page(f"/plans/{solved}"), "//*[@id='schedule']")[0]


def test_a_proven_front_says_so(app, admin):
    plan_id = app.submit(app.store({"components": [{"id": "a", "time": 1}]}), algorithm="exact")
    app.work()
    assert texts(admin.page(f"/plans/{plan_id}"), "//*[@class='outcome']/span") == ["Proven"]


def test_a_choice_is_recorded_and_then_shown_first(app, admin, solved):
    admin.send(admin.page(f"/plans/{solved}?solution=2"), {"note": "The crane is free"})
    selected = app.plan(solved)["selected"]
    assert (selected["number"], selected["note"], selected["selected_by"]) == (
        2,
        "The crane is free",
        "admin",
    )
    assert texts(admin.page(f"/plans/{solved}"), "//*[@id='solution']//h2") == ["Solution 2 Chosen"]
    assert admin.post(f"/plans/{solved}/selection", number="nan").status_code == 422


def test_downloads_are_those_of_the_api(app, admin, solved):
    *exports, report = admin.page(f"/plans/{solved}?solution=2").xpath("//*[@aria-label='Downloads']/a/@href")
    assert len(exports) == 4
    for path in exports:
        ours = admin.http.get(path)
        theirs = app.http.get(f"/v1/plans/{solved}/solutions/2/export?format={path.rsplit('/', 1)[1]}")
        assert ours.content_type == theirs.content_type
        assert "attachment; filename=WO-1042-solution-2." in ours.headers["Content-Disposition"]
        assert ours.data == theirs.data or not path.endswith("csv")
    assert texts(tree(admin.http.get(report)), "//h2")[0] == "Solution 2"


def test_a_running_plan_shows_its_progress_and_can_be_stopped(app, admin):
    plan_id = app.submit(**BRIEF)
    assert "Waiting for a worker" in words(admin.page(f"/plans/{plan_id}"))
    lease = app.claim()
    progress = {"fraction": 0.4, "evaluations": 51200, "solutions": 3}
    lifecycle.renew(app.service, lease, progress, app.solve(lease))
    page = admin.page(f"/plans/{plan_id}")
    assert texts(page, "//*[@class='value']") == ["40%", "51,200", "3"]
    assert charts(page, "best-so-far")
    admin.post(f"/plans/{plan_id}/stop")
    assert lifecycle.renew(app.service, lease, progress) is True
    assert "Stopping" in words(admin.page(f"/plans/{plan_id}"))
    lifecycle.finish(app.service, lease, app.solve(lease))
    report, comparison = f"/plans/{plan_id}/solutions/1/html", f"/compare?plan={plan_id}&plan={app.submit()}"
    for path in (f"/plans/{plan_id}", report, comparison, "/plans"):
        assert "stopped early" in words(admin.page(path)), path


def test_stop_never_cancels_a_plan_that_has_found_nothing(app, admin):
    plan_id = app.submit(**BRIEF)
    for status in ("queued", "running"):
        page = admin.page(admin.post(f"/plans/{plan_id}/stop").location)
        assert "nothing to keep yet" in words(page)
        assert (app.plan(plan_id)["status"], app.plan(plan_id)["stop_requested"]) == (status, False)
        app.claim()


def test_choosing_again_keeps_the_reason_and_another_solution_does_not_get_it(app, admin, solved):
    def choose(number, note=""):
        admin.post(f"/plans/{solved}/selection", number=number, note=note)
        return app.plan(solved)["selected"]["note"]

    assert choose(2, "Less lifting") == choose(2) == "Less lifting"
    boxes = [admin.page(f"/plans/{solved}?solution={n}").xpath("//*[@name='note']/@value") for n in (1, 2)]
    assert boxes == [[""], ["Less lifting"]]
    assert (choose(2, "Shorter"), choose(1)) == ("Shorter", None)
    assert len(app.http.get(f"/v1/plans/{solved}/selections").json["items"]) == 3


def test_the_report_has_the_reference_and_the_plans_id(admin, solved):
    report = admin.page(f"/plans/{solved}/solutions/1/html")
    assert texts(report, "//h1") == ["WO-1042"]
    assert solved in words(report)


def test_work_starts_in_plant_time(app, admin, hub_document):
    model_id = app.store(hub_document | {"calendar": {"timezone": "Asia/Shanghai"}})
    page = admin.page(f"/plans/{app.submit(model_id, start='2027-01-03T22:00Z')}")
    assert texts(page, "//dt[.='Work starts']/../dd") == ["2027-01-04 06:00 Asia/Shanghai"]


def test_cancelling_too_late_leaves_the_result(admin, solved):
    page = admin.page(admin.post(f"/plans/{solved}/cancel").location)
    assert "had already finished" in words(page)
    assert "Succeeded" in words(page)


def test_an_impossible_plan_shows_its_conflict(app, admin):
    plan_id = app.submit(closed_stations=["7"])
    app.work()
    [conflict] = texts(admin.page(f"/plans/{plan_id}"), "//*[@id='conflicts']")
    assert "Shroud" in conflict
    assert app.plan(plan_id)["result"]["conflicts"][0]["message"] in conflict


def test_a_comparison_marks_differences_and_overlays_the_curves(app, admin, solved):
    other = app.submit(app.plan(solved)["model_id"], algorithm="moda", iterations=3, seed=1)
    app.work()
    page = admin.page(f"/compare?plan={solved}&plan={other}")
    differing = texts(page, "//*[@id='request']//tr[@class='differs']/th")
    assert {"Algorithm", "Iterations"} <= set(differing)
    assert not {"Seed", "Model"} & set(differing)
    curves = [[curve["name"] for curve in chart["curves"]] for chart in charts(page, "convergence")]
    assert curves == [["A: NSGA-II", "B: MODA"]] * 3
    assert "Queued" in words(admin.page(f"/compare?plan={app.submit()}&plan={solved}"))


def test_hours_and_minutes_never_share_an_axis(app, admin, solved, hub_document):
    other = app.submit(app.store(hub_document | {"time_unit": "min"}), **BRIEF)
    app.work()
    page = admin.page(f"/compare?plan={solved}&plan={other}")
    assert [axis["name"] for axis in charts(page, "front")[0]["axes"]] == ["Assemblability", "Path distance"]
    assert "different units" in words(page)


def test_names_stay_text_on_every_page(app):
    visitor, model_id = Visitor(app.app, app.new_key("admin", MARKUP).token), app.store(awkward_hub())
    good = app.submit(model_id, reference=MARKUP, **BRIEF)
    impossible = app.submit(model_id, reference=MARKUP, closed_stations=["1"])
    app.work()
    visitor.post(f"/plans/{good}/selection", number="1", note=MARKUP)
    for path in (
        *(f"/plans/{id_}" for id_ in (good, impossible, app.submit(model_id), f"{good}/replan")),
        *(f"/models/{model_id}{ending}" for ending in ("", "/plan", "/upload")),
        "/models",
        f"/plans?held={good}",
        f"/compare?plan={good}&plan={impossible}",
    ):
        page = visitor.page(path)
        assert MARKUP in words(page), path
        assert page.xpath("//img | //script[not(@src)] | //@onerror | //@style") == [], path
    disposition = visitor.http.get(f"/plans/{good}/solutions/1/html").headers["Content-Disposition"]
    assert not set(disposition) & set("<>/'\"")
