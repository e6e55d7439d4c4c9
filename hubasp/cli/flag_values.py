"""Lists and tables on the command line: `a,b` and `a=1,b=2`, or JSON where an id holds one of those signs."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, BinaryIO

import click

from hubasp.formats.json_text import parse_json, parse_json_text
from hubasp.reports.wording import visible
from hubasp.validation import limits
from hubasp.validation.errors import InputError, show
from hubasp.validation.options import as_number


def as_list(texts: Sequence[str]) -> list[Any]:
    """The items of all the texts, each of which is `a,b` or a JSON list."""
    return [item for text in texts for item in (_json(text) if _opens(text, "[") else _items(text))]


def as_table(texts: Sequence[str], *, numbers: bool = False) -> dict[str, Any]:
    """The entries of all the texts, each of which is `a=1,b=2` or a JSON object."""
    table = {}
    for text in texts:
        for key, value in _json(text).items() if _opens(text, "{") else _pairs(text, numbers):
            if key in table:
                raise click.BadParameter(f"{show(key)} is given twice; keep one")
            table[key] = value
    return table


def as_completed(texts: Sequence[str]) -> Any:
    """`{sequence, stations, checks}` as JSON, or components with their stations in the order built."""
    table = as_table(texts)
    if any(isinstance(value, list) for value in table.values()):
        return table
    return {"sequence": list(table), "stations": list(table.values())}


def read_json_object(file: BinaryIO) -> dict[str, Any]:
    """The JSON object in a file. Its faults name the file, since a command may read several."""
    name = file_name(file)
    try:
        document = parse_json(file.read(limits.MAX_FILE_BYTES + 1))
    except InputError as error:
        faults = (
            replace(fault, place=f"{name}, {fault.place}" if fault.place else name) for fault in error.faults
        )
        raise InputError(faults) from None
    if not isinstance(document, dict):
        raise InputError(f"{name}: {show(document)} is not a JSON object; write its fields in {{ }}")
    return document


def file_name(file: BinaryIO) -> str:
    """The name of an open file, fit to print."""
    return visible(click.format_filename(getattr(file, "name", "<stdin>")))


def _opens(text: str, bracket: str) -> bool:
    return text.lstrip().startswith(bracket)


def _json(text: str) -> Any:
    """Parse a flag's value as JSON, and report a fault as one of that flag."""
    try:
        return parse_json_text(text)
    except InputError as error:
        raise click.BadParameter(str(error)) from None


def _items(text: str) -> list[str]:
    """The texts between the commas."""
    return [item.strip() for item in text.split(",") if item.strip()]


def _pairs(text: str, numbers: bool) -> Iterator[tuple[str, object]]:
    """The keys and values in `a=1,b=2`. With `numbers`, a value that is a number becomes one."""
    for item in _items(text):
        key, equals, value = (part.strip() for part in item.partition("="))
        if not (key and equals and value):
            raise click.BadParameter(f"{show(item)} is not a pair; write a=1,b=2, or a JSON object")
        yield key, as_number(value) if numbers else value
