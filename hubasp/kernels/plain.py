"""Kernels on Numba's public interface. They give the same results as with `compiler/`, but take longer."""

import hashlib
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.extending import register_jitable

# `register_jitable` documents `_nrt=False`. Without it, counting references makes a search 50 times slower.
_OPTIONS: dict[str, Any] = {"error_model": "numpy", "_nrt": False}


def kernel(function: Any) -> Any:
    """Compile a function that Python calls, into Numba's own cache.

    That cache watches only the kernel's own file, and would keep stale copies of helpers from other files.
    It names its files after the function, so the name is given a hash of the sources: hubasp's, and
    those in the kernel's folder.
    """
    folders = Path(__file__).parents[1], Path(function.__code__.co_filename).parent
    function.__qualname__ += "_" + "".join(map(_hash_sources, folders))
    try:
        return numba.njit(function, cache=True, nogil=True, **_OPTIONS)
    except RuntimeError:  # no folder can be written to, so each process compiles for itself
        return numba.njit(function, nogil=True, **_OPTIONS)


def helper(function: Any, **options: Any) -> Any:
    """Compile a function that only kernels call."""
    return register_jitable(**_OPTIONS, **options)(function)


@cache
def _hash_sources(folder: Path) -> str:
    """Hash every source file under a folder, and whether indices are checked, which Numba also overlooks."""
    digest = hashlib.sha256(repr(getattr(numba.config, "BOUNDSCHECK", None)).encode())
    for source in sorted(folder.rglob("*.py")):
        digest.update(source.read_bytes())
    return digest.hexdigest()[:12]
