"""A CSV or TSV file as a sheet."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from io import StringIO
from itertools import islice, pairwise

from hubasp.formats.cells.grid import MOST_COLUMNS, MOST_ROWS, Look, Row, Sheet, Value, indent_of, tidy
from hubasp.formats.document_builder import fault_at
from hubasp.formats.options import Options
from hubasp.formats.sheets.headings import TITLE_ROWS, count_headings
from hubasp.formats.sheets.layout import COMPONENTS
from hubasp.formats.sheets.matrix import is_mark
from hubasp.validation import limits
from hubasp.validation.errors import InputError

_DELIMITERS = ",;\t|"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*(?=[\r\n])', re.IGNORECASE)  # Excel's first line
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')  # how exports keep Excel from dropping leading zeros
_OUTLINE_COLUMNS = 100  # in which a name is looked for; a matrix that is aligned by spaces has millions
_SAMPLE_LENGTH = 200_000
_MOST_FILLED_ROWS = 5 * limits.MAX_COMPONENTS


def read_delimited(text: str, name: str, options: Options) -> Sheet:
    """Find the delimiter of a text, and read the text as a sheet."""
    text = text.rstrip("\x1a")
    if "\x00" in text:
        raise InputError(
            "the file is not text in a known encoding; give a .json, .xlsx, .csv, .in2, .alb or .sop file, "
            f"or name the encoding with {options.spell('encoding')}"
        )
    if (declared := _DECLARED.match(text)) and declared[1] in _DELIMITERS:
        text, delimiter = text[declared.end() :], declared[1]
    else:
        delimiter = max("\t;,| ", key=lambda candidate: _fit(text[:_SAMPLE_LENGTH], candidate))
    try:
        return _sheet(text, name, delimiter)
    except InputError:
        # Files aligned by hand have spaces after a closing quote, which strict CSV forbids.
        return _sheet(re.sub(f'" ++(?=[{delimiter}\r\n]|$)', '"', text), name, delimiter)


def _fit(sample: str, delimiter: str) -> tuple[int, float, float]:
    """How well a delimiter fits: the headings that it shows, how evenly it splits, and the share of marks."""
    headings = marks = 0
    widths: Counter[int] = Counter()
    with suppress(csv.Error):
        records = csv.reader(StringIO(sample, newline=""), delimiter=delimiter, skipinitialspace=True)
        for record in islice(filter(None, records), TITLE_ROWS):
            cells = [tidy(cell) for cell in record[:MOST_COLUMNS]]
            widths[len(cells)] += 1
            marks += sum(not cell or is_mark(cell) for cell in cells)
            if delimiter != " ":  # which would find headings in any sentence
                headings = max(headings, count_headings(COMPONENTS, cells))
    split = [count for width, count in widths.items() if width > 1]
    alike = (sum(split) + max(split, default=0)) / (widths.total() or 1)
    share_of_marks = marks / (sum(width * count for width, count in widths.items()) or 1)
    if delimiter == " ":  # only between numbers, and only if nothing else splits the lines
        has_words = [bool(re.search(r"[^\W\d_]{3}", line)) for line in sample.split("\n")]
        alike = -1 if any(map(all, pairwise(has_words))) else min(alike, 0.5)
    return headings if headings > 1 else 0, alike, share_of_marks


def _sheet(text: str, name: str, delimiter: str) -> Sheet:
    """The filled cells, with the width and the line number of each row."""
    rows: list[Row] = []
    widths, lines = dict[int, int](), {}
    for number, (line, record) in enumerate(_records(text, delimiter), 1):
        if number > MOST_ROWS or len(record) > MOST_COLUMNS or len(rows) > _MOST_FILLED_ROWS:
            raise fault_at(
                f"line {line}",
                f"the table is far past the limit of {limits.MAX_COMPONENTS:,} components; make it smaller",
            )
        cells: dict[int, Value] = {
            column: kept for column, cell in enumerate(record) if cell and (kept := _cell(cell))
        }
        if cells:
            rows.append(Row(number, cells))
        if cells or (len(record) > 1 and len(widths) < 2 * _MOST_FILLED_ROWS):  # no matrix has more rows
            widths[number], lines[number] = len(record), line
    return Sheet(
        name, rows, looks=_indents(text, delimiter, widths), delimiter=delimiter, widths=widths, lines=lines
    )


def _indents(text: str, delimiter: str, widths: dict[int, int]) -> dict[tuple[int, int], Look]:
    """The indent of each cell that begins with spaces, as in MS Project's outline."""
    looks = {}
    if delimiter != " " and re.search(f'(^|[{delimiter}])"?  ', text, re.MULTILINE):
        with suppress(csv.Error):
            for number, record in enumerate(csv.reader(StringIO(text, newline=""), delimiter=delimiter), 1):
                for column, cell in enumerate(
                    record[:_OUTLINE_COLUMNS] if len(record) == widths.get(number) else ()
                ):
                    if cell.strip() and (indent := indent_of(cell)):
                        looks[number, column] = Look(indent=indent)
    return looks


def _records(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """Each record with the line on which it begins."""
    reader = csv.reader(StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True)
    line = 1
    try:
        for record in reader:
            yield line, record
            line = reader.line_num + 1
    except csv.Error:
        raise fault_at(
            f"line {line}",
            "a cell that opens with a double quote does not close with one, or is far too long; "
            'close it, and write a quote inside it as ""',
        ) from None


def _cell(text: str) -> str:
    """A cell's tidied text, without the `="..."` that some exports put around it."""
    text = tidy(text)
    return kept[1] if text.startswith('="') and (kept := _KEPT_AS_TEXT.fullmatch(text)) else text
