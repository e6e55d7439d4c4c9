"""What is fuzzed. Each target changes one of the project's files, and gives the call that reads it."""

import json
from functools import cache, partial
from io import BytesIO
from pathlib import Path
from struct import pack, unpack_from
from tempfile import TemporaryDirectory
from zipfile import ZipFile

import trimesh

from hubasp.examples import EXAMPLES
from hubasp.formats import read_model
from hubasp.formats.cells import read_workbook
from hubasp.formats.cells.compound import CompoundFile
from hubasp.formats.options import Options
from hubasp.formats.sheets.delimited import read_delimited
from hubasp.geometry.reading import read_assembly
from hubasp.geometry.step_tree import read_tree
from hubasp.plans.analysis import analyse
from hubasp.shop.document import dump_shop
from hubasp.shop.document.warnings import shop_warnings
from hubasp.shop.formats import load_shop, read_shop
from hubasp.shop.workload import Workload
from tests.fuzzing import mutations
from tests.hubasp.formats.sheets.test_matrices import BARE, LABELLED
from tests.hubasp.formats.sheets.test_tables import CLEAN, SEMICOLONS
from tests.hubasp.formats.test_line_balancing import ALB, IN2
from tests.hubasp.formats.test_sop import SOP
from tests.hubasp.shop.formats.test_project_libraries import RCMP, SM
from tests.support.cad_files import Product, as_trimesh, box, step_text
from tests.support.raw_workbooks import compound, packed
from tests.support.small_crew import CREW

TESTS = Path(__file__).parents[1]
TABLES = [*(path.read_bytes() for path in sorted(TESTS.glob("cases/sheets/*.csv")))]
TABLES += [table.encode() for table in (CLEAN, SEMICOLONS, BARE, BARE.replace("0", ""), LABELLED)]
OPTIONS = [{}] * 6 + [{"time_unit": "min", "hours_per_day": 8}, {"stations": 2}, {"matrix": "marks-free"}]
OPTIONS += [{"matrix": "column-first"}, {"columns": "id=A,time=B"}, {"columns": "from=A,to=B"}]
CUBE, BAR = box((0, 0, 0), (1, 1, 1)), box((0, 0, 1), (3, 1, 2))
CONCAVE = b"v 0 0 0\nv 2 0 0\nv 2 2 0\nv 1 1 0\nv 0 2 0\nv 1 0 1\nf 3/1 4/1 5/1 1/1 2/1\nf -1 1 2\n"


@cache
def _files(*patterns):
    return [path.read_bytes() for pattern in patterns for path in sorted(TESTS.glob(pattern))]


@cache
def _sheets(content):
    if content in TABLES:
        return [read_delimited(content.decode("utf-8-sig", "replace"), "Table", Options())]
    return read_workbook(content, [])


def _model(content, name, **options):
    return analyse(read_model(content, name, **options))


def _shop(content, name):
    """With all that `hubasp check` works out."""
    return list(shop_warnings(Workload(read_shop(content, name)), harmless=True))


def _cad(content, suffix):
    """A scene by itself, or a mesh beside a sound one."""
    with TemporaryDirectory() as folder:
        (path := Path(folder, f"a.{suffix}")).write_bytes(content)
        Path(folder, "b.obj").write_bytes(CONCAVE)
        return read_assembly(path if suffix == "glb" else path.parent)


def _json(content, rng):
    if rng.random() < 0.15:
        return mutations.text(content, rng)
    return json.dumps(mutations.document(json.loads(content), rng)).encode()


def model_json(rng):
    seeds = _files("hubasp/formats/workbook/*.json") * 9 + _files(
        "cases/front/*.json", "cases/blocking/*.json"
    )
    return partial(_model, _json(rng.choice([*seeds, EXAMPLES["example:hub"].read_bytes()]), rng), "a.json")


@cache
def _shops():
    """As JSON, with their products in them, since no path is followed in an upload."""
    cases = [json.loads(case)["shop"] for case in _files("cases/shop/*.json")]
    samples = [dump_shop(load_shop(TESTS / "hubasp/shop/formats/every-field.json")), CREW] * 6
    return [json.dumps(shop).encode() for shop in (*cases, *samples)]


def shop_json(rng):
    return partial(_shop, _json(rng.choice(_shops()), rng), "a.json")


