"""Model files made in memory, and what reading them gives."""

from io import BytesIO
from zipfile import ZipFile

import openpyxl
import pytest

from hubasp import InputError
from hubasp.formats import read_model


def read(content, name="model.csv", **options):
    return read_model(content.encode() if isinstance(content, str) else content, name, **options)


def refusal(content, name="model.csv", **options):
    """The error's text, one fault a line."""
    with pytest.raises(InputError) as caught:
        read(content, name, **options)
    return str(caught.value)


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
