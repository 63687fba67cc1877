"""Published figures against the engine."""

from __future__ import annotations

import datetime
import os
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path

from measurand import codegen, declare, resolve
from measurand.diagnostics import Diagnostic, Findings, MeasurandError
from measurand.model import bundle, tree
from measurand.model.protocols import Progress
from measurand.model.published import Check, Figure
from measurand.uncertainty.point import Point
from measurand.uncertainty.published import check_figure, failed_check
from measurand.uncertainty.queries import Answers
from measurand.uncertainty.repeats import Checked, with_repeats_marked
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
    is_sound: bool = False,
) -> list[Check]:
    """Check the published figures of these files, or of every bundled one. Raises all errors in one go.

    `cases` and `values` apply only to the files named, and before each figure's own. A companion file that does not
    exist is an error, unless the list `absent` is given to collect the names of such files. `is_sound` says that the
    files are known to compile.
    """
    if paths:
        files, memo = workspace.files, workspace.memo
        every = paths = [meant for path in paths for meant in declare.standards_meant(path, files, memo, findings)]
    else:
        every = [workspace.locate(bundle.PREFIX + name) for name in bundle.standards()]
    work = list(figure_groups(workspace, every, findings, absent))
    # A file that is named and has no figures is compiled all the same, so that its errors are reported.
    seen = {path for path, _ in work} | {name.location.file for name in absent or ()}
    work += [(path, ()) for path in paths if path not in seen and not is_sound]
    by_file: dict[str, list[Checked]] = {path: [] for path, _ in work}
    for done, (path, own_cases) in enumerate(work, 1):
        with findings.collecting():
            given_cases, given_values = (cases, values) if path in paths else ((), None)
            compiled = workspace.compile(path, (*given_cases, *own_cases), figures=own_cases)
            standard = Standard(workspace, compiled, given_values)
            # That a bundled example rests on simulated data says nothing about an installation.
            findings.add(*(found for found in standard.warnings if paths or not _is_about_simulated_data(found)))
            by_file[path] += check_figures(standard)
        if progress:
            progress(done, len(work))
    findings.raise_errors()
    return with_repeats_marked([entry for entries in by_file.values() for entry in sorted(entries, key=_as_written)])


def _is_about_simulated_data(found: Diagnostic) -> bool:
    return "rests on simulated data" in found.message


def _as_written(entry: Checked) -> tuple[int, int]:
    return entry.figure.location.line, entry.figure.location.column


def figure_groups(
    workspace: Workspace, paths: Iterable[str], findings: Findings, absent: list[tree.Scalar] | None
) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Each file that is reached, under any case, with each list of cases that its figures name."""
    for path, flat in _reached(workspace, paths, findings, absent):
        with findings.collecting():
            check_roots(workspace, path, flat, findings)
            yield from ((path, cases) for cases in resolve.figure_cases(flat, findings))


def _reached(
    workspace: Workspace, paths: Iterable[str], findings: Findings, absent: list[tree.Scalar] | None
) -> Iterator[tuple[str, tree.Mapping]]:
    """These files and all that they use or extend, each with its companion's figures written in."""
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
            yield path, declare.with_figures(flat, workspace.files, workspace.memo, findings)


def check_roots(workspace: Workspace, path: str, flat: tree.Mapping, findings: Findings) -> None:
    """The root of each erratum is in the file, in one that it uses or extends, or in a companion beside it."""

    def other_entries() -> Iterator[tree.Node]:
        # One table of a paper can serve several standards that do not use one another.
        # The errors of these files are reported when they are validated themselves.
        for neighbour in sorted(Path(path).parent.glob(f"*{bundle.COMPANION_ENDING}")):
            with suppress(MeasurandError):
                companion = declare.read_tree(str(neighbour), "published", workspace.files, workspace.memo, Findings())
                yield from companion.sequence("published")
        for _, other in _reached(workspace, [path], Findings(), None):
            yield from other.sequence("published")

    resolve.check_roots(flat.sequence("published"), other_entries, findings)


def _used_names(flat: tree.Mapping) -> Iterator[tree.Scalar]:
    """The names of the files that a standard uses, as it stands or under any of its cases."""
    cases = (case for case in flat.mapping("cases").values.values() if isinstance(case, tree.Mapping))
    for variant in (flat, *cases):
        for use in variant.mapping("uses").values.values():
            name = use.values.get("file") if isinstance(use, tree.Mapping) else None
            if isinstance(name, tree.Scalar) and not name.is_null:
                yield name


def check_figures(standard: Standard) -> Iterator[Checked]:
    """Check the figures that a standard was compiled with, one operating point at a time."""
    by_point: dict[tuple[tuple[int, float], ...], list[Figure]] = defaultdict(list)
    for figure in standard.model.figures:
        by_point[figure.operating_point].append(figure)
    for operating_point, figures in by_point.items():
        try:
            point = Point(standard.model, standard.compiled.kernel, standard.given | dict(operating_point))
        except MeasurandError as failure:
            for figure in figures:
                yield Checked(standard.model, figure, failed_check(standard.name, figure, failure))
            continue
        answers = Answers(point, partial(codegen.taylor_templates, memo=standard.workspace.memo))
        for figure in figures:
            yield Checked(standard.model, figure, check_figure(point, answers, figure))
