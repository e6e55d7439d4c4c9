import pytest

from hubasp.model.quality import Characteristic, Process, Quality, rank_losses


def process(id_, cost, *characteristics):
    return Process(id_, cost, characteristics=tuple(Characteristic(*own) for own in characteristics))


def with_losses(*losses, key_share=0.8):
    """With a cost of 1 and a tolerance of 1, the loss is the square of the one measurement."""
    processes = tuple(process(str(index), 0, (0, 1, (loss**0.5,))) for index, loss in enumerate(losses))
    return rank_losses(Quality(processes, raw_material_cost=1, key_share=key_share))


def keys(ranking):
    return [ranked.process.id for ranked in ranking if ranked.key]


def test_the_worked_example():
    processes = (
        process("first", 20, (10, 2, (11,))),
        process("second", 30, (0.5, 0.1, (0.58, 0.44))),
        process("third", 50, (100, 10, (101,))),
    )
    ranking = rank_losses(Quality(processes, raw_material_cost=100))
    assert [ranked.process.id for ranked in ranking] == ["second", "first", "third"]
    assert [ranked.loss for ranked in ranking] == pytest.approx([75, 30, 2])
    assert [round(ranked.degree, 3) for ranked in ranking] == [0.701, 0.280, 0.019]
    assert keys(ranking) == ["second", "first"]


def test_characteristics_add_up_and_a_process_without_any_still_adds_its_cost():
    ranking = rank_losses(Quality((process("a", 8), process("b", 2, (0, 1, (1,)), (5, 2, (4, 6))))))
    assert {ranked.process.id: ranked.loss for ranked in ranking} == {"b": 12.5, "a": 0}


@pytest.mark.parametrize(
    ("losses", "key_share", "expected"),
    [
        ((7, 1, 1, 1), 0.8, ["0", "1"]),  # 0.7 + 0.1 falls just short of 0.8 in floating point
        ((8, 2), 0.8, ["0"]),
        ((79, 21), 0.8, ["0", "1"]),
        ((1, 0, 3), 1, ["2", "0"]),
        ((1, 1), 0.5, ["0"]),
        ((0, 0), 0.8, []),
    ],
)
def test_the_key_processes_are_the_fewest_that_reach_the_share(losses, key_share, expected):
    assert keys(with_losses(*losses, key_share=key_share)) == expected


def test_no_loss_gives_degrees_of_zero():
    assert [ranked.degree for ranked in with_losses(0, 0)] == [0, 0]
