"""The resource profile: where a task first fits, and taking what it needs there."""

from hubasp.kernels.casts import as_int64
from hubasp.kernels.jit import inlined, never_inlined
from hubasp.shop.engine.matching import could_be_filled, has_enough
from hubasp.shop.engine.memory import (
    NONE,
    SEGMENT_HEAD,
    Ints,
    at,
    begin_of,
    free_in,
    next_of,
    origin_of,
    split,
    take_from,
)
from hubasp.shop.engine.problem import PLANT, Network, State


@inlined
def segment_before(network: Network, memory: Ints, segment: int, time: int) -> int:
    """A segment that begins by `time`, and near it. `segment` is one that begins by then."""
    if begin_of(memory, next_of(memory, segment)) > time:
        return segment
    low, high = 0, len(network.begins)
    while high - low > 1:
        middle = (low + high) >> 1
        low, high = (middle, high) if network.begins[at(middle)] <= time else (low, middle)
    if network.begins[at(low)] <= begin_of(memory, segment):
        return segment
    return network.profile_at + low * (SEGMENT_HEAD + network.words)


@inlined
def earliest_slot(
    network: Network, state: State, task: int, segment: int, ready: int, is_special: bool
) -> tuple[int, int, int]:
    """The task's first start from `ready` on, its end, and the segment that holds the start.

    Only with `is_special` may it be unattended or need members. Those are counted, and not chosen yet.
    """
    memory, data, full = state.memory, network.tasks[at(task)], state.full_stretches
    kind = data.full_stretch
    if kind != NONE and full[at(kind)].since <= ready < full[at(kind)].until:
        since, ready, segment = full[at(kind)].since, full[at(kind)].until, full[at(kind)].segment
    else:
        since, segment = ready, segment_before(network, memory, segment, ready)
    while begin_of(memory, next_of(memory, segment)) <= ready:
        segment = next_of(memory, segment)
    if data.duration == 0:
        return ready, ready, segment
    users = data.per_order * state.orders[at(data.order)].users
    if len(network.guards) == 1 and users == 0 and not is_special:  # the usual case gets a loop of its own
        start, end, segment = _scan(network, state, task, segment, ready, as_int64(0), False)
    else:
        start, end, segment = _scan(network, state, task, segment, ready, users, is_special)
    if kind != NONE and not users and start > since:
        full[at(kind)].since, full[at(kind)].until, full[at(kind)].segment = since, start, segment
    return start, end, segment


@inlined
def _scan(
    network: Network, state: State, task: int, segment: int, ready: int, users: int, is_special: bool
) -> tuple[int, int, int]:
    """Walk along the profile until the task fits. Returns the same as `earliest_slot`.

    A `per_order` resource is in no profile. It is held against the `users` among the tasks of the order.
    """
    memory, data = state.memory, network.tasks[at(task)]
    duration, may_pause = data.duration, not data.unbroken
    is_plain = len(network.guards) == 1 and users == 0 and not is_special
    need, guard = network.needs[at(task), 0], network.guards[0]
    start, end, first, begun, overlapping = ready, ready + duration, segment, as_int64(0), as_int64(0)
    while True:
        following = next_of(memory, segment)
        until = begin_of(memory, following)
        fits = (free_in(memory, segment, 0) - need) & guard == guard
        if not is_plain and fits:
            fits = _covers(network, memory, segment, task)
            if is_special and fits and data.last_need:
                fits = has_enough(network.crew, memory, segment, data)
                fits = fits and could_be_filled(network, state, origin_of(memory, segment), data)
            if fits and users:
                begun, overlapping = _update_overlapping(network, state, task, segment, begun, overlapping)
                fits = _fits_beside(network, state, overlapping, segment, task, is_special)
        if is_special and data.unattended and not free_in(memory, segment, 0) & PLANT:
            fits = first != segment or network.is_mirrored
        if fits & (until >= end):
            return start, end, first
        if (
            may_pause
            and not fits
            and first != segment
            and not _is_open(network, state, segment, task, is_special)
        ):
            end += until - begin_of(memory, segment)
        else:
            start = start if fits else until
            end = end if fits else until + duration
            first = first if fits else following
        segment = following


