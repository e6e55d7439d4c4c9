"""STL files, binary or text."""

import io
import re

import numpy as np

from hubasp.geometry.arrays import Floats
from hubasp.geometry.extra import missing
from hubasp.geometry.text import plain
from hubasp.validation.errors import InputError

_COUNT_AT, _HEADER, _TRIANGLE = 80, 84, 50  # bytes
_DAMAGED = "it is a damaged STL file, or is cut short; export it again"


def count_triangles(content: bytes) -> int:
    """The number of triangles in the file, without unpacking them."""
    return _binary_count(content) or content.lower().count(b"endfacet")


def read_corners(content: bytes) -> Floats:
    """The three corners of each triangle in a binary or a text file."""
    try:
        import trimesh  # late, since it is slow to import
    except ImportError:
        raise missing("trimesh", "STL files") from None

    if count := _binary_count(content):
        content = bytes(_COUNT_AT) + count.to_bytes(4, "little") + content[_HEADER:][: count * _TRIANGLE]
    elif not content.strip() or (len(content) == _HEADER and not any(content[_COUNT_AT:])):
        return np.empty((0, 3, 3))
    elif b"endsolid" in (content := plain(content).lower())[-4096:]:
        # Its names are left out, since they may be in any encoding, and hold any of its keywords.
        content = re.sub(rb"(?m)^([^\S\n]*(?:end)?solid).*", rb"\1", content)
        count = content.count(b"endfacet")
    else:
        raise InputError(_DAMAGED)
    try:
        mesh = trimesh.load_mesh(io.BytesIO(content), file_type="stl", process=False)
        return np.asarray(mesh.vertices, np.float64)[mesh.faces].reshape(count, 3, 3)
    except Exception:  # trimesh lets through whatever a damaged file causes
        raise InputError(_DAMAGED) from None


def _binary_count(content: bytes) -> int:
    """The number of triangles if the file is binary, or else 0. The stated count may be 0."""
    stated = int.from_bytes(content[_COUNT_AT:_HEADER], "little")
    held, rest = divmod(len(content) - _HEADER, _TRIANGLE)
    return held if held > 0 and (stated == held or stated == rest == 0) else 0
