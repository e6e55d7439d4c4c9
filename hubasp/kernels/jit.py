"""How kernels are compiled, cached, and kept off the clock."""

import hashlib
import re
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event

from hubasp.kernels.cache import KernelCache

_Function = TypeVar("_Function", bound=Callable[..., Any])
# The modules that hold compiled code, or the lists by which it numbers objectives and rules.
_COMPILED_IMPORT = re.compile(
    r"from (hubasp\.(?:kernels|solvers|shop\.engine|model\.types|scoring\.rules)[\w.]*) import"
)


def no_alloc_kernel(function: _Function) -> _Function:
    """Compile a function that Python calls. It releases the GIL, and is cached on disk."""
    # Numba watches only a kernel's own file, and would keep stale copies of what it inlines from others.
    # The cache is filed by qualified name, so that name carries a digest of all that the file imports.
    function.__qualname__ += "_" + _digest(function.__module__)
    compiled: Any = _compile(function, nogil=True)
    compiled._cache = KernelCache(function)
    return cast(_Function, compiled)


def inlined(function: _Function) -> _Function:
    """Compile a helper that only kernels call, into its callers."""
    return _uncallable(function, forceinline=True)


def not_inlined(function: _Function) -> _Function:
    """An `inlined` that stays a call: quicker to compile where it is large and used in many places."""
    return _uncallable(function)


def switch(cases: Sequence[Callable[..., Any]], first: int = 0) -> Callable[[int, tuple[Any, ...]], Any]:
    """For kernels: a function `(number, arguments)` that returns `cases[number](*arguments)`."""
    if first == len(cases):
        return _uncallable(lambda number, arguments: 0, inline="always")
    case, rest = cases[first], switch(cases, first + 1)

    def choose(number: int, arguments: tuple[Any, ...]) -> Any:
        return case(*arguments) if number == first else rest(number, arguments)

    return _uncallable(choose, inline="always")


def _uncallable(function: _Function, **options: Any) -> _Function:
    return _compile(function, no_cpython_wrapper=True, **options)


def _compile(function: _Function, **options: Any) -> _Function:
    # Compiled code makes no arrays, and so counts no references to them: far faster in a hot loop.
    options |= {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
    return cast(_Function, numba.njit(function, **options))


@cache
def _digest(module: str) -> str:
    """Of a module and the compiled code that it imports. A package stands for all the modules in it."""
    digest, waiting, seen = hashlib.sha256(), [module], {module}
    for name in waiting:
        source, imported = _read(name)
        digest.update(source)
        waiting += sorted(imported - seen)
        seen |= imported
    return digest.hexdigest()[:8]


@cache
def _read(module: str) -> tuple[bytes, set[str]]:
    file = Path(str(import_module(module).__file__))
    files = sorted(file.parent.glob("*.py")) if file.stem == "__init__" else [file]
    source = b"".join(map(Path.read_bytes, files))
    return source, set(_COMPILED_IMPORT.findall(source.decode()))


class _CompilerWatch(event.Listener):
    """Adds up the time during which any thread compiles or loads kernels."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._depth, self._since, self._total = 0, 0.0, 0.0

    def on_start(self, _: object) -> None:
        with self._lock:
            if self._depth == 0:
                self._since = time.monotonic()
            self._depth += 1

    def on_end(self, _: object) -> None:
        with self._lock:
            self._depth -= 1
            if self._depth == 0:
                self._total += time.monotonic() - self._since

    def now(self) -> float:
        with self._lock:
            return (self._since if self._depth else time.monotonic()) - self._total


_WATCH = _CompilerWatch()
event.register("numba:compiler_lock", _WATCH)  # type: ignore[no-untyped-call]


def search_clock() -> float:
    """Monotonic seconds that stand still while kernels compile."""
    return _WATCH.now()


class _CompileNotice(event.Listener):
    def __init__(self, tell: Callable[[], None]) -> None:
        self._tell = tell

    def on_start(self, _: object) -> None:
        self._tell()

    def on_end(self, _: object) -> None:
        pass


@contextmanager
def on_compile(tell: Callable[[], None]) -> Iterator[None]:
    """Call `tell` whenever a kernel that is not in the cache starts to compile."""
    with event.install_listener("numba:compile", _CompileNotice(tell)):
        yield
