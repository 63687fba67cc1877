"""Whole lines of text over a port, which several instruments may share."""

from __future__ import annotations

import math
import threading
import time
from collections.abc import Callable

from measurand.instruments.ports import Port
from measurand.model.bindings import Instrument

_LONGEST_REPLY = 4096


class LateReply(TimeoutError):
    def __init__(self, partial: str = "") -> None:
        super().__init__()
        self.partial = partial


class Line:
    """`lock` is held from a command to its reply. Once spoilt, what is read may belong to an earlier query."""

    def __init__(
        self, port: Port, longest: int = _LONGEST_REPLY, while_waiting: Callable[[], None] | None = None
    ) -> None:
        """`while_waiting` is called again and again until a reply has come, and may raise to give it up."""
        self.port = port
        self.lock = threading.RLock()
        self.is_spoilt = True
        self.breaks = 0
        """Counts the times that replies may have been left unread. After each, every instrument is greeted again."""
        self.hangs_up = False
        """The peer closes the connection after each command, as some bridges do."""
        self._longest = longest
        self._while_waiting = while_waiting
        self._received = ""
        self._last_sent = -math.inf

    def restart(self, timeout: float) -> None:
        self.breaks += 1
        self._received = ""
        self.port.restart(timeout)
        self.is_spoilt = False

    def redial(self, timeout: float) -> None:
        if self.hangs_up:
            self._received = ""
            self.port.restart(timeout)

    def send(self, text: str, instrument: Instrument, pause: float = 0.0) -> None:
        if (wait := self._last_sent + pause - time.monotonic()) > 0:
            time.sleep(wait)
        self.port.write(text.encode("latin-1"), instrument)
        self._last_sent = time.monotonic()

    def receive(self, ending: str, deadline: float) -> str:
        """The next line that is not blank. One deadline covers all of it, however it trickles in."""
        while True:
            line, found, rest = self._received.partition(ending[-1])
            if found:
                self._received = rest
                if line.strip():
                    return line.strip()
                continue
            if len(line) > self._longest:
                raise OSError(f"it sent more than {self._longest} characters with no end of line")
            if (left := deadline - time.monotonic()) <= 0:
                raise LateReply(line.strip())
            if self._while_waiting is not None:
                self._while_waiting()
            self._take(self.port.read(left))

    def waiting(self) -> str:
        """Whatever has come and has not been taken."""
        try:
            self._take(self.port.read(0))
        except ConnectionError:
            if not self.hangs_up:
                raise
        return self._received.strip()

    def discard(self) -> None:
        self.waiting()
        self._received = ""

    def close(self) -> None:
        self.is_spoilt = True
        self.port.close()

    def _take(self, data: bytes) -> None:
        # Some instruments pad with NUL. It is also what a parity error leaves, so it must not join two digits.
        self._received += data.decode("latin-1").replace("\0", " ")
