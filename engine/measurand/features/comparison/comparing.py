"""Two standards through one meter, or one standard used in two ways."""

from __future__ import annotations

import math
import re
import statistics
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from measurand.diagnostics import Findings, error, listed
from measurand.features.comparison import as_stated
from measurand.features.comparison import differences as analysis
from measurand.features.comparison.data import ComparedPoint, Comparison, Label, Line, Observation, Side
from measurand.features.comparison.observations import Described, Evaluated, Observations, check_alike
from measurand.features.comparison.relative import has_relative_figures, is_clear_of_zero
from measurand.features.comparison.sources import observed, varying
from measurand.model.unit import Scale, Unit, quoted
from measurand.report import rounding
from measurand.uncertainty.combination import coverage_factor
from measurand.uncertainty.linear_errors import LinearError, independent, weighted_sum
from measurand.uncertainty.scatter import Repeats, add_the_excess, is_unlikely
from measurand.uncertainty.variance import estimated

_VARIABLE = re.compile(r"\s*(1\s*/)?\s*([^/^*()+]+?)\s*(?:\^\s*(-?\d(?:\.\d+)?))?\s*")


@dataclass(frozen=True)
class Question:
    of: str | None = None
    at: str | None = None
    within: float = 0.01
    against: str | None = None
    where: Mapping[str, str] = field(default_factory=dict)
    is_absolute: bool = False
    is_one_occasion: bool = False
    certified: as_stated.Certified | None = None
    """If given, each side's U is taken as it is stated, and nothing is shared."""

    def others(self, side: int) -> list[str]:
        """The quantities that it asks of the first side (0) or the second, besides the one that is compared."""
        against = _parse(self.against)[0] if self.against and side == 0 else None
        return list(filter(None, (self.at, against, *self.where)))


def compare(first: Observations, second: Observations, question: Question, findings: Findings) -> Comparison:
    return _Comparing(first, second, question, findings).comparison()


