"""The examples in the manual are read as it says."""

import re
from pathlib import Path

from hubasp.formats.sheets.layout import WRITTEN_TABLES
from tests.support.model_files import after, field, read

DOCS = Path(__file__).parents[3] / "docs"


def page(name):
    return (DOCS / name).read_text(encoding="utf-8")


def blocks(name, language):
    return re.findall(f"```{language}\n(.*?)```", page(name), re.DOTALL)


def test_the_model():
    [model] = blocks("model.md", "json")
    assert after(read(model, "a.json")) == {"hub": [], "bearing": ["hub"], "cabinet": ["hub"]}


def test_the_table_and_the_matrix():
    table, matrix, mixed = map(read, blocks("files.md", "csv"))
    assert (table.time_unit, field(table, "stations")) == ("min", [("1",), ("2", "3"), ("3",)])
    assert after(matrix) == {"Hub": [], "Bearing": ["Hub"], "Shroud": ["Hub", "Bearing"]}
    assert field(mixed, "stations") == [("Station 1",), ("Station 1", "Station 2")]


def test_every_sheet_is_described():
    assert [table.title for table in WRITTEN_TABLES if table.title not in page("spreadsheets.md")] == []
