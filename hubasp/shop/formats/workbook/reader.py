"""What each sheet of a workbook adds to the shop's document."""

from collections.abc import Callable
from functools import partial

from marshmallow import ValidationError

from hubasp.formats.cells import read_workbook
from hubasp.formats.cells.grid import Sheet
from hubasp.formats.document_builder import DocumentBuilder
from hubasp.formats.options import Caller, Options
from hubasp.formats.sheets import note_guesses, note_spare_sheets, sections, workbook_version
from hubasp.formats.sheets.candidates import ambiguous_sheets, no_headings
from hubasp.formats.sheets.headings import FoundTable, find_table, plain_name
from hubasp.formats.sheets.ids import Names
from hubasp.formats.sheets.layout import COMPONENTS, INSTRUCTIONS_TITLE, Layout
from hubasp.formats.sheets.records import Context, TableReader
from hubasp.formats.sheets.sections import is_dashed, learn_ids, owner_of, read_list, required
from hubasp.formats.shops import is_shop_workbook, not_a_shop
from hubasp.model.calendar_schema import CalendarSchema
from hubasp.shop.formats.exported_files import refuse_exported_workbook
from hubasp.shop.formats.product_files import ProductFiles
from hubasp.shop.formats.workbook import layout, order_rows, previous_rows
from hubasp.shop.formats.workbook.instants import doubtful_instants
from hubasp.shop.formats.workbook.products import read_products
from hubasp.validation import limits
from hubasp.validation.errors import InputError, Location, show

_TITLES = {
    plain_name(title): table
    for table in (*layout.TABLES, *layout.PRODUCT_TABLES.values())
    for title in filter(None, (table.title, table.also))
}


def read_shop_workbook(content: bytes, caller: Caller, files: ProductFiles) -> DocumentBuilder:
    """Read all sheets of a shop's workbook into one document, with the cell of each value."""
    builder = DocumentBuilder()
    every = [sheet for sheet in read_workbook(content, builder.warnings) if sheet.name != INSTRUCTIONS_TITLE]
    sheets = _by_table(every, caller)
    context = Context(Options(caller), workbook_version(every, layout.VERSION) or 1, builder)
    sheets = {table: sheet for table, sheet in sheets.items() if _has(table, context, sheet)}
    context.names = {kind: Names() for kind in ("bay", "resource", "task", "station")}
    tables = {
        table: _find(table, sheets[table], context.version) for table in layout.TABLES if table in sheets
    }
    read_products(products := TableReader(tables[layout.PRODUCTS], context).take(), sheets)
    files.read(builder)  # now, since other sheets name their tasks
    builder.document["time_unit"] = "h"  # until a row's order is known, and with it the product's unit
    for table, read in _READERS.items():
        if table in tables:
            read(TableReader(tables[table], context).take())
    del builder.document["time_unit"]
    _read_bays_for(products)
    note_guesses(builder, tables.values())
    note_spare_sheets(builder, [sheet for sheet in every if sheet not in sheets.values()])
    _note_clock_changes(builder)
    return builder


def _by_table(every: list[Sheet], caller: Caller) -> dict[Layout, Sheet]:
    """The sheet of each table, found by its title. A workbook that is no shop is refused."""
    named = [(_TITLES[name], sheet) for sheet in every if (name := plain_name(sheet.name)) in _TITLES]
    sheets = dict(named)
    if not is_shop_workbook(every):
        refuse_exported_workbook([sheet.name for sheet in every], caller)
        if layout.ORDERS not in sheets:
            raise not_a_shop(caller, is_sure=layout.PRODUCT_TABLES[COMPONENTS] in sheets)
    for table, sheet in named:
        if sheets[table] is not sheet:
            raise ambiguous_sheets([sheet, sheets[table]], table.title)
    for table in (layout.ORDERS, layout.PRODUCTS):
        if table not in sheets:
            raise InputError(f"the workbook has no sheet {show(table.title)} with anything on it; add one")
    return sheets


def _has(table: Layout, context: Context, sheet: Sheet) -> bool:
    """Whether the workbook's version has the table. If not, a sheet of that title may be the user's own."""
    if table.since > context.version:
        context.builder.warnings.append(
            f"To have {sheet.label} read, set workbook_version to {table.since} in Settings."
        )
    return table.since <= context.version


def _find(table: Layout, sheet: Sheet, version: int) -> FoundTable:
    """The table on a sheet, which must have at least one of its headings."""
    if not (found := find_table(table, sheet, version)).known:
        raise no_headings(sheet, table)
    return found


