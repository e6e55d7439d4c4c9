"""What a report holds for its 3D view. `test_assembly_player.py` looks at it in a browser."""

import base64
import json
import zlib

import numpy as np
import pytest
import trimesh
from lxml import html
from trimesh.transformations import random_rotation_matrix

from hubasp.model.mesh import Mesh
from hubasp.reports.charts.mesh_packing import pack_meshes
from tests.support.awkward_names import MARKUP
from tests.support.blocks import as_mesh, blocks, report_in_order, scene_of


def unpacked(meshes):
    """The corners of each mesh's triangles, as the page gets them."""
    numbers, data = pack_meshes(meshes)

    def values(name, kind):
        planes = np.frombuffer(zlib.decompress(base64.b64decode(data[name])), np.uint8)
        return planes.reshape(np.dtype(kind).itemsize, -1).T.copy().view(kind).ravel()

    def sums(folded):
        return np.cumsum((folded >> 1) ^ -(folded & 1), axis=-1, dtype=folded.dtype)

    ends = np.cumsum(data["sizes"], axis=0)
    points = np.split(sums(values("points", "<u2").reshape(3, -1)).T, ends[:, 0])
    corners = np.split(sums(values("corners", "<u4")), ends[:, 1])
    placements = values("placements", "<f4").reshape(-1, 4, 3)
    return [points[n][corners[n]] @ own[:3] + own[3] for n, own in zip(numbers, placements, strict=True)]


def scattered(shape, count):
    rng = np.random.default_rng(1)
    turned = (shape.copy().apply_transform(random_rotation_matrix(rng.random(3))) for _ in range(count))
    return [as_mesh(own.apply_translation(rng.random(3) * 500)) for own in turned]


def test_every_corner_comes_back_in_its_place():
    wedge = trimesh.convex.convex_hull([[0, 0, 0], [30, 0, 0], [0, 20, 0], [3, 4, 10]])
    vertices, triangles = np.array(wedge.vertices), np.array(wedge.faces)
    sheet = Mesh(vertices[triangles[0]], np.array([[0, 1, 2]]))
    mirrored, nearly = (Mesh(vertices * scale, triangles) for scale in ([-1, 1, 1], [1, 1.0006, 1]))
    meshes = [*scattered(wedge, 5), mirrored, nearly, sheet, *scattered(trimesh.creation.annulus(8, 9, 2), 3)]

    everything = np.concatenate([mesh.vertices for mesh in meshes])
    middle, radius = (everything.min(0) + everything.max(0)) / 2, np.linalg.norm(np.ptp(everything, 0)) / 2
    for mesh, corners in zip(meshes, unpacked(meshes), strict=True):
        assert np.abs(corners * radius + middle - mesh.vertices[mesh.triangles.ravel()]).max() < 0.003


def test_a_thousand_copies_cost_one_shape_and_their_places():
    numbers, data = pack_meshes(scattered(trimesh.creation.icosphere(2), 1000))
    assert set(numbers) == {0}
    assert len(json.dumps(data)) < 70_000


def test_components_have_their_step_row_direction_and_caption():
    scene = scene_of(report_in_order())
    assert [(own["step"], own["row"], own["vector"], own["detail"]) for own in scene["components"]] == [
        (1, 0, [0, 0, 1], "From +z · base"),
        (2, 1, [0, 0, 1], "From +z · pin"),
        (4, 3, None, "Not in the CAD file"),
        (5, 4, [0.8, 0.6, 0], "From side (0.8, 0.6, 0)"),
        (6, 5, [0, 0, 1], "From +z"),
    ]


@pytest.mark.parametrize(("directions", "up"), [("+y -y +z", "+y"), ("+x +x +x", "+z"), ("+y -z top", "+z")])
def test_up_is_the_axis_along_which_most_parts_go_on(directions, up):
    parts = [{"id": id_, "direction": own} for id_, own in zip("abc", directions.split(), strict=True)]
    assert scene_of(report_in_order({"components": parts}, {"a": blocks([(0, 0, 0), (1, 1, 1)])}))["up"] == up


def test_the_page_is_one_file_and_names_stay_text():
    page = html.fromstring(report_in_order())
    assert page.xpath("//@src | //@href") == ["data:,"]
    (script,) = page.xpath("//script")
    assert "Gregg Tavares" in script.text
    assert script.text.endswith("})();\n")
    assert page.xpath("//*[@id='assembly']//li/*[@class='name']")[1].text == MARKUP


def test_a_report_without_meshes_carries_nothing_of_the_view():
    report = report_in_order(meshes={})
    assert not any(word in report for word in ("twgl", "assembly.", "storyboard", "data-scene"))
