"""A webhook receiver on loopback."""

import socket
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread
from types import SimpleNamespace


class Receiver:
    """A context manager. It answers `statuses` in turn, then 204. Its `calls` have path, headers and body.

    With `listening=False` it holds its port but refuses connections, until `listen`.
    """

    def __init__(self, *statuses, listening=True, tls=None, retry_after=None):
        self.calls, pending = [], list(statuses)
        calls = self.calls

        class Handler(BaseHTTPRequestHandler):
            def do_POST(self):
                body = self.rfile.read(int(self.headers["Content-Length"]))
                calls.append(SimpleNamespace(path=self.path, headers=dict(self.headers), body=body))
                self.send_response(pending.pop(0) if pending else 204)
                self.send_header("Location", "/elsewhere")
                if retry_after:
                    self.send_header("Retry-After", retry_after)
                self.end_headers()

            def log_message(self, *_):
                pass

        self._server = ThreadingHTTPServer(("127.0.0.1", 0), Handler, bind_and_activate=False)
        self._server.socket.bind(("127.0.0.1", 0))
        if tls:
            self._server.socket = tls.wrap_socket(self._server.socket, server_side=True)
        self._thread = Thread(target=self._server.serve_forever, args=[0.02], daemon=True)
        self.port = self._server.socket.getsockname()[1]
        self.url = f"http://127.0.0.1:{self.port}/hook"
        if listening:
            self.listen()

    def listen(self):
        self._server.socket.listen(socket.SOMAXCONN)
        self._thread.start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        if self._thread.is_alive():
            self._server.shutdown()
        self._server.server_close()
