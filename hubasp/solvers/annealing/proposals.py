"""Drawing a move by its weight, and making it in the trial."""

from hubasp.kernels.jit import inlined
from hubasp.kernels.rng import Rng, below, one_in
from hubasp.solvers.annealing.ejection_chain import finish_chain, random_station, sort_by_station
from hubasp.solvers.annealing.move_weights import MoveKind, MoveWeights
from hubasp.solvers.annealing.order_moves import drag, exchange, join, step_width
from hubasp.solvers.core.problem import BY_SEQUENCE, NONE, ORDER, STATION, Ints, Problem
from hubasp.solvers.core.search_state import EJECTED, MOST_EJECTED, SearchState, begin_move, eject
from hubasp.solvers.objectives import CYCLE_TIME, STATION_MOVES
from hubasp.solvers.objectives.assembly_time import may_pair

_FAILED = -2
_SHORT_CHAIN = 5
_FARTHEST_PARTNER = 400  # places; keeps the cost of a move from growing with the model


@inlined
def propose(problem: Problem, moves: MoveWeights, state: SearchState) -> bool:
    """Change the trial into another valid plan. After False it must be discarded.

    Each kind of move changes the order, and returns the station that its mover should go to, or NONE.
    """
    rng = state.rng
    begin_move(state)
    move = moves.kinds[below(rng, len(moves.kinds))]
    mover, partner = _pick(problem, moves, state, move)
    # Where stations follow the sequence, or had better, a component takes the station of its new neighbour.
    flowing = problem.station_order == BY_SEQUENCE or (moves.wanted[STATION_MOVES] and one_in(rng, 2))
    swapping = move in (MoveKind.EXCHANGE, MoveKind.SWAP_PARTNER)

    if move in (MoveKind.DRAG_STEP, MoveKind.DRAG_BLOCK):
        target = _drag(problem, moves, state, move, mover, flowing)
    elif move == MoveKind.RESTATION:
        target = _restation(problem, state, mover, partner, flowing)
    else:
        here, there = state.position[mover], state.position[partner]
        if here == there or abs(here - there) > _FARTHEST_PARTNER:
            return False
        if swapping:
            moved = exchange(problem, state, min(here, there), max(here, there))
        else:
            moved = _bring_together(problem, moves, state, move, here, there)
        pairing = move in (MoveKind.SWAP_PARTNER, MoveKind.PAIR_UP)
        shares_station = flowing or (pairing and problem.same_station[mover])
        target = _FAILED if not moved else state.plan[STATION, partner] if shares_station else NONE
    if target == _FAILED:
        return False

    as_pair = move == MoveKind.RESTATION and _go_as_pair(problem, state, mover, partner)
    if move == MoveKind.PAIR_UP and target != NONE and not problem.allowed[mover, target]:
        # The mover cannot use its partner's station, so both look for another.
        target, as_pair = _one_of(rng, problem.option_at, problem.options, mover), True
        if not problem.allowed[partner, target]:
            return False

    if target != NONE and target != state.plan[STATION, mover]:
        eject(problem, state, mover)
        if swapping or as_pair:
            eject(problem, state, partner)
        together = 1 if swapping else state.move[EJECTED]
        longest = MOST_EJECTED if one_in(rng, 4) else _SHORT_CHAIN
        displace = moves.wanted[CYCLE_TIME] and move == MoveKind.RESTATION and not one_in(rng, 4)
        if not finish_chain(problem, state, target, together, longest, displace):
            return False
    if problem.station_order == BY_SEQUENCE:
        sort_by_station(problem, state)
    return True


@inlined
def _pick(problem: Problem, moves: MoveWeights, state: SearchState, move: int) -> tuple[int, int]:
    """Draw the component to move, and the one that it moves toward or with; itself if there is none."""
    rng = state.rng
    if move in (MoveKind.PAIR_UP, MoveKind.SWAP_PARTNER):
        mover = moves.members[below(rng, len(moves.members))]
        return mover, _one_of(rng, moves.member_at, moves.members, problem.group[mover])
    mover = below(rng, problem.size)
    if move == MoveKind.FOLLOW:
        return mover, _one_of(rng, moves.follower_at, moves.followers, mover)
    if move == MoveKind.GATHER:
        station = state.plan[STATION, mover]
        return mover, state.occupancy.members[station, below(rng, state.occupancy.held[station])]
    distance = 1 + _mostly_small(moves, rng, problem.size) if move == MoveKind.EXCHANGE else 1
    there = state.position[mover] + (distance if one_in(rng, 2) else -distance)
    return mover, state.plan[ORDER, there] if 0 <= there < problem.size else mover


