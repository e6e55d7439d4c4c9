"""A real Chromium, which notes every complaint and every request."""

import os
import shutil
from contextlib import contextmanager

import pytest

_QUIET = (
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
)
_SOFTWARE_WEBGL = ("--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-gpu-compositing")
LAPTOP, TABLET = {"width": 1366, "height": 800}, {"width": 768, "height": 1024}
PHONE = {"width": 390, "height": 844}


@contextmanager
def chromium(*, webgl=False):
    """With `webgl`, 3D is drawn by the processor, which is slow: keep the window small."""
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    program = next(filter(None, map(shutil.which, names)), None)
    if program is None:
        pytest.skip("Chromium is not on PATH; install it, or name it in CHROMIUM")
    sync_api = pytest.importorskip("playwright.sync_api")
    drawing = _SOFTWARE_WEBGL if webgl else ("--disable-gpu",)
    sync_api.expect.set_options(timeout=120_000)
    with sync_api.sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=(*_QUIET, *drawing))
        yield browser
        browser.close()


@contextmanager
def watched_page(browser, origin):
    """Fails at the end if the page asked for anything outside `origin`, or left a line in `.complaints`."""
    context = browser.new_context(viewport=LAPTOP, timezone_id="Pacific/Chatham")  # no plant's zone
    context.set_default_timeout(120_000)
    page, requested = context.new_page(), []
    page.complaints = []

    def note(message):
        # Without a graphics card, showing any WebGL picture draws that remark from the driver.
        if message.type in ("error", "warning") and "GPU stall due to ReadPixels" not in message.text:
            page.complaints.append(message.text)

    def answer(dialog):
        if dialog.type != "confirm":
            page.complaints.append(f"a script said {dialog.message}")
        dialog.accept()

    page.on("console", note)
    page.on("pageerror", lambda error: page.complaints.append(str(error)))
    page.on("dialog", answer)
    context.on("request", lambda request: requested.append(request.url))
    yield page
    context.close()
    assert page.complaints == []
    assert [url for url in requested if not url.startswith(origin)] == []


def assert_drawn_and_fitting(page, sizes=(TABLET, LAPTOP)):
    """At each size, every chart is drawn as wide as its box, and nothing sticks out of the window."""
    for size in sizes:
        page.set_viewport_size(size)
        for _ in range(1200):
            if not (undrawn := page.evaluate(_UNDRAWN)):
                break
            page.wait_for_timeout(50)
        assert undrawn == []
        assert page.evaluate("document.documentElement.scrollWidth") <= size["width"]


_UNDRAWN = """[...document.querySelectorAll(".chart, .timeline")]
    .filter((box) => {
        const room = box.clientWidth - (box.querySelector(".corner")?.offsetWidth ?? 0);
        return box.querySelector("svg")?.clientWidth !== room || !box.querySelector("path");
    })
    .map((box) => box.ariaLabel)"""


def sign_in(page, url, key):
    page.goto(url)
    page.get_by_label("API key").fill(key)
    page.keyboard.press("Enter")
    page.get_by_role("heading", level=1, name="Plans", exact=True).wait_for()
