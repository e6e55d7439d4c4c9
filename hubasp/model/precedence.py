"""What a precedence graph implies."""

from collections.abc import Mapping, Sequence
from functools import reduce
from graphlib import TopologicalSorter
from operator import or_


def ancestor_bits(after: Mapping[str, Sequence[str]]) -> dict[str, int]:
    """All that each id follows, as one bit for each key of `after`. Raises `CycleError` on a cycle."""
    bit = {id_: 1 << index for index, id_ in enumerate(after)}
    ancestors: dict[str, int] = {}
    for id_ in TopologicalSorter(after).static_order():
        ancestors[id_] = reduce(or_, (ancestors[earlier] | bit[earlier] for earlier in after[id_]), 0)
    return ancestors


def direct_predecessors(after: Mapping[str, Sequence[str]]) -> dict[str, list[str]]:
    """`after` without the pairs that follow from others. Raises `graphlib.CycleError` on a cycle."""
    bit = {id_: 1 << index for index, id_ in enumerate(after)}
    ancestors, direct = ancestor_bits(after), {}
    for id_, stated in after.items():
        implied = reduce(or_, map(ancestors.__getitem__, stated), 0)
        direct[id_] = [earlier for earlier in stated if not implied & bit[earlier]]
    return direct


def precedence_levels(after: Mapping[str, Sequence[str]]) -> list[list[str]]:
    """The ids by the length of the longest chain before them, each level in the order given."""
    depth: dict[str, int] = {}
    for id_ in TopologicalSorter(after).static_order():
        depth[id_] = max((depth[earlier] + 1 for earlier in after[id_]), default=0)
    levels: list[list[str]] = [[] for _ in range(max(depth.values()) + 1)]
    for id_ in after:
        levels[depth[id_]].append(id_)
    return levels
