"""PyVISA itself, with PyVISA-py on loopback and on a pseudo-terminal, and with pyvisa-sim. Nothing is searched for."""

import socketserver
import struct
import threading

import pytest

from measurand.model.bindings import Address
from measurand.model.rig import InstrumentFault

# The procedures of VXI-11's core channel, and its error for a time-out.
CREATE_LINK, WRITE, READ, CLEAR = 10, 11, 12, 15
IO_TIMEOUT = 15
SIMULATED = r"""
spec: "1.0"
devices:
  meter:
    eom:
      GPIB INSTR: &ends {q: "\n", r: "\n"}
      USB INSTR: *ends
    dialogues:
      - {q: "*IDN?", r: "ACME,Model 1,42,1.0"}
      - {q: "READ?", r: "+2.5E+00"}
resources:
  GPIB0::16::INSTR: {device: meter}
  USB0::0x1111::0x2222::42::INSTR: {device: meter}
"""


@pytest.fixture
def volts(rig_for, monkeypatch):
    def opened(library, resource, timeout="10 s"):
        monkeypatch.setenv("PYVISA_LIBRARY", library)
        profile = f"""
            instruments: {{dmm: {{driver: scpi, resource: "{resource}", timeout: {timeout}}}}}
            channels: {{x: {{instrument: dmm, query: "READ?", unit: V}}}}
        """
        return rig_for("x: {unit: V}", profile).channel("x")

    return opened


class CoreChannel(socketserver.StreamRequestHandler):
    """Just enough of VXI-11, over ONC RPC (RFC 5531), to be written to, read and cleared."""

    def handle(self):
        while mark := self.rfile.read(4):
            call = self.rfile.read(int.from_bytes(mark) & 0x7FFFFFFF)
            reply = call[:4] + words(1, 0, 0, 0, 0) + self.answer(int.from_bytes(call[20:24]), call[40:])
            self.wfile.write(words(0x80000000 | len(reply)) + reply)

    def answer(self, procedure, arguments):
        meter = self.server
        meter.calls.append(procedure)
        if procedure == CREATE_LINK:
            return words(0, 1, 0, 4096)
        if procedure == WRITE:
            command = arguments[20 : 20 + int.from_bytes(arguments[16:20])]
            meter.output = b"ACME,Model 1,42,1.0\n" if command == b"*IDN?\n" else meter.readings.pop(0)
            return words(0, len(command))
        if procedure == READ:
            said, meter.output = meter.output, b""
            return words(0 if said else IO_TIMEOUT, 4, len(said)) + said + b"\0" * (-len(said) % 4)
        return words(0)


def words(*numbers):
    return struct.pack(f">{len(numbers)}I", *numbers)


@pytest.fixture
def meter():
    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), CoreChannel) as server:
        server.daemon_threads, server.calls = True, []
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        yield server
        server.shutdown()


def test_vxi11_is_read_and_is_cleared_after_a_time_out(meter, volts):
    meter.readings = [b"+1.5E+00\n", b"", b"+2.5E+00\n"]
    channel = volts("@py", f"TCPIP::127.0.0.1,{meter.server_address[1]}::INSTR")
    assert channel.read() == 1.5
    with pytest.raises(InstrumentFault, match=r"did not answer 'READ\?'"):
        channel.read()
    assert channel.read() == 2.5
    assert meter.calls.count(CLEAR) == 2


def test_vxi11_where_nobody_listens_is_a_fault(unused_resource, volts):
    channel = volts("@py", f"TCPIP::127.0.0.1,{unused_resource.split('::')[2]}::INSTR", "500 ms")
    with pytest.raises(InstrumentFault, match="cannot be opened"):
        channel.read()


def test_a_session_with_no_device_clear_never_takes_a_late_reply(on_pty, volts, monkeypatch):
    # PyVISA-py's serial session lacks a device clear just as its USB session does, so it stands in for that.
    script = on_pty({"READ?": ["+1.5E+00", None, "+2.5E+00"]})
    address = Address("visa", f"ASRL{script.resource}::INSTR")
    monkeypatch.setattr("measurand.resolve.profile.instruments.read_address", lambda _: address)
    channel = volts("@py", "ASRL", "1 s")
    assert channel.read() == 1.5
    with pytest.raises(InstrumentFault, match="did not answer"):
        channel.read()
    script.replies["*IDN?"] = "+9.0E+00\nACME,Model 1,42,1.0"
    assert channel.read() == 2.5


@pytest.mark.parametrize("resource", ["GPIB0::16::INSTR", "USB0::0x1111::0x2222::42::INSTR"])
def test_pyvisa_sim(tmp_path, volts, resource):
    (tmp_path / "meter.yaml").write_text(SIMULATED, encoding="utf-8")
    assert volts(f"{tmp_path / 'meter.yaml'}@sim", resource).read() == 2.5
