"""The tables. A change here needs a migration; a test holds the two together.

Each kind of job has tables of its own, of one shape. So neither kind slows the other's lists, and during an
upgrade an old process never meets a kind that it does not know.
"""

import json
from datetime import UTC, datetime
from itertools import combinations
from typing import Any

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    DateTime,
    Dialect,
    Double,
    ForeignKey,
    ForeignKeyConstraint,
    Index,
    Integer,
    MetaData,
    Table,
    Text,
    TypeDecorator,
    UniqueConstraint,
    Uuid,
    false,
    text,
)


class Moment(TypeDecorator[datetime]):
    """An instant in UTC. SQLite itself drops offsets."""

    impl = DateTime(timezone=True)
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        """Convert the instant to UTC for storing."""
        return value and value.astimezone(UTC)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        """Return the stored instant with UTC as its zone."""
        return value and (value.astimezone(UTC) if value.tzinfo else value.replace(tzinfo=UTC))


class Document(TypeDecorator[Any]):
    """JSON kept as text, so that both databases give back the same keys in the same order."""

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: Any, dialect: Dialect) -> str | None:
        """Write the value as compact JSON, and None as NULL."""
        return None if value is None else json.dumps(value, separators=(",", ":"))

    def process_result_value(self, value: str | None, dialect: Dialect) -> Any:
        """Parse the stored JSON."""
        return None if value is None else json.loads(value)


def _required(name: str, *details: Any) -> Column[Any]:
    """Make a column that may not be NULL."""
    return Column(name, *details, nullable=False)


def _origin(key_known: bool = True) -> list[Any]:
    """Make the columns that say which key made a row, and by which `Idempotency-Key` a retry finds it."""
    return [
        Column("key_id", Integer, ForeignKey("api_keys.id"), nullable=not key_known),
        _required("created_by", Text),
        _required("created_at", Moment),
        Column("idempotency_key", Text),
        Column("fingerprint", Text),
        UniqueConstraint("idempotency_key", "key_id"),
    ]


def _job(kind: str, name: str, *more: Any) -> Table:
    """Make a kind's table of jobs. Every poll reads such a row, so it must hold nothing large."""
    return Table(
        name,
        metadata,
        Column("id", _ID, primary_key=True),
        Column("reference", Text),
        _required("status", Text),
        _required("queue", Text),
        _required("attempts", Integer),
        Column("lease_token", _ID),
        Column("lease_expires_at", Moment),
        _required("stop_requested", Boolean),
        *_origin(),
        Column("started_at", Moment),
        Column("finished_at", Moment),
        _required("product_version", Text),
        Column("callback_url", Text),
        _required("metadata", Document),
        _required("request", Document),
        _required("progress", Document),
        Column("result", Document),
        Column("error", Document),
        Index(f"ix_{name}_created_at", "created_at", "id"),
        Index(f"ix_{name}_reference", "reference", "created_at", "id"),
        *more,
        info={"kind": kind},
    )


def _filters(name: str, *columns: str) -> list[Index]:
    """Make an index for each mix of the columns, so that a filtered page never scans other jobs."""
    mixes = (mix for size in range(len(columns)) for mix in combinations(columns, size + 1))
    return [Index(f"ix_{name}_{'_'.join(mix)}", *mix, "created_at", "id") for mix in mixes]


def _part_of(jobs: Table, name: str, *columns: Any) -> Table:
    """Make a table with at most one row for each job, which is deleted with the job."""
    job = Column(f"{jobs.info['kind']}_id", _ID, ForeignKey(jobs.c.id, ondelete="CASCADE"), primary_key=True)
    return Table(name, metadata, job, *columns)


def _delivery(name: str) -> list[Any]:
    """Make the columns of a webhook and of the state of its sending."""
    return [
        _required("status", Text),
        _required("attempts", Integer),
        Column("next_attempt_at", Moment),
        Column("delivered_at", Moment),
        Column("last_error", Text),
        _required("body", Text),
        Index(f"ix_{name}_next_attempt_at", "next_attempt_at"),
    ]


def _deliveries(jobs: Table, name: str) -> Table:
    """Make a kind's table of the webhooks that tell of a job's end."""
    return _part_of(jobs, name, *_delivery(name))


def _plans_where(name: str, test: str, *columns: str) -> Index:
    """Make an index of only those plans that pass the SQL `test`."""
    only = text(test)
    return Index(f"ix_plans_{name}", *columns, "created_at", "id", sqlite_where=only, postgresql_where=only)


def _tallies(jobs: Table, name: str) -> Table:
    """Make a kind's counts of ended jobs. Metrics read these, so that pruning lowers no counter."""
    return Table(
        name,
        metadata,
        Column("status", Text, primary_key=True),
        Column("outcome", Text, primary_key=True),
        Column("up_to_seconds", Double, primary_key=True),
        _required(jobs.name, BigInteger),
        _required("seconds", Double),
    )


