import random

import pytest

import hubasp
from tests.support.model_files import after, field, read, refusal, xlsx

EXPECTED = {"1": [], "2": ["1"], "3": ["1"], "4": ["3"]}
BARE = "0,1,1,0\n0,0,0,0\n0,0,0,1\n0,0,0,0\n"
LABELLED = ",1,2,3,4\n1,0,1,1,0\n2,0,0,0,0\n3,0,0,0,1\n4,0,0,0,0\n"
SPARSE = [[None, "x", "X"], [], [None, None, None, 1]]
PARTS = [["id", "name", "time"], *([id_, f"Part {id_}", 1] for id_ in "abcd")]


def cells(text):
    return [[cell or None for cell in line.split(",")] for line in text.splitlines()]


VARIANTS = {
    "bare": BARE,
    "semicolons": BARE.replace(",", ";"),
    "spaces": BARE.replace(",", "  "),
    "floats": BARE.replace("0", "0.0").replace("1", "1.0"),
    "decimal commas": BARE.replace(",", ";").replace("0", "0,0").replace("1", "1,0"),
    "saved by NumPy": BARE.replace("0", "0.000e+00").replace("1", "1.000e+00").replace(",", " "),
    "a column of remarks": LABELLED.replace(",4\n", ",4,Remarks\n").replace("1,0\n", "1,0,checked\n"),
    "labels on the right": "4,3,2,1,\n0,1,1,0,1\n0,0,0,0,2\n1,0,0,0,3\n0,0,0,0,4\n",
    "truth values": BARE.replace("0", "FALSE").replace("1", "TRUE"),
    "blank for 0": BARE.replace("0", "").replace("1", "x"),
    "blank for 0, empty lines": BARE.replace("0", "").replace("\n", "\n\n"),
    "blank for 0, a title": "Hub,,,\n,,,\n" + BARE.replace("0", ""),
    "a title and a legend": "Hub, rev. 2\n\n" + BARE + "1 = goes first\n",
    "empty rows and columns": "".join(f",{line},\n,,,,,\n" for line in BARE.splitlines()),
    "a filled diagonal": "1,1,1,0\n0,1,0,0\n0,0,1,1\n0,0,0,1\n",
    "a dashed diagonal": "-,1,1,0\n0,-,0,0\n0,0,-,1\n0,0,0,-\n",
    "mirrored by -1": "0,1,1,0\n-1,0,0,0\n-1,0,0,1\n0,0,-1,0\n",
    "labels": LABELLED,
    "labels and a corner": "id" + LABELLED,
    "labels, blank for 0": "Hub\nRevision,1\n" + LABELLED.replace(",0", ",") + "\nx = goes first\n",
    "labels in another order": ",4,3,2,1\n1,0,1,1,0\n2,0,0,0,0\n3,1,0,0,0\n4,0,0,0,0\n",
    "labels above": "1,2,3,4\n" + BARE,
    "labels above, blank for 0": "1,2,3,4\n" + BARE.replace("0", ""),
    "labels beside": LABELLED.partition("\n")[2],
    "totals": ",1,2,3,4,Sum\n1,0,1,1,0,2\n2,0,0,0,0,0\n3,0,0,0,1,1\n4,0,0,0,0,0\nSum,0,1,1,1,3\n",
    "a workbook": xlsx({"Sheet1": SPARSE}),
    "spare sheets": xlsx({"Notes": [["From CAD"]], "Clash": cells("0,1\n0,0"), "Precedence": SPARSE}),
    "off the corner": xlsx({"A": [["Hub"], [], *([None, *row] for row in cells(BARE))]}),
}


@pytest.mark.parametrize("variant", VARIANTS)
def test_a_variant_gives_the_same_precedence(variant):
    assert after(read(VARIANTS[variant])) == EXPECTED


@pytest.mark.parametrize("zero", ["0", ""])
@pytest.mark.parametrize(("above", "beside"), [(True, True), (True, False), (False, False)])
def test_random_matrices_are_read_exactly(zero, above, beside):
    for rng in map(random.Random, range(60)):
        size = rng.choice([3, 4, 8])
        ids = [f"Part {n}" if above and size == 4 else str(n + 1) for n in range(size)]
        order = rng.sample(ids, size)
        pairs = {(rng.choice(order[:n]), order[n]) for n in range(1, size) for _ in range(2)}
        rows = [[row] * beside + ["1" if (row, column) in pairs else zero for column in ids] for row in ids]
        lines = [["Hub"]] * rng.randint(0, 1) + [[""] * beside + ids] * above + rows
        text = "\n".join(map(rng.choice(",;\t").join, lines))
        assert after(read(text)) == {later: [id_ for id_ in ids if (id_, later) in pairs] for later in ids}


def test_the_direction_is_always_said_and_can_be_turned():
    assert (
        "First: 1. Last: 2 and 4. If that is backwards, give --matrix column-first." in read(BARE).warnings[0]
    )
    turned = read(BARE, matrix="column-first")
    assert after(turned) == {"1": ["2", "3"], "2": [], "3": ["4"], "4": []}
    assert "First: 2 and 4. Last: 1." in turned.warnings[0]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (",0,1,2\n0,0,1,0\n1,0,0,1\n2,0,0,0", {"0": [], "1": ["0"], "2": ["1"]}),
        (",X,Y,Z\nX,0,1,0\nY,0,0,1\nZ,0,0,0", {"X": [], "Y": ["X"], "Z": ["Y"]}),
        (",A,B\nA,,x\nB,,", {"A": [], "B": ["A"]}),
        ("Part,1,2,3\nHub,,x,\nCap,,,x\nPin,,,", {"Hub": [], "Cap": ["Hub"], "Pin": ["Cap"]}),
        ("id,name,a,b,c\na,Hub,,1,\nb,Cap,,,1\nc,Pin,,,", {"a": [], "b": ["a"], "c": ["b"]}),
        (",Tool,Cap,Pin\nTool,0,1,0\nCap,0,0,1\nPin,0,0,0", {"Tool": [], "Cap": ["Tool"], "Pin": ["Cap"]}),
    ],
)
def test_labels_become_ids(content, expected):
    assert after(read(content)) == expected


