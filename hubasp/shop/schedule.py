"""`schedule`: from a shop and a request to a schedule."""

from collections.abc import Callable, Mapping
from typing import Any

from hubasp.shop.document import with_previous
from hubasp.shop.request import parse_schedule_request
from hubasp.shop.result import Schedule, ScheduleProgress
from hubasp.shop.types import Shop, with_start
from hubasp.validation.errors import InputError


def schedule(
    shop: Shop,
    *,
    previous: Schedule | Mapping[str, Any] | None = None,
    threads: int | None = None,
    on_progress: Callable[[ScheduleProgress], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
    **request: Any,
) -> Schedule:
    """Find the best schedule of `shop`. The keywords in `request` are the fields of a request.

    `previous` is an earlier schedule, or its JSON, to stay close to; it replaces the shop's own.
    `threads` defaults to all cores. `on_progress` is called about ten times a second, and as soon as
    `should_stop` returns true the search ends with the best schedule so far.
    """
    if not isinstance(shop, Shop):
        raise InputError(f"shop: a {type(shop).__name__} is not a shop; get one from `hubasp.load_shop`")
    if previous is not None:
        shop = with_previous(shop, previous.to_dict() if isinstance(previous, Schedule) else previous)
    settled = parse_schedule_request(shop, request)
    # Imported late, so that reading a shop never waits for Numba.
    from hubasp.shop.engine.driver import schedule_request

    return schedule_request(with_start(shop), settled, threads, on_progress, should_stop)
