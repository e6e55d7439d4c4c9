"""The web console: pages rendered on the server, over the same service functions as the API."""

from flask import Blueprint, Flask

from service.console import (
    access,
    assets,
    comparison,
    failures,
    model_pages,
    order_page,
    plan_list,
    plan_pages,
    planning,
)
from service.console.editing import model_editor, rearranging
from service.console.pages import add_security_headers
from service.console.schedules import reading, starting


def init_app(app: Flask) -> None:
    """Adds the console's pages, sessions and static files to the application."""
    access.set_up_sessions(app)
    console = Blueprint("console", __name__)
    console.before_request(access.guard)
    console.after_request(add_security_headers)
    failures.register(console)
    of_models = model_pages, model_editor
    of_plans = comparison, order_page, plan_list, plan_pages, planning, rearranging
    for part in (access, *of_models, *of_plans, reading, starting):
        console.register_blueprint(part.blueprint)
    app.register_blueprint(console)
    app.register_blueprint(assets.blueprint)
