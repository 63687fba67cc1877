"""Published figures against the engine."""

from __future__ import annotations

import datetime
import os
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import partial

from measurand import codegen, declare, resolve
from measurand.diagnostics import Findings, MeasurandError
from measurand.model import bundle, tree
from measurand.model.protocols import Progress
from measurand.model.published import Check, Figure
from measurand.uncertainty.point import Point
from measurand.uncertainty.published import check_figure, failed_check
from measurand.uncertainty.queries import Answers
from measurand.workflows.days import as_day
from measurand.workflows.standard import Names, Standard, as_names, raise_warnings
from measurand.workflows.workspace import Workspace


def validate(
    *standards: str | os.PathLike[str],
    case: Names = None,
    set: Mapping[str, object] | None = None,
    date: datetime.date | str | None = None,
) -> list[Check]:
    """Check the figures of these standards and of the files that they use or extend; with none, all bundled ones."""
    workspace, findings = Workspace(date=None if date is None else as_day(date)), Findings()
    checks = check_published(workspace, [workspace.locate(name) for name in standards], findings, as_names(case), set)
    raise_warnings(findings)
    return checks


def check_published(
    workspace: Workspace,
    paths: list[str],
    findings: Findings,
    cases: tuple[str, ...] = (),
    values: Mapping[str, object] | None = None,
    progress: Progress | None = None,
    absent: list[tree.Scalar] | None = None,
) -> list[Check]:
    """Check the published figures of these files, or of every bundled one. Raises all errors in one go.

    `cases` and `values` apply only to the files named, and before each figure's own. A companion file that does not
    exist is an error, unless the list `absent` is given to collect the names of such files.
    """
    if paths:
        files, memo = workspace.files, workspace.memo
        every = paths = [meant for path in paths for meant in declare.standards_meant(path, files, memo, findings)]
    else:
        every = [workspace.locate(bundle.PREFIX + name) for name in bundle.standards()]
    work = list(_figure_groups(workspace, every, findings, absent))
    # A file that is named and has no figures is compiled all the same, so that its errors are reported.
    seen = {path for path, _ in work} | {name.location.file for name in absent or ()}
    work += [(path, ()) for path in paths if path not in seen]
    by_file: dict[str, list[Check]] = {path: [] for path, _ in work}
    for done, (path, own_cases) in enumerate(work, 1):
        with findings.collecting():
            given_cases, given_values = (cases, values) if path in paths else ((), None)
            compiled = workspace.compile(path, (*given_cases, *own_cases), figures=own_cases)
            standard = Standard(workspace, compiled, given_values)
            findings.add(*standard.warnings)
            by_file[path] += _check(standard)
        if progress:
            progress(done, len(work))
    findings.raise_errors()
    return [check for checks in by_file.values() for check in sorted(checks, key=_as_written)]


def _as_written(check: Check) -> tuple[int, int]:
    return check.location.line, check.location.column


def _figure_groups(
    workspace: Workspace, paths: Iterable[str], findings: Findings, absent: list[tree.Scalar] | None
) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Each file that is reached, under any case, with each list of cases that its figures name."""
    composer = declare.Composer(workspace.files, workspace.memo, findings)
    reached = list(dict.fromkeys(paths))
    for path in reached:
        with findings.collecting():
            flat, extended = composer.flatten(path)
            used = []
            for name in _used_names(flat):
                with findings.collecting():
                    other = workspace.files.locate(name.text.strip(), name.location.file)
                    composer.flatten(other, name.location)
                    used.append(other)
            reached += [other for other in dict.fromkeys((*extended, *used)) if other not in reached]
            if absent is not None and (companion := declare.absent_companion(flat, workspace.files)):
                absent.append(companion)
                continue
            flat = declare.with_figures(flat, workspace.files, workspace.memo, findings)
            yield from ((path, cases) for cases in resolve.figure_cases(flat, findings))


def _used_names(flat: tree.Mapping) -> Iterator[tree.Scalar]:
    """The names of the files that a standard uses, as it stands or under any of its cases."""
    cases = (case for case in flat.mapping("cases").values.values() if isinstance(case, tree.Mapping))
    for variant in (flat, *cases):
        for use in variant.mapping("uses").values.values():
            name = use.values.get("file") if isinstance(use, tree.Mapping) else None
            if isinstance(name, tree.Scalar) and not name.is_null:
                yield name


def _check(standard: Standard) -> list[Check]:
    by_point: dict[tuple[tuple[int, float], ...], list[Figure]] = defaultdict(list)
    for figure in standard.model.figures:
        by_point[figure.operating_point].append(figure)
    checks = []
    for operating_point, figures in by_point.items():
        try:
            point = Point(standard.model, standard.compiled.kernel, standard.given | dict(operating_point))
        except MeasurandError as failure:
            checks += [failed_check(standard.name, figure, failure) for figure in figures]
            continue
        answers = Answers(point, partial(codegen.taylor_templates, memo=standard.workspace.memo))
        checks += [check_figure(point, answers, figure) for figure in figures]
    return checks
