"""A form that is refused comes back as it was typed, and says that nothing was stored.

If the form's address also answers GET, the view is run as for a GET, which stores nothing, and draws its
fields from `request.form`. Where that cannot be done, a plain page holds the entries and the files, with a
button that sends them on.
"""

from contextlib import suppress
from http import HTTPStatus
from io import BytesIO

from flask import Response, g, request
from werkzeug.datastructures import ImmutableMultiDict
from werkzeug.exceptions import HTTPException
from werkzeug.formparser import FormDataParser
from werkzeug.wsgi import get_input_stream

from hubasp.validation.errors import HubaspError
from hubasp.validation.limits import MAX_FILE_BYTES
from service.console.carried_files import KEPT_FILE, keep_files
from service.console.pages import STRANGER_BYTES, STRANGER_FIELDS, render

KEY_FIELD, RETURN_FIELD = "sign_in_key", "return_to_form"
# What each form without a page does, by the end of its address. The user reads this before sending it.
ACTIONS = {
    "again": "Start the schedule again",
    "archive": "Archive the model",
    "cancel": "Cancel the search",
    "example": "Schedule the example plant",
    "example-crew": "Schedule the example crew",
    "plan.json": "Download the arrangement",
    "selection": "Choose the solution",
    "sign-out": "Sign out",
    "stop": "Stop the search",
}
_NEVER_KEPT = ("csrf_token", KEY_FIELD, RETURN_FIELD, KEPT_FILE)
_MOST_SKIPPED_BYTES = 4 * MAX_FILE_BYTES
_TITLES = {
    401: "Your session has ended",
    403: "Your key may not do this",
    404: "There is nothing here",
    413: "That is too large",
    429: "The queue is full",
    500: "Something went wrong",
    503: "The service is not available",
}


class Refusal:
    """Why a request was not carried out, in sentences for the user."""

    def __init__(self, status: int, *sentences: str) -> None:
        self.status, self.sentences = status, sentences
        self.title = _TITLES.get(status, "That did not work")


def has_form_page() -> bool:
    """Whether the view that got the form can also draw it."""
    return bool(request.url_rule and "GET" in (request.url_rule.methods or ()))


def show_form_again(refusal: Refusal) -> None:
    """Turns the request into a GET that still has its fields. The layout shows the refusal."""
    g.refusal, request.method = refusal, "GET"


def is_from_another_site() -> bool:
    """Whether the browser says that another site sent the form. No page can change these headers."""
    if site := request.headers.get("Sec-Fetch-Site"):
        return site not in ("same-origin", "none")
    return request.origin is not None and request.origin.partition("://")[2] != request.host


def holding_page(refusal: Refusal) -> Response:
    """The page that holds a refused form until it can be sent on."""
    entries, files, lost = list[tuple[str, str]](), list[tuple[str, str]](), list[str]()
    with suppress(HTTPException, HubaspError):  # it is too large, or did not arrive whole
        entries = [entry for entry in request.form.items(multi=True) if entry[0] not in _NEVER_KEPT]
        files, lost = keep_files(MAX_FILE_BYTES if g.get("signed_in") else STRANGER_BYTES)
    is_held = "form" in vars(request) and (g.get("signed_in") or len(entries) <= STRANGER_FIELDS)
    return render(
        "held_form.html",
        refusal.status,
        refusal=refusal,
        entries=entries if is_held else None,
        files=files,
        lost=lost,
        action=None
        if has_form_page()
        else ACTIONS.get(request.path.rstrip("/").rpartition("/")[2], "Send it again"),
        asks_for_key=refusal.status in (HTTPStatus.UNAUTHORIZED, HTTPStatus.FORBIDDEN),
    )


def read_fields_without_files() -> None:
    """Fills `request.form` from a body that is too large, by dropping its files as they arrive."""
    size = request.content_length or 0
    if request.mimetype != "multipart/form-data" or "form" in vars(request) or size > _MOST_SKIPPED_BYTES:
        return
    parser = FormDataParser(lambda *_, **__: _Drain(), 2**20, max_form_parts=request.max_form_parts)
    if size > (request.max_content_length or 0):  # so nothing has been read yet
        with suppress(HTTPException):
            body = get_input_stream(request.environ)
            fields = parser.parse(body, request.mimetype, size, request.mimetype_params)[1]
            request.form, request.files = ImmutableMultiDict(fields), ImmutableMultiDict()


class _Drain(BytesIO):
    def write(self, _: object, /) -> int:
        return 0
