"""The budgets across each setting's range, and the warnings that they need."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from measurand.diagnostics import Diagnostic, Findings, MeasurandError, listed
from measurand.features.dossier.data import RangeWarning
from measurand.model.budget import Sweep
from measurand.model.unit import quoted
from measurand.uncertainty.point import Point
from measurand.workflows import sweeping
from measurand.workflows.standard import Standard

_MOST_SWEEPS, _POINTS = 3, 21


def sweep_ranges(
    standard: Standard, results: list[str], known: Collection[Diagnostic]
) -> tuple[list[Sweep], list[str], list[RangeWarning]]:
    """Sweep each setting that has a range, and return the sweeps, notes on them, and any warnings beyond the `known`.

    A setting that changes nothing does not count towards the limit.
    """
    model = standard.model
    sweeps: list[Sweep] = []
    notes: list[str] = []
    warnings: list[RangeWarning] = []
    ranged = {setting.name: index for index, setting in model.live_settings().items() if setting.range}
    for position, (name, index) in enumerate(ranged.items()):
        if sum(not all(map(sweep.is_steady, results)) for sweep in sweeps) == _MOST_SWEEPS:
            notes.append(f"Not shown: the range of {listed(list(ranged)[position:])}.")
            break
        try:
            sweep = sweeping.sweep(standard, name, points=_POINTS, of=results, is_rounded=True, with_cautions=False)
            texts = [f"In the range of {name}: {each.message}." for each in sweep.diagnostics if each not in known]
            texts += _at_the_ends(standard, sweep, index, results, {*known, *sweep.diagnostics})
            sweeps.append(sweep)
        except MeasurandError as failure:
            texts = [f"The range of {name} cannot be evaluated: {failure.diagnostics[0].message}."]
        warnings += (RangeWarning(name, text) for text in texts)
    return sweeps, notes, warnings


def _at_the_ends(
    standard: Standard, sweep: Sweep, setting: int, results: list[str], known: Collection[Diagnostic]
) -> Iterator[str]:
    """The warnings of the budgets at both ends, where a reading leaves its sensor's range or a fit its data.

    To look for them at every point would take several times as long as the sweep.
    """
    for end in (sweep.points[0], sweep.points[-1]):
        value, findings = sweep.unit.to_si(end.setting), Findings()
        point = Point(standard.model, standard.compiled.kernel, standard.given | {setting: value})
        standard.budgets_at(point, standard.results(point, results), findings, depth=0)
        place = f"At {sweep.setting} = {quoted(value, sweep.unit)}"
        yield from (f"{place}: {each.message}." for each in findings.warnings if each not in known)
