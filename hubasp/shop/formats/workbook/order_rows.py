"""The sheets whose rows each name an order and one of its tasks."""

from collections import Counter
from collections.abc import Iterator, Mapping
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
        uses = {"done_at": "a task that is done", "time_left": "one that is running"}
        if key := _one_filled(reader, entry.row, uses):
            _put_by_task(reader, entry, "done" if key == "done_at" else "running", "task", key)


def read_material(reader: TableReader) -> None:
    """Add each row to its order's `material`, as a date or as the order that makes the part."""
    uses = {"arrives_at": "a part that is delivered", "from_order": "one that another order makes"}
    for entry in _rows(reader):
        key = _one_filled(reader, entry.row, uses) if "from_order" in reader.found.known else "arrives_at"
        if (
            key
            and (task := _put_by_task(reader, entry, "material", "component", key))
            and key == "from_order"
        ):
            entry.order["material"][task] = {"order": entry.order["material"][task]}


def read_fixed_starts(reader: TableReader) -> None:
    """Add each row to its order's `fixed`."""
    for entry in _rows(reader):
        _put_by_task(reader, entry, "fixed", "task", "starts_at")


def read_extra_tasks(reader: TableReader) -> None:
    """Add each row to its order's `extra_tasks`. Ids are noted first, as a row may name a later one."""
    entries = list(_rows(reader))
    for row, order, _, _ in entries:
        order.setdefault("extra_tasks", []).append({key: reader.peek(row, key) for key in ("id", "name")})
    done = Counter[Location]()
    for row, order, path, time_unit in _rows(reader, [entry.row for entry in entries]):
        for measure in reader.measures.values():
            measure.settle([row], time_unit)
        place = *path, "extra_tasks", done[path]
        order["extra_tasks"][done[path]] = reader.record(row, place, without=("order",))
        done[path] += 1


def read_plans(reader: TableReader) -> None:
    """Add each row's component and station to its order's `plan`."""
    for row, order, path, _ in _rows(reader):
        plan = order.setdefault("plan", {"sequence": [], "stations": []})
        reader.builder.places.setdefault((*path, "plan"), reader.place(row, "order"))
        for field, key in (("sequence", "component"), ("stations", "station")):
            plan[field].append(required(reader, row, key, (*path, "plan", field, len(plan[field]))))


def _one_filled(reader: TableReader, row: Row, uses: Mapping[str, str]) -> str | None:
    """Which of two columns the row fills in. If it is both or neither, the fault says what each is for."""
    filled = [key for key in uses if reader.value(row, key, ()) is not None]
    if len(filled) == 1:
        return filled[0]
    message = "fill in " + ", or ".join(f"{key} for {use}" for key, use in uses.items())
    reader.refuse(row, next(iter(uses)), message + ", and not both" * bool(filled))
    return None


def _put_by_task(reader: TableReader, entry: _OrderRow, field: str, task_key: str, value_key: str) -> Any:
    """Put a row's value under its task in a field of the order, and return the task. It may have one row."""
    if not (task := required(reader, entry.row, task_key)):
        return None
    table, path = entry.order.setdefault(field, {}), (*entry.path, field, task)
    if task in table:
        message = f"{show(task)} of this order has a row already; keep one"
        reader.builder.refuse((), message, reader.place(entry.row, task_key))
        return None
    table[task] = required(reader, entry.row, value_key, path)
    if task not in reader.context.names["task"].ids:  # then the fault is the task's, and not the value's
        reader.builder.places[path] = reader.place(entry.row, task_key)
    return task


def _rows(reader: TableReader, rows: list[Row] | None = None) -> Iterator[_OrderRow]:
    """Each row with its order. Meanwhile, tasks and stations are looked up among those of that order."""
    document, names = reader.builder.document, reader.context.names
    outlines: dict[object, _Product] = {}  # by product, or by the order's index if it has extra tasks
    for row in reader.rows if rows is None else rows:
        if (index := owner_of(reader, row, "order", document["orders"])) is not None:
            order = document["orders"][index]
            product, extra = order.get("product") or "", order.get("extra_tasks", [])
            if (key := index if extra else product) not in outlines:
                outlines[key] = _outline(document["products"].get(product), extra)
            names["task"], names["station"], unit = outlines[key]
            yield _OrderRow(row, order, ("orders", index), unit)


def _outline(product: object, extra_tasks: list[dict[str, Any]]) -> _Product:
    """The ids, names and unit of a product, which may be a model or a document with faults."""
    document = dump_model(product) if isinstance(product, Model) else product
    document = {**(document if isinstance(document, dict) else {}), "extra_tasks": extra_tasks}

    def names(*patterns: str) -> Names:
        """The ids and names of the items that the patterns find."""
        items = [item for pattern in patterns for _, item in find(document, pattern) if item.get("id")]
        return Names((item["id"] for item in items), (item.get("name") for item in items))

    unit = next((unit for _, unit in find(document, "time_unit") if unit in tuple(SECONDS_PER_UNIT)), "h")
    return _Product(names("components.*", "checks.*", "extra_tasks.*"), names("stations.*"), unit)