@inlined
def _drag(
    problem: Problem, moves: MoveWeights, state: SearchState, move: int, mover: int, flowing: bool
) -> int:
    """Drag a step or a block a random distance. Return the mover's new station, NONE or _FAILED."""
    rng, start, length = state.rng, state.position[mover], 1
    way = 1 if one_in(rng, 2) else -1
    if move == MoveKind.DRAG_BLOCK:
        length += _mostly_small(moves, rng, problem.size // 2)
    elif not one_in(rng, 4):
        start -= way * (step_width(problem, state, start, -way) - 1)
        length = step_width(problem, state, start, way)
    distance = 1 + _mostly_small(moves, rng, problem.size)
    if not drag(problem, state, start, way, length, distance, one_in(rng, 2)):
        return _FAILED
    if not flowing or length > 1:
        return NONE
    while state.trial[ORDER, start + way] != mover:
        start += way
    return int(state.plan[STATION, state.trial[ORDER, start]])


@inlined
def _restation(problem: Problem, state: SearchState, mover: int, neighbour: int, flowing: bool) -> int:
    """Draw a new station for the mover, or give _FAILED."""
    if flowing and one_in(state.rng, 4):
        target = state.plan[STATION, neighbour]
    else:
        target = random_station(problem, state, mover, 2 if one_in(state.rng, 8) else 0)
    return _FAILED if target == NONE or target == state.plan[STATION, mover] else int(target)


@inlined
def _go_as_pair(problem: Problem, state: SearchState, mover: int, neighbour: int) -> bool:
    """Decide at random whether a neighbour that can share the mover's step changes station with it."""
    bound = mover != neighbour and problem.same_station[mover]
    return bound and may_pair(problem, state.plan, mover, neighbour) and one_in(state.rng, 2)


@inlined
def _bring_together(
    problem: Problem, moves: MoveWeights, state: SearchState, move: int, here: int, there: int
) -> bool:
    """Make the components at two positions neighbours, each perhaps with a block around it."""
    rng, first, last = state.rng, min(here, there), max(here, there)
    begin, gap_begin, gap_end, end = first, first + 1, last, last + 1
    flip = here > there if move == MoveKind.FOLLOW else one_in(rng, 2)
    left_travels = one_in(rng, 2)
    if move == MoveKind.PAIR_UP:  # the partner's own step stays whole
        if here < there:
            end = last + step_width(problem, state, last, 1)
            gap_end = max(gap_begin, last + 1 - step_width(problem, state, last, -1))
        else:
            begin = first + 1 - step_width(problem, state, first, -1)
            gap_begin = min(gap_end, first + step_width(problem, state, first, 1))
    elif flip and left_travels:  # the travelling block grows away from the end that is to meet the other
        gap_begin += _mostly_small(moves, rng, gap_end - gap_begin + 1)
    elif flip:
        gap_end -= _mostly_small(moves, rng, gap_end - gap_begin + 1)
    elif left_travels:
        begin -= _mostly_small(moves, rng, begin + 1)
    else:
        end += _mostly_small(moves, rng, problem.size - end + 1)
    meeting = gap_end if left_travels else gap_begin
    if move == MoveKind.PAIR_UP and one_in(rng, 2):
        meeting = gap_begin + below(rng, gap_end - gap_begin + 1)
    return join(problem, state, begin, gap_begin, gap_end, end, meeting, flip)


@inlined
def _one_of(rng: Rng, list_at: Ints, items: Ints, owner: int) -> int:
    """Draw an item from the packed list of `owner`."""
    return int(items[list_at[owner] + below(rng, list_at[owner + 1] - list_at[owner])])


@inlined
def _mostly_small(moves: MoveWeights, rng: Rng, bound: int) -> int:
    """Draw a number under `bound`, more often a small one."""
    return below(rng, min(bound, moves.distances[below(rng, len(moves.distances))]))
