"""The control chart of a check standard."""

from __future__ import annotations

import math
import statistics
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from measurand.diagnostics import Findings, error, listed
from measurand.features.comparison import control_chart
from measurand.features.comparison.data import Chart, ChartPoint, Label, Observation
from measurand.features.comparison.observations import Observations
from measurand.features.comparison.relative import has_relative_figures, is_clear_of_zero
from measurand.features.comparison.sources import in_si, observed, varying

_DAY = 86_400


@dataclass(frozen=True)
class Question:
    of: str | None = None
    where: Mapping[str, str] = field(default_factory=dict)
    within: float = 0.01
    baseline: int | None = None
    centre: str | None = None
    sigma: str | None = None
    is_by_date: bool = False
    is_by_occasion: bool = False


def chart(source: Observations, question: Question, findings: Findings) -> Chart:
    of = question.of or next(iter(source.results()), "")
    if not of:
        raise error(f"{source.title} has no result", None, "name a quantity with --of")
    unit, settings = source.describe(of).unit, source.settings()
    observations = observed(source, [of, *settings], question.where, question.within, with_errors=False)
    if changed := varying(observations, settings, question.within):
        message = f"the points differ in {listed(map(repr, changed))}, which may move '{of}' by itself"
        findings.warn(message, None, f'chart one setting, with --where "{changed[0]}=VALUE"')
    if question.is_by_occasion:
        observations = _by_occasion(observations, of)
    x = [float(number) for number in range(1, len(observations) + 1)]
    if question.is_by_date:
        observations.sort(key=_seconds)
        x = [(_seconds(each) - _seconds(observations[0])) / _DAY for each in observations]
    values = [unit.from_si(each.values[of]) for each in observations]
    centre = None if question.centre is None else unit.from_si(in_si(source, of, question.centre))
    baseline = _baseline(question, len(values))
    sigma = _sigma(source, of, question.sigma, statistics.fmean(values[:baseline]) if centre is None else centre)
    centre, sigma, reach = control_chart.limits(values[:baseline], centre, sigma)
    if not 0 < sigma < math.inf:
        message = f"the standard deviation of '{of}' is {sigma:g}, so there are no limits"
        raise error(message, None, "give a positive --sigma, or a longer --baseline")
    points = tuple(
        ChartPoint(each.label, at, each.date if question.is_by_date else None, value, abs(value - centre) > reach)
        for each, at, value in zip(observations, x, values, strict=True)
    )
    if baseline == len(values):
        findings.warn("every point is in the baseline, so the limits test little", None, "they are for later points")
    return Chart(
        source.title,
        Label(of, unit.text),
        points,
        baseline,
        centre,
        sigma,
        (centre - reach, centre + reach),
        control_chart.drift(x, values),
        has_relative_figures(unit) and is_clear_of_zero(centre, sigma),
        source.is_simulated,
        findings.warnings,
    )


def _seconds(observation: Observation) -> float:
    assert observation.date is not None
    return observation.date.timestamp()


def _by_occasion(observations: Sequence[Observation], of: str) -> list[Observation]:
    occasions = defaultdict(list)
    for each in observations:
        occasions[each.occasion].append(each)
    return [
        replace(
            group[0],
            label=group[0].label + f" and {len(group) - 1} more" * (len(group) > 1),
            values={of: statistics.fmean(each.values[of] for each in group)},
        )
        for group in occasions.values()
    ]


def _baseline(question: Question, count: int) -> int:
    if question.centre is not None and question.sigma is not None:
        if question.baseline:
            raise error("with --centre and --sigma, the limits need no baseline", None, "drop --baseline")
        return 0
    baseline = question.baseline or control_chart.usual_baseline(count)
    if baseline > count:
        message = f"the limits need a baseline of {baseline} points, and there {'is' if count == 1 else 'are'} {count}"
        raise error(message, None, "take more, or give --centre and --sigma from earlier work")
    return baseline


def _sigma(source: Observations, of: str, text: str | None, centre: float) -> float | None:
    """Read `--sigma` into the quantity's unit. In % or ppm it is relative, unless the quantity is in one of those."""
    if text is None:
        return None
    unit = source.describe(of).unit
    for ending, size in (("%", 1e-2), ("ppm", 1e-6)):
        if text.strip().endswith(ending) and has_relative_figures(unit):
            try:
                return float(text.strip().removesuffix(ending)) * size * abs(centre)
            except ValueError:
                raise error(f"'{text}' is not a standard deviation", None, 'write --sigma "25 ppm"') from None
    return in_si(source, of, text, is_difference=True) / unit.factor
