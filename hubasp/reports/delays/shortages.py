"""Words for a wait for a resource, a skill or a member."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from itertools import islice

from hubasp.reports.delays.chain import Chain
from hubasp.reports.delays.culprits import Culprits
from hubasp.reports.delays.holdups import Holdup, Obstacle
from hubasp.reports.delays.supplies import Supplies
from hubasp.shop.types import Outage, Resource, unix
from hubasp.validation.errors import listing

MOST_NAMES = 4


class Shortages:
    """Each method takes the holdups of one order by one obstacle. `when` gives a Unix time as text."""

    def __init__(self, supplies: Supplies, chains: Mapping[str, Chain], when: Callable[[int], str]) -> None:
        self._supplies, self._shop, self._chains, self._when = supplies, supplies.timetable.shop, chains, when
        self._culprits = Culprits(supplies)

    def grouped(self, chain: Chain) -> list[list[Holdup]]:
        """The chain's holdups by obstacle. An absence is one obstacle, whichever skills it leaves short."""
        by_obstacle = defaultdict(list)
        for holdup in chain.holdups:
            by_obstacle[holdup.obstacle].append(holdup)
        groups: dict[Hashable, list[Holdup]] = defaultdict(list)
        for obstacle, holdups in by_obstacle.items():
            absentees = self._absentees(holdups) if obstacle.kind == "outage" else ()
            groups[frozenset(member.id for member, _ in absentees) or obstacle] += holdups
        return [sorted(holdups, key=lambda holdup: holdup.until) for holdups in groups.values()]

    def words(self, holdups: Sequence[Holdup], tasks: str) -> tuple[str, str]:
        """The shortage in a few words for a table, and as the end of the sentence "It waits 2 h ..."."""
        obstacle, note = holdups[0].obstacle, ""
        if obstacle.kind == "outage" and (absentees := self._absentees(holdups)):
            who, skills = _who(absentees), self._skills(holdups)
            said = self._absences(absentees)
            clause = f"the {skills}, since {said}" if skills else f"{who}, {said.removeprefix(f'{who} is ')}"
            return f"{who} {_away(absentees[0][0])}", f"for {clause}. This holds up {tasks}"
        label, subject = (
            listing(map(self._shop.label_of, obstacle.needs), most=MOST_NAMES),
            self._subject(obstacle),
        )
        if obstacle.kind == "crew":
            why = f"those who start {tasks} must stay on it, and too few are free for that long"
            return f"{label} not free for long enough", f"for {subject}, because {why}"
        if obstacle.kind == "busy":
            state, (detail, note) = "busy", self._queue(holdups)
        elif obstacle.kind == "shift":
            state, detail = (
                "off shift",
                "with too few on shift" if self._are_some_there(holdups) else "off shift",
            )
        else:
            state, detail = "out of service", self._out_of_service(holdups)
        return f"{label} {state}", f"for {subject}, {detail}. This holds up {tasks}{note}"

    def outage_as_a_cause(self, holdups: Sequence[Holdup]) -> str:
        """What time is lost to: `Crane being out of service`, or `E2 being away (skill torque)`."""
        if not (absentees := self._absentees(holdups)):
            return f"{self._shop.label_of(holdups[0].obstacle.needs[0])} being out of service"
        skills = self._skills(holdups)
        return f"{_who(absentees)} being {_away(absentees[0][0])}" + f" ({skills})" * bool(skills)

    def _skills(self, holdups: Sequence[Holdup]) -> str:
        """`skills torque and fitter`, the longest wait first. Empty if no skill is waited for."""
        waited = Counter[str]()
        for holdup in holdups:
            waited.update(
                {need: holdup.seconds for need in holdup.obstacle.needs if need in self._shop.members_with}
            )
        skills = listing((skill for skill, _ in waited.most_common()), most=MOST_NAMES)
        return skills and f"skill{'s' * (len(waited) > 1)} {skills}"

    def _subject(self, obstacle: Obstacle) -> str:
        """What is waited for: `Crane`, or `the skill torque (E2 and E4)`, with its members if few."""
        shop, needs = self._shop, obstacle.needs
        labels = listing(map(shop.label_of, needs), most=MOST_NAMES)
        if not any(need in shop.members_with for need in needs):
            return labels
        ids = self._supplies.members.ids_of(self._supplies.able_for(needs))
        members = f" ({listing(map(shop.label_of, ids))})" if len(ids) < MOST_NAMES else ""
        return f"the skill {labels}{members}" if len(needs) == 1 else f"{labels} at once{members}"

    def _are_some_there(self, holdups: Sequence[Holdup]) -> bool:
        """Whether a shift is too small at some time of the waits, and not simply absent."""
        needs = holdups[0].obstacle.needs
        able = self._supplies.able_for(needs)
        staffed = self._supplies.curves(able)[1] if able else self._supplies.sound.capacity[needs[0]]
        return any(staffed.at(holdup.periods[2]).any() for holdup in holdups)

    def _queue(self, holdups: Sequence[Holdup]) -> tuple[str, str]:
        """Which orders it is busy with, and a further sentence if an outage held one of those up.

        A queue outlasts the outage that causes it, and may reach an order that never meets that outage.
        """
        places, order, wait = self._culprits.orders(holdups), holdups[0].task.order.id, holdups[-1]
        users = [self._shop.orders[place].id for place in places[:MOST_NAMES]]
        named = _first_of(["its own tasks" if id_ == order else id_ for id_ in users], len(places))
        busy, outage = f"busy with {named}" if users else "busy", wait.obstacle._replace(kind="outage")
        ahead = (
            holdup for user in users for holdup in self._chains[user].holdups if holdup.obstacle == outage
        )
        last = max(
            (holdup for holdup in ahead if holdup.until <= wait.until),
            key=lambda holdup: holdup.until,
            default=None,
        )
        if not last or any(holdup.obstacle == outage for holdup in self._chains[order].holdups):
            return busy, ""
        final = [last._replace(periods=last.periods[:, -1:])]
        if absentees := self._absentees(final):
            return busy, f". Before that, {self._absences(absentees)}"
        return busy, f". Before that, {self._shop.label_of(outage.needs[0])} is {self._out_of_service(final)}"

    def _absentees(self, holdups: Sequence[Holdup]) -> list[tuple[Resource, Outage]]:
        """The first few members who are missed in the waits, with their outages. A pool has none."""
        if not self._supplies.able_for(holdups[0].obstacle.needs):
            return []
        return list(islice(self._culprits.absentees(holdups), MOST_NAMES))

    def _absences(self, absentees: Sequence[tuple[Resource, Outage]]) -> str:
        """`E2 is away from Mon 1 Mar 08:00 to Tue 2 Mar 08:00`, for each but the last of too many."""
        said = [f"{member.label} is {_away(member)} {self._span(outage)}" for member, outage in absentees]
        return listing([*said[:-1], "there are more outages"] if len(said) == MOST_NAMES else said)

    def _out_of_service(self, holdups: Sequence[Holdup]) -> str:
        """The outages of a resource in words: `out of service from Mon 1 Mar 08:00 to Mon 1 Mar 10:00`."""
        outages = self._culprits.outages(holdups)
        size = self._shop.resource_by_id[holdups[0].obstacle.needs[0]].capacity
        partly = all(outage.absent < size if outage.absent else outage.capacity for outage in outages)
        spans = _first_of(list(map(self._span, outages[:MOST_NAMES])), len(outages))
        return f"{'partly ' * partly}out of service {spans}"

    def _span(self, outage: Outage) -> str:
        return f"from {self._when(unix(outage.start))} to {self._when(unix(outage.end))}"


def _who(absentees: Sequence[tuple[Resource, Outage]]) -> str:
    return listing(dict.fromkeys(member.label for member, _ in absentees))


def _away(member: Resource) -> str:
    return "away" if member.is_people else "out of service"


def _first_of(names: list[str], count: int) -> str:
    """A list of `count` names in a sentence, of which only the first few are given."""
    return listing(names + [""] * (count - len(names)), most=MOST_NAMES)
