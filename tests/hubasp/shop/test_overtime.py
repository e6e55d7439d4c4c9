"""A running task that may not pause goes on to its end."""

import pytest

import hubasp
from tests.support.small_shops import DAY_SHIFT, crane_out, lift, on, row, shop, task

RUNNING = {"running": {"lift": 1.5}}
TASKS = [task("other", 1, needs={"crane": 1}), lift("lift", 6)]


def span(schedule, id_, order="WO-1"):
    return row(schedule, id_, order)["starts_at"], row(schedule, id_, order)["ends_at"]


def test_no_load_hangs_on_the_crane_over_the_weekend():
    found = hubasp.schedule(shop(TASKS, [RUNNING], start=on(8, "13:00")))
    assert span(found, "lift") == (on(8, "13:00"), on(8, "14:30"))
    assert span(found, "other") == (on(11, "06:00"), on(11, "07:00"))
    assert (found.outcome, found.resources[0].utilisation) == ("optimal", 1)
    assert found.warnings == (
        "lift of WO-1 is running and may not pause, so it goes on until Fri 2027-01-08 14:30. "
        "That is 0.5 h of overtime, while the plant is closed.",
    )


@pytest.mark.parametrize(
    ("fields", "other", "words"),
    [
        ({}, on(4, "07:30"), None),
        ({"calendar": DAY_SHIFT | {"holidays": ["2027-01-04"]}}, on(5, "06:00"), "1.5 h of overtime"),
        ({"resources": crane_out(on(4, "06:30"), on(4, "07:00"))}, on(4, "07:30"), 'overtime for "crane"'),
        (
            {"resources": [{"id": "crane", "shifts": [{"days": ["mon"], "start": "07:00", "end": "12:00"}]}]},
            on(4, "07:30"),
            'overtime for "crane"',
        ),
    ],
    ids=["open", "holiday", "outage", "shift"],
)
def test_it_goes_on_whatever_is_closed(fields, other, words):
    found = hubasp.schedule(shop(TASKS, [RUNNING], **fields))
    assert (span(found, "lift"), span(found, "other")[0]) == ((on(4, "06:00"), on(4, "07:30")), other)
    assert [words in warning for warning in found.warnings] == [True] * bool(words)


def test_it_may_be_longer_than_any_shift():
    assert span(hubasp.schedule(shop([lift("lift", 30)], [{"running": {"lift": 20}}])), "lift")[1] == on(
        5, "02:00"
    )


def test_it_goes_before_a_running_task_that_may_pause():
    found = hubasp.schedule(shop(TASKS, [{"running": {"other": 1, "lift": 1.5}}]))
    assert [span(found, id_)[0] for id_ in ("lift", "other")] == [on(4, "06:00"), on(4, "07:30")]


def test_two_that_share_one_crane_both_go_on_with_a_warning():
    found = hubasp.schedule(shop(TASKS, [RUNNING, {"running": {"lift": 2}}]))
    assert [span(found, "lift", order)[1] for order in ("WO-1", "WO-2")] == [on(4, "07:30"), on(4, "08:00")]
    assert min(span(found, "other", order)[0] for order in ("WO-1", "WO-2")) == on(4, "08:00")
    assert ['overtime for "crane"' in warning for warning in found.warnings] == [True, True]


def test_it_holds_a_resource_of_its_order_against_that_order_alone():
    found = hubasp.schedule(shop(TASKS, [RUNNING, {}], resources=[{"id": "crane", "per_order": True}]))
    assert span(found, "other")[0] == on(4, "07:30")
    assert found.orders[1].starts_at.isoformat() == on(4, "06:00")
