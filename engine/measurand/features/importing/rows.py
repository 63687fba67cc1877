"""Sorts the rows of a budget into its sources, its totals, and the rest."""

from __future__ import annotations

import math
import re
from contextlib import suppress
from dataclasses import dataclass, field

from measurand.diagnostics import error
from measurand.features.importing.correlations import rows_of_correlations
from measurand.features.importing.data import Figure
from measurand.features.importing.headings import SIZES, is_header
from measurand.features.importing.sheet import BudgetSheet
from measurand.model.column_names import stated_k

DIVISORS = {"rectangular": math.sqrt(3), "triangular": math.sqrt(6), "arcsine": math.sqrt(2)}
_DISTRIBUTIONS = {
    "rectangular": r"rect|uniform|recht|gleich|square|^r$",
    "triangular": r"\btri|dreieck|^t$",
    "arcsine": r"arc[o ]?s[ie]n|^u\b|\ben u\b",
    "normal": r"(?<!log)(?<!log.)norm|gau(ss|ß)|student|^t\b|^[ng]\b|^k ?=",
}
_TOTALS = {
    "dof": r"freedom|freiheit|^(ν|v|nu|dof)[ _]?eff|^eff(ective|\.)? ?d|libert",
    "U": r"^(rel\S* )?(expanded|erweiterte)|élargie|expandida|(?-i:^U\b(?!-))",
    "k": r"coverage factor|erweiterungsfaktor|élargissement|cobertura|^k( factor)?\b",
    "u": r"combined|kombiniert|\btotal\b|subtotal|gesamt|\brss\b|root.sum|^u[ _]?c\b|^u\(y\)|^result\b|^overall"
    r"|composée|combinée|combinada|quadrature",
    "other": r"^sum\b|^summe|^somme|^suma|confidence|probability|^variance",
}
_OF_ANY_TOTAL = r"standard|uncertainty|\w*unsicherheit|incertitude(.type)?|incertidumbre|típica|estándar"
_OF_A_PART = re.compile(r"sub.?total|type [ab]|varian|(?<!root.)sum.of.squares", re.IGNORECASE)
_INFINITE = re.compile(r"∞|inf\w*\.?|oo|unendlich|large|> ?[0-9]{3,}", re.IGNORECASE)


@dataclass(frozen=True)
class Row:
    number: int
    title: str
    symbol: str
    comment: str
    type: str
    distribution: str
    """One of the format's, or empty."""
    dof: float
    figures: dict[str, Figure]
    """By the part that their columns play."""

    def __str__(self) -> str:
        return f"Row {self.number}" + f", '{self.title or self.symbol}'" * bool(self.title or self.symbol)


@dataclass
class Contents:
    sources: list[Row] = field(default_factory=list)
    totals: dict[str, Figure] = field(default_factory=dict)
    estimate: Figure | None = None
    """Of the result."""


def read_rows(sheet: BudgetSheet) -> Contents:
    found, remarks = Contents(), sheet.remarks
    correlations = rows_of_correlations(sheet)
    for number in (number for number in sheet.body if number not in correlations):
        texts = sheet.texts(number)
        whole = f"Row {number}: {'; '.join(texts)}"[:200]
        is_evaluated = _is_evaluated(sheet, number)
        if is_header(sheet.cells.rows[number]):
            if found.totals:
                remarks.left.append(f"The table that starts in row {number}. Give it a sheet of its own to import it.")
                break
        elif kind := _kind_of_total(sheet, number, bool(found.totals)):
            _read_total(sheet, number, kind, found)
        elif not any(sheet.text(number, role) for role in SIZES) or ("U" in found.totals and not is_evaluated):
            remarks.left.append(whole)
        elif not any(sheet.text(number, role) for role in ("size", "value", "divisor", "sensitivity")) and (
            _is_unnamed_total(sheet, number, found) or _is_total_by_its_figure(sheet, number, found)
        ):
            _read_total(sheet, number, "u", found)
        elif "U" in found.totals or ("u" in found.totals and not is_evaluated):
            remarks.lost.append(f"{whole}. It stands below a total, and may or may not be a source.")
        else:
            _require_its_columns(sheet, number)
            try:
                found.sources.append(_read_source(sheet, number))
                _drop_subtotal(sheet, found)
            except ValueError as failure:
                remarks.lost.append(f"Row {number}, '{texts[0][:80]}', since '{str(failure)[:80]}' cannot be read.")
    return found


def _drop_subtotal(sheet: BudgetSheet, found: Contents) -> None:
    if subtotal := found.totals.pop("u", None):
        sheet.remarks.left.append(f"A figure of {subtotal.value:g} among the sources, which is taken as a subtotal.")


def _require_its_columns(sheet: BudgetSheet, number: int) -> None:
    width = len(sheet.header.columns)
    if sheet.cells.separator and any(str(cell).strip() for cell in sheet.cells.rows[number][width:]):
        advice = f"a text or a number that holds '{sheet.cells.separator}' needs quotes"
        raise error("this row has more cells than the header", sheet.place(number), advice)


