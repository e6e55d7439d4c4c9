"""The files that `--export` names: their formats, checked before planning, and their writing after it."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import click

from hubasp.model import Model
from hubasp.plans.request import Request
from hubasp.plans.result import Result, Solution
from hubasp.reports.exports import EXPORT_FORMATS, export_solution
from hubasp.validation.errors import InputError, show

FORMATS = (*EXPORT_FORMATS, "html")
_BY_ENDING = {f".{name}": name for name in FORMATS} | {".htm": "html", ".mspdi": "msproject"}


@dataclass(frozen=True)
class ExportTarget:
    path: Path
    format: str

    def write(
        self, model: Model, request: Request, result: Result, solution: Solution, reference: str | None
    ) -> None:
        if self.format == "html":
            from hubasp.reports.charts.report import render_report  # late, since it loads Jinja

            content = render_report(model, request, result, solution).encode()
        else:
            file = export_solution(self.format, model, request, result, solution, reference=reference)
            content = file.content
            for warning in file.warnings:
                click.echo(f"Warning: {warning}", err=True)
        try:
            self.path.write_bytes(content)
        except OSError as error:
            raise _refusal(self.path, f"cannot be written: {error.strerror}; choose another place") from None


def export_targets(paths: Sequence[Path], format: str | None, model_file: Path) -> list[ExportTarget]:
    """`format` is for the files whose names do not settle it."""
    targets = [ExportTarget(path, _format_of(path, format)) for path in paths]
    if format and format not in (target.format for target in targets):
        raise InputError(f"--format: no --export file takes {show(format)}; name one that does, or drop it")
    for path in paths:
        _check_writable(path, model_file)
    return targets


def _format_of(path: Path, format: str | None) -> str:
    ending = path.suffix.lower()
    if ending in _BY_ENDING:
        return _BY_ENDING[ending]
    if ending == ".xml":
        named = [name for name in ("b2mml", "msproject") if name in path.name.lower()]
        return named[0] if named else format or "msproject"
    if format:
        return format
    raise _refusal(
        path, "has no known ending; use .csv, .xlsx, .html, .b2mml.xml or .msproject.xml, or give --format"
    )


def _check_writable(path: Path, model_file: Path) -> None:
    # os.path answers False where pathlib would raise, as for a name that is too long.
    exists = os.path.exists(path)  # noqa: PTH110
    if not os.path.isdir(path.parent):  # noqa: PTH112
        raise _refusal(path, "is in a folder that does not exist; make the folder first")
    if exists and path.samefile(model_file):
        raise _refusal(path, "is the model itself; choose another name")
    if not os.access(path if exists else path.parent, os.W_OK):
        raise _refusal(path, "cannot be written: permission denied; choose another place")


def _refusal(path: Path, reason: str) -> InputError:
    return InputError(f"--export: {show(str(path), 200)} {reason}")
