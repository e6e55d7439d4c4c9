"""Gives each request an id, a line in the log and a place in the metrics."""

import logging
import re
import time
from secrets import token_hex

from flask import Flask, Request, Response, g, request

from service.runtime import logs
from service.runtime.web import current_request_times

_SAFE_ID = re.compile(r"[\w.:-]{1,100}", re.ASCII)
_UUID = re.compile(r"[0-9a-fA-F-]{36}")
_PROBES = ("/healthz", "/readyz", "/metrics")
log = logging.getLogger(__name__)


def init_app(app: Flask) -> None:
    """Observe every request that `app` gets."""
    app.before_request(_begin)
    app.after_request(_end)


def _begin() -> None:
    """Start the clock, and take the caller's request id or make one."""
    given = request.environ.get("HTTP_X_REQUEST_ID", "")
    logs.request_id.set(given if _SAFE_ID.fullmatch(given) else token_hex(8))
    g.began = time.perf_counter()


def _end(response: Response) -> Response:
    """Record the request in the metrics and the log, and put its id in the response."""
    seconds = time.perf_counter() - g.began
    seen: Request = request._get_current_object()  # type: ignore[attr-defined]
    # Only the route's pattern is recorded: a path or a query may hold a secret, and has no bound.
    method, route = (seen.method, seen.url_rule.rule) if seen.url_rule else ("other", "unknown")
    current_request_times().observe((method, route, str(response.status_code)), seconds)
    facts = {"method": method, "route": route, "status": response.status_code, "ms": round(seconds * 1000, 1)}
    for name, value in (seen.view_args or {}).items():
        if name.endswith("_id") and _UUID.fullmatch(str(value)):
            facts[name] = value
    log.log(logging.DEBUG if route in _PROBES else logging.INFO, "Request", extra=facts | g.get("logged", {}))
    response.headers.add("X-Request-ID", logs.request_id.get())
    return response
