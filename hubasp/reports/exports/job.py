"""A row of a plan or a schedule, with all that an export says about it."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Generic, NamedTuple, TypeVar

from hubasp.model import Model
from hubasp.model.component import Component
from hubasp.model.types import SECONDS_PER_UNIT, Check, Station
from hubasp.plans.steps import Step
from hubasp.reports.wording import name_bay
from hubasp.shop.result import ScheduledTask
from hubasp.shop.types import Resource

Key = tuple[str, str]  # a kind and an id, since in a plan a check may share its id with a component
_Row_co = TypeVar("_Row_co", bound=Step | ScheduledTask, covariant=True)


class Written(NamedTuple):
    content: bytes
    warnings: tuple[str, ...] = ()  # what the format could not hold as it is


class Staffing(NamedTuple):
    """A stint, with its member."""

    need: str
    member: Resource
    starts_at: datetime
    ends_at: datetime

    @property
    def seconds(self) -> int:
        return round((self.ends_at - self.starts_at).total_seconds())


@dataclass(frozen=True, eq=False)
class Job(Generic[_Row_co]):
    """A check has no `part` and no `station`. In a shop, an order without a plan has no steps or stations."""

    row: _Row_co
    step: int | None
    item: Component | Check
    station: Station | None
    after: tuple[Key, ...]  # with the checks that have it in `before`
    time: float  # in the model's unit; of a running task, what is left
    seconds: int  # the same, rounded
    wait: int  # in seconds
    needs: tuple[tuple[Resource, int], ...] = ()  # a skill stands here as a member with that one skill
    running: bool = False
    direction: str | None = None  # only in a plan of a model with approaches
    stints: tuple[Staffing, ...] = ()  # by start
    awaited: tuple[str, ...] = ()  # the ids of the orders whose finish it waits for
    fixed: datetime | None = None  # when its order wants it to start

    @property
    def key(self) -> Key:
        return self.row.kind, self.row.id

    @property
    def part(self) -> Component | None:
        """The component, or None for a check."""
        return self.item if isinstance(self.item, Component) else None


AnyJob = Job[Step | ScheduledTask]


def describe_need(resource: Resource, count: int) -> str:
    """`Crane`, or `2 × Fitter`."""
    return resource.label if count == 1 else f"{count} × {resource.label}"


def describe_members(job: AnyJob) -> str:
    """Who works on the task, and as what: `E1 (fitter), E2 (torque)`."""
    roles = {(stint.member.id, stint.need): stint for stint in job.stints}.values()
    return ", ".join(member.label + f" ({need})" * (need != member.id) for need, member, *_ in roles)


def describe_bay(id_: str) -> str:
    """`Bay 1`, but `Hub bay 1` as it is."""
    return id_ if name_bay(id_) == id_ else f"Bay {id_}"


class ProductIndex:
    """Looks up what a model says about each row."""

    def __init__(self, model: Model, extra_tasks: Sequence[Check] = ()) -> None:
        """Index the components, the checks and an order's extra tasks, and what each comes after."""
        self.model = model
        self.items: Mapping[Key, Component | Check] = {
            **{("assembly", part.id): part for part in model.components},
            **{("check", check.id): check for check in (*model.checks, *extra_tasks)},
        }
        checks_before: dict[Key, list[Key]] = defaultdict(list)
        for check in model.checks:
            for id_ in check.before:
                checks_before["assembly", id_].append(("check", check.id))
        self._after = {
            key: (*(("assembly", id_) for id_ in item.after), *checks_before[key])
            for key, item in self.items.items()
        }

    def job(
        self,
        row: _Row_co,  # type: ignore[misc]
        step: int | None,
        needs: tuple[tuple[Resource, int], ...] = (),
        left: float | None = None,
        direction: str | None = None,
    ) -> Job[_Row_co]:
        """The row with what the model says about it. `left` is the time still to work, if it is running."""
        item, unit = self.items[row.kind, row.id], SECONDS_PER_UNIT[self.model.time_unit]
        station = None if row.station is None else self.model.station_by_id[row.station]
        after, time = self._after[row.kind, row.id], item.time if left is None else left
        seconds, wait = round(time * unit), round(item.wait * unit)
        return Job(row, step, item, station, after, time, seconds, wait, needs, left is not None, direction)
