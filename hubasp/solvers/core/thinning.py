"""Which few points stand for a large front."""

import numpy as np

from hubasp.solvers.core.problem import Floats


def scale_to_unit(values: Floats) -> Floats:
    """Each objective from 0 at its best to 1 at its worst; 0 where all agree."""
    least, span = values.min(axis=0), np.ptp(values, axis=0)
    scaled: Floats = (values - least) / np.where(span > 0, span, 1.0)
    return scaled


def thin(values: Floats, count: int) -> list[int]:
    """Up to `count` rows of a sorted front: the extremes, then each time the farthest from all those."""
    if not len(values):
        return []
    points = scale_to_unit(values)
    chosen = list(dict.fromkeys(points.argmin(axis=0).tolist()))[:count]
    gap = np.min([((points - points[row]) ** 2).sum(axis=1) for row in chosen], axis=0)
    while len(chosen) < min(count, len(values)):
        gap[chosen] = -1.0
        chosen.append(int(gap.argmax()))
        np.minimum(gap, ((points - points[chosen[-1]]) ** 2).sum(axis=1), out=gap)
    return chosen
