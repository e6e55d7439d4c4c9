"""The meshes of a scene, put in their places as parts."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from hubasp.geometry.arrays import Floats
from hubasp.geometry.glb import Placement
from hubasp.geometry.parts import Assembly, Part, Tell, check_counts, check_numbers, unique_ids
from hubasp.geometry.surface import Surface, joined, make_surface
from hubasp.validation.errors import listing, show


class Use(NamedTuple):
    """One part, before its meshes are unpacked."""

    name: str
    within: tuple[str, ...]
    placements: list[Placement]


def place(assembly: Assembly, uses: Sequence[Use], corners: Mapping[int, Floats], tell: Tell) -> None:
    """Adds the parts to `assembly`. A mesh that is used many times is made into a surface once."""
    check_counts(parts=len(uses))

    @cache
    def shape_of(mesh: int) -> Surface | None:
        return make_surface(corners[mesh])

    empty = []
    for done, (id_, use) in enumerate(zip(unique_ids([use.name for use in uses]), uses, strict=True)):
        tell("reading", done / len(uses))
        surfaces = []
        for placement in use.placements:
            for numbers in (corners[placement.mesh], placement.matrix):
                check_numbers(numbers, f"the part {show(id_)}")
            if (shape := shape_of(placement.mesh)) and np.linalg.det(placement.matrix[:3, :3]):
                surfaces.append(shape.placed(placement.matrix))
        if surfaces:
            assembly.parts.append(Part(id_, use.name, joined(surfaces), use.within))
        else:
            empty.append(show(id_))
    if empty:
        assembly.warnings.append(
            f"Left out, for having only lines, points or an empty mesh: {listing(empty)}."
        )
