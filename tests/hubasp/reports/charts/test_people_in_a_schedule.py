"""People, machines, skills, links between orders and fixed starts, in a schedule's data and on its page."""

import pytest
from lxml import html

from hubasp.reports.charts.schedule_report import schedule_report
from hubasp.reports.charts.schedule_view import ScheduleView
from tests.support.awkward_names import LONG, MARKUP
from tests.support.browser import PHONE, assert_drawn_and_fitting
from tests.support.console import texts
from tests.support.staffed import EARLY, LATE, person, staffed
from tests.support.timetables import at, small_shop

HOUR = 3600
LIFT = {"id": "lift", "name": "Lift", "time": 6, "needs": {"fitter": 1, "crane": 1}}
BOLT = {"id": "bolt", "name": "Bolt", "time": 2, "after": ["lift"], "needs": {"torque": 1}}
RUN = {"id": "run", "name": "Test run", "time": 20, "after": ["bolt"], "unattended": True}
CREW = [
    person("C1", "crane", name="Crane", people=False),
    person("E1", "fitter", "torque", shifts=EARLY, outages=[{"from": at(3, 0), "to": at(4, 0)}]),
    person("L1", "fitter", shifts=LATE, extra_shifts=[{"from": at(2, 8), "to": at(2, 10)}]),
]
ORDERS = [{"id": "A"}, {"id": "B", "material": {"bolt": {"order": "A"}}, "fixed": {"bolt": at(3, 9)}}]
PLAN = {
    "A lift": (at(1, 8), "crane C1", "fitter E1", "fitter L1"),
    "A bolt": (at(2, 8), "torque E1"),
    "A run": (at(2, 10),),
    "B lift": (at(2, 10), "crane C1", "fitter E1", "fitter L1"),
    "B bolt": (at(4, 8), "torque E1"),
    "B run": (at(4, 10),),
}


def two_hubs(orders=ORDERS, plan=PLAN, **fields):
    """E1 is away on Wednesday, so the bolts of B miss their fixed start."""
    return staffed(small_shop([LIFT, BOLT, RUN], orders, resources=CREW, **fields), plan)


def rows_of(page, table):
    rows = page.locator(f"{table} tbody tr").all_inner_texts()
    return [" ".join(row.split()) for row in rows]


def tip_at(page, card, row, hours):
    """The tooltip in the row that has this label, so many hours after the start. The chart is not zoomed."""
    label = page.locator(f"{card} .label", has_text=row).last
    label.scroll_into_view_if_needed()
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    span = page.locator("#gantt").evaluate("(card) => JSON.parse(card.dataset.timeline).span")
    box, plot = label.bounding_box(), page.locator(f"{card} .plot").bounding_box()
    page.mouse.move(plot["x"] + plot["width"] * hours * HOUR / span, box["y"] + box["height"] / 2)
    return page.locator(".tooltip:visible > div > div").all_text_contents()


def test_the_data_has_presence_stints_and_the_share_of_each_skill():
    chart = ScheduleView(*two_hubs()).chart()
    _, early, late = chart["members"]
    assert [time / HOUR for time in early["presence"][1][:6]] == [0, 4, 24, 28, 72, 76]
    assert [time / HOUR for time in late["presence"][1][:6]] == [4, 8, 24, 26, 28, 32]
    assert (early["outages"], chart["resources"]) == ([(40 * HOUR, 64 * HOUR, 0, None)], [])

    lift, _, run = chart["orders"][0]["tasks"]
    stints = [(who, chart["texts"][need], a / HOUR, b / HOUR) for who, need, a, b in lift[5]["stints"]]
    assert stints == [(0, "crane", 0, 6), (1, "fitter", 0, 4), (2, "fitter", 4, 6)]
    assert run[1] == [26 * HOUR, 46 * HOUR]  # in one piece, through the night
    assert chart["links"] == [(0, 1, 1)]
    # E1 is present for 12 h and L1 for 18 h. They work 12 h as fitters, and E1 4 h with the torque tool.
    assert chart["skills"][1:] == [
        {"name": "fitter", "filled": 0.4, "busy": pytest.approx(16 / 30, abs=1e-4)},
        {
            "name": "torque",
            "filled": pytest.approx(4 / 12, abs=1e-4),
            "busy": pytest.approx(10 / 12, abs=1e-4),
        },
    ]


