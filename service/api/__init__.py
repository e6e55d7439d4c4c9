"""The HTTP API: thin views over `service.store`."""

from flask import Flask

from service.api import health, models, observation, openapi, plans, problems, schedules, solutions


def init_app(app: Flask) -> None:
    """Add the API's routes, its error answers and its request log to `app`."""
    openapi.register(app, [models.routes, plans.routes, solutions.routes, schedules.routes, health.routes])
    problems.init_app(app)
    observation.init_app(app)
