"""How kernels are compiled, cached, and kept off the clock."""

import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar, cast

from numba.core import config, event

from hubasp.kernels.cache import KernelCache
from hubasp.kernels.compiler.dispatchers import Helper, Kernel

_Function = TypeVar("_Function", bound=Callable[..., Any])
_AS_PYTHON = bool(getattr(config, "DISABLE_JIT", False))  # NUMBA_DISABLE_JIT, for debugging


def no_alloc_kernel(function: _Function) -> _Function:
    """Compile a function that Python calls. It releases the GIL, and is cached on disk."""
    if _AS_PYTHON:
        return function
    compiled: Any = Kernel(function)
    compiled._cache = KernelCache(function)
    return cast(_Function, compiled)


def inlined(function: _Function) -> _Function:
    """Compile a helper that only kernels call, into its callers."""
    return _helper(function, forceinline=True)


def not_inlined(function: _Function) -> _Function:
    """An `inlined` that stays a call: quicker to compile where it is large and used in many places."""
    return _helper(function)


def switch(cases: Sequence[Callable[..., Any]], first: int = 0) -> Callable[[int, tuple[Any, ...]], Any]:
    """For kernels: a function `(number, arguments)` that returns `cases[number](*arguments)`."""
    if first == len(cases):
        return _helper(lambda number, arguments: 0, inline="always")
    case, rest = cases[first], switch(cases, first + 1)

    def choose(number: int, arguments: tuple[Any, ...]) -> Any:
        return case(*arguments) if number == first else rest(number, arguments)

    return _helper(choose, inline="always")


def _helper(function: _Function, **options: Any) -> _Function:
    return function if _AS_PYTHON else cast(_Function, Helper(function, **options))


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
event.register("numba:compiler_lock", _WATCH)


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
