import random
from itertools import pairwise

import pytest

import hubasp
from tests.support.model_files import after, read, refusal

SOP = """NAME: tiny.sop
TYPE: SOP
DIMENSION: 4
EDGE_WEIGHT_TYPE: EXPLICIT
EDGE_WEIGHT_FORMAT: FULL_MATRIX
EDGE_WEIGHT_SECTION
4
 0  3  0 1000000
-1  0  7  2
-1  5  0  9
-1 -1 -1  0
EOF
"""


def test_precedence_is_reduced_and_costs_become_pairs():
    model = read(SOP, "a.sop")
    assert after(model) == {"1": [], "2": ["1"], "3": ["1"], "4": ["2", "3"]}
    costs = {"".join(pair): cost for pair, cost in model.changeover.pair_costs.items()}
    assert costs == {"12": 3, "23": 7, "24": 2, "32": 5, "34": 9}
    assert (model.name, model.objectives, len(model.stations)) == ("tiny.sop", ("changeover",), 1)


@pytest.mark.parametrize(
    "content",
    [
        SOP.replace("\n4\n", "\n"),
        SOP.replace("EOF\n", ""),
        SOP.replace(": ", " : ").replace("\n", "\r\n"),
        SOP.replace("  7  2\n-1", "\n7 2 -1").replace("\n4\n", "\n4"),
    ],
)
def test_variants_give_the_same_model(content):
    assert read(content, "upload") == read(SOP, "a.sop")


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("TYPE: SOP", "TYPE: TSP", 'line 2: TYPE is "TSP"'),
        (" 7", "", "line 11: the matrix has 15 entries; DIMENSION 4 needs 16"),
        (" 7", " x", 'line 9: "X" is not a cost'),
        (" 7", "-7", "line 9: -7 is negative"),
        ("0  3", "0 -1", "the precedence has a cycle"),
        ("DIMENSION: 4", "", "no DIMENSION"),
    ],
)
def test_faults_name_the_line(old, new, expected):
    assert expected in refusal(SOP.replace(old, new), "a.sop")


@pytest.mark.parametrize("name", ["ESC12", "p43.4", "rbg109a"])
def test_a_valid_order_costs_what_the_published_matrix_says(shared, name):
    file = shared / f"public/sop/{name}.sop"
    size, *entries = map(int, file.read_text().split("EDGE_WEIGHT_SECTION")[1].replace("EOF", "").split())
    model, rng, order = hubasp.load(file), random.Random(1), []
    while len(order) < size:
        ready = [
            part.id for part in model.components if part.id not in order and set(part.after) <= set(order)
        ]
        order.append(rng.choice(ready))
    nodes = [int(id_) - 1 for id_ in order]
    assert all(entries[a * size + b] != -1 for i, a in enumerate(nodes) for b in nodes[i + 1 :])
    expected = sum(entries[a * size + b] for a, b in pairwise(nodes))
    assert hubasp.evaluate(model, order, ["1"] * size).objectives["changeover"] == expected
