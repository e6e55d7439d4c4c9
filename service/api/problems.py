"""Every error as RFC 9457 `application/problem+json`."""

import logging
from http import HTTPStatus
from typing import Any

from flask import Flask, Response, request
from gunicorn.http.errors import ParseException
from werkzeug.exceptions import HTTPException

from hubasp.validation.errors import InputError, TooLargeError
from hubasp.validation.limits import MAX_FILE_BYTES
from service.errors import ServiceError
from service.runtime.json_output import to_json
from service.runtime.logs import driver_words
from service.runtime.web import RETRY_HEADERS

MEDIA_TYPE = "application/problem+json"
_HEADERS = RETRY_HEADERS | {401: {"WWW-Authenticate": "Bearer"}}
_DETAILS = {
    404: "No route has this path; /docs lists them.",
    405: "This path does not take this method; the Allow header lists those that it takes.",
    413: f"The body is past the limit of {MAX_FILE_BYTES // 2**20} MiB; send a smaller one.",
    500: "This is a fault in hubasp. Its log has the cause, under this answer's X-Request-ID.",
}
log = logging.getLogger(__name__)


def init_app(app: Flask) -> None:
    """Have `app` answer every error with a problem document."""
    app.register_error_handler(InputError, _bad_input)
    app.register_error_handler(ServiceError, _refused)
    app.register_error_handler(HTTPException, _http_error)
    app.register_error_handler(
        ParseException, lambda _: problem(400, "The body's chunks are not well formed.")
    )


def problem(status: int, detail: str, **more: Any) -> Response:
    """Build an error response. `more` are further members of its JSON body."""
    body = {"type": "about:blank", "title": HTTPStatus(status).phrase, "status": status, "detail": detail}
    return Response(to_json(body | more), status, _HEADERS.get(status), content_type=MEDIA_TYPE)


def _bad_input(error: InputError) -> Response:
    """Answer 422, or 413 for input that is too large, and list every fault."""
    errors = [{"pointer": fault.pointer, "detail": fault.detail} for fault in error.faults]
    detail = errors[0]["detail"] + (f" (and {len(errors) - 1:,} more in `errors`)" if errors[1:] else "")
    return problem(413 if isinstance(error, TooLargeError) else 422, detail, errors=errors)


def _refused(error: ServiceError) -> Response:
    """Answer with the error's status, and log it if the cause is on the service's side."""
    if error.status >= 500:
        log.warning(error, extra={"cause": driver_words(error), "route": request.url_rule})
    return problem(error.status, str(error))


def _http_error(error: HTTPException) -> Response:
    """Answer an error that Flask has raised, such as for an unknown path, and keep its headers."""
    status = error.code or 500
    response = problem(status, _DETAILS.get(status) or str(error.description))
    response.headers.extend((name, value) for name, value in error.get_headers() if name != "Content-Type")
    return response
