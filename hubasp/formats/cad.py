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
    def as_utf8(content: bytes) -> bytes:
        """STEP should be ASCII, but many programs write names in the code page of their computer."""
        if content.isascii() and b"\0" not in content[:100]:
            return content
        text, guesses = decode_or_guess(content, options.encoding, options.spell("encoding"))
        warnings.extend(guesses)
        return text.encode()

    return read_assembly(path, options.tolerance, tell, as_utf8)


def read_cad(path: Path, options: Options, tell: Tell) -> tuple[DocumentBuilder, Mapping[str, Mesh]]:
    """The document, and the mesh of each component."""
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
        "components": [_component(id_, own, ids, names) for id_, own in zip(ids, found.pieces, strict=True)],
        "connections": [
            [ids[one], ids[other]]
            for one, own in enumerate(found.pieces)
            for other in own.touches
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
    """A subassembly is called after its largest part."""
    groups = [f"{_largest(own).id} subassembly" for own in pieces if len(own.parts) > 1]
    ids = iter(unique_ids(groups, taken=(part.id for own in pieces for part in own.parts)))
    return [next(ids) if len(own.parts) > 1 else own.parts[0].id for own in pieces]


def _largest(piece: Piece) -> Part:
    return max(piece.parts, key=lambda part: part.volume)


def _direction_names(found: Analysis) -> dict[int, str]:
    """After x, y and z come d1, d2 and so on: by their vectors, and not by the order of the parts."""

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
    first, *others = piece.parts
    about = (
        {"parts": ", ".join(own.id for own in piece.parts)}
        if others
        else {"assembly": " / ".join(first.within)}
    )
    return {
        "id": id_,
        "name": id_ if others else first.name,
        "volume_m3": max(float(f"{sum(part.volume for part in piece.parts) * 1e-9:.6g}"), _LEAST_VOLUME),
        "approaches": {
            names[way]: [ids[own] for own in blockers] for way, blockers in piece.approaches.items()
        },
        "metadata": {key: _cut(text) for key, text in about.items() if text},
    }


def _assumptions(assembly: Assembly, found: Analysis, options: Options) -> Iterator[str]:
    size = " × ".join(f"{length:,.0f}" if length >= 100 else f"{length:.3g}" for length in assembly.extent)
    change = f"; {options.spell('tolerance')} changes that" if options.tolerance is None else ""
    yield (
        f"The product has {len(assembly.parts):,} parts, and measures {size} mm. "
        f"The tolerance is {found.tolerance:g} mm: an overlap up to that counts as touching{change}."
    )
    yield _NOT_CONSIDERED


def _relaxations(found: Analysis, ids: Sequence[str], options: Options) -> Iterator[str]:
    """In full, however many there are."""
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
            parts = _named(piece.parts, len(piece.parts))
            yield f"{show(id_, 200)} is one component, made of {parts}.{within}"


def _troubles(assembly: Assembly, found: Analysis, options: Options) -> Iterator[str]:
    if found.overlaps and not options.allow_overlaps:
        pairs = _pairs(found.overlaps, 20)
        yield f"These pairs overlap at rest by more than {found.tolerance:g} mm, and so are locked: {pairs}."
    if opened := [part for part in assembly.parts if part.surface.open_share]:
        names = _named(opened)
        yield f"These meshes are open, so they block from both sides, and their volumes are rough: {names}."
    if found.connected is None:
        yield "No order was found in which each part touches one that is on, so the model is not `connected`."
    elif found.apart:
        names = _named(found.apart)
        yield f"The model is not `connected`, since these do not touch the rest of the product: {names}."
    elif not (found.connected or found.locked):
        yield "In every order, some part touches nothing when it goes on, so the model is not `connected`."


def _remedy(found: Analysis, options: Options) -> str | None:
    """For a locked product. The model keeps it, so that the conflict can say it."""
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


def _named(parts: Iterable[Part], most: int = 12) -> str:
    return listing((show(part.id, 200) for part in parts), most=most)


def _pairs(pairs: Sequence[Pair], most: int | None = None) -> str:
    more = f"; and {len(pairs) - most:,} more" if most and len(pairs) > most else ""
    return "; ".join(map(_named, pairs[:most])) + more


def _cut(text: str) -> str:
    return text if len(text) <= limits.MAX_TEXT_LENGTH else text[: limits.MAX_TEXT_LENGTH - 1] + "…"
