"""The records of an `.xls` file, counted before xlrd reads them, since it has no limits of its own."""

from collections.abc import Iterator
from struct import unpack_from
from typing import Any

from xlrd import biffh  # type: ignore[import-untyped]
from xlrd.book import unpack_SST_table  # type: ignore[import-untyped]

from hubasp.formats.cells.budget import ReadingBudget, past_limit
from hubasp.formats.cells.compound import CompoundFile
from hubasp.formats.cells.styles import MOST_STYLES
from hubasp.validation.errors import InputError

_HAS_PASSWORD = "the workbook has a password; save it without one"
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")  # an .xlsx file with a password is wrapped like an .xls
_STYLES = {
    *(biffh.XL_XF, biffh.XL_XF2, biffh.XL_XF3, biffh.XL_XF4),
    *(biffh.XL_FONT, biffh.XL_FONT_B3B4, biffh.XL_FORMAT, biffh.XL_FORMAT2),
}
# Defined names and column ranges say nothing of a model, and a few bytes of them keep xlrd busy for long.
_SKIPPED = {
    *(biffh.XL_NAME, biffh.XL_SHEETHDR),
    *(biffh.XL_COLINFO, biffh.XL_COLWIDTH, biffh.XL_COLUMNDEFAULT, biffh.XL_GCW),
}
_NO_RECORD = b"\xfe\xff"


def safe_records(content: bytes, budget: ReadingBudget) -> bytes:
    """The workbook's stream, in which the records that are not needed have a code that xlrd passes over."""
    if _ENCRYPTED in content:
        raise InputError(_HAS_PASSWORD)
    file = CompoundFile(content)
    stream = bytearray(file.stream("Workbook") or file.stream("Book") or b"")
    starts, styles, end = [0], 0, 0
    for index, start in enumerate(starts):  # the first section adds those of the sheets
        if start < end:
            raise ValueError("two sheets have the same records")
        texts: list[list[bytes]] = []
        last = 0
        for code, at, end in _section(stream, start):
            last = last if code == biffh.XL_CONTINUE else code
            if code in _SKIPPED:
                stream[at - 4 : at - 2] = _NO_RECORD
            elif code in _STYLES and (styles := styles + 1) > MOST_STYLES:
                raise past_limit(f"{MOST_STYLES:,} styles")
            elif code == biffh.XL_FILEPASS:
                raise InputError(_HAS_PASSWORD)
            elif code == biffh.XL_BOUNDSHEET and not index:
                budget.sheets.spend()
                if stream[at + 5] == biffh.XL_BOUNDSHEET_WORKSHEET:
                    starts[1:] = sorted([*starts[1:], *unpack_from("<i", stream, at)])
            elif last == biffh.XL_SST:
                texts += [[]] * (code == last)
                texts[-1].append(_ForwardOnly(stream[at:end]))
        for table in texts:
            unpack_SST_table(table, *unpack_from("<i", bytes(table[0]), 4))
    return bytes(stream)


def _section(stream: bytearray, at: int) -> Iterator[tuple[int, int, int]]:
    """Each record's code and the bounds of its data, from the one at `at` to the one that closes it."""
    depth = 0
    while True:
        code, length = unpack_from("<HH", stream, at)
        yield code, at + 4, (at := at + 4 + length)
        depth += (code in biffh.bofcodes) - (code == biffh.XL_EOF)
        if depth <= 0:
            return


class _ForwardOnly(bytes):
    """A record of shared texts. A negative length in it would send xlrd back, to read a text for ever."""

    position = 0

    def __getitem__(self, key: Any) -> Any:
        """Give a byte or a slice, but no slice that begins before the last one ended."""
        if isinstance(key, slice):
            if key.start < self.position:
                raise ValueError("a text has a negative length")
            self.position = key.stop
        return super().__getitem__(key)
