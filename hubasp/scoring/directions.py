"""From which side each component of a sequence goes on."""

from collections.abc import Iterator, Sequence

from hubasp.model import Model
from hubasp.model.component import Component


def open_approaches(model: Model, sequence: Sequence[str]) -> Iterator[list[str]]:
    """For each component in turn, its usable approaches that nothing before it blocks."""
    on, ways, bit = 0, model.blocker_bits, model.component_bit
    for id_ in sequence:
        yield [direction for direction, blockers in ways[id_].items() if not blockers & on]
        on |= bit[id_]


def choose_directions(model: Model, sequence: Sequence[str]) -> tuple[str | None, ...]:
    """The direction of each component, such that the total changeover is least.

    One without approaches has its own `direction`, or none. A blocked one chooses as if it were free, so that
    breaking the rule earns nothing. Completed work chooses like the rest, as no record says how it went on.
    """
    if not model.has_approaches:
        return tuple(model.component_by_id[id_].direction for id_ in sequence)
    chosen: list[str | None] = []
    for length, common in _runs(model, sequence):
        stays = chosen and chosen[-1] in common
        chosen += [chosen[-1] if stays else next(iter(common), None)] * length
    return tuple(chosen)


def last_directions(model: Model, sequence: Sequence[str]) -> list[str]:
    """Those that the last component can take in a choice with the least total changeover."""
    return list(_runs(model, sequence))[-1][1]


def _runs(model: Model, sequence: Sequence[str]) -> Iterator[tuple[int, list[str]]]:
    """The length of each stretch that keeps to one direction, and the directions that serve for all of it.

    Every change costs the same, so it is best to put each off for as long as possible. A stretch also ends
    where a change is free: beside a component without a direction, and inside a pair with its own cost.
    """
    length, previous, pair_costs = 0, "", model.changeover.pair_costs
    common: list[str] = []
    for id_, open_ways in zip(sequence, open_approaches(model, sequence), strict=True):
        options = open_ways or _without_a_way(model.component_by_id[id_])
        shared = list(filter(options.__contains__, common))
        if shared and (previous, id_) not in pair_costs:
            length, common = length + 1, shared
        else:
            yield length, common
            length, common = 1, options
        previous = id_
    yield length, common


def _without_a_way(part: Component) -> list[str]:
    """The directions from which a component chooses if it has no open approach."""
    return [part.direction] if part.direction else list(part.approaches)
