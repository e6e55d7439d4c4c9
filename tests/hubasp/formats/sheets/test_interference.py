import random
from contextlib import suppress
from itertools import product

import pytest

import hubasp
from hubasp import InputError
from hubasp.formats import File, make_options, read_files
from hubasp.formats.options import Caller
from hubasp.formats.reading import Reading
from hubasp.formats.workbook import write_workbook
from hubasp.model import parse_model
from tests.support.model_files import after, field, opened, read, refusal, saved, warning, xlsx

IDS = ["Base", "Motor Z", "Connector", "Lid"]
HITS = {  # the one that leaves, and the one that it hits
    "+x": {(1, 0), (0, 1), (2, 3)},
    "+y": {(2, 0), (1, 3)},
    "+z": {(0, 1), (0, 2), (0, 3), (1, 3)},
}
PARTS = [["id", "name", "time"], *([id_, f"Part {id_}", 2] for id_ in "abcd")]


def matrix(hits, ids=None, *, free=False, one=1, zero=0, size=4, corner=None):
    rows = [[one if ((i, j) in hits) != free else zero for j in range(size)] for i in range(size)]
    return [[corner, *ids], *([id_, *row] for id_, row in zip(ids, rows, strict=True))] if ids else rows


X, Y, Z = map(matrix, HITS.values())


def expected(ids="1234", hits=HITS):
    both = {"-" + name[1]: {(j, i) for i, j in pairs} for name, pairs in hits.items()} | hits
    return {
        id_: {name: tuple(ids[j] for j in range(len(ids)) if (i, j) in both[name]) for name in both}
        for i, id_ in enumerate(ids)
    }


def approaches(model):
    assert not any(after(model).values())
    return {part.id: part.approaches for part in model.components}


def csv(rows):
    width = max(map(len, rows))
    return "\n".join(
        ",".join("" if c is None else str(c) for c in [*row, *[""] * width][:width]) for row in rows
    )


def together(files, **options):
    files = [File(own if isinstance(own, bytes) else csv(own).encode(), name) for name, own in files.items()]
    return read_files(files, make_options(Caller.COMMAND_LINE, **options), Reading())


def beside(*blocks, gap=1):
    widths = [max(map(len, block)) + gap for block in blocks]
    return [
        [
            c
            for own, width in zip(blocks, widths, strict=True)
            for c in [*(own[at:] or [[]])[0], *[None] * width][:width]
        ]
        for at in range(max(map(len, blocks)))
    ]


NAMES = {
    "+x": "+X|X+|x|X axis|x-direction|plus x|xPlus|X_pos|px|MW_x|IMx|Interference-X|Interference - X|±X|"
    "干涉矩阵-X|X正方向|Kollision X (2)|pump_x|connector MW_x|12 x 12 (+x)|\uff0bX",
    "-y": "-Y|Y-|minus y|y_minus|neg-y|NegY|ny|\u2212Y|MW_-y|Interference -Y|Blocking (Y-)|-Y-axis|Y负向",
}


@pytest.mark.parametrize(("direction", "name"), [(d, name) for d in NAMES for name in NAMES[d].split("|")])
def test_a_name_gives_the_axis_and_one_matrix_is_never_precedence(direction, name):
    model = read(csv(Z), f"{name}.csv")
    assert model.components[0].approaches[direction] == ("2", "3", "4")
    assert len(approaches(model)["1"]) == 2


@pytest.mark.parametrize(
    "name",
    ["gearbox", "matrix", "Product X", "Z bracket", "12x12", "X1", "Precedence Z", "wedge clamp", "x y z"],
)
def test_a_letter_in_another_name_is_no_axis(name):
    assert after(read(csv(Z), f"{name}.csv"))["4"] == ["1", "2"]


def test_only_a_doubtful_name_gives_way_to_the_option():
    assert "If it is a precedence matrix, give --matrix row-first" in read(csv(Z), "pump_z.csv").warnings[0]
    assert after(read(csv(Z), "pump_z.csv", matrix="row-first"))["4"] == ["1", "2"]
    assert approaches(read(csv(Z), "+Z.csv", matrix="row-first")) == expected(hits={"+z": HITS["+z"]})
    assert approaches(read(csv(Z), "Z bracket.csv", matrix="marks-block")) == expected(
        hits={"+z": HITS["+z"]}
    )


