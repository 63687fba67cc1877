"""A job whose runs are the rows of a data file. They are recorded as a rig's are, with the file itself."""

from __future__ import annotations

import hashlib
import platform
import re
from collections import Counter
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from measurand.diagnostics import Diagnostic, Findings, Location, MeasurandError, error, listed, one_of, shown_path
from measurand.features.calibration import records
from measurand.features.calibration.job import AS_LEFT, PHASES, Job
from measurand.features.calibration.loaded_job import LoadedJob
from measurand.features.calibration.requirements import unmet_checks
from measurand.features.calibration.row_points import RowPoints
from measurand.features.calibration.same_fluid import check_same_fluid
from measurand.features.reduction.reducer import Reducer
from measurand.features.reduction.request import Request
from measurand.model.expression import Reference, walk
from measurand.model.record import RunStopped, TakenOnce
from measurand.model.standard import Model, Role
from measurand.records.writing import RunJournal, Store
from measurand.uncertainty.point import Point
from measurand.workflows.runs import entries as run_entries
from measurand.workflows.runs.people import operator_named
from measurand.workflows.runs.results import estimates_at

_MOST_ROWS = 10_000


@dataclass(frozen=True)
class _Row:
    place: Location
    given: dict[int, float]
    point: str
    """Its cell in the column `point`, if there is one."""
    phase: str
    """Empty if the job names none."""


def record_data(
    loaded: LoadedJob, path: str, request: Request, store: str, findings: Findings, operator: str | None = None
) -> int:
    """Nothing is recorded unless every row can be used. Gives the number of the last run."""
    reducer = Reducer(loaded.standard, path, _with_formulas(request, loaded.job), findings, of=_needed(loaded))
    _check_nominals(loaded.standard.model, reducer.layout.nominal, path)
    content = Path(path).read_bytes()
    rows = _rows(reducer, path, loaded.job.phases)
    is_simulated = reducer.summary(judge_scatter=False).is_simulated
    if Path(path).read_bytes() != content:
        raise error(f"'{shown_path(path)}' changed while it was being read", None, "try again once it is complete")
    placed = _placed(loaded, rows, findings)
    _question_copies(rows, findings)
    # Readings with no nominal value hide the standard's fluid until there is a row.
    check_same_fluid(loaded.job, placed[0][1], findings)
    notes = records.opening_notes(loaded, len(rows))
    notes["data"] = {"name": Path(path).name, "sha256": hashlib.sha256(content).hexdigest()}
    notes["nominal"] = list(reducer.layout.nominal)
    taken_once = tuple(loaded.standard.model.quantities[index].name for index in sorted(reducer.taken_once))
    about = {
        "simulated": is_simulated,
        "operator": operator_named(operator),
        "once": TakenOnce(taken_once, notes["calibration"])._asdict() if taken_once else None,
    }
    entries, seen = [], Counter[tuple[str, int]]()
    for row, (number, point) in zip(rows, placed, strict=True):
        seen[row.phase, number] += 1
        own = notes | {"point": number + 1, "repeat": seen[row.phase, number], "line": row.place.line}
        own |= {"phase": row.phase} if row.phase else {}
        entries.append(_entries(loaded, row, point, own, about, findings))
    files = loaded.standard.compiled.files.contents | {str(Path(path).absolute()): content}
    try:
        with closing(Store(Path(store).absolute())) as opened:
            for each in entries:
                journal = RunJournal(opened)
                for kind, body in each:
                    journal.note(kind, body, files if kind == "start" else None)
                journal.commit()
    except RunStopped as failure:
        raise error(str(failure), None, "choose another file with --store") from None
    return journal.run or 0


def _needed(loaded: LoadedJob) -> list[str]:
    names: list[str] = []
    for job in loaded.each:
        method, model = job.job.method, job.standard.model
        shown = method.result, method.against, method.reference, *method.beside, *method.conditions
        needed = (model.quantities[index] for index in (*shown, *(result.quantity for result in model.results)))
        names += (job.name_in_collection(quantity.name, quantity.file) for quantity in needed)
    return list(dict.fromkeys(names))


def _check_items(loaded: LoadedJob, number: int, row: _Row) -> None:
    """A row that any item's checks refuse is refused before it is recorded."""
    given = {loaded.standard.model.quantities[index].name: x for index, x in row.given.items() if index >= 0}
    for item in loaded.items[1:]:
        names = enumerate(item.name_in_collection(q.name, q.file) for q in item.standard.model.quantities)
        own = {index: given[name] for index, name in names if name in given}
        unmet_checks(item, item.point(item.settings[number] | own), row.place)


def _with_formulas(request: Request, job: Job) -> Request:
    limits = (job.specification.lower, job.specification.upper) if job.specification else ()
    formulas = (*(limit for limit in limits if limit is not None), *(formula for _, formula in job.capability))
    return replace(request, formulas=formulas, checks=tuple(check.formula for check in job.method.checks))


def _check_nominals(model: Model, names: tuple[str, ...], path: str) -> None:
    """Refuse nominal values that follow the flow, as a meter's own does: the model would calibrate itself."""
    follows: set[int] = set()
    for index in model.value_order:
        read = (part.quantity for part in walk(model.quantities[index].expression) if isinstance(part, Reference))
        if any(i in follows or model.quantities[i].role in (Role.SETTING, Role.READING) for i in read):
            follows.add(index)
    if made_up := [name for index in sorted(follows) if (name := model.quantities[index].name) in names]:
        message = f"'{shown_path(path)}' lacks {listed(map(repr, made_up))}, for which no nominal value can stand in"
        raise error(
            message,
            None,
            "its nominal is computed from a setting or a reading, so the result would not be a measurement",
        )


