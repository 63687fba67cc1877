"""What a row of a budget means: its size, divisor and sensitivity, with their units.

Sheets leave much unsaid. Where a row can be read in several ways, its own u or contribution decides between them.
"""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from measurand.datafiles.unit_text import standard_spelling
from measurand.features.importing.data import Figure, Remarks, with_unit
from measurand.features.importing.rows import DIVISORS, Contents, Row
from measurand.model.column_names import stated_k
from measurand.model.unit import DIMENSIONLESS, ONE, Unit
from measurand.units import UnitError, Units

_SLACK = 0.01
"""A sheet works from rounded figures, such as 1.73, so its own may be off by this part besides their rounding."""


@dataclass(frozen=True)
class Term:
    row: Row
    size: float
    unit: Unit
    divisor: float
    sensitivity: float
    """In the result's unit over `unit`."""
    assumed: tuple[str, ...] = ()

    @property
    def u(self) -> float:
        return self.size / self.divisor

    @property
    def contribution(self) -> float:
        return abs(self.sensitivity) * self.u


def agrees(stated: Figure, recomputed: float, slack: float = _SLACK) -> bool:
    return abs(abs(stated.value) - recomputed) <= stated.rounding * (1 + 1e-9) + slack * recomputed


class Reading:
    def __init__(self, contents: Contents, size_heading: str, units: Units, remarks: Remarks) -> None:
        self._units, self._remarks, self._heading = units, remarks, size_heading
        self._unknown: set[str] = set()
        self.rows = _with_values_placed(contents.sources)
        self._standard_is_contribution = self._is_standard_after_sensitivity()
        self.unit = self._result_unit(contents)

    def unit_of(self, text: str) -> Unit | None:
        """As a difference. None for one that is not stated, or not known."""
        plain = text.strip()
        try:
            unit = self._units.parse(standard_spelling(plain)) if plain else None
        except UnitError:
            unit = None
        if unit is not None and not unit.is_standard_volume and not self._units.remarks(unit.text):
            return self._units.parse("delta_degC" if unit.factor == 1 else "delta_degF") if unit.offset else unit
        if plain and plain not in self._unknown:
            self._unknown.add(plain)
            cause = "needs 'standard_conditions'" if unit and unit.is_standard_volume else "is not clear"
            self._remarks.left.append(f"The unit '{plain}', which {cause}. Its numbers are used as they stand.")
        return None

    def in_result_unit(self, figure: Figure) -> Figure | None:
        unit = self.unit_of(figure.unit) or self.unit
        scale = unit.factor / self.unit.factor
        return Figure(figure.value * scale, figure.rounding * scale) if unit.dimension == self.unit.dimension else None

    def _is_standard_after_sensitivity(self) -> bool:
        """UKAS M3003 heads the contributions "standard uncertainty", and EA-4/02 the inputs' own."""
        votes = 0
        for row in self.rows:
            size, own, c = (row.figures.get(role) for role in ("size", "standard", "sensitivity"))
            if size and own and c and "contribution" not in row.figures:
                u = abs(size.value) / next(self._divisors(row))[0]
                votes += agrees(own, u * abs(c.value)) - agrees(own, u)
                units = self.unit_of(size.unit), self.unit_of(own.unit)
                votes += bool(units[0] and units[1] and units[0].dimension != units[1].dimension)
        return votes > 0

    def _own_contribution(self, row: Row) -> Figure | None:
        return row.figures.get("standard" if self._standard_is_contribution else "contribution")

    def _result_unit(self, contents: Contents) -> Unit:
        own = [figure.unit for row in self.rows if (figure := self._own_contribution(row))]
        totals = [contents.totals[kind].unit for kind in ("u", "U") if kind in contents.totals]
        inputs = [(row.figures.get("size") or row.figures.get("standard"), row) for row in self.rows]
        direct = [size.unit for size, row in inputs if size and _is_one(row.figures.get("sensitivity"))]
        through = [
            f"({c.unit})*({unit.text})" if not c.unit.endswith(f"/{size.unit}") else c.unit.rpartition("/")[0]
            for size, row in inputs
            if size and (c := row.figures.get("sensitivity")) and c.unit and (unit := self.unit_of(size.unit))
        ]
        headed = [figure.unit for row in self.rows if "size" in row.figures and (figure := row.figures.get("standard"))]
        for texts in (own, totals, headed if len(set(headed)) == 1 else [], direct, through):
            for text, _ in Counter(texts).most_common():
                if unit := self.unit_of(text):
                    return unit
        self._remarks.doubts.append("The sheet gives the result no unit, so it is a pure number.")
        return ONE

    def term(self, row: Row) -> Term:
        readings = list(self._readings(row))
        fitting = (term for term in readings if not self._mismatch(term))
        term = next(fitting, readings[0])
        is_checked = "size" in row.figures and ("standard" in row.figures or "contribution" in row.figures)
        if mismatch := self._mismatch(term):
            self._remarks.doubts.append(f"{row}: {mismatch}.")
        if mismatch or not is_checked or term is not readings[0]:
            self._remarks.doubts += [f"{row}: {text}." for text in term.assumed]
        usual = DIVISORS.get(row.distribution)
        if (
            usual
            and "size" in row.figures
            and not any(math.isclose(term.divisor, n * usual, rel_tol=0.02) for n in (1, 2))
        ):
            message = (
                f"a {row.distribution} distribution has the divisor {usual:.3f}, but the sheet's {term.divisor:.4g}"
            )
            self._remarks.doubts.append(f"{row}: {message} is kept.")
        return term

    def _mismatch(self, term: Term) -> str:
        own, row = self._own_contribution(term.row), term.row
        # A contribution that was worked out from a rounded u is off by that rounding too.
        standard = None if self._standard_is_contribution else row.figures.get("standard")
        slack = _SLACK + (standard.rounding / abs(standard.value) if standard and standard.value else 0)
        if own and (stated := self.in_result_unit(own)) and not agrees(stated, term.contribution, slack):
            return f"its contribution is {term.contribution:.4g}, but the sheet has {abs(stated.value):.4g}"
        if standard and "size" in row.figures:
            unit = self.unit_of(standard.unit) or term.unit
            u = term.u * term.unit.factor / unit.factor if unit.dimension == term.unit.dimension else term.u
            if not agrees(standard, u) and not agrees(standard, term.contribution):
                return f"its standard uncertainty is {u:.4g}, but the sheet has {standard.value:.4g}"
        return ""

    def _readings(self, row: Row) -> Iterator[Term]:
        """The likeliest first."""
        size = row.figures.get("size") or (None if self._standard_is_contribution else row.figures.get("standard"))
        if size is None:
            own = row.figures.get("contribution") or row.figures["standard"]
            yield Term(row, abs((self.in_result_unit(own) or own).value), self.unit, 1.0, 1.0)
            return
        divisors = list(self._divisors(row)) if "size" in row.figures else [(1.0, "")]
        for value, unit, said in self._sizes(row, size):
            for sensitivity, how in self._sensitivities(row, unit):
                for divisor, why in divisors:
                    yield Term(row, abs(value), unit, divisor, sensitivity, tuple(filter(None, (said, how, why))))

    def _sizes(self, row: Row, size: Figure) -> Iterator[tuple[float, Unit, str]]:
        estimate, c = row.figures.get("estimate"), row.figures.get("sensitivity")
        of_estimate = self.unit_of(estimate.unit) if estimate else None
        unit = self.unit_of(size.unit) or (None if size.unit else of_estimate)
        unit = unit or (self.unit if _is_one(c) and not size.unit else ONE)
        readings = [(size.value, unit, "")]
        if estimate and estimate.value and unit.text in ("%", "ppm") and of_estimate != unit:
            said = f"its {with_unit(size.value, unit.text)} is taken of its estimate"
            absolute = (size.value * unit.factor * estimate.value, of_estimate or ONE, said)
            readings.insert(self.unit.dimension == DIMENSIONLESS, absolute)
        yield from readings

    def _divisors(self, row: Row) -> Iterator[tuple[float, str]]:
        if "divisor" in row.figures:
            yield row.figures["divisor"].value, ""
            return
        if row.distribution in DIVISORS:
            yield DIVISORS[row.distribution], "it has no divisor, so its size is taken as a half-width"
            yield 2 * DIVISORS[row.distribution], "it has no divisor, and the sheet takes its size as the whole width"
        elif k := stated_k(self._heading) or stated_k(row.title):
            yield k, ""
        elif re.search(r"expanded|erweitert|élargie|expandida|95", self._heading, re.IGNORECASE):
            yield 2.0, "it has no divisor, so k = 2 is assumed"
        for k in (1.0, 2.0, 1.96, 3.0, 2.576):
            yield k, f"it has no divisor, so {k:g} is taken"

    def _sensitivities(self, row: Row, unit: Unit) -> Iterator[tuple[float, str]]:
        c = row.figures.get("sensitivity")
        value, conversion = c.value if c else 1.0, unit.factor / self.unit.factor
        own = self.unit_of(c.unit) if c else None
        if own and own != ONE and own.dimension * unit.dimension == self.unit.dimension:
            yield value * own.factor * conversion, ""
        elif unit.dimension != self.unit.dimension:
            if c and own and own != ONE:
                self._remarks.doubts.append(f"{row}: {c.unit} times {unit.text} is not {self.unit.text}.")
            yield value, f"its sensitivity is taken as {value:g} {self.unit.text} per {unit.text}" * _is_one(c)
        elif not math.isclose(conversion, 1):
            as_it_stands = value, f"its sensitivity is taken as {value:g} {self.unit.text} per {unit.text}"
            converted = value * conversion, f"its {unit.text} are converted to {self.unit.text}"
            # A sensitivity of 1000 from mm to um holds the conversion already, and one of 0.5 does not.
            holds_conversion = bool(value) and abs(math.log(abs(value / conversion))) < abs(math.log(abs(value)))
            yield from (as_it_stands, converted) if holds_conversion else (converted, as_it_stands)
        else:
            yield value, ""
        if not c and (stated := self._own_contribution(row)) and (u := row.figures.get("standard")) and u.value:
            ratio = (self.in_result_unit(stated) or stated).value / u.value
            yield ratio, f"it has no sensitivity, so {ratio:.4g} is taken from its contribution"


def _is_one(sensitivity: Figure | None) -> bool:
    return sensitivity is None or (abs(sensitivity.value) == 1 and sensitivity.unit in ("", "1"))


def _with_values_placed(rows: Sequence[Row]) -> list[Row]:
    """A column 'Value' holds the sizes, unless another does, or the standard uncertainties do not follow from it."""

    def follows(row: Row) -> bool:
        value, own, c = (row.figures.get(role) for role in ("value", "standard", "sensitivity"))
        divisors = (1, 2, 3, *DIVISORS.values(), math.sqrt(12))
        factors = (1.0, abs(c.value) if c else 1.0)
        return bool(value and own and any(agrees(own, abs(value.value) * f / d) for d in divisors for f in factors))

    def have(role: str) -> bool:
        return any(role in row.figures for row in rows)

    is_size = not have("size") and (have("divisor") or not have("standard") or 2 * sum(map(follows, rows)) > len(rows))
    role = "size" if is_size else "estimate"
    return [replace(row, figures={role if k == "value" else k: v for k, v in row.figures.items()}) for row in rows]
