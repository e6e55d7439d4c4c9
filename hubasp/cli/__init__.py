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
_LIBRARY_COMMANDS = ("plan", "schedule", "evaluate", "check", "convert", "submit", "replan")


class _Commands(click.Group):
    """Imports a command only when it is called, so that `hubasp check` never waits for the service."""

    def main(self, *arguments: Any, **options: Any) -> Any:
        """Run the command, with output and arguments that behave on Windows as they do elsewhere."""
        # On Windows, a pipe's encoding lacks most names.
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper) and stream.errors == "strict":
                stream.reconfigure(errors="backslashreplace")
        is_whole_process = not arguments and options.get("args") is None
        if is_whole_process and set(sys.argv[1:2]) <= set(_LIBRARY_COMMANDS):
            _collect_less_garbage()
        # On Windows, Click would also read a *, ~ or $ in any argument as a shell does.
        return super().main(*arguments, **options, windows_expand_args=False)

    def list_commands(self, ctx: click.Context) -> list[str]:
        """The library's commands, and then those of other packages."""
        return [*_LIBRARY_COMMANDS, *sorted(entry_points(group="hubasp.commands").names)]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        """Import the command of that name. None if there is no such command."""
        command: click.Command | None = None
        if cmd_name in _LIBRARY_COMMANDS:
            command = getattr(import_module(f"hubasp.cli.{cmd_name}"), cmd_name)
        else:
            for plugin in entry_points(group="hubasp.commands", name=cmd_name):
                command = plugin.load()
        return command

    def invoke(self, ctx: click.Context) -> Any:
        """Run the command, and print one of hubasp's errors without a traceback."""
        try:
            return super().invoke(ctx)
        except HubaspError as error:
            for line in str(error).splitlines():
                click.echo(f"Error: {visible(line)}", err=True)
            ctx.exit(EXIT_BAD_INPUT)


def _collect_less_garbage() -> None:
    """Collect garbage seldom. A command's libraries make a great many objects, which all stay."""
    gc.set_threshold(400_000)
    atexit.register(gc.freeze)  # or leaving would walk them all several times


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="hubasp")
def main() -> None:
    """Plan in which order a large product's components go on and where, and schedule a shop of orders."""
