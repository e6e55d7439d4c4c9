from uuid import uuid4

import pytest
from lxml import etree

from hubasp.reports.exports import export_schedule, export_solution
from tests.support.export_readers import B2MML, segments
from tests.support.schedules import WEEKDAYS, as_planned, as_scheduled, chain


@pytest.fixture(scope="module")
def schema(shared):
    return etree.XMLSchema(file=str(shared / "public/b2mml/B2MML-OperationsSchedule.xsd"))


def texts(element, path):
    return [found.text for found in element.findall(path, B2MML)]


@pytest.mark.parametrize("case", ["easter", "replan", "awkward"])
@pytest.mark.parametrize("reference", [None, "WO <1>\n\x02"])
def test_it_is_valid_by_mesas_schema(case, reference, schema, request):
    known_as = {"reference": reference, "plan_id": reference and str(uuid4())}
    content = export_solution("b2mml", *request.getfixturevalue(case), **known_as).content
    schema.assertValid(etree.fromstring(content))


@pytest.mark.parametrize("times", [[0], [0.00001, 30], [1, 1e12, 1]])
def test_it_is_valid_with_extreme_times(times, schema):
    schema.assertValid(etree.fromstring(export_solution("b2mml", *as_planned(chain(times))).content))


def test_the_schedule_and_its_request_carry_the_reference_and_the_span(easter):
    root = etree.fromstring(export_solution("b2mml", *easter, reference="WO-1042").content)
    for element in (root, root.find("OperationsRequest", B2MML)):
        assert texts(element, "ID") == ["WO-1042"]
        assert texts(element, "StartTime") == [easter[3].steps[0].starts_at.isoformat()]
        assert texts(element, "EndTime") == [easter[3].steps[-1].ends_at.isoformat()]


def test_a_component_has_its_station_material_and_predecessors(easter):
    body, reducer = segments(export_solution("b2mml", *easter).content)[:2]
    assert texts(reducer, "Duration") == ["PT3H30M0S"]
    assert texts(reducer, "EquipmentRequirement/EquipmentID") == ["2"]
    assert texts(reducer, "MaterialRequirement/MaterialDefinitionID") == ["PR-2500"]
    assert texts(reducer, "MaterialRequirement/Quantity/QuantityString") == ["3"]
    assert texts(reducer, "SegmentParameter[ID='Step']/Value/ValueString") == ["2"]
    assert (
        texts(reducer, "SegmentParameter[ID='Predecessors']/Value/ValueString") == texts(body, "ID") == ["1"]
    )
    assert texts(body, "MaterialRequirement/MaterialDefinitionID") == ["1"]


def test_a_check_is_quality_work_with_no_station_or_material(easter):
    check = segments(export_solution("b2mml", *easter).content)[3]
    assert texts(check, "ID") + texts(check, "OperationsType") == ["backlash", "Quality"]
    assert texts(check, "SegmentParameter[ID='Predecessors']/Value/ValueString") == ["2", "3"]
    assert texts(check, "EquipmentRequirement") + texts(check, "MaterialRequirement") == []


def test_done_work_is_completed_and_has_no_times(replan):
    found = segments(export_solution("b2mml", *replan).content)
    assert [texts(segment, "SegmentState") for segment in found[:5]] == [["Completed"]] * 4 + [[]]
    assert [len(texts(segment, "EarliestStartTime")) for segment in found[:5]] == [0, 0, 0, 0, 1]


def test_awkward_ids_stay_apart_and_predecessors_still_find_them(awkward):
    found = segments(export_solution("b2mml", *awkward).content)
    ids = [texts(segment, "ID")[0] for segment in found]
    assert len(set(ids)) == len(ids)
    assert ids[-1] == "check-=1+1"
    predecessors = [
        texts(segment, "SegmentParameter[ID='Predecessors']/Value/ValueString") for segment in found
    ]
    assert predecessors[1:] == [[id_] for id_ in ids[:-1]]
    names = {texts(segment, "Description")[0] for segment in found}
    assert {"轮毂体", "=1+1", '<b a="1">&amp;]]>', "one\r\ntwo", "bell␇"} <= names


