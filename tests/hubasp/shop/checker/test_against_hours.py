"""The checker and the validation beside an hourly statement of the rules, which shares no code with them."""

import random
from collections import Counter
from itertools import islice

from hubasp.shop.checker.objectives import score
from hubasp.shop.checker.outcome import write_out
from hubasp.shop.checker.rules import find_breaches
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.document import parse_shop
from hubasp.shop.workload import Stint, Workload
from hubasp.validation.errors import InputError
from tests.support.crew_rules import CrewsHourByHour
from tests.support.random_crews import random_crew_shop, valid_crew_shops


def timetable_of(workload, spans, bays, stints):
    def real(*hours):
        return tuple(workload.start + 3600 * hour for hour in hours)

    task = workload.task_by_id
    return Timetable(
        workload,
        {task[key]: real(*span) for key, span in spans.items()},
        {order: bay for order, bay in bays.items() if bay},
        {task[key]: [Stint(*row[:2], *real(*row[2:])) for row in rows] for key, rows in stints.items()},
    )


def tampered(rng, hourly, spans, stints):
    """One task that is not running has other times and members, or one of its stints is changed."""
    key = rng.choice(hourly.free)
    rows, members = [*stints[key]], sorted(set().union(*hourly.able.values()))
    if rows and rng.random() < 0.5:
        need, who, begin, end = rows.pop(rng.randrange(len(rows)))
        cut = rng.randint(begin, end - 1)
        rows += [(need, who, begin, cut)] * (cut > begin)
        rows += [(need, rng.choice(members), cut, end + rng.choice([0, 0, 0, 1]))] * (rng.random() < 0.9)
        return spans, stints | {key: rows}
    start = max(0, spans[key][0] + rng.randint(-8, 8))
    hours, end = hourly.worked_from(key, start) or ([], start + hourly.tasks[key]["time"])
    roster = rng.choice([*hourly.rosters(key, hours, Counter())] or [[()] * len(hours)])
    rows = [(*pair, hour, hour + 1) for hour, crew in zip(hours, roster, strict=True) for pair in crew]
    return spans | {key: (start, end)}, stints | {key: rows}


def compare_verdicts(seed, document, shop):
    """How many changed schedules both statements of the rules accept, and how many they reject."""
    hourly, workload, rng = CrewsHourByHour(document), Workload(shop), random.Random(seed)
    verdicts = Counter()
    for _, spans, bays, stints in islice(hourly.better_schedules(["makespan"]), 1):
        timetable = timetable_of(workload, spans, bays, stints)
        hourly.assert_valid(write_out(timetable, seed, ()))
        assert hourly.score(spans).items() <= score(timetable).items()
        for _ in range(8 * bool(hourly.free)):
            other_spans, other_stints = tampered(rng, hourly, spans, stints)
            breaches = find_breaches(timetable_of(workload, other_spans, bays, other_stints))
            faults = hourly.faults(other_spans, bays, other_stints)
            # The hourly rules let a member who stays change the need at any time.
            if faults or not all("changes the need" in breach.message for breach in breaches):
                assert bool(breaches) == bool(faults), (seed, breaches, faults)
            verdicts[bool(faults)] += 1
    return verdicts


def test_both_accept_and_reject_the_same_schedules():
    verdicts = sum((compare_verdicts(*case) for case in islice(valid_crew_shops(), 40)), Counter())
    assert min(verdicts[True], verdicts[False]) > 40


def is_refused_for_a_task(seed):
    """Whether the shop is refused since a task has no place. The hourly rules must agree."""
    hourly = CrewsHourByHour(document := random_crew_shop(seed))
    placed = all(
        next(hourly.places(key, hourly.tasks[key]["release"], Counter()), None) for key in hourly.free
    )
    try:
        parse_shop(document)
    except InputError as error:
        message = str(error)
    else:
        assert placed, seed
        return False
    is_refused = any(words in message for words in ("are never", "can stay so long", "longest stretch"))
    assert not is_refused or hourly.running or not placed, (seed, message)
    return is_refused


def test_a_task_is_refused_only_if_it_has_no_place():
    assert sum(map(is_refused_for_a_task, range(30))) > 2
