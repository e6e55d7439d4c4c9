"""Reasons and exports on random shops with members, against rules that share no code with ours."""

import itertools
from collections import Counter
from datetime import UTC, datetime

import pytest
from lxml import etree

import hubasp
from hubasp.reports.delays import explain_delays, without_outages
from hubasp.reports.delays.chain import find_chains
from hubasp.reports.delays.supplies import Supplies
from hubasp.reports.exports import export_schedule
from hubasp.shop.checker.timetable import Timetable
from tests.support.crew_rules import CrewsHourByHour
from tests.support.export_readers import moved, on_the_clock, read_with_mpxj
from tests.support.random_crews import valid_crew_shops

SHOPS = 12


@pytest.fixture(scope="module")
def scheduled():
    shops = itertools.islice(valid_crew_shops(orders=(2, 3), most_tasks=6), SHOPS)
    return [
        (document, shop, hubasp.schedule(shop, iterations=1, seed=seed, threads=1))
        for seed, document, shop in shops
    ]


def used_by_others(hours, timetable, task):
    """What all other tasks hold, by resource or member and hour."""
    used = Counter()
    for other, span in timetable.spans.items():
        if other is not task:
            key = other.order.id, other.id
            for hour in hours.worked_from(key, hour_of(hours, span[0]))[0]:
                used.update({(hours._pool(key, id_), hour): n for id_, n in hours._pools(key).items()})
            for stint in timetable.stints.get(other, ()):
                used.update(
                    (stint.member, hour) for hour in range(*(hour_of(hours, time) for time in stint[2:]))
                )
    return used


def hour_of(hours, time):
    return hours.hour(datetime.fromtimestamp(int(time), UTC))


def can_start(hours, key, hour, used):
    worked = hours.worked_from(key, hour)
    return (
        bool(worked)
        and hours._has_room(key, worked[0], used)
        and any(True for _ in hours.rosters(key, worked[0], used))
    )


def test_a_task_could_not_have_started_in_a_wait_that_is_blamed_on_something(scheduled):
    seen = Counter()
    for document, shop, schedule in scheduled:
        hours, timetable = CrewsHourByHour(document), Timetable.of_schedule(shop, schedule)
        sound = [row | {"outages": []} for row in document["resources"]]
        staffed = CrewsHourByHour(document | {"resources": sound}).capacity
        for chain in find_chains(Supplies(timetable, without_outages(timetable.availability))).values():
            for (kind, _, needs), task, _, _, periods in chain.holdups:
                key, used = (task.order.id, task.id), used_by_others(hours, timetable, task)
                for begin, _, witness in periods.T.tolist():
                    seen[kind] += 1
                    if begin < timetable.spans[task][0]:
                        assert can_start(hours, key, hour_of(hours, begin), used) == (
                            kind in ("idle", "previous")
                        ), (kind, document)
                    if kind == "outage":
                        hour, ids = (
                            hour_of(hours, witness),
                            {id_ for need in needs for id_ in hours.able.get(need, [need])},
                        )
                        assert any(hours.capacity[id_][hour] < staffed[id_][hour] for id_ in ids)
    assert min(seen[kind] for kind in ("busy", "shift", "outage")) > 0


def test_no_verdict_is_beaten_by_the_order_alone_with_those_that_it_waits_for(scheduled):
    verdicts = 0
    for document, shop, schedule in scheduled:
        for delay in explain_delays(shop, schedule):
            if "even with the shop to itself" in (delay.verdict or ""):
                verdicts += 1
                hours, spans = CrewsHourByHour(document), {}
                while len(spans) < len(hours.running) + len(hours.free):
                    for key in [key for key in hours.running + hours.free if key not in spans]:
                        left = {*hours.running, *hours.free} - spans.keys()
                        task = hours.tasks[key]
                        if key in hours.running or not any(
                            other in task["lags"] or other[0] in task["awaits"] for other in left
                        ):
                            ready = 0 if key in hours.running else hours.ready(key, spans)
                            start, _, end, _ = next(hours.places(key, ready, Counter()))
                            spans[key] = start, end
                assert hours._finish(delay.order.id, spans) > hours.hour(delay.order.due)
    assert verdicts > 2


def test_every_export_is_written_and_mpxj_moves_no_task(scheduled, shared, tmp_path):
    schema = etree.XMLSchema(file=str(shared / "public/b2mml/B2MML-OperationsSchedule.xsd"))
    for _, *found in scheduled:
        schema.assertValid(etree.fromstring(export_schedule("b2mml", *found).content))
        assert all(export_schedule(format, *found).content for format in ("csv", "xlsx"))
    files = read_with_mpxj(
        [export_schedule("msproject", *found).content for _, *found in scheduled], tmp_path
    )
    for (_, _, schedule), read in zip(scheduled, files, strict=True):
        tasks = {(task["order"], task["id"]): task for task in read}
        for row in (row for row in schedule.tasks if not row.done):
            assert tasks[row.order, row.id]["times"] == on_the_clock(row)
            assert {stint.resource for stint in row.assigned} <= set(tasks[row.order, row.id]["resources"])
        assert not moved(read)
