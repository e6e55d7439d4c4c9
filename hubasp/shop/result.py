"""What scheduling gives back."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Annotated, Any, Literal, cast

from hubasp.validation.records import Record, dump_record, load_record

CauseKind = Literal[
    "predecessor", "resource", "bay", "material", "release", "calendar", "previous", "order", "fixed"
]


@dataclass(frozen=True)
class Cause(Record):
    """What kept a task from starting sooner."""

    kind: CauseKind
    id: Annotated[str | None, "The task, resource, skill, bay or order; for material, the component."] = None


@dataclass(frozen=True)
class ScheduledStint(Record):
    """A stretch of time in which one person or machine fills one need of a task."""

    need: Annotated[str, "The skill, or the member's own id."]
    resource: str
    starts_at: datetime
    ends_at: datetime


@dataclass(frozen=True)
class ScheduledTask(Record):
    """One component, check or extra task of one order, in plant time. A `done` row has no times."""

    order: str
    id: str
    kind: Literal["assembly", "check"]
    name: str
    station: str | None
    done: bool
    starts_at: datetime | None
    ends_at: datetime | None
    waited_for: Cause | None
    assigned: Annotated[tuple[ScheduledStint, ...], "Who works on it. Left out if it has no members."] = ()

    def to_dict(self) -> dict[str, Any]:
        """The row as JSON has it."""
        return dump_record(self, without=() if self.assigned else ("assigned",))


@dataclass(frozen=True)
class ScheduledOrder(Record):
    """When and where an order is built."""

    id: str
    bay: str | None
    starts_at: Annotated[datetime | None, "The first start of its remaining work."]
    ends_at: Annotated[datetime, "Its finish: the latest end of a task, plus that task's wait."]
    late_hours: float


@dataclass(frozen=True)
class ResourceUse(Record):
    """How busy a resource is."""

    id: str
    utilisation: Annotated[float, "The share of its capacity that is used, up to the last finish."]


@dataclass(frozen=True)
class Schedule(Record):
    """`outcome` is `optimal` only with a proof. `objectives` are in hours, with `slip` if a task is fixed."""

    outcome: Literal["optimal", "feasible"]
    seed: int
    seconds: float
    warnings: tuple[str, ...]
    objectives: Mapping[str, float]
    orders: tuple[ScheduledOrder, ...]
    tasks: tuple[ScheduledTask, ...]
    resources: tuple[ResourceUse, ...]

    def to_dict(self, *, tasks: bool = True) -> dict[str, Any]:
        """The schedule as JSON has it."""
        return dump_record(self, without=() if tasks else ("tasks",))


@dataclass(frozen=True)
class ScheduleProgress:
    """A report from a running search. `objectives` are the best schedule's, and empty until there is one.

    `result_so_far` is costly; call it only when the schedule is needed, and only once there are `objectives`.
    """

    compiling: bool
    fraction: float
    evaluations: int
    objectives: Mapping[str, float]
    result_so_far: Callable[[], Schedule] = field(repr=False, compare=False)


def rebuild_schedule(document: Mapping[str, Any]) -> Schedule:
    """A schedule read back from its JSON."""
    return cast(Schedule, load_record(Schedule, document))
