"""The tables of schedules. No table of plans is touched."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    """Creates the tables of schedules, their shops, tasks, webhooks and counts."""
    op.create_table(
        "schedules",
        sa.Column("id", sa.Uuid(as_uuid=False), nullable=False),
        sa.Column("reference", sa.Text()),
        *_required(sa.Text(), "status", "queue"),
        *_required(sa.Integer(), "attempts", "key_id", "order_count", "task_count"),
        sa.Column("shop_name", sa.Text()),
        sa.Column("previous_id", sa.Uuid(as_uuid=False)),
        sa.Column("lease_token", sa.Uuid(as_uuid=False)),
        sa.Column("stop_requested", sa.Boolean(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        *_optional(sa.DateTime(timezone=True), "lease_expires_at", "started_at", "finished_at"),
        *_optional(sa.Text(), "idempotency_key", "fingerprint", "callback_url", "error"),
        *_required(sa.Text(), "created_by", "product_version", "request", "progress", "metadata"),
        sa.Column("result", sa.Text()),
        sa.ForeignKeyConstraint(["key_id"], ["api_keys.id"], name="fk_schedules_key_id"),
        sa.PrimaryKeyConstraint("id", name="pk_schedules"),
        sa.UniqueConstraint("idempotency_key", "key_id", name="uq_schedules_idempotency_key"),
    )
    op.create_index("ix_schedules_created_at", "schedules", ["created_at", "id"])
    op.create_index("ix_schedules_reference", "schedules", ["reference", "created_at", "id"])
    op.create_index("ix_schedules_status", "schedules", ["status", "created_at", "id"])
    _create_part("shops", *_required(sa.Text(), "reader_warnings", "document"))
    _create_part("timetables", *_required(sa.Text(), "summary", "tasks"))
    _create_part(
        "schedule_deliveries",
        sa.Column("status", sa.Text(), nullable=False),
        sa.Column("attempts", sa.Integer(), nullable=False),
        *_optional(sa.DateTime(timezone=True), "next_attempt_at", "delivered_at"),
        sa.Column("last_error", sa.Text()),
        sa.Column("body", sa.Text(), nullable=False),
    )
    op.create_index("ix_schedule_deliveries_next_attempt_at", "schedule_deliveries", ["next_attempt_at"])
    op.create_table(
        "schedule_tallies",
        *_required(sa.Text(), "status", "outcome"),
        *_required(sa.Double(), "up_to_seconds", "seconds"),
        sa.Column("schedules", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("status", "outcome", "up_to_seconds", name="pk_schedule_tallies"),
    )


def _create_part(name: str, *columns: sa.Column[Any]) -> None:
    """Creates a table with at most one row for each schedule, which is deleted with it."""
    op.create_table(
        name,
        sa.Column("schedule_id", sa.Uuid(as_uuid=False), nullable=False),
        *columns,
        sa.ForeignKeyConstraint(
            ["schedule_id"], ["schedules.id"], name=f"fk_{name}_schedule_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("schedule_id", name=f"pk_{name}"),
    )


def _required(kind: sa.types.TypeEngine[Any], *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name in names]


def _optional(kind: sa.types.TypeEngine[Any], *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind) for name in names]
