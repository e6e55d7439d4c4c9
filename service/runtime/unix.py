"""The servers need Unix. Everything else runs on Windows too."""

import sys
from importlib import import_module

from service.errors import SettingsError


def is_unix() -> bool:
    """Whether this system has what gunicorn and Celery's pool need."""
    try:
        import_module("fcntl")
    except ImportError:
        return False
    return sys.platform != "win32"


def require_unix(command: str) -> None:
    """Refuse to run `command` on Windows, and say what to do instead."""
    if not is_unix():
        raise SettingsError(
            f"`hubasp {command}` needs Linux or macOS. On Windows, run it in WSL 2 or in Docker. "
            "Without a server, `hubasp plan` plans on this machine, and `hubasp submit` uses a service "
            "that runs on another"
        )
