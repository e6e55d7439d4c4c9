"""Editing a model in the browser, and saving it as a new version or as a copy."""

from flask import Blueprint, flash, g, jsonify, request
from werkzeug import Response

from hubasp.formats.json_text import parse_json_text
from hubasp.model import dump_model, parse_model
from hubasp.plans.analysis import find_warnings
from service.console.editing.draft import Draft, Remark
from service.console.editing.tables import tables_of
from service.console.forms import idempotency_key
from service.console.model_pages import wanted_version
from service.console.pages import address, render
from service.errors import StaleVersionError
from service.runtime.web import current_service
from service.store import models

blueprint = Blueprint("model_editor", __name__, url_prefix="/models/<model_id>/edit")


@blueprint.get("")
def show_page(model_id: str) -> Response:
    g.key.require("planner")
    stored, model = wanted_version(model_id)
    return render("editing/model.html", stored=stored, tables=tables_of(dump_model(model)))


@blueprint.post("/check")
def check(model_id: str) -> Response:
    stored, draft = _draft(model_id)
    if draft.model:
        draft.notes += [Remark(own) for own in find_warnings(draft.model) if own not in stored.warnings]
    return _verdict(stored, draft, 200)


@blueprint.post("/version")
def save_version(model_id: str) -> Response:
    stored, draft = _draft(model_id)
    if draft.model is None:
        return _verdict(stored, draft, 422)
    seen = [request.form.get("latest_version", 0, type=int)]
    try:
        saved = models.update_model(current_service(), g.key, stored.id, draft.model, if_version=seen)
    except StaleVersionError as error:
        return _verdict(stored, draft, error.status)
    flash(f"Version {saved.version} is stored. New plans use it, unless they name another version.")
    return jsonify(saved=address("models.show_model", model_id=saved.id))


@blueprint.post("/copy")
def save_copy(model_id: str) -> Response:
    stored, draft = _draft(model_id)
    if (model := draft.model) is None:
        return _verdict(stored, draft, 422)
    if name := request.form.get("copy_name", "").strip():
        model = parse_model(dump_model(model) | {"name": name})
    saved = models.create_model(current_service(), g.key, model, idempotency_key(dump_model(model)))
    flash("The copy is stored as a model of its own. The original and its orders are not affected.")
    return jsonify(saved=address("models.show_model", model_id=saved.id))


def _draft(model_id: str) -> tuple[models.StoredModel, Draft]:
    g.key.require("planner")
    stored, model = wanted_version(model_id)
    return stored, Draft(model, parse_json_text(request.form.get("edits", "")))


def _verdict(stored: models.StoredModel, draft: Draft, status: int) -> Response:
    """With the latest version, so that the page can tell of someone else's save."""
    latest = models.get_model(current_service(), stored.id)
    response = jsonify(draft.remarks() | {"latest": {"version": latest.version, "by": latest.updated_by}})
    response.status_code = status
    return response