@pytest.mark.parametrize("names", [("Ax", "Ay", "Az"), ("Mx", "My", "Mz"), ("x pump", "y pump", "z pump")])
def test_names_that_differ_only_in_the_axis_give_it(names):
    assert approaches(read(xlsx(dict(zip(names, (X, Y, Z), strict=True))))) == expected()


@pytest.mark.parametrize("names", [("IM+Z", "IM-Z"), ("IM Z", "IM-Z"), ("pz", "mz"), ("+Z", "-Z")])
def test_an_opposite_matrix_is_read_as_it_stands(names):
    turned = {(j, i) for i, j in HITS["+z"]}
    assert len(read(xlsx(dict(zip(names, (Z, matrix(turned)), strict=True)))).warnings) == 1
    hits = {"+z": HITS["+z"], "-z": turned | {(1, 2)}}
    model = read(xlsx(dict(zip(names, map(matrix, hits.values()), strict=True))))
    assert approaches(model) == expected(hits=hits)
    assert f'1, such as sheet "{names[1]}", cell C2 against sheet "{names[0]}", cell B3' in model.warnings[1]


def titled(how, titles, blocks):
    if how == "in the corner":
        return [[[title, *rows[0][1:]], *rows[1:]] for title, rows in zip(titles, blocks, strict=True)]
    lead = {"above": [], "over the marks": [None], "after a word": ["Direction:"]}[how]
    return [[[*lead, title], *rows] for title, rows in zip(titles, blocks, strict=True)]


@pytest.mark.parametrize(
    "titles", [("X", "Y", "Z"), ("+X", "+Y", "+Z"), ("MW_x", "Y axis", "Interference Z")]
)
@pytest.mark.parametrize("how", ["above", "over the marks", "after a word", "in the corner"])
@pytest.mark.parametrize("gap", [0, 1])
def test_several_matrices_on_one_sheet(titles, how, gap):
    styles = [(IDS, 1, 0), (IDS, "x", None), (list("1234"), 1, 0), (list("0123"), "X", None), (None, 1, 0)]
    for (ids, one, zero), free in product(styles[: 4 + (how != "in the corner")], (False, True)):
        blocks = titled(
            how, titles, [matrix(own, ids, free=free, one=one, zero=zero) for own in HITS.values()]
        )
        stacked = [row for block in blocks for row in [*block, *[[]] * gap]]
        two_rows = [*beside(*blocks[:2], gap=gap), *[[]] * gap, *blocks[2]]
        for rows in (stacked, beside(*blocks, gap=gap), two_rows):
            text = csv([["Gearbox, rev 2"], [], *rows, [], ["1 = blocked in x"]])
            assert approaches(read(text)) == expected(ids or "1234"), text


def test_a_parts_list_and_other_matrices_share_the_sheet():
    parts = [[*row, side] for row, side in zip(PARTS, ["direction", "-Z", None, "Z+", None], strict=True)]
    touching = matrix({(0, 1), (1, 0), (2, 3), (3, 2)}, "abcd")
    blocks = titled(
        "above", [*HITS, "Contact matrix"], [*(matrix(own, "abcd") for own in HITS.values()), touching]
    )
    stacked = [row for block in blocks for row in [*block, []]]
    for rows in (beside(parts, *blocks), beside(*blocks, parts), [*parts, [], *stacked], [*stacked, *parts]):
        model = read(xlsx({"Sheet1": rows}), time_unit="min")
        assert approaches(model) == expected("abcd")
        assert (field(model, "time"), field(model, "direction")) == ([2] * 4, ["-z", None, "+z", None])
        assert model.connections == (("a", "b"), ("c", "d"))
        assert model.objectives == ("changeover", "assembly_time", "assemblability")


def test_matrices_inside_tables():
    tables = {name: beside(PARTS, [list("abcd"), *matrix(own)], gap=0) for name, own in HITS.items()}
    model = read(xlsx(tables))
    assert (approaches(model), field(model, "time")) == (expected("abcd"), [2] * 4)
    assert approaches(read(csv(tables["+z"]), "+z.csv")) == expected("abcd", {"+z": HITS["+z"]})


