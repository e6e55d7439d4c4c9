"""The writes that `lifecycle` makes to a job, once a transaction holds its row."""

import logging
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import ColumnElement, Connection, delete, insert, select, update

from service.context import Service
from service.store.deliveries import owe_delivery
from service.store.jobs import CANCELLED, QUEUED, SUCCEEDED, AnyKind
from service.store.statistics import tally

_STATE = ("id", "status", "attempts", "stop_requested", "progress", "started_at")
_NO_LEASE = {"lease_token": None, "lease_expires_at": None}
log = logging.getLogger(__name__)


@dataclass
class LockedJob:
    """A job whose row is locked. Its fields are as they were when the lock was taken."""

    _service: Service
    _connection: Connection
    _kind: AnyKind
    id: str
    status: str
    attempts: int
    stop_requested: bool
    progress: dict[str, Any]
    started_at: datetime | None

    def set(self, **values: Any) -> None:
        """Update these columns of the job's row."""
        self._connection.execute(update(self._kind.jobs).filter_by(id=self.id).values(**values))

    def keep(self, findings: dict[str, Any]) -> None:
        """Store `findings` as the job's best so far, in place of any earlier ones."""
        self._forget_findings()
        self._connection.execute(insert(self._kind.findings), self._key | findings)

    def requeue(self, attempts: int) -> None:
        """Queue the job again with this count of attempts, or end it if it was asked to stop."""
        if self.stop_requested:
            self.end_with_best_so_far()
        else:
            progress = self.progress | {"fraction": 0.0}
            self.set(status=QUEUED, attempts=attempts, started_at=None, progress=progress, **_NO_LEASE)

    def end_with_best_so_far(self) -> None:
        """End the job as succeeded with what is stored, or as cancelled if that is nothing."""
        row = self._connection.execute(select(self._kind.findings).filter_by(**self._key)).first()
        if row and self._kind.figures(row._asdict())["solutions"]:
            self.end(SUCCEEDED, row._asdict())
        else:
            self.end(CANCELLED)

    def end(
        self, status: str, findings: dict[str, Any] | None = None, error: dict[str, str] | None = None
    ) -> None:
        """Give the job its final status. Its webhook and its metrics are stored in the same transaction."""
        connection, kind = self._connection, self._kind
        now, result = self._service.db.now(connection), findings["summary"] if findings else None
        if findings:
            progress = self.progress | {"fraction": 1.0} | kind.figures(findings)
        else:
            progress = self.progress | kind.nothing_found
            self._forget_findings()
        self.set(status=status, finished_at=now, result=result, error=error, progress=progress, **_NO_LEASE)
        owe_delivery(connection, kind, kind.in_transaction(connection, self.id))
        outcome = error["code"] if error else result["outcome"] if result else CANCELLED
        tally(connection, kind, status, outcome, (now - (self.started_at or now)).total_seconds())
        log.info(f"The {kind.name} has ended", extra=self._key | {"status": status, "outcome": outcome})

    @property
    def _key(self) -> dict[str, Any]:
        """The column that names this job in its kind's other tables, with its value."""
        return {self._kind.id_name: self.id}

    def _forget_findings(self) -> None:
        """Delete the job's best so far."""
        self._connection.execute(delete(self._kind.findings).filter_by(**self._key))


def lock_jobs(
    service: Service,
    connection: Connection,
    kind: AnyKind,
    *which: ColumnElement[bool],
    skip_locked: bool = False,
    oldest: bool = False,
) -> list[LockedJob]:
    """Lock the jobs that match `which` until the transaction ends: all of them, or only the `oldest`."""
    query = select(*kind.jobs.c[_STATE]).where(*which).with_for_update(skip_locked=skip_locked)
    if oldest:
        query = query.order_by(kind.jobs.c.created_at).limit(1)
    return [LockedJob(service, connection, kind, *row) for row in connection.execute(query).all()]
