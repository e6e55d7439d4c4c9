"""Model files made in memory, and what reading them gives."""

import shutil
import subprocess
from dataclasses import replace
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import openpyxl
import pytest
from hypothesis import strategies as st
from marshmallow import fields

from hubasp import InputError
from hubasp.formats import File, make_options, read_files, read_model
from hubasp.formats.options import Caller
from hubasp.formats.reading import Reading

SHEETS = Path(__file__).parents[1] / "cases/sheets"
SCRAPS = st.sampled_from(
    [*' ,;|"“”\\\n\r\t\x01\x85\ufeff\u200b-=#.01aAé😀、', "_x000D_", "x005F_", "all", "id", "n/a"]
)
TEXTS = st.lists(SCRAPS, max_size=5).map("".join) | st.text(st.characters(min_codepoint=1, codec="utf-8"))


def read(content, name="model.csv", **options):
    return read_model(content.encode() if isinstance(content, str) else content, name, **options)


def refusal(content, name="model.csv", **options):
    """The error's text, one fault a line."""
    with pytest.raises(InputError) as caught:
        read(content, name, **options)
    return str(caught.value)


def read_with(content, further, **options):
    """The model in a CSV file, with `further` ones by their names."""
    files = [File(text.encode(), name) for name, text in {"model.csv": content, **further}.items()]
    return read_files(files, make_options(Caller.COMMAND_LINE, **options), Reading())


def warning(model, words):
    """The one warning that has these words."""
    [found] = [own for own in model.warnings if words in own]
    return found


def tasks(model):
    """Such as `A=4 B=7<A min`: each id with its time and its predecessors, and then the unit."""
    parts = (f"{own.id}={own.time:g}" + "".join(f"<{id_}" for id_ in own.after) for own in model.components)
    return f"{' '.join(parts)} {model.time_unit}"


def lines(table):
    """A CSV file from one line, with ` / ` between its rows."""
    return table.replace(" / ", "\n")


def xlsx(sheets):
    """A workbook from lists of rows by title, written by another library than the product's own."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return saved(book)


def opened(content):
    return openpyxl.load_workbook(BytesIO(content))


def saved(book):
    output = BytesIO()
    book.save(output)
    return output.getvalue()


def with_cells(content, **changes):
    """`changes` holds values by cell for each sheet, with `_` for a space in its title."""
    book = opened(content)
    for title, cells in changes.items():
        for name, value in cells.items():
            cell = book[title.replace("_", " ")][name]
            cell.number_format, cell.value = "General", value
    return saved(book)


def through_libreoffice(content, folder):
    """The path of the workbook as LibreOffice saves it."""
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is not installed")
    (folder / "book.xlsx").write_bytes(content)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved", "book.xlsx"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=300)
    return folder / "saved/book.xlsx"


def missing_fields(schema, objects):
    """The fields of `schema`, at any depth, that none of the `objects` has."""
    for name, own in schema.fields.items():
        values = [item[own.data_key or name] for item in objects if (own.data_key or name) in item]
        if isinstance(own, fields.List):
            own, values = own.inner, [item for items in values for item in items]
        if not values:
            yield name
        elif isinstance(own, fields.Nested):
            yield from missing_fields(own.schema, values)


def without_geometry(model):
    """As the samples of the workbooks were saved, with no sheets of approaches and directions."""
    parts = (
        replace(own, approaches={}, direction=None) if own.approaches else own for own in model.components
    )
    connections = model.connections[:3]  # the others join every component, as `connected` demands
    return replace(model, components=tuple(parts), connections=connections, directions={}, connected=False)


def attended(model):
    """As workbooks before version 3 hold it."""
    parts, checks = (
        tuple(replace(item, unattended=False) for item in items) for items in (model.components, model.checks)
    )
    return replace(model, components=parts, checks=checks)


def repacked(content, part, change):
    """The workbook with `change` applied to the bytes of one part."""
    output = BytesIO()
    with ZipFile(BytesIO(content)) as source, ZipFile(output, "w") as target:
        for name in source.namelist():
            target.writestr(name, change(source.read(name)) if name == part else source.read(name))
    return output.getvalue()


def field(model, name):
    return [getattr(part, name) for part in model.components]


def after(model):
    return {part.id: list(part.after) for part in model.components}
