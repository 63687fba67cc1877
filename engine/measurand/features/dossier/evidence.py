"""The sections that an assessor looks things up in: correlations, published figures, fits, sources and the record."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from itertools import islice

from measurand.features.dossier import fit_section, formulas, stages
from measurand.features.dossier.data import SharedSource
from measurand.features.dossier.index import Index, linked, sized
from measurand.model.published import Check, Status
from measurand.model.standard import Sharing
from measurand.report import budget_cells as cells
from measurand.report import rounding, validation_table
from measurand.report.blocks import (
    Block,
    Cell,
    Column,
    Fold,
    Formulas,
    Paragraph,
    Row,
    Section,
    Span,
    Table,
    Text,
    in_print,
    joined,
)
from measurand.report.columns import counted

_MOST_RESULT_COLUMNS = 3
_REACH = {
    Sharing.CORRELATED: "Common to all of the sensor's readings",
    Sharing.PER_OCCASION: "Common to the sensor's readings on one occasion",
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


def correlations(index: Index) -> Iterator[Block]:
    dossier, rows = index.dossier, []
    for stage in (dossier.stages[quantity] for quantity in index.labels):
        if stage.pairs:
            budget = stage.budget
            u_if_independent = math.hypot(*(line.row.contribution for line in stage.lines))
            lowers_u = u_if_independent > budget.u
            verb = "What cancels most: " if lowers_u else "What adds up most: "
            chosen = (each for each in stage.shared if _cancels(each) == lowers_u)
            shared = joined(index.to_source(each.source) for each in islice(chosen, 4))
            name = Cell(index.to_quantity(stage.quantity), budget.description)
            note: Text = [verb, *shared] if shared else "Its lines have correlated sources."
            rows.append(Row([name, sized(budget, u_if_independent), sized(budget, budget.u)], note=note))
    if rows:
        yield Paragraph(
            "Two lines of a budget are correlated where one source reaches both. Its effects then add with their signs "
            "before they are squared, so they can cancel. These are the stages where that changes the uncertainty."
        )
        yield Table(
            [Column("Stage", "<", 5), Column("u, were its lines independent", ">", 3), Column("u", ">", 2)], rows
        )
    else:
        yield Paragraph("No stage has lines whose correlation changes its uncertainty.")
    declared = [
        Row([Cell([*index.to_source(each.first), " and ", *index.to_source(each.second)]), rounding.exact(each.r)])
        for block in index.model.correlated
        for each in block.declared
    ]
    between = [Row([" and ".join(pair), rounding.to_place(r, -3)]) for pair, r in dossier.budgets.correlations]
    for heading, pairs in (("Declared between sources", declared), ("Between the results", between)):
        if pairs:
            yield Table([Column(heading, "<", 4), Column("r", ">", 1)], pairs)


def _cancels(shared: SharedSource) -> bool:
    """Whether a source contributes less than it would if each line had an independent copy of it."""
    return abs(shared.net) < math.hypot(*(contribution for _, contribution in shared.through))


def published(index: Index) -> Iterator[Block]:
    checks, absent = index.dossier.checks, index.dossier.absent_companions
    if absent:
        yield Paragraph(f"Not found, so neither checked nor counted here: the figures in {', '.join(absent)}.", "alert")
    elif not checks:
        yield Paragraph("The standard cites no published figures.")
    if not checks:
        return
    own = sum(check.kind == "own" for check in checks)
    cited = counted(len(checks) - own, "published figure")
    if own:
        cited += f" and have {counted(own, 'check')} of their own"
    yield Paragraph(
        f"The files of this standard cite {cited}. Each is worked out afresh, at the "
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


def published_in_full(index: Index) -> Iterator[Block]:
    for status, (name, _) in _STATUSES.items():
        if checks := [check for check in index.dossier.checks if check.status == status]:
            if status == "erratum":
                checks = [check for fault in validation_table.by_root(checks) for check in fault]
            table = _checks(checks)
            is_open = status in ("fails", "erratum")
            summary = f"All {counted(len(checks), 'figure')}"
            yield Section(status.replace("_", "-"), "", name, [table if is_open else Fold(summary, [table])])


def _checks(checks: Sequence[Check]) -> Table:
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
        note = f"{_origin(check)} {reason}" if check.cause else reason
        rows.append(Row([check.id, check.source, *map(in_print, figures), check.kind], note=note))
    return Table(columns, rows)


def _origin(erratum: Check) -> str:
    words = validation_table.cause_in_words(erratum)
    words = f"Material: {words}" if erratum.material else words.capitalize()
    return f"{words}." if erratum.root == erratum.id else f"{words}; it starts at {erratum.root}."


def functions(index: Index) -> Iterator[Block]:
    for definition in index.dossier.definitions:
        first, *others = sorted((index.model.functions[i] for i in definition.functions), key=lambda f: len(f.name))
        main, *steps = ((formulas.pieces(equation), "") for equation in definition.equations)
        blocks: list[Block] = [Formulas([main], "display"), *[Formulas(steps, "list")] * bool(steps)]
        if slopes := [(formulas.pieces(slope), "") for slope in definition.slopes]:
            blocks.append(Fold("Its derivatives", [Formulas(slopes, "list")]))
        if calls := joined(linked(index.model.functions[i].name, index.functions[i]) for i in definition.calls):
            blocks.append(Paragraph(["Calls ", *calls], "note"))
        if others:
            blocks.append(Paragraph(["The same holds for ", *joined(other.name for other in others)], "note"))
        label = index.functions[definition.functions[0]]
        yield Section(label, label, first.name, blocks, first.description)
    for solved in index.dossier.fits:
        fit = index.model.fits[solved.fit]
        label = index.fits[fit.scatter.source]
        yield Section(
            label,
            label,
            fit.name,
            list(fit_section.blocks(index, solved)),
            index.model.sources[fit.scatter.source].description,
        )


def sources(index: Index) -> Iterator[Block]:
    budgets = index.budgets[:_MOST_RESULT_COLUMNS]
    found = [{name: row.contribution for name, row in index.contributions(budget).items()} for budget in budgets]
    columns = [Column("Source", "<", 38), Column("u", ">", 14), Column("Distribution", "<", 11)]
    columns += [Column("Type", "<", 6), Column("dof", ">", 7), *(Column(f"In {b.name}", ">", 12) for b in budgets)]
    rows: list[Row] = []
    firsts: dict[Hashable, str] = {}
    members = Counter(source.family for source in index.model.sources)
    for number, label in index.listed.items():
        source, (_, line) = index.model.sources[number], index.owners[number][0]
        shown = cells.input_line(line.row)
        u = shown.u if line.row.u_as_written else rounding.with_unit(shown.u, shown.unit)
        u, listed_as = "by row" if line.row.rows else u, index.source_name(number)
        sizes = (
            sized(b, abs(each[listed_as])) if each.get(listed_as) else "0"
            for b, each in zip(budgets, found, strict=True)
        )
        owners = joined(_owner(index, stage.quantity) for stage, _ in index.owners[number])
        *stated, evidence = stages.provenance(index, line)
        notes: list[Text] = [source.description, *stated, evidence, _REACH.get(source.sharing, "")]
        if source.family:
            notes.append(f"Stands for {counted(members[source.family], 'source')}, of which {source.name} is described")
        # Copies of a file repeat its sources. Only the first is described in full.
        first = firsts.setdefault((source.location, u, line.size), label)
        if first != label:
            notes = [["Like ", Span(first, first), ", but a separate error"], evidence]
        name = Cell([Span(f"{label}\u00a0 ", style="label"), listed_as])
        figures = [in_print(u), source.distribution, source.type, stages.dof_text(source.dof), *sizes]
        rows.append(Row([name, *figures], label, note=joined([*notes, ["Acts on ", *owners]], " · ")))
    if not rows:
        yield Paragraph("No source of uncertainty reaches a result.")
        return
    yield Paragraph(
        "Every elementary error, with its evidence and its contribution to the result, the largest first. "
        "A source that acts on several quantities has its u given for the first."
    )
    yield Table(columns, rows)


def _owner(index: Index, quantity: int) -> Text:
    """Link to a quantity's budget or, if it has none of its own, to a budget that reads it."""
    if column := index.model.quantities[quantity].column:
        return linked(column, index.table_of[column])
    if index.dossier.alike[quantity] in index.labels:
        return index.to_quantity(quantity)
    return [index.model.quantities[quantity].name, ", read by ", *index.to_quantity(index.readers[quantity])]


