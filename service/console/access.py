"""Signing in and out. The session holds a key's id, which is looked up again for every request."""

import re
from datetime import timedelta

from flask import Blueprint, Flask, Request, abort, g, redirect, request, session
from flask.sessions import SecureCookieSession, SecureCookieSessionInterface
from flask_wtf.csrf import generate_csrf, validate_csrf
from werkzeug import Response
from werkzeug.exceptions import RequestEntityTooLarge
from wtforms import ValidationError

from hubasp.validation.limits import MAX_FILE_BYTES
from service.console import refusals
from service.console.links import read_token
from service.console.pages import STRANGER_BYTES, address, render, signing_secret
from service.console.refusals import Refusal, holding_page
from service.errors import OutageError
from service.runtime.web import current_service
from service.store import keys

blueprint = Blueprint("access", __name__)
_SESSION_LIFETIME = timedelta(hours=12)
_SIGN_IN_BYTES = 64 * 2**10
_OPEN_PAGES = ("console.access.sign_in_form", "console.access.sign_in")
# A path on this server. Browsers read `//host`, `/\host` and the same with a tab inside as another one.
_LOCAL_PATH = re.compile(r"/(?![/\\])[!-~]*")
_UNKNOWN_KEY = "That key is unknown or revoked. Check that it is complete."
_STALE_SIGN_IN = "The page was out of date. Enter the key again."
_STALE = Refusal(400, "The form was out of date. Check it, and send it again.")
_RETURNED = Refusal(200, "Here is the form as you left it. Check it, and send it again.")


class _Sessions(SecureCookieSessionInterface):
    """Asks for the secret only when there is a cookie to check, so API calls never wait for it."""

    def open_session(self, app: Flask, request: Request) -> SecureCookieSession | None:
        """Reads the cookie. While the database is away, the session is empty."""
        if self.get_cookie_name(app) not in request.cookies:
            return self.session_class()
        try:
            signing_secret()
        except OutageError:  # `guard` meets it again, where it can be shown
            return self.session_class()
        return super().open_session(app, request)

    def get_cookie_secure(self, app: Flask) -> bool:
        """Marks the cookie `Secure` when the request came over HTTPS."""
        return request.is_secure

    def get_cookie_path(self, app: Flask) -> str:
        """Keeps the cookie under the service's own path, as two services may share a host name."""
        return request.script_root or "/"


def set_up_sessions(app: Flask) -> None:
    """Sets the name, the lifetime and the flags of the session cookie."""
    app.session_interface = _Sessions()
    app.config.update(
        SESSION_COOKIE_NAME="hubasp_session",
        SESSION_COOKIE_SAMESITE="Lax",
        PERMANENT_SESSION_LIFETIME=_SESSION_LIFETIME,
        WTF_CSRF_TIME_LIMIT=None,  # a form lasts as long as its session
    )


def guard() -> Response | None:
    """Finds the visitor's key before every page, and sends a stranger to sign in. Roles are checked later."""
    _limit_form(is_signed_in="key" in session)  # the cookie's word counts while the database is away
    signing_secret()
    g.key = keys.valid_key(current_service(), session["key"]) if "key" in session else None
    if g.key is None:
        session.pop("key", None)
        _limit_form(is_signed_in=False)
    if request.method == "POST":
        return _guard_form()
    if g.key or request.endpoint in _OPEN_PAGES:
        return None
    wanted = request.script_root + request.full_path.rstrip("?")
    return redirect(address("access.sign_in_form", next=wanted if request.path != "/" else None), 303)


def _limit_form(*, is_signed_in: bool) -> None:
    """Sets how large a form the visitor may send."""
    g.signed_in = is_signed_in
    request.max_form_memory_size = MAX_FILE_BYTES  # a replan has fields for every component
    if not is_signed_in:
        request.max_content_length = _SIGN_IN_BYTES if request.endpoint in _OPEN_PAGES else STRANGER_BYTES


def _guard_form() -> Response | None:
    """Lets a form through only with the token of a live session. Any other comes back unstored."""
    if not g.key and request.endpoint == "console.access.sign_out":
        return redirect(address("access.sign_in_form"), 303)
    is_fresh = _has_valid_token()
    if not is_fresh and refusals.is_from_another_site():
        abort(400, "The form came from another site, so nothing was stored.")
    if request.endpoint in _OPEN_PAGES:
        return None if is_fresh else render("sign_in.html", 400, problem=_STALE_SIGN_IN)
    if is_fresh and (token := request.form.get(refusals.KEY_FIELD, "").strip()):
        if not (key := keys.authenticate(current_service(), token)):
            return holding_page(Refusal(401, _UNKNOWN_KEY))
        _start_session(key)
    if not g.key:
        return holding_page(Refusal(401, "Sign in again to carry on."))
    if not refusals.has_form_page():
        return None if is_fresh else holding_page(_STALE)
    if refusals.RETURN_FIELD in request.form:
        refusals.show_form_again(_RETURNED)
    elif not is_fresh:
        refusals.show_form_again(_STALE)
    return None


def _has_valid_token() -> bool:
    """Whether the form has this session's CSRF token."""
    try:
        validate_csrf(request.form.get("csrf_token"))
    except ValidationError:
        return False
    except RequestEntityTooLarge:
        if g.key or request.endpoint in _OPEN_PAGES:
            raise
        return False  # the ended session is the thing to mend
    return True


@blueprint.get("/form-token")
def form_token() -> Response:
    """Gives the session's CSRF token to a script that is about to send a form."""
    return Response(generate_csrf())


@blueprint.get("/sign-in")
def sign_in_form() -> Response:
    """Asks for a key, unless the address is a valid sign-in link."""
    token = request.args.get("token")
    key_id = read_token(signing_secret(), token) if token else None
    if key_id is not None and (key := keys.valid_key(current_service(), key_id)):
        _start_session(key)
    if g.key:
        return _onward()
    if token:
        return render("sign_in.html", 401, problem="That link is no longer valid. Sign in with an API key.")
    return render("sign_in.html", problem=None)


@blueprint.post("/sign-in")
def sign_in() -> Response:
    """Starts a session if the key in the form is valid."""
    if key := keys.authenticate(current_service(), request.form.get("key", "").strip()):
        _start_session(key)
        return _onward()
    return render("sign_in.html", 401, problem=_UNKNOWN_KEY)


@blueprint.post("/sign-out")
def sign_out() -> Response:
    """Ends the session in this browser."""
    session.clear()
    return redirect(address("access.sign_in_form"), 303)


def _start_session(key: keys.Key) -> None:
    """Replaces the session with a new one for this key."""
    session.clear()  # a form token from before the sign-in must not outlive it
    session["key"], g.key = key.id, key


def _onward() -> Response:
    """Redirects to the page that was wanted before signing in, if it is on this server."""
    wanted = request.values.get("next", "")
    return redirect(wanted if _LOCAL_PATH.fullmatch(wanted) else address("plan_list.index"), 303)
