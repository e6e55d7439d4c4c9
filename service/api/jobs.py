"""The routes that every kind of job has."""

from typing import Any

from flask import Response, g
from marshmallow import Schema

from service.api.inputs import IDEMPOTENCY_KEY
from service.api.routing import Routes, caller, json_response
from service.runtime.web import current_service
from service.store import lifecycle
from service.store.jobs import AnyKind, StoredJob

_STOP = """Have a {0} finish now with the best so far, or as `cancelled` if there is none

A running {0} is still `running` in this answer, and ends a moment later."""


def add_job_routes(routes: Routes, kind: AnyKind, schema: type[Schema], about_get: str) -> None:
    """Add the routes that read, cancel and stop a job. `about_get` is the first one's summary in OpenAPI."""

    def get(**path: str) -> object:
        return kind.get(current_service(), path[kind.id_name])

    def cancel(**path: str) -> object:
        return lifecycle.cancel(kind, current_service(), caller(), path[kind.id_name])

    def stop(**path: str) -> object:
        return lifecycle.stop(kind, current_service(), caller(), path[kind.id_name])

    summaries = {get: about_get, cancel: f"Abandon a {kind.name}", stop: _STOP.format(kind.name)}
    for view, about in summaries.items():
        view.__name__, view.__doc__ = f"{view.__name__}_{kind.name}", about  # OpenAPI shows both
    job = f"/v1/{kind.plural}/<{kind.id_name}>"
    routes.add(f"GET {job}", "viewer", schema, quick=True)(get)
    routes.add(f"POST {job}/cancel", "planner", schema, problems=(409,), quick=True)(cancel)
    routes.add(f"POST {job}/stop", "planner", schema, problems=(409,), quick=True)(stop)


def as_submission(body: type[Schema], example: object, *problems: int) -> dict[str, Any]:
    """Return the options of `Routes.add` for a route that queues a job."""
    content = {"application/json": {"schema": body, "example": example}}
    return {"status": 202, "body": content, "headers": IDEMPOTENCY_KEY, "problems": (*problems, 429)}


def accepted(kind: AnyKind, job: StoredJob) -> Response:
    """Answer a submission with 202 and the job's address, and name the job in the log."""
    g.logged[kind.id_name] = job.id
    return json_response(job, 202, {"Location": f"/v1/{kind.plural}/{job.id}"})
