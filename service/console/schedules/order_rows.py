"""Links between orders, fixed starts and rework: the rows that name an order and its tasks."""

import re
from collections.abc import Iterator, Mapping
from datetime import datetime
from zoneinfo import ZoneInfo

from hubasp.model import Model
from hubasp.model.types import SECONDS_PER_UNIT
from hubasp.validation.errors import InputError, Location, show, suggest
from service.console.forms import Document, Form, given
from service.console.model_tables.cells import read_cell, write_cell
from service.console.typed import typed_number

_COLUMNS = {
    "rework": ("order", "id", "time", "after", "before", "needs", "wait"),
    "link": ("order", "task", "awaited"),
    "fixed": ("order", "task", "at"),
}
_MOST_SUGGESTIONS = 2_000


class OrderRows:
    """The first rows of each group are those of the `earlier` orders. A task goes by its name or id."""

    def __init__(self, form: Form, earlier: list[Document], products: Mapping[str, Model]) -> None:
        self.form, self._products = form, products
        self.earlier: dict[str, tuple[Document, Document]] = {}  # by row: its order, and its entry
        for group in _COLUMNS:
            entries = [(order, entry) for order in earlier for entry in _entries(group, order)]
            self.earlier |= {f"{group}-{at}": pair for at, pair in enumerate(entries)}

    def suggestions(self) -> list[str]:
        """The names of the products' tasks, for a field to offer."""
        names = (name for model in self._products.values() for name in _tasks_of(model).values())
        return list(dict.fromkeys(names))[:_MOST_SUGGESTIONS]

    def fill_in(self) -> None:
        """Gives a new form a row for each earlier link, fixed start and extra task."""
        for row, (order, entry) in self.earlier.items():
            group, tasks = row.partition("-")[0], self._tasks(order)
            values: Document = {name: write_cell("text", entry.get(name)) for name in ("id", "awaited")}
            values |= {name: "yes" if entry.get(name) else None for name in ("unbroken", "unattended")}
            values |= {name: self._hours(order, entry.get(name)) for name in ("time", "wait")}
            for name in ("after", "before"):
                values[name] = write_cell("list", [_name(id_, tasks) for id_ in entry.get(name, ())])
            values["needs"] = write_cell("list", [f"{id_}: {n}" for id_, n in entry.get("needs", {}).items()])
            values["task"] = write_cell("text", _name(entry["task"], tasks)) if "task" in entry else None
            values |= {"order": write_cell("text", order["id"]), "at": entry.get("at")}
            self.form.add_row(group, values)

    def write(self, orders: list[Document], zone: ZoneInfo | None = None) -> None:
        """Replaces the orders' extra tasks, links and fixed starts by those in the rows."""
        for order in orders:
            for name in ("extra_tasks", "after", "fixed"):
                order.pop(name, None)
            material = order.get("material", {}).items()
            order["material"] = {id_: arrives for id_, arrives in material if isinstance(arrives, str)}
        for row, order, path in self._rows("rework", orders):  # first, since any row may name these tasks
            extra = order.setdefault("extra_tasks", [])
            extra.append(self._extra_task(row, order, (*path, "extra_tasks", len(extra))))
        self._name_neighbours(orders)
        for row, order, path in self._rows("link", orders):
            self._link(row, order, path)
        for row, order, path in self._rows("fixed", orders):
            self._fix(row, order, path, zone)

    def _rows(self, group: str, orders: list[Document]) -> Iterator[tuple[str, Document, Location]]:
        """Each used row with its order and that order's path. An earlier row goes when its order goes."""
        places = {order["id"]: at for at, order in enumerate(orders) if "id" in order}
        for row in self.form.used_rows(group, *_COLUMNS[group]):
            id_ = self._id(f"{row}-order")
            if id_ in places:
                if orders[places[id_]].get("product") in self._products:
                    yield row, orders[places[id_]], ("shop", "orders", places[id_])
            elif not id_:
                self.form.refuse(f"{row}-order", "there is no order; give the id of one")
            elif row not in self.earlier or self.earlier[row][0]["id"] != id_:
                self.form.refuse(f"{row}-order", f"{show(id_)} is not an order; {suggest(id_, places)}")

    def _extra_task(self, row: str, order: Document, path: Location) -> Document:
        """Reads a row of rework. Its `after` and `before` are still as they were typed."""
        form, (_, old) = self.form, self.earlier.get(row, ({}, {}))
        form.fills(f"{row}-id", path)
        task: Document = {"id": self._id(f"{row}-id")}
        task["name"] = old.get("name") if task["id"] == old.get("id") else None
        for name in ("time", "wait"):
            hours = form.value(f"{row}-{name}", (*path, name), typed_number)
            if hours is not None:
                is_same = hours == self._hours(order, old.get(name))
                task[name] = old[name] if is_same else hours * 3600 / self._unit(order)
        for name in ("after", "before"):
            form.fills(f"{row}-{name}", (*path, name))
            task[name] = form.items(f"{row}-{name}") or None
        task["needs"] = form.value(f"{row}-needs", (*path, "needs"), _read_needs)
        return given(
            **task, **{name: True for name in ("unbroken", "unattended") if form.text(f"{row}-{name}")}
        )

    def _name_neighbours(self, orders: list[Document]) -> None:
        """Turns the names in each extra task's `after` and `before` into ids."""
        for order in (order for order in orders if "extra_tasks" in order):
            tasks = self._tasks(order)
            for task in order["extra_tasks"]:
                for name in task.keys() & {"after", "before"}:
                    task[name] = [_task_id(typed, tasks) for typed in task[name]]

    def _link(self, row: str, order: Document, path: Location) -> None:
        """Lets the order, or only the row's task, wait for another order."""
        form, field = self.form, f"{row}-awaited"
        if not (awaited := self._id(field)):
            form.refuse(field, "there is no order to wait for; give the id of one")
        elif not form.text(f"{row}-task"):
            form.fills(field, (*path, "after"))
            form.fills(field, (*path, "after", len(order.setdefault("after", []))))
            order["after"].append(awaited)
        elif task := self._task(
            row, order, "material", "already waits for a part or an order; keep one of the two"
        ):
            form.fills(field, (*path, "material", task))
            order["material"][task] = {"order": awaited}

    def _fix(self, row: str, order: Document, path: Location, zone: ZoneInfo | None) -> None:
        """Gives the row's task its fixed start."""
        form, (_, old) = self.form, self.earlier.get(row, ({}, {}))
        task = self._task(row, order, "fixed", "has a fixed start in another row; keep one of the two")
        if not form.text(f"{row}-at"):
            form.refuse(f"{row}-at", "there is no start; say when the task must start")
        if (start := form.instant(f"{row}-at", zone, old.get("at"))) and task:
            form.fills(f"{row}-at", (*path, "fixed", task))
            order.setdefault("fixed", {})[task] = start.isoformat()

    def _task(self, row: str, order: Document, table: str, if_taken: str) -> str | None:
        """The id of the row's task. It is refused if the order lacks it, or has it in `table` already."""
        field, tasks = f"{row}-task", self._tasks(order)
        if not (typed := self._id(field)):
            self.form.refuse(field, "there is no task; give the name of one")
        elif (id_ := _task_id(typed, tasks)) not in tasks:
            names = [_name(id_, tasks) for id_ in tasks]
            self.form.refuse(
                field, f"{show(typed)} is not one task of {show(order['id'])}; {suggest(typed, names)}"
            )
        elif id_ in order.get(table, ()):
            self.form.refuse(field, f"{show(typed)} {if_taken}")
        else:
            return id_
        return None

    def _tasks(self, order: Document) -> dict[str, str]:
        """The name of each of the order's tasks, by its id."""
        tasks = _tasks_of(self._products[order["product"]])
        extra = (task for task in order.get("extra_tasks", ()) if "id" in task)
        return tasks | {task["id"]: task.get("name") or task["id"] for task in extra}

    def _id(self, field: str) -> str | None:
        id_: str | None = read_cell("text", self.form.text(field))
        return id_

    def _unit(self, order: Document) -> int:
        return SECONDS_PER_UNIT[self._products[order["product"]].time_unit]

    def _hours(self, order: Document, time: float | None) -> float | None:
        """A time of the order's product as the form shows it, which is in hours."""
        return None if time is None else round(time * self._unit(order) / 3600, 4)


