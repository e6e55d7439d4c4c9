"""Every field of a request as a flag."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial, reduce, wraps
from typing import Any, BinaryIO

import click

from hubasp.cli.flag_values import as_completed, as_list, as_table, read_json_object
from hubasp.model.types import OBJECTIVES
from hubasp.plans.request import ALGORITHMS, ParametersSchema, RequestSchema

_Reader = Callable[[Sequence[str]], Any]


def _structured(name: str, metavar: str, read: _Reader, help: str) -> Callable[..., Any]:
    """Repeating such a flag adds to it."""
    return click.option(
        name,
        metavar=metavar,
        multiple=True,
        callback=lambda _, __, texts: read(texts) if texts else None,
        help=help,
    )


_OPTIONS = (
    click.option(
        "--request", type=click.File("rb"), metavar="FILE", help="A request as JSON. Flags win over it."
    ),
    click.option("--algorithm", metavar="NAME", help=f"One of {', '.join(ALGORITHMS)}.  [default: auto]"),
    _structured(
        "--objectives",
        "A,B",
        as_list,
        f"Most important first, from {', '.join(OBJECTIVES)}.  [default: the model's]",
    ),
    _structured(
        "--priorities",
        "A=1,B=2",
        partial(as_table, numbers=True),
        "Weights of the objectives, to choose the recommended plan.",
    ),
    click.option("--time-limit", type=float, metavar="SECONDS", help="Time to search for.  [default: 10]"),
    click.option("--iterations", type=int, metavar="N", help="A budget of work; repeatable with --seed."),
    click.option("--seed", type=int, metavar="N", help="Seed of the search.  [default: drawn]"),
    click.option(
        "--max-solutions", type=int, metavar="N", help="Plans to keep of the front.  [default: 100]"
    ),
    _structured("--parameters", "K=V", partial(as_table, numbers=True), "Any of the next four at once."),
    click.option("--population", type=int, metavar="N", help="For nsga2 and moda."),
    click.option("--crossover", type=float, metavar="P", help="Probability, for nsga2."),
    click.option("--mutation", type=float, metavar="P", help="Probability, for nsga2."),
    click.option("--constraints", metavar="HOW", help="repair or penalty, for nsga2 and moda."),
    _structured("--completed", "ID=STATION,...", as_completed, "Components already on, in order."),
    _structured("--completed-checks", "ID,...", as_list, "Checks already made."),
    _structured("--pinned", "ID=STATION,...", as_table, "Components that must use a given station."),
    _structured("--closed-stations", "ID,...", as_list, "Stations that take no further component."),
    click.option(
        "--start",
        metavar="TIME",
        help="When the remaining work begins, such as 2027-01-04T06:00; plant time unless it has an "
        "offset.  [default: now]",
    ),
)


def takes_request(command: Callable[..., None]) -> Callable[..., None]:
    """Give `command` a `request`: the document that the flags describe, still to be validated."""

    @wraps(command)
    def with_request(request: BinaryIO | None, completed_checks: list[Any] | None, **rest: Any) -> None:
        document = read_json_object(request) if request else {}
        flags = _take(rest, RequestSchema().fields)
        _add_to(document, "parameters", flags.pop("parameters", {}) | _take(rest, ParametersSchema().fields))
        document |= flags
        _add_to(document, "completed", {} if completed_checks is None else {"checks": completed_checks})
        command(request=document, **rest)

    return reduce(lambda inner, option: option(inner), reversed(_OPTIONS), with_request)


def _take(values: dict[str, Any], names: Iterable[str]) -> dict[str, Any]:
    return {name: value for name in names if (value := values.pop(name, None)) is not None}


def _add_to(document: dict[str, Any], name: str, entries: dict[str, Any]) -> None:
    given = document.get(name) or {}
    if entries and isinstance(given, dict):  # anything else is for validation to refuse
        document[name] = given | entries
