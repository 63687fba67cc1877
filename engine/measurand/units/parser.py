"""Compound units: products, quotients and powers of symbols. Only single symbols go to Pint."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from measurand.diagnostics import Location, error
from measurand.model.protocols import Memo
from measurand.model.unit import DIMENSIONLESS, ONE, TIME, Rotation, Unit
from measurand.units import symbols
from measurand.units.doubts import doubt_about_text

_LONGEST_UNIT = 120
_LARGEST_POWER = 24
_REMEMBERED_UNITS = 1024
SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺−", "0123456789-+-")
_TOKEN = re.compile(
    r"""\s*(?:
        (?P<symbol>%\s?RH|[%‰℃℉]|°|[^\W\d](?:[^\W⁰¹²³⁴⁵⁶⁷⁸⁹])*)(?P<attached>-\d\b)?
      | (?:\^|\*\*)\s*(?P<power>[-+]?\d+(?:\.\d+)?|\(\s*[-+]?\d+(?:\.\d+|\s*/\s*[1-9]\d*)?\s*\))
      | (?P<operator>[*·⋅/()]|1(?![\d.]))
    )""",
    re.VERBOSE,
)

# Read as products, these would be an angle times a temperature, and a pressure times grams or years.
_DEGREES = re.compile(r"(?:°|\bdeg(?:rees?)?\s)\s*([CFKR]|(?i:celsius|centigrade|fahrenheit|kelvin|rankine))\b")
_PRESSURE_MARK = re.compile(r"(Pa|bar|psi)(\s*\((?:a|abs|g|gauge)\)|\s+(?:a|abs|g|gauge)$)")


class UnitError(ValueError):
    """Text that is not a unit or a literal. The caller knows where it stands."""

    def __init__(self, message: str, suggestion: str = "") -> None:
        super().__init__(message)
        self.message = message
        self.suggestion = suggestion


@contextmanager
def located(place: Location | None) -> Iterator[None]:
    """Give a place to what the unit parser finds."""
    try:
        yield
    except UnitError as failure:
        raise error(failure.message, place, failure.suggestion) from None


class Units:
    """Reads unit text. With a memo, Pint is imported only for a symbol that has not been seen. Threads may share it."""

    def __init__(self, memo: Memo | None = None) -> None:
        self._memo = memo
        self._parse = lru_cache(maxsize=_REMEMBERED_UNITS)(self._parse_afresh)

    def parse(self, text: str) -> Unit:
        return self._parse(text)[0]

    def remarks(self, text: str) -> list[tuple[str, str]]:
        """Warnings about a unit that parses, each with a suggestion."""
        remarks = [(meaning.remark, meaning.suggestion) for meaning in self._parse(text)[1] if meaning.remark]
        return [*remarks, doubt] if (doubt := doubt_about_text(_with_degrees(text.strip()))) else remarks

    def _parse_afresh(self, text: str) -> tuple[Unit, list[symbols.Meaning]]:
        reader = _Reader(text.strip(), self._memo)
        return reader.read(), reader.meanings


class _Reader:
    def __init__(self, text: str, memo: Memo | None) -> None:
        self._text = text
        self._memo = memo
        self._tokens: list[tuple[str, str]] = []
        self.meanings: list[symbols.Meaning] = []

    def read(self) -> Unit:
        if self._text in ("", "1"):
            return ONE
        self._tokens = self._tokenise()[::-1]
        has_turns = any(symbols.counts_turns(text) for _, text in self._tokens)
        try:
            unit = self._product()
        except (OverflowError, ZeroDivisionError):
            raise self._malformed() from None
        if self._tokens or not 0 < unit.factor < math.inf:
            raise self._malformed()
        if has_turns and unit.dimension == TIME**-1:
            raise UnitError(f"'{self._text}' could be a frequency or 2π times it", "write rpm, Hz or rad/s")
        if unit.rotation is Rotation.TURNS and unit.dimension == DIMENSIONLESS and re.fullmatch("revs?", self._text):
            raise UnitError(f"'{self._text}' could be a count or an angle", "write a count with no unit, or 360 deg")
        return replace(unit, text=self._text)

    def _malformed(self) -> UnitError:
        advice = "write it like kg/m^3 or J/(mol*K)"
        if re.search(r"[*/]\s*[0-9]|\+", self._text):
            advice = "in arithmetic a unit stands in brackets, as in 1[mm] / 2; join the terms of a size with ' + '"
        return UnitError(f"'{self._text[:_LONGEST_UNIT]}' is not a unit", advice)

    def _tokenise(self) -> list[tuple[str, str]]:
        if len(self._text) > _LONGEST_UNIT:
            raise self._malformed()
        text = re.sub("[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", r"^\g<0>", self._text).translate(SUPERSCRIPTS)
        text = _with_degrees(text).replace("μ", "µ")
        # Read as a product, fl oz would be femtolitre ounces. r/min is how IEC 60027 writes rpm.
        text = re.sub(r"\bfl\.? ?oz\b", "floz", text)
        text = re.sub(r"^r(?=/(min|s)$)", "rev", text)
        text = _PRESSURE_MARK.sub(lambda match: match[1] + "g" * ("g" in match[2]), text)
        text = re.sub(r"\s+H2O", "H2O", text).replace(" per ", "/")
        tokens, position = [], 0
        while position < len(text):
            match = _TOKEN.match(text, position)
            if match is None:
                raise self._malformed()
            position = match.end()
            if match["symbol"]:
                tokens.append(("symbol", "".join(match["symbol"].split())))
            if power := match["power"] or match["attached"]:
                tokens.append(("power", "".join(power.strip("()").split())))
            if match["operator"]:
                tokens.append((match["operator"].replace("·", "*").replace("⋅", "*"), ""))
        return tokens

    def _next_kind(self) -> str:
        return self._tokens[-1][0] if self._tokens else ""

    def _product(self) -> Unit:
        unit = ONE if self._next_kind() == "/" else self._factor()
        divided = False
        while (kind := self._next_kind()) not in ("", ")"):
            if kind in ("*", "/"):
                self._tokens.pop()
            elif divided:
                raise UnitError(
                    f"'{self._text}' is ambiguous: it is not clear how much stands below the line",
                    "use brackets, as in J/(mol*K)",
                )
            divided = kind == "/"
            unit = _combine(unit, self._factor(), -1 if divided else 1)
        return unit

    def _factor(self) -> Unit:
        kind, text = self._tokens.pop() if self._tokens else ("", "")
        if kind == "(":
            unit = self._product()
            if not self._tokens or self._tokens.pop()[0] != ")":
                raise self._malformed()
        elif kind == "1":
            unit = ONE
        elif kind == "symbol":
            unit = self._symbol(text)
        else:
            raise self._malformed()
        if self._next_kind() == "power":
            power = Fraction(self._tokens.pop()[1])
            if abs(power) > _LARGEST_POWER:
                raise UnitError(f"the power in '{self._text}' is past the limit of {_LARGEST_POWER}")
            unit = _combine(ONE, unit, power)
        return unit

    def _symbol(self, symbol: str) -> Unit:
        meaning = self._meaning(symbol)
        if meaning.unit is None and (raised := re.fullmatch(r"(\D+)([2-9])", symbol)):
            base = self._meaning(raised[1])
            if base.unit is not None and base.unit.dimension != DIMENSIONLESS:
                self.meanings.append(base)
                return _combine(ONE, base.unit, int(raised[2]))
        if meaning.unit is None:
            raise UnitError(meaning.remark, meaning.suggestion)
        self.meanings.append(meaning)
        return meaning.unit

    def _meaning(self, symbol: str) -> symbols.Meaning:
        if self._memo is None:
            return symbols.look_up(symbol)
        return self._memo.recall("units", symbol, lambda: symbols.look_up(symbol))


def _with_degrees(text: str) -> str:
    return _DEGREES.sub(lambda match: f"deg{match[1][0].upper()}", text.replace("º", "°"))


def _joint_rotation(left: Unit, right: Unit) -> Rotation:
    """A unit with both, such as deg/rev, says for itself how they relate."""
    stated = {left.rotation, right.rotation} - {Rotation.UNSTATED}
    return stated.pop() if len(stated) == 1 else Rotation.UNSTATED


def _combine(left: Unit, right: Unit, power: Fraction | int) -> Unit:
    """No offset survives: inside a compound unit, a degree is a difference."""
    factor = left.factor * math.pow(right.factor, power)
    return Unit(
        "",
        left.dimension * right.dimension**power,
        symbols.tidied(factor),
        is_standard_volume=left.is_standard_volume or right.is_standard_volume,
        rotation=_joint_rotation(left, right),
    )
