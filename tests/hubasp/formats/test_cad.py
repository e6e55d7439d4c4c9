"""STEP, GLB, STL and OBJ files as people have them, and as they get damaged."""

import io
import json
import struct
import sys

import numpy as np
import pytest
import trimesh
from click.testing import CliRunner

import hubasp
from hubasp import InputError
from hubasp.cli import main
from hubasp.examples import HUB_CAD
from hubasp.validation import limits
from tests.support.cad_files import Product, as_trimesh, box, free_ways, step_text, warning_with, write_folder

CUBE = box((0, 0, 0), (10, 10, 10))
TWO = {"base": CUBE, "top": CUBE.translate((0, 0, 10))}
STACK = step_text(Product("stack", uses=[(Product(name, [solid]), (0, 0, 0)) for name, solid in TWO.items()]))
WEDGE = as_trimesh(CUBE.trim_by_plane((-1, 0, -1), -7))  # which differs from its mirror image


def load(folder, name, content, **options):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return hubasp.load(folder / name, **options)


def glb(nodes, primitives=None, **more):
    """Mesh 0 is `WEDGE`, in metres and with its points interleaved. Accessors 2 and 3 are halves of it."""
    points = np.hstack([WEDGE.vertices / 1000] * 2).astype("<f4").tobytes()
    indices, half = WEDGE.faces.astype("<u2").tobytes(), len(WEDGE.faces) // 2 * 3
    ranges = [(0, WEDGE.faces.size), (0, half), (half, WEDGE.faces.size - half)]
    document = {
        "nodes": nodes,
        "meshes": [
            {"name": "wedge", "primitives": primitives or [{"attributes": {"POSITION": 0}, "indices": 1}]}
        ],
        "buffers": [{"byteLength": len(points + indices)}],
        "bufferViews": [
            {"buffer": 0, "byteLength": len(points), "byteStride": 24},
            {"buffer": 0, "byteOffset": len(points), "byteLength": len(indices)},
        ],
        "accessors": [
            {"bufferView": 0, "componentType": 5126, "count": len(WEDGE.vertices)},
            *({"bufferView": 1, "componentType": 5123, "byteOffset": 2 * at, "count": n} for at, n in ranges),
        ],
    }
    text, data = json.dumps(document | more).encode(), points + indices
    chunks = struct.pack("<I4s", len(text), b"JSON") + text + struct.pack("<I4s", len(data), b"BIN") + data
    return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks


PAIR = [{"mesh": 0}, {"mesh": 0, "translation": [0, 0.01, 0]}]


def bounds(model, id_):
    points = model.meshes[id_].vertices
    return np.round([points.min(axis=0), points.max(axis=0)], 3).tolist()


def test_a_nested_step_assembly_in_inches(tmp_path):
    nut = Product(r"\X2\87BA6BCD\X0\ l''un", [CUBE])
    unit = Product("Träger", uses=[(nut, (0, 0, 0)), (nut, (10, 0, 0))])
    frame = Product("frame", [CUBE, CUBE.translate((30, 0, 0))])
    top = Product("top", uses=[(unit, (0, 0, 10)), (unit, (0, 0, 20)), (frame, (0, 0, 0))])
    model = load(tmp_path, "Größe.STP", step_text(top, inches=True))
    assert [own.id for own in model.components] == [*(f"螺母 l'un-{n}" for n in range(1, 5)), "frame"]
    last = model.components[3]
    assert (model.name, last.name, last.label, last.metadata) == (
        "Größe",
        "螺母 l'un",
        last.id,
        {"assembly": "Träger"},
    )
    assert bounds(model, last.id) == [[254, 0, 508], [508, 254, 762]]
    assert model.components[4].volume_m3 == pytest.approx(2 * 0.254**3, rel=1e-5)
    assert len(model.warnings) == 2


