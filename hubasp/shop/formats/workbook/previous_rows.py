"""The sheets that hold an earlier schedule."""

from hubasp.formats.sheets.records import TableReader, put
from hubasp.formats.sheets.sections import is_dashed, required
from hubasp.validation.errors import show


def read_previous(reader: TableReader) -> None:
    """Read the previous schedule. A row gives a task's start, an order's bay, or both."""
    tasks: list[dict[str, object]] = []
    bays: dict[str, object] = {}
    reader.builder.places["previous",] = reader.found.sheet.label
    for row in reader.rows:
        if is_dashed(reader, row, "order") or not (order := required(reader, row, "order")):
            continue
        bay, path = reader.value(row, "bay", ()), ("previous", "tasks", len(tasks))
        is_task = any(reader.value(row, key, ()) is not None for key in ("task", "starts_at"))
        if is_task:
            reader.builder.places[path] = reader.found.sheet.place(row.number)
            tasks.append({"order": order, "id": required(reader, row, "task", (*path, "id"))})
            put(tasks[-1], "starts_at", reader.value(row, "starts_at", (*path, "starts_at")))
        if bay or not is_task:
            bays[order] = bay
    if reader.rows:
        orders = [{"id": id_, "bay": bay} for id_, bay in bays.items()]
        reader.builder.document["previous"] = {"tasks": tasks, "orders": orders}


def read_stints(reader: TableReader) -> None:
    """Add each row to the `assigned` of its task in the previous schedule."""
    tasks = reader.builder.document.get("previous", {}).get("tasks", [])
    places = {(str(task["order"]), str(task["id"])): index for index, task in enumerate(tasks)}
    for row in reader.rows:
        order, task = (required(reader, row, key) for key in ("order", "task"))
        if not (order and task):
            continue
        if (index := places.get((order, task))) is None:
            message = f"{show(task)} of {show(order)} has no row in Previous; add one, or delete this row"
            reader.refuse(row, "task", message)
            continue
        stints = tasks[index].setdefault("assigned", [])
        path = "previous", "tasks", index, "assigned", len(stints)
        stints.append(reader.record(row, path, without=("order", "task")))
