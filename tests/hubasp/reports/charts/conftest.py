import pytest

from tests.support.browser import assert_drawn_and_fitting, watched_page


@pytest.fixture
def show(browser, tmp_path):
    """Opens a report from a file, with leave to load nothing else."""
    file = tmp_path / "report.html"
    with watched_page(browser, file.as_uri()) as page:

        def open_report(text):
            file.write_text(text, encoding="utf-8")
            page.goto(file.as_uri())
            assert_drawn_and_fitting(page)
            return page

        yield open_report
