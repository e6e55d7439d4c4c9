"""A browser cannot be given a chosen file back, so a form that is shown again carries the file in itself."""

import zlib
from base64 import b64decode, b64encode
from collections.abc import Iterable, Iterator
from urllib.parse import quote, unquote

from flask import request

from hubasp.formats import File
from hubasp.validation.errors import InputError
from hubasp.validation.limits import MAX_FILE_BYTES

KEPT_FILE = "kept_file"  # stands in for any file field of a refused form
_FILE_SHARE = 15 / 16  # of a request, which leaves room for the form's other fields


def pack(files: Iterable[File], room: int = MAX_FILE_BYTES) -> list[tuple[str, str]]:
    """Each file's name and packed content. Nothing, if a request of `room` bytes could not hold them."""
    packed = [(file.name, b64encode(zlib.compress(file.content, 1)).decode()) for file in files]
    return packed if sum(len(content) for _, content in packed) < _FILE_SHARE * room else []


def keep_files(room: int) -> tuple[list[tuple[str, str]], list[str]]:
    """Each file's name with its value for `KEPT_FILE`, and the names of the files that do not fit."""
    kept = [
        (unquote(value.split(" ")[1]), value) for value in request.form.getlist(KEPT_FILE) if " " in value
    ]
    chosen = [(field, file) for field in request.files for file in _uploaded(field)]
    if not (packed := pack((file for _, file in chosen), room)):
        return kept, [file.name for _, file in chosen]
    for (field, _), (name, content) in zip(chosen, packed, strict=True):
        kept.append((name, f"{quote(field)} {quote(name, errors='replace')} {content}"))
    return kept, []


def chosen_files(field: str) -> list[File]:
    """The files just chosen in a field, and those that it had when the form was refused."""
    kept = (value.split(" ") for value in request.form.getlist(KEPT_FILE))
    packed = [(unquote(parts[1]), parts[-1]) for parts in kept if parts[0] == quote(field) and parts[1:]]
    return [*_uploaded(field), *_unpack(packed)]


def sent_files() -> list[File]:
    """The file that was just chosen, and then those that the form carried. At least one."""
    carried = zip(request.form.getlist("carried_name"), request.form.getlist("carried"), strict=False)
    if not (files := [*chosen_files("file")[:1], *_unpack(carried)]):
        raise InputError("No file was sent; choose one first")
    return files


def _uploaded(field: str) -> Iterator[File]:
    """The files that the browser sent in a field."""
    for file in request.files.getlist(field):
        if file.filename:
            file.seek(0)  # a refused form is read a second time
            yield File(file.read(), file.filename)


def _unpack(packed: Iterable[tuple[str, str]]) -> Iterator[File]:
    """Undoes `pack`. It stops one byte past the limit on files, and the readers then refuse the file."""
    room = MAX_FILE_BYTES + 1
    for name, text in packed:
        try:
            content = zlib.decompressobj().decompress(b64decode(text), max(room, 1))
        except (ValueError, zlib.error):
            raise InputError("The file did not arrive whole; upload it again") from None
        room -= len(content)
        yield File(content, name)
