"""Numba compiles on one core. So on a cold cache, other processes compile other kernels into the same cache.

`python -m hubasp.kernels.beside MODULE FUNCTION` is such a process.
"""

import logging
import os
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from importlib import import_module
from threading import Thread

from hubasp.kernels.jit import on_compile


@contextmanager
def compiling_beside(module: str, function: str) -> Iterator[None]:
    """Once the block has to compile a kernel, another process calls `function`. It ends with the block."""
    with ExitStack() as stack:

        @cache
        def start() -> None:
            command = [sys.executable, "-P", "-m", __name__, module, function]
            with suppress(OSError):  # it only saves time
                stack.enter_context(subprocess.Popen(command, stdin=subprocess.PIPE))

        with on_compile(start):
            yield


def _end_with_the_first_process() -> None:
    """End this process as soon as the one that started it has ended."""
    os.read(sys.stdin.fileno(), 1)  # returns when the pipe closes, however that process ends
    os._exit(0)


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends it without a traceback
    logging.disable()  # the first process says all that there is to say
    Thread(target=_end_with_the_first_process, daemon=True).start()
    getattr(import_module(sys.argv[1]), sys.argv[2])()