@inlined
def occupy(
    network: Network, state: State, task: int, segment: int, start: int, end: int, is_special: bool
) -> int:
    """Take what the task needs while it works. `segment` holds its start; returns the one at its end."""
    memory, words = state.memory, network.words
    if end == start:
        return segment
    if begin_of(memory, segment) < start:
        segment = split(memory, segment, start, words)
    pauses = end - start > network.tasks[at(task)].duration or (
        is_special and network.tasks[at(task)].unattended != 0
    )
    taken = network.needs[at(task), 0] & network.shared[0]
    while True:
        following = next_of(memory, segment)
        until = begin_of(memory, following)
        if until > end:
            following = split(memory, segment, end, words)
        if not pauses or _is_open(network, state, segment, task, is_special):
            take_from(memory, segment, 0, taken)
            for word in range(1, len(network.guards)):
                take_from(memory, segment, word, network.needs[at(task), word] & network.shared[word])
        if until >= end:
            return following
        segment = following


@inlined
def is_open_between(network: Network, state: State, task: int, begin: int, end: int) -> bool:
    """Whether any instant from `begin` up to `end` is open for the task."""
    segment = segment_before(network, state.memory, network.profile_at, begin)
    while begin_of(state.memory, segment) < end:
        following = next_of(state.memory, segment)
        if begin_of(state.memory, following) > begin and is_open(network, state, segment, task):
            return True
        segment = following
    return False


@never_inlined
def is_open(network: Network, state: State, segment: int, task: int) -> bool:
    """Whether the segment would have enough for the task, if no other task used it."""
    return _is_open(network, state, segment, task, True)


@inlined
def _is_open(network: Network, state: State, segment: int, task: int, is_special: bool) -> bool:
    """`is_open`, which looks at the members only with `is_special`."""
    origin, data = origin_of(state.memory, segment), network.tasks[at(task)]
    if not _covers(network, network.calendar, origin, task):
        return False
    return not (is_special and data.last_need) or could_be_filled(network, state, origin, data)


@inlined
def _covers(network: Network, memory: Ints, segment: int, task: int) -> bool:
    """Whether all that the task needs is free in the segment."""
    word = 0
    while word < len(network.guards):
        guard = network.guards[at(word)]
        if (free_in(memory, segment, word) - network.needs[at(task), at(word)]) & guard != guard:
            return False
        word += 1
    return True


@inlined
def add_user(network: Network, state: State, task: int) -> None:
    """Note a placed task that needs a `per_order` resource."""
    users, order = state.users, at(network.tasks[at(task)].order)
    first = network.order_at[order]
    place = first + state.orders[order].users
    state.orders[order].users += 1
    while place > first and state.start[at(users[at(place - 1)])] > state.start[at(task)]:
        users[at(place)], place = users[at(place - 1)], place - 1
    users[at(place)] = task


@inlined
def _update_overlapping(
    network: Network, state: State, task: int, segment: int, begun: int, overlapping: int
) -> tuple[int, int]:
    """Keep in `state.spare` the users of the task's order that are under way in the segment.

    Takes and returns how many users have begun, and how many of those are under way.
    """
    order, time, kept = at(network.tasks[at(task)].order), begin_of(state.memory, segment), 0
    first, users = network.order_at[order], state.orders[order].users
    while begun < users and state.start[at(state.users[at(first + begun)])] <= time:
        state.spare[at(overlapping)] = state.users[at(first + begun)]
        begun, overlapping = begun + 1, overlapping + 1
    for place in range(overlapping):
        other = state.spare[at(kept)] = state.spare[place]
        kept += state.end[at(other)] > time
    return begun, kept


@inlined
def _fits_beside(
    network: Network, state: State, overlapping: int, segment: int, task: int, is_special: bool
) -> bool:
    """Whether the overlapping tasks of its order leave the task enough of each `per_order` resource."""
    origin = origin_of(state.memory, segment)
    for word in range(len(network.guards)):
        free = free_in(network.calendar, origin, word) - network.needs[at(task), word]
        for place in range(overlapping):
            other = at(state.spare[place])
            never_pauses = state.end[other] - state.start[other] == network.tasks[other].duration
            if never_pauses or _is_open(network, state, segment, state.spare[place], is_special):
                free -= network.needs[other, word] & network.per_order[word]
                if free & network.guards[word] != network.guards[word]:
                    return False
    return True
