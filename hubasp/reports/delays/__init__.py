"""Why an order is late, in words. It follows from the schedule's times alone."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from hubasp.calendars.working_time import plant_time
from hubasp.reports.delays.chain import Chain, Chains, earliest_finish
from hubasp.reports.delays.holdups import Holdup, Obstacle
from hubasp.reports.wording import counted, format_duration, format_instant, name_bay
from hubasp.shop.checker.objectives import lateness
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.result import Schedule
from hubasp.shop.types import Order, Outage, Shop, unix
from hubasp.validation.errors import listing

_MOST_NAMES = 4


@dataclass(frozen=True)
class Reason:
    """One thing that an order waits for. `seconds` are working time, but for curing."""

    kind: str
    seconds: int
    label: str
    sentence: str


@dataclass(frozen=True)
class Delay:
    """A late order. `verdict` says if no schedule could have it on time. The chief reason is first."""

    order: Order
    seconds: int
    headline: str
    verdict: str | None
    reasons: tuple[Reason, ...]
    work: str | None

    @property
    def sentences(self) -> list[str]:
        """All that follows the headline."""
        return [text for text in (self.verdict, *(own.sentence for own in self.reasons), self.work) if text]


def explain_delays(shop: Shop, schedule: Schedule) -> list[Delay]:
    """The late orders, the latest first. `shop` must have the `start` with which it was scheduled."""
    return delays_of(Timetable.of_schedule(shop, schedule))


def delays_of(timetable: Timetable) -> list[Delay]:
    late = [order for order in timetable.shop.orders if lateness(timetable, order)]
    return sorted(map(_Explainer(timetable).explain, late), key=lambda delay: -delay.seconds) if late else []


def when(timetable: Timetable, time: int) -> str:
    """In plant time, and with the year unless it is that of the shop's start."""
    zone = timetable.shop.calendar.zone
    instant = plant_time(time, zone)
    return format_instant(instant, year=instant.year != plant_time(timetable.workload.start, zone).year)


