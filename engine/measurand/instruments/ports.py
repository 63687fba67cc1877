"""Bytes to and from an instrument. Every failure is an `OSError`, and no call outlasts its time limit."""

from __future__ import annotations

import re
import socket
import time
from contextlib import suppress
from typing import TYPE_CHECKING, Any, Protocol

from measurand.model.bindings import Address, Instrument, SerialSettings

if TYPE_CHECKING:
    import serial

_CHUNK = 65536
_LONGEST_WAIT = 0.1
"""Seconds after which a read returns with nothing, so that its caller can see a request to stop."""


class Port(Protocol):
    def restart(self, timeout: float) -> None:
        """Open it, leaving behind as much as possible of what went before."""

    def clear(self, instrument: Instrument) -> None:
        """Send a device clear, on a bus that has one."""

    def write(self, data: bytes, instrument: Instrument) -> None: ...

    def read(self, timeout: float) -> bytes:
        """Whatever comes first, or nothing, perhaps before the time is up. With no time, only what came unasked."""

    def close(self) -> None: ...


def make_port(instrument: Instrument) -> Port:
    address = instrument.address
    assert address is not None
    if address.kind == "visa":
        from measurand.instruments.visa import VisaPort

        return VisaPort(address)
    port = TcpPort(address) if address.kind == "tcp" else SerialPort(address, instrument.serial)
    return port if instrument.gpib is None else PrologixPort(port)


class TcpPort:
    """A plain socket, since PyVISA-py's takes a closed peer for a time-out and can then spin for ever."""

    def __init__(self, address: Address) -> None:
        self._address = address
        self._socket: socket.socket | None = None

    def restart(self, timeout: float) -> None:
        self.close()
        self._socket = socket.create_connection((self._address.place, self._address.port), timeout)
        # Otherwise a query that follows a command waits some 40 ms for the peer's acknowledgement.
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    def clear(self, instrument: Instrument) -> None:
        pass

    def write(self, data: bytes, instrument: Instrument) -> None:
        self._within(instrument.timeout).sendall(data)

    def read(self, timeout: float) -> bytes:
        try:
            data = self._within(min(timeout, _LONGEST_WAIT)).recv(_CHUNK)
        except (TimeoutError, BlockingIOError):
            return b""
        if not data:
            raise ConnectionError("it closed the connection")
        return data

    def close(self) -> None:
        if self._socket is not None:
            self._socket.close()
            self._socket = None

    def _within(self, timeout: float) -> socket.socket:
        if self._socket is None:
            raise ConnectionError("the connection is closed")
        self._socket.settimeout(timeout)
        return self._socket


def serial_arguments(settings: SerialSettings) -> dict[str, Any]:
    """As pyserial and pymodbus both name them."""
    parity = settings.parity[0].upper()
    return {"baudrate": settings.baud, "bytesize": settings.bits, "parity": parity, "stopbits": settings.stop}


class SerialPort:
    # pyserial sets the whole port up again whenever its time-out changes, so one short time-out is polled.
    _POLL = 0.02

    def __init__(self, address: Address, settings: SerialSettings) -> None:
        self._address = address
        self._settings = settings
        self._serial: serial.Serial | None = None

    def restart(self, timeout: float) -> None:
        """A port that still works stays open: opening one raises DTR, which resets some controllers."""
        import serial

        with suppress(OSError):
            self.read(0)
            return
        self.close()
        flow = self._settings.flow
        try:
            self._serial = serial.Serial(
                self._address.place,
                **serial_arguments(self._settings),
                xonxoff=flow == "xonxoff",
                rtscts=flow == "rtscts",
                timeout=self._POLL,
                write_timeout=timeout,
                exclusive=True,
            )
        except Exception as failure:  # Settings that the port refuses come as ValueError or termios.error.
            raise OSError(getattr(failure, "strerror", None) or str(failure)) from failure

    def clear(self, instrument: Instrument) -> None:
        pass

    def write(self, data: bytes, instrument: Instrument) -> None:
        self._opened().write(data)

    def read(self, timeout: float) -> bytes:
        port, deadline = self._opened(), time.monotonic() + min(timeout, _LONGEST_WAIT)
        try:
            data = port.read(port.in_waiting)
            while not data and time.monotonic() < deadline:
                data = port.read(1)
            return data
        except OSError:
            self.close()
            raise

    def close(self) -> None:
        port, self._serial = self._serial, None
        if port is not None:
            with suppress(OSError):
                port.close()

    def _opened(self) -> serial.Serial:
        if self._serial is None:
            raise OSError("the port is closed")
        return self._serial


class PrologixPort:
    """GPIB through a Prologix adapter. PyVISA-py's support waits only 50 ms for a reading, on its own sockets."""

    _LONGEST_READ = 3.0
    _SETUP = b"++mode 1\n++auto 0\n++eos 3\n++eoi 1\n++eot_enable 0\n++read_tmo_ms 3000\n"

    def __init__(self, port: Port) -> None:
        self._port = port
        self._instrument: Instrument | None = None
        self._listens_until = 0.0

    def restart(self, timeout: float) -> None:
        self._port.restart(timeout)
        self._instrument = None

    def clear(self, instrument: Instrument) -> None:
        self._send(b"++clr\n", instrument)

    def write(self, data: bytes, instrument: Instrument) -> None:
        # Unescaped, a plus sign is dropped, and two of them would start a command to the adapter.
        self._send(re.sub(rb"[\r\n\x1b+]", b"\x1b\\g<0>", data) + b"\n", instrument)

    def read(self, timeout: float) -> bytes:
        if timeout and self._instrument and time.monotonic() >= self._listens_until:
            self._port.write(b"++read eoi\n", self._instrument)
            self._listens_until = time.monotonic() + self._LONGEST_READ + 0.1
        return self._port.read(min(timeout, max(self._listens_until - time.monotonic(), 0.0)))

    def close(self) -> None:
        self._port.close()

    def _send(self, data: bytes, instrument: Instrument) -> None:
        setup = self._SETUP if self._instrument is None else b""
        address = b"" if self._instrument is instrument else b"++addr %d\n" % (instrument.gpib or 0)
        self._port.write(setup + address + data, instrument)
        self._instrument, self._listens_until = instrument, 0.0
