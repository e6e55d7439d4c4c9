import json
import random
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner

from hubasp.cli import main
from hubasp.reports.exports import export_solution
from tests.support.export_readers import PROJECT, moved, on_the_clock, read_with_mpxj, tasks
from tests.support.schedules import as_planned, chain, plan_with_waits, random_calendar


def exported(planned):
    return export_solution("msproject", *planned, plan_id="3fa85f64-5717-4562-b3fc-2c963f66afa6").content


def test_mpxj_finds_the_same_times_links_and_assignments_and_moves_no_task(easter, tmp_path):
    model, _, _, solution = easter
    (read,) = read_with_mpxj([exported(easter)], tmp_path)
    after = {item.id: item.after for item in (*model.components, *model.checks)}
    for task, step in zip(read, solution.steps, strict=True):
        assert (task["id"], task["name"], task["times"]) == (step.id, step.name, on_the_clock(step))
        step_before = [other.id for other in solution.steps if other.step == step.step - 1]
        assert task["links"] == dict.fromkeys([*after[step.id], *step_before], "FS")
        assert task["resources"] == [f"Station {step.station}" if step.station else "Inspection"]
    assert not moved(read)


def test_mpxj_reads_replans_awkward_names_and_skipped_predecessors(replan, awkward, tmp_path):
    document = chain([1, 2])
    document["components"][0]["after"] = ["c1"]
    skipped = as_planned(document, completed={"sequence": ["c0"], "stations": ["1"]})
    files = read_with_mpxj([exported(replan), exported(awkward), exported(skipped)], tmp_path)

    assert [task["complete"] for task in files[0][:5]] == [100, 100, 100, 100, 0]
    assert [task["times"] for task in files[0][4:]] == [on_the_clock(step) for step in replan[3].steps[4:]]
    assert {"轮毂体", "=1+1", '<b a="1">&amp;]]>', "bell␇"} <= {task["name"] for task in files[1]}
    assert [task["links"] for task in files[2]] == [{}, {"c0": "FS"}]
    assert not [task for read in files for task in moved(read)]


def random_plan(seed):
    """In whole minutes, because MPXJ's own rounding can take a second or two off other times."""
    rng, (calendar, start) = random.Random(seed), random_calendar(seed)
    times = [rng.choice([0, 15, 30, 60, 240, rng.randint(1, 540)]) for _ in range(25)]
    document = chain(times, calendar=calendar, time_unit="min")
    document["parallel_groups"] = [
        {"components": [f"c{n}" for n in range(5, 18)], "crews": rng.choice([2, 6])}
    ]
    return as_planned(document, start=start)


def test_recalculating_moves_no_task_on_any_calendar(tmp_path):
    plans = [*map(random_plan, range(96)), *map(plan_with_waits, range(48))]
    for seed, read in enumerate(read_with_mpxj(list(map(exported, plans)), tmp_path)):
        assert not moved(read), seed
        steps = plans[seed][3].steps
        if (
            steps[-1].ends_at.utcoffset()
            >= plans[seed][1].start.astimezone(plans[seed][0].calendar.zone).utcoffset()
        ):
            assert [task["times"] for task in read] == list(map(on_the_clock, steps)), seed


def test_a_wait_is_an_elapsed_lag_also_from_a_check_and_no_longer_than_the_clock_shows(tmp_path):
    document = chain([1, 1, 1], calendar={"timezone": "Europe/Berlin"})
    document["components"][0]["wait"] = 8
    document["components"][1]["after"] = ["c0"]
    document["components"][2]["after"] = ["c1"]
    document["checks"] = [{"id": "k", "time": 1, "after": ["c1"], "before": ["c2"], "wait": 0.5}]
    plans = [as_planned(document, start=start) for start in ("2027-01-04T06:00", "2027-10-30T20:00")]
    winter, autumn = read_with_mpxj(list(map(exported, plans)), tmp_path)
    assert [task["lags"] for task in winter] == [{}, {"c0": 480}, {"c1": 0}, {"c1": 0, "k": 30}]
    assert autumn[1]["lags"] == {"c0": 420}
    assert not moved(winter + autumn)


