"""Whether there is an order in which each component touches one that is on already."""

from collections.abc import Iterator, Sequence

from hubasp.geometry.bits import hangs_together, members, union

_MOST_WORK = 1_000_000  # looks at a component


def has_connected_order(approaches: Sequence[Sequence[int]], touching: Sequence[int]) -> bool | None:
    """By component: the sets that block each of its ways, and the set that it touches. None if unknown.

    It takes off free components that leave the rest in one piece, and goes back from a dead end.
    """
    everything = (1 << len(touching)) - 1
    if not hangs_together(touching, everything):
        return False
    least_touching_first = sorted(range(len(touching)), key=lambda own: touching[own].bit_count())
    affects = list(touching)  # those that taking it off may free
    for own, ways in enumerate(approaches):
        for other in members(union(ways)):
            affects[other] |= 1 << own
    work = -(len(touching) ** 2)  # which a search with no dead end may need

    def is_free(own: int, remaining: int) -> bool:
        return any(not blockers & remaining for blockers in approaches[own])

    def is_no_link(own: int, remaining: int) -> bool:
        """Its neighbours all touch each other, so taking it off can never be a mistake."""
        around = touching[own] & remaining
        return all(around & ~touching[other] == 1 << other for other in members(around))

    def stripped(remaining: int, waiting: int) -> int:
        """`waiting` are those for which something has changed."""
        while waiting := waiting & remaining:
            own = waiting.bit_length() - 1
            waiting ^= 1 << own
            if is_free(own, remaining) and is_no_link(own, remaining):
                remaining ^= 1 << own
                waiting |= affects[own]
        return remaining

    def next_states(remaining: int) -> Iterator[int]:
        nonlocal work
        for own in least_touching_first:
            if remaining >> own & 1 and is_free(own, remaining):
                work += remaining.bit_count()
                if hangs_together(touching, rest := remaining ^ 1 << own):
                    yield stripped(rest, affects[own])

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
