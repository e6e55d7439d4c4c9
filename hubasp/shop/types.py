"""The shop as frozen values. `parse_shop` is the only way in, so everything here is valid.

Every instant is a whole second in plant time, with its offset.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property
from time import time

from hubasp.calendars.working_time import plant_time
from hubasp.model.types import Calendar, Model, Plan, Shift

FORMAT = "hubasp-shop/1"
OBJECTIVES = ("tardiness", "makespan", "flow_time", "drift")


@dataclass(frozen=True)
class ResourceShift(Shift):
    capacity: int | None = None  # the resource's, unless given


@dataclass(frozen=True)
class Outage:
    start: datetime
    end: datetime
    capacity: int = 0  # what is left


@dataclass(frozen=True)
class Resource:
    """A crew, a crane or anything else that tasks hold. With `per_order`, each order has its own."""

    id: str
    name: str | None = None
    capacity: int = 1
    shifts: tuple[ResourceShift, ...] = ()
    outages: tuple[Outage, ...] = ()
    per_order: bool = False
    people: bool = False  # only exports tell people from equipment

    @property
    def label(self) -> str:
        return self.name or self.id

    def size_of(self, shift: ResourceShift) -> int:
        """How many of the resource work in one of its shifts."""
        return self.capacity if shift.capacity is None else shift.capacity


@dataclass(frozen=True)
class Order:
    """One product to build. `running` is the time still to work, in the product's unit."""

    id: str
    product: str
    release: datetime | None = None
    due: datetime | None = None
    weight: float = 1.0
    bays: tuple[str, ...] | None = None
    plan: Plan | None = None
    material: Mapping[str, datetime] = field(default_factory=dict)
    done: Mapping[str, datetime] = field(default_factory=dict)
    running: Mapping[str, float] = field(default_factory=dict)
    metadata: Mapping[str, str] = field(default_factory=dict)

    @property
    def started(self) -> bool:
        """Whether any of its tasks is done or running."""
        return bool(self.done or self.running)


@dataclass(frozen=True)
class PreviousTask:
    order: str
    id: str
    starts_at: datetime | None = None


@dataclass(frozen=True)
class PreviousOrder:
    id: str
    bay: str | None = None


@dataclass(frozen=True)
class Previous:
    """What is read of an earlier schedule. `orders` only chooses between bays that are equally good."""

    tasks: tuple[PreviousTask, ...]
    orders: tuple[PreviousOrder, ...] = ()


@dataclass(frozen=True)
class Shop:
    """A plant with its open orders. Get one from `hubasp.load_shop`. Without a `start`, work begins now."""

    products: Mapping[str, Model]
    orders: tuple[Order, ...]
    format: str = FORMAT
    name: str | None = None
    metadata: Mapping[str, str] = field(default_factory=dict)
    start: datetime | None = None
    calendar: Calendar = field(default_factory=Calendar)
    bays: tuple[str, ...] = ()
    resources: tuple[Resource, ...] = ()
    previous: Previous | None = None
    # What the reader had to say about the file; no part of the shop's value.
    warnings: tuple[str, ...] = field(default=(), compare=False)

    @cached_property
    def order_by_id(self) -> Mapping[str, Order]:
        return {order.id: order for order in self.orders}

    @cached_property
    def resource_by_id(self) -> Mapping[str, Resource]:
        return {resource.id: resource for resource in self.resources}

    @cached_property
    def previous_bays(self) -> Mapping[str, str | None]:
        """The bay of each order in the previous schedule, by order id."""
        return {row.id: row.bay for row in self.previous.orders} if self.previous else {}


def with_start(shop: Shop) -> Shop:
    """The shop with its `start` settled, so that it can be stored and scheduled again."""
    return shop if shop.start else replace(shop, start=plant_time(int(time()), shop.calendar.zone))


def unix(instant: datetime) -> int:
    """The Unix time of an instant, in whole seconds."""
    return round(instant.timestamp())
