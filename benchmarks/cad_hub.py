"""A wind turbine hub with any number of parts, as a GLB scene. Sizes are in millimetres.

`python -m benchmarks.cad_hub 30 hubasp/examples/hub-cad.glb` writes the example.

The casting stands on its shaft flange, and has three necks at 120°. In each, a pitch drive goes through a
web, the bearing then covers the drive's flange, and bolts hold the bearing. The cabinet goes in from above,
before the cover.
"""

import math
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import trimesh
from manifold3d import CrossSection, Manifold, OpType
from trimesh.transformations import rotation_matrix, translation_matrix

LARGE_PARTS = 9
_ROUND, _SMALL_ROUND = 96, 16  # facets to a circle
_FACE, _WEB, _BEARING, _BOLT_CIRCLE = 1450, 1390, 150, 985  # along a neck, and across it
_TOP, _FLOOR, _COVER, _COVER_CIRCLE = 1480, -1250, 50, 690
_DRIVE_AT = (690, 0)
_GRIP = 60  # of a bolt, in the casting
_WASHER = 8
_NECKS = [
    rotation_matrix(math.radians(angle), (0, 0, 1)) @ rotation_matrix(math.pi / 2, (0, 1, 0))
    for angle in (0, 120, 240)
]


def make_hub(parts: int) -> bytes:
    """For 30 parts or more. Past 100, the bearings' bolts have washers."""
    has_washers = parts > 100
    per_bearing = int((parts - LARGE_PARTS) * 0.29) // (1 + has_washers)
    on_cover = parts - LARGE_PARTS - 3 * per_bearing * (1 + has_washers)
    radius = min(34, 1.3 * _BOLT_CIRCLE / per_bearing, 1.3 * _COVER_CIRCLE / on_cover)
    ring, cover_ring = list(_circle(per_bearing, _BOLT_CIRCLE)), list(_circle(on_cover, _COVER_CIRCLE))
    scene = trimesh.Scene()

    def add(shape: Manifold, places: dict[str, np.ndarray]) -> None:
        mesh = shape.to_mesh()
        kind = f"shape {len(scene.geometry)}"
        scene.geometry[kind] = trimesh.Trimesh(mesh.vert_properties / 1000, mesh.tri_verts, process=False)
        for name, place in places.items():
            in_metres = place.copy()
            in_metres[:3, 3] /= 1000
            scene.graph.update(name, matrix=in_metres, geometry=kind)

    def around_bearings(noun: str, height: float) -> dict[str, np.ndarray]:
        return {
            f"Bearing {side} {noun} {number}": neck @ translation_matrix((x, y, height))
            for side, neck in enumerate(_NECKS, 1)
            for number, (x, y) in enumerate(ring, 1)
        }

    here = np.eye(4)
    add(_casting(ring, cover_ring, radius), {"Hub casting": here})
    add(Manifold.cube((620, 620, 1000)).translate((-310, -310, _FLOOR)), {"Control cabinet": here})
    add(_drive(), {f"Pitch drive {side}": neck for side, neck in enumerate(_NECKS, 1)})
    add(_bearing(ring, radius), {f"Pitch bearing {side}": neck for side, neck in enumerate(_NECKS, 1)})
    washer = _WASHER * has_washers
    if has_washers:
        disc = _rod(2 * radius, 0, washer) - _rod(1.1 * radius, 0, washer)
        add(disc, around_bearings("washer", _FACE + _BEARING))
    add(_bolt(radius, _BEARING + washer + _GRIP), around_bearings("bolt", _FACE + _BEARING + washer))
    add(_cover(cover_ring, radius), {"Cover": here})
    places = (translation_matrix((x, y, _TOP + _COVER)) for x, y in cover_ring)
    add(_bolt(radius, _COVER + _GRIP), {f"Cover bolt {n}": place for n, place in enumerate(places, 1)})
    return scene.export(file_type="glb")


def _circle(count: int, radius: float) -> Iterator[tuple[float, float]]:
    for number in range(count):
        angle = 2 * math.pi * (number + 0.5) / count
        yield radius * math.cos(angle), radius * math.sin(angle)


def _rod(radius: float, start: float, end: float, at: tuple[float, float] = (0, 0)) -> Manifold:
    facets = _ROUND if radius > 250 else 2 * _SMALL_ROUND if radius > 70 else _SMALL_ROUND
    return Manifold.cylinder(end - start, radius, quality=facets).translate((*at, start))


def _joined(shapes: list[Manifold]) -> Manifold:
    return Manifold.batch_boolean(shapes, OpType.Add)


def _holes(ring: list[tuple[float, float]], radius: float, start: float, end: float) -> Manifold:
    return _joined([_rod(radius, start, end, at) for at in ring])


def _casting(
    ring: list[tuple[float, float]], cover_ring: list[tuple[float, float]], radius: float
) -> Manifold:
    def on_each_neck(shape: Manifold) -> list[Manifold]:
        return [shape.transform(neck[:3]) for neck in _NECKS]

    neck = _rod(1000, 0, _FACE - 120) + _rod(1080, _FACE - 120, _FACE)
    outside = [Manifold.sphere(1440, 64), *on_each_neck(neck), _rod(760, 0, _TOP)]
    outside += [_rod(820, -1520, 0), _rod(1000, -1620, -1520)]
    bore = [_rod(890, 0, _WEB - 60), _rod(890, _WEB, _FACE + 1), _rod(420, 0, _FACE)]
    bore += [_rod(120, 0, _FACE, _DRIVE_AT), _holes(ring, radius, _FACE - _GRIP - 20, _FACE + 1)]
    inside = [Manifold.sphere(1330, 48).trim_by_plane((0, 0, 1), _FLOOR), *on_each_neck(_joined(bore))]
    inside += [_rod(520, 0, _TOP + 1), _rod(260, -1700, 0)]
    return _joined(outside) - _joined([*inside, _holes(cover_ring, radius, _TOP - _GRIP - 20, _TOP + 1)])


def _drive() -> Manifold:
    motor, flange = _rod(120, _WEB - 520, _WEB, _DRIVE_AT), _rod(180, _WEB, _WEB + 30, _DRIVE_AT)
    return motor + flange + _rod(95, _WEB + 30, _FACE + _BEARING - 20, _DRIVE_AT)


def _bearing(ring: list[tuple[float, float]], radius: float) -> Manifold:
    end = _FACE + _BEARING
    rings = _rod(1080, _FACE, end) + _rod(890, _FACE, end + 170)
    return rings - _rod(800, _FACE, end + 170) - _holes(ring, 1.1 * radius, _FACE, end)


def _cover(ring: list[tuple[float, float]], radius: float) -> Manifold:
    angles = np.linspace(0, math.pi / 2, 13)
    outer = [(600 * math.cos(angle), _COVER + 620 * math.sin(angle)) for angle in angles[:-1]]
    inner = [(560 * math.cos(angle), _COVER + 580 * math.sin(angle)) for angle in angles[-2::-1]]
    outline = [(560, 0), (760, 0), (760, _COVER), *outer, (0, _COVER + 620), (0, _COVER + 580), *inner]
    dome = CrossSection([outline]).revolve(_ROUND // 2)
    return (dome - _holes(ring, 1.1 * radius, 0, _COVER)).translate((0, 0, _TOP))


def _bolt(radius: float, length: float) -> Manifold:
    return _rod(radius, -length, 0) + Manifold.cylinder(1.3 * radius, 1.85 * radius, quality=6)


if __name__ == "__main__":
    Path(sys.argv[2]).write_bytes(make_hub(int(sys.argv[1])))
