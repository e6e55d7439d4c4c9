"""The resource profile: where a task first fits, and taking what it needs there."""

from hubasp.kernels.casts import as_int64
from hubasp.kernels.jit import inlined
from hubasp.shop.engine.arrays import at, record_of
from hubasp.shop.engine.problem import (
    BEGIN,
    DURATION,
    FREE,
    FULL_FROM,
    FULL_SEGMENT,
    FULL_UNTIL,
    KNOWN_FULL,
    NEXT,
    ORDER,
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
    memory, full = state.memory, network.tasks[at(task), KNOWN_FULL]
    if full and memory[full + FULL_FROM] <= ready < memory[full + FULL_UNTIL]:
        since, ready, segment = (
            memory[full + FULL_FROM],
            memory[full + FULL_UNTIL],
            memory[full + FULL_SEGMENT],
        )
    else:
        since, segment = ready, segment_before(network, memory, segment, ready)
    while memory[at(memory[at(segment + NEXT)] + BEGIN)] <= ready:
        segment = memory[at(segment + NEXT)]
    if network.tasks[at(task), DURATION] == 0:
        return ready, ready, segment
    order = network.tasks[at(task), ORDER]
    users = network.tasks[at(task), PER_ORDER] * memory[at(record_of(order) + OWN_USERS)]
    start, end, segment = _scan(network, state, task, segment, ready, users)
    if full and not users and start > since:
        memory[full + FULL_FROM], memory[full + FULL_UNTIL], memory[full + FULL_SEGMENT] = (
            since,
            start,
            segment,
        )
    return start, end, segment


@inlined
def _scan(
    network: Network, state: State, task: int, segment: int, ready: int, users: int
) -> tuple[int, int, int]:
    """An order's own resources are in no profile. They are held against the `users` among its tasks."""
    memory, duration = state.memory, network.tasks[at(task), DURATION]
    may_pause, is_plain = not network.tasks[at(task), UNBROKEN], len(network.guards) == 1 and users == 0
    need, guard = network.needs[at(task), 0], network.guards[0]
    start, end, first, passed, rivals = ready, ready + duration, segment, as_int64(0), as_int64(0)
    while True:
        following = memory[at(segment + NEXT)]
        until = memory[at(following + BEGIN)]
        fits = (memory[at(segment + FREE)] - need) & guard == guard
        if not is_plain and fits:
            fits = _covers(memory, segment, network.needs, task, network.guards)
            if fits and users:
                passed, rivals = _update_rivals(network, state, task, segment, users, passed, rivals)
                fits = _fits_beside(network, state, rivals, segment, task)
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
def _is_open(network: Network, memory: Ints, segment: int, task: int) -> bool:
    return _covers(network.calendar, memory[at(segment + ORIGIN)], network.needs, task, network.guards)


@inlined
def is_open_between(network: Network, task: int, begin: int, end: int) -> bool:
    """Whether any instant from `begin` up to `end` is open for the task."""
    segment = segment_before(network, network.empty, network.profile_at, begin)
    while network.empty[at(segment + BEGIN)] < end and not _is_open(network, network.empty, segment, task):
        segment = network.empty[at(segment + NEXT)]
    return bool(network.empty[at(segment + BEGIN)] < end)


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
def add_user(network: Network, state: State, task: int) -> None:
    """Note a placed task that uses its order's own resources."""
    memory, order = state.memory, network.tasks[at(task), ORDER]
    first = network.users_at + network.order_at[at(order)]
    place = first + memory[at(record_of(order) + OWN_USERS)]
    memory[at(record_of(order) + OWN_USERS)] += 1
    while place > first and state.start[at(memory[at(place - 1)])] > state.start[at(task)]:
        memory[at(place)], place = memory[at(place - 1)], place - 1
    memory[at(place)] = task


@inlined
def _update_rivals(
    network: Network, state: State, task: int, segment: int, users: int, passed: int, rivals: int
) -> tuple[int, int]:
    """Keep in RIVALS the users that are under way in the segment. Returns how many have begun, and those."""
    memory, kept = state.memory, 0
    time, first = (
        memory[at(segment + BEGIN)],
        network.users_at + network.order_at[network.tasks[at(task), ORDER]],
    )
    while passed < users and state.start[at(memory[at(first + passed)])] <= time:
        state.scratch[RIVALS, at(rivals)] = memory[at(first + passed)]
        passed, rivals = passed + 1, rivals + 1
    for rival in range(rivals):
        other = state.scratch[RIVALS, at(kept)] = state.scratch[RIVALS, rival]
        kept += state.end[at(other)] > time
    return passed, kept


@inlined
def _fits_beside(network: Network, state: State, rivals: int, segment: int, task: int) -> bool:
    memory = state.memory
    origin = memory[at(segment + ORIGIN)]
    for word in range(len(network.guards)):
        free = network.empty[at(origin + FREE + word)] - network.needs[at(task), word]
        for rival in range(rivals):
            other = state.scratch[RIVALS, rival]
            if _is_open(network, memory, segment, other):
                free -= network.needs[other, word] & network.own[word]
                if free & network.guards[word] != network.guards[word]:
                    return False
    return True
