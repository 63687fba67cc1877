"""The columns of a certificate's points in a data file: which are taken, and whether their headings bear that out."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from functools import partial

from measurand.diagnostics import Findings, error, listed
from measurand.model import tree
from measurand.model.column_names import names_the_span, role_by_name, stated_k
from measurand.model.table import Heading
from measurand.model.unit import DIMENSIONLESS, ONE, Unit
from measurand.resolve.certificates.points import VALUES, PrintedColumn
from measurand.resolve.data_files import reading_options
from measurand.resolve.scope import Scope
from measurand.resolve.tables.contents import with_unit

_SIZES = ("U", "u")
_EXPANDED = re.compile(r"(± ?)?U( ?\(k ?= ?[0-9.,]+\))?")
_SAYS_EXPANDED = re.compile(r"expanded|erweitert|élargie|expandida|95", re.IGNORECASE)
_OPPOSITES = ({"correction", "error"}, {"indication", "reference"}, set(_SIZES))
_MEANINGS = {
    "indication": "the instrument's indication",
    "reference": "the reference value",
    "correction": "a correction (reference - indication)",
    "error": "an error (indication - reference)",
    "U": "an expanded uncertainty",
    "u": "a standard uncertainty",
}


def read_file_columns(
    scope: Scope, points: tree.Mapping, file: tree.Scalar, declared: Mapping[str, tree.Mapping], k: float | None
) -> tuple[dict[str, PrintedColumn], float | None]:
    """The declared columns that have no values, and as many of the file's own as are still needed.

    The coverage factor that comes back is the certificate's, or else the one in the heading of U.
    """
    data, options = scope.model.tables, reading_options(points)
    present = data.column_names(file, options)
    headings = _chosen(declared, present)
    _require_enough({*declared, *headings}, present, file)
    units = {name: scope.optional_unit(declared[name]) for name in headings if name in declared}
    wanted = {name: with_unit(heading, units.get(name)) for name, heading in headings.items()}
    pure = [name for name in headings if name == "k" or units.get(name) == ONE]
    columns = {
        name: PrintedColumn(unit, numbers, partial(data.place, file, headings, options, name))
        for name, (unit, numbers) in data.columns(file, wanted, pure, options, sizes=_SIZES).items()
    }
    found = data.headings(file, wanted, options)
    for name, heading in found.items():
        _question_role(name, heading, scope.model.findings)
        if base := columns.get("indication") or columns.get("reference"):
            _refuse_part_of_span(heading, columns[name], base.unit)
    if "K" in present and "U" in found and "k" not in {*declared, *found} and "K" not in headings.values():
        advice = "if it holds the coverage factors, write 'k: K' beside 'file'"
        scope.model.findings.warn("this file's column 'K' is not read", file.location, advice)
    return columns, _coverage_factor(found["U"], k) if "U" in found else k


def _chosen(declared: Mapping[str, tree.Mapping], present: Sequence[str]) -> dict[str, str]:
    headings = {name: each.text("column", name) for name, each in declared.items() if "values" not in each}
    taken = {heading.partition("[")[0].strip() for heading in headings.values()}
    free = [each for each in present if each not in taken]

    def take(name: str) -> None:
        if name not in declared and (heading := next((each for each in free if _is_called(name, each)), None)):
            headings[name] = heading

    if sum(name in declared for name in VALUES) < 2:
        # A third column is taken too, since it shows up a wrong sign.
        for name in VALUES:
            take(name)
    for name in _SIZES:
        if not any(size in declared or size in headings for size in _SIZES):
            take(name)
    if "U" in declared or "U" in headings:
        take("k")
    return headings


def _is_called(name: str, heading: str) -> bool:
    """Laboratories differ on the sign of a 'deviation', so other words for the values are left to the author."""
    if name in VALUES:
        return heading in (name, name.title(), name.upper())
    if name == "U":
        return bool(_EXPANDED.fullmatch(heading))
    # K is as often a meter's factor, or the kelvin.
    return heading == "u" if name == "u" else heading != "K" and role_by_name([heading]) == "k"


def _require_enough(names: set[str], present: Sequence[str], file: tree.Scalar) -> None:
    if len(names & set(VALUES)) > 1:
        return
    message = "this file lacks two columns called 'indication', 'reference', 'correction' or 'error'"
    advice = "give each point a row, below a row of headings; if the points run from left to right, transpose the table"
    if present:
        advice = f"it has {listed(map(repr, present), 12)}; say which is which, as in 'indication: {present[0]}'"
    raise error(message, file.location, advice)


def _role_of(heading: Heading) -> str:
    """A bare 'Uncertainty' may be either kind, so it says nothing."""
    k, role = stated_k(heading.text), role_by_name([heading.name])
    if k is not None and role in ("", *_SIZES):
        return "u" if k == 1 else "U"
    if heading.name in _SIZES:
        return heading.name
    return "" if role == "U" and not _SAYS_EXPANDED.search(heading.text) else role


def _question_role(name: str, heading: Heading, findings: Findings) -> None:
    """Either of a pair gives plausible points, with the wrong sign or twice the uncertainty."""
    role = _role_of(heading)
    if {name, role} in _OPPOSITES and (name, stated_k(heading.text)) != ("U", 1):
        message = f"column '{heading.text}' is read as {_MEANINGS[name]}, but is named like {_MEANINGS[role]}"
        findings.warn(message, heading.location, f"if it is that, write '{role}' in place of '{name}'")


def _refuse_part_of_span(heading: Heading, column: PrintedColumn, base: Unit) -> None:
    if column.unit.dimension == DIMENSIONLESS != base.dimension and names_the_span(heading.text):
        message = f"column '{heading.text}' is a part of the span, but would be read as a part of each indication"
        raise error(message, heading.location, f"multiply it by the span, and give it in {base.text}")


def _coverage_factor(heading: Heading, declared: float | None) -> float | None:
    own = stated_k(heading.text)
    if own is not None and declared is not None and not math.isclose(own, declared):
        message = f"column '{heading.text}' has k = {own:g}, but the certificate's 'k' is {declared:g}"
        raise error(message, heading.location, "correct one of them")
    return own if declared is None else declared
