"""A calibration's figures and sentences, rounded once, so that the table and both certificates say the same."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from measurand.features.calibration.conformity import worst
from measurand.features.calibration.data import Calibration, Curve, Label, Series, StatedResult
from measurand.features.calibration.issuance import ReferenceInstrument
from measurand.features.calibration.job import Rule
from measurand.model.unit import Unit
from measurand.report import budget_cells, rounding
from measurand.report.columns import headed
from measurand.version import __version__

SIMULATED = f"{budget_cells.SIMULATED}: not a measurement"
DRAFT = "DRAFT"
RAISED = "*"
_MOST_DIGITS = 6
_RULES: dict[Rule, str] = {
    "simple": (
        "Simple acceptance (ILAC G8:2019, 4.2.1). A point passes if its result lies within the limits. At a limit, the "
        "risk of false acceptance is 50 %."
    ),
    "guard-band": (
        "A guard band of U, with two outcomes (ILAC G8:2019, 4.2.2). A point passes if its result lies within the "
        "limits by U or more, and otherwise fails."
    ),
    "four-outcomes": (
        "A guard band of U, with four outcomes (ILAC G8:2019, 4.2.3). A point passes if its result lies within the "
        "limits by U or more, and fails if it lies outside them by more than U. In between it is a conditional pass "
        "within the limits, and a conditional fail outside them."
    ),
}


def heading(label: Label, name: str = "") -> str:
    return headed(name or label.name, label.unit.text)


def figures(statement: StatedResult, factor: float = 1.0, offset: float = 0.0) -> tuple[str, str]:
    """The value and U as ILAC P14 has them stated. `factor` and `offset` put them in another unit first."""
    expanded = rounding.at_least(statement.U * factor, statement.least_stated * factor)
    return rounding.pair(statement.estimate.value * factor + offset, expanded)


def marked(statement: StatedResult) -> str:
    return figures(statement)[1] + RAISED * statement.is_raised


def factor(statement: StatedResult) -> str:
    return rounding.to_place(statement.estimate.k, -2)


def size(number: float) -> str:
    return "" if math.isnan(number) else rounding.significant(number)


def beside(value: float, uncertainty: float, step: float = 0.0) -> str:
    """A figure that comes with no uncertainty of its own: to the digits that it has, up to six.

    It keeps more if a reader needs them to work the result out again, which a change by `step` moves by its u.
    """
    if not value or not math.isfinite(value):
        return rounding.exact(value)
    coarsest = math.floor(math.log10(abs(value))) - _MOST_DIGITS + 1
    if 0 < step < math.inf:
        coarsest = min(coarsest, rounding.last_place(2 * step))
    return rounding.to_place(value, max(coarsest, rounding.last_place(2 * uncertainty) if uncertainty else coarsest))


def column(series: Series) -> list[str]:
    return [beside(*each) for each in zip(series.means, series.uncertainties, series.steps, strict=True)]


def span(series: Series) -> str:
    ends = dict.fromkeys(beside(end, min(series.uncertainties)) for end in (series.lowest, series.highest))
    return rounding.with_unit(" to ".join(ends), series.label.unit.text)


def matched(value: float, expanded: float) -> str:
    """To the digits of U."""
    return rounding.pair(value, expanded)[0] if math.isfinite(value) else "none"


def limit(value: float, expanded: float) -> str:
    """To the digits of U; but one that was written with more keeps them, or it would be another limit."""
    shown, written = matched(value, expanded), rounding.exact(value, _MOST_DIGITS)
    is_cut = math.isfinite(value) and float(shown) != float(written)
    return written if is_cut and math.isclose(float(written), value, rel_tol=1e-12) else shown


def probability(fraction: float) -> str:
    return "> 99.9 %" if fraction > 0.999 else "< 0.1 %" if fraction < 0.001 else f"{rounding.share(fraction)} %"


def equation(found: Calibration, curve: Curve) -> str:
    terms = (f"a{n}" if each.term == "1" else f"a{n} * ({each.term})" for n, each in enumerate(curve.coefficients))
    return f"{_numerical(found.result.name, found.result.unit)} = {' + '.join(terms)}"


def _numerical(name: str, unit: Unit) -> str:
    return name if unit.text == "1" else f"{name} / {unit.text}" if len(unit.text) == 1 else f"{name} / ({unit.text})"


def coefficients(curve: Curve) -> list[tuple[str, str, str]]:
    """Each name, value and u. They are correlated, so they keep the digits that the curve needs, not those of u."""
    finest, rows = min(statement.estimate.U for _, statement in curve.band), []
    for number, each in enumerate(curve.coefficients):
        needed = min(finest / each.largest_term / 10, each.u)
        rows.append((f"a{number}", rounding.to_match(each.value, needed), rounding.significant(each.u, 3)))
    return rows


def correlations(curve: Curve) -> list[list[str]]:
    return [[rounding.to_place(r, -6) for r in row] for row in curve.correlations]


def about_curve(found: Calibration, curve: Curve) -> str:
    x, unit = found.against, found.result.unit.text
    means = column(x)
    ends = f"{means[x.means.index(min(x.means))]} to {means[x.means.index(max(x.means))]}"
    text = (
        f"The curve is a weighted least-squares fit, and holds for {x.label.name} from "
        f"{rounding.with_unit(ends, x.label.unit.text)}. Errors that the points share, such as the standard's, "
        "are carried into it in full."
    )
    if curve.lack_of_fit:
        lack = rounding.with_unit(size(curve.lack_of_fit), unit)
        text += f" Its U includes a standard deviation of {lack}, by which the points depart from its form."
    return text


def about_uncertainty(found: Calibration) -> str:
    statements = [point.result for point in found.points]
    least, most = (rounding.coverage(pick(s.coverage for s in statements)) for pick in (min, max))
    coverage = least if least == most else f"{least} to {most}".replace("about ", "")
    resolution = "resolution and its " if found.job.method.resolution else ""
    return (
        "U is the combined standard uncertainty times the coverage factor k. For a t-distribution with the effective "
        f"degrees of freedom, it gives a coverage probability of {coverage}. It was evaluated by JCGM 100:2008, and "
        f"includes the item's {resolution}behaviour during these runs, but not its drift."
    )


def about_capability(found: Calibration) -> str:
    """Empty unless some U was raised."""
    statements = [*(point.result for point in found.points), *(found.curve.at_points if found.curve else ())]
    if not any(statement.is_raised for statement in statements):
        return ""
    return f"{RAISED} The laboratory's declared capability, which is larger than the uncertainty that was evaluated."


def about_conditions(found: Calibration) -> Iterator[str]:
    for names, temperature, pressure in found.standard_conditions:
        state = f"{rounding.exact(temperature)} K and {rounding.exact(pressure / 1000)} kPa"
        yield f"The standard conditions of {names} are {state}."


def decision_rule(rule: Rule) -> str:
    return _RULES[rule]


def verdict(found: Calibration) -> str:
    outcomes = [point.decision.outcome for point in found.points if point.decision]
    if len(set(outcomes)) == 1:
        return f"Every point has the outcome '{outcomes[0]}'."
    least = worst(outcomes)
    numbers = [number for number, outcome in enumerate(outcomes, 1) if outcome == least]
    return f"The least favourable outcome is '{least}', at point{'s' * (len(numbers) > 1)} {numbered(numbers)}."


def numbered(numbers: Sequence[int]) -> str:
    """`1 to 4, 7`"""
    stretches: list[list[int]] = []
    for number in numbers:
        if not stretches or stretches[-1][-1] != number - 1:
            stretches.append([])
        stretches[-1].append(number)
    return ", ".join(f"{s[0]} to {s[-1]}" if len(s) > 2 else ", ".join(map(str, s)) for s in stretches)


def phase(found: Calibration, title: str = "") -> str:
    """`As found`, or with a title `Results, as found`. A job that names no phases has the title alone."""
    words = found.phase.replace("-", " ")
    return ", ".join(filter(None, (title, words))) if title else words.capitalize()


def failed_tries(found: Calibration) -> str:
    runs = found.provenance.abandoned
    return f"{len(runs)} (run{'s' * (len(runs) > 1)} {numbered(runs)}, stopped with no result)"


def evidence(found: Calibration) -> list[tuple[str, str]]:
    """What the results rest on."""
    origin = found.provenance
    rows = [("Record", f"{origin.store}, runs {numbered([run.number for run in origin.runs])}")]
    rows += [("Seal of the last run", origin.runs[-1].seal)]
    rows += [("Operator", ", ".join(origin.operators))] if origin.operators else []
    rows += [("Failed tries", failed_tries(found))] if origin.abandoned else []
    rows += [("Data file", origin.data[0]), ("SHA-256 of the data file", origin.data[1])] if origin.data else []
    rows += [("Model hash", origin.model)]
    evaluated = "Model hash, as recalculated" if found.issuance.is_recalculated else "Model hash, as evaluated"
    rows += [(evaluated, origin.evaluated_with)] if origin.evaluated_with != origin.model else []
    recorded = "" if origin.engines == (__version__,) else f"; recorded by {', '.join(origin.engines)}"
    rows += [("Software", f"measurand {__version__}{recorded}")]
    return rows + ([("Seed of the simulation", str(origin.seed))] if origin.seed is not None else [])


def instrument(reference: ReferenceInstrument) -> str:
    return f"'{reference.name}'" + (f" (serial {reference.serial})" if reference.serial else "")


def reference_certificate(reference: ReferenceInstrument) -> str:
    return reference.certificate + ", as found" * reference.is_as_found


def due(reference: ReferenceInstrument) -> str:
    return reference.due + " (overdue)" * reference.is_overdue


def about_recalculation(found: Calibration) -> str:
    if not found.issuance.is_recalculated:
        return ""
    later = (
        f" The readings of {instrument(each)} were corrected as it was found at its later calibration of "
        f"{each.calibrated}, certificate {each.certificate}."
        for each in found.references
        if each.is_as_found
    )
    revised = "The results were calculated again from the recorded readings, with the standard as revised."
    return revised + "".join(later)


def about_deviation(found: Calibration) -> str:
    if not found.issuance.deviation:
        return ""
    overdue = (
        f"{instrument(each)} was used after its due date, {each.due}. " for each in found.references if each.is_overdue
    )
    return "".join(f"The instrument {sentence}" for sentence in overdue) + found.issuance.deviation


def administration(found: Calibration) -> list[tuple[str, str]]:
    """The statements that ISO/IEC 17025, 7.8.2 and 7.8.4, ask for beside the results."""
    about, issuance = found.job.particulars, found.issuance
    adjusted = {
        "none": "The item was not adjusted.",
        "before": "These results are from before the item was adjusted.",
        "after": "These results are from after the item was adjusted.",
    }
    rows = [
        ("Draft", f"{DRAFT}: this certificate has not been issued, and may change." * issuance.is_draft),
        ("Simulated data", "These figures come from a simulation, and calibrate nothing." * found.provenance.simulated),
        ("Replacement", about.replaces and f"This certificate replaces certificate {about.replaces}."),
        ("Reason for the amendment", issuance.reason),
        ("Recalculation", about_recalculation(found)),
        ("Deviation", about_deviation(found)),
        ("Adjustment", adjusted.get(about.adjustment, "")),
        ("Results", "The item was measured as found, and again as left. Both are stated." * bool(found.as_found)),
        ("Remarks", about.remarks),
        ("Scope", "The results relate only to the item named, at the time and in the conditions of its calibration."),
        ("Reproduction", "This certificate may be reproduced only in full, unless the laboratory approves otherwise."),
    ]
    return [(name, text) for name, text in rows if text]
