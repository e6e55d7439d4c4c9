"""Each claim of impossibility and each blamed outage, against a scheduler that shares no code with ours."""

import copy
import itertools
import random
import re
from collections import Counter
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

import hubasp
from hubasp.reports.delays import explain_delays
from hubasp.reports.wording import format_instant
from tests.support.random_shops import HourByHour, random_shop
from tests.support.schedules import as_scheduled
from tests.support.timetables import at, small_shop

SEEDS = range(50)


@pytest.fixture(scope="module")
def explained():
    """Each shop with more outages, counted hour by hour, with its tasks' hours and its late orders."""
    found = []
    for seed in SEEDS:
        document, rng = random_shop(seed), random.Random(seed)
        zero = (
            datetime.fromisoformat(document["start"])
            .replace(tzinfo=ZoneInfo(document["calendar"]["timezone"]))
            .astimezone(UTC)
        )
        for resource in document["resources"][:2] * 3:
            begin = zero + timedelta(hours=rng.randint(0, 60))
            span = {"from": begin.isoformat(), "to": (begin + timedelta(hours=rng.randint(1, 9))).isoformat()}
            resource.setdefault("outages", []).append(span | {"capacity": rng.randint(0, 3)})
        try:
            shop, schedule = as_scheduled(document)
        except hubasp.InputError:
            continue
        hours = HourByHour(document)
        rows = [row for row in schedule.tasks if not row.done]
        spans = {(row.order, row.id): (hours.hour(row.starts_at), hours.hour(row.ends_at)) for row in rows}
        found += [(hours, spans, delay) for delay in explain_delays(shop, schedule)]
    return found


def shown(hours, instant):
    return format_instant(datetime.fromisoformat(instant).astimezone(hours.zone))


def best_finish_alone(document, order, dropped):
    """The hour at which the best schedule finishes the order, in a shop without the fields in `dropped`."""
    alone = copy.deepcopy(document | {"orders": [row for row in document["orders"] if row["id"] == order]})
    for row, field in itertools.product([*alone["orders"], *alone["resources"]], dropped):
        row.pop(field, None)
    hours = HourByHour(alone)
    return min(hours.score(spans)["makespan"] for spans in hours.every_schedule())


def test_no_schedule_meets_a_due_date_that_is_called_impossible_for_that_cause(explained):
    dropped_by_cause = {
        "With what is out of service": [],
        "Its material": ["outages"],
        "It is released": ["outages", "material"],
        "The work alone": ["outages", "material", "release"],
    }
    seen = Counter()
    for hours, _, delay in explained:
        for cause, dropped in dropped_by_cause.items():
            if (delay.verdict or "").startswith(cause):
                seen[cause] += 1
                finish = best_finish_alone(hours.shop, delay.order.id, dropped)
                assert finish > hours.hour(delay.order.due)
                assert any(format_instant(time) in delay.verdict for time in hours.clock[: finish + 1])
    assert min(seen[cause] for cause in dropped_by_cause) >= 1


def holds_up(hours, spans, order, resource, outage):
    """Whether, in some hour of the outage, it alone leaves too little for a task that is ready and idle."""
    rest = [{**row, "outages": []} for row in hours.shop["resources"]]
    staffed = HourByHour(hours.shop | {"resources": rest}).capacity[resource]
    for hour in range(max(0, hours.hour(outage["from"])), hours.hour(outage["to"])):
        working = [
            key for key, span in spans.items() if span[0] <= hour < span[1] and hours.is_open(key, hour)
        ]
        for key, (_, end) in spans.items():
            ready = 0 if key in hours.running else hours.ready(key, spans)
            count = hours.tasks[key]["needs"][resource]
            if order in (None, key[0]) and count and ready <= hour < end and key not in working:
                rivals = [other for other in working if resource != "inside" or other[0] == key[0]]
                load = sum(hours.tasks[other]["needs"][resource] for other in rivals)
                if (
                    outage["capacity"] < count <= staffed[hour]
                    or outage["capacity"] < load + count <= staffed[hour]
                ):
                    return True
    return False


def test_each_outage_that_is_named_holds_up_a_task(explained):
    named = 0
    for hours, spans, delay in explained:
        for reason, resource in itertools.product(delay.reasons, hours.shop["resources"]):
            if f" for {resource['id']}, " not in reason.sentence:
                continue
            order = None if "Before that" in reason.sentence else delay.order.id
            for words in re.findall(r"from (.*?:00) to (.*?:00)", reason.sentence):
                named += 1
                meant = [
                    row
                    for row in resource["outages"]
                    if (shown(hours, row["from"]), shown(hours, row["to"])) == words
                ]
                assert any(holds_up(hours, spans, order, resource["id"], row) for row in meant), reason
    assert named >= 20


def test_a_connected_product_is_never_called_too_slow_for_a_date_that_some_sequence_meets():
    late = 0
    for seed in range(40):
        rng, ids = random.Random(seed), "abcde"
        time = {id_: rng.choice([1, 2, 10]) for id_ in ids}
        pairs = [[id_, other] for at_, id_ in enumerate(ids) for other in rng.sample(ids[:at_], min(at_, 2))]

        def finish(sequence, time=time, pairs=pairs):
            end = {sequence[0]: time[sequence[0]]}
            for id_ in sequence[1:]:
                touched = (end[other] for other in end if [id_, other] in pairs or [other, id_] in pairs)
                end[id_] = min(touched, default=99) + time[id_]
            return max(end.values())

        due = at(1, 8 + min(map(finish, itertools.permutations(ids))))
        document = small_shop(
            [{"id": id_, "time": time[id_]} for id_ in ids], [{"id": "A", "due": due}], calendar=None
        )
        document["products"]["hub"] |= {"connected": True, "connections": pairs}
        for delay in explain_delays(*as_scheduled(document)):
            late += 1
            assert delay.verdict is None
            assert "another may be quicker" in delay.work
    assert late >= 10
