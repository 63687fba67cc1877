"""Translates a file, proves that the standard works, and only then writes it."""

from __future__ import annotations

import math
import re
from pathlib import Path

from measurand.datafiles.source import Source
from measurand.diagnostics import Findings, MeasurandError, error
from measurand.features.importing.data import Figure, Imported, Total, Translation
from measurand.features.importing.spreadsheet import translate_spreadsheet
from measurand.features.importing.suncal import translate_suncal
from measurand.features.importing.terms import agrees
from measurand.features.importing.writing import as_yaml
from measurand.model import limits
from measurand.model.budget import Budget
from measurand.report import rounding
from measurand.workflows.files import DiskFiles
from measurand.workflows.standard import Standard
from measurand.workflows.workspace import Workspace

_SUNCAL = re.compile(r"^[- ]*(functions|quantities|mode):", re.MULTILINE)


class _Unwritten(DiskFiles):
    def __init__(self, text: str) -> None:
        self._text = text

    def read(self, path: str) -> bytes:
        return self._text.encode()


def import_file(name: str, output: str, part: str | None, findings: Findings) -> Imported:
    """Never overwrites. `part` chooses a workbook's sheet, or a project's calculation."""
    path = Path(output)
    if path.suffix.casefold() not in (".yaml", ".yml"):
        raise error(f"'{output}' does not end in .yaml", None, "name the standard file that is to be written")
    translation = _translated(Source(name), part)
    results = _results(as_yaml(path.stem, translation, ()), path, name)
    imported = Imported(output, translation, results, _totals(translation, results[0]))
    try:
        with path.open("x", encoding="utf-8") as file:
            file.write(as_yaml(path.stem, translation, imported.totals))
    except FileExistsError:
        raise error(f"'{output}' exists already, and is left as it is", None, "choose another name") from None
    workspace = Workspace()
    findings.add(*Standard(workspace, workspace.compile(workspace.locate(path))).budget().diagnostics)
    return imported


def _translated(source: Source, part: str | None) -> Translation:
    if source.size() > 10 * limits.FILE_BYTES:
        raise source.refusal("the file is larger than the limit of 50 MB", "copy the budget to a file of its own")
    units = Workspace().units
    if not source.head().startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        text = "\n".join(line for piece in source.pieces() for line in piece.lines)
        if Path(source.path).suffix.casefold() in (".yaml", ".yml") or _SUNCAL.search(text):
            return translate_suncal(source.path, text, part, units)
    return translate_spreadsheet(source, part, units)


def _results(text: str, path: Path, origin: str) -> tuple[Budget, ...]:
    workspace = Workspace(_Unwritten(text))
    try:
        return tuple(Standard(workspace, workspace.compile(str(path.absolute()))).budget().results.values())
    except MeasurandError as failure:
        refusal = error(f"'{origin}' does not make a sound standard, so '{path}' is not written")
        raise MeasurandError(*failure.diagnostics, *refusal.diagnostics) from None


def _totals(translation: Translation, result: Budget) -> tuple[Total, ...]:
    recomputed = {"u": result.u, "U": result.U, "dof": result.dof}
    stated = translation.totals
    return tuple(
        Total(name, stated[name].value, value, _agrees(name, stated[name], value, result))
        for name, value in recomputed.items()
        if name in stated
    )


def _agrees(name: str, stated: Figure, recomputed: float, result: Budget) -> bool:
    """Whether one of the sheet's totals is the recomputed one, as far as the sheet's rounding lets that be told."""
    if name == "dof":
        # They are truncated, go with the fourth power of rounded figures, and hardly matter once they are many.
        return min(stated.value, recomputed) > 100 or math.isclose(stated.value, recomputed, rel_tol=0.05, abs_tol=1)
    # A figure of few digits was rounded from rounded ones, and perhaps upwards (JCGM 100, 7.2.6).
    is_rounded = stated.rounding > 1e-4 * abs(stated.value)
    most_rounded_up = min(2 * stated.rounding, 0.1 * recomputed)
    if is_rounded and 0 <= stated.value - recomputed < most_rounded_up:
        return True
    from_rounded_u = result.k * float(rounding.significant(result.u))
    if name == "U" and agrees(stated, from_rounded_u, 0):
        return True
    return agrees(stated, recomputed, 0.005 if is_rounded else 0.001)
