"""A conflict in words: the facts, then the changes that would lift it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from hubasp.scoring.rules import Violation
from hubasp.solvers.feasibility.conflicts.facts import Fact, FactKind, StationFacts, components_in
from hubasp.validation.errors import listing

_Key = TypeVar("_Key")

_MOST_CLAUSES = 16
_FREE_ORDER = 'set station_order to "free"'
_ORDER_KINDS = (FactKind.FOLLOWS, FactKind.FOLLOWS_DONE, FactKind.LINE_AT)


def describe(known: StationFacts, facts: Sequence[Fact]) -> Violation:
    """Put a conflict of stations into words, with its remedies."""
    story = _Story(known, facts)
    why = " Work cannot go back to an earlier station." if story.has(*_ORDER_KINDS) else ""
    return story.violation(f"{joined(story.clauses())}.{why} {to_lift(story.remedies())}")


def describe_flow(known: StationFacts, facts: Sequence[Fact], of_order: Iterable[str]) -> Violation:
    """Put into words how a flow line's stations conflict with the clauses `of_order`."""
    story = _Story(known, facts)
    remedies = [*story.remedies(), *([] if story.has(*_ORDER_KINDS) else [_FREE_ORDER])]
    why = "Work cannot go back to an earlier station."
    message = f"{joined([*story.clauses(), *of_order])}. {why} {to_lift(remedies)}"
    return replace(story.violation(message), rule="station_order")


def joined(clauses: Iterable[str]) -> str:
    """Join clauses with semicolons, and cut a long list short."""
    told = list(clauses)
    if len(told) > _MOST_CLAUSES:
        told[_MOST_CLAUSES - 1 :] = [f"and {len(told) - _MOST_CLAUSES + 1:,} more facts like these"]
    return "; ".join(told)


def to_lift(remedies: Iterable[str]) -> str:
    """Make the sentence that offers the remedies."""
    return f"To lift this, {', or '.join(remedies)}."


def describe_shortage(known: StationFacts, facts: Sequence[Fact]) -> Violation:
    """Say that there are fewer places than components, whichever goes where."""
    assignment, story = known.assignment(facts), _Story(known, facts)
    count, places = len(assignment.usable), int(assignment.capacity[assignment.usable[0]].sum())
    needs = "1 component needs" if count == 1 else f"{count:,} components need"
    left = " left" if known.places_used else ""
    clauses = [f"{needs} a station, but the stations have {_places(places)}{left}", *story.barred()]
    remedies = list(story.unbarring())
    if places or not remedies:
        remedies.append(f"add {_places(count - places)} to the capacity of the stations")
    message = f"{'; '.join(clauses)}. {to_lift(remedies)}"
    return replace(story.violation(message), rule="capacity")


def _places(count: int) -> str:
    return "1 place" if count == 1 else f"{count:,} places"


def _verb(subjects: Sequence[str], one: str, many: str) -> str:
    return one if len(subjects) == 1 else many


