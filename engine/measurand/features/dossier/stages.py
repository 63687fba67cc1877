"""One stage of the chain: its equation, its sensitivity coefficients, its budget, and what its lines share."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator

from measurand.features.dossier import formulas
from measurand.features.dossier.data import Line, Stage
from measurand.features.dossier.index import Index, absolute, linked
from measurand.model.budget import Budget, InputRow
from measurand.model.notation import on_one_line
from measurand.model.standard import Role
from measurand.report import budget_cells as cells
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

_ROLES = {Role.SETTING: "Setting", Role.READING: "Nominal reading"}


def section(index: Index, stage: Stage) -> Section:
    label, blocks = index.labels[stage.quantity], list(_blocks(index, stage))
    return Section(label, label, stage.budget.name, blocks, stage.budget.description)


def _blocks(index: Index, stage: Stage) -> Iterator[Block]:
    quantity = index.model.quantities[stage.quantity]
    if stage.equation:
        yield Formulas([(formulas.pieces(stage.equation), "")], "display")
    if about := _origin(index, stage.quantity):
        yield Paragraph(about, "note")
    if quantity.column:
        table = linked("its table", index.table_of[quantity.column])
        yield Paragraph([f"This is one row of {quantity.column}. The others are in ", *table, "."], "note")
    yield _table(index, stage)
    if slopes := [
        (formulas.pieces(line.coefficient), _coefficient(stage.budget, line))
        for line in stage.lines
        if line.coefficient
    ]:
        yield Formulas(slopes, "list")
    if stage.rest:
        lines = len(stage.lines) + stage.rest.rows
        about = f"The equation is too long to print. Of its {lines} lines the largest are shown, and the others as "
        yield Paragraph(about + "the root of the sum of their squares.", "note")
    elif any(line.row.kind == "quantity" and not line.coefficient for line in stage.lines):
        yield Paragraph("Coefficients that are too long to print are given in the table by their value alone.", "note")
    if stage.pairs:
        yield Fold("What the lines have in common", list(_correlations(index, stage)))
    calls = (linked(index.model.functions[each].name, index.functions[each]) for each in stage.functions)
    twins = (index.model.quantities[twin].name for twin in index.twins[stage.quantity])
    facts: list[Text] = [
        _headed("Feeds ", joined(map(index.to_quantity, index.users[stage.quantity]))),
        _headed("Calls ", joined(calls)),
        _headed("The same figures hold for ", joined(twins)),
        ["Written as ", Span(quantity.text, style="code")] if quantity.text and not stage.rest else "",
    ]
    if said := joined(facts, ". "):
        yield Paragraph(said, "note")


def _headed(words: str, text: list[Span]) -> Text:
    return [words, *text] if text else ""


def _origin(index: Index, number: int) -> str:
    """Where an estimate comes from, if not from an equation."""
    quantity = index.model.quantities[number]
    kind = "Value set for this dossier" if number in index.dossier.given else _ROLES.get(quantity.role, "")
    if quantity.role is Role.READING and quantity.occasion and number not in index.dossier.given:
        kind = "Earlier reading"
    sensor = next((each for each in index.model.sensors if each.name == quantity.sensor), None)
    if sensor:
        about = f" ({sensor.description})" if sensor.description else ""
        corrected = f", corrected by certificate {quantity.certificate}" if quantity.certificate else ""
        return f"{kind or 'Earlier reading'}, by {sensor.name}{about}{corrected}"
    return kind


def _table(index: Index, stage: Stage) -> Table:
    budget = stage.budget
    unit = "" if budget.unit == "1" else f" ({in_print(budget.unit)})"
    columns = [
        Column("Quantity", "<", 40),
        Column("Estimate", ">", 11),
        Column("Unit", "<", 9),
        Column("u", ">", 9),
        Column("Distribution", "<", 10.5),
        Column("Type", "<", 5.5),
        Column("dof", ">", 6),
        Column("Sensitivity", ">", 10),
        Column(f"Contribution{unit}", ">", 11.5),
        Column("Relative", ">", 10),
        Column("Share\u00a0%", ">", 8),
    ]
    rows = []
    for line in stage.lines:
        rows.append(_row(index, budget, line, line.row))
        rows += [_row(index, budget, line, cell) for cell in line.row.inputs]
        if abs(line.row.correlation_share) >= 0.0005:
            rows.append(Row(["· correlation", *[""] * 9, rounding.share(line.row.correlation_share)], style="part"))
    blank = [""] * 7
    if rest := stage.rest:
        together = rounding.significant(rest.contribution), cells.relative(budget, rest.contribution)
        rows.append(Row([f"{rest.rows} others", *blank, *together, rounding.share(rest.share)]))
    if abs(budget.correlation_share) >= 0.0005:
        rows.append(Row(["correlation", *blank, "", "", rounding.share(budget.correlation_share)]))
    *parts, whole = cells.total_lines(budget)
    if budget.u_a and budget.u_b:
        sizes = (cells.relative(budget, budget.u_a), cells.relative(budget, budget.u_b), "")
        rows += [
            Row([part.name, *blank, part.contribution, size, part.share], style="part")
            for part, size in zip(parts, sizes, strict=False)
        ]
    total = [
        whole.name,
        whole.estimate,
        in_print(whole.unit),
        whole.u,
        "",
        "",
        dof_text(budget.dof) if budget.u else "",
        "",
    ]
    share = whole.share if budget.u else ""
    return Table(
        columns, [*rows, Row([*total, whole.contribution, cells.relative(budget, budget.u), share], style="total")]
    )


def _row(index: Index, budget: Budget, line: Line, row: InputRow) -> Row:
    """`row` is the line's own, or one of the cells that it opens to."""
    shown, is_cell = cells.input_line(row), row is not line.row
    if is_cell:
        name = [Span(f"· {row.name}")]
    elif line.source is not None:
        name = index.to_source(line.source, line.name)
    else:
        assert line.quantity is not None
        name = index.to_quantity(line.quantity, line.name)
    return Row(
        [
            Cell(name),
            shown.estimate,
            in_print(shown.unit),
            # With a third digit, u times the sensitivity gives the contribution's two.
            rounding.significant(row.u, 3) if shown.u else "",
            shown.distribution,
            shown.type,
            dof_text(row.dof) if row.u and row.type else "",
            shown.sensitivity,
            shown.contribution,
            cells.relative(budget, row.contribution) if row.contribution else "",
            Cell(shown.share, bar=min(1.0, row.share) if row.share > 0 and not is_cell else None),
        ],
        style="part" if is_cell else "",
        note="" if is_cell else joined(_notes(index, line), " · "),
    )


