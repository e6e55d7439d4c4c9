"""A shop as kernels see it. Times are ticks from the shop's start, and only remaining tasks are numbered."""

from typing import NamedTuple

import numpy as np

from hubasp.shop.checker.objectives import ALL_OBJECTIVES
from hubasp.shop.engine.memory import (
    NONE,
    SEGMENT_HEAD,
    BayState,
    Counts,
    Floats,
    FullStretch,
    Ints,
    OrderState,
    Records,
    Small,
    make_records,
    parts_of,
)

# For the searches that have special support for these. Other objectives need no constant.
TARDINESS, MAKESPAN, FLOW_TIME, DRIFT, SLIP = map(
    [*ALL_OBJECTIVES].index, ("tardiness", "makespan", "flow_time", "drift", "slip")
)
PLANT = (
    1  # the bit of the first word that says that the plant works: every task needs it, and none uses it up
)
RADIX_BITS = 9
_FILLABLE = 2**15


class TaskData:
    """The fields of `Network.tasks`. They fill 64 bytes, as the search reads them for every task placed."""

    duration: int
    lead: int  # its order holds the bay from this long before it
    tail: int  # until this long after it
    fixed: int  # its fixed start, or NONE
    order: Small
    unbroken: Small
    unattended: Small
    running: Small
    per_order: Small  # whether it needs a resource that each order has for itself
    full_stretch: Small  # its place in `State.full_stretches`, or NONE
    first_need: Small  # its rows of `Crew.counts`. After them comes one for all together.
    last_need: Small  # 0 if it needs no member


class Duty:
    """Members on one need of a task."""

    task: int
    need: int  # counted from the task's first
    word: int
    member: int  # the bits in that word
    begin: int
    end: int


class Crew(NamedTuple):
    """The members, as bits; see `Members`."""

    words: int  # that a set of members takes
    free_at: int  # the first of them among the words of a segment
    counts: Ints  # by need: how many it takes
    able: Ints  # [need, word]: who can fill it
    kept_at: Ints  # by task: where its rows of `kept` begin
    kept: Records[Duty]  # the stints of the previous schedule


class Matching(NamedTuple):
    """Room to fill the needs of one task."""

    chosen: Ints  # [need, word]
    missing: Ints  # by need
    queue: Ints
    taker: Ints  # by need: the one to which it passes a member
    pool: Ints  # the members who can still be chosen
    staying: Ints  # those who keep their needs


class Network(NamedTuple):
    """The tasks, links and calendars, with time running one way."""

    tasks: Records[TaskData]
    pred_at: Ints  # by task: where its links begin in `preds` and `lags`
    preds: Ints
    lags: Ints
    awaited_at: Ints  # by order: where the other orders that it is linked to begin in `awaited`
    awaited: Ints
    is_mirrored: bool
    has_special: bool  # whether any task needs members or is unattended
    crew: Crew
    words: int  # in a segment
    needs: Ints  # [task, word]; see `Packing`
    guards: Ints
    shared: Ints  # the bits of resources that all orders draw on
    per_order: Ints  # and of those that each order has for itself
    order_at: Ints  # each order's first task
    option_at: Ints  # by order: where its bays begin in `options`
    options: Ints  # each order's bays, the least wanted first; none if the shop has no bays
    empty: Ints  # the memory before any task is placed
    calendar: Ints  # the same, but with nothing taken by the running tasks that may not pause
    begins: Ints  # of its segments
    profile_at: int  # its first segment


class ShopProblem(NamedTuple):
    forward: Network
    backward: Network  # mirrored at the horizon
    part_ends: Ints  # see `parts_of`
    horizon: int  # the calendars are laid out this far
    gaps: Ints  # [gap, begin or end]: where shifts are not laid out, and so no task may work
    running: int  # this many tasks begin every list, and never move
    release: Ints
    previous_start: Ints  # by task, or NONE. Empty if no task has one, or drift is no objective.
    previous_end: Ints
    fixed: Ints  # the tasks that have a fixed start
    due: Floats
    order_release: Ints
    weight: Floats
    objectives: Ints  # those requested that can differ between schedules, most important first
    leading: int  # the objective that the search is chosen for
    tolerance: float  # values this close are equal


