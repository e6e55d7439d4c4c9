"""Two people edit one version. The second carries their edits over to the version that the first saved."""

import json
import random
from pathlib import Path

import pytest

from hubasp.model import dump_model, parse_model
from service.console.editing.draft import Draft
from service.console.editing.merge import ThreeWayMerge
from service.console.model_tables.differences import differences
from service.console.model_tables.tables import tables_of

WEEK = ["mon", "tue", "wed", "thu", "fri"]
BASE = parse_model(
    {
        "time_unit": "min",
        "stations": [{"id": "L"}, {"id": "M", "needs": {"jig": 1}}, {"id": "R"}],
        "components": [
            {"id": "a", "time": 30, "stations": ["L", "M"]},
            {"id": "b", "time": 45, "after": ["a"], "needs": {"crane": 1}, "approaches": {"+z": ["d"]}},
            {"id": "c", "time": 60, "after": ["b"], "approaches": {"+z": ["b"], "+x": []}},
            {"id": "d", "time": 90, "after": ["c"], "stations": ["M", "R"]},
            {"id": "e", "time": 15},
        ],
        "connections": [["a", "d"], ["a", "b"]],
        "parallel_groups": [{"components": ["b", "e"]}],
        "changeover": {"pairs": [{"from": "a", "to": "b", "cost": 2}]},
        "checks": [{"id": "x", "time": 6, "after": ["b"], "before": ["c"], "needs": {"gauge": 1}}],
        "quality": {"processes": [{"id": "p", "component": "b", "cost": 1}]},
        "current_plan": {"sequence": list("abcde"), "stations": list("LLMRR")},
        "calendar": {
            "shifts": [
                {"days": WEEK, "start": "06:00", "end": "14:00"},
                {"days": WEEK, "start": "14:00", "end": "22:00"},
                {"days": ["sat"], "start": "06:00", "end": "14:00"},
            ]
        },
    }
)
EVERY_FIELD = Path(__file__).parents[3] / "hubasp/formats/workbook/every-field.json"
SEEDS = range(60)


class Page:
    """The editor's page. Rows are named by their place in the stored version."""

    def __init__(self, base=BASE):
        self.base = base
        self.edits = {
            table["name"]: [{"row": number, "cells": {}} for number in range(len(table["rows"]))]
            for table in tables_of(dump_model(base))
        }

    def row(self, table, number):
        return next((row for row in self.edits[table] if row["row"] == number), None)

    def type(self, table, number, **cells):
        self.row(table, number)["cells"] |= cells
        return self

    def remove(self, table, number):
        self.edits[table].remove(self.row(table, number))
        return self

    def add(self, table, place=99, **cells):
        number = max(99, *(row["row"] for row in self.edits[table]), 0) + 1
        self.edits[table].insert(place, {"row": number, "cells": cells})
        return self

    def move(self, table, number, place):
        row = self.row(table, number)
        self.remove(table, number).edits[table].insert(place, row)
        return self

    @property
    def model(self):
        draft = Draft(self.base, self.edits)
        assert draft.faults == []
        return draft.model


def carry(mine, theirs, choice=None):
    """The merge, and the model that it saves. All conflicts are decided by `choice`."""
    theirs = theirs.model if isinstance(theirs, Page) else theirs
    decisions = {}
    while not (merge := ThreeWayMerge(mine.base, 1, mine.edits, theirs, decisions)).is_decided:
        assert choice, merge.conflicts
        decisions |= {conflict.key: choice for conflict in merge.conflicts}
    merge.model = Draft(theirs, json.loads(json.dumps(merge.edits)), {1: mine.base}.get).model
    return merge


def shifts(merge):
    return [" ".join(row.values()) for row in tables_of(dump_model(merge.model))[3]["rows"]]


def stations(merge):
    return "".join(station.id for station in merge.model.stations)


