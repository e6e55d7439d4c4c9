"""The placed parts of a product, and their ids."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count

import numpy as np

from hubasp.geometry.arrays import Floats, Indices, area_vectors, dots, lengths
from hubasp.geometry.surface import Surface, joined
from hubasp.model.mesh import Mesh
from hubasp.validation import limits
from hubasp.validation.errors import InputError, TooLargeError

Tell = Callable[[str, float], None]  # what is being done, and the share of it that is done
_LONGEST_NAME = 200
_FURTHEST = 1e9  # from the origin


@dataclass(frozen=True, eq=False)
class Part:
    id: str
    name: str
    surface: Surface  # in millimetres, in its assembled position
    within: tuple[str, ...] = ()  # the assemblies that hold it, from the outermost

    @cached_property
    def box(self) -> Floats:
        """Its least and its greatest corner."""
        return np.stack([self.surface.vertices.min(axis=0), self.surface.vertices.max(axis=0)])

    @cached_property
    def size(self) -> float:
        """The length of its box's diagonal."""
        return float(lengths(self.box[1] - self.box[0]))

    @cached_property
    def areas(self) -> Floats:
        """Each triangle's outward normal, as long as its area."""
        return area_vectors(self.surface.corners)

    @cached_property
    def volume(self) -> float:
        """Its volume in mm³. The holes of an open surface are taken as closed towards their middle."""
        corners, weights = self.surface.corners, lengths(self.areas)
        middle = np.average(corners.mean(axis=1), axis=0, weights=weights)
        return abs(float(dots(corners[:, 0] - middle, self.areas).sum())) / 3


@dataclass
class Assembly:
    name: str
    parts: list[Part]
    meshing_error: float = np.inf  # the most that it can be, in millimetres, if hubasp made the meshes
    warnings: list[str] = field(default_factory=list)

    @property
    def extent(self) -> Floats:
        """The length of the whole product along x, y and z."""
        return np.asarray(np.ptp(np.vstack([part.box for part in self.parts]), axis=0))


def near_pairs(parts: Sequence[Part], gap: float) -> Indices:
    """The numbers of the parts whose boxes are within `gap` of each other, each pair once."""
    low, high = np.array([part.box for part in parts]).transpose(1, 2, 0)
    reaches = np.logical_and.reduce([low[k, :, None] <= high[k] + gap for k in range(3)])
    return np.argwhere(np.triu(reaches & reaches.T, 1))


def mesh_of(parts: Sequence[Part]) -> Mesh:
    """The parts as one mesh, for pictures."""
    surface = joined([part.surface for part in parts])
    return Mesh(surface.vertices, surface.triangles.astype(np.int32))


def tidy(name: object) -> str:
    """A name on one line, with nothing in it that cannot be shown."""
    text = name[:_LONGEST_NAME] if isinstance(name, str) else ""
    return " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())


def unique_ids(names: Sequence[str], taken: Iterable[str] = ()) -> list[str]:
    """An id for each name: the name itself if it is used once, and else with a number."""
    uses, used = Counter([*names, *taken]), {*names, *taken}
    numbers = {name: count(1) for name in uses}
    ids = []
    for name in names:
        numbered = (f"{name}-{number}" for number in numbers[name])
        ids.append(name if uses[name] == 1 else next(id_ for id_ in numbered if id_ not in used))
        used.add(ids[-1])
    return ids


def check_numbers(numbers: Floats, what: str) -> None:
    """Refuse coordinates that are no numbers or are far too large. `what` names their owner."""
    if not (np.abs(numbers) < _FURTHEST).all():
        raise InputError(f"{what} has a coordinate that is no number, or is far too large; export it again")


def check_counts(parts: int = 0, triangles: int = 0) -> None:
    """Refuse a product that has too many parts or triangles."""
    if parts > limits.MAX_COMPONENTS:
        raise TooLargeError(
            f"the product is past the limit of {limits.MAX_COMPONENTS:,} parts; "
            "export one subassembly at a time, or leave out the fasteners"
        )
    if triangles > limits.MAX_TRIANGLES:
        raise TooLargeError(
            f"the product is past the limit of {limits.MAX_TRIANGLES:,} triangles; export it more coarsely "
            "or without threads and lettering, or for a STEP file give a larger tolerance"
        )