class TaskList(NamedTuple):
    """What serial generation is told."""

    sequence: Ints
    earliest_start: Ints  # by task. Above its release, this holds a task where it was before.
    bays: Ints  # by order: the one to take if that has no unfinished order, or NONE
    wishes: Ints  # [task, word]: the members to choose first
    values: Floats  # of every objective; infinite if it has work past the horizon or in a gap


class State(NamedTuple):
    """A schedule that is being generated. The five fields after `memory` are views of it."""

    memory: Ints
    counts: Records[Counts]
    orders: Records[OrderState]
    bays: Records[BayState]
    users: Ints  # from each order's first task on: its placed tasks that are `per_order`, by their starts
    full_stretches: Records[FullStretch]
    sequence: Ints  # the tasks in the order in which they were placed
    start: Ints
    end: Ints
    end_segment: Ints  # at or before the one that begins at its end
    parked: Ints  # from each order's first task on: its tasks that wait for a bay
    pending: Ints  # tasks that were parked, and are placed next
    keys: Ints  # by task, to sort by
    spare: Ints  # room for a number for each task, which is not kept across a sort or a placement
    queue: Ints  # the orders that wait for a bay
    digits: Ints  # for sorting
    halt: Ints  # set by another thread, this ends the kernel with a `TimeoutError`
    team: Matching  # of the task that is being placed
    probe: Matching  # to test whether a segment is open
    candidates: Ints  # the pool of `team` before any is chosen
    unclaimed: Ints  # those of them whom the previous schedule has on no task
    unwished: Ints  # those who are chosen only if the others are not enough
    legs: Ints  # [leg, word]: the teams of the task that is being placed
    leg_begins: Ints
    teams: Ints  # [task, word]: the members of its first and its last leg
    fillable: Ints  # a cache for `could_be_filled`
    log: Records[Duty]  # of every leg; empty but for a schedule that is written out
    logged: Ints  # one number: how many rows the log should have


def make_state(problem: ShopProblem, halt: Ints | None = None, log_rows: int = 0) -> State:
    """Allocate all the room that generating a schedule takes."""
    network, size = problem.forward, len(problem.release)
    memory = np.zeros(len(network.empty) + 2 * size * (SEGMENT_HEAD + network.words), np.int64)
    by_task = np.zeros((8, size), np.int64)
    queue, digits, never = (np.zeros(count, np.int64) for count in (len(problem.due), 2**RADIX_BITS + 1, 1))
    parts = parts_of(memory, problem.part_ends)
    words, legs = network.crew.words, len(network.begins) + 2 if network.crew.words else 0
    needs = (network.tasks["last_need"] - network.tasks["first_need"]).max(initial=0)
    shapes = (needs, words), needs, needs, needs, words, words
    team, probe = (Matching._make(np.zeros(shape, np.int64) for shape in shapes) for _ in range(2))
    for_teams = (
        np.zeros(shape, np.int64) for shape in (words, words, words, (legs, words), legs, (size, words))
    )
    fillable = np.full(_FILLABLE if words else 0, NONE, np.int64)
    log = make_records(Duty, log_rows), np.zeros(1, np.int64)
    halt = never if halt is None else halt
    return State._make(
        [memory, *parts, *by_task, queue, digits, halt, team, probe, *for_teams, fillable, *log]
    )


def make_solution(problem: ShopProblem) -> TaskList:
    """A solution with no list as yet, which holds no task back and names no bay."""
    bays, values = np.full(len(problem.weight), NONE, np.int64), np.full(len(ALL_OBJECTIVES), np.inf)
    wishes = np.zeros((len(problem.release), problem.forward.crew.words), np.int64)
    return TaskList(np.zeros_like(problem.release), problem.release.copy(), bays, wishes, values)


def copy_of(solution: TaskList) -> TaskList:
    return TaskList._make(part.copy() for part in solution)
