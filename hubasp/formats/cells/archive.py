"""The zip archive of XML parts that an `.xlsx` or `.ods` file is, read within the limits."""

from collections.abc import Collection, Iterator
from functools import lru_cache
from io import BytesIO
from typing import Any
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from lxml import etree

from hubasp.formats.cells.budget import Quota, ReadingBudget, past_limit, unpacked_size
from hubasp.formats.cells.grid import MOST_COLUMNS
from hubasp.validation import limits
from hubasp.validation.errors import InputError

_CHUNK = 2**16
_MOST_HELD = 24 * MOST_COLUMNS  # tags and attributes in memory at once, which is enough for a full row
_SAFE: dict[str, Any] = {"resolve_entities": False, "remove_comments": True, "remove_pis": True}


class Archive:
    """The parts by their names, in which case does not matter."""

    def __init__(self, content: bytes, budget: ReadingBudget) -> None:
        """Open the archive, and refuse it if its parts are too large."""
        self._zip, self.budget, self.texts = ZipFile(BytesIO(content)), budget, unpacked_size()
        parts = self._zip.infolist()
        self._parts = {part.filename.replace("\\", "/").casefold(): part for part in parts}
        unpacked_size().spend(sum(part.file_size for part in parts))
        # zipfile inflates no more than a part declares, but has no such bound for other methods.
        if any(part.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for part in parts):
            raise InputError("the file is packed as no workbook is; save it again as .xlsx or as CSV")
        most = limits.MAX_XML_ELEMENTS
        self._elements = Quota(most, f"{most:,} XML elements (cells, also blank ones, and their values)")

    def __contains__(self, name: str) -> bool:
        return name.casefold() in self._parts

    def has_text(self, name: str, text: bytes) -> bool:
        """Whether `text` is near the beginning of a part. False for a part that is not there."""
        return name in self and text in next(self._chunks(self._parts[name.casefold()]), b"")

    def count_elements(self, *names: str) -> None:
        """Spend the elements of these parts. Counting them is far quicker than parsing them."""
        for name in filter(self.__contains__, names):
            for chunk in self._chunks(self._parts[name.casefold()]):
                self._elements.spend(chunk.count(b"<") - chunk.count(b"</"))

    def elements(self, name: str, *tags: str, is_counted: bool = False) -> Iterator[tuple[str, Any]]:
        """Each element with one of `tags`, in any namespace, once it is complete. It is dropped after."""
        if not is_counted:
            self.count_elements(name)
        part = self._parts.get(name.casefold())
        top = _root_tag(next(self._chunks(part), b"") if part else b"")
        parser: Any = etree.XMLPullParser(("start", "end"), tag=[top, *(f"{{*}}{t}" for t in tags)], **_SAFE)
        root, last, held = None, None, 0
        for chunk in self._chunks(self._parts[name.casefold()]):
            parser.feed(chunk)
            for event, element in parser.read_events():
                root = element if root is None else root
                if event == "end" and element is not root:
                    self.budget.entries.spend()
                    yield local_name(element.tag), element
            path = _drop_finished(root, tags, self.budget.cells)
            if path[-1] is not last:
                last, held = path[-1], sum(len(node.attrib) + len(node.nsmap) for node in path)
            if (held := held + chunk.count(b"<") + chunk.count(b"=")) > _MOST_HELD:
                raise past_limit(f"{MOST_COLUMNS:,} cells in a row, or has a text or a style as large")
        parser.close()

    def _chunks(self, part: ZipInfo) -> Iterator[bytes]:
        """The part's bytes, a few at a time."""
        with self._zip.open(part) as stream:
            while chunk := stream.read(_CHUNK):
                yield chunk


def _root_tag(head: bytes) -> str:
    """The tag of the outermost element of the XML that begins with `head`. A DTD before it is refused."""
    for _, root in etree.iterparse(BytesIO(head), events=("start",), **_SAFE):
        if root.getroottree().docinfo.internalDTD is not None:
            raise InputError("the workbook declares XML entities; save it again from a spreadsheet program")
        return str(root.tag)
    raise ValueError("the part has no element")


def _drop_finished(root: Any, tags: Collection[str], quota: Quota) -> list[Any]:
    """Free all that the parser has passed, and give the path to where it is. One of `tags` is kept whole."""
    path = [root]
    while (path[-1] is root or local_name(path[-1].tag) not in tags) and len(path[-1]):
        quota.spend(len(path[-1]) - 1)
        del path[-1][:-1]
        path.append(path[-1][0])
    return path


@lru_cache(maxsize=256)
def local_name(tag: str) -> str:
    """The name without its namespace."""
    return tag.rpartition("}")[2]


def attributes(element: Any) -> dict[str, str]:
    """The element's attributes, by their names without the namespace."""
    return {local_name(name): value for name, value in element.items()}
