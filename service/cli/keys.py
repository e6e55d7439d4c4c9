"""`hubasp keys`"""

from pathlib import Path

import click

from hubasp.cli.terminal import open_console, print_json, print_table
from service.cli.options import data_dir_option, open_service
from service.store.roles import ROLES

_json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")


@click.group(short_help="Create, list and revoke API keys.")
def keys() -> None:
    """Create, list and revoke API keys.

    A viewer reads and evaluates. A planner also stores models, and submits, cancels and selects plans.
    An admin also archives models and reads metrics.
    """


@keys.command()
@click.argument("name")
@click.option("--role", type=click.Choice(ROLES), required=True)
@_json_option
@data_dir_option
def create(name: str, role: str, as_json: bool, data_dir: Path) -> None:
    """Make a key and its webhook secret, and show them this once."""
    from service.store.keys import create_key

    service = open_service(data_dir, create=True)
    new = create_key(service, name, role)
    if service.db.is_sqlite:  # from the wrong folder, it would go unnoticed into a database of its own
        click.echo(f"The key is for the service that uses {service.db.url.database}", err=True)
    if as_json:
        print_json({"name": name, "role": role, "key": new.token, "webhook_secret": new.webhook_secret})
    else:
        click.echo(f"API key: {new.token}\nWebhook secret: {new.webhook_secret}")
        click.echo("Keep them now: they cannot be shown again.", err=True)


@keys.command("list")
@_json_option
@data_dir_option
def list_(as_json: bool, data_dir: Path) -> None:
    """List the keys by name."""
    from service.store.keys import list_keys

    rows = [
        {
            "name": key.name,
            "role": key.role,
            "created_at": key.created_at.isoformat(timespec="seconds"),
            "revoked_at": key.revoked_at and key.revoked_at.isoformat(timespec="seconds"),
        }
        for key in list_keys(open_service(data_dir))
    ]
    if as_json:
        print_json(rows)
    else:
        cells = [([text or "" for text in row.values()], "dim" if row["revoked_at"] else "") for row in rows]
        print_table(
            open_console(), "Keys", ["Name", "Role", "Created", "Revoked"], cells, text_columns=range(4)
        )


@keys.command()
@click.argument("name")
@data_dir_option
def revoke(name: str, data_dir: Path) -> None:
    """End a key at once, with its console sessions. What it made stays."""
    from service.store.keys import revoke_key

    revoke_key(open_service(data_dir), name)
    click.echo(f"Revoked {name}.")
