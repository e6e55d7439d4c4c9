"""Models: the list, uploads, versions, and what hubasp understood of each."""

import json
from collections import defaultdict

from flask import Blueprint, flash, g, redirect, request
from werkzeug import Response

import hubasp
from hubasp.examples import HUB
from hubasp.formats.options import LABELS
from hubasp.formats.workbook import write_workbook
from hubasp.model import Model, dump_model
from hubasp.model.weights import WEIGHTS
from hubasp.plans.analysis import analyse
from hubasp.reports.charts.precedence import precedence_graph
from hubasp.reports.exports import EXPORT_FORMATS
from hubasp.validation.errors import show
from service.console.forms import idempotency_key
from service.console.jobs import list_filters
from service.console.model_tables.differences import Difference, differences
from service.console.pages import address, attachment, download_name, render
from service.console.upload_form import Upload, read_upload
from service.errors import NotFoundError, StaleVersionError
from service.runtime.web import current_service
from service.store import models

blueprint = Blueprint("models", __name__, url_prefix="/models")
PAGE_SIZE = 25


def wanted_version(model_id: str, usual: int | None = None) -> tuple[models.StoredModel, Model]:
    """Reads the version that the address names, or else version `usual`, or else the latest."""
    version = request.args.get("version", type=int)
    if version is None and "version" in request.args:
        raise NotFoundError(f"The model has no version {show(request.args['version'])}.")
    return models.read_version(current_service(), model_id, usual if version is None else version)


def changes_since(seen: int, latest: models.StoredModel) -> list[Difference]:
    """Lists what the versions after `seen` have changed, up to `latest`."""
    versions = (
        models.read_version(current_service(), latest.id, number)[1] for number in (seen, latest.version)
    )
    return [] if seen == latest.version else differences(*versions)


def flash_saved(saved: models.StoredModel, seen: int, advice: str) -> None:
    """Says that a version is stored, or that it equals the version that the user had `seen`."""
    if saved.version == seen:
        flash(f"Nothing differs from version {seen}, so no new version was made.")
    else:
        flash(f"Version {saved.version} is stored. {advice}")


@blueprint.get("")
def index() -> Response:
    """Lists the models in use, or the archived ones."""
    archived, cursor = "archived" in request.args, request.args.get("cursor")
    search = list_filters()[0].get("search")
    page = models.list_models(
        current_service(), archived=archived, search=search, limit=PAGE_SIZE, cursor=cursor
    )
    return render("models.html", page=page, archived=archived, search=search)


@blueprint.get("/<model_id>")
def show_model(model_id: str) -> Response:
    """Shows one version of a model with its analysis, and lists the other versions."""
    stored, model = wanted_version(model_id)
    analysis, shop_fields = analyse(model), defaultdict[str, set[str]](set)
    for item in analysis.get("shop_fields", ()):
        shop_fields[item["kind"]].update(item)
    shows_graph = analysis["counts"]["precedence_pairs"] or not model.has_approaches
    return render(
        "model.html",
        stored=stored,
        model=model,
        analysis=analysis,
        shop_fields=shop_fields,
        graph=precedence_graph(model) if shows_graph else None,
        weights=[name for name in WEIGHTS if any(name in weights for weights in model.weights.values())],
        versions=models.list_versions(current_service(), model_id),
    )


@blueprint.route("/upload", methods=["GET", "POST"])
@blueprint.route("/<model_id>/upload", methods=["GET", "POST"])
def upload(model_id: str | None = None) -> Response:
    """Stores a file as a new model, or as a new version of `model_id` once its changes were shown."""
    g.key.require("planner")
    latest, earlier = models.read_version(current_service(), model_id) if model_id else (None, None)
    sent = read_upload(earlier) if request.form else None
    if sent is None or sent.model is None or sent.needs_a_look or request.method != "POST":
        return _upload_page(sent, latest)
    if latest is None:
        seen, key = 0, idempotency_key(dump_model(sent.model))
        stored = models.create_model(current_service(), g.key, sent.model, key)
    else:
        seen = request.form.get("compared_with", latest.version, type=int)
        if sent.changes and not ("compared_with" in request.form and seen == latest.version):
            return _upload_page(sent, latest)
        stored = models.save_changed_model(current_service(), g.key, latest.id, sent.model, seen)
    flash_saved(stored, seen, "Check below that it was read as you meant.")
    return redirect(address("models.show_model", model_id=stored.id), 303)


def _upload_page(sent: Upload | None, latest: models.StoredModel | None) -> Response:
    """The form or its preview, with what others have changed since the user last saw the model."""
    status, seen, since = sent.status if sent else 200, None, []
    if latest:
        seen = request.values.get("latest_version", latest.version, type=int)
        since = changes_since(seen, latest)
        if sent and sent.model and request.form.get("compared_with", seen, type=int) != latest.version:
            status = StaleVersionError.status
    return render("upload.html", status, stored=latest, upload=sent, labels=LABELS, seen=seen, since=since)


@blueprint.post("/<model_id>/archive")
def archive(model_id: str) -> Response:
    """Archives the model and returns to its page."""
    models.archive_model(current_service(), g.key, model_id)
    return redirect(address("models.show_model", model_id=model_id), 303)


@blueprint.get("/<model_id>/download.<any(xlsx, json):format>")
def download(model_id: str, format: str) -> Response:
    """Sends a version as a workbook or as JSON."""
    stored, model = wanted_version(model_id)
    return _model_file(model, format, download_name(model.name or "model", f"-v{stored.version}.{format}"))


@blueprint.get("/example.xlsx")
def example() -> Response:
    """Sends the example hub's workbook, for a new user to type over."""
    return _model_file(hubasp.load(HUB), "xlsx", "example-hub.xlsx")


def _model_file(model: Model, format: str, name: str) -> Response:
    """Writes the model as a file to download, under `name`."""
    if format == "xlsx":
        return attachment(write_workbook(model), EXPORT_FORMATS["xlsx"].media_type, name)
    return attachment(
        json.dumps(dump_model(model), ensure_ascii=False, indent=2).encode(), "application/json", name
    )
