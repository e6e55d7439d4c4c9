"""Whatever is done to a file, reading it gives a model or our own error."""

import random
from datetime import date, time, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

import hubasp
from hubasp.examples import HUB, NACELLE
from hubasp.formats.workbook import write_workbook
from hubasp.plans.analysis import analyse
from tests.hubasp.formats.sheets.test_matrices import BARE, LABELLED, PARTS, SPARSE, cells
from tests.hubasp.formats.sheets.test_tables import CLEAN, SEMICOLONS
from tests.hubasp.formats.test_line_balancing import ALB, IN2
from tests.hubasp.formats.test_sop import SOP
from tests.support.model_files import opened, read, repacked, saved, xlsx

TEXTS = [
    ("a.json", HUB.read_text(encoding="utf-8")),
    ("a.in2", IN2),
    ("a.alb", ALB),
    ("a.sop", SOP),
    *(("a.csv", text) for text in (CLEAN, SEMICOLONS, BARE, BARE.replace("0", ""), LABELLED)),
    ("capability.csv", LABELLED),
]
SCRAPS = [
    *(bytes([byte]) for byte in b'\0\r\n\t ",;.-x019{[<\xe4\xff'),
    b"",
    b"1e999",
    b"9" * 400,
    b"Total",
    b"\xc2\xb2",
]
VALUES = [None, -1, 0, 1, 1.5, 1e300, True, "x", "-", "id", "Total", '"', '""', '"\\ud800"', "1,2", "9" * 400]
VALUES += ["=A1", "#N/A", "name", date(2027, 1, 1), time(1, 30), timedelta(days=-2)]
MATRICES = xlsx(
    {"Parts": PARTS, "Precedence": SPARSE, "Capability": cells(",S\na,1"), "Contacts": cells(BARE)}
)


def survives(content, name):
    try:
        return bool(analyse(read(content, name, stations=2 if name in ("a.in2", "a.alb") else None)))
    except hubasp.InputError as error:
        return bool(str(error).encode())


def damaged(content, rng):
    for _ in range(rng.randint(1, 4)):
        start = rng.randint(0, len(content))
        content = content[:start] + rng.choice(SCRAPS) + content[start + rng.choice([0, 1, 1, 5, 40]) :]
    return content


@pytest.mark.parametrize(("name", "text"), TEXTS, ids=[name for name, _ in TEXTS])
def test_damaged_text(name, text):
    for seed in range(200):
        assert survives(damaged(text.encode(), random.Random(seed)), name)


@given(st.binary(max_size=40), st.sampled_from(["a.json", "a.in2", "a.alb", "a.sop", "a.csv", "a.xlsx"]))
def test_any_bytes(content, name):
    assert survives(content, name)


@pytest.mark.parametrize("part", [None, "xl/workbook.xml", "xl/styles.xml", "xl/worksheets/sheet1.xml"])
def test_a_damaged_archive(part):
    for rng in map(random.Random, range(25)):
        content = repacked(MATRICES, part, lambda xml, rng=rng: damaged(xml, rng))
        assert survives(content if part else damaged(MATRICES, rng), "a.xlsx")


@pytest.mark.parametrize(
    "content", [write_workbook(hubasp.load(NACELLE)), MATRICES], ids=["written", "matrices"]
)
def test_wrong_values_in_cells(content):
    book = opened(content)
    for rng in map(random.Random, range(20)):
        sheets = rng.choices(book.worksheets, k=rng.randint(1, 6))
        chosen = {sheet.cell(rng.randint(1, 5), rng.randint(1, 5)) for sheet in sheets}
        before = {cell: (cell.value, cell.number_format) for cell in chosen}
        for cell in sorted(chosen, key=repr):
            cell.value = rng.choice(VALUES)
        assert survives(saved(book), "a.xlsx")
        for cell, (value, number_format) in before.items():
            cell.value, cell.number_format = value, number_format
