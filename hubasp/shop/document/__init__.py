"""The one validation of the `hubasp-shop/1` format, shared by the command line, the API and every reader."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import chain
from typing import Any

from hubasp.shop.document.consistency import inconsistencies
from hubasp.shop.document.deadlocks import bay_deadlocks, order_cycles, task_cycles
from hubasp.shop.document.plant_times import in_plant_time
from hubasp.shop.document.references import bad_references, parse_products
from hubasp.shop.document.schema import PreviousSchema, ShopSchema
from hubasp.shop.document.workability import unworkable
from hubasp.shop.types import Shop
from hubasp.shop.workload import Workload
from hubasp.validation.errors import InputError, raise_faults, show
from hubasp.validation.fields import load_with_faults

_SCHEMA = ShopSchema()
_PREVIOUS = PreviousSchema()


def parse_shop(document: object) -> Shop:
    """The shop in a JSON-shaped `document`, or an `InputError` with every fault.

    A product is a model's document or a `Model`. The caller replaces paths and ids with one of these.
    """
    if not isinstance(document, Mapping):
        raise InputError(f"{show(document)} is not a shop; write its fields in {{ }}")
    document, product_faults = parse_products(document)
    loaded, faults = load_with_faults(_SCHEMA, document)
    raise_faults(chain(product_faults, faults, bad_references(document)))
    shop: Shop = in_plant_time(loaded, loaded.calendar.zone)
    raise_faults(chain(inconsistencies(shop), order_cycles(shop)))
    raise_faults(unworkable(shop))
    if any(order.extra_tasks or order.after or order.fed_by for order in shop.orders):
        workload = Workload(shop)
        raise_faults(chain(task_cycles(workload), bay_deadlocks(workload)))
    return shop


def dump_shop(shop: Shop) -> dict[str, Any]:
    """The shop's one canonical document, with its products in it. `parse_shop` gives an equal shop."""
    return dict(_SCHEMA.dump(shop))


def with_previous(shop: Shop, result: object) -> Shop:
    """The shop with `result`, the JSON of an earlier schedule, as its `previous`."""
    previous, faults = load_with_faults(_PREVIOUS, result)
    everything = chain(faults, bad_references({"previous": result}))
    raise_faults(
        f if f.path[:1] == ("previous",) else replace(f, path=("previous", *f.path)) for f in everything
    )
    return replace(shop, previous=in_plant_time(previous, shop.calendar.zone))
