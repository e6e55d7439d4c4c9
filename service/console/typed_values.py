"""Numbers and days as people type them into a form or a cell."""

import re

from hubasp.formats.sheets.words import days
from hubasp.model.types import DAYS
from hubasp.validation.errors import InputError, show
from hubasp.validation.options import as_number

_DECIMAL_COMMA = re.compile(r"[-+]?[0-9]*,[0-9]+")
_MAYBE_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}")


def read_number(text: str) -> int | float:
    """Reads `1.5` and `1,5` alike. Refuses `1,250`, which means another number in another country."""
    if _MAYBE_THOUSANDS.fullmatch(text):
        whole, decimal = text.replace(",", ""), text.replace(",", ".")
        raise InputError(f"{show(text)} can be read in two ways; write {whole} or {decimal}")
    number = as_number(text.replace(",", ".") if _DECIMAL_COMMA.fullmatch(text) else text)
    if isinstance(number, str) or "_" in text:  # Python would read 1_5 as 15
        raise InputError(f"{show(text)} is not a number; write it like 12 or 1.5")
    return number


def read_days(text: str) -> list[str]:
    """Reads days as a workbook's cell does, such as `Mon-Fri, Sunday`."""
    found = list(dict.fromkeys(days(text)))
    if unknown := [day for day in found if day not in DAYS]:
        raise InputError(f"{show(unknown[0])} is not a day of the week; write days like Mon-Fri, Sun")
    return found
