"""Every change of a job's status, whatever its kind.

    queued ⇄ running → succeeded, failed or cancelled

Each change locks the job's row and checks it first, so a job ends exactly once. A worker's writes count
only while the row holds the token of its lease.
"""

import logging
from dataclasses import dataclass
from datetime import timedelta
from typing import Any
from uuid import uuid4

from sqlalchemy import Connection, bindparam, delete, select, update

import hubasp
from service.context import Service
from service.errors import ConflictError
from service.store.jobs import CANCELLED, FAILED, FINAL, QUEUED, RUNNING, SUCCEEDED, AnyKind, Job, JobKind
from service.store.keys import Key
from service.store.kinds import KINDS, by_longest_wait
from service.store.locked_job import LockedJob, lock_jobs
from service.store.tables import workers

MAX_ATTEMPTS = 3
_STOP_GRACE = timedelta(seconds=3)
_WAITING_SINCE = select(
    *(
        select(kind.jobs.c.created_at)
        .filter_by(status=QUEUED, queue=bindparam("queue"))
        .order_by(kind.jobs.c.created_at)
        .limit(1)
        .scalar_subquery()
        for kind in KINDS.values()
    )
)
log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Lease:
    """A worker's right to run a job. `job` is as it was when it was claimed."""

    kind: AnyKind
    job: Any
    token: str

    @property
    def about(self) -> dict[str, Any]:
        """The fields that name the job and the attempt in the log."""
        return {self.kind.id_name: self.job.id, "attempt": self.job.attempts}


class LeaseLostError(Exception):
    """The job was cancelled, or given to another worker."""


def claim(service: Service, queue: str) -> Lease | None:
    """Take the oldest job that waits in `queue`, of whichever kind."""
    with service.db.write() as connection:
        for name in by_longest_wait(KINDS, connection.execute(_WAITING_SINCE, {"queue": queue}).one()):
            kind = KINDS[name]
            waiting = kind.jobs.c.status == QUEUED, kind.jobs.c.queue == queue
            for job in lock_jobs(service, connection, kind, *waiting, skip_locked=True, oldest=True):
                now, token = service.db.now(connection), str(uuid4())
                job.set(
                    status=RUNNING,
                    attempts=job.attempts + 1,
                    lease_token=token,
                    lease_expires_at=now + timedelta(seconds=service.settings.lease_seconds),
                    started_at=now,
                    product_version=hubasp.__version__,
                )
                return Lease(kind, kind.in_transaction(connection, job.id), token)
    return None


def renew(service: Service, lease: Lease, progress: dict[str, Any], so_far: object = None) -> bool:
    """Extend the lease, and store the progress and the best so far. Return whether the job is to stop."""
    findings = None if so_far is None else lease.kind.findings_row(so_far)
    with service.db.write() as connection:
        job = _lock_leased(service, connection, lease)
        until = service.db.now(connection) + timedelta(seconds=service.settings.lease_seconds)
        job.set(lease_expires_at=until, progress=progress)
        if findings:
            job.keep(findings)
        return job.stop_requested


def finish(service: Service, lease: Lease, found: object, progress: dict[str, Any] | None = None) -> None:
    """End the job with what its search has `found`. `progress` is the search's last update."""
    findings, error = lease.kind.findings_row(found), lease.kind.failure(found)
    with service.db.write() as connection:
        job = _lock_leased(service, connection, lease)
        job.progress = progress or job.progress
        if findings["summary"]["outcome"] == "unknown" and job.stop_requested:
            job.end_with_best_so_far()
        else:
            job.keep(findings)
            job.end(FAILED if error else SUCCEEDED, findings, error)


def finish_at_once(
    service: Service, connection: Connection, kind: AnyKind, job_id: str, found: object
) -> None:
    """End a job in the transaction that stores it, because its result needs no search."""
    [job] = lock_jobs(service, connection, kind, kind.jobs.c.id == job_id)
    job.set(started_at=service.db.now(connection))
    job.keep(findings := kind.findings_row(found))
    job.end(SUCCEEDED, findings)


