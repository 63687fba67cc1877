"""A profile's instruments as one rig. Nothing is opened until it is needed."""

from __future__ import annotations

import threading
import time
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from measurand.diagnostics import MeasurandWarning
from measurand.instruments.channel import BoundChannel
from measurand.instruments.daq import Daq, DaqDevice, Sampling
from measurand.instruments.device import Device
from measurand.instruments.line import Line
from measurand.instruments.operator import AskOperator, OperatorDevice
from measurand.instruments.ports import make_port
from measurand.instruments.text import TextDevice
from measurand.kernel.compiled import Routine
from measurand.model.bindings import Address, Bindings, Instrument, Register, Terminal
from measurand.model.rig import InstrumentFault, Waveforms
from measurand.units import Units

if TYPE_CHECKING:
    from measurand.instruments.modbus import Bus


class WallClock:
    def now(self) -> float:
        return time.perf_counter()

    def sleep(self, seconds: float) -> None:
        time.sleep(max(seconds, 0.0))


class HardwareRig:
    """`formula` compiles a calibration. `is_paced` is false for simulated instruments, which need no pauses."""

    def __init__(
        self,
        bindings: Bindings,
        formula: Callable[[int], Routine],
        ask_operator: AskOperator,
        units: Units,
        is_paced: bool = True,
        while_waiting: Callable[[], None] | None = None,
    ) -> None:
        self.clock = WallClock()
        self._bindings = bindings
        self._while_waiting = while_waiting
        self._taps = [tap for binding in bindings.channels.values() for tap in binding.taps]
        self._lines: dict[Address | None, Line] = {}
        self._buses: dict[Address | None, Bus] = {}
        inputs = [t for t in self._taps if isinstance(t.access, Terminal) and t.access.kind == "analog_input"]
        self._daq = Daq(bindings.instruments, inputs)
        self.devices: Mapping[str, Device] = {
            name: OperatorDevice(each, ask_operator, units) if each.address is None else self._device(each, is_paced)
            for name, each in bindings.instruments.items()
        }
        switching = threading.RLock()
        self._channels = {
            name: BoundChannel(binding, self.devices, formula, switching) for name, binding in bindings.channels.items()
        }

    def identify(self) -> dict[str, str]:
        """Tries every instrument, so that one fault names all that are missing."""
        identities, faults = {}, []
        for name in self.devices:
            try:
                identities[name] = self.identify_one(name)
            except InstrumentFault as failure:
                faults.append(str(failure))
        if faults:
            raise InstrumentFault("; ".join(faults))
        return identities

    def identify_one(self, name: str) -> str:
        return self.devices[name].identify()

    def channel(self, name: str) -> BoundChannel:
        return self._channels[name]

    def capture(self, channels: Sequence[str], rate: float, duration: float) -> _Capture:
        taps = [tap for name in channels for tap in self._bindings.channels[name].taps]
        sampling = self._daq.start(taps, rate, duration)
        return _Capture(sampling, self._bindings, {name: self._channels[name] for name in channels})

    def close(self) -> None:
        """A switch that cannot be released does not keep the other links open."""
        for device in self.devices.values():
            try:
                device.close()
            except InstrumentFault as failure:
                warnings.warn(f"a switch may still be set: {failure}", MeasurandWarning, stacklevel=1)
        for line in self._lines.values():
            line.close()
        for bus in self._buses.values():
            bus.close()

    def _device(self, instrument: Instrument, is_paced: bool) -> Device:
        address, taps = instrument.address, [tap for tap in self._taps if tap.instrument == instrument.name]
        if instrument.dialect is not None:
            if address not in self._lines:
                self._lines[address] = Line(make_port(instrument), while_waiting=self._while_waiting)
            return TextDevice(instrument, self._lines[address], is_paced, taps)
        if instrument.driver == "nidaqmx":
            return DaqDevice(instrument, self._daq)
        from measurand.instruments.modbus import Bus, ModbusDevice

        if address not in self._buses:
            self._buses[address] = Bus(instrument)
        points = (tap.access for tap in taps)
        return ModbusDevice(instrument, self._buses[address], next(p for p in points if isinstance(p, Register)))


@dataclass(frozen=True)
class _Capture:
    sampling: Sampling
    bindings: Bindings
    channels: Mapping[str, BoundChannel]

    def finish(self) -> Waveforms:
        samples = {
            name: channel.waveform([self.sampling.volts(tap) for tap in self.bindings.channels[name].taps])
            for name, channel in self.channels.items()
        }
        return Waveforms(self.sampling.rate, samples)

    def abandon(self) -> None:
        self.sampling.abandon()
