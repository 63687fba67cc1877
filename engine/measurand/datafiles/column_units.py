"""A chosen column's unit, from its header and from what the user says."""

from __future__ import annotations

import math
import re
from contextlib import suppress
from dataclasses import dataclass, replace

from measurand.datafiles.doubts import warn_of_gauge_pressure
from measurand.datafiles.durations import is_pattern
from measurand.datafiles.headings import called, plain, split_unit
from measurand.datafiles.normal_volumes import DIN_1343, plain_volume, standard_unit, usual_conditions
from measurand.datafiles.sheet import Surroundings
from measurand.datafiles.unit_text import (
    closing_unit,
    doubt_about,
    is_unmistakable,
    looks_like_unit,
    standard_spelling,
    units_in,
    without_conditions,
)
from measurand.diagnostics import Findings, Location, MeasurandError, error
from measurand.model.table import Column, Heading, StandardConditions
from measurand.model.unit import ONE, PRESSURE, TEMPERATURE, Scale, Unit
from measurand.units import UnitError, Units, are_turns_and_radians, parse_literal

_CONDITIONS = "[slm at 0 degC, 101.325 kPa]"
_GAUGE = re.compile(r"(?i)(psi|m?bar|[kM]?Pa) ?(?:g|\(g\)|gauge)")


