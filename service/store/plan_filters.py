"""Lists of plans.

An index for every mix of filters would be too many. So a short look into the index of each filter finds the
one that the fewest plans pass; the page is read along that index, and the other filters only test its rows.
"""

import hashlib
import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from typing import Any

from sqlalchemy import ColumnElement, Connection, FromClause, and_, exists, func, insert, select

from service.context import Service
from service.store.jobs import Job, JobKind, StoredJob, aware
from service.store.paging import Page, as_uuid
from service.store.tables import metadata_entries, plans

_LOOK = 500  # index entries
_plan = plans.c


@dataclass(frozen=True)
class _Filter:
    """`test` picks rows of `table` through an index that has them in the order of the list."""

    test: ColumnElement[bool]
    table: FromClause = plans

    def unindexed(self) -> ColumnElement[bool]:
        """Return the same test in a form for which the database uses no index of the list."""
        test = self.test if self.table is plans else exists().where(self.table.c.id == _plan.id, self.test)
        return test.is_(True)


def index_metadata(connection: Connection, plan: StoredJob) -> None:
    """Store a digest of each plain value in a new plan's `metadata`, so that lists can find it."""
    if entries := [
        {"id": plan.id, "created_at": plan.created_at, "digest": _digest(name, value)}
        for name, value in plan.metadata.items()
        if not isinstance(value, dict | list)
    ]:
        connection.execute(insert(metadata_entries), entries)


def filtered_page(
    kind: JobKind[Job, Any],
    service: Service,
    *,
    model_id: str | None = None,
    status: str | None = None,
    algorithm: str | None = None,
    current: bool | None = None,
    selected: bool | None = None,
    created_by: str | None = None,
    finished_after: datetime | None = None,
    metadata: Mapping[str, str] | None = None,
    **common: Any,
) -> Page[Job]:
    """List the plans that pass all the filters. `common` are those of `JobKind.page`."""
    mix = [] if model_id is None else [_plan.model_id == as_uuid(model_id)]
    mix += _equal(status=status, algorithm=algorithm)
    chosen = _equal(current=current)
    if selected is not None:
        chosen.append(_plan.selected.is_not(None) if selected else _plan.selected.is_(None))
    # The tests of each group share an index.
    tests = [and_(*group) for group in (mix, chosen, _equal(created_by=created_by)) if group]
    filters = [*map(_Filter, tests), *_by_metadata(metadata or {})]
    finished = [(_plan.finished_at > aware(finished_after)).is_(True)] if finished_after else []
    unindexed = [filter_.unindexed() for filter_ in filters]
    page = partial(kind.page, service, **common)

    if common.get("reference") is not None:
        return page(*unindexed, *finished)
    if finished_after:
        since = select(_plan.id, _plan.created_at).where(_plan.finished_at > aware(finished_after))
        if not service.db.row(since.order_by(_plan.finished_at).offset(_LOOK).limit(1)):
            few = _plan.id.in_(since.with_only_columns(_plan.id).correlate(None))
            return page(few, *unindexed)
    along: FromClause = plans
    tests = [*finished]
    if filters:
        rarest = _rarest(service, filters)
        tests += [filter_.test if filter_ is rarest else filter_.unindexed() for filter_ in filters]
        along = rarest.table
    if not finished_after:
        return page(*tests, along=along)
    # Nearly all that finished after a moment were made after it. Only the last page must look further back.
    if (newest := page(*tests, along.c.created_at > aware(finished_after), along=along)).next:
        return newest
    # The offset keeps the database from seeking the least among all plans.
    first = select(func.min(since.offset(0).subquery().c.created_at)).scalar_subquery()
    return page(*tests, along.c.created_at >= first, along=along)


def _equal(**values: object) -> list[ColumnElement[bool]]:
    """Make a test for each column whose value is given."""
    return [_plan[name] == value for name, value in values.items() if value is not None]


def _by_metadata(wanted: Mapping[str, str]) -> Iterator[_Filter]:
    """Yield a filter for each wanted name and value of `metadata`."""
    for name, text in wanted.items():
        entries = metadata_entries.alias()
        yield _Filter(entries.c.digest == _digest(name, text), entries)


def _digest(name: str, value: object) -> str:
    """Hash a name and its value to one size. A query has only text, so 7 and "7" give the same."""
    entry = json.dumps([name, value if isinstance(value, str) else json.dumps(value)])
    return hashlib.sha256(entry.encode()).hexdigest()[:32]


def _rarest(service: Service, filters: list[_Filter]) -> _Filter:
    """Pick the filter that the fewest plans pass, judged by how far back its newest plans reach."""
    if len(filters) == 1:
        return filters[0]
    looks = []
    for filter_ in filters:
        made = filter_.table.c.created_at
        looks.append(select(made).where(filter_.test).order_by(made.desc()).offset(_LOOK).limit(1))
    [reach] = service.db.rows(select(*(look.scalar_subquery() for look in looks)))
    return filters[reach.index(None if None in reach else min(reach))]
