"""The MODEL argument and the options that settle how its file is read."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

import click

from hubasp.examples import EXAMPLES
from hubasp.formats import make_options, open_file, read_files
from hubasp.formats.options import MATRIX_DIRECTIONS, Caller
from hubasp.formats.reading import Reading
from hubasp.model.types import SECONDS_PER_UNIT, STATION_ORDERS


class _ModelPath(click.Path):
    """A file, or the name of an example."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        return super().convert(EXAMPLES.get(value, value), param, ctx)


_FILE = _ModelPath(exists=True, dir_okay=False, path_type=Path)
_OPTIONS: dict[str, dict[str, Any]] = {
    "columns": {
        "metavar": "FIELD=COLUMN,...",
        "help": "A field's column in a table, by heading or letter, as in id=Op,time=D; - for none.",
    },
    "sheet": {"metavar": "NAME", "help": "The sheet of components."},
    "time_unit": {"type": click.Choice(list(SECONDS_PER_UNIT)), "help": "For times that state no unit."},
    "hours_per_day": {
        "type": float,
        "metavar": "N",
        "help": "For times in days or weeks; a week has five days.",
    },
    "station_order": {"type": click.Choice(STATION_ORDERS), "help": "Replaces the model's station_order."},
    "stations": {"type": int, "metavar": "M", "help": "Number of stations, for a file that has none."},
    "matrix": {
        "type": click.Choice(MATRIX_DIRECTIONS),
        "help": "Which side of a precedence matrix goes on first.  [default: row-first]",
    },
    "encoding": {"metavar": "NAME", "help": "Encoding of a text file, such as cp1252 or gb18030."},
}


def takes_model(command: Callable[..., None]) -> Callable[..., None]:
    """Give `command` a loaded `model`."""

    @takes_model_and_reading
    @wraps(command)
    def without_reading(reading: Reading, **rest: Any) -> None:
        command(**rest)

    return without_reading


def takes_model_and_reading(command: Callable[..., None]) -> Callable[..., None]:
    """Give `command` a loaded `model`, and the `reading` of its sheets."""

    @wraps(command)
    def with_model(model: Path, further: tuple[Path, ...], **rest: Any) -> None:
        options = make_options(Caller.COMMAND_LINE, **{name: rest.pop(name) for name in _OPTIONS})
        files, reading = [open_file(path) for path in (model, *further)], Reading()
        command(model=read_files(files, options, reading), reading=reading, **rest)

    about = "A further file, read as further sheets, such as a list of pairs. May be repeated."
    decorated = click.option("--with", "further", type=_FILE, multiple=True, help=about)(with_model)
    for name, settings in reversed(_OPTIONS.items()):
        decorated = click.option(Caller.COMMAND_LINE.spell(name), **settings)(decorated)
    return click.argument("model", type=_FILE)(decorated)
