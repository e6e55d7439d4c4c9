"""Deb's crowding distance."""

import numpy as np
from numpy.typing import NDArray

from hubasp.kernels.jit import no_alloc_kernel
from hubasp.solvers.core.problem import NONE, Floats, Ints


def crowding_distance(values: Floats, fronts: Ints) -> Floats:
    """Add up, for each row, the scaled gaps between its neighbours in its front; infinite at the ends.

    `fronts` numbers each row's front, from 0 to less than the number of rows.
    """
    columns, distance = np.ascontiguousarray(values.T), np.zeros(len(values))
    ranked = columns.argsort(axis=1, kind="stable")
    _add_gaps(columns, ranked, fronts, distance, np.empty((3, len(values)), np.int32))
    return distance


@no_alloc_kernel
def _add_gaps(columns: Floats, ranked: NDArray[np.intp], fronts: Ints, distance: Floats, spare: Ints) -> None:
    """Add each objective's gaps to `distance`. `ranked` has the rows sorted by each objective."""
    least, most, previous = spare[0], spare[1], spare[2]  # a row of each front
    for objective in range(len(columns)):
        values = columns[objective]
        for front in range(len(fronts)):
            least[front] = previous[front] = NONE
        for place in range(len(fronts)):
            row = ranked[objective, place]
            most[fronts[row]] = row
            if least[fronts[row]] == NONE:
                least[fronts[row]] = row
        for place in range(len(fronts)):
            row = ranked[objective, place]
            front = fronts[row]
            span = values[most[front]] - values[least[front]]
            if span > 0:  # an objective on which a front agrees says nothing about crowding
                if row == least[front] or row == most[front]:
                    distance[row] = np.inf
                if previous[front] != NONE:
                    gap = (values[row] - values[previous[front]]) / span
                    distance[row] += gap
                    distance[previous[front]] += gap
            previous[front] = row
