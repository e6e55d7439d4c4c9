"""The shapes in a CAD file, given to a model that was converted from it and has been edited since."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from hubasp.formats.cad import named, read_parts
from hubasp.formats.options import Options
from hubasp.geometry.parts import Part, Tell, mesh_of
from hubasp.model import Model
from hubasp.model.component import Component
from hubasp.validation.errors import InputError, show

_USUAL_TOLERANCE = 0.2  # mm


def with_meshes(model: Model, path: Path, options: Options, tell: Tell) -> Model:
    """Give each component the shape of the CAD part with its id, and warn of what has no match."""
    with suppress(KeyError, ValueError):  # a product that had to be meshed coarsely then must be now
        options = replace(options, tolerance=max(float(model.metadata["tolerance_mm"]), _USUAL_TOLERANCE))
    warnings: list[str] = []
    ids = [part.id for part in model.components]
    # A spreadsheet's cell loses the spaces around an id.
    parts = {part.id.strip(): part for part in read_parts(path, options, tell, warnings).parts}
    if not (
        found := {
            component.id: held for component in model.components if (held := _parts_of(component, parts))
        }
    ):
        raise InputError(
            f"no part of {show(path.name, 200)} has the id of a component: it has {named(parts, 4)}, "
            f"and the model has {named(ids, 4)}; give the file that the model was converted from, "
            "and keep its ids"
        )
    if bare := [id_ for id_ in ids if id_ not in found]:
        warnings.append(f"The 3D view has no shape for these, as no CAD part has their id: {named(bare)}.")
    used = {part for held in found.values() for part in held}
    if unused := [id_ for id_, part in parts.items() if part not in used]:
        warnings.append(
            f"The 3D view leaves out these CAD parts, as no component has their id: {named(unused)}."
        )
    meshes = {id_: mesh_of(held) for id_, held in found.items()}
    return replace(model, meshes=meshes, warnings=(*model.warnings, *warnings))


def _parts_of(component: Component, parts: Mapping[str, Part]) -> list[Part]:
    """The part with the component's id, or else the parts that its metadata lists."""
    if part := parts.get(component.id.strip()):
        return [part]
    return list(_listed(component.metadata.get("parts", ""), parts))


def _listed(text: str, parts: Mapping[str, Part]) -> Iterator[Part]:
    """The parts whose ids are listed with commas. An id may hold commas too, so the longest wins."""
    pieces, longest = text.split(","), 1 + max(id_.count(",") for id_ in parts) if text else 0
    while pieces:
        for count in range(longest, 0, -1):
            if part := parts.get(",".join(pieces[:count]).strip()):
                yield part
                del pieces[:count]
                break
        else:
            del pieces[0]
