"""The shape of a component that was read from CAD."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:  # most models have no mesh, and never wait for NumPy
    import numpy as np
    from numpy.typing import NDArray

    _Points = NDArray[np.float64]
    _Corners = NDArray[np.int32]
else:
    _Points = _Corners = Any


@dataclass(frozen=True, eq=False)
class Mesh:
    """In its assembled position. Seen from outside, a triangle's corners run anticlockwise."""

    vertices: _Points  # x, y and z in millimetres
    triangles: _Corners  # three rows of `vertices` each