def _read_bays(reader: TableReader) -> None:
    """Read the ids of the bays."""
    learn_ids(reader, "bay", limits.MAX_BAYS)
    bays = [required(reader, row, "id", ("bays", index)) for index, row in enumerate(reader.rows)]
    reader.builder.document["bays"] = bays


def _read_bays_for(products: TableReader) -> None:
    """Read each product's usual bays, once the bays are known."""
    for row in products.rows:
        if (id_ := products.peek(row, "id")) and (bays := products.value(row, "bays", ("bays_for", id_))):
            products.builder.document.setdefault("bays_for", {})[id_] = bays


def _read_resources(reader: TableReader) -> None:
    """Read the resources. Skills have no sheet, so they are what the cells list."""
    listed = reader.found.known.get("skills")
    reader.context.names["skill"] = Names.listed_in(reader.cells(listed) if listed else ())
    _list_with_ids("resource", limits.MAX_RESOURCES + limits.MAX_MEMBERS)(reader)


def _list_with_ids(kind: str, most: int) -> Callable[[TableReader], None]:
    """A reader for a list, such as the orders, whose ids other sheets refer to."""

    def read(reader: TableReader) -> None:
        learn_ids(reader, kind, most)
        reader.builder.document[f"{kind}s"] = read_list(reader, f"{kind}s")

    return read


def _read_shifts(field: str, reader: TableReader) -> None:
    """Add each shift to the `field` of the resource that its row names, or else to that of the plant."""
    document = reader.builder.document
    for row in reader.rows:
        path: Location
        if reader.value(row, "resource", ()) is None:
            owner, path = document.setdefault("calendar", {}), ("calendar", field)
        elif (index := owner_of(reader, row, "resource", document.get("resources", []))) is not None:
            owner, path = document["resources"][index], ("resources", index, field)
        else:
            continue
        shifts = owner.setdefault(field, [])
        reader.builder.places[path] = reader.found.sheet.label
        shifts.append(shift := reader.record(row, (*path, len(shifts)), without=("resource",)))
        if is_dashed(reader, row, "days"):
            shift["days"] = []
        if path[0] == "calendar" and shift.pop("capacity", None) is not None:
            message = "a shift of the plant has no capacity; name the resource, or leave this blank"
            reader.builder.refuse((), message, reader.place(row, "capacity"))


def _read_outages(reader: TableReader) -> None:
    """Add each outage to the resource that its row names."""
    resources = reader.builder.document.get("resources", [])
    for row in reader.rows:
        if (index := owner_of(reader, row, "resource", resources)) is not None:
            outages, path = resources[index].setdefault("outages", []), ("resources", index, "outages")
            reader.builder.places[path] = reader.found.sheet.label
            outages.append(reader.record(row, (*path, len(outages)), without=("resource",)))


def _note_clock_changes(builder: DocumentBuilder) -> None:
    """Warn of each time that the plant's clocks show twice or skip."""
    try:
        calendar = CalendarSchema().load({"timezone": builder.document.get("calendar", {}).get("timezone")})
    except ValidationError:  # which the validation of the whole shop reports
        return
    builder.warnings += doubtful_instants(builder, calendar.zone)


# In the order of reading: what is referred to comes first.
_READERS: dict[Layout, Callable[[TableReader], object]] = {
    layout.SETTINGS: lambda reader: sections.read_settings(reader, layout.SETTING_ROWS),
    layout.BAYS: _read_bays,
    layout.RESOURCES: _read_resources,
    layout.SHIFTS: partial(_read_shifts, "shifts"),
    layout.EXTRA_SHIFTS: partial(_read_shifts, "extra_shifts"),
    layout.OUTAGES: _read_outages,
    layout.HOLIDAYS: sections.read_holidays,
    layout.ORDERS: _list_with_ids("order", limits.MAX_ORDERS),
    layout.EXTRA_TASKS: order_rows.read_extra_tasks,
    layout.FIXED_STARTS: order_rows.read_fixed_starts,
    layout.PROGRESS: order_rows.read_progress,
    layout.MATERIAL: order_rows.read_material,
    layout.PLANS: order_rows.read_plans,
    layout.PREVIOUS: previous_rows.read_previous,
    layout.PREVIOUS_STINTS: previous_rows.read_stints,
    layout.METADATA: sections.read_metadata,
}
