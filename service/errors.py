"""Why the service refuses something that is well formed. Bad input is `hubasp.InputError`."""

from hubasp.validation.errors import HubaspError


class ServiceError(HubaspError):
    """`status` is the HTTP status that says the same."""

    status = 500


class UnauthorizedError(ServiceError):
    status = 401


class ForbiddenError(ServiceError):
    status = 403


class NotFoundError(ServiceError):
    status = 404


class SlowClientError(ServiceError):
    status = 408


class ClientLeftError(ServiceError):
    """The client has closed its connection, so its request was dropped."""

    status = 408

    def __init__(self) -> None:
        super().__init__("The connection was closed before the answer was ready, so nothing was done.")


class ConflictError(ServiceError):
    """The thing is not in a state that allows this."""

    status = 409


class StaleVersionError(ServiceError):
    status = 412


class QueueFullError(ServiceError):
    status = 429


class OutageError(ServiceError):
    """The database or the broker cannot be used just now. Trying again later is safe."""

    status = 503


class BusyError(ServiceError):
    """The work queue has no room for another heavy request."""

    status = 503

    def __init__(self) -> None:
        super().__init__(
            "The service is busy with other large requests, so nothing was done. Try again in a moment."
        )


class SettingsError(HubaspError):
    """A command cannot start as it is set up."""
