"""Every page, and the API, counts moves against the solution that the shop was building, and names it."""

import pytest

from tests.support.console import texts, tree, words


@pytest.fixture
def first(app):
    plan_id = app.submit(algorithm="exact", reference="WO-1", time_limit=600)
    app.work()
    return plan_id


def solution(app, plan_id, which="recommended"):
    return app.http.get(f"/v1/plans/{plan_id}/solutions/{which}").json


def replanned(app, admin, path, changes=None):
    plan_id = admin.send(admin.page(path), changes).location.rsplit("/", 1)[1]
    app.work()
    return plan_id


def rearranged(app, admin, plan_id, number, action, **more):
    """Sends that solution with its sixth component after the seventh. The hub's ids are its places."""
    found = solution(app, plan_id, number)
    order, stations = (
        " ".join(str(int(id_) - 1) for id_ in [*ids[:5], ids[6], ids[5], *ids[7:]])
        for ids in (found["sequence"], found["stations"])
    )
    path = f"/plans/{plan_id}/solutions/{number}/rearrange/{action}"
    return admin.post(path, order=order, stations=stations, form_id="a", **more)


def revision(app, response):
    app.work()
    return response.json["saved"].removeprefix("/plans/")


def moves_everywhere(app, admin, plan_id, origin, number):
    """The ids that moved, once all places are seen to agree on them and on their origin."""
    found, since = solution(app, plan_id), f"solution {number} of plan {origin[:8]}"
    name_of = {step["id"]: step["name"] for step in found["steps"]}
    names = [name_of[id_] for id_ in found["moved"]]
    assert (
        app.http.get(f"/v1/plans/{plan_id}/solutions").json["items"][found["number"] - 1]["moved"]
        == found["moved"]
    )
    page, report = (
        admin.page(f"/plans/{plan_id}{end}") for end in ("", f"/solutions/{found['number']}/html")
    )
    [link] = page.xpath("//*[@id='lineage']/a[starts-with(., 'Compare')]/@href")
    for shown in (page, report):
        assert f"moved since {since}" in texts(shown, "//*[@id='moved-in-short']")[0]
    for shown in (page, report, admin.page(link), admin.page(f"/compare?plan={plan_id}&plan={origin}")):
        assert texts(shown, "//*[@id='moved']//td[1]") == names
    assert texts(admin.page(link), "//*[@class='compared']")[0].startswith(f"Solution {number}")
    row = f"//*[@id='revisions']//tr[.//input/@value='{plan_id}']/td[@class='number']"
    assert texts(admin.page("/order?reference=WO-1"), row) == [f"{len(names)} since {since}"]
    return found["moved"]


def test_a_replan_is_compared_with_the_solution_that_it_began_from(app, admin, first):
    admin.post(f"/plans/{first}/selection", number="1")
    second = replanned(app, admin, f"/plans/{first}/replan?solution=4")
    assert moves_everywhere(app, admin, second, first, 4) == []

    third = replanned(app, admin, f"/plans/{second}/replan?solution=4")
    assert "No component moved" in words(admin.page(f"/compare?plan={first}&plan={third}"))

    [chosen] = admin.page(f"/compare?plan={first}&plan={second}").xpath("//a[.='Compare that instead']/@href")
    assert texts(admin.page(chosen), "//*[@class='compared']")[0] == "Solution 1 Chosen"
    [shown] = admin.page(f"/plans/{second}?solution=2").xpath("//a[.='Compare the two']/@href")
    assert texts(admin.page(shown), "//*[@class='compared']")[1] == "Solution 2"


def test_a_failed_try_is_passed_over(app, admin, first):
    failed = replanned(app, admin, f"/plans/{first}/replan?solution=3", {"closed": "6"})
    assert app.plan(failed)["status"] == "failed"
    third = replanned(app, admin, f"/plans/{failed}/replan", {"closed": []})
    assert moves_everywhere(app, admin, third, first, 3) == []
    assert "No component moved since solution 3" in words(admin.page(f"/compare?plan={failed}&plan={third}"))


def test_a_replan_that_undoes_an_arrangement_has_moved_nothing(app, admin, first):
    second = revision(app, rearranged(app, admin, first, 1, "replan", time_limit="7,5"))
    assert app.plan(second)["request"]["time_limit"] == 7.5
    assert solution(app, second)["sequence"] != app.plan(second)["previous"]["sequence"]
    assert moves_everywhere(app, admin, second, first, 1) == []


def test_rearrange_offers_a_short_time_limit_and_names_a_wrong_one(app, admin, first):
    assert admin.page(f"/plans/{first}/solutions/1/rearrange").get_element_by_id("time-limit").value == "10"
    for text, said in [("soon", '"soon" is not a number'), ("0", "0 is too small")]:
        refusal = words(tree(rearranged(app, admin, first, 1, "replan", time_limit=text), 422))
        assert f"Nothing was stored. Time limit (s): {said}" in refusal


def test_an_adopted_arrangement_is_stored_once_and_counted_against_the_orders_current_solution(
    app, admin, first
):
    [second] = {revision(app, rearranged(app, admin, first, 1, "adopt")) for _ in range(2)}
    assert len(moves_everywhere(app, admin, second, first, 1)) == 1
    page = admin.page(f"/plans/{second}")
    assert ("made by hand" in words(page), page.xpath("//*[@id='replaced']")) == (True, [])

    admin.post(f"/plans/{first}/selection", number="4")
    third = revision(app, rearranged(app, admin, second, 1, "adopt"))
    assert len(moves_everywhere(app, admin, third, first, 4)) > 1
