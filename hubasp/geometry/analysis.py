"""All that geometry says about a product: its components, their contacts, and their ways in."""

from dataclasses import dataclass

from hubasp.geometry.arrays import Floats
from hubasp.geometry.bits import bits_of, members, reached, union
from hubasp.geometry.contact_order import has_connected_order
from hubasp.geometry.disassembly import Disassembler
from hubasp.geometry.fits import Fits
from hubasp.geometry.interference import Interference
from hubasp.geometry.parts import Assembly, Part, Tell
from hubasp.geometry.tolerance import default_tolerance, meshing_error, rounding

Pair = tuple[Part, Part]


@dataclass(frozen=True)
class Piece:
    """A component. Other pieces are given by their numbers."""

    parts: list[Part]  # several for a subassembly
    approaches: dict[int, list[int]]  # by direction; 2k is along axis k, and 2k + 1 against it
    touches: list[int]
    is_locked_within: bool


@dataclass(frozen=True)
class Analysis:
    tolerance: float
    meshing_error: float
    pieces: list[Piece]
    axes: Floats  # x, y and z come first
    connected: bool | None  # None if the search for such an order gave up
    apart: list[Part]  # that no chain of contacts joins to the largest part
    overlaps: list[Pair]
    released: list[Pair]  # overlaps that were let pass through each other
    locked: list[Part]
    remedy: tuple[str, ...]  # the further options that would unlock them
    pairs_searched: int  # the work: pairs of parts whose trees were compared, over all directions


def analyse(
    assembly: Assembly, tolerance: float | None, allow_overlaps: bool, subassemblies: bool, tell: Tell
) -> Analysis:
    """Find the product's components, which of them touch, and what blocks each one's ways in."""
    parts, error = assembly.parts, meshing_error(assembly)
    tolerance = default_tolerance(assembly, error) if tolerance is None else tolerance
    interference = Interference(parts, max(tolerance, rounding(assembly)), tell)
    has_overlaps = bool(len(interference.overlaps))
    fits: list[Fits] = []

    def take_apart(allow_overlaps: bool, subassemblies: bool) -> Disassembler:
        """Take the product apart with these options."""
        if allow_overlaps and not fits:
            fits.append(Fits(interference, parts))
        disassembly = Disassembler(interference, (fits[0] if allow_overlaps else interference).blockers, tell)
        disassembly.run(release_overlaps=allow_overlaps, make_groups=subassemblies)
        return disassembly

    def remedy() -> tuple[str, ...]:
        """The further options with which a locked product comes apart. Overlaps are tried first."""
        may_allow = has_overlaps and not allow_overlaps
        if may_allow and not take_apart(True, subassemblies).locked:
            return ("allow_overlaps",)
        if not subassemblies and not take_apart(has_overlaps, True).locked:
            return ("allow_overlaps",) * may_allow + ("subassemblies",)
        return ()

    outcome = take_apart(allow_overlaps and has_overlaps, subassemblies)
    pieces = _pieces(outcome, interference, parts)
    ways = [[bits_of(blockers) for blockers in piece.approaches.values()] for piece in pieces]
    everything, largest = (1 << len(parts)) - 1, 1 << parts.index(max(parts, key=lambda part: part.volume))
    return Analysis(
        tolerance=tolerance,
        meshing_error=error,
        pieces=pieces,
        axes=interference.axes.vectors,
        connected=not outcome.locked
        and has_connected_order(ways, [bits_of(piece.touches) for piece in pieces]),
        apart=[
            parts[part] for part in members(everything ^ reached(interference.touching, largest, everything))
        ],
        overlaps=[(parts[one], parts[other]) for one, other in interference.overlaps.tolist()],
        released=[(parts[one], parts[other]) for one, other in outcome.released],
        locked=[parts[part] for part in members(outcome.locked)],
        remedy=remedy() if outcome.locked else (),
        pairs_searched=interference.sweep.pairs_searched,
    )


def _pieces(outcome: Disassembler, interference: Interference, parts: list[Part]) -> list[Piece]:
    """The components, from the units in which the product came apart."""
    units = [unit for _, unit in sorted(outcome.units.items())]
    piece_of = {part: number for number, unit in enumerate(units) for part in members(unit.parts)}

    def pieces_in(*sets: int) -> list[int]:
        """The numbers of the components that hold any of these parts."""
        return sorted({piece_of[part] for part in members(union(sets))})

    return [
        Piece(
            [parts[part] for part in members(unit.parts)],
            {direction: pieces_in(blockers) for direction, blockers in sorted(unit.approaches.items())},
            pieces_in(*(interference.touching[part] & ~unit.parts for part in members(unit.parts))),
            unit.is_locked_within,
        )
        for unit in units
    ]
