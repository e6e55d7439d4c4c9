"""Bays for orders whose times are settled, so that as many as possible stay where they were."""

from collections.abc import Mapping

from hubasp.shop.checker.timetable import Span
from hubasp.shop.engine import tuning
from hubasp.shop.workload import Workload


def keep_bays(workload: Workload, stays: Mapping[str, Span]) -> dict[str, str] | None:
    """Give each order in turn its previous bay if that is free, or else one that no order beside it wants.

    None if an order finds no bay.
    """
    shop = workload.shop
    wish = dict(shop.previous_bays)
    wish |= {order.id: bays[0] for order in shop.orders if len(bays := workload.bays_of(order)) == 1}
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
    """Bays for the stays, or None if none are found.

    Where orders may use only some bays, `keep_bays` can fail though there is a way. Then CP-SAT looks.
    """
    if (kept := keep_bays(workload, stays)) is not None:
        return kept
    options = {id_: workload.bays_of(workload.shop.order_by_id[id_]) for id_ in stays}
    overlaps = [
        [id_ for id_, (b, e) in stays.items() if b <= time < e] for time in {b for b, _ in stays.values()}
    ]
    if sum(map(len, options.values())) > tuning.MOST_BAY_CHOICES or max(map(len, overlaps)) > len(
        workload.shop.bays
    ):
        return None
    from ortools.sat.python import cp_model

    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    takes = {(id_, bay): model.new_bool_var("") for id_, bays in options.items() for bay in bays}
    for id_, bays in options.items():
        model.add_exactly_one(takes[id_, bay] for bay in bays)
    for overlapping in sorted(overlaps):
        for bay in workload.shop.bays:
            model.add_at_most_one(takes[id_, bay] for id_ in overlapping if (id_, bay) in takes)
    solver.parameters.num_workers, solver.parameters.max_deterministic_time = 1, 0.5
    solver.parameters.catch_sigint_signal = False
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None
    return {id_: bay for (id_, bay), taken in takes.items() if solver.value(taken)}
