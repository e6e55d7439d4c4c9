"""The scripts, the stylesheets and the icon, under addresses that change with their content."""

import gzip
import hashlib
from collections.abc import Callable
from functools import cache
from pathlib import Path

from flask import Blueprint, Response, request, url_for

from hubasp.reports.charts import assets as shared

blueprint = Blueprint("console_assets", __name__)
_STATIC = Path(__file__).with_name("static")
# The media type, and the shared part that goes before the console's own files.
_KINDS: dict[str, tuple[str, Callable[[], str]]] = {
    "console.js": ("text/javascript", shared.script),
    "console.css": ("text/css", shared.stylesheet),
    "editing.js": ("text/javascript", str),
    "editing.css": ("text/css", str),
    "icon.svg": ("image/svg+xml", str),
}
# Those that are joined from several files.
_PARTS = {
    "console.js": ["console.js", "forms.js"],
    "editing.js": [f"editing/{name}.js" for name in ("sending", "rearrange", "draft", "grid", "model")],
    "editing.css": ["editing/rearrange.css", "editing/model.css"],
}


def asset_url(name: str) -> str:
    return url_for("console_assets.serve", name=name, v=_digest(name))


@blueprint.get("/favicon.ico")
def favicon() -> Response:
    """Browsers ask for this on pages that name no icon, such as /docs."""
    return serve("icon.svg")


@blueprint.get(f"/assets/<any{tuple(_KINDS)}:name>")
def serve(name: str) -> Response:
    packed = request.accept_encodings["gzip"] > 0
    response = Response(_packed(name) if packed else _content(name), mimetype=_KINDS[name][0])
    if packed:
        response.content_encoding = "gzip"
    current = request.args.get("v") == _digest(name)
    response.headers["Cache-Control"] = "public, max-age=31536000, immutable" if current else "no-cache"
    response.headers["X-Content-Type-Options"] = "nosniff"
    response.vary.add("Accept-Encoding")
    return response


@cache
def _content(name: str) -> bytes:
    own = b"".join((_STATIC / part).read_bytes() for part in _PARTS.get(name, (name,)))
    return _KINDS[name][1]().encode() + own


@cache
def _packed(name: str) -> bytes:
    return gzip.compress(_content(name), compresslevel=6)


@cache
def _digest(name: str) -> str:
    return hashlib.sha256(_content(name)).hexdigest()[:12]
