"""How the service is doing. It all comes from the database, so every process gives the same figures."""

from bisect import bisect_left
from collections.abc import Sequence
from datetime import timedelta

from sqlalchemy import Connection, delete, func, insert, literal, select, union_all
from sqlalchemy.dialects import postgresql, sqlite

from service.context import Service
from service.store.database import AnyRow
from service.store.deliveries import OUTBOXES
from service.store.jobs import QUEUED, RUNNING, AnyKind
from service.store.kinds import KINDS
from service.store.tables import workers

DURATION_BUCKETS = (0.1, 0.25, 0.5, 1, 2.5, 5, 10, 15, 30, 60, 120, 300, 900, 1800, 3600, float("inf"))
_PRESENCE_SECONDS = 8


def tally(connection: Connection, kind: AnyKind, status: str, outcome: str, seconds: float) -> None:
    """Count an ended job under its status, its outcome and its duration."""
    tallies, bucket = kind.tallies, DURATION_BUCKETS[bisect_left(DURATION_BUCKETS, seconds)]
    first = (sqlite.insert if connection.dialect.name == "sqlite" else postgresql.insert)(tallies).values(
        {"status": status, "outcome": outcome, "up_to_seconds": bucket, kind.plural: 1, "seconds": seconds}
    )
    more = {kind.plural: tallies.c[kind.plural] + 1, "seconds": tallies.c.seconds + seconds}
    connection.execute(first.on_conflict_do_update(index_elements=list(tallies.primary_key), set_=more))


def finished_jobs(service: Service, kind: AnyKind) -> Sequence[AnyRow]:
    """Read the number of `jobs`, and their `seconds`, for each `status`, `outcome` and `up_to_seconds`."""
    return service.db.rows(select(kind.tallies, kind.tallies.c[kind.plural].label("jobs")))


def open_jobs(service: Service) -> Sequence[AnyRow]:
    """Count the queued and running `jobs`, and find the `oldest`, for each `kind`, `status` and `queue`."""
    groups = (
        select(
            literal(name).label("kind"),
            *kind.jobs.c["status", "queue"],
            func.count().label("jobs"),
            func.min(kind.jobs.c.created_at).label("oldest"),
        )
        .where(kind.jobs.c.status.in_([QUEUED, RUNNING]))
        .group_by("status", "queue")
        for name, kind in KINDS.items()
    )
    return service.db.rows(union_all(*groups))


def pending_webhooks(service: Service) -> int:
    """Count the webhooks that are still to be sent."""
    owed = (outbox.table.c.next_attempt_at.is_not(None) for outbox in OUTBOXES.values())
    return sum(service.db.rows(select(func.count()).where(due))[0][0] for due in owed)


def report_worker(service: Service, worker_id: str, ready: bool | None) -> None:
    """Say that a worker is alive, and whether its kernels are ready. None says that it has left."""
    with service.db.write(lock="workers") as connection:
        now = service.db.now(connection)
        connection.execute(delete(workers).where((workers.c.id == worker_id) | (workers.c.expires_at < now)))
        if ready is not None:
            until = now + timedelta(seconds=_PRESENCE_SECONDS)
            connection.execute(insert(workers).values(id=worker_id, ready=ready, expires_at=until))


def count_workers(service: Service) -> dict[str, int]:
    """Count the workers that are `ready`, and those still `compiling` or loading their kernels."""
    ready = [
        row.ready for row in service.db.rows(select(workers).where(workers.c.expires_at > service.db.now()))
    ]
    return {"ready": sum(ready), "compiling": len(ready) - sum(ready)}
