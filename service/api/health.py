"""Probes and metrics."""

import logging

from flask import Response
from prometheus_client import CONTENT_TYPE_LATEST

from service.api.metrics import render_metrics
from service.api.problems import problem
from service.api.routing import Routes
from service.api.schemas import HealthSchema, ReadinessSchema
from service.broker.queues import SHORT
from service.context import Service
from service.errors import OutageError
from service.runtime.logs import driver_words
from service.runtime.web import current_request_times, current_service
from service.store.readiness import require_usable
from service.store.statistics import count_workers

log = logging.getLogger(__name__)
routes = Routes("operation", "For load balancers and monitoring.")


@routes.add("GET /healthz", None, HealthSchema, quick=True)
def health() -> dict[str, str]:
    """Whether this process answers"""
    return {"status": "ok"}


@routes.add("GET /readyz", None, ReadinessSchema, problems=(503,), quick=True)
def readiness() -> dict[str, str] | Response:
    """Whether a plan submitted now would run

    A 503 has `database`, `broker` and `workers` too, and so tells which is missing. Its `detail` says why.
    """
    service = current_service()
    states, remarks = {"database": "ok", "broker": "ok", "workers": "unknown"}, []
    try:
        service.broker.waiting(SHORT)
    except OutageError as error:
        states["broker"] = "down"
        remarks.append(str(error))
    try:
        require_usable(service.db)
        states["workers"], remark = _workers(service)
        remarks += [remark] if remark else []
    except OutageError as error:
        states["database"] = "down"
        log.warning(error, extra={"cause": driver_words(error), "route": "/readyz"})
        remarks.append(str(error))
    return problem(503, " ".join(remarks), **states) if remarks else {"status": "ok"} | states


@routes.add("GET /metrics", "admin", {"text/plain": {"schema": {"type": "string"}}}, quick=True)
def metrics() -> Response:
    """Prometheus metrics"""
    content = render_metrics(current_service(), current_request_times())
    return Response(content, content_type=CONTENT_TYPE_LATEST)


def _workers(service: Service) -> tuple[str, str | None]:
    """Return the workers' state, and a sentence that says why plans would wait, if they would."""
    workers = count_workers(service)
    if workers["ready"]:
        return "ok", None
    if workers["compiling"]:
        return (
            "compiling",
            "The workers are compiling or loading their kernels; plans wait until they are done.",
        )
    return "down", "No worker is running; plans wait until one is."
