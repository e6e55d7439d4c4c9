"""`.xls` and `.ods` files. The samples are one small workbook, as LibreOffice saves it in each format."""

import random
from pathlib import Path

import pytest

from hubasp import InputError
from hubasp.validation import limits
from hubasp.validation.errors import TooLargeError
from tests.support.model_files import field, read, refusal, tasks, warning

ODS, XLS = (Path(__file__).with_name(f"routing.{suffix}").read_bytes() for suffix in ("ods", "xls"))


BOTH = pytest.mark.parametrize("content", [ODS, XLS], ids=["ods", "xls"])


@BOTH
def test_formats_and_what_is_hidden_or_struck_are_seen(content):
    model = read(content, "a")
    assert tasks(model) == "010=75 030=30<010 040=45<030 min"
    assert field(model, "stations") == [("Bay 1",), ("Bay 2",), ("Bay 2",)]
    assert "row 5" in warning(model, "struck through were left out")
    assert "row 7" in warning(model, "Hidden rows")


@BOTH
def test_an_error_in_a_cell_is_not_a_blank(content):
    assert "cell C2 (after): the cell shows the error #DIV/0!" in refusal(content, "a", sheet="Broken")


@BOTH
def test_what_the_cells_hold_counts_towards_the_unpacked_size(content, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 50)
    with pytest.raises(TooLargeError, match="unpacked"):
        read(content, "a")


@BOTH
def test_a_file_that_is_cut_short_is_refused(content):
    for length in random.Random(1).sample(range(8, len(content) // 2), 10):
        with pytest.raises(InputError):
            read(content[:length], "a")
