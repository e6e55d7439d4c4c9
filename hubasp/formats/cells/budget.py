"""The limits on what a table file holds. They are counted while it is read, so that a refusal is quick."""

from hubasp.validation import limits
from hubasp.validation.errors import TooLargeError

_MOST_MATRICES = 3  # one for each axis, where each has a file of its own
_MATRIX_WIDTHS = range(250, limits.MAX_COMPONENTS + 100)
_LOOK_WEIGHT = 2  # a cell's look takes as much memory as this many cells


class Quota:
    """What is left of one limit."""

    def __init__(self, most: int, limit: str) -> None:
        self._left, self._limit = most, limit

    def spend(self, amount: int = 1) -> None:
        """Take `amount` from what is left, and refuse the file if that is too much."""
        self._left -= amount
        if self._left < 0:
            raise past_limit(self._limit)


class ReadingBudget:
    """The quotas of the files that are read together, which have `size` bytes in all.

    Packing lets a small file repeat a row or a cell millions of times. Real rows differ, and so each takes
    up bytes of the file. That is why two of the quotas grow with its size. Only a large matrix packs
    well and is real too, so rows that are as wide as its rows have an allowance of their own.
    """

    def __init__(self, size: int, files: int = 1) -> None:
        cells, entries = limits.MAX_CELLS + size, limits.MAX_WORKBOOK_ENTRIES + size
        self._matrix_cells = limits.MAX_MATRIX_CELLS * min(files, _MOST_MATRICES)
        self.sheets = Quota(limits.MAX_SHEETS, f"{limits.MAX_SHEETS} sheets")
        self.rows = Quota(limits.MAX_FILLED_ROWS, f"{limits.MAX_FILLED_ROWS:,} filled rows")
        self.cells = Quota(cells, f"{cells:,} cells for a file of its size")
        self.entries = Quota(
            entries, f"{entries:,} rows, texts, styles and merged ranges for a file of its size"
        )

    def spend_row(self, cells: int, looks: int, times: int = 1) -> None:
        """Count a row that stands `times` in a sheet. `looks` of its `cells` are not plain."""
        free = min(cells * times, self._matrix_cells) if cells in _MATRIX_WIDTHS else 0
        self._matrix_cells -= free
        self.cells.spend((cells + looks * _LOOK_WEIGHT) * times - free)


def unpacked_size() -> Quota:
    """The quota of one workbook's bytes, in which a text counts as often as it shows."""
    return Quota(limits.MAX_UNPACKED_BYTES, f"{limits.MAX_UNPACKED_BYTES >> 20} MiB unpacked")


def spend_text(quota: Quota, length: int, times: int = 1) -> None:
    """Count a text of `length` characters that shows in `times` cells."""
    if length > limits.MAX_CELL_LENGTH:
        raise past_limit(f"{limits.MAX_CELL_LENGTH:,} characters in a cell")
    quota.spend(length * times)


def past_limit(limit: str) -> TooLargeError:
    """The refusal of a workbook that is past `limit`, such as "256 sheets"."""
    return TooLargeError(
        f"the workbook is past the limit of {limit}; "
        "copy only the sheets, rows and columns that are needed into a new workbook"
    )