@pytest.mark.parametrize("free", [False, True])
@pytest.mark.parametrize(("labelled", "zero"), [(True, 0), (True, None), (False, 0), (False, None)])
def test_random_matrices_are_read_exactly(free, labelled, zero):
    for rng in map(random.Random, range(25)):
        size = rng.choice([2, 3, 5, 9])
        ids = [f"Part {n}" if labelled and size != 5 else str(n + 1) for n in range(size)]
        pairs = [(i, j) for i in range(size) for j in range(size) if i != j]
        hits = {name: set(rng.sample(pairs, rng.randint(1, len(pairs)))) for name in HITS}
        files = {
            f"{name}.csv": matrix(own, ids * labelled, free=free, zero=zero, size=size)
            for name, own in hits.items()
        }
        assert approaches(together(files)) == expected(ids, hits)


def test_the_convention_is_always_said_and_can_be_given():
    free = xlsx({name: matrix(own, free=True) for name, own in HITS.items()})
    said = warning(read(free), "taken as marks-free, since the diagonal is filled")
    assert "give --matrix marks-block" in said
    assert "taken as marks-block, since the diagonal has no marks" in read(xlsx({"Z": Z})).warnings[0]
    filled = xlsx({name: matrix(own | {(i, i) for i in range(4)}) for name, own in HITS.items()})
    assert "which is unusual" in read(filled).warnings[0]
    assert approaches(read(filled, matrix="marks-block")) == expected()
    empty = {name: matrix(own | {(i, i) for i in range(4)}, free=True) for name, own in HITS.items()}
    assert approaches(read(xlsx(empty), matrix="marks-free")) == expected()
    assert (
        approaches(read(xlsx({f"Interference-free {name}": own for name, own in empty.items()})))
        == expected()
    )


@pytest.mark.parametrize("symbol", ["-", "x", "×", "\\", None])
def test_a_diagonal_that_is_struck_out_is_not_filled(symbol):
    rows = [[symbol if i == j else cell for j, cell in enumerate(row)] for i, row in enumerate(Z)]
    assert approaches(read(xlsx({"Z": rows}))) == expected(hits={"+z": HITS["+z"]})


def test_a_sheet_ends_at_its_last_mark():
    hits = {"+x": {(0, 1)}, "+z": {(0, 3)}, "-z": {(1, 0)}}
    model = read(xlsx({name: matrix(own, zero=None) for name, own in hits.items()}))
    assert approaches(model) == expected(hits=hits)
    assert 'sheet "-z", cell A2 against sheet "+z", cell B1' in model.warnings[1]


def test_a_damaged_sheet_gives_a_fault_or_no_precedence():
    scraps = [None, None, "x", "Y", "+Z", 2, -1, "Base", "Contact", "Total"]
    for rng in map(random.Random, range(150)):
        ids, zero = rng.choice([IDS, None]), rng.choice([0, None])
        blocks = titled("above", HITS, [matrix(own, ids, zero=zero) for own in HITS.values()])
        rows = rng.choice([beside(*blocks), [row for block in blocks for row in block], blocks[2]])
        for row in rng.choices(rows, k=rng.randint(1, 3)):
            at = rng.randint(0, len(row))
            row[at : at + rng.randint(0, 1)] = rng.choices(scraps, k=rng.randint(0, 1))
        with suppress(InputError):
            approaches(read(csv([[""], *rows]), "interference.csv"))


def test_workbooks_are_named_by_their_files_and_their_spare_sheets_are_not_read():
    books = {
        f"{name}.xlsx": xlsx({"Sheet1": matrix(own), "Sheet2": Y, "Sheet3": Y}) for name, own in HITS.items()
    }
    model = together(books | {"liaisons.csv": matrix({(0, 1), (1, 0)}, IDS)})
    assert (approaches(model), model.connections) == (expected(IDS), (("Base", "Motor Z"),))
    assert '"Sheet2" of "+x.xlsx"' in warning(model, "were not read")


def test_precedence_beside_them_needs_its_name():
    sheets = {"Parts": PARTS, "X": X, "Y": Y, "Z": Z}
    model = read(xlsx(sheets | {"Precedence": matrix({(0, 1)})}), matrix="column-first")
    assert (after(model)["a"], model.components[0].approaches) == (["b"], expected("abcd")["a"])
    model = read(xlsx(sheets | {"Upwards": matrix({(0, 1)})}))
    assert approaches(model) == expected("abcd")
    assert "Upwards" in warning(model, "were not read")


def test_the_contacts_along_each_axis_are_joined():
    model = read(xlsx({"Z": Z, "Contact X": matrix({(0, 1)}), "Contact Z": matrix({(1, 0), (2, 3)})}))
    assert (model.connections, model.objectives) == (
        (("1", "2"), ("3", "4")),
        ("changeover", "assemblability"),
    )


