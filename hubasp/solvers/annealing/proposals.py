"""Drawing a move from the menu, and making it in the trial."""

from hubasp.kernels.jit import inlined
from hubasp.kernels.rng import Rng, below, one_in
from hubasp.solvers.annealing.menu import (
    DRAG_BLOCK,
    DRAG_STEP,
    EXCHANGE,
    FOLLOW,
    GATHER,
    PAIR_UP,
    RESTATION,
    SWAP_PARTNER,
    Menu,
)
from hubasp.solvers.annealing.order_moves import drag, exchange, join, step_width
from hubasp.solvers.annealing.station_moves import random_station, settle, sort_by_station
from hubasp.solvers.annealing.walk import LIFTED, MOST_LIFTED, Walk, begin_move, lift
from hubasp.solvers.core.problem import (
    BY_SEQUENCE,
    CYCLE_TIME,
    NONE,
    ORDER,
    STATION,
    STATION_MOVES,
    Ints,
    Problem,
)
from hubasp.solvers.score import may_pair

_FAILED = -2
_SHORT_CHAIN = 5
_FARTHEST_PARTNER = 400  # places; keeps the cost of a move from growing with the model


@inlined
def propose(problem: Problem, menu: Menu, walk: Walk) -> bool:
    """Change the trial into another valid plan. After False it must be discarded.

    Each kind of move changes the order, and returns the station that its mover should go to, or NONE.
    """
    rng = walk.rng
    begin_move(walk)
    move = menu.moves[below(rng, len(menu.moves))]
    mover, partner = _pick(problem, menu, walk, move)
    # Where stations follow the sequence, or had better, a component takes the station of its new neighbour.
    flowing = problem.station_order == BY_SEQUENCE or (menu.wanted[STATION_MOVES] and one_in(rng, 2))
    swapping = move in (EXCHANGE, SWAP_PARTNER)

    if move in (DRAG_STEP, DRAG_BLOCK):
        target = _drag(problem, menu, walk, move, mover, flowing)
    elif move == RESTATION:
        target = _restation(problem, walk, mover, partner, flowing)
    else:
        here, there = walk.position[mover], walk.position[partner]
        if here == there or abs(here - there) > _FARTHEST_PARTNER:
            return False
        if swapping:
            moved = exchange(problem, walk, min(here, there), max(here, there))
        else:
            moved = _bring_together(problem, menu, walk, move, here, there)
        shares_station = flowing or (move in (SWAP_PARTNER, PAIR_UP) and problem.same_station[mover])
        target = _FAILED if not moved else walk.plan[STATION, partner] if shares_station else NONE
    if target == _FAILED:
        return False

    as_pair = move == RESTATION and _go_as_pair(problem, walk, mover, partner)
    if move == PAIR_UP and target != NONE and not problem.allowed[mover, target]:
        # The mover cannot use its partner's station, so both look for another.
        target, as_pair = _one_of(rng, problem.option_at, problem.options, mover), True
        if not problem.allowed[partner, target]:
            return False

    if target != NONE and target != walk.plan[STATION, mover]:
        lift(problem, walk, mover)
        if swapping or as_pair:
            lift(problem, walk, partner)
        together = 1 if swapping else walk.move[LIFTED]
        longest = MOST_LIFTED if one_in(rng, 4) else _SHORT_CHAIN
        displace = menu.wanted[CYCLE_TIME] and move == RESTATION and not one_in(rng, 4)
        if not settle(problem, walk, target, together, longest, displace):
            return False
    if problem.station_order == BY_SEQUENCE:
        sort_by_station(problem, walk)
    return True


