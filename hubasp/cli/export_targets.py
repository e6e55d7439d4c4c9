"""The files that `--export` names: their formats, checked before planning, and their writing after it."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import click

from hubasp.cli.model_options import SHOP_ITSELF
from hubasp.formats.json_text import format_json
from hubasp.model import Model
from hubasp.plans.request import Request
from hubasp.plans.result import Result, Solution
from hubasp.reports.exports import EXPORT_FORMATS, export_schedule, export_solution
from hubasp.reports.wording import visible
from hubasp.validation.errors import InputError, printable, show

if TYPE_CHECKING:
    from hubasp.shop.result import Schedule
    from hubasp.shop.types import Shop

FORMATS = (*EXPORT_FORMATS, "html")
SCHEDULE_FORMATS = (*FORMATS, "json")
_OTHER_ENDINGS = {".htm": "html", ".mspdi": "msproject"}


@dataclass(frozen=True)
class ExportTarget:
    path: Path
    format: str

    def write(
        self, model: Model, request: Request, result: Result, solution: Solution, reference: str | None
    ) -> None:
        """Write one solution of a plan to the file."""
        if self.format == "html":
            from hubasp.reports.charts.report import render_report  # late, since it loads Jinja

            self._save(render_report(model, request, result, solution).encode())
        else:
            file = export_solution(self.format, model, request, result, solution, reference=reference)
            self._save(file.content, file.warnings)

    def write_schedule(self, shop: "Shop", schedule: "Schedule", reference: str | None) -> None:
        """Write a shop's schedule to the file."""
        if self.format == "html":
            from hubasp.reports.charts.schedule_report import schedule_report

            self._save(schedule_report(shop, schedule, reference=reference).encode())
        elif self.format == "json":
            self._save(printable(format_json(schedule.to_dict())).encode())
        else:
            file = export_schedule(self.format, shop, schedule, reference=reference)
            self._save(file.content, file.warnings)

    def _save(self, content: bytes, warnings: Sequence[str] = ()) -> None:
        """Print the warnings, and write the file."""
        for warning in warnings:
            click.echo(f"Warning: {visible(warning)}", err=True)
        try:
            self.path.write_bytes(content)
        except OSError as error:
            raise _refusal(self.path, f"cannot be written: {error.strerror}; choose another place") from None


def takes_exports(what: str, formats: Sequence[str]) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Give a command the `paths` of `--export`, and `format_`."""
    export = click.option(
        "--export",
        "paths",
        type=click.Path(dir_okay=False, readable=False, path_type=Path),
        multiple=True,
        help=f"Write the {what} to a {_endings(formats)} file. May be repeated.",
    )
    format_ = click.option(
        "--format",
        "format_",
        type=click.Choice(formats),
        metavar="NAME",
        help=f"For a file whose name does not say: {', '.join(formats)}.  [default for .xml: msproject]",
    )
    return lambda command: export(format_(command))


def export_targets(
    paths: Sequence[Path], format: str | None, sources: Sequence[Path], formats: Sequence[str] = FORMATS
) -> list[ExportTarget]:
    """Each path with its format, checked before the search.

    `format` is for names that give none. No target may be one of the `sources`.
    """
    targets = [ExportTarget(path, _format_of(path, format, formats)) for path in paths]
    if format and format not in (target.format for target in targets):
        raise InputError(f"--format: no --export file takes {show(format)}; name one that does, or drop it")
    for path in paths:
        _check_writable(path, sources, SHOP_ITSELF if formats is SCHEDULE_FORMATS else "the model itself")
    return targets


def _endings(formats: Sequence[str]) -> str:
    """The file endings of these formats, for a help text or an error."""
    return f".csv, .xlsx, .html, {'.json, ' * ('json' in formats)}.b2mml.xml or .msproject.xml"


def _format_of(path: Path, format: str | None, formats: Sequence[str]) -> str:
    """The format that a file's name gives, or else `format`."""
    ending = path.suffix.lower()
    if (by_ending := _OTHER_ENDINGS.get(ending, ending[1:])) in formats:
        return by_ending
    if ending == ".xml":
        named = [name for name in ("b2mml", "msproject") if name in path.name.lower()]
        return named[0] if named else format or "msproject"
    if format:
        return format
    raise _refusal(path, f"has no known ending; use {_endings(formats)}, or give --format")


def _check_writable(path: Path, sources: Sequence[Path], itself: str) -> None:
    """Refuse a path that cannot be written, or that is one of the `sources`, called `itself`."""
    # os.path answers False where pathlib would raise, as for a name that is too long.
    exists = os.path.exists(path)  # noqa: PTH110
    if not os.path.isdir(path.parent):  # noqa: PTH112
        raise _refusal(path, "is in a folder that does not exist; make the folder first")
    if exists and any(map(path.samefile, sources)):
        raise _refusal(path, f"is {itself}; choose another name")
    if not os.access(path if exists else path.parent, os.W_OK):
        raise _refusal(path, "cannot be written: permission denied; choose another place")


def _refusal(path: Path, reason: str) -> InputError:
    return InputError(f"--export: {show(str(path), 200)} {reason}")
