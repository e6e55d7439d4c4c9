"""What a precedence graph implies."""

from collections.abc import Mapping, Sequence
from graphlib import TopologicalSorter


def direct_predecessors(after: Mapping[str, Sequence[str]]) -> dict[str, list[str]]:
    """`after` without the pairs that follow from others. Raises `graphlib.CycleError` on a cycle."""
    bit = {id_: 1 << index for index, id_ in enumerate(after)}
    ancestors: dict[str, int] = {}
    direct = {}
    for id_ in TopologicalSorter(after).static_order():
        implied = 0
        for earlier in after[id_]:
            implied |= ancestors[earlier]
        direct[id_] = [earlier for earlier in after[id_] if not implied & bit[earlier]]
        ancestors[id_] = implied | sum(bit[earlier] for earlier in set(direct[id_]))
    return {id_: direct[id_] for id_ in after}


def precedence_levels(after: Mapping[str, Sequence[str]]) -> list[list[str]]:
    """The ids by the length of the longest chain before them, each level in the order given."""
    depth: dict[str, int] = {}
    for id_ in TopologicalSorter(after).static_order():
        depth[id_] = max((depth[earlier] + 1 for earlier in after[id_]), default=0)
    levels: list[list[str]] = [[] for _ in range(max(depth.values()) + 1)]
    for id_ in after:
        levels[depth[id_]].append(id_)
    return levels
