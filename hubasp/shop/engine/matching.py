"""Matching the needs of a task to members. A set of members is a row of words, with a bit for each."""

from hubasp.kernels.jit import inlined, never_inlined
from hubasp.shop.engine.memory import NONE, Ints, at, free_in
from hubasp.shop.engine.problem import Crew, Matching, Network, State, TaskData


@inlined
def count_bits(bits: int) -> int:
    """How many members a word holds. The compiler makes one instruction of this."""
    count = 0
    while bits:
        bits, count = bits & (bits - 1), count + 1
    return count


@inlined
def has_enough(crew: Crew, memory: Ints, segment: int, data: TaskData) -> bool:
    """Whether enough members are free in a segment for each need by itself, and for all together."""
    for need in range(at(data.first_need), at(data.last_need + 1)):
        free, word = count_bits(free_in(memory, segment, crew.free_at) & crew.able[need, 0]), 1
        while word < crew.words:
            free += count_bits(free_in(memory, segment, crew.free_at + word) & crew.able[need, at(word)])
            word += 1
        if free < crew.counts[need]:
            return False
    return True


@inlined
def could_be_filled(network: Network, state: State, origin: int, data: TaskData) -> bool:
    """Whether the members who are present in a segment of the empty shop could fill all needs of a task."""
    key = (
        free_in(network.calendar, origin, network.crew.free_at - 1) * len(network.crew.counts)
        + data.first_need
    )
    place = at(key & (len(state.fillable) - 1))
    if state.fillable[place] >> 1 != key:
        state.fillable[place] = 2 * key + _fills_anew(network, state.probe, origin, data)
    return bool(state.fillable[place] & 1)


@never_inlined
def _fills_anew(network: Network, probe: Matching, origin: int, data: TaskData) -> bool:
    """Work out what `could_be_filled` remembers."""
    for word in range(network.crew.words):
        probe.pool[word] = free_in(network.calendar, origin, network.crew.free_at + word)
        probe.staying[word] = 0
    reset(network.crew, probe, data)
    return fill(network.crew, probe, data)


@inlined
def reset(crew: Crew, matching: Matching, data: TaskData) -> None:
    """Take all but the members who are staying off the needs."""
    for need in range(data.last_need - data.first_need):
        missing = crew.counts[at(data.first_need + need)]
        for word in range(crew.words):
            matching.chosen[need, word] &= matching.staying[word]
            missing -= count_bits(matching.chosen[need, word])
        matching.missing[need] = missing


@inlined
def take(crew: Crew, matching: Matching, data: TaskData, need: int, word: int, wanted: int) -> None:
    """Give a need what it misses from the `wanted` members of one word of the pool, the lowest bits first."""
    rest = able = matching.pool[at(word)] & crew.able[at(data.first_need + need), at(word)] & wanted
    missing = matching.missing[at(need)]
    while rest and missing:
        rest, missing = rest & (rest - 1), missing - 1
    matching.chosen[at(need), at(word)] |= able ^ rest
    matching.pool[at(word)] ^= able ^ rest
    matching.missing[at(need)] = missing


@never_inlined
def fill(crew: Crew, matching: Matching, data: TaskData) -> bool:
    """Fill the needs from the pool as far as can be, and say if all are. Staying members do not move."""
    is_filled = True
    for need in range(data.last_need - data.first_need):
        for word in range(crew.words):
            take(crew, matching, data, need, word, NONE)
        while matching.missing[need] and _augment(crew, matching, data, need):
            matching.missing[need] -= 1
        is_filled &= matching.missing[need] == 0
    return is_filled


@inlined
def _augment(crew: Crew, matching: Matching, data: TaskData, short: int) -> bool:
    """Find one more member for the need `short`, along the shortest chain of needs that pass a member on."""
    needs, queue, taker = data.last_need - data.first_need, matching.queue, matching.taker
    for need in range(needs):
        taker[need] = NONE
    queue[0], taker[short], head, tail = short, short, 0, 1
    while head < tail:
        need, head = queue[head], head + 1
        if _pass_one(crew, matching, data, matching.pool, need):
            while need != short:
                _pass_one(crew, matching, data, matching.chosen[need], taker[need])
                need = taker[need]
            return True
        for other in range(needs):
            for word in range(crew.words):
                movable = matching.chosen[other, word] & ~matching.staying[word]
                if taker[other] == NONE and movable & crew.able[data.first_need + need, word]:
                    queue[tail], taker[other], tail = other, need, tail + 1
    return False


@inlined
def _pass_one(crew: Crew, matching: Matching, data: TaskData, source: Ints, need: int) -> bool:
    """Move the first member of `source` who can fill the need, and is not staying, to that need."""
    for word in range(crew.words):
        able = source[word] & crew.able[data.first_need + need, word] & ~matching.staying[word]
        if able:
            source[word] ^= able & -able
            matching.chosen[need, word] |= able & -able
            return True
    return False
