"""Measuring and interrupting another thread's computation.

The library's exports, reports and readers have no checkpoints, so an exception is raised in their thread
from outside. That is safe only where the thread changes nothing that other threads share.
"""

import ctypes
import sys
import time
from traceback import walk_stack

# Code that only computes, on data of its own request.
_COMPUTING = ("hubasp.", "jinja2.", "json.")
# Code that holds a lock or a connection. Add any module of the library that guards shared state by a lock.
HOLDS_LOCKS = (
    "hubasp.calendars.working_time",
    "hubasp.kernels",
    "importlib",
    "jinja2.utils",
    "kombu",
    "logging",
    "service.store.database",
    "sqlalchemy",
    "threading",
)


class Interrupted(BaseException):
    """Raised in an interrupted thread. It is no `Exception`, so that `except Exception` lets it pass."""


def interrupt_if_computing(thread_id: int, below: str) -> bool:
    """Raise `Interrupted` in the thread if that is safe just now, and return whether it was.

    Only the calls that the thread has made from the module named `below` are looked at.
    """
    computing = False
    for frame, _ in walk_stack(sys._current_frames()[thread_id]):
        module = frame.f_globals.get("__name__") or ""
        if module == below:
            break
        if module.startswith(HOLDS_LOCKS):
            return False
        computing = computing or module.startswith(_COMPUTING)
    if computing:
        ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread_id), ctypes.py_object(Interrupted))
    return computing


def processor_seconds(thread_id: int) -> float:
    """Read the thread's processor time. macOS does not tell it, so there the plain clock stands in."""
    if sys.platform == "linux":
        return time.clock_gettime(time.pthread_getcpuclockid(thread_id))
    return time.monotonic()
