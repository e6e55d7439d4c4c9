"""What the API and the console share within a request."""

from flask import current_app

from service.context import Service
from service.runtime.request_times import RequestTimes

# Well within the 30 s for which `Client` retries.
RETRY_HEADERS = {429: {"Retry-After": "5"}, 503: {"Retry-After": "2"}}


def current_service() -> Service:
    service: Service = current_app.extensions["hubasp"]
    return service


def current_request_times() -> RequestTimes:
    times: RequestTimes = current_app.extensions["request_times"]
    return times
