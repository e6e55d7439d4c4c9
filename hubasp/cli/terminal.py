"""Printing for people. Users' names stay text: they are never read as markup or as escape codes."""

import json
import os
import sys
from collections.abc import Iterable, Sequence

import click
from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from hubasp.reports.wording import visible

MOST_ROWS = 60
_UNWRAPPED = 1_000  # columns, for a file or a pipe


def open_console(*, stderr: bool = False) -> Console:
    """A console that reads no markup, and that wraps lines only for a terminal."""
    stream = sys.stderr if stderr else sys.stdout
    width = None if stream.isatty() or "COLUMNS" in os.environ else _UNWRAPPED
    return Console(stderr=stderr, width=width, markup=False, emoji=False, highlight=False)


def say(console: Console, text: str, style: str = "") -> None:
    """Print a line of text, with its control characters made visible."""
    console.print(Text(visible(text), style))


def print_list(console: Console, title: str, items: Iterable[str], style: str = "bold") -> None:
    """Print the items under a title, or nothing if there are none."""
    grid = Table.grid(padding=(0, 1))
    grid.add_column()
    grid.add_column(overflow="fold")
    for item in items:
        grid.add_row("-", Text(visible(item)))
    if grid.rows:
        console.print()
        say(console, title, style)
        _print_unpadded(console, grid)


def print_table(
    console: Console,
    title: str,
    columns: Sequence[str],
    rows: Iterable[tuple[Sequence[str], str]],
    *,
    text_columns: Iterable[int] = (),
) -> None:
    """Print a table whose rows each come with a style. Only `text_columns` are set left."""
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    left = set(text_columns)
    for number, name in enumerate(columns):
        table.add_column(Text(name), justify="left" if number in left else "right", overflow="fold")
    for cells, style in rows:
        table.add_row(*(Text(visible(cell)) for cell in cells), style=style)
    console.print()
    say(console, title, "bold")
    _print_unpadded(console, table)


def print_rows(
    console: Console, title: str, headings: list[str], rows: list[list[str]], text_columns: Iterable[int]
) -> None:
    """A table that is cut short if it is long, and left out if it is empty."""
    if rows:
        plain = ((row, "") for row in rows[:MOST_ROWS])
        print_table(console, title, headings, plain, text_columns=text_columns)
    if len(rows) > MOST_ROWS:
        say(console, f"and {len(rows) - MOST_ROWS:,} more; --json gives them all", "dim")


def _print_unpadded(console: Console, table: Table) -> None:
    """Print a table without spaces at the ends of its lines."""
    for line in console.render_lines(table, pad=False):
        text = Text.assemble(*((segment.text, segment.style or "") for segment in line))
        text.rstrip()
        console.print(text, soft_wrap=True)


def print_json(document: object) -> None:
    """Print JSON. It is indented only for a terminal, since that takes several times as long."""
    click.echo(json.dumps(document, indent=2 if sys.stdout.isatty() else None))
