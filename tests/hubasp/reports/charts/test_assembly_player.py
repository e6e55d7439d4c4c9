"""The 3D view in a real browser, judged by its pixels. The page's clock moves only when a test moves it."""

import base64
import io

import numpy as np
import pytest
import trimesh
from PIL import Image

from tests.support.awkward_names import MARKUP
from tests.support.blocks import as_mesh, blocks, report_in_order
from tests.support.browser import chromium, watched_page

_COUNT_TRIANGLES = """{
    const draw = WebGL2RenderingContext.prototype.drawElements;
    window.drawn = [];
    WebGL2RenderingContext.prototype.drawElements = function (...given) {
        drawn.push(given[1] / 3);
        draw.apply(this, given);
    };
}"""
_REFUSE_WEBGL = """{
    const get = HTMLCanvasElement.prototype.getContext;
    HTMLCanvasElement.prototype.getContext = function (kind) {
        return kind === "2d" ? get.call(this, kind) : null;
    };
}"""


class View:
    def __init__(self, page):
        self.page, self.canvas = page, page.locator(".stage canvas")

    def wait(self, milliseconds=20):
        """Draws one frame, that much later."""
        self.page.clock.fast_forward(milliseconds)

    def press(self, *keys, then=2000):
        for key in keys:
            self.canvas.press(key)
        self.wait(then)

    def click(self, name, then=20):
        self.page.get_by_role("button", name=name, exact=True).first.dispatch_event("click")
        self.wait(then)

    def slide(self, place):
        self.page.get_by_role("slider").fill(str(place))
        self.wait(500)

    def caption(self):
        return self.page.locator(".caption > *").all_text_contents()

    def pixels(self, canvas=None):
        """Red, green and blue; the corner with the axes is blanked."""
        url = (canvas or self.canvas).evaluate("(canvas) => canvas.toDataURL()")
        image = np.array(Image.open(io.BytesIO(base64.b64decode(url.split(",")[1]))).convert("RGB"), int)
        image[-160:, :160] = 255
        return image.transpose(2, 0, 1)

    def amber(self, canvas=None):
        """The row and column of each pixel of the current part that is in plain view."""
        red, green, blue = self.pixels(canvas)
        return np.argwhere((red - blue > 110) & (green > 0.62 * red))

    def solid(self):
        return self.pixels()[0] < 200


@pytest.fixture(scope="module")
def browser():
    with chromium(webgl=True) as running:
        yield running


@pytest.fixture
def watch(browser, tmp_path):
    file = tmp_path / "report.html"
    with watched_page(browser, file.as_uri()) as page:

        def open_report(text, first=_COUNT_TRIANGLES):
            file.write_text(text, encoding="utf-8")
            page.set_viewport_size({"width": 480, "height": 500})
            page.add_init_script(first)
            page.clock.install(time=0)
            page.goto(file.as_uri())
            page.locator(".stage canvas[aria-busy=false], .unable:visible").wait_for()
            page.clock.pause_at(3600)
            return View(page)

        yield open_report


def test_each_part_comes_in_along_its_direction_and_the_lists_follow(watch):
    view = watch(report_in_order())
    assert view.caption() == ["", "The finished product", "5 components"]
    assert view.solid().mean() > 0.2
    assert len(view.amber()) == 0
    assert view.page.evaluate("document.documentElement.scrollWidth") <= 480

    view.press("-", "-")
    view.slide(4)
    assert view.caption()[:2] == ["Step 5 of 6", "feet"]
    view.click("Next", then=400)
    assert view.caption() == ["Step 6 of 6", "lid", "From +z"]
    assert view.page.locator("[aria-current=step] > .name:not(.narrow)").all_text_contents() == ["lid", "lid"]
    above = view.amber().mean(axis=0)
    view.wait(2000)
    down, sideways = view.amber().mean(axis=0) - above
    assert down > 15
    assert abs(sideways) < 2

    # The camera is on the side that the feet come from. They move as one, and nothing else is drawn again.
    view.press(*["Shift+ArrowDown"] * 7)
    view.slide(3)
    view.click("Next", then=400)
    outside = view.amber()
    view.page.evaluate("drawn.length = 0")
    view.wait(2000)
    assert view.page.evaluate("drawn") == [24]
    assert (view.amber().min(axis=0) - outside.min(axis=0))[0] < -10
    assert np.ptp(view.amber(), axis=0) == pytest.approx(np.ptp(outside, axis=0), abs=3)


def test_playing_pauses_in_mid_air_and_ends_with_nothing_left_to_draw(watch):
    view = watch(report_in_order())
    view.click("Play", then=400)
    assert view.caption()[1] == "Base"
    view.click("Pause")
    paused = view.pixels()
    view.wait(5000)
    assert np.array_equal(view.pixels(), paused)

    view.press(" ")
    names = []
    for _ in range(12):
        names.append(view.caption()[1])
        view.wait(2000)
    assert list(dict.fromkeys(names)) == ["Base", MARKUP, "grease", "feet", "lid", "The finished product"]
    assert view.page.get_by_role("button", name="Play").is_visible()
    assert view.page.locator("img").count() == 0
    view.page.evaluate(
        "requestAnimationFrame = () => { throw new Error('still drawing'); }; drawn.length = 0"
    )
    view.page.clock.run_for(2000)
    assert view.page.evaluate("drawn") == []
    assert view.canvas.get_attribute("aria-busy") == "false"


