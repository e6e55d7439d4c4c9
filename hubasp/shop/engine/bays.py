"""Bays for orders whose times are settled, so that as many as possible stay where they were."""

from collections.abc import Mapping

from hubasp.shop.checker.timetable import Span
from hubasp.shop.workload import Workload

_MOST_CHOICES = 20_000  # for CP-SAT


def keep_bays(workload: Workload, stays: Mapping[str, Span]) -> dict[str, str] | None:
    """Order by order: its previous bay if that is free, or else one that none beside it wants."""
    shop = workload.shop
    wish = dict(shop.previous_bays)
    wish |= {order.id: own[0] for order in shop.orders if len(own := workload.bays_of(order)) == 1}
    free_at, chosen = dict.fromkeys(shop.bays, workload.start), {}
    in_turn = sorted(stays, key=lambda id_: (stays[id_][0], not shop.order_by_id[id_].started, stays[id_][1]))
    for place, id_ in enumerate(in_turn):
        begin, end = stays[id_]
        free = [bay for bay in workload.bays_of(shop.order_by_id[id_]) if free_at[bay] <= begin]
        if not free:
            return None
        if wish.get(id_) in free:
            bay = str(wish[id_])
        else:
            wanted = {wish.get(other) for other in in_turn[place + 1 :] if stays[other][0] < end}
            bay = min(free, key=lambda bay: (bay in wanted, -free_at[bay]))
        chosen[id_], free_at[bay] = bay, end
    return chosen


def find_bays(workload: Workload, stays: Mapping[str, Span]) -> dict[str, str] | None:
    """Where orders may use only some bays, that rule can fail though there is a way. Then CP-SAT looks."""
    if (kept := keep_bays(workload, stays)) is not None:
        return kept
    options = {id_: workload.bays_of(workload.shop.order_by_id[id_]) for id_ in stays}
    crowds = [
        [id_ for id_, (b, e) in stays.items() if b <= time < e] for time in {b for b, _ in stays.values()}
    ]
    if sum(map(len, options.values())) > _MOST_CHOICES or max(map(len, crowds)) > len(workload.shop.bays):
        return None
    from ortools.sat.python import cp_model

    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    takes = {(id_, bay): model.new_bool_var("") for id_, own in options.items() for bay in own}
    for id_, own in options.items():
        model.add_exactly_one(takes[id_, bay] for bay in own)
    for crowd in sorted(crowds):
        for bay in workload.shop.bays:
            model.add_at_most_one(takes[id_, bay] for id_ in crowd if (id_, bay) in takes)
    solver.parameters.num_workers, solver.parameters.max_deterministic_time = 1, 0.5
    solver.parameters.catch_sigint_signal = False
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None
    return {id_: bay for (id_, bay), taken in takes.items() if solver.value(taken)}
