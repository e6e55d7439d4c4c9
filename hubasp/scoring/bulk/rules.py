"""Rules for many plans at once. Each marks, in the row of a plan, what breaks its plain namesake."""

import numpy as np

from hubasp.scoring.bulk.plans import Array, Plans


def completeness(plans: Plans) -> Array:
    """Mark the components that are left out, or all if the plans have the wrong length."""
    return (plans.positions < 0) | (plans.sequences.shape != plans.positions.shape)


def precedence(plans: Plans) -> Array:
    """Mark the precedence pairs that stand in the wrong order."""
    earlier, later = plans.positions[:, plans.facts.earlier], plans.positions[:, plans.facts.later]
    return (later < earlier) & (later >= plans.completed)


def capability(plans: Plans) -> Array:
    """Mark the positions whose station cannot fit their component."""
    return plans.facts.unable[plans.sequences, plans.stations][:, plans.completed :]


def capacity(plans: Plans) -> Array:
    """Mark the positions whose station holds too many components."""
    return (plans.station_totals() > plans.facts.capacity[plans.stations])[:, plans.completed :]


def station_order(plans: Plans) -> Array:
    """Mark the pairs whose later component is at an earlier station."""
    facts = plans.facts
    if facts.model.station_order == "precedence":
        station = plans.stations[plans.rows, plans.positions]
        backwards: Array = station[:, facts.later] < station[:, facts.earlier]
        return backwards & (plans.positions[:, facts.later] >= plans.completed)
    backwards = np.diff(plans.stations[:, max(plans.completed - 1, 0) :]) < 0
    return backwards & (facts.model.station_order == "sequence")


def blocking(plans: Plans) -> Array:
    """Mark the components whose approaches are all blocked."""
    if not plans.facts.model.has_approaches:
        return np.zeros(plans.rows.shape, bool)
    return plans.stuck & (plans.positions >= plans.completed)


def contact(plans: Plans) -> Array:
    """Mark the components that touch nothing when they go on."""
    if not plans.facts.model.connected:
        return np.zeros(plans.rows.shape, bool)
    return ~plans.has_before_it(plans.facts.neighbours)[..., 0] & (plans.positions >= max(plans.completed, 1))


RULES = {rule.__name__: rule for rule in (precedence, capability, capacity, station_order, blocking, contact)}
