"""From a shop to the arrays of a problem, and from a generated schedule back to a timetable."""

from collections import Counter
from functools import cache, cached_property

import numpy as np

import hubasp.shop.engine.problem as layout
from hubasp.calendars.step_function import change_times
from hubasp.shop.availability import Availability
from hubasp.shop.checker.timetable import Pool, Timetable
from hubasp.shop.engine.graph import Graph
from hubasp.shop.engine.packing import Packing
from hubasp.shop.engine.problem import NEVER, NONE, Ints, Network, Problem, State
from hubasp.shop.types import OBJECTIVES, unix
from hubasp.shop.workload import Workload

_EQUAL_SECONDS = 1e-4  # far below the sixth decimal of an hour
_MANY_ALIKE = 16


class Encoding:
    """The horizon is the end of `availability`, or a little sooner."""

    def __init__(
        self, workload: Workload, graph: Graph, objectives: tuple[str, ...], availability: Availability
    ) -> None:
        self.workload, self.graph, self.availability = workload, graph, availability
        shop, start, tasks = workload.shop, workload.start, graph.tasks
        horizon, held = availability.end - start, Timetable.of_overtime(workload).load
        # What a running task that may not pause holds is taken off beforehand. If that is a `per_order`
        # resource, its order gets a place in the profile for it.
        apart = {order for _, order in held}
        pooled = cache(
            lambda needs, order: tuple(
                ((id_, order if (id_, order) in held else None), n) for id_, n in needs
            )
        )
        self.needs: list[tuple[tuple[Pool, int], ...]] = [
            pooled(task.needs, task.order.id if task.order.id in apart else None)
            if task.duration and not task.goes_on
            else ()
            for task in tasks
        ]
        demand, largest = Counter[Pool](), Counter[Pool]()
        for needs, tasks_alike in Counter(self.needs).items():
            for id_, count in needs:
                demand[id_], largest[id_] = demand[id_] + count * tasks_alike, max(largest[id_], count)
        self.capacity = {pool: availability.capacity[pool[0]] for pool in sorted(demand, key=lambda p: p[0])}
        self.left = {
            pool: own.less(held[pool]) if pool in held else own for pool, own in self.capacity.items()
        }

        durations, waits = np.array([(task.duration, task.wait) for task in tasks], np.int64).reshape(-1, 2).T
        previous = self._previous_spans() if "drift" in objectives else np.zeros((0, 2), np.int64)
        order_release = np.array([workload.release_of(order) - start for order in shop.orders], np.int64)
        finished = finished_work(workload)
        # A segment begins at each release too, so that a task need not walk there from the start.
        changes = change_times(
            [availability.working, availability.in_gap, *self.capacity.values(), *held.values()]
        )
        changes -= start
        begins = np.unique(np.concatenate([[0], changes, graph.release]))
        begins = begins[begins < horizon]
        times = [
            durations,
            waits,
            previous[previous > 0],
            order_release,
            finished[finished > 0],
            graph.release,
            begins,
        ]
        self.tick = tick = min(int(np.gcd.reduce(np.concatenate(times))) or 1, horizon)
        self.horizon = horizon // tick

        # More than all tasks need together is as good as no limit, and takes fewer bits.
        peaks = {id_: int(own.values.max(initial=largest[id_])) for id_, own in self.capacity.items()}
        self._packing = Packing({id_: min(peak, demand[id_]) for id_, peak in peaks.items()})
        self._own = {pool for pool in demand if shop.resource_by_id[pool[0]].per_order and not pool[1]}
        forward = self._forward(durations // tick, waits // tick, begins // tick, finished // tick)
        due = np.array([unix(order.due) - start if order.due else np.inf for order in shop.orders], float)
        weight = np.array([order.weight for order in shop.orders], float)
        varies = {
            "tardiness": (np.isfinite(due) & (weight > 0)).any(),
            "flow_time": weight.any(),
            "drift": len(previous),
        }
        self.problem = Problem(
            forward=forward,
            backward=self._mirror(forward),
            horizon=self.horizon,
            gaps=(availability.in_gap.times.reshape(-1, 2) - start) // tick,
            running=len(graph.running),
            release=graph.release // tick,
            previous=previous // tick,
            due=due / tick,
            order_release=order_release // tick,
            weight=weight,
            objectives=np.array(
                [OBJECTIVES.index(name) for name in objectives if varies.get(name, True)], np.int64
            ),
            tolerance=_EQUAL_SECONDS / tick,
        )

    @cached_property
    def tails(self) -> Ints:
        """The longest path from each task's start to its order's finish, without calendars."""
        network, tasks = self.problem.backward, self.problem.forward.tasks
        durations, tails = tasks[:, layout.DURATION].tolist(), tasks[:, layout.TAIL].tolist()
        link_at, successors, lags = network.pred_at.tolist(), network.preds.tolist(), network.lags.tolist()
        for task in reversed(range(len(tails))):
            for link in range(link_at[task], link_at[task + 1]):
                tails[task] = max(tails[task], lags[link] + tails[successors[link]])
            tails[task] += durations[task]
        return np.array(tails, np.int64)

    def decode(self, state: State) -> Timetable:
        shop, start = self.workload.shop, self.workload.start
        starts, ends = ((start + times * self.tick).tolist() for times in (state.start, state.end))
        spans = dict(zip(self.graph.tasks, zip(starts, ends, strict=True), strict=True))
        bays = {}
        for order, bay in zip(
            shop.orders, order_records(self.problem.forward, state.memory)[:, layout.BAY], strict=True
        ):
            if bay != NONE or len(self.workload.bays_of(order)) == 1:
                bays[order.id] = self.workload.bays_of(order)[0] if bay == NONE else shop.bays[bay]
        return Timetable(self.workload, spans, bays)

    def _previous_spans(self) -> Ints:
        """Where each task was, with the end that it would have there today. No rows if none has a place.

        A time that is past counts as the start: that changes every schedule's drift by the same amount.
        """
        start, end = self.workload.start, self.availability.end
        spans = np.full((len(self.graph.tasks), 2), NONE, np.int64)
        for number, task in enumerate(self.graph.tasks):
            if task.previous_start is not None and not task.running:
                held = min(max(task.previous_start, start), end)
                span = self.availability.earliest(task, held)
                spans[number] = held - start, (span[1] if span else end) - start
        return spans if (spans != NONE).any() else spans[:0]

    def _forward(self, durations: Ints, waits: Ints, begins: Ints, finished: Ints) -> Network:
        graph, packing, shop = self.graph, self._packing, self.workload.shop
        tasks = np.zeros((len(graph.tasks), layout.TAIL + 1), np.int64)
        tasks[:, layout.DURATION], tasks[:, layout.TAIL] = durations, waits
        tasks[:, layout.ORDER] = np.repeat(np.arange(len(shop.orders)), np.diff(graph.order_at))
        tasks[graph.running, layout.RUNNING] = 1
        packed = cache(packing.needs)
        needs = np.array([*map(packed, self.needs)], np.int64)
        needs, own = needs.reshape(-1, len(packing.guards)), packing.mask(self._own)
        needs[[task.goes_on for task in graph.tasks]] = 0  # not even that the plant works
        tasks[:, layout.PER_ORDER] = (needs & own).any(axis=1)

        instants = self.workload.start + begins * self.tick
        working = self.availability.working.at(instants)
        free, whole = (
            packing.capacities(working, ((pool, count.at(instants)) for pool, count in counts.items()))
            for counts in (self.left, self.capacity)
        )
        never_closed = (whole == whole[0]).all()  # then no task has to look for a pause
        tasks[:, layout.UNBROKEN] = never_closed or [task.unbroken for task in graph.tasks]

        options = self._bay_options()
        bays_at = layout.ORDERS_AT + len(shop.orders) * layout.ORDER_SIZE
        users_at = bays_at + len(shop.bays) * layout.BAY_SIZE
        profile_at = users_at + len(tasks) * bool(self._own)
        work = [
            (own, task.duration, task.unbroken, task.goes_on)
            for task, own in zip(graph.tasks, self.needs, strict=True)
        ]
        common = [own for own, count in Counter(work).items() if count >= _MANY_ALIKE]
        place = {own: profile_at + number * layout.FULL_SIZE for number, own in enumerate(common)}
        tasks[:, layout.KNOWN_FULL] = [place.get(own, 0) for own in work]
        profile_at += len(common) * layout.FULL_SIZE
        network = Network(
            tasks,
            *_by_later(graph.links, len(tasks), self.tick),
            needs,
            packing.guards,
            packing.mask(self.capacity.keys() - self._own),
            own,
            graph.order_at,
            np.cumsum([0, *map(len, options)], dtype=np.int64),
            np.array([bay for own in options for bay in own], np.int64),
            *self._memories(profile_at, begins, free, whole),
            bays_at,
            users_at,
            profile_at,
        )
        self._settle_started_orders(network, finished, options)
        return network

    def _mirror(self, forward: Network) -> Network:
        tasks = forward.tasks.copy()
        tasks[:, [layout.LEAD, layout.TAIL]] = tasks[:, [layout.TAIL, layout.LEAD]]
        pred_at, preds, lags = _by_later(self.graph.links[:, [1, 0, 2]], len(tasks), self.tick)
        free, whole = (
            segments(forward, own)[-3::-1, layout.FREE :] for own in (forward.empty, forward.calendar)
        )
        empty, calendar, begins = self._memories(
            forward.profile_at, self.horizon - forward.begins[:0:-1], free, whole
        )
        return forward._replace(
            tasks=tasks,
            pred_at=pred_at,
            preds=preds,
            lags=lags,
            empty=empty,
            calendar=calendar,
            begins=begins,
        )

    def _memories(self, profile_at: int, begins: Ints, free: Ints, whole: Ints) -> tuple[Ints, Ints, Ints]:
        empty, edges = self._empty_shop(profile_at, begins, free)
        return (
            empty,
            empty if (free == whole).all() else self._empty_shop(profile_at, begins, whole)[0],
            edges,
        )

    def _empty_shop(self, profile_at: int, begins: Ints, free: Ints) -> tuple[Ints, Ints]:
        """Past the horizon all is open, so that every task finds a place before the last segment."""
        begins, free = begins[begins < self.horizon], free[begins < self.horizon]
        ample = self._packing.guards | self._packing.mask(self.capacity)
        ample[0] |= 1
        size = layout.FREE + len(ample)
        places = profile_at + size * np.arange(len(begins) + 2)
        rows = np.column_stack([[*begins, self.horizon, NEVER], places + size, places, [*free, ample, ample]])
        memory = np.concatenate([np.zeros(profile_at, np.int64), rows.ravel()])
        memory[layout.USED] = len(memory)
        orders = memory[layout.ORDERS_AT :][: len(self.workload.shop.orders) * layout.ORDER_SIZE]
        orders[layout.TASKS_LEFT :: layout.ORDER_SIZE] = np.diff(self.graph.order_at)
        orders[layout.BAY :: layout.ORDER_SIZE] = NONE
        bays = memory[layout.ORDERS_AT + len(orders) :][: len(self.workload.shop.bays) * layout.BAY_SIZE]
        bays[layout.OCCUPANT :: layout.BAY_SIZE] = NONE
        return memory, np.append(begins, self.horizon)

    def _bay_options(self) -> list[list[int]]:
        shop, wanted = self.workload.shop, Counter[str]()
        for bays, count in Counter(map(self.workload.bays_of, shop.orders)).items():
            wanted.update({bay: count * len(shop.bays) ** 2 // len(bays) for bay in bays})
        number = {bay: index for index, bay in enumerate(shop.bays)}
        ranked = cache(
            lambda bays: [number[bay] for bay in sorted(bays, key=lambda b: (wanted[b], number[b]))]
        )
        return [ranked(self.workload.bays_of(order)) for order in shop.orders]

    def _settle_started_orders(self, network: Network, finished: Ints, options: list[list[int]]) -> None:
        records = order_records(network, network.empty)
        records[:, layout.FINISH] = finished
        bays = network.empty[network.bays_at : network.users_at].reshape(-1, layout.BAY_SIZE)
        for number, order in enumerate(self.workload.shop.orders):
            record, own = records[number], options[number]
            if order.started and own and (record[layout.TASKS_LEFT] or record[layout.FINISH] > 0):
                record[layout.BAY] = own[0]
                bays[own[0]] = number if record[layout.TASKS_LEFT] else NONE, record[layout.FINISH]


def finished_work(workload: Workload) -> Ints:
    """By order: the seconds from the start until its done tasks and their waits are over, or 0."""
    ends = (
        [task.done_at + task.wait - workload.start for task in own if task.done_at is not None]
        for own in workload.of_order.values()
    )
    return np.array([max([0, *own]) for own in ends], np.int64)


def order_records(network: Network, memory: Ints) -> Ints:
    return memory[layout.ORDERS_AT : network.bays_at].reshape(-1, layout.ORDER_SIZE)


def segments(network: Network, memory: Ints) -> Ints:
    """Those of the empty shop, a row each."""
    return memory[network.profile_at :].reshape(-1, layout.FREE + len(network.guards))


def _by_later(links: Ints, size: int, tick: int) -> tuple[Ints, Ints, Ints]:
    earlier, later, lags = links[np.argsort(links[:, 1], kind="stable")].T
    return np.searchsorted(later, np.arange(size + 1)).astype(np.int64), earlier.copy(), lags // tick
