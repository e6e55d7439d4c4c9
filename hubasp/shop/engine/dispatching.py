"""First solutions, from priority rules and from the previous schedule."""

from collections.abc import Mapping

import numpy as np

from hubasp.shop.engine.bays import find_bays
from hubasp.shop.engine.encoding import ShopEncoding
from hubasp.shop.engine.graph import Graph
from hubasp.shop.engine.memory import NEVER, NONE, Ints
from hubasp.shop.engine.problem import TaskList, make_solution
from hubasp.shop.types import Shop


def first_solutions(encoding: ShopEncoding, stuck: list[int]) -> list[TaskList]:
    """As before, if there is a previous schedule; by the earliest due date; and by the longest path.

    Two more lists go by deadlines, where a shop needs that. In those, the `stuck` tasks come first.
    """
    problem, graph, tails = encoding.problem, encoding.graph, encoding.tails
    orders, topological = graph.orders, graph.in_precedence_order
    urgency = np.lexsort((-tails, orders, problem.order_release[orders], problem.due[orders])).argsort()
    by_due_date = _sorted(graph, topological, urgency)
    solutions = [_listed(encoding, by_due_date), _listed(encoding, _sorted(graph, topological, -tails))]
    if len(problem.fixed) or len(problem.forward.awaited) or stuck:
        solutions += _by_deadline(encoding, stuck)
    return [_as_before(encoding, by_due_date), *solutions] if len(problem.previous_start) else solutions


def _by_deadline(encoding: ShopEncoding, stuck: list[int]) -> list[TaskList]:
    """Lists by each task's latest start, which a backward pass from the due dates and fixed starts gives.

    One takes whole orders in turn, and one single tasks. Both stay in the previous bays if tasks are frozen.
    """
    problem, graph = encoding.problem, encoding.graph
    due = np.minimum(problem.due[graph.orders] * encoding.tick, NEVER) - graph.durations - graph.waits
    due[stuck] = -NEVER / 2**20
    latest = np.where(graph.fixed == NONE, due, np.minimum(due, graph.fixed)).tolist()
    durations = graph.durations.tolist()
    for earlier, later, lag in reversed(graph.links.tolist()):
        latest[earlier] = min(latest[earlier], latest[later] - lag - durations[earlier])
    of_order = np.full(len(problem.due), np.inf)
    np.minimum.at(of_order, graph.orders, latest)
    by_order = np.lexsort((latest, graph.orders, of_order[graph.orders])).argsort()
    solutions = [
        _listed(encoding, _sorted(graph, graph.in_precedence_order, keys))
        for keys in (by_order, np.array(latest))
    ]
    for solution in solutions if any(task.frozen for task in graph.tasks) else ():
        solution.bays[:] = _numbers(encoding.workload.shop, encoding.workload.shop.previous_bays)
    return solutions


def _numbers(shop: Shop, bays: Mapping[str, str | None]) -> list[int]:
    """The number of each order's bay in `bays`, or NONE."""
    number_of = {bay: number for number, bay in enumerate(shop.bays)}
    return [number_of.get(bays.get(order.id) or "", NONE) for order in shop.orders]


def _sorted(graph: Graph, sequence: Ints, keys: Ints) -> Ints:
    """Sort a list that keeps every link by the keys of its tasks, but put no task before a predecessor."""
    raised = keys.tolist()
    for earlier, later, _ in graph.links.tolist():
        raised[later] = max(raised[later], raised[earlier])
    return sequence[np.argsort(np.array(raised)[sequence], kind="stable")]


def _listed(encoding: ShopEncoding, sequence: Ints) -> TaskList:
    """The solution that has the running tasks first, and then the others as in `sequence`."""
    solution, running = make_solution(encoding.problem), encoding.graph.running
    solution.sequence[:] = [*running, *sequence[~np.isin(sequence, running)]]
    return solution


def _as_before(encoding: ShopEncoding, by_due_date: Ints) -> TaskList:
    """The solution that holds each task at its previous start, in a bay that fits. New orders come last."""
    problem, graph, workload = encoding.problem, encoding.graph, encoding.workload
    starts = problem.previous_start
    is_known = np.isin(graph.orders, graph.orders[starts != NONE])
    solution = _listed(encoding, _sorted(graph, by_due_date, np.where(is_known, starts.clip(0), NEVER)))
    np.maximum(solution.earliest_start, starts, out=solution.earliest_start)

    shop, stays, ends = workload.shop, {}, problem.previous_end * encoding.tick + graph.waits
    for number, order in enumerate(shop.orders if shop.bays else ()):
        tasks = np.arange(graph.order_at[number], graph.order_at[number + 1])
        tasks = tasks[starts[tasks] != NONE]
        finish = int(ends[tasks].max(initial=graph.finished[number]))
        if len(tasks) or finish:
            begin = 0 if order.started else int(starts[tasks].min()) * encoding.tick
            stays[order.id] = workload.start + begin, workload.start + finish
    bays = (find_bays(workload, stays) if stays else None) or shop.previous_bays
    solution.bays[:] = _numbers(shop, bays)
    return solution
