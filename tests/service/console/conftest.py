import pytest

from tests.support.browser import sign_in, watched_page
from tests.support.console import Visitor


@pytest.fixture
def app(make_app):
    return make_app()


@pytest.fixture
def admin(app):
    return Visitor(app.app, app.admin.token)


@pytest.fixture
def solved(app):
    """The id of a finished plan of the example hub, with several solutions."""
    plan_id = app.submit(algorithm="nsga2", iterations=30, seed=1, reference="WO-1042")
    app.work()
    assert app.plan(plan_id)["progress"]["solutions"] > 1
    return plan_id


@pytest.fixture
def page(browser, served):
    """A browser's page, signed in to a real `hubasp serve`."""
    with watched_page(browser, served.url + "/") as watched:
        sign_in(watched, served.url, served.key)
        yield watched
