"""Who carried out a run, and who rejected it."""

from __future__ import annotations

import getpass

from measurand.diagnostics import error
from measurand.model.record import Run
from measurand.records.chain import REJECTION
from measurand.workflows.runs.records import Records


def operator_named(given: str | None) -> str:
    """The name to record: the one given, or else the login name."""
    if given is not None:
        return _in_words(given, "the operator's name is empty")
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):
        # A process in a container may belong to no account.
        return "unknown"


def reject(records: Records, number: int, reason: str, by: str) -> Run:
    """Record that a run's result is not to be used, and return the run as it now stands."""
    body = {
        "reason": _in_words(reason, "a run is rejected only with a reason"),
        "by": _in_words(by, "the name of whoever rejects the run is empty"),
    }

    def refuse_if_rejected_or_running() -> None:
        run = records.summary(number)
        if run.rejection:
            raise error(f"run {number} was rejected already, by {run.rejection.by}: {run.rejection.reason}")
        if run.status == "running":
            raise error(f"run {number} is still running", None, "wait for it to end, or stop it")

    records.add(REJECTION, body, run=number, guard=refuse_if_rejected_or_running)
    return records.summary(number)


def _in_words(text: str, if_empty: str) -> str:
    if not text.strip():
        raise error(if_empty)
    return " ".join(text.split())
