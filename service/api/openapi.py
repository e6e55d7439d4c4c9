"""The OpenAPI document, and the page that shows it without fetching anything from outside."""

from collections.abc import Iterable
from importlib.resources import files
from typing import Any

from flask import Flask, Response, json, render_template, request, send_from_directory
from flask_smorest import Api

import hubasp
from hubasp.validation.fields import StrictSchema
from service.api import problems
from service.api.routing import PROBLEMS, Routes
from service.api.schemas import ProblemSchema
from service.api.shop_schemas import ALTERNATIVES
from service.runtime.web import RETRY_HEADERS

_ABOUT = (
    "Store a model, submit a plan, poll it or take its webhook, and fetch its solutions. "
    "Submit a shop in the same way, and fetch the schedule of all its orders. "
    "Each operation's `x-role` is the least role that may call it."
)
_RETRY_AFTER = {
    "Retry-After": {"description": "The seconds to wait before you try again.", "schema": {"type": "integer"}}
}
_SWAGGER_UI = "/docs/assets/"
_SWAGGER_CONFIG = {"validatorUrl": None, "showExtensions": True, "defaultModelsExpandDepth": 0}


def register(app: Flask, groups: Iterable[Routes]) -> None:
    """Add the groups' routes to `app`, and describe them at `/openapi.json` and `/docs`."""
    app.config.update(
        API_TITLE="hubasp",
        API_VERSION=hubasp.__version__,
        API_SPEC_OPTIONS={"info": {"description": _ABOUT}},
        OPENAPI_VERSION="3.1.0",
        OPENAPI_URL_PREFIX="/",
        OPENAPI_SWAGGER_UI_PATH="/docs",
        OPENAPI_SWAGGER_UI_URL=_SWAGGER_UI,
    )
    api = _Api(app)
    api.spec.components.security_scheme("key", {"type": "http", "scheme": "bearer"})
    for status, description in PROBLEMS.items():
        content = {problems.MEDIA_TYPE: {"schema": ProblemSchema}}
        headers = {"headers": _RETRY_AFTER} if status in RETRY_HEADERS else {}
        response = {"description": description, "content": content} | headers
        api.spec.components.response(f"Problem{status}", response)
    for group in groups:
        app.register_blueprint(group.blueprint)
        group.blueprint.register_views_in_doc(api, app, api.spec, name=group.blueprint.name, parameters=None)
        api.spec.tag({"name": group.tag, "description": group.blueprint.description})
    for schema in ALTERNATIVES:
        api.ma_plugin.converter.resolve_nested_schema(schema)
    _close_strict_schemas(api)
    for unused in ("Error", "PaginationMetadata"):  # flask-smorest's own
        del api.spec.components.schemas[unused]
    assets = str(files("flask_swagger_ui") / "dist")
    app.add_url_rule(f"{_SWAGGER_UI}<name>", "swagger_ui", lambda name: send_from_directory(assets, name))


class _Api(Api):  # type: ignore[misc]
    """Its two views follow the prefix under which a proxy shows the service."""

    DEFAULT_ERROR_RESPONSE_NAME = None

    def _openapi_json(self) -> Response:
        """Serve the document, with the proxy's prefix as its server."""
        servers = {"servers": [{"url": request.script_root}]} if request.script_root else {}
        document = json.dumps(self.spec.to_dict() | servers, indent=2, sort_keys=False)
        return Response(document, mimetype="application/json")

    def _openapi_swagger_ui(self) -> str:
        """Serve the page that shows the document."""
        return render_template(
            "swagger_ui.html",
            title=self.spec.title,
            spec_url=f"{request.script_root}/openapi.json",
            swagger_ui_url=request.script_root + _SWAGGER_UI,
            swagger_ui_config=_SWAGGER_CONFIG,
        )


def _close_strict_schemas(api: Any) -> None:
    """Say in the document that strict schemas refuse unknown fields. The generator cannot see that."""
    for (schema, *_), name in api.ma_plugin.converter.refs.items():
        if issubclass(schema, StrictSchema):
            api.spec.components.schemas[name]["additionalProperties"] = False