class _Explainer:
    def __init__(self, timetable: Timetable) -> None:
        self._timetable, self._shop, self._chains = timetable, timetable.shop, Chains(timetable)
        self._chain = cache(lambda id_: self._chains.of_order(self._shop.order_by_id[id_]))

    def explain(self, order: Order) -> Delay:
        assert order.due
        seconds, chain = lateness(self._timetable, order), self._chain(order.id)
        headline = (
            f"{order.id} is {format_duration(seconds, days=True)} late: it is due on "
            f"{self._when(unix(order.due))} and finishes on {self._when(self._timetable.finish[order.id])}."
        )
        # The time before the release is long for any order that is far ahead, and says the least.
        reasons = sorted(self._reasons(chain), key=lambda own: (own.kind == "release", -own.seconds))
        work = (
            f"The work that sets its finish takes {format_duration(chain.work)}, in "
            f"{counted(len(chain.tasks), 'task')}{', one after another' if len(chain.tasks) > 1 else ''}."
        )
        verdict = self._verdict(order, unix(order.due))
        return Delay(order, seconds, headline, verdict, tuple(reasons), work if chain.tasks else None)

    def _verdict(self, order: Order, due: int) -> str | None:
        workload, real = self._timetable.workload, self._timetable.availability
        if all(task.done for task in workload.of_order[order.id]):
            return "All its work is done, so no schedule can change that."
        if due < workload.start:
            return f"It was already overdue when this schedule starts, on {self._when(workload.start)}."
        if (finish := earliest_finish(workload, order, real, material=True)) <= due:
            return None
        cause, sound = (
            "With what is out of service, the due date cannot be met",
            self._chains.holdups.without_outages,
        )
        for material, deeper_cause in (
            (True, "Its material comes too late for the due date"),
            (False, "The work alone cannot meet the due date"),
        ):
            if (sooner := earliest_finish(workload, order, sound, material=material)) > due:
                cause, finish = deeper_cause, sooner
        return f"{cause}: even with the shop to itself, it could not finish before {self._when(finish)}."

    def _reasons(self, chain: Chain) -> Iterator[Reason]:
        alike: dict[Obstacle, list[Holdup]] = defaultdict(list)
        for holdup in chain.holdups:
            alike[holdup.obstacle].append(holdup)
        for obstacle, holdups in alike.items():
            seconds = sum(holdup.seconds for holdup in holdups)
            if obstacle.kind == "release":
                sentence = f"It is not released until {self._when(holdups[-1].until)}."
                yield Reason("release", seconds, "Release", sentence)
                continue
            label, clause = self._words(obstacle, holdups)
            yield Reason(obstacle.kind, seconds, label, f"It waits {format_duration(seconds)} {clause}.")
        if seconds := chain.curing.total():
            after = _names([task.name for task in reversed(chain.curing)])
            sentence = f"It waits {format_duration(seconds)} of clock time to cure or cool after {after}."
            yield Reason("curing", seconds, "Curing", sentence)

    def _words(self, obstacle: Obstacle, holdups: Sequence[Holdup]) -> tuple[str, str]:
        """A few words for a table, and the end of a sentence."""
        task, until = holdups[-1].task, self._when(holdups[-1].until)
        tasks = _names([holdup.task.name for holdup in holdups])
        match obstacle.kind:
            case "material":
                return "Material", f"for the material of {tasks}, which comes on {until}"
            case "bay":
                bay, occupant = self._timetable.bays[task.order.id], obstacle.id or ""
                place = name_bay(bay)
                clause = f"for {place}, behind {occupant}, until {until}{self._passed_on(occupant)}"
                return place[0].upper() + place[1:], clause
            case "unbroken":
                return "No time before a break", f"because {tasks} may not pause, and a break is too near"
            case "previous":
                return "Kept in place", f"so that {tasks} can stay close to the previous schedule"
            case "idle":
                return "Not started", f"before {tasks}, with nothing in its way; a longer search may help"
        resource = self._shop.resource_by_id[obstacle.id or ""]
        state, detail, note = "out of service", "", ""
        if obstacle.kind == "busy":
            orders = self._chains.holdups.users(holdups)
            users = [id_ if id_ != task.order.id else "its own tasks" for id_ in orders]
            state, detail = "busy", f"busy with {_names(users)}" if users else "busy"
            # A queue outlasts the outage that causes it, and may reach an order that never meets that.
            since, met = self._timetable.workload.start, self._chain(task.order.id).holdups
            earlier = [own for own in resource.outages if since < unix(own.end) <= holdups[-1].until]
            if earlier and not any(own.obstacle == Obstacle("outage", resource.id) for own in met):
                note = f". Before that, {resource.label} is {self._out_of_service(earlier[-1:])}"
        elif obstacle.kind == "shift":
            staffed = self._chains.holdups.without_outages.capacity[resource.id]
            some = any(staffed.at(own.periods[0]).any() for own in holdups)
            state, detail = "off shift", "with too few on shift" if some else "off shift"
        else:
            begins, ends = np.concatenate([own.periods for own in holdups], axis=1)
            detail = self._out_of_service(
                [own for own in resource.outages if any((begins < unix(own.end)) & (ends >= unix(own.start)))]
            )
        return f"{resource.label} {state}", f"for {resource.label}, {detail}. This holds up {tasks}{note}"

    def _out_of_service(self, outages: Sequence[Outage]) -> str:
        spans = [f"from {self._when(unix(own.start))} to {self._when(unix(own.end))}" for own in outages]
        partly = "partly " if outages and all(own.capacity for own in outages) else ""
        return f"{partly}out of service {_names(spans)}".rstrip()

    def _passed_on(self, occupant: str) -> str:
        """An outage or late material is news, also where it reaches an order only through its bay."""
        lost: dict[str, int] = defaultdict(int)
        for holdup in self._chain(occupant).holdups:
            if holdup.obstacle.kind == "outage":
                name = self._shop.resource_by_id[holdup.obstacle.id or ""].label
                lost[f"{name} being out of service"] += holdup.seconds
            elif holdup.obstacle.kind == "material":
                lost["late material"] += holdup.seconds
        losses = [f"{format_duration(seconds)} to {cause}" for cause, seconds in lost.items()]
        return f". {occupant} itself loses {_names(losses)}" if losses else ""

    def _when(self, time: int) -> str:
        return when(self._timetable, time)


def _names(names: Sequence[str]) -> str:
    return listing(dict.fromkeys(names), most=_MOST_NAMES)
