"""Lets one worker compile the kernels while the others that share its cache wait."""

import fcntl
import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import hubasp


@contextmanager
def compile_lock(name: str) -> Iterator[None]:
    """Hold the lock `name` in the kernels' cache. It only saves work, so do without if none can be had."""
    with ExitStack() as stack:
        for folder in _folders():
            with suppress(OSError):
                folder.mkdir(parents=True, exist_ok=True)
                # NFS gives an exclusive lock only on a file that is open for writing.
                fcntl.flock(stack.enter_context((folder / f"{name}.lock").open("ab")), fcntl.LOCK_EX)
                break
        yield


def _folders() -> Iterator[Path]:
    """Yield the folders in which the kernels may be cached, in the order in which they are tried."""
    if named := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(named)
    yield Path(hubasp.__file__).with_name("__pycache__")
    with suppress(RuntimeError):  # a container's user may have no home
        yield Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "hubasp")
