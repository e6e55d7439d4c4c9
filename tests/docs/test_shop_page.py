import re

from hubasp.shop.document.schema import OrderSchema, OutageSchema, ResourceSchema, ShopSchema
from hubasp.shop.formats.workbook.layout import TABLES
from hubasp.shop.request import FIELDS
from tests.support.doc_pages import DOCS, code_blocks, run_commands, run_python

PAGE = "shop.md"


def test_the_examples_run_and_print_what_the_page_shows(tmp_path):
    (tmp_path / "shop.json").write_text(*code_blocks(PAGE, "json"))
    output = re.sub(r"\s+", " ", run_commands(PAGE, tmp_path))
    assert output.count("Every order is on time.") == 2
    assert (tmp_path / "report.html").exists()
    assert re.sub(r"\s+", " ", *code_blocks(PAGE, "text")) in output
    assert run_python(PAGE, tmp_path).splitlines()[-1] == "WO-2 2027-03-04 09:00:00+01:00 19.0"


def test_every_field_and_sheet_is_described():
    text = (DOCS / PAGE).read_text(encoding="utf-8")
    schemas = ShopSchema, OrderSchema, ResourceSchema, OutageSchema
    names = [own.data_key or name for schema in schemas for name, own in schema().fields.items()]
    assert [name for name in (*names, *FIELDS) if not re.search(f'[`"]{name}[`"]', text)] == []
    assert [table.title for table in TABLES if table.title not in text] == []
