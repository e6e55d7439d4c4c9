"""Moves that rewrite a window of the order and keep the precedence. Each says whether it found one."""

from hubasp.kernels.jit import inlined
from hubasp.solvers.core.problem import ORDER, Ints, Problem
from hubasp.solvers.core.search_state import BEGIN, END, SearchState, new_stamp
from hubasp.solvers.objectives.assembly_time import may_pair
from hubasp.solvers.rules.precedence import position_window


@inlined
def drag(
    problem: Problem, state: SearchState, start: int, way: int, length: int, distance: int, tow: bool
) -> bool:
    """Take the `length` components from `start` past `distance` others, forward (`way` 1) or back (-1).

    What must stay on their far side is towed along, or else ends the move. No step is broken on the way.
    """
    stamp, size = new_stamp(state), problem.size
    link_at, links = (problem.succ_at, problem.succs) if way > 0 else (problem.pred_at, problem.preds)
    read, written, carried, passed = start, start, 0, 0
    end, carried_at_end = start, 0
    while 0 <= read < size and passed < distance and carried <= length + 2 * distance:
        width = 1 if carried < length else step_width(problem, state, read, way)
        bound = carried < length
        for offset in range(width):
            bound |= state.mark[state.plan[ORDER, read + way * offset]] == stamp
        if bound and carried >= length and not tow:
            break
        for _ in range(width):
            component = state.plan[ORDER, read]
            read += way
            if bound:
                state.spare[carried] = component
                carried += 1
                _mark_linked(link_at, links, component, state.mark, stamp)
            else:
                state.trial[ORDER, written] = component
                written += way
                passed += 1
                end, carried_at_end = read, carried
    for index in range(carried_at_end):
        state.trial[ORDER, written + way * index] = state.spare[index]
    state.move[BEGIN], state.move[END] = (start, end) if way > 0 else (end + 1, start + 1)
    return passed > 0


@inlined
def join(
    problem: Problem,
    state: SearchState,
    begin: int,
    gap_begin: int,
    gap_end: int,
    end: int,
    meeting: int,
    flip: bool,
) -> bool:
    """Bring the blocks on either side of a gap together, near `meeting`, and swap them if `flip`.

    What lies in the gap goes before them or after them, as the precedence demands.
    """
    stamp = new_stamp(state)
    follows, precedes = state.mark, state.other_mark
    for position in range(begin, gap_end):
        component = state.plan[ORDER, position]
        if position < gap_begin or follows[component] == stamp:
            _mark_linked(problem.succ_at, problem.succs, component, follows, stamp)
    for position in range(end - 1, gap_begin - 1, -1):
        component = state.plan[ORDER, position]
        in_gap = position < gap_end
        if not in_gap or precedes[component] == stamp:
            if follows[component] == stamp and (in_gap or flip):
                return False
            _mark_linked(problem.pred_at, problem.preds, component, precedes, stamp)

    written, later = begin, 0
    for position in range(gap_begin, gap_end):
        component = state.plan[ORDER, position]
        if precedes[component] == stamp or (position < meeting and follows[component] != stamp):
            state.trial[ORDER, written] = component
            written += 1
        else:
            state.spare[later] = component
            later += 1
    left, right = gap_begin - begin, end - gap_end
    for offset in range(left):
        state.trial[ORDER, written + flip * right + offset] = state.plan[ORDER, begin + offset]
    for offset in range(right):
        state.trial[ORDER, written + (not flip) * left + offset] = state.plan[ORDER, gap_end + offset]
    for index in range(later):
        state.trial[ORDER, end - later + index] = state.spare[index]
    state.move[BEGIN], state.move[END] = begin, end
    return True


@inlined
def exchange(problem: Problem, state: SearchState, first: int, last: int) -> bool:
    """Swap the components at two positions."""
    early, late = state.plan[ORDER, first], state.plan[ORDER, last]
    if position_window(problem, state.position, early)[1] < last:
        return False
    if position_window(problem, state.position, late)[0] > first:
        return False
    state.trial[ORDER, first], state.trial[ORDER, last] = late, early
    state.move[BEGIN], state.move[END] = first, last + 1
    return True


@inlined
def step_width(problem: Problem, state: SearchState, position: int, way: int) -> int:
    """Count how many components from `position` on, going `way`, could share its step."""
    component = state.plan[ORDER, position]
    width, beyond = 1, position + way
    while (
        width < problem.crews[component]
        and 0 <= beyond < problem.size
        and may_pair(problem, state.plan, component, state.plan[ORDER, beyond])
    ):
        width += 1
        beyond += way
    return width


@inlined
def _mark_linked(link_at: Ints, links: Ints, component: int, marks: Ints, stamp: int) -> None:
    """Mark the predecessors or the successors of a component with `stamp`."""
    for link in range(link_at[component], link_at[component + 1]):
        marks[links[link]] = stamp
