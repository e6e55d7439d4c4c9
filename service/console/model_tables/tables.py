"""What the editor shows of a model's document: its tables, their columns, and the text of each cell."""

from dataclasses import asdict, dataclass
from functools import partial
from typing import Any

from hubasp.model.types import OBJECTIVES, PAPER_OBJECTIVES, SECONDS_PER_UNIT, STATION_ORDERS
from hubasp.model.weights import SHAPE_LEVELS, WEIGHTS, ZONE_LEVELS
from service.console.model_tables.cells import ColumnType, write_cell
from service.versions.documents import Document, flat_fields, value_at


@dataclass(frozen=True)
class EditorColumn:
    """A column of the editor. `name` is its field, such as `weights.mass`. `empty` is a blank's meaning."""

    name: str
    label: str
    kind: ColumnType = "text"
    empty: str = ""
    choices: tuple[str, ...] = ()
    hint: str = ""
    optional: bool = False  # folded away in a model that does not use it


@dataclass(frozen=True)
class EditorTable:
    """A table of the editor. `field` is its list in the document; the settings' one row is the document."""

    name: str
    field: str | None
    noun: str
    hint: str
    columns: tuple[EditorColumn, ...]
    ordered: bool = False

    def rows_in(self, document: Document) -> list[Document]:
        """The table's rows in a model's document."""
        return (value_at(document, self.field) or []) if self.field else [document]

    def place(self, *inner: str) -> str:
        """Names a place in the table as the editor's lists do."""
        return " \u203a ".join([self.name.capitalize(), *inner])

    def texts_of(self, row: Document) -> dict[str, str]:
        """The text of each cell of the row that is not empty, by column."""
        texts = {column.name: write_cell(column.kind, value_at(row, column.name)) for column in self.columns}
        return {name: text for name, text in texts.items() if text}

    def hidden_in(self, row: Document) -> Document:
        """The fields of the row that no table of the editor shows."""
        shown = {column.name for column in self.columns}
        shown.update(table.field for table in TABLES if table.field and not self.field)
        return {name: value for name, value in flat_fields(row).items() if name not in shown}


_optional = partial(EditorColumn, optional=True)
_ID, _NAME = EditorColumn("id", "Id"), EditorColumn("name", "Name")
_TIME = EditorColumn("time", "Time", "number")
_AFTER = EditorColumn("after", "Predecessors", "list", "none")
_HOLDS = (
    _optional("wait", "Wait", "number"),
    _optional("unbroken", "Unbroken", "flag"),
    _optional("unattended", "Unattended", "flag"),
)

_COMPONENTS = (
    *(_ID, _NAME, _TIME, _AFTER),
    EditorColumn("stations", "Stations", "list", "any"),
    EditorColumn("quantity", "Quantity", "number", "1"),
    *_HOLDS,
    _optional("part_number", "Part number"),
    _optional("tool", "Tool"),
    _optional("direction", "Direction"),
    _optional("mass_kg", "Mass (kg)", "number"),
    _optional("volume_m3", "Volume (m³)", "number"),
    _optional("zone", "Zone", choices=tuple(ZONE_LEVELS)),
    _optional("shape", "Shape", choices=tuple(SHAPE_LEVELS)),
    *(_optional(f"weights.{name}", f"{name.capitalize()} weight", "number") for name in WEIGHTS),
)
_STATIONS = (
    *(_ID, _NAME),
    EditorColumn("distance", "Distance", "number", "0"),
    EditorColumn("capacity", "Capacity", "number", "any"),
    _optional("x", "Map x", "number"),
    _optional("y", "Map y", "number"),
)
_CHECKS = (_ID, _NAME, _TIME, _AFTER, _optional("before", "Successors", "list"), *_HOLDS)
_SHIFTS = (
    EditorColumn("days", "Days", "days"),
    EditorColumn("start", "Start", "clock"),
    EditorColumn("end", "End", "clock"),
)
_SETTINGS = (
    _NAME,
    EditorColumn(
        "time_unit", "Time unit", choices=tuple(SECONDS_PER_UNIT), hint="The times are not converted."
    ),
    EditorColumn(
        "station_order",
        "Station order",
        choices=STATION_ORDERS,
        hint="Whether a component may use an earlier station than its predecessors.",
    ),
    EditorColumn("calendar.timezone", "Time zone", empty="UTC", hint="Such as Europe/Berlin."),
    EditorColumn(
        "objectives",
        "Objectives",
        "list",
        ", ".join(PAPER_OBJECTIVES),
        hint=f"Most important first, from {', '.join(OBJECTIVES)}.",
    ),
    EditorColumn("changeover.tool", "Cost of a tool change", "number", "1"),
    EditorColumn("changeover.direction", "Cost of a direction change", "number", "1"),
    EditorColumn(
        "connected", "Connected", "flag", hint="Each component but the first must touch one that is on."
    ),
    EditorColumn("calendar.holidays", "Holidays", "list", "none", hint="Such as 2027-12-24, 2027-12-31."),
    EditorColumn("notes", "Notes", "lines"),
)
_LISTS = "Write ids with commas between them."
_SHIFT_HINT = "Such as Mon-Fri from 06:00 to 14:00. With no shifts, work goes on around the clock."

SETTINGS = EditorTable("settings", None, "setting", "", _SETTINGS)
TABLES = (
    EditorTable("components", "components", "component", _LISTS, _COMPONENTS),
    EditorTable("stations", "stations", "station", "The list is in the order of the line.", _STATIONS, True),
    EditorTable("checks", "checks", "check", _LISTS, _CHECKS),
    EditorTable("shifts", "calendar.shifts", "shift", _SHIFT_HINT, _SHIFTS),
    SETTINGS,
)


def tables_of(document: Document) -> list[dict[str, Any]]:
    """Each table with its columns and rows, for the page's script."""
    return [asdict(table) | {"rows": list(map(table.texts_of, table.rows_in(document)))} for table in TABLES]
