"""The compound file around an `.xls` workbook. xlrd's reader of it never ends on links that form a loop."""

from collections.abc import Sequence
from struct import unpack_from

_HEADER_LINKS = 109  # the sectors of the allocation table that the header itself lists
_ENTRY_SIZE, _SMALL_SECTOR = 128, 64


class CompoundFile:
    """Named streams, each stored as a chain of sectors. A damaged file raises `ValueError` or the like."""

    def __init__(self, content: bytes) -> None:
        """Read the table that links the sectors, and the directory of streams."""
        size = 4096 if content[30] == 12 else 512
        self._sectors = _split(content[size:], size)
        directory, _, self._cutoff, small_table, _, further = unpack_from("<6i", content, 48)
        tables = list(unpack_from(f"<{_HEADER_LINKS}i", content, 76))
        needed = len(self._sectors) * 4 // size + 1
        while len(tables) < needed and further > 0:
            *more, further = _numbers(self._sectors[further])
            tables += more
        present = [at for at in tables[:needed] if 0 <= at < len(self._sectors)]
        self._links = _numbers(b"".join(self._sectors[at] for at in present))
        self._entries = _split(_chain(self._sectors, self._links, directory), _ENTRY_SIZE)
        self._small_table = small_table

    def stream(self, name: str) -> bytes | None:
        """The stream of that name at the top level. An embedded object has streams of the same names."""
        pending, seen = list(unpack_from("<i", self._entries[0], 76)), set()
        while pending:
            if (at := pending.pop()) >= 0 and at not in seen:
                seen.add(at)
                entry = self._entries[at]
                if entry[:64].decode("utf-16-le", "replace").partition("\0")[0].lower() == name.lower():
                    return self._content(*unpack_from("<ii", entry, 116))
                pending += unpack_from("<ii", entry, 68)
        return None

    def _content(self, start: int, length: int) -> bytes:
        """A stream's bytes. Short streams share the root's stream, which has smaller sectors."""
        if length >= self._cutoff:
            return _chain(self._sectors, self._links, start)[:length]
        shared = _chain(self._sectors, self._links, *unpack_from("<i", self._entries[0], 116))
        links = _numbers(_chain(self._sectors, self._links, self._small_table))
        return _chain(_split(shared, _SMALL_SECTOR), links, start)[:length]


def _chain(sectors: list[bytes], links: Sequence[int], at: int) -> bytes:
    """The sectors from `at` on, joined. `links` gives the one after each."""
    found: list[bytes] = []
    while at >= 0:
        if len(found) == len(sectors):
            raise ValueError("the sectors form a loop")
        found.append(sectors[at])
        at = links[at]
    return b"".join(found)


def _split(content: bytes, size: int) -> list[bytes]:
    """Cut the bytes into pieces of `size`."""
    return [content[start : start + size] for start in range(0, len(content), size)]


def _numbers(content: bytes) -> tuple[int, ...]:
    """The bytes as 32-bit integers."""
    return unpack_from(f"<{len(content) // 4}i", content)
