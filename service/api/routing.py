"""One decorator that guards a route, reads its query, writes its answer and documents it."""

import re
from collections.abc import Callable, Mapping
from functools import wraps
from typing import Any

from flask import Response, g, request
from flask_smorest import Blueprint
from marshmallow import Schema

from hubasp.reports.exports import ExportFile
from service.api.inputs import read_query
from service.errors import UnauthorizedError
from service.runtime.json_output import to_json
from service.runtime.web import current_service, in_turn
from service.store.keys import Key, authenticate

View = Callable[..., Any]
ANY_FILE = {"*/*": {"schema": {"type": "string", "format": "binary"}}}
PROBLEMS = {
    400: "The request is not well-formed HTTP.",
    401: "The key is missing, unknown or revoked.",
    403: "The key's role is too low.",
    404: "There is no such thing.",
    408: "The body stalled, or came too slowly.",
    409: "The thing's state does not allow this.",
    412: "The model has changed since it was read.",
    413: "The body is past its limit.",
    422: "The input has faults; `errors` lists them all.",
    429: "The queue is full; see `Retry-After`.",
    503: "The database cannot be used just now, or too many heavy requests are waiting; see `Retry-After`.",
}


class Routes:
    """A group of routes, which OpenAPI shows under one tag."""

    def __init__(self, name: str, description: str) -> None:
        self.blueprint = Blueprint(f"api_{name}", __name__, description=description)
        self.tag = name

    def add(
        self,
        line: str,
        role: str | None,
        answer: type[Schema] | Mapping[str, Any] | None,
        *,
        status: int = 200,
        query: type[Schema] | None = None,
        body: type[Schema] | Mapping[str, Any] | None = None,
        headers: Mapping[str, str] | None = None,
        problems: tuple[int, ...] = (),
        quick: bool = False,
    ) -> Callable[[View], View]:
        """Return a decorator that makes a view the route `line`, such as "GET /v1/plans".

        `role` is the lowest that may call it; None is anyone. The view gets the path's and the query's values
        by name, and returns data or a `Response`. `answer` and `body` are a JSON schema, or OpenAPI's content
        by media type. A `quick` route always costs little, and passes the work queue.
        """
        method, path = line.split()
        query_schema = query() if query else None
        refusals = {
            *problems,
            *((401, 503) if role else ()),
            *((403,) if role not in (None, "viewer") else ()),
            *((404,) if "<" in path else ()),
            *((400, 408, 413, 422) if body else ()),
            *((422,) if query else ()),
        }
        parameters: list[dict[str, Any]] = [{"in": "query", "schema": query}] if query else []
        for name, about in (headers or {}).items():
            parameters.append(
                {"in": "header", "name": name, "description": about, "schema": {"type": "string"}}
            )
        document: dict[str, Any] = {
            "parameters": parameters,
            "responses": {str(status): {"description": "Done.", "content": _content(answer)}}
            | {str(code): f"Problem{code}" for code in sorted(refusals)},
            "security": [{"key": []}] if role else [],
        }
        if role:
            document["x-role"] = role
        if body:
            document["requestBody"] = {"required": True, "content": _content(body)}

        def register(view: View) -> View:
            """Add the view to the blueprint, with its checks and its description."""

            @wraps(view)
            def guarded(**arguments: Any) -> Response:
                """Check the key and the query, and then call the view."""
                if role:
                    _admit(role)
                if query_schema:
                    arguments |= read_query(query_schema)

                def respond() -> Response:
                    result = view(**arguments)
                    return result if isinstance(result, Response) else json_response(result, status)

                return respond() if quick else in_turn(respond)

            # What `Blueprint.doc` would store, without the wrapper that it adds to every call.
            guarded._apidoc = {"manual_doc": document | {"operationId": view.__name__}}  # type: ignore[attr-defined]
            self.blueprint.add_url_rule(
                path,
                view_func=guarded,
                methods=[method],
                tags=[self.tag],
                parameters=[_path_parameter(name) for name in re.findall(r"<(\w+)>", path)],
            )
            return view

        return register


def caller() -> Key:
    """Return the key that this request was made with."""
    key: Key = g.key
    return key


def json_response(data: object, status: int = 200, headers: Mapping[str, str] | None = None) -> Response:
    """Answer with `data` as JSON. A `Location` starts at the service's root, and gets the proxy's prefix."""
    response = Response(to_json(data), status, headers, content_type="application/json")
    if headers and "Location" in headers:
        response.location = request.script_root + headers["Location"]
    return response


def file_response(file: ExportFile) -> Response:
    """Answer with an export, as a file to download."""
    headers = {"Content-Disposition": f'attachment; filename="{file.filename}"'}
    return Response(file.content, headers=headers, content_type=file.media_type)


def _admit(role: str) -> None:
    """Refuse the request unless it has a valid key of at least this role."""
    scheme, _, token = request.environ.get("HTTP_AUTHORIZATION", "").partition(" ")
    if scheme.lower() != "bearer" or not token.strip():
        raise UnauthorizedError("Send an API key in the header `Authorization: Bearer KEY`.")
    if not (key := authenticate(current_service(), token.strip())):
        raise UnauthorizedError("This API key is unknown or revoked; `hubasp keys create` makes a new one.")
    g.key, g.logged = key, {"key": key.name}
    key.require(role)


def _content(described: type[Schema] | Mapping[str, Any] | None) -> Mapping[str, Any]:
    """Describe a body as OpenAPI's content by media type. A schema stands for JSON."""
    if described is None or isinstance(described, Mapping):
        return described or {}
    return {"application/json": {"schema": described}}


def _path_parameter(name: str) -> dict[str, Any]:
    """Describe a part of a path for OpenAPI. Each is a UUID, except a solution's `which`."""
    which = {"pattern": "^([1-9][0-9]*|recommended|selected)$", "example": "recommended"}
    return {
        "in": "path",
        "name": name,
        "schema": {"type": "string"} | (which if name == "which" else {"format": "uuid"}),
    }
