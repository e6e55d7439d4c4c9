"""Lists, newest first. A cursor names the last row seen, so rows added meanwhile shift nothing."""

import base64
import struct
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Any, Generic, TypeVar
from uuid import UUID

from sqlalchemy import FromClause, Select, literal, tuple_

from hubasp.validation.errors import Fault, InputError, show
from service.store.database import AnyRow, Database

DEFAULT_LIMIT = 50
MAX_LIMIT = 1_000
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_TICK = timedelta(microseconds=1)
_CURSOR = struct.Struct(">Q16s")
Item = TypeVar("Item")


@dataclass(frozen=True)
class Page(Generic[Item]):
    items: list[Item]
    next: str | None


def read_page(
    db: Database,
    query: Select[*tuple[Any, ...]],
    table: FromClause,
    build: Callable[[AnyRow], Item],
    limit: int,
    cursor: str | None,
) -> Page[Item]:
    """Read up to `limit` rows of `query` that come after `cursor`, and `build` an item from each."""
    created_at, id_ = table.c.created_at, table.c.id
    if cursor is not None:
        moment, last = _decode(cursor)
        query = query.where(
            tuple_(created_at, id_) < tuple_(literal(moment, created_at.type), literal(last, id_.type))
        )
    rows = db.rows(query.order_by(created_at.desc(), id_.desc()).limit(limit + 1))
    return Page([build(row) for row in rows[:limit]], _encode(rows[limit - 1]) if rows[limit:] else None)


def as_uuid(text: str) -> str | None:
    """Return the UUID in its standard spelling, or None if the text is none."""
    try:
        return str(UUID(text))
    except ValueError:
        return None


def _encode(row: AnyRow) -> str:
    """Make the cursor that points after this row."""
    packed = _CURSOR.pack((row.created_at - _EPOCH) // _TICK, UUID(row.id).bytes)
    return base64.urlsafe_b64encode(packed).decode()


def _decode(cursor: str) -> tuple[datetime, str]:
    """Return the time and the id that a cursor holds, or refuse it."""
    try:
        ticks, id_ = _CURSOR.unpack(base64.b64decode(cursor, b"-_", validate=True))
        return _EPOCH + ticks * _TICK, str(UUID(bytes=id_))
    except (ValueError, OverflowError, struct.error):
        message = f"{show(cursor)} is not a cursor; use the `next` of the page before, or leave it out"
        raise InputError([Fault(("cursor",), message)]) from None
