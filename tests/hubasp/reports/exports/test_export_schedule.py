from dataclasses import replace

import pytest

from hubasp import InputError
from hubasp.reports.exports import EXPORT_FORMATS, export_schedule
from tests.support.export_readers import csv_rows, names_and_times
from tests.support.schedules import as_scheduled, chain, random_shop

every_format = pytest.mark.parametrize("format", EXPORT_FORMATS)


@pytest.mark.parametrize("format", ["csv", "xlsx", "b2mml"])
@pytest.mark.parametrize("seed", range(4))
def test_every_task_of_every_order_has_its_times(format, seed):
    shop, schedule = as_scheduled(random_shop(seed))

    def shown(instant):
        return instant and (instant.replace(tzinfo=None) if format == "xlsx" else instant)

    assert names_and_times(format, export_schedule(format, shop, schedule).content, "Tasks") == [
        (row.name, shown(row.starts_at), shown(row.ends_at)) for row in schedule.tasks
    ]


@every_format
def test_a_shop_without_its_start_gives_the_same_file_whenever_it_is_exported(format, plant):
    shop, schedule = plant
    assert export_schedule(format, replace(shop, start=None), schedule) == export_schedule(format, *plant)


@every_format
@pytest.mark.parametrize("more", [{}, {"done": {"c0": "2027-01-01T12:00"}}])
def test_a_shop_with_no_calendar_bays_resources_or_work(format, more):
    order = {"id": "WO-1", "product": "p", **more}
    document = {"format": "hubasp-shop/1", "products": {"p": chain([0])}, "orders": [order]}
    file = export_schedule(format, *as_scheduled(document | {"start": "2027-01-04T06:00"}))
    assert names_and_times(format, file.content, "Tasks")[-1][0] == "c0"
    assert file.filename == f"shop-schedule{EXPORT_FORMATS[format].ending}"


def test_the_file_is_named_after_the_reference_or_the_shop_and_a_bad_format_is_named(plant):
    assert export_schedule("csv", *plant).filename == "Hall-2-schedule.csv"
    assert export_schedule("b2mml", *plant, reference="KW 12/27").filename == "KW-12-27-schedule.b2mml.xml"
    with pytest.raises(InputError, match=r'format: "xls" is not an export format; did you mean "xlsx"'):
        export_schedule("xls", *plant)


def test_a_row_of_the_csv_has_the_task_what_it_needs_and_its_order(plant):
    rows = {(row["order"], row["id"]): row for row in csv_rows(export_schedule("csv", *plant).content)}
    assert rows["WO-2", "body"] == {
        "order": "WO-2",
        "id": "body",
        "kind": "assembly",
        "name": "Hub body",
        "station": "1",
        "done": "false",
        "starts_at": "2027-03-31T06:00:00+02:00",
        "ends_at": "2027-03-31T08:00:00+02:00",
        "waited_for": "calendar",
        "waited_for_id": "",
        "product": "hub",
        "bay": "A",
        "needs": "crane: 1, fitter: 2",
        "running": "false",
        "step": "1",
        "wait": "0",
        "station_name": "Station 1",
        "part_number": "",
        "quantity": "1",
        "duration": "2",
        "time_unit": "h",
        "reference": "",
        "order_due": "2027-04-01T12:00:00+02:00",
        "order_ends_at": "2027-04-01T22:00:00+02:00",
        "order_late_hours": "10",
    }
    assert [rows["WO-1", "seal"][name] for name in ("running", "duration", "wait")] == ["true", "1", "8"]
    assert [rows["WO-1", "body"][name] for name in ("done", "starts_at")] == ["true", ""]
