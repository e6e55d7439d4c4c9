"""The zip archive of XML parts that an `.xlsx` or `.ods` file is, read within the limits."""

from collections.abc import Iterator
from io import BytesIO
from typing import Any
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from lxml import etree

from hubasp.validation import limits
from hubasp.validation.errors import InputError, TooLargeError


class Room:
    """What is left of the limit on a workbook's unpacked size."""

    def __init__(self) -> None:
        self._left = limits.MAX_UNPACKED_BYTES

    def spend(self, size: int) -> None:
        self._left -= size
        if self._left < 0:
            raise TooLargeError(
                f"the workbook is past the limit of {limits.MAX_UNPACKED_BYTES >> 20} MiB unpacked; "
                "remove the sheets, rows and columns that the model does not need"
            )


class Archive:
    def __init__(self, content: bytes) -> None:
        self._zip = ZipFile(BytesIO(content))
        parts = self._zip.infolist()
        self._parts = {part.filename.replace("\\", "/").casefold(): part for part in parts}
        self.room = Room()  # for what the cells hold: a text or a row is stored once, however often it shows
        Room().spend(sum(part.file_size for part in parts))
        # zipfile inflates no more than a part declares, but has no such bound for other methods.
        if any(part.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for part in parts):
            raise InputError("the file is packed as no workbook is; save it again as .xlsx or as CSV")

    def __contains__(self, name: str) -> bool:
        return name.casefold() in self._parts

    def __iter__(self) -> Iterator[str]:
        return iter(self._parts)

    def read(self, name: str) -> bytes:
        """Empty for a part that is not there."""
        if (part := self._parts.get(name.casefold())) is None:
            return b""
        with self._zip.open(part) as stream:
            return stream.read(part.file_size)  # a bare read() would inflate all, whatever is declared

    def elements(self, name: str, *tags: str) -> Iterator[tuple[str, Any]]:
        """Each element with one of `tags`, in any namespace, once it is complete. It is emptied after."""
        xml = self.read(name)
        if b"<!ENTITY" in xml:
            raise InputError("the workbook declares XML entities; save it again from a spreadsheet program")
        wanted: Any = [f"{{*}}{tag}" for tag in tags]
        for _, element in etree.iterparse(
            BytesIO(xml), tag=wanted, resolve_entities=False, remove_comments=True, remove_pis=True
        ):
            yield local_name(element.tag), element
            element.clear()
            while element.getprevious() is not None:
                del element.getparent()[0]


def local_name(tag: str) -> str:
    return tag.rpartition("}")[2]


def attributes(element: Any) -> dict[str, str]:
    """By their names without the namespace."""
    return {local_name(name): value for name, value in element.items()}
