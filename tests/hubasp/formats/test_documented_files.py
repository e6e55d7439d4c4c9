"""The examples in the manual are read as it says."""

import re
from pathlib import Path

from hubasp.formats.sheets.layout import WRITTEN_TABLES
from tests.support.model_files import after, field, read, tasks

DOCS = Path(__file__).parents[3] / "docs"


def page(name):
    return (DOCS / name).read_text(encoding="utf-8")


def blocks(name, language):
    return re.findall(f"```{language}\n(.*?)```", page(name), re.DOTALL)


def test_the_model():
    model, with_approaches = blocks("model.md", "json")
    assert read(with_approaches, "a.json").component_by_id["pin"].approaches["side"] == ("bracket",)
    assert after(read(model, "a.json")) == {"hub": [], "bearing": ["hub"], "cabinet": ["hub"]}


def test_the_table():
    table, _ = map(read, blocks("spreadsheets.md", "csv"))
    assert tasks(table) == "10=12 20=8<10 30=15<10 40=5<20<30 min"
    assert list(table.station_by_id) == ["Bay 1", "Bay 2"]


def test_the_interference_matrices():
    gear = read(blocks("spreadsheets.md", "csv")[1]).component_by_id["Gear"]
    assert gear.approaches == {"+x": ("Case",), "-x": ("Case",), "+z": ("Lid",), "-z": ("Case",)}


def test_the_keywords(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("line.csv").write_text("Part,Work\nframe,3\naxle,2\ntank,4\nwheel,1\nTotal,10")
    Path("pairs.csv").write_text(blocks("files.md", "csv")[0])
    exec(*blocks("files.md", "python"), names := {})
    assert tasks(names["model"]) == "frame=3 axle=2<frame tank=4<frame wheel=1<axle min"
    assert '"Total"' in capsys.readouterr().out


def test_the_matrices():
    matrix, mixed = map(read, blocks("files.md", "csv")[1:])
    assert after(matrix) == {"Hub": [], "Bearing": ["Hub"], "Shroud": ["Hub", "Bearing"]}
    assert field(mixed, "stations") == [("Station 1",), ("Station 1", "Station 2")]


def test_every_sheet_is_described():
    assert [table.title for table in WRITTEN_TABLES if table.title not in page("spreadsheets.md")] == []