@pytest.mark.parametrize(
    ("encoding", "options"), [("utf-8-sig", {}), ("utf-16", {}), ("cp1251", {"encoding": "cp1251"})]
)
def test_step_in_other_encodings_and_without_its_ending(tmp_path, encoding, options):
    content = STACK.replace("base", "Корпус").replace("\n", "\r\n").encode(encoding)
    model = load(tmp_path, "a.step" if encoding == "utf-16" else "a.txt", content, **options)
    assert model.connections == (("Корпус", "top"),)


def test_a_product_of_one_part_is_split_into_its_solids(tmp_path):
    both = trimesh.util.concatenate([as_trimesh(own) for own in TWO.values()])
    for name, content in (
        ("p.step", step_text(Product("p", [*TWO.values()]))),
        ("p.stl", both.export(file_type="stl")),
    ):
        assert load(tmp_path, name, content).connections == (("p-1", "p-2"),)


def test_a_step_part_without_a_shape_is_named(tmp_path):
    uses = [
        (Product(name, [solid] if solid else []), (0, 0, 0))
        for name, solid in (TWO | {"grease": None}).items()
    ]
    model = load(tmp_path, "a.step", step_text(Product("top", uses=uses)))
    assert '"grease"' in warning_with(model, "Left out")


def test_a_glb_scene_is_in_metres_and_may_nest_turn_and_mirror(tmp_path):
    nodes = [
        {"name": "root", "children": [1, 2, 4]},
        {"name": "wedge-1", "mesh": 0},
        {"name": "left", "children": [3], "scale": [-1, 1, 1]},
        {"mesh": 0},
        {"name": "wedge", "mesh": 0, "rotation": [0, 0, -(0.5**0.5), 0.5**0.5]},
    ]
    materials = [{"attributes": {"POSITION": 0}, "indices": half} for half in (2, 3)]
    model = load(tmp_path, "a.glb", glb(nodes, [*materials, {"attributes": {"POSITION": 0}, "mode": 1}]))
    assert [own.id for own in model.components] == ["wedge-1", "wedge-2", "wedge-3"]
    size = round(WEDGE.extents[0], 3)
    assert bounds(model, "wedge-2") == [[-size, 0, 0], [0, 10, size]]
    assert bounds(model, "wedge-3") == [[0, -size, 0], [10, 0, size]]
    assert model.components[1].metadata == {"assembly": "left"}
    assert set(free_ways(model, "wedge-2")) >= {"-x", "+z"}
    assert "+x" not in free_ways(model, "wedge-2")
    mirrored = model.meshes["wedge-2"]
    assert trimesh.Trimesh(mirrored.vertices, mirrored.triangles).volume == pytest.approx(WEDGE.volume)


@pytest.mark.parametrize("kind", ["stl", "stl_ascii", "obj"])
def test_a_folder_gives_each_files_stem_as_an_id(tmp_path, kind):
    write_folder(tmp_path, {"Gehäuse v1.2": CUBE, "007": TWO["top"]}, kind)
    for stray in ("._007.stl", "readme.txt"):
        (tmp_path / stray).write_text("no mesh")
    model = hubasp.load(tmp_path, stations=2)
    assert model.connections == (("007", "Gehäuse v1.2"),)
    assert len(model.stations) == 2
    assert all(words in model.notes for words in ("millimetres", "Gravity, tool access and curved paths"))


def test_meshes_as_other_programs_write_them(tmp_path):
    text = as_trimesh(CUBE).export(file_type="stl_ascii").upper().replace("SOLID", "SOLID Gehäuse", 1)
    (tmp_path / "a.STL").write_bytes(text.replace("\n", "\r").encode("cp1252"))
    binary = as_trimesh(CUBE.translate((0, 0, 10))).export(file_type="stl")
    (tmp_path / "b.stl").write_bytes(b"solid b".ljust(80) + binary[80:] + b"\0\0")
    corners = "".join(f"v {x} {y} {z} 1 0 0\r\n" for x in (0, 10) for y in (0, 10) for z in (20, 30))
    quads = ["1 2 4 3", "5 7 8 6", "1 5 6 2", "3 4 8 7", "1 3 7 5", "-7 -3 -1 -5"]
    faces = "".join(f"usemtl m{n}\r\nf {quad.replace(' ', '//1 ')}//1\r\n" for n, quad in enumerate(quads))
    (tmp_path / "c.obj").write_text(f"mtllib none.mtl\r\n{corners}vn 0 0 1\r\n{faces}", "utf-16", newline="")
    model = hubasp.load(tmp_path)
    assert model.connections == (("a", "b"), ("b", "c"))
    assert [own.volume_m3 for own in model.components] == [1e-6] * 3


