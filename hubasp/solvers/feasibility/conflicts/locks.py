"""Components that lock each other, and the groups of them that could go on as one."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from hubasp.solvers.core.geometry import NO_DIRECTION, Geometry
from hubasp.solvers.core.ordering import Ordering, members, reach, set_of

_LARGEST_WORTH_SHRINKING = 150
_GROUPS_COMPARED = 20


class Group(NamedTuple):
    components: int
    approach: tuple[int, int]  # a member, and which of its approaches they all share
    is_locked: bool = False  # in itself


class Lock(NamedTuple):
    components: int  # whichever of them goes last is blocked
    group: Group | None  # some of them, which could go on together after the others


def find_locks(ordering: Ordering, geometry: Geometry) -> Iterator[Lock]:
    """Yield locks, each of which rules out every order. Later ones remain when earlier ones are mended."""
    return _locks_among(ordering, geometry, ordering.components)


def _locks_among(ordering: Ordering, geometry: Geometry, components: int) -> Iterator[Lock]:
    """Yield the locks within a set of components, with those inside their subassemblies."""
    on = ordering.take_apart(components)[1]
    while on:
        group = _best_group(ordering, geometry, on)
        alone = [c for c in members(on) if not ordering.ways[c]]  # blocked by completed work
        if alone:
            lock = Lock(1 << alone[0], None)
        elif group:
            lock = Lock(_lock_around(ordering, group.components, on), group)
        else:
            lock = Lock(_smallest(ordering, _lock_around(ordering, on & -on, on), 0), None)
        yield lock
        if lock.group and lock.group.is_locked:  # it may have subassemblies of its own
            inner = _locks_among(ordering, geometry, lock.group.components)
            yield from (nested for nested in inner if nested.group)
        on = ordering.take_apart(on & ~(lock.group or lock).components)[1]


def _lock_around(ordering: Ordering, seed: int, on: int) -> int:
    """Find a small part of the locked set `on` that is locked too, and holds `seed`."""
    lock, waiting = seed, list(members(seed))
    for component in waiting:
        while open_ways := [way & on for way in ordering.ways[component] if not way & lock]:
            most_in_the_way = max(members(open_ways[0]), key=lambda c: sum(way >> c & 1 for way in open_ways))
            lock |= 1 << most_in_the_way
            waiting.append(most_in_the_way)
    return _smallest(ordering, lock, seed)


def _smallest(ordering: Ordering, lock: int, kept: int) -> int:
    """Leave components out of a lock for as long as the rest is locked and holds `kept`."""
    for component in members(lock & ~kept if lock.bit_count() <= _LARGEST_WORTH_SHRINKING else 0):
        if lock >> component & 1:
            rest = ordering.take_apart(lock ^ 1 << component)[1]
            lock = rest if rest and not kept & ~rest else lock
    return lock


def _best_group(ordering: Ordering, geometry: Geometry, on: int) -> Group | None:
    """Choose a subassembly: the smallest, but first among those that can be put together by themselves."""
    groups = sorted(_groups(ordering, geometry, on), key=lambda group: group.components.bit_count())

    def faults(group: Group) -> tuple[bool, bool]:
        """Say whether the group is locked in itself, and whether it falls into pieces."""
        inside = group.components
        contacts = [near & inside for near in ordering.touching]
        in_pieces = ordering.loose & inside and reach(contacts, inside & -inside) != inside
        return bool(ordering.take_apart(inside)[1]), bool(in_pieces)

    best = min(groups[:_GROUPS_COMPARED], key=faults, default=None)
    return best and best._replace(is_locked=faults(best)[0])


def _groups(ordering: Ordering, geometry: Geometry, on: int) -> Iterator[Group]:
    """Yield for each direction and component the group that it would push out, if some stay behind."""
    along: dict[int, dict[int, int]] = {}
    for c in members(on):
        sides = geometry.direction[geometry.approach_at[c] : geometry.approach_at[c + 1]].tolist()
        for index, side in enumerate(sides):
            along.setdefault(side, {})[c] = index
    any_way = along.pop(NO_DIRECTION, {})
    for approaches in along.values():
        pushes = [0] * len(ordering.ways)
        for c, index in (approaches | any_way).items():
            pushes[c] = ordering.ways[c][index] & on
        fixed, found = on & ~set_of(approaches | any_way), set()
        for c, index in approaches.items():
            pushes[c] = pushed = _pushed(pushes, c, fixed, on)  # which saves the later ones that work
            if not pushed & fixed and pushed != on and pushed not in found:
                found.add(pushed)
                yield Group(pushed, (c, index))


def _pushed(pushes: Sequence[int], component: int, fixed: int, on: int) -> int:
    """Find all that a component pushes along. It stops at a `fixed` component, or when it has all."""
    pushed = waiting = 1 << component
    while waiting and not pushed & fixed and pushed != on:
        lowest = waiting & -waiting
        more = pushes[lowest.bit_length() - 1] & ~pushed
        pushed, waiting = pushed | more, waiting ^ lowest | more
    return pushed
