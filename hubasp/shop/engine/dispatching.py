"""First solutions, from priority rules and from the previous schedule."""

import numpy as np

from hubasp.shop.engine.bays import find_bays
from hubasp.shop.engine.encoding import Encoding, order_records
from hubasp.shop.engine.problem import (
    FINISH,
    NEVER,
    NONE,
    ORDER,
    TAIL,
    Ints,
    Solution,
    make_solution,
)


def first_solutions(encoding: Encoding) -> list[Solution]:
    problem, tails = encoding.problem, encoding.tails
    orders = problem.forward.tasks[:, ORDER]
    by_due_date = np.lexsort((-tails, orders, problem.order_release[orders], problem.due[orders]))
    solutions = [_listed(encoding, by_due_date), _listed(encoding, np.argsort(-tails, kind="stable"))]
    return [_as_before(encoding, by_due_date), *solutions] if len(problem.previous) else solutions


def _listed(encoding: Encoding, sequence: Ints) -> Solution:
    solution, running = make_solution(encoding.problem), encoding.graph.running
    solution.sequence[:] = [*running, *sequence[~np.isin(sequence, running)]]
    return solution


def _as_before(encoding: Encoding, by_due_date: Ints) -> Solution:
    """Each task is held at its previous start. New orders come last."""
    problem, network = encoding.problem, encoding.problem.forward
    starts, orders = problem.previous[:, 0], network.tasks[:, ORDER]
    known = np.isin(orders, orders[starts != NONE])
    keys = np.where(known, np.maximum(starts, 0), NEVER).tolist()
    for earlier, later, _ in encoding.graph.links[np.argsort(encoding.graph.links[:, 1])].tolist():
        keys[later] = max(keys[later], keys[earlier])
    solution = _listed(encoding, by_due_date[np.argsort(np.array(keys)[by_due_date], kind="stable")])
    np.maximum(solution.floor, starts, out=solution.floor)

    shop, stays = encoding.workload.shop, {}
    for number, order in enumerate(shop.orders if shop.bays else ()):
        own = np.flatnonzero(starts[network.order_at[number] : network.order_at[number + 1]] != NONE)
        own += network.order_at[number]
        finish = (problem.previous[own, 1] + network.tasks[own, TAIL]).max(
            initial=order_records(network, network.empty)[number, FINISH]
        )
        if len(own) or finish:
            begin, zero = 0 if order.started else starts[own].min(), encoding.workload.start
            stays[order.id] = zero + int(begin) * encoding.tick, zero + int(finish) * encoding.tick
    bays = (find_bays(encoding.workload, stays) if stays else None) or shop.previous_bays
    number_of = {bay: number for number, bay in enumerate(shop.bays)}
    solution.bays[:] = [number_of.get(bays.get(order.id) or "", NONE) for order in shop.orders]
    return solution
