"""The fields of a shop, each by itself."""

from typing import Any

from marshmallow import ValidationError, fields

from hubasp.model import dump_model
from hubasp.model.calendar_schema import CalendarSchema, ShiftSchema, has_length
from hubasp.model.schema import AssemblyPlanSchema
from hubasp.shop import types
from hubasp.validation import limits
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

_TASKS_OF_AN_ORDER = limits.MAX_COMPONENTS + limits.MAX_CHECKS


def _capacity() -> Whole:
    return Whole(0, limits.MAX_CAPACITY)


class ProductField(fields.Field[Any]):
    """A model. `parse_products` has read it, and has said what is wrong with it."""

    def _serialize(self, value: Any, *_: Any, **__: Any) -> dict[str, Any]:
        return dump_model(value)


class ResourceShiftSchema(ShiftSchema):
    builds = types.ResourceShift
    capacity = _capacity()


class OutageSchema(StrictSchema):
    builds = types.Outage
    start = Instant(required=True, data_key="from")
    end = Instant(required=True, data_key="to")
    capacity = _capacity()


class ResourceSchema(StrictSchema):
    builds = types.Resource
    omitted_when_empty = ("shifts", "outages", "per_order", "people")
    id = Id(required=True)
    name = Text()
    capacity = _capacity()
    shifts = Many(fields.Nested(ResourceShiftSchema, validate=has_length), most=100)
    outages = Many(fields.Nested(OutageSchema), most=limits.MAX_OUTAGES)
    per_order = Flag()
    people = Flag(
        metadata={"description": "It is a crew, not equipment. This has no effect on the schedule."}
    )


class OrderSchema(StrictSchema):
    builds = types.Order
    omitted_when_empty = ("material", "done", "running", "metadata")
    id = Id(required=True)
    product = Id(required=True)
    release = Instant()
    due = Instant()
    weight = Number()
    bays = Many(Id(), 1, limits.MAX_BAYS)
    plan = fields.Nested(AssemblyPlanSchema)
    material = Table(Id(), Instant(), limits.MAX_COMPONENTS)
    done = Table(Id(), Instant(), _TASKS_OF_AN_ORDER)
    running = Table(Id(), Number(), _TASKS_OF_AN_ORDER)
    metadata = Metadata()


class _PartOfAResult(StrictSchema):
    """A result has many more fields, which are passed over."""

    def _refuse_unknown(self, *_: Any, **__: Any) -> None:
        """Accept every field."""


class PreviousTaskSchema(_PartOfAResult):
    builds = types.PreviousTask
    order = Id(required=True)
    id = Id(required=True)
    starts_at = Instant()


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
    omitted_when_empty = ("metadata", "bays", "resources")
    format = Choice([types.FORMAT])
    name = Text()
    metadata = Metadata()
    start = Instant()
    calendar = fields.Nested(CalendarSchema)
    bays = Many(Id(), most=limits.MAX_BAYS)
    resources = Many(fields.Nested(ResourceSchema), most=limits.MAX_RESOURCES)
    products = Table(Id(), ProductField(), limits.MAX_ORDERS, required=True)
    orders: Many = _Orders(fields.Nested(OrderSchema), 1, limits.MAX_ORDERS, required=True)
    previous = fields.Nested(PreviousSchema)