@pytest.mark.parametrize(
    ("start", "times", "expected"),
    [
        ("2027-03-28T01:00", [2], [("01:00", "04:00", "PT2H0M0S", "PT2H0M0S")]),
        ("2027-03-28T01:00", [1], [("01:00", "03:00", "PT2H0M0S", "PT1H0M0S")]),
        ("2027-10-31T01:00", [4], [("01:00", "04:00", "PT3H0M0S", "PT4H0M0S")]),
        (
            "2027-10-31T02:30",
            [0.75, 1],
            [("02:30", "02:30", "PT0H0M0S", "PT0H45M0S"), ("02:30", "03:15", "PT0H45M0S", "PT1H0M0S")],
        ),
    ],
)
def test_where_the_clock_misleads_work_is_the_real_time_and_a_note_says_so(start, times, expected):
    found = tasks(exported(as_planned(chain(times, calendar={"timezone": "Europe/Berlin"}), start=start)))
    for task, row in zip(found, expected, strict=True):
        begin, end, duration, work, notes = (
            task.findtext(tag, None, PROJECT) for tag in ("Start", "Finish", "Duration", "Work", "Notes")
        )
        assert (begin[11:16], end[11:16], duration, work) == row
        assert ("The clocks change" in notes) == (duration != work)


def with_breaks(seed):
    """Three shifts with many breaks, over holidays and a change of clocks."""
    rng, shifts, minute = random.Random(seed), [], 0
    while (end := minute + rng.randint(20, 200)) < 1440:
        start, stop = (f"{own // 60:02}:{own % 60:02}" for own in (minute, end))
        shifts.append({"days": ["mon", "tue", "wed", "thu", "sun"], "start": start, "end": stop})
        minute = end + rng.choice([5, 10, 15, 30])
    shifts.append({"days": ["wed", "thu"], "start": "23:50", "end": "01:00"})
    calendar = {"timezone": "Europe/Berlin", "shifts": shifts, "holidays": ["2027-03-24"]}
    times = [rng.choice([0, 15, 30, 60, 240, rng.randint(1, 900)]) for _ in range(30)]
    return as_planned(chain(times, calendar=calendar, time_unit="min"), start="2027-03-23T05:00")


def test_no_day_has_more_than_five_working_times_and_every_task_keeps_its_times(tmp_path):
    plans = [with_breaks(seed) for seed in range(12)]
    contents = list(map(exported, plans))
    for plan, content, read in zip(plans, contents, read_with_mpxj(contents, tmp_path), strict=True):
        assert max(map(len, ElementTree.fromstring(content).iterfind(".//WorkingTimes", PROJECT))) == 5
        assert [task["times"] for task in read] == list(map(on_the_clock, plan[3].steps))
        assert not moved(read)


def test_the_shortest_breaks_are_merged_and_the_file_and_the_command_say_which(tmp_path, easter):
    edges = "06:00 08:00 08:05 09:00 09:15 11:00 11:30 13:00 13:10 14:00 14:20 16:00 16:15 17:00".split()  # noqa: SIM905
    shifts = [
        {"days": ["mon", "tue"], "start": a, "end": b} for a, b in zip(edges[::2], edges[1::2], strict=True)
    ]
    document = chain([1, 1.5], calendar={"shifts": shifts})
    (tmp_path / "model.json").write_text(json.dumps(document))
    arguments = [
        "plan",
        tmp_path / "model.json",
        "--start",
        "2027-01-04T06:00",
        "--export",
        tmp_path / "a.xml",
    ]
    done = CliRunner().invoke(main, list(map(str, arguments)))

    first, second = (
        [task.findtext(tag, None, PROJECT) for tag in ("Duration", "Work", "Notes")]
        for task in tasks(exported(as_planned(document, start="2027-01-04T06:00")))
    )
    said = "08:00-08:05, 13:00-13:10 on Monday, Tuesday."
    assert said in done.stderr
    assert said in first[2]
    assert second[:2] == ["PT1H35M0S", "PT1H30M0S"]
    assert "includes breaks" in second[2]
    assert export_solution("msproject", *easter).warnings == ()


def test_elements_come_in_the_order_that_project_insists_on(easter):
    def assert_in_order(element, names):
        found = [child.tag.partition("}")[2] for child in element]
        assert [name for name in found if name in names.split()] == names.split()

    root = ElementTree.fromstring(exported(easter))
    assert_in_order(
        root, "SaveVersion Title Category StartDate CurrencyCode Calendars Tasks Resources Assignments"
    )
    assert_in_order(
        root.find("Tasks/Task", PROJECT),
        "UID ID Name Type OutlineLevel Start Finish Duration DurationFormat Work RemainingDuration "
        "ConstraintType CalendarUID ConstraintDate",
    )


def test_a_station_has_as_many_units_as_crews_work_there_at_once(easter):
    resources = ElementTree.fromstring(exported(easter)).findall("Resources/Resource", PROJECT)
    assert [resource.findtext("MaxUnits", None, PROJECT) for resource in resources] == list("11112111")
