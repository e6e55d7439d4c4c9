"""Why an order is late, in words. It follows from the schedule's times alone."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

from hubasp.calendars.working_time import plant_time
from hubasp.reports.delays.chain import Chain, find_chains
from hubasp.reports.delays.holdups import Holdup, Obstacle
from hubasp.reports.delays.shortages import MOST_NAMES, Shortages
from hubasp.reports.delays.supplies import Supplies
from hubasp.reports.delays.verdicts import Verdicts
from hubasp.reports.wording import counted, format_duration, format_instant, name_bay
from hubasp.shop.availability import Availability
from hubasp.shop.checker.objectives import lateness
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.result import Schedule
from hubasp.shop.types import Order, Shop, unix
from hubasp.validation.errors import listing

_MOST_REASONS = 5  # in a shop with members
_MOST_AHEAD = 10  # orders that are followed back from one that is waited for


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
        supplies = Supplies(timetable, without_outages(timetable.availability))
        self._chains, self._verdicts = find_chains(supplies), Verdicts(timetable, supplies.sound)
        self._shortages, self._losses = (
            Shortages(supplies, self._chains, self._when),
            cache(self._find_losses),
        )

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
        if self._shop.members_with:
            reasons = _absences_first(reasons)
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
        for holdups in self._shortages.grouped(chain):
            obstacle, seconds = holdups[0].obstacle, sum(holdup.seconds for holdup in holdups)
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
            case "order":
                other = obstacle.id or ""
                return (
                    f"Order {other}",
                    f"for {other}, which is finished on {self._when(until)}{self._passed_on(other)}",
                )
            case "fixed":
                how = "frozen" if task.frozen else "fixed"
                return (
                    f"{how.capitalize()} start",
                    f"because the start of {tasks} is {how} at {self._when(until)}",
                )
            case "unbroken":
                return "No time before a break", f"because {tasks} may not pause, and a break is too near"
            case "previous":
                return "Kept in place", f"so that {tasks} can stay close to the previous schedule"
            case "idle":
                return "Not started", f"before {tasks}, with nothing in its way; a longer search may help"
        return self._shortages.words(holdups, tasks)

    def _passed_on(self, order: str) -> str:
        """A sentence on what an order that is waited for loses, or one that it waits for in turn.

        Of the orders along that line, the one that loses the most to outages and late material is named.
        """
        line = [order]
        while len(line) < _MOST_AHEAD:
            waits = (
                wait for wait in self._chains[line[-1]].holdups if wait.obstacle.kind in ("bay", "order")
            )
            if not (longest := max(waits, key=lambda wait: wait.seconds, default=None)):
                break
            line.append(longest.obstacle.id or "")
        loser = max(line, key=lambda id_: self._losses(id_).total())
        losses = [f"{format_duration(seconds)} to {cause}" for cause, seconds in self._losses(loser).items()]
        who = f"{order} itself" if loser == order else f"{order} is in turn held up by {loser}, which"
        return f". {who} loses {_names(losses)}" if losses else ""

    def _find_losses(self, order: str) -> Counter[str]:
        """The seconds that an order's chain loses to each outage and to late material."""
        lost = Counter[str]()
        for holdups in self._shortages.grouped(self._chains[order]):
            if (obstacle := holdups[0].obstacle).kind in ("outage", "material"):
                cause = self._shortages.outage_as_a_cause(holdups) if obstacle.needs else "late material"
                lost[cause] += sum(holdup.seconds for holdup in holdups)
        return lost


def _absences_first(reasons: list[Reason]) -> list[Reason]:
    """The waits for outages and other orders first. Skills give many short waits, which are summed up."""
    reasons = sorted(reasons, key=lambda reason: reason.kind not in ("outage", "bay", "order"))
    minor = [
        reason for reason in reasons[_MOST_REASONS:] if reason.kind in ("busy", "shift", "crew", "unbroken")
    ]
    if len(minor) < 2:
        return reasons
    seconds, labels = sum(reason.seconds for reason in minor), listing(reason.label for reason in minor)
    rest = Reason(
        "other", seconds, "Other waits", f"Shorter waits take {format_duration(seconds)} in all: {labels}."
    )
    return [*(reason for reason in reasons if reason not in minor), rest]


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


def _names(names: Sequence[str]) -> str:
    """The first few distinct names, as a sentence lists them."""
    return listing(dict.fromkeys(names), most=MOST_NAMES)
