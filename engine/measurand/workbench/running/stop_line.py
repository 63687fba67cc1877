"""A line from the browser straight to a run's process, so that Stop never waits for a server that is busy.

It can do nothing but stop that run. It is guarded as the workbench is, with a secret of its own.
"""

from __future__ import annotations

import secrets
import socketserver
import threading
from collections.abc import Callable, Collection
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler

from measurand.workbench.running.messages import StopAddress

PATH = "/stop-the-run"
_LOOPBACK = "127.0.0.1"
_LOOK = 0.1
"""Seconds between looks at whether it has been closed. A request is taken at once."""


class StopLine(socketserver.ThreadingTCPServer):
    """`stop` returns once the run has ended, with the words for how it left the rig."""

    def __init__(self, origins: Collection[str], stop: Callable[[], str]) -> None:
        super().__init__((_LOOPBACK, 0), _Request)
        self.origins, self.stop = origins, stop
        self.host = f"{_LOOPBACK}:{self.server_address[1]}"
        self.address = StopAddress(f"http://{self.host}{PATH}", secrets.token_hex(24))
        threading.Thread(target=self.serve_forever, args=(_LOOK,), daemon=True).start()

    def close(self) -> None:
        """Take no further request, and wait for the replies that are under way."""
        self.shutdown()
        self.server_close()

    def handle_error(self, *_: object) -> None:
        """A tab that was closed before its reply is no fault."""


class _Request(BaseHTTPRequestHandler):
    server: StopLine
    timeout = 2

    def do_POST(self) -> None:
        if not self._is_from_the_workbench():
            self.send_error(HTTPStatus.FORBIDDEN)
            return
        reply = self.server.stop().encode(errors="replace")
        self.send_response(HTTPStatus.OK)
        self.send_header("Access-Control-Allow-Origin", self.headers["Origin"])
        self.send_header("Content-Type", "text/plain; charset=utf-8")
        self.send_header("Content-Length", str(len(reply)))
        self.end_headers()
        self.wfile.write(reply)

    def _is_from_the_workbench(self) -> bool:
        line, headers, secret = self.server, self.headers, self.server.address.secret.encode()
        if headers["Content-Length"] != str(len(secret)):
            return False
        has_secret = secrets.compare_digest(self.rfile.read(len(secret)), secret)
        return has_secret and (self.path, headers["Host"]) == (PATH, line.host) and headers["Origin"] in line.origins

    def log_message(self, *_: object, **__: object) -> None:
        """The terminal is for what an operator must know."""
