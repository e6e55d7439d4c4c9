"""Workbooks and CSV files: cells (`grid`), what each sheet is for (`roles`), then tables and matrices."""

from hubasp.formats.document_builder import DocumentBuilder, fault_at, numbered_stations
from hubasp.formats.sheets import layout, relations, sections
from hubasp.formats.sheets.delimited import read_delimited
from hubasp.formats.sheets.grid import Sheet, as_text
from hubasp.formats.sheets.headings import plain_name
from hubasp.formats.sheets.ids import Names
from hubasp.formats.sheets.numbers import TIME_UNITS
from hubasp.formats.sheets.records import Reading, TableReader
from hubasp.formats.sheets.roles import Relation, Roles, assign_roles
from hubasp.formats.sheets.xlsx import read_xlsx
from hubasp.validation import limits
from hubasp.validation.errors import listing, show


def read_workbook(content: bytes, stations: int | None, direction: str | None) -> DocumentBuilder:
    return _read(read_xlsx(content), stations, direction)


def read_csv(text: str, name: str, stations: int | None, direction: str | None) -> DocumentBuilder:
    return _read([read_delimited(text, name)], stations, direction)


def _read(sheets: list[Sheet], stations: int | None, direction: str | None) -> DocumentBuilder:
    reading = Reading(is_ours=_has_our_version(sheets))
    roles = assign_roles(sheets, is_ours=reading.is_ours, direction_given=direction is not None)
    if settings := roles.tables.get(layout.SETTINGS):
        sections.read_settings(TableReader(settings, reading))
    _settle_time_unit(roles, reading)
    _read_components_and_stations(roles, reading, stations, direction)

    reading.names["process"] = Names()
    for table, read in sections.OTHER_TABLES.items():
        if table in roles.tables:
            read(TableReader(roles.tables[table], reading))
    if roles.spare:
        names = listing(show(sheet.name) for sheet in roles.spare)
        reading.builder.warnings.append(f"Sheets that were not read: {names}.")
    return reading.builder


def _has_our_version(sheets: list[Sheet]) -> bool:
    for sheet in sheets:
        for row in sheet.rows if plain_name(sheet.name) == plain_name(layout.SETTINGS.title) else ():
            name, version, *_ = *map(as_text, row.cells.values()), ""
            if plain_name(name) == "workbookversion":
                if version not in map(str, range(1, layout.VERSION + 1)):
                    raise fault_at(
                        sheet.place(row.number),
                        f"workbook_version is {show(version)}, but this release reads up to "
                        f"{layout.VERSION}; upgrade hubasp",
                    )
                return True
    return False


def _settle_time_unit(roles: Roles, reading: Reading) -> None:
    """The setting, or else the unit in the heading of the components' times."""
    components, document = roles.tables.get(layout.COMPONENTS), reading.builder.document
    heading = components.known.get("time") if components else None
    if heading and heading.unit in TIME_UNITS:
        document.setdefault("time_unit", TIME_UNITS[heading.unit])
    reading.time_unit = TIME_UNITS.get(str(document.get("time_unit")), reading.time_unit)


def _read_components_and_stations(
    roles: Roles, reading: Reading, stations: int | None, direction: str | None
) -> None:
    """The first table or matrix to name components, or stations, defines them, and the rest refer to it."""
    if found := roles.tables.get(layout.STATIONS):
        sections.read_stations(sections.with_ids(found, reading, limits.MAX_STATIONS))
    if stations and "station" not in reading.names:
        _number_stations(reading, stations)
    capability = roles.matrices.get(Relation.CAPABILITY)

    if found := roles.tables.get(layout.COMPONENTS):
        components = sections.with_ids(found, reading, limits.MAX_COMPONENTS)
        sections.learn_ids(components, "component", limits.MAX_COMPONENTS)
        if capability:
            relations.capability_sides(capability, reading)[1].ids(reading, "station")
        if "station" not in reading.names:
            sections.infer_stations(components)
        if "station" not in reading.names:
            _number_stations(reading, 1)
        sections.read_components(components)
    if precedence := roles.matrices.get(Relation.PRECEDENCE):
        relations.add_precedence(precedence, reading, direction)
    if connections := roles.matrices.get(Relation.CONNECTION):
        relations.add_connections(connections, reading)
    if capability:
        relations.add_capability(capability, reading)
    if "station" not in reading.names:
        _number_stations(reading, 1)


def _number_stations(reading: Reading, count: int) -> None:
    stations = reading.builder.document["stations"] = numbered_stations(count)
    reading.names["station"] = Names(station["id"] for station in stations)
