"""What all kinds of job have in common, and what each kind must say for itself."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, fields
from datetime import UTC, datetime
from typing import Any, ClassVar, Generic, TypeVar

from sqlalchemy import ColumnElement, Connection, FromClause, Table, bindparam, delete, select

from hubasp.validation.errors import show
from service.context import Service
from service.errors import NotFoundError
from service.store.database import AnyRow
from service.store.paging import DEFAULT_LIMIT, Page, as_uuid, read_page
from service.store.searching import found_by

QUEUED, RUNNING, SUCCEEDED, FAILED, CANCELLED = STATUSES = (
    "queued",
    "running",
    "succeeded",
    "failed",
    "cancelled",
)
FINAL = (SUCCEEDED, FAILED, CANCELLED)
NO_PROGRESS = {"fraction": 0.0, "evaluations": 0, "solutions": 0}
CALLBACK = ("status", "attempts", "next_attempt_at", "delivered_at", "last_error")
WAITING_CALLBACK = dict.fromkeys(CALLBACK) | {"status": "waiting", "attempts": 0}


@dataclass(frozen=True)
class StoredJob:
    """A job as the API shows it. `callback` is the state of its webhook."""

    id: str
    reference: str | None
    metadata: dict[str, Any]
    status: str
    request: dict[str, Any]
    progress: dict[str, Any]
    attempts: int
    stop_requested: bool
    product_version: str
    created_by: str
    created_at: datetime
    started_at: datetime | None
    finished_at: datetime | None
    result: dict[str, Any] | None
    error: dict[str, str] | None
    callback_url: str | None
    callback: dict[str, Any] | None

    @property
    def is_final(self) -> bool:
        """Whether the job has ended."""
        return self.status in FINAL

    @property
    def stopped_early(self) -> bool:
        """Whether its result is only what the search had when someone stopped it."""
        return self.stop_requested and self.result is not None and self.result["outcome"] == "feasible"

    def wants(self, event: str) -> bool:
        """Whether the caller has asked for a webhook on this event."""
        return self.callback_url is not None


Job = TypeVar("Job", bound=StoredJob)
Found = TypeVar("Found")


class JobKind(ABC, Generic[Job, Found]):
    """A kind of job: where it is stored, how it is run, and how what its search has `Found` is kept.

    A new kind subclasses this and joins `kinds.KINDS`. The life cycle, the worker, webhooks, pruning and
    metrics then serve it. `findings` has the best so far. Its `summary`, which has an `outcome`, becomes
    the job's `result` at the end.
    """

    name: str
    stored: type[Job]
    jobs: Table
    findings: Table
    deliveries: Table
    tallies: Table
    titles: tuple[ColumnElement[Any], ...]  # the names that a list shows, and that its search looks in
    nothing_found: ClassVar[dict[str, Any]] = {"solutions": 0}  # as `progress` says it
    set_later: ClassVar[tuple[str, ...]] = ("started_at", "finished_at", "result", "error")
    prune_batch = 500

    def __init__(self) -> None:
        self.plural, self.id_name = self.jobs.name, f"{self.name}_id"
        self.no_progress = NO_PROGRESS | self.nothing_found
        self._columns = tuple(field.name for field in fields(self.stored) if field.name != "callback")
        self.when_queued: dict[str, Any] = dict.fromkeys(self.set_later) | {
            "status": QUEUED,
            "progress": self.no_progress,
            "attempts": 0,
            "stop_requested": False,
        }
        callback = (self.deliveries.c[name].label(f"callback_{name}") for name in CALLBACK)
        self._all = select(*self.jobs.c[self._columns], *callback).outerjoin_from(self.jobs, self.deliveries)
        self._by_id = self._all.where(self.jobs.c.id == bindparam("id"))

    @property
    def signing_key(self) -> ColumnElement[int]:
        """The id of the key whose secret signs a job's webhooks."""
        return self.jobs.c.key_id

    def add_parts(self, connection: Connection, job: Job) -> None:
        """Store the rows in other tables that follow from a new job's row."""

    @abstractmethod
    def load_search(self, service: Service, job: Job) -> Callable[..., Found]:
        """Load the job's input. Return its search, which takes `threads`, `on_progress` and `should_stop`."""

    @abstractmethod
    def is_worth_storing(self, progress: Any, so_far: Found | None) -> bool:
        """Whether the search's progress update may hold something better than the stored `so_far`."""

    @abstractmethod
    def running_figures(self, progress: Any, so_far: Found | None) -> dict[str, Any]:
        """Return what a poll shows of a running job: at least how many `solutions` can be read."""

    def snapshot_delay(self, job: Job) -> float:
        """Return the seconds for which the search runs undisturbed before its best so far is first stored."""
        return 0

    def explain_bad_input(self, error: Exception) -> str | None:
        """Return a message for the caller if the search's `error` is the input's fault, and not hubasp's."""
        return None

    @abstractmethod
    def findings_row(self, found: Found) -> dict[str, Any]:
        """Turn what a search has found into the columns of `findings`."""

    @abstractmethod
    def figures(self, row: dict[str, Any]) -> dict[str, Any]:
        """Return what an ended job's `progress` says of its row of `findings`: at least `solutions`."""

    def failure(self, found: Found) -> dict[str, str] | None:
        """Return the job's `error` if the search's result is no success."""
        return None

    def get(self, service: Service, job_id: str) -> Job:
        """Read the job with this id, or raise `NotFoundError`."""
        row = service.db.row(self._by_id, {"id": as_uuid(job_id)})
        if row is None:
            raise NotFoundError(f"No {self.name} has the id {show(job_id)}.")
        return self._stored(row)

    def in_transaction(self, connection: Connection, job_id: str) -> Job:
        """Read a job that is known to exist, as this transaction sees it."""
        return self._stored(connection.execute(self._by_id, {"id": job_id}).one())

    def page(
        self,
        service: Service,
        *conditions: ColumnElement[bool],
        along: FromClause | None = None,
        status: str | None = None,
        reference: str | None = None,
        search: str | None = None,
        created_after: datetime | None = None,
        created_before: datetime | None = None,
        limit: int = DEFAULT_LIMIT,
        cursor: str | None = None,
    ) -> Page[Job]:
        """List the jobs that meet the conditions and filters, newest first.

        Every filter but `search` has an index. A time without an offset is in UTC. `along` is a table with
        the jobs' `id` and `created_at`, whose index is read in place of that of the jobs' table.
        """
        job, along = self.jobs.c, self.jobs if along is None else along
        matches = [*conditions] if status is None else [job.status == status, *conditions]
        if reference is not None:
            # Its index is by far the most selective, which SQLite cannot know; IS TRUE hides the others.
            matches = [job.reference == reference, *(match.is_(True) for match in matches)]
        query = self._all.where(*matches)
        if along is not self.jobs:
            query = query.join(along, along.c.id == job.id)
        if search:
            query = query.where(found_by(search, job.id, *self.titles))
        if created_after:
            query = query.where(along.c.created_at > aware(created_after))
        if created_before:
            query = query.where(along.c.created_at < aware(created_before))
        return read_page(service.db, query, along, self._stored, limit, cursor)

    def prunable(self, keep_selected: bool) -> list[ColumnElement[bool]]:
        """Return the further conditions that an old job of this kind must meet to be deleted."""
        return []

    def prune(self, service: Service, finished_before: datetime, *, keep_selected: bool = True) -> int:
        """Delete old jobs with all their parts, in batches that hold no lock for long. Return how many."""
        job, delivery = self.jobs.c, self.deliveries.c
        owed = select(delivery[self.id_name]).where(delivery.next_attempt_at.is_not(None))
        old = select(job.id).where(
            job.created_at < finished_before, job.finished_at < finished_before, job.id.not_in(owed)
        )
        batch = old.where(*self.prunable(keep_selected)).limit(self.prune_batch)
        pruned = 0
        while True:
            with service.db.write() as connection:
                gone = connection.execute(delete(self.jobs).where(job.id.in_(batch))).rowcount
            if not gone:
                return pruned
            pruned += gone

    def _stored(self, row: AnyRow) -> Job:
        """Build a job from its row, which ends with the columns of its webhook."""
        count = len(self._columns)
        callback = WAITING_CALLBACK if row.callback_url and row.status not in FINAL else None
        if row.callback_status:
            callback = dict(zip(CALLBACK, row[count:], strict=True))
        return self.stored(**dict(zip(self._columns, row[:count], strict=True)), callback=callback)


AnyKind = JobKind[Any, Any]


def aware(moment: datetime) -> datetime:
    """Take a time without an offset as UTC."""
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)
