"""Files of a kind that is known but holds no model, so that the refusal names the kind and not a cell."""

import re
from pathlib import PurePath

from hubasp.validation.errors import InputError

_TO_TABLE = "give a table of tasks with their times and predecessors, as .xlsx or .csv"
_FROM_PROJECT = "export its tasks to .xlsx or .csv, with the columns ID, Name, Duration and Predecessors"
# What it is, the remedy, the endings of its name, and how it begins.
_KINDS = (
    ("a Patterson project scheduling problem", _TO_TABLE, ".rcp", None),
    ("a Microsoft Project plan", _FROM_PROJECT, ".mpp .mpx", rb"(?s)<.*schemas\.microsoft\.com/project"),
    ("a Primavera export", _FROM_PROJECT, ".xer", rb"ERMHDR\t"),
    ("a CAD model", _TO_TABLE, ".step .stp .stl .iges .igs", rb"ISO-10303-21;|solid .*\s+facet normal"),
    ("a PDF document", _TO_TABLE, ".pdf", rb"%PDF-"),
    ("a text document or presentation", _TO_TABLE, ".doc .docx .odt .rtf .ppt .pptx", rb"\{\\rtf"),
    ("a picture", _TO_TABLE, "", rb"\x89PNG|\xff\xd8\xff|GIF8[79]a"),
    (
        "a web page or an XML document",
        "if a spreadsheet program opens it, save it from there as .xlsx",
        "",
        rb"(?i)<(\?xml|!doctype|html|table)\b",
    ),
)


def refuse_other_kinds(content: bytes, filename: str, instead: str | None = None) -> None:
    """`instead` replaces the remedy, which is for someone who means to give a model."""
    head, suffix = content[:4096].removeprefix(b"\xef\xbb\xbf").lstrip(), PurePath(filename).suffix.lower()
    for kind, remedy, suffixes, beginning in _KINDS:
        if suffix in suffixes.split() or (beginning and re.match(beginning, head)):
            raise InputError(f"the file is {kind}, which hubasp does not read; {instead or remedy}")
