from urllib.parse import urlencode

import pytest

from tests.support.awkward_names import MARKUP
from tests.support.console import Visitor, texts, words

BRIEF = {"algorithm": "nsga2", "iterations": 2, "parameters": {"population": 20}}


def order_page(visitor, reference, status=200):
    return visitor.page("/order?" + urlencode({"reference": reference}), status)


def replanned(app, admin, plan_id, changes=None):
    response = admin.send(admin.page(f"/plans/{plan_id}/replan?solution=1"), changes)
    app.work()
    return response.location.rsplit("/", 1)[1]


def test_an_order_shows_its_revisions_the_current_one_and_each_choice(app, admin, solved):
    assert "No plan of this order is current" in words(order_page(admin, "WO-1042"))
    second = replanned(app, admin, solved)
    admin.post(f"/plans/{second}/selection", number="1", note="Station 4 is closed")
    planner = Visitor(app.app, app.new_key("planner").token)
    form = planner.page(f"/plans/{solved}?solution=2")
    assert form.xpath("//*[@id='superseded']//a/@href") == [f"/plans/{second}"]
    for _ in range(2):  # a double click
        planner.send(form)

    page = order_page(admin, "WO-1042")
    assert page.xpath("//*[@id='revisions']//input/@value") == [second, solved]
    assert page.xpath("//tr[@aria-current]//input/@value") == [solved]
    assert texts(page, "//*[@id='current']//h2") == [f"To build: Plan {solved[:8]}, solution 2"]
    assert texts(page, "//*[@id='choices']//td[2]") == ["planner", "admin"]
    assert texts(page, "//*[@id='choices']//td[4]") == ["\N{EN DASH}", "Station 4 is closed"]
    marks = texts(admin.page("/plans"), "//tbody//*[contains(@class, 'badge')][. != 'Succeeded']")
    assert marks == ["Replan", "No. 1 chosen earlier", "No. 2 chosen", "Current"]


@pytest.mark.parametrize("reference", ["..", " a/b?c=d&e#f%20+ ", "two\nlines", MARKUP])
def test_any_text_is_a_reference_and_a_replan_keeps_it(app, admin, reference):
    first = app.submit(reference=reference, **BRIEF)
    app.work()
    second = replanned(app, admin, first, {"reference": reference.replace("\n", "")})  # as a browser sends it
    admin.post(f"/plans/{second}/selection", number="1", note=MARKUP)
    page = admin.page(admin.page("/plans").xpath("//tbody//a[.='Order']/@href")[0])
    assert page.xpath("//*[@id='revisions']//input/@value") == [second, first]
    assert page.xpath("//img | //script[not(@src)]") == []


def test_an_unknown_order_is_explained(admin):
    assert 'No plan has the reference "WO-9"' in words(order_page(admin, "WO-9", 404))
    assert "is not a reference" in words(order_page(admin, "\0", 422))


def test_a_comparison_takes_the_chosen_solutions_and_lists_what_moved(app, admin):
    def product(*parts):
        return app.store({"components": list(parts), "stations": [{"id": "1"}, {"id": "2"}]})

    a, b = {"id": "a", "time": 1, "stations": ["1"]}, {"id": "b", "time": 1, "after": ["a"]}
    asked = BRIEF | {"start": "2027-01-04T06:00"}
    one = app.submit(product(a, b), pinned={"b": "1"}, **asked)
    other = app.submit(product(a, b, {"id": "c", "time": 2, "after": ["b"]}), pinned={"b": "2"}, **asked)
    app.work()
    admin.post(f"/plans/{one}/selection", number="1")
    page = admin.page(f"/compare?plan={other}&plan={one}")
    assert texts(page, "//*[@class='compared']") == ["Solution 1 Chosen", "Solution 1 Recommended"]
    assert texts(page, "//*[@id='moved']/p") == [
        "1 component moved and 1 component added. B finishes 2 h later."
    ]
    assert texts(page, "//*[@id='moved']//tbody/tr[1]/td") == ["b", "2", "Station 1 → Station 2"]
    finishes = texts(page, "//*[@id='work']//tr[th='Finishes']/td")
    assert finishes == ["Mon 4 Jan 2027 08:00", "Mon 4 Jan 2027 10:00"]
