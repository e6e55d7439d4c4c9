"""A STEP file, a GLB scene, or a folder of STL or OBJ files, read into placed parts."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from hubasp.geometry import mesh_files
from hubasp.geometry.arrays import Floats
from hubasp.geometry.glb import Placement, Scene, read_glb
from hubasp.geometry.parts import Assembly, Part, Tell, check_counts, tidy, unique_ids
from hubasp.geometry.step import read_step
from hubasp.geometry.surface import Surface, make_surface
from hubasp.validation import limits
from hubasp.validation.errors import Fault, InputError, TooLargeError, listing, printable, show

_USUAL_DEFLECTION, _FINEST, _COARSEST = 0.1, 0.005, 2.0  # mm
_FURTHEST = 1e9  # mm from the origin
# What OpenCASCADE calls a shape that has no name.
_NO_NAME = re.compile(r"(=>)?\[?[\d:]+:\d+\]?|SOLID|COMPOUND|SHELL|COMPSOLID|Open CASCADE STEP translator.*|")


def read_assembly(
    path: Path,
    tolerance: float | None = None,
    tell: Tell = lambda doing, share: None,
    as_utf8: Callable[[bytes], bytes] = bytes,
) -> Assembly:
    """At least two parts. A STEP file is meshed finely enough for `tolerance`."""
    tell("reading", 0)
    if path.is_dir():
        assembly = _of_files(tidy(path.resolve().name), files_in(path), tell)
    elif path.suffix.lower() in mesh_files.SUFFIXES:
        assembly = _of_files(tidy(path.stem), [path], tell)
    else:
        _check_size([path])
        content, assembly = _content(path), Assembly(tidy(path.stem), [])
        if path.suffix.lower() == ".glb" or content.startswith(b"glTF"):
            _place(assembly, read_glb(content), lambda own: (own.node_name, own.mesh_name), tell)
        else:
            deflection = (
                _USUAL_DEFLECTION if tolerance is None else min(max(tolerance / 2, _FINEST), _COARSEST)
            )
            tell("meshing", 0)
            scene = read_step(path, as_utf8(content), deflection, assembly.warnings)
            assembly.meshing_error = deflection
            _place(assembly, scene, _step_names, tell)
    if len(assembly.parts) == 1:
        _split(assembly)
    return assembly


def files_in(folder: Path) -> list[Path]:
    """Hidden files are passed over: macOS leaves one beside each file that it copies."""
    with _opening(folder):
        files = [own for own in folder.iterdir() if own.suffix.lower() in mesh_files.SUFFIXES]
        files = [own for own in files if not own.name.startswith(".") and not own.is_dir()]
    if not files:
        raise InputError(
            f"the folder {show(str(folder), 200)} has no STL or OBJ files; "
            "give a folder with one for each part, or give one file that holds the model"
        )
    return sorted(files, key=lambda file: file.name)


def _of_files(name: str, files: Sequence[Path], tell: Tell) -> Assembly:
    check_counts(parts=len(files))
    _check_size(files)
    contents = {file: _content(file) for file in files}
    check_counts(triangles=sum(mesh_files.count_triangles(*own) for own in contents.items()))
    mesh_files.require_library()
    parts: dict[str, Part] = {}
    faults, triangles = [], 0
    for done, file in enumerate(files):
        tell("reading", done / len(files))
        id_ = printable(file.stem)
        try:
            if id_ in parts:
                raise InputError(f"another file gives the part {show(id_)} too; keep one of them")
            corners = mesh_files.read_mesh_file(file, contents.pop(file))
            if not (surface := _surface(corners, "it")):
                raise InputError("the mesh is empty; export the part again, or remove the file")
        except InputError as error:
            faults.append(Fault((), str(error), f"file {show(file.name, 200)}"))
            continue
        check_counts(triangles=(triangles := triangles + len(corners)))
        parts[id_] = Part(id_, tidy(id_), surface)
    if faults:
        raise InputError(faults)
    unit = "STL and OBJ files have no unit, and were taken to be in millimetres."
    return Assembly(name, list(parts.values()), warnings=[unit])


def _step_names(placement: Placement) -> Sequence[str]:
    """The mesh has the product's name. The node has that of one use of it, which is seldom for people."""
    names = placement.mesh_name, placement.node_name, *reversed(placement.within)
    return [name for name in names if not _NO_NAME.fullmatch(name)]


def _place(
    assembly: Assembly, scene: Scene, names_of: Callable[[Placement], Sequence[str]], tell: Tell
) -> None:
    names = [next(filter(None, names_of(own)), "part") for own in scene.placements]
    shapes: dict[int, Surface | None] = {}
    empty = []
    for done, (id_, name, own) in enumerate(zip(unique_ids(names), names, scene.placements, strict=True)):
        tell("reading", done / len(names))
        if own.mesh not in shapes:
            shapes[own.mesh] = _surface(scene.corners.pop(own.mesh), f"the part {show(id_)}")
        _check_numbers(own.matrix, f"the placement of {show(id_)}")
        if (shape := shapes[own.mesh]) and np.linalg.det(own.matrix[:3, :3]):
            within = tuple(name for name in own.within[1:] if not _NO_NAME.fullmatch(name))
            assembly.parts.append(Part(id_, name, shape.placed(own.matrix), within))
        else:
            empty.append(show(id_))
    if not assembly.parts:
        raise InputError("the file is empty of solids and surfaces; export the product again, with its parts")
    if empty:
        assembly.warnings.append(
            f"Left out, for having only lines, points or an empty mesh: {listing(empty)}."
        )


def _split(assembly: Assembly) -> None:
    """Some programs export a whole product as one part."""
    (part,) = assembly.parts
    count = len(np.unique(part.surface.solids))
    check_counts(parts=count)
    if count == 1 or len(solids := part.surface.split()) < 2:
        raise InputError(
            f"{show(part.name)} is a single solid, so there is nothing to assemble; give the whole product, "
            "as a STEP assembly, a GLB scene, or a folder with one STL or OBJ file for each part"
        )
    ids = unique_ids([part.name] * len(solids))
    assembly.parts = [Part(id_, part.name, solid) for id_, solid in zip(ids, solids, strict=True)]
    assembly.warnings.append(f"The product is one part of {len(ids):,} solids. Each was taken for a part.")


def _surface(corners: Floats, what: str) -> Surface | None:
    _check_numbers(corners, what)
    return make_surface(corners)


def _check_numbers(numbers: Floats, what: str) -> None:
    if not (np.abs(numbers) < _FURTHEST).all():
        raise InputError(f"{what} has a coordinate that is no number, or is far too large; export it again")


def _check_size(files: Sequence[Path]) -> None:
    total = 0
    for file in files:
        with _opening(file):
            total += file.stat().st_size
    if total > limits.MAX_CAD_BYTES:
        raise TooLargeError(
            f"the product has {total / 2**20:,.0f} MiB, past the limit of {limits.MAX_CAD_BYTES >> 20} MiB "
            "for CAD; export one subassembly at a time, or export it without threads and lettering"
        )


def _content(file: Path) -> bytes:
    with _opening(file), file.open("rb") as stream:
        return stream.read(limits.MAX_CAD_BYTES)


@contextmanager
def _opening(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}") from error
