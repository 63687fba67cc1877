"""The control port: the virtual clock, the truth, and the channels that have no command set."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from typing import Any

from measurand.diagnostics import MeasurandError
from measurand.model.rig import Capture, InstrumentFault
from measurand.simulate.serving.shared_rig import SharedRig


class Controller:
    """One client's side of it. A request is a JSON array of a verb and its arguments."""

    def __init__(self, shared: SharedRig, ports: Mapping[str, int], settings: Mapping[str, int]) -> None:
        self._rig = shared.rig
        self._ports = ports
        self._settings = settings
        self._captures: list[Capture] = []

    def answer(self, line: bytes) -> bytes:
        """The time, the answer, and the reason if the request is refused."""
        answer, refusal = None, ""
        try:
            answer = self._carry_out(json.loads(line))
        except (InstrumentFault, MeasurandError) as failure:
            refusal = str(failure)
        except (LookupError, TypeError, ValueError, AttributeError) as failure:
            refusal = f"this request does not fit its standard and profile ({failure!r:.200})"
        return json.dumps([self._rig.clock.now(), answer, refusal]).encode("ascii") + b"\n"

    def _carry_out(self, request: Sequence[Any]) -> Any:
        rig = self._rig
        match request:
            case ["ports"]:
                return self._ports
            case ["sleep", seconds]:
                rig.clock.sleep(float(seconds))
            case ["begin", settings]:
                rig.begin_run({self._settings[name]: float(value) for name, value in settings.items()})
            case ["truth"]:
                return rig.truth()
            case ["read", name]:
                return rig.channel(name).read()
            case ["write", name, value]:
                rig.channel(name).write(value)
            case ["arm", name]:
                rig.channel(name).arm()
            case ["capture", names, rate, duration]:
                self._captures.append(rig.capture(names, float(rate), float(duration)))
                return len(self._captures) - 1
            case ["finish", index]:
                waveforms = self._captures[index].finish()
                return waveforms.rate, {name: samples.tolist() for name, samples in waveforms.samples.items()}
            case ["abandon", index]:
                self._captures[index].abandon()
            case _:
                raise ValueError(request)
        return None