def record(index: Index) -> Iterator[Block]:
    dossier, model = index.dossier, index.model
    facts = [
        ("Standard", model.name),
        ("Cases", ", ".join(model.cases) or "none"),
        *((f"Value of {name}", in_print(value)) for name, value in dossier.budgets.subject.values),
        ("Model hash, SHA-256", dossier.budgets.subject.digest),
        ("Engine", f"measurand {dossier.version}"),
        ("Monte Carlo seed", str(dossier.seed)),
        ("Written", dossier.date),
    ]
    yield Table([Column("Item", "<", 3), Column("Value", "<", 7)], [Row(fact) for fact in facts])
    used = {model.quantities[quantity].sensor for quantity in dossier.stages}
    sensors: dict[Hashable, Row] = {}
    for each in sorted((each for each in model.sensors if each.name in used), key=lambda each: each.name.count(".")):
        sensors.setdefault(each.location, Row([each.name, each.description, each.serial, each.calibrated, each.due]))
    if sensors:
        columns = [Column("Sensor", "<", 4), Column("Description", "<", 6)]
        columns += [Column(heading, "<", 1.6) for heading in ("Serial", "Calibrated", "Due")]
        yield Section("", "", "Sensors", [Table(columns, list(sensors.values()))])
    if references := dict.fromkeys(text for file in model.files for text in file.references):
        yield Section("", "", "References", [Paragraph(text, "note") for text in references])
    files = [Row([name, Cell([Span(digest, style="code")])]) for name, digest in dossier.files]
    yield Section("", "", "Files", [Table([Column("File", "<", 3), Column("SHA-256", "<", 7)], files)])
