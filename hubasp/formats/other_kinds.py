"""Files of a kind that is known but is no table, so that a refusal names the kind and not a cell."""

import re
from contextlib import suppress
from pathlib import Path, PurePath

from hubasp.validation.errors import InputError

_TO_TABLE = "give a table of tasks with their times and predecessors, as .xlsx or .csv"
_FROM_PROJECT = "export its tasks to .xlsx or .csv, with the columns ID, Name, Duration and Predecessors"
_TO_STEP = "export the assembly from the CAD program as STEP or GLB"
_OTHER_CAD = (
    ".iges .igs .gltf .3mf .ply .fbx .jt .x_t .x_b .sat .sldasm .sldprt .catproduct .catpart .iam .ipt .f3d "
    ".fcstd .dwg .dxf .stpz"
)
_CAD_SUFFIXES = (".step", ".stp", ".p21", ".glb", ".stl", ".obj")
_CAD_BEGINNING = re.compile(rb"ISO-10303-21;|glTF[\x01\x02]\0")
_CONVERT_FIRST = (
    "the file is a CAD model, which is not read here; convert it first, with "
    "`hubasp convert PRODUCT.step model.xlsx`, and give the file that this writes"
)
# What it is, the remedy, the endings of its name, and how it begins.
_KINDS = (
    ("a Patterson project scheduling problem", _TO_TABLE, ".rcp", None),
    ("a Microsoft Project plan", _FROM_PROJECT, ".mpp .mpx", rb"(?s)<.*schemas\.microsoft\.com/project"),
    ("a Primavera export", _FROM_PROJECT, ".xer", rb"ERMHDR\t"),
    ("a CAD model of another kind", _TO_STEP, _OTHER_CAD, None),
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


def is_cad(path: Path) -> bool:
    """Whether the path is a CAD file, or a folder, which stands for the STL or OBJ files in it."""
    with suppress(OSError, ValueError):  # whoever opens it next says why it cannot be read
        if path.is_dir():
            return True
        if path.is_file():  # a pipe can be read only once
            with path.open("rb") as stream:
                return _is_cad(_head(stream.read(4096)), path.suffix.lower())
    return False


def refuse_cad(content: bytes, filename: str) -> None:
    """Refuse CAD where only a file's bytes are at hand, as in an upload."""
    if _is_cad(_head(content), PurePath(filename).suffix.lower()):
        raise InputError(_CONVERT_FIRST)


def _is_cad(head: bytes, suffix: str) -> bool:
    """Whether a file's beginning or the ending of its name is that of CAD."""
    return suffix in _CAD_SUFFIXES or bool(_CAD_BEGINNING.match(head))


def _head(content: bytes) -> bytes:
    """The beginning of a file, without a byte-order mark and white space."""
    return content[:4096].removeprefix(b"\xef\xbb\xbf").lstrip()


def refuse_other_kinds(content: bytes, filename: str, instead: str | None = None) -> None:
    """Refuse a file of a known kind that is not read. `instead` replaces the usual remedy."""
    head, suffix = _head(content), PurePath(filename).suffix.lower()
    if _is_cad(head, suffix) or re.match(rb"solid .*\s+facet normal", head):
        raise InputError(f"the file is a CAD model; {instead}" if instead else _CONVERT_FIRST)
    for kind, remedy, suffixes, beginning in _KINDS:
        if suffix in suffixes.split() or (beginning and re.match(beginning, head)):
            raise InputError(f"the file is {kind}, which hubasp does not read; {instead or remedy}")
