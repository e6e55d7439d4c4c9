"""A conflict of blocking or contact in words."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence

from hubasp.model import Model
from hubasp.model.types import IF_LOCKED
from hubasp.scoring.rules import Violation
from hubasp.solvers.core.ordering import members
from hubasp.solvers.feasibility.conflicts.facts import Fact, FactKind, components_in
from hubasp.solvers.feasibility.conflicts.locks import Group, Lock
from hubasp.solvers.feasibility.conflicts.sentences import joined, to_lift
from hubasp.validation.errors import listing

_MOST_EXPLAINED = 6  # components of a lock, for which it says what blocks each
_MOST_NAMED = 30
_NOT_CONNECTED = "set connected to false"


class OrderStory:
    """Puts conflicts of the order into words. `ids` are the remaining components, by their numbers."""

    def __init__(self, model: Model, completed: Sequence[str], ids: Sequence[str]) -> None:
        self._model, self._done, self._ids = model, frozenset(completed), ids
        self._position = {part.id: number for number, part in enumerate(model.components)}
        shared = Counter(part.label for part in model.components)
        # Parts from CAD often share a name.
        self._label = {p.id: p.id if shared[p.label] > 1 else p.label for p in model.components}

    def of_lock(self, lock: Lock) -> Violation:
        """Say which components lock each other, why, and what would help."""
        ids = self._named(lock.components)
        if len(ids) == 1:
            ways = self._model.component_by_id[ids[0]].usable_approaches.values()
            built = self._done.intersection(id_ for way in ways for id_ in way)
            remedy = to_lift(["take off what blocks one of those directions", "correct its approaches"])
            message = f"Completed work is in the way: {joined(self._held(ids[0], ids))}. {remedy}"
            return self._violation("blocking", [*built, *ids], message)

        message = f"{self._parts(ids, most=_MOST_NAMED)} lock each other, so none of them can go on last"
        if len(ids) <= _MOST_EXPLAINED:
            message += f": {joined(clause for id_ in ids for clause in self._held(id_, ids))}"
        follows = any(not set(ids).isdisjoint(self._model.component_by_id[id_].after) for id_ in ids)
        remedies = ["correct their approaches" + " or their after" * follows]
        if lock.group:
            group, side = self._parts(self._named(lock.group.components)), self._side(lock.group)
            group = "They" if lock.group.components == lock.components else group
            message += f". {group} could go on as one subassembly, from {side}"
            message += ", though that cannot be put together one at a time" * lock.group.is_locked
            remedies.insert(0, "make one component of that subassembly")
        else:
            remedies.insert(0, "make one component of them")
        advice = self._model.metadata.get(IF_LOCKED)  # the CAD reader knows which of its options would help
        return self._violation("blocking", ids, f"{message}. {advice or to_lift(remedies)}")

    def of_piece(self, piece: int) -> Violation:
        """Say that some components touch nothing outside their piece."""
        ids = self._named(piece)
        touch = "touches no other component" if len(ids) == 1 else "touch only each other"
        remedy = to_lift(["add the connection that is missing", _NOT_CONNECTED])
        message = f"{self._parts(ids)} {touch}, but the product must stay in one piece. {remedy}"
        return self._violation("contact", ids, message)

    def of_contact(self, facts: Sequence[Fact]) -> Violation:
        """Say which contacts and blockers together leave no order."""
        but = "" if self._done else " but the first"
        remedy = to_lift(["add a connection", "open another approach", _NOT_CONNECTED])
        message = f"{joined(self.clauses(facts))}. Every component{but} must touch one that is on. {remedy}"
        return self._violation("contact", components_in(facts), message)

    def clauses(self, facts: Sequence[Fact]) -> Iterator[str]:
        """Yield a clause for each fact of contact or blocking, in the model's order."""
        among = frozenset(components_in(facts))
        for fact in sorted(facts, key=lambda fact: self._position.get(fact.component, 0)):
            if fact.kind is FactKind.TOUCHES:
                others = self._parts(self._model.touching[fact.component])
                yield f"{self._label[fact.component]} touches only {others}"
            elif fact.kind is FactKind.HELD:
                yield from self._held(fact.component, among)

    def _held(self, id_: str, among: Collection[str]) -> Iterator[str]:
        """Yield the reasons why a component cannot go on after all those `among` it."""
        parts, name, present = self._model.component_by_id, self._label[id_], self._done.union(among)
        if followers := [other for other in among if id_ in parts[other].after]:
            yield f"{name} must go on before {self._parts(followers)}"
        sides: dict[frozenset[str], list[str]] = {}
        for side, blockers in parts[id_].usable_approaches.items():
            sides.setdefault(present.intersection(blockers), []).append(side)
        if sides and all(sides):
            ways = (f"from {listing(way, most=6)} by {self._parts(by, most=4)}" for by, way in sides.items())
            yield f"{name} is blocked {', '.join(ways)}"

    def _side(self, group: Group) -> str:
        """Name the direction from which a group could go on."""
        number, index = group.approach
        part = self._model.component_by_id[self._ids[number]]
        sides = [side for side, ids in part.usable_approaches.items() if self._done.isdisjoint(ids)]
        return sides[index] if sides else str(part.direction)

    def _named(self, components: int) -> list[str]:
        """List the ids in a set of components, in the model's order."""
        return sorted((self._ids[number] for number in members(components)), key=self._position.__getitem__)

    def _parts(self, ids: Iterable[str], most: int = 12) -> str:
        """Name some components in a phrase, in the model's order."""
        return listing((self._label[id_] for id_ in sorted(ids, key=self._position.__getitem__)), most=most)

    def _violation(self, rule: str, ids: Iterable[str], message: str) -> Violation:
        """Make the conflict, with its components in the model's order."""
        return Violation(rule, tuple(sorted(ids, key=self._position.__getitem__)), (), message)
