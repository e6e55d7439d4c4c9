"""The sheets whose rows each name an order and one of its tasks."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from hubasp.formats.cells.grid import Row
from hubasp.formats.sheets.ids import Names
from hubasp.formats.sheets.records import TableReader
from hubasp.formats.sheets.sections import owner_of, required
from hubasp.model import Model, dump_model
from hubasp.model.types import SECONDS_PER_UNIT
from hubasp.validation.errors import Location, show
from hubasp.validation.references import find


class _Product(NamedTuple):
    """What a row needs to know of a product, which may still have faults."""

    tasks: Names
    stations: Names
    time_unit: str


class _OrderRow(NamedTuple):
    row: Row
    order: dict[str, Any]
    path: Location
    time_unit: str


def read_progress(reader: TableReader) -> None:
    """Add each row to its order's `done` or `running`, by the column that is filled in."""
    for entry in _rows(reader):
        if measure := reader.measures.get("time_left"):
            measure.settle([entry.row], entry.time_unit)
        filled = [key for key in ("done_at", "time_left") if reader.value(entry.row, key, ()) is not None]
        if len(filled) == 1:
            _put_by_task(reader, entry, "done" if "done_at" in filled else "running", "task", filled[0])
        else:
            message = "fill in done_at for a task that is done, or time_left for one that is running"
            place = reader.place(entry.row, "done_at")
            reader.builder.refuse((), message + ", and not both" * bool(filled), place)


def read_material(reader: TableReader) -> None:
    """Add each row to its order's `material`."""
    for entry in _rows(reader):
        _put_by_task(reader, entry, "material", "component", "arrives_at")


def read_plans(reader: TableReader) -> None:
    """Add each row's component and station to its order's `plan`."""
    for row, order, path, _ in _rows(reader):
        plan = order.setdefault("plan", {"sequence": [], "stations": []})
        reader.builder.places.setdefault((*path, "plan"), reader.place(row, "order"))
        for field, key in (("sequence", "component"), ("stations", "station")):
            plan[field].append(required(reader, row, key, (*path, "plan", field, len(plan[field]))))


def _put_by_task(reader: TableReader, entry: _OrderRow, field: str, task_key: str, value_key: str) -> None:
    """Put a row's value under its task in a field of the order. A task may have only one row."""
    if not (task := required(reader, entry.row, task_key)):
        return
    table, path = entry.order.setdefault(field, {}), (*entry.path, field, task)
    if task in table:
        message = f"{show(task)} of this order has a row already; keep one"
        reader.builder.refuse((), message, reader.place(entry.row, task_key))
        return
    table[task] = required(reader, entry.row, value_key, path)
    if task not in reader.context.names["task"].ids:  # then the fault is the task's, and not the value's
        reader.builder.places[path] = reader.place(entry.row, task_key)


def _rows(reader: TableReader) -> Iterator[_OrderRow]:
    """Each row with its order. Meanwhile, tasks and stations are looked up in that order's product."""
    document, names = reader.builder.document, reader.context.names
    products = {id_: _outline(product) for id_, product in document["products"].items()}
    for row in reader.rows:
        if (index := owner_of(reader, row, "order", document["orders"])) is not None:
            order = document["orders"][index]
            names["task"], names["station"], unit = products.get(order.get("product") or "") or _outline(None)
            yield _OrderRow(row, order, ("orders", index), unit)


def _outline(product: object) -> _Product:
    """The ids, names and unit of a product, which may be a model or a document with faults."""
    document = dump_model(product) if isinstance(product, Model) else product

    def names(*patterns: str) -> Names:
        """The ids and names of the items that the patterns find."""
        items = [item for pattern in patterns for _, item in find(document, pattern) if item.get("id")]
        return Names((item["id"] for item in items), (item.get("name") for item in items))

    unit = next((unit for _, unit in find(document, "time_unit") if unit in tuple(SECONDS_PER_UNIT)), "h")
    return _Product(names("components.*", "checks.*"), names("stations.*"), unit)
