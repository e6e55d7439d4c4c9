"""Replans, choices and more filters. It locks `plans` until it has filled the new tables and indexes."""

import hashlib
import json
from datetime import UTC, datetime
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"

_ID, _MOMENT = sa.Uuid(as_uuid=False), sa.DateTime(timezone=True)
_BATCH = 500
_plans = sa.table(
    "plans",
    sa.column("id", _ID),
    sa.column("created_at", _MOMENT),
    *map(sa.column, ("reference", "selected", "metadata", "current")),
)


def upgrade() -> None:
    """Adds the columns, tables and indexes, and fills them from the stored plans."""
    op.add_column("plans", sa.Column("parent_id", _ID))
    op.add_column("plans", sa.Column("previous", sa.Text()))
    op.add_column("plans", sa.Column("current", sa.Boolean(), nullable=False, server_default=sa.false()))
    op.add_column("plans", sa.Column("callback_events", sa.Text()))
    op.add_column("plans", sa.Column("callback_key_id", sa.Integer()))
    _record_selections(_create_choices())
    _create_choice_deliveries()
    _index_metadata()
    for name in ("current", "created_by", "finished_at"):
        op.create_index(f"ix_plans_{name}", "plans", [name, "created_at", "id"])
    _index_where("selected", "selected IS NOT NULL")
    _index_where("selected_current", "selected IS NOT NULL", "current")
    _index_where("unselected", "selected IS NULL")


def _index_where(name: str, test: str, *first: str) -> None:
    """Creates an index of only those plans that pass the SQL `test`."""
    only, columns = sa.text(test), [*first, "created_at", "id"]
    op.create_index(f"ix_plans_{name}", "plans", columns, sqlite_where=only, postgresql_where=only)


def _create_choices() -> sa.Table:
    """Creates the table that keeps every selection of a solution."""
    choices = op.create_table(
        "choices",
        sa.Column("id", _ID, nullable=False),
        *_belongs_to("plans", "choices", "plan_id"),
        sa.Column("number", sa.Integer(), nullable=False),
        sa.Column("note", sa.Text()),
        sa.Column("created_by", sa.Text(), nullable=False),
        sa.Column("created_at", _MOMENT, nullable=False),
        sa.Column("key_id", sa.Integer()),
        sa.Column("idempotency_key", sa.Text()),
        sa.Column("fingerprint", sa.Text()),
        sa.ForeignKeyConstraint(["key_id"], ["api_keys.id"], name="fk_choices_key_id"),
        sa.PrimaryKeyConstraint("id", name="pk_choices"),
        sa.UniqueConstraint("idempotency_key", "key_id", name="uq_choices_idempotency_key"),
    )
    op.create_index("ix_choices_plan_id", "choices", ["plan_id"])
    return choices


def _record_selections(choices: sa.Table) -> None:
    """Each selection becomes a choice, and the last of each reference makes its plan current."""
    connection, plan = op.get_bind(), _plans.c
    rows, last = [], dict[str, tuple[datetime, str]]()
    for id_, reference, text in connection.execute(
        sa.select(plan.id, plan.reference, plan.selected).where(plan.selected.is_not(None))
    ).all():
        selected = json.loads(text)
        moment = datetime.fromisoformat(selected["selected_at"]).astimezone(UTC)
        who = {"created_by": selected["selected_by"], "created_at": moment}
        rows.append({"id": id_, "plan_id": id_, "number": selected["number"], "note": selected["note"]} | who)
        if reference is not None:
            last[reference] = max(last.get(reference, (moment, id_)), (moment, id_))
    if rows:
        connection.execute(sa.insert(choices), rows)
    current = [id_ for _, id_ in last.values()]
    for first in range(0, len(current), _BATCH):
        batch = plan.id.in_(current[first : first + _BATCH])
        connection.execute(sa.update(_plans).where(batch).values(current=sa.true()))


def _create_choice_deliveries() -> None:
    """Creates the outbox of `plan.selected` webhooks."""
    op.create_table(
        "choice_deliveries",
        sa.Column("id", _ID, nullable=False),
        *_belongs_to("choices", "choice_deliveries", "choice_id"),
        *(sa.Column(name, sa.Text(), nullable=False) for name in ("callback_url", "status", "body")),
        *(sa.Column(name, sa.Integer(), nullable=False) for name in ("key_id", "attempts")),
        *(sa.Column(name, _MOMENT) for name in ("next_attempt_at", "delivered_at")),
        sa.Column("last_error", sa.Text()),
        sa.ForeignKeyConstraint(["key_id"], ["api_keys.id"], name="fk_choice_deliveries_key_id"),
        sa.PrimaryKeyConstraint("id", name="pk_choice_deliveries"),
    )
    for name in ("choice_id", "next_attempt_at"):
        op.create_index(f"ix_choice_deliveries_{name}", "choice_deliveries", [name])


def _index_metadata() -> None:
    """Creates the table by which lists filter on `metadata`, and fills it in batches."""
    entries = op.create_table(
        "metadata_entries",
        *_belongs_to("plans", "metadata_entries", "id"),
        sa.Column("digest", _ID, nullable=False),
        sa.Column("created_at", _MOMENT, nullable=False),
        sa.PrimaryKeyConstraint("id", "digest", name="pk_metadata_entries"),
    )
    connection, plan = op.get_bind(), _plans.c
    query = sa.select(plan.id, plan.created_at, plan.metadata).where(plan.metadata != "{}")
    query = query.order_by(plan.id).limit(_BATCH)
    batch = connection.execute(query).all()
    while batch:
        rows = [
            {"id": id_, "created_at": created_at, "digest": _digest(name, value)}
            for id_, created_at, text in batch
            for name, value in json.loads(text).items()
            if not isinstance(value, dict | list)
        ]
        if rows:
            connection.execute(sa.insert(entries), rows)
        batch = connection.execute(query.where(plan.id > batch[-1].id)).all()
    op.create_index("ix_metadata_entries_digest", "metadata_entries", ["digest", "created_at", "id"])


def _digest(name: str, value: object) -> str:
    """A digest of one key and its value, in which `7` and `"7"` are the same."""
    entry = json.dumps([name, value if isinstance(value, str) else json.dumps(value)])
    return hashlib.sha256(entry.encode()).hexdigest()[:32]


def _belongs_to(owner: str, table: str, column: str) -> list[Any]:
    """A column that names a row of `owner`, and is deleted with that row."""
    return [
        sa.Column(column, _ID, nullable=False),
        sa.ForeignKeyConstraint([column], [f"{owner}.id"], name=f"fk_{table}_{column}", ondelete="CASCADE"),
    ]