@dataclass(frozen=True)
class UnitReader:
    units: Units
    findings: Findings
    standard_conditions: StandardConditions | None
    from_labview: bool
    around: Surroundings

    def column(self, heading: Heading, stated: str, may_be_bare: bool) -> Column:
        """`stated` is the unit in the user's mapping, if it has one."""
        own, own_conditions = without_conditions(heading.unit)
        stated, conditions = without_conditions(stated)
        try:
            if plain_volume(own) or plain_volume(stated):
                return self._normal_column(heading, own, stated, [c for c in (own_conditions, conditions) if c])
            unit = self._unit(heading, own, stated, may_be_bare)
            for message, suggestion in self.units.remarks(unit.text):
                self.findings.warn(message, heading.location, suggestion)
            states = {self._conditions(text) for text in (own_conditions, conditions) if text}
        except UnitError as failure:
            raise _refusal(heading, f"has a unit that cannot be used: {failure}", failure.suggestion) from None
        return Column(heading, unit, self._ratio(heading, unit, states))

    def in_row(self, text: str, heading: Heading) -> Unit:
        """A unit that one row states."""
        if doubt := doubt_about(text, heading.name, self.from_labview):
            raise _refusal(heading, f"has an unclear unit: {doubt}")
        try:
            return self._parse(text, heading)
        except UnitError as failure:
            raise _refusal(heading, f"has a unit that cannot be used: {failure}", failure.suggestion) from None

    def _normal_column(self, heading: Heading, own: str, stated: str, conditions: list[str]) -> Column:
        normal = own if plain_volume(own) else stated
        size, unit = self.units.parse(plain_volume(normal)), self.units.parse(standard_unit(plain_volume(normal)))
        for text in filter(None, (own, stated)):
            other = self._parse(plain_volume(text) or text, heading)
            is_at_conditions = plain_volume(text) or other.is_standard_volume
            if not is_at_conditions or not _same(replace(other, is_standard_volume=False), size):
                cause = f"is in {own}, which contradicts the {stated} given for it"
                raise _refusal(
                    heading, cause, f"{normal} is a volume at reference conditions, and is converted as needed"
                )
        advice = f'state the meter\'s own, as in "{called(heading)} [{normal} at {DIN_1343}]"'
        if not conditions and not usual_conditions(normal):
            raise _refusal(heading, f"is in {normal}, a volume at reference conditions that it does not state", advice)
        if not conditions:
            conditions = [usual_conditions(normal)]
            self.findings.warn(f"column '{heading.text}' is taken to be at {conditions[0]}", heading.location, advice)
        ratio = self._ratio(heading, unit, set(map(self._conditions, conditions)))
        return Column(heading, unit, ratio * size.factor / unit.factor)

    def _parse(self, text: str, heading: Heading) -> Unit:
        if is_pattern(text):
            text = "s"
        if gauge := _GAUGE.fullmatch(text):
            text = gauge[1] + "g"
        return self.units.parse(standard_spelling(text, heading.name))

    def _unit(self, heading: Heading, own: str, stated: str, may_be_bare: bool) -> Unit:
        example = f'"{called(heading)} [unit]"'
        doubt = doubt_about(own, heading.name, self.from_labview)
        if stated:
            unit = self._parse(stated, heading)
            self._check_stated(heading, "" if is_pattern(stated) else own, unit, bool(doubt))
            if not looks_like_unit(own):
                self._check_surroundings(heading, unit)
        elif doubt:
            raise _refusal(heading, f"has an unclear unit: {doubt}", f"give the unit, as in {example}")
        elif own:
            unit = self._parse(own, heading)
        elif may_be_bare:
            unit = ONE
        else:
            advice = f"write it in the header or where the column is named, as in {example}; [1] for none"
            raise _refusal(heading, "has no unit", advice)
        if not is_pattern(stated):
            self._check_name(heading, unit)
        return unit

    def _check_stated(self, heading: Heading, own: str, stated: Unit, is_doubtful: bool) -> None:
        if not own or own == "-":
            return
        if gauge := _GAUGE.fullmatch(own):
            own = gauge[1]
            warn_of_gauge_pressure(heading, self.findings)
        try:
            readings = [self._parse(own, heading)]
        except UnitError:
            if looks_like_unit(own) and not is_doubtful:
                raise
            message = f"column '{heading.text}' is read in {stated.text}, since '{own}' is not a known unit"
            self.findings.warn(message, heading.location)
            return
        if is_doubtful:
            others = ("g", "g_0") if own in ("g", "G") else (_milli(own),)
            readings += [self._parse(other, heading) for other in others]
        if not any(_same(unit, stated) or self._clarifies(stated, unit) for unit in readings):
            advice = "a column's unit is what its numbers are in; they are converted as needed"
            raise _refusal(heading, f"is in {own}, which contradicts the {stated.text} given for it", advice)

    def _clarifies(self, stated: Unit, own: Unit) -> bool:
        """Whether the user only chooses among the readings of the header's unit: g for gr, or delta_degC for °C."""
        if stated.scale is Scale.DIFFERENCE and _same(stated, own.for_differences()):
            return True
        offered = " ".join(advice for _, advice in self.units.remarks(own.text))
        known = set(re.findall(r"\w+", f"{own.text} {offered}"))
        return bool(offered) and stated.dimension == own.dimension and known >= set(re.findall(r"\w+", stated.text))

    def _check_name(self, heading: Heading, unit: Unit) -> None:
        """A unit within the name, as in `P (kPa)` above a row of units or in `P_kPa`, must agree too."""
        # Beside a unit of its own, the bar of P_bar [kPa] is a barometer or a mean.
        suffixes = [part for part in heading.name.split("_")[1:] if not heading.unit or part not in ("bar", "Pa")]
        for text in (split_unit(plain(heading.text))[1], *suffixes):
            is_bracketed = f"[{text}]" in heading.text
            if not text or text == heading.unit or not (is_bracketed or is_unmistakable(text)):
                continue
            try:
                named = self._parse(without_conditions(text)[0], heading)
            except UnitError:
                continue
            if (is_bracketed or named.dimension == unit.dimension) and not _same(named, unit):
                raise _refusal(heading, f"names the unit {text}, which contradicts {unit.text}")

    def _check_surroundings(self, heading: Heading, stated: Unit) -> None:
        """A unit that the user supplies must agree with any that the file names nearby."""
        # A header's first word is a name, even if it is Pa.
        later_words = re.sub(r"^\w+", "", heading.text)
        for text in (later_words, self.around.over.get(heading.index, "")):
            if named := self._contradicting(text, heading, stated):
                advice = f'if its numbers are in {named}, write "{called(heading)} [{named}]"; if not, mend the header'
                raise _refusal(heading, f"has {named} in its header, which contradicts {stated.text}", advice)
        own_line = heading.location.line, f"{heading.text} [{closing_unit(heading.text)}]"
        for line, text in (own_line, *self.around.notes):
            if named := self._contradicting(text, heading, stated):
                message = f"column '{called(heading)}' is read in {stated.text}, but this line names {named}"
                self.findings.warn(message, Location(heading.location.file, line, 1))
                return

    def _contradicting(self, text: str, heading: Heading, stated: Unit) -> str:
        """A unit of the same kind that the text names, unless it names the stated one too."""
        named = {}
        for word in units_in(text):
            with suppress(UnitError):
                gauge = _GAUGE.fullmatch(word)
                named[word] = self._parse(gauge[1] if gauge else word, heading)
        if any(_same(unit, stated) for unit in named.values()):
            return ""
        return next((word for word, unit in named.items() if unit.dimension == stated.dimension), "")

    def _conditions(self, text: str) -> StandardConditions:
        values = {}
        parts = re.split(r",\s+|;| and |(?<=[^\d]),", text)
        for part in parts:
            literal = parse_literal(part, self.units)
            values[literal.unit.dimension] = literal.si
        if len(parts) != 2 or values.keys() != {TEMPERATURE, PRESSURE} or min(values.values()) <= 0:
            raise UnitError(f"'{text}' is not an absolute temperature and pressure", f"write {_CONDITIONS}")
        return StandardConditions(values[TEMPERATURE], values[PRESSURE])

    def _ratio(self, heading: Heading, unit: Unit, states: set[StandardConditions]) -> float:
        if not states:
            if unit.is_standard_volume:
                message = f"column '{heading.text}' states no standard conditions; the standard's are assumed"
                self.findings.warn(message, heading.location, f"state them with its unit, as in {_CONDITIONS}")
            return 1.0
        if not unit.is_standard_volume:
            raise _refusal(heading, f"has standard conditions, but {unit.text} is not a unit like slm or sccm")
        if self.standard_conditions is None:
            raise _refusal(heading, "has standard conditions, but the standard declares none to convert to")
        # The same amount of ideal gas: V P / T is kept.
        wanted = self.standard_conditions
        ratios = [(s.pressure / s.temperature) / (wanted.pressure / wanted.temperature) for s in states]
        if not math.isclose(min(ratios), max(ratios), rel_tol=1e-9):
            raise _refusal(heading, "states standard conditions that contradict those given for it")
        return min(ratios)


def _milli(text: str) -> str:
    return text.replace("mpa", "MPa") if "mpa" in text else re.sub(r"\bM(?=[LVAWl]\b)", "m", text)


def _same(one: Unit, other: Unit) -> bool:
    return (
        (one.dimension, one.is_standard_volume) == (other.dimension, other.is_standard_volume)
        and not are_turns_and_radians(one, other)
        and math.isclose(one.factor, other.factor, rel_tol=1e-9)
        and math.isclose(one.offset, other.offset, rel_tol=1e-9)
    )


def _refusal(heading: Heading, cause: str, suggestion: str = "") -> MeasurandError:
    return error(f"column '{called(heading)}' {cause}", heading.location, suggestion)
