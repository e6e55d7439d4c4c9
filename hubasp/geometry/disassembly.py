"""Taking the product apart, which shows whether it can be put together, and which directions that needs."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from hubasp.geometry.bits import bits_of, hangs_together, members, reached, union
from hubasp.geometry.interference import Interference
from hubasp.geometry.parts import Tell

Blockers = Callable[[int, Iterable[int]], dict[int, int]]  # from a direction and parts, by part
_GROUP_AXES, _MOST_GROUP_AXES = 12, 100  # along which groups are sought: always, and until one is found


@dataclass
class Unit:
    """What goes on in one step: a part, or a subassembly."""

    parts: int
    approaches: dict[int, int] = field(default_factory=dict)  # by direction: the parts that block it
    is_locked_within: bool = False

    def is_free(self, remaining: int) -> bool:
        """Whether none of the remaining parts blocks one of its ways."""
        return any(not blockers & remaining for blockers in self.approaches.values())


class Disassembler:
    """Takes off free parts, since that blocks nothing. When none is free, it tries each remedy in turn."""

    def __init__(self, interference: Interference, blockers: Blockers, tell: Tell) -> None:
        """Find what blocks each part along its usual axes."""
        self._interference, self._blockers = interference, blockers
        self.units = {part: Unit(1 << part) for part in range(interference.count)}  # by their first part
        self.released: list[tuple[int, int]] = []  # pairs that were let pass through each other
        self.locked = bits_of(self.units)
        movers = defaultdict(list)
        for part in self.units:
            for axis in interference.usual_axes(part):
                movers[axis].append(part)
        for done, (axis, parts) in enumerate(sorted(movers.items())):
            tell("sweeping", done / len(movers))
            for direction in _both_ways([axis]):
                found = blockers(direction, parts)
                for part in parts:
                    self.units[part].approaches[direction] = found[part]

    def run(self, *, release_overlaps: bool, make_groups: bool) -> None:
        """Take off all that can be taken off. Afterwards, `locked` has the other parts."""
        self.locked = self._strip(self.locked)
        while self.locked and (
            self._try_spare_axes()
            or (release_overlaps and self._release())
            or (make_groups and self._group())
        ):
            self.locked = self._strip(self.locked)

    def _strip(self, remaining: int) -> int:
        """Take off free parts until none is free, and return the rest."""
        before = 0
        while remaining != before:
            before = remaining
            for part in members(remaining):
                if self.units[part].is_free(remaining):
                    remaining ^= 1 << part
        return remaining

    def _try_spare_axes(self) -> bool:
        """Free a locked part along one of its lesser axes, and tell whether that worked."""
        source, movers = self._interference, defaultdict(list)
        for part in members(self.locked):
            if not source.overlapping[part] & self.locked:  # which holds it in every direction
                for axis in source.spare_axes(part):
                    movers[axis].append(part)
        for axis, parts in movers.items():
            for direction in _both_ways([axis]):
                found = self._blockers(direction, parts)
                if freed := [part for part in parts if not found[part] & self.locked]:
                    for part in freed:
                        self.units[part].approaches[direction] = found[part]
                    return True
        return False

    def _commonest_axes(self, parts: int, most: int) -> list[int]:
        """The axes that most of these parts move along."""
        votes = Counter(axis for part in members(parts) for axis in self._interference.usual_axes(part))
        return [axis for axis, _ in votes.most_common(most)]

    def _release(self) -> bool:
        """Free one part that only overlapping parts hold, by as few of them as can be."""
        overlapping = self._interference.overlapping
        choices = [
            ((blockers & self.locked).bit_count(), -rank, part, direction)
            for part in members(self.locked)
            for direction, blockers in self.units[part].approaches.items()
            if not blockers & self.locked & ~overlapping[part]
            for rank in [[direction // 2] == self._interference.axes.main[part][:1]]
        ]
        if not choices:
            return False
        *_, part, direction = min(choices)
        approaches = self.units[part].approaches
        self.released += [(part, other) for other in members(approaches[direction] & self.locked)]
        approaches[direction] &= ~self.locked
        return True

    def _group(self) -> bool:
        """Make one unit of a free group: if it can, one that hangs together and can itself be taken apart."""
        touching, locked = self._interference.touching, self.locked
        free: dict[int, int] = {}  # the axis that frees each group
        for tried, axis in enumerate(self._commonest_axes(locked, _MOST_GROUP_AXES)):
            if free and tried >= _GROUP_AXES:
                break
            free = {group: axis for way in _both_ways([axis]) for group in self._free_groups(way)} | free
        if not free and locked.bit_count() == self._interference.count:
            return False

        def faults(group: int) -> tuple[bool, bool, bool, int]:
            """What speaks against a group, the worst first."""
            is_loose, leaves_loose = (
                not hangs_together(touching, parts) for parts in (group, locked ^ group)
            )
            return is_loose, bool(self._strip(group)), leaves_loose, group.bit_count()

        group = min(free, key=faults, default=locked)  # what cannot be parted goes on first, as a whole
        parts = list(members(group))
        unit = Unit(group, is_locked_within=bool(self._strip(group)))
        for direction in _both_ways(sorted({free.get(group, 0), *self._commonest_axes(group, _GROUP_AXES)})):
            found = self._blockers(direction, parts)
            unit.approaches[direction] = union(found[part] for part in parts) & ~group
        for part in parts:
            del self.units[part]
        self.units[parts[0]] = unit
        self.locked ^= group
        return True

    def _free_groups(self, direction: int) -> Iterator[int]:
        """The strong components of the blocking graph that nothing outside them blocks."""
        parts = list(members(self.locked))
        ahead, behind = self._blockers(direction, parts), self._blockers(direction ^ 1, parts)
        waiting = self.locked
        while waiting:
            start = waiting & -waiting
            held_by, holds = reached(ahead, start, self.locked), reached(behind, start, self.locked)
            if held_by != self.locked and not held_by & ~holds:
                yield held_by
            waiting &= ~holds


def _both_ways(axes: Sequence[int]) -> Iterator[int]:
    """The two directions along each of the axes."""
    return (2 * axis + way for axis in axes for way in (0, 1))
