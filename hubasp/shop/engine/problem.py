"""A shop as kernels see it. Times are ticks from the shop's start, and only remaining tasks are numbered."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]

NONE = -1
NEVER = 2**60
TARDINESS, MAKESPAN, FLOW_TIME, DRIFT = range(4)

# Columns of `Network.tasks`. An order holds its bay from LEAD before a task until TAIL after it.
DURATION, ORDER, UNBROKEN, PER_ORDER, RUNNING, KNOWN_FULL, LEAD, TAIL = range(8)

# A partial schedule's `memory` is one array, so that it is saved and restored by one copy. It begins with
# how much of it is in use, how many tasks are read from the list and placed, and how many orders wait for a
# bay. Then come the orders, the bays, the two lists below, and the resource profile.
USED, READ, PLACED, QUEUED, ORDERS_AT = range(5)
TASKS_LEFT, FINISH, BAY, READY, PARKED, OWN_USERS, ORDER_SIZE = range(7)
OCCUPANT, FREE_AT, BAY_SIZE = range(3)
# From `users_at` plus an order's first task: its placed tasks that use its own resources, by their starts.
# At KNOWN_FULL, for work that many tasks share: a stretch in which it cannot start, and the segment there.
FULL_FROM, FULL_UNTIL, FULL_SEGMENT, FULL_SIZE = range(4)
# The profile is a linked list of segments of time. FREE is the first of the words that hold what is free
# of each resource, and ORIGIN is the segment of the empty shop that this one was cut from.
BEGIN, NEXT, ORIGIN, FREE = range(4)


class Network(NamedTuple):
    """The tasks and calendars with time running one way. Each order's tasks are in precedence order.

    Counts of resources are packed into words, each under a guard bit. One subtraction tests a whole word:
    a guard bit is lost where too little is free.
    """

    tasks: Ints
    pred_at: Ints
    preds: Ints
    lags: Ints
    needs: Ints  # [task, word]
    guards: Ints
    shared: Ints  # the bits of resources that all orders draw on
    own: Ints  # and of those that each order has for itself
    order_at: Ints  # each order's first task
    option_at: Ints
    options: Ints  # each order's bays, the least wanted first; none if the shop has no bays
    empty: Ints  # the memory before any task is placed
    calendar: Ints  # the same, but with nothing taken by the running tasks that may not pause
    begins: Ints  # of its segments
    bays_at: int
    users_at: int
    profile_at: int


class Problem(NamedTuple):
    forward: Network
    backward: Network  # mirrored at the horizon
    horizon: int  # the calendars are laid out this far
    gaps: Ints  # [gap, begin or end]: where shifts are not laid out, and so no task may work
    running: int  # this many tasks begin every list, and never move
    release: Ints
    previous: Ints  # [task, start or end]; NONE where it has none, or drift is no objective
    due: Floats
    order_release: Ints
    weight: Floats
    objectives: Ints  # those requested that can differ between schedules, most important first
    tolerance: float  # values this close are equal


class Solution(NamedTuple):
    """What serial generation is told."""

    sequence: Ints
    floor: Ints  # by task: it starts no earlier. Above its release, this holds a task where it was before.
    bays: Ints  # by order: the one to take if that has no unfinished order, or NONE
    values: Floats  # of all four objectives; infinite if it has work past the horizon or in a gap


class State(NamedTuple):
    """A schedule that is being generated."""

    memory: Ints
    sequence: Ints  # the tasks in the order in which they were placed
    start: Ints
    end: Ints
    end_segment: Ints  # at or before the one that begins at its end
    parked: Ints  # from each order's first task on: its tasks that wait for a bay
    queue: Ints  # the orders that wait for a bay
    scratch: Ints  # [row, task]
    counts: Ints  # for sorting
    halt: Ints  # set by another thread, this ends the kernel with a `TimeoutError`


RIVALS, PENDING, KEYS, SPARE, MARKS, SCRATCH_ROWS = range(6)
RADIX_BITS = 9


def make_state(problem: Problem, halt: Ints | None = None) -> State:
    network = problem.forward
    size, orders = len(network.tasks), len(problem.weight)
    memory = np.zeros(len(network.empty) + 2 * size * (FREE + len(network.guards)), np.int64)
    sequence, start, end, end_segment, parked = np.zeros((5, size), np.int64)
    rest = (
        np.zeros(orders, np.int64),
        np.zeros((SCRATCH_ROWS, size), np.int64),
        np.zeros(2**RADIX_BITS + 1, np.int64),
    )
    return State(
        memory,
        sequence,
        start,
        end,
        end_segment,
        parked,
        *rest,
        np.zeros(1, np.int64) if halt is None else halt,
    )


def make_solution(problem: Problem) -> Solution:
    bays = np.full(len(problem.weight), NONE, np.int64)
    return Solution(np.zeros_like(problem.release), problem.release.copy(), bays, np.full(4, np.inf))


def copy_of(solution: Solution) -> Solution:
    return Solution._make(part.copy() for part in solution)
