"""One solution as a page that needs no other file and no network."""

import base64
import hashlib

from hubasp.model import Model
from hubasp.plans.request import Request
from hubasp.plans.result import Result, Solution
from hubasp.reports.charts import assets
from hubasp.reports.charts.rendering import make_environment


def render_report(model: Model, request: Request, result: Result, solution: Solution) -> str:
    script, stylesheet = assets.script(), assets.stylesheet()
    policy = (
        f"default-src 'none'; script-src {_fingerprint(script)}; style-src {_fingerprint(stylesheet)}; "
        "img-src data:; base-uri 'none'; form-action 'none'"
    )
    template = make_environment().get_template("report.html")
    page = {"script": script, "stylesheet": stylesheet, "policy": policy}
    return template.render(page, model=model, request=request, result=result, solution=solution)


def _fingerprint(text: str) -> str:
    """Lets the browser run this text and nothing else."""
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
