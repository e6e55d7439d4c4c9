"""Copying and sorting the lists of tasks, in kernels."""

from hubasp.kernels.jit import inlined, not_inlined
from hubasp.shop.engine.memory import NEVER, Ints, at, copy_range
from hubasp.shop.engine.problem import RADIX_BITS, Network, ShopProblem, State, TaskList


@not_inlined
def copy_solution(source: TaskList, target: TaskList) -> None:
    copy_range(source.sequence, target.sequence, 0, len(source.sequence))
    copy_range(source.earliest_start, target.earliest_start, 0, len(source.earliest_start))
    copy_range(source.bays, target.bays, 0, len(source.bays))
    copy_wishes(source.wishes, target.wishes)
    copy_range(source.values, target.values, 0, len(source.values))


@inlined
def copy_wishes(source: Ints, target: Ints) -> None:
    """Copy a set of members for each task."""
    for word in range(source.shape[1]):
        for task in range(len(source)):
            target[task, word] = source[task, word]


@not_inlined
def keep_precedence(network: Network, keys: Ints, sequence: Ints, first: int) -> None:
    """Raise each key to those of the task's predecessors, so that sorting from `first` on breaks no link."""
    for task in sequence[:first]:
        keys[task] = 0
    for task in sequence[first:]:
        for earlier in network.preds[network.pred_at[task] : network.pred_at[task + 1]]:
            keys[task] = max(keys[task], keys[earlier])


@not_inlined
def reserve_fixed_starts(problem: ShopProblem, keys: Ints, sequence: Ints, first: int) -> None:
    """Key each fixed task to come right after its last predecessor, so that it takes its room first."""
    network = problem.forward
    for task in problem.fixed:
        for earlier in network.preds[network.pred_at[task] : network.pred_at[task + 1]]:
            if network.tasks[earlier].order == network.tasks[task].order:  # else it would claim a bay early
                keys[task] = 0
    keep_precedence(network, keys, sequence, first)


@not_inlined
def sort_by_keys(state: State, sequence: Ints, first: int) -> None:
    """Sort the tasks from position `first` on by their keys, and keep the order of equals. A radix sort."""
    keys, spare, counts, size = state.keys, state.spare, state.digits, len(sequence)
    least, most = NEVER, -NEVER
    for position in range(at(first), at(size)):
        key = keys[at(sequence[position])]
        least, most = min(least, key), max(most, key)
    shift, mask = 0, 2**RADIX_BITS - 1
    while (most - least) >> shift > 0:
        digits = min((most - least) >> shift, mask) + 1
        for digit in range(at(digits + 1)):
            counts[digit] = 0
        for position in range(at(first), at(size)):
            task = spare[position] = sequence[position]
            counts[at((((keys[at(task)] - least) >> shift) & mask) + 1)] += 1
        total = first
        for digit in range(at(digits)):
            total += counts[digit]
            counts[digit] = total
        for position in range(at(first), at(size)):
            task = spare[position]
            digit = at(((keys[at(task)] - least) >> shift) & mask)
            sequence[at(counts[digit])] = task
            counts[digit] += 1
        shift += RADIX_BITS
