"""Sends the webhooks that are owed, and records each attempt."""

import logging
from contextlib import suppress
from http.client import HTTPException
from threading import Thread

from service.context import Service
from service.errors import OutageError
from service.store.deliveries import claim_due, record_attempt
from service.webhooks.address_guard import RefusedTargetError
from service.webhooks.sending import Answer, Delivery, send

_AT_ONCE = 32
_GONE = 410
log = logging.getLogger(__name__)


class Courier:
    """Each webhook has a thread, so a receiver that hangs holds up no other."""

    def __init__(self, service: Service) -> None:
        self._service = service
        self._sending: list[Thread] = []

    def send_due(self) -> None:
        """Start to send the webhooks that are due, as far as there are threads to spare."""
        self._sending = [thread for thread in self._sending if thread.is_alive()]
        for delivery in claim_due(self._service, _AT_ONCE - len(self._sending)):
            self._sending.append(Thread(target=deliver, args=(self._service, delivery), daemon=True))
            self._sending[-1].start()


def deliver(service: Service, delivery: Delivery) -> None:
    """Try once to send a webhook, and record how that ended."""
    about = {f"{delivery.kind}_id": delivery.id, "attempt": delivery.attempt}
    answer, error = Answer(status=0, retry_after=0), None
    try:
        answer = send(delivery, service.settings.webhook_allow)
        if not 200 <= answer.status < 300:
            error = f"The receiver answered {answer.status}."
    except RefusedTargetError as refusal:
        error = f"Not sent: {refusal}."
    except (OSError, HTTPException) as failure:
        # What a receiver wrote is never quoted, or the error would be a way to read from it.
        error = f"No answer: {getattr(failure, 'strerror', None) or type(failure).__name__}."
    except Exception as fault:
        log.exception("Sending a webhook has failed", extra=about)
        error = f"Not sent: sending failed with {type(fault).__name__}. The worker's log has the cause."
    log.log(logging.WARNING if error else logging.INFO, "Webhook", extra=about | {"error": error})
    with suppress(OutageError):  # it is then sent again, under the same id
        record_attempt(
            service, delivery, error, give_up=answer.status == _GONE, retry_after=answer.retry_after
        )
