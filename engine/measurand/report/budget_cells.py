"""The rounded cells and statements of a budget, the same in every layout."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from measurand.model.budget import Budget, InputRow, MonteCarlo, Subject
from measurand.report import rounding
from measurand.report.rounding import with_unit
from measurand.version import __version__

LARGEST_SOURCES = 5
SIMULATED = "SIMULATED DATA"
_NEAR_ZERO = 10
"""A value whose u is this many times itself is no yardstick."""
_NEGLIGIBLE = 0.001
"""A size under this part of U is not worth an exponent."""


class Line(NamedTuple):
    depth: int
    name: str
    estimate: str = ""
    unit: str = ""
    u: str = ""
    """In the line's `unit`, unless it names one of its own."""
    distribution: str = ""
    type: str = ""
    sensitivity: str = ""
    contribution: str = ""
    share: str = ""


HEADINGS = Line(
    0, "Quantity", "Estimate", "Unit", "u", "Distribution", "Type", "Sensitivity", "Contribution", "Share %"
)


def input_lines(budget: Budget) -> list[Line]:
    """With each u in the unit that its author used, and a correlation row wherever the shares need one to add up."""
    return list(_lines(budget.inputs, budget.correlation_share, 0))


def _lines(rows: tuple[InputRow, ...], correlation_share: float, depth: int) -> Iterator[Line]:
    for row in rows:
        line = input_line(row, depth)
        if row.u_as_written and line.u:
            line = line._replace(u=with_unit(rounding.significant(row.u_as_written[0]), row.u_as_written[1]))
        yield line
        yield from _lines(row.inputs, row.correlation_share, depth + 1)
    if correlation_share and (not depth or abs(correlation_share) >= 0.0005):
        yield Line(depth, "correlation", share=rounding.share(correlation_share))


def input_line(row: InputRow, depth: int = 0) -> Line:
    """With u in the line's unit, so that u times the sensitivity is the contribution."""
    size, share = rounding.signed(row.contribution), rounding.share(row.share)
    if row.kind == "second_order":
        return Line(depth, row.name, contribution=size, share=share)
    if row.kind == "column":
        about = row.distribution or "exact", row.type, "", rounding.significant(row.contribution), share
        return Line(depth, row.name, f"{row.rows} rows", "" if row.unit == "1" else row.unit, "", *about)
    # A gain error on a negative value has a negative size. Since u is printed without a sign, the sensitivity takes it.
    sensitivity = math.copysign(row.sensitivity, row.contribution) if row.contribution else row.sensitivity
    return Line(
        depth,
        row.name,
        rounding.to_match(row.value, row.u) if row.kind == "quantity" else "",
        "" if row.unit == "1" else row.unit,
        rounding.significant(row.u),
        row.distribution or "exact",
        row.type,
        signed_exactly(sensitivity),
        size,
        share,
    )


def signed_exactly(sensitivity: float) -> str:
    return ("+" if sensitivity > 0 else "") + rounding.exact(sensitivity, 4)


def total_lines(budget: Budget) -> list[Line]:
    """The Type A and B subtotals and what else makes up the variance; then the result itself."""
    parts = {"Type A": budget.u_a, "Type B": budget.u_b}
    shares = {name: (part / budget.u) ** 2 if budget.u else 0.0 for name, part in parts.items()}
    lines = [
        Line(0, name, contribution=rounding.significant(part), share=rounding.share(shares[name]))
        for name, part in parts.items()
    ]
    if budget.u and abs(rest := 1 - sum(shares.values())) >= 0.0005:
        lines.append(Line(0, "A with B" if budget.u_first_order is None else "other terms", share=rounding.share(rest)))
    u, unit = rounding.significant(budget.u), "" if budget.unit == "1" else budget.unit
    whole = rounding.share(1.0 if budget.u else 0.0)
    return [*lines, Line(0, budget.name, rounding.to_match(budget.value, budget.u), unit, u, "", "", "", u, whole)]


def is_exact(budget: Budget) -> bool:
    """Whether no source acts on it. A u of zero is not enough, since first order also gives that at a turning point."""
    return not budget.u and not budget.sources


def statement(budget: Budget) -> str:
    if is_exact(budget):
        return f"{budget.name} = {with_unit(rounding.exact(budget.value), budget.unit)} (exact)"
    if math.isnan(budget.U):
        return f"{budget.name} = {with_unit(rounding.to_match(budget.value, budget.u), budget.unit)}"
    covering = f" for {rounding.percent(budget.coverage)} coverage" if budget.coverage else ""
    result = rounding.stated(budget.value, budget.U, budget.unit)
    return f"{budget.name} = {result}, k = {rounding.coverage_factor(budget.k)}{covering}"


