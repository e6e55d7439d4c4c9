import subprocess
import sys

import pytest
from lxml import html

import hubasp
from hubasp.examples import NACELLE
from hubasp.model import parse_model
from hubasp.model.types import OBJECTIVES
from hubasp.plans.request import dump_request, parse_request
from hubasp.reports.charts.report import render_report
from tests.support.awkward_names import CHINESE, MARKUP, SHORT_MARKUP, awkward_hub
from tests.support.waiting import eventually


def report_of(model, **asked):
    request = parse_request(model, {"algorithm": "nsga2", "iterations": 3, "seed": 1} | asked)
    result = hubasp.solve(model, threads=1, **dump_request(request))
    return render_report(model, request, result, result.solutions[0])


def test_importing_the_library_loads_no_chart_code():
    probe = (
        "import sys, hubasp; print([m for m in sys.modules if m.startswith(('hubasp.reports', 'jinja2'))])"
    )
    assert subprocess.check_output([sys.executable, "-c", probe], text=True).strip() == "[]"


def test_the_report_refers_to_no_other_file_and_keeps_names_as_text():
    page = html.fromstring(report_of(parse_model(awkward_hub())))
    assert page.xpath("//@src | //@href") == ["data:,"]
    assert len(page.xpath("//script")) == 1
    assert page.xpath("//img") == []
    assert page.xpath("//*[@id='steps']//td")[1].text == MARKUP


def test_the_report_explains_waits_and_lists_what_moved_since_an_outdated_plan():
    parts = [{"id": "Seal", "time": 1, "wait": 2}, {"id": "Bolt", "time": 1, "after": ["Seal"]}]
    previous = {"sequence": ["Seal", "Bolt", "Gone"], "stations": ["1", "old", "1"]}
    page = html.fromstring(report_of(parse_model({"components": parts}), previous=previous))
    assert page.xpath("//*[@class='why']/text()") == ["Waits 2 h for Seal to cure or cool."]
    rows = [" ".join(row.text_content().split()) for row in page.xpath("//*[@id='moved']//tbody/tr")]
    assert rows == ["Bolt 2 old → Station 1", "Gone Removed 3 Station 1"]


@pytest.mark.parametrize("count", [1, 2, 3, 6])
def test_the_front_is_drawn_for_any_number_of_objectives(show, hub, count):
    page = show(report_of(hub, objectives=OBJECTIVES[:count]))
    assert page.locator("#front .chart").count() == (2 if count > 2 else 1)
    assert "Assembly time (h)" in page.locator("#front svg text").all_text_contents()
    assert page.locator("#convergence .chart").count() == count


def test_another_objective_can_be_put_on_an_axis(show, hub):
    page = show(report_of(hub))
    page.locator("#front select[data-option=y]").select_option(label="Path distance")
    labels = page.locator("#front .chart").first.locator("text").all_text_contents()
    assert "Path distance (weighted distance)" in labels


def test_zooming_leaves_out_the_current_plan(show, hub):
    page = show(report_of(hub, iterations=30))
    labels = page.locator("#front .chart").first.locator("text")
    assert "140" in labels.all_text_contents()
    page.locator("#front select[data-option=zoom]").select_option(label="The front")
    assert "140" not in labels.all_text_contents()


def test_names_stay_text_in_charts_and_tooltips(show):
    page = show(report_of(parse_model(awkward_hub())))
    labels = page.locator("#balance svg text").all_text_contents()
    assert {SHORT_MARKUP, CHINESE} <= set(labels)
    page.locator("#schedule .plot").hover(position={"x": 3, "y": 12})
    assert page.locator(".tooltip:visible > div > div").first.text_content() == MARKUP
    assert page.locator("img").count() == 0


def test_a_model_with_nothing_but_ids_and_a_finished_one_are_drawn(show):
    model = parse_model({"components": [{"id": "a"}, {"id": "b"}]})
    assert show(report_of(model)).locator("#steps tbody tr").count() == 2
    finished = show(report_of(model, completed={"sequence": ["a", "b"], "stations": ["1", "1"]}))
    assert "Every step is done" in finished.inner_text("#schedule")


def test_charts_are_redrawn_to_fit_paper(show, hub):
    page = show(report_of(hub))
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert (
        page.evaluate("Math.max(...[...document.querySelectorAll('.chart svg')].map(s => s.clientWidth))")
        == 670
    )


def test_three_hundred_components_all_have_a_row(show, shared):
    page = show(report_of(hubasp.load(shared / "bench" / "scholl-297.json")))
    assert page.locator("#steps tbody tr").count() == 297
    assert page.locator("#schedule .label", has_text=". C").count() == 297


def test_one_axis_of_dates_stays_in_view_and_each_printed_page_has_it(show):
    page = show(report_of(hubasp.load(NACELLE), start="2027-01-04T06:00"))
    axis, rows = page.locator("#schedule .axis"), page.locator("#steps tbody tr").count()
    assert {"Jan 2027", "Tue 5"} <= set(axis.locator("text").all_text_contents())
    page.locator("#schedule .timeline").evaluate("""(box) => {
        box.scrollTop = box.scrollHeight;
        scrollBy(0, box.getBoundingClientRect().top + 200);
    }""")
    eventually(lambda: abs(axis.bounding_box()["y"]) < 2, 30)

    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    one, other = page.locator("#schedule .axis:visible").all_text_contents()
    assert one == other
    assert page.locator("#schedule .label:visible").count() == rows
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    assert axis.count() == 1
