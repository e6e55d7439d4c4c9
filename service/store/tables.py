"""The tables. A change here needs a migration; a test holds the two together."""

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
)


class Moment(TypeDecorator[datetime]):
    """An instant in UTC. SQLite itself drops offsets."""

    impl = DateTime(timezone=True)
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and (value.astimezone(UTC) if value.tzinfo else value.replace(tzinfo=UTC))


class Document(TypeDecorator[Any]):
    """JSON kept as text, so that both databases give back the same keys in the same order."""

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: Any, dialect: Dialect) -> str | None:
        return None if value is None else json.dumps(value, separators=(",", ":"))

    def process_result_value(self, value: str | None, dialect: Dialect) -> Any:
        return None if value is None else json.loads(value)


def _required(name: str, *details: Any) -> Column[Any]:
    return Column(name, *details, nullable=False)


def _origin() -> list[Any]:
    """Which key made the row, and by which `Idempotency-Key` a retry finds it."""
    return [
        _required("key_id", Integer, ForeignKey("api_keys.id")),
        _required("created_by", Text),
        _required("created_at", Moment),
        Column("idempotency_key", Text),
        Column("fingerprint", Text),
        UniqueConstraint("idempotency_key", "key_id"),
    ]


def _of_plan() -> Column[str]:
    return Column("plan_id", _ID, ForeignKey("plans.id", ondelete="CASCADE"), primary_key=True)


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

plans = Table(
    "plans",
    metadata,
    Column("id", _ID, primary_key=True),
    _required("model_id", _ID),
    _required("model_version", Integer),
    Column("reference", Text),
    _required("status", Text),
    _required("algorithm", Text),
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
    Column("selected", Document),
    Column("error", Document),
    ForeignKeyConstraint(
        ["model_id", "model_version"], ["model_versions.model_id", "model_versions.version"]
    ),
    Index("ix_plans_created_at", "created_at", "id"),
    Index("ix_plans_reference", "reference", "created_at", "id"),
    # One for each mix of these filters, so that a page costs the same however many plans fail one of them.
    *(
        Index(f"ix_plans_{'_'.join(mix)}", *mix, "created_at", "id")
        for size in (1, 2, 3)
        for mix in combinations(("model_id", "status", "algorithm"), size)
    ),
)

# A plan's front: the best so far while it runs, then the final one.
fronts = Table(
    "fronts",
    metadata,
    _of_plan(),
    _required("summary", Document),
    _required("history", Document),
    _required("solutions", Document),
)

deliveries = Table(
    "deliveries",
    metadata,
    _of_plan(),
    _required("status", Text),
    _required("attempts", Integer),
    Column("next_attempt_at", Moment),
    Column("delivered_at", Moment),
    Column("last_error", Text),
    _required("body", Text),
    Index("ix_deliveries_next_attempt_at", "next_attempt_at"),
)

workers = Table(
    "workers",
    metadata,
    Column("id", _ID, primary_key=True),
    _required("ready", Boolean),
    _required("expires_at", Moment),
)

# Finished plans, counted by how long they ran. Metrics read this, so pruning never winds a counter back.
tallies = Table(
    "tallies",
    metadata,
    Column("status", Text, primary_key=True),
    Column("outcome", Text, primary_key=True),
    Column("up_to_seconds", Double, primary_key=True),
    _required("plans", BigInteger),
    _required("seconds", Double),
)