def test_one_ends_a_shift_at_noon_and_the_other_takes_friday_out():
    noon, thursday = Page().type("shifts", 0, end="12:00"), Page().type("shifts", 0, days="Mon-Thu")
    expected = ["mon-thu 06:00 12:00", "mon-fri 14:00 22:00", "sat 06:00 14:00"]
    assert shifts(carry(noon, thursday)) == shifts(carry(thursday, noon)) == expected


def test_a_removed_shift_stays_removed():
    removed, other = Page().remove("shifts", 0), Page().type("shifts", 2, end="12:00")
    expected = ["mon-fri 14:00 22:00", "sat 06:00 12:00"]
    assert shifts(carry(removed, other)) == shifts(carry(other, removed)) == expected


def test_a_shift_that_the_other_moved_is_not_taken_for_my_new_one():
    mine = Page().add("shifts", days="sat", start="10:00", end="18:00")
    merge = carry(mine, Page().type("shifts", 2, start="09:00", end="17:00"))
    assert shifts(merge)[2:] == ["sat 09:00 17:00", "sat 10:00 18:00"]


def test_removing_a_shift_that_the_other_changed_is_a_decision():
    removed, changed = Page().remove("shifts", 0), Page().type("shifts", 0, days="mon-thu")
    for mine, theirs, choice in [(removed, changed, "mine"), (changed, removed, "theirs")]:
        merge = carry(mine, theirs, choice)
        assert (len(merge.conflicts), merge.model) == (1, removed.model)
    assert carry(removed, changed, "theirs").model == carry(changed, removed, "mine").model == changed.model


def test_the_others_new_first_station_stays_first_and_their_new_last_one_last():
    theirs = Page().add("stations", 0, id="A").add("stations", id="Z")
    assert stations(carry(Page().move("stations", 2, 0), theirs)) == "ARLMZ"
    assert stations(carry(Page().add("stations", 0, id="B").add("stations", id="Y"), theirs)) == "ABLMRZY"
    assert stations(carry(theirs, Page().move("stations", 2, 0))) == "ARLMZ"


def test_two_orders_of_the_line_are_a_decision():
    mine, theirs = Page().move("stations", 2, 0), Page().move("stations", 1, 0)
    assert [stations(carry(mine, theirs, choice)) for choice in ("mine", "theirs")] == ["RLM", "MLR"]


def test_minutes_do_not_become_hours():
    in_hours = Page().type("settings", 0, time_unit="h").type("checks", 0, time="0.1")
    for number, time in enumerate(["0.5", "0.75", "1", "1.5", "0.25"]):
        in_hours.type("components", number, time=time)
    minutes = Page().type("components", 1, time="50").add("components", id="f", time="30", wait="120")
    for merge in (carry(minutes, in_hours), carry(in_hours, minutes)):
        times = [part.time for part in merge.model.components]
        assert (merge.model.time_unit, times) == ("h", pytest.approx([0.5, 50 / 60, 1, 1.5, 0.25, 0.5]))
        assert merge.model.components[-1].wait == 2
        assert [note.partition(": ")[2] for note in merge.notes][1:] == [
            "30 min is now 0.5 h.",
            "120 min is now 2 h.",
        ]


def test_a_time_against_a_unit_that_was_changed_without_converting_is_a_decision():
    merge = carry(Page().type("components", 1, time="50"), Page().type("settings", 0, time_unit="h"), "mine")
    assert [(conflict.mine, conflict.theirs) for conflict in merge.conflicts] == [("50 min", "45 h")]
    assert [part.time for part in merge.model.components[:2]] == pytest.approx([30, 50 / 60])


@pytest.mark.parametrize(("table", "number"), [("components", 1), ("stations", 1), ("checks", 0)])
def test_a_row_that_the_other_removed_stays_away_or_comes_back_with_all_its_links(table, number):
    mine, theirs = Page().type(table, number, name="Changed"), Page().remove(table, number)
    assert len(carry(mine, theirs, "mine").conflicts) == 1
    assert carry(mine, theirs, "mine").model == mine.model
    assert carry(mine, theirs, "theirs").model == theirs.model


