"""Kills a part that is alive but frozen, so that it is started again like one that has died."""

import logging
import time
from collections.abc import Callable
from contextlib import suppress

import psutil

from service.runtime.processes import Child

_LOOK_EVERY_SECONDS = 2
_LOOKS = 3  # counted and not timed, so that a machine that was suspended as a whole loses no part
log = logging.getLogger(__name__)


class Watchdog:
    """A part is frozen if one of its processes is stopped, or if `answers` says no."""

    def __init__(self, child: Child, answers: Callable[[], bool] = lambda: True) -> None:
        self.child, self._answers = child, answers
        self._look_at, self._failed, self._pid = 0.0, 0, 0

    def look(self) -> None:
        """Checks the part if a check is due, and kills it when several in a row have failed."""
        if not (process := self.child.process) or time.monotonic() < self._look_at:
            return
        self._look_at = time.monotonic() + _LOOK_EVERY_SECONDS
        is_new, self._pid = process.pid != self._pid, process.pid
        well = is_new or (not _has_stopped_member(process.pid) and self._answers())
        self._failed = 0 if well else self._failed + 1
        if self._failed >= _LOOKS:
            log.error("A part is frozen", extra={"part": self.child.name})
            self.child.wait_or_kill(0)


def _has_stopped_member(pid: int) -> bool:
    """Whether the process, or one that it started, is suspended."""
    with suppress(psutil.Error):
        parent = psutil.Process(pid)
        family = [parent, *parent.children(recursive=True)]
        return any(member.status() == psutil.STATUS_STOPPED for member in family)
    return False