def test_a_symmetric_matrix_holds_connections_unless_it_is_called_precedence():
    content = "0,1,1\n1,0,0\n1,0,0"
    assert read(content).connections == (("1", "2"), ("1", "3"))
    assert "cycle" in refusal(content, "precedence.csv")
    assert "cycle" in refusal(content, matrix="row-first")


@pytest.mark.parametrize(
    "capability",
    [
        ",S1,S2\na,1,0\nb,1,1\nc,0,1\nd,0,1",
        "Component,S1,S2\nPart d,,x\nPart c,,x\nPart b,x,x\nPart a,x,",
        ",a,b,c,d\nS1,1,1,0,0\nS2,0,1,1,1",
        "1,0\n1,1\n0,1\n0,1",
        "x,x,,\n,x,x,x",
    ],
)
def test_matrices_join_the_tables(capability):
    stations = [["id", "distance"], ["S1", 2], ["S2", 3]]
    matrices = {"Precedence matrix": SPARSE, "Capability": cells(capability), "Connections": cells(BARE)}
    model = read(xlsx({"Components": PARTS, "Stations": stations} | matrices))
    assert after(model) == {"a": [], "b": ["a"], "c": ["a"], "d": ["c"]}
    assert field(model, "stations") == [("S1",), ("S1", "S2"), ("S2",), ("S2",)]
    assert model.connections == (("a", "b"), ("a", "c"), ("c", "d"))


def test_a_capability_matrix_makes_the_stations():
    alone = read(",Weld,Paint\nHub,x,\nCap,x,x\nPin,,x")
    assert field(alone, "stations") == [("Weld",), ("Weld", "Paint"), ("Paint",)]
    joined = read(xlsx({"Precedence": cells(BARE), "Workstations": cells("1,0\n1,1\n0,1\n0,1")}))
    assert field(joined, "stations") == [("1",), ("1", "2"), ("2",), ("2",)]


def test_stations_in_a_files_name_do_not_make_it_a_capability_matrix():
    assert after(read(BARE, "hub, 7 stations.csv")) == EXPECTED


def test_precedence_may_be_a_list_of_pairs():
    model = read(xlsx({"Parts": PARTS, "Precedence": [["from", "to"], ["a", "b"], ["a", "d"], ["c", "d"]]}))
    assert after(model) == {"a": [], "b": ["a"], "c": [], "d": ["a", "c"]}


def test_an_unnamed_matrix_does_not_change_a_table_that_has_precedence():
    model = read(xlsx({"A": [["id", "after"], [1], [2], [3], [4, 2]], "Old": cells(BARE)}))
    assert after(model) == {"1": [], "2": [], "3": [], "4": ["2"]}
    assert model.warnings == ('Sheets that were not read: "Old".',)


def test_a_closed_matrix_past_the_limit_of_pairs_is_reduced():
    model = read("\n".join(",".join("01"[j > i] for j in range(450)) for i in range(450)))
    assert after(model)["450"] == ["449"]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (BARE.replace("0,0,0,1", "0,7,0,1"), 'line 3, cell B3: "7" is not a mark'),
        (BARE.replace("0,1,1,0", "0,1,1,?"), 'line 1, cell D1: "?" is not a mark'),
        (BARE.replace("0,1,1,0", "?,1,1,0"), 'line 1, cell A1: "?" is not a mark'),
        (BARE.replace("0,0,0,1", "0,-1,0,1"), 'line 3, cell B3: "-1" is not a mark'),
        (BARE.replace("0,0,0,1", "0,0,1,1"), "line 3, cell C3: the precedence has a cycle"),
        (BARE.replace("0,0,0,1", "0,0,1"), "line 3: this row has 3 cells"),
        (BARE + "0,0,0,0\n", "the matrix has 5 rows and 4 columns"),
        (LABELLED.replace("\n3,", "\n2,"), '"2" appears twice'),
        (LABELLED.replace(",4\n", ",5\n"), 'line 1, cell E1: "5" is not a component'),
        (xlsx({"A": [["Hub"], [], *SPARSE]}), "it is not clear in which row the matrix begins"),
        (xlsx({"Parts": PARTS[:4], "Precedence": cells(BARE)}), "has 4 rows for 3 components"),
        (xlsx({"Parts": PARTS, "Capability": cells("1,0\n0,0\n0,1\n0,1")}), 'row 2: "b" has no station'),
        (xlsx({"Parts": PARTS, "Precedence": [["to follow"]]}), 'sheet "Precedence": no row of headings'),
        (xlsx({"A": cells(BARE), "B": cells(BARE)}), 'name the right one "Precedence"'),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "workbook",
)
def test_faults(content, expected):
    assert expected in refusal(content)


@pytest.mark.parametrize(
    ("name", "direction", "size"),
    [
        ("pump.xlsx", None, 12),
        ("precedence_matrix_12.csv", "column-first", 12),
        ("precedence_matrix_16.csv", "column-first", 16),
    ],
)
def test_published_matrices_plan_from_their_base_part(shared, name, direction, size):
    result = hubasp.solve(hubasp.load(shared / "public/matrices" / name, matrix=direction), seed=1, threads=1)
    sequence = result.solutions[0].sequence
    assert (sequence[0], len(sequence)) == ("1", size)
    assert any("arbitrary" in warning for warning in result.warnings)
