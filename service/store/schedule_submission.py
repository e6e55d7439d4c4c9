"""From a caller's shop to a queued schedule."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from marshmallow import fields

from hubasp import Shop
from hubasp.shop.document import dump_shop
from hubasp.shop.request import FIELDS, ScheduleRequestSchema, dump_schedule_request, parse_schedule_request
from hubasp.shop.types import with_start
from hubasp.validation.errors import InputError, raise_faults
from hubasp.validation.references import duplicates, find_ids
from service.context import Service
from service.store.idempotency import Attempt
from service.store.intake import EnvelopeSchema, Submission, read_envelope, submit
from service.store.keys import Key
from service.store.schedules import SCHEDULES, StoredSchedule, in_body
from service.store.shop_references import resolve_shop
from service.store.tables import shops


class ScheduleEnvelopeSchema(EnvelopeSchema, ScheduleRequestSchema):
    shop = fields.Raw(required=True)  # `resolve_shop` reads it


_SCHEMA = ScheduleEnvelopeSchema()


def submit_schedule(
    service: Service, key: Key, document: object, idempotency_key: str | None = None
) -> StoredSchedule:
    """Queue the schedule that `document`, the body of `POST /v1/schedules`, asks for.

    Its `shop` may also be a `Shop` that was read from a file, which then keeps the reader's warnings.
    """
    warnings: tuple[str, ...] = ()
    if isinstance(document, Mapping) and isinstance(shop := document.get("shop"), Shop):
        document, warnings = {**document, "shop": dump_shop(shop)}, shop.warnings
    attempt = Attempt(key, idempotency_key, document)
    return submit(service, SCHEDULES, attempt, partial(_read, service, document, warnings))


def _read(service: Service, document: Any, warnings: tuple[str, ...]) -> Submission:
    """Check the body, write out what its shop refers to, and return all that is to be stored."""
    given, faults = read_envelope(service, _SCHEMA, document)
    faults += duplicates(find_ids(document, "objectives.*"))
    if document.get("shop") is not None:
        try:
            shop, previous_id = resolve_shop(service, document["shop"])
        except InputError as error:
            faults += in_body(error)
    raise_faults(faults)

    request = parse_schedule_request(shop, {name: document[name] for name in FIELDS if name in document})
    products = (shop.products[order.product] for order in shop.orders)
    task_count = sum(len(product.components) + len(product.checks) for product in products)
    columns = {
        "shop_name": shop.name,
        "order_count": len(shop.orders),
        "task_count": task_count + sum(len(order.extra_tasks) for order in shop.orders),
        "previous_id": previous_id,
    }
    stored = {"document": dump_shop(with_start(shop)), "reader_warnings": warnings}
    return Submission(given, dump_schedule_request(request), columns, {shops: stored})
