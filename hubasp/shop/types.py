"""The shop as frozen values. `parse_shop` is the only way in, so everything here is valid.

Every instant is a whole second in plant time, with its offset.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property
from time import time

from hubasp.calendars.working_time import plant_time
from hubasp.model.types import Calendar, Check, Model, Plan, Shift

FORMAT = "hubasp-shop/1"


@dataclass(frozen=True)
class ResourceShift(Shift):
    capacity: int | None = None  # the resource's, unless given


@dataclass(frozen=True)
class Outage:
    start: datetime
    end: datetime
    capacity: int = 0  # what is left; it has no meaning if `absent` is given
    absent: int | None = None  # that many fewer


@dataclass(frozen=True)
class ExtraShift:
    """Working time on one date, such as overtime or a Saturday."""

    start: datetime
    end: datetime
    capacity: int | None = None  # the resource's, unless given; the plant's has none


@dataclass(frozen=True)
class ShopCalendar(Calendar):
    """A plant's calendar that has extra shifts. One without them is a plain `Calendar`."""

    extra_shifts: tuple[ExtraShift, ...] = ()


@dataclass(frozen=True)
class Resource:
    """A crew, a crane or anything else that tasks hold. With `per_order`, each order has its own.

    One with `skills` is a member: one person or one machine.
    """

    id: str
    name: str | None = None
    capacity: int = 1
    shifts: tuple[ResourceShift, ...] = ()
    outages: tuple[Outage, ...] = ()
    per_order: bool = False
    people: bool | None = None  # as it was given; see `is_people`
    skills: tuple[str, ...] = ()
    extra_shifts: tuple[ExtraShift, ...] = ()

    @property
    def is_member(self) -> bool:
        return bool(self.skills)

    @property
    def is_people(self) -> bool:
        """Whether it is people and not equipment. A member is, unless it says otherwise."""
        return self.is_member if self.people is None else self.people

    @property
    def label(self) -> str:
        return self.name or self.id

    def size_of(self, shift: ResourceShift | ExtraShift) -> int:
        """How many of the resource work in one of its shifts."""
        return self.capacity if shift.capacity is None else shift.capacity


@dataclass(frozen=True)
class OrderFinish:
    """Material that another order makes. It is there when that order is finished."""

    order: str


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
    material: Mapping[str, datetime | OrderFinish] = field(default_factory=dict)
    done: Mapping[str, datetime] = field(default_factory=dict)
    running: Mapping[str, float] = field(default_factory=dict)
    metadata: Mapping[str, str] = field(default_factory=dict)
    after: tuple[str, ...] = ()
    extra_tasks: tuple[Check, ...] = ()  # their `after` and `before` may name any task of the order
    fixed: Mapping[str, datetime] = field(default_factory=dict)

    @cached_property
    def arrivals(self) -> Mapping[str, datetime]:
        """By task id: when its material comes, if that is a date."""
        return {id_: source for id_, source in self.material.items() if isinstance(source, datetime)}

    @cached_property
    def fed_by(self) -> Mapping[str, str]:
        """By task id: the id of the order that makes its material."""
        return {id_: source.order for id_, source in self.material.items() if isinstance(source, OrderFinish)}

    @property
    def started(self) -> bool:
        """Whether any of its tasks is done or running."""
        return bool(self.done or self.running)


@dataclass(frozen=True)
class PreviousStint:
    need: str
    resource: str
    starts_at: datetime
    ends_at: datetime


@dataclass(frozen=True)
class PreviousTask:
    order: str
    id: str
    starts_at: datetime | None = None
    assigned: tuple[PreviousStint, ...] = ()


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
    bays_for: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # by product
    frozen_until: datetime | None = None

    @property
    def extra_shifts(self) -> tuple[ExtraShift, ...]:
        """The plant's extra shifts."""
        return self.calendar.extra_shifts if isinstance(self.calendar, ShopCalendar) else ()

    @cached_property
    def members_with(self) -> Mapping[str, tuple[str, ...]]:
        """By skill: the ids of the members who have it, in the order of the shop."""
        members: dict[str, list[str]] = {}
        for resource in self.resources:
            for skill in resource.skills:
                members.setdefault(skill, []).append(resource.id)
        return {skill: tuple(ids) for skill, ids in members.items()}

    def label_of(self, need: str) -> str:
        """What people call a key of `needs`: a resource's name, or the skill itself."""
        return self.resource_by_id[need].label if need in self.resource_by_id else need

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
