"""A client's connection, on which no read or write waits without bound.

The client has an allowance of seconds. Waiting for it uses them up, and each byte that it sends or takes
earns a little back. So a client that stalls or drips is cut off, and a slow but steady one is not.
"""

import errno
import select
import socket
import struct
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from service.errors import SlowClientError
from service.runtime.turns import Turns

LEAST_BYTES_PER_SECOND = 500
_TRY_WRITING_EVERY = 1  # the system says that there is room only once there is a lot of it
_RESET_ON_CLOSE = struct.pack("ii", 1, 0)


class PacedSocket(socket.socket):
    """`patience` is the most allowance that a client can have. `turns` bounds the requests at work."""

    def __init__(self, accepted: socket.socket, patience: float, turns: Turns) -> None:
        super().__init__(accepted.family, accepted.type, fileno=accepted.detach())
        self.setblocking(False)
        self._turns, self._has_turn = turns, False
        self._patience = self._allowance = patience
        self.idle = True  # no byte of the next request has come yet
        self.timed_out = False
        self.waiting_since: float | None = None

    def expect_request(self, within: float) -> None:
        """Let the connection rest for `within` seconds before its next request."""
        self.idle, self._allowance = True, within

    def lose_patience(self, seconds: float) -> None:
        """Cut the client's allowance down to `seconds`."""
        self._allowance = min(self._allowance, seconds)

    @contextmanager
    def turn(self) -> Iterator[None]:
        """Hold a turn for one request. It is passed on while the client is waited for."""
        self.idle, self._allowance = False, self._patience
        self._turns.take()
        self._has_turn = True
        try:
            yield
        finally:
            self._has_turn = False
            self._turns.pass_on()

    @contextmanager
    def without_turn(self) -> Iterator[None]:
        """Let another request have this one's turn, if it has one, and wait for a new turn afterwards."""
        had_turn, self._has_turn = self._has_turn, False
        if had_turn:
            self._turns.pass_on()
        try:
            yield
        finally:
            if had_turn:
                self._turns.take()
                self._has_turn = True

    def has_left(self) -> bool:
        """Whether the client has closed the connection. It reads nothing, so any thread may ask."""
        try:
            return not super().recv(1, socket.MSG_PEEK)
        except OSError as error:
            return not isinstance(error, BlockingIOError)

    def hang_up(self) -> None:
        """End the connection from another thread. The thread that serves it wakes up, and closes it."""
        with suppress(OSError):
            self.shutdown(socket.SHUT_RDWR)

    def recv(self, size: int, flags: int = 0, /) -> bytes:
        """Read what has come, waiting for no longer than the client's allowance."""
        while True:
            try:
                data = super().recv(size, flags)
            except BlockingIOError:
                if self._wait(select.POLLIN, self._allowance):
                    continue
                if self.idle:
                    return b""
                raise SlowClientError(
                    f"The request stalled for {self._patience:g} s, or came at less than "
                    f"{LEAST_BYTES_PER_SECOND} bytes a second; send it again."
                ) from None
            if self.idle:
                self.idle, self._allowance = False, self._patience
            self._earn(len(data))
            return data

    def sendall(self, data: Any, flags: int = 0, /) -> None:
        """Write all of `data`, or reset the connection when the client's allowance is used up."""
        rest = memoryview(data)
        while rest:
            try:
                sent = super().send(rest, flags)
            except BlockingIOError:
                if self._wait(select.POLLOUT, min(self._allowance, _TRY_WRITING_EVERY)):
                    continue
                self.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, _RESET_ON_CLOSE)  # frees what is unsent
                raise ConnectionResetError(errno.ECONNRESET, "The client does not read its answer") from None
            rest = rest[sent:]
            self._earn(sent)

    def _earn(self, count: int) -> None:
        """Add to the allowance for `count` bytes that were sent or received."""
        self._allowance = min(self._allowance + count / LEAST_BYTES_PER_SECOND, self._patience)

    def _wait(self, event: int, seconds: float) -> bool:
        """Wait up to `seconds` for the socket to be ready. Return False at once if no allowance is left."""
        if self._allowance <= 0:
            self.timed_out = True
            return False
        poller = select.poll()
        poller.register(self, event)
        with self.without_turn():
            self.waiting_since = began = time.monotonic()
            poller.poll(seconds * 1000)
            self._allowance -= time.monotonic() - began
            self.waiting_since = None
        return True
