from types import SimpleNamespace

from hubasp.solvers.core.turns import take_turns


def steps_taken(lengths, starts):
    """Each step takes one second. The subsolvers are named by letters."""
    budget, taken = SimpleNamespace(iterations=None, threads=1, seconds=0, over=lambda: False), []
    subsolvers = {name: (letter for letter in name * length) for name, length in lengths.items()}

    def record(step):
        taken.append(step)
        budget.seconds += 1
        return "known"

    take_turns(subsolvers.values(), budget, record, {subsolvers[name]: at for name, at in starts.items()})
    return "".join(taken)


def test_a_subsolver_waits_for_its_start_and_no_longer():
    taken = steps_taken({"a": 2, "b": 20}, {"a": 3})
    assert 3 <= taken.index("a") <= 5
    assert sorted(taken) == list("a" * 2 + "b" * 20)


def test_those_that_wait_start_in_turn_when_no_other_is_left():
    assert steps_taken({"a": 2, "b": 2, "c": 1}, {"a": 900, "b": 600}) == "cbbaa"
