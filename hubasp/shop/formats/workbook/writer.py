"""A shop as the rows of each sheet."""

from collections.abc import Iterator
from typing import Any

from hubasp.formats.sheets.layout import CellKind, Layout
from hubasp.formats.workbook import write_sheets
from hubasp.formats.workbook.contents import (
    Contents,
    Record,
    metadata_columns,
    metadata_rows,
    model_metadata_columns,
    plan_rows,
    settings_contents,
    table_contents,
    tables_of,
)
from hubasp.shop.document import dump_shop
from hubasp.shop.formats.workbook import layout
from hubasp.shop.formats.workbook.instants import as_cell
from hubasp.shop.types import Shop

_TASK_LISTS = ("components", "checks", "extra_tasks")


def write_shop_workbook(shop: Shop) -> bytes:
    """The whole shop as a workbook, which reads back as an equal shop."""
    document, zone = dump_shop(shop), shop.calendar.zone
    settings = document | {key: as_cell(document.get(key), zone) for key in ("start", "frozen_until")}
    settings["workbook_version"] = layout.VERSION
    owners = [*document["products"].values(), *document["orders"]]
    tasks = {task["id"] for owner in owners for field in _TASK_LISTS for task in owner.get(field, [])}
    known = {"bay": shop.bays, "order": shop.order_by_id, "skill": shop.members_with, "task": tasks}
    sheets = [settings_contents(layout.SETTINGS, layout.SETTING_ROWS, settings)]
    in_columns = metadata_columns(document["orders"])
    for table, records in _records(document, in_columns).items():
        instants = [column.key for column in table.columns if column.kind is CellKind.INSTANT]
        dated = (row | {key: as_cell(row.get(key), zone) for key in instants} for row in records)
        sheets.append(table_contents(table, dated, known, in_columns * (table is layout.ORDERS)))
    return write_sheets(layout.INSTRUCTIONS, [*sheets, *_product_sheets(shop, document["products"])])


def _records(document: Record, in_columns: list[str]) -> dict[Layout, list[Any]]:
    """The rows of each of the shop's sheets. `in_columns` is the metadata that the sheet Orders holds."""
    orders, resources, calendar = document["orders"], document.get("resources", []), document["calendar"]
    previous, bays_for = document.get("previous"), document.get("bays_for", {})

    def by_task(order: Record, field: str, task: str, value: str) -> list[Record]:
        """A row for each entry of one of the order's tables, such as `done`."""
        return [{"order": order["id"], task: id_, value: cell} for id_, cell in order.get(field, {}).items()]

    def of_resources(field: str) -> list[Record]:
        """A row for each shift, or each outage, of all resources."""
        return [
            {"resource": resource["id"], **row} for resource in resources for row in resource.get(field, [])
        ]

    return {
        layout.ORDERS: orders,
        layout.PROGRESS: [
            row
            for order in orders
            for row in by_task(order, "done", "task", "done_at")
            + by_task(order, "running", "task", "time_left")
        ],
        layout.MATERIAL: [
            {"order": order["id"], "component": id_}
            | ({"from_order": source["order"]} if isinstance(source, dict) else {"arrives_at": source})
            for order in orders
            for id_, source in order.get("material", {}).items()
        ],
        layout.FIXED_STARTS: [
            row for order in orders for row in by_task(order, "fixed", "task", "starts_at")
        ],
        layout.EXTRA_TASKS: [
            {"order": order["id"], **task} for order in orders for task in order.get("extra_tasks", [])
        ],
        layout.RESOURCES: resources,
        layout.SHIFTS: calendar.get("shifts", []) + of_resources("shifts"),
        layout.EXTRA_SHIFTS: calendar.get("extra_shifts", []) + of_resources("extra_shifts"),
        layout.OUTAGES: of_resources("outages"),
        layout.HOLIDAYS: [{"date": day} for day in calendar.get("holidays", [])],
        layout.BAYS: [{"id": bay} for bay in document.get("bays", [])],
        layout.PLANS: [
            {"order": order["id"], **row} for order in orders for row in plan_rows(order.get("plan"))
        ],
        layout.PREVIOUS: _previous_rows(previous),
        layout.PREVIOUS_STINTS: [
            {"order": task["order"], "task": task["id"], **stint}
            for task in (previous["tasks"] if previous else ())
            for stint in task.get("assigned", [])
        ],
        layout.METADATA: list(metadata_rows(document, {"order": in_columns})),
        layout.PRODUCTS: [
            {"id": id_, **product, "bays": bays_for.get(id_)} for id_, product in document["products"].items()
        ],
    }


def _previous_rows(previous: Record | None) -> list[Record]:
    """The rows of the sheet Previous. An empty schedule has one, to tell it from none."""
    if previous is None:
        return []
    bays = [{"order": order["id"], "bay": order.get("bay")} for order in previous.get("orders", [])]
    return bays + [{**task, "task": task["id"]} for task in previous["tasks"]] or [{"order": []}]


def _product_sheets(shop: Shop, documents: Record) -> Iterator[Contents]:
    """Each sheet of the products' own workbooks, one under the other, with the product's id in front."""
    in_columns = model_metadata_columns(documents.values())
    ids = table_contents(layout.PRODUCTS, [{"id": id_} for id_ in documents], {}).rows
    sheets: dict[Layout, Contents] = {}
    for (id_, model), (id_cells, *_) in zip(shop.products.items(), ids, strict=True):
        for contents in tables_of(model, documents[id_], in_columns):
            table = layout.PRODUCT_TABLES[contents.table]
            columns = [column for column in table.columns if column.written]
            columns += contents.columns[len(columns) - 1 :]  # those of metadata
            position = {column.key: at for at, column in enumerate(contents.columns)}
            sheets.setdefault(contents.table, Contents(table, columns, [])).rows.extend(
                [id_cells, *(row[position[column.key]] for column in columns[1:])] for row in contents.rows
            )
    for table in layout.PRODUCT_TABLES:
        if sheets[table].rows or table in layout.ALWAYS_WRITTEN:
            yield sheets[table]
