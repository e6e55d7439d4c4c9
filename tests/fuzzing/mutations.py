"""Small changes to text, JSON, a workbook's cells and binary data, which keep most of the structure."""

import copy
import re
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from struct import pack
from xml.sax.saxutils import escape

from hubasp.formats.cells.grid import Row, Unreadable, cell_name, error_cell
from tests.support.raw_workbooks import raw_xlsx

NUMBERS = [0, 1, -1, 2, 3, 0.5, 1e-9, 1e-320, 24, 255, 2001, 65536, 10**6, 10**9]
NUMBERS += [2**31, 2**63, 1e12, 1e308, 10**40, float("nan"), float("inf")]
WORDS = [
    "", " ", "-", "x", "Total", "id", "time", "after", "all", "1,2", "1.250", "1-2000", "1 or 2",
    "3FS+2d", "50%", '"', '""', '"\\ud800"', "\0", "\ud800", "\n", "²", "٣", "ß", "😀", "=A1", "#N/A",
    "1e999", "nan", "9" * 5000, "0" * 5000 + "1", "1 h 30 min", "2 days", "1:30", "99999999:00", "PT1H",
    "PT" + "9" * 90 + "H", "+x", "Z", "crane: 1", "crane: 0", "a: 999999999999", "mon-fri", "sun",
    "fri-mon", "00:00", "24:00", "23:59", "2:00 PM", "Europe/Berlin", "Pacific/Apia",
    "Australia/Lord_Howe", "Europe", "../x", "example:hub", "s", "min", "2027-03-28T02:30",
    "2027-10-31 02:30+01:00", "1970-01-01T00:00+23:59", "2999-12-31T23:59:59-23:59", "2036-12-31T06:00",
    "0001-01-01", "9999-12-31", "31.2.2027", "2027-W01-1", "9999-12-31T23:59:59.999999",
]  # fmt: skip
CELLS = [
    True,
    False,
    error_cell("#REF!"),
    date(1900, 1, 1),
    date(2027, 3, 28),
    time(0),
    time(1, 30),
    timedelta(2),
]
CELLS += map(datetime.fromisoformat, ["2027-10-31T02:30", "9999-12-31T23:59:59.9", "0001-01-01T00:00"])
_TOKEN = re.compile(rb"[0-9.]+|[A-Za-z_]+|\s+|.", re.DOTALL)
_STYLES = (
    '<numFmts><numFmt numFmtId="200" formatCode="0&quot; min&quot;"/>'
    '<numFmt numFmtId="201" formatCode="000"/></numFmts>'
    "<fonts><font/><font><strike/></font></fonts><cellXfs><xf/>"
    + "".join(f'<xf numFmtId="{number}"/>' for number in (14, 20, 22, 46, 200, 201))
    + '<xf fontId="1"/><xf><alignment indent="2"/></xf></cellXfs>'
)


def _times(rng):
    return range(rng.choice([1, 1, 1, 2, 3, 6]))


def _span(rng, items):
    start = rng.randrange(len(items) or 1)
    return slice(start, start + rng.choice([1, 1, 1, 2, 5]))


