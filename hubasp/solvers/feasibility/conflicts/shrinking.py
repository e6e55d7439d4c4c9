"""Leaves facts out of a conflict for as long as the rest still conflicts."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from hubasp.solvers.core.run import Run
from hubasp.solvers.feasibility.conflicts.facts import Fact, FactKind, about, components_in

_Item = TypeVar("_Item")

MOST_CONFLICTS = 10
_GRACE_SECONDS = 0.15  # even a run that is over may take this long to say why
_MOST_SECONDS = 5.0


class Inquiry:
    """Looks for a small conflict within a time limit. A subclass says which facts conflict."""

    def __init__(self, run: Run) -> None:
        self._run, self._began = run, run.seconds

    def conflict(self, facts: Sequence[Fact]) -> bool:
        """Say whether these facts are proven not to hold together."""
        raise NotImplementedError

    def shrink(self, facts: list[Fact]) -> list[Fact]:
        """Find a part of the facts that still conflicts. Time permitting, all that it keeps are needed."""
        needed = self._keep_needed(components_in(facts), lambda ids: about(facts, ids))
        kept = about(facts, needed)
        to_do = [fact for fact in kept if fact.kind is FactKind.TO_DO]
        rest = sorted((fact for fact in kept if fact.kind is not FactKind.TO_DO), key=lambda f: f.kind.value)
        return to_do + self._keep_needed(rest, lambda some: to_do + some)

    def _keep_needed(self, items: list[_Item], facts_of: Callable[[list[_Item]], list[Fact]]) -> list[_Item]:
        """Leave out halves, then quarters, and at last single items, wherever the rest still conflicts."""
        stride = len(items)
        while stride:
            start = 0
            while start < len(items) and not self.out_of_time():
                others = items[:start] + items[start + stride :]
                if self.conflict(facts_of(others)):
                    items = others
                else:
                    start += stride
            stride //= 2
        return items

    def out_of_time(self) -> bool:
        """Say whether the explanation must end now."""
        spent = self._run.seconds - self._began
        return (self._run.interrupted() and spent > _GRACE_SECONDS) or spent > _MOST_SECONDS
