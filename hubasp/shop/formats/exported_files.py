"""Files that hubasp exports. They hold results, so whoever gives one as a shop learns what to use."""

import re
from collections.abc import Collection, Mapping

from hubasp.formats.options import Caller
from hubasp.validation.errors import InputError

_THE_SHOP = {
    Caller.COMMAND_LINE: "give the shop's own file, as JSON or as the workbook that `hubasp convert` writes",
    Caller.PYTHON: "give the shop's own file, as JSON or as the workbook that `hubasp convert` writes",
    Caller.API: "send the shop itself, which GET /v1/schedules/{id}/shop gives for an earlier schedule",
    Caller.CONSOLE: "upload the shop itself. To change an earlier schedule, open it and choose Reschedule, "
    "or download its shop at the foot of that page",
}
_AS_PREVIOUS = {
    Caller.COMMAND_LINE: ". To stay close to this schedule, add it with --previous",
    Caller.PYTHON: ". To stay close to this schedule, give it to `hubasp.schedule` as `previous`",
    Caller.API: ". To stay close to this schedule, send it as the shop's `previous`",
}
# A spreadsheet program may have saved the table again, with quotes or another separator.
_BY_BEGINNING = {
    "the CSV export of a schedule": rb'order\W{1,3}id\W{1,3}kind\W{1,3}name\W|"order"\W"id"\W"kind"',
    "the CSV export of a plan": rb'"?step\W{1,3}kind\W{1,3}id\W{1,3}name\W',
    "a schedule or a plan in B2MML": rb"(?s)<.*OperationsSchedule\b.*mesa\.org/xml/B2MML",
    "a schedule or a plan for Microsoft Project": rb"(?s)<.*microsoft\.com/project.*<Alias>Model id<",
    "the report of a schedule or a plan": rb'(?s)<!doctype html>.*Content-Security-Policy.*href="data:,"',
}
_BY_SHEETS = {
    "the exported workbook of a schedule": {"Orders", "Tasks"},
    "the exported workbook of a plan": {"Steps", "Front"},
}


def refuse_exported_text(content: bytes, caller: Caller) -> None:
    """Raise an `InputError` if the file begins as an export in CSV, XML or HTML does."""
    head = content[:16_384].removeprefix(b"\xef\xbb\xbf").lstrip()
    for kind, beginning in _BY_BEGINNING.items():
        if re.match(beginning, head):
            raise _refusal(kind, caller)


def refuse_exported_workbook(sheet_names: Collection[str], caller: Caller) -> None:
    """Raise an `InputError` if a workbook that does not call itself a shop has the sheets of an export."""
    for kind, names in _BY_SHEETS.items():
        if names <= set(sheet_names) and "Products" not in sheet_names:
            raise _refusal(kind, caller)


def refuse_result(document: object, caller: Caller) -> None:
    """Raise an `InputError` if the JSON is a result, by itself or inside an answer of the API."""
    if not isinstance(document, Mapping) or "products" in document:
        return
    result = document["result"] if isinstance(document.get("result"), Mapping) else document
    if "outcome" in result and "orders" in result:
        raise _refusal(
            "the result of a schedule", caller, _AS_PREVIOUS.get(caller, "") * ("tasks" in document)
        )
    if "outcome" in result and "solutions" in result:
        raise _refusal("the result of a plan", caller)
    if {"id", "status", "request"} <= document.keys():
        raise _refusal("the API's answer about a schedule or a plan", caller)


def _refusal(kind: str, caller: Caller, more: str = "") -> InputError:
    """The error that says what the file is, and what this caller should give instead."""
    return InputError(f"the file is {kind}, not a shop; {_THE_SHOP[caller]}{more}")
