"""Child processes that are started again when they die, and that never outlive their parent."""

import ctypes
import logging
import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

_PR_SET_PDEATHSIG = 1
_prctl = ctypes.CDLL(None).prctl if sys.platform == "linux" else None
_STEADY_SECONDS = 10
log = logging.getLogger(__name__)


def python_module(*arguments: str) -> list[str]:
    """Return the command that runs a module. -P hides a `service` or `worker` in the current folder."""
    return [sys.executable, "-P", "-m", *arguments]


def die_with_parent() -> None:
    """Have Linux kill this process when the thread that forked it ends. So fork from the main thread."""
    if _prctl:
        _prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL))


def catch_termination() -> Callable[[], bool]:
    """Catch the signals that ask this process to end. Return a function that says whether one came."""
    caught = []
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:  # honours nohup
            signal.signal(number, lambda number, _: caught.append(number))
    return lambda: bool(caught)


class Child:
    """Started by the first `keep_alive`. `options` are those of `subprocess.Popen`."""

    def __init__(self, name: str, command: Sequence[str], **options: Any) -> None:
        self.name, self._command, self._options = name, command, options
        self.process: subprocess.Popen[bytes] | None = None
        self._started_at = self._not_before = self._pause = 0.0

    def keep_alive(self) -> bool:
        """Start the process if it does not run, and return whether it was started.

        One that keeps dying is given ever longer pauses.
        """
        now = time.monotonic()
        if self.process and self.process.poll() is not None:
            log.error("A part has died", extra={"part": self.name, "exit_status": self.process.returncode})
            self._kill()
            steady = now - self._started_at > _STEADY_SECONDS
            self._pause = 0.0 if steady else min(2 * self._pause or 0.25, _STEADY_SECONDS)
            self._not_before = now + self._pause
        if self.process or now < self._not_before:
            return False
        self._started_at = now
        self.process = subprocess.Popen(
            self._command, stdin=subprocess.DEVNULL, preexec_fn=die_with_parent, **self._options
        )
        return True

    def ask_to_stop(self) -> None:
        """Send SIGTERM, without waiting for the process to end."""
        if self.process:
            self.process.terminate()
            self.process.send_signal(signal.SIGCONT)  # or a stopped one would never hear it

    def wait_or_kill(self, patience: float) -> None:
        """Wait up to `patience` seconds for the process to end, and then kill it."""
        if self.process:
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(patience)
            self._kill()

    def _kill(self) -> None:
        """Kill the process, with its group if it leads one, and wait until it is gone."""
        assert self.process
        if self._options.get("start_new_session"):
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self.process.pid, signal.SIGKILL)
        self.process.kill()
        self.process.wait()
        self.process = None
