"""Signs and sends one webhook, as the Standard Webhooks specification has it."""

import base64
import hmac
import socket
import ssl
import time
from contextlib import closing, suppress
from dataclasses import dataclass, field
from datetime import UTC
from email.utils import parsedate_to_datetime
from functools import cache
from http.client import HTTPConnection
from threading import Timer

import hubasp
from service.webhooks.address_guard import (
    Address,
    AllowList,
    Target,
    checked_addresses,
    parse_target,
)

SEND_SECONDS = 15
_CONNECT_SECONDS = 3
_tls = cache(ssl.create_default_context)


@dataclass(frozen=True)
class Delivery:
    kind: str
    id: str  # of the job that has ended, or of the event itself
    attempt: int
    body: str = field(repr=False)
    url: str = field(repr=False)
    secret: str = field(repr=False)


@dataclass(frozen=True)
class Answer:
    status: int
    retry_after: float  # the seconds for which the receiver wants to be left alone


def send(delivery: Delivery, allowed: AllowList) -> Answer:
    """Posts the webhook once, to an address that the guard admits, and returns the answer."""
    deadline, target = time.monotonic() + SEND_SECONDS, parse_target(delivery.url)
    plain = _connect(target, checked_addresses(target, allowed, _CONNECT_SECONDS))
    with plain, plain.dup() as handle, closing(HTTPConnection(target.host, target.port)) as connection:
        # A socket's timeout starts anew with each byte, so a receiver that drips them is cut off.
        cut_off = Timer(deadline - time.monotonic(), _shut, [handle])
        cut_off.daemon = True
        cut_off.start()
        try:
            plain.settimeout(SEND_SECONDS)
            connection.sock = (
                _tls().wrap_socket(plain, server_hostname=target.host) if target.secure else plain
            )
            connection.request("POST", target.path, delivery.body.encode(), _headers(delivery, target))
            with connection.getresponse() as response:
                return Answer(response.status, _seconds(response.getheader("Retry-After", "").strip()))
        finally:
            cut_off.cancel()


def _seconds(retry_after: str) -> float:
    """The pause that `Retry-After` asks for, as seconds or as a date. Anything else asks for none."""
    if retry_after.isascii() and retry_after.isdecimal():
        return float(retry_after)
    try:
        moment = parsedate_to_datetime(retry_after)
        return moment.replace(tzinfo=moment.tzinfo or UTC).timestamp() - time.time()
    except (ValueError, OverflowError):
        return 0


def _connect(target: Target, addresses: list[Address]) -> socket.socket:
    """Connects to one of the checked addresses, and never to the name, which could change."""
    *others, last = addresses[:3]
    for address in others:
        with suppress(OSError):
            return socket.create_connection((str(address), target.port), _CONNECT_SECONDS)
    return socket.create_connection((str(last), target.port), _CONNECT_SECONDS)


def _shut(connection: socket.socket) -> None:
    """Ends a connection, so that the thread that waits on it wakes."""
    with suppress(OSError):
        connection.shutdown(socket.SHUT_RDWR)


def _headers(delivery: Delivery, target: Target) -> dict[str, str]:
    """The headers of one try, with its timestamp and its signature."""
    id_, timestamp = f"msg_{delivery.id}", str(int(time.time()))
    key = base64.b64decode(delivery.secret.removeprefix("whsec_") + "==")
    signature = hmac.digest(key, f"{id_}.{timestamp}.{delivery.body}".encode(), "sha256")
    return {
        "Host": target.authority,
        "Content-Type": "application/json",
        "User-Agent": f"hubasp/{hubasp.__version__}",
        "webhook-id": id_,
        "webhook-timestamp": timestamp,
        "webhook-signature": f"v1,{base64.b64encode(signature).decode()}",
    }
