"""The budgets as a workbook whose formulas recompute u, degrees of freedom, k and U from the sources' sizes."""

from __future__ import annotations

import io
import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from measurand.features.workbook.sources import CORRELATION_WIDTHS, SOURCE_WIDTHS, SourceCells
from measurand.features.workbook.terms import WIDTHS, Terms
from measurand.model.budget import Budget, InputRow
from measurand.model.sized_sources import Form, LinearBudgets
from measurand.report import budget_cells, rounding
from measurand.report.spreadsheet import Book, Cell, Formula, Sheet, Styled, dof_value, unit_cell
from measurand.version import __version__

_SUMMARY_WIDTHS = (20, 16, 13, 13, 12, 9, 13, 15, 13, 12)
_VALUE, _U, _TYPE_A, _TYPE_B, _DOF, _COVERAGE, _K, _EXPANDED, _RELATIVE, _DECIMALS, _POWER = range(4, 15)
"""Rows of a result's sheet, whose figures stand in column B."""
_STATED = 2
_NO_FORMULAS = (
    "These results have too many sources for formulas, so they do not follow a change on the sheet Sources. "
    "For one that does, ask for a workbook with --of and its name."
)
_ABOUT = (
    "The shaded cells can be changed; the sizes and degrees of freedom are on the sheet Sources. Every uncertainty "
    "then follows, by the law of propagation (JCGM 100, 5.2) and the Welch-Satterthwaite formula (G.4). Values and "
    "sensitivities are numbers, computed at the conditions above: for other conditions, ask for another workbook."
)


def workbook_bytes(linear: LinearBudgets) -> bytes:
    buffer, subject = io.BytesIO(), linear.budgets.subject
    book = Book(buffer, budget_cells.title(subject))

    def new_sheet(name: str, widths: Sequence[float]) -> Sheet:
        return Sheet(book, name, widths, budget_cells.origin(subject), subject.is_simulated)

    summary, sources = new_sheet("Results", _SUMMARY_WIDTHS), new_sheet("Sources", SOURCE_WIDTHS)
    sheets = {name: new_sheet(_tab_name(number, name), WIDTHS) for number, name in enumerate(linear.inputs, 1)}
    lists: dict[str, list[Budget]] = defaultdict(list)
    for budget in (budget for name, budget in linear.budgets.results.items() if name not in sheets):
        lists[budget.column].append(budget)
    numbered = enumerate(lists.items(), len(sheets) + 1)
    columns = [(new_sheet(_tab_name(n, name or "others"), _SUMMARY_WIDTHS), each) for n, (name, each) in numbered]
    is_correlated = linear.pairs or linear.mixtures
    correlations = new_sheet("Correlations", CORRELATION_WIDTHS) if is_correlated else None
    cells = SourceCells(linear, sources, correlations)
    working = new_sheet("Working", WIDTHS)
    working.title("The standard uncertainty of each input that has several sources")
    for name, sheet in sheets.items():
        _ResultSheet(sheet, working, cells, linear.budgets.results[name]).write()
    for sheet, budgets in columns:
        _column_sheet(sheet, working, cells, budgets)
    if working.row == 2:
        working.paragraph("There is none.")
    _summary(summary, linear, sheets)
    book.save()
    return buffer.getvalue()


def _tab_name(number: int, result: str) -> str:
    """The number keeps apart names that differ only in letter case, or past the length that a tab allows."""
    allowed = "".join(character for character in result if character.isalnum() or character in "._")
    return f"{number} {allowed}"[:28]