def test_links_and_fixed_starts_are_said_in_words():
    page = html.fromstring(schedule_report(*two_hubs()))
    assert texts(page, "//*[@id='lateness']//dd")[1] == "1 of 1 missed"
    assert texts(page, "//*[@id='fixed']//td") == [
        *("Bolt of B", "Wed 3 Mar 09:00", "23 h late Starts Thu 4 Mar 08:00. Waits for the skill torque.")
    ]
    assert texts(page, "//*[@id='links']//td") == [
        *("Bolt of B waits for A", "Wed 3 Mar 06:00", "Thu 4 Mar 08:00", "1 d 2 h")
    ]
    assert texts(page, "//*[@id='search']//*[@class='tile']")[-1] == "Slip23 h"


def test_only_work_that_has_not_begun_has_a_link_and_a_finished_order_has_no_arrow():
    done = dict.fromkeys(("lift", "bolt", "run"), at(-2, 12))
    orders = [
        {"id": "A", "done": done},
        {"id": "B", "after": ["A"]},
        {"id": "C", "after": ["A"], "done": done},
    ]
    view = ScheduleView(*two_hubs(orders))
    assert [(link.earlier.id, link.order.id, link.tasks, link.first.id) for link in view.links] == [
        ("A", "B", [], "lift")
    ]
    assert view.chart()["links"] == []


def test_frozen_tasks_are_listed_only_if_they_slip():
    previous = [
        {"order": "A", "id": "lift", "starts_at": at(1, 8)},
        {"order": "A", "id": "bolt", "starts_at": at(1, 14)},
    ]
    shop, schedule = two_hubs(ORDERS[:1], previous={"tasks": previous}, frozen_until=at(2, 0))
    page = html.fromstring(schedule_report(shop, schedule))
    assert texts(page, "//*[@id='fixed']/p") == [
        "The schedule is frozen until Tue 2 Mar 00:00. 1 of 2 frozen tasks keeps its start."
    ]
    assert texts(page, "//*[@id='fixed']//td[1]") == ["Bolt of A Frozen"]


def test_the_charts_say_who_works_who_is_away_and_which_skill_is_free(show):
    page = show(schedule_report(*two_hubs()))
    labels = page.locator("#people .label .what")
    assert labels.all_text_contents() == ["People", "E1", "L1", "Machines", "Crane (C1)"]
    assert tip_at(page, "#people", "E1", 2) == [
        *("Lift · A", "Mon 1 Mar 08:00 to Mon 1 Mar 12:00", "fitter: E1", "With Crane", "Hands over to L1")
    ]
    assert tip_at(page, "#people", "E1", 6)[2] == "Off shift"
    assert tip_at(page, "#people", "E1", 50)[1] == "Absent, Wed 3 Mar 00:00 to Thu 4 Mar 00:00"
    assert tip_at(page, "#people", "L1", 25)[2:] == [
        *("Present and free", "Extra shift, Tue 2 Mar 08:00 to Tue 2 Mar 10:00")
    ]
    assert tip_at(page, "#loads", "fitter", 25)[2:] == ["0 of 2 in use", "1 on other work", "Free: L1"]
    assert tip_at(page, "#loads", "torque", 25)[2:] == ["1 of 1 in use"]

    page.get_by_role("button", name="B hub").click()
    assert tip_at(page, "#gantt", "Lift", 27)[-2:] == ["crane: Crane", "fitter: E1, then L1"]
    assert "Fixed start Wed 3 Mar 09:00: 23 h late" in tip_at(page, "#gantt", "Bolt", 73)
    assert tip_at(page, "#gantt", "Test run", 85)[2] == "20 h unattended"
    arrow, slip = (page.locator(f"#gantt path.{name}").bounding_box() for name in ("arrow", "slip"))
    assert arrow["x"] + arrow["width"] == pytest.approx(slip["x"] + slip["width"], abs=1)

    page.get_by_label("Find a person").fill("TORQ")
    assert labels.all_text_contents() == ["People", "E1"]


