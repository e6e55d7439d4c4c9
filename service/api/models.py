"""/v1/models"""

import json
from dataclasses import replace
from typing import Any

from flask import Response, g, request

from hubasp.examples import HUB
from hubasp.formats.reading import Reading
from hubasp.model import Model, dump_model
from hubasp.model.schema import ModelSchema
from hubasp.plans.analysis import analyse, find_warnings, outline
from hubasp.plans.evaluation import EvaluationRequestSchema, evaluate_document
from hubasp.validation.errors import InputError, TooLargeError
from hubasp.validation.fields import Flag, StrictSchema, Whole
from service.api import inputs, problems, schemas
from service.api.preview_schemas import PreviewSchema
from service.api.routing import Routes, caller, json_response
from service.errors import StaleVersionError
from service.runtime.web import current_service
from service.store import models
from service.store.paging import Page
from service.versions.file_scope import FileScope, scope_of
from service.versions.keeping import NextVersion

routes = Routes("models", "What is to be assembled, and the shop that does it.")
_MODEL_OR_FILE = {
    "application/json": {"schema": ModelSchema, "example": json.loads(HUB.read_bytes())},
    "multipart/form-data": {"schema": inputs.UploadSchema},
}


class VersionQuerySchema(StrictSchema):
    version = Whole(1, metadata={"description": "The latest, if absent."})


class ModelsQuerySchema(schemas.PageQuerySchema):
    archived = Flag(metadata={"description": "List the archived models instead."})


@routes.add(
    "POST /v1/models",
    "planner",
    schemas.StoredModelSchema,
    status=201,
    body=_MODEL_OR_FILE,
    headers=inputs.IDEMPOTENCY_KEY,
)
def create_model() -> Response:
    """Store a model, from JSON or from a file in any readable format"""
    model = inputs.read_model_body()
    stored = models.create_model(current_service(), caller(), model, inputs.read_idempotency_key())
    g.logged["model_id"] = stored.id
    return json_response(stored, 201, _etag(stored) | {"Location": f"/v1/models/{stored.id}"})


@routes.add("POST /v1/models/preview", "planner", PreviewSchema, body=_MODEL_OR_FILE)
def preview_model() -> Response:
    """See how a file is read, without storing it. A refusal has the `reading` too, as far as it got"""
    reading = Reading()
    try:
        model = inputs.read_model_body(reading)
    except TooLargeError:
        raise
    except InputError as error:
        errors = [{"pointer": fault.pointer, "detail": fault.detail} for fault in error.faults]
        return problems.problem(422, errors[0]["detail"], errors=errors, reading=reading.to_list())
    return json_response(outline(model) | {"warnings": find_warnings(model), "reading": reading.to_list()})


@routes.add("GET /v1/models", "viewer", schemas.page_of(schemas.StoredModelSchema), query=ModelsQuerySchema)
def list_models(**query: Any) -> Page[models.StoredModel]:
    """List models, newest first"""
    return models.list_models(current_service(), **query)


@routes.add("GET /v1/models/<model_id>", "viewer", schemas.WholeModelSchema, query=VersionQuerySchema)
def get_model(model_id: str, version: int | None = None) -> Response:
    """Read a model"""
    stored, model = models.read_version(current_service(), model_id, version)
    return json_response(vars(stored) | {"model": dump_model(model)}, headers=_etag(stored))


@routes.add(
    "PUT /v1/models/<model_id>",
    "planner",
    schemas.StoredModelSchema,
    body=_MODEL_OR_FILE,
    headers={"If-Match": "The `ETag` of the version that you changed."},
    problems=(409, 412),
)
def update_model(model_id: str) -> Response:
    """Store a new version; earlier ones stay as they are. What a table has no place for is kept"""
    reading = Reading()
    model, wanted = inputs.read_model_body(reading), inputs.read_if_match()
    if reading.document is None:  # the body is the model itself
        stored = models.update_model(current_service(), caller(), model_id, model, wanted)
    else:
        scope = scope_of(reading, [name for name, text in request.form.items() if text])
        stored = _update_from_file(model_id, model, scope, wanted)
    return json_response(stored, headers=_etag(stored))


def _update_from_file(
    model_id: str, model: Model, scope: FileScope, wanted: set[int] | None
) -> models.StoredModel:
    """Stores the file with the rest of the latest version. The answer's warnings say what was kept."""
    while True:
        latest, earlier = models.read_version(current_service(), model_id)
        version = NextVersion(earlier, model, scope)
        allowed = {latest.version} if wanted is None else wanted & {latest.version}
        try:
            stored = models.update_model(current_service(), caller(), model_id, version.model, allowed)
        except StaleVersionError:
            if wanted is None:
                continue  # a version came in between, and that is the one to keep from
            raise
        kept = f"Kept from version {latest.version}, since the file has no place for it: {version.kept}."
        return replace(stored, warnings=[*stored.warnings, kept]) if version.kept else stored


@routes.add("DELETE /v1/models/<model_id>", "admin", None, status=204)
def archive_model(model_id: str) -> Response:
    """Archive a model; it and its plans stay readable"""
    models.archive_model(current_service(), caller(), model_id)
    return Response(status=204)


@routes.add(
    "GET /v1/models/<model_id>/analysis",
    "viewer",
    {"application/json": {"schema": {"type": "object"}}},
    query=VersionQuerySchema,
)
def analyse_model(model_id: str, version: int | None = None) -> dict[str, Any]:
    """What `hubasp check` says: counts, levels, weights, key processes and warnings"""
    return analyse(models.read_version(current_service(), model_id, version)[1])


@routes.add(
    "POST /v1/models/<model_id>/evaluate",
    "viewer",
    schemas.EvaluationSchema,
    query=VersionQuerySchema,
    body=EvaluationRequestSchema,
)
def evaluate_plan(model_id: str, version: int | None = None) -> dict[str, Any]:
    """Score a given plan, also one that breaks rules"""
    _, model = models.read_version(current_service(), model_id, version)
    return evaluate_document(model, inputs.read_json()).to_dict()


def _etag(stored: models.StoredModel) -> dict[str, str]:
    return {"ETag": f'"{stored.version}"'}
