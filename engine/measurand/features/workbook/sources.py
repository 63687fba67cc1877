"""The sheets that hold what a reader may change: the sources, and their correlations."""

from __future__ import annotations

from measurand.diagnostics import listed
from measurand.model.sized_sources import LinearBudgets
from measurand.report.spreadsheet import Formula, Sheet, Styled, dof_value, unit_cell

SOURCE_WIDTHS = (46, 14, 15, 11, 6, 13, 34, 28, 60)
CORRELATION_WIDTHS = (40, 40, 14, 14, 14)


class SourceCells:
    """Writes both sheets, and keeps the address of each number in them."""

    def __init__(self, linear: LinearBudgets, sources: Sheet, correlations: Sheet | None) -> None:
        self.linear = linear
        self.size: dict[int, str] = {}
        self.dof: dict[int, str] = {}
        self.r: list[str] = []
        self.weight: dict[tuple[int, int], str] = {}
        """By source, and by the independent part of its series or fit."""
        self._write_sources(sources)
        if correlations is not None:
            self._write_correlations(correlations)

    def name(self, source: int) -> str:
        return self.linear.sources[source].source.name

    def _write_sources(self, sheet: Sheet) -> None:
        sheet.title("Sources of uncertainty")
        sheet.paragraph(
            "Change a shaded cell, and every result follows. A size is a standard uncertainty. A source that acts on "
            "several quantities is one error: its size is that on the first, and the others follow in proportion. "
            "A series or a fit has one number of degrees of freedom."
        )
        names = ("Source", "Standard uncertainty", "Unit", "Degrees of freedom", "Type", "Distribution")
        sheet.headings("<>|>|<<<<", *names, "Acts on", "Evidence", "Description")
        sheet.freeze()
        first, leaders = sheet.row, dict[tuple[str, float], int]()
        for index, sized in self.linear.sources.items():
            source, dof = sized.source, dof_value(sized.source.dof)
            # A series or a fit has one editable number of degrees of freedom, on the row of its first source.
            leader = leaders.setdefault((source.group, source.dof), sheet.row) if source.group else sheet.row
            row = sheet.add(
                source.name,
                Styled(sized.size, "editable"),
                unit_cell(sized.unit),
                Styled(dof, "editable") if leader == sheet.row else Formula(f"D{leader}", dof),
                Styled(source.type, "indented"),
                source.distribution,
                listed(sized.acts_on, 6),
                source.evidence,
                source.description,
            )
            self.size[index], self.dof[index] = sheet.address("B", row), sheet.address("D", row)
        sheet.restrict("B", first, sheet.row - 1, "Give a number that is not negative.", criteria=">=", value=0)
        rule = f'=IF(ISNUMBER(D{first}),D{first}>0,D{first}="infinite")'
        message = "Give a number above zero, or the word infinite."
        sheet.restrict("D", first, sheet.row - 1, message, validate="custom", value=rule)

    def _write_correlations(self, sheet: Sheet) -> None:
        sheet.title("Correlations between sources")
        sheet.paragraph("Quantities that share a source need no entry here: that source is counted once.")
        if self.linear.pairs:
            sheet.section("Coefficients", "Each adds 2 r times the two contributions to a variance (JCGM 100, 5.2.2).")
            sheet.headings("<<>|", "Source", "Source", "r", "From")
        first = sheet.row
        for pair in self.linear.pairs:
            r, origin = (Styled(pair.r, "editable"), "declared") if pair.is_declared else (pair.r, "a series")
            row = sheet.add(self.name(pair.first), self.name(pair.second), r, Styled(origin, "indented"))
            self.r.append(sheet.address("C", row))
        sheet.restrict("C", first, sheet.row - 1, "r lies from -1 to 1.", criteria="between", minimum=-1, maximum=1)
        if self.linear.mixtures:
            sheet.section(
                "Series and fits",
                "Their sources are written as weighted sums of independent parts, which keeps the digits that "
                "coefficients near 1 would lose. The coefficient of two sources is the sum of the products of their "
                "weights.",
            )
            sheet.headings("<<>>", "Source", "Series or fit", "Part", "Weight")
        for mixture in self.linear.mixtures:
            for source, weights in zip(mixture.sources, mixture.root, strict=True):
                for part, weight in enumerate(weights if source in self.size else ()):
                    if weight:
                        row = sheet.add(self.name(source), self.linear.sources[source].source.group, part + 1, weight)
                        self.weight[source, part] = sheet.address("D", row)
