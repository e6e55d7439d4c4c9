"""Workbooks and CSV files: what each sheet is for (`roles`), each column (`tasks`), then their values."""

from collections.abc import Iterable, Mapping

from hubasp.formats.cells.grid import Sheet, as_text, cell_name
from hubasp.formats.document_builder import DocumentBuilder, fault_at, numbered_stations
from hubasp.formats.options import NO_COLUMN, Options
from hubasp.formats.reading import Reading
from hubasp.formats.sheets import layout, relations, sections
from hubasp.formats.sheets.candidates import Relation
from hubasp.formats.sheets.components import ComponentsReader
from hubasp.formats.sheets.headings import FoundTable, find_table, plain_name
from hubasp.formats.sheets.ids import Names
from hubasp.formats.sheets.interference.approaches import add_approaches
from hubasp.formats.sheets.labels import square_ids
from hubasp.formats.sheets.matrix import Matrix
from hubasp.formats.sheets.pairs import read_pairs, side_pairs
from hubasp.formats.sheets.records import Context, TableReader
from hubasp.formats.sheets.roles import Roles, assign_roles
from hubasp.formats.sheets.station_order import free_a_routing_that_returns
from hubasp.formats.sheets.summary import summarise
from hubasp.formats.sheets.tasks.columns import find_tasks
from hubasp.formats.sheets.tasks.given import check_fields
from hubasp.validation.errors import listing, show

_MOST_GUESSES = 30  # of one table


def read_sheets(sheets: list[Sheet], options: Options, reading: Reading) -> DocumentBuilder:
    """Work out what each sheet holds, and build the model's document from them."""
    check_fields(options)
    context = Context(options, workbook_version(sheets, layout.VERSION))
    reading.workbook_version = context.version
    skipped = layout.INSTRUCTIONS_TITLE if context.is_ours else None
    roles = Roles([sheet for sheet in sheets if sheet.name != skipped])
    try:
        assign_roles(roles, options, version=context.version)
        _read(roles, context)
    finally:
        reading.sheets = list(summarise(roles))
        reading.unsettled = list(roles.tasks.found.doubts) if roles.tasks else []

    _note_no_precedence(context)
    if options.matrix_marks and not roles.interference:
        unused = options.unused("No interference matrix was found", "matrix", options.matrix)
        context.builder.warnings.append(unused)
    note_guesses(context.builder, roles.tables.values())
    note_spare_sheets(context.builder, [sheet for sheet in roles.sheets if not roles.uses(sheet)])
    return context.builder


def read_known_sheets(sheets: Mapping[layout.Layout, Sheet], context: Context) -> None:
    """A model from sheets whose roles are known, as those of a product in a shop's workbook are."""
    roles = Roles()
    for table, sheet in sheets.items():
        if table is layout.COMPONENTS:
            roles.set_tasks(find_tasks(sheet, context.options, version=context.version))
        else:
            roles.tables[table] = find_table(table, sheet, context.version)
    _read(roles, context)
    note_guesses(context.builder, roles.tables.values())


def note_guesses(builder: DocumentBuilder, tables: Iterable[FoundTable]) -> None:
    """Put the first guesses on each table before the other warnings."""
    for found in reversed(list(tables)):
        guesses = list(dict.fromkeys(found.guesses))
        if more := guesses[_MOST_GUESSES:]:
            guesses[_MOST_GUESSES:] = [f"There are {len(more):,} more warnings on {found.sheet.label}."]
        builder.warnings[:0] = guesses


def note_spare_sheets(builder: DocumentBuilder, spare: list[Sheet]) -> None:
    """Warn of the sheets, and of the cells beside matrices, that were not read."""
    if whole := [
        show(sheet.name) + f" of {show(sheet.file)}" * _shares_its_name(sheet, spare)
        for sheet in spare
        if sheet.title is None
    ]:
        builder.warnings.append(f"Sheets that were not read: {listing(whole)}.")
    builder.warnings += [
        f"In {sheet.label}, the cells from {cell_name(sheet.rows[0].number, min(sheet.rows[0].cells))} on, "
        "beside its matrices, were not read."
        for sheet in spare
        if sheet.title is not None
    ]


def _shares_its_name(sheet: Sheet, sheets: list[Sheet]) -> bool:
    """Whether another of the sheets has the same name."""
    return sum(other.name == sheet.name for other in sheets) > 1


