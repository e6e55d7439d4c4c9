import json

import pytest

import hubasp
from hubasp.examples import PLANT
from hubasp.reports.delays import explain_delays, without_outages
from hubasp.reports.delays.chain import find_chains
from hubasp.reports.delays.supplies import Supplies
from hubasp.reports.wording import format_duration
from hubasp.shop.checker.timetable import Timetable
from tests.support.timetables import WEEKDAYS, at, small_shop, timed

LIFT = {"id": "lift", "name": "Lift", "time": 4, "needs": {"crane": 1}}
BOLT = {"id": "bolt", "name": "Bolt", "time": 2, "after": ["lift"]}


def crane(**fields):
    return [{"id": "crane", "name": "Crane"} | fields]


def why(document, starts, bays=None, order="A"):
    [delay] = [own for own in explain_delays(*timed(document, starts, bays)) if own.order.id == order]
    return delay


def waits(delay):
    return [reason.sentence for reason in delay.reasons]


def test_only_late_orders_are_explained_and_the_latest_comes_first():
    orders = [{"id": "A", "due": at(1, 12)}, {"id": "B", "due": at(1, 15)}, {"id": "C", "due": at(1, 16)}]
    starts = {"A lift": at(1, 8), "B lift": at(1, 12), "C lift": at(2, 8)}
    last, second = explain_delays(*timed(small_shop([LIFT], orders), starts))
    assert last.headline == "C is 20 h late: it is due on Mon 1 Mar 16:00 and finishes on Tue 2 Mar 12:00."
    assert last.sentences == [
        "It waits 8 h for Crane, busy with A and B. This holds up Lift.",
        "The work that sets its finish takes 4 h, in 1 task.",
    ]
    assert waits(second) == ["It waits 4 h for Crane, busy with A. This holds up Lift."]


def test_an_outage_counts_before_a_task_and_in_the_middle_of_it():
    outages = [{"from": at(1, 0), "to": at(1, 9)}, {"from": at(1, 10), "to": at(2, 10)}]
    shop = small_shop([LIFT], [{"id": "A", "due": at(1, 16)}], resources=crane(outages=outages))
    delay = why(shop, {"A lift": at(1, 9)})
    assert waits(delay) == [
        "It waits 9 h for Crane, out of service from Mon 1 Mar 00:00 to Mon 1 Mar 09:00 and from "
        "Mon 1 Mar 10:00 to Tue 2 Mar 10:00. This holds up Lift."
    ]
    assert delay.verdict == (
        "With what is out of service, the due date cannot be met: even with the shop to itself, it could "
        "not finish before Tue 2 Mar 13:00."
    )


def test_a_queue_names_the_outage_before_it():
    orders = [{"id": "A", "release": at(1, 11), "due": at(1, 16)}, {"id": "B"}]
    shop = small_shop([LIFT], orders, resources=crane(outages=[{"from": at(1, 8), "to": at(1, 10)}]))
    assert waits(why(shop, {"B lift": at(1, 10), "A lift": at(1, 14)}))[0] == (
        "It waits 3 h for Crane, busy with B. This holds up Lift. Before that, Crane is out of service from "
        "Mon 1 Mar 08:00 to Mon 1 Mar 10:00."
    )


def test_a_queue_that_only_an_outage_causes_is_put_down_to_it():
    resources = crane(capacity=2, outages=[{"from": at(1, 8), "to": at(1, 16), "capacity": 1}])
    shop = small_shop([LIFT], [{"id": "A", "due": at(1, 12)}, {"id": "B"}], resources=resources)
    [sentence] = waits(why(shop, {"B lift": at(1, 8), "A lift": at(1, 12)}))
    assert sentence.startswith("It waits 4 h for Crane, partly out of service from Mon 1 Mar 08:00")


@pytest.mark.parametrize(("early", "words"), [(0, "off shift"), (1, "with too few on shift")])
def test_a_crew_that_is_not_there_is_not_called_busy(early, words):
    shifts = [
        {"days": WEEKDAYS, "start": "08:00", "end": "11:00", "capacity": early},
        {"days": WEEKDAYS, "start": "11:00", "end": "16:00"},
    ]
    lift = LIFT | {"needs": {"crane": 2}}
    shop = small_shop([lift], [{"id": "A", "due": at(1, 14)}], resources=crane(capacity=2, shifts=shifts))
    assert waits(why(shop, {"A lift": at(1, 11)})) == [
        f"It waits 3 h for Crane, {words}. This holds up Lift."
    ]


