"""What the API and the console share within a request."""

from flask import current_app

from service.context import Service

RETRY_HEADERS = {429: {"Retry-After": "30"}, 503: {"Retry-After": "2"}}


def current_service() -> Service:
    service: Service = current_app.extensions["hubasp"]
    return service
