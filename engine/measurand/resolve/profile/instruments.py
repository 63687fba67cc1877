"""The instruments of a profile: where each is, and how it talks."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from measurand.diagnostics import Location, already_reported, error
from measurand.model import tree
from measurand.model.bindings import Address, Command, Dialect, Instrument, SerialSettings
from measurand.model.forms import Field, Form
from measurand.model.tree import Scalar, as_scalar
from measurand.resolve.profile.commands import Wording, duration, one_line, verbatim, whole_number
from measurand.units import Units

LoadDefinition = Callable[[Scalar], tree.Mapping]

_HOST = r"(?P<host>[\w.-]+|\[[0-9a-f:]+\])"
_TCP = (rf"TCPIP\d*::{_HOST}::(?P<port>\d+)::SOCKET", rf"(?:socket://|tcp://)?{_HOST}:(?P<port>\d+)")
_ENDINGS = {"LF": "\n", "CR": "\r", "CRLF": "\r\n"}
_TEXT_KEYS = ("resource", "adapter", "timeout", "serial", "with", "setup", "error_queue", "identity")
_KEYS = {
    "operator": (),
    "nidaqmx": ("resource", "timeout", "identity"),
    "modbus": ("resource", "timeout", "serial", "identity", "device_id", "word_order"),
}


@dataclass(frozen=True)
class Declared:
    """An instrument, with what its channels need to know."""

    instrument: Instrument
    definition: tree.Mapping
    """Empty for a built-in driver."""
    wording: Wording

    def worded(self, node: tree.Mapping) -> Wording:
        """With the parameters of a channel or a switch laid over the instrument's."""
        mine, theirs = self.wording.given, node.mapping("with")
        given = tree.Mapping(node.location, mine.values | theirs.values, mine.keys | theirs.keys)
        wording = replace(self.wording, given=given)
        wording.check_given()
        return wording


def read_instrument(name: str, place: Location, node: tree.Mapping, units: Units, load: LoadDefinition) -> Declared:
    owner = f"instrument '{name}'"
    written = node.required("driver", owner, "add 'driver: scpi', or the name of a definition")
    driver = written.text.strip()
    is_built_in = driver.casefold() in ("scpi", *_KEYS)
    driver = driver.casefold() if is_built_in else driver
    definition = tree.Mapping(place) if is_built_in else load(written)
    if node.damaged or definition.damaged:
        raise already_reported()
    refuse_other_keys(node, ("driver", *_KEYS.get(driver, _TEXT_KEYS)), f"the driver {driver}")
    wording = Wording(units, definition.mapping("parameters"), node.mapping("with"))
    wording.check_given()
    instrument = Instrument(name, driver, place, identity=node.text("identity"))
    if driver == "operator":
        return Declared(instrument, definition, wording)
    link = definition.mapping("link")
    resource = node.required("resource", owner, "say where it is, as in TCPIP::127.0.0.1::5025::SOCKET or COM3")
    address, gpib = _whereabouts(driver, resource, node.scalar("adapter"))
    device_id, word_order = node.scalar("device_id"), node.scalar("word_order")
    instrument = replace(
        instrument,
        address=address,
        gpib=gpib,
        timeout=duration(node, "timeout", units) or duration(link, "timeout", units) or instrument.timeout,
        serial=_serial(node.mapping("serial"), _serial(link.mapping("serial"), SerialSettings())),
        dialect=None if driver in _KEYS else _dialect(node, definition, wording, driver == "scpi"),
        device_id=whole_number(device_id, 0 if address.kind == "tcp" else 1, 255) if device_id else 1,
        word_order=word_order.keyword("big", "little") if word_order else "",
    )
    return Declared(instrument, definition, wording)


def refuse_other_keys(node: tree.Mapping, allowed: tuple[str, ...], owner: str) -> None:
    """A key that would be ignored is a mistake that nobody would see."""
    for key in node.values:
        if key not in (*allowed, "description"):
            raise error(f"'{key}' means nothing to {owner}", node.keys[key], f"remove it, or write '{key}: null'")


