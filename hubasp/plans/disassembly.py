"""An order that keeps `after`, `blocking` and `contact`, found by taking the product apart.

It needs no kernels, so validation can use it. A set of components is the sum of their bits.
"""

from collections.abc import Collection, Iterator

from hubasp.model import Model


def locked_components(model: Model) -> list[str]:
    """Lists the components that can never be taken off, contact aside. If there is one, no plan exists."""
    return Disassembly(model, (), connected=False).locked()


def pieces(model: Model) -> list[list[str]]:
    """Groups the components that hang together by their connections."""
    found, seen = [], set()
    for first in model.component_by_id:
        if first not in seen:
            seen.add(first)
            found.append(piece := [first])
            for id_ in piece:
                piece += (further := sorted(model.touching[id_] - seen))
                seen.update(further)
    return found


def find_order(model: Model, on: Collection[str] = ()) -> list[str] | None:
    """Orders the components that are not `on`, near to the current plan or else to the model's order.

    Returns None if no order exists. In a `connected` model, it also does if a short search finds none.
    """
    return Disassembly(model, on, model.connected).order()


class Disassembly:
    """Takes a product apart, last component first, until only those that are already `on` are left."""

    def __init__(self, model: Model, on: Collection[str], connected: bool) -> None:
        self._model, self._connected = model, connected
        self._bit = bit = model.component_bit
        self._on, self._all = sum(map(bit.__getitem__, on)), sum(bit.values())
        planned = model.current_plan.sequence if model.current_plan else ()
        self._last_first = [id_ for id_ in reversed(dict.fromkeys([*planned, *bit])) if id_ not in on]
        self._successors = dict.fromkeys(bit, 0)
        for id_ in self._last_first:
            for earlier in model.component_by_id[id_].after:
                self._successors[earlier] |= bit[id_]
        self._neighbours = [
            sum(map(bit.__getitem__, model.touching[id_])) | (self._on if mask & self._on else 0)
            for id_, mask in (bit.items() if connected else ())
        ]  # what is on already counts as one piece
        self._cut_off: dict[str, int] = {}  # what taking a component off was last seen to leave loose
        self._work_left = 100_000 + 2 * len(bit) ** 2

    def locked(self) -> list[str]:
        """Takes off every component that can come off, and returns the others."""
        present = self._all
        while (id_ := next(self._free(present), None)) is not None:
            present -= self._bit[id_]
        return [id_ for id_, bit in self._bit.items() if bit & present]

    def order(self) -> list[str] | None:
        """Searches depth first for a way to take all off, and returns it reversed, as an assembly order."""
        if self._connected and self._piece_of(1, self._all, self._all) != self._all:
            return None
        present, choices, dead_ends = self._all, [self._free(self._all)], set()
        taken: list[str] = []
        while present != self._on:
            id_ = next((free for free in choices[-1] if present - self._bit[free] not in dead_ends), None)
            if id_ is not None:
                present -= self._bit[id_]
                taken.append(id_)
                choices.append(self._free(present))
            elif self._connected and taken and self._work_left > 0:  # else no choice can have been wrong
                dead_ends.add(present)
                present += self._bit[taken.pop()]
                choices.pop()
                self._cut_off.clear()
            else:
                return None
        return taken[::-1]

    def _free(self, present: int) -> Iterator[str]:
        """Yields the components that could have been the last of `present` to go on."""
        self._work_left -= len(self._last_first)
        for id_ in self._last_first:
            if self._bit[id_] & present and not self._successors[id_] & present:
                ways = self._model.blocker_bits[id_].values()
                blocked = ways and all(blockers & present for blockers in ways)
                if not blocked and not (self._connected and self._holds_together(id_, present)):
                    yield id_

    def _holds_together(self, id_: str, present: int) -> bool:
        """Tells whether the rest of `present` would fall into pieces without this component."""
        rest = present - self._bit[id_]
        if (loose := self._cut_off.get(id_, 0)) & rest and rest & ~loose:
            return True
        neighbours = self._neighbours[self._bit[id_].bit_length() - 1] & rest
        piece = self._piece_of(neighbours & -neighbours, rest, neighbours)
        if neighbours & ~piece:
            self._cut_off[id_] = piece
        return bool(neighbours & ~piece)

    def _piece_of(self, start: int, present: int, wanted: int) -> int:
        """Finds what in `present` hangs together with `start`, and stops once that includes `wanted`."""
        piece = edge = start
        while edge and wanted & ~piece:
            self._work_left -= 1
            one = edge.bit_length() - 1
            further = self._neighbours[one] & present & ~piece
            piece, edge = piece | further, edge - (1 << one) | further
        return piece
