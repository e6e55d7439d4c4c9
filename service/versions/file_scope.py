"""Which parts of a model an uploaded file has a place for."""

from collections.abc import Container
from dataclasses import dataclass

from hubasp.formats.reading import Reading
from service.versions.documents import flat_fields

# By the first word of a sheet's role.
_FIELDS_OF_SHEETS = {
    "stations": "stations",
    "precedence": "components.after",
    "times": "components.time",
    "capability": "components.stations",
    "interference": "components.approaches",
    "approaches": "components.approaches",
    "connection": "connections",
    "connections": "connections",
    "directions": "directions",
    "parallel": "parallel_groups",
    "changeovers": "changeover.pairs",
    "checks": "checks",
    "processes": "quality.processes",
    "measurements": "quality.processes.characteristics",
    "shifts": "calendar.shifts",
    "holidays": "calendar.holidays",
    "current": "current_plan",
    "metadata": "metadata",
}
ROWS_WITH_IDS = ("components", "stations", "checks", "quality.processes")
_SINCE_WORKBOOK_2 = (
    *(f"{rows}.{name}" for rows in ("components", "checks") for name in ("needs", "wait", "unbroken")),
    *("stations.needs", "checks.before", "components.approaches", "directions", "connected"),
)
_SINCE_WORKBOOK_3 = ("components.unattended", "checks.unattended")


@dataclass(frozen=True)
class FileScope:
    """Holds fields such as `name`, `calendar.shifts` and `components.time`.

    A table has a place for the `listed` fields only. With `is_whole`, the file has a place for all others.
    """

    listed: frozenset[str]
    is_whole: bool = False

    def __contains__(self, field: str) -> bool:
        return (field in self.listed) != self.is_whole


def scope_of(reading: Reading, options: Container[str]) -> FileScope:
    """What the file could say: all of a model, or what it has a value, a column or a sheet for.

    `options` names the options that the user gave for reading it.
    """
    if reading.is_json or reading.workbook_version > 2:
        return FileScope(frozenset(), is_whole=True)
    stated = flat_fields(reading.document)
    fields = set(stated)
    for rows in ROWS_WITH_IDS:
        fields.update(f"{rows}.{name}" for row in stated.get(rows, ()) for name in flat_fields(row))
    if reading.workbook_version:
        later = _SINCE_WORKBOOK_3 + _SINCE_WORKBOOK_2 * (reading.workbook_version == 1)
        return FileScope(frozenset(later) - fields, is_whole=True)

    # A reader fills these in by itself where the file is silent.
    if not any(sheet.role == "settings" for sheet in reading.sheets):
        fields -= {"objectives", "station_order"}
    if reading.sheets and "stations" not in options:
        fields.discard("stations")
    fields.update(["station_order"] if "station_order" in options else [])
    for sheet in reading.sheets:
        kind = (sheet.role or "").partition(" ")[0]
        fields.update([_FIELDS_OF_SHEETS[kind]] if kind in _FIELDS_OF_SHEETS else [])
        if (rows := _FIELDS_OF_SHEETS.get(kind, kind)) in ROWS_WITH_IDS:
            for column in sheet.columns:
                role = "after" if (rows, column.role) == ("components", "before") else column.role
                fields.add(f"{rows}.{role or 'metadata.' + column.heading}")
    return FileScope(frozenset(fields))
