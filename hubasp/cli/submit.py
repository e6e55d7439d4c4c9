"""`hubasp submit`"""

from typing import Any

import click

from hubasp.cli.model_options import takes_model
from hubasp.cli.remote import follow, takes_service, takes_waiting
from hubasp.cli.request_options import takes_request
from hubasp.client import Client
from hubasp.model import Model
from hubasp.plans.request import parse_request
from hubasp.reports.wording import visible


@click.command(short_help="Have a running service plan a model.")
@takes_model
@takes_service
@takes_request
@click.option("--reference", metavar="TEXT", help="Your order number.")
@takes_waiting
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
    follow(client, plan, wait, as_json, dated="start" in request)
