"""The Flask application."""

from io import BytesIO

from flask import Flask, Request, request
from flask.typing import ResponseReturnValue

from hubasp.validation.limits import MAX_FILE_BYTES
from service import api, console
from service.context import Service
from service.runtime.proxy import behind_proxies
from service.runtime.request_times import RequestTimes
from service.runtime.web import in_turn, read_body
from service.runtime.work_queue import WorkQueue

_MULTIPART_ROOM = 64 * 2**10
_SMALL_FORM_BYTES = 64 * 2**10
# The API's routes join the work queue by themselves, after they have checked the key.
_NOT_QUEUED_HERE = ("api_", "console.access.", "console_assets.", "swagger_ui")


class _Request(Request):
    def _get_file_stream(self, *_: object, **__: object) -> BytesIO:
        """Keep an upload in memory. It is read whole in any case, and so needs no temporary folder."""
        return BytesIO()

    def _load_form_data(self) -> None:
        """Parse a large form in the work queue. The console needs its token before any view is called."""
        if "form" not in vars(self) and len(read_body()) > _SMALL_FORM_BYTES:
            in_turn(super()._load_form_data, may_refuse=False)  # a refusal needs the form, to hand it back
        else:
            super()._load_form_data()


class _App(Flask):
    request_class = _Request

    def dispatch_request(self) -> ResponseReturnValue:
        """Call the view in the work queue, so that a new page can starve no other request."""
        if request.endpoint is None or request.endpoint.startswith(_NOT_QUEUED_HERE):
            return super().dispatch_request()
        return in_turn(super().dispatch_request)


def create_app(service: Service, request_times: RequestTimes | None = None) -> Flask:
    """Build the API and the console of one process on `service`."""
    app = _App("service", static_folder=None)
    app.url_map.strict_slashes = False
    app.extensions["hubasp"] = service
    app.extensions["request_times"] = request_times or RequestTimes()
    app.extensions["work_queue"] = work_queue = WorkQueue()
    service.db.before_write = work_queue.before_write
    app.config["MAX_CONTENT_LENGTH"] = MAX_FILE_BYTES + _MULTIPART_ROOM
    if hops := service.settings.proxies:
        app.wsgi_app = behind_proxies(app.wsgi_app, hops)  # type: ignore[method-assign,assignment]
    api.init_app(app)
    console.init_app(app)
    return app
