import shutil
import subprocess
from dataclasses import replace
from datetime import datetime, timedelta

import pytest

from hubasp import CurrentPlan
from hubasp.reports.delays import explain_delays
from hubasp.reports.exports import export_schedule, export_solution
from tests.support.export_readers import sheet_rows, workbook
from tests.support.schedules import as_planned, chain


def test_steps_have_real_dates_and_numbers(easter):
    assert sheet_rows(export_solution("xlsx", *easter).content, "Steps")[1] == {
        "Step": 2,
        "Id": "2",
        "Name": "Pitch reducer",
        "Part number": "PR-2500",
        "Quantity": 3,
        "Station": "Station 2",
        "Starts": datetime.fromisoformat("2027-03-26T08:30"),
        "Ends": datetime.fromisoformat("2027-03-26T12:30"),
        "Duration (h)": 3.5,
        "From (h)": 1.5,
        "To (h)": 5,
        "Done": None,
    }


def test_done_rows_are_ticked_and_have_no_times(replan):
    rows = sheet_rows(export_solution("xlsx", *replan).content, "Steps")
    assert [(row["Done"], row["Starts"] is None) for row in rows[:5]] == [("yes", True)] * 4 + [(None, False)]


def test_a_long_name_gets_a_taller_row(easter):
    sheet = workbook(export_solution("xlsx", *easter).content)["Steps"]
    height = {cell.value: sheet.row_dimensions[cell.row].height for cell in sheet["C"]}
    assert height["Adjust reducer eccentricity and check backlash"] > 1.8 * height["Hub body"]


def test_each_station_has_its_own_list(easter):
    lists = {}
    for first, id_, *_ in workbook(export_solution("xlsx", *easter).content)["Work lists"].values:
        if first == "Checks" or str(first).startswith("Station"):
            ids = lists[first] = []
        elif isinstance(first, int):
            ids.append(id_)
    assert list(lists) == [*(f"Station {number}" for number in range(1, 8)), "Checks"]
    assert (lists["Station 4"], lists["Checks"]) == (["6", "9"], ["backlash", "pitch-test"])


def test_the_front_stands_beside_the_current_plan(easter):
    model, request, result, first = easter
    second = replace(first, number=2, objectives=first.objectives | {"assembly_time": 26.8})
    result = replace(result, solutions=(first, second), current_plan=CurrentPlan(first.objectives, ()))
    rows = sheet_rows(export_solution("xlsx", model, request, result, second).content, "Front")
    assert [(row["Plan"], row["Assembly time (h)"], row["Note"]) for row in rows] == [
        (1, 27.6, "recommended"),
        (2, 26.8, "in this workbook"),
        ("Current plan", 27.6, None),
        ("Gain of plan 2", 0.8, "negative is worse"),
    ]


def test_names_stay_text(awkward, awkward_names):
    content = export_solution("xlsx", *awkward, reference="=A1").content
    cells = [cell for sheet in workbook(content) for row in sheet.iter_rows() for cell in row]
    assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]
    names = {row["Name"] for row in sheet_rows(content, "Steps")}
    assert {name for name in awkward_names if name.isprintable()} | {"two\nlines", "bell␇"} <= names


@pytest.mark.skipif(
    not (shutil.which("soffice") and shutil.which("pdftotext")), reason="needs LibreOffice and Poppler"
)
def test_libreoffice_prints_a_page_for_each_list_with_every_date_in_full(easter, tmp_path):
    (tmp_path / "plan.xlsx").write_bytes(export_solution("xlsx", *easter).content)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", "pdf", "plan.xlsx"], cwd=tmp_path, check=True
    )
    text = subprocess.check_output(["pdftotext", "-layout", "plan.pdf", "-"], cwd=tmp_path, text=True)
    pages = text.rstrip("\f").split("\f")
    assert len(pages) == 1 + 8 + 1
    assert "2027-03-26 08:30" in pages[0]
    assert pages[2].lstrip().startswith("Station 2")
    assert "###" not in text


def test_only_a_model_with_waits_has_a_column_for_them():
    document = chain([1, 2])
    document["components"][0]["wait"] = 8
    rows = sheet_rows(export_solution("xlsx", *as_planned(document)).content, "Steps")
    assert [row["Wait (h)"] for row in rows] == [8, None]


def test_a_shops_workbook_begins_with_the_late_orders(plant):
    content = export_schedule("xlsx", *plant).content
    book = workbook(content)
    assert book.sheetnames == ["Orders", "Tasks", "Resources", "Bays", "Work lists"]
    assert book["Orders"]["A2"].value == "1 of 3 orders is late, by 10 h in all."
    rows = sheet_rows(content, "Orders")
    assert [(row["Order"], row["Late (h)"], row["Tasks left"]) for row in rows] == [
        ("WO-2", 10, 5),
        ("WO-1", None, 4),
        ("WO-0", None, 0),
    ]
    assert rows[0]["Finishes"] - rows[0]["Due"] == timedelta(hours=10)
    [delay] = explain_delays(*plant)
    assert [cell.value for cell in book["Orders"]["A"][8:]] == [delay.headline, *delay.sentences]


def test_a_shops_tasks_resources_bays_and_work_lists(plant):
    content = export_schedule("xlsx", *plant).content
    tasks = {(row["Order"], row["Id"]): row for row in sheet_rows(content, "Tasks")}
    assert [tasks["WO-1", id_]["Done"] for id_ in ("body", "seal", "bearing")] == ["yes", "begun", None]
    assert tasks["WO-2", "body"]["Needs"] == "Crane, 2 × Fitter"
    assert tasks["WO-2", "seal"]["Waited for"] == "Hub body"
    crane = next(row for row in sheet_rows(content, "Resources") if row["Id"] == "crane")
    assert (crane["Work (h)"], crane["Outages"]) == (14, "2027-03-25 18:00 to 2027-03-30 09:00")
    assert [(row["Bay"], row["Order"]) for row in sheet_rows(content, "Bays")] == [
        ("A", "WO-1"),
        ("A", "WO-2"),
    ]
    listed = [(row["Resource"], row["Order"], row["Id"]) for row in sheet_rows(content, "Work lists")]
    assert listed[3:] == [
        ("Crane", "WO-1", "bearing"),
        ("Crane", "WO-2", "body"),
        ("Crane", "WO-2", "bearing"),
    ]
    assert [page.id for page in workbook(content)["Work lists"].row_breaks.brk] == [
        6
    ]  # after the fitters' rows


def test_a_shops_names_stay_text(awkward_shop):
    book = workbook(export_schedule("xlsx", *awkward_shop).content)
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]
    assert {"=1+1", "<r>&</r>", "bell␇"} <= {cell.value for cell in cells}
