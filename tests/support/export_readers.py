"""Each export read back by a library other than the one that wrote it, or by a plain XML parser."""

import csv
import io
import json
import shutil
import subprocess
import sys
from datetime import datetime
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest

B2MML = {"": "http://www.mesa.org/xml/B2MML"}
PROJECT = {"": "http://schemas.microsoft.com/project"}


def csv_rows(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"), newline="")))


def workbook(content):
    return openpyxl.load_workbook(io.BytesIO(content))


def sheet_rows(content, name):
    """The rows under the sheet's first header, by its names."""
    rows = [row for row in workbook(content)[name].iter_rows(values_only=True) if row[1] is not None]
    return [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]


def segments(content):
    return ElementTree.fromstring(content).findall("OperationsRequest/SegmentRequirement", B2MML)


def tasks(content):
    return ElementTree.fromstring(content).findall("Tasks/Task", PROJECT)


def names_and_times(format, content, sheet="Steps"):
    """`(name, start, end)` of each row. The times have an offset in the formats that can hold one."""
    if format == "xlsx":
        return [(row["Name"], row["Starts"], row["Ends"]) for row in sheet_rows(content, sheet)]
    if format == "csv":
        rows = [(row["name"], row["starts_at"], row["ends_at"]) for row in csv_rows(content)]
    elif format == "b2mml":
        tags = ("Description", "EarliestStartTime", "LatestEndTime")
        rows = [[segment.findtext(tag, None, B2MML) for tag in tags] for segment in segments(content)]
    else:
        rows = [
            [task.findtext(tag, None, PROJECT) for tag in ("Name", "Start", "Finish")]
            for task in tasks(content)
        ]
    return [
        (name, *(datetime.fromisoformat(text) if text else None for text in times)) for name, *times in rows
    ]


def assert_same_times(format, content, steps):
    """`steps` as JSON has them."""
    cut = None if format in ("csv", "b2mml") else len("2027-01-04T06:00:00")
    found = [
        (name, start.isoformat(), end.isoformat()) for name, start, end in names_and_times(format, content)
    ]
    assert found == [(step["name"], step["starts_at"][:cut], step["ends_at"][:cut]) for step in steps]


def on_the_clock(row):
    return [instant.replace(tzinfo=None).isoformat() for instant in (row.starts_at, row.ends_at)]


def moved(read):
    return [task for task in read if task["recalculated"] != task["times"]]


def read_with_mpxj(contents, folder):
    """The tasks of each file, before and after recalculating. Java runs apart, as it takes over signals."""
    if not shutil.which("java"):
        pytest.skip("MPXJ needs Java")
    paths = [folder / f"{number}.xml" for number in range(len(contents))]
    for path, content in zip(paths, contents, strict=True):
        path.write_bytes(content)
    run = subprocess.run(
        [sys.executable, "-P", __file__, *paths], capture_output=True, text=True, check=False
    )
    assert run.returncode == 0, run.stderr
    return [json.loads(path.with_suffix(".json").read_text()) for path in paths]


def _describe_with_mpxj(paths):
    import jpype
    import mpxj  # noqa: F401  (puts its jars on the class path)

    jpype.startJVM("-XX:TieredStopAtLevel=1")
    from org.mpxj import TimeUnit
    from org.mpxj.cpm import MicrosoftScheduler
    from org.mpxj.reader import UniversalProjectReader

    def shown(time):
        return datetime.fromisoformat(str(time)).isoformat()

    def times(task):
        return [shown(task.getStart()), shown(task.getFinish())]

    def elapsed_minutes(lag, properties):
        """None for a lag in working time."""
        if lag.getDuration() and not lag.getUnits().isElapsed():
            return None
        return round(lag.convertUnits(TimeUnit.ELAPSED_MINUTES, properties).getDuration(), 6)

    for path in paths:
        project = UniversalProjectReader().read(str(path))
        properties = project.getProjectProperties()
        described = [
            {
                "id": str(task.getText(1)),
                "name": str(task.getName()),
                "direction": task.getText(3) and str(task.getText(3)),
                "times": times(task),
                "hours": task.getDuration().convertUnits(TimeUnit.HOURS, properties).getDuration(),
                "complete": float(task.getPercentageComplete()),
                "links": {
                    str(link.getPredecessorTask().getText(1)): str(link.getType())
                    for link in task.getPredecessors()
                },
                "lags": {
                    str(link.getPredecessorTask().getText(1)): elapsed_minutes(link.getLag(), properties)
                    for link in task.getPredecessors()
                },
                "resources": [str(each.getResource().getName()) for each in task.getResourceAssignments()],
                "units": [float(each.getUnits()) / 100 for each in task.getResourceAssignments()],
                "most_units": [
                    float(each.getResource().getAvailability()[0].getUnits()) / 100
                    for each in task.getResourceAssignments()
                ],
                "predecessors": [str(link.getPredecessorTask().getName()) for link in task.getPredecessors()],
                "work": [
                    each.getWork().convertUnits(TimeUnit.HOURS, properties).getDuration()
                    for each in task.getResourceAssignments()
                ],
                "actual": [
                    [time and shown(time) for time in (each.getActualStart(), each.getActualFinish())]
                    for each in task.getResourceAssignments()
                ],
                "order": str((task.getParentTask() or task).getName()),
                "summary": bool(task.getSummary()),
                "begun": task.getActualStart() is not None,
                "deadline": task.getDeadline() and shown(task.getDeadline()),
            }
            for task in project.getTasks()
        ]
        MicrosoftScheduler().schedule(project, properties.getStartDate())
        for row, task in zip(described, project.getTasks(), strict=True):
            row["recalculated"] = times(task)
        path.with_suffix(".json").write_text(json.dumps(described))


if __name__ == "__main__":
    _describe_with_mpxj(map(Path, sys.argv[1:]))
