"""A task, a link between two tasks, and a member's stint on a task."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from hubasp.shop.types import Order

Needs = tuple[tuple[str, int], ...]  # each resource or skill with its count, which is never 0


class Link(NamedTuple):
    """`later` starts no earlier than `lag` seconds after the end of `earlier`.

    The reason is `model` for an `after` or a `before`, `fitting` for what keeps a product's `approaches` and
    `connected`, `plan` for the steps of an order's plan, and `order` for the finish of another order.
    """

    earlier: "Task"
    later: "Task"
    lag: int
    reason: str


class Stint(NamedTuple):
    """`member` fills one of a task's needs from `begin` up to `end`, two Unix times."""

    need: str
    member: str
    begin: int
    end: int


@dataclass(eq=False, slots=True)
class Task:
    """A component, a check or an extra task of one order. Instants are Unix times; durations are seconds."""

    order: Order
    id: str
    kind: Literal["assembly", "check"]
    name: str
    station: str | None
    step: int | None  # of the order's plan; an extra task is in none
    duration: int  # of a running task, what is left
    wait: int
    unbroken: bool
    needs: Needs
    release: int  # the latest of the shop's start, the order's release, the material and `fixed`
    done_at: int | None
    running: bool
    previous_start: int | None
    links: list[Link] = field(default_factory=list, repr=False)  # to it; the model's come first
    unattended: bool = False  # then it is not `unbroken`
    fixed: int | None = None  # when it should start; never before the shop's start
    frozen: bool = False  # whether `fixed` is its previous start, by the shop's `frozen_until`
    previous_stints: tuple[Stint, ...] = ()

    @property
    def done(self) -> bool:
        return self.done_at is not None

    @property
    def has_begun(self) -> bool:
        """Whether it is done or running. Links and releases do not bind such a task."""
        return self.running or self.done_at is not None

    @property
    def binding_links(self) -> Sequence[Link]:
        """The links that it has to wait for."""
        return () if self.has_begun else self.links

    @property
    def after(self) -> list["Task"]:
        """Its direct predecessors in its own order, without those that are only earlier in a plan."""
        return [link.earlier for link in self.links if link.reason not in ("plan", "order")]

    @property
    def never_pauses(self) -> bool:
        """Whether it ends its duration after its start, by the clock. Such a task keeps its members."""
        return self.unbroken or self.unattended

    @property
    def goes_on(self) -> bool:
        """Whether it is running and may not pause. Then it works to its end, whatever the calendars say."""
        return self.running and self.never_pauses

    @property
    def kind_of_work(self) -> tuple[object, ...]:
        """Equal for tasks that fit into the calendars alike."""
        return self.needs, self.duration, self.unbroken, self.unattended

    @property
    def label(self) -> str:
        return f"{self.name} of {self.order.id}"
