"""A product in CAD as a model. Every assumption that the geometry makes is told here."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from hubasp.formats.document_builder import DocumentBuilder, numbered_stations
from hubasp.formats.options import Options
from hubasp.formats.text import decode_or_guess
from hubasp.geometry import Assembly, Part, read_assembly
from hubasp.geometry.analysis import Analysis, Pair, Piece, analyse
from hubasp.geometry.parts import Tell, mesh_of, unique_ids
from hubasp.model.mesh import Mesh
from hubasp.model.types import AXES, IF_LOCKED
from hubasp.validation import limits
from hubasp.validation.errors import listing, show

_LEAST_VOLUME = 1e-12  # m³: a sheet of no thickness has none, and a model needs one of every component
_NOT_CONSIDERED = "Parts move in straight lines. Gravity, tool access and curved paths are not considered."
_REMEDIES = {
    "allow_overlaps": "to take overlaps at rest for threads or press fits",
    "subassemblies": "to make one component of each group that can only go on together",
}


def read_parts(path: Path, options: Options, tell: Tell, warnings: list[str]) -> Assembly:
    """Read the placed parts at `path`. A guess of the encoding is added to `warnings`."""

    def as_utf8(content: bytes) -> bytes:
        """Recode a STEP file, since many programs write names in the code page of their computer."""
        if content.isascii() and b"\0" not in content[:100]:
            return content
        text, guesses = decode_or_guess(content, options.encoding, options.spell("encoding"))
        warnings.extend(guesses)
        return text.encode()

    return read_assembly(path, options.tolerance, tell, as_utf8)


def read_cad(path: Path, options: Options, tell: Tell) -> tuple[DocumentBuilder, Mapping[str, Mesh]]:
    """Analyse the CAD at `path`, and return the model's document and each component's mesh."""
    builder = DocumentBuilder()
    assembly = read_parts(path, options, tell, builder.warnings)
    found = analyse(assembly, options.tolerance, options.allow_overlaps, options.subassemblies, tell)
    ids, names = _ids(found.pieces), _direction_names(found)
    notes = [*_assumptions(assembly, found, options), *assembly.warnings, *_relaxations(found, ids, options)]
    remedy = _remedy(found, options)
    builder.warnings += [*notes, *_troubles(assembly, found, options), *filter(None, [remedy])]
    builder.document = {
        "name": assembly.name,
        "notes": _cut("\n".join(notes)),
        "metadata": {"tolerance_mm": f"{found.tolerance:g}"} | ({IF_LOCKED: remedy} if remedy else {}),
        "objectives": ["changeover", "assemblability"],
        "stations": numbered_stations(options.stations or 1),
        "components": [
            _component(id_, piece, ids, names) for id_, piece in zip(ids, found.pieces, strict=True)
        ],
        "connections": [
            [ids[one], ids[other]]
            for one, piece in enumerate(found.pieces)
            for other in piece.touches
            if one < other
        ],
        "connected": bool(found.connected),
        "directions": {
            name: [round(float(x) * (-1) ** way, 9) + 0.0 for x in found.axes[way // 2]]
            for way, name in names.items()
            if name not in AXES
        },
    }
    return builder, {id_: mesh_of(piece.parts) for id_, piece in zip(ids, found.pieces, strict=True)}


def _ids(pieces: Sequence[Piece]) -> list[str]:
    """The id of each component. A subassembly is called after its largest part."""
    groups = [f"{_largest(piece).id} subassembly" for piece in pieces if len(piece.parts) > 1]
    ids = iter(unique_ids(groups, taken=(part.id for piece in pieces for part in piece.parts)))
    return [next(ids) if len(piece.parts) > 1 else piece.parts[0].id for piece in pieces]


def _largest(piece: Piece) -> Part:
    """The part with the greatest volume."""
    return max(piece.parts, key=lambda part: part.volume)


def _direction_names(found: Analysis) -> dict[int, str]:
    """A name for each direction in use. After x, y and z come d1, d2 and so on, by their vectors."""

    def place(axis: int) -> list[float]:
        return [-round(float(x), 4) for x in found.axes[axis]]

    used = {way for piece in found.pieces for way in piece.approaches}
    further = sorted({way // 2 for way in used if way >= len(AXES)}, key=place)
    axes = dict(enumerate("xyz")) | {axis: f"d{number}" for number, axis in enumerate(further, 1)}
    return {
        way: "+-"[way % 2] + name
        for axis, name in axes.items()
        for way in (2 * axis, 2 * axis + 1)
        if way in used
    }


def _component(id_: str, piece: Piece, ids: Sequence[str], names: Mapping[int, str]) -> dict[str, Any]:
    """A piece as a component of the document."""
    first, *others = piece.parts
    ids_within = ", ".join(part.id for part in piece.parts)
    about = {"parts": ids_within} if others else {"assembly": " / ".join(first.within)}
    return {
        "id": id_,
        "name": id_ if others else first.name,
        "volume_m3": max(float(f"{sum(part.volume for part in piece.parts) * 1e-9:.6g}"), _LEAST_VOLUME),
        "approaches": {
            names[way]: [ids[blocker] for blocker in blockers] for way, blockers in piece.approaches.items()
        },
        "metadata": {key: _cut(text) for key, text in about.items() if text},
    }


def _assumptions(assembly: Assembly, found: Analysis, options: Options) -> Iterator[str]:
    """Sentences on the product's size, the tolerance, and what is not considered."""
    size = " × ".join(f"{length:,.0f}" if length >= 100 else f"{length:.3g}" for length in assembly.extent)
    change = f"; {options.spell('tolerance')} changes that" if options.tolerance is None else ""
    yield (
        f"The product has {len(assembly.parts):,} parts, and measures {size} mm. "
        f"The tolerance is {found.tolerance:g} mm: an overlap up to that counts as touching{change}."
    )
    yield _NOT_CONSIDERED


