"""The Flask application."""

from io import BytesIO

from flask import Flask, Request

from hubasp.validation.limits import MAX_FILE_BYTES
from service import api, console
from service.context import Service
from service.runtime.proxy import behind_proxies
from service.runtime.request_times import RequestTimes

_MULTIPART_ROOM = 64 * 2**10


class _Request(Request):
    def _get_file_stream(self, *_: object, **__: object) -> BytesIO:
        """An upload is read whole in any case. In memory, it needs no temporary folder with room in it."""
        return BytesIO()


def create_app(service: Service, request_times: RequestTimes | None = None) -> Flask:
    app = Flask("service", static_folder=None)
    app.request_class = _Request
    app.url_map.strict_slashes = False
    app.extensions["hubasp"] = service
    app.extensions["request_times"] = request_times or RequestTimes()
    app.config["MAX_CONTENT_LENGTH"] = MAX_FILE_BYTES + _MULTIPART_ROOM
    if hops := service.settings.proxies:
        app.wsgi_app = behind_proxies(app.wsgi_app, hops)  # type: ignore[method-assign,assignment]
    api.init_app(app)
    console.init_app(app)
    return app
