"""Every way a shop gets in. Each reader builds a document, which the one validation turns into a shop."""

from collections.abc import Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path, PurePath
from typing import Any

from hubasp.formats import File, FilePath, open_file
from hubasp.formats.cells import is_workbook
from hubasp.formats.document_builder import DocumentBuilder
from hubasp.formats.json_text import parse_json_text
from hubasp.formats.options import Caller
from hubasp.formats.other_kinds import refuse_other_kinds
from hubasp.formats.shops import not_a_shop, project_library
from hubasp.formats.text import check_size, decode, decode_or_guess
from hubasp.shop.document import parse_shop
from hubasp.shop.formats.exported_files import refuse_exported_text, refuse_result
from hubasp.shop.formats.product_files import ProductFiles
from hubasp.shop.types import Shop
from hubasp.validation.errors import InputError

_MODEL_SUFFIXES = (".in2", ".alb", ".sop", ".csv", ".tsv")
_WHAT_IS_READ = "give a shop as JSON, as a shop's workbook, or as a PSPLIB .sm or MPLIB .rcmp file"


def load_shop(path: FilePath | Mapping[str, Any]) -> Shop:
    """Read a shop from JSON, a workbook, a PSPLIB `.sm` or MPLIB `.rcmp` file, or an example.

    The examples are `"example:plant"`, and `"example:crew"` with named people.
    `path` may also be the shop's document itself, as a dict. A product that is given as a path is looked for
    from the folder of the shop's file, or for a dict, from the working directory.
    """
    if isinstance(path, Mapping):
        return _finish(DocumentBuilder(dict(path)), ProductFiles(Path()), Caller.PYTHON)
    if not isinstance(path, str | PathLike):
        raise InputError(f"path: a {type(path).__name__} is not a shop's file; give a path or a dict")
    return open_shop(path, Caller.PYTHON)[0]


def open_shop(path: FilePath, caller: Caller, encoding: str | None = None) -> tuple[Shop, list[Path]]:
    """The shop, and the files that it was read from."""
    files = ProductFiles(Path(path).parent)
    shop = _finish(_build(open_file(path), files, caller, encoding), files, caller)
    return shop, [Path(path), *files.opened]


def read_shop(content: bytes, filename: str, caller: Caller = Caller.CONSOLE) -> Shop:
    """The shop in `content`, the bytes of a file called `filename`. No path in it is opened."""
    files = ProductFiles(None)
    return _finish(_build(File(content, filename), files, caller, None), files, caller)


def _build(file: File, files: ProductFiles, caller: Caller, encoding: str | None) -> DocumentBuilder:
    """The document in a file of any format of a shop. Any other file is refused, with what it is."""
    content, suffix = file.content, PurePath(file.name).suffix.lower()
    refuse_exported_text(content, caller)  # before its size, since making it smaller would not help
    check_size(content)
    if library := project_library(content, file.name):
        from hubasp.shop.formats.project_libraries import read_projects  # most commands never need it

        return read_projects(content, library, PurePath(file.name).stem)
    refuse_other_kinds(content, file.name, _WHAT_IS_READ)
    if is_workbook(content):
        from hubasp.shop.formats.workbook.reader import read_shop_workbook

        return read_shop_workbook(content, caller, files)
    if suffix in _MODEL_SUFFIXES:
        raise not_a_shop(caller, is_sure=False)
    if caller is Caller.COMMAND_LINE:
        text, guesses = decode_or_guess(content, encoding)
    else:  # which has no way to put a wrong guess right
        text, guesses = decode(content), []
    if not text.strip():
        raise InputError(f"the file is empty; {_WHAT_IS_READ}")
    if suffix != ".json" and not text.lstrip().startswith(("{", "[")):
        raise InputError(f"the file is in no format of a shop; {_WHAT_IS_READ}")
    return DocumentBuilder(parse_json_text(text), warnings=guesses)


def _finish(builder: DocumentBuilder, files: ProductFiles, caller: Caller) -> Shop:
    """Read the products that the document names by a path, and validate the whole shop."""
    document = builder.document
    if isinstance(document, dict) and "components" in document and "orders" not in document:
        raise not_a_shop(caller)
    refuse_result(document, caller)
    files.read(builder)
    try:
        shop = builder.parsed_by(parse_shop)
    except InputError as error:
        raise InputError(map(files.placed, error.faults)) from None
    return replace(shop, warnings=tuple(dict.fromkeys(builder.warnings)))