def test_a_name_opens_its_list_which_is_printed_alone(show):
    page = show(schedule_report(*two_hubs()))
    page.locator("#people .label", has_text="L1").click()
    assert rows_of(page, "#lists") == [
        *("Mon 1 Mar 2027", "12:00 – 14:00 Lift Skill: fitter A With Crane Takes over from E1"),
        *("Tue 2 Mar 2027", "08:00 – 10:00 Extra shift"),
        "12:00 – 16:00 Lift Skill: fitter B With Crane Takes over from E1",
    ]
    page.get_by_label("Whose tasks").select_option("A")
    assert rows_of(page, "#lists")[1] == "08:00 – 14:00 Lift crane: Crane fitter: E1, then L1"

    page.evaluate("window.print = () => {}")  # the dialog would block
    page.get_by_role("button", name="Print everyone’s").click()
    page.emulate_media(media="print")
    assert page.locator(".whose .strong:visible").all_text_contents() == ["E1", "L1", "Crane (C1)"]
    assert page.locator("main").is_hidden()
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    assert page.locator("main").is_visible()


def test_colleagues_share_their_times_and_are_off_shift_in_idle_months_too(show):
    colleague = person("E2", "fitter", shifts=EARLY, outages=[{"from": at(2, 0), "to": at(3, 0)}])
    shop = small_shop([LIFT, BOLT, RUN | {"wait": 24 * 150}], ORDERS[:1], resources=[*CREW, colleague])
    shop, schedule = staffed(shop, PLAN)
    view = ScheduleView(shop, schedule)
    assert view.timetable.availability.gaps
    assert view.chart()["members"][3]["presence"] == (1, [24 * HOUR, 28 * HOUR, 48 * HOUR, 52 * HOUR])
    page = show(schedule_report(shop, schedule))
    present = page.evaluate("timeline.crew(JSON.parse(gantt.dataset.timeline)).members[3].present")
    assert [time / HOUR for time in present[:6]] == [0, 4, 48, 52, 72, 76]
    assert tip_at(page, "#people", "E2", 24 * 76)[2] == "Off shift"  # a Sunday


def test_a_list_can_be_cut_to_one_week(show):
    plan = PLAN | {"B bolt": (at(8, 8), "torque E1"), "B run": (at(8, 10),)}
    page = show(schedule_report(*two_hubs(plan=plan)))
    page.get_by_label("Week", exact=True).select_option("Week of Mon 8 Mar 2027")
    assert rows_of(page, "#lists") == [
        *("Mon 8 Mar 2027", "08:00 – 10:00 Bolt Skill: torque · Fixed start Wed 3 Mar 09:00: 4 d 23 h late B")
    ]


def test_names_of_people_and_skills_stay_text_and_fit_a_phone(show):
    name, skill = MARKUP + LONG, "<img/src=x>" + "w" * 200
    orders = [{"id": "A"}, {"id": name, "after": ["A"], "fixed": {"lift": at(1, 9)}}]
    lift = LIFT | {"name": name, "time": 2, "needs": {skill: 1}}
    shop = small_shop([lift], orders, name=name, resources=[person("E1", skill, name=name)])
    plan = {"A lift": (at(1, 8), f"{skill} E1"), f"{name} lift": (at(1, 10), f"{skill} E1")}
    page = show(schedule_report(*staffed(shop, plan)))
    assert tip_at(page, "#people", "E1", 1)[2] == f"{skill}: {name}"
    assert page.locator("#lists .whose .strong").text_content() == f"{name} (E1)"
    assert page.locator("img").count() == 0
    assert_drawn_and_fitting(page, (PHONE,))
    assert min(cell.bounding_box()["width"] for cell in page.locator("#lists td").all()) > 100
