"""A bound on the requests that are worked on at once."""

from collections import deque
from threading import Lock


class Turns:
    """A semaphore that serves in order. Python's own lets newcomers pass, so some requests wait very long."""

    def __init__(self, count: int) -> None:
        self._free, self._guard = count, Lock()
        self._waiting: deque[Lock] = deque()

    def take(self) -> None:
        """Wait for a turn, behind all who asked earlier."""
        with self._guard:
            if self._free:
                self._free -= 1
                return
            called = Lock()
            called.acquire()
            self._waiting.append(called)
        called.acquire()

    def pass_on(self) -> None:
        """Give the turn to the thread that has waited longest, or free it."""
        with self._guard:
            if self._waiting:
                self._waiting.popleft().release()
            else:
                self._free += 1
