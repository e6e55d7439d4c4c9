"""The resource profile: where a task first fits, and taking what it needs there."""

from hubasp.kernels.jit import inlined
from hubasp.shop.engine.arrays import at
from hubasp.shop.engine.problem import (
    BEGIN,
    DURATION,
    FREE,
    NEXT,
    ORDER,
    ORDER_SIZE,
    ORDERS_AT,
    ORIGIN,
    OWN_USERS,
    PER_ORDER,
    RIVALS,
    UNBROKEN,
    USED,
    Ints,
    Network,
    State,
)


@inlined
def segment_before(network: Network, memory: Ints, segment: int, time: int) -> int:
    """A segment that begins by `time`, and near it. `segment` is one that begins by then."""
    if memory[at(memory[at(segment + NEXT)] + BEGIN)] > time:
        return segment
    low, high = 0, len(network.begins)
    while high - low > 1:
        middle = (low + high) >> 1
        low, high = (middle, high) if network.begins[at(middle)] <= time else (low, middle)
    if network.begins[at(low)] <= memory[at(segment + BEGIN)]:
        return segment
    return network.profile_at + low * (FREE + len(network.guards))


@inlined
def earliest_slot(
    network: Network, state: State, task: int, segment: int, ready: int
) -> tuple[int, int, int]:
    """The first start from `ready` on, the end, and the segment that holds the start."""
    memory, duration = state.memory, network.tasks[at(task), DURATION]
    segment = segment_before(network, memory, segment, ready)
    while memory[at(memory[at(segment + NEXT)] + BEGIN)] <= ready:
        segment = memory[at(segment + NEXT)]
    if duration == 0:
        return ready, ready, segment
    rivals = _gather_rivals(network, state, task, ready) if network.tasks[at(task), PER_ORDER] else 0
    may_pause = not network.tasks[at(task), UNBROKEN]
    need, guard, plain = (
        network.needs[at(task), 0],
        network.guards[0],
        len(network.guards) == 1 and rivals == 0,
    )
    start, end, first = ready, ready + duration, segment
    while True:
        following = memory[at(segment + NEXT)]
        until = memory[at(following + BEGIN)]
        fits = (memory[at(segment + FREE)] - need) & guard == guard
        if not plain and fits:
            fits = _has_room(network, memory, segment, task) and (
                rivals == 0 or _fits_beside(network, state, rivals, segment, task)
            )
        if fits & (until >= end):
            return start, end, first
        if may_pause and not fits and first != segment and not _is_open(network, memory, segment, task):
            end += until - memory[at(segment + BEGIN)]
        else:
            start = start if fits else until
            end = end if fits else until + duration
            first = first if fits else following
        segment = following


@inlined
def occupy(network: Network, state: State, task: int, segment: int, start: int, end: int) -> int:
    """Take what the task needs while it works. `segment` holds its start; returns the one at its end."""
    memory, words = state.memory, len(network.guards)
    if end == start:
        return segment
    if memory[at(segment + BEGIN)] < start:
        segment = _split(memory, segment, start, words)
    pauses = end - start > network.tasks[at(task), DURATION]
    taken = network.needs[at(task), 0] & network.shared[0]
    while True:
        following = memory[at(segment + NEXT)]
        until = memory[at(following + BEGIN)]
        if until > end:
            following = _split(memory, segment, end, words)
        if not pauses or _is_open(network, memory, segment, task):
            memory[at(segment + FREE)] -= taken
            for word in range(1, words):
                memory[at(segment + FREE + word)] -= network.needs[at(task), word] & network.shared[word]
        if until >= end:
            return int(following)
        segment = following


@inlined
def _split(memory: Ints, segment: int, time: int, words: int) -> int:
    new = memory[USED]
    memory[USED] = new + FREE + words
    memory[at(new + BEGIN)] = time
    memory[at(new + NEXT)] = memory[at(segment + NEXT)]
    memory[at(new + ORIGIN)] = memory[at(segment + ORIGIN)]
    memory[at(new + FREE)] = memory[at(segment + FREE)]
    if words > 1:
        for word in range(FREE + 1, FREE + words):
            memory[at(new + word)] = memory[at(segment + word)]
    memory[at(segment + NEXT)] = new
    return int(new)


@inlined
def _has_room(network: Network, memory: Ints, segment: int, task: int) -> bool:
    return _covers(memory, segment, network.needs, task, network.guards)


@inlined
def _is_open(network: Network, memory: Ints, segment: int, task: int) -> bool:
    return _covers(network.empty, memory[at(segment + ORIGIN)], network.needs, task, network.guards)


@inlined
def _covers(memory: Ints, segment: int, needs: Ints, task: int, guards: Ints) -> bool:
    word = 0
    while word < len(guards):
        guard = guards[at(word)]
        if (memory[at(segment + FREE + word)] - needs[at(task), at(word)]) & guard != guard:
            return False
        word += 1
    return True


@inlined
def _gather_rivals(network: Network, state: State, task: int, ready: int) -> int:
    """An order's own resources are in no profile. They are held against its few tasks that may overlap."""
    order, count = network.tasks[at(task), ORDER], 0
    first = network.order_at[at(order)]
    for place in range(first, first + state.memory[at(ORDERS_AT + order * ORDER_SIZE + OWN_USERS)]):
        other = state.own_users[at(place)]
        state.scratch[RIVALS, at(count)] = other
        count += state.end[at(other)] > ready
    return count


@inlined
def _fits_beside(network: Network, state: State, rivals: int, segment: int, task: int) -> bool:
    memory = state.memory
    time, origin = memory[at(segment + BEGIN)], memory[at(segment + ORIGIN)]
    for word in range(len(network.guards)):
        free = network.empty[at(origin + FREE + word)] - network.needs[at(task), word]
        for rival in range(rivals):
            other = at(state.scratch[RIVALS, rival])
            if state.start[other] <= time < state.end[other] and _is_open(network, memory, segment, other):
                free -= network.needs[other, word] & network.own[word]
                if free & network.guards[word] != network.guards[word]:
                    return False
    return True
