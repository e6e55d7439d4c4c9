"""Why an order is late, in words. It follows from the schedule's times alone."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

import numpy as np
from numpy.typing import NDArray

from hubasp.calendars.working_time import plant_time
from hubasp.reports.delays.chain import Chain, find_chains
from hubasp.reports.delays.culprits import Culprits
from hubasp.reports.delays.holdups import Holdup, Obstacle
from hubasp.reports.delays.verdicts import Verdicts
from hubasp.reports.wording import counted, format_duration, format_instant, name_bay
from hubasp.shop.availability import Availability
from hubasp.shop.checker.objectives import lateness
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.result import Schedule
from hubasp.shop.types import Order, Resource, Shop, unix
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
        """The verdict, the reasons and the work, as they follow the headline."""
        return list(filter(None, (self.verdict, *(reason.sentence for reason in self.reasons), self.work)))


def explain_delays(shop: Shop, schedule: Schedule) -> list[Delay]:
    """The late orders, the latest first. `shop` must have the `start` with which it was scheduled."""
    return delays_of(Timetable.of_schedule(shop, schedule))


def delays_of(timetable: Timetable) -> list[Delay]:
    """The late orders of a timetable with their reasons, the latest first."""
    late = [order for order in timetable.shop.orders if lateness(timetable, order)]
    return sorted(map(_Explainer(timetable).explain, late), key=lambda delay: -delay.seconds) if late else []


def when(timetable: Timetable, time: int) -> str:
    """A Unix time as text in plant time. It has the year unless that is the year of the shop's start."""
    zone = timetable.shop.calendar.zone
    instant = plant_time(time, zone)
    return format_instant(instant, year=instant.year != plant_time(timetable.workload.start, zone).year)


def without_outages(real: Availability) -> Availability:
    """The same calendars, as they would be if nothing were ever out of service."""
    if not any(resource.outages for resource in real.shop.resources):
        return real
    sound = tuple(replace(resource, outages=()) for resource in real.shop.resources)
    return Availability(replace(real.shop, resources=sound), real.begin, real.end, real.gaps)


