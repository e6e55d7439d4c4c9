"""Refusals and errors as pages. The API keeps its own, in JSON."""

import logging
from http import HTTPStatus

from flask import Blueprint, Response, request
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from hubasp.validation import limits
from hubasp.validation.errors import InputError
from service.console.pages import add_security_headers, render
from service.errors import ServiceError
from service.runtime.web import RETRY_HEADERS

log = logging.getLogger(__name__)
_TITLES = {
    403: "Your key may not do this",
    404: "There is nothing here",
    413: "That is too large",
    429: "The queue is full",
    500: "Something went wrong",
    503: "The service is not available",
}


def register(console: Blueprint) -> None:
    console.register_error_handler(Exception, _explain)
    console.before_app_request(_unknown_page)


def _explain(error: Exception) -> Response:
    match error:
        case RequestEntityTooLarge():
            return _page(413, f"The limit is {limits.MAX_FILE_BYTES // 2**20} MiB. Send a smaller file.")
        case HTTPException():
            return _page(error.code or 500, str(error.description))
        case ServiceError():
            return _page(error.status, str(error))
        case InputError():
            return _page(422, *(fault.detail for fault in error.faults))
    log.error("A console page failed", exc_info=error)
    return _page(500, "The fault is ours, and it is in the service’s log. Try again.")


def _unknown_page() -> Response | None:
    """A browser that strays outside the API gets a page with a way back."""
    from_browser = "text/html" in request.accept_mimetypes.values() and not request.path.startswith("/v1")
    if from_browser and getattr(request.routing_exception, "code", None) == HTTPStatus.NOT_FOUND:
        return add_security_headers(_page(404, "No page has this address."))
    return None


def _page(status: int, *sentences: str) -> Response:
    page = render("failure.html", status, title=_TITLES.get(status, "That did not work"), sentences=sentences)
    page.headers.update(RETRY_HEADERS.get(status, {}))
    return page