_ID = Uuid(as_uuid=False)
metadata = MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_name)s",
        "uq": "uq_%(table_name)s_%(column_0_name)s",
    }
)

api_keys = Table(
    "api_keys",
    metadata,
    Column("id", Integer, primary_key=True),
    _required("name", Text),
    _required("role", Text),
    _required("digest", Text),
    _required("webhook_secret", Text),
    _required("from_environment", Boolean),
    _required("created_at", Moment),
    Column("revoked_at", Moment),
    UniqueConstraint("digest"),
)

secrets = Table("secrets", metadata, Column("name", Text, primary_key=True), _required("value", Text))

models = Table(
    "models",
    metadata,
    Column("id", _ID, primary_key=True),
    _required("latest_version", Integer),
    Column("archived_at", Moment),
    *_origin(),
    Index("ix_models_created_at", "created_at", "id"),
)

model_versions = Table(
    "model_versions",
    metadata,
    Column("model_id", _ID, ForeignKey("models.id"), primary_key=True),
    Column("version", Integer, primary_key=True),
    Column("name", Text),
    _required("components", Integer),
    _required("stations", Integer),
    _required("key_id", Integer, ForeignKey("api_keys.id")),
    _required("created_by", Text),
    _required("created_at", Moment),
    _required("warnings", Document),
    _required("reader_warnings", Document),
    _required("document", Document),
)

plans = _job(
    "plan",
    "plans",
    _required("model_id", _ID),
    _required("model_version", Integer),
    _required("algorithm", Text),
    Column("selected", Document),
    Column("parent_id", _ID),  # no foreign key, since that plan may be pruned first
    Column("previous", Document),  # apart from `request`, where the released client and worker refuse it
    Column("baseline", Document),
    Column("current", Boolean, nullable=False, server_default=false()),
    Column("callback_events", Document),
    Column("callback_key_id", Integer),  # of the key that gave an inherited `callback_url`
    ForeignKeyConstraint(
        ["model_id", "model_version"], ["model_versions.model_id", "model_versions.version"]
    ),
    *_filters("plans", "model_id", "status", "algorithm"),
    *(index for name in ("current", "created_by", "finished_at") for index in _filters("plans", name)),
    _plans_where("selected", "selected IS NOT NULL"),
    _plans_where("selected_current", "selected IS NOT NULL", "current"),
    _plans_where("unselected", "selected IS NULL"),
)
# The best so far while the plan runs, then the final front.
fronts = _part_of(
    plans, "fronts", *(_required(name, Document) for name in ("summary", "history", "solutions"))
)
deliveries = _deliveries(plans, "deliveries")
tallies = _tallies(plans, "tallies")
# A digest of each name and value in a plan's `metadata`, under the plan's own `id` and `created_at`.
metadata_entries = Table(
    "metadata_entries",
    metadata,
    Column("id", _ID, ForeignKey("plans.id", ondelete="CASCADE"), primary_key=True),
    Column("digest", _ID, primary_key=True),
    _required("created_at", Moment),
    Index("ix_metadata_entries_digest", "digest", "created_at", "id"),
)
choices = Table(
    "choices",
    metadata,
    Column("id", _ID, primary_key=True),
    _required("plan_id", _ID, ForeignKey("plans.id", ondelete="CASCADE")),
    _required("number", Integer),
    Column("note", Text),
    *_origin(key_known=False),  # the first release kept only the name
    Index("ix_choices_plan_id", "plan_id"),
)
choice_deliveries = Table(
    "choice_deliveries",
    metadata,
    Column("id", _ID, primary_key=True),
    _required("choice_id", _ID, ForeignKey("choices.id", ondelete="CASCADE")),
    _required("callback_url", Text),
    _required("key_id", Integer, ForeignKey("api_keys.id")),
    *_delivery("choice_deliveries"),
    Index("ix_choice_deliveries_choice_id", "choice_id"),
)

schedules = _job(
    "schedule",
    "schedules",
    Column("shop_name", Text),
    _required("order_count", Integer),
    _required("task_count", Integer),
    Column("previous_id", _ID),  # no foreign key, since that schedule may be pruned first
    *_filters("schedules", "status"),
)
shops = _part_of(schedules, "shops", _required("reader_warnings", Document), _required("document", Document))
# The best so far while the schedule runs, then the final one.
timetables = _part_of(schedules, "timetables", _required("summary", Document), _required("tasks", Document))
schedule_deliveries = _deliveries(schedules, "schedule_deliveries")
schedule_tallies = _tallies(schedules, "schedule_tallies")

workers = Table(
    "workers",
    metadata,
    Column("id", _ID, primary_key=True),
    _required("ready", Boolean),
    _required("expires_at", Moment),
)
