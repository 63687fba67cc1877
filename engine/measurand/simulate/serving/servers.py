"""One listening socket on loopback for each instrument, and one for control."""

from __future__ import annotations

import os
import socket
import socketserver
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, suppress
from functools import partial

from measurand.diagnostics import MeasurandError, error
from measurand.model.bindings import Bindings, Instrument
from measurand.simulate.serving.control import Controller
from measurand.simulate.serving.link_faults import Courier, Hangup, LinkFault
from measurand.simulate.serving.modbus import HEADER, ModbusInstrument
from measurand.simulate.serving.shared_rig import SharedRig
from measurand.simulate.serving.text import History, TextInstrument

LOOPBACK = "127.0.0.1"
_LONGEST_REQUEST = 1_000_000


class _Server(socketserver.ThreadingTCPServer):
    daemon_threads = True
    # On Windows this option would let two servers take one port.
    allow_reuse_address = os.name != "nt"

    def __init__(self, port: int, serve: Callable[[socket.socket], None]) -> None:
        self._serve = serve
        super().__init__((LOOPBACK, port), socketserver.BaseRequestHandler)

    def finish_request(self, request: object, client_address: object) -> None:
        assert isinstance(request, socket.socket)
        with suppress(OSError, Hangup, MeasurandError):
            request.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            self._serve(request)


class Servers:
    """Listening within `with`. `settings` gives the index of each setting by its name.

    An instrument that the profile puts on loopback gets that port, unless `any_ports`; any other gets a free one.
    """

    def __init__(
        self,
        shared: SharedRig,
        bindings: Bindings,
        settings: Mapping[str, int],
        faults: Iterable[LinkFault] = (),
        any_ports: bool = False,
    ) -> None:
        self.ports: dict[str, int] = {}
        self.control_port = 0
        self._shared = shared
        self._bindings = bindings
        self._settings = settings
        self._courier = Courier(faults)
        self._any_ports = any_ports

    def __enter__(self) -> Servers:
        groups: dict[int | str, list[Instrument]] = {}
        for name in self._bindings.wired_instruments():
            instrument = self._bindings.instruments[name]
            address = instrument.address
            has_port = address is not None and address.is_loopback and instrument.gpib is None
            groups.setdefault(address.port if address and has_port else name, []).append(instrument)
        history = History()
        with ExitStack() as stack:
            for key, members in groups.items():
                if members[0].dialect is None:
                    serve = partial(self._modbus, [ModbusInstrument(m, self._bindings, self._shared) for m in members])
                else:
                    talkers = [TextInstrument(member, self._bindings, self._shared, history) for member in members]
                    serve = partial(self._text, talkers)
                port = self._listen(
                    stack, key if isinstance(key, int) and not self._any_ports else 0, serve, members[0]
                )
                self.ports |= dict.fromkeys((member.name for member in members), port)
            self.control_port = self._listen(stack, 0, self._control, None)
            self._closing = stack.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._closing.close()

    def _listen(
        self, stack: ExitStack, port: int, serve: Callable[[socket.socket], None], owner: Instrument | None
    ) -> int:
        try:
            server = stack.enter_context(_Server(port, serve))
        except OSError as failure:
            advice = "give the instrument another port, or use --write, which takes free ones"
            place = owner.location if owner else None
            raise error(f"cannot listen on port {port}: {failure.strerror}", place, advice) from None
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        stack.callback(server.shutdown)
        return server.server_address[1]

    def _text(self, instruments: Sequence[TextInstrument], connection: socket.socket) -> None:
        for request in _lines(connection, instruments[0].dialect.send_end[-1].encode()):
            line = request.decode("latin-1")
            # On a shared line, an instrument keeps silent at another's address.
            listeners = [each for each in instruments if len(instruments) == 1 or each.knows(line)]
            with self._shared.turn():
                answer = listeners[0].answer(line) if listeners else None
            if answer is not None:
                self._courier.deliver(answer, connection)

    def _modbus(self, instruments: Sequence[ModbusInstrument], connection: socket.socket) -> None:
        with connection.makefile("rb") as stream:
            while len(header := stream.read(HEADER.size)) == HEADER.size:
                transaction, _, length, device = HEADER.unpack(header)
                request = stream.read(max(length - 1, 0))
                for instrument in (each for each in instruments if request and each.instrument.device_id == device):
                    with self._shared.turn():
                        answer = instrument.answer(transaction, request)
                    self._courier.deliver(answer, connection)

    def _control(self, connection: socket.socket) -> None:
        controller = Controller(self._shared, self.ports, self._settings)
        with self._shared.turn():
            self._shared.holders += 1
        try:
            for request in _lines(connection, b"\n"):
                with self._shared.turn():
                    answer = controller.answer(request)
                connection.sendall(answer)
        finally:
            with self._shared.turn():
                self._shared.holders -= 1


def _lines(connection: socket.socket, ending: bytes) -> Iterator[bytes]:
    rest = b""
    while len(rest) < _LONGEST_REQUEST and (data := connection.recv(65536)):
        *lines, rest = (rest + data).split(ending)
        yield from (line for line in lines if line.strip())
