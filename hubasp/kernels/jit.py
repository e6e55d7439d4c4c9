"""How kernels are compiled, and how that time is kept off the search's clock.

Kernels are ordinary Numba code. `plain.py` compiles them through Numba's public interface. `compiler/` does
the same job sooner, but rests on Numba's private parts, so it is imported only where it was tested.
"""

import logging
import os
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from importlib import import_module
from typing import Any, TypeVar, cast

import numba
from numba.core import event

TESTED_SERIES = "0.68"

_Function = TypeVar("_Function", bound=Callable[..., Any])


def _reason_for_plain_numba() -> str | None:
    """Say why `compiler/` must not be used, or return None if it may be."""
    if os.environ.get("HUBASP_PLAIN_NUMBA", "").strip().lower() not in ("", "0", "false", "no", "off"):
        return "HUBASP_PLAIN_NUMBA is set"
    if not numba.__version__.startswith(f"{TESTED_SERIES}."):
        return f"hubasp's accelerator was tested with Numba {TESTED_SERIES}, and this is {numba.__version__}"
    return None


_WHY_PLAIN = _reason_for_plain_numba()
_AS_PYTHON = getattr(numba.config, "DISABLE_JIT", False)  # NUMBA_DISABLE_JIT, for debugging
_backend = import_module(f"hubasp.kernels.{'plain' if _WHY_PLAIN or _AS_PYTHON else 'compiler.dispatchers'}")


def no_alloc_kernel(function: _Function) -> _Function:
    """Compile a function that Python calls. It makes no arrays, releases the GIL, and is cached on disk."""
    return cast(_Function, _backend.kernel(function))


def inlined(function: _Function) -> _Function:
    """Compile a helper that only kernels call, into its callers."""
    return cast(_Function, _backend.helper(function, forceinline=True))


def not_inlined(function: _Function) -> _Function:
    """Compile a helper that stays a call. That is quicker where it is large and used in many places."""
    return cast(_Function, _backend.helper(function))


def never_inlined(function: _Function) -> _Function:
    """Compile a helper that stays a call even inside an `inlined` one, whose options it would inherit."""
    return cast(_Function, _backend.helper(function, forceinline=False))


def switch(cases: Sequence[Callable[..., Any]], first: int = 0) -> Callable[[int, tuple[Any, ...]], Any]:
    """Make a helper `(number, arguments)` that returns `cases[number](*arguments)`."""
    if first == len(cases):
        return inlined(lambda number, arguments: 0)
    case, rest = cases[first], switch(cases, first + 1)

    def choose(number: int, arguments: tuple[Any, ...]) -> Any:
        return case(*arguments) if number == first else rest(number, arguments)

    choose.__qualname__ = f"{case.__module__}.{case.__name__}_or_next"  # a symbol that no other has
    return inlined(choose)


@cache
def _log_plain_numba() -> None:
    """Log once that the kernels run on plain Numba. This waits for the first kernel, when logs are set up."""
    if _WHY_PLAIN:
        logging.getLogger("hubasp.kernels").warning(
            f"The kernels run on plain Numba, because {_WHY_PLAIN}. "
            "The results are the same, but compiling and searching take longer."
        )


class _CompilerWatch(event.Listener):
    """Adds up the time during which any thread compiles or loads kernels."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._depth, self._since, self._total = 0, 0.0, 0.0

    def on_start(self, _: object) -> None:
        """Note that a thread has begun to compile or load a kernel."""
        _log_plain_numba()
        with self._lock:
            if self._depth == 0:
                self._since = time.monotonic()
            self._depth += 1

    def on_end(self, _: object) -> None:
        """Note that a thread has finished, and count the time if it was the last."""
        with self._lock:
            self._depth -= 1
            if self._depth == 0:
                self._total += time.monotonic() - self._since

    def now(self) -> float:
        """Read a monotonic clock that leaves out the time spent on compiling and loading."""
        with self._lock:
            return (self._since if self._depth else time.monotonic()) - self._total


numba.njit(lambda: None)  # Numba takes its lock once to set itself up; from then on, only for kernels
_WATCH = _CompilerWatch()
event.register("numba:compiler_lock", _WATCH)


def search_clock() -> float:
    """Read the seconds on a monotonic clock that stands still while kernels compile."""
    return _WATCH.now()


class _CompileNotice(event.Listener):
    """Calls a function whenever Numba starts to compile."""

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
