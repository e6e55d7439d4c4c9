"""Quick arguments point at a conflict; leaving facts out then makes it as small as it can be."""

from collections.abc import Iterator, Sequence

import numpy as np

from hubasp.model import Model
from hubasp.plans.request import Request
from hubasp.scoring.rules import Violation
from hubasp.solvers.core.run import Run
from hubasp.solvers.feasibility.assignment import ImpossibleError, Narrowing, find_hall_violator
from hubasp.solvers.feasibility.assignment_sat import solve_assignment
from hubasp.solvers.feasibility.conflicts.facts import Fact, FactKind, StationFacts, about, components_in
from hubasp.solvers.feasibility.conflicts.sentences import describe, describe_shortage
from hubasp.solvers.feasibility.conflicts.shrinking import MOST_CONFLICTS, Inquiry
from hubasp.solvers.rules.station_order import propagate

_LARGEST_WORTH_SHRINKING = 60  # components; a quick argument leaves little to spare, and nobody reads more


def explain_conflicts(model: Model, request: Request, run: Run) -> list[Violation]:
    """Explain why there are no valid stations. Each conflict is enough by itself to rule out every plan."""
    return _StationInquiry(StationFacts(model, request), run).explain()


class _StationInquiry(Inquiry):
    def __init__(self, known: StationFacts, run: Run) -> None:
        super().__init__(run)
        self._known = known
        self._ids, self._assignment = components_in(known.facts), known.assignment(known.facts)

    def explain(self) -> list[Violation]:
        """Describe the components that have no station at all, or else the shortest conflict found."""
        known, usable = self._known, self._assignment.usable
        shortage = self._shortage()
        stranded = np.flatnonzero(~usable.any(axis=1)).tolist()[:MOST_CONFLICTS]
        if stranded and usable.any():
            unordered = [fact for fact in known.facts if fact.kind is not FactKind.FOLLOWS]
            return [describe(known, self.shrink(about(unordered, [self._ids[row]]))) for row in stranded]

        suspects = [
            facts if len(components_in(facts)) > _LARGEST_WORTH_SHRINKING else self.shrink(facts)
            for facts in self._suspects(has_answer=bool(shortage))
        ]
        if shortage and (not usable.any() or all(len(shortage) <= len(facts) for facts in suspects)):
            return [describe_shortage(known, shortage)]
        return [describe(known, min(suspects, key=len) if suspects else self.shrink(known.facts))]

    def _shortage(self) -> list[Fact]:
        """List the facts that leave fewer places than components, if they do."""
        known, rank = self._known, self._known.model.station_rank
        facts = [fact for fact in known.facts if fact.kind is FactKind.TO_DO or not fact.component]
        line = max((rank[fact.station] for fact in facts if fact.kind is FactKind.LINE_AT), default=0)
        facts = [fact for fact in facts if fact.component or rank[fact.station] >= line]
        assignment = known.assignment(facts)
        return facts if assignment.capacity[assignment.usable[0]].sum() < len(self._ids) else []

    def _suspects(self, has_answer: bool) -> Iterator[list[Fact]]:
        """Yield the conflicts that propagation and matching find."""
        assignment = self._assignment
        if has_answer and self.out_of_time():
            return
        narrowing = Narrowing(*propagate(assignment.usable, assignment.arcs))
        cornered = np.flatnonzero(~narrowing.usable.any(axis=1)).tolist()
        if cornered:
            has_answer = True
            nearest = min(cornered[:50], key=lambda row: len(narrowing.reasons([row])))
            yield self._facts_behind([nearest], narrowing)
        if has_answer and self.out_of_time():
            return
        if violator := find_hall_violator(assignment.usable, assignment.capacity):
            has_answer = True
            yield self._facts_behind(violator, None)
        if cornered or (narrowing.usable == assignment.usable).all() or (has_answer and self.out_of_time()):
            return
        if violator := find_hall_violator(narrowing.usable, assignment.capacity):
            yield self._facts_behind(violator, narrowing)

    def _facts_behind(self, rows: list[int], narrowing: Narrowing | None) -> list[Fact]:
        """Gather the facts that limit the stations of these components."""
        ids, rank = self._ids, self._known.model.station_rank
        arcs = narrowing.reasons(rows) if narrowing else set()
        links = {(ids[earlier], ids[later]) for earlier, later in arcs}
        facts = about(self._known.facts, {ids[row] for row in rows}.union(*links))
        facts = [f for f in facts if f.kind is not FactKind.FOLLOWS or (f.earlier, f.component) in links]
        # A station matters if they overfill it, or if they could use it were it not shut or full.
        crowded = (narrowing or self._assignment).usable[rows].any(axis=0)
        wanted = self._known.assignment([fact for fact in facts if fact.component]).usable.any(axis=0)
        matters = np.asarray(crowded | (wanted & ~self._assignment.usable.any(axis=0)))
        of_stations = FactKind.HOLDS, FactKind.CLOSED
        return [f for f in facts if f.kind not in of_stations or matters[rank[f.station]]]

    def conflict(self, facts: Sequence[Fact]) -> bool:
        """Say whether the facts are proven to leave no valid stations."""
        assignment = self._known.assignment(facts)
        usable = propagate(assignment.usable, assignment.arcs)[0]
        if not usable.any(axis=1).all():
            return True
        if (usable.sum(axis=0) <= assignment.capacity).all():
            return False
        try:
            solve_assignment(assignment._replace(usable=usable), self.out_of_time)
        except ImpossibleError:
            return True
        return False