def read_address(written: Scalar) -> Address:
    text = written.text.strip()
    for pattern in _TCP:
        if found := re.fullmatch(pattern, text, re.IGNORECASE | re.ASCII):
            host, port = found["host"].strip("[]").casefold(), replace(written, text=found["port"])
            return Address("tcp", "127.0.0.1" if host == "localhost" else host, whole_number(port, 1, 65535))
    if found := re.fullmatch(r"ASRL([^:]+)(?:::INSTR)?", text, re.IGNORECASE):
        text = f"COM{found[1]}" if found[1].isdigit() else found[1]
    if re.fullmatch(r"(?:\\\\\.\\)?COM\d+", text, re.IGNORECASE):
        return Address("serial", text.removeprefix("\\\\.\\").upper())
    if text.startswith("/") and text.isprintable():
        return Address("serial", text)
    found = re.fullmatch(r"(GPIB|USB|TCPIP|VXI|PXI)(\d*)(::[!-~]+?)(?:::INSTR)?", text, re.IGNORECASE)
    if found and not text.upper().endswith("SOCKET"):
        return Address("visa", f"{found[1].upper()}{found[2] or 0}{found[3]}::INSTR")
    advice = "write it like TCPIP::127.0.0.1::5025::SOCKET, COM3, /dev/ttyUSB0 or GPIB0::16::INSTR"
    raise error(f"'{text}' is not the address of an instrument", written.location, advice)


def _whereabouts(driver: str, resource: Scalar, adapter: Scalar | None) -> tuple[Address, int | None]:
    if driver == "nidaqmx":
        if not re.fullmatch(r"[\w-]+", resource.text.strip(), re.ASCII):
            raise error("this is not the name of an NI-DAQmx device", resource.location, "write it like Dev1")
        return Address("daq", resource.text.strip()), None
    address, gpib = read_address(resource), None
    if adapter:
        found = re.fullmatch(r"GPIB\d+::(\d+)::INSTR", address.place)
        if not found:
            raise error("an instrument behind an adapter needs a GPIB address", resource.location, "write GPIB0::16")
        address, gpib = read_address(adapter), whole_number(replace(resource, text=found[1]), 0, 30)
    if address.kind == "visa" and (adapter or driver == "modbus"):
        advice = "write it like TCPIP::127.0.0.1::502::SOCKET or COM3"
        raise error("this must be a TCP socket or a serial port", (adapter or resource).location, advice)
    return address, gpib


def _serial(node: tree.Mapping, default: SerialSettings) -> SerialSettings:
    baud, bits, parity, stop, flow = (node.scalar(key) for key in SerialSettings._fields)
    return SerialSettings(
        whole_number(baud, 50, 12_000_000) if baud else default.baud,
        whole_number(bits, 7, 8) if bits else default.bits,
        parity.keyword("none", "even", "odd") if parity else default.parity,
        whole_number(stop, 1, 2) if stop else default.stop,
        flow.keyword("none", "xonxoff", "rtscts") if flow else default.flow,
    )


def _dialect(node: tree.Mapping, definition: tree.Mapping, wording: Wording, is_scpi: bool) -> Dialect:
    if is_scpi:
        identify = Command(Form(("*IDN?",)), (Form((Field("any"),)),))
    elif "identify" in definition:
        identify = wording.query(definition.mapping("identify"), "'identify'")
    else:
        advice = "name any query whose reply starts the same each time: it is how a late reply is told from a fresh one"
        raise error("the definition has no 'identify'", definition.location, advice)
    link, errors = definition.mapping("link"), definition.mapping("errors")
    send, receive = link.scalar("send"), link.scalar("receive")
    queue = node.scalar("error_queue") or definition.scalar("error_queue")
    refusal = definition.scalar("refusal")
    return Dialect(
        identify,
        _ENDINGS[send.keyword(*_ENDINGS)] if send else "\n",
        _ENDINGS[receive.keyword(*_ENDINGS)] if receive else "\n",
        duration(link, "pause", wording.units) or 0.0,
        wording.commands(definition, "wake"),
        wording.commands(definition, "setup") + verbatim(node, "setup"),
        wording.commands(definition, "finish"),
        one_line(queue) if queue else "",
        tuple((wording.reply(Scalar(form, errors.keys[form])), as_scalar(why).text) for form, why in errors.entries()),
        one_line(refusal) if refusal else "",
        tuple(_also_served(definition.mapping("also_served"), wording)),
    )


def _also_served(node: tree.Mapping, wording: Wording) -> Iterator[Command]:
    for form, reply in node.entries():
        replies = wording.replies(node, form) if as_scalar(reply).text else ()
        yield Command(wording.reply(Scalar(form, node.keys[form])), replies)
