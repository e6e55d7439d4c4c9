"""From a shop to the arrays of a problem, and from a generated schedule back to a timetable."""

from collections import Counter
from copy import copy
from functools import cache, cached_property

import numpy as np

from hubasp.shop.availability import Availability
from hubasp.shop.checker.objectives import ALL_OBJECTIVES, ranked_objectives
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.engine import tuning
from hubasp.shop.engine.features import features_of
from hubasp.shop.engine.graph import Graph
from hubasp.shop.engine.members import Members
from hubasp.shop.engine.memory import (
    NEVER,
    NONE,
    Ints,
    Records,
    empty_memory,
    make_records,
    part_ends,
    parts_of,
)
from hubasp.shop.engine.objectives import SCORERS
from hubasp.shop.engine.packing import Packing
from hubasp.shop.engine.problem import SLIP, Network, ShopProblem, State, TaskData
from hubasp.shop.types import unix
from hubasp.shop.workload import Workload

_EQUAL_SECONDS = 1e-4  # far below the sixth decimal of an hour


class ShopEncoding:
    """The horizon is the end of `availability`, or a little sooner. A tick is as long as the data allows."""

    def __init__(
        self, workload: Workload, graph: Graph, objectives: tuple[str, ...], availability: Availability
    ) -> None:
        self.workload, self.graph, self.availability = workload, graph, availability
        facts = Timetable.of_overtime(workload)
        self.packing = Packing(facts, graph.tasks, availability)
        self.members = Members(facts, graph.tasks, availability)
        shop, start, horizon = workload.shop, workload.start, availability.end - workload.start
        uses_previous = any(ALL_OBJECTIVES[name].needs_previous for name in objectives)
        previous = self._previous_spans() if uses_previous else np.zeros((2, 0), np.int64)
        order_release = np.array([workload.release_of(order) - start for order in shop.orders], np.int64)
        # A segment begins at each release too, so that a task need not walk there from the start.
        changes = np.append(self.packing.changes, self.members.changes) - start
        begins = np.unique(np.concatenate([[0], changes, graph.release]))
        times = [graph.durations, graph.waits, graph.links[:, 2], graph.release, graph.finished]
        times += [graph.fixed.clip(0), previous[previous > 0], order_release, begins[begins < horizon]]
        self.tick = tick = min(int(np.gcd.reduce(np.concatenate(times))) or 1, horizon)
        self.horizon = horizon // tick

        forward, backward, ends = self._networks(begins[begins < self.horizon * tick])
        due = np.array([unix(order.due) - start if order.due else np.inf for order in shop.orders], float)
        problem = ShopProblem(
            forward=forward,
            backward=backward,
            part_ends=ends,
            horizon=self.horizon,
            gaps=(availability.in_gap.times.reshape(-1, 2) - start) // tick,
            running=len(graph.running),
            release=graph.release // tick,
            previous_start=previous[0] // tick,
            previous_end=previous[1] // tick,
            fixed=np.flatnonzero(graph.fixed != NONE).astype(np.int64),
            due=due / tick,
            order_release=order_release // tick,
            weight=np.array([order.weight for order in shop.orders], float),
            objectives=np.zeros(0, np.int64),
            leading=NONE,
            tolerance=_EQUAL_SECONDS / tick,
        )
        self._objectives = [
            name for name in ranked_objectives(workload, objectives) if SCORERS[name].can_differ(problem)
        ]
        numbers = [*map([*ALL_OBJECTIVES].index, self._objectives)]
        leading = next((number for number in numbers if number != SLIP), NONE)
        self.problem = problem._replace(objectives=np.array(numbers, np.int64), leading=leading)

    @cached_property
    def features(self) -> set[str]:
        """What a proof or a bound has to handle for this problem."""
        return features_of(self.workload, self._objectives)

    @cached_property
    def tails(self) -> Ints:
        """The longest path from each task's start to the finish of an order, without calendars."""
        graph = self.graph
        durations, tails = graph.durations.tolist(), (graph.durations + graph.waits).tolist()
        for earlier, later, lag in reversed(graph.links.tolist()):
            tails[earlier] = max(tails[earlier], durations[earlier] + lag + tails[later])
        return np.array(tails, np.int64) // self.tick

    def decode(self, state: State) -> Timetable:
        """The times, the bays and the stints of a schedule that was generated with a log."""
        shop, start = self.workload.shop, self.workload.start
        starts, ends = ((start + times * self.tick).tolist() for times in (state.start, state.end))
        spans = dict(zip(self.graph.tasks, zip(starts, ends, strict=True), strict=True))
        bays = {}
        for order, bay in zip(shop.orders, state.orders["bay"], strict=True):
            if bay != NONE or len(self.workload.bays_of(order)) == 1:
                bays[order.id] = self.workload.bays_of(order)[0] if bay == NONE else shop.bays[bay]
        stints = self.members.stints(state, Timetable(self.workload, spans, bays), self.tick)
        return Timetable(self.workload, spans, bays, stints)

    def _previous_spans(self) -> Ints:
        """Two rows: where each task started, and where it would end from there today. Empty if none did.

        A time that is past counts as the start: that changes every schedule's drift by the same amount.
        """
        start, end = self.workload.start, self.availability.end
        spans = np.full((len(self.graph.tasks), 2), NONE, np.int64)
        for number, task in enumerate(self.graph.tasks):
            if task.previous_start is not None and not task.running:
                held = min(max(task.previous_start, start), end)
                span = self.availability.earliest(task, held)
                spans[number] = held - start, (span[1] if span else end) - start
        return (spans if (spans != NONE).any() else spans[:0]).T.copy()

    def _networks(self, begins: Ints) -> tuple[Network, Network, Ints]:
        """The network forward, its mirror, and the ends of the parts of their memory.

        `begins` are the seconds at which the segments of the empty shop begin.
        """
        graph, packing, shop = self.graph, self.packing, self.workload.shop
        instants = self.workload.start + begins
        free, whole = (
            np.hstack([packing.rows(counts, instants), members])
            for counts, members in zip(
                (packing.left, packing.capacity), self.members.rows(instants), strict=True
            )
        )
        steady = whole[:-1, : len(packing.guards) + 1]  # the next word numbers the members who are present
        tasks, options = self._tasks(never_closed=(steady == steady[0]).all()), self._bay_options()
        users, stretches = (
            len(tasks) * int(packing.per_order.any()),
            tasks["full_stretch"].max(initial=NONE) + 1,
        )
        ends = part_ends(len(shop.orders), len(shop.bays), users, stretches)

        def network(tasks: Records[TaskData], links: Ints, edges: Ints, step: int) -> Network:
            """`step` is 1 to take the rows of capacity forward, and -1 to take them backward."""
            earlier, later, lags = links[np.argsort(links[:, 1], kind="stable")].T
            empty = self._empty_shop(ends, edges, free, step)
            pairs = np.unique(graph.orders[links[:, 1]] * len(shop.orders) + graph.orders[links[:, 0]])
            waiting, awaited = np.divmod(pairs[pairs % (len(shop.orders) + 1) != 0], len(shop.orders))
            return Network(
                tasks=tasks,
                pred_at=np.searchsorted(later, np.arange(len(tasks) + 1)).astype(np.int64),
                preds=earlier.copy(),
                lags=lags // self.tick,
                awaited_at=np.searchsorted(waiting, np.arange(len(shop.orders) + 1)).astype(np.int64),
                awaited=awaited,
                is_mirrored=step < 0,
                has_special=bool(tasks["unattended"].any() or self.members.ids),
                crew=self.members.crew(len(packing.guards), self.tick, self.horizon if step < 0 else None),
                words=free.shape[1],
                needs=packing.needs,
                guards=packing.guards,
                shared=packing.shared,
                per_order=packing.per_order,
                order_at=graph.order_at,
                option_at=np.cumsum([0, *map(len, options)], dtype=np.int64),
                options=np.array([bay for bays in options for bay in bays], np.int64),
                empty=empty,
                calendar=empty if (free == whole).all() else self._empty_shop(ends, edges, whole, step),
                begins=edges,
                profile_at=int(ends[-1]),
            )

        edges, mirrored = np.append(begins // self.tick, self.horizon), copy(tasks)
        mirrored["lead"][:], mirrored["tail"][:] = tasks["tail"], 0
        forward = network(tasks, graph.links, edges, 1)
        for memory in (forward.empty, forward.calendar):
            self._settle_started_orders(forward, memory, ends, options)
        return forward, network(mirrored, graph.links[:, [1, 0, 2]], self.horizon - edges[::-1], -1), ends

    def _tasks(self, never_closed: bool) -> Records[TaskData]:
        """The records of the tasks. Where nothing is ever closed, no task has to look for a pause."""
        graph, packing, members = self.graph, self.packing, self.members
        tasks = make_records(TaskData, len(graph.tasks))
        tasks["duration"][:], tasks["tail"][:] = graph.durations // self.tick, graph.waits // self.tick
        tasks["order"][:] = graph.orders
        tasks["running"][graph.running] = 1
        tasks["per_order"][:] = (packing.needs & packing.per_order).any(axis=1)
        tasks["unbroken"][:] = never_closed or [task.unbroken or task.unattended for task in graph.tasks]
        tasks["unattended"][:] = [task.unattended and not task.goes_on for task in graph.tasks]
        tasks["first_need"][:] = [*map(members.first_need.__getitem__, members.needs)]
        tasks["last_need"][:] = tasks["first_need"] + [*map(len, members.needs)]
        tasks["fixed"][:] = graph.fixed // self.tick
        work = [
            *zip(
                packing.holdings,
                ((t.duration, t.unbroken, t.unattended, t.goes_on) for t in graph.tasks),
                members.needs,
                strict=True,
            )
        ]
        common = (kind for kind, count in Counter(work).items() if count >= tuning.MANY_ALIKE)
        place = {kind: number for number, kind in enumerate(common)}
        tasks["full_stretch"][:] = [place.get(kind, NONE) for kind in work]
        return tasks

    def _empty_shop(self, ends: Ints, edges: Ints, rows: Ints, step: int) -> Ints:
        """The memory with no task placed. Past the horizon all is open, so that every task finds a place."""
        memory = empty_memory(
            ends[-1], np.append(edges, NEVER), np.vstack([rows[:-1][::step], rows[[-1, -1]]])
        )
        _, orders, bays, *_ = parts_of(memory, ends)
        orders["tasks_left"], orders["bay"], bays["occupant"] = np.diff(self.graph.order_at), NONE, NONE
        return memory

    def _bay_options(self) -> list[list[int]]:
        """The numbers of each order's bays. Those that other orders want the least come first."""
        shop, wanted = self.workload.shop, Counter[str]()
        for bays, count in Counter(map(self.workload.bays_of, shop.orders)).items():
            wanted.update({bay: count * len(shop.bays) ** 2 // len(bays) for bay in bays})
        number = {bay: index for index, bay in enumerate(shop.bays)}
        ranked = cache(
            lambda bays: [number[bay] for bay in sorted(bays, key=lambda b: (wanted[b], number[b]))]
        )
        return [ranked(self.workload.bays_of(order)) for order in shop.orders]

    def _settle_started_orders(
        self, network: Network, memory: Ints, ends: Ints, options: list[list[int]]
    ) -> None:
        """Enter the work that is done, and put each started order that is not finished into its bay."""
        _, orders, bays, *_ = parts_of(memory, ends)
        orders["finish"] = self.graph.finished // self.tick
        for number, (order, record) in enumerate(zip(self.workload.shop.orders, orders, strict=True)):
            if order.started and options[number] and (record.tasks_left or record.finish):
                record.bay = options[number][0]
                record.is_admitted = network.awaited_at[number] == network.awaited_at[number + 1]
                bays[record.bay] = number if record.tasks_left else NONE, record.finish
