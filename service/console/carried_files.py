"""A browser cannot be given a chosen file back, so a form that is shown again carries the file in itself."""

import binascii
import zlib
from base64 import b64decode, b64encode
from collections.abc import Iterable

from flask import request

from hubasp.formats import File
from hubasp.validation.errors import InputError
from hubasp.validation.limits import MAX_FILE_BYTES

_MOST_CARRIED = MAX_FILE_BYTES - 2**20  # characters, which leaves room for the form's other fields


def pack(files: Iterable[File]) -> list[tuple[str, str]]:
    """Each file's name and packed content. Nothing, if the next request would be past the limit."""
    packed = [(file.name, b64encode(zlib.compress(file.content, 1)).decode()) for file in files]
    return packed if sum(len(content) for _, content in packed) < _MOST_CARRIED else []


def chosen_files(field: str) -> list[File]:
    return [File(file.read(), file.filename) for file in request.files.getlist(field) if file.filename]


def sent_files() -> list[File]:
    """The file that was just chosen, and then those that the form carried. At least one."""
    files, room = chosen_files("file")[:1], MAX_FILE_BYTES + 1
    for name, packed in zip(
        request.form.getlist("carried_name"), request.form.getlist("carried"), strict=False
    ):
        try:
            content = zlib.decompressobj().decompress(b64decode(packed), max(room, 1))
        except (binascii.Error, ValueError, zlib.error):
            raise InputError("The file did not arrive whole; upload it again") from None
        room -= len(content)
        files.append(File(content, name))
    if not files:
        raise InputError("No file was sent; choose one first")
    return files
