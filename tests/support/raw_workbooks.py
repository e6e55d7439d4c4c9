"""Workbooks written part by part and record by record, in shapes that no library would write."""

from io import BytesIO
from struct import pack
from zipfile import ZIP_DEFLATED, ZipFile

TASKS = [["id", "time"], ["a", "1"], ["b", "2"]]


def packed(parts):
    output = BytesIO()
    with ZipFile(output, "w", ZIP_DEFLATED, compresslevel=4) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return output.getvalue()


def xlsx_rows(rows):
    cell = "<c><is><t>{}</t></is></c>".format
    return "".join(f"<row>{''.join(map(cell, row))}</row>" for row in rows)


def raw_xlsx(rows="", *, after="", sheets=None, book="", texts="", styles="", shares_part=False):
    """Two tasks and `rows` on a second sheet, or else `sheets` by name. `after` follows their cells."""
    sheets = sheets or {"Tasks": xlsx_rows(TASKS), "Notes": rows}

    def related(*targets):
        links = (
            f'<Relationship Id="r{n}" Type="/{kind}" Target="{to}"/>' for n, (kind, to) in enumerate(targets)
        )
        return f"<Relationships>{''.join(links)}</Relationships>"

    names = [f"sheet{0 if shares_part else number}.xml" for number in range(len(sheets))]
    listed = "".join(f'<sheet name="{name}" id="r{number}"/>' for number, name in enumerate(sheets))
    others = ("sharedStrings", "texts.xml"), ("styles", "styles.xml")
    return packed({
        "[Content_Types].xml": "<Types/>",
        "_rels/.rels": related(("officeDocument", "book.xml")),
        "_rels/book.xml.rels": related(*(("worksheet", name) for name in names), *others),
        "book.xml": f"<workbook><sheets>{listed}</sheets>{book}</workbook>",
        "texts.xml": f"<sst>{texts}</sst>",
        "styles.xml": f"<styleSheet>{styles}</styleSheet>",
        **{
            name: f"<worksheet><sheetData>{xml}</sheetData>{after}</worksheet>"
            for name, xml in zip(names, sheets.values(), strict=True)
        },
    })  # fmt: skip


def ods_row(cells, times=1):
    return f'<table-row number-rows-repeated="{times}">{cells}</table-row>'


def ods_cell(text="1", times=1, more=""):
    return (
        f'<table-cell value-type="string" number-columns-repeated="{times}" {more}><p>{text}</p></table-cell>'
    )


def raw_ods(*sheets):
    """A table of two tasks, and a further sheet for each of these pieces of XML."""
    tasks = "".join(ods_row("".join(map(ods_cell, row))) for row in TASKS)
    tables = "".join(f'<table name="S{number}">{xml}</table>' for number, xml in enumerate((tasks, *sheets)))
    content = f"<document-content><body><spreadsheet>{tables}</spreadsheet></body></document-content>"
    return packed({"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": content})


def record(code, data=b""):
    return pack("<HH", code, len(data)) + data


def xls_cell(row, column, text="1"):
    return record(0x204, pack("<HHHHB", row, column, 0, len(text), 0) + text.encode())


def xls_stream(*sheets, book=b"", shares_records=False):
    """A table of two tasks, and a further sheet for each of these runs of records."""
    tasks = b"".join(xls_cell(i, j, text) for i, row in enumerate(TASKS) for j, text in enumerate(row))
    begin, end = (record(0x809, pack("<HH12x", 0x600, kind)) for kind in (5, 16)), record(0xA)
    head, opening = next(begin) + record(0xE0, bytes(20)) + book, next(begin)
    bodies = [opening + records + end for records in (tasks, *sheets)]
    at, listed = len(head) + 16 * len(bodies) + len(end), b""
    for number, body in enumerate(bodies):
        listed += record(0x85, pack("<IHBB", at, 0, 4, 0) + b"S%03d" % number)
        at += 0 if shares_records else len(body)
    return head + listed + end + b"".join(bodies)


def compound(stream, *, loops=False):
    """A compound file with sectors of 4 kB: the allocation table, the directory, and then the stream."""
    count = len(stream) // 4096 + 1
    tables = count // 1000 + 1
    links = [*[-3] * tables, -2, *range(tables + 2, tables + count + 1), tables + 1 if loops else -2]

    def entry(name, kind, child, start, size):
        title = name.encode("utf-16-le")
        return pack("<64sHBBiii36xiiI", title, len(title) + 2, kind, 1, -1, -1, child, start, size, 0)

    header = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + pack("<16x5H6x", 0x3E, 4, 0xFFFE, 12, 6)
    header += pack("<118i", 1, tables, tables, 0, 4096, -2, 0, -2, 0, *range(tables), *[-1] * (109 - tables))
    directory = entry("Root Entry", 5, 1, -2, 0) + entry("Workbook", 2, -1, tables + 1, count * 4096)
    table = pack(f"<{len(links)}i", *links).ljust(tables * 4096, b"\xff")
    return (
        header.ljust(4096, b"\0") + table + directory.ljust(4096, b"\0") + stream.ljust(count * 4096, b"\0")
    )


def raw_xls(*sheets, **options):
    return compound(xls_stream(*sheets, **options))
