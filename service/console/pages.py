"""What every page needs: the templates and the security headers."""

import re
from datetime import UTC, datetime, tzinfo
from functools import cache
from io import BytesIO
from typing import Any
from uuid import uuid4

from flask import Response, current_app, g, get_flashed_messages, request, send_file, url_for
from flask_wtf.csrf import generate_csrf
from jinja2 import Environment

from hubasp.model.types import DAYS
from hubasp.reports.charts.rendering import make_environment
from hubasp.shop.checker.objectives import OBJECTIVES, usual_objectives
from hubasp.validation.errors import printable
from hubasp.validation.limits import MAX_FILE_BYTES
from service.console.assets import asset_url
from service.runtime.web import RETRY_HEADERS, current_service
from service.store import keys
from service.store.plans import StoredPlan
from service.store.schedules import StoredSchedule

# All that someone who is not signed in may have the service read of a form, and show again.
STRANGER_BYTES, STRANGER_FIELDS = 512 * 2**10, 5_000
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def signing_secret() -> str:
    """The secret that signs cookies. It is read on first use, so the app can start without its database."""
    if not current_app.secret_key:
        current_app.secret_key = keys.session_secret(current_service())
    return str(current_app.secret_key)


def render(template: str, status: int = 200, **values: Any) -> Response:
    """Renders a page. If it shows a refusal, it has the refusal's status."""
    refusal = values.pop("refusal", g.get("refusal"))
    page = _environment().get_template(template).render(key=g.get("key"), refusal=refusal, **values)
    status = refusal.status if refusal else status
    return Response(printable(page), status, RETRY_HEADERS.get(status), "text/html")


def address(endpoint: str, **values: Any) -> str:
    """The path of one of the console's views."""
    return url_for(f"console.{endpoint}", **values)


def attachment(content: bytes, media_type: str, name: str) -> Response:
    """An answer that the browser saves as a file."""
    response = send_file(BytesIO(content), media_type, as_attachment=True, download_name=name)
    response.content_type = media_type  # as it is given, with no second charset
    return response


def add_security_headers(response: Response) -> Response:
    """Forbids other sites' files, framing and caching."""
    response.headers.update(_HEADERS)
    return response


def plan_title(plan: StoredPlan) -> str:
    """The plan's reference, or else the start of its id."""
    return plan.reference or f"Plan {plan.id[:8]}"


def schedule_title(job: StoredSchedule) -> str:
    """The schedule's reference, or else its shop's name, or else the start of its id."""
    return job.reference or job.shop_name or f"Schedule {job.id[:8]}"


def model_title(model_id: str, name: str | None) -> str:
    """The model's name, or else the start of its id."""
    return name or f"Model {model_id[:8]}"


def download_name(title: str, ending: str) -> str:
    """Makes a file name of a title's letters and digits, so that it is safe in a header and on any disk."""
    return ("-".join(re.findall(r"\w+(?:\.[0-9]+)?", title))[:60] or "hubasp") + ending


@cache
def _environment() -> Environment:
    """The reports' template environment, with the console's templates, functions and filters."""
    environment = make_environment("service.console")
    environment.globals.update(
        address=address,
        asset_url=asset_url,
        csrf_token=generate_csrf,
        flashes=get_flashed_messages,
        http=request,
        model_title=model_title,
        plan_title=plan_title,
        schedule_title=schedule_title,
        usual_objectives=usual_objectives,
        form_id=lambda: request.form.get("form_id") or uuid4(),
        can_sign=lambda: bool(current_app.secret_key),
        MAX_FILE_BYTES=MAX_FILE_BYTES,
        STRANGER_BYTES=STRANGER_BYTES,
        STRANGER_FIELDS=STRANGER_FIELDS,
        DAYS=DAYS,
        SHOP_OBJECTIVES=OBJECTIVES,
    )
    environment.filters.update(moment=_moment, sentence=_sentence, look_up=lambda id_, table: table[id_])
    return environment


def _sentence(message: str) -> str:
    """Gives a message a capital letter and a full stop."""
    return message[:1].upper() + message[1:] + ("" if message.endswith((".", "?")) else ".")


def _moment(instant: datetime | str, zone: tzinfo | None = None) -> str:
    """Writes an instant with the name of its zone: the plant's if that is given, and else UTC."""
    parsed = datetime.fromisoformat(instant) if isinstance(instant, str) else instant
    return f"{parsed.astimezone(zone or UTC):%Y-%m-%d %H:%M %Z}"
