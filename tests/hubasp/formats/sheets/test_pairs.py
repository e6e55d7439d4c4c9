"""Precedence as a list of pairs, and tables over several files."""

import pytest

from hubasp import InputError
from tests.support.model_files import lines, read, read_with, refusal, tasks, warning, xlsx

TIMES = "Task,Time (s)\n1,4\n2,5\n3,2\n4,7"
JOINED = "1=4 2=5<1 3=2<1 4=7<3 s"
PAIRS = [
    "1,2 / 1,3 / 3,4",
    "1 2 / 1 3 / 3 4",
    "Predecessor;Successor / 1;2 / 1;3 / 3;4",
    "source,target,weight / 1,2,1 / 1,3,1 / 3,4,2",
    "before,after / 1,2 / 1,3 / 3,4",
    "Önce,Sonra / 1,2 / 1,3 / 3,4",
    "Task,Predecessor / 2,1 / 3,1 / 4,3 / 4,3",
]


@pytest.mark.parametrize("pairs", PAIRS)
def test_a_list_alone_and_beside_the_tasks(pairs):
    assert tasks(read(lines(pairs))) == "1=0 2=0<1 3=0<1 4=0<3 h"
    assert tasks(read_with(TIMES, {"links.csv": lines(pairs)})) == JOINED
    assert tasks(read_with(lines(pairs), {"work.csv": TIMES})) == JOINED


def test_pairs_in_one_column_of_another_sheet():
    times = [line.split(",") for line in TIMES.splitlines()]
    model = read(xlsx({"Sheet1": times, "Sheet2": [["Bağlar"], ["1;2"], ["1 -> 3"], ["(3, 4)"]]}))
    assert tasks(model) == JOINED
    assert "First: 1. Last: 2 and 4." in warning(model, "from pairs")


def test_pairs_beside_the_tasks_on_their_sheet():
    assert tasks(read(lines("Task,Time (s),from,to / 1,4,3,4 / 2,5,1,2 / 3,2,, / 4,7,, / ,,1,3"))) == JOINED
    assert tasks(read(lines("Task,Time (s),Precedence / 1,4,1;2 / 2,5,3;4 / 3,2,1;3 / 4,7,"))) == JOINED


def test_a_direction_that_was_guessed_can_be_turned():
    assert "--columns from=B,to=A" in warning(read("1,2\n1,3\n3,4"), "backwards")
    assert tasks(read("1,2\n1,3\n3,4", columns="from=B,to=A")) == "1=0<2<3 2=0 3=0<4 4=0 h"


def test_times_may_be_in_a_further_file():
    assert tasks(read_with("id,after\n1,\n2,1\n3,1\n4,3", {"work.csv": TIMES})) == JOINED


@pytest.mark.parametrize(
    ("further", "said"),
    [
        ({"links.csv": "1,2\n1,9"}, 'file "links.csv", line 2, cell A2 (from): "9" is not a component'),
        ({"links.csv": "from,to\n1,2\n2,1"}, "the precedence has a cycle"),
        ({"note.csv": "Dear all"}, 'nothing in "note.csv" adds to the model'),
        ({"empty.csv": ""}, 'file "empty.csv": the file is empty'),
        ({"hub.json": "{}"}, '"hub.json" is no workbook or table'),
    ],
)
def test_a_fault_names_its_file(further, said):
    with pytest.raises(InputError) as caught:
        read_with(TIMES, further)
    assert said in str(caught.value)


def test_a_pair_that_became_a_number_is_refused():
    assert 'cell A4 (pairs): "3.4" is not a pair' in refusal(
        xlsx({"A": [["Pairs"], ["1,2"], ["1,3"], [3.4]]})
    )