def _rows(reducer: Reducer, path: str, phases: tuple[str, ...]) -> list[_Row]:
    passed = [heading.strip().casefold() for heading in reducer.layout.passed]
    if len(phases) > 1 and "phase" not in passed:
        raise error(f"'{shown_path(path)}' has no column 'phase'", None, f"add one, with {listed(phases)} in its cells")
    rows: list[_Row] = []
    faults: list[Diagnostic] = []
    for block in reducer.rows():
        advice = "correct the row, or remove it: a calibration leaves none out by itself"
        faults += (Diagnostic(f.message, f.location, advice) for each in block.faults.values() for f in each)
        if len(rows) + len(block.lines) > _MOST_ROWS:
            raise error(f"'{shown_path(path)}' is past the limit of {_MOST_ROWS} runs", None, "a row is one whole run")
        for row, line in enumerate(block.lines.tolist()):
            given = reducer.given_at(list(block.readings.values()), row)
            point = block.passed[passed.index("point")][row].strip() if "point" in passed else ""
            place = Location(path, line, 1)
            phase = block.passed[passed.index("phase")][row] if "phase" in passed else None
            rows.append(_Row(place, given, point, _phase(phase, phases, place)))
    if faults:
        raise MeasurandError(*faults)
    if not rows:
        raise error(f"'{shown_path(path)}' has no rows")
    return rows


def _question_copies(rows: list[_Row], findings: Findings) -> None:
    """Warn of equal rows. A steady meter may give them, but so does pasting a row twice."""
    first: dict[object, _Row] = {}
    pairs = ((row, first.setdefault(tuple(row.given.values()), row)) for row in rows)
    if copies := [(row, original) for row, original in pairs if row is not original]:
        (row, original), others = copies[0], [str(each.place.line) for each, _ in copies[1:]]
        message = f"this row has the very same readings as line {original.place.line}"
        message += f"; earlier rows are also repeated on lines {listed(others)}" * bool(others)
        findings.warn(message, row.place, "if it is a copy, remove it: it counts as a run, and makes U too small")


def _phase(cell: str | None, phases: tuple[str, ...], place: Location) -> str:
    if cell is None:
        return phases[0] if phases else ""
    written = re.sub(r"[\s_-]+", "-", cell.strip().casefold())
    if written in phases:
        return written
    if phases:
        raise error(f"the job has no phase '{cell.strip()}'", place, one_of(written, phases))
    if written == AS_LEFT:
        # Or the rows from before and after an adjustment would be averaged.
        raise error(f"this row is {AS_LEFT}, and the job has no phases", place, f"add 'phases: [{', '.join(PHASES)}]'")
    return ""


def _placed(loaded: LoadedJob, rows: list[_Row], findings: Findings) -> list[tuple[int, Point]]:
    """Each row's point, and the model at that row."""
    points = RowPoints(loaded)
    if unnamed := next((row for row in rows if not row.point), None):
        points.require_telling(unnamed.given, unnamed.place)
    placed, failures = [], Findings()
    for row in rows:
        with failures.collecting():
            number = points.of(row.given, row.point, row.place)
            placed.append((number, loaded.point(loaded.settings[number] | row.given)))
            unmet_checks(loaded, placed[-1][1], row.place)
            _check_items(loaded, number, row)
    failures.raise_errors()
    counts = Counter((row.phase, number) for row, (number, _) in zip(rows, placed, strict=True))
    for phase in loaded.job.phases or ("",):
        for number, written in enumerate(loaded.job.points):
            place, count = next((value.location for value in written.values()), None), counts[phase, number]
            named = f"{phase} point {number + 1}, {loaded.label(number)}".lstrip()
            if not count:
                failures.error(f"no row is at {named}", place, "add its runs, or remove the point")
            elif count != loaded.job.repeats:
                findings.warn(f"{named}, has {count} runs in place of {loaded.job.repeats}")
    failures.raise_errors()
    return placed


def _entries(
    loaded: LoadedJob, row: _Row, point: Point, notes: dict[str, Any], about: dict[str, Any], findings: Findings
) -> list[tuple[str, dict[str, Any]]]:
    quantities = loaded.standard.model.quantities
    readings = {index: x for index, x in row.given.items() if quantities[index].role is Role.READING}
    indications = set(map(point.model.given_to, readings))
    settings = {index: x for index, x in point.given.items() if index >= 0 and index not in indications}
    start: run_entries.Body = run_entries.standard_body(loaded.standard, settings, point) | {
        "profile": f"data file {notes['data']['name']}",
        **about,
        "seed": None,
        "faults": [],
        "instruments": {},
        "standard_conditions": {},
        "python": platform.python_version(),
        "token": notes["calibration"],
        "occasion": notes["calibration"],
        "notes": notes,
    }
    entries = [("start", start)]
    for index, value in readings.items():
        name, unit = quantities[index].name, quantities[index].unit
        entries.append(
            ("reading", {"name": name, "value": unit.from_si(value), "unit": unit.text, "si": value, "t": 0.0})
        )
    results = run_entries.results_body(estimates_at(loaded.standard, point, findings))
    return [*entries, ("end", {"status": "complete", "results": results})]
