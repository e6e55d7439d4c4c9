"""What the editor shows of a model's document: its tables, their columns, and the text of each cell."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Any

from hubasp.model.types import OBJECTIVES, PAPER_OBJECTIVES, SECONDS_PER_UNIT, STATION_ORDERS
from hubasp.model.weights import SHAPE_LEVELS, WEIGHTS, ZONE_LEVELS
from service.console.editing.cells import Kind, write_cell

Document = dict[str, Any]


@dataclass(frozen=True)
class Column:
    """`name` is the field, with a dot for one inside another. `empty` says what an empty cell means."""

    name: str
    label: str
    kind: Kind = "text"
    empty: str = ""
    choices: tuple[str, ...] = ()
    hint: str = ""
    optional: bool = False  # folded away in a model that does not use it


@dataclass(frozen=True)
class Table:
    """`field` is its list in the document. The settings have none: their one row is the document itself."""

    name: str
    field: str | None
    noun: str
    hint: str
    columns: tuple[Column, ...]
    ordered: bool = False

    def rows_in(self, document: Document) -> list[Document]:
        return (value_at(document, self.field) or []) if self.field else [document]


def value_at(row: Any, name: str) -> Any:
    for key in name.split("."):
        row = (row or {}).get(key)
    return row


def put(row: Document, name: str, value: object) -> None:
    """None takes the field away."""
    *outer, last = name.split(".")
    for key in outer:
        row = row.get(key, {}) if value is None else row.setdefault(key, {})
    if value is None:
        row.pop(last, None)
    else:
        row[last] = value


def _optional(name: str, label: str, kind: Kind = "text", choices: Iterable[str] = ()) -> Column:
    return Column(name, label, kind, choices=tuple(choices), optional=True)


_ID, _NAME, _TIME = Column("id", "Id"), Column("name", "Name"), Column("time", "Time", "number")
_AFTER = Column("after", "Predecessors", "list", "none")
_HOLDS = (_optional("wait", "Wait", "number"), _optional("unbroken", "Unbroken", "flag"))

_COMPONENTS = (
    *(_ID, _NAME, _TIME, _AFTER),
    Column("stations", "Stations", "list", "any"),
    Column("quantity", "Quantity", "number", "1"),
    *_HOLDS,
    _optional("part_number", "Part number"),
    _optional("tool", "Tool"),
    _optional("direction", "Direction"),
    _optional("mass_kg", "Mass (kg)", "number"),
    _optional("volume_m3", "Volume (m³)", "number"),
    _optional("zone", "Zone", choices=ZONE_LEVELS),
    _optional("shape", "Shape", choices=SHAPE_LEVELS),
    *(_optional(f"weights.{name}", f"{name.capitalize()} weight", "number") for name in WEIGHTS),
)
_STATIONS = (
    *(_ID, _NAME),
    Column("distance", "Distance", "number", "0"),
    Column("capacity", "Capacity", "number", "any"),
    _optional("x", "Map x", "number"),
    _optional("y", "Map y", "number"),
)
_CHECKS = (_ID, _NAME, _TIME, _AFTER, _optional("before", "Successors", "list"), *_HOLDS)
_SHIFTS = (Column("days", "Days", "list"), Column("start", "Start"), Column("end", "End"))
_SETTINGS = (
    _NAME,
    Column("time_unit", "Time unit", choices=tuple(SECONDS_PER_UNIT), hint="The times are not converted."),
    Column(
        "station_order",
        "Station order",
        choices=STATION_ORDERS,
        hint="Whether a component may use an earlier station than its predecessors.",
    ),
    Column("calendar.timezone", "Time zone", empty="UTC", hint="Such as Europe/Berlin."),
    Column(
        "objectives",
        "Objectives",
        "list",
        ", ".join(PAPER_OBJECTIVES),
        hint=f"Most important first, from {', '.join(OBJECTIVES)}.",
    ),
    Column("changeover.tool", "Cost of a tool change", "number", "1"),
    Column("changeover.direction", "Cost of a direction change", "number", "1"),
    Column("connected", "Connected", "flag", hint="Each component but the first must touch one that is on."),
    Column("calendar.holidays", "Holidays", "list", "none", hint="Such as 2027-12-24, 2027-12-31."),
    Column("notes", "Notes", "lines"),
)
_LISTS = "Write ids with commas between them, and decimals with a point."
_SHIFT_HINT = "Such as mon, tue, wed from 06:00 to 14:00. With no shifts, work goes on around the clock."

TABLES = (
    Table("components", "components", "component", _LISTS, _COMPONENTS),
    Table("stations", "stations", "station", "The list is in the order of the line.", _STATIONS, True),
    Table("checks", "checks", "check", _LISTS, _CHECKS),
    Table("shifts", "calendar.shifts", "shift", _SHIFT_HINT, _SHIFTS),
    Table("settings", None, "setting", "", _SETTINGS),
)


def tables_of(document: Document) -> list[dict[str, Any]]:
    """For the page's script. A row leaves out its empty cells."""
    return [
        asdict(table) | {"rows": [_texts(table, row) for row in table.rows_in(document)]} for table in TABLES
    ]


def _texts(table: Table, row: Document) -> dict[str, str]:
    texts = {column.name: write_cell(column.kind, value_at(row, column.name)) for column in table.columns}
    return {name: text for name, text in texts.items() if text}
