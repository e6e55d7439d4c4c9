"""Faults between the fields of a shop: duplicates, and ids that name nothing."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from itertools import islice
from typing import Any

from hubasp.model import Model, parse_model
from hubasp.validation import limits
from hubasp.validation.errors import Fault, InputError, Location, show, suggest
from hubasp.validation.fields import as_id
from hubasp.validation.references import duplicates, find, find_ids, misaligned, unknown


def parse_products(document: Mapping[str, Any]) -> tuple[Mapping[str, Any], list[Fault]]:
    """The document with each valid product as a `Model`, and the faults of the others."""
    products, faults = document.get("products"), list[Fault]()
    if not isinstance(products, Mapping) or len(products) > limits.MAX_ORDERS:
        return document, faults  # the schema says why
    products = dict(products)
    for name, product in products.items():
        path = "products", str(name)
        if isinstance(product, str):
            faults.append(Fault(path, f"{show(product)} is not a model; give the model itself, in {{ }}"))
        elif product is not None and not isinstance(product, Model) and len(faults) <= limits.MAX_FAULTS:
            try:
                products[name] = parse_model(product)
            except InputError as error:
                faults += [replace(fault, path=(*path, *fault.path)) for fault in error.faults]
    return {**document, "products": products}, faults


def bad_references(document: Mapping[str, Any]) -> Iterator[Fault]:
    """Each id that is repeated, or that names no bay, resource, product, task or station."""
    for pattern in ("resources.*.id", "orders.*.id"):
        yield from duplicates(find_ids(document, pattern), "give each its own id")
    yield from duplicates(find_ids(document, "bays.*"))
    yield from _repeated_previous_tasks(document)

    bays = dict.fromkeys(id_ for _, id_ in islice(find_ids(document, "bays.*"), limits.MAX_BAYS))
    resources = dict.fromkeys(id_ for _, id_ in find_ids(document, "resources.*.id"))
    yield from _skill_faults(document, resources)
    resources = dict.fromkeys(skill for _, skill in find_ids(document, "resources.*.skills.*")) | resources
    orders = dict.fromkeys(id_ for _, id_ in find_ids(document, "orders.*.id"))
    products = {name: product for _, name, product in _entries(document, "products", ())}
    for name, product in products.items():
        if isinstance(product, Model):
            yield from _product_faults(product, resources, ("products", name))
    for path, name, listed in _entries(document, "bays_for", ()):
        yield from unknown([(path, name)], products, "product of the shop")
        yield from duplicates(find_ids(listed, "*", path))
        yield from unknown(find_ids(listed, "*", path), bays, "bay of the shop")
    for path, order in islice(find(document, "orders.*"), limits.MAX_ORDERS):
        yield from duplicates(find_ids(order, "bays.*", path))
        yield from unknown(find_ids(order, "bays.*", path), bays, "bay of the shop")
        yield from unknown(find_ids(order, "product", path), products, "product of the shop")
        yield from duplicates(find_ids(order, "after.*", path))
        for place, id_ in _awaited_orders(order, path):
            if id_ not in orders:
                remedy = f"if it is finished, remove the link; or {suggest(id_, orders)}"
                yield Fault(place, f"{show(id_)} is not an order of the shop; {remedy}")
        for place, task in find(order, "extra_tasks.*", path):
            for need_place, id_, count in _entries(task, "needs", place):
                if id_ not in resources:
                    yield _unknown_need(need_place, task.get("name") or task.get("id"), id_, count, resources)
        for _, name in find_ids(order, "product"):
            if isinstance(product := products.get(name), Model):
                yield from _order_faults(order, product, path)


def _entries(data: Any, name: str, path: Location) -> Iterator[tuple[Location, str, Any]]:
    """The path, key and value of each entry of a table. Anything that is no table has none."""
    for place, table in find(data, name, path):
        for key, value in islice(table.items(), limits.MAX_TASKS) if isinstance(table, Mapping) else ():
            if id_ := as_id(key):
                yield (*place, id_), id_, value


def _repeated_previous_tasks(document: Mapping[str, Any]) -> Iterator[Fault]:
    """A fault for each task that `previous` lists a second time."""
    seen = set()
    for path, row in find(document, "previous.tasks.*"):
        if isinstance(row, Mapping) and all(key := (as_id(row.get("order")), as_id(row.get("id")))):
            if key in seen:
                yield Fault(path, f"task {show(key[1])} of {show(key[0])} appears twice; keep one")
            seen.add(key)


def _product_faults(model: Model, resources: Collection[str], path: Location) -> Iterator[Fault]:
    """Each check that has a component's id, and each need that names no resource."""
    for index, check in enumerate(model.checks):
        if check.id in model.component_by_id:
            message = f"{show(check.id)} is the id of a component too; in a shop, give each its own id"
            yield Fault((*path, "checks", index, "id"), message)
    for section in ("components", "checks", "stations"):
        for index, item in enumerate(getattr(model, section)):
            for id_, count in item.needs.items():
                if id_ not in resources:
                    yield _unknown_need(
                        (*path, section, index, "needs", id_), item.label, id_, count, resources
                    )


