import json

import pytest
from click.testing import CliRunner

import hubasp
from hubasp.cli import main


def convert(*arguments):
    return CliRunner().invoke(main, ["convert", *map(str, arguments)])


@pytest.mark.parametrize("name", ["hub.json", "hub.XLSX"])
def test_the_written_file_is_the_same_model(hub, tmp_path, name):
    result = convert("example:hub", tmp_path / name)
    assert (result.exit_code, result.stdout) == (0, "")
    assert hubasp.load(tmp_path / name) == hub


def test_a_dash_gives_json_alone_on_standard_output(tmp_path):
    file = tmp_path / "matrix.csv"
    file.write_text("0,0\n1,0\n")
    result = convert(file, "-", "--matrix", "column-first", "--stations", 3)
    document = json.loads(result.stdout)
    assert [part["after"] for part in document["components"]] == [[], ["1"]]
    assert len(document["stations"]) == 3
    assert "First: 1. Last: 2." in result.stderr
    assert "no times" in result.stderr


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("a.csv", "use .json or .xlsx"),
        ("none/a.json", "cannot be written"),
        ("in.json", "is the model itself"),
    ],
)
def test_a_bad_target_is_refused_and_nothing_is_written(tmp_path, name, reason):
    file = tmp_path / "in.json"
    file.write_text('{"components": [{"id": 1}]}')
    result = convert(file, tmp_path / name)
    assert result.exit_code == 2
    assert reason in result.stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ['{"components": [{"id": 1}]}']
