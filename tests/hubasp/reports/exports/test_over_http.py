from xml.etree import ElementTree

from hubasp.reports.exports import EXPORT_FORMATS
from tests.support.export_readers import (
    B2MML,
    PROJECT,
    assert_same_times,
    csv_rows,
    names_and_times,
    workbook,
)
from tests.support.schedules import EASTER_CALENDAR, EASTER_START, chain


def planned(served, document, **request):
    """The path of the plan's solutions."""
    plan = served.client.submit(served.client.store_model(document)["id"], **request)
    served.wait_until(plan["id"], "succeeded")
    return f"/v1/plans/{plan['id']}/solutions"


def plan_id_in(format, content):
    if format == "csv":
        return csv_rows(content)[-1]["plan_id"]
    if format == "xlsx":
        [footer] = {sheet.oddFooter.center.text for sheet in workbook(content)}
        assert list(workbook(content)["Front"].values)[-1][0] == footer
        return footer.removeprefix("Plan id: ")
    tag, namespace = ("Version", B2MML) if format == "b2mml" else ("Category", PROJECT)
    return ElementTree.fromstring(content).findtext(tag, None, namespace)


def test_the_hub_over_easter_has_the_same_times_in_the_json_and_every_export(served, hub_document):
    document = hub_document | {"calendar": EASTER_CALENDAR}
    path = planned(served, document, start=EASTER_START, reference='WO "7"\r\n轮毂') + "/2"
    steps = served.get(path)["steps"]
    assert (steps[0]["starts_at"], steps[-1]["ends_at"]) == (EASTER_START, "2027-03-31T08:18:00+02:00")
    for format, details in EXPORT_FORMATS.items():
        answer = served.call("GET", f"{path}/export", params={"format": format})
        assert_same_times(format, answer.content, steps)
        assert plan_id_in(format, answer.content) == path.split("/")[3]
        assert answer.headers["Content-Type"] == details.media_type
        assert (
            answer.headers["Content-Disposition"] == f'attachment; filename="WO-7-solution-2{details.ending}"'
        )

    moved = served.call("GET", f"{path}/export", params={"format": "csv", "start": "2027-06-05T12:00"})
    assert names_and_times("csv", moved.content)[0][1].isoformat() == "2027-06-05T22:00:00+02:00"


def test_a_schedule_past_the_year_9999_is_never_a_server_error(served):
    path = planned(served, chain([1e12, 1e12])) + "/recommended"
    assert served.get(path)["steps"][-1]["ends_at"] is None
    statuses = {
        format: served.call("GET", f"{path}/export?format={format}").status_code for format in EXPORT_FORMATS
    }
    assert statuses == {"csv": 200, "xlsx": 200, "b2mml": 200, "msproject": 422}
