"""Whatever a release offered is still there, and nothing new is forced on its callers."""

import json
import re

import pytest

from tests.release.conftest import RELEASES
from tests.release.interface import describe
from tests.support.service import run_hubasp

# Types that take more than they did. An answer has the new form only if the caller has sent it.
WIDENED = {
    **dict.fromkeys(("Order.material", "SubmittedOrder.material"), ("string", "string|object")),
    **dict.fromkeys(("StoredShop.calendar", "SubmittedShop.calendar"), ("Calendar", "ShopCalendar")),
}


@pytest.mark.parametrize("section", ["routes", "schemas", "commands", "settings", "python"])
def test_the_released_interface_is_still_there(make_app, interface, section):
    released, today = interface[section], describe(make_app().app)[section]
    assert released
    for name, own in released.items() if section == "commands" else ():
        if isinstance(own, dict) and own["takes"] == "file" and today.get(name) == own | {"takes": "path"}:
            today[name] = own  # it takes a folder too
    for name, (old, new) in WIDENED.items() if section == "schemas" else ():
        assert new in today[name]
        today[name] = today[name].replace(new, old)
    assert {name: today.get(name, "gone") for name in released} == released


def test_a_shops_calendar_has_all_fields_of_the_released_one(make_app, interface):
    today = describe(make_app().app)["schemas"]
    fields = {name: kind for name, kind in interface["schemas"].items() if name.startswith("Calendar")}
    assert {name: today[f"Shop{name}"] for name in fields} == fields != {}


def unknown_fields(value, kind, schemas):
    """The fields in `value` that the released schema named `kind` does not have, at any depth."""
    if isinstance(value, list):
        for item in value:
            yield from unknown_fields(item, kind, schemas)
    elif isinstance(value, dict) and (name := re.search(r"[A-Z]\w+", kind)):
        for field, inner in value.items():
            if (known := f"{name[0]}.{field}") in schemas:
                yield from unknown_fields(inner, schemas[known], schemas)
            else:
                yield known


def test_requests_and_models_gain_no_field_that_the_caller_did_not_use(make_app, release, interface):
    """The released `Client` refuses a field that it does not know in either."""
    api, schemas = make_app(), interface["schemas"]
    made = json.loads((release / "sqlite.json").read_bytes())["made"]
    for document in (made["bare model"]["body"], made["model"]["body"]):
        model_id = api.store(document)
        stored = api.http.get(f"/v1/models/{model_id}").json["model"]
        assert list(unknown_fields(stored, "Model", schemas)) == []

    bodies = [own["body"] for own in made.values() if own["path"] == "/v1/plans"]
    bodies += [{"algorithm": name} for name in ("auto", "exact", "nsga2", "moda")]
    for body in bodies:
        plan_id = api.submit(**body | {"model_id": model_id, "model_version": 1, "callback_url": None})
        assert list(unknown_fields(api.plan(plan_id)["request"], "Request", schemas)) == []


@pytest.mark.parametrize("release", RELEASES[1:], ids=lambda folder: folder.name)
@pytest.mark.parametrize("name", ["model", "shop"])
def test_a_released_workbook_gives_what_it_gave(release, name, tmp_path):
    converted = run_hubasp("convert", release / f"{name}.xlsx", "-", cwd=tmp_path)

    assert converted.returncode == 0, converted.stderr
    assert json.loads(converted.stdout) == json.loads((release / f"{name}.json").read_bytes())
