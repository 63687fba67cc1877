"""The published figures that a standard cites, each against the model's own."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from measurand.features.dossier.index import Index
from measurand.model.published import Check, Kind, Status
from measurand.report import validation_table
from measurand.report.blocks import Block, Cell, Column, Fold, Paragraph, Row, Section, Span, Table, in_print
from measurand.report.columns import counted

_KINDS: dict[Kind, str] = {
    "computed": "computed",
    "echo": "an input",
    "inferred": "inferred",
    "repeat": "a repeat",
    "own": "own check",
}
_STATUSES: dict[Status, tuple[str, str]] = {
    "fails": ("Fail", "The model misses the printed figure."),
    "erratum": ("Errata", "The model does not give the printed figure, and the file says why."),
    "within_tolerance": (
        "In tolerance",
        "Further off than that, but within a tolerance that the file declares and explains.",
    ),
    "agrees": ("Agree", "Within half a unit of the last printed digit."),
}


def summary(index: Index) -> Iterator[Block]:
    checks, absent = index.dossier.checks, index.dossier.absent_companions
    if absent:
        yield Paragraph(
            f"Not found, so neither checked nor counted: {counted(len(absent), 'file')} of figures.", "alert"
        )
    elif not checks:
        yield Paragraph("The standard cites no published figures.")
    if not checks:
        return
    own = sum(check.kind == "own" for check in checks)
    cited = counted(len(checks) - own, "published figure")
    if own:
        cited += f" and have {counted(own, 'check')} of their own"
    yield Paragraph(
        f"This standard and its stages cite {cited}. Each is worked out afresh, at the "
        "operating point of its own table and not at this dossier's. A printed figure never feeds the model."
    )
    # Only computed figures count as agreeing, but a failure counts whatever its kind.
    counts = Counter(check.status for check in checks if check.kind == "computed" or check.status == "fails")
    rows = [
        Row([Cell([Span(name, status.replace("_", "-") if counts[status] else "")]), meaning, str(counts[status])])
        for status, (name, meaning) in reversed(_STATUSES.items())
    ]
    yield Table([Column("Outcome", "<", 2), Column("Meaning", "<", 9), Column("Computed", ">", 2)], rows)
    faults = validation_table.by_root(check for check in checks if check.status == "erratum")
    if summary := f"{validation_table.not_counted(checks)} {validation_table.causes(faults)}".strip():
        yield Paragraph(summary)


def in_full(index: Index) -> Iterator[Block]:
    by_status = {status: [check for check in index.dossier.checks if check.status == status] for status in _STATUSES}
    by_status["erratum"] = [check for fault in validation_table.by_root(by_status["erratum"]) for check in fault]
    in_order = (check for checks in by_status.values() for check in checks)
    labels = {(check.location.file, check.id): f"P{number}" for number, check in enumerate(in_order, 1)}
    # An erratum may start in another file. Where two files use one id, each means its own.
    labels |= {("", name): label for (_, name), label in labels.items()}
    for status, checks in by_status.items():
        if checks:
            table = _checks(checks, labels)
            shown = table if status in ("fails", "erratum") else Fold(counted(len(checks), "figure"), [table])
            yield Section(status.replace("_", "-"), "", _STATUSES[status][0], [shown])


def _checks(checks: Sequence[Check], labels: Mapping[tuple[str, str], str]) -> Table:
    has_expected = any(check.expected for check in checks)
    columns = [Column("Figure", "<", 7), Column("Source", "<", 5), Column("Printed", ">", 3)]
    if has_expected:
        columns.append(Column("Expected", ">", 3))
    columns += [Column("Computed", ">", 3), Column("Kind", "<", 2)]
    rows = []
    for check, before in zip(checks, (None, *checks), strict=False):
        expected = [check.expected] if has_expected else []
        figures = [check.printed, *expected, validation_table.computed(check)]
        is_repeated = bool(check.reason) and before is not None and before.reason == check.reason
        reason = "For the same reason." if is_repeated else check.reason
        note = f"{_origin(check, labels)} {reason}" if check.cause else reason
        name = Cell([Span(f"{labels[check.location.file, check.id]}\u00a0 ", style="label"), check.formula])
        rows.append(Row([name, check.source, *map(in_print, figures), _KINDS[check.kind]], note=note))
    return Table(columns, rows)


def _origin(erratum: Check, labels: Mapping[tuple[str, str], str]) -> str:
    words = validation_table.cause_in_words(erratum)
    words = f"Material: {words}" if erratum.material else words.capitalize()
    root = labels.get((erratum.location.file, erratum.root)) or labels.get(("", erratum.root))
    return f"{words}; it starts at {root}." if root and erratum.root != erratum.id else f"{words}."