class _Comparing:
    def __init__(self, first: Observations, second: Observations, question: Question, findings: Findings) -> None:
        self._sources, self._question, self._findings = (first, second), question, findings
        self._of = question.of or next((name for name in first.results() if name in second.results()), "")
        if not self._of:
            raise error("the two have no result in common", None, "name a quantity with --of")
        self._described = first.describe(self._of)
        self._variable, self._power = _parse(question.against) if question.against else ("", 1.0)
        candidates = [question.at] if question.at else [name for name in first.settings() if name in second.settings()]
        for name in (self._of, *candidates):
            check_alike(name, first.describe(name), second.describe(name))
        if question.certified and question.against:
            raise error("--against does not go with --as-stated", None, "a stated U does not say what the points share")
        self._stated = [
            as_stated.StatedSide(side, source, self._of, question.certified, findings)
            for side, source in enumerate(self._sources)
            if question.certified
        ]
        for source in self._sources:
            if isinstance(source, Evaluated):
                if question.is_one_occasion:
                    source.rows = [row._replace(occasion="") for row in source.rows]
            elif not self._stated:
                message = f"no standard stands behind '{source.title}', so each row's error counts as its own"
                findings.warn(message, None, "compare readings, with --standard, to allow for common errors")
        if isinstance(first, Evaluated) and isinstance(second, Evaluated):
            first.ids_elsewhere, second.ids_elsewhere = second.written_ids(), first.written_ids()
        names = [self._of, *candidates]
        self._observations = (
            observed(first, [*names, *filter(None, [self._variable])], question.where, question.within, True),
            observed(second, names, question.where, question.within, True),
        )
        self._at = question.at or self._setting(candidates)
        is_clear = all(is_clear_of_zero(each.values[self._of], each.error.u) for each in self._observations[1])
        self._is_relative = is_clear and has_relative_figures(self._described.unit) and not question.is_absolute

    def comparison(self) -> Comparison:
        first, second = self._sources
        sides = zip(*self._pairs(), strict=True)
        firsts, seconds = (self._with_excess(side, points) for side, points in enumerate(sides))
        pairs = list(zip(firsts, seconds, strict=True))
        points, errors = zip(*map(self._point, pairs), strict=True)
        differences = analysis.Differences([point.difference.value for point in points], errors, self._k)
        line = self._line(differences, points) if self._variable else None
        if first.is_simulated != second.is_simulated:
            self._findings.warn("one side is simulated, and the other is not")
        return Comparison(
            (first.title, second.title),
            Label(self._of, self._described.unit.text),
            Label(self._at, self._unit(self._at).text) if self._at else None,
            Label(self._question.against or "", _raised(self._unit(self._variable).text, self._power))
            if line
            else None,
            self._is_relative,
            points,
            differences.u_alone,
            differences.mean(),
            line,
            self._shared(pairs),
            first.is_simulated or second.is_simulated,
            self._findings.warnings,
            bool(self._stated),
        )

    def _unit(self, name: str) -> Unit:
        return self._sources[0].describe(name).unit

    def _k(self, dof: float) -> float:
        return as_stated.K if self._stated else _k_of(self._described, dof)

    def _setting(self, names: Sequence[str]) -> str:
        """The setting that makes a point: the one that varies within a side, or "" if none does.

        One that merely differs between the sides may be the very thing that is compared, so it only gets a warning.
        """
        sides = [varying(side, names, self._question.within) for side in self._observations]
        found = list(dict.fromkeys(name for side in sides for name in side))
        if len(found) > 1:
            raise error(f"the settings {listed(map(repr, found))} all vary", None, "say which makes a point, with --at")
        both = [observation for side in self._observations for observation in side]
        for name in varying(both, (name for name in names if name not in found), self._question.within):
            values = (quoted(side[0].values[name], self._unit(name)) for side in self._observations)
            self._findings.warn("'{}' is {} in the first, and {} in the second".format(name, *values))
        return "".join(found)

    def _pairs(self) -> list[analysis.Pair]:
        if not self._at:
            return [self._observations]
        pairs = analysis.grouped(*self._observations, self._at, self._question.within)
        if not any(all(pair) for pair in pairs):
            message = f"the two are nowhere at the same '{self._at}', within {100 * self._question.within:g} %"
            raise error(message, None, "take both at the same points, or widen --within")
        for side, source in enumerate(self._sources):
            if lone := [each.label for pair in pairs if not all(pair) for each in pair[side]]:
                self._findings.warn(f"{source.title}: left out, with no match in '{self._at}': {listed(lone)}")
        return [pair for pair in pairs if all(pair)]

    def _point(self, pair: analysis.Pair) -> tuple[ComparedPoint, LinearError]:
        (a, of_a), (b, of_b) = (analysis.mean_of(side, self._of) for side in pair)
        unit = self._described.unit
        # The slopes in a and b of a/b - 1, or of a - b in the quantity's unit.
        slopes = (1 / b, -a / b**2) if self._is_relative else (1 / unit.factor, -1 / unit.factor)
        if self._stated:
            # En is then exactly (a - b) / sqrt(U(a)^2 + U(b)^2).
            slopes = (slopes[0], -slopes[0])
            of_a, of_b = (
                self._stated[n].error_of(pair[n], own.u * _k_of(self._sources[n].describe(self._of), own.dof))
                for n, own in enumerate((of_a, of_b))
            )
        errors = weighted_sum(slopes, (of_a, of_b))
        unshared = math.hypot(slopes[0] * of_a.u, slopes[1] * of_b.u)
        if errors.u <= 1e-9 * unshared:
            advice = "compare different runs, of a standard that declares their repeatability"
            raise error("the difference has no uncertainty: the two have every error in common", None, advice)
        sides = []
        for side, value, own in zip(pair, (a, b), (of_a, of_b), strict=True):
            scatter = statistics.stdev(each.values[self._of] for each in side) if len(side) > 1 else math.nan
            labels = tuple(each.label for each in side)
            sides.append(Side(labels, unit.from_si(value), own.u / unit.factor, scatter / unit.factor))
        at = statistics.fmean(each.values[self._at] for each in pair[0]) if self._at else None
        at = None if at is None else self._unit(self._at).from_si(at)
        difference = analysis.stated((a - b) * slopes[0], errors, self._k)
        return ComparedPoint(at, self._x(pair[0]), sides[0], sides[1], difference, unshared), errors

    def _x(self, observations: Sequence[Observation]) -> float | None:
        if not self._variable:
            return None
        unit = self._unit(self._variable)
        if unit.scale is Scale.CELSIUS and self._power != 1:
            raise error(f"'{self._question.against}' is a power of a Celsius temperature", None, "use one in K")
        try:
            return statistics.fmean(math.pow(unit.from_si(o.values[self._variable]), self._power) for o in observations)
        except (ValueError, OverflowError):
            raise error(f"'{self._question.against}' has no value at {observations[0].label}") from None

    def _line(self, differences: analysis.Differences, points: Sequence[ComparedPoint]) -> Line:
        x = [point.x or 0.0 for point in points]
        if math.isclose(min(x), max(x), rel_tol=1e-9):
            advice = "take runs at several settings, or say with --at what makes a point"
            raise error(f"a line needs points at two values of '{self._question.against}' or more", None, advice)
        per = _raised(self._unit(self._variable).text, -self._power)
        unit = "1" if self._is_relative else self._described.unit.text
        slope_unit = " * ".join(factor for factor in (unit, per) if factor != "1") or "1"
        line = differences.line(x, slope_unit)
        if is_unlikely(line.chi_squared, line.dof):
            message = "the points lie farther from the line than their uncertainties explain"
            self._findings.warn(message, None, "the line's uncertainties are then too small")
        return line

    def _with_excess(self, side: int, points: Sequence[list[Observation]]) -> Sequence[list[Observation]]:
        """Add the scatter that the declared errors do not explain, since a meter's repeatability is seldom declared."""
        if self._stated and not isinstance(self._sources[side], Evaluated):
            return points
        repeats = [self._repeats(point) for point in points]
        excess, dof = add_the_excess(repeats)
        if not excess:
            return points
        unit = self._described.unit
        absolute = rounding.with_unit(rounding.significant(excess / unit.factor), unit.text)
        size = rounding.relative(excess) if self._is_relative else absolute
        message = f"{self._sources[side].title}: '{self._of}' scatters by more than its declared errors explain"
        self._findings.warn(message, None, f"the excess, {size} in each value, is added as Type A")

        def widened(observation: Observation, scale: float) -> Observation:
            variance = estimated((excess * scale) ** 2, ("excess", side), dof)
            return replace(observation, error=observation.error + independent(observation.label, variance))

        return [[widened(o, each.scale) for o in point] for point, each in zip(points, repeats, strict=True)]

    def _repeats(self, point: Sequence[Observation]) -> Repeats:
        values = [observation.values[self._of] for observation in point]
        scale = abs(statistics.fmean(values)) if self._is_relative else 1.0
        return Repeats(values, [observation.error for observation in point], scale)

    def _shared(self, pairs: Sequence[analysis.Pair]) -> tuple[tuple[str, float], ...]:
        """Each source that both sides have, with its contribution to the mean of the first; the largest first."""
        if self._stated:
            return ()
        (a, of_a), (_, of_b) = (analysis.mean_of([o for pair in pairs for o in pair[n]], self._of) for n in (0, 1))
        names, squares = self._sources[0].source_names, defaultdict[str, float](float)
        for variable in of_a.coefficients.keys() & of_b.coefficients.keys():
            if variable not in names:
                raise error("the same runs or rows are on both sides", None, "choose different ones")
            squares[names[variable]] += of_a.coefficients[variable] ** 2
        scale = abs(a) if self._is_relative and a else self._described.unit.factor
        sizes = ((name, math.sqrt(square) / scale) for name, square in squares.items())
        return tuple(sorted(sizes, key=lambda each: (-each[1], each[0])))


def _k_of(described: Described, dof: float) -> float:
    return described.k if described.coverage is None else coverage_factor(described.coverage, dof)


def _parse(text: str) -> tuple[str, float]:
    if not (match := _VARIABLE.fullmatch(text)) or float(match[3] or 1) == 0:
        raise error(f"cannot fit against '{text}'", None, "write a name, 1/NAME or NAME^POWER, as in 1/t")
    return match[2], float(match[3] or 1) * (-1 if match[1] else 1)


def _raised(unit: str, power: float) -> str:
    if unit == "1" or power == 1:
        return unit
    base = unit if unit.isalnum() else f"({unit})"
    return f"1/{base}" if power == -1 else f"{base}^{power:g}"
