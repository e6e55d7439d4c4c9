"""What the commands that call a running service share: its address, and waiting for a plan."""

from collections.abc import Callable
from contextlib import suppress

import click

from hubasp.cli import EXIT_NO_PLAN
from hubasp.cli.progress_bar import ProgressBar
from hubasp.cli.result_tables import print_result, print_result_json
from hubasp.cli.terminal import print_json
from hubasp.client import ApiError, Client, StoredPlan
from hubasp.reports.wording import describe_stop, visible

Command = Callable[..., None]


def takes_service(command: Command) -> Command:
    """Adds the options that name the service and its key."""
    url = click.option(
        "--url", envvar="HUBASP_URL", required=True, show_envvar=True, help="The service's address."
    )
    key = click.option(
        "--api-key",
        "--key",
        envvar="HUBASP_API_KEY",
        required=True,
        show_envvar=True,
        help="Better given in the environment, since other users can see a command's flags.",
    )
    return url(key(command))


def takes_waiting(command: Command) -> Command:
    """Adds the options that say whether to wait for the result, and how to print it."""
    wait = click.option(
        "--wait/--no-wait", default=True, help="Wait for the result, or only print the plan's id."
    )
    as_json = click.option("--json", "as_json", is_flag=True, help="Print the whole result as JSON.")
    return wait(as_json(command))


def follow(client: Client, plan: StoredPlan, wait: bool, as_json: bool, *, dated: bool) -> None:
    """Prints what becomes of a plan that was just queued."""
    if not wait:
        print_json(plan) if as_json else click.echo(plan["id"])
        return

    click.echo(f"Submitted as plan {plan['id']}.", err=True)
    plan = _watch(client, plan["id"])
    if plan["result"] and as_json:
        print_result_json(client.result(plan["id"]), plan_id=plan["id"])
    elif plan["result"]:
        model = client.model(plan["model_id"], plan["model_version"])
        print_result(model, client.result(plan["id"]), dated=dated, baseline=plan.get("baseline"))
    if plan["result"] and plan["result"]["outcome"] == "feasible" and plan.get("stop_requested"):
        click.echo(describe_stop(plan["result"]["seconds"], plan["request"]["time_limit"]), err=True)
    if plan["status"] != "succeeded":
        if as_json or not plan["result"]:
            click.echo(
                visible(plan["error"]["message"]) if plan["error"] else "The plan was cancelled.", err=True
            )
        click.get_current_context().exit(EXIT_NO_PLAN)


def _watch(client: Client, plan_id: str) -> StoredPlan:
    """Shows a progress bar until the plan ends. Ctrl+C stops the search and keeps its best."""
    with ProgressBar() as bar:

        def show(plan: StoredPlan) -> None:
            bar.show(*(plan["progress"][name] for name in ("fraction", "evaluations", "solutions")))
            if bar.interrupted:
                with suppress(ApiError):  # it may have just ended by itself
                    client.stop(plan_id)

        return client.wait(plan_id, on_progress=show)