def _labels(sheet: BudgetSheet, number: int) -> list[str]:
    apart = {sheet.columns[role].position for role in ("comment", "distribution", "type") if role in sheet.columns}
    apart |= set(sheet.unit_columns.values())
    texts = {n: sheet.text_at(number, n) for n in range(len(sheet.cells.rows[number]))}
    texts = {n: text for n, text in texts.items() if text[:1].isalpha()}
    return [text for n, text in texts.items() if n not in apart] or list(texts.values())


def _kind_of_total(sheet: BudgetSheet, number: int, follows_a_total: bool) -> str:
    """Which of `_TOTALS` a row is; empty for none.

    A source may be called 'Expanded uncertainty of the reference' or 'Total drift', so the label alone does not decide.
    """
    labels = sorted(_labels(sheet, number), key=len, reverse=True)
    own = next((role for role in SIZES if role in sheet.columns and role != "value"), "value")

    def holds(role: str) -> bool:
        return role in sheet.columns and sheet.figure_or_none(number, sheet.columns[role].position) is not None

    has_size = holds("size") or holds("value") or (holds(own) and "value" not in sheet.columns)
    is_evaluated = holds("divisor") or holds("sensitivity") or _distribution(sheet.text(number, "distribution"))
    if holds("divisor") and holds("sensitivity"):
        # A row that adds up every column is neither a source nor an uncertainty.
        return "other" if labels and labels[0].casefold().strip(":") in ("total", "sum", "summe") else ""
    for label in labels:
        for kind, pattern in _TOTALS.items():
            if re.search(pattern, label, re.IGNORECASE):
                rest = re.sub(rf"\(.*\)|{pattern}|{_OF_ANY_TOTAL}|\W", "", label, flags=re.IGNORECASE)
                is_bare = len(rest) < 4 and len(label) > 4 and not holds("sensitivity")
                if (is_bare and (kind == "u" or follows_a_total)) or not (has_size and is_evaluated):
                    return kind
    return ""


def _is_unnamed_total(sheet: BudgetSheet, number: int, found: Contents) -> bool:
    """EA-4/02 ends its table with the measurand: an estimate and a u, and no distribution or sensitivity."""
    if not found.sources or _distribution(sheet.text(number, "distribution")):
        return False
    is_last_column_only = "standard" in sheet.columns and not sheet.text(number, "standard")
    is_nameless = not any(sheet.text(number, role) for role in ("source", "quantity", "description", "symbol"))
    is_last = not any(sheet.text(later, "sensitivity") for later in sheet.body if later > number)
    return is_nameless or (is_last_column_only and is_last and "estimate" in sheet.columns)


def _is_total_by_its_figure(sheet: BudgetSheet, number: int, found: Contents) -> bool:
    """Whatever it is called, a row that follows the last source and is the root sum of their squares is no source."""
    role = "contribution" if "contribution" in sheet.columns else "standard"
    own = sheet.figure_or_none(number, sheet.columns[role].position) if role in sheet.columns else None
    parts = [row.figures[role].value for row in found.sources if role in row.figures]
    if not own or found.totals or len(parts) < 2 or any(_is_evaluated(sheet, n) for n in sheet.body if n >= number):
        return False
    if not math.isclose(own.value, math.hypot(*parts), rel_tol=0.01):
        return False
    # In a mere list of contributions, a source may have that size by chance.
    is_total = all(_is_evaluated(sheet, row.number) for row in found.sources)
    verdict = "so it is taken as their total" if is_total else "but it is counted as a source"
    label = sheet.texts(number)[0][:80]
    sheet.remarks.doubts.append(f"Row {number}, '{label}', is the root sum of squares of those above, {verdict}.")
    return is_total


def _is_evaluated(sheet: BudgetSheet, number: int) -> bool:
    return any(sheet.text(number, role) for role in ("divisor", "distribution", "sensitivity"))


