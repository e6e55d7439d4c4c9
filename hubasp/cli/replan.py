"""`hubasp replan`"""

from typing import Any, BinaryIO

import click

from hubasp.cli.flag_values import read_json_object
from hubasp.cli.plan_file import read_previous
from hubasp.cli.remote import follow, takes_service, takes_waiting
from hubasp.cli.request_options import takes_request
from hubasp.client import Client
from hubasp.plans.request import RequestSchema

_CLEARABLE = (*RequestSchema().fields, "model_version", "reference", "metadata", "callback_url")


@click.command(short_help="Have a running service revise a plan.")
@click.argument("plan_id")
@takes_service
@takes_request
@click.option(
    "--adopt",
    type=click.File("rb"),
    metavar="FILE",
    help="Do not search: make the plan in this JSON file the only solution.",
)
@click.option("--model-version", type=int, metavar="N", help="Another version of the plan's model.")
@click.option("--reference", metavar="TEXT", help="Another order number.")
@click.option(
    "--clear",
    type=click.Choice([name.replace("_", "-") for name in _CLEARABLE]),
    multiple=True,
    metavar="FIELD",
    help="Do not inherit this field, such as closed-stations. Clear model-version to use the latest.",
)
@takes_waiting
def replan(
    plan_id: str,
    request: dict[str, Any],
    url: str,
    api_key: str,
    adopt: BinaryIO | None,
    clear: tuple[str, ...],
    wait: bool,
    as_json: bool,
    **envelope: Any,
) -> None:
    """Plan PLAN_ID again in the service at --url, near to its selected or else its recommended solution.

    What you do not give is inherited from that plan, in place of the defaults below.
    """
    parent = Client(url, api_key, retry_seconds=5).plan(plan_id)  # a wrong address is told soon
    changes: dict[str, Any] = dict.fromkeys(name.replace("-", "_") for name in clear)
    given = request | {name: value for name, value in envelope.items() if value is not None}
    if adopt:
        given["adopt"], _ = read_previous(read_json_object(adopt))
    before, client = parent["request"], Client(url, api_key)
    # Several flags make up each of these fields, and one flag must not drop what the others would say.
    shared = ["completed"] + ["parameters"] * ("algorithm" not in given | changes)
    for name in shared:
        if isinstance(given.get(name), dict) and name not in changes:
            given[name] = before.get(name, {}) | given[name]
    follow(client, client.replan(plan_id, **changes | given), wait, as_json, dated="start" in given)
