"""The sections of a dossier, in order."""

from __future__ import annotations

from collections.abc import Iterator

from measurand.features.dossier import (
    evidence,
    front,
    left_out,
    overview,
    published,
    ranges,
    source_list,
    stages,
    tables,
)
from measurand.features.dossier.data import Dossier
from measurand.features.dossier.index import Index
from measurand.report import budget_cells
from measurand.report.blocks import Block, Document, Paragraph, Section, Span, in_print, paragraphs
from measurand.report.budget_cells import SIMULATED

_HOW_TO_RECOMPUTE = (
    "Each line's contribution is its standard uncertainty u times its sensitivity, which is the derivative given "
    "below the table. The squares of the contributions, with any correlation, add up to the square of the stage's u "
    "(JCGM 100, clause 5), and a share is a line's part of that. Equations hold in coherent SI units, with "
    "temperatures in kelvin; a line's u is in its own unit, and its sensitivity in the stage's unit per that. "
    "Nothing is rounded until it is printed. "
)


def outline(dossier: Dossier) -> Document:
    index, subject = Index(dossier), dossier.budgets.subject
    contents = (
        ("result", "1", "Result", (*front.blocks(index), *left_out.stages(index), *left_out.results(index))),
        ("chain", "2", "Traceability", overview.traceability(index)),
        ("budget", "3", "Equations and budget", _results(index)),
        ("contributions", "4", "Contributions", overview.contributions(index)),
        ("range", "5", "Across the range", ranges.section(index)),
        ("correlations", "6", "Correlations", evidence.correlations(index)),
        ("monte-carlo", "7", "Monte Carlo", overview.monte_carlo(index)),
        ("published", "8", "Published figures", published.summary(index)),
        ("stages", "A", "Stages", _parts(index)),
        ("tables", "T", "Tables", tables.sections(index)),
        ("sources", "S", "Sources and evidence", source_list.section(index)),
        ("functions", "F", "Functions and fits", evidence.functions(index)),
        ("figures", "P", "Errata and figures in full", published.in_full(index)),
        ("record", "R", "Record", evidence.record(index)),
    )
    sections = [Section(anchor, label, title, list(blocks)) for anchor, label, title, blocks in contents]
    cases = [f"case {', '.join(subject.cases)}"] if subject.cases else []
    values = [f"{name} = {in_print(value)}" for name, value in subject.values]
    return Document(
        subject.title or subject.name,
        [section for section in sections if section.blocks],
        kind="Uncertainty dossier",
        conditions=" · ".join([subject.name, *cases, *values, *budget_cells.certificates(subject)]),
        identity=f"model {subject.digest[:12]} · measurand {dossier.version} · Monte Carlo seed {dossier.seed}",
        alert=SIMULATED * subject.is_simulated,
    )


def _results(index: Index) -> Iterator[Block]:
    further = ["The stages behind these lines have their budgets in ", Span("part A", "stages"), "."]
    yield Paragraph([_HOW_TO_RECOMPUTE, *(further if index.parts else ())], "note")
    yield from (stages.section(index, index.dossier.stages[quantity]) for quantity in index.dossier.results)


def _parts(index: Index) -> Iterator[Block]:
    for number, members in index.parts.items():
        file = index.model.files[number]
        about = [Paragraph(text) for text in paragraphs(file.description) if number]
        case = f", case {', '.join(file.cases)}" if file.cases else ""
        copy = ". An independent copy: its errors are its own" if file.is_copy else ""
        about += [Paragraph(f"Used as {file.route}{case}{copy}.", "note")] * bool(number)
        title = file.title or file.route or index.model.name
        yield Section(f"part-{number}", "", title, [*about, *(stages.section(index, stage) for stage in members)])