def test_removing_a_row_whose_hidden_fields_the_other_changed_is_a_decision():
    document = dump_model(BASE)
    document["components"][4]["needs"] = {"crane": 2}
    [conflict] = carry(Page().remove("components", 4), parse_model(document), "mine").conflicts
    assert conflict.theirs == "Keep the component, with Needs crane: 2"


def test_rows_are_not_doubled_after_a_save_whose_answer_was_lost():
    mine = (
        Page().add("components", id=" f", time="1,50").add("shifts", days="Sunday", start="8:00", end="12:00")
    )
    saved = mine.model
    assert carry(mine, saved).edits == Page(saved).edits
    mine.type("components", 100, name="Later").type("shifts", 100, end="13:00")
    assert carry(mine, saved, "mine").model == mine.model


def test_lists_that_both_changed_are_joined_with_a_note_unless_nothing_would_be_left():
    mine = Page().type("components", 4, after="a").type("shifts", 0, days="tue-fri")
    merge = carry(mine, Page().type("components", 4, after="c").type("shifts", 0, days="mon-thu"))
    assert (merge.model.components[4].after, shifts(merge)[0]) == (("c", "a"), "tue-thu 06:00 14:00")
    assert len(merge.notes) == 2
    merge = carry(
        Page().type("components", 0, stations="L"), Page().type("components", 0, stations="M"), "mine"
    )
    assert (len(merge.conflicts), merge.model.components[0].stations) == (1, ("L",))


def test_faulty_and_unfinished_rows_are_carried_as_typed():
    mine = Page().type("components", 0, time="soon", after='"a').add("components").add("components", id="a")
    merge = carry(mine.add("shifts", days="x", start="y"), Page().type("settings", 0, time_unit="h"), "mine")
    cells = [row["cells"] for row in merge.edits["components"] if row["cells"] or row["row"] > 4]
    assert cells == [{"time": "soon", "after": '"a'}, {}, {"id": "a"}]
    assert merge.edits["shifts"][-1]["cells"] == {"days": "x", "start": "y"}


def test_awkward_ids_and_texts_merge():
    base = parse_model(json.loads(EVERY_FIELD.read_bytes()))
    for number in range(len(base.components)):
        mine = Page(base).type("components", number, quantity="99")
        merged = carry(mine, Page(base).remove("components", number), "mine").model
        changed = {change.place.rpartition(" ")[2] for change in differences(mine.model, merged)}
        assert changed <= {"Connections", "Approaches", "groups", "plan"}  # their order may differ
        assert (merged.touching, merged.blocker_bits) == (base.touching, base.blocker_bits)
        assert merged.group_of == base.group_of


def random_steps(rng, tag):
    """Edits that are each valid alone, by the row or cell that each is about."""
    hour, moved_to, added_at = rng.choice("13"), rng.randrange(2), rng.randrange(4)
    steps = {
        ("components", 4): lambda page: page.remove("components", 4),
        ("checks", 0): lambda page: page.remove("checks", 0),
        ("shifts", 2): lambda page: page.remove("shifts", 2),
        ("shifts", "new"): lambda page: page.add("shifts", days="sun", start="06:00", end=f"1{hour}:00"),
        ("stations", "order"): lambda page: page.move("stations", 2, moved_to),
        ("stations", tag): lambda page: page.add("stations", added_at, id=tag),
        ("components", tag): lambda page: page.add("components", id=tag, time="5", after="a"),
    }
    cells = {
        "components": (5, {"time": ["1", "2,5"], "name": ["p", "q"], "wait": ["3", "4"]}),
        "stations": (3, {"distance": ["1", "2"], "capacity": ["7", "8"]}),
        "checks": (1, {"time": ["1", "2"]}),
        "shifts": (2, {"days": ["mon-thu", "Mon-Sat"]}),
        "settings": (1, {"name": ["p", "q"], "objectives": ["cycle_time", "changeover"]}),
    }
    typed = [
        (table, number, name, rng.choice(texts))
        for table, (count, columns) in cells.items()
        for number in range(count)
        for name, texts in columns.items()
    ]
    typed += [("shifts", 0, "end", f"1{hour}:00"), ("shifts", 1, "start", f"1{hour}:00")]
    typed += [("shifts", 2, "end", f"1{hour}:00")]
    for table, number, name, text in typed:
        steps[table, number, name] = lambda page, t=table, n=number, cell={name: text}: (
            page.row(t, n) and page.type(t, n, **cell)
        )
    return {key: steps[key] for key in rng.sample(list(steps), rng.randrange(1, 16))}


