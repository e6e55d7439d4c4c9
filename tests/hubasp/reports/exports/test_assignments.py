import json
from xml.etree import ElementTree

import pytest
from lxml import etree

from hubasp.reports.exports import export_schedule, export_solution
from tests.support.export_readers import (
    B2MML,
    PROJECT,
    csv_rows,
    moved,
    on_the_clock,
    read_with_mpxj,
    sheet_rows,
)
from tests.support.schedules import as_planned, chain
from tests.support.staffed import EARLY, LATE, person, staffed
from tests.support.timetables import at, small_shop


@pytest.fixture(scope="module")
def crew():
    """From Friday on: a change of shift, a Saturday, rework, a test over night, and an order that waits."""
    saturday = [{"from": at(6, 8), "to": at(6, 12)}]
    parts = [
        {"id": "fit", "time": 6, "needs": {"fitter": 1, "crane": 1, "jig": 1}},
        {"id": "run", "time": 30, "after": ["fit"], "unattended": True, "needs": {"jig": 1}, "wait": 1},
    ]
    rework = {"id": "rework", "time": 5, "after": ["fit"], "before": ["run"], "needs": {"E2": 1}}
    orders = [{"id": "A", "extra_tasks": [rework]}, {"id": "B", "after": ["A"], "fixed": {"fit": at(9, 9)}}]
    resources = [
        person("E1", "fitter", shifts=EARLY),
        person("E2", "fitter", "torque", name="Late, fitter", shifts=LATE, extra_shifts=saturday),
        person("C1", "crane", people=False),
        {"id": "jig", "capacity": 2, "outages": [{"from": at(8, 8), "to": at(8, 9), "absent": 1}]},
    ]
    document = small_shop(parts, orders, resources=resources, start=at(5, 8))
    document["calendar"]["extra_shifts"] = saturday
    fitters = "fitter E1", "fitter E2", "crane C1"
    plan = {"A fit": [at(5, 8), *fitters], "A rework": [at(5, 14), "E2 E2"], "A run": [at(6, 11)]}
    return staffed(document, plan | {"B fit": [at(9, 9), *fitters], "B run": [at(9, 15)]})


def exported(format, crew):
    return export_schedule(format, *crew).content


def test_the_csv_has_who_works_when_and_what_waits_for_an_order(crew):
    rows = {(row["order"], row["id"]): row for row in csv_rows(exported("csv", crew))}
    assert sorted(rows["A", "fit"]["assigned"].split(", ")) == ["crane: C1", "fitter: E1", "fitter: E2"]
    for task in crew[1].to_dict()["tasks"]:
        assert json.loads(rows[task["order"], task["id"]]["stints"] or "null") == task.get("assigned")
    assert [rows["B", "fit"][name] for name in ("after_orders", "fixed")] == [
        "A",
        "2027-03-09T09:00:00+01:00",
    ]


def test_a_shop_without_people_has_no_further_columns(plant):
    assert list(csv_rows(exported("csv", plant))[0])[-1] == "order_late_hours"
    assert not {"Who", "Fixed start"} & set(sheet_rows(exported("xlsx", plant), "Tasks")[0])


def test_each_person_has_a_work_list_with_their_own_hours(crew):
    content = exported("xlsx", crew)
    mine = [row for row in sheet_rows(content, "Work lists") if row["Resource"] == "Late, fitter"]
    assert [(row["Id"], f"{row['Starts']:%a %H}-{row['Ends']:%H}", row["Duration (h)"]) for row in mine] == [
        ("fit", "Fri 12-14", 2),
        ("rework", "Fri 14-16", 2),
        ("rework", "Sat 08-11", 3),
        ("fit", "Tue 12-15", 3),
    ]
    tasks, resources = (
        sheet_rows(content, "Tasks"),
        {row["Id"]: row for row in sheet_rows(content, "Resources")},
    )
    assert "E1 (fitter)" in tasks[0]["Who"]
    assert [resources["E2"][name] for name in ("Skills", "Work (h)", "Tasks left")] == [
        "fitter, torque",
        10,
        3,
    ]
    assert resources["jig"]["Outages"].endswith(", 1 away")
    assert [row["Waits for"] for row in sheet_rows(content, "Orders")] == [None, "A"]


def test_b2mml_names_people_and_machines_with_their_times(crew, shared):
    root = etree.fromstring(exported("b2mml", crew))
    etree.XMLSchema(file=str(shared / "public/b2mml/B2MML-OperationsSchedule.xsd")).assertValid(root)

    def texts(element, path):
        return [found.text for found in element.findall(path, B2MML)]

    fit, rework, run, second, _ = root.findall("OperationsRequest/SegmentRequirement", B2MML)
    [fitters] = fit.findall("PersonnelRequirement", B2MML)
    assert [texts(fitters, path) for path in ("PersonnelClassID", "PersonID", "Quantity/QuantityString")] == [
        ["fitter"],
        ["E1", "E2"],
        ["1"],
    ]
    times = texts(fitters, "PersonnelRequirementChild/PersonnelRequirementProperty/Value/ValueString")
    assert [time[11:16] for time in times] == ["08:00", "12:00", "12:00", "14:00"]
    assert texts(fit, "EquipmentRequirement/EquipmentClassID") == ["crane", "jig"]
    assert texts(fit, "EquipmentRequirement/EquipmentID") == ["C1"]
    assert [texts(rework, f"PersonnelRequirement/{tag}") for tag in ("PersonnelClassID", "PersonID")] == [
        [],
        ["E2"],
    ]
    assert texts(run, "SegmentParameter[ID='Predecessors']/Value/ValueString") == ["fit", "rework"]
    assert texts(second, "SegmentParameter[ID='AfterOrders']/Value/ValueString") == ["A"]


def test_mpxj_reads_named_resources_their_shares_and_links_between_orders(crew, tmp_path):
    content = exported("msproject", crew)
    [read] = read_with_mpxj([content], tmp_path)
    tasks = [task for task in read if task["id"] != "None"]
    assert [task["times"] for task in tasks] == [on_the_clock(row) for row in crew[1].tasks]
    assert [task["hours"] for task in tasks] == [6, 5, 30, 6, 30]
    assert dict(zip(tasks[0]["resources"], tasks[0]["work"], strict=True)) == {
        "C1": 6,
        "E1": 4,
        "Late; fitter": 2,
        "jig": 6,
    }
    assert tasks[3]["predecessors"] == ["A"]
    assert not moved(read)
    names = [found.text for found in ElementTree.fromstring(content).iterfind(".//Exception/Name", PROJECT)]
    assert "Extra shift" in names


def test_an_unattended_step_of_a_plan_keeps_its_end_in_the_night(tmp_path):
    document = chain([1, 12, 1], calendar={"shifts": EARLY})
    document["components"][1]["unattended"] = True
    planned = as_planned(document, start=at(1, 8))
    [read] = read_with_mpxj([export_solution("msproject", *planned).content], tmp_path)
    assert [task["times"] for task in read] == [on_the_clock(step) for step in planned[3].steps]
    assert [task["hours"] for task in read] == [1, 12, 1]
    assert not moved(read)
