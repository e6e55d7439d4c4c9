"""`hubasp submit`"""

from contextlib import suppress
from typing import Any

import click

from hubasp.cli import EXIT_NO_PLAN
from hubasp.cli.model_options import takes_model
from hubasp.cli.progress_bar import ProgressBar
from hubasp.cli.request_options import takes_request
from hubasp.cli.result_tables import print_result
from hubasp.cli.terminal import print_json
from hubasp.client import ApiError, Client, StoredPlan
from hubasp.model import Model
from hubasp.plans.request import parse_request
from hubasp.reports.wording import visible


@click.command(short_help="Have a running service plan a model.")
@takes_model
@click.option("--url", envvar="HUBASP_URL", required=True, show_envvar=True, help="The service's address.")
@click.option(
    "--api-key",
    "--key",
    envvar="HUBASP_API_KEY",
    required=True,
    show_envvar=True,
    help="Better given in the environment, since other users can see a command's flags.",
)
@takes_request
@click.option("--reference", metavar="TEXT", help="Your order number.")
@click.option("--wait/--no-wait", default=True, help="Wait for the result, or only print the plan's id.")
@click.option("--json", "as_json", is_flag=True, help="Print the whole result as JSON.")
def submit(
    model: Model,
    request: dict[str, Any],
    url: str,
    api_key: str,
    reference: str | None,
    wait: bool,
    as_json: bool,
) -> None:
    """Store MODEL in the service at --url, plan it there, and print the result as `hubasp plan` does.

    Ctrl-C ends the search with the best plans so far.
    """
    parse_request(model, request)  # so that a bad request leaves no model behind
    for warning in model.warnings:
        click.echo(f"Warning: {visible(warning)}", err=True)
    model_id = Client(url, api_key, retry_seconds=5).store_model(model)["id"]  # a wrong address is told soon
    client = Client(url, api_key)
    plan = client.submit(model_id, reference=reference, **request)
    if not wait:
        print_json(plan) if as_json else click.echo(plan["id"])
        return

    click.echo(f"Submitted as plan {plan['id']}.", err=True)
    plan = _watch(client, plan["id"])
    if plan["result"] and as_json:
        print_json({"plan_id": plan["id"]} | client.result(plan["id"]).to_dict())
    elif plan["result"]:
        print_result(model, client.result(plan["id"]), dated="start" in request)
    if plan["status"] != "succeeded":
        if as_json or not plan["result"]:
            click.echo(
                visible(plan["error"]["message"]) if plan["error"] else "The plan was cancelled.", err=True
            )
        click.get_current_context().exit(EXIT_NO_PLAN)


def _watch(client: Client, plan_id: str) -> StoredPlan:
    with ProgressBar() as bar:

        def show(plan: StoredPlan) -> None:
            bar.show(*(plan["progress"][name] for name in ("fraction", "evaluations", "solutions")))
            if bar.interrupted:
                with suppress(ApiError):  # it may have just ended by itself
                    client.stop(plan_id)

        return client.wait(plan_id, on_progress=show)
