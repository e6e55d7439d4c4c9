"""Numbers and days as people type them into a form."""

import math
import re
import unicodedata

from hubasp.formats.sheets.words import days
from hubasp.model.types import DAYS
from hubasp.validation.errors import InputError, show

_NUMBER = re.compile(r"[-+]?([0-9]{1,100}([.,][0-9]*)?|[.,][0-9]+)([eE][-+]?[0-9]+)?")
_THOUSANDS_OR_DECIMALS = re.compile(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}")


def typed_number(text: str) -> int | float:
    """Reads `1.5` and `1,5` alike. Refuses `1,500`, which may mean either 1.5 or 1500."""
    digits = unicodedata.normalize("NFKC", text).strip().replace("−", "-")
    if _THOUSANDS_OR_DECIMALS.fullmatch(digits):
        whole, fraction = digits.replace(",", ""), digits.replace(",", ".")
        raise InputError(f"{show(text)} can be read in two ways; write {whole} or {float(fraction):g}")
    if not _NUMBER.fullmatch(digits) or not math.isfinite(number := float(digits.replace(",", "."))):
        raise InputError(f"{show(text)} is not a number; write only digits, such as 2 or 1.5")
    return int(digits) if digits.lstrip("+-").isdigit() else number


def typed_days(text: str) -> list[str]:
    """Reads days as a workbook's cell does, such as `Mon-Fri, Sunday`."""
    found = list(dict.fromkeys(days(text)))
    if unknown := [day for day in found if day not in DAYS]:
        raise InputError(f"{show(unknown[0])} is not a day of the week; write days like Mon-Fri, Sun")
    return found
