"""The socket that the API listens on."""

import errno
import socket

from service.errors import SettingsError


def listen(host: str, port: int) -> socket.socket:
    """Open a listening socket, or say which option to change."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    listener = socket.socket(family)
    try:
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind((host, port))
        listener.listen(2048)
    except OSError as error:
        listener.close()
        if error.errno == errno.EADDRINUSE:
            raise SettingsError(
                f"Port {port} on {host} is already in use; free it, or choose another with --port"
            ) from None
        raise SettingsError(
            f"Cannot listen on {host}:{port}: {error.strerror}; change --host or --port"
        ) from None
    return listener


def url_of(listener: socket.socket) -> str:
    """Return a URL that reaches the socket from this machine, also if it listens on all addresses."""
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
