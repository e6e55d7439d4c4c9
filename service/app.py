"""The Flask application."""

from flask import Flask
from werkzeug.middleware.proxy_fix import ProxyFix

from hubasp.validation.limits import MAX_FILE_BYTES
from service import api, console
from service.context import Service

_MULTIPART_ROOM = 64 * 2**10


def create_app(service: Service) -> Flask:
    app = Flask("service", static_folder=None)
    app.url_map.strict_slashes = False
    app.extensions["hubasp"] = service
    app.config["MAX_CONTENT_LENGTH"] = MAX_FILE_BYTES + _MULTIPART_ROOM
    if hops := service.settings.proxies:
        app.wsgi_app = ProxyFix(app.wsgi_app, x_for=hops, x_proto=hops, x_host=hops)  # type: ignore[method-assign]
    api.init_app(app)
    console.init_app(app)
    return app
