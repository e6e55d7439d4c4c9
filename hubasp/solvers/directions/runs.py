"""A run takes off all that can come off with one setup: one direction, and one setup class."""

from typing import NamedTuple

import numpy as np

from hubasp.kernels.casts import as_int64
from hubasp.kernels.jit import no_alloc_kernel
from hubasp.solvers.core.geometry import Bits, flip, has, meets
from hubasp.solvers.core.peeling import Peeler, leaves_contact
from hubasp.solvers.core.problem import Flags, Floats, Ints, PlanArray, Problem, Wholes, owners

PARENT, SETUP, TAKEN, KEY = range(4)


class Setups(NamedTuple):
    setup_class: Ints
    direction: Ints
    approach_at: Ints
    approaches: Ints  # of each setup
    owners: Ints  # the component of each of `approaches`
    anchored: Flags
    keys: Wholes  # a random number for each component


class Guide(NamedTuple):
    """A valid order. A component may come off only if it is at most one level below the last that is on."""

    order: PlanArray
    level: Floats  # by component
    merit: Floats  # of taking each off


class Children(NamedTuple):
    """A row for each run that takes off any component."""

    on: Bits  # what is left
    about: Wholes  # by PARENT, SETUP, the count TAKEN, and the sum of their KEYs
    gain: Floats  # the sum of their merits
    taken: Ints  # the components of the last run tried, in turn


def make_setups(problem: Problem, rng: np.random.Generator) -> Setups:
    """Group the approaches by their setup class and direction."""
    geometry = problem.geometry
    owner = owners(geometry.approach_at)
    pairs = np.column_stack([problem.setup_class[owner], geometry.direction])
    kinds, setup, counts = np.unique(pairs, axis=0, return_inverse=True, return_counts=True)
    approaches = setup.ravel().argsort(kind="stable").astype(np.int32)
    starts = np.concatenate([[0], counts.cumsum()]).astype(np.int32)
    keys = rng.integers(-(2**50), 2**50, problem.size)
    classes, directions = kinds.T.copy()
    return Setups(classes, directions, starts, approaches, owner[approaches], geometry.anchored, keys)


def make_children(rows: int, size: int) -> Children:
    """Make room for `rows` results of `branch`."""
    on = np.empty((rows, -(-size // 64)), np.int64)
    return Children(on, np.empty((rows, KEY + 1), np.int64), np.empty(rows), np.empty(size, np.int32))


@no_alloc_kernel
def branch(
    setups: Setups, peeler: Peeler, guide: Guide, parents: Bits, first: int, end: int, children: Children
) -> int:
    """Try the setups from `first` up to `end` on each parent, and return the number of children."""
    count = 0
    for parent in range(len(parents)):
        top = len(guide.order) - 1
        while not has(parents[parent], as_int64(guide.order[top])):
            top -= 1
        for setup in range(first, end):
            on, last = children.on[count], top
            for word in range(len(on)):
                on[word] = parents[parent, word]
            taken, before, key, gain = 0, -1, 0, 0.0
            while taken > before:
                before = taken
                for link in range(setups.approach_at[setup], setups.approach_at[setup + 1]):
                    component = as_int64(setups.owners[link])
                    if not has(on, component) or guide.level[component] + 1 < guide.level[guide.order[last]]:
                        continue
                    if meets(peeler.blockers, setups.approaches[link], on):
                        continue
                    if leaves_contact(peeler, setups.anchored, on, component):
                        flip(on, component)
                        children.taken[taken] = component
                        taken += 1
                        key += setups.keys[component]
                        gain += guide.merit[component]
                        while last > 0 and not has(on, as_int64(guide.order[last])):
                            last -= 1
            about = children.about[count]
            about[PARENT], about[SETUP], about[TAKEN], about[KEY] = parent, setup, taken, key
            children.gain[count] = gain
            count += taken > 0
    return count
