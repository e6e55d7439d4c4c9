"""Shares one API process among requests whose cost is not known beforehand.

Every request starts as ordinary, a few at a time. One that has used `ORDINARY_SECONDS` of the processor is
heavy, and only one heavy request runs at a time. Any other is interrupted, and starts again in its turn.
So small requests pass the heavy ones, and no route has to estimate its cost.
"""

import time
from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import dataclass, field
from enum import Enum, auto
from threading import Event, Lock, Thread, get_ident
from typing import TypeVar

from service.errors import BusyError, ClientLeftError
from service.runtime.interrupts import Interrupted, interrupt_if_computing, processor_seconds

ORDINARY_SECONDS = 0.25
ORDINARY_AT_ONCE = 3
ORDINARY_OF_ONE_ROUTE = 2  # so that a flood on one route leaves room for the others
MOST_HEAVY_WAITING = 6
MOST_BODY_BYTES = 256 * 2**20  # of all requests in the queue
_SMALL_BODY_BYTES = 256 * 2**10  # always let in; the limit on connections bounds their sum
_WATCH_EVERY_SECONDS = 0.05
_LOOK_FOR_CLIENT_EVERY_SECONDS = 0.5
_Answer = TypeVar("_Answer")


class _State(Enum):
    WAITING = auto()
    RUNNING = auto()
    INTERRUPTED = auto()
    ENDED = auto()


@dataclass(eq=False)
class Ticket:
    """A request's place in the queue. Requests with equal `content` ask for the same work."""

    route: str
    content: Hashable
    body_bytes: int
    client_has_left: Callable[[], bool]
    heavy: bool = False
    writes: bool = False
    state: _State = _State.WAITING
    started_at: float = 0  # in its thread's processor time
    thread_id: int = field(default_factory=get_ident)
    called: Event = field(default_factory=Event)


class WorkQueue:
    """Each request calls `run` on its own thread. A further thread watches them while there are any."""

    def __init__(self) -> None:
        self._lock, self._watched = Lock(), False
        self._tickets: dict[int, Ticket] = {}  # by thread, in the order of arrival

    def run(self, ticket: Ticket, work: Callable[[], _Answer]) -> _Answer:
        """Call `work` in its turn, and once more if it was interrupted to wait for the heavy turn."""
        if ticket.thread_id in self._tickets:  # it is part of a request that has its turn
            return work()
        proved_heavy = False
        try:
            while True:
                self._join(ticket, proved_heavy)
                self._wait_for_turn(ticket)
                with suppress(Interrupted):
                    try:
                        return work()
                    finally:
                        self._settle(ticket, _State.ENDED)
                if ticket.client_has_left():
                    raise ClientLeftError
                proved_heavy = True
        finally:
            with self._lock:
                self._tickets.pop(ticket.thread_id, None)
                self._call_next()

    def before_write(self) -> None:
        """Keep the calling request from being interrupted any more, so that it stores nothing twice."""
        if ticket := self._tickets.get(get_ident()):
            ticket.writes = True
            self._settle(ticket, _State.RUNNING)

    def _settle(self, ticket: Ticket, state: _State) -> None:
        """Set the state, or raise an interruption again that the work has caught on its way."""
        with self._lock:
            if ticket.state is _State.INTERRUPTED:
                raise Interrupted
            ticket.state = state

    def _join(self, ticket: Ticket, heavy: bool) -> None:
        """Put the request at the end of the queue, or refuse it if there is no room."""
        with self._lock:
            self._tickets.pop(ticket.thread_id, None)
            ticket.heavy = heavy
            held = sum(other.body_bytes for other in self._tickets.values())
            too_large = ticket.body_bytes > max(_SMALL_BODY_BYTES, MOST_BODY_BYTES - held)
            if too_large or self._is_one_too_many(ticket):
                raise BusyError
            if not self._watched:
                Thread(target=self._watch, name="work queue", daemon=True).start()
                self._watched = True
            ticket.state = _State.WAITING
            ticket.called.clear()
            self._tickets[ticket.thread_id] = ticket
            self._call_next()

    def _wait_for_turn(self, ticket: Ticket) -> None:
        """Block until the request is called. Raise if meanwhile its client leaves, or it proves hopeless."""
        called = ticket.called.is_set()
        while not called:
            called = ticket.called.wait(_LOOK_FOR_CLIENT_EVERY_SECONDS)
            if ticket.client_has_left():
                raise ClientLeftError
            with self._lock:
                if not ticket.heavy and self._is_one_too_many(ticket):
                    raise BusyError

    def _is_one_too_many(self, ticket: Ticket) -> bool:
        """Whether no more heavy requests may wait, and this one is heavy or the same as one that is."""
        heavy = [other.content for other in self._tickets.values() if other.heavy]
        return len(heavy) > MOST_HEAVY_WAITING and (ticket.heavy or ticket.content in heavy)

    def _call_next(self) -> None:
        """Start each waiting request for which there is room, the oldest first."""
        running = [ticket for ticket in self._tickets.values() if ticket.state is not _State.WAITING]
        for ticket in self._tickets.values():
            if ticket.state is _State.WAITING and _has_room(ticket, running):
                running.append(ticket)
                ticket.state, ticket.started_at = _State.RUNNING, processor_seconds(ticket.thread_id)
                ticket.called.set()

    def _watch(self) -> None:
        """Check the running requests many times a second, until the queue is empty."""
        while True:
            time.sleep(_WATCH_EVERY_SECONDS)
            with self._lock:
                if not self._tickets:
                    self._watched = False
                    return
                for ticket in self._tickets.values():
                    if ticket.state in (_State.RUNNING, _State.INTERRUPTED):
                        self._check(ticket)

    def _check(self, ticket: Ticket) -> None:
        """Give a request that has become heavy the heavy turn. Interrupt it if it cannot have or use that."""
        if not ticket.heavy and processor_seconds(ticket.thread_id) - ticket.started_at < ORDINARY_SECONDS:
            return
        if ticket.state is _State.RUNNING and not any(other.heavy for other in self._tickets.values()):
            ticket.heavy = True
            self._call_next()
        unwanted = not ticket.heavy or ticket.client_has_left()
        if unwanted and not ticket.writes and interrupt_if_computing(ticket.thread_id, below=__name__):
            ticket.state = _State.INTERRUPTED


def _has_room(ticket: Ticket, running: list[Ticket]) -> bool:
    """Whether the request may start beside those that are `running`."""
    if ticket.heavy:
        return not any(other.heavy for other in running)
    routes = [other.route for other in running if not other.heavy]
    return len(routes) < ORDINARY_AT_ONCE and routes.count(ticket.route) < ORDINARY_OF_ONE_ROUTE
