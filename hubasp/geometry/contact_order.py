"""Whether there is an order in which each component touches one that is on already."""

from collections.abc import Iterator, Sequence

from hubasp.geometry.bits import hangs_together, members, union

_MOST_WORK = 1_000_000  # looks at a component


def has_connected_order(approaches: Sequence[Sequence[int]], touching: Sequence[int]) -> bool | None:
    """Whether such an order exists, or None if the search gave up.

    `approaches` has the sets that block each way of each component, and `touching` the set that it touches.
    The search takes off free components that leave the rest in one piece, and goes back from a dead end.
    """
    everything = (1 << len(touching)) - 1
    if not hangs_together(touching, everything):
        return False
    least_touching_first = sorted(range(len(touching)), key=lambda part: touching[part].bit_count())
    affects = list(touching)  # those that taking it off may free
    for part, ways in enumerate(approaches):
        for other in members(union(ways)):
            affects[other] |= 1 << part
    work = -(len(touching) ** 2)  # which a search with no dead end may need

    def is_free(part: int, remaining: int) -> bool:
        """Whether none of the remaining components blocks one of its ways."""
        return any(not blockers & remaining for blockers in approaches[part])

    def is_no_link(part: int, remaining: int) -> bool:
        """Whether its neighbours all touch each other, so that taking it off is never a mistake."""
        around = touching[part] & remaining
        return all(around & ~touching[other] == 1 << other for other in members(around))

    def stripped(remaining: int, waiting: int) -> int:
        """Take off all that is safe to take. `waiting` are those for which something has changed."""
        while waiting := waiting & remaining:
            part = waiting.bit_length() - 1
            waiting ^= 1 << part
            if is_free(part, remaining) and is_no_link(part, remaining):
                remaining ^= 1 << part
                waiting |= affects[part]
        return remaining

    def next_states(remaining: int) -> Iterator[int]:
        """Each set that remains after taking off one free component, if it is still in one piece."""
        nonlocal work
        for part in least_touching_first:
            if remaining >> part & 1 and is_free(part, remaining):
                work += remaining.bit_count()
                if hangs_together(touching, rest := remaining ^ 1 << part):
                    yield stripped(rest, affects[part])

    path, seen = [iter([stripped(everything, everything)])], set()
    while path and work < _MOST_WORK:
        remaining = next(path[-1], None)
        if remaining is None:
            path.pop()
        elif not remaining:
            return True
        elif remaining not in seen:
            seen.add(remaining)
            path.append(next_states(remaining))
    return None if path else False