def summary(budget: Budget) -> list[tuple[str, str, str]]:
    """Each figure's name, its value, and its value relative to the result's."""

    def sized(name: str, size: float) -> tuple[str, str, str]:
        return name, with_unit(rounding.significant(size), budget.unit), relative(budget, size)

    first_order = [] if budget.u_first_order is None else [sized("  to first order only", budget.u_first_order)]
    rows = [
        sized("Standard uncertainty u", budget.u),
        *first_order,
        sized("  Type A", budget.u_a),
        sized("  Type B", budget.u_b),
        ("Degrees of freedom", rounding.degrees_of_freedom(budget.dof), ""),
    ]
    if math.isnan(budget.k):
        return rows
    return [
        *rows,
        ("Coverage factor k", rounding.coverage_factor(budget.k), ""),
        sized("Expanded uncertainty U", budget.U),
    ]


def relative_scale(budget: Budget) -> float | None:
    """The fraction that chooses between ppm and % throughout a budget. None where relative sizes have no meaning."""
    if budget.u_rel is None or budget.u_rel >= _NEAR_ZERO:
        return None
    return budget.u_rel * (2 if math.isnan(budget.k) else budget.k)


def relative(budget: Budget, size: float) -> str:
    """A size over the result's value, in one unit throughout the budget. Empty where that has no meaning."""
    if (like := relative_scale(budget)) is None:
        return ""
    fraction, (unit, one) = abs(size / budget.value), rounding.relative_unit(like)
    least = 10.0**rounding.FIXED_FROM
    if 0 < fraction < least * one and fraction < _NEGLIGIBLE * like:
        return f"<{rounding.exact(least)} {unit}"
    return rounding.relative(fraction, like)


def largest_sources(budget: Budget) -> list[tuple[str, str, str, str]]:
    """Each one's name, contribution, relative contribution and share."""
    return [
        (
            source.name,
            with_unit(rounding.signed(source.contribution), budget.unit),
            relative(budget, source.contribution),
            f"{rounding.share(source.share)} %",
        )
        for source in (budget.families or budget.sources)[:LARGEST_SOURCES]
        if source.contribution
    ]


def monte_carlo_summary(found: MonteCarlo) -> list[tuple[str, str]]:
    # With heavy tails u says little, so the interval sets the digits too.
    scale = min(found.u, (found.interval[1] - found.interval[0]) / 2) or found.u

    def span(ends: tuple[float, float]) -> str:
        low, high = (rounding.to_match(end, scale) for end in ends)
        return with_unit(f"[{low}, {high}]", found.unit)

    covering = rounding.percent(found.coverage)
    rows = [
        ("Mean", with_unit(rounding.to_match(found.mean, scale), found.unit)),
        ("Standard uncertainty u", with_unit(rounding.significant(found.u), found.unit)),
        (f"{covering} interval, symmetric", span(found.interval)),
        (f"{covering} interval, shortest", span(found.shortest)),
        (f"{covering} interval, first order", span(found.first_order_interval)),
    ]
    return rows + ([("Trials with no finite result", str(found.failed))] if found.failed else [])


def verdict(found: MonteCarlo, advice: str = "; try --mc auto") -> str:
    tolerance = with_unit(rounding.exact(found.tolerance), found.unit)
    text = f"First order {'agrees' if found.agrees else 'does not agree'} within {tolerance} (JCGM 101, clause 8)."
    return text if found.is_conclusive else f"{text} More trials could change this verdict{advice}."


def title(subject: Subject) -> str:
    return f"{subject.name}: {subject.title}" if subject.title else subject.name


def conditions(subject: Subject) -> str:
    cases = [f"case {', '.join(subject.cases)}"] if subject.cases else []
    values = (f"{name} = {value}" for name, value in subject.values)
    return "; ".join([*cases, *values, *certificates(subject), origin(subject)])


def certificates(subject: Subject) -> list[str]:
    return [f"on {subject.day}", *map(str, subject.certificates)] if subject.certificates else []


def origin(subject: Subject) -> str:
    return f"model {subject.digest[:12]}; measurand {__version__}" + f"; {SIMULATED}" * subject.is_simulated