def delimited(rng):
    name = rng.choice(["a.csv", "a.csv", "a.txt", "capability.csv", "interference +x.csv"])
    return partial(_model, mutations.text(rng.choice(TABLES), rng), name, **rng.choice(OPTIONS))


def benchmarks(rng):
    name, content = rng.choice([("a.in2", IN2), ("a.alb", ALB), ("a.sop", SOP)])
    return partial(_model, mutations.text(content.encode(), rng), name, stations=rng.choice([2, 2, None]))


def project_libraries(rng):
    name, content = rng.choice([("a.sm", SM), ("a.rcmp", RCMP)])
    return partial(read_shop, mutations.text(content.encode(), rng), name)


def table_cells(rng):
    seeds = rng.choices(TABLES + _files("cases/sheets/*.xlsx"), k=rng.choice([1, 1, 2]))
    sheets = [sheet for seed in seeds for sheet in _sheets(seed)]
    return partial(_model, mutations.workbook(sheets, rng), "a.xlsx", **rng.choice(OPTIONS))


def model_workbook(rng):
    sheets = _sheets(rng.choice(_files("hubasp/formats/workbook/*.xlsx")))
    return partial(_model, mutations.workbook(sheets[1:], rng), "a.xlsx")


def shop_workbook(rng):
    sheets = _sheets(rng.choice(_files("hubasp/shop/formats/*.xlsx")))
    return partial(_shop, mutations.workbook(sheets[1:], rng), "a.xlsx")


def archives(rng):
    content = rng.choice(_files("cases/sheets/*.xlsx") + _files("hubasp/formats/cells/*.ods") * 8)
    with ZipFile(BytesIO(content)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    name = rng.choice([name for name in parts if name.startswith(("xl/", "content")) and "theme" not in name])
    changed = packed(parts | {name: mutations.text(parts[name], rng)})
    return partial(_model, changed if rng.random() < 0.9 else mutations.binary(content, rng), "a.xlsx")


def xls(rng):
    [content] = _files("hubasp/formats/cells/*.xls")
    changed = compound(mutations.binary(CompoundFile(content).stream("Workbook"), rng))
    return partial(_model, changed if rng.random() < 0.6 else mutations.binary(content, rng), "a.xls")


@cache
def _mesh_file(kind):
    scene = trimesh.Scene({"cube": as_trimesh(CUBE), "bar": as_trimesh(BAR)})
    content = (scene if kind == "glb" else as_trimesh(CUBE)).export(file_type=kind)
    return content.encode() if isinstance(content, str) else content


def meshes(rng):
    kind = rng.choice(["obj", "stl", "stl_ascii"])
    content = CONCAVE if kind == "obj" and rng.random() < 0.5 else _mesh_file(kind)
    return partial(_cad, (mutations.binary if kind == "stl" else mutations.text)(content, rng), kind[:3])


def glb(rng):
    content = _mesh_file("glb")
    end = 20 + unpack_from("<I", content, 12)[0]
    scene = json.loads(content[20:end])
    scene["nodes"][-1] |= {"rotation": [0, 0, 0, 1], "scale": [1, 2, 1], "translation": [0, 0, 0]}
    scene["bufferViews"][1]["byteStride"], scene["accessors"][1]["normalized"] = 12, False
    head = json.dumps(mutations.document(scene, rng)).encode()
    changed = pack("<4sIII4s", b"glTF", 2, 20 + len(head) + len(content[end:]), len(head), b"JSON")
    return partial(
        _cad, changed + head + content[end:] if rng.random() < 0.8 else mutations.binary(content, rng), "glb"
    )


@cache
def _step_file():
    part = Product("bolt")
    top = Product("top", uses=[(Product("pair", uses=[(part, (0, 0, 0))] * 2), (1, 0, 0)), (part, (2, 0, 0))])
    lines = step_text(top).splitlines()
    return "\n".join(
        line + " /* a note */" for line in lines if "PRODUCT" in line or "NEXT_" in line
    ).encode()


def step_tree(rng):
    return partial(read_tree, mutations.text(_step_file(), rng))


TARGETS = {
    target.__name__: target
    for target in (
        *(model_json, shop_json, delimited, benchmarks, project_libraries, table_cells, model_workbook),
        *(shop_workbook, archives, xls, meshes, glb, step_tree),
    )
}
