"""The plain scorer's answers for a whole front at once, to the last digit.

The plain functions stay the definition. They also answer, plan by plan, for a rule or an objective that has
no namesake here, so a new one needs none.
"""

import math
from collections.abc import Iterator

import numpy as np

from hubasp.scoring.bulk import objectives, rules
from hubasp.scoring.bulk.plans import Array, Plans
from hubasp.scoring.objectives import DECIMALS, DEFINITIONS
from hubasp.scoring.rules import RULES

_SUM_ERROR = 1e-14  # relative; NumPy's pairwise sum of a row stays well within it


def find_invalid(plans: Plans) -> Array:
    """For each plan, whether it breaks a rule."""
    invalid = np.asarray(rules.completeness(plans).any(axis=1))
    complete = np.flatnonzero(~invalid).tolist()
    for rule in RULES:
        if rule.__name__ in rules.RULES:
            invalid |= rules.RULES[rule.__name__](plans).any(axis=1)
        else:
            for row in complete:
                invalid[row] |= any(rule(plans.facts.model, plans.plain[row], plans.completed))
    return invalid


def score_all(plans: Plans) -> list[dict[str, float]]:
    """The value of every objective, for each of the plans. They must be complete."""
    columns = [_values(plans, name) for name in DEFINITIONS]
    return [dict(zip(DEFINITIONS, row, strict=True)) for row in zip(*columns, strict=True)]


def _values(plans: Plans, name: str) -> Iterator[float]:
    """The value of one objective for each plan, rounded as the plain scorer rounds it."""
    if name not in objectives.OBJECTIVES:
        for plan in plans.plain:
            parts = DEFINITIONS[name].shares(plans.facts.model, plan, plans.completed)
            yield round(math.fsum(parts), DECIMALS)
        return
    shares = objectives.OBJECTIVES[name](plans)
    for row, total in enumerate(np.ascontiguousarray(shares).sum(axis=1).tolist()):
        low, high = (round(total * (1 + error), DECIMALS) for error in (-_SUM_ERROR, _SUM_ERROR))
        yield low if low == high else round(math.fsum(shares[row].tolist()), DECIMALS)
