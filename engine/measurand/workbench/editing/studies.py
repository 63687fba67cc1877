"""What can be asked of a standard beside its budget. Each study does what one command does, on the unsaved text."""

from __future__ import annotations

import datetime
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Literal

from measurand.diagnostics import Diagnostic, Findings, error
from measurand.features.audit import view as audit_view
from measurand.features.audit.auditing import audit_standard
from measurand.features.diff import view as diff_view
from measurand.features.diff.diffing import Wanted, compare_versions
from measurand.features.dossier import charts
from measurand.features.dossier.gathering import SEED, gather, write_dossier
from measurand.features.workbook.exporting import write_workbook
from measurand.model.budget import Sweep
from measurand.model.expression import Reference, walk
from measurand.model.protocols import Progress
from measurand.model.standard import Model
from measurand.report import budget_cells as cells
from measurand.report import sweep_plot, sweep_table, validation_table
from measurand.report.blocks import Block, Figure, Heading, Paragraph, table
from measurand.report.drawing import NARROW, Drawing
from measurand.workbench.editing.budget_sheet import PANE_WIDTH
from measurand.workbench.editing.desk import Desk
from measurand.workflows.standard import Trials
from measurand.workflows.sweeping import sweep
from measurand.workflows.validation import check_published

Answers = Mapping[str, str]
"""What has been entered for each question, by its label."""

CHANGES = "Changes"

_TRIALS: dict[str, Trials] = {"1 000 000": 10**6, "100 000": 10**5, "10 000 000": 10**7, "Until stable": "auto"}
_ENDINGS = {"Dossier, PDF": ".pdf", "Dossier, HTML": ".html", "Workbook, Excel": ".xlsx"}
_MOST_CHARTS = 6


@dataclass(frozen=True)
class Outcome:
    blocks: Sequence[Block]
    diagnostics: Sequence[Diagnostic] = ()
    download: tuple[str, bytes] | None = None


@dataclass(frozen=True)
class Question:
    label: str
    options: Callable[[Model], Sequence[str]] | None = None
    """The first is the default. Without options, the answer is typed."""
    example: str = ""


@dataclass(frozen=True)
class Study:
    name: str
    about: str
    work: Callable[[Desk, Answers, Progress], Outcome]
    starts: Literal["on each edit", "when first shown", "on request"]
    questions: Sequence[Question] = ()
    button: str = "Run"


def _figure(draw: Callable[[float], Drawing | None], caption: str) -> Iterator[Figure]:
    if (wide := draw(PANE_WIDTH)) and (narrow := draw(NARROW)):
        yield Figure(wide, narrow, caption)


def _ranged_settings(model: Model) -> list[str]:
    """The settings that can be swept. Those that only a procedure uses come last: no budget changes with them."""
    settings = {index: setting for index, setting in model.live_settings().items() if setting.range}
    used = {part.quantity for q in model.quantities for part in walk(q.expression) if isinstance(part, Reference)}
    return [settings[index].name for index in sorted(settings, key=lambda index: index not in used)]


def _sweep(desk: Desk, answers: Answers, progress: Progress) -> Outcome:
    standard = desk.standard()
    if not (setting := answers["Setting"] or next(iter(_ranged_settings(standard.model)), "")):
        return Outcome([Paragraph("No setting has a range. Give one a 'range' to see the uncertainty across it.")])
    found = sweep(standard, setting, points=11, limit=answers["Limit of U"], of=None, second_order=False)
    figures = (figure for name in list(found.points[0].budgets)[:_MOST_CHARTS] for figure in _swept(found, name))
    heading, *tables = sweep_table.report(found, with_headings=True)
    verdicts = [block for block in tables if isinstance(block, Paragraph)]
    rest = [block for block in tables if not isinstance(block, Paragraph)]
    return Outcome([*verdicts, *figures, *rest, heading], found.diagnostics)


def _swept(found: Sweep, name: str) -> Iterator[Figure]:
    return _figure(lambda width: sweep_plot.across_range(found, name, width), f"{name} across {found.setting}")


