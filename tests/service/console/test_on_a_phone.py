"""Every kind of page in a real browser that is 390 px wide."""

from threading import Thread

import pytest
from werkzeug.serving import make_server

from hubasp import load_shop
from hubasp.examples import CREW, PLANT
from hubasp.model.types import OBJECTIVES
from hubasp.shop.document import dump_shop
from tests.support.blocks import DOCUMENT, report_in_order
from tests.support.browser import PHONE, assert_drawn_and_fitting, sign_in, watched_page

LONG = "WO-2027-0042/Offshore_hub_for_the_northern_field"
TABLE = b"Op,Name,Time,Other time,Kp\nA,Hub body,3,8,\nB,Pitch bearing,4,9,A\nTotal,,7,,"
# What sticks out of a box that cannot be scrolled, and cells and charts that are squeezed flat.
_CUT_OFF = """[...document.querySelectorAll("a, button, input, select, h1, h2, p, li, dd, td, .card, text")]
    .filter((element) => element.checkVisibility() && !element.closest(".skip, .unseen, .timeline, .clamp"))
    .filter((element) => {
        const { left, right, bottom, width, height } = element.getBoundingClientRect();
        if (element.matches("td") && element.textContent.trim()[3] && width < 30 && height > 60) return true;
        if (bottom > element.closest(".chart")?.getBoundingClientRect().bottom + 1) return true;
        for (let box = element.parentElement; box && width; box = box.parentElement) {
            const [edges, { overflowX }] = [box.getBoundingClientRect(), getComputedStyle(box)];
            if (overflowX === "auto") return false;
            const bounds = overflowX === "hidden" || box.matches("body, .card, .notice");
            if (bounds && (left < edges.left - 1 || right > edges.right + 1)) return true;
        }
    })
    .concat([...document.querySelectorAll(".plot")].filter((plot) => plot.clientWidth < 180))
    .map((element) => element.outerHTML.slice(0, 120))"""


@pytest.fixture
def url(app):
    server = make_server("127.0.0.1", 0, app.app, threaded=True)
    Thread(target=server.serve_forever, daemon=True).start()
    yield f"http://127.0.0.1:{server.port}"
    server.shutdown()


@pytest.fixture
def page(browser, app, url):
    with watched_page(browser, url + "/") as watched:
        watched.set_viewport_size(PHONE)
        sign_in(watched, url, app.new_key("admin", "maria.fernandez-oliveira").token)
        yield watched


def every_page(app, admin, solved):
    """The address of each kind of page, in each of its states."""
    model, cad = app.plan(solved)["model_id"], app.store(DOCUMENT)
    admin.post(f"/plans/{solved}/selection", number="1", note="The crane is free on Monday")
    replan = app.http.post(f"/v1/plans/{solved}/replan", json={"iterations": 5}).json["id"]
    six = app.submit(model, objectives=list(OBJECTIVES), algorithm="nsga2", iterations=2)
    impossible = app.submit(model, reference=LONG, closed_stations=["1", "2", "3"], iterations=5)
    shop = dump_shop(load_shop(PLANT))
    first, crew = (app.submit_schedule(each, seed=1) for each in (shop, dump_shop(load_shop(CREW))))
    app.work()
    shop["resources"][-1]["outages"] = shop["resources"][0]["outages"] = [
        {"from": shop["start"], "to": "2027-03-09"}
    ]
    second = app.submit_schedule(shop | {"previous": {"schedule_id": first}}, reference=LONG, seed=1)
    app.work()
    running, cancelled = app.submit(model), app.submit_schedule(shop)
    admin.post(f"/schedules/{cancelled}/cancel")
    app.claim()
    return {
        "plans": "/plans",
        "plan": f"/plans/{solved}",
        "replanned": f"/plans/{replan}",
        "six objectives": f"/plans/{six}",
        "impossible": f"/plans/{impossible}",
        "running": f"/plans/{running}",
        "new plan": f"/models/{model}/plan",
        "replan": f"/plans/{solved}/replan?solution=1",
        "rearrange": f"/plans/{solved}/solutions/1/rearrange",
        "compare": f"/compare?plan={solved}&plan={replan}",
        "order": "/order?reference=WO-1042",
        "models": "/models",
        "model": f"/models/{model}",
        "model with approaches": f"/models/{cad}",
        "editor": f"/models/{model}/edit",
        "upload": f"/models/{model}/upload",
        "schedules": "/schedules",
        "schedule": f"/schedules/{second}",
        "queued": f"/schedules/{app.submit_schedule(shop)}",
        "cancelled": f"/schedules/{cancelled}",
        "upload a shop": "/schedules/upload",
        "build": f"/schedules/build?plan={solved}",
        "crew": f"/schedules/{crew}",
        "reschedule": f"/schedules/{crew}/reschedule",
    }


def visit_all(app, admin, solved, page, url):
    """Opens each page in turn, and yields its name."""
    pages = every_page(app, admin, solved)
    for name, path in pages.items():
        assert page.goto(url + path).ok, name
        yield name
    page.get_by_role("button", name="Tasks and material").first.click()
    page.locator(".opened").wait_for()
    yield "reschedule with tasks"
    page.goto(url + "/models/upload")
    page.get_by_label("Model file").set_input_files({"name": "line.csv", "mimeType": "", "buffer": TABLE})
    page.get_by_role("button", name="Upload", exact=True).click()
    page.locator(".sample").wait_for()
    yield "preview"
    page.context.clear_cookies()
    page.get_by_role("button", name="Store the model").click()
    page.get_by_text("What you entered").click()
    yield "held form"
    page.goto(url)
    yield "sign in"
    page.goto(url + "/nothing")
    yield "failure"
    page.complaints[:] = [line for line in page.complaints if "401" not in line and "404" not in line]
    reports = {
        "plan report": admin.http.get(f"{pages['replanned']}/solutions/1/html").text,
        "schedule report": admin.http.get(f"{pages['schedule']}/export/html").text,
        "report in 3D": report_in_order(),
    }
    for name, report in reports.items():
        page.route(
            f"{url}/report",
            lambda route, _, html=report: route.fulfill(body=html, content_type="text/html"),
            times=1,
        )
        page.goto(f"{url}/report")
        yield name


def test_every_page_fits_a_phone(app, admin, solved, page, url):
    for name in visit_all(app, admin, solved, page, url):
        assert_drawn_and_fitting(page, [PHONE])
        assert page.evaluate(_CUT_OFF) == [], name
