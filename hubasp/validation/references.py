"""Checks between parts of a document that may be malformed elsewhere, so that all faults are told at once."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any

from hubasp.validation.errors import Fault, Location, show, suggest
from hubasp.validation.fields import as_id
from hubasp.validation.limits import MAX_CHANGEOVER_PAIRS

Found = Iterable[tuple[Location, Any]]


def find(data: Any, pattern: str, path: Location = ()) -> Iterator[tuple[Location, Any]]:
    """Every value at `pattern`, such as `components.*.after.*`, with its path. Skips what is malformed."""
    key, _, rest = pattern.partition(".")
    children: Iterable[tuple[str | int, Any]] = ()
    if key == "*" and isinstance(data, list | tuple):
        children = enumerate(data[:MAX_CHANGEOVER_PAIRS])
    elif key != "*" and isinstance(data, Mapping) and data.get(key) is not None:
        children = [(key, data[key])]
    for step, child in children:
        if rest:
            yield from find(child, rest, (*path, step))
        else:
            yield (*path, step), child


def find_ids(data: Any, pattern: str, path: Location = ()) -> Iterator[tuple[Location, str]]:
    """Every valid id at `pattern`, as text, with its path."""
    for place, value in find(data, pattern, path):
        if (text := as_id(value)) is not None:
            yield place, text


def unknown(found: Found, known: Collection[str], kind: str) -> Iterator[Fault]:
    """A fault for each of the ids that is not among `known`. `kind` says what it should be."""
    for path, value in found:
        if value not in known:
            yield Fault(path, not_among(value, known, kind))


def not_among(value: str, known: Collection[str], kind: str) -> str:
    """Say that the id is not of that kind, and suggest one that is."""
    return f"{show(value)} is not {'an' if kind[0] in 'aeiou' else 'a'} {kind}; {suggest(value, known)}"


def duplicates(found: Found, remedy: str = "remove one") -> Iterator[Fault]:
    """A fault for each value that has appeared before."""
    first_seen: dict[Any, Location] = {}
    for path, value in found:
        first = first_seen.setdefault(value, path)
        if first != path:
            yield Fault(path, f"{show(value)} appears twice, here and earlier in the list; {remedy}")


def misaligned(data: Any, path: Location) -> Iterator[Fault]:
    """A fault if a plan does not give one station for each component of its sequence."""
    if isinstance(data, Mapping):
        sequence, stations = data.get("sequence") or (), data.get("stations") or ()
        both_lists = isinstance(sequence, list | tuple) and isinstance(stations, list | tuple)
        if both_lists and len(sequence) != len(stations):
            yield Fault(
                (*path, "stations"),
                f"there are {len(stations)} stations for {len(sequence)} components; give one for each",
            )
