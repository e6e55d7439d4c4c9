"""The products of a workbook. Each one's rows are picked from the shared sheets, and read as a model."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from hubasp.formats.cells.grid import Merge, Row, Sheet
from hubasp.formats.document_builder import DocumentBuilder, fault_at
from hubasp.formats.sheets import read_known_sheets
from hubasp.formats.sheets.candidates import no_headings
from hubasp.formats.sheets.headings import assign_by_heading, heading_row, open_table
from hubasp.formats.sheets.layout import COMPONENTS, Layout
from hubasp.formats.sheets.records import Context, TableReader
from hubasp.formats.sheets.sections import learn_ids, required
from hubasp.shop.formats.workbook import layout
from hubasp.validation import limits
from hubasp.validation.errors import InputError, show, suggest

_MOST_HEADINGS = 250 * limits.MAX_ORDERS


def read_products(reader: TableReader, sheets: Mapping[Layout, Sheet]) -> None:
    """Read each product of the sheet that `reader` has, from its rows on the other sheets or its file."""
    builder = reader.builder
    learn_ids(reader, "product", limits.MAX_ORDERS)
    parts: dict[str, dict[Layout, Sheet]] = defaultdict(dict)
    for table, shared in layout.PRODUCT_TABLES.items():
        if shared in sheets:
            for id_, view in _by_product(shared, sheets[shared], reader.context).items():
                parts[id_][table] = view

    products = builder.document["products"] = {}
    for row in reader.rows:
        if not (id_ := required(reader, row, "id")):
            continue
        path, place = ("products", id_), reader.place(row, "id")
        if id_ in products:
            builder.refuse((), f"{show(id_)} appears twice, here and above; give each its own id", place)
            continue
        settings, products[id_] = reader.record(row, path, without=("id", "file", "bays")), None
        if file := reader.value(row, "file", ()):
            products[id_], builder.places[path] = file, reader.place(row, "file")
            if settings or id_ in parts:
                message = f"{show(id_)} has a file, and is filled in here too; keep one of the two"
                builder.refuse((), message, builder.places[path])
        elif COMPONENTS in parts[id_]:
            products[id_] = _read_product(id_, settings, parts[id_], reader.context)
        else:
            builder.refuse(path, f"{show(id_)} has no rows in Components; add them, or name its file", place)


def _by_product(table: Layout, sheet: Sheet, context: Context) -> dict[str, Sheet]:
    """Each product's view of the sheet. The cells keep their places, so that a fault names the right one."""
    found = open_table(table, sheet, heading_row(table, sheet)[0])
    assign_by_heading(found, found.headings, {"product"})
    if "product" not in found.known:
        raise no_headings(sheet, table)
    reader, column, known = (
        TableReader(found, context),
        found.known["product"].index,
        context.names["product"],
    )

    def without_product(row: Row) -> list[Row]:
        cells = {at: cell for at, cell in row.cells.items() if at != column}
        return [Row(row.number, cells)] if cells else []

    first = found.rows[0].number if found.rows else 0
    top = [rest for row in sheet.rows if row.number < first for rest in without_product(row)]
    rows: dict[str, list[Row]] = defaultdict(list)
    for row in (row for row in found.rows if without_product(row) and row.cells != found.heading_row.cells):
        if not (id_ := required(reader, row, "product")):
            continue
        if id_ in known.ids:
            rows[id_] += without_product(row)
        else:
            message = f"{show(id_)} is not in Products; {suggest(id_, known.ids)}"
            context.builder.refuse((), message, reader.place(row, "product"))
    if len(rows) * sum(len(row.cells) for row in top) > _MOST_HEADINGS:
        raise fault_at(
            sheet.label,
            f"the headings, counted once for each product, are past the limit of {_MOST_HEADINGS:,} "
            "cells; delete the columns that are not needed",
        )
    merges: dict[int, list[Merge]] = defaultdict(list)  # by their top row
    for merge in {merge[:2]: merge for merge in sheet.merges}.values():
        merges[merge.top].append(merge)
    return {
        id_: replace(
            sheet,
            rows=top + body,
            merges=[m for row in top + body for m in merges.get(row.number, ()) if m.column in row.cells],
        )
        for id_, body in rows.items()
    }


def _read_product(
    id_: str, settings: dict[str, Any], sheets: Mapping[Layout, Sheet], context: Context
) -> dict[str, Any] | None:
    """Read one product's rows as a model. None if they have faults, which are then noted."""
    builder, path = context.builder, ("products", id_)
    product = DocumentBuilder({"time_unit": "h"} | settings)
    try:
        read_known_sheets(sheets, Context(context.options, layout.PRODUCT_VERSIONS[context.version], product))
    except InputError as error:
        for fault in dict.fromkeys((*product.faults, *error.faults)):
            builder.refuse(path, fault.message, fault.place)
        return None
    for fault in product.faults:
        builder.refuse((*path, *fault.path) if fault.path else (), fault.message, fault.place)
    builder.places |= {(*path, *inner): place for inner, place in product.places.items()}
    builder.warnings += product.warnings
    return product.document
