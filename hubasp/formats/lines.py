"""Numbered lines and the numbers on them, for the benchmark formats."""

import re
from typing import NamedTuple

from hubasp.formats.document_builder import fault_at
from hubasp.formats.text import lines_of
from hubasp.validation import limits
from hubasp.validation.errors import InputError, show

_WHOLE = re.compile(r"[-+]?[0-9]{1,18}")
_NUMBER = re.compile(r"[-+]?([0-9]+([.,][0-9]*)?|[.,][0-9]+)([eE][-+]?[0-9]+)?")


class Line(NamedTuple):
    number: int
    text: str

    @property
    def place(self) -> str:
        return f"line {self.number}"

    def error(self, message: str) -> InputError:
        return fault_at(self.place, message)

    def whole(self, word: str, what: str) -> int:
        """The word as a whole number. `what` names it in the error."""
        if not _WHOLE.fullmatch(word):
            raise self.error(f"{show(word)} is not {what}; write a whole number")
        return int(word)

    def decimal(self, word: str, what: str) -> float:
        """The word as a number, with a decimal point or a decimal comma."""
        if not _NUMBER.fullmatch(word):
            raise self.error(f"{show(word)} is not {what}; write one number")
        return int(word) if _WHOLE.fullmatch(word) else float(word.replace(",", "."))

    def component_count(self, word: str, what: str) -> int:
        """The word as a number of components, which must be within the limit."""
        count = self.whole(word, what)
        if not 1 <= count <= limits.MAX_COMPONENTS:
            raise self.error(f"{what} is {count}; use 1 to the limit of {limits.MAX_COMPONENTS:,} components")
        return count


def filled_lines(text: str) -> list[Line]:
    """The lines that are not blank, with their numbers."""
    return [Line(number, kept) for number, line in enumerate(lines_of(text), 1) if (kept := line.strip())]
