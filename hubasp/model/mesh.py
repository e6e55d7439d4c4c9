"""The shape of a component that was read from CAD."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:  # most models have no mesh, and never wait for NumPy
    import numpy as np
    from numpy.typing import NDArray


@dataclass(frozen=True, eq=False)
class Mesh:
    """In its assembled position. Seen from outside, a triangle's corners run anticlockwise."""

    vertices: "NDArray[np.float64]"  # x, y and z in millimetres
    triangles: "NDArray[np.int32]"  # three rows of `vertices` each
