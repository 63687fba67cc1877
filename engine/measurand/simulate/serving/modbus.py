"""A Modbus TCP device whose coils and registers are a simulated rig's channels."""

from __future__ import annotations

import struct

from measurand.model.bindings import Bindings, Instrument, Register, Tap
from measurand.model.registers import IDENTIFY, READ, from_words, to_words, word_count
from measurand.model.rig import SIMULATED, InstrumentFault
from measurand.simulate.serving.link_faults import Answer
from measurand.simulate.serving.shared_rig import SharedRig

HEADER = struct.Struct(">HHHB")
"""Transaction, protocol, the length of the rest, and the device: Modbus on TCP/IP V1.0b, 3.1.3."""

_TABLES = {function: table for table, function in READ.items()}
_WRITE_COIL, _WRITE_REGISTER, _WRITE_REGISTERS = 5, 6, 16
_ILLEGAL_FUNCTION, _ILLEGAL_ADDRESS, _ILLEGAL_VALUE, _DEVICE_FAILURE = 1, 2, 3, 4


class _Refusal(Exception):
    def __init__(self, code: int) -> None:
        self.code = code


class ModbusInstrument:
    def __init__(self, instrument: Instrument, bindings: Bindings, shared: SharedRig) -> None:
        self.instrument = instrument
        self._shared = shared
        self._points = {
            (tap.access.table, tap.access.address): (name, tap, tap.access)
            for name, binding in bindings.channels.items()
            for tap in binding.taps
            if tap.instrument == instrument.name and isinstance(tap.access, Register)
        }
        self._written: dict[str, list[int]] = {}

    def answer(self, transaction: int, request: bytes) -> Answer:
        def framed(body: bytes) -> bytes:
            return HEADER.pack(transaction, 0, len(body) + 1, self.instrument.device_id) + body

        function = request[0]
        failed = bytes((function | 0x80, _DEVICE_FAILURE))
        try:
            body = bytes((function,)) + self._carry_out(function, request[1:])
        except _Refusal as refusal:
            body = bytes((function | 0x80, refusal.code))
        except (InstrumentFault, struct.error, OverflowError):
            body = failed
        return Answer(self.instrument, framed(body), framed(failed) if function in _TABLES else None)

    def _carry_out(self, function: int, data: bytes) -> bytes:
        if function == IDENTIFY:
            texts = (b"measurand", f"{SIMULATED} {self.instrument.identity}".strip().encode("latin-1", "replace"), b"1")
            objects = b"".join(bytes((index, len(text[:200]))) + text[:200] for index, text in enumerate(texts))
            return bytes((0x0E, 1, 1, 0, 0, len(texts))) + objects
        if function not in (*_TABLES, _WRITE_COIL, _WRITE_REGISTER, _WRITE_REGISTERS):
            raise _Refusal(_ILLEGAL_FUNCTION)
        address, number = struct.unpack(">HH", data[:4])
        if function == _WRITE_COIL:
            self._write("coil", address, [int(number == 0xFF00)])
        elif function == _WRITE_REGISTER:
            self._write("holding_register", address, [number])
        elif function == _WRITE_REGISTERS:
            self._write("holding_register", address, _words(data[5:]))
        else:
            words = self._read(_TABLES[function], address, number)
            is_of_bits = function in (READ["coil"], READ["discrete_input"])
            packed = _packed_bits(words) if is_of_bits else struct.pack(f">{number}H", *words)
            return bytes((len(packed),)) + packed
        return data[:4]

    def _point(self, table: str, address: int) -> tuple[str, Tap, Register]:
        if (table, address) not in self._points:
            raise _Refusal(_ILLEGAL_ADDRESS)
        return self._points[table, address]

    def _read(self, table: str, address: int, count: int) -> list[int]:
        if not 0 < count <= 125:
            raise _Refusal(_ILLEGAL_VALUE)
        words: list[int] = []
        while len(words) < count:
            channel, tap, register = self._point(table, address + len(words))
            if channel in self._written:
                words += self._written[channel]
                continue
            number = float(self._shared.shown(channel, tap))
            words += to_words(number, register.type, self.instrument.word_order) if register.type else [int(number > 0)]
        return words[:count]

    def _write(self, table: str, address: int, words: list[int]) -> None:
        channel, tap, register = self._point(table, address)
        if not tap.is_output or len(words) != word_count(register.type):
            raise _Refusal(_ILLEGAL_ADDRESS)
        number = from_words(words, register.type, self.instrument.word_order) if register.type else words[0]
        if tap.conversion is not None:
            self._shared.set_number(channel, tap, number)
        elif states := [state for state, code in tap.states.items() if int(code) == number]:
            self._shared.rig.channel(channel).write(states[0])
        else:
            raise _Refusal(_ILLEGAL_VALUE)
        self._written[channel] = words


def _packed_bits(bits: list[int]) -> bytes:
    return sum(bit << place for place, bit in enumerate(bits)).to_bytes((len(bits) + 7) // 8, "little")


def _words(data: bytes) -> list[int]:
    return list(struct.unpack(f">{len(data) // 2}H", data))
