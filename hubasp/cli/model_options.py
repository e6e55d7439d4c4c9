"""The MODEL argument and the options that settle how its file is read."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import click

from hubasp.examples import LOCAL_EXAMPLES
from hubasp.formats import make_options, read_paths
from hubasp.formats.options import MATRIX_READINGS, Caller
from hubasp.formats.other_kinds import is_cad
from hubasp.formats.reading import Reading
from hubasp.formats.shops import NotAModelError
from hubasp.model import Model
from hubasp.model.types import SECONDS_PER_UNIT, STATION_ORDERS
from hubasp.validation.errors import InputError, listing

if TYPE_CHECKING:
    from hubasp.shop.types import Shop


class _ModelPath(click.Path):
    """A file, or the name of an example."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        return super().convert(LOCAL_EXAMPLES.get(value, value), param, ctx)


SHOP_ITSELF = "the shop itself, or one of its products"
FILE = _ModelPath(exists=True, dir_okay=False, path_type=Path)
FILE_OR_FOLDER = _ModelPath(exists=True, path_type=Path)
ENCODING: dict[str, Any] = {"metavar": "NAME", "help": "Encoding of a text file, such as cp1252 or gb18030."}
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
        "type": click.Choice(MATRIX_READINGS),
        "help": "Which side of a precedence matrix goes on first (default: row-first), or what a mark "
        "means in an interference matrix (default: marks-free if the diagonal is filled).",
    },
    "encoding": ENCODING,
    "tolerance": {
        "type": float,
        "metavar": "MM",
        "help": "For CAD: the overlap that counts as touching.  [default: from the meshing error]",
    },
    "allow_overlaps": {
        "is_flag": True,
        "help": "For CAD: take parts that overlap at rest for threads or press fits.",
    },
    "subassemblies": {
        "is_flag": True,
        "help": "For CAD: where no single part is free, make one component of a group that is.",
    },
}


class Given(NamedTuple):
    value: "Model | Shop"
    files: list[Path]  # all that were read
    reading: Reading


def takes_model(command: Callable[..., None]) -> Callable[..., None]:
    """Give `command` a loaded `model`."""

    @wraps(command)
    def with_model(model: Path, further: tuple[Path, ...], **rest: Any) -> None:
        flags = {name: rest.pop(name) for name in _OPTIONS}
        command(model=_read_model([model, *further], flags).value, **rest)

    return _with_flags(with_model)


def takes_model_or_shop(command: Callable[..., None]) -> Callable[..., None]:
    """Give `command` what was `given`."""

    @wraps(command)
    def with_either(model: Path, further: tuple[Path, ...], **rest: Any) -> None:
        flags = {name: rest.pop(name) for name in _OPTIONS}
        try:
            given = _read_model([model, *further], flags)
        except NotAModelError:
            given = _read_shop(model, flags | {"with": further or None})
        command(given=given, **rest)

    return _with_flags(with_either)


def _read_model(paths: list[Path], flags: dict[str, Any]) -> Given:
    """Read a model with the options in `flags`. A bar shows how far CAD has been read."""
    options, reading = make_options(Caller.COMMAND_LINE, **flags), Reading()
    if not is_cad(paths[0]):
        return Given(read_paths(paths, options, reading), paths, reading)
    from hubasp.cli.progress_bar import reading_bar  # late, since it is slow to import

    with reading_bar() as tell:
        return Given(read_paths(paths, options, reading, tell), paths, reading)


def _read_shop(path: Path, flags: dict[str, Any]) -> Given:
    """Read a shop, and refuse the flags that only a model takes."""
    from hubasp.shop.formats import open_shop  # a model never needs it

    if unfit := [Caller.COMMAND_LINE.spell(name) for name in flags if flags[name] and name != "encoding"]:
        raise InputError(f"a shop is read by itself and as it is; leave out {listing(unfit)}")
    return Given(*open_shop(path, Caller.COMMAND_LINE, flags["encoding"]), Reading())


def _with_flags(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the argument MODEL, and a flag for each option of reading."""
    about = "A further file, read as further sheets, such as a list of pairs. May be repeated."
    decorated = click.option("--with", "further", type=FILE, multiple=True, help=about)(command)
    for name, settings in reversed(_OPTIONS.items()):
        decorated = click.option(Caller.COMMAND_LINE.spell(name), **settings)(decorated)
    return click.argument("model", type=FILE_OR_FOLDER)(decorated)
