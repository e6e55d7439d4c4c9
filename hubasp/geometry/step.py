"""A STEP assembly, meshed by OpenCASCADE into a GLB scene."""

import re
import subprocess
import sys
from collections import Counter, defaultdict
from graphlib import CycleError, TopologicalSorter
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from hubasp.geometry.extra import missing
from hubasp.geometry.glb import Scene, read_glb
from hubasp.geometry.parts import check_counts
from hubasp.validation import limits
from hubasp.validation.errors import InputError, TooLargeError

_MESHER = Path(__file__).with_name("mesher.py")
_TEXT = rb"\s*(?:'[^']*(?:''[^']*)*'|\$)\s*,"
_USE = re.compile(rb"NEXT_ASSEMBLY_USAGE_OCCURRENCE\s*\(" + _TEXT * 3 + rb"\s*#(\d+)\s*,\s*#(\d+)")
_EXPORT_AGAIN = "export it again from the CAD program"


def read_step(path: Path, content: bytes, deflection: float, warnings: list[str]) -> Scene:
    """`content` is the file as UTF-8. No triangle is further than `deflection` mm from the true face."""
    if b"ISO-10303-21" not in content[:4096]:
        raise InputError(f"the file does not begin with ISO-10303-21, as a STEP file does; {_EXPORT_AGAIN}")
    if b"END-ISO-10303-21" not in content:
        raise InputError("the file is cut short, since END-ISO-10303-21 is missing; copy or export it again")
    listed = _count_parts(content)
    check_counts(parts=listed)
    if not _has_mesher():
        raise missing("cascadio", "STEP files")
    scene = read_glb(_mesh(path, content, deflection))
    if 0 < len(scene.placements) < listed:
        warnings.append(
            f"The file lists {listed:,} parts, but only {len(scene.placements):,} have a shape that could be "
            "read. The others are left out. If they are in other files, export the product as one file."
        )
    return scene


def _has_mesher() -> bool:
    try:
        return find_spec("cascadio") is not None
    except ImportError:
        return False


def _count_parts(content: bytes) -> int:
    """From the tree of assemblies alone, which takes no time beside meshing."""
    children = defaultdict(list)
    for parent, child in _USE.findall(content):
        children[parent].append(child)
    counts: Counter[bytes] = Counter()
    try:
        for product in TopologicalSorter(children).static_order():
            counts[product] = sum(counts[child] for child in children.get(product, ())) or 1
    except CycleError:
        raise InputError(f"the file has an assembly that holds itself; {_EXPORT_AGAIN}") from None
    return sum(counts[top] for top in children.keys() - {child for own in children.values() for child in own})


def _mesh(path: Path, content: bytes, deflection: float) -> bytes:
    with TemporaryDirectory(prefix="hubasp-") as folder:
        source, scene = Path(folder, "product.step"), Path(folder, "product.glb")
        if path.read_bytes() == content:
            source = path.absolute()  # so that the files of parts which it names are found beside it
        else:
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
        if ended.returncode or not scene.exists():
            raise InputError(f"the file is damaged, or holds no shapes; {_EXPORT_AGAIN}")
        return scene.read_bytes()
