"""Placing a task that needs members: who works on it, from its start through every change of shift.

A **leg** is a stretch of a task with one team. A new one begins after a pause, and when a member leaves.
"""

from hubasp.kernels.jit import inlined, never_inlined
from hubasp.shop.engine.matching import fill, reset, take
from hubasp.shop.engine.memory import NONE, Ints, at, begin_of, free_in, next_of, origin_of, take_from
from hubasp.shop.engine.problem import Network, State, TaskData
from hubasp.shop.engine.profile import earliest_slot, is_open, occupy


@inlined
def place_with_team(
    network: Network, state: State, wishes: Ints, task: int, segment: int, ready: int
) -> None:
    """Place a task, which may need members or be unattended, at the first start for which a team is found."""
    memory, data, logged = state.memory, network.tasks[at(task)], state.logged[0]
    while True:
        start, end, segment = earliest_slot(network, state, task, segment, ready, True)
        failed = _staff(network, state, wishes, task, segment, start, end) if data.last_need else NONE
        if failed == NONE:
            break
        segment = next_of(memory, segment) if failed == segment else failed
        ready, state.logged[0] = begin_of(memory, segment), logged
    state.start[at(task)], state.end[at(task)] = start, end
    state.end_segment[at(task)] = occupy(network, state, task, segment, start, end, True)
    if data.last_need:
        _book(
            network, state, task, segment if begin_of(memory, segment) == start else next_of(memory, segment)
        )


@inlined
def _staff(
    network: Network, state: State, wishes: Ints, task: int, segment: int, start: int, end: int
) -> int:
    """Choose the team of each leg. Returns NONE, or else the segment in which no team was found."""
    memory, crew, team, data = state.memory, network.crew, state.team, network.tasks[at(task)]
    legs, is_new, pauses = 0, True, end - start > data.duration or data.unattended
    while begin_of(memory, segment) < end:
        if pauses and not is_open(network, state, segment, task):
            is_new = is_new or not data.unbroken
        elif is_new or not data.unbroken:
            origin, changes = origin_of(memory, segment), is_new
            for word in range(crew.words):
                before = 0 if is_new else state.legs[legs - 1, word]
                team.staying[word] = before & free_in(network.calendar, origin, crew.free_at + word)
                changes |= team.staying[word] != before
            if changes:
                time = max(start, begin_of(memory, segment))
                _find_pool(network, state, task, segment, end, pauses)
                if not _choose(network, state, wishes, task, origin, time):
                    return segment
                _add_leg(network, state, task, legs, time)
                legs, is_new = legs + 1, False
        segment = next_of(memory, segment)
    state.leg_begins[legs] = end
    return NONE


@inlined
def _find_pool(network: Network, state: State, task: int, segment: int, end: int, pauses: int) -> None:
    """Find who could join in this segment: those who are free for as long as they would have to stay.

    `state.unclaimed` gets those whom the previous schedule has on no task meanwhile.
    """
    memory, crew, keeps_team = state.memory, network.crew, network.tasks[at(task)].unbroken
    for word in range(crew.words):
        bit, current = crew.free_at + word, segment
        pool = bound = free_in(memory, segment, bit) & ~state.team.staying[word]
        unclaimed = NONE
        while bound and begin_of(memory, current) < end:
            if not pauses or is_open(network, state, current, task):
                if not keeps_team:
                    bound &= free_in(network.calendar, origin_of(memory, current), bit)
                pool &= free_in(memory, current, bit) | ~bound
                if len(crew.kept):
                    unclaimed &= ~(free_in(memory, current, bit + crew.words) & bound)
            elif not keeps_team:
                break
            bound, current = bound & pool, next_of(memory, current)
        state.team.pool[word] = state.candidates[word] = pool
        state.unclaimed[word] = unclaimed


@inlined
def _choose(network: Network, state: State, wishes: Ints, task: int, origin: int, time: int) -> bool:
    """Fill the needs from the pool: with the task's previous members, then the wished ones, then any."""
    crew, team, data, stay, wished = network.crew, state.team, network.tasks[at(task)], 0, 0
    reset(crew, team, data)
    for turn in range(2 if len(crew.kept) else 0):  # first those who had it at this very time
        for row in range(crew.kept_at[task], crew.kept_at[task + 1]):
            stint = crew.kept[row]
            if turn or stint.begin <= time < stint.end:
                take(crew, team, data, stint.need, stint.word, stint.member)
    for word in range(crew.words):
        wish = state.unclaimed[word] if len(crew.kept) else wishes[task, word]
        stay, wished = stay | team.staying[word], wished | wish
        state.unwished[word], team.pool[word] = team.pool[word] & ~wish, team.pool[word] & wish
    if wished and fill(crew, team, data):
        return True
    for word in range(crew.words):
        team.pool[word] |= state.unwished[word]
    return fill(crew, team, data) or (stay != 0 and _swap_needs(network, state, data, origin))


@never_inlined
def _swap_needs(network: Network, state: State, data: TaskData, origin: int) -> bool:
    """Let staying members change their needs, but only if nobody who is present could fill the gaps."""
    crew, team = network.crew, state.team
    for word in range(crew.words):
        team.pool[word] = free_in(network.calendar, origin, crew.free_at + word) & ~team.staying[word]
    reset(crew, team, data)
    if fill(crew, team, data):
        return False
    reset(crew, team, data)
    for word in range(crew.words):
        team.pool[word], team.staying[word] = state.candidates[word], 0
    return fill(crew, team, data)


@inlined
def _add_leg(network: Network, state: State, task: int, leg: int, time: int) -> None:
    """Note the team that was just chosen. The log is written only as far as it has room."""
    data, state.leg_begins[leg] = network.tasks[at(task)], time
    for word in range(network.crew.words):
        members = 0
        for need in range(data.last_need - data.first_need):
            members |= state.team.chosen[need, word]
            if len(state.log) and state.team.chosen[need, word]:
                row = state.log[min(state.logged[0], len(state.log) - 1)]
                row.task, row.need, row.word, row.begin = task, need, word, time
                row.member = state.team.chosen[need, word]
                state.logged[0] += 1
        state.legs[leg, word] = members


@inlined
def _book(network: Network, state: State, task: int, segment: int) -> None:
    """Take the members of each leg out of the profile. `segment` begins at the task's start."""
    memory, crew, data, leg = state.memory, network.crew, network.tasks[at(task)], 0
    start, end = state.start[at(task)], state.end[at(task)]
    pauses = end - start > data.duration or data.unattended
    while begin_of(memory, segment) < end:
        if not pauses or is_open(network, state, segment, task):
            leg += begin_of(memory, segment) >= state.leg_begins[leg + 1]
            for word in range(crew.words):
                take_from(memory, segment, crew.free_at + word, state.legs[leg, word])
        segment = next_of(memory, segment)
    for word in range(crew.words):
        state.teams[task, word] = state.legs[0, word] | state.legs[leg, word]
