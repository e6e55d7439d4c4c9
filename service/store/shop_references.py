"""A shop sent over HTTP may name stored models, plans and schedules. Here they are written out."""

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from typing import Any

from marshmallow import Schema

from hubasp import Model, Shop, load
from hubasp.examples import EXAMPLE_MODELS
from hubasp.model import dump_model
from hubasp.shop.document import parse_shop
from hubasp.validation import limits
from hubasp.validation.errors import Fault, InputError, Location, TooLargeError, listing, raise_faults, show
from hubasp.validation.fields import StrictSchema, Whole, as_id
from service.context import Service
from service.errors import NotFoundError
from service.store.intake import Uuid, load_strictly
from service.store.jobs import SUCCEEDED, StoredJob
from service.store.models import get_model, load_model
from service.store.results import load_planned
from service.store.schedules import get_schedule, read_timetable

_Version = tuple[str, int]  # a model's id, and the version


class ModelReferenceSchema(StrictSchema):
    model_id = Uuid(required=True)
    model_version = Whole(1, metadata={"description": "The latest, if absent."})


class PlanReferenceSchema(StrictSchema):
    plan_id = Uuid("plan", required=True)


class ScheduleReferenceSchema(StrictSchema):
    schedule_id = Uuid("schedule", required=True)


_MODEL, _PLAN, _SCHEDULE = ModelReferenceSchema(), PlanReferenceSchema(), ScheduleReferenceSchema()


def resolve_shop(service: Service, document: object) -> tuple[Shop, str | None]:
    """Read a shop, and put a copy in place of each stored thing that it names.

    Return it with the id of its `previous` schedule, if it named one. Every fault points into `document`.
    """
    if not isinstance(document, Mapping):
        return parse_shop(document), None
    resolver = _Resolver(service, document)
    try:
        shop = parse_shop(resolver.written_out())
    except InputError as error:
        resolver.faults += filter(None, map(resolver.as_sent, error.faults))
    raise_faults(dict.fromkeys(resolver.faults))
    return shop, resolver.previous_id