def workbook_version(sheets: list[Sheet], latest: int) -> int:
    """The version that the settings state, or 0 if hubasp did not write the workbook."""
    for sheet in sheets:
        for row in sheet.rows if plain_name(sheet.name) == plain_name(layout.SETTINGS.title) else ():
            name, version, *_ = *map(as_text, row.cells.values()), ""
            if plain_name(name) == "workbookversion":
                if version not in map(str, range(1, latest + 1)):
                    raise fault_at(
                        sheet.place(row.number),
                        f"workbook_version is {show(version)}, but this release reads up to "
                        f"{latest}; upgrade hubasp",
                    )
                return int(version)
    return 0


def _read(roles: Roles, context: Context) -> None:
    """Add each sheet to the document, in an order in which ids are known before they are named."""
    options, document = context.options, context.builder.document
    if settings := roles.tables.get(layout.SETTINGS):
        sections.read_settings(TableReader(settings, context).take())
    if options.time_unit not in (None, document.get("time_unit", options.time_unit)):
        unused = options.unused("The sheet of settings states the unit", "time_unit", options.time_unit)
        context.builder.warnings.append(unused)
    if found := roles.tables.get(layout.STATIONS):
        sections.read_stations(found, context)
    if options.stations and "station" not in context.names:
        _number_stations(context, options.stations)
    has_line = "station" in context.names or Relation.CAPABILITY in roles.matrices

    _read_components(roles, context)
    if options.time_unit:
        document.setdefault("time_unit", options.time_unit)
    if not has_line:
        free_a_routing_that_returns(context)
    context.names["process"] = Names()
    for table, read in sections.OTHER_TABLES.items():
        if table in roles.tables:
            read(TableReader(roles.tables[table], context).take())


def _note_no_precedence(context: Context) -> None:
    """Warn if nothing says which components go on first."""
    options, parts = context.options, context.builder.document["components"]
    if (
        len(parts) > 1
        and not any(part.get("after") or part.get("approaches") for part in parts)
        and options.columns.get("after") != NO_COLUMN
    ):
        context.builder.warnings.append(
            "The model has no precedence, so any component may go on first. If a column holds predecessors, "
            f"name it as after with {options.spell('columns')}; "
            f"if another file does, give {options.spell('with')}."
        )


def _read_components(roles: Roles, context: Context) -> None:
    """Read the tasks, matrices and pairs. The first to name components or stations defines them."""
    capability = roles.matrices.get(Relation.CAPABILITY)
    if roles.tasks:
        components = ComponentsReader(roles.tasks, context)
        if capability:
            relations.capability_sides(capability, context)[1].ids(context, "station")
        if "station" not in context.names:
            components.infer_stations()
        if "station" not in context.names:
            _number_stations(context, 1)
        components.read()
        if beside := side_pairs(roles.tasks.found):
            read_pairs(beside, context)
    if times := roles.tables.get(layout.TIMES):
        sections.read_times(TableReader(times, context).take())
    if roles.interference:
        _name_components(roles, context)
        add_approaches(roles.interference, context)
    if precedence := roles.matrices.get(Relation.PRECEDENCE):
        relations.add_precedence(precedence, context)
    if connections := roles.matrices.get(Relation.CONNECTION):
        relations.add_connections(connections, context)
    for along_an_axis in roles.contacts:
        relations.add_connections(along_an_axis.matrix, context)
    if capability:
        relations.add_capability(capability, context)
    if pairs := roles.tables.get(layout.PRECEDENCE):
        read_pairs(pairs, context)
    if "station" not in context.names:
        _number_stations(context, 1)


def _name_components(roles: Roles, context: Context) -> None:
    """Take the ids from the matrix that has the most labels, since the others may have none."""
    squares = [found.matrix for found in (*roles.interference.values(), *roles.contacts)]
    squares += [matrix for relation, matrix in roles.matrices.items() if relation is not Relation.CAPABILITY]

    def completeness(matrix: Matrix) -> tuple[bool, bool, int]:
        """How fully a matrix is labelled, and then its size."""
        return bool(matrix.label_columns), bool(matrix.heading), max(len(matrix.rows), len(matrix.columns))

    if best := max((matrix for matrix in squares if matrix.is_square), key=completeness, default=None):
        square_ids(best, context)


def _number_stations(context: Context, count: int) -> None:
    """Give the model the stations 1 to `count`."""
    stations = context.builder.document["stations"] = numbered_stations(count)
    context.names["station"] = Names(station["id"] for station in stations)
