"""The expanded uncertainties that the certificates of some recorded runs state."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from measurand.diagnostics import Findings, error
from measurand.features.calibration import certifying, wording
from measurand.features.calibration import records as job_records
from measurand.workflows.runs.records import Records


def stated_uncertainties(
    stores: Sequence[str], findings: Findings, side: int, runs: Collection[int], of: str
) -> dict[frozenset[int], float]:
    """By the runs of each point, U in SI: raised to the laboratory's capability, and rounded.

    With `stores` and `findings` bound, it is what a comparison takes as `certified`. Each side has its own store.
    Runs that are no part of a calibration job have no certificate, and are left out.
    """
    found = {}
    with Records(stores[side]) as records:
        for recorded in job_records.calibrations(records):
            if own := [run.id for run in recorded.usable if run.id in runs]:
                job, whole = certifying.recorded_job(records, str(own[0]))
                for phase in certifying.calibration_of(records, job, whole, findings).phases:
                    if phase.result.name != of:
                        raise error(
                            f"the certificate states no U of '{of}'", None, f"its result is {phase.result.name}"
                        )
                    for point in phase.points:
                        found[frozenset(point.runs)] = (
                            float(wording.figures(point.result)[1]) * phase.result.unit.factor
                        )
    return found