def test_a_gap_that_is_too_short_is_put_down_to_what_ends_it():
    shop = small_shop([LIFT | {"unbroken": True}], [{"id": "A", "due": at(1, 16)}, {"id": "B"}])
    assert waits(why(shop, {"B lift": at(1, 9), "A lift": at(2, 8)})) == [
        "It waits 5 h for Crane, busy with B. This holds up Lift.",
        "It waits 3 h because Lift may not pause, and a break is too near.",
    ]


def test_a_wait_for_the_bay_names_the_order_in_it_and_what_held_that_up():
    resources = crane(outages=[{"from": at(1, 8), "to": at(1, 10)}])
    shop = small_shop([LIFT], [{"id": "A", "due": at(1, 16)}, {"id": "B"}], bays=["1"], resources=resources)
    assert waits(why(shop, {"B lift": at(1, 10), "A lift": at(1, 14)}, {"A": "1", "B": "1"})) == [
        "It waits 6 h for bay 1, behind B, until Mon 1 Mar 14:00. B itself loses 2 h to Crane being out of "
        "service."
    ]


def test_a_bay_that_has_the_word_in_its_name_is_not_called_a_bay_twice():
    shop = small_shop([LIFT], [{"id": "A", "due": at(1, 12)}, {"id": "B"}], bays=["Hub bay 1"])
    delay = why(shop, {"B lift": at(1, 8), "A lift": at(1, 12)}, dict.fromkeys("AB", "Hub bay 1"))
    assert waits(delay) == ["It waits 4 h for Hub bay 1, behind B, until Mon 1 Mar 12:00."]


def test_the_chain_goes_on_through_material_and_curing_to_the_release():
    order = {"id": "A", "due": at(3, 12), "release": at(2, 8), "material": {"bolt": at(3, 11)}}
    aside = {"id": "aside", "time": 1, "needs": {"crane": 1}}  # it waits too, but does not set the finish
    shop = small_shop([LIFT | {"wait": 6}, BOLT, aside], [order])
    delay = why(shop, {"A lift": at(2, 8), "A aside": at(2, 12), "A bolt": at(3, 11)})
    assert delay.verdict.startswith("Its material comes too late for the due date")
    assert delay.sentences[1:] == [
        "It waits 6 h of clock time to cure or cool after Lift.",
        "It waits 3 h for the material of Bolt, which comes on Wed 3 Mar 11:00.",
        "It is not released until Tue 2 Mar 08:00.",
        "The work that sets its finish takes 6 h, in 2 tasks, one after another.",
    ]


@pytest.mark.parametrize(
    ("plan", "hopeless"), [(None, False), ({"sequence": ["a", "b"], "stations": ["1"] * 2}, True)]
)
def test_the_work_alone_includes_the_steps_of_a_plan(plan, hopeless):
    order = {"id": "A", "due": at(1, 13)} | ({"plan": plan} if plan else {})
    shop = small_shop([{"id": "a", "time": 3}, {"id": "b", "time": 3}], [order])
    delay = why(shop, {"A a": at(1, 8), "A b": at(1, 11)})
    assert bool(delay.verdict) == hopeless
    assert delay.sentences[0].startswith(
        "The work alone cannot meet the due date if it keeps to its plan"
        if hopeless
        else "It waits 3 h before b, with nothing in its way"
    )


def test_a_task_that_keeps_its_previous_start_says_so():
    previous = {"tasks": [{"order": "A", "id": "lift", "starts_at": at(1, 10)}]}
    shop = small_shop([LIFT], [{"id": "A", "due": at(1, 13)}], previous=previous)
    assert waits(why(shop, {"A lift": at(1, 10)})) == [
        "It waits 2 h so that Lift can stay close to the previous schedule."
    ]


def test_finished_and_overdue_orders_are_not_blamed_on_this_schedule():
    done = {"id": "A", "due": at(-3, 8), "done": {"lift": at(-2, 12)}}
    shop = small_shop([LIFT], [done, {"id": "B", "due": at(-3, 8), "running": {"lift": 1}}])
    assert why(shop, {"B lift": at(1, 8)}).sentences == [
        "All its work is done, so no schedule can change that."
    ]
    assert why(shop, {"B lift": at(1, 8)}, order="B").verdict.startswith("It was already overdue")


