"""GPIB, USB and VXI-11 through PyVISA. Only the named resource is opened; none is ever searched for."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import pyvisa

from measurand.model.bindings import Address, Instrument


class VisaPort:
    def __init__(self, address: Address) -> None:
        self._address = address
        self._resource: Any = None

    def restart(self, timeout: float) -> None:
        self.close()
        with _as_os_error():
            # The manager stays open: it is one for the whole process, and closing it closes every resource.
            manager = pyvisa.ResourceManager()
            self._resource = manager.open_resource(self._address.place, open_timeout=_milliseconds(timeout))

    def clear(self, instrument: Instrument) -> None:
        """Empties the output queue, and frees an instrument that is blocked in a query.

        PyVISA-py has no device clear for USB, nor pyvisa-sim for any bus. There, as on a serial line, stale replies
        are left to the marker query.
        """
        with _as_os_error(), suppress(NotImplementedError):
            try:
                self._within(instrument.timeout).clear()
            except pyvisa.VisaIOError as failure:
                if failure.error_code != pyvisa.constants.StatusCode.error_nonsupported_operation:
                    raise

    def write(self, data: bytes, instrument: Instrument) -> None:
        with _as_os_error():
            self._within(instrument.timeout).write_raw(data)

    def read(self, timeout: float) -> bytes:
        # On a bus nothing comes unasked, and to ask when there is nothing to say is an error of its own.
        if not timeout:
            return b""
        with _as_os_error():
            try:
                return bytes(self._within(timeout).read_raw())
            except pyvisa.VisaIOError as failure:
                if failure.error_code != pyvisa.constants.StatusCode.error_timeout:
                    raise
                # What had arrived is lost, so the rest must not pass for a whole reply.
                raise TimeoutError from None

    def close(self) -> None:
        resource, self._resource = self._resource, None
        if resource is not None:
            with suppress(OSError), _as_os_error():
                resource.close()

    def _within(self, timeout: float) -> Any:
        if self._resource is None:
            raise OSError("the resource is closed")
        self._resource.timeout = _milliseconds(timeout)
        return self._resource


def _milliseconds(seconds: float) -> int:
    return math.ceil(seconds * 1000)


@contextmanager
def _as_os_error() -> Iterator[None]:
    try:
        yield
    except OSError:
        raise
    except Exception as failure:  # The back ends raise many kinds: ValueError for a missing GPIB library.
        raise OSError(" ".join(str(failure).split())) from failure
