"""Kernels: a tree of boxes over each part's triangles, and the search of two trees for triangles in line.

A part's tree is complete and needs no pointers: node 1 is the root, node k has the children 2k and 2k + 1,
and the leaves share the triangles evenly. It is built once. Its boxes are fitted anew for each direction,
in a frame whose z is that direction, so that they stay tight and leave out the triangles that are edge on.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubasp.geometry.arrays import Flags, Floats, Indices
from hubasp.kernels.jit import no_alloc_kernel, not_inlined

FRONT, REAR = 0, 1  # a triangle faces along z, or against it
# The columns of `Forest.spans`.
FIRST_VERTEX, VERTICES, FIRST_TRIANGLE, TRIANGLES, FIRST_NODE, LEAVES = range(6)
_INSIDE = 1e-9  # of a triangle's height: triangles that only meet at their edges are not in line


class Forest(NamedTuple):
    spans: Indices  # a row for each part
    triangles: Indices  # in the order of the leaves
    points: Floats  # the vertices in the frame
    sides: NDArray[np.int8]  # of each triangle: a bit for FRONT, and one for REAR
    boxes: Floats  # by node and side: the least x, y and z, and the greatest negated


@no_alloc_kernel
def sort_triangles(spans: Indices, keys: Floats, order: Indices) -> None:
    """Halve each node's triangles by the key that varies most. Keys are the corners of a triangle's box."""
    for part in range(len(spans)):
        first, count = spans[part, FIRST_TRIANGLE], spans[part, TRIANGLES]
        width = 1
        while width < spans[part, LEAVES]:
            for node in range(width):
                low, high = first + node * count // width, first + (node + 1) * count // width - 1
                key, widest = 0, -1.0
                for column in range(6):
                    least, most = np.inf, -np.inf
                    for at in range(low, high + 1):
                        least, most = min(least, keys[order[at], column]), max(most, keys[order[at], column])
                    if most - least > widest:
                        key, widest = column, most - least
                middle = first + (2 * node + 1) * count // (2 * width)
                while low < high:  # Hoare's selection
                    pivot, left, right = keys[order[middle], key], low, high
                    while left <= right:
                        while keys[order[left], key] < pivot:
                            left += 1
                        while keys[order[right], key] > pivot:
                            right -= 1
                        if left <= right:
                            order[left], order[right] = order[right], order[left]
                            left, right = left + 1, right - 1
                    low, high = left if right < middle else low, right if middle < left else high
            width *= 2


@no_alloc_kernel
def fit_boxes(forest: Forest, parts: Indices, two_sided: Flags, thinnest: float) -> None:
    """To the `points` of these parts. A triangle that looks thinner than `thinnest` is edge on."""
    spans, triangles, points, sides, boxes = forest
    for part in parts:
        first, count = spans[part, FIRST_TRIANGLE], spans[part, TRIANGLES]
        root, leaves = spans[part, FIRST_NODE], spans[part, LEAVES]
        for leaf in range(leaves):
            node = root + leaves + leaf
            for k in range(6):
                boxes[node, FRONT, k] = boxes[node, REAR, k] = np.inf
            for at in range(first + leaf * count // leaves, first + (leaf + 1) * count // leaves):
                a, b, c = triangles[at, 0], triangles[at, 1], triangles[at, 2]
                ux, uy = points[b, 0] - points[a, 0], points[b, 1] - points[a, 1]
                vx, vy = points[c, 0] - points[a, 0], points[c, 1] - points[a, 1]
                area = ux * vy - uy * vx
                sides[at] = 0
                if area * area <= thinnest * thinnest * (ux * ux + uy * uy + vx * vx + vy * vy):
                    continue
                for side in range(2):
                    if two_sided[part] or (area > 0) == (side == FRONT):
                        sides[at] |= 1 << side
                        for corner in range(3):
                            for k in range(3):
                                value = points[triangles[at, corner], k]
                                boxes[node, side, k] = min(boxes[node, side, k], value)
                                boxes[node, side, k + 3] = min(boxes[node, side, k + 3], -value)
        for node in range(leaves - 1, 0, -1):
            for side in range(2):
                for k in range(6):
                    child = root + 2 * node
                    boxes[root + node, side, k] = min(boxes[child, side, k], boxes[child + 1, side, k])


@no_alloc_kernel
def find_in_line(
    forest: Forest, pairs: Indices, near: float, far: float, stack: Indices, polygons: Floats, found: Flags
) -> None:
    """For each pair: whether the rear of the second lies from `near` to `far` ahead of the first's front."""
    spans, triangles, points, sides, boxes = forest
    for pair in range(len(pairs)):
        one, other = pairs[pair, 0], pairs[pair, 1]
        leaves, other_leaves = spans[one, LEAVES], spans[other, LEAVES]
        stack[0, 0] = stack[0, 1] = 1
        depth = 1
        while depth and not found[pair]:
            depth -= 1
            node, other_node = stack[depth, 0], stack[depth, 1]
            a, b = spans[one, FIRST_NODE] + node, spans[other, FIRST_NODE] + other_node
            # The lengths of the boxes' overlaps, and gaps in z. An empty box makes them minus infinity.
            x = min(-boxes[a, FRONT, 3] - boxes[b, REAR, 0], -boxes[b, REAR, 3] - boxes[a, FRONT, 0])
            y = min(-boxes[a, FRONT, 4] - boxes[b, REAR, 1], -boxes[b, REAR, 4] - boxes[a, FRONT, 1])
            most, least = -boxes[b, REAR, 5] - boxes[a, FRONT, 2], boxes[b, REAR, 2] + boxes[a, FRONT, 5]
            if min(x, y) <= 0 or most < near or least > far:
                continue
            if node < leaves or other_node < other_leaves:
                larger = 0.0
                for k in (0, 1, 3, 4):
                    larger += boxes[b, REAR, k] - boxes[a, FRONT, k]
                split = 0 if other_node >= other_leaves or (node < leaves and larger > 0) else 1
                stack[depth + 1, 0], stack[depth + 1, 1] = node, other_node
                stack[depth, split] *= 2
                stack[depth + 1, split] = stack[depth, split] + 1
                depth += 2
                continue
            first, count, leaf = spans[one, FIRST_TRIANGLE], spans[one, TRIANGLES], node - leaves
            start, total = spans[other, FIRST_TRIANGLE], spans[other, TRIANGLES]
            begin = start + (other_node - other_leaves) * total // other_leaves
            end = start + (other_node - other_leaves + 1) * total // other_leaves
            for front in range(first + leaf * count // leaves, first + (leaf + 1) * count // leaves):
                for rear in range(begin, end):
                    if (sides[front] >> FRONT) & (sides[rear] >> REAR) & 1:
                        found[pair] |= _in_line(triangles, points, front, rear, near, far, polygons)


@not_inlined
def _in_line(
    triangles: Indices, points: Floats, front: int, rear: int, near: float, far: float, polygons: Floats
) -> bool:
    """Clip the front triangle to the rear one's outline. The gap is linear over what is left.

    A corner of the polygon is its three barycentric coordinates in the rear triangle, and the gap.
    """
    a, b, c = triangles[rear, 0], triangles[rear, 1], triangles[rear, 2]
    ux, uy = points[b, 0] - points[a, 0], points[b, 1] - points[a, 1]
    vx, vy = points[c, 0] - points[a, 0], points[c, 1] - points[a, 1]
    scale = 1 / (ux * vy - uy * vx)
    for corner in range(3):
        vertex = triangles[front, corner]
        x, y = points[vertex, 0] - points[a, 0], points[vertex, 1] - points[a, 1]
        u, v = (x * vy - y * vx) * scale, (ux * y - uy * x) * scale
        z = points[a, 2] + u * (points[b, 2] - points[a, 2]) + v * (points[c, 2] - points[a, 2])
        polygons[0, corner, 0], polygons[0, corner, 1] = u - _INSIDE, v - _INSIDE
        polygons[0, corner, 2], polygons[0, corner, 3] = 1 - u - v - _INSIDE, z - points[vertex, 2]
    count = 3
    for edge in range(3):
        kept, last = 0, count - 1
        for corner in range(count):
            before, now = polygons[edge, last, edge], polygons[edge, corner, edge]
            if (before < 0) != (now < 0):
                share = before / (before - now)
                for k in range(4):
                    start = polygons[edge, last, k]
                    polygons[edge + 1, kept, k] = start + share * (polygons[edge, corner, k] - start)
                kept += 1
            if now >= 0:
                for k in range(4):
                    polygons[edge + 1, kept, k] = polygons[edge, corner, k]
                kept += 1
            last = corner
        if not kept:
            return False
        count = kept
    least, most = np.inf, -np.inf
    for corner in range(count):
        least, most = min(least, polygons[3, corner, 3]), max(most, polygons[3, corner, 3])
    return most >= near and least <= far
