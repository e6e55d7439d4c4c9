"""The form that builds a shop from stored models and plans. The library's validation judges its fields."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from hubasp.formats.sheets.words import iso_date
from hubasp.model import Model, dump_model
from hubasp.model.component import Component
from hubasp.model.types import Check
from hubasp.validation.errors import Location, show
from service.console.forms import Document, Form, given
from service.console.pages import model_title, plan_title
from service.console.schedules.dated_rows import DatedRows
from service.console.schedules.order_rows import OrderRows
from service.console.schedules.people_rows import PeopleRows, hours_as_typed, read_hours, read_shifts
from service.console.typed import typed_number
from service.context import Service
from service.errors import NotFoundError
from service.store import jobs, models, plans
from service.store.paging import MAX_LIMIT

_ORDER_COLUMNS = ("id", "product", "release", "due", "weight", "bays")
_FIRST_ROWS = 3


@dataclass(frozen=True)
class Product:
    """What an order builds: a version of a model, in any sequence or to a plan."""

    label: str
    name: str
    model_id: str
    version: int
    plan_id: str | None = None


def read_order(form: Form, row: str, path: Location) -> Document:
    """Reads the fields that an order has in every form: its id, release, due date and weight."""
    form.fills(f"{row}-id", path)
    return given(
        **{name: form.value(f"{row}-{name}", (*path, name)) for name in ("id", "release", "due")},
        weight=form.value(f"{row}-weight", (*path, "weight"), typed_number),
    )


def read_bays_for(form: Form, products: Mapping[str, str]) -> Document | None:
    """Reads each product's usual bays. `products` has the shop's name for each choice in the rows."""
    bays_for: Document = {}
    for row in form.used_rows("usual", "product", "bays"):
        if not (name := products.get(form.text(f"{row}-product"))):
            form.refuse(f"{row}-product", "no order builds this; choose the product of an order")
        elif name in bays_for:
            form.refuse(f"{row}-product", f"{show(name)} has another row; list all its bays in one")
        else:
            form.fills(f"{row}-bays", ("shop", "bays_for", name))
            bays_for[name] = form.items(f"{row}-bays")
            if not form.text(f"{row}-bays"):
                form.refuse(f"{row}-bays", "there is no bay; list those that the product may use")
    return bays_for or None


class Building:
    """The build form: the products on offer, and the shop that its fields describe."""

    def __init__(self, service: Service, form: Form, first_choice: str | None = None) -> None:
        """Finds the models and plans to offer, and gives a new form its first rows."""
        self._service, self.form = service, form
        stored = models.list_models(service, limit=MAX_LIMIT).items
        planned = plans.list_plans(service, status=jobs.SUCCEEDED, limit=MAX_LIMIT).items
        newest = [f"{model.id} {model.version}" for model in stored] + [plan.id for plan in planned]
        # What was chosen stays on offer, whatever has been stored since.
        chosen = [first_choice, *(form.text(f"{row}-product") for row in form.rows("order"))]
        wanted = dict.fromkeys(filter(None, newest + chosen))
        self.products = {choice: product for choice in wanted if (product := self._find(choice))}
        if not form.rows("order") and self.products:
            self._fill_in(first_choice if first_choice in self.products else None)
        self._names = self._name_products()
        self.people = PeopleRows(form, (), self.needs())
        has_new_rows = self._ask_for_resources()
        # A capacity gives way to named people only after the planner has seen that it does.
        replaced = set(form.rows("resource")) - self.pools().keys() - set(form.fields.getlist("named"))
        self.asks = has_new_rows or bool(replaced)
        self.dated = DatedRows(form, {}, self.people, self.pools())
        self.of_orders = OrderRows(
            form, [], {name: self._model(self.products[key]) for key, name in self._names.items()}
        )

    def pools(self) -> dict[str, str]:
        """The id in each row of resources, unless a named person or machine now fills that need."""
        ids = {row: self.form.fields.get(f"{row}-id", "") for row in self.form.rows("resource")}
        named = self._filled_by_name()
        return {row: id_ for row, id_ in ids.items() if id_ not in named}

    def _filled_by_name(self) -> set[str]:
        """The ids and the skills of the named people and machines."""
        people = self.people
        return {need for row in people.rows() for need in (people.id_of(row), *people.skills_of(row))}

    def _ask_for_resources(self) -> bool:
        """Adds a row for each need of the chosen products that nobody fills by name. True if any is new."""
        listed = {self.form.fields.get(f"{row}-id") for row in self.form.rows("resource")}
        listed |= self._filled_by_name()
        missing = {id_: count for id_, count in self.needs().items() if id_ not in listed}
        for id_, count in missing.items():
            self.form.add_row("resource", {"id": id_, "capacity": count})
        return bool(missing)

    def needs(self) -> dict[str, int]:
        """For each resource, the most that one task needs."""
        most: dict[str, int] = {}
        for model in self._chosen_models():
            for item in (*model.components, *model.checks, *model.stations):
                for id_, count in item.needs.items():  # type: ignore[attr-defined]
                    most[id_] = max(count, most.get(id_, 0))
        return dict(sorted(most.items()))

    def read(self) -> Document | None:
        """The shop's document. None if the form has faults."""
        form, chosen = self.form, {name: self.products[choice] for choice, name in self._names.items()}
        orders = [self._order(row, ("shop", "orders", at)) for at, row in enumerate(self._order_rows())]
        if not orders:
            form.refuse("orders", "there is no order; give at least one an id and a product")
        form.fills("orders", ("shop", "orders"))
        holidays = self._list("holidays", ("shop", "calendar", "holidays"))
        calendar = given(
            timezone=form.value("timezone", ("shop", "calendar", "timezone")),
            shifts=list(self._shifts()) or None,
            holidays=holidays and list(map(iso_date, holidays)),
        )
        if re.fullmatch("[2-9]|[1-9][0-9]+", count := form.text("bays")):
            form.refuse("bays", f"{count} would be the name of one bay; name each bay, such as 1, 2, 3")
        shop = given(
            name=form.value("name", ("shop", "name")),
            start=form.value("start", ("shop", "start")),
            calendar=calendar,
            bays=self._list("bays", ("shop", "bays")),
            resources=list(self._resources(calendar)),
            products={
                name: {"model_id": p.model_id, "model_version": p.version} for name, p in chosen.items()
            },
            orders=orders,
            bays_for=read_bays_for(form, self._names),
        )
        self.people.write(shop)
        self.dated.write(shop)
        self.of_orders.write(orders)
        return None if form.faults else shop

    def _find(self, choice: str) -> Product | None:
        """Looks up a choice: a plan's id, or a model's id and version. None if it no longer exists."""
        id_, _, version = choice.partition(" ")
        try:
            plan = None if re.fullmatch("[0-9]{1,9}", version) else plans.get_plan(self._service, id_)
            id_, number = (plan.model_id, plan.model_version) if plan else (id_, int(version))
            stored = models.get_model(self._service, id_, number)
        except NotFoundError:
            return None
        name = " ".join(model_title(stored.id, stored.name)[:80].split())
        if not plan:
            return Product(f"{name}, v{number}", name, stored.id, number)
        solution = f"solution {plan.selected['number']}" if plan.selected else "recommended"
        return Product(f"{plan_title(plan)[:40]} ({solution}) · {name}", name, stored.id, number, plan.id)

    def _fill_in(self, choice: str | None) -> None:
        """Gives a new form its empty orders, and the calendar and resources of the first product."""
        form, product = self.form, self.products[choice] if choice else next(iter(self.products.values()))
        for number in range(_FIRST_ROWS):
            form.add_row("order", {"product": None if number else choice})
        calendar = dump_model(self._model(product)).get("calendar", {})
        form.prefill(
            {"timezone": calendar.get("timezone"), "holidays": ", ".join(calendar.get("holidays", ()))}
        )
        for shift in calendar.get("shifts") or ():
            row = form.add_row("shift", hours_as_typed(shift))
            form.fields.setlist(f"{row}-days", shift["days"])
        if not form.rows("shift"):
            form.add_row("shift")

    def _model(self, product: Product) -> Model:
        return models.load_model(self._service, product.model_id, product.version)

    def product_labels(self) -> dict[str, str]:
        """The models on offer, by their choices."""
        return {choice: product.label for choice, product in self.products.items() if not product.plan_id}

    def _chosen_models(self) -> list[Model]:
        """The model of each product that some order has chosen."""
        choices = dict.fromkeys(self.form.text(f"{row}-product") for row in self._order_rows())
        return [self._model(self.products[choice]) for choice in choices if choice in self.products]

    def _order_rows(self) -> Iterator[str]:
        return self.form.used_rows("order", *_ORDER_COLUMNS)

    def _name_products(self) -> dict[str, str]:
        """The shop's name for each choice whose version of a model some order builds."""
        names: dict[tuple[str, int], str] = {}
        for row in self._order_rows():
            product = self.products.get(self.form.text(f"{row}-product"))
            if product and (version := (product.model_id, product.version)) not in names:
                suffix = f" ({product.model_id[:8]} v{product.version})"
                names[version] = product.name + (suffix if product.name in names.values() else "")
                self.form.fills(f"{row}-product", ("shop", "products", names[version]))
        versions = {choice: (product.model_id, product.version) for choice, product in self.products.items()}
        return {choice: names[version] for choice, version in versions.items() if version in names}

    def _order(self, row: str, path: Location) -> Document:
        """Reads an order's row."""
        form, choice = self.form, self.form.text(f"{row}-product")
        order = read_order(form, row, path) | given(bays=self._list(f"{row}-bays", (*path, "bays")))
        if not (product := self.products.get(choice)):
            form.refuse(f"{row}-product", "the order has no product; choose a model or a plan")
            return order
        form.fills(f"{row}-product", (*path, "plan"))
        return order | given(
            product=self._names[choice], plan=product.plan_id and {"plan_id": product.plan_id}
        )

    def _shifts(self) -> Iterator[Document]:
        """Reads the plant's shifts."""
        self.form.fills("shift-0-days", ("shop", "calendar", "shifts"))
        for place, row in enumerate(self.form.used_rows("shift", "days", "start", "end")):
            path = "shop", "calendar", "shifts", place
            if not (days := self.form.fields.getlist(f"{row}-days")):
                self.form.refuse(f"{row}-days", "the shift has no days; tick at least one")
            yield {"days": days} | read_hours(self.form, row, path)

    def _resources(self, calendar: Document) -> Iterator[Document]:
        """Reads the resources. One with working hours gets them as its only shift."""
        form = self.form
        for place, row in enumerate(self.pools()):
            path = "shop", "resources", place
            form.fills(f"{row}-capacity", path)
            yield given(
                id=form.fields.get(f"{row}-id"),
                capacity=self._capacity(row, (*path, "capacity")),
                shifts=read_shifts(form, row, path, calendar),
                per_order=bool(form.text(f"{row}-own")),
                people=bool(form.text(f"{row}-people")),
            )

    def _capacity(self, row: str, path: Location) -> int | float | None:
        """Refuses a capacity that is too low for some task, beside the field that can mend it."""
        name, id_ = f"{row}-capacity", self.form.fields.get(f"{row}-id", "")
        capacity: int | float | None = self.form.value(name, path, typed_number)
        items = list[Component | Check]()
        for model in self._chosen_models():
            items += [*model.components, *model.checks]
        need, task = max(
            ((item.needs.get(id_, 0), item.label) for item in items if item.time), default=(0, "")
        )
        has = capacity if self.form.text(name) else 1
        if isinstance(has, int) and 0 <= has < need:
            self.form.refuse(
                name, f"{has} is too few, as {show(task)} needs {need} at once; enter {need} or more"
            )
        return capacity

    def _list(self, name: str, path: Location) -> list[str] | None:
        """Reads a field whose items have commas or semicolons between them. None if it has no item."""
        items = (item.strip() for item in re.split("[,;\n]", self.form.value(name, path) or ""))
        return list(filter(None, items)) or None
