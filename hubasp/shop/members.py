"""A shop's members as bits, and the matching of needs to members."""

from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from operator import or_

from hubasp.shop.task import Needs
from hubasp.shop.types import Shop


class Members:
    """A set of members is an integer, whose bit `n` stands for `ids[n]`."""

    def __init__(self, shop: Shop) -> None:
        self.ids = [resource.id for resource in shop.resources if resource.is_member]
        self.bit = {id_: 1 << number for number, id_ in enumerate(self.ids)}
        self.everyone = (1 << len(self.ids)) - 1
        # By skill, and by a member's id: those who can fill such a need.
        self.able = self.bit | {skill: self.set_of(ids) for skill, ids in shop.members_with.items()}

    def set_of(self, ids: Iterable[str]) -> int:
        """The set of these members. An id that is no member's is passed over."""
        return sum({self.bit.get(id_, 0) for id_ in ids})

    def ids_of(self, members: int) -> list[str]:
        """The ids of a set of members, in the order of the shop."""
        return [self.ids[bit.bit_length() - 1] for bit in _bits(members)]

    def needs_of(self, needs: Needs) -> Needs:
        """Those of the needs that members fill."""
        return tuple(need for need in needs if need[0] in self.able)

    def able_for(self, needs: Needs) -> int:
        """The members who can fill at least one of the needs."""
        return reduce(or_, (self.able[id_] for id_, _ in needs), 0)

    def compete(self, needs: Needs) -> bool:
        """Whether some member could fill more than one of the needs. If not, each can be counted alone."""
        return sum(self.able[id_].bit_count() for id_, _ in needs) > self.able_for(needs).bit_count()

    def can_fill(self, needs: Needs, among: int) -> bool:
        """Whether the members in `among` can fill all the needs at once."""
        return not self.short(needs, among)

    def short(self, needs: Needs, among: int) -> Needs:
        """Needs that together ask for more members than `among` has for them; none if all can be filled.

        The need that the fewest of the shop's members can fill comes first.
        """
        able = [self.able[id_] & among for id_, _ in needs]
        rows = sorted(zip(map(int.bit_count, able), needs, strict=True))
        asked, is_ample = 0, True
        for there, need in rows:
            if there < need[1]:
                return (need,)
            asked += need[1]
            is_ample &= there >= asked
        if is_ample:
            return ()
        short = match(able, [count for _, count in needs], [0] * len(needs))
        return tuple(sorted((needs[n] for n in short), key=lambda need: self.able[need[0]].bit_count()))


def match(able: Sequence[int], counts: Sequence[int], chosen: list[int]) -> list[int]:
    """Add members to `chosen` until need `n` has `counts[n]` of `able[n]`, as far as that is possible.

    A chosen member may be moved to another need, but stays chosen. The result is empty if every need is
    filled. Otherwise it has the numbers of some needs that together ask for more members than they have.
    """
    short: list[int] = []
    for need, count in enumerate(counts):
        while chosen[need].bit_count() < count:
            if stuck := _add_one(need, able, chosen):
                short = short or stuck
                break
    return short


def _add_one(need: int, able: Sequence[int], chosen: list[int]) -> list[int]:
    """Give a need one more member, along an augmenting path. If there is none, return the needs reached."""
    taken, reached, gives_to = sum(chosen), [need], {need: need}
    for giver in reached:
        if free := able[giver] & ~taken:
            chosen[giver] |= free & -free
            while giver != need:
                taker = gives_to[giver]
                member = next(_bits(chosen[giver] & able[taker]))
                chosen[giver] ^= member
                chosen[taker] |= member
                giver = taker
            return []
        for other, members in enumerate(chosen):
            if members & able[giver] and other not in gives_to:
                gives_to[other] = giver
                reached.append(other)
    return reached


def _bits(members: int) -> Iterator[int]:
    """Each member of a set, as a set of one."""
    while members:
        yield (lowest := members & -members)
        members ^= lowest
