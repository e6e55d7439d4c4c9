"""Signing in and out. The session holds a key's id, which is looked up again for every request."""

import re
from datetime import timedelta

from flask import Blueprint, Flask, Request, abort, g, redirect, request, session
from flask.sessions import SecureCookieSession, SecureCookieSessionInterface
from flask_wtf.csrf import validate_csrf
from werkzeug import Response
from wtforms import ValidationError

from hubasp.validation.limits import MAX_FILE_BYTES
from service.console.links import read_token
from service.console.pages import address, render, signing_secret
from service.errors import OutageError
from service.runtime.web import current_service
from service.store import keys

blueprint = Blueprint("access", __name__)
_SESSION_LIFETIME = timedelta(hours=12)
_SIGN_IN_BYTES = 64 * 2**10  # all the memory that a stranger may have the service hold
_OPEN_PAGES = ("console.access.sign_in_form", "console.access.sign_in")
# A path on this server. Browsers read `//host`, `/\host` and the same with a tab inside as another one.
_LOCAL_PATH = re.compile(r"/(?![/\\])[!-~]*")


class _Sessions(SecureCookieSessionInterface):
    """Asks for the secret only when there is a cookie to check, so API calls never wait for it."""

    def open_session(self, app: Flask, request: Request) -> SecureCookieSession | None:
        if self.get_cookie_name(app) not in request.cookies:
            return self.session_class()
        try:
            signing_secret()
        except OutageError:  # `guard` meets it again, where it can be shown
            return self.session_class()
        return super().open_session(app, request)

    def get_cookie_secure(self, app: Flask) -> bool:
        return request.is_secure

    def get_cookie_path(self, app: Flask) -> str:
        """Two services under one host name must not take each other's cookie."""
        return request.script_root or "/"


def set_up_sessions(app: Flask) -> None:
    app.session_interface = _Sessions()
    app.config.update(
        SESSION_COOKIE_NAME="hubasp_session",
        SESSION_COOKIE_SAMESITE="Lax",
        PERMANENT_SESSION_LIFETIME=_SESSION_LIFETIME,
        WTF_CSRF_TIME_LIMIT=None,  # a form lasts as long as its session
    )


def guard() -> Response | None:
    """Runs before every page. Roles are for the service functions to check."""
    signing_secret()
    g.key = keys.valid_key(current_service(), session["key"]) if "key" in session else None
    if g.key is None and request.endpoint not in _OPEN_PAGES:
        session.pop("key", None)
        wanted = request.script_root + request.full_path.rstrip("?")
        back = wanted if request.method == "GET" and request.path != "/" else None
        return redirect(address("access.sign_in_form", next=back), 303)
    if request.method == "POST":
        if g.key:
            request.max_form_memory_size = MAX_FILE_BYTES  # a replan has fields for every component
        else:
            request.max_content_length = _SIGN_IN_BYTES
        try:
            validate_csrf(request.form.get("csrf_token"))
        except ValidationError:
            abort(400, "The form is out of date, or came from another site. Reload its page and try again.")
    return None


@blueprint.get("/sign-in")
def sign_in_form() -> Response:
    token = request.args.get("token")
    key_id = read_token(signing_secret(), token) if token else None
    if key_id is not None and (key := keys.valid_key(current_service(), key_id)):
        return _start_session(key)
    if g.key:
        return _onward()
    if token:
        return render("sign_in.html", 401, problem="That link is no longer valid. Sign in with an API key.")
    return render("sign_in.html", problem=None)


@blueprint.post("/sign-in")
def sign_in() -> Response:
    if key := keys.authenticate(current_service(), request.form.get("key", "").strip()):
        return _start_session(key)
    return render("sign_in.html", 401, problem="That key is unknown or revoked. Check that it is complete.")


@blueprint.post("/sign-out")
def sign_out() -> Response:
    session.clear()
    return redirect(address("access.sign_in_form"), 303)


def _start_session(key: keys.Key) -> Response:
    session.clear()  # a form token from before the sign-in must not outlive it
    session["key"] = key.id
    return _onward()


def _onward() -> Response:
    wanted = request.values.get("next", "")
    return redirect(wanted if _LOCAL_PATH.fullmatch(wanted) else address("plan_list.index"), 303)