class _Explainer:
    def __init__(self, timetable: Timetable) -> None:
        """Trace the chains of all orders, since one order's reasons may name another's."""
        self._timetable, self._shop, self._when = timetable, timetable.shop, cache(partial(when, timetable))
        self._sound = without_outages(timetable.availability)
        self._chains = find_chains(timetable, self._sound)
        self._verdicts, self._culprits = Verdicts(timetable, self._sound), Culprits(timetable)

    def explain(self, order: Order) -> Delay:
        """All that there is to say about a late order."""
        assert order.due
        seconds, chain = lateness(self._timetable, order), self._chains[order.id]
        headline = (
            f"{order.id} is {format_duration(seconds, days=True)} late: it is due on "
            f"{self._when(unix(order.due))} and finishes on {self._when(self._timetable.finish[order.id])}."
        )
        # The time before the release is long for any order that is far ahead, and says the least.
        reasons = sorted(self._reasons(chain), key=lambda reason: (reason.kind == "release", -reason.seconds))
        verdict = self._verdict(order, unix(order.due))
        return Delay(order, seconds, headline, verdict, tuple(reasons), _work(chain) if chain.tasks else None)

    def _verdict(self, order: Order, due: int) -> str | None:
        """The sentence that says why no schedule could have the order on time, if that is proven."""
        workload = self._timetable.workload
        if all(task.done for task in workload.of_order[order.id]):
            return "All its work is done, so no schedule can change that."
        if due < workload.start:
            return f"It was already overdue when this schedule starts, on {self._when(workload.start)}."
        if not (verdict := self._verdicts.of(order, due)):
            return None
        (cause, finish), how = verdict, " if it keeps to its plan" if order.plan else ""
        return f"{cause}{how}: even with the shop to itself, it could not finish before {self._when(finish)}."

    def _reasons(self, chain: Chain) -> Iterator[Reason]:
        """One reason for each obstacle on the chain, and one for all its curing."""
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
        """The obstacle in a few words for a table, and as the end of the sentence "It waits 2 h ..."."""
        task, until = holdups[-1].task, holdups[-1].until
        tasks = _names([holdup.task.name for holdup in holdups])
        match obstacle.kind:
            case "material":
                return "Material", f"for the material of {tasks}, which comes on {self._when(until)}"
            case "bay":
                place, occupant = name_bay(self._timetable.bays[task.order.id]), obstacle.id or ""
                clause = (
                    f"for {place}, behind {occupant}, until {self._when(until)}{self._passed_on(occupant)}"
                )
                return place[0].upper() + place[1:], clause
            case "unbroken":
                return "No time before a break", f"because {tasks} may not pause, and a break is too near"
            case "previous":
                return "Kept in place", f"so that {tasks} can stay close to the previous schedule"
            case "idle":
                return "Not started", f"before {tasks}, with nothing in its way; a longer search may help"
        resource, note = self._shop.resource_by_id[obstacle.id or ""], ""
        if obstacle.kind == "busy":
            places = self._culprits.orders(holdups)
            users = [self._shop.orders[place].id for place in places[:_MOST_NAMES]]
            named = _first_of(
                ["its own tasks" if id_ == task.order.id else id_ for id_ in users], len(places)
            )
            state, detail = "busy", f"busy with {named}" if users else "busy"
            note = self._outage_before_the_queue(resource, holdups[-1], users)
        elif obstacle.kind == "shift":
            some = any(self._sound.capacity[resource.id].at(holdup.periods[2]).any() for holdup in holdups)
            state, detail = "off shift", "with too few on shift" if some else "off shift"
        else:
            state, detail = "out of service", self._out_of_service(self._culprits.outages(holdups))
        return f"{resource.label} {state}", f"for {resource.label}, {detail}. This holds up {tasks}{note}"

    def _outage_before_the_queue(self, resource: Resource, wait: Holdup, users: Sequence[str]) -> str:
        """A sentence on the last outage that held up an order ahead in the queue, unless this one met any.

        A queue outlasts the outage that causes it, and may reach an order that never meets that outage.
        """

        def met_by(order: str) -> list[Holdup]:
            """The waits for an outage of this resource on an order's chain."""
            return [
                holdup for holdup in self._chains[order].holdups if holdup.obstacle == ("outage", resource.id)
            ]

        if not resource.outages or met_by(wait.task.order.id):
            return ""
        earlier = (holdup for user in users for holdup in met_by(user) if holdup.until <= wait.until)
        if not (last := max(earlier, key=lambda holdup: holdup.until, default=None)):
            return ""
        outage = self._out_of_service(self._culprits.outages([last])[-1:])
        return f". Before that, {resource.label} is {outage}"

    def _out_of_service(self, outages: NDArray[np.object_]) -> str:
        """The outages in words: `out of service from Mon 1 Mar 08:00 to Mon 1 Mar 10:00`."""
        shown = outages[:_MOST_NAMES]
        spans = [
            f"from {self._when(unix(outage.start))} to {self._when(unix(outage.end))}" for outage in shown
        ]
        partly = "partly " if all(outage.capacity for outage in outages) else ""
        return f"{partly}out of service {_first_of(spans, len(outages))}"

    def _passed_on(self, occupant: str) -> str:
        """A sentence on what the order ahead in the bay loses to outages and to late material."""
        lost: dict[str, int] = defaultdict(int)
        for holdup in self._chains[occupant].holdups:
            if holdup.obstacle.kind == "outage":
                name = self._shop.resource_by_id[holdup.obstacle.id or ""].label
                lost[f"{name} being out of service"] += holdup.seconds
            elif holdup.obstacle.kind == "material":
                lost["late material"] += holdup.seconds
        losses = [f"{format_duration(seconds)} to {cause}" for cause, seconds in lost.items()]
        return f". {occupant} itself loses {_names(losses)}" if losses else ""


def _work(chain: Chain) -> str:
    """How long the chain's tasks take, and whether another sequence might do without one of its links."""
    sentence = (
        f"The work that sets its finish takes {format_duration(chain.work)}, in "
        f"{counted(len(chain.tasks), 'task')}{', one after another' if len(chain.tasks) > 1 else ''}."
    )
    if chain.chosen:
        earlier, later = chain.chosen.earlier.name, chain.chosen.later.name
        sentence += (
            f" {later} follows {earlier} in the sequence that was chosen for it; another may be quicker."
        )
    return sentence


def _first_of(names: list[str], count: int) -> str:
    """A list of `count` names in a sentence, of which only the first few are given."""
    return listing(names + [""] * (count - len(names)), most=_MOST_NAMES)


def _names(names: Sequence[str]) -> str:
    """The first few distinct names, as a sentence lists them."""
    return listing(dict.fromkeys(names), most=_MOST_NAMES)
