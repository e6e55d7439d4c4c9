"""Sends the webhooks that are owed, as the Standard Webhooks specification has them."""

import base64
import hmac
import logging
import socket
import ssl
import time
from contextlib import closing, suppress
from functools import cache
from http.client import HTTPConnection, HTTPException
from threading import Thread, Timer

import hubasp
from service.callback_guard import (
    Address,
    AllowList,
    RefusedTargetError,
    Target,
    checked_addresses,
    parse_target,
)
from service.context import Service
from service.errors import OutageError
from service.store.deliveries import SEND_SECONDS, Delivery, claim_due, record_attempt

_AT_ONCE = 32
_CONNECT_SECONDS = 3
_GONE = 410
_tls = cache(ssl.create_default_context)
log = logging.getLogger(__name__)


class Courier:
    """Each webhook has a thread, so a receiver that hangs holds up no other."""

    def __init__(self, service: Service) -> None:
        self._service = service
        self._sending: list[Thread] = []

    def send_due(self) -> None:
        self._sending = [thread for thread in self._sending if thread.is_alive()]
        for delivery in claim_due(self._service, _AT_ONCE - len(self._sending)):
            self._sending.append(Thread(target=deliver, args=(self._service, delivery), daemon=True))
            self._sending[-1].start()


def deliver(service: Service, delivery: Delivery) -> None:
    status, error = None, None
    try:
        status = _post(delivery, service.settings.webhook_allow)
        if not 200 <= status < 300:
            error = f"The receiver answered {status}."
    except RefusedTargetError as refusal:
        error = f"Not sent: {refusal}."
    except (OSError, HTTPException) as failure:
        # What a receiver wrote is never quoted, or the error would be a way to read from it.
        error = f"No answer: {getattr(failure, 'strerror', None) or type(failure).__name__}."
    about = {"plan_id": delivery.plan_id, "attempt": delivery.attempt, "error": error}
    log.log(logging.WARNING if error else logging.INFO, "Webhook", extra=about)
    with suppress(OutageError):  # it is then sent again, under the same id
        record_attempt(service, delivery, error, give_up=status == _GONE)


def _post(delivery: Delivery, allowed: AllowList) -> int:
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
                return response.status
        finally:
            cut_off.cancel()


def _connect(target: Target, addresses: list[Address]) -> socket.socket:
    """To an address that was checked, never to the name."""
    *others, last = addresses[:3]
    for address in others:
        with suppress(OSError):
            return socket.create_connection((str(address), target.port), _CONNECT_SECONDS)
    return socket.create_connection((str(last), target.port), _CONNECT_SECONDS)


def _shut(connection: socket.socket) -> None:
    with suppress(OSError):
        connection.shutdown(socket.SHUT_RDWR)


def _headers(delivery: Delivery, target: Target) -> dict[str, str]:
    id_, timestamp = f"msg_{delivery.plan_id}", str(int(time.time()))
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
