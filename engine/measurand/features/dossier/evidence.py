"""The sections that an assessor looks things up in: correlations, functions, fits and the record."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import islice

from measurand.features.dossier import calibration_dates, fit_section, formulas
from measurand.features.dossier.data import SharedSource
from measurand.features.dossier.index import Index, linked, sized
from measurand.report import rounding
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


def correlations(index: Index) -> Iterator[Block]:
    dossier, rows = index.dossier, []
    for stage in (dossier.stages[quantity] for quantity in index.labels):
        # Among many lines, pairs that are each too small to list can still add up.
        if stage.pairs or abs(stage.budget.correlation_share) >= 0.0005:
            budget, lines = stage.budget, [*(line.row for line in stage.lines), *filter(None, [stage.rest])]
            u_if_independent = math.hypot(*(row.contribution for row in lines))
            lowers_u = u_if_independent > budget.u
            verb = "What cancels most: " if lowers_u else "What adds up most: "
            chosen = (each for each in stage.shared if _cancels(each) == lowers_u)
            shared = joined(index.to_source(each.source) for each in islice(chosen, 4))
            name = Cell(index.to_quantity(stage.quantity), budget.description)
            note: Text = [verb, *shared] if shared else "Its lines have correlated sources."
            rows.append(Row([name, sized(budget, u_if_independent), sized(budget, budget.u)], note=note))
    shown = " shown here" * dossier.is_abridged
    if rows:
        yield Paragraph(
            "Two lines of a budget are correlated where one source reaches both. Its effects then add with their signs "
            f"before they are squared, so they can cancel. These are the stages{shown} where that changes the "
            "uncertainty."
        )
        yield Table(
            [Column("Stage", "<", 5), Column("u, were its lines independent", ">", 3), Column("u", ">", 2)], rows
        )
    else:
        yield Paragraph(f"No stage{shown} has lines whose correlation changes its uncertainty.")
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


def record(index: Index) -> Iterator[Block]:
    dossier, model = index.dossier, index.model
    facts: list[tuple[str, str | Cell]] = [
        ("Standard", model.name),
        ("Cases", ", ".join(model.cases) or "none"),
        *((f"Value of {name}", in_print(value)) for name, value in dossier.budgets.subject.values),
        ("Model hash, SHA-256", Cell([Span(dossier.budgets.subject.digest, style="code")])),
        ("Engine", f"measurand {dossier.version}"),
        ("Monte Carlo seed", str(dossier.seed)),
        ("Written", dossier.date),
    ]
    yield Table([Column("Item", "<", 3), Column("Value", "<", 7)], [Row(fact) for fact in facts])
    sensors = [
        Row([each.name, each.description, each.serial, each.calibrated, calibration_dates.due_cell(index, each.due)])
        for each in calibration_dates.sensors(index)
    ]
    if sensors:
        columns = [Column("Sensor", "<", 4), Column("Description", "<", 6)]
        columns += [Column(heading, "<", 1.6) for heading in ("Serial", "Calibrated", "Due")]
        yield Section("", "", "Sensors", [Table(columns, sensors)])
    if dossier.fluids:
        columns = [
            Column("Fluid", "<", 2),
            Column("Model", "<", 2),
            Column("Publication", "<", 6),
            Column("From", "<", 2),
        ]
        yield Section("fluids", "", "Fluid properties", [Table(columns, [Row(each) for each in dossier.fluids])])
    if references := dict.fromkeys(text for file in model.files for text in file.references):
        yield Section("", "", "References", [Paragraph(text, "note") for text in references])
    files = [Row([name, Cell([Span(digest, style="code")])]) for name, digest in dossier.files]
    files += [Row([name, "not found"]) for name in dossier.absent_companions]
    table = Table([Column("File", "<", 3), Column("SHA-256", "<", 7)], files)
    yield Fold("The files that the model's hash is taken from", [table])
