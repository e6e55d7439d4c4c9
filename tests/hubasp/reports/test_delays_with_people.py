import pytest

from hubasp.reports.delays import explain_delays
from tests.support.staffed import EARLY, LATE, person, staffed
from tests.support.timetables import at, small_shop

BOLT = {"id": "bolt", "name": "Bolt", "time": 4, "needs": {"torque": 1}}
ILL = [{"from": at(1, 0), "to": at(2, 0)}]
DUE = {"id": "A", "due": at(1, 12)}


def why(parts, orders, resources, plan):
    delays = explain_delays(*staffed(small_shop(parts, orders, resources=resources), plan))
    return next(delay for delay in delays if delay.order.id == "A")


def waits(delay):
    return [reason.sentence for reason in delay.reasons]


def test_the_only_person_with_a_skill_is_ill():
    resources = [person("E1", "fitter", outages=ILL), person("E2", "torque", outages=ILL)]
    delay = why([BOLT], [DUE], resources, {"A bolt": [at(2, 8), "torque E2"]})
    assert waits(delay) == [
        "It waits 8 h for the skill torque, since E2 is away from Mon 1 Mar 00:00 to Tue 2 Mar 00:00. "
        "This holds up Bolt."
    ]
    assert delay.reasons[0].label == "E2 away"
    assert delay.verdict.startswith("With the absences and outages, the due date cannot be met")


def test_a_machine_that_is_asked_for_by_its_id_is_out_of_service():
    crane = person("big", "crane", name="Big crane", people=False, outages=ILL)
    assert waits(why([BOLT | {"needs": {"big": 1}}], [DUE], [crane], {"A bolt": [at(2, 8), "big big"]})) == [
        "It waits 8 h for Big crane, out of service from Mon 1 Mar 00:00 to Tue 2 Mar 00:00. "
        "This holds up Bolt."
    ]


def test_someone_who_is_ill_outside_their_shift_is_not_blamed():
    resources = [
        person("E1", "torque"),
        person("E2", "torque", shifts=LATE, outages=[{"from": at(1, 8), "to": at(1, 12)}]),
    ]
    plan = {"B bolt": [at(1, 8), "torque E1"], "A bolt": [at(1, 12), "torque E1"]}
    assert waits(why([BOLT], [DUE, {"id": "B"}], resources, plan)) == [
        "It waits 4 h for the skill torque (E1 and E2), busy with B. This holds up Bolt."
    ]


def test_one_person_with_both_skills_is_not_two():
    resources = [person("E1", "fitter", "torque"), person("E2", "fitter", shifts=LATE)]
    parts, plan = (
        [BOLT | {"needs": {"fitter": 1, "torque": 1}}],
        {"A bolt": [at(1, 12), "torque E1", "fitter E2"]},
    )
    assert waits(why(parts, [DUE], resources, plan)) == [
        "It waits 4 h for fitter and torque at once (E1 and E2), with too few on shift. This holds up Bolt."
    ]


def test_an_unbroken_task_waits_for_someone_who_can_stay():
    resources = [person("E1", "torque", shifts=EARLY), person("E2", "torque", shifts=LATE)]
    order, plan = DUE | {"release": at(1, 9)}, {"A bolt": [at(1, 12), "torque E2"]}
    assert waits(why([BOLT | {"unbroken": True}], [order], resources, plan))[0] == (
        "It waits 3 h for the skill torque (E1 and E2), because those who start Bolt must stay on it, "
        "and too few are free for that long."
    )


def test_an_unattended_task_is_held_up_by_tomorrows_outage_and_not_by_the_night():
    oven = {"id": "oven", "outages": [{"from": at(2, 8), "to": at(2, 9)}]}
    bake = {"id": "bake", "time": 26, "unattended": True, "needs": {"oven": 1}}
    assert waits(why([bake], [DUE], [oven], {"A bake": [at(2, 9)]})) == [
        "It waits 9 h for oven, out of service from Tue 2 Mar 08:00 to Tue 2 Mar 09:00. This holds up bake."
    ]


def test_absences_that_add_up_are_both_named_and_one_under_a_stop_is_not():
    spans = [((8, 10), {"absent": 1}), ((9, 11), {"absent": 1}), ((11, 13), {}), ((12, 13), {"absent": 1})]
    outages = [{"from": at(1, a), "to": at(1, b)} | size for (a, b), size in spans]
    crew, parts = {"id": "crew", "capacity": 3, "outages": outages}, [BOLT | {"needs": {"crew": 2}}]
    assert waits(why(parts, [DUE], [crew], {"A bolt": [at(1, 8)]})) == [
        "It waits 3 h for crew, out of service from Mon 1 Mar 08:00 to Mon 1 Mar 10:00, from Mon 1 Mar 09:00 "
        "to Mon 1 Mar 11:00 and from Mon 1 Mar 11:00 to Mon 1 Mar 13:00. This holds up Bolt."
    ]


