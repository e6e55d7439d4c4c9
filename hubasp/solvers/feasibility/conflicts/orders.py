"""Why there is no order: components lock each other, cannot keep in touch, or fit no flow line."""

from collections.abc import Iterator, Sequence
from itertools import islice

from hubasp.model import Model
from hubasp.plans.request import Request
from hubasp.scoring.rules import Violation
from hubasp.solvers.core.ordering import Ordering, make_ordering, members, reach, set_of
from hubasp.solvers.core.problem import Encoding
from hubasp.solvers.core.run import Run
from hubasp.solvers.feasibility.assignment import ImpossibleError, NoFlowError
from hubasp.solvers.feasibility.conflicts.facts import Fact, FactKind, StationFacts, components_in
from hubasp.solvers.feasibility.conflicts.locks import find_locks
from hubasp.solvers.feasibility.conflicts.order_sentences import OrderStory
from hubasp.solvers.feasibility.conflicts.sentences import describe_flow
from hubasp.solvers.feasibility.conflicts.shrinking import MOST_CONFLICTS, Inquiry
from hubasp.solvers.feasibility.order_sat import solve_order


def explain_order(
    model: Model, request: Request, encoding: Encoding, run: Run, proof: ImpossibleError
) -> list[Violation]:
    """Explain why there is no valid order. Each conflict is enough by itself to rule out every plan."""
    ordering, ids = make_ordering(encoding.problem), encoding.component_ids
    story, known = OrderStory(model, request.completed.sequence, ids), StationFacts(model, request)
    inquiry = _OrderInquiry(known, ordering, ids, run)
    if isinstance(proof, NoFlowError):
        facts = inquiry.narrow([f for f in known.facts if f.kind is not FactKind.FOLLOWS], quick=False)
        return [describe_flow(known, facts, story.clauses(facts))]

    conflicts = []
    for lock in islice(find_locks(ordering, encoding.problem.geometry), MOST_CONFLICTS):
        conflicts.append(story.of_lock(lock))
        if inquiry.out_of_time():
            break
    conflicts += [story.of_piece(piece) for piece in islice(_loose_pieces(ordering), MOST_CONFLICTS)]
    if conflicts:
        return conflicts
    to_do = [Fact(FactKind.TO_DO, id_) for id_ in ids]
    return [story.of_contact(inquiry.narrow(to_do, quick=ordering.has_no_order()))]


def _loose_pieces(ordering: Ordering) -> Iterator[int]:
    """Yield the pieces that no contact joins to the completed work or, without any, to the largest piece."""
    left = ordering.components & ~reach(ordering.touching, ordering.components & ~ordering.loose)
    pieces = []
    while left:
        pieces.append(reach(ordering.touching, left & -left))
        left ^= pieces[-1]
    yield from sorted(pieces, key=int.bit_count)[: None if ordering.has_base else -1]


class _OrderInquiry(Inquiry):
    def __init__(self, known: StationFacts, ordering: Ordering, ids: Sequence[str], run: Run) -> None:
        super().__init__(run)
        self._known, self._ordering, self._ids, self._quick = known, ordering, ids, False
        self._number = {id_: number for number, id_ in enumerate(ids)}

    def narrow(self, facts: list[Fact], *, quick: bool) -> list[Fact]:
        """Add the facts of the order, and keep those that the conflict needs. `quick` leaves out CP-SAT."""
        self._quick = quick
        of_order = [Fact(kind, id_) for kind in (FactKind.TOUCHES, FactKind.HELD) for id_ in self._ids]
        facts = self.shrink(facts + of_order)
        loose = self._of(facts).loose
        return [f for f in facts if f.kind is not FactKind.TOUCHES or loose >> self._number[f.component] & 1]

    def conflict(self, facts: Sequence[Fact]) -> bool:
        """Say whether the facts are proven to leave no valid order."""
        ordering = self._of(facts)
        if not ordering.components or ordering.has_no_order():
            return bool(ordering.components)
        if self._quick:
            return False
        line = None
        if any(fact.kind not in (FactKind.TO_DO, FactKind.TOUCHES, FactKind.HELD) for fact in facts):
            line = self._known.assignment(facts)
            if not line.usable.any(axis=1).all():
                return True
        try:
            solve_order(ordering, [self._number[id_] for id_ in components_in(facts)], line, self.out_of_time)
        except ImpossibleError:
            return True
        return False

    def _of(self, facts: Sequence[Fact]) -> Ordering:
        """Keep only the rules of the order that these facts state."""
        to_do, held, touches = (
            set_of(self._number[fact.component] for fact in facts if fact.kind is kind)
            for kind in (FactKind.TO_DO, FactKind.HELD, FactKind.TOUCHES)
        )
        ordering = self._ordering.within(to_do)
        for component in members(to_do & ~held):
            ordering.ways[component] = [0]
        return ordering._replace(loose=ordering.loose & touches)
