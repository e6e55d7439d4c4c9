import json
from pathlib import Path

import pytest
import trimesh
from click.testing import CliRunner

import hubasp
from hubasp.cli import main
from hubasp.examples import HUB, HUB_CAD
from tests.support.blocks import scene_of

REPORT = ("--export", "report.html")


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


def plan(model, *flags):
    return run("plan", model, "--seed", 1, "--iterations", 3, "--threads", 1, "--json", *flags)


def scene():
    return scene_of(Path("report.html").read_text(encoding="utf-8"))


def test_a_workbook_with_its_cad_gives_the_view_that_the_cad_gives():
    assert plan("example:hub-cad", *REPORT).exit_code == 0
    direct = scene()
    assert all(own["vector"] and own["shape"] is not None for own in direct["components"])
    assert run("convert", HUB_CAD, "model.xlsx").exit_code == 0
    assert plan("model.xlsx", "--cad", "example:hub-cad", *REPORT).exit_code == 0
    assert scene() == direct


def test_a_subassembly_finds_its_parts_and_what_has_no_match_is_named():
    Path("parts").mkdir()
    for at, name in enumerate(["base ", "nut", "nut, M8", "pin", "spare"]):
        trimesh.creation.box(bounds=[(at, 0, 0), (at + 1, 1, 1)]).export(f"parts/{name}.stl")
    components = [{"id": "base"}, {"id": "group", "metadata": {"parts": "nut, M8, gone, pin"}}, {"id": "oil"}]
    Path("model.json").write_text(json.dumps({"components": components}))
    assert run("convert", "model.json", "model.xlsx").exit_code == 0
    assert hubasp.load("model.xlsx").meshes == {}

    warnings = json.loads(plan("model.xlsx", "--cad", "parts", *REPORT).stdout)["warnings"]
    assert [warning.split(": ")[1] for warning in warnings if "3D" in warning] == [
        '"oil".',
        '"nut" and "spare".',
    ]
    shapes, sizes = {own["name"]: own["shape"] for own in scene()["components"]}, scene()["meshes"]["sizes"]
    assert (sizes[shapes["base"]][1], sizes[shapes["group"]][1], shapes["oil"]) == (36, 72, None)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (
            (HUB, "--cad", HUB_CAD, *REPORT),
            '--cad: no part of "hub-cad.glb" has the id of a component: it has',
        ),
        ((HUB, "--cad", HUB_CAD, "--export", "plan.csv"), "add --export report.html"),
        ((HUB, "--cad", HUB, *REPORT), "is not CAD that hubasp reads; give a STEP assembly"),
        ((HUB, "--cad", "empty.glb", *REPORT), "--cad: "),
        ((HUB, "--cad", "empty.glb", "--export", "empty.glb", "--format", "html"), "choose another name"),
        ((HUB_CAD, "--cad", HUB_CAD, *REPORT), "has a 3D view already"),
    ],
)
def test_a_wrong_use_is_refused_before_the_search(arguments, message):
    Path("empty.glb").touch()
    refused = plan(*arguments)
    assert (refused.exit_code, refused.stdout) == (2, "")
    assert message in " ".join(refused.stderr.split())
