"""A budget spreadsheet as a standard. It holds sensitivities and no equation, so its model is their linear sum."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from measurand.datafiles.cells import MOST_ROWS, Cells, read_cells
from measurand.datafiles.sheet import pick_sheet
from measurand.datafiles.source import Source
from measurand.diagnostics import error
from measurand.features.importing import correlations
from measurand.features.importing.data import Remarks, Translation, name_from, with_unit, written
from measurand.features.importing.headings import CORRELATION, Header, find_header
from measurand.features.importing.rows import DIVISORS, Contents, Row, read_rows
from measurand.features.importing.sheet import BudgetSheet
from measurand.features.importing.terms import Reading, Term
from measurand.model.unit import DIMENSIONLESS, Unit
from measurand.units import Units

_RESULT = "y"
_USUAL_K = (1.6, 3.3)
_LEFT_OUT = re.compile(r"no?|nein|non|false|off", re.IGNORECASE)
_COMMENTS = {
    "inputs": "One for each row. Each is a deviation from the row's estimate, so its value is zero.",
    "equations": "The sheet's sensitivities, which hold only at the point that it was made for. Put the measurement's\n"
    "own equation here, and the inputs' values above, to get the budget at any point.",
}


def translate_spreadsheet(source: Source, asked: str | None, units: Units) -> Translation:
    remarks = Remarks()
    cells, header = _chosen(source, asked, remarks)
    sheet = BudgetSheet(source.path, cells, header, remarks)
    contents = read_rows(sheet)
    size = sheet.columns.get("size") or sheet.columns.get("value")
    reading = Reading(contents, size.text if size else "", units, remarks)
    rows = [row for row in reading.rows if row.figures.keys() & {"size", "standard", "contribution"}]
    remarks.left += [f"{row}, which has no uncertainty." for row in reading.rows if row not in rows]
    if not rows:
        raise error(
            "no row below this header has an uncertainty", sheet.place(header.first), " ".join(remarks.lost[:1])
        )
    _note_unknown_columns(sheet, contents)
    _question_copies(sheet, rows)
    terms: dict[str, Term] = {}
    for row in rows:
        terms[name_from(row.symbol or row.title.lower(), [*terms, _RESULT], f"row_{row.number}")] = reading.term(row)
    titles = _titles(sheet, (number for number in cells.rows if number < header.first))
    k = contents.totals.get("k")
    if k is None and {"u", "U"} <= contents.totals.keys():
        remarks.doubts.append("The sheet states no coverage factor, so k = 2 is assumed.")
    sections = {
        "title": "".join(titles[:1]),
        "description": "; ".join(titles[1:]),
        "inputs": {name: _input(term) for name, term in terms.items()},
        "equations": {_RESULT: _estimate(contents, reading, remarks) + _sum(terms, reading.unit)},
        "results": {_RESULT: {"unit": reading.unit.text, "k": written(k.value if k else 2)}},
    }
    totals = {"dof": contents.totals["dof"]} if "dof" in contents.totals else {}
    for kind in (kind for kind in ("u", "U") if kind in contents.totals):
        if total := reading.in_result_unit(contents.totals[kind]):
            totals[kind] = total
        else:
            remarks.left.append(f"The sheet's {kind}, since it is in {contents.totals[kind].unit}.")
    origin = f"sheet '{cells.name}' of " * bool(cells.name) + f"'{Path(source.path).name}'"
    return Translation(origin, sections, _COMMENTS, remarks, totals)


def _titles(sheet: BudgetSheet, above_header: Iterable[int]) -> list[str]:
    """The text of these rows, without a comment's `#`, and without Excel's line that names the separator."""
    lines = (re.sub(r"^#+(?!\d)", "", " ".join(sheet.texts(number))).strip() for number in above_header)
    return [line for line in lines if line not in ("", "sep=")]


def _chosen(source: Source, asked: str | None, remarks: Remarks) -> tuple[Cells, Header]:
    pages = read_cells(source, lambda cells: header.merit if (header := find_header(cells)) else 0)
    if asked is not None:
        name = pick_sheet(source.path, [page.name for page in pages], asked)[0]
        pages = [page for page in pages if page.name == name]
    budgets = [(page, header) for page in pages if (header := find_header(page))]
    if not budgets:
        advice = (
            "it needs headings such as Source, Value, Divisor and Sensitivity, and below them a row for each source"
        )
        raise source.refusal("no uncertainty budget was found in this file", advice)
    cells, header = min(budgets, key=lambda each: (not each[0].is_visible, each[1].merit < 3))
    if max(cells.rows) > MOST_ROWS:
        raise source.refusal(f"a budget has up to the limit of {MOST_ROWS} rows")
    for page in pages:
        if page is not cells and page.rows and re.search(CORRELATION, page.name, re.IGNORECASE):
            remarks.lost.append(f"The sheet '{page.name}'. {correlations.ADVICE}")
        elif page is not cells and page.rows:
            is_budget = any(page is other for other, _ in budgets)
            remarks.left.append(
                f"The sheet '{page.name}'." + " It holds a budget too: choose it with --sheet." * is_budget
            )
    return cells, header


def _note_unknown_columns(sheet: BudgetSheet, contents: Contents) -> None:
    """Such a column may scale the rows or switch them off. Only the sheet's own figures can show that it does not."""
    has_total = bool(contents.totals.keys() & {"u", "U"})
    for column in sheet.unknown:
        cells = [(row.number, column.position) for row in contents.sources]
        numbers = sum(sheet.figure_or_none(*cell) is not None for cell in cells)
        may_scale = 2 * numbers > len(cells) and "contribution" not in sheet.columns
        may_switch = 0 < sum(bool(_LEFT_OUT.fullmatch(sheet.text_at(*cell))) for cell in cells) < len(cells)
        about = f"Column {column.position + 1}, '{column.text}'"
        if has_total or not (may_scale or may_switch):
            sheet.remarks.left.append(f"{about}.")
        else:
            advice = "If it holds divisors or sensitivities, head it so." if may_scale else "Every row is counted."
            sheet.remarks.lost.append(f"{about}, and the sheet has no total to show that it plays no part. {advice}")


