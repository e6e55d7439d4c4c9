"""The browser's clock is far from every plant's here; see `watched_page`."""

import pytest
from lxml import html

from hubasp.reports.charts.schedule_report import schedule_report
from tests.support.awkward_names import LONG, MARKUP
from tests.support.console import texts
from tests.support.timetables import at, small_shop, timed

LIFT = {"id": "lift", "name": "Lift", "time": 4, "needs": {"crane": 1}}
BOLT = {"id": "bolt", "name": "Bolt", "time": 6, "after": ["lift"]}
ORDERS = [{"id": "A", "due": at(3, 8)}, {"id": "B", "due": at(2, 12)}]
STARTS = {"A lift": at(1, 8), "A bolt": at(1, 12), "B lift": at(1, 12), "B bolt": at(2, 8)}


def two_hubs(**fields):
    shop = small_shop([LIFT, BOLT], ORDERS, bays=["North", "South"], **fields)
    return schedule_report(*timed(shop, STARTS, {"A": "North", "B": "South"}))


def labels(page):
    return page.locator("#gantt .label .what").all_text_contents()


def tip_at(page, card, row, x):
    """The tooltip in the row that has this label, `x` pixels from the left of the window."""
    label = page.locator(f"{card} .label", has_text=row).last
    label.scroll_into_view_if_needed()
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    box = label.bounding_box()
    page.mouse.move(x, box["y"] + box["height"] / 2)
    return page.locator(".tooltip:visible > div > div").all_text_contents()


def left_of(page, selector):
    return page.locator(selector).first.bounding_box()["x"]


def test_late_orders_come_first_with_their_reasons():
    page = html.fromstring(two_hubs())
    assert page.xpath("//section/@id") == ["lateness", "gantt", "loads", "why", "orders", "search"]
    assert texts(page, "//*[@id='lateness']//h2") == ["1 of 2 orders is late"]
    assert texts(page, "//*[@id='lateness']//td")[:6] == [
        *("B", "hub", "2 h", "Tue 2 Mar 12:00", "Tue 2 Mar 14:00", "Crane busy · 4 h")
    ]
    assert texts(page, "//*[@id='why']//li") == ["It waits 4 h for Crane, busy with A. This holds up Lift."]
    assert {link for link in page.xpath("//@src | //@href") if not link.startswith("#")} == {"data:,"}


def test_what_moved_is_told_by_order():
    before = STARTS | {"B lift": at(1, 13), "B bolt": at(1, 9)}
    tasks = [
        dict(zip(("order", "id"), key.split(), strict=True), starts_at=own) for key, own in before.items()
    ]
    page = html.fromstring(two_hubs(previous={"tasks": tasks, "orders": [{"id": "B", "bay": "North"}]}))
    assert texts(page, "//*[@id='moved']//td") == [
        *("B Late", "2 of 2", "3 h later", "19 h later", "23 h later", "North → South")
    ]


def test_an_order_opens_from_its_bay_into_tasks_that_pause_over_the_night(show):
    page = show(two_hubs())
    assert labels(page) == ["North", "South"]
    missed = left_of(page, "#gantt path.missed") + 5
    assert missed == pytest.approx(left_of(page, "#gantt path.overdue"), abs=1.5)
    assert "Due Tue 2 Mar 12:00: 2 h late" in tip_at(page, "#gantt", "South", missed)
    night = left_of(page, "#gantt path.break") + 30
    assert tip_at(page, "#loads", "Crane", night - 60)[2] == "1 of 1 in use"
    assert tip_at(page, "#loads", "Crane", night)[2] == "0 of 0 in use"

    assert tip_at(page, "#gantt", "North", night)[0] == "A · hub"
    page.mouse.down()
    page.mouse.up()
    assert labels(page) == ["A", "Lift", "Bolt", "B"]
    assert tip_at(page, "#gantt", "Bolt", 800) == [
        *("Bolt", "Mon 1 Mar 12:00 to Tue 2 Mar 10:00", "6 h of work", "Follows Lift")
    ]
    page.get_by_role("button", name="A hub").press("Enter")
    assert labels(page) == ["A", "B"]
    assert page.evaluate("document.activeElement.title") == "A"
    page.get_by_label("Find an order").fill("a")
    assert labels(page) == ["A"]


@pytest.mark.parametrize(
    ("start", "hours"),
    [
        ("2027-03-28T00:00", ["00:00", "01:00", "03:00", "04:00"]),
        ("2027-10-31T00:00", ["00:00", "01:00", "02:00", "03:00"]),
    ],
)
def test_the_axis_shows_plant_time_when_the_clock_changes(show, start, hours):
    calendar = {"timezone": "Europe/Berlin"}
    shop = small_shop([LIFT | {"time": 12}], [{"id": "A"}], start=start, calendar=calendar)
    page = show(schedule_report(*timed(shop, {"A lift": start})))
    assert page.locator("#gantt text.lower").all_text_contents()[:4] == hours
    assert tip_at(page, "#gantt", "A", 800)[1].endswith("13:00" if "03-28" in start else "11:00")
    assert page.inner_text("#lateness h2") == "No order has a due date"


def test_a_shop_with_all_its_work_done_has_no_chart(show):
    shop = small_shop([LIFT], [{"id": "A", "due": at(1, 8), "done": {"lift": at(-2, 12)}}], bays=["North"])
    page = show(schedule_report(*timed(shop, {})))
    assert page.inner_text("#gantt") == "All work is done."
    assert page.inner_text("#lateness h2") == "Every order is on time"


def test_names_stay_text_and_inside_the_window(show):
    name = MARKUP + LONG
    resources = [{"id": "crane", "name": name, "outages": [{"from": at(1, 8), "to": at(1, 9)}]}]
    orders = [{"id": name, "due": at(1, 9)}]
    shop = small_shop([LIFT | {"name": name}], orders, name=name, bays=[name], resources=resources)
    page = show(schedule_report(*timed(shop, {f"{name} lift": at(1, 9)}, {name: name}), reference=name))
    page.locator("#lateness [data-order]").click()
    assert labels(page) == ["Out of service", name, name]
    assert tip_at(page, "#gantt", "Bracket", 800)[0] == name
    assert page.locator("img").count() == 0


def test_with_a_thousand_orders_the_axis_stays_in_view_and_the_charts_scroll_together(show):
    ids = [f"WO-{number}" for number in range(1000)]
    shop = small_shop([LIFT | {"time": 1}], [{"id": id_} for id_ in ids], calendar={})
    page = show(schedule_report(*timed(shop, {f"{id_} lift": at(1, 8 + n) for n, id_ in enumerate(ids)})))
    page.locator("#orders [data-order]").last.click()
    assert tip_at(page, "#gantt", "Lift", 800)[1] == "Sun 11 Apr 23:00 to Mon 12 Apr 00:00"
    assert page.locator("#gantt .timeline").evaluate("(box) => box.scrollTop") > 30_000
    assert 0 <= page.locator("#gantt .axis").bounding_box()["y"] < 200
    assert page.locator("#gantt .plot text, #gantt .plot path").count() < 20
    page.locator("#gantt .timeline").evaluate("(box) => (box.scrollLeft = 0)")
    page.locator("#loads text.upper", has_text="Mon 1 Mar 2027").wait_for()
