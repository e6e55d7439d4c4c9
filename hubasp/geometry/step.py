"""A STEP assembly, meshed by OpenCASCADE into a GLB scene."""

import re
import subprocess
import sys
from collections import defaultdict
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from hubasp.geometry.extra import missing
from hubasp.geometry.glb import Placement, read_glb
from hubasp.geometry.parts import Assembly, Tell, tidy
from hubasp.geometry.placing import Use, place
from hubasp.geometry.step_tree import PART, read_tree
from hubasp.validation import limits
from hubasp.validation.errors import InputError, TooLargeError, listing, show

_MESHER = Path(__file__).with_name("mesher.py")
_USUAL_DEFLECTION, _FINEST, _COARSEST = 0.1, 0.005, 2.0  # mm, of a facet from the true face
_EXPORT_AGAIN = "export it again from the CAD program"
# What OpenCASCADE calls a shape that has no name.
_NO_NAME = re.compile(r"(=>)?\[?[\d:]+:\d+\]?|SOLID|COMPOUND|SHELL|COMPSOLID|Open CASCADE STEP translator.*")


def read_step(name: str, content: bytes, tolerance: float | None, tell: Tell) -> Assembly:
    """Mesh a STEP file, given as UTF-8, finely enough for `tolerance`, and place its parts."""
    if b"ISO-10303-21" not in content[:4096]:
        raise InputError(f"the file does not begin with ISO-10303-21, as a STEP file does; {_EXPORT_AGAIN}")
    if b"END-ISO-10303-21" not in content:
        raise InputError("the file is cut short, since END-ISO-10303-21 is missing; copy or export it again")
    tree = read_tree(content)
    deflection = _USUAL_DEFLECTION if tolerance is None else min(max(tolerance / 2, _FINEST), _COARSEST)
    tell("meshing", 0)
    glb, log = _mesh(tree.content, deflection)
    scene, assembly = read_glb(glb), Assembly(name, [], deflection)
    uses = _uses(scene.placements)
    place(assembly, uses, scene.corners, tell)

    is_short = len(assembly.parts) < tree.placed
    if is_short and b"DOCUMENT_FILE" in content:
        raise InputError(
            "the assembly keeps parts in other files; export it as one STEP file with all its parts"
        )
    if faults := sum(map(int, re.findall(r"ERR Step.*Fails Count : (\d+)", log))):
        if is_short or not assembly.parts or any(part.surface.open_share for part in assembly.parts):
            raise InputError(f"the file is damaged, so that parts or faces are missing; {_EXPORT_AGAIN}")
        assembly.warnings.append(
            f"The file has faults ({faults:,}), but every part was read as a closed solid."
        )
    if len(uses) < tree.placed:
        marks = (PART.match(name) for placement in scene.placements for name in placement.names)
        found = {int(mark[1]) for mark in marks if mark}
        names = listing(show(tidy(name)) for number, name in tree.names.items() if number not in found)
        assembly.warnings.append(f"Left out, for having no shape in the file: {names or 'some parts'}.")
    return assembly


def _uses(placements: list[Placement]) -> list[Use]:
    """Group the meshes by part. A part of several solids is a node with several meshes under it."""
    by_node = defaultdict(list)
    for placement in placements:
        marked = (at for at, name in enumerate(placement.names) if PART.match(name))
        depth = next(marked, len(placement.names) - 1)
        by_node[placement.nodes[: depth + 1]].append(placement)
    uses = []
    for nodes, meshes in by_node.items():
        *above, last = meshes[0].names[: len(nodes)]
        guesses = [mark[2] if (mark := PART.match(last)) else meshes[0].mesh_name, *reversed(above)]
        name = next((name.strip() for name in guesses if name and not _NO_NAME.fullmatch(name)), "part")
        within = tuple(name for name in above[1:] if name and not _NO_NAME.fullmatch(name))
        uses.append(Use(name, within, meshes))
    return uses


def _mesh(content: bytes, deflection: float) -> tuple[bytes, str]:
    """Run OpenCASCADE in another process, and return its GLB scene and its log."""
    try:
        is_installed = find_spec("cascadio") is not None
    except ImportError:
        is_installed = False
    if not is_installed:
        raise missing("cascadio", "STEP files")
    with TemporaryDirectory(prefix="hubasp-") as folder:
        source, scene = Path(folder, "product.step"), Path(folder, "product.glb")
        source.write_bytes(content)
        command = [sys.executable, "-P", str(_MESHER), str(source), str(scene), str(deflection)]
        try:
            ended = subprocess.run(
                command, stdin=subprocess.DEVNULL, capture_output=True, timeout=limits.MAX_MESHING_SECONDS
            )
        except subprocess.TimeoutExpired:
            raise TooLargeError(
                f"meshing the file is past the limit of {limits.MAX_MESHING_SECONDS} s; "
                "give a larger tolerance, or export the product as GLB"
            ) from None
        if re.search(rb"^(Import|ModuleNotFound)Error", ended.stderr, re.MULTILINE):
            raise missing("cascadio", "STEP files")
        if ended.returncode or not (glb := scene.read_bytes()):
            raise InputError(f"the file is damaged, or holds no shapes; {_EXPORT_AGAIN}")
        return glb, ended.stdout.decode("utf-8", "replace")
