"""How a shop's file is told from a model's, so that whoever gives one for the other learns what to use."""

import re
from collections.abc import Iterable, Mapping
from pathlib import PurePath

from hubasp.formats.cells.grid import Sheet
from hubasp.formats.options import Caller
from hubasp.validation.errors import InputError

_FORMAT_FAMILY = "hubasp-shop/"
_PSPLIB = re.compile(rb"(?s)\*{20}.*jobs *\(incl\. supersource")
_BY_SUFFIX = {".sm": "PSPLIB", ".mm": "PSPLIB", ".rcmp": "MPLIB"}
_USE_FOR_A_SHOP = {
    Caller.COMMAND_LINE: "run `hubasp schedule` on it",
    Caller.PYTHON: "read it with `hubasp.load_shop`, and give that to `hubasp.schedule`",
    Caller.API: "send it to /v1/schedules",
    Caller.CONSOLE: "upload it under Schedules",
}
_USE_FOR_A_MODEL = {
    Caller.COMMAND_LINE: "run `hubasp plan` on it",
    Caller.PYTHON: "read it with `hubasp.load`",
    Caller.API: "send it to /v1/models",
    Caller.CONSOLE: "upload it under Models",
}


class NotAModelError(InputError):
    """The file holds a shop."""


def not_a_model(caller: Caller, library: str | None = None) -> NotAModelError:
    """The refusal of a shop that was given as a model, with where this caller should give it."""
    kind = f"a project scheduling problem from {library}, which is read as a shop" if library else "a shop"
    return NotAModelError(f"the file is {kind}, not the model of one product; {_USE_FOR_A_SHOP[caller]}")


def not_a_shop(caller: Caller, *, is_sure: bool = True) -> InputError:
    """The refusal of a file that is no shop. Unless it `is_sure` to be a model, both are allowed for."""
    remedy = f"{_USE_FOR_A_MODEL[caller]}, or name it in the `products` of a shop"
    if is_sure:
        return InputError(f"the file is the model of one product, not a shop; {remedy}")
    return InputError(
        f"the file is not a shop. If it is the model of one product, {remedy}. "
        "For a shop to fill in, run `hubasp convert example:plant shop.xlsx`"
    )


def project_library(content: bytes, filename: str) -> str | None:
    """PSPLIB or MPLIB, for a file from one of these."""
    head = content[:4096].removeprefix(b"\xef\xbb\xbf").lstrip()
    return "PSPLIB" if _PSPLIB.match(head) else _BY_SUFFIX.get(PurePath(filename).suffix.lower())


def is_shop_document(document: object) -> bool:
    """Whether JSON is meant as a shop, by its format or its fields."""
    if not isinstance(document, Mapping) or "components" in document:
        return False
    return _is_shop_format(document.get("format")) or "orders" in document or "products" in document


def is_shop_workbook(sheets: Iterable[Sheet]) -> bool:
    """Whether the sheet of settings states a shop's format."""
    rows = (row for sheet in sheets if sheet.name.strip().casefold() == "settings" for row in sheet.rows)
    settings = (list(row.cells.values())[:2] for row in rows)
    return any(str(cells[0]).casefold() == "format" and _is_shop_format(cells[-1]) for cells in settings)


def _is_shop_format(value: object) -> bool:
    """Whether the value names any version of the shop's format."""
    return isinstance(value, str) and value.startswith(_FORMAT_FAMILY)