def _summary(sheet: Sheet, linear: LinearBudgets, sheets: dict[str, Sheet]) -> None:
    subject, budgets = linear.budgets.subject, linear.budgets.results
    sheet.title(budget_cells.title(subject))
    sheet.paragraph(budget_cells.conditions(subject))
    sheet.row += 1
    for name, own in sheets.items():
        sheet.add(Styled(Formula(own.address("A", _STATED), budget_cells.statement(budgets[name])), "section"))
    sheet.row += 1
    names = ("Result", "Value", "Unit", "u", "Degrees of freedom", "k", "U", "U / value, ppm", "U as issued")
    sheet.headings("<>|>>>>>>|", *names, "Workbook")
    for name, own in sheets.items():
        budget, row = budgets[name], sheet.row
        figures = {number: Formula(own.address("B", number), value) for number, value in _figures(budget).items()}
        # U counts as changed once it differs from the issued U by more than a spreadsheet's rounding.
        state = f'IF(ABS(G{row}-I{row})<=1E-6*I{row}+1E-7*{_largest_contribution(budget):.3G},"as issued","changed")'
        sheet.add(
            name,
            figures[_VALUE],
            unit_cell(budget.unit),
            Styled(figures[_U], "figure"),
            Styled(figures[_DOF], "tenths"),
            Styled(figures[_K], "fixed"),
            Styled(figures[_EXPANDED], "figure"),
            None if budget.u_rel is None else Styled(figures[_RELATIVE], "tenths"),
            Styled(budget.U, "figure"),
            Styled(Formula(state, "as issued"), "indented"),
        )
    for column in dict.fromkeys(budget.column for name, budget in budgets.items() if name not in sheets):
        which = f"The rows of {column}" if column else "The other results"
        sheet.paragraph(f"{which} have a sheet of their own.")
    if len(linear.results) < len(budgets):
        sheet.paragraph(_NO_FORMULAS)
    sheet.section("How to use this workbook", _ABOUT)
    if linear.budgets.warnings:
        sheet.section("Warnings")
    for warning in linear.budgets.warnings:
        sheet.paragraph(warning)
    sheet.section("Made from")
    sheet.add("Model, SHA-256", subject.digest)
    sheet.add("Engine", f"measurand {__version__}")


def _column_sheet(sheet: Sheet, working: Sheet, cells: SourceCells, budgets: Sequence[Budget]) -> None:
    """A line for each cell of a long column, or for each of many results. Its sources are added up on Working."""
    sheet.title(budgets[0].column or "The other results")
    if budgets[0].name not in cells.linear.results:
        sheet.paragraph(_NO_FORMULAS)
    sheet.headings("<>|>>>>", "Result", "Value", "Unit", "u", "Degrees of freedom", "k", "U")
    for budget in budgets:
        figures: list[float | str | Formula] = [budget.u, dof_value(budget.dof), budget.k, budget.U]
        if (form := cells.linear.results.get(budget.name)) is not None:
            (u, dof), row = _worked_out(working, cells, budget.name, form, budget), sheet.row
            k = Formula(_student(f"E{row}", repr(budget.coverage)), budget.k) if budget.coverage else budget.k
            figures = [
                Formula(u, budget.u),
                Formula(dof, dof_value(budget.dof)),
                k,
                Formula(f"D{row}*F{row}", budget.U),
            ]
        styled = map(Styled, figures, ("figure", "tenths", "fixed", "figure"))
        sheet.add(budget.name, budget.value, unit_cell(budget.unit), *styled)


def _worked_out(working: Sheet, cells: SourceCells, title: str, form: Form, of: Budget | InputRow) -> tuple[str, str]:
    """Add a quantity's sources up on the sheet Working, and return the addresses of its u and degrees of freedom."""
    working.section(title)
    top = working.add()
    totals = Terms(working, cells, form, of.u, f"$B${top}").write()
    end, working.row = working.row, top
    u, dof = Styled(Formula(totals.u, of.u), "figure"), Styled(Formula(totals.dof, dof_value(of.dof)), "tenths")
    working.add("Standard uncertainty u", u, unit_cell(of.unit), *[None] * 3, dof)
    working.row = end
    return working.address("B", top), working.address("G", top)


def _student(dof: str, p: str) -> str:
    """The formula for k, from the degrees of freedom and the coverage probability."""
    normal, whole = f"NORMSINV((1+{p})/2)", f"INT({dof}*(1+1E-9))"
    # TINV takes whole degrees of freedom only, from 1 to 1E10.
    student = f"IF({whole}<1,SQRT({dof}*(1/BETAINV(1-{p},{dof}/2,0.5)-1)),TINV(1-{p},{whole}))"
    return f'IF(ISNUMBER({dof}),IF({dof}>1E9,{normal},{student}),IF({dof}="infinite",{normal},NA()))'


