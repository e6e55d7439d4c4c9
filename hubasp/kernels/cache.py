"""Compiled kernels on disk, one file for each. Damaged files and read-only folders do no harm."""

import hashlib
import os
import pickle
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any
from uuid import uuid4

import numba
from numba.core import caching, compiler, config, serialize, types
from numba.misc.appdirs import AppDirs

from hubasp.kernels.digest import digest

_CHECKSUM_BYTES = 32


class KernelCache(caching.NullCache):
    """Numba's own cache watches only a kernel's file, and would keep stale copies of helpers from others."""

    def __init__(self, function: Any) -> None:
        self._function = function

    def load_overload(self, signature: Any, context: Any) -> Any:
        name = self._file_name(signature, context.codegen())
        for folder in self._folders():
            with suppress(OSError):
                stored = (folder / name).read_bytes()
                checksum, content = stored[:_CHECKSUM_BYTES], stored[_CHECKSUM_BYTES:]
                if checksum == hashlib.sha256(content).digest():  # damaged machine code would load, and crash
                    return compiler.CompileResult._rebuild(context, *pickle.loads(content))
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        name, content = self._file_name(signature, compiled.codegen), serialize.dumps(compiled._reduce())
        for folder in self._folders():
            partial = folder / f"{uuid4().hex}.tmp"
            try:
                folder.mkdir(parents=True, exist_ok=True)
                partial.write_bytes(hashlib.sha256(content).digest() + content)
                partial.replace(folder / name)
                return
            except OSError:  # with no folder or a full disk, each process compiles for itself
                with suppress(OSError):
                    partial.unlink()

    def _file_name(self, signature: Any, codegen: Any) -> str:
        function = self._function
        facts = digest(function), list(map(_layout, signature)), codegen.magic_tuple(), _compiler_digest()
        key = hashlib.sha256(repr(facts).encode()).hexdigest()[:20]
        return f"{function.__module__}.{function.__name__}-{key}.nbc"

    def _folders(self) -> list[Path]:
        """`NUMBA_CACHE_DIR` or else beside the source; if that is read-only, the user's cache too."""
        chosen = config.CACHE_DIR  # type: ignore[attr-defined]
        beside = Path(self._function.__code__.co_filename).with_name("__pycache__")
        first = Path(chosen, "hubasp") if chosen else beside
        if _can_write(first):
            return [first]
        return [first, Path(AppDirs(appname="hubasp", appauthor=False).user_cache_dir)]


def _layout(argument: Any) -> object:
    """The name of a tuple's type leaves out the names of its fields."""
    if isinstance(argument, types.BaseNamedTuple):
        return str(argument.instance_class), argument.fields, list(map(_layout, argument.types))  # type: ignore[attr-defined]
    return str(argument)


@cache
def _compiler_digest() -> str:
    """Of all that decides how code is compiled: Python, Numba with its settings, and our changes to it."""
    sources = sorted(Path(__file__).with_name("compiler").glob("*.py"))
    versions = sys.implementation.cache_tag, numba.__version__, config.OPT, config.BOUNDSCHECK  # type: ignore[attr-defined]
    return hashlib.sha256(b"".join(map(Path.read_bytes, sources)) + repr(versions).encode()).hexdigest()


def _can_write(folder: Path) -> bool:
    nearest = next(path for path in (folder, *folder.absolute().parents) if os.access(path, os.F_OK))
    return nearest.is_dir() and os.access(nearest, os.W_OK)