def _question_copies(sheet: BudgetSheet, rows: list[Row]) -> None:
    first: dict[tuple[str, ...], int] = {}
    for row in rows:
        if (original := first.setdefault(tuple(sheet.texts(row.number)), row.number)) != row.number:
            sheet.remarks.doubts.append(f"{row} is the same as row {original}, and both are counted.")


def _input(term: Term) -> dict[str, Any]:
    row, estimate = term.row, term.row.figures.get("estimate")
    about = f"estimate {with_unit(estimate.value, estimate.unit)}" if estimate else ""
    entry = {
        "description": "; ".join(filter(None, (row.title, about))),
        "value": with_unit(0, term.unit.text),
        "uncertainty": {f"row_{row.number}": _component(term)},
    }
    return {key: value for key, value in entry.items() if value}


def _component(term: Term) -> dict[str, str]:
    def size(number: float) -> str:
        is_fraction = term.unit.dimension == DIMENSIONLESS and term.unit.factor != 1
        return with_unit(number, term.unit.text) + " absolute" * is_fraction

    row, evidence = term.row, term.row.comment
    if row.distribution in DIVISORS and "size" in row.figures:
        component = {"half_width": size(term.size), "distribution": row.distribution}
        if not math.isclose(term.divisor, DIVISORS[row.distribution], rel_tol=1e-9):
            component["divisor"] = written(term.divisor)
    elif _USUAL_K[0] <= term.divisor <= _USUAL_K[1] and round(term.divisor, 3) == term.divisor:
        component = {"expanded": size(term.size), "k": written(term.divisor)}
    else:
        component = {"u": size(term.u), "distribution": row.distribution * (row.distribution in DIVISORS)}
        if term.divisor != 1:
            evidence = "; ".join(filter(None, (f"{written(term.size)} divided by {term.divisor:.6g}", evidence)))
    component |= {
        "type": "A" * (row.type == "A"),
        "dof": written(row.dof) * math.isfinite(row.dof),
        "evidence": evidence,
    }
    return {key: value for key, value in component.items() if value}


def _estimate(contents: Contents, reading: Reading, remarks: Remarks) -> str:
    """The start of the equation. A Celsius temperature is left out, since the terms are differences."""
    stated = contents.estimate
    unit = (reading.unit_of(stated.unit) or reading.unit) if stated else None
    if stated and unit and unit.dimension == reading.unit.dimension and not unit.text.startswith("delta_"):
        return f"{written(stated.value)}[{unit.text}] + "
    remarks.doubts.append(f"'{_RESULT}' is the deviation of the result, so its value is zero.")
    return ""


def _sum(terms: dict[str, Term], result: Unit) -> str:
    parts = []
    for name, term in terms.items():
        factor, unit = abs(term.sensitivity), term.unit
        if unit.dimension == result.dimension:
            # Units convert themselves, so what is left is a pure number.
            factor, per = factor * result.factor / unit.factor, "1"
        else:
            below = unit.text if unit.text.replace("_", "").isalpha() or unit.text == "%" else f"({unit.text})"
            above = f"({result.text})" if "/" in result.text else result.text
            per = result.text if unit.text == "1" else f"{above}/{below}"
        scale = "" if per == "1" and math.isclose(factor, 1, rel_tol=1e-12) else f"{written(factor)}[{per}] * "
        parts.append(f"{'-' if term.sensitivity < 0 else '+'} {scale}{name}")
    return " ".join(parts).removeprefix("+ ")