def test_a_concave_face_of_an_obj_file_is_not_filled_in(tmp_path):
    outline = [(20, 5), (5, 5), (5, 15), (20, 15), (20, 20), (0, 20), (0, 0), (20, 0)]
    lines = [f"v {x} {y} {z}" for z in (0, 10) for x, y in outline]
    lines += [f"f {n + 1} {(n + 1) % 8 + 1} {(n + 1) % 8 + 9} {n + 9}" for n in range(8)]
    (tmp_path / "fork.obj").write_text("\n".join([*lines, "f 8 7 6 5 4 3 2 1", "f 9 10 11 12 13 14 15 16"]))
    write_folder(tmp_path, {"bar": box((5, 5, -5), (20, 15, 15))}, "obj")
    assert free_ways(hubasp.load(tmp_path), "bar") == {"+x", "+z", "-z"}


_STL = as_trimesh(CUBE).export(file_type="stl")
_LINES = STACK.split("\n")
REFUSED = {
    "empty.step": (b"", "is empty"),
    "text.step": ("id,time\n1,2", "does not begin with ISO-10303-21"),
    "cut.step": (STACK[:5000], "cut short"),
    "gap.step": ("\n".join(_LINES[:30] + _LINES[70:]), "damaged"),
    "noise.step": ("ISO-10303-21;\n((( #1 END-ISO-10303-21;", "damaged"),
    "one.step": (step_text(Product("lump", [CUBE])), '"lump" is a single solid'),
    "one.stl": (_STL, '"one" is a single solid'),
    "cut.glb": (glb(PAIR)[:-9], "cut short"),
    "text.glb": (b"this is no scene at all", "does not begin as a GLB"),
    "empty.glb": (glb([{"name": "camera"}]), "empty of solids"),
    "loop.glb": (glb([{"children": [0]}], scenes=[{"nodes": [0]}]), "damaged"),
    "lost.glb": (glb([{"mesh": 3}]), "damaged"),
    "far.glb": (glb([*PAIR, {"mesh": 0, "translation": [1e30, 0, 0]}]), "far too large"),
    "draco.glb": (glb(PAIR, extensionsRequired=["KHR_draco_mesh_compression"]), "export it without"),
    "many.glb": (glb(PAIR * 1001), "limit of 2,000 parts"),
    "a.sldasm": (b"\0" * 50, "as STEP or GLB"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_a_bad_file_gets_a_clear_error(tmp_path, name):
    content, words = REFUSED[name]
    with pytest.raises(InputError, match=words):
        load(tmp_path, name, content)


def test_every_bad_file_of_a_folder_is_named(tmp_path):
    with pytest.raises(InputError, match="has no STL or OBJ files"):
        hubasp.load(tmp_path)
    nan = _STL[:96] + struct.pack("<f", np.nan) + _STL[100:]
    bad = {
        "a.stl": (b"", "empty"),
        "b.stl": (bytes(84), "empty"),
        "c.stl": (_STL[:-7], "cut short"),
        "d.stl": (nan, "no number"),
        "e.obj": (b"v 0 0 0\nv 1 0 0\nv 2 0 0\nf 1 2 3\n", "empty"),
        "f.obj": (b"v 0 0 0\nf 1 2 3\n", "damaged"),
        "g.stl": (b"solid g\nendsolid g\n", "empty"),
        "top.stl": (_STL, "another file"),
    }
    write_folder(tmp_path, TWO, "obj")
    for name, (content, _) in bad.items():
        (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError) as caught:
        hubasp.load(tmp_path)
    for fault, (name, (_, words)) in zip(caught.value.faults, bad.items(), strict=True):
        assert name in fault.detail
        assert words in fault.detail


def test_limits_are_kept_before_the_slow_work(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "cascadio", None)
    monkeypatch.setitem(sys.modules, "trimesh", None)
    level = Product("nut", [CUBE])
    for _ in range(11):
        level = Product("pair", uses=[(level, (0, 0, 0))] * 2)
    with pytest.raises(InputError, match="limit of 2,000 parts"):
        load(tmp_path, "many.step", step_text(level))
    with (tmp_path / "large.step").open("wb") as file:
        file.truncate(limits.MAX_CAD_BYTES + 1)
    with pytest.raises(InputError, match="limit of 256 MiB"):
        hubasp.load(tmp_path / "large.step")
    monkeypatch.setattr(limits, "MAX_TRIANGLES", 11)
    for name, content in (("a.glb", glb(PAIR)), ("a.stl", _STL)):
        with pytest.raises(InputError, match="limit of 11 triangles"):
            load(tmp_path, name, content)


def test_meshing_has_a_time_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_MESHING_SECONDS", 0)
    with pytest.raises(InputError, match="meshing the file is past the limit"):
        load(tmp_path, "a.step", STACK)


@pytest.mark.parametrize(
    ("library", "name", "content"),
    [("cascadio", "a.step", STACK), ("trimesh", "a.stl", _STL)],
    ids=["step", "stl"],
)
def test_without_the_extra_the_message_says_what_to_install(tmp_path, monkeypatch, library, name, content):
    monkeypatch.setitem(sys.modules, library, None)
    with pytest.raises(InputError, match=r'hubasp\[cad\].*pip install "\.\[cad\]"'):
        load(tmp_path, name, content)


@pytest.mark.parametrize(
    "options",
    [
        {"tolerance": -1},
        {"tolerance": np.nan},
        {"tolerance": "1"},
        {"subassemblies": "no"},
        {"with_files": "example:hub"},
    ],
)
def test_a_bad_option_is_named(options):
    with pytest.raises(InputError, match=next(iter(options))):
        hubasp.load("example:hub-cad", **options)


def test_check_gives_the_sides_and_the_tolerance_but_no_precedence_levels():
    output = CliRunner().invoke(main, ["check", "example:hub-cad"]).stdout
    assert all(words in output for words in ("+d1", "--tolerance changes that"))
    assert not any(words in output for words in ("First:", "Precedence levels"))


def test_options_for_cad_are_not_lost_silently_on_other_files():
    model = hubasp.load("example:hub", tolerance=0, subassemblies=True)
    assert [warning for warning in model.warnings if "no CAD" in warning] == [
        f"The file is no CAD, so the keyword {name} was not used." for name in ("tolerance", "subassemblies")
    ]


@pytest.mark.parametrize("name", ["model.json", "model.xlsx"])
def test_convert_keeps_all_but_the_meshes(tmp_path, name):
    result = CliRunner().invoke(
        main, ["convert", "example:hub-cad", str(tmp_path / name), "--tolerance", "2"]
    )
    assert "The tolerance is 2 mm" in result.stderr
    converted = hubasp.load(tmp_path / name)
    assert converted == hubasp.load("example:hub-cad", tolerance=2)
    assert not converted.meshes


@pytest.mark.parametrize(
    ("name", "content"),
    [("a.step", STACK.encode()), ("a", HUB_CAD.read_bytes()), ("a.stl", _STL)],
    ids=["step", "glb", "stl"],
)
def test_the_upload_route_says_to_convert_first(make_app, name, content):
    response = make_app().http.post("/v1/models", data={"file": (io.BytesIO(content), name)})
    assert response.status_code == 422
    assert "hubasp convert" in response.text
