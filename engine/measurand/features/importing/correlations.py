"""Signs that a sheet's sources are correlated. Sheets say so in too many ways to be read, so each is reported."""

from __future__ import annotations

import re
from collections.abc import Collection

from measurand.features.importing.headings import CORRELATION
from measurand.features.importing.sheet import BudgetSheet

ADVICE = "Correlations are not read: declare them under 'correlations'."
_MENTION = re.compile(
    r"\b(correlated|korreliert|corrélée?s?|correlacionad[ao]s?)\b|\b(r|ρ|cov)\(.+[,;].+\)"
    rf"|(?:{CORRELATION})\w* ?(matri|coef|koef|term|between|zwischen|entre|with|=|of .+ and )"
    rf"|(matri|coef)\w* de (?:{CORRELATION})",
    re.IGNORECASE,
)
_DENIAL = re.compile(
    r"\b(no|not|non|none|nicht|keine?|pas|sans|sin|neglig\w*|zero)\b|= ?0(?![.,]?[0-9])", re.IGNORECASE
)
_LABEL = re.compile(rf"((?:{CORRELATION})\w*\b(?!.*\b(equation|formula|fit|for|of)\b)|(r|ρ|cov)\(.+[,;].+\))", re.I)
_NOTHING = re.compile(r"|n|no|nein|non|false|0([.,]0*)?|un\w+|indep\w+", re.IGNORECASE)


def mentions_correlation(text: str) -> bool:
    """'Viscosity correlation' is a source's name, and 'no correlation between them' is a denial."""
    return bool(_MENTION.search(text)) and not _DENIAL.search(text)


def rows_of_correlations(sheet: BudgetSheet) -> set[int]:
    """The rows that hold a covariance term, a coefficient or a matrix of them, and so are no sources."""
    found, names, is_in_matrix = set(), set[str](), False
    for number in sheet.cells.rows:
        texts = sheet.texts(number)
        if not texts or sheet.header.first <= number <= sheet.header.last:
            continue
        is_in_matrix = is_in_matrix and _is_matrix_row(sheet, number, names)
        is_title = bool(_LABEL.match(texts[0])) and not _DENIAL.search(" ".join(texts))
        if is_in_matrix:
            found.add(number)
        elif is_title and not sheet.text(number, "distribution"):
            found.add(number)
            is_in_matrix = True
            if not _are_all_zero(sheet, number):
                sheet.remarks.lost.append(f"Row {number}: {'; '.join(texts)[:120]}. {ADVICE}")
        else:
            names.update(texts)
            if said := _statement(sheet, number):
                sheet.remarks.lost.append(f"Row {number}: {said[:120]}. {ADVICE}")
    return found


def _statement(sheet: BudgetSheet, number: int) -> str:
    if number > sheet.header.last and not _NOTHING.fullmatch(cell := sheet.text(number, "correlation")):
        return f"'{cell}' under '{sheet.columns['correlation'].text}'"
    return next((f"'{text}'" for text in sheet.texts(number) if mentions_correlation(text)), "")


def _figures(sheet: BudgetSheet, number: int) -> list[float]:
    cells = range(len(sheet.cells.rows[number]))
    return [figure.value for position in cells if (figure := sheet.figure_or_none(number, position))]


def _are_all_zero(sheet: BudgetSheet, number: int) -> bool:
    return set(_figures(sheet, number)) == {0}


def _is_matrix_row(sheet: BudgetSheet, number: int, names: Collection[str]) -> bool:
    return sheet.texts(number)[0] in names and all(abs(each) <= 1 for each in _figures(sheet, number))