class _Resolver:
    """Follows a shop's references. Whatever has the wrong shape is left for `parse_shop` to refuse."""

    def __init__(self, service: Service, document: Mapping[str, Any]) -> None:
        self.faults: list[Fault] = []
        self.previous_id: str | None = None
        self._service, self._shop = service, dict(document)
        # For each part that is written out here, the reference that it stands for; None if that is faulty.
        self._origins: dict[Location, Location | None] = {}
        self._names: dict[_Version, str] = {}
        self._room = limits.MAX_FILE_BYTES
        self._chosen = cache(self._read_chosen)

    def written_out(self) -> dict[str, Any]:
        """Return the shop with its references replaced by what they name."""
        shop = self._shop
        products, orders = shop.get("products"), shop.get("orders")
        if isinstance(products, Mapping) and len(products) <= limits.MAX_ORDERS:
            shop["products"] = {name: self._product(name, product) for name, product in products.items()}
        if isinstance(orders, list) and len(orders) <= limits.MAX_ORDERS:
            shop["orders"] = [self._order(index, order) for index, order in enumerate(orders)]
        if _refers(shop.get("previous"), _SCHEDULE):
            with self._following(("previous",), ("previous", "schedule_id")):
                job = get_schedule(self._service, load_strictly(_SCHEDULE, shop["previous"])["schedule_id"])
                _require_success(job, "schedule")
                shop["previous"], self.previous_id = read_timetable(self._service, job.id), job.id
        return shop

    def as_sent(self, fault: Fault) -> Fault | None:
        """Move a fault in a copied part to the reference that named it. None if that is faulty itself."""
        for length in (3, 2, 1):
            if (part := fault.path[:length]) in self._origins:
                if not (origin := self._origins[part]):
                    return None
                return Fault(origin, replace(fault, path=fault.path[length:]).detail)
        return fault

    def _product(self, name: str, product: object) -> object:
        """Return the model that a product names, or the product itself if it names none."""
        path = "products", name
        if isinstance(product, str):
            with self._following(path, path):
                return self._within_limit(_example(product))
        elif _refers(product, _MODEL):
            with self._following(path, path):
                version = self._version(load_strictly(_MODEL, product))
                self._names.setdefault(version, name)
                return self._model(version)
        return product

    def _order(self, index: int, order: Any) -> object:
        """Return the order with the stored plan that it names. That plan's model is the default product."""
        if not isinstance(order, Mapping) or not _refers(order.get("plan"), _PLAN):
            return order
        path, named = ("orders", index, "plan"), order.get("product") is not None
        with self._following(path, (*path, "plan_id")):
            version, plan = self._chosen(load_strictly(_PLAN, order["plan"])["plan_id"])
            product = order["product"] if named else self._name_of(version, (*path, "plan_id"))
            return {**order, "plan": plan, "product": product}
        if not named:
            self._origins["orders", index, "product"] = None
            if self._shop.get("products") is None:
                self._shop["products"] = {}
        return order

    @contextmanager
    def _following(self, part: Location, reference: Location) -> Iterator[None]:
        """Note that `part` comes from `reference`. A fault in the block is recorded, and ends the block."""
        self._origins[part] = reference
        try:
            yield
        except TooLargeError:
            raise  # it is the whole shop's fault, and reading on would only repeat it
        except NotFoundError as error:
            self._origins[part] = None
            self.faults.append(Fault(reference, str(error)))
        except InputError as error:
            self._origins[part] = None
            self.faults += [replace(f, path=(*part, *f.path) if f.path else reference) for f in error.faults]

    def _version(self, reference: Mapping[str, Any]) -> _Version:
        """Find the model and version that a reference names, by default the latest."""
        field = "model_id"
        try:
            model = get_model(self._service, reference[field])
            if version := reference.get(field := "model_version"):
                model = get_model(self._service, model.id, version)
        except NotFoundError as error:
            raise InputError([Fault((field,), str(error))]) from None
        return model.id, model.version

    def _read_chosen(self, plan_id: str) -> tuple[_Version, dict[str, list[str]]]:
        """Return a plan's model version, and the sequence and stations of its chosen solution."""
        planned = load_planned(self._service, plan_id)
        _require_success(planned.plan, "plan")
        solution = planned.solution("selected" if planned.plan.selected else "recommended")
        plan = {"sequence": list(solution.sequence), "stations": list(solution.stations)}
        return (planned.plan.model_id, planned.plan.model_version), plan

    def _name_of(self, version: _Version, reference: Location) -> str | None:
        """Return the name of the product that is this model version. Add it if the shop has none."""
        if self._shop.get("products") is None:
            self._shop["products"] = {}
        if version not in self._names and isinstance(products := self._shop["products"], dict):
            model, taken = self._model(version), set(map(as_id, products))
            name = as_id(model.name)
            if not name or name in taken:
                name = "{} version {}".format(*version)
            if name in taken:
                raise InputError(f"another product is called {show(name)}; name this order's `product`")
            self._shop["products"] = products | {name: model}
            self._names[version], self._origins["products", name] = name, reference
        return self._names.get(version)

    def _model(self, version: _Version) -> Model:
        """Load a model version, and count it against the shop's limit."""
        return self._within_limit(load_model(self._service, *version))

    def _within_limit(self, model: Model) -> Model:
        """Count the model's size against the shop's limit. A few bytes of a body can name a large model."""
        self._room -= len(json.dumps(dump_model(model), separators=(",", ":")))
        if self._room < 0:
            raise TooLargeError(
                f"the models that the shop names are past {limits.MAX_FILE_BYTES // 2**20} MiB together; "
                "name each model once, and only those that have orders"
            )
        return model


def _refers(value: object, schema: Schema) -> bool:
    """Whether the value is an object with a field of this kind of reference."""
    return isinstance(value, Mapping) and any(name in value for name in schema.fields)


def _example(name: str) -> Model:
    """Load an example model by its name. Refuse any other text, which could be a path."""
    if name not in EXAMPLE_MODELS:
        raise InputError(
            f"{show(name)} is not a model, and the service opens no path; give the model itself, "
            f'{{"model_id": ...}}, {listing(map(show, EXAMPLE_MODELS), "or")}'
        )
    return load(name)


def _require_success(job: StoredJob, kind: str) -> None:
    """Refuse a reference to a job that has not succeeded."""
    if job.status != SUCCEEDED:
        remedy = "name another" if job.is_final else "wait until it has, or stop it"
        raise InputError(f"the {kind} has not succeeded, its status is {job.status}; {remedy}")
