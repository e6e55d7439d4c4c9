"""Refusals and errors as pages. The API keeps its own, in JSON."""

import logging
from contextlib import suppress
from http import HTTPStatus

from flask import Blueprint, Response, current_app, g, request
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from hubasp.validation import limits
from hubasp.validation.errors import HubaspError, InputError
from service.console import refusals
from service.console.pages import add_security_headers, render
from service.console.refusals import Refusal
from service.errors import ServiceError, SlowClientError

log = logging.getLogger(__name__)
_SHOWN_IN_THE_FORM = (409, 412, 413, 422, 429)  # after any other, drawing the form would fail too


def register(console: Blueprint) -> None:
    """Makes the console answer every error with a page."""
    console.register_error_handler(Exception, _explain)
    console.before_app_request(_unknown_page)


def _explain(error: Exception) -> Response:
    """Says what went wrong. A form that was sent from one of our pages comes back with it."""
    refusal = _refusal(error)
    was_sent = (request.method == "POST" or "refusal" in g) and not isinstance(error, SlowClientError)
    if not was_sent or request.endpoint == "console.access.sign_in" or refusals.is_from_another_site():
        return render("failure.html", refusal=refusal)
    if isinstance(error, RequestEntityTooLarge) and g.get("key"):
        refusals.read_fields_without_files()
    can_draw_form = refusals.has_form_page() and g.get("key") and "refusal" not in g
    if can_draw_form and refusal.status in _SHOWN_IN_THE_FORM:
        refusals.show_form_again(refusal)
        with suppress(HTTPException, HubaspError):  # then the form's own page is refused too
            request.form  # noqa: B018 (raises if it could not be read)
            return current_app.make_response(current_app.dispatch_request())
    return refusals.holding_page(refusal)


def _refusal(error: Exception) -> Refusal:
    """The status and the sentences for an error. An unexpected one is logged."""
    match error:
        case RequestEntityTooLarge():
            return Refusal(413, f"The limit is {limits.MAX_FILE_BYTES // 2**20} MiB. Send a smaller file.")
        case HTTPException():
            return Refusal(error.code or 500, str(error.description))
        case ServiceError():
            return Refusal(error.status, str(error))
        case InputError():
            return Refusal(422, *(fault.detail for fault in error.faults))
    log.error("A console page failed", exc_info=error)
    return Refusal(500, "The fault is ours, and it is in the service’s log. Try again.")


def _unknown_page() -> Response | None:
    """A browser that strays outside the API gets a page with a way back."""
    from_browser = "text/html" in request.accept_mimetypes.values() and not request.path.startswith("/v1")
    if from_browser and getattr(request.routing_exception, "code", None) == HTTPStatus.NOT_FOUND:
        return add_security_headers(render("failure.html", refusal=Refusal(404, "No page has this address.")))
    return None
