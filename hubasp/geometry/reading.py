"""A STEP file, a GLB scene, or a folder of STL or OBJ files, read into placed parts."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from hubasp.geometry import obj, stl
from hubasp.geometry.extra import MissingLibraryError
from hubasp.geometry.glb import Scene, read_glb
from hubasp.geometry.parts import Assembly, Part, Tell, check_counts, check_numbers, tidy, unique_ids
from hubasp.geometry.placing import Use, place
from hubasp.geometry.step import read_step
from hubasp.geometry.surface import make_surface
from hubasp.validation import limits
from hubasp.validation.errors import Fault, InputError, TooLargeError, printable, show

_READERS = {".stl": stl, ".obj": obj}


def read_assembly(
    path: Path,
    tolerance: float | None = None,
    tell: Tell = lambda doing, share: None,
    as_utf8: Callable[[bytes], bytes] = bytes,
) -> Assembly:
    """Read the CAD at `path` into two or more parts. STEP is meshed finely enough for `tolerance`."""
    tell("reading", 0)
    if path.is_dir():
        assembly = _of_files(tidy(path.resolve().name), files_in(path), tell)
    elif path.suffix.lower() in _READERS:
        assembly = _of_files(tidy(path.stem), [path], tell)
    else:
        _check_size([path])
        content, name = _content(path), tidy(path.stem)
        if not content:
            raise InputError("the file is empty; export the product again")
        if path.suffix.lower() == ".glb" or content.startswith(b"glTF"):
            assembly = _of_scene(name, read_glb(content), tell)
        else:
            assembly = read_step(name, as_utf8(content), tolerance, tell)
    if not assembly.parts:
        raise InputError("the file is empty of solids and surfaces; export the product again, with its parts")
    if len(assembly.parts) == 1:
        _split(assembly)
    return assembly


def files_in(folder: Path) -> list[Path]:
    """The STL and OBJ files in a folder, without the hidden ones that macOS leaves beside them."""
    with _opening(folder):
        files = [file for file in folder.iterdir() if file.suffix.lower() in _READERS]
        files = [file for file in files if not file.name.startswith(".") and not file.is_dir()]
    if not files:
        raise InputError(
            f"the folder {show(str(folder), 200)} has no STL or OBJ files; "
            "give a folder with one for each part, or give one file that holds the model"
        )
    return sorted(files, key=lambda file: file.name)


def _of_files(name: str, files: Sequence[Path], tell: Tell) -> Assembly:
    """Read each file as one part, and report the faults of all files together."""
    check_counts(parts=len(files))
    _check_size(files)
    contents = {file: _content(file) for file in files}
    counts = (_READERS[file.suffix.lower()].count_triangles(contents[file]) for file in files)
    check_counts(triangles=sum(counts))
    parts: dict[str, Part] = {}
    faults, triangles = [], 0
    for done, file in enumerate(files):
        tell("reading", done / len(files))
        id_ = printable(file.stem)
        try:
            if id_ in parts:
                raise InputError(f"another file gives the part {show(id_)} too; keep one of them")
            corners = _READERS[file.suffix.lower()].read_corners(contents.pop(file))
            check_numbers(corners, "it")
            if not (surface := make_surface(corners)):
                raise InputError("the mesh is empty; export the part again, or remove the file")
        except MissingLibraryError:
            raise
        except InputError as error:
            faults.append(Fault((), str(error), f"file {show(file.name, 200)}"))
            continue
        check_counts(triangles=(triangles := triangles + len(corners)))
        parts[id_] = Part(id_, tidy(id_), surface)
    if faults:
        raise InputError(faults)
    unit = "STL and OBJ files have no unit, and were taken to be in millimetres."
    return Assembly(name, list(parts.values()), warnings=[unit])


def _of_scene(name: str, scene: Scene, tell: Tell) -> Assembly:
    """Make a part of each node of the scene that has a mesh."""
    uses = []
    for placement in scene.placements:
        name_of_part = placement.names[-1] or placement.mesh_name or "part"
        uses.append(Use(name_of_part, tuple(filter(None, placement.names[1:-1])), [placement]))
    place(assembly := Assembly(name, []), uses, scene.corners, tell)
    return assembly


def _split(assembly: Assembly) -> None:
    """Make a part of each solid, since some programs export a whole product as one part."""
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


def _check_size(files: Sequence[Path]) -> None:
    """Refuse files that together are past the limit for CAD."""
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
    """The file's bytes, up to the limit for CAD."""
    with _opening(file), file.open("rb") as stream:
        return stream.read(limits.MAX_CAD_BYTES)


@contextmanager
def _opening(path: Path) -> Iterator[None]:
    """Turn the system's error on opening `path` into an `InputError`."""
    try:
        yield
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}") from error
