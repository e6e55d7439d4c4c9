"""One solution as a page that needs no other file and no network."""

import base64
import hashlib
from collections.abc import Mapping

from hubasp.model import Model
from hubasp.plans.request import Request
from hubasp.plans.result import Result, Solution
from hubasp.reports.charts import assets
from hubasp.reports.charts.rendering import make_environment


def render_report(model: Model, request: Request, result: Result, solution: Solution) -> str:
    values = {"model": model, "request": request, "result": result, "solution": solution}
    return offline_page("report.html", assets.plan_script(), values)


def offline_page(template: str, script: str, values: Mapping[str, object]) -> str:
    """The template extends `offline.html`, which holds the script and the styles."""
    stylesheet = assets.stylesheet()
    policy = (
        f"default-src 'none'; script-src {_fingerprint(script)}; style-src {_fingerprint(stylesheet)}; "
        "img-src data:; base-uri 'none'; form-action 'none'"
    )
    page = {"script": script, "stylesheet": stylesheet, "policy": policy}
    return make_environment().get_template(template).render(page, **values)


def _fingerprint(text: str) -> str:
    """Lets the browser run this text and nothing else."""
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
