"""A GLB scene: each node that has a mesh is a part.

It is read here, and not by a mesh library, to keep the names and the tree as they are, and to count the
triangles before any is unpacked.
"""

import json
import struct
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubasp.geometry.arrays import Floats
from hubasp.geometry.parts import check_counts, tidy
from hubasp.validation import limits
from hubasp.validation.errors import InputError, show

_MM_PER_METRE = 1000.0
_NUMBERS = {5120: "i1", 5121: "u1", 5122: "<i2", 5123: "<u2", 5125: "<u4", 5126: "<f4"}
_TRIANGLES, _STRIP, _FAN = 4, 5, 6
_UNREAD = ("KHR_draco_mesh_compression", "EXT_meshopt_compression", "KHR_meshopt_compression")
_INSTANCES = "EXT_mesh_gpu_instancing"
_MOST_NODES = 10 * limits.MAX_COMPONENTS
_MOST_LEVELS = 100
_DAMAGE = (ArithmeticError, AttributeError, LookupError, RecursionError, TypeError, ValueError, struct.error)


class Placement(NamedTuple):
    nodes: tuple[int, ...]  # from the root to its own
    names: tuple[str, ...]  # of those
    mesh_name: str
    mesh: int
    matrix: Floats  # from the mesh to the product, in millimetres


class Scene(NamedTuple):
    placements: list[Placement]
    corners: dict[int, Floats]  # of the triangles, by mesh


@np.errstate(all="ignore")  # a number that is out of range is refused where its part is placed
def read_glb(content: bytes) -> Scene:
    """Read where each mesh is placed, and then the triangles of those meshes."""
    try:
        document, data = _chunks(content)
        placements = list(_placements(document))
        faces = {placement.mesh: _primitives(document, placement.mesh) for placement in placements}
        counts = {mesh: sum(_count(document, face) for face in faces[mesh]) for mesh in faces}
        check_counts(triangles=sum(counts[placement.mesh] for placement in placements))
        pieces = {mesh: [_corners(document, data, face) for face in faces[mesh]] for mesh in faces}
        corners = {mesh: np.concatenate([np.empty((0, 3, 3)), *pieces[mesh]]) for mesh in faces}
    except InputError:
        raise
    except _DAMAGE:
        raise InputError("the file is a damaged GLB scene; export it again") from None
    return Scene(placements, corners)


def _chunks(content: bytes) -> tuple[Any, memoryview]:
    """The scene's JSON document and its binary data."""
    magic, version, length, json_length = struct.unpack_from("<4sIII", content)
    if magic != b"glTF" or version != 2:
        raise InputError("the file does not begin as a GLB scene of version 2 does; export it again")
    if length > len(content):
        raise InputError(f"the file is cut short, at {len(content):,} of {length:,} bytes; copy it again")
    document = json.loads(content[20 : 20 + json_length].decode("utf-8-sig", "replace"), strict=False)
    for extension in (*_UNREAD, _INSTANCES):
        if extension in document.get(
            "extensionsUsed" if extension == _INSTANCES else "extensionsRequired", ()
        ):
            raise InputError(f"the scene is packed with {extension}; export it without that")
    return document, memoryview(content)[28 + json_length : length]


def _placements(document: Any) -> Iterator[Placement]:
    """Walk the tree of nodes, and give the place of each node that has a mesh."""
    nodes = document.get("nodes", [])
    if document.get("scenes"):
        roots = document["scenes"][document.get("scene", 0)].get("nodes", [])
    else:
        children = {child for node in nodes for child in node.get("children", ())}
        roots = sorted(set(range(len(nodes))) - children)
    top = np.diag([_MM_PER_METRE] * 3 + [1.0])
    waiting: list[tuple[tuple[int, ...], tuple[str, ...], Floats]] = [
        ((root,), (), top) for root in reversed(roots)
    ]
    for _ in range(_MOST_NODES):
        if not waiting:
            return
        path, names, above = waiting.pop()
        if len(path) > _MOST_LEVELS:
            raise ValueError("the nodes are no tree")
        node = nodes[path[-1]]
        names, matrix = (*names, tidy(node.get("name"))), above @ _matrix(node)
        if "mesh" in node:
            mesh_name = tidy(document["meshes"][node["mesh"]].get("name"))
            yield Placement(path, names, mesh_name, node["mesh"], matrix)
        waiting += [((*path, child), names, matrix) for child in reversed(node.get("children", ()))]
    check_counts(parts=_MOST_NODES)


