"""Logs as JSON, one object a line, on standard error."""

import logging
import sys
from contextvars import ContextVar
from datetime import UTC, datetime

from service.runtime.json_output import to_json

request_id: ContextVar[str | None] = ContextVar("request_id", default=None)
_STANDARD = frozenset(vars(logging.makeLogRecord({}))) | {"message", "data"}


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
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
    """`level` is for hubasp's own lines. Libraries only warn, since their details may hold secrets."""
    handler = logging.StreamHandler(sys.stderr)
    handler.setFormatter(JsonFormatter())
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    logging.captureWarnings(True)
    for package in ("service", "worker"):
        logging.getLogger(package).setLevel(level.upper())
