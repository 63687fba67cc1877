"""Readings that several runs have from one `once` step."""

from __future__ import annotations

from collections.abc import Iterable

from measurand.model.record import Run
from measurand.workflows.standard import Standard


def taken_anew(standard: Standard, runs: Iterable[Run]) -> list[int]:
    """The readings whose errors are new in each of these runs, by the index of their quantity.

    One that is taken once counts as common to all, even where a resumed job took it again.
    """
    first, *others = runs
    once = {name for run in (first, *others) if run.once for name in run.once.readings}
    return [i for i, q in enumerate(standard.model.quantities) if q.name in first.readings and q.name not in once]


def readings_taken_once(standard: Standard) -> frozenset[int]:
    """Those that the standard's procedure takes once, for rows of a data file, which do not say so themselves."""
    # The procedure takes time to read, and few have such a step.
    if not any(b"once" in content.replace(b"\0", b"") for content in standard.compiled.files.contents.values()):
        return frozenset()
    from measurand.resolve.procedure.assembly import read_taken_once

    model = standard.model
    return standard.workspace.compile(
        model.files[0].path, model.cases, attach=lambda root, _: read_taken_once(root), attach_key=("once",)
    ).attached
