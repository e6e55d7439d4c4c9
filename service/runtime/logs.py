"""Logs as JSON, one object a line, on standard error."""

import logging
import sys
import threading
from contextvars import ContextVar
from datetime import UTC, datetime

from service.errors import OutageError
from service.runtime.json_output import to_json

request_id: ContextVar[str | None] = ContextVar("request_id", default=None)
_STANDARD = frozenset(vars(logging.makeLogRecord({}))) | {"message", "data"}


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        """Write the record as one line of JSON, with its `extra` fields and the request's id."""
        line = {
            "time": datetime.fromtimestamp(record.created, UTC),
            "level": record.levelname.lower(),
            "logger": record.name,
            "pid": record.process,
            "message": record.getMessage(),
        }
        if current := request_id.get():
            line["request_id"] = current
        for name in sorted(vars(record).keys() - _STANDARD):
            value = getattr(record, name)
            line[name] = value if isinstance(value, int | float | None) else str(value)
        if record.exc_info:
            line["traceback"] = self.formatException(record.exc_info)
        return to_json(line)


def configure(level: str) -> None:
    """Send the log to standard error. Libraries only warn, whatever `level`: their lines may hold secrets."""
    handler = logging.StreamHandler(sys.stderr)
    handler.setFormatter(JsonFormatter())
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    logging.captureWarnings(True)
    threading.excepthook = _log_death
    for package in ("service", "worker"):
        logging.getLogger(package).setLevel(level.upper())


def _log_death(death: threading.ExceptHookArgs) -> None:
    """Log the exception that has ended a thread."""
    about = {"thread_name": death.thread and death.thread.name}
    logging.getLogger(__name__).error("A thread has died", exc_info=death.exc_value, extra=about)


class Trouble:
    """Logs why a step that is repeated fails: once for each cause, and not at every try."""

    def __init__(self, log: logging.Logger, **about: object) -> None:
        self._log, self._about = log, about
        self._last: str | None = None

    def note(self, error: Exception) -> None:
        """Log the error, unless it is the same as the last one."""
        if repr(error) != self._last:
            self._last, expected = repr(error), isinstance(error, OutageError | OSError)
            about = self._about | {"cause": driver_words(error)}
            self._log.warning(error, extra=about, exc_info=None if expected else error)

    def clear(self) -> None:
        """Note that the step has worked, so that the next failure is logged again."""
        self._last = None


def driver_words(error: Exception) -> object:
    """Return the driver's error behind an outage, without the statement that met it."""
    return getattr(error.__cause__, "orig", error.__cause__)