def _monte_carlo(desk: Desk, answers: Answers, progress: Progress) -> Outcome:
    seed = answers["Seed"] or str(SEED)
    if not (seed.isascii() and seed.isdecimal() and len(seed) < 40):
        raise error(f"the seed '{seed}' is not a whole number of 0 or more")
    budgets = desk.standard().budget(trials=_TRIALS.get(answers["Trials"], 10**6), seed=int(seed), progress=progress)
    blocks: list[Block] = []
    for number, budget in enumerate(budgets.values()):
        if found := budget.monte_carlo:
            blocks += [Heading(budget.name), Paragraph(cells.verdict(found))]
            if number < _MOST_CHARTS:
                blocks += _figure(partial(charts.histogram, budget, found), "The trials, against first order")
            headings = "Monte Carlo", f"{found.trials} trials, seed {found.seed}"
            blocks.append(table("<<", cells.monte_carlo_summary(found), headings))
    return Outcome([*blocks, Paragraph(cells.conditions(budgets.data.subject), "note")], budgets.diagnostics)


def _audit(desk: Desk, answers: Answers, progress: Progress) -> Outcome:
    audit, warnings = audit_standard(desk.standard(), datetime.date.today(), None, SEED, None, progress)
    return Outcome(list(audit_view.report(audit, answers["Show"] == "Every finding")), warnings)


def _validation(desk: Desk, answers: Answers, progress: Progress) -> Outcome:
    findings = Findings()
    checks = check_published(desk.workspace(), [desk.path], findings, desk.cases, desk.values, progress)
    shown = answers["Show"]
    return Outcome(list(validation_table.report(checks, shown == "Every figure", shown == "Errata")), findings.warnings)


def _changes(desk: Desk, answers: Answers, progress: Progress) -> Outcome:
    if not desk.edited:
        return Outcome([Paragraph("Nothing has been edited since the last save.")])
    as_saved = desk.lab.workspace.with_unsaved({file.saved.path: file.saved.content for file in desk.edited})
    old = Wanted(desk.path, desk.cases, workspace=as_saved, label="as saved")
    new = Wanted(desk.path, desk.cases, workspace=desk.workspace(), label="as edited")
    diff = compare_versions(old, new, desk.values, progress=progress)
    versions, *changes = diff_view.report(diff, True)
    return Outcome([*changes, versions], diff.diagnostics)


def _dossier(desk: Desk, answers: Answers, progress: Progress) -> Outcome:
    standard, ending = desk.standard(), _ENDINGS.get(answers["Document"], ".pdf")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, Path(desk.path).stem + "-unsaved" * bool(desk.edited) + ending)
        if ending == ".xlsx":
            warnings = write_workbook(standard, path)
        else:
            dossier = gather(standard, progress=progress)
            write_dossier(dossier, path)
            warnings = dossier.warnings
        blocks = [Paragraph(f"{path.name} is in your browser's downloads.")]
        if desk.edited:
            blocks.append(Paragraph("It was made from unsaved text, so no file has its model's hash yet.", "alert"))
        return Outcome(blocks, warnings, (path.name, path.read_bytes()))


STUDIES = (
    Study(
        "Sweep",
        "The uncertainty across a setting's range.",
        _sweep,
        "on each edit",
        [Question("Setting", _ranged_settings), Question("Limit of U", example="such as 0.1 %")],
    ),
    Study(
        "Monte Carlo",
        "Propagates the distributions themselves, and tests first order against them (JCGM 101).",
        _monte_carlo,
        "on request",
        [Question("Trials", lambda _: list(_TRIALS)), Question("Seed", example=str(SEED))],
    ),
    Study(
        "Audit",
        "What an assessor would ask.",
        _audit,
        "when first shown",
        [Question("Show", lambda _: ["The largest", "Every finding"])],
    ),
    Study(
        "Validation",
        "The published figures of this file, and of those that it uses or extends. Each is checked in its own file.",
        _validation,
        "when first shown",
        [Question("Show", lambda _: ["Summary", "Errata", "Every figure"])],
    ),
    Study(CHANGES, "What the edits since the last save have done to the results.", _changes, "on each edit"),
    Study(
        "Dossier",
        "The whole budget for an auditor, with the cases and settings above.",
        _dossier,
        "on request",
        [Question("Document", lambda _: list(_ENDINGS))],
        "Download",
    ),
)
