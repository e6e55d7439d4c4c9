"""How fronts are measured and tables are printed."""

from collections.abc import Iterable, Sequence

import moocore
import numpy as np
from numpy.typing import ArrayLike

from hubasp import Result

REFERENCE = 1.1


def hypervolume_share(values: ArrayLike, best_known: ArrayLike) -> float:
    """A front's hypervolume over that of the best known one, which is scaled to span 0 to 1."""
    best, points = np.asarray(best_known, float), np.asarray(values, float)
    if not len(points):
        return 0.0
    least, span = best.min(axis=0), np.where(np.ptp(best, axis=0) > 0, np.ptp(best, axis=0), 1.0)
    own, known = (moocore.hypervolume((front - least) / span, ref=REFERENCE) for front in (points, best))
    return float(own / known)


def front_of(result: Result) -> list[list[float]]:
    return [[solution.objectives[name] for name in result.objectives] for solution in result.solutions]


def markdown_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)
