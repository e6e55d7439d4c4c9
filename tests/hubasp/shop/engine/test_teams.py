"""How the engine chooses members. The rules themselves are held against a simulation in `test_members`."""

from dataclasses import replace

import pytest

import hubasp
from hubasp.shop.types import Outage
from tests.support.small_shops import DAY_SHIFT, lift, on, row, shop, task


def members(**skills):
    return [{"id": id_, "skills": names.split()} for id_, names in skills.items()]


def team(schedule, id_):
    return sorted((stint["need"], stint["resource"]) for stint in row(schedule, id_)["assigned"])


def test_the_only_member_with_a_skill_is_kept_free_for_it():
    tasks = [task("fit", 4, needs={"fitter": 1}), task("tighten", 3, needs={"torque": 1})]
    found = hubasp.schedule(shop(tasks, resources=members(E1="fitter torque", E2="fitter")))
    assert (team(found, "fit"), found.objectives["makespan"], found.outcome) == (
        [("fitter", "E2")],
        4,
        "optimal",
    )


def test_needs_are_matched_where_the_first_choice_leaves_one_empty():
    crew = members(E1="a b", E2="b c", E3="c d", E4="d a")
    found = hubasp.schedule(shop([task("t", 1, needs=dict.fromkeys("abcd", 1))], resources=crew))
    assert sorted(member for _, member in team(found, "t")) == ["E1", "E2", "E3", "E4"]


def test_a_crew_of_several_words_works_side_by_side():
    crew = members(**{f"E{number}": "fitter" for number in range(150)})
    found = hubasp.schedule(shop([task(id_, 1, needs={"fitter": 50}) for id_ in "abcd"], resources=crew))
    assert (found.outcome, found.objectives["makespan"]) == ("optimal", 2)


def test_an_idle_member_stands_in_and_the_others_keep_their_tasks():
    tasks = [task(id_, 4, needs={"fitter": 1}) for id_ in "abc"]
    given = shop(tasks, resources=members(E1="fitter", E2="fitter", E3="fitter", E4="fitter"))
    before = hubasp.schedule(given)
    for id_ in "abc":
        [(_, ill)] = team(before, id_)
        outage = Outage(given.start, before.orders[0].ends_at)
        crew = tuple(replace(one, outages=(outage,)) if one.id == ill else one for one in given.resources)
        after = hubasp.schedule(replace(given, resources=crew), previous=before)
        assert after.objectives["drift"] == 0
        assert [other for other in "abc" if team(after, other) != team(before, other)] == [id_]


def test_a_schedule_with_members_comes_back_with_the_same_stints():
    given = hubasp.load_shop("example:crew")
    given = replace(given, orders=tuple(replace(order, due=None) for order in given.orders))
    before = hubasp.schedule(given, iterations=5, seed=0)
    after = hubasp.schedule(given, previous=before, iterations=5, seed=1)
    assert [one.assigned for one in after.tasks] == [one.assigned for one in before.tasks]


def test_a_started_order_waits_for_one_that_has_no_bay_yet():
    orders = [
        {"bays": ["A"], "done": {"a": on(1, "12:00")}, "material": {"b": {"order": "WO-3"}}},
        {"after": ["WO-1"], "due": on(4, "06:00")},
        {},
    ]
    found = hubasp.schedule(shop([task("a", 1), task("b", 1, "a")], orders, bays=["A", "B"]), iterations=2)
    assert [order.starts_at.hour for order in found.orders] == [8, 9, 6]


def test_room_is_kept_for_a_fixed_start():
    tasks = [task("long", 6, needs={"crane": 1}), task("test", 1, needs={"crane": 1})]
    found = hubasp.schedule(shop(tasks, [{"fixed": {"test": on(4, "09:00")}, "due": on(4, "13:00")}]))
    assert (found.outcome, found.objectives["slip"], row(found, "long")["starts_at"]) == (
        "optimal",
        0,
        on(4, "10:00"),
    )


def test_a_task_that_fits_only_into_an_extra_shift_gets_it():
    calendar = DAY_SHIFT | {"extra_shifts": [{"from": on(4, "14:00"), "to": on(4, "16:00")}]}
    products = {"hub": {"components": [lift("a", 2)]}, "large": {"components": [lift("b", 10)]}}
    early = {"due": on(4, "08:00")}
    products["hub"]["components"].append(task("c", 20, "a"))  # its longer path goes first too
    found = hubasp.schedule(
        shop([], [early, {"product": "large"}], products=products, calendar=calendar), iterations=1
    )
    assert row(found, "b", "WO-2")["starts_at"] == on(4, "06:00")
    with pytest.raises(hubasp.InputError, match='as "b" finds no place'):
        hubasp.schedule(shop([], [{"product": "large"}] * 2, products=products, calendar=calendar))
