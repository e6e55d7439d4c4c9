"""The MODEL argument and the options that settle how its file is read."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

import click

from hubasp.examples import EXAMPLES
from hubasp.formats import MATRIX_DIRECTIONS, load


class _ModelPath(click.Path):
    """A file, or the name of an example."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        return super().convert(EXAMPLES.get(value, value), param, ctx)


def takes_model(command: Callable[..., None]) -> Callable[..., None]:
    """Give `command` a loaded `model`."""

    @click.argument("model", type=_ModelPath(exists=True, dir_okay=False, path_type=Path))
    @click.option("--stations", type=int, metavar="M", help="Number of stations, for a file that has none.")
    @click.option(
        "--matrix",
        type=click.Choice(MATRIX_DIRECTIONS),
        help="Which side of a precedence matrix goes on first.  [default: row-first]",
    )
    @click.option("--encoding", metavar="NAME", help="Encoding of a text file, such as cp1252 or gb18030.")
    @wraps(command)
    def with_model(
        model: Path, stations: int | None, matrix: str | None, encoding: str | None, **rest: Any
    ) -> None:
        command(model=load(model, stations=stations, matrix=matrix, encoding=encoding), **rest)

    return with_model
