import json

import pytest

import hubasp
from hubasp.formats.options import Caller
from hubasp.reports.charts.schedule_report import schedule_report
from hubasp.reports.exports import EXPORT_FORMATS, export_schedule, export_solution
from hubasp.shop.formats import read_shop
from tests.support.schedules import as_planned, chain
from tests.support.timetables import at, small_shop, timed

SHOP, SCHEDULE = timed(small_shop([{"id": "a", "time": 1}], [{"id": "A"}]), {"A a": at(1, 8)})


def refusal(content, name, caller=Caller.CONSOLE):
    with pytest.raises(hubasp.InputError) as caught:
        read_shop(content, name, caller)
    [fault] = caught.value.faults
    return fault.message


@pytest.mark.parametrize("format", EXPORT_FORMATS)
def test_an_export_is_called_what_it_is(format):
    files = {
        "schedule": export_schedule(format, SHOP, SCHEDULE),
        "plan": export_solution(format, *as_planned(chain([1]))),
    }
    for kind, file in files.items():
        what, _, remedy = refusal(file.content, file.filename).partition(", not a shop; ")
        assert f"a {kind}" in what
        assert remedy.startswith("upload the shop itself. To change an earlier schedule, open it")


def test_so_are_the_report_and_a_table_that_was_saved_again():
    assert "is the report of a schedule" in refusal(schedule_report(SHOP, SCHEDULE).encode(), "a.html")
    table = export_schedule("csv", SHOP, SCHEDULE).content.replace(b",", b";")
    assert "is the CSV export of a schedule" in refusal(table, "a.csv")


def test_a_result_may_be_the_previous_schedule_instead():
    message = refusal(json.dumps(SCHEDULE.to_dict()).encode(), "a.json", Caller.COMMAND_LINE)
    assert message.startswith("the file is the result of a schedule, not a shop; give the shop's own file")
    assert message.endswith("add it with --previous")
    answer = {"id": "1", "status": "succeeded", "result": SCHEDULE.to_dict(tasks=False)}
    assert "is the result of a schedule" in refusal(json.dumps(answer).encode(), "a.json")
    assert "is the API's answer" in refusal(b'{"id": "1", "status": "queued", "request": {}}', "a.json")
    with pytest.raises(hubasp.InputError, match="is the result of a plan"):
        hubasp.load_shop(as_planned(chain([1]))[2].to_dict())