def _tasks_of(model: Model) -> dict[str, str]:
    """The name of each component and check, by its id."""
    return {item.id: item.label for items in (model.components, model.checks) for item in items}


def _entries(group: str, order: Document) -> list[Document]:
    """What an order has of a group, with an entry for each row."""
    if group == "rework":
        return list(order.get("extra_tasks", ()))
    if group == "fixed":
        return [{"task": id_, "at": datetime.fromisoformat(at)} for id_, at in order.get("fixed", {}).items()]
    fed = ((id_, part) for id_, part in order.get("material", {}).items() if not isinstance(part, str))
    whole = [{"awaited": id_} for id_ in order.get("after", ())]
    return whole + [{"task": id_, "awaited": part["order"]} for id_, part in fed]


def _task_id(typed: str, tasks: Mapping[str, str]) -> str:
    """The id of the one task with this name. An id, or what names no single task, stays as it is."""
    named = [id_ for id_, name in tasks.items() if name.casefold() == typed.casefold()]
    return named[0] if len(named) == 1 and typed not in tasks else typed


def _name(id_: str, tasks: Mapping[str, str]) -> str:
    """The task's name, or its id if the name would not lead back to it."""
    return tasks[id_] if _task_id(tasks[id_], tasks) == id_ else id_


def _read_needs(text: str) -> dict[str, int]:
    """Reads a list such as `fitter: 2, torque`, or `2 fitter, torque`."""
    needs: dict[str, int] = {}
    for item in read_cell("list", text) or ():
        found = re.fullmatch(r"(?s)(?P<id>.+): ?(?P<count>[0-9]{1,9})", item)
        found = found or re.fullmatch(r"(?P<count>[0-9]{1,9}) ?[x×]? (?P<id>.+)", item)
        id_, count = (found["id"], int(found["count"])) if found else (item, 1)
        if id_ in needs:
            raise InputError(f"{show(id_)} appears twice; write it once, like {id_}: 2")
        needs[id_] = count
    return needs
