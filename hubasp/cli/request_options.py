"""Every field of a request as a flag."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial, reduce, wraps
from typing import Any, BinaryIO

import click

from hubasp.cli.flag_values import as_completed, as_list, as_table, read_json_object
from hubasp.cli.plan_file import read_previous
from hubasp.plans.request import FIELDS, PARAMETERS
from hubasp.validation.fields import Choice, Flag, Instant, Many, Number, Whole

_TYPES = {Whole: int, Number: float, Flag: bool}
_METAVARS = {Whole: "N", Number: "NUMBER", Choice: "NAME", Instant: "TIME", Flag: "YES|NO", Many: "A,B"}
_STATION_TABLES = {"completed": as_completed, "pinned": as_table}  # their values are ids, never numbers


def _flag(name: str, field: Any) -> Callable[..., Any]:
    """The flag for one field of a request. Repeating that of a list or a table adds to it."""
    about, metavar = field.metadata, _METAVARS.get(type(field), "A=1,B=2")
    choices = ", ".join(getattr(field, "inner", field).metadata.get("enum", ()))
    help = f"{about['help']} Choose from {choices}." if choices else about["help"]
    flag = partial(click.option, f"--{name.replace('_', '-')}", help=f"{help}  [default: {about['usual']}]")
    if about["single"]:
        return flag(type=_TYPES.get(type(field)), metavar=metavar)
    read: Any = as_list if isinstance(field, Many) else partial(as_table, numbers=True)
    if name in _STATION_TABLES:
        metavar, read = "ID=STATION,...", _STATION_TABLES[name]
    return flag(metavar=metavar, multiple=True, callback=lambda _, __, texts: read(texts) if texts else None)


_FILE = click.option("--request", type=click.File("rb"), metavar="FILE", help="A request as JSON; flags win.")
_OPTIONS = (
    _FILE,
    *(_flag(name, field) for name, field in FIELDS.items() if name != "previous"),
    click.option(
        "--previous",
        type=click.File("rb"),
        metavar="FILE",
        help="The plan to stay near: a result, a solution or a plan, as JSON.  [default: none]",
    ),
    _flag("completed_checks", FIELDS["completed"].schema.fields["checks"]),
)


def takes_request(command: Callable[..., None]) -> Callable[..., None]:
    """Give `command` a `request`: the document that the flags describe, still to be validated."""

    @wraps(command)
    def with_request(request: BinaryIO | None, completed_checks: list[Any] | None, **rest: Any) -> None:
        document, flags = read_json_object(request) if request else {}, _take(rest, FIELDS)
        _add_to(document, "parameters", flags.pop("parameters", {}) | _take(flags, PARAMETERS))
        document |= flags
        _add_to(document, "completed", {} if completed_checks is None else {"checks": completed_checks})
        if "previous" in flags:
            document["previous"], begun = read_previous(read_json_object(flags["previous"]))
            if begun and "completed" not in document:
                click.echo(
                    "The previous plan's completed work is not taken over; give --completed.", err=True
                )
        command(request=document, **rest)

    return _with(_OPTIONS, with_request)


def takes_plain_request(fields: Mapping[str, Any]) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """As `takes_request`, for a request whose `fields` are one flag each."""

    def decorate(command: Callable[..., None]) -> Callable[..., None]:
        @wraps(command)
        def with_request(request: BinaryIO | None, **rest: Any) -> None:
            flags = _take(rest, fields)
            command(request=(read_json_object(request) if request else {}) | flags, **rest)

        return _with([_FILE, *(_flag(name, field) for name, field in fields.items())], with_request)

    return decorate


def _with(options: Sequence[Callable[..., Any]], command: Callable[..., None]) -> Callable[..., None]:
    """The command with these options, which its help lists in this order."""
    return reduce(lambda inner, option: option(inner), reversed(options), command)


def _take(values: dict[str, Any], names: Iterable[str]) -> dict[str, Any]:
    """Remove the `names` from `values`, and return those that were given."""
    return {name: value for name in names if (value := values.pop(name, None)) is not None}


def _add_to(document: dict[str, Any], name: str, entries: dict[str, Any]) -> None:
    """Add `entries` to the object that the document has under `name`."""
    given = document.get(name) or {}
    if entries and isinstance(given, dict):  # anything else is for validation to refuse
        document[name] = given | entries