def test_a_part_that_the_matrices_lack_is_named():
    model = read(xlsx({"Parts": [*PARTS, ["e", "Grease", 1]], "Z": matrix(HITS["+z"], "dcba")}))
    assert (model.components[3].approaches["+z"], model.components[4].approaches) == (("a", "b", "c"), {})
    assert '"e"' in warning(model, "never blocked")


def test_they_join_hubasps_own_workbook_unless_it_has_approaches():
    def with_matrix(own):
        book = opened(
            write_workbook(parse_model({"components": [{"id": "a"} | own, *({"id": i} for i in "bcd")]}))
        )
        sheet = book.create_sheet("+Z")
        for row in Z:
            sheet.append(row)
        return saved(book)

    assert approaches(read(with_matrix({}))) == expected("abcd", {"+z": HITS["+z"]})
    assert "keep those or these rows" in refusal(with_matrix({"approaches": {"up": []}}))


AXIS_REMEDY = 'as in "Interference +X"'


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"a.csv": matrix(HITS["+z"], free=True)}, AXIS_REMEDY),
        ({"a.csv": X}, AXIS_REMEDY),
        ({"a.csv": matrix({(0, 1), (1, 2), (2, 0)})}, AXIS_REMEDY),
        ({"interference.csv": Z}, AXIS_REMEDY),
        ({"a.csv": [["Interference matrix"], *Z]}, AXIS_REMEDY),
        ({"collisions.xlsx": xlsx({"Sheet1": Z})}, AXIS_REMEDY),
        ({"a.xlsx": xlsx({"Parts": PARTS, "Blocking": Z})}, AXIS_REMEDY),
        ({"a.xlsx": xlsx({"Sheet1": X, "Sheet2": Y})}, AXIS_REMEDY),
        ({"+x.csv": X, "up.csv": Z}, 'file "up.csv": this seems to be an interference matrix'),
        ({"a.csv": [*X, *Y, *Z]}, 'give each a title such as "+X"'),
        ({"+x.csv": [*X, *Y]}, "has 8 rows and 4 columns"),
        ({"+x.csv": [["from", "to"], ["a", "b"], ["b", "c"]]}, "write interference as a square matrix"),
        ({"+x.csv": X, "x axis.csv": Y}, '"+x" and "x axis" both give the direction +x'),
        ({"x.csv": X, "y.csv": matrix({(0, 1)}, size=3)}, "has 3 rows for 4 components"),
        ({"x.csv": matrix(set(), "abcd"), "y.csv": matrix(set(), "abc", size=3)}, 'there is no row for "d"'),
        ({"x.csv": [*X[:3], [0, 2, 0, 0]]}, 'line 4, cell B4: "2" is not a mark'),
        ({"x.csv": [*X[:3], [0, 0, 0, 1]]}, "line 4, cell D4: the diagonal has a mark here"),
        ({"x.csv": X, "y.csv": matrix(set(), free=True)}, "--matrix marks-block if it means"),
        ({"a.csv": [["+X"], *matrix({(0, 1), (1, 0)}, zero=None), ["+Z"], *Z]}, "where this matrix begins"),
    ],
)
def test_faults(files, words):
    with pytest.raises(InputError) as caught:
        together(files)
    assert words in str(caught.value)


def test_the_option_for_marks_never_gives_precedence_in_silence():
    assert AXIS_REMEDY in refusal(csv(Z), matrix="marks-block")
    assert warning(read(csv(Z), "precedence.csv", matrix="marks-free"), "--matrix marks-free was not used")


def test_the_pump_needs_no_change_of_direction(shared):
    model = hubasp.load(shared / "public/matrices/pump-moving-wedge.xlsx")
    assert model.objectives == ("changeover",)
    [solution] = hubasp.solve(model, seed=1, threads=1, iterations=3).solutions
    assert solution.objectives["changeover"] == 0
    assert set(solution.directions[1:]) in ({"+y"}, {"-y"})


def test_the_shear_mould_has_no_order(shared):
    result = hubasp.solve(hubasp.load(shared / "public/matrices/shear-mold-moving-wedge.xlsx"), threads=1)
    assert (result.outcome, result.conflicts[0].rule) == ("infeasible", "blocking")