class _Story:
    """Sorts the facts of one conflict by kind, and puts them into clauses."""

    def __init__(self, known: StationFacts, facts: Sequence[Fact]) -> None:
        self._known, self._model, self._facts = known, known.model, facts
        self._of: dict[FactKind, list[Fact]] = defaultdict(list)
        for fact in facts:
            self._of[fact.kind].append(fact)
        self._position = {part.id: number for number, part in enumerate(known.model.components)}
        self._able = [fact.component for fact in self._of[FactKind.ABLE]]
        self._full = [fact.station for fact in self._of[FactKind.HOLDS]]
        self._closed = [fact.station for fact in self._of[FactKind.CLOSED]]

    def has(self, *kinds: FactKind) -> bool:
        """Say whether the conflict has a fact of any of these kinds."""
        return any(self._of[kind] for kind in kinds)

    def violation(self, message: str) -> Violation:
        """Make the conflict with this message, and with the rule, components and stations of its facts."""
        model = self._model
        rule = "capacity" if self._full else "station_order" if self.has(*_ORDER_KINDS) else "capability"
        components = {id_ for fact in self._facts for id_ in (fact.component, fact.earlier)}
        stations = self._options(self._able).union(fact.station for fact in self._facts)
        return Violation(
            rule,
            tuple(part.id for part in model.components if part.id in components),
            tuple(station.id for station in model.stations if station.id in stations),
            message,
        )

    def clauses(self) -> Iterator[str]:
        """Yield all the facts as clauses."""
        bound = {id_ for f in self._facts if f.kind is not FactKind.TO_DO for id_ in (f.component, f.earlier)}
        if unbound := [id_ for id_ in components_in(self._facts) if id_ not in bound]:
            yield f"{self._parts(unbound)} {_verb(unbound, 'needs', 'need')} a station"
        yield from self._choices_and_places()
        yield from self.barred()
        for _, component, station, earlier in self._of[FactKind.FOLLOWS_DONE]:
            where = self._stations([station])
            yield f"{self._parts([component])} follows {self._parts([earlier])}, which went on from {where}"
        for later, awaited in _gather((f.component, f.earlier) for f in self._of[FactKind.FOLLOWS]).items():
            yield f"{self._parts([later])} follows {self._parts(awaited)}"

    def barred(self) -> Iterator[str]:
        """Yield the clauses about stations that are closed, or that the line has passed."""
        if self._closed:
            yield f"{self._stations(self._closed)} {_verb(self._closed, 'is', 'are')} closed"
        for fact in self._of[FactKind.LINE_AT]:
            yield f"the line reached {self._stations([fact.station])} with {self._parts([fact.earlier])}"

    def remedies(self) -> Iterator[str]:
        """Yield each change that would lift the conflict."""
        if pinned := [fact.component for fact in self._of[FactKind.PINNED]]:
            yield f"unpin {self._parts(pinned, 'or')}"
        if self._full:
            yield f"raise the capacity of {self._stations(self._full, 'or')}"
        if self._able:
            yield f"let {self._parts(self._able, 'or')} use another station"
        yield from self.unbarring()

    def unbarring(self) -> Iterator[str]:
        """Yield the remedies that make more stations usable for all components."""
        if self._closed:
            yield f"reopen {self._stations(self._closed, 'or')}"
        if self.has(*_ORDER_KINDS):
            yield _FREE_ORDER

    def _choices_and_places(self) -> Iterator[str]:
        """Yield the clauses about the stations that components can use, and how many those hold."""
        parts = self._model.component_by_id
        if self.has(*_ORDER_KINDS, FactKind.TOUCHES, FactKind.HELD):
            lists = _gather((frozenset(parts[id_].stations or ()), id_) for id_ in self._able)
        else:  # only the count matters, so one clause does for all
            lists = {frozenset(self._options(self._able)): self._able} if self._able else {}
        clauses = [
            (options, f"{self._parts(ids)} can only use {self._stations(options, 'or')}")
            for options, ids in lists.items()
        ]
        for station, ids in _gather((f.station, f.component) for f in self._of[FactKind.PINNED]).items():
            pin = f"{self._parts(ids)} {_verb(ids, 'is', 'are')} pinned to {self._stations([station])}"
            clauses.append((frozenset([station]), pin))
        yield from (clause for _, clause in clauses[:-1])
        if clauses and clauses[-1][0] == set(self._full):
            yield f"{clauses[-1][1]}, which {self._holding()}"
            return
        yield from (clause for _, clause in clauses[-1:])
        if self._full:
            yield f"{self._stations(self._full)} {self._holding()}"

    def _holding(self) -> str:
        """Say how many components the full stations hold, and how many places are taken."""
        full = self._full
        capacity = sum(self._model.station_by_id[id_].capacity or 0 for id_ in full)
        taken = capacity - sum(map(self._known.places_left, full))
        holds = _verb(full, f"holds {capacity:,}", f"hold {capacity:,} in all")
        return f"{holds}, with {_places(taken)} taken by completed work" if taken else holds

    def _options(self, components: Iterable[str]) -> set[str]:
        """Gather the stations that any of these components lists."""
        return set().union(*(self._model.component_by_id[id_].stations or () for id_ in components))

    def _parts(self, ids: Iterable[str], conjunction: str = "and") -> str:
        """Name some components in a phrase, in the model's order."""
        parts = self._model.component_by_id
        return listing((parts[id_].label for id_ in sorted(ids, key=self._position.__getitem__)), conjunction)

    def _stations(self, ids: Iterable[str], conjunction: str = "and") -> str:
        """Name some stations in a phrase, in the model's order."""
        ranks = sorted(self._model.station_rank[id_] for id_ in ids)
        return listing((self._model.stations[rank].label for rank in ranks), conjunction)


def _gather(pairs: Iterable[tuple[_Key, str]]) -> dict[_Key, list[str]]:
    """Group ids by their keys."""
    gathered = defaultdict(list)
    for key, id_ in pairs:
        gathered[key].append(id_)
    return gathered
