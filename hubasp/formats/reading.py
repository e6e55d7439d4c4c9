"""How a file's sheets were read: the role of each sheet and column, and the rows left out, each with why."""

from dataclasses import asdict, dataclass, field
from typing import Any


@dataclass(frozen=True)
class ColumnReading:
    letter: str
    heading: str
    role: str | None  # None for a column that has no effect on a plan
    unit: str | None
    is_unit_stated: bool  # by the file, and not guessed or given
    why: str


@dataclass(frozen=True)
class LeftOutRow:
    row: int
    text: str
    why: str


@dataclass(frozen=True)
class SampleRow:
    row: int
    cells: list[str]  # one for each column of the reading


@dataclass(frozen=True)
class SheetReading:
    name: str
    role: str | None  # None for a sheet that was not read
    why: str
    heading_row: int | None = None
    columns: list[ColumnReading] = field(default_factory=list)
    left_out: list[LeftOutRow] = field(default_factory=list)
    first_rows: list[SampleRow] = field(default_factory=list)


@dataclass
class Reading:
    """It is filled as the reader goes, so that a file that is refused still shows how far it got."""

    sheets: list[SheetReading] = field(default_factory=list)
    unsettled: list[str] = field(default_factory=list)  # the fields whose column the user must name
    document: Any = None  # what the file itself said, before any default
    is_json: bool = False
    workbook_version: int = 0  # 0 unless hubasp wrote the workbook

    def to_list(self) -> list[dict[str, Any]]:
        """The sheets, ready for JSON."""
        return [asdict(sheet) for sheet in self.sheets]