def test_waits_unbroken_tasks_and_checks_that_others_wait_for(schema):
    document = chain([1, 1], checks=[{"id": "c0", "time": 1, "after": ["c0"], "before": ["c1"], "wait": 1.5}])
    document["components"][1] |= {"after": ["c0"], "unbroken": True}
    content = export_solution("b2mml", *as_planned(document)).content
    schema.assertValid(etree.fromstring(content))
    _, check, last = segments(content)
    assert texts(check, "SegmentParameter[ID='Wait']/Value/ValueString") == ["PT1H30M0S"]
    assert texts(last, "SegmentParameter[ID='Unbroken']/Value/ValueString") == ["true"]
    assert texts(last, "SegmentParameter[ID='Predecessors']/Value/ValueString") == ["c0", "check-c0"]


@pytest.mark.parametrize("case", ["plant", "awkward_shop"])
def test_a_shops_schedule_is_valid_by_mesas_schema(case, schema, request):
    content = export_schedule("b2mml", *request.getfixturevalue(case), reference="WO <1>\n\x02").content
    schema.assertValid(etree.fromstring(content))


def test_each_order_is_a_request_whose_tasks_require_its_bay_and_their_resources(plant):
    orders = etree.fromstring(export_schedule("b2mml", *plant).content).findall("OperationsRequest", B2MML)
    assert [texts(order, "ID") + texts(order, "RequestState") for order in orders] == [
        ["WO-0", "Completed"],
        ["WO-1", "Running"],
        ["WO-2"],
    ]
    assert [texts(order, "EndTime") for order in orders] == [
        [row.ends_at.isoformat()] for row in plant[1].orders
    ]
    assert texts(orders[1], "SegmentRequirement/SegmentState") == ["Completed", "Running"]
    body = orders[2].find("SegmentRequirement[ID='body']", B2MML)
    assert [
        texts(own, "EquipmentUse") + texts(own, "EquipmentID") + texts(own, "Quantity/QuantityString")
        for own in body.findall("EquipmentRequirement", B2MML)
    ] == [["1"], ["Bay", "A"], ["Resource", "crane", "1"]]
    [fitters] = body.findall("PersonnelRequirement", B2MML)
    assert texts(fitters, "PersonnelClassID") + texts(fitters, "Quantity/QuantityString") == ["fitter", "2"]
    assert texts(body, "SegmentParameter[ID='OrderDue']/Value/ValueString") == ["2027-04-01T12:00:00+02:00"]


SHIFT = {"days": WEEKDAYS, "start": "06:00", "end": "14:00"}


@pytest.mark.parametrize(
    ("resource", "tag"),
    [
        ({}, "EquipmentID"),
        ({"capacity": 2}, "EquipmentClassID"),
        (
            {"capacity": 2, "outages": [{"from": "2027-01-01", "to": "2028-01-01", "capacity": 1}]},
            "EquipmentClassID",
        ),
        ({"shifts": [SHIFT, SHIFT]}, "EquipmentClassID"),
        ({"per_order": True}, "EquipmentClassID"),
        ({"people": True}, "PersonnelClassID"),
    ],
)
def test_only_a_single_machine_has_an_equipment_id(resource, tag, schema):
    document = {
        "start": "2027-01-04T06:00",
        "resources": [{"id": "r"} | resource],
        "products": {"p": {"components": [{"id": "a", "time": 1, "needs": {"r": 1}}]}},
        "orders": [{"id": "WO", "product": "p"}],
    }
    root = etree.fromstring(export_schedule("b2mml", *as_scheduled(document)).content)
    schema.assertValid(root)
    [named] = root.xpath("//*[text()='r' and contains(local-name(), 'ID')]")
    assert etree.QName(named).localname == tag
    assert texts(named.getparent(), "Quantity/QuantityString") == ["1"]
