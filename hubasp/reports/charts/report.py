"""One solution as a page that needs no other file and no network."""

import base64
import hashlib
from collections.abc import Mapping

from hubasp.model import Model
from hubasp.plans.request import Request
from hubasp.plans.result import Result, Solution
from hubasp.reports.charts import assets
from hubasp.reports.charts.assembly_view import assembly_scene
from hubasp.reports.charts.rendering import make_environment


def render_report(
    model: Model, request: Request, result: Result, solution: Solution, plan: object = None
) -> str:
    """Writes the report of a solution, with a 3D view if the model has meshes.

    `plan` is the service's stored plan, if there is one. The report then gives its reference and id.
    """
    scene = assembly_scene(model, solution.steps) if model.meshes else None
    values = {"model": model, "request": request, "result": result, "solution": solution}
    values |= {"plan": plan, "scene": scene}
    if not scene:
        return offline_page("report.html", assets.plan_script(), values)
    script = assets.plan_script() + assets.assembly_script()
    return offline_page("report.html", script, values, assets.assembly_stylesheet())


def offline_page(template: str, script: str, values: Mapping[str, object], more_styles: str = "") -> str:
    """Renders a template that extends `offline.html`, with the script and the styles in the page."""
    stylesheet = assets.stylesheet() + more_styles
    policy = (
        f"default-src 'none'; script-src {_fingerprint(script)}; style-src {_fingerprint(stylesheet)}; "
        "img-src data:; base-uri 'none'; form-action 'none'"
    )
    page = {"script": script, "stylesheet": stylesheet, "policy": policy}
    return make_environment().get_template(template).render(page, **values)


def _fingerprint(text: str) -> str:
    """Hashes a text for the security policy, so that the browser runs it and nothing else."""
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
