"""STL and OBJ files, which hold triangles and nothing else that matters here."""

import io
import re
from importlib import import_module
from pathlib import Path

import numpy as np

from hubasp.geometry.arrays import Floats
from hubasp.geometry.extra import missing
from hubasp.validation.errors import InputError

SUFFIXES = (".stl", ".obj")
_STL_HEADER, _STL_TRIANGLE = 84, 50  # bytes
_OBJ_SHAPE = re.compile(rb"^[ \t]*([vf])[ \t]+([^#\r\n]*)", re.MULTILINE)


def require_library() -> None:
    try:
        import_module("trimesh")
    except ImportError:
        raise missing("trimesh", "STL and OBJ files") from None


def count_triangles(path: Path, content: bytes) -> int:
    """Without unpacking them. For OBJ it is the faces, which are no more than the triangles."""
    if path.suffix.lower() == ".obj":
        return content.count(b"\nf ")
    return _binary_count(content) or content.count(b"endfacet")


def read_mesh_file(path: Path, content: bytes) -> Floats:
    """The corners of the triangles."""
    import trimesh  # late, since it is slow to import

    kind = path.suffix.lower()[1:]
    damaged = InputError(f"it is a damaged {kind.upper()} file, or is cut short; export it again")
    if kind == "obj":
        # Without materials and textures, so that no other file is opened.
        lines = _OBJ_SHAPE.findall(
            content.removeprefix(b"\xef\xbb\xbf").replace(b"\\\r\n", b"").replace(b"\\\n", b"")
        )
        content = b"\n".join(b"%s %s" % (key, re.sub(rb"/\S*", b"", rest)) for key, rest in lines)
    elif _binary_count(content) is None and content.strip():
        if not re.search(rb"(?i)endsolid", content[-4096:]):
            raise damaged
        content = content.decode("ascii", "ignore").encode()  # only its name can be anything else
    if not content.strip():
        return np.empty((0, 3, 3))
    try:
        mesh = trimesh.load_mesh(io.BytesIO(content), file_type=kind, process=False)
        return np.asarray(mesh.vertices, np.float64)[mesh.faces].reshape(-1, 3, 3)
    except Exception:  # trimesh lets through whatever a damaged file causes
        raise damaged from None


def _binary_count(content: bytes) -> int | None:
    count = int.from_bytes(content[80:_STL_HEADER], "little")
    return count if len(content) == _STL_HEADER + _STL_TRIANGLE * count else None
