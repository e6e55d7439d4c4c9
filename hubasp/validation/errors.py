"""What goes wrong with input, and how it is told: the place, the value and the remedy."""

import json
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from itertools import islice

from hubasp.validation.limits import MAX_FAULTS

Location = tuple[str | int, ...]


@dataclass(frozen=True)
class Fault:
    """One thing wrong with the input. `place` names a line or a cell when the input was not JSON."""

    path: Location
    message: str
    place: str | None = None

    @property
    def pointer(self) -> str:
        """The RFC 6901 JSON pointer to the faulty value."""
        return printable("".join("/" + str(part).replace("~", "~0").replace("/", "~1") for part in self.path))

    @property
    def detail(self) -> str:
        """The message, after the place or the path at which the fault is."""
        place = self.place or dotted(self.path)
        return printable(f"{place}: {self.message}" if place else self.message)

    def __str__(self) -> str:
        return f"{self.detail} (at {self.pointer})" if self.path and not self.place else self.detail


class HubaspError(Exception):
    """The base of every error that hubasp raises on purpose."""


class InputError(HubaspError, ValueError):
    """A model, a request or a file cannot be used; `faults` lists every reason."""

    def __init__(self, faults: Iterable[Fault] | str) -> None:
        """Take one message, or faults. No more of them are drawn than can be shown."""
        found = [Fault((), faults)] if isinstance(faults, str) else list(islice(faults, MAX_FAULTS + 1))
        if len(found) > MAX_FAULTS:
            found[MAX_FAULTS] = Fault((), f"there are more than {MAX_FAULTS:,} faults; mend these first")
        self.faults = tuple(found)
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class TooLargeError(InputError):
    """A file or a body is past a limit on its size."""


def raise_faults(faults: Iterable[Fault]) -> None:
    """Raise an `InputError` with the faults, if there are any."""
    error = InputError(faults)
    if error.faults:
        raise error


def printable(text: str) -> str:
    """Spell out lone surrogates, which no terminal or database takes."""
    return text.encode("utf-8", "backslashreplace").decode()


def show(value: object, width: int = 60) -> str:
    """A value as the user wrote it, cut short."""
    if isinstance(value, int) and value.bit_length() > 128:
        return "a number of more than 38 digits"
    if isinstance(value, dict | list | tuple):
        return "an object" if isinstance(value, dict) else "a list"
    short = value[: width + 1] if isinstance(value, str) else value
    text = json.dumps(short, ensure_ascii=False, default=str)
    return printable(text if len(text) <= width else text[: width - 1] + "…")


def listing(names: Iterable[str], conjunction: str = "and", most: int = 12) -> str:
    """Names as a sentence has them: `a, b and c`."""
    items = list(names)
    if len(items) > most:
        items[most - 1 :] = [f"{len(items) - most + 1:,} more"]
    return f"{', '.join(items[:-1])} {conjunction} {items[-1]}" if len(items) > 1 else "".join(items)


def suggest(value: object, known: Collection[str]) -> str:
    """The remedy for a name that is not among `known`: the nearest, or else the choice."""
    from rapidfuzz import fuzz, process  # valid input never waits for it

    if isinstance(value, str):
        nearest = process.extractOne(
            printable(value[:100]), list(known), scorer=fuzz.ratio, processor=str.casefold, score_cutoff=60
        )
        if nearest:
            return f"did you mean {show(nearest[0])}?"
    return f"use {listing(map(show, known), 'or', most=16)}" if known else "there are none, so remove it"


def misspelling_of(value: str, known: Collection[str]) -> str | None:
    """The name that `value` misses by one letter. Stricter than `suggest`, for what may be no fault."""
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    nearest = process.extractOne(
        printable(value[:100]), list(known), scorer=OSA.distance, processor=str.casefold, score_cutoff=1
    )
    return nearest[0] if nearest and len(value) > 3 and nearest[0][0] == value[0].casefold() else None


def dotted(path: Location) -> str:
    """A path as people write it, such as `components[6].after`."""
    # The message quotes the value, which says more than its index in an inner list.
    if len(path) > 2 and isinstance(path[-1], int) and isinstance(path[1], int):
        path = path[:-1]
    return "".join(f"[{part}]" if isinstance(part, int) else f".{part[:60]}" for part in path).lstrip(".")
