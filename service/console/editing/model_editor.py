"""Editing a model in the browser, and saving it as a new version or as a copy."""

from functools import partial

from flask import Blueprint, flash, g, jsonify, request
from werkzeug import Response

from hubasp.formats.json_text import parse_json_text
from hubasp.model import dump_model, parse_model
from hubasp.plans.analysis import find_warnings
from service.console.editing.draft import Draft, Remark, read_edits
from service.console.editing.merge import ThreeWayMerge
from service.console.forms import idempotency_key
from service.console.model_pages import changes_since, flash_saved, wanted_version
from service.console.model_tables.tables import tables_of
from service.console.pages import address, render
from service.errors import StaleVersionError
from service.runtime.web import current_service
from service.store import models

blueprint = Blueprint("model_editor", __name__, url_prefix="/models/<model_id>/edit")


@blueprint.before_request
def _require_planner() -> None:
    """Keeps viewers out of every route of the editor."""
    g.key.require("planner")


@blueprint.get("")
def show_page(model_id: str) -> Response:
    """Shows the editor, on the latest version unless the address names another."""
    stored, model = wanted_version(model_id)
    return render("editing/model.html", stored=stored, tables=tables_of(dump_model(model)))


@blueprint.post("/check")
def check(model_id: str) -> Response:
    """Answers with the faults of the edits, what else they change, and the warnings that they bring."""
    stored, draft = _draft(model_id)
    if draft.model:
        draft.notes += [Remark(text) for text in find_warnings(draft.model) if text not in stored.warnings]
    return _verdict(stored, draft, 200)


@blueprint.post("/version")
def save_version(model_id: str) -> Response:
    """Stores the edits as the next version, unless the latest is one that the user has not seen."""
    stored, draft = _draft(model_id)
    if draft.model is None:
        return _verdict(stored, draft, 422)
    seen = request.form.get("latest_version", 0, type=int)
    try:
        saved = models.save_changed_model(current_service(), g.key, stored.id, draft.model, seen)
    except StaleVersionError as error:
        return _verdict(stored, draft, error.status)
    flash_saved(saved, seen, "New plans use it, unless they name another version.")
    return jsonify(saved=address("models.show_model", model_id=saved.id))


@blueprint.post("/copy")
def save_copy(model_id: str) -> Response:
    """Stores the edits as another model."""
    stored, draft = _draft(model_id)
    if (model := draft.model) is None:
        return _verdict(stored, draft, 422)
    if name := request.form.get("copy_name", "").strip():
        model = parse_model(dump_model(model) | {"name": name})
    saved = models.create_model(current_service(), g.key, model, idempotency_key(dump_model(model)))
    flash("The copy is stored as a model of its own. The original and its orders are not affected.")
    return jsonify(saved=address("models.show_model", model_id=saved.id))


@blueprint.post("/merge")
def merge(model_id: str) -> Response:
    """Carries the edits over to the version `onto`, or lists the conflicts. It stores nothing."""
    stored, base = wanted_version(model_id)
    _, theirs = models.read_version(current_service(), model_id, request.form.get("onto", type=int))
    merged = ThreeWayMerge(base, stored.version, read_edits(_sent_edits()), theirs, request.form)
    if not merged.is_decided:
        return jsonify(conflicts=list(map(vars, merged.conflicts)))
    return jsonify(tables=tables_of(dump_model(theirs)), edits=merged.edits, notes=merged.notes)


def _sent_edits() -> object:
    return parse_json_text(request.form.get("edits", ""))


def _draft(model_id: str) -> tuple[models.StoredModel, Draft]:
    """Lays the edits that the page sent over the version that it was editing."""
    stored, model = wanted_version(model_id)
    read = partial(models.read_version, current_service(), model_id)
    return stored, Draft(model, _sent_edits(), lambda version: read(version)[1])


def _verdict(stored: models.StoredModel, draft: Draft, status: int) -> Response:
    """Answers with the draft's remarks, the latest version, and what that changed since the edited one."""
    latest = models.get_model(current_service(), stored.id)
    response = jsonify(
        faults=list(map(vars, draft.faults)),
        notes=list(map(vars, draft.notes)),
        latest={"version": latest.version, "by": latest.updated_by},
        since=list(map(str, changes_since(stored.version, latest))),
    )
    response.status_code = status
    return response
