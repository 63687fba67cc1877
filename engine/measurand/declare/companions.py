"""Companion files, which keep a standard's published figures out of its model and its hash."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from measurand.declare import merging
from measurand.declare.kinds import Kind, outline_of
from measurand.declare.reading import read_tree
from measurand.diagnostics import Findings, Location, MeasurandError, error, shown_path
from measurand.model import bundle
from measurand.model.protocols import Files, Memo
from measurand.model.tree import Mapping, Scalar, Sequence


def with_figures(standard: Mapping, files: Files, memo: Memo, findings: Findings) -> Mapping:
    """The standard as if its companion's list stood in it. If that cannot be read, `findings` says why."""
    if not names_companion(standard):
        return standard
    with findings.collecting():
        name = _companion_name(standard)
        path = files.locate(name.text.strip(), name.location.file)
        companion = read_tree(path, "published", files, memo, findings, name.location)
        figures = Sequence(companion.sequence("published"), companion.location)
        return replace(standard, values={**standard.values, "published": figures})
    return merging.without(standard, "published")


def names_companion(standard: Mapping) -> bool:
    return isinstance(standard.values.get("published"), Mapping)


def absent_companion(standard: Mapping, files: Files) -> Scalar | None:
    """The name of the standard's companion, if no such file exists."""
    if not names_companion(standard):
        return None
    name = _companion_name(standard)
    try:
        files.read(files.locate(name.text.strip(), name.location.file))
    except OSError as failure:
        if isinstance(failure, FileNotFoundError):
            return name
    return None


def _companion_name(standard: Mapping) -> Scalar:
    advice = "write 'published: {file: NAME.published.yaml}', or list the figures here"
    name = standard.mapping("published").required("file", "'published'", advice)
    if name.is_null or not name.text.strip():
        raise error("no file is named", name.location, advice)
    return name


def standards_meant(path: str, files: Files, memo: Memo, findings: Findings) -> list[str]:
    """The file itself; or, for a companion, the standards in its folder that name it.

    Figures mean nothing without their standard, so a command that is given a companion works on those.
    """
    is_plainly_one = outline_of(path, files, memo).kind is Kind.COMPANION
    if not is_plainly_one and not path.endswith(bundle.COMPANION_ENDING):
        return [path]
    neighbours = sorted(str(other) for other in Path(path).parent.glob("*.y*ml"))
    if owners := [other for other in neighbours if _keeps_figures_in(path, other, files, memo)]:
        return owners
    if not is_plainly_one:
        return [path]
    read_tree(path, "published", files, memo, findings)
    message = f"'{shown_path(path)}' holds published figures, and no standard in its folder names it"
    advice = f"give the standard that has 'published: {{file: {Path(path).name}}}'"
    findings.error(message, Location(path, 1, 1), advice)
    return []


def _keeps_figures_in(companion: str, path: str, files: Files, memo: Memo) -> bool:
    with suppress(MeasurandError):
        standard = read_tree(path, "standard", files, memo, Findings())
        return names_companion(standard) and files.locate(_companion_name(standard).text.strip(), path) == companion
    return False
