"""The form that reschedules: from a schedule to its fields, and from its fields to a new shop.

Orders and tasks are named by their place. Only the orders that the planner has opened have fields for their
tasks, which keeps the form small.
"""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from time import time

from hubasp.calendars.working_time import plant_time
from hubasp.model.types import SECONDS_PER_UNIT
from hubasp.reports.delays import when
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.document import dump_shop
from hubasp.shop.types import Order, Outage, unix
from hubasp.shop.workload import Task
from hubasp.validation.errors import Location, show
from hubasp.validation.limits import MAX_NUMBER
from service.console.forms import Document, Form, given
from service.console.model_tables.cells import write_cell
from service.console.schedules.build_form import read_bays_for, read_order
from service.console.schedules.dated_rows import DatedRows
from service.console.schedules.order_rows import OrderRows
from service.console.schedules.people_rows import PeopleRows
from service.console.schedules.progress import ProgressUpdate, State, as_scheduled, progress
from service.console.typed import typed_number

STATES = {"": "Automatic", "done": "Done", "running": "Running", "open": "Not started"}


class Rescheduling:
    """The reschedule form of one schedule, and the new shop that its fields describe."""

    def __init__(self, timetable: Timetable, form: Form) -> None:
        """Fills the fields that the browser has not sent from the earlier schedule."""
        self.timetable, self.shop, self.form = timetable, timetable.shop, form
        self._zone, self._document = self.shop.calendar.zone, dump_shop(replace(self.shop, previous=None))
        self.opened = set(form.fields.getlist("open"))
        self.people = PeopleRows(form, self._document.setdefault("resources", []))
        self.dated = DatedRows(form, self._document, self.people, {})
        self.of_orders = OrderRows(form, self._document["orders"], self.shop.products)
        if not form.rows("outage"):
            self._fill_in()
        for row, order in self.orders():
            form.prefill({f"{row}-{name}": getattr(order, name) for name in ("release", "due", "weight")})
            for task_row, task in self.tasks(row, order):
                form.prefill({f"{task_row}-material": order.arrivals.get(task.id)})

    def product_labels(self) -> dict[str, str]:
        """The shop's products, by their places."""
        return {str(place): name for place, name in enumerate(self.shop.products)}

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

    def read(self) -> Document | None:
        """The new shop's document, with no `previous`. None if the form has faults."""
        form = self.form
        form.fills("start", ("shop", "start"))
        if not (start := form.instant("start", self._zone, self.shop.start)):
            if not form.text("start"):
                form.refuse("start", "there is no start; give the time from which to schedule")
            return None
        document: Document = self._document | {"start": start.isoformat()}
        document["frozen_until"] = self._read_frozen_until(start)
        document["bays_for"] = read_bays_for(form, self.product_labels())
        self.people.write(document)
        self.dated.write(document, self._zone)
        update = ProgressUpdate(unix(start), form.text("progress") != "none")
        kept = [
            (order, fields)
            for (row, order), fields in zip(self.orders(), document["orders"], strict=True)
            if not form.text(f"{row}-remove")
        ]
        rows = {order.id: row for row, order in self.orders()}
        for place, (order, fields) in enumerate(kept):
            self._read_order(rows[order.id], order, fields, update, ("shop", "orders", place))
        new_orders = self._new_orders(len(kept), document["bays_for"] or {})
        document["orders"] = [*(fields for _, fields in kept), *new_orders]
        if not document["orders"]:
            form.refuse("orders", "every order is removed; keep one, or add a new one")
        form.fills("orders", ("shop", "orders"))
        self.of_orders.write(document["orders"], self._zone)
        if form.faults:
            return None
        self._note_obstacles(document, update)
        states = progress(self.timetable, update)
        for order, fields in kept:
            self._write_progress(order, fields, states, update)
        return given(**document)

    def _fill_in(self) -> None:
        """Gives a new form its start, which is now if the schedule is under way, and its outages."""
        now, timetable = int(time()) // 60 * 60, self.timetable
        under_way = timetable.workload.start < now < timetable.last_finish
        self.form.prefill({"start": plant_time(now, self._zone) if under_way else self.shop.start})
        self.form.prefill({"frozen": self.shop.frozen_until})
        for rows in (self.people, self.dated, self.of_orders):
            rows.fill_in()
        self.form.add_row("outage")
        for choice, name in self.product_labels().items():
            if bays := self.shop.bays_for.get(name):
                self.form.add_row("usual", {"product": choice, "bays": write_cell("list", bays)})

    def _read_frozen_until(self, start: datetime) -> datetime | None:
        """Reads up to when tasks keep their starts. An earlier freeze that has run out is dropped."""
        form = self.form
        form.fills("frozen", ("shop", "frozen_until"))
        until = form.instant("frozen", self._zone, self.shop.frozen_until)
        if until and until <= start:
            if until != self.shop.frozen_until:
                form.refuse("frozen", "this is not after the new start; give a later time, or empty it")
            return None
        if until and not form.text("close"):
            form.refuse("frozen", "a freeze needs “Move as little as possible”; tick that, or empty this")
        return until

    def _note_obstacles(self, document: Document, update: ProgressUpdate) -> None:
        """Adds to `update` the new outages and the fixed starts, which may have kept work from being done."""
        for fields in document["resources"]:
            if old := self.shop.resource_by_id.get(fields["id"]):
                update.outages[old.id] = set(map(_outage, fields.get("outages", ()))) - set(old.outages)
        for fields in document["orders"]:
            for id_, instant in fields.get("fixed", {}).items():
                if task := self.timetable.workload.task_by_id.get((fields["id"], id_)):
                    update.hold(task, unix(datetime.fromisoformat(instant)))

    def _read_order(
        self, row: str, order: Order, fields: Document, update: ProgressUpdate, path: Location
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
            release=release, due=due, weight=form.value(f"{row}-weight", (*path, "weight"), typed_number)
        )
        if bay := form.fields.get(f"{row}-bay"):
            fields["bays"], update.bays[order.id] = [bay], bay
        if release:
            for task in self.timetable.workload.of_order[order.id]:
                update.hold(task, unix(release))
        material = dict(order.arrivals)
        for task_row, task in self.tasks(row, order):
            form.fills(f"{task_row}-material", (*path, "material", task.id))
            earlier = material.pop(task.id, None)
            if arrives := form.instant(f"{task_row}-material", self._zone, earlier):
                material[task.id] = arrives
                update.hold(task, unix(arrives))
            if state := self._read_state(task_row, task, update.start):
                update.states[task] = state
        fields["material"] = {id_: arrives.isoformat() for id_, arrives in material.items()}

    def _read_state(self, row: str, task: Task, start: int) -> State | None:
        """Reads a task's state, or None for automatic. An end implies done, and work left implies running."""
        form, usual = self.form, as_scheduled(self.timetable, task, start)
        ended, left = form.instant(f"{row}-ended", self._zone), form.value(f"{row}-left", (), typed_number)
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
        self, order: Order, fields: Document, states: dict[Task, State], update: ProgressUpdate
    ) -> None:
        """Writes an order's done and running tasks into its `fields`. A started order keeps its bay."""
        removed = {task.id for task in order.extra_tasks} - {
            task["id"] for task in fields.get("extra_tasks", ())
        }
        tasks = self.timetable.workload.of_order[order.id]
        state_of = {task.id: states[task] for task in tasks if task.id not in removed}
        fields["material"] = {id_: part for id_, part in fields["material"].items() if id_ not in removed}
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

    def _new_orders(self, first: int, bays_for: Document) -> Iterator[Document]:
        """Reads the added orders, which follow the `first` orders of the document."""
        form = self.form
        for place, row in enumerate(
            form.used_rows("new", "id", "product", "release", "due", "weight"), first
        ):
            path, product = ("shop", "orders", place), form.fields.get(f"{row}-product") or None
            form.fills(f"{row}-product", (*path, "product"))
            bays = None if product in bays_for else self._bays_like(product)
            yield read_order(form, row, path) | given(product=product, bays=bays)

    def _bays_like(self, product: str | None) -> list[str] | None:
        """The bays that the shop's other orders of this product may use."""
        alike = [order for order in self.shop.orders if order.product == product]
        used = {bay for order in alike for bay in self.timetable.workload.bays_of(order)}
        return [bay for bay in self.shop.bays if bay in used] or None

    def _unit(self, order: Order) -> int:
        """The seconds in the time unit of the order's product."""
        return SECONDS_PER_UNIT[self.shop.products[order.product].time_unit]


def _outage(period: Document) -> Outage:
    """An outage of the new document, which has not been validated yet."""
    begin, end = datetime.fromisoformat(period["from"]), datetime.fromisoformat(period["to"])
    return Outage(begin, end, period.get("capacity", 0), period.get("absent"))