@inlined
def _pick(problem: Problem, menu: Menu, walk: Walk, move: int) -> tuple[int, int]:
    """The component to move, and the one that it moves toward or with; itself if there is none."""
    rng = walk.rng
    if move in (PAIR_UP, SWAP_PARTNER):
        mover = menu.members[below(rng, len(menu.members))]
        return mover, _one_of(rng, menu.member_at, menu.members, problem.group[mover])
    mover = below(rng, problem.size)
    if move == FOLLOW:
        return mover, _one_of(rng, menu.follower_at, menu.followers, mover)
    if move == GATHER:
        station = walk.plan[STATION, mover]
        return mover, walk.roster[station, below(rng, walk.head_count[station])]
    distance = 1 + _mostly_small(menu, rng, problem.size) if move == EXCHANGE else 1
    there = walk.position[mover] + (distance if one_in(rng, 2) else -distance)
    return mover, walk.plan[ORDER, there] if 0 <= there < problem.size else mover


@inlined
def _drag(problem: Problem, menu: Menu, walk: Walk, move: int, mover: int, flowing: bool) -> int:
    rng, start, length = walk.rng, walk.position[mover], 1
    way = 1 if one_in(rng, 2) else -1
    if move == DRAG_BLOCK:
        length += _mostly_small(menu, rng, problem.size // 2)
    elif not one_in(rng, 4):
        start -= way * (step_width(problem, walk, start, -way) - 1)
        length = step_width(problem, walk, start, way)
    if not drag(
        problem, walk, start, way, length, 1 + _mostly_small(menu, rng, problem.size), one_in(rng, 2)
    ):
        return _FAILED
    if not flowing or length > 1:
        return NONE
    while walk.trial[ORDER, start + way] != mover:
        start += way
    return int(walk.plan[STATION, walk.trial[ORDER, start]])


@inlined
def _restation(problem: Problem, walk: Walk, mover: int, neighbour: int, flowing: bool) -> int:
    if flowing and one_in(walk.rng, 4):
        target = walk.plan[STATION, neighbour]
    else:
        target = random_station(problem, walk, mover, 2 if one_in(walk.rng, 8) else 0)
    return _FAILED if target == NONE or target == walk.plan[STATION, mover] else int(target)


@inlined
def _go_as_pair(problem: Problem, walk: Walk, mover: int, neighbour: int) -> bool:
    paired = (
        mover != neighbour and problem.same_station[mover] and may_pair(problem, walk.plan, mover, neighbour)
    )
    return paired and one_in(walk.rng, 2)


@inlined
def _bring_together(problem: Problem, menu: Menu, walk: Walk, move: int, here: int, there: int) -> bool:
    rng, first, last = walk.rng, min(here, there), max(here, there)
    begin, gap_begin, gap_end, end = first, first + 1, last, last + 1
    flip = here > there if move == FOLLOW else one_in(rng, 2)
    left_travels = one_in(rng, 2)
    if move == PAIR_UP:  # the partner's own step stays whole
        if here < there:
            end = last + step_width(problem, walk, last, 1)
            gap_end = max(gap_begin, last + 1 - step_width(problem, walk, last, -1))
        else:
            begin = first + 1 - step_width(problem, walk, first, -1)
            gap_begin = min(gap_end, first + step_width(problem, walk, first, 1))
    elif flip and left_travels:  # the travelling block grows away from the end that is to meet the other
        gap_begin += _mostly_small(menu, rng, gap_end - gap_begin + 1)
    elif flip:
        gap_end -= _mostly_small(menu, rng, gap_end - gap_begin + 1)
    elif left_travels:
        begin -= _mostly_small(menu, rng, begin + 1)
    else:
        end += _mostly_small(menu, rng, problem.size - end + 1)
    meeting = gap_end if left_travels else gap_begin
    if move == PAIR_UP and one_in(rng, 2):
        meeting = gap_begin + below(rng, gap_end - gap_begin + 1)
    return join(problem, walk, begin, gap_begin, gap_end, end, meeting, flip)


@inlined
def _one_of(rng: Rng, list_at: Ints, items: Ints, owner: int) -> int:
    return int(items[list_at[owner] + below(rng, list_at[owner + 1] - list_at[owner])])


@inlined
def _mostly_small(menu: Menu, rng: Rng, bound: int) -> int:
    """A number under `bound`, or 0."""
    return below(rng, min(bound, menu.reaches[below(rng, len(menu.reaches))]))
