"""What the API and the console share within a request."""

from flask import current_app

from service.context import Service


def current_service() -> Service:
    service: Service = current_app.extensions["hubasp"]
    return service