def _notes(index: Index, line: Line) -> Iterator[Text]:
    yield line.row.description
    if line.row.kind == "column" and line.quantity is not None:
        column = index.model.quantities[line.quantity].column
        yield ["All rows together, from ", *linked("the table", index.table_of[column])]
    elif line.row.kind == "inherited" and line.quantity is not None:
        origin = index.model.quantities[line.quantity]
        part = f"The Type {line.only} part of the error of " if line.only else "The error of "
        title = index.model.files[origin.file].title if origin.file else ""
        scale = f", times {size_text(line)}" if line.size else ""
        yield [part, Span(origin.name, index.label(line.quantity)), f" ({title})" * bool(title), scale]
        yield f"Evidence: {line.evidence}" if line.evidence else ""
    elif line.quantity is not None and (sole := index.sole_source(line.quantity)):
        yield _origin(index, line.quantity)
        yield from provenance(index, sole)
    elif line.quantity is not None and not index.label(line.quantity):
        yield _origin(index, line.quantity)
    elif line.source is not None:
        yield from provenance(index, line)


def provenance(index: Index, line: Line) -> Iterator[Text]:
    """Say how a source's size was stated, and what the evidence for it is."""
    if fit := index.fits.get(line.source):
        yield ["From the fit ", Span(fit, fit)]
    elif line.size or line.text:
        yield f"u = {size_text(line)}" if line.size else f"Given as {line.text}"
    if line.evidence:
        yield f"Evidence: {line.evidence}"
    elif not fit:  # A fit's data are evidence in themselves.
        yield "No evidence cited"


def size_text(line: Line) -> str:
    assert line.size
    values = (
        f"{on_one_line(name)} = {rounding.with_unit(rounding.exact(value, 7), unit)}"
        for name, value, unit in line.size_reads
    )
    return in_print(on_one_line(line.size) + (f", with {', '.join(values)}" if line.size_reads else ""))


def dof_text(dof: float) -> str:
    if math.isinf(dof):
        return "∞"
    return "n/a" if math.isnan(dof) else rounding.degrees_of_freedom(dof)


def _coefficient(budget: Budget, line: Line) -> str:
    """The value to print after a sensitivity coefficient's formula; empty if the formula is that very number."""
    if line.row.kind == "column":
        return ""
    above, below = (re.sub(r"^(delta_)?(degC|°C)$", "K", unit) for unit in (budget.unit, line.row.unit))
    units = [above] * (above != "1") + ["per", below] * (below != "1")
    value = rounding.exact(line.row.sensitivity, 4).replace("-", "−")
    text = in_print(" ".join([value, *(units if above != below and line.row.sensitivity else ())]))
    assert line.coefficient
    right_side = on_one_line(line.coefficient).partition("=")[2]
    as_typeset = f"− {text[1:]}" if text.startswith("−") else text
    if right_side.split() == as_typeset.split():
        return ""
    # A bare number that is followed by an equals sign and another number would read as false.
    is_bare_number = not any(character.isalpha() for character in right_side)
    return f"(that is, {text})" if is_bare_number and above != below else f"= {text}"


def _correlations(index: Index, stage: Stage) -> Iterator[Block]:
    names, budget = [line.name for line in stage.lines], stage.budget
    rows = [
        Row([f"{names[pair.first]} and {names[pair.second]}", coefficient(pair.r), rounding.share(pair.share)])
        for pair in stage.pairs
    ]
    columns = [Column("Correlated lines", "<", 6), Column("r", ">", 2), Column("Share %, added", ">", 2)]
    yield Table(columns, rows)
    if not stage.shared:
        return
    rows = []
    for shared in stage.shared:
        ways = (f"{rounding.signed(part)} through {names[line]}" for line, part in shared.through)
        name = Cell(index.to_source(shared.source))
        rows.append(Row([name, Cell(joined(ways, most=4)), absolute(budget, shared.net)]))
    yield Table(
        [Column("Main sources that they share", "<", 4), Column("Contributions", "<", 5), Column("Net", ">", 1.6)], rows
    )


def coefficient(r: float) -> str:
    """Round a correlation coefficient. Near ±1, its distance from there keeps three digits."""
    gap = 1 - abs(r)
    return rounding.to_place(r, rounding.last_place(gap) - 1 if 1e-12 < gap < 0.01 else -3)
