"""The `hubasp` command. Other packages add theirs through the `hubasp.commands` entry points."""

import atexit
import gc
import io
import sys
from importlib import import_module
from importlib.metadata import entry_points
from typing import Any

import click

from hubasp.reports.wording import visible
from hubasp.validation.errors import HubaspError

EXIT_NO_PLAN = 1
EXIT_BAD_INPUT = 2
_OWN_COMMANDS = ("plan", "schedule", "evaluate", "check", "convert", "submit", "replan")


class _Commands(click.Group):
    """Imports a command only when it is called, so that `hubasp check` never waits for the service."""

    def main(self, *arguments: Any, **options: Any) -> Any:
        if isinstance(sys.stdout, io.TextIOWrapper) and sys.stdout.errors == "strict":
            sys.stdout.reconfigure(
                errors="backslashreplace"
            )  # on Windows, a pipe's encoding lacks most names
        is_whole_process = not arguments and options.get("args") is None
        if is_whole_process and set(sys.argv[1:2]) <= set(_OWN_COMMANDS):
            _collect_less_garbage()
        # On Windows, Click would also read a *, ~ or $ in any argument as a shell does.
        return super().main(*arguments, **options, windows_expand_args=False)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return [*_OWN_COMMANDS, *sorted(entry_points(group="hubasp.commands").names)]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        command: click.Command | None = None
        if cmd_name in _OWN_COMMANDS:
            command = getattr(import_module(f"hubasp.cli.{cmd_name}"), cmd_name)
        else:
            for plugin in entry_points(group="hubasp.commands", name=cmd_name):
                command = plugin.load()
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except HubaspError as error:
            for line in str(error).splitlines():
                click.echo(f"Error: {visible(line)}", err=True)
            ctx.exit(EXIT_BAD_INPUT)


def _collect_less_garbage() -> None:
    """For a process that runs one command. Its libraries make a great many objects, which all stay."""
    gc.set_threshold(400_000)
    atexit.register(gc.freeze)  # or leaving would walk them all several times


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="hubasp")
def main() -> None:
    """Plan in which order a large product's components go on and where, and schedule a shop of orders."""