def _unknown_need(path: Location, task: object, id_: str, count: object, known: Collection[str]) -> Fault:
    """The fault of a need that is neither a resource nor a skill."""
    hint = f"; or {suggest(id_, known)}" if known else ""
    return Fault(
        path,
        f"{show(task)} needs {show(count)} of {show(id_)}, and the shop has 0, as that is not one of its "
        f"resources; add it to `resources`, or to the `skills` of one{hint}",
    )


def _skill_faults(document: Mapping[str, Any], resources: Collection[str]) -> Iterator[Fault]:
    """Each skill that a member lists twice, or that has the id of a resource."""
    for path, skills in find(document, "resources.*.skills"):
        yield from duplicates(find_ids(skills, "*", path))
        for place, skill in find_ids(skills, "*", path):
            if skill in resources:
                message = (
                    f"{show(skill)} is the id of a resource too, so a need could mean either; rename one"
                )
                yield Fault(place, message)


def _awaited_orders(order: Any, path: Location) -> Iterator[tuple[Location, str]]:
    """The ids of orders in an order's `after` and `material`, with their paths."""
    yield from find_ids(order, "after.*", path)
    for place, _, source in _entries(order, "material", path):
        yield from find_ids(source, "order", place)


def _order_faults(order: Any, model: Model, path: Location) -> Iterator[Fault]:
    """The faults in those fields of an order that name its tasks or its product's stations."""
    components = model.component_by_id
    tasks = dict.fromkeys([*components, *(check.id for check in model.checks)])
    extra = list(find_ids(order, "extra_tasks.*.id", path))
    yield from duplicates(extra, "give each its own id")
    for place, id_ in extra:
        if id_ in tasks:
            yield Fault(place, f"{show(id_)} is a task of the product too; give the extra task its own id")
    tasks |= dict.fromkeys(id_ for _, id_ in extra)
    for pattern in ("extra_tasks.*.after", "extra_tasks.*.before"):
        for place, ids in find(order, pattern, path):
            yield from duplicates(find_ids(ids, "*", place))
            yield from unknown(find_ids(ids, "*", place), tasks, "component or check of this product")
    material, done, running, fixed = (
        [(place, id_) for place, id_, _ in _entries(order, name, path)]
        for name in ("material", "done", "running", "fixed")
    )
    yield from unknown(material + done + running + fixed, tasks, "component or check of this product")
    finished = {id_ for _, id_ in done}
    for place, id_ in running:
        if id_ in finished:
            yield Fault(place, f"{show(id_)} is both done and running; keep it in one of the two")

    sequence = list(find_ids(order, "plan.sequence.*", path))
    yield from duplicates(sequence)
    yield from unknown(sequence, components, "component of this product")
    yield from unknown(
        find_ids(order, "plan.stations.*", path), model.station_by_id, "station of this product"
    )
    yield from misaligned(order.get("plan"), (*path, "plan"))
