"""Mesh files that are text. Their keywords and numbers are ASCII, and their names do not matter."""

from codecs import BOM_UTF8, BOM_UTF16_BE, BOM_UTF16_LE


def plain(content: bytes) -> bytes:
    """The text with one byte to a keyword's letter, and one kind of line end."""
    if content.startswith((BOM_UTF16_LE, BOM_UTF16_BE)):  # as PowerShell writes
        content = content.decode("utf-16", "replace").encode()
    return content.removeprefix(BOM_UTF8).replace(b"\r\n", b"\n").replace(b"\r", b"\n")