@pytest.mark.parametrize("link", [{"after": ["B"]}, {"material": {"bolt": {"order": "B"}}}])
def test_an_order_that_is_waited_for_is_named_with_what_held_it_up(link):
    plan = {"B bolt": [at(2, 8), "torque E2"], "A bolt": [at(2, 12), "torque E2"]}
    delay = why([BOLT], [DUE | link, {"id": "B"}], [person("E2", "torque", outages=ILL)], plan)
    assert waits(delay) == [
        "It waits 12 h for B, which is finished on Tue 2 Mar 12:00. "
        "B itself loses 8 h to E2 being away (skill torque)."
    ]
    assert delay.verdict.startswith("An order that it waits for cannot be finished in time")
    assert delay.verdict.endswith("before Mon 1 Mar 16:00.")


def test_a_fixed_start_is_not_called_late_material():
    delay = why(
        [BOLT],
        [DUE | {"fixed": {"bolt": at(1, 11)}}],
        [person("E2", "torque")],
        {"A bolt": [at(1, 11), "torque E2"]},
    )
    assert waits(delay) == ["It waits 3 h because the start of Bolt is fixed at Mon 1 Mar 11:00."]
    assert delay.verdict.startswith("A fixed or frozen start is too late")


def test_an_illness_is_one_reason_with_the_afternoons_in_it_and_all_skills_that_it_leaves_short():
    ill = person(
        "E2",
        "torque",
        "fitter",
        shifts=EARLY,
        outages=[{"from": at(1, 0), "to": at(3, 0)}, {"from": at(4, 0), "to": at(4, 9)}],
    )
    parts = [BOLT, {"id": "fit", "time": 1, "after": ["bolt"], "needs": {"fitter": 1}}]
    away, *off_shift = why(
        parts, [DUE], [ill], {"A bolt": [at(3, 8), "torque E2"], "A fit": [at(4, 9), "fitter E2"]}
    ).reasons
    assert away.sentence.startswith(
        "It waits 13 h for the skills torque and fitter, since E2 is away from Mon"
    )
    assert [reason.seconds for reason in off_shift] == [4 * 3600] * 2


def test_an_absence_comes_first_and_many_short_waits_are_summed_up():
    ill = [{"from": at(1, 8), "to": at(1, 9)}]
    resources = [
        person("E0", "s0", outages=ill),
        *(person(f"E{n}", f"s{n}", shifts=LATE) for n in range(1, 8)),
    ]
    parts = [
        {"id": f"c{n}", "time": 4, "needs": {f"s{n}": 1}, "after": [f"c{n - 1}"] * bool(n)} for n in range(8)
    ]
    days = [1, 1, 2, 3, 4, 5, 8, 9]
    parts[0]["time"] = 1
    plan = {f"A c{n}": [at(day, 12 if n else 9), f"s{n} E{n}"] for n, day in enumerate(days)}
    reasons = why(parts, [DUE], resources, plan).reasons
    assert [reason.kind for reason in reasons] == ["outage", *["shift"] * 4, "other"]
    assert reasons[-1].sentence.startswith("Shorter waits take 10 h in all: s6 off shift, ")


def test_nobody_starts_a_task_who_is_needed_elsewhere_before_it_ends():
    parts = [
        BOLT,
        {"id": "first", "time": 1, "needs": {"E1": 1}},
        {"id": "second", "time": 1, "needs": {"E2": 1}},
    ]
    plan = {
        "A first": [at(1, 8), "E1 E1"],
        "A second": [at(1, 9), "E2 E2"],
        "A bolt": [at(1, 9), "torque E1"],
    }
    [reason] = why(parts, [DUE], [person("E1", "torque"), person("E2", "torque")], plan).reasons
    assert (reason.kind, reason.seconds) == ("crew", 3600)


def test_an_illness_is_named_also_where_it_reaches_an_order_through_two_others():
    orders = [DUE | {"after": ["B"]}, {"id": "B", "after": ["C"]}, {"id": "C"}]
    plan = {
        f"{id_} bolt": [start, "torque E2"]
        for id_, start in zip("CBA", (at(2, 8), at(2, 12), at(3, 8)), strict=True)
    }
    [sentence] = waits(why([BOLT], orders, [person("E2", "torque", outages=ILL)], plan))
    assert sentence.endswith("B is in turn held up by C, which loses 8 h to E2 being away (skill torque).")
