"""How the service is doing. It all comes from the database, so every process gives the same figures."""

from bisect import bisect_left
from collections.abc import Sequence
from datetime import timedelta

from sqlalchemy import Connection, delete, func, insert, select
from sqlalchemy.dialects import postgresql, sqlite

from service.context import Service
from service.store.database import AnyRow
from service.store.plans import QUEUED, RUNNING
from service.store.tables import deliveries, plans, tallies, workers

DURATION_BUCKETS = (0.1, 0.25, 0.5, 1, 2.5, 5, 10, 15, 30, 60, 120, 300, 900, 1800, 3600, float("inf"))
_PRESENCE_SECONDS = 8


def tally(connection: Connection, status: str, outcome: str, seconds: float) -> None:
    bucket = DURATION_BUCKETS[bisect_left(DURATION_BUCKETS, seconds)]
    first = (sqlite.insert if connection.dialect.name == "sqlite" else postgresql.insert)(tallies).values(
        status=status, outcome=outcome, up_to_seconds=bucket, plans=1, seconds=seconds
    )
    more = {"plans": tallies.c.plans + 1, "seconds": tallies.c.seconds + seconds}
    connection.execute(first.on_conflict_do_update(index_elements=list(tallies.primary_key), set_=more))


def finished_plans(service: Service) -> Sequence[AnyRow]:
    return service.db.rows(select(tallies))


def open_plans(service: Service) -> Sequence[AnyRow]:
    """The number of `plans`, and the `oldest`, for each `status` and `queue`."""
    query = select(
        *plans.c["status", "queue"], func.count().label("plans"), func.min(plans.c.created_at).label("oldest")
    )
    return service.db.rows(query.where(plans.c.status.in_([QUEUED, RUNNING])).group_by("status", "queue"))


def pending_webhooks(service: Service) -> int:
    return int(service.db.rows(select(func.count()).where(deliveries.c.next_attempt_at.is_not(None)))[0][0])


def report_worker(service: Service, worker_id: str, ready: bool | None) -> None:
    """Say that a worker is alive, and whether its kernels are ready. None says that it has left."""
    with service.db.write(lock="workers") as connection:
        now = service.db.now(connection)
        connection.execute(delete(workers).where((workers.c.id == worker_id) | (workers.c.expires_at < now)))
        if ready is not None:
            until = now + timedelta(seconds=_PRESENCE_SECONDS)
            connection.execute(insert(workers).values(id=worker_id, ready=ready, expires_at=until))


def count_workers(service: Service) -> dict[str, int]:
    """Those that are `ready`, and those still `compiling` or loading their kernels."""
    ready = [
        row.ready for row in service.db.rows(select(workers).where(workers.c.expires_at > service.db.now()))
    ]
    return {"ready": sum(ready), "compiling": len(ready) - sum(ready)}
