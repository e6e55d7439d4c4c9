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
    """The file's address, with a digest of its content so that browsers may cache it for good."""
    return url_for("console_assets.serve", name=name, v=_digest(name))


@blueprint.get("/favicon.ico")
def favicon() -> Response:
    """Serves the icon to pages that name none, such as /docs."""
    return serve("icon.svg")


@blueprint.get(f"/assets/<any{tuple(_KINDS)}:name>")
def serve(name: str) -> Response:
    """Sends a file, compressed if the browser accepts that."""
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
    """Joins the parts of a file: those shared with the reports, and then the console's."""
    parts = b"".join((_STATIC / part).read_bytes() for part in _PARTS.get(name, (name,)))
    return _KINDS[name][1]().encode() + parts


@cache
def _packed(name: str) -> bytes:
    return gzip.compress(_content(name), compresslevel=6)


@cache
def _digest(name: str) -> str:
    return hashlib.sha256(_content(name)).hexdigest()[:12]
