"""The fields of a shop, each by itself."""

from collections.abc import Callable, Mapping
from typing import Any, ClassVar

from marshmallow import ValidationError, fields, post_dump, validates_schema

from hubasp.model import dump_model
from hubasp.model.calendar_schema import CalendarSchema, ShiftSchema, has_length
from hubasp.model.schema import AssemblyPlanSchema, CheckSchema
from hubasp.model.types import Calendar
from hubasp.shop import types
from hubasp.validation import limits
from hubasp.validation.errors import show
from hubasp.validation.fields import (
    Choice,
    Flag,
    Id,
    Instant,
    Many,
    Metadata,
    Number,
    StrictSchema,
    Table,
    Text,
    Whole,
)

_TASKS_OF_AN_ORDER = limits.MAX_COMPONENTS + 2 * limits.MAX_CHECKS  # with its extra tasks


def _capacity() -> Whole:
    return Whole(0, limits.MAX_CAPACITY)


class ProductField(fields.Field[Any]):
    """A model. `parse_products` has read it, and has said what is wrong with it."""

    def _serialize(self, value: Any, *_: Any, **__: Any) -> dict[str, Any]:
        return dump_model(value)


class ResourceShiftSchema(ShiftSchema):
    builds = types.ResourceShift
    capacity = _capacity()


class _PeriodSchema(StrictSchema):
    start = Instant(required=True, data_key="from")
    end = Instant(required=True, data_key="to")


class OutageSchema(_PeriodSchema):
    builds = types.Outage
    capacity = _capacity()
    absent = Whole(1, limits.MAX_CAPACITY, metadata={"description": "That many fewer. Absences add up."})

    @validates_schema
    def _one_of_the_two(self, data: dict[str, Any], **_: Any) -> None:
        """Refuse an outage that says both how many are away and how many are left."""
        if data.get("absent") is not None and data.get("capacity") is not None:
            message = (
                "an outage has both `absent` and `capacity`; give how many are away, or how many are left"
            )
            raise ValidationError(message, "absent")

    @post_dump
    def _without_unused_capacity(self, data: dict[str, Any], **_: Any) -> dict[str, Any]:
        return {key: value for key, value in data.items() if key != "capacity" or not data.get("absent")}


class PlantExtraShiftSchema(_PeriodSchema):
    builds = types.ExtraShift


class ExtraShiftSchema(PlantExtraShiftSchema):
    capacity = _capacity()


def _calendar(extra_shifts: tuple[types.ExtraShift, ...] = (), **given: Any) -> Calendar:
    return types.ShopCalendar(**given, extra_shifts=extra_shifts) if extra_shifts else Calendar(**given)


class ShopCalendarSchema(CalendarSchema):
    builds: ClassVar[Callable[..., Any]] = _calendar  # type: ignore[assignment]
    extra_shifts = Many(fields.Nested(PlantExtraShiftSchema), most=limits.MAX_OUTAGES)


def _resource(people: bool | None = None, **given: Any) -> types.Resource:
    """A resource. `people: false` is kept only for a member, since it is the default for any other."""
    return types.Resource(**given, people=people if given.get("skills") else people or None)


class ResourceSchema(StrictSchema):
    builds = _resource
    omitted_when_empty = ("shifts", "outages", "per_order", "skills", "extra_shifts")
    id = Id(required=True)
    name = Text()
    capacity = _capacity()
    shifts = Many(fields.Nested(ResourceShiftSchema, validate=has_length), most=100)
    outages = Many(fields.Nested(OutageSchema), most=limits.MAX_OUTAGES)
    per_order = Flag()
    people = Flag(metadata={"description": "It is people, not equipment. True by default if it has skills."})
    skills = Many(
        Id(), most=limits.MAX_SKILLS, metadata={"description": "With these, it is one person or machine."}
    )
    extra_shifts = Many(fields.Nested(ExtraShiftSchema), most=limits.MAX_OUTAGES)


class OrderFinishSchema(StrictSchema):
    builds = types.OrderFinish
    order = Id(required=True)