def page_after(*steps):
    page = Page()
    for step in steps:
        step(page)
    return page


def random_pages(seed):
    rng = random.Random(seed)
    return page_after(*random_steps(rng, "m").values()), page_after(*random_steps(rng, "t").values())


def unordered(model):
    document = dump_model(model)
    for rows in (document["components"], document["stations"], document["calendar"]["shifts"]):
        rows.sort(key=str)
    return document


def test_the_edits_of_one_side_are_kept_exactly():
    for seed in SEEDS:
        mine, theirs = random_pages(seed)
        mine.type("settings", 0, time_unit=["s", "min", "h"][seed % 3])
        assert carry(mine, BASE).model == carry(Page(), mine).model == mine.model, seed
        assert carry(Page(), theirs).edits == Page(theirs.model).edits, seed


def test_merging_again_changes_nothing():
    for seed in SEEDS:
        mine, theirs = random_pages(seed)
        assert carry(mine, mine).model == mine.model, seed
        merged = carry(mine, theirs, "mine").model
        assert carry(mine, merged, "mine").model == merged, seed


def test_edits_of_different_things_both_survive_in_either_order():
    for seed in SEEDS:
        rng = random.Random(seed)
        my_steps = random_steps(rng, "m")
        their_steps = {
            key: step
            for key, step in random_steps(rng, "t").items()
            if not any(key[: len(other)] == other[: len(key)] for other in my_steps)
        }
        mine, theirs = page_after(*my_steps.values()), page_after(*their_steps.values())
        both = unordered(page_after(*my_steps.values(), *their_steps.values()).model)
        assert unordered(carry(mine, theirs).model) == unordered(carry(theirs, mine).model) == both, seed


def test_nothing_is_decided_silently():
    """Each change of either side is in the result, or its place is named in a conflict or a note."""
    conflicts = 0
    for seed in SEEDS:
        mine, theirs = random_pages(seed)
        for choice in ("mine", "theirs"):
            merge = carry(mine, theirs, choice)
            conflicts += len(merge.conflicts)
            told = [conflict.place for conflict in merge.conflicts]
            told += [note.partition(": ")[0] for note in merge.notes]
            kept = differences(BASE, merge.model)
            for change in (*differences(BASE, mine.model), *differences(BASE, theirs.model)):
                is_told = any(
                    place.startswith(change.place) or change.place.startswith(place) for place in told
                )
                # These follow from other changes, of both sides together.
                is_derived = change.place.endswith(("Order", "Current plan", "Parallel groups"))
                assert change in kept or is_told or is_derived, (seed, change)
    assert conflicts > len(SEEDS)


def test_differences_name_what_the_editor_does_not_show_and_never_crowd_out_a_table():
    lines = list(map(str, differences(BASE, Page().remove("components", 3).model)))
    assert [line.partition(": ")[2] for line in lines if "Connections" in line] == [
        "2 items, with (a, d) → 1 item"
    ]
    many = Page().remove("shifts", 2)
    for number in range(305):
        many.add("components", id=f"n{number}", time="1")
    assert [change.new for change in differences(BASE, many.model)[-2:]] == ["5 more changes", ""]