def _largest_contribution(budget: Budget) -> float:
    """Where correlated terms cancel, the rounding error of their sum is in proportion to the largest."""
    return abs(budget.sources[0].contribution) if budget.sources else 0.0


def _figures(budget: Budget) -> dict[int, float | str]:
    relative = "" if budget.u_rel is None else 1e6 * budget.U / abs(budget.value)
    figures = {_VALUE: budget.value, _U: budget.u, _K: budget.k, _EXPANDED: budget.U}
    return {**figures, _DOF: dof_value(budget.dof), _RELATIVE: relative}


class _ResultSheet:
    def __init__(self, sheet: Sheet, working: Sheet, cells: SourceCells, budget: Budget) -> None:
        self._sheet, self._working, self._cells, self._budget = sheet, working, cells, budget

    def write(self) -> None:
        sheet, budget, linear = self._sheet, self._budget, self._cells.linear
        sheet.row = _POWER + 1
        unit = "" if budget.unit == "1" else f" Contributions are in {budget.unit}; sensitivities in that per unit."
        sheet.section("Budget", f"What the equation of {budget.name} reads, and its own components.{unit}")
        names = ("Quantity", "Estimate", "Standard uncertainty", "Unit", "Distribution", "Type", "", "Sensitivity")
        sheet.headings("<>>|<<>>>>", *names, "Contribution", "Share")
        first = sheet.row
        for row, form in zip(budget.inputs, linear.inputs[budget.name], strict=True):
            self._input(row, form)
        rest = f"IF($B${_U}=0,0,1-SUM(J{first - 1}:J{sheet.row - 1}))"
        sheet.add("correlation", *[None] * 8, Styled(Formula(rest, budget.correlation_share), "share"))
        sheet.section("Sources", "Every elementary source, once. u is the root of the sum of the column Variance.")
        totals = Terms(sheet, self._cells, linear.results[budget.name], budget.u, f"$B${_U}").write()
        sheet.row = 1
        sheet.title(f"{budget.name}: {budget.description}" if budget.description else budget.name)
        self._stated()
        sheet.add("Result", Styled(budget.name, "number"))
        in_unit = unit_cell(budget.unit)
        sheet.add("Value", budget.value, in_unit)
        sheet.add("Standard uncertainty u", Styled(Formula(totals.u, budget.u), "figure"), in_unit)
        sheet.add(Styled("Type A", "indented"), Styled(Formula(totals.u_a, budget.u_a), "figure"), in_unit)
        sheet.add(Styled("Type B", "indented"), Styled(Formula(totals.u_b, budget.u_b), "figure"), in_unit)
        sheet.add("Degrees of freedom", Styled(Formula(totals.dof, dof_value(budget.dof)), "tenths"))
        self._coverage()
        self._digits()

    def _stated(self) -> None:
        """`budget_cells.statement` as a formula."""
        budget, places, power = self._budget, f"B{_DECIMALS}", f"B{_POWER}"
        if budget_cells.is_exact(budget):
            self._sheet.add(Styled(budget_cells.statement(budget), "section"))
            return
        value, expanded = (
            f'FIXED(ROUND(B{row},{places})/10^{power},{places}+{power},TRUE)&IF({power}=0,"","e"&{power})'
            for row in (_VALUE, _EXPANDED)
        )
        numbers = f'IF(B{_EXPANDED}=0,"{rounding.exact(budget.value)} ± 0",{value}&" ± "&{expanded})'
        stated = numbers if budget.unit == "1" else f'"("&{numbers}&") "&C{_VALUE}'
        covering = f'&" for "&ROUND(100*B{_COVERAGE},4)&" % coverage"' if budget.coverage else ""
        text = f'B{_VALUE - 1}&" = "&{stated}&", k = "&ROUND(B{_K},2-INT(LOG10(B{_K}))){covering}'
        self._sheet.add(Styled(Formula(text, budget_cells.statement(budget)), "section"))

    def _coverage(self) -> None:
        sheet, budget = self._sheet, self._budget
        if budget.coverage is None:
            sheet.add("Coverage probability", Styled("not stated", "number"))
            sheet.add("Coverage factor k", Styled(budget.k, "editable"))
            sheet.restrict("B", _K, _K, "Give a number above zero.", criteria=">", value=0)
        else:
            k = _student(f"B{_DOF}", f"B{_COVERAGE}")
            sheet.add("Coverage probability", Styled(budget.coverage, "editable"))
            sheet.add("Coverage factor k, from Student's t", Styled(Formula(k, budget.k), "fixed"))
            rule = {"criteria": "between", "minimum": 1e-9, "maximum": 1 - 1e-9}
            sheet.restrict("B", _COVERAGE, _COVERAGE, "Give a number between 0 and 1.", **rule)
        expanded = f"B{_EXPANDED}"
        sheet.add("Expanded uncertainty U", Styled(Formula(f"B{_K}*B{_U}", budget.U), "figure"), unit_cell(budget.unit))
        relative = Formula(f"1E6*{expanded}/ABS(B{_VALUE})", _figures(budget)[_RELATIVE])
        shown: list[Cell] = [Styled(relative, "tenths"), unit_cell("ppm")]
        sheet.add("U / value", *([Styled("none", "number")] if budget.u_rel is None else shown))

    def _digits(self) -> None:
        """Add the rows by which the stated result is rounded, as `report.rounding` does it."""
        sheet, budget, expanded = self._sheet, self._budget, f"B{_EXPANDED}"
        rounded = f"ROUND({expanded},1-INT(LOG10({expanded})))"
        places = -rounding.last_place(budget.U) if budget.U else 0
        sheet.add(
            "Decimals that leave U two digits", Formula(f"IF({expanded}=0,0,1-INT(LOG10({rounded})+1E-9))", places)
        )
        power = f"INT(LOG10(MAX(ABS(ROUND(B{_VALUE},B{_DECIMALS})),{rounded}))+1E-14)"
        shared = f"IF({expanded}=0,0,IF(AND({power}>={rounding.FIXED_FROM},{power}<={rounding.FIXED_TO}),0,{power}))"
        sheet.add("Power of ten", Formula(shared, rounding.shared_power(budget.value, budget.U) if budget.U else 0))

    def _input(self, line: InputRow, form: Form) -> None:
        sheet, row = self._sheet, self._sheet.row
        if line.kind == "column":
            # Its rows have no one sensitivity, so it is given by what they bring to the result together.
            name = f"{line.name}, all {line.rows} rows"
            line = replace(line, name=name, unit=self._budget.unit, u=line.contribution, sensitivity=1.0)
        # A gain error keeps the sign of the value that it acts on.
        sign = "-" if line.kind == "source" and (line.contribution < 0 or min(form.values()) < 0) else ""
        product = f"{sign}C{row}*H{row}" if math.isfinite(line.sensitivity) else f"IF(C{row}=0,0,NA())"
        sheet.add(
            line.name,
            line.value if line.kind == "quantity" else None,
            Styled(Formula(self._uncertainty(line, form), line.u) if form else 0, "figure"),
            unit_cell(line.unit),
            line.distribution or "exact",
            line.type,
            None,
            Styled(line.sensitivity, "figure"),
            Styled(Formula(product, line.contribution), "figure"),
            Styled(Formula(f"IF($B${_U}=0,0,(I{row}/$B${_U})^2)", line.share), "share"),
        )

    def _uncertainty(self, line: InputRow, form: Form) -> str:
        (source, slope), *others = form.items()
        if not others and math.isfinite(slope):
            return f"{self._cells.size[source]}*{abs(slope):.17G}"
        title = f"{line.name}, in the budget of {self._budget.name}"
        return _worked_out(self._working, self._cells, title, form, line)[0]
