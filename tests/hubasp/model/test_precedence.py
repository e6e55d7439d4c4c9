import random

import pytest

from hubasp.model.precedence import direct_predecessors, precedence_levels


def closure(after):
    reach = {}
    for id_ in sorted(after):
        reach[id_] = set(after[id_]).union(*(reach[earlier] for earlier in after[id_]))
    return reach


@pytest.mark.parametrize("seed", range(10))
def test_the_reduction_implies_the_same_and_has_no_pair_to_spare(seed):
    rng, ids = random.Random(seed), "abcdefghi"
    after = {
        id_: [other for other in ids if other < id_ and rng.random() < 0.4] for id_ in rng.sample(ids, 9)
    }
    direct = direct_predecessors(after)
    assert closure(direct) == closure(after)
    for id_, own in direct.items():
        for earlier in own:
            assert closure(direct | {id_: set(own) - {earlier}}) != closure(after)


def test_a_level_is_the_longest_chain_before_a_component():
    assert precedence_levels({"d": ["a", "c"], "c": ["b"], "b": [], "a": []}) == [["b", "a"], ["c"], ["d"]]
