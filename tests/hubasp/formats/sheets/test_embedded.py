"""Matrices whose headings look like those of a table, and matrices inside a table."""

import pytest

from tests.support.model_files import after, field, read, refusal, xlsx

PARTS = [["id", "name", "time"], *([id_, f"Part {id_}", id_ + 1] for id_ in range(1, 6))]
ABLE = [[1, 0], [1, 1], [0, 1], [0, 1], [1, 0]]
CHAIN = [[int(j == i + 1) for j in range(5)] for i in range(5)]
TOUCHING = [[int(abs(i - j) == 1) for j in range(5)] for i in range(5)]
CHAINED = {"1": [], "2": ["1"], "3": ["2"], "4": ["3"], "5": ["4"]}


def beside(rows, labels, marks):
    return [[*row, *more] for row, more in zip(rows, [labels, *marks], strict=True)]


def as_csv(rows):
    return "\n".join(",".join(map(str, row)) for row in rows)


def crosses(marks):
    return [["x" if mark else "" for mark in row] for row in marks]


def able(one, two):
    return [(one,), (one, two), (two,), (two,), (one,)]


@pytest.mark.parametrize("corner", ["", "Component", "id"])
@pytest.mark.parametrize("labels", [["Station 1", "Station 2"], ["S1", "S2"], ["Station A", "Station B"]])
@pytest.mark.parametrize("marks", [ABLE, crosses(ABLE)])
def test_a_capability_matrix_is_no_table_of_stations(corner, labels, marks):
    matrix = beside([[corner], *([id_] for id_ in range(1, 6))], labels, marks)
    for content, name in [
        (as_csv(matrix), "capability.csv"),
        (as_csv(matrix), "data.csv"),
        (xlsx({"Components": PARTS, "Capability": matrix}), "model.xlsx"),
        (xlsx({"Sheet1": PARTS, "Sheet2": matrix}), "model.xlsx"),
    ]:
        assert field(read(content, name), "stations") == able(*labels)


@pytest.mark.parametrize("marks", [ABLE, crosses(ABLE)])
@pytest.mark.parametrize("width", [2, 3])
def test_a_column_of_marks_for_each_station(marks, width):
    parts = [[row[0], *row[4 - width :]] for row in PARTS]
    model = read(as_csv(beside(parts, ["Station 1", "Station 2"], marks)))
    assert field(model, "stations") == able("Station 1", "Station 2")
    assert field(model, "time") == [2, 3, 4, 5, 6]
    assert not any(field(model, "metadata"))


def test_columns_headed_by_the_names_of_listed_stations():
    stations = [["id", "name"], ["p", "Paint"], ["f", "Final"]]
    model = read(xlsx({"Components": beside(PARTS, ["Paint", "Final"], ABLE), "Stations": stations}))
    assert field(model, "stations") == able("p", "f")


def test_ids_under_numbered_station_headings_are_still_a_list():
    model = read("id,time,Station 1,Station 2\n1,1,1,\n2,1,1,3\n")
    assert field(model, "stations") == [("1",), ("1", "3")]


@pytest.mark.parametrize("marks", [CHAIN, crosses(CHAIN)])
@pytest.mark.parametrize("labels", [range(1, 6), [row[1] for row in PARTS[1:]]])
def test_a_column_of_marks_for_each_component(marks, labels):
    model = read(as_csv([*beside(PARTS, labels, marks), ["Total", "", 20], ["x = goes first"]]))
    assert after(model) == CHAINED
    assert field(model, "time") == [2, 3, 4, 5, 6]
    assert any("row-first" in warning for warning in model.warnings)


def test_two_matrices_in_one_table():
    model = read(as_csv(beside(beside(PARTS, range(1, 6), TOUCHING), ["S1", "S2"], ABLE)))
    assert len(model.connections) == 4
    assert field(model, "stations") == able("S1", "S2")


def test_a_slip_among_the_marks_is_named():
    marks = [row.copy() for row in CHAIN]
    marks[1][3] = "?"
    assert 'cell G3: "?" is not a mark' in refusal(as_csv(beside(PARTS, range(1, 6), marks)))


def test_a_matrix_that_is_not_square_may_be_one_of_capability():
    assert '"Capability"' in refusal(as_csv(ABLE))
    assert field(read(as_csv(ABLE), "capability.csv"), "stations") == able("1", "2")


@pytest.mark.parametrize("marks", [ABLE, crosses(ABLE)])
@pytest.mark.parametrize("labels", [["1", "2"], ["Prep", "Main"]])
def test_a_narrow_matrix_with_names_keeps_all_its_rows(marks, labels):
    model = read(as_csv(beside([row[:2] for row in PARTS], labels, marks)), "capability.csv")
    assert field(model, "name") == [row[1] for row in PARTS[1:]]
    assert field(model, "stations") == able(*labels)


def test_connections_of_a_and_b_are_no_list_of_pairs():
    parts = [["id", "time"], *([id_, 1] for id_ in "ABCDE")]
    model = read(xlsx({"Components": parts, "Connections": [list("ABCDE"), *TOUCHING]}))
    assert ["".join(pair) for pair in model.connections] == ["AB", "BC", "CD", "DE"]
