"""The settings, read from `HUBASP_*` environment variables. docs/deployment.md describes them."""

import base64
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from hubasp.validation.errors import show, suggest
from service.errors import SettingsError
from service.webhooks.address_guard import AllowList

DEFAULT_DATA_DIR = Path("hubasp-data")
LOG_LEVELS = ("debug", "info", "warning", "error")
_NUMBERS: dict[str, tuple[type[float], float, float]] = {
    "lease_seconds": (float, 1, 3600),
    "short_seconds": (float, 0, 3600),
    "stall_seconds": (float, 1, 3600),
    "max_queued": (int, 1, 10**6),
    "api_processes": (int, 1, 256),
    "concurrency": (int, 1, 256),
    "threads": (int, 1, 256),
    "proxies": (int, 0, 10),
}


@dataclass(frozen=True)
class Settings:
    """No address has a default, so nothing ever connects to a server that was not named."""

    database_url: str = field(default="", repr=False)
    broker_url: str = field(default="", repr=False)
    api_key: str = field(default="", repr=False)
    webhook_secret: str = field(default="", repr=False)
    webhook_allow: AllowList = field(default_factory=AllowList)
    lease_seconds: float = 30
    short_seconds: float = 10
    stall_seconds: float = 20
    max_queued: int = 10_000
    api_processes: int = 2
    concurrency: int = 2
    threads: int | None = None
    proxies: int = 0
    log_level: str = "info"

    @classmethod
    def read(cls, environment: Mapping[str, str] = os.environ) -> "Settings":
        """Read and check every setting. An empty variable counts as not set."""

        def text(name: str) -> str:
            return environment.get(f"HUBASP_{name.upper()}", "").strip()

        numbers = {name: _number(name, text(name)) for name in _NUMBERS if text(name)}
        return cls(
            database_url=text("database_url"),
            broker_url=text("broker_url"),
            api_key=_api_key(text("api_key")),
            webhook_secret=_webhook_secret(text("webhook_secret")),
            webhook_allow=AllowList.parse(text("webhook_allow")),
            log_level=_log_level(text("log_level").lower() or cls.log_level),
            **numbers,  # type: ignore[arg-type]
        )


def _number(name: str, text: str) -> float:
    """Read the numeric setting `name`, or refuse it if it is out of its range."""
    kind, least, most = _NUMBERS[name]
    try:
        if least <= (number := kind(text)) <= most:
            return number
    except ValueError:
        pass
    wanted = "a whole number" if kind is int else "a number"
    raise SettingsError(f"HUBASP_{name.upper()} is {show(text)}; use {wanted} from {least} to {most:,}")


def _api_key(text: str) -> str:
    """Return the key, or refuse one that no HTTP header can carry."""
    if not (text.isascii() and text.isprintable()):
        raise SettingsError("HUBASP_API_KEY cannot be sent in a header; use printable ASCII characters only")
    return text


def _webhook_secret(text: str) -> str:
    """Return the secret, or refuse one that is not base64."""
    try:
        if not text or base64.b64decode(text.removeprefix("whsec_") + "=" * 2):
            return text
    except ValueError:
        pass
    raise SettingsError(
        'HUBASP_WEBHOOK_SECRET is not base64; make one with: echo "whsec_$(openssl rand -base64 32)"'
    )


def _log_level(text: str) -> str:
    """Return the level, or refuse an unknown one with a suggestion."""
    if text not in LOG_LEVELS:
        raise SettingsError(f"HUBASP_LOG_LEVEL is {show(text)}; {suggest(text, LOG_LEVELS)}")
    return text
