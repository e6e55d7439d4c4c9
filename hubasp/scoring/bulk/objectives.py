"""Objectives for many plans at once. Each gives the shares of its plain namesake."""

import numpy as np

from hubasp.model import Plan
from hubasp.scoring import objectives as plain
from hubasp.scoring.bulk.plans import Array, Plans


def assembly_time(plans: Plans) -> Array:
    """Each step's time, given to its longest member. Each distinct stretch of a group is cut once."""
    facts = plans.facts
    group = facts.group[plans.sequences]
    joined = np.zeros(group.shape, bool)  # to the component before
    joined[:, 1:] = (group[:, 1:] == group[:, :-1]) & (group[:, 1:] >= 0)
    joined[:, plans.completed : plans.completed + 1] = False
    starts = np.flatnonzero(~joined)
    lengths = np.diff(starts, append=joined.size)

    components, stations = plans.sequences.ravel(), plans.stations.ravel()
    shares: Array = facts.time[plans.sequences]
    for length in set(lengths[lengths > 1].tolist()):
        places = starts[lengths == length, None] + np.arange(length)
        visits = np.cumsum(np.diff(stations[places], prepend=0) != 0, axis=1)  # which station is no matter
        both = np.hstack([components[places], visits - visits[:, :1]]).astype(np.int16)
        _, firsts, which = np.unique(both.view(f"V{4 * length}").ravel(), True, True)
        ids, at = facts.ids[components[places[firsts]]], facts.station_ids[stations[places[firsts]]]
        stretches = map(Plan, map(tuple, ids.tolist()), map(tuple, at.tolist()))
        shares.flat[places] = np.array(
            [plain.assembly_time(facts.model, stretch, 0) for stretch in stretches]
        )[which]
    return shares


def assemblability(plans: Plans) -> Array:
    """Each component's weight times its position."""
    shares: Array = plans.facts.weight[plans.sequences] * np.arange(1, plans.sequences.shape[1] + 1)
    return shares


def path_distance(plans: Plans) -> Array:
    """Each component's transport weight times the distance of its station."""
    shares: Array = plans.facts.distance[plans.stations] * plans.facts.transport_weight[plans.sequences]
    return shares


def cycle_time(plans: Plans) -> Array:
    """The time of each component that is at the busiest station, and 0 for the others."""
    times = plans.facts.time[plans.sequences]
    busiest = plans.stations[plans.rows, plans.station_totals(times).argmax(axis=1, keepdims=True)]
    return np.where(plans.stations == busiest, times, 0.0)


def changeover(plans: Plans) -> Array:
    """The cost of going from each component to the next."""
    facts, costs = plans.facts, plans.facts.model.changeover
    usual = costs.tool * _changes(facts.tool[plans.sequences])
    usual += costs.direction * (
        _turns(plans) if facts.model.has_approaches else _changes(facts.ways[plans.sequences, 0])
    )
    if not costs.pairs:
        return usual
    listed = facts.pair_cost[plans.sequences[:, :-1], plans.sequences[:, 1:]]
    return np.where(np.isnan(listed), usual, listed)


def _turns(plans: Plans) -> Array:
    """Where the direction has to change, if each change is put off for as long as possible."""
    facts, sequences = plans.facts, plans.sequences
    blocked = plans.blocked & ~plans.stuck[..., None]
    options = np.where(blocked, 0, facts.ways)[plans.rows, sequences].transpose(1, 2, 0).copy()
    free = np.zeros(sequences[:, 1:].shape, bool)
    if facts.model.changeover.pairs:
        free = ~np.isnan(facts.pair_cost[sequences[:, :-1], sequences[:, 1:]])
    stays, common = np.empty_like(free), options[0]  # [way, plan]
    for at, next_options in enumerate(options[1:]):
        shared = next_options * (next_options[:, None] == common).any(axis=1)
        stays[:, at] = shared.any(axis=0) & ~free[:, at]
        common = np.where(stays[:, at], shared, next_options)
    directed = facts.ways[sequences, 0] > 0
    turns: Array = ~stays & directed[:, :-1] & directed[:, 1:]
    return turns


def _changes(codes: Array) -> Array:
    """Whether each two neighbours both have a code, and these differ."""
    before, after = codes[:, :-1], codes[:, 1:]
    changes: Array = (before != after) & (before > 0) & (after > 0)
    return changes


def station_moves(plans: Plans) -> Array:
    """1 for each two neighbours that are at different stations."""
    return np.where(np.diff(plans.stations), 1.0, 0.0)


OBJECTIVES = {
    objective.__name__: objective
    for objective in (assembly_time, assemblability, path_distance, cycle_time, changeover, station_moves)
}
