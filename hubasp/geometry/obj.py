"""OBJ files. They are read here because mesh libraries cut a face as a fan, which fills a concave one."""

import numpy as np

from hubasp.geometry.arrays import Floats, area_vectors, dots, frame_of, units
from hubasp.geometry.parts import check_numbers
from hubasp.geometry.text import plain
from hubasp.validation.errors import InputError, show

_MOST_CORNERS = 10_000


def count_triangles(content: bytes) -> int:
    """The number of faces, which is a lower bound on the triangles and is quick to count."""
    return content.count(b"\nf ")


def read_corners(content: bytes) -> Floats:
    """The corners of each triangle, of all objects and groups together. Materials are passed over."""
    if b"\0" in (content := plain(content)):
        raise InputError("it is a damaged OBJ file, since it is not plain text; export it again")
    points: list[tuple[float, float, float]] = []
    faces: dict[int, list[list[int]]] = {}  # by their number of corners
    for line in content.replace(b"\\\n", b" ").splitlines():
        try:
            match line.partition(b"#")[0].split():
                case [b"v", *numbers]:
                    x, y, z = map(float, numbers[:3])
                    points.append((x, y, z))
                case [b"f", *corners]:
                    face = [int(corner.partition(b"/")[0]) for corner in corners]
                    face = [index - 1 if index > 0 else len(points) + index for index in face]
                    if len(face) < 3 or min(face) < 0 or max(face) >= len(points):
                        raise ValueError
                    faces.setdefault(len(face), []).append(face)
        except ValueError:
            text = show(line.decode("utf-8", "replace"))
            raise InputError(f"it is a damaged OBJ file, at the line {text}; export it again") from None
    if max(faces, default=0) > _MOST_CORNERS:
        raise InputError(
            f"a face is past the limit of {_MOST_CORNERS:,} corners; export the part as triangles"
        )
    vertices = np.array(points)
    return np.concatenate([np.empty((0, 3, 3)), *(_cut(vertices[alike]) for alike in faces.values())])


def _cut(faces: Floats) -> Floats:
    """Cut faces that all have the same number of corners into triangles."""
    check_numbers(faces, "it")
    count = faces.shape[1]
    fans = faces[:, [(0, corner, corner + 1) for corner in range(1, count - 1)]]
    areas = area_vectors(fans.reshape(-1, 3, 3)).reshape(len(faces), -1, 3)
    normals = units(areas.sum(axis=1))
    for face in np.flatnonzero((dots(areas, normals[:, None]) < 0).any(axis=1)):
        fans[face] = faces[face, _ears(faces[face] @ frame_of(normals[face])[:2].T)]
    return fans.reshape(-1, 3, 3)


def _ears(outline: Floats) -> list[list[int]]:
    """Ear clipping: cut off one corner after another that holds no other. The outline runs anticlockwise."""
    left, ears, at, misses = list(range(len(outline))), [], 0, 0
    while len(left) > 2:
        ear = [left[(at + step) % len(left)] for step in (-1, 0, 1)]
        corners = outline[ear]
        sides, others = np.roll(corners, -1, axis=0) - corners, outline[left][:, None] - corners
        turns = sides[:, 0] * others[..., 1] - sides[:, 1] * others[..., 0]
        holds_another = ((turns >= 0).all(axis=1) & np.all(np.abs(others).sum(axis=2), axis=1)).any()
        is_convex = sides[0, 0] * sides[1, 1] >= sides[0, 1] * sides[1, 0]
        if (is_convex and not holds_another) or misses > len(left):  # one that crosses itself may have no ear
            ears.append(ear)
            left.remove(ear[1])
            misses = 0
        else:
            at, misses = at + 1, misses + 1
    return ears