def _read_total(sheet: BudgetSheet, number: int, kind: str, found: Contents) -> None:
    text = " ".join(sheet.texts(number))
    at = {role: column.position for role, column in sheet.columns.items()}
    cells = range(len(sheet.cells.rows[number]))
    figures = {n: figure for n in cells if (figure := sheet.figure_or_none(number, n))}
    if k := stated_k(text):
        found.totals.setdefault("k", Figure(k))
        figures = {n: figure for n, figure in figures.items() if not stated_k(sheet.text_at(number, n))}
    if kind in ("u", "U"):
        if at.get("dof") in figures and len(figures) > 1:
            found.totals["dof"] = figures.pop(at["dof"])
        if kind == "U" and at.get("divisor") in figures and len(figures) > 1:
            found.totals["k"] = figures.pop(at["divisor"])
        if at.get("estimate") in figures and len(figures) > 1:
            found.estimate = sheet.figure(number, "estimate")
            del figures[at["estimate"]]
    if kind == "other" or _OF_A_PART.search(" ".join(_labels(sheet, number))):
        sheet.remarks.left.append(f"Row {number}, which is taken as a step towards the total: {text[:120]}")
        return
    if not figures:
        if not (k and kind == "k") and not any(map(_INFINITE.fullmatch, sheet.texts(number))):
            sheet.remarks.left.append(f"Row {number}, whose figure cannot be read: {text[:120]}")
        return
    position = next((at[role] for role in ("contribution", "standard") if at.get(role) in figures), min(figures))
    label, after = " ".join(_labels(sheet, number)), sheet.text_at(number, position + 1)
    in_label = re.search(r"\[(.+?)\]|\((?![yk] ?[)=]|u_?c|RSS|U\))([^\d()][^()]{0,8})\)|\bin (\S+)$", label)
    beside = after if len(after) < 12 and not re.search(r"^[\d=(]|=|∞|inf", after) else ""
    unit = figures[position].unit or beside or (next(filter(None, in_label.groups())) if in_label else "")
    if kind in found.totals and re.search(r"\brel", label, re.IGNORECASE):
        sheet.remarks.left.append(f"Row {number}, which restates a total: {text[:120]}")
        return
    if kind == "u":
        _drop_subtotal(sheet, found)
    found.totals[kind] = figures[position]._replace(unit=unit)


def _distribution(text: str) -> str:
    return next((name for name, pattern in _DISTRIBUTIONS.items() if re.search(pattern, text.casefold())), "")


def _read_source(sheet: BudgetSheet, number: int) -> Row:
    figures = {role: sheet.figure(number, role) for role in ("size", "value", "divisor", "sensitivity")}
    for role in ("estimate", "standard", "contribution"):
        # These are needed only where the row has no size, and otherwise serve as a check.
        with suppress(ValueError):
            figures[role] = sheet.figure(number, role)
    if not any(figures.get(role) for role in SIZES):
        raise ValueError(sheet.text(number, "standard") or sheet.text(number, "contribution"))
    if (divisor := figures["divisor"]) and divisor.value <= 0:
        raise ValueError(sheet.text(number, "divisor"))
    written, kind = sheet.text(number, "distribution"), sheet.text(number, "type")
    if "distribution" not in sheet.columns and not re.fullmatch(r"(type? )?[ab]", kind, re.IGNORECASE):
        written = kind
    if not divisor and (k := _k_in(written)):
        figures["divisor"] = Figure(k)
    elif not any(map(figures.get, ("divisor", "standard", "contribution"))) and _is_95_percent(written):
        figures["divisor"] = Figure(2.0)
        sheet.remarks.doubts.append(f"Row {number} has no divisor, so k = 2 is taken for '{written}'.")
    names = list(filter(None, (sheet.text(number, role) for role in ("source", "description", "quantity"))))
    is_symbol = len(names) > 1 and " " not in names[-1] and bool(sheet.text(number, "quantity"))
    symbol = sheet.text(number, "symbol") or (names.pop() if is_symbol else "")
    if not names and not symbol:
        names = _labels(sheet, number)[:1]
    row = Row(
        number,
        ": ".join(names),
        symbol,
        sheet.text(number, "comment"),
        "A" if re.search(r"^(type? )?a\b|\btype? a\b", f"{kind} {written}".strip(), re.IGNORECASE) else "B",
        "normal" if written == "t" else _distribution(written),
        _dof(sheet, number),
        {role: figure for role, figure in figures.items() if figure},
    )
    if written and not row.distribution:
        sheet.remarks.doubts.append(f"{row}: the distribution '{written}' is not known, so only its u is kept.")
    if "sensitivity" in sheet.columns and "sensitivity" not in row.figures and "contribution" not in row.figures:
        sheet.remarks.doubts.append(f"{row}: it has no sensitivity, so 1 is taken.")
    if number in sheet.cells.hidden_rows:
        sheet.remarks.doubts.append(f"{row} is hidden, and is counted like any other.")
    return row


def _is_95_percent(distribution: str) -> bool:
    return _distribution(distribution) == "normal" and bool(re.search(r"\b95\b", distribution))


def _k_in(distribution: str) -> float | None:
    if match := re.search(r"\b([123]) ?(σ|s\b|sigma)", distribution):
        return float(match[1])
    return stated_k(distribution)


def _dof(sheet: BudgetSheet, number: int) -> float:
    text = sheet.text(number, "dof")
    if _INFINITE.fullmatch(text):
        return math.inf
    # Of "> 30", only 30 is known.
    figure = sheet.read(text[1:], number) if text.startswith(">") else sheet.figure(number, "dof")
    if figure and figure.value <= 0:
        raise ValueError(text)
    # Sheets write a huge number for infinity.
    return figure.value if figure and figure.value < 1e6 else math.inf