def text(content, rng):
    """Replace, repeat, move or remove tokens or whole lines."""
    for _ in _times(rng):
        by_line = rng.random() < 0.3
        items = content.splitlines(keepends=True) if by_line else _TOKEN.findall(content)
        at, word = _span(rng, items), str(rng.choice(rng.choice([NUMBERS, WORDS])))
        if numbers := [index for index, item in enumerate(items) if item[:1].isdigit() and not by_line]:
            at = rng.choice([at, slice(index := rng.choice(numbers), index + 1)])
        repeats = (
            2
            if by_line or len(content) > 50_000
            else rng.choice([2, 2, 40_000 // (len(b"".join(items[at])) + 1)])
        )
        word = [word.encode("utf-8", "surrogatepass")]
        items[at] = rng.choice([[], word, word, items[_span(rng, items)], items[at] * repeats])
        content = b"".join(items[: at.stop] if rng.random() < 0.03 else items)
    return content


def binary(content, rng):
    """Overwrite bytes with the numbers at which lengths and offsets go wrong."""
    content = bytearray(content)
    for _ in _times(rng):
        number = rng.choice([0, 1, 2, -1, -2, -8, 255, 256, 2**15, 2**31 - 1, 0x7FC00000, rng.randrange(64)])
        filled = [at for at in rng.choices(range(len(content)), k=20) if 0 < content[at] < 255] or [0]
        piece = pack("<i", number)[: rng.choice([1, 2, 4])]
        content[filled[0] : filled[0] + len(piece)] = piece
    return bytes(content[: rng.randrange(len(content))] if rng.random() < 0.03 else content)


def _slots(value):
    for key, child in value.items() if isinstance(value, dict) else enumerate(value):
        yield value, key
        if isinstance(child, dict | list):
            yield from _slots(child)


def _like(value, rng):
    """Another value of its kind. Most instants and times of day are valid, but lie at an edge."""
    if not isinstance(value, str):
        return rng.choice(rng.choice([NUMBERS, NUMBERS[:14]]))
    clock = rng.choice(["00:00", "00:01", "02:30", "06:00", "13:59", "14:00", "23:59"])
    if re.fullmatch("..:..", value):
        return rng.choice([clock, clock, "24:00"])
    if not re.match("[0-9]{4}-", value) or rng.random() < 0.2:
        return rng.choice(WORDS)
    year = rng.choice([1, 1970, 2011, 2026, 2027, 2027, 2027, 2037, 2999, 9999])
    day = f"{year:04}-{rng.choice(['01-01', '03-28', '10-31', '12-30', '12-31'])}"
    return f"{day}T{clock}{rng.choice(['', '', 'Z', '+23:59', ':59.999999-23:59'])}" if "T" in value else day


def document(original, rng):
    """Change values, mostly for others of their type, so that the checks behind the first are reached."""
    changed = copy.deepcopy(original)
    for _ in _times(rng):
        slots = list(_slots(changed)) or [([0], 0)]
        names = [key if isinstance(key, str) else "" for _, key in slots]
        name = rng.choice(sorted(set(names)))  # a rare field is changed as often as a common one
        owner, key = rng.choice([slot for slot, other in zip(slots, names, strict=True) if other == name])
        alike = [holder[at] for holder, at in slots if type(holder[at]) is type(owner[key])] or [None]
        match rng.randrange(10):
            case 0:
                del owner[key]
            case 1:
                owner[key] = rng.choice([None, True, [], {}, [[]], [None], {"": {}}, *NUMBERS[:3], "a"])
            case 2 if isinstance(owner, dict):
                owner[rng.choice([*names, *WORDS])] = owner.pop(key)
            case 2:
                owner.insert(key, copy.deepcopy(owner[key]))
            case 3 | 4 | 5 | 6 if not isinstance(owner[key], dict | list):
                owner[key] = _like(owner[key], rng)
            case _:
                owner[key] = copy.deepcopy(rng.choice(alike))
    return changed


def workbook(sheets, rng):
    """An `.xlsx` file of the sheets, with changed cells, rows, columns, styles, merges and names."""
    sheets = [
        replace(sheet, rows=[Row(number, dict(cells)) for number, cells in sheet.rows]) for sheet in sheets
    ]
    styles, merges = {}, ""
    for _ in _times(rng):
        sheet, other = rng.choice(sheets), rng.choice(rng.choice(sheets).rows).cells
        number, cells = rng.choice(sheet.rows)
        column = rng.choice([*cells, *cells, rng.randrange(max(cells, default=0) + 3)])
        match rng.randrange(12):
            case 0:
                cells.pop(column, None)
            case 1:
                for row in sheet.rows[rng.randrange(2) :]:
                    row.cells.pop(column, None)
            case 2:
                sheet.rows.append(
                    Row(
                        sheet.rows[-1].number + rng.choice([1, 1, 3, 90_000]),
                        dict(rng.choice([cells, other])),
                    )
                )
            case 3:
                sheet.rows[:] = (
                    rng.choice([sheet.rows[1:], sheet.rows[:1], sheet.rows[:2], sheet.rows[::-1]])
                    or sheet.rows
                )
            case 4:
                sheet.name = rng.choice(
                    [rng.choice(sheets).name + " ", "Precedence", "Contacts", "+X", "Capability"]
                )
            case 5:
                styles[id(cells), column] = rng.randrange(10)
            case 6:
                corner = cell_name(number + rng.choice([0, 1, 4, 10**6]), column + rng.randrange(2))
                merges += f'<mergeCell ref="{cell_name(number, column)}:{corner}"/>'
            case _:
                cells[column] = rng.choice(rng.choice([NUMBERS, WORDS, WORDS, CELLS, [*other.values(), ""]]))

    def row_xml(number, cells):
        written = (
            _cell(cell_name(number, at), cells[at], styles.get((id(cells), at), 0)) for at in sorted(cells)
        )
        return f'<row r="{number}">{"".join(written)}</row>'

    parts = {escape(sheet.name): "".join(row_xml(*row) for row in sheet.rows) for sheet in sheets}
    return raw_xlsx(sheets=parts, after=merges, styles=_STYLES)


def _cell(name, value, style):
    match value:
        case Unreadable():
            kind, stored = "e", value.shown
        case bool():
            kind, stored = "b", int(value)
        case str():
            kind, stored = (
                "str",
                re.sub("[\0-\x08\x0b-\x1f\ud800]", lambda c: f"_x{ord(c[0]):04X}_", escape(value)),
            )
        case timedelta():
            kind, stored, style = "n", value / timedelta(1), 4
        case date() | time():
            kind, stored = "d", value.isoformat()
        case _:
            kind, stored = "n", value
    return f'<c r="{name}" t="{kind}" s="{style}"><v>{stored}</v></c>'
