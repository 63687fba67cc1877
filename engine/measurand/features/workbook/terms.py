"""The table that takes the sources of one quantity to its variance (JCGM 100:2008, 5.2 and G.4)."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import NamedTuple

from measurand.features.workbook.sources import SourceCells
from measurand.model.sized_sources import Form
from measurand.report.spreadsheet import Cell, Formula, Sheet, Styled, dof_value, unit_cell

WIDTHS = (46, 14, 14, 14, 13, 7, 11, 13, 13, 9, 12, 8, 12)
_HEADINGS = (
    *("Source", "", "Standard uncertainty", "Unit", "Distribution", "Type", "Degrees of freedom", "Sensitivity"),
    *("Contribution", "Share", "Variance", "Series or fit", "Share² / degrees"),
)


class Totals(NamedTuple):
    """Formulas for the sheet that holds the table."""

    u: str
    u_a: str
    u_b: str
    dof: str


class Terms:
    """`u` is the quantity's standard uncertainty, and `u_cell` its address."""

    def __init__(self, sheet: Sheet, cells: SourceCells, form: Form, u: float, u_cell: str) -> None:
        self._sheet, self._cells, self._form = sheet, cells, form
        self._u, self._u_cell = u, u_cell
        sources = self._sources = cells.linear.sources
        # A source of size zero contributes nothing, even where its sensitivity is not finite.
        self._contributions = {s: slope * sources[s].size if sources[s].size else 0.0 for s, slope in form.items()}
        self._rows: dict[int, int] = {}
        self._groups: dict[tuple[str, float], int] = {}
        self._group_variances: dict[int, float] = defaultdict(float)

    def write(self) -> Totals:
        """Write the table, and return the formulas that add it up."""
        sheet = self._sheet
        sheet.headings("<<>|<<>>>>>>>", *_HEADINGS)
        first = sheet.row
        mixed = {source for mixture in self._cells.linear.mixtures for source in mixture.sources}
        for source in sorted(self._form, key=lambda s: (-abs(self._contributions[s]), self._cells.name(s))):
            self._source(source, source in mixed)
        self._independent_parts()
        self._pairs()
        self._series_and_fits(first, sheet.row - 1)
        last = max(first, sheet.row - 1)
        sheet.row = last + 1
        kinds, variances, weights = (f"{column}{first}:{column}{last}" for column in "FKM")
        # A sum that is negative beyond rounding comes from coefficients that cannot all hold.
        u = f"IF(SUM({variances})<-1E-12*SUMSQ(I{first}:I{last}),NA(),SQRT(MAX(0,SUM({variances}))))"
        u_a, u_b = (f'SQRT(MAX(0,SUMIF({kinds},"{kind}",{variances})))' for kind in "AB")
        dof = f'IF(SUM({weights})=0,"infinite",1/SUM({weights}))'
        dof = f'IF({self._u_cell}=0,"infinite",IF(COUNTIF({weights},"not defined")>0,"not defined",{dof}))'
        return Totals(u, u_a, u_b, dof)

    def _source(self, index: int, is_mixed: bool) -> None:
        sized, row, slope = self._sources[index], self._sheet.row, self._form[index]
        source, part, group = sized.source, self._contributions[index], self._group(index)
        self._rows[index] = row
        product = f"C{row}*H{row}" if math.isfinite(slope) else f"IF(C{row}=0,0,NA())"
        self._sheet.add(
            source.name,
            None,
            Formula(self._cells.size[index], sized.size),
            unit_cell(sized.unit),
            source.distribution,
            source.type,
            Formula(self._cells.dof[index], dof_value(source.dof)),
            Styled(slope, "figure"),
            Styled(Formula(product, part), "figure"),
            self._share(f"I{row}^2", part * part),
            None if is_mixed else self._variance(f"I{row}^2", part * part, group),
            group,
            None if group else self._weight(f"I{row}^2", part * part, source.dof),
        )

    def _independent_parts(self) -> None:
        """The variance of a series or a fit is a sum of squares, with one row for each of its independent parts."""
        for mixture in self._cells.linear.mixtures:
            members = {s: weights for s, weights in zip(mixture.sources, mixture.root, strict=True) if s in self._rows}
            for number in range(len(mixture.root[0])):
                if contributing := [source for source, weights in members.items() if weights[number]]:
                    text = "+".join(f"I{self._rows[s]}*{self._cells.weight[s, number]}" for s in contributing)
                    part = math.fsum(self._contributions[s] * members[s][number] for s in contributing)
                    source, group = self._sources[contributing[0]].source, self._group(contributing[0])
                    self._sheet.add(
                        Styled(f"{source.group}, independent part {number + 1}", "note"),
                        *[None] * 4,
                        source.type,
                        *[None] * 2,
                        Styled(Formula(text, part), "working"),
                        None,
                        self._variance(f"I{self._sheet.row}^2", part * part, group),
                        group,
                    )

    def _pairs(self) -> None:
        """Add a row for the covariance term of each pair of correlated sources (JCGM 100, 5.2.2)."""
        for pair, r in zip(self._cells.linear.pairs, self._cells.r, strict=True):
            if pair.first not in self._rows or pair.second not in self._rows:
                continue
            row, a, b = self._sheet.row, self._rows[pair.first], self._rows[pair.second]
            first, second = self._sources[pair.first].source, self._sources[pair.second].source
            term = 2 * pair.r * self._contributions[pair.first] * self._contributions[pair.second]
            group = self._group(pair.first) if self._group(pair.first) == self._group(pair.second) else None
            # Welch-Satterthwaite does not hold where a declared correlation touches finite degrees of freedom.
            is_obstacle = term and math.isfinite(min(first.dof, second.dof))
            obstacle = f'IF(AND(K{row}<>0,COUNT(G{a},G{b})>0),"not defined",0)'
            self._sheet.add(
                Styled(f"{first.name} with {second.name}", "note"),
                *[None] * 4,
                first.type if first.type == second.type else "mixed",
                *[None] * 3,
                self._share(f"K{row}", term),
                self._variance(f"2*{r}*I{a}*I{b}", term, group),
                group,
                Styled(Formula(obstacle, "not defined" if is_obstacle else 0), "working") if pair.is_declared else None,
            )

    def _series_and_fits(self, first: int, last: int) -> None:
        """A series or a fit is one term of the Welch-Satterthwaite sum."""
        leaders = {self._group(source): source for source in self._rows}
        for (name, dof), group in self._groups.items():
            variance = f"SUMIF(L{first}:L{last},{group},K{first}:K{last})"
            self._sheet.add(
                Styled(f"{name}, as one term", "note"),
                *[None] * 5,
                Formula(self._cells.dof[leaders[group]], dof_value(dof)),
                *[None] * 4,
                group,
                self._weight(variance, self._group_variances[group], dof),
            )

    def _group(self, index: int) -> int | None:
        """The number, in this table, of the series or fit that the source belongs to."""
        source = self._sources[index].source
        return self._groups.setdefault((source.group, source.dof), len(self._groups) + 1) if source.group else None

    def _variance(self, text: str, value: float, group: int | None) -> Cell:
        self._group_variances[group or 0] += value
        return Styled(Formula(text, value), "working")

    def _fraction(self, variance: float) -> float:
        return variance / self._u / self._u if self._u else 0.0

    def _share(self, text: str, variance: float) -> Cell:
        return Styled(Formula(f"IF({self._u_cell}=0,0,{text}/{self._u_cell}^2)", self._fraction(variance)), "share")

    def _weight(self, text: str, variance: float, dof: float) -> Cell:
        """A term of eq. (G.2b), over u to the fourth so that it cannot underflow."""
        row, u = self._sheet.row, self._u_cell
        formula = f'IF(OR({u}=0,G{row}="infinite"),0,({text}/{u}^2)^2/G{row})'
        return Styled(Formula(formula, self._fraction(variance) ** 2 / dof), "working")
