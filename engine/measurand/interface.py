"""What Python users get: `load`, `run`, and a `Standard` with the features that are built on it as its methods."""

from __future__ import annotations

import datetime
import os
from collections.abc import Mapping
from typing import TYPE_CHECKING

from measurand.diagnostics import Findings, error
from measurand.model.budget import Sweep
from measurand.workflows import standard as loaded
from measurand.workflows.days import as_day
from measurand.workflows.standard import Names, as_names, raise_warnings
from measurand.workflows.workspace import Workspace

if TYPE_CHECKING:
    from measurand.features.reduction.in_memory import Reduction
    from measurand.model.record import Series


def load(
    standard: str | os.PathLike[str],
    case: Names = None,
    set: Mapping[str, object] | None = None,
    date: datetime.date | str | None = None,
) -> Standard:
    """Read a standard from a path or a bundled name. `case`, `set` and `date` do what those flags do."""
    workspace = Workspace(date=None if date is None else as_day(date))
    return Standard(workspace, workspace.compile(workspace.locate(standard), as_names(case)), set)


def run(
    standard: str | os.PathLike[str],
    profile: str | os.PathLike[str] | None = None,
    *,
    case: Names = None,
    set: Mapping[str, object] | None = None,
    repeat: int = 1,
    seed: int | None = None,
    store: str | os.PathLike[str] | None = None,
    fault: Names = None,
    operator: str | None = None,
) -> Series:
    """What `measurand run` does, except that no record is kept without a `store`. Look at each run's `status`."""
    from measurand.workflows.runs.preparing import prepare
    from measurand.workflows.runs.running import Session

    if repeat < 1 or (seed is not None and seed < 0):
        raise error("'repeat' must be 1 or more, and 'seed' must not be negative")
    workspace = Workspace()
    chosen = None if profile is None else os.fspath(profile)
    prepared = prepare(workspace, workspace.locate(standard), as_names(case), set, chosen)
    raise_warnings(Findings(prepared.standard.warnings))
    with Session(prepared, store, seed, as_names(fault), operator=operator) as session:
        series = session.repeat(repeat)
    if session.signals.received:
        raise KeyboardInterrupt
    return series


class Standard(loaded.Standard):
    """A standard, as `load` gives it.

    Wherever a method takes `values`, they replace settings, inputs or readings: text, or Pint quantities.
    `of` names the quantities to report in place of the declared results.
    """

    def sweep(
        self, setting: str, *, points: int = 11, limit: str = "", of: Names = None, second_order: bool = False
    ) -> Sweep:
        """Budgets across a setting's range. `limit`, such as "0.1 %", asks where U stays under it."""
        from measurand.workflows.sweeping import sweep

        return sweep(self, setting, points=points, limit=limit, of=of, second_order=second_order)

    def reduce(
        self,
        data: str | os.PathLike[str],
        columns: Mapping[str, str] | None = None,
        *,
        mapping: str | os.PathLike[str] | None = None,
        sheet: str | None = None,
        header_row: int | None = None,
        last_row: int | None = None,
        decimal: str | None = None,
        encoding: str | None = None,
        allow_nominal: bool = False,
        of: Names = None,
    ) -> Reduction:
        """A result for each row of a data file, and their mean. The options are those of `measurand reduce`."""
        from measurand.features.reduction.in_memory import Reduction
        from measurand.features.reduction.reducer import Reducer
        from measurand.features.reduction.request import make_request

        findings, saved = Findings(), os.fspath(mapping) if mapping else None
        rows = {"header_row": header_row, "last_row": last_row}
        request = make_request(
            self.workspace,
            findings,
            columns,
            saved,
            allow_nominal,
            sheet=sheet,
            decimal=decimal,
            encoding=encoding,
            **rows,
        )
        reduction = Reduction(Reducer(self, os.fspath(data), request, findings, of))
        raise_warnings(findings)
        return reduction
