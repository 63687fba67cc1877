"""Readings that the operator types, and outputs that the operator sets."""

from __future__ import annotations

from collections.abc import Callable

from measurand.diagnostics import listed
from measurand.instruments.device import fault
from measurand.model.asking import ReadingWanted
from measurand.model.bindings import Instrument, Question, Tap
from measurand.model.unit import is_within, quoted, quoted_range
from measurand.units import UnitError, Units, parse_literal, unit_for

AskOperator = Callable[[str], str]
"""Shows a prompt and gives the line that is typed. Raises `EOFError` if nobody is there."""

_ATTEMPTS = 5


class OperatorDevice:
    def __init__(self, instrument: Instrument, ask: AskOperator, units: Units) -> None:
        self._instrument = instrument
        self._ask_operator = ask
        self._units = units

    def identify(self) -> str:
        return "typed by the operator"

    def read(self, tap: Tap) -> float | str:
        unit = tap.conversion.unit.text if tap.conversion else ""
        choices = () if tap.conversion else tuple(tap.states.values())
        complaint = ""
        for _ in range(_ATTEMPTS):
            typed = self._ask(ReadingWanted(_prompt(tap), "" if unit == "1" else unit, choices, complaint))
            try:
                return self._understood(tap, typed.strip())
            except UnitError as failure:
                complaint = f"{failure.message}; {failure.suggestion}".strip("; ") + "."
        raise fault(self._instrument, f"was given no usable reading: {complaint}")

    def write(self, tap: Tap, setting: float | str, is_safe: bool) -> None:
        if not isinstance(setting, str):
            assert tap.conversion is not None
            setting = quoted(tap.conversion.unit.to_si(setting), tap.conversion.unit)
        self._ask(f"{_prompt(tap)}: set it to {tap.states.get(setting, setting)}, then press Enter ")

    def arm(self, tap: Tap) -> None:
        self._ask(f"{_prompt(tap)}: make it ready, then press Enter ")

    def close(self) -> None:
        pass

    def _ask(self, prompt: str) -> str:
        try:
            return self._ask_operator(prompt)
        except EOFError:
            raise fault(self._instrument, f"got no answer to '{prompt.strip(': ')}'") from None

    def _understood(self, tap: Tap, typed: str) -> float | str:
        if tap.conversion is None:
            for state, word in tap.states.items():
                if word.casefold() == typed.casefold():
                    return state
            raise UnitError(f"'{typed}' is not a state", f"type one of {listed(tap.states.values())}")
        literal, shown = parse_literal(typed, self._units), tap.conversion.unit
        unit = unit_for("the reading", literal.unit, shown, None) if literal.has_unit else shown
        if unit.is_standard_volume != shown.is_standard_volume:
            raise UnitError(f"only one of {unit.text} and {shown.text} is at standard conditions")
        value, allowed = unit.to_si(literal.number), tap.conversion.range
        if allowed and not is_within(value, allowed):
            raise UnitError(f"{quoted(value, shown)} is outside the range {quoted_range(allowed, shown)}")
        return value


def _prompt(tap: Tap) -> str:
    assert isinstance(tap.access, Question)
    return tap.access.prompt.rstrip(".:")