class _Material(fields.Field[Any]):
    """An instant, or `{"order": id}`."""

    _INSTANT, _FINISH = Instant(), OrderFinishSchema()

    def __init__(self) -> None:
        finish = {"type": "object", "properties": {"order": {"type": "string"}}, "required": ["order"]}
        super().__init__(metadata={"anyOf": [{"type": "string", "format": "date-time"}, finish]})

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> Any:
        if isinstance(value, Mapping):
            return self._FINISH.load(value)
        if isinstance(value, str) and not value[:4].isdigit():
            raise ValidationError(
                f'{show(value)} is not an ISO 8601 time; write it like "2027-01-04T06:00", or for an order '
                f'that makes this part, {{"order": {show(value)}}}'
            )
        return self._INSTANT.deserialize(value)

    def _serialize(self, value: Any, *_: Any, **__: Any) -> Any:
        return {"order": value.order} if isinstance(value, types.OrderFinish) else value.isoformat()


class OrderSchema(StrictSchema):
    builds = types.Order
    omitted_when_empty = ("material", "done", "running", "metadata", "after", "extra_tasks", "fixed")
    id = Id(required=True)
    product = Id(required=True)
    release = Instant()
    due = Instant()
    weight = Number()
    bays = Many(Id(), 1, limits.MAX_BAYS)
    plan = fields.Nested(AssemblyPlanSchema)
    material = Table(Id(), _Material(), _TASKS_OF_AN_ORDER)
    done = Table(Id(), Instant(), _TASKS_OF_AN_ORDER)
    running = Table(Id(), Number(), _TASKS_OF_AN_ORDER)
    metadata = Metadata()
    after = Many(Id(), most=limits.MAX_ORDERS)
    extra_tasks = Many(fields.Nested(CheckSchema), most=limits.MAX_CHECKS)
    fixed = Table(Id(), Instant(), _TASKS_OF_AN_ORDER)


class _PartOfAResult(StrictSchema):
    """A result has many more fields, which are passed over."""

    def _refuse_unknown(self, *_: Any, **__: Any) -> None:
        """Accept every field."""


class PreviousStintSchema(_PartOfAResult):
    builds = types.PreviousStint
    need = Id(required=True)
    resource = Id(required=True)
    starts_at = Instant(required=True)
    ends_at = Instant(required=True)


class PreviousTaskSchema(_PartOfAResult):
    builds = types.PreviousTask
    omitted_when_empty = ("assigned",)
    order = Id(required=True)
    id = Id(required=True)
    starts_at = Instant()
    assigned = Many(fields.Nested(PreviousStintSchema))


class PreviousOrderSchema(_PartOfAResult):
    builds = types.PreviousOrder
    id = Id(required=True)
    bay = Id()


class _Hints(Many):
    """Rows that only choose between equals, so that it does no harm to go without them."""

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> Any:
        """The rows, or none at all if any is faulty."""
        try:
            return super()._deserialize(value)
        except ValidationError:
            return ()


class _Orders(Many):
    def _deserialize(self, value: Any, *_: Any, **__: Any) -> Any:
        """The orders. An empty list gets a message in the words of a shop."""
        if value in ([], ()):
            raise ValidationError("the shop has no orders; add at least one")
        return super()._deserialize(value)


class PreviousSchema(_PartOfAResult):
    builds = types.Previous
    omitted_when_empty = ("orders",)
    tasks = Many(fields.Nested(PreviousTaskSchema), most=limits.MAX_TASKS, required=True)
    orders = _Hints(fields.Nested(PreviousOrderSchema), most=limits.MAX_ORDERS)


class ShopSchema(StrictSchema):
    builds = types.Shop
    omitted_when_empty = ("metadata", "bays", "resources", "bays_for")
    format = Choice([types.FORMAT])
    name = Text()
    metadata = Metadata()
    start = Instant()
    calendar = fields.Nested(ShopCalendarSchema)
    bays = Many(Id(), most=limits.MAX_BAYS)
    resources = Many(fields.Nested(ResourceSchema), most=limits.MAX_RESOURCES + limits.MAX_MEMBERS)
    products = Table(Id(), ProductField(), limits.MAX_ORDERS, required=True)
    orders: Many = _Orders(fields.Nested(OrderSchema), 1, limits.MAX_ORDERS, required=True)
    previous = fields.Nested(PreviousSchema)
    bays_for = Table(Id(), Many(Id(), 1, limits.MAX_BAYS), limits.MAX_ORDERS)
    frozen_until = Instant()
