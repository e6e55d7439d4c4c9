"""The body of `POST /v1/schedules`, for the OpenAPI document: a shop that may name what is stored."""

from typing import Any

from marshmallow import Schema, fields

from hubasp.examples import EXAMPLE_MODELS
from hubasp.model.schema import AssemblyPlanSchema, ModelSchema
from hubasp.shop.document.schema import OrderSchema, PreviousSchema, ShopSchema
from hubasp.validation import limits
from hubasp.validation.fields import Id, Many, Table
from service.store.schedule_submission import ScheduleEnvelopeSchema
from service.store.shop_references import (
    ModelReferenceSchema,
    PlanReferenceSchema,
    ScheduleReferenceSchema,
)

# The generator cannot find these by itself, since a field only names them.
ALTERNATIVES = (ModelReferenceSchema, PlanReferenceSchema, ScheduleReferenceSchema, PreviousSchema)


def _any_of(*choices: type[Schema] | dict[str, Any], description: str) -> fields.Raw:
    """Make a field that OpenAPI shows as any one of the `choices`."""
    listed = [
        choice
        if isinstance(choice, dict)
        else {"$ref": f"#/components/schemas/{choice.__name__.removesuffix('Schema')}"}
        for choice in choices
    ]
    return fields.Raw(metadata={"anyOf": listed, "description": description})


class SubmittedOrderSchema(OrderSchema):
    product = Id(metadata={"description": "May be left out if `plan` is a `plan_id`."})
    plan = _any_of(  # type: ignore[assignment]
        AssemblyPlanSchema,
        PlanReferenceSchema,
        description="A stored plan gives its selected solution, or else its recommended one.",
    )


class SubmittedShopSchema(ShopSchema):
    products = Table(
        Id(),
        _any_of(
            ModelSchema,
            ModelReferenceSchema,
            {"type": "string", "enum": list(EXAMPLE_MODELS)},
            description="Never a path.",
        ),
        limits.MAX_ORDERS,
    )
    orders = Many(fields.Nested(SubmittedOrderSchema), 1, limits.MAX_ORDERS, required=True)
    previous = _any_of(  # type: ignore[assignment]
        PreviousSchema, ScheduleReferenceSchema, description="An earlier schedule to stay close to."
    )


class StoredShopSchema(ShopSchema):
    products = Table(Id(), fields.Nested(ModelSchema), limits.MAX_ORDERS, required=True)


class ScheduleSubmissionSchema(ScheduleEnvelopeSchema):
    shop = fields.Nested(SubmittedShopSchema, required=True)  # type: ignore[assignment]
