"""What the pages of plans and of schedules share: the filters of a list, and ending a search."""

from datetime import UTC, date, datetime, time, timedelta
from typing import Any

from flask import flash, g, redirect, request
from werkzeug import Response

from hubasp.validation.errors import InputError, show, suggest
from service.errors import ConflictError
from service.runtime.web import current_service
from service.store import lifecycle
from service.store.jobs import STATUSES, AnyKind

PAGE_SIZE = 25


def list_filters(*extra: str) -> tuple[dict[str, str], dict[str, Any]]:
    """Reads a list's filters: all as they were typed, and all but `extra` as the store takes them."""
    names = ("search", "status", "from", "to", *extra)
    filters = {name: text for name in names if (text := request.args.get(name, "").strip())}
    status, first_day, last_day = filters.get("status"), filters.get("from"), filters.get("to")
    if status and status not in STATUSES:
        raise InputError(f"{show(status)} is not a status; {suggest(status, STATUSES)}")
    if "\0" in filters.get("search", ""):
        raise InputError("The search holds a null character; remove it")
    return filters, {
        "status": status,
        "search": filters.get("search"),
        "created_after": _midnight(first_day) - timedelta.resolution if first_day else None,
        "created_before": _midnight(last_day) + timedelta(days=1) if last_day else None,
        "cursor": request.args.get("cursor"),
    }


def end_job(kind: AnyKind, job_id: str, action: str, page: str) -> Response:
    """Stops or cancels a job, and returns to `page`. Stop is refused until there is something to keep."""
    g.key.require("planner")
    job = kind.get(current_service(), job_id)
    if action == "stop" and not job.is_final and not job.progress["solutions"]:
        flash(f"The {kind.name} goes on, as it has found nothing to keep yet. To end it now, press Cancel.")
        return redirect(page, 303)
    try:
        (lifecycle.stop if action == "stop" else lifecycle.cancel)(kind, current_service(), g.key, job_id)
    except ConflictError:
        flash(f"The {kind.name} had already finished.")
    return redirect(page, 303)


def _midnight(text: str) -> datetime:
    """Reads a date, and returns its beginning in UTC."""
    try:
        day = date.fromisoformat(text)
    except ValueError:
        raise InputError(f"{show(text)} is not a date; write it like 2027-01-04") from None
    if not 1970 <= day.year <= 2999:
        raise InputError(f"{show(text)} is out of range; use a year from 1970 to 2999")
    return datetime.combine(day, time(), UTC)
