"""What an Excel cell's style changes in its meaning: dates, leading zeros, units and struck text."""

import re
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple, cast

from lxml import etree
from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format
from openpyxl.utils.datetime import from_excel

from hubasp.formats.cells.archive import Archive, local_name
from hubasp.formats.cells.budget import past_limit
from hubasp.formats.cells.grid import Look, Value, error_cell

MOST_STYLES = 100_000  # Excel has 65,490
_EAST_ASIAN_FORMATS = dict.fromkeys((*range(27, 37), *range(50, 59)), "yyyy-mm-dd") | {
    32: "h:mm",
    33: "h:mm:ss",
}
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].|([^\x00-\x7f])')
_SHORT_CLOCK = re.compile(r"\[?h+\]?:mm(?!:)", re.IGNORECASE)
_IN_THOUSANDS = re.compile(r"[0#],(?![0#])")


class Style(NamedTuple):
    look: Look = Look()
    is_date: bool = False
    is_duration: bool = False
    digits: int = 0  # to which a whole number is filled with zeros

    def value(self, number: float, epoch: Any) -> Value:
        """What a stored number stands for."""
        if self.is_date:
            try:
                return cast(Value, from_excel(number, epoch, timedelta=self.is_duration))
            except (OverflowError, ValueError):
                return error_cell("#####")
        if self.digits and number >= 0 and float(number).is_integer():
            return str(int(number)).zfill(self.digits)  # the number 10, shown as 010
        return number


def read_styles(archive: Archive, part: str) -> dict[str, Style] | None:
    """Each style by the number that cells give it, or None if the styles cannot be read."""
    formats: dict[str, str] = {}
    fonts, used = [], []
    with suppress(etree.XMLSyntaxError):
        for tag, element in archive.elements(part, "numFmt", "font", "xf"):
            match tag, local_name(element.getparent().tag):
                case "numFmt", "numFmts":
                    formats[element.get("numFmtId")] = element.get("formatCode", "")
                case "font", "fonts":
                    fonts.append(is_struck(element))
                case "xf", "cellXfs":
                    used.append((element.get("numFmtId"), element.get("fontId"), _indent(element)))
            if max(len(formats), len(fonts), len(used)) > MOST_STYLES:
                raise past_limit(f"{MOST_STYLES:,} styles")
    struck = {str(number) for number, has_line in enumerate(fonts) if has_line}
    styles = {
        (number, font, indent): style_of(_whole(number), formats.get(number), font in struck, indent)
        for number, font, indent in set(used)
    }
    return {str(number): styles[key] for number, key in enumerate(used)} or None


def is_struck(font: Any) -> bool:
    """Whether a font's element has a line through the text."""
    strike = None if font is None else font.find("{*}strike")
    return strike is not None and strike.get("val") not in ("0", "false")


def _indent(style: Any) -> int:
    """The indent that a style's alignment gives."""
    return _whole("".join(alignment.get("indent", "") for alignment in style.iterfind("{*}alignment")))


def _whole(text: str | None) -> int:
    """A small whole number, or 0 for any other text."""
    return int(text) if text and re.fullmatch("[0-9]{1,5}", text) else 0


@lru_cache(maxsize=1024)
def style_of(number: int, code: str | None, struck: bool, indent: int) -> Style:
    """What a number format means. One that is built in has a `number`, and may have no `code`."""
    code = code or BUILTIN_FORMATS.get(number) or _EAST_ASIAN_FORMATS.get(number, "")
    code = code[:255].partition(";")[0]
    look = Look(struck=struck, indent=indent)
    if is_date_format(code):
        look = look._replace(short_clock=bool(_SHORT_CLOCK.search(code.replace("\\", ""))))
        return Style(look, True, is_timedelta_format(code))
    if not _IN_THOUSANDS.search(code):  # then the unit is that of what is shown, not of what is stored
        look = look._replace(unit="".join(map("".join, _LITERAL.findall(code))).strip())
    return Style(look, digits=len(code) if re.fullmatch("00+", code) else 0)
