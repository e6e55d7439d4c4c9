"""The form that reschedules: from a schedule to its fields, and from its fields to a new shop.

Orders and tasks are named by their place. Only the orders that the planner has opened have fields for their
tasks, which keeps the form small.
"""

from collections.abc import Iterator
from datetime import datetime
from time import time
from typing import Any

from hubasp.calendars.working_time import plant_time
from hubasp.model.types import SECONDS_PER_UNIT
from hubasp.reports.delays import when
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.document import dump_shop
from hubasp.shop.types import Order, Outage, unix
from hubasp.shop.workload import Task
from hubasp.validation.errors import Location, show
from hubasp.validation.limits import MAX_NUMBER
from service.console.forms import Form, given
from service.console.schedules.build_form import read_order
from service.console.schedules.progress import ProgressUpdate, State, as_scheduled, progress

STATES = {"": "Automatic", "done": "Done", "running": "Running", "open": "Not started"}


class Rescheduling:
    """The reschedule form of one schedule, and the new shop that its fields describe."""

    def __init__(self, timetable: Timetable, form: Form) -> None:
        """Fills the fields that the browser has not sent from the earlier schedule."""
        self.timetable, self.shop, self.form = timetable, timetable.shop, form
        self._zone, start = self.shop.calendar.zone, timetable.workload.start
        # Those that ended before the earlier schedule began are kept, but not shown.
        self.outages = [
            (resource, outage)
            for resource in self.shop.resources
            for outage in resource.outages
            if unix(outage.end) > start
        ]
        self.opened = set(form.fields.getlist("open"))
        if not form.rows("outage"):
            self._fill_in()
        for row, order in self.orders():
            form.prefill({f"{row}-{name}": getattr(order, name) for name in ("release", "due", "weight")})
            for task_row, task in self.tasks(row, order):
                form.prefill({f"{task_row}-material": order.material.get(task.id)})

    def orders(self) -> list[tuple[str, Order]]:
        """Each order with the name of its row."""
        return [(f"order-{place}", order) for place, order in enumerate(self.shop.orders)]

    def tasks(self, row: str, order: Order) -> list[tuple[str, Task]]:
        """An opened order's tasks with the names of their rows, by scheduled start. Else empty."""
        tasks = self.timetable.workload.of_order[order.id] if row in self.opened else ()
        rows = [(f"{row}-task-{place}", task) for place, task in enumerate(tasks)]
        return sorted(rows, key=lambda pair: self.timetable.spans.get(pair[1]) or (0, pair[1].done_at))

    def when(self, time: int) -> str:
        return when(self.timetable, time)

    def read(self) -> dict[str, Any] | None:
        """The new shop's document, with no `previous`. None if the form has faults."""
        form = self.form
        form.fills("start", ("shop", "start"))
        if not (start := form.instant("start", self._zone, self.shop.start)):
            if not form.text("start"):
                form.refuse("start", "there is no start; give the time from which to schedule")
            return None
        outages = self._read_outages(start)
        new = {old.id: set(outages[old.id]) - set(old.outages) for old in self.shop.resources}
        update = ProgressUpdate(unix(start), form.text("progress") != "none", outages=new)
        document = dump_shop(self.shop)
        document["start"] = start.isoformat()
        document.pop("previous", None)
        kept = [
            (order, fields)
            for (row, order), fields in zip(self.orders(), document["orders"], strict=True)
            if not form.text(f"{row}-remove")
        ]
        rows = {order.id: row for row, order in self.orders()}
        for place, (order, fields) in enumerate(kept):
            self._read_order(rows[order.id], order, fields, update, ("shop", "orders", place))
        states = progress(self.timetable, update)
        for order, fields in kept:
            self._write_progress(order, fields, states, update)
        document["orders"] = [*(fields for _, fields in kept), *self._new_orders(len(kept))]
        if not document["orders"]:
            form.refuse("orders", "every order is removed; keep one, or add a new one")
        form.fills("orders", ("shop", "orders"))
        for fields in document.get("resources", ()):
            fields["outages"] = [
                given(**{"from": outage.start, "to": outage.end}, capacity=outage.capacity)
                for outage in outages[fields["id"]]
            ]
        return None if form.faults else document

    def _fill_in(self) -> None:
        """Gives a new form its start, which is now if the schedule is under way, and its outages."""
        now, timetable = int(time()) // 60 * 60, self.timetable
        under_way = timetable.workload.start < now < timetable.last_finish
        self.form.prefill({"start": plant_time(now, self._zone) if under_way else self.shop.start})
        for _, outage in self.outages:
            self.form.add_row("outage", {"from": outage.start, "to": outage.end, "left": outage.capacity})
        self.form.add_row("outage")

    def _read_outages(self, start: datetime) -> dict[str, list[Outage]]:
        """All outages by resource: the past ones that the form does not show, and those in its rows."""
        form, shown = self.form, {id(outage) for _, outage in self.outages}
        resources = self.shop.resources
        found = {old.id: [outage for outage in old.outages if id(outage) not in shown] for old in resources}
        earlier = dict(zip(form.rows("outage"), self.outages, strict=False))
        places = {str(place): resource for place, resource in enumerate(resources)}
        for row in form.used_rows("outage", "resource", "from", "to", "left"):
            resource, old = earlier.get(row) or (places.get(form.text(f"{row}-resource")), None)
            begin = form.instant(f"{row}-from", self._zone, old.start if old else None) or start
            end = form.instant(f"{row}-to", self._zone, old.end if old else None)
            left = form.value(f"{row}-left", (), number=True) or 0
            if not resource:
                form.refuse(f"{row}-resource", "the outage has no resource; choose one")
            if not form.text(f"{row}-to"):
                form.refuse(f"{row}-to", "the outage has no end; say when the resource is back")
            if not isinstance(left, int):
                form.refuse(f"{row}-left", f"{show(left)} is not a whole number; say how many still work")
            elif resource and end:
                path = "shop", "resources", resources.index(resource), "outages", len(found[resource.id])
                form.fills(f"{row}-to", path)
                form.fills(f"{row}-left", (*path, "capacity"))
                found[resource.id].append(Outage(begin, end, left))
        return found

    def _read_order(
        self, row: str, order: Order, fields: dict[str, Any], update: ProgressUpdate, path: Location
    ) -> None:
        """Writes an order's row into its `fields`, and what the row says of progress into `update`."""
        form = self.form
        form.fills(row, path)
        form.fills(f"{row}-release", (*path, "release"))
        release = form.instant(f"{row}-release", self._zone, order.release)
        due = form.instant(f"{row}-due", self._zone, order.due)
        for name in ("release", "due", "weight"):
            fields.pop(name, None)
        fields |= given(
            release=release, due=due, weight=form.value(f"{row}-weight", (*path, "weight"), number=True)
        )
        if bay := form.fields.get(f"{row}-bay"):
            fields["bays"], update.bays[order.id] = [bay], bay
        if release:
            update.held_until |= dict.fromkeys(self.timetable.workload.of_order[order.id], unix(release))
        material = dict(order.material)
        for task_row, task in self.tasks(row, order):
            form.fills(f"{task_row}-material", (*path, "material", task.id))
            earlier = material.pop(task.id, None)
            if arrives := form.instant(f"{task_row}-material", self._zone, earlier):
                material[task.id] = arrives
                update.held_until[task] = max(unix(arrives), update.held_until.get(task, 0))
            if state := self._read_state(task_row, task, update.start):
                update.states[task] = state
        fields["material"] = {id_: arrives.isoformat() for id_, arrives in material.items()}

    def _read_state(self, row: str, task: Task, start: int) -> State | None:
        """Reads a task's state, or None for automatic. An end implies done, and work left implies running."""
        form, usual = self.form, as_scheduled(self.timetable, task, start)
        ended, left = form.instant(f"{row}-ended", self._zone), form.value(f"{row}-left", (), number=True)
        state = form.text(f"{row}-state") or ("done" if ended else "" if left is None else "running")
        if ended and state != "done":
            form.refuse(
                f"{row}-ended", f"{show(task.name)} has ended, but is not done; change one of the two"
            )
        elif ended and unix(ended) > start:
            form.refuse(f"{row}-ended", f"{show(task.name)} ends after the new start; move the start on")
        if left is not None and state != "running":
            form.refuse(f"{row}-left", f"{show(task.name)} has work left, but is not running; change one")
        elif not form.text(f"{row}-left") and state == "running" and usual.left is None:
            form.refuse(f"{row}-left", f"{show(task.name)} is running; say how much work is left")
        elif left is not None and not 0 <= left <= MAX_NUMBER:
            form.refuse(
                f"{row}-left",
                f"{show(left)} cannot be the work left; give a number from 0 to {MAX_NUMBER:,.0f}",
            )
        elif state == "running":
            return usual if left is None else State(left=round(left * self._unit(task.order)))
        if state == "done":
            return State(ended=unix(ended) if ended else usual.ended or start)
        return State() if state else None

    def _write_progress(
        self, order: Order, fields: dict[str, Any], states: dict[Task, State], update: ProgressUpdate
    ) -> None:
        """Writes an order's done and running tasks into its `fields`. A started order keeps its bay."""
        state_of = {task.id: states[task] for task in self.timetable.workload.of_order[order.id]}
        fields["done"] = {
            id_: plant_time(state.ended, self._zone).isoformat()
            for id_, state in state_of.items()
            if state.ended is not None
        }
        fields["running"] = {
            id_: state.left / self._unit(order) for id_, state in state_of.items() if state.left is not None
        }
        bay = update.bays.get(order.id) or self.timetable.bays.get(order.id)
        if bay and any(state.started for state in state_of.values()):
            fields["bays"] = [bay]

    def _new_orders(self, first: int) -> Iterator[dict[str, Any]]:
        """Reads the added orders, which follow the `first` orders of the document."""
        form = self.form
        for place, row in enumerate(
            form.used_rows("new", "id", "product", "release", "due", "weight"), first
        ):
            path, product = ("shop", "orders", place), form.fields.get(f"{row}-product") or None
            form.fills(f"{row}-product", (*path, "product"))
            yield read_order(form, row, path) | given(product=product, bays=self._bays_for(product))

    def _bays_for(self, product: str | None) -> list[str] | None:
        """The bays that the shop's other orders of this product may use."""
        alike = [order for order in self.shop.orders if order.product == product]
        used = {bay for order in alike for bay in self.timetable.workload.bays_of(order)}
        return [bay for bay in self.shop.bays if bay in used] or None

    def _unit(self, order: Order) -> int:
        """The seconds in the time unit of the order's product."""
        return SECONDS_PER_UNIT[self.shop.products[order.product].time_unit]