def _matrix(node: Any) -> Floats:
    """A node's transformation, from its matrix or from its rotation, scale and translation."""
    if "matrix" in node:
        return np.array(node["matrix"], np.float64).reshape(4, 4).T
    x, y, z, w = map(float, node.get("rotation", (0, 0, 0, 1)))
    cross = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])
    rotation = np.eye(3) + 2 / (x * x + y * y + z * z + w * w) * (w * cross + cross @ cross)
    matrix = np.eye(4)
    matrix[:3, :3] = rotation * np.array(node.get("scale", (1, 1, 1)), np.float64)
    matrix[:3, 3] = node.get("translation", (0, 0, 0))
    return matrix


def _primitives(document: Any, mesh: int) -> list[Any]:
    """The pieces of a mesh that are made of triangles. Points and lines are left out."""
    primitives = document["meshes"][mesh]["primitives"]
    return [primitive for primitive in primitives if primitive.get("mode", _TRIANGLES) >= _TRIANGLES]


def _count(document: Any, primitive: Any) -> int:
    """The number of triangles in a piece of a mesh, without unpacking it."""
    accessor = primitive.get("indices", primitive["attributes"]["POSITION"])
    corners = int(document["accessors"][accessor]["count"])
    return max(0, corners // 3 if primitive.get("mode", _TRIANGLES) == _TRIANGLES else corners - 2)


def _corners(document: Any, data: memoryview, primitive: Any) -> Floats:
    """The three corners of each triangle in a piece of a mesh."""
    points = _accessor(document, data, primitive["attributes"]["POSITION"], 3)
    if "indices" in primitive:
        points = points[_accessor(document, data, primitive["indices"], 1)[:, 0]]
    mode = primitive.get("mode", _TRIANGLES)
    if mode == _TRIANGLES:
        return points.reshape(-1, 3, 3).astype(np.float64)
    triangles = np.arange(len(points) - 2)[:, None] + np.arange(3)
    if mode == _FAN:
        triangles[:, 0] = 0
    elif mode == _STRIP:
        triangles[1::2] = triangles[1::2, ::-1]
    return np.asarray(points[triangles], np.float64)


def _accessor(document: Any, data: memoryview, number: int, width: int) -> NDArray[Any]:
    """The array that an accessor describes, with `width` numbers in each row."""

    def rows(source: Any, kind: int, count: int, width: int) -> NDArray[Any]:
        """A view of `count` rows in the binary data."""
        view, item = document["bufferViews"][source["bufferView"]], np.dtype(_NUMBERS[kind])
        if uri := document["buffers"][view["buffer"]].get("uri"):
            raise InputError(f"the scene keeps its meshes in {show(uri)}; export it as one GLB file")
        region = data[view.get("byteOffset", 0) :][: view["byteLength"]]
        strides = view.get("byteStride") or item.itemsize * width, item.itemsize
        return np.ndarray((count, width), item, region, source.get("byteOffset", 0), strides)

    accessor = document["accessors"][number]
    kind, count = accessor["componentType"], accessor["count"]
    check_counts(triangles=count // 3)
    values = rows(accessor, kind, count, width) if "bufferView" in accessor else np.zeros((count, width))
    if sparse := accessor.get("sparse"):
        values, changed = values.copy(), sparse["indices"]
        at = rows(changed, changed["componentType"], sparse["count"], 1)[:, 0]
        values[at] = rows(sparse["values"], kind, sparse["count"], width)
    return np.maximum(values / np.iinfo(_NUMBERS[kind]).max, -1) if accessor.get("normalized") else values