def test_a_part_inside_another_shines_through_and_a_cut_lays_it_bare(watch):
    view = watch(report_in_order())
    view.slide(2)
    red, green, blue = view.pixels()
    assert ((red - blue > 15) & (green > 0.75 * red)).sum() > 3000
    hidden = len(view.amber())
    view.click("Cut open", then=500)
    bare = len(view.amber())
    assert bare > hidden + 2000
    view.press(*"---")
    assert len(view.amber()) < bare / 4
    view.click("Follow", then=500)
    assert len(view.amber()) > bare / 2


def test_the_view_turns_zooms_resets_and_finds_a_part(watch):
    view = watch(report_in_order())
    first, mouse = view.solid(), view.page.mouse
    view.canvas.focus()
    box = view.canvas.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 3
    mouse.move(x, y)
    assert view.page.locator(".tooltip:visible > div > div").all_text_contents() == ["lid", "Step 6"]
    mouse.down()
    mouse.move(x + 60, y + 40)
    mouse.up()
    view.wait(500)
    assert (view.solid() != first).mean() > 0.02
    view.click("Reset", then=500)
    assert np.array_equal(view.solid(), first)

    view.canvas.dispatch_event("wheel", {"deltaY": 100, "clientX": x, "clientY": y})
    view.wait(500)
    assert view.solid().sum() / first.sum() == pytest.approx(1 / 1.25**2, abs=0.03)
    mouse.dblclick(x, y)
    assert view.caption()[1] == "lid"
    view.page.locator("#steps tbody tr").first.dispatch_event("click")
    assert view.caption()[1] == "Base"


def test_the_view_turns_to_a_part_from_behind_unless_the_user_has_chosen_it(watch):
    parts = [{"id": "base", "direction": "+z"}, {"id": "plug", "direction": "-z"}]
    meshes = {"base": blocks([(0, 0, 0), (9, 9, 9)]), "plug": blocks([(3, 3, -1), (6, 6, 0)])}
    view = watch(report_in_order({"components": parts}, meshes))
    first = view.solid()
    view.press("ArrowLeft")
    assert len(view.amber()) > 2000
    view.press("End")
    assert (view.solid() != first).mean() < 0.001
    view.press("-", "Home", "ArrowRight", "ArrowRight")
    assert len(view.amber()) < 1000


def test_a_replan_opens_with_its_completed_work_and_reduced_motion_moves_nothing(watch):
    view = watch(report_in_order(completed={"sequence": ["base", "pin"], "stations": ["1", "1"]}))
    view.page.emulate_media(reduced_motion="reduce")
    assert view.caption()[1] == "The work done so far"
    red, _, blue = view.pixels()
    assert ((red < 200) & (red == blue)).mean() > 0.15
    view.press("ArrowLeft", "Home", "ArrowRight")
    assert view.caption()[1] == "grease"
    view.press("ArrowRight", then=20)
    at_once = view.amber()
    view.press("End", "ArrowLeft", "ArrowLeft")
    assert len(at_once) > 500
    assert np.array_equal(view.amber(), at_once)


def test_a_coarse_cylinder_has_a_line_at_its_rim_and_none_between_its_facets(watch):
    drum = as_mesh(trimesh.creation.cylinder(radius=10, height=30, sections=16))
    red = watch(report_in_order({"components": [{"id": "drum"}]}, {"drum": drum})).pixels()[0]

    def lines(strip):
        return 1 + (np.diff(np.flatnonzero(strip < 80)) > 5).sum()

    assert lines(red[red.shape[0] // 2]) == 2
    assert lines(red[:, red.shape[1] // 2]) == 3


def test_paper_has_a_picture_of_each_step(watch):
    view = watch(report_in_order())
    view.page.evaluate("dispatchEvent(new Event('beforeprint'))")
    view.page.emulate_media(media="print")
    names = view.page.locator("figure:visible strong").all_text_contents()
    assert names == ["The finished product", "1. Base", f"2. {MARKUP}", "4. grease", "5. feet", "6. lid"]
    assert len(view.amber(view.page.locator("figure canvas").last)) > 5000
    assert not view.page.locator(".player").is_visible()


def test_the_picture_comes_back_after_the_graphics_are_reset(watch):
    view = watch(report_in_order())
    view.page.evaluate("""() => {
        const clear = WebGL2RenderingContext.prototype.clear;
        WebGL2RenderingContext.prototype.clear = function (bits) { clear.call((window.gl = this), bits); };
    }""")
    view.slide(5)
    before = view.pixels()
    view.page.evaluate("""async () => {
        const losing = gl.getExtension("WEBGL_lose_context");
        const next = (target, name, cause) =>
            new Promise((resolve) => { target.addEventListener(name, resolve); cause(); });
        const { port1, port2 } = new MessageChannel();
        port1.start();
        await next(gl.canvas, "webglcontextlost", () => losing.loseContext());
        await next(port1, "message", () => port2.postMessage(0));
        await next(gl.canvas, "webglcontextrestored", () => losing.restoreContext());
    }""")
    view.wait(500)
    assert np.array_equal(view.pixels(), before)
    view.page.complaints[:] = [line for line in view.page.complaints if "CONTEXT_LOST" not in line]


def test_without_webgl_the_page_says_so_and_keeps_its_charts(watch):
    view = watch(report_in_order(), _REFUSE_WEBGL)
    assert view.page.get_by_text("This browser cannot show the 3D view").is_visible()
    assert not view.page.locator(".player").is_visible()
    assert view.page.locator("#balance svg").count() == 1
