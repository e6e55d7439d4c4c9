"""Values are equal if they agree to six decimals. A proof has to allow for what floating point blurs."""

import numpy as np

from hubasp.scoring.objectives import DECIMALS
from hubasp.solvers.core.problem import Floats, Problem

LAST_DECIMAL = 10.0**-DECIMALS
_COARSE = 2.0**33  # from here on, neighbouring floats differ by more than the last decimal


def rounded(values: Floats) -> Floats:
    """Round values to six decimals. Those too large to have that many stay as they are."""
    return np.where(values < _COARSE, values.round(DECIMALS), values)


def float_error(problem: Problem) -> float:
    """Bound the error of a computed score, as a share of that score. No score has a negative term."""
    return (problem.completed_count + problem.size + 8) * 2.0**-52