def _relaxations(found: Analysis, ids: Sequence[str], options: Options) -> Iterator[str]:
    """Sentences that name every overlap that was allowed and every subassembly that was made."""
    if options.allow_overlaps and found.overlaps:
        pairs = _pairs(found.overlaps)
        yield f"These pairs overlap at rest, and were taken for threads or press fits: {pairs}."
    if found.released:
        pairs = _pairs(found.released)
        yield f"Of those, these had to pass through each other, so check their order: {pairs}."
    for id_, piece in zip(ids, found.pieces, strict=True):
        if len(piece.parts) > 1:
            within = (
                " They lock each other too, and cannot go together one at a time." * piece.is_locked_within
            )
            parts = named((part.id for part in piece.parts), len(piece.parts))
            yield f"{show(id_, 200)} is one component, made of {parts}.{within}"


def _troubles(assembly: Assembly, found: Analysis, options: Options) -> Iterator[str]:
    """Sentences on overlaps, open meshes, and why the model is not `connected`."""
    if found.overlaps and not options.allow_overlaps:
        pairs = _pairs(found.overlaps, 20)
        yield f"These pairs overlap at rest by more than {found.tolerance:g} mm, and so are locked: {pairs}."
    if opened := [part.id for part in assembly.parts if part.surface.open_share]:
        names = named(opened)
        yield f"These meshes are open, so they block from both sides, and their volumes are rough: {names}."
    if found.connected is None:
        yield "No order was found in which each part touches one that is on, so the model is not `connected`."
    elif found.apart:
        names = named(part.id for part in found.apart)
        yield f"The model is not `connected`, since these do not touch the rest of the product: {names}."
    elif not (found.connected or found.locked):
        yield "In every order, some part touches nothing when it goes on, so the model is not `connected`."


def _remedy(found: Analysis, options: Options) -> str | None:
    """What would unlock a locked product. The model keeps it, so that the conflict can say it."""
    if not found.locked:
        return None
    sentences = []
    if found.remedy:
        steps = " and ".join(f"{options.spell(name)} {_REMEDIES[name]}" for name in found.remedy)
        sentences.append(f"There is an order if the CAD is read with {steps}.")
    else:
        sentences.append(
            f"Neither {options.spell('allow_overlaps')} nor {options.spell('subassemblies')} would help. "
            f"A larger {options.spell('tolerance')} may; or leave out a part that has to bend or turn."
        )
    if found.meshing_error > found.tolerance:
        enough = options.spell("tolerance", float(f"{2 * found.meshing_error:.2g}"))
        sentences.append(f"The meshes are coarse, so try {enough}, or export them more finely.")
    return " ".join(sentences)


def named(ids: Iterable[str], most: int = 12) -> str:
    """The first of the ids, for a sentence."""
    return listing((show(id_, 200) for id_ in ids), most=most)


def _pairs(pairs: Sequence[Pair], most: int | None = None) -> str:
    """The ids of the first `most` pairs, for a sentence."""
    more = f"; and {len(pairs) - most:,} more" if most and len(pairs) > most else ""
    return "; ".join(named([one.id, other.id]) for one, other in pairs[:most]) + more


def _cut(text: str) -> str:
    """The text, shortened to what a model's field may hold."""
    return text if len(text) <= limits.MAX_TEXT_LENGTH else text[: limits.MAX_TEXT_LENGTH - 1] + "…"