def fail(service: Service, lease: Lease, message: str, code: str = "internal") -> None:
    """End the job as failed, with this error."""
    with service.db.write() as connection:
        _lock_leased(service, connection, lease).end(FAILED, error={"code": code, "message": message})


def hand_back(service: Service, lease: Lease) -> None:
    """Queue the job again because its worker is shutting down. That costs it no attempt."""
    with service.db.write() as connection:
        job = _lock_leased(service, connection, lease)
        job.requeue(job.attempts - 1)


def recover_expired(service: Service) -> None:
    """Take jobs away from workers that have gone silent. Any number of processes may do this at once."""
    now = service.db.now()
    for kind in KINDS.values():
        expired = kind.jobs.c.status == RUNNING, kind.jobs.c.lease_expires_at < now
        if service.db.row(select(kind.jobs.c.id).where(*expired).limit(1)):
            with service.db.write(lock="recover") as connection:
                for job in lock_jobs(service, connection, kind, *expired, skip_locked=True):
                    _recover(kind, job)


def forget_workers(service: Service) -> None:
    """Expire all leases at once. Call it only when no worker can be alive."""
    with service.db.write() as connection:
        connection.execute(delete(workers))
        for kind in KINDS.values():
            expire = update(kind.jobs).values(lease_expires_at=service.db.now(connection))
            connection.execute(expire.filter_by(status=RUNNING))


def cancel(kind: JobKind[Job, Any], service: Service, key: Key, job_id: str) -> Job:
    """End the job now. Its worker finds the lease gone at its next heartbeat."""
    key.require("planner")
    job_id = kind.get(service, job_id).id
    with service.db.write() as connection:
        [job] = lock_jobs(service, connection, kind, kind.jobs.c.id == job_id)
        if job.status not in FINAL:
            job.end(CANCELLED)
        elif job.status != CANCELLED:
            raise ConflictError(f"The {kind.name} has already {job.status}, so there is nothing to cancel.")
        return kind.in_transaction(connection, job_id)


def stop(kind: JobKind[Job, Any], service: Service, key: Key, job_id: str) -> Job:
    """Have the job finish with the best so far, or as cancelled if there is none."""
    key.require("planner")
    job_id = kind.get(service, job_id).id
    with service.db.write() as connection:
        [job] = lock_jobs(service, connection, kind, kind.jobs.c.id == job_id)
        if job.status in FINAL and not job.stop_requested:
            raise ConflictError(
                f"The {kind.name} has already ended as {job.status}, so there is nothing to stop."
            )
        if not job.stop_requested:
            # A live worker renews this short lease; a dead one is not waited for.
            job.set(stop_requested=True, lease_expires_at=service.db.now(connection) + _STOP_GRACE)
        if job.status == QUEUED:
            job.end_with_best_so_far()
        return kind.in_transaction(connection, job_id)


def _lock_leased(service: Service, connection: Connection, lease: Lease) -> LockedJob:
    """Lock the job's row, or raise `LeaseLostError` if the lease is no longer valid."""
    job = lease.kind.jobs.c
    held = lock_jobs(service, connection, lease.kind, job.id == lease.job.id, job.lease_token == lease.token)
    if not held:
        raise LeaseLostError
    return held[0]


def _recover(kind: AnyKind, job: LockedJob) -> None:
    """Queue a job whose lease has expired again, or fail it after its last attempt."""
    log.warning(f"The {kind.name}'s lease has expired", extra={kind.id_name: job.id, "attempt": job.attempts})
    if job.attempts < MAX_ATTEMPTS or job.stop_requested:
        job.requeue(job.attempts)
        return
    message = (
        f"The worker died or went silent in each of {MAX_ATTEMPTS} attempts. "
        f"The {kind.name} may need more memory than a worker has; see the workers' logs."
    )
    job.end(FAILED, error={"code": "worker_lost", "message": message})
