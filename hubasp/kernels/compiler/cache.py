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

from hubasp.kernels.compiler.digest import digest

_CHECKSUM_BYTES = 32


class KernelCache(caching.NullCache):
    """Names each file by a digest of all that the kernel reaches, also in other source files."""

    def __init__(self, function: Any) -> None:
        self._function = function

    def load_overload(self, signature: Any, context: Any) -> Any:
        """Load the kernel for these argument types from the first folder that has an undamaged copy."""
        name = self._file_name(signature, context.codegen())
        for folder in self._folders():
            with suppress(OSError):
                stored = (folder / name).read_bytes()
                checksum, content = stored[:_CHECKSUM_BYTES], stored[_CHECKSUM_BYTES:]
                if checksum == hashlib.sha256(content).digest():  # damaged machine code would load, and crash
                    return compiler.CompileResult._rebuild(context, *pickle.loads(content))
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        """Store the compiled kernel, with a checksum, in the first folder that can be written to."""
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
        """Name the file after the kernel and a hash of all that its machine code depends on."""
        function = self._function
        facts = digest(function), list(map(_layout, signature)), codegen.magic_tuple(), _compiler_digest()
        key = hashlib.sha256(repr(facts).encode()).hexdigest()[:20]
        return f"{function.__module__}.{function.__name__}-{key}.nbc"

    def _folders(self) -> list[Path]:
        """List `NUMBA_CACHE_DIR` or the source's folder, and the user's cache if that is read-only."""
        chosen = config.CACHE_DIR  # type: ignore[attr-defined]
        beside = Path(self._function.__code__.co_filename).with_name("__pycache__")
        first = Path(chosen, "hubasp") if chosen else beside
        if _can_write(first):
            return [first]
        return [first, Path(AppDirs(appname="hubasp", appauthor=False).user_cache_dir)]


def _layout(argument: Any) -> object:
    """Describe an argument's type with the fields of its tuples, which the type's name leaves out."""
    if isinstance(argument, types.BaseNamedTuple):
        return str(argument.instance_class), argument.fields, list(map(_layout, argument.types))  # type: ignore[attr-defined]
    return str(argument)


@cache
def _compiler_digest() -> str:
    """Hash all that decides how code is compiled: Python, Numba with its settings, and this package."""
    sources = sorted(Path(__file__).parent.glob("*.py"))
    versions = sys.implementation.cache_tag, numba.__version__, config.OPT, config.BOUNDSCHECK  # type: ignore[attr-defined]
    return hashlib.sha256(b"".join(map(Path.read_bytes, sources)) + repr(versions).encode()).hexdigest()


def _can_write(folder: Path) -> bool:
    """Say whether the folder can be written to, or else be made."""
    nearest = next(path for path in (folder, *folder.absolute().parents) if os.access(path, os.F_OK))
    return nearest.is_dir() and os.access(nearest, os.W_OK)