@pytest.mark.parametrize("seed", [1, 2])
def test_every_working_second_up_to_an_orders_finish_is_counted_once(seed):
    document = json.loads(PLANT.read_bytes())
    for number, resource in enumerate(document["resources"]):
        resource["outages"] = [{"from": at(seed + 2 * number, 9), "to": at(seed + 2 * number + 1, 11)}]
    shop = hubasp.load_shop(document)
    timetable = Timetable.of_schedule(shop, hubasp.schedule(shop, iterations=1, seed=seed, threads=1))
    start, working = timetable.workload.start, timetable.availability.plant.total
    chains = find_chains(Supplies(timetable, without_outages(timetable.availability)))
    for order in shop.orders:
        chain, finish = chains[order.id], timetable.finish[order.id]
        cured = ((max(timetable.end(task), start), seconds) for task, seconds in chain.curing.items())
        curing = sum(working(begin, begin + seconds) for begin, seconds in cured)
        assert chain.work + curing + sum(own.seconds for own in chain.holdups) == working(start, finish)


def test_durations_have_their_two_largest_units():
    shown = [format_duration(seconds) for seconds in (0, 59, 90, 3599, 7199, 200_000)]
    assert shown == ["0 s", "59 s", "1 min 30 s", "59 min 59 s", "2 h", "55 h 33 min"]
    assert format_duration(200_000, days=True) == "2 d 8 h"


def test_no_verdict_rests_on_the_sequence_that_was_chosen_for_a_connected_product():
    parts = [{"id": id_, "time": time} for id_, time in {"base": 1, "x": 10, "y": 1, "z": 10}.items()]
    connections = [["base", "x"], ["base", "y"], ["x", "z"], ["y", "z"]]
    document = small_shop(parts, [{"id": "A", "due": at(1, 20)}], calendar=None)
    document["products"]["hub"] |= {"connected": True, "connections": connections}
    delay = why(document, {"A base": at(1, 8), "A x": at(1, 9), "A y": at(1, 9), "A z": at(1, 19)})
    assert delay.verdict is None  # base, y and z end at 20:00
    assert delay.work.endswith("in the sequence that was chosen for it; another may be quicker.")


def test_the_work_is_not_blamed_for_a_late_release():
    shop = small_shop([LIFT], [{"id": "A", "release": at(2, 8), "due": at(1, 16)}])
    assert why(shop, {"A lift": at(2, 8)}).verdict.startswith("It is released too late for the due date")


@pytest.mark.parametrize(
    "outage",
    [
        {"from": at(0, 8), "to": at(0, 9)},  # the plant is closed
        {"from": at(1, 8), "to": at(1, 9), "capacity": 1},  # it leaves all
        {"from": at(-2, 14), "to": at(-2, 15)},  # nothing waits
    ],
)
def test_an_outage_that_holds_nothing_up_is_not_mentioned(outage):
    orders = [{"id": id_, "release": at(1, 8), "due": at(1, 12)} for id_ in "AB"]
    shop = small_shop([LIFT], orders, start=at(-2, 8), resources=crane(outages=[outage]))
    delay = why(shop, {"B lift": at(1, 8), "A lift": at(1, 12)})
    assert waits(delay)[0] == "It waits 4 h for Crane, busy with B. This holds up Lift."


def test_an_outage_is_not_blamed_where_an_unbroken_task_would_not_have_fitted_anyway():
    resources = crane(outages=[{"from": at(1, 14), "to": at(1, 15)}])
    shop = small_shop(
        [LIFT | {"unbroken": True}], [{"id": "A", "due": at(2, 9)}], start=at(1, 13), resources=resources
    )
    assert waits(why(shop, {"A lift": at(2, 8)})) == [
        "It waits 3 h because Lift may not pause, and a break is too near."
    ]


def test_of_many_outages_only_a_few_are_written_out():
    outages = [{"from": at(1, 8 + step / 4), "to": at(1, 8.1 + step / 4)} for step in range(12)]
    night = {"from": at(1, 16), "to": at(2, 8)}
    shop = small_shop(
        [LIFT | {"time": 8}], [{"id": "A", "due": at(1, 16)}], resources=crane(outages=[night, *outages])
    )
    [sentence] = waits(why(shop, {"A lift": at(1, 8)}))
    assert sentence.endswith("from Mon 1 Mar 08:30 to Mon 1 Mar 08:36 and 9 more. This holds up Lift.")


def test_a_running_lift_waits_for_nothing_and_holds_others_up():
    orders = [{"id": "B", "running": {"lift": 3}, "due": at(1, 16)}, {"id": "A", "due": at(2, 9)}]
    resources = crane(outages=[{"from": at(1, 16), "to": at(1, 17)}])
    shop = small_shop([LIFT | {"unbroken": True}], orders, start=at(1, 15), resources=resources)
    starts = {"B lift": at(1, 15), "A lift": at(2, 8)}
    assert why(shop, starts, order="B").verdict.startswith("The work alone cannot meet the due date")
    assert waits(why(shop, starts, order="B")) == []
    assert waits(why(shop, starts)) == ["It waits 1 h for Crane, busy with B. This holds up Lift."]
