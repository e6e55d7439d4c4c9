import pytest
from lxml import etree

from hubasp.reports.exports import EXPORT_FORMATS, export_schedule, export_solution
from tests.support.blocked_models import small_gearbox
from tests.support.export_readers import (
    B2MML,
    PROJECT,
    csv_rows,
    read_with_mpxj,
    segments,
    sheet_rows,
    tasks,
    workbook,
)
from tests.support.schedules import as_planned, as_scheduled, chain

EXPECTED = ["-z", "+z", "+z", "=<b>30°", None, None]  # the oil and the check have none
every_format = pytest.mark.parametrize("format", EXPORT_FORMATS)


def parameter(segment, name):
    return [own.text for own in segment.findall(f"SegmentParameter[ID='{name}']/Value/ValueString", B2MML)]


def directions(format, content, sheet="Steps"):
    if format == "csv":
        cells = [row.get("direction") for row in csv_rows(content)]
        assert all(cell[0] == "'" for cell in cells if cell)  # or Excel would take +z for a formula
        return [cell[1:] if cell else None for cell in cells]
    if format == "xlsx":
        return [row.get("Direction") for row in sheet_rows(content, sheet)]
    if format == "b2mml":
        return [next(iter(parameter(own, "Direction")), None) for own in segments(content)]
    path = "ExtendedAttribute[FieldID='188743737']/Value"
    return [
        own.findtext(path, None, PROJECT)
        for own in tasks(content)
        if not own.findtext("Summary", None, PROJECT)
    ]


@every_format
@pytest.mark.parametrize("completed", [{}, {"sequence": ["case"], "stations": ["1"]}])
def test_a_plan_has_them(format, completed):
    content = export_solution(format, *as_planned(small_gearbox(), completed=completed or None)).content
    assert directions(format, content) == EXPECTED


@every_format
def test_a_model_without_approaches_has_no_trace_of_them(format):
    document = chain([1, 2])
    document["components"][0]["direction"] = "top"
    content = export_solution(format, *as_planned(document)).content
    text = str([*workbook(content)["Steps"].values]) if format == "xlsx" else content.decode()
    assert "direction" not in text.lower()


@every_format
def test_in_a_shop_an_order_with_a_plan_has_them(format):
    product = small_gearbox()
    plan = {"sequence": [part["id"] for part in product["components"]], "stations": ["1"] * 5}
    orders = [{"id": "A", "product": "p", "plan": plan}, {"id": "B", "product": "p"}]
    shop = as_scheduled({"start": "2027-01-04T06:00", "products": {"p": product}, "orders": orders})
    assert directions(format, export_schedule(format, *shop).content, "Tasks") == EXPECTED + [None] * 6


def test_a_name_of_its_own_comes_with_its_vector(shared):
    planned = as_planned(small_gearbox())
    content = export_solution("b2mml", *planned).content
    schema = etree.XMLSchema(file=str(shared / "public/b2mml/B2MML-OperationsSchedule.xsd"))
    schema.assertValid(etree.fromstring(content))
    vectors = [parameter(own, "DirectionVector") for own in segments(content)]
    assert (vectors[0], vectors[3], vectors[4]) == (["0", "0", "-1"], ["0.6", "0", "-0.8"], [])
    sheet = workbook(export_solution("xlsx", *planned).content)["Steps"]
    assert sheet["A"][-1].value == "=<b>30° is towards (0.6, 0, -0.8)."
    assert "f" not in {cell.data_type for row in sheet.iter_rows() for cell in row}


def test_mpxj_reads_them(tmp_path):
    [read] = read_with_mpxj([export_solution("msproject", *as_planned(small_gearbox())).content], tmp_path)
    assert [task["direction"] for task in read] == EXPECTED
