"""A list finds what it shows."""

from urllib.parse import urlencode

import pytest

from tests.support.console import Visitor
from tests.support.timetables import small_shop


@pytest.fixture
def app(make_app, database_url):
    return make_app(database_url=database_url)


def found(app, path, text):
    page = Visitor(app.app, app.admin.token).page(f"{path}?{urlencode({'search': text})}")
    return [link.rsplit("/", 1)[1] for link in page.xpath("//tbody//a[@class='clamp']/@href")]


def test_a_plan_is_found_by_its_id_its_reference_or_its_models_name(app):
    bare = app.submit(app.store({"name": "Gearbox", "components": [{"id": "a"}]}))
    named = app.submit(reference="WO  10%/7_ of the long spring campaign")
    for text in (bare, bare.upper(), bare[:8], f"Plan {bare[:8]}", bare[:13], "gearbox"):
        assert found(app, "/plans", text) == [bare], text
    for text in (named[:8], "WO 10%/7_ of the lo…", "%", "_", "SPRING"):
        assert found(app, "/plans", text) == [named], text
    assert found(app, "/plans", bare[1:9]) == found(app, "/plans", "WO_") == []


def test_a_schedule_is_found_by_its_id_its_reference_or_its_shops_name(app):
    parts, orders = [{"id": "a", "time": 1}], [{"id": "A"}]
    bare = app.submit_schedule(small_shop(parts, orders))
    named = app.submit_schedule(small_shop(parts, orders, name="Hall 2"), reference="Week 9")
    assert found(app, "/schedules", f"Schedule {bare[:8]}") == found(app, "/schedules", bare) == [bare]
    assert found(app, "/schedules", "hall 2") == found(app, "/schedules", "week") == [named]


def test_a_model_is_found_by_its_id_or_its_name(app):
    bare, named = app.store({"components": [{"id": "a"}]}), app.store()
    assert found(app, "/models", f"Model {bare[:8]}") == found(app, "/models", bare) == [bare]
    assert found(app, "/models", "turbine hub") == [named]
