"""Published figures as blocks: a few lines of counts, and the detail on request."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import PurePath

from measurand.model.published import Check
from measurand.report import rounding
from measurand.report.blocks import (
    Block,
    Group,
    OnTerminal,
    Paragraph,
    Table,
    group,
    line,
    table,
    titled,
)
from measurand.report.columns import counted

_STATUSES = {"agrees": "Agree", "within_tolerance": "In tolerance", "erratum": "Errata", "fails": "Fail"}


def report(checks: Sequence[Check], detail: bool = False, errata: bool = False) -> Iterator[Block]:
    """Failures are always listed; `errata` adds the errata, and `detail` every figure."""
    if not checks:
        yield line("There are no published figures to check.")
        return
    for status, title, is_shown in (
        ("agrees", "Agree within half of the last printed digit", detail),
        ("within_tolerance", "Within a tolerance that the file declares", detail),
        ("erratum", "Errata: the printed figure does not follow from the paper's own inputs", detail or errata),
        ("fails", "FAIL", True),
    ):
        if is_shown and (chosen := [check for check in checks if check.status == status]):
            yield titled(title, _brief(chosen)) if status == "agrees" else titled(title, *map(_full, chosen))
    yield _counts(checks)
    yield _closing(checks, detail or errata)


def computed(check: Check) -> str:
    """The computed value, with one digit more than the publication printed."""
    if math.isnan(check.computed):
        return "nothing"
    place = math.floor(math.log10(check.last_digit) + 1e-9) - 1 if 0 < check.last_digit < math.inf else 0
    return rounding.with_unit(rounding.to_place(check.computed, place), check.unit)


def _brief(checks: Sequence[Check]) -> Table:
    rows = [(check.id, check.printed, computed(check)) for check in checks]
    return table("<>>", rows, ("Figure", "Printed", "Computed"), on_terminal=OnTerminal(is_ruled=False))


def _full(check: Check) -> Group:
    expected = f", should be {check.expected}" if check.expected else ""
    name = Paragraph(f"{check.id} ({check.source})" if check.source else check.id, hanging=2)
    figures = Paragraph(f"printed {check.printed}{expected}, computed {computed(check)}")
    place_or_reason = Paragraph(str(check.location) if check.status == "fails" else check.reason)
    cause = [Paragraph(check.reason)] if math.isnan(check.computed) else []
    return group(name, group(figures, *cause, place_or_reason, indent=2))


def _counts(checks: Sequence[Check]) -> Table:
    """Many files are counted by folder, so that a standard with all its stages is one line."""
    is_by_folder = len({check.location.file for check in checks}) > 3
    groups: dict[str, Counter[str]] = defaultdict(Counter)
    for check in checks:
        groups[PurePath(check.location.file).parent.name if is_by_folder else check.standard][check.status] += 1
    rows = [_row(name, counts) for name, counts in groups.items()]
    totals = [_row("All", Counter(check.status for check in checks))] if len(groups) > 1 else []
    return table("<>>>>>", rows, ("Standard", "Figures", *_STATUSES.values()), totals)


def _row(name: str, counts: Counter[str]) -> list[str]:
    return [name, str(counts.total()), *(str(counts[status]) for status in _STATUSES)]


def _closing(checks: Sequence[Check], are_errata_shown: bool) -> Paragraph:
    counts = Counter(check.status for check in checks)
    if counts["fails"]:
        return line(f"Failed: {counts['fails']} of {counted(len(checks), 'figure')}.")
    closing = "No figure fails."
    if counts["erratum"] and not are_errata_shown:
        closing += " Errata are printed figures that do not follow from the paper's own inputs: --errata explains each."
    return Paragraph(closing + ("" if are_errata_shown else " --detail shows every figure."))
