"""The end of a run: its results, and the last entry of its record."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from measurand.acquire.runner import Outcome, cause_of
from measurand.acquire.state import State
from measurand.diagnostics import Findings, MeasurandError
from measurand.model.record import Run, RunStopped
from measurand.records.writing import RunJournal
from measurand.uncertainty.slips import flag_unit_slips
from measurand.workflows.runs import entries
from measurand.workflows.runs.results import estimates_at
from measurand.workflows.standard import Standard


def conclude(
    standard: Standard,
    state: State,
    outcome: Outcome,
    truth: Callable[[], dict[str, float] | None],
    journal: RunJournal,
    findings: Findings,
) -> Run:
    """Work out the results of a run that was not stopped, and record how it ended."""
    findings.add(*outcome.warnings)
    end: entries.Body = {"reason": outcome.reason, "unsafe": outcome.unsafe, "duration": outcome.duration}
    if not outcome.reason:
        try:
            results, true_values = estimates_at(standard, state.point, findings), truth()
            flag_unit_slips(state.point, state.point.given.keys() - standard.given.keys(), findings)
            end |= {"results": entries.results_body(results), "truth": true_values}
        except Exception as failure:
            heading = "the readings give no result: " if isinstance(failure, MeasurandError) else ""
            end["reason"] = heading + cause_of(failure)
    end["status"] = "stopped" if end["reason"] else "complete"
    journal.note("end", end | {"warnings": [found.summary for found in findings.warnings]})
    try:
        journal.conclude()
    except RunStopped as failure:
        return unrecorded(_as_run(journal, findings), str(failure), journal.is_lost)
    return replace(_as_run(journal, findings), seal=journal.seal)


def _as_run(journal: RunJournal, findings: Findings) -> Run:
    """The run as its record gives it, but with its warnings whole."""
    return replace(entries.run_of(journal.run, journal.outline, "stopped"), diagnostics=findings.warnings)


def unrecorded(run: Run, failure: str, is_lost: bool) -> Run:
    """The run as stopped and without its results, since a result that is not on record is not given out."""
    cause = run.reason
    if failure not in cause:
        cause = f"{cause}; {failure}" if cause else failure
    shown = "it is not on record" if run.id is None or is_lost else "the store shows it as interrupted"
    return replace(run, status="stopped", results={}, truth=None, seal="", reason=f"{cause}; {shown}")
