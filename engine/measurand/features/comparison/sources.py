"""Observations from what a user names: recorded runs, or a data file with or without a standard."""

from __future__ import annotations

import math
import os
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path

from measurand.datafiles import open_data
from measurand.diagnostics import Findings, error, listed, shown_path
from measurand.features.comparison.by_day import ByDay
from measurand.features.comparison.columns import Columns, dates_in
from measurand.features.comparison.data import Observation
from measurand.features.comparison.observations import Evaluated, Evaluation, Observations, Once
from measurand.features.reduction.columns import full_name
from measurand.features.reduction.reducer import Reducer
from measurand.features.reduction.request import Request
from measurand.model.certificate import CertificateUse
from measurand.model.record import StoredRun
from measurand.units import UnitError, Units, parse_literal, unit_for
from measurand.workflows.runs.records import DEFAULT_STORE, Records
from measurand.workflows.standard import Standard
from measurand.workflows.workspace import Workspace

_RUNS = re.compile(r"(?:(.+):)?((?:\d{1,9}(?:-\d{0,9})?,?)+)")
_SQLITE = b"SQLite format 3\0"


@dataclass(frozen=True)
class Selection:
    text: str
    """A store, `STORE:1-6,9`, `1-6,9` in the usual store, or a data file."""
    store: str = DEFAULT_STORE
    standard: Standard | None = None
    """For a data file of readings."""
    request: Request = field(default_factory=Request)
    dates: str | None = None
    """A data file's column of them."""

    @property
    def path(self) -> str:
        return self.parts()[0]

    def parts(self) -> tuple[str, str]:
        match = None if os.path.isfile(self.text) else _RUNS.fullmatch(self.text)  # noqa: PTH113 - it never raises
        return (match[1] or self.store, match[2]) if match else (self.text, "")

    @property
    def is_of_runs(self) -> bool:
        path, runs = self.parts()
        if runs or not os.path.isfile(path):  # noqa: PTH113
            return bool(runs)
        with Path(path).open("rb") as file:
            return file.read(len(_SQLITE)) == _SQLITE


def open_selection(
    selection: Selection, findings: Findings, of: str | None, others: Iterable[str], may_mix: bool = False
) -> Observations:
    """A file of readings must supply all that `of` (or else each result) and `others` are computed from.

    Unless `may_mix`, recorded runs must all be of one standard with the same cases.
    """
    if selection.is_of_runs:
        return _from_runs(*selection.parts(), findings, may_mix)
    if selection.standard is None:
        data = open_data(selection.text, options=selection.request.options)
        return Columns(data, selection.request.columns, selection.dates, Workspace().units, findings)
    model = selection.standard.model
    names = [*([of] if of else (result.name for result in model.results)), *others]
    return _from_readings(selection, selection.standard, [full_name(model, name) for name in names], findings)


def _from_runs(store: str, chosen: str, findings: Findings, may_mix: bool) -> Evaluated:
    rows, kinds, is_simulated = [], defaultdict[str, list[int]](list), set()
    standards: dict[tuple[str, str, tuple[CertificateUse, ...]], Standard] = {}
    with Records(store) as records:
        for number in _numbers(records, chosen):
            stored = records.stored(number)
            run, start = stored.run, stored.entries[0]
            if run.rejection:
                reason, by, _ = run.rejection
                findings.warn(f"run {number} of '{store}' is left out, since {by} rejected it: {reason}")
                continue
            if run.status != "complete":
                findings.warn(f"run {number} of '{store}' is left out, since it is {run.status}")
                continue
            if (key := (start.body["path"], start.body["model"], run.certificates)) not in standards:
                workspace = Workspace(records.files(start), run.day)
                standards[key] = Standard(workspace, workspace.compile(start.body["path"], run.cases))
            if any(entry.body["agrees"] is None for entry in stored.of_kind("recalculation")):
                findings.warn(f"run {number} of '{store}' is taken as it was recorded, not as it was recalculated")
            rows.append(_evaluation(stored, standards[key]))
            kinds[_title(run.standard, run.cases)].append(number)
            is_simulated.add(run.simulated)
    if not rows:
        advice = "one that was rejected does not count"
        raise error(f"'{store}' has no complete run" + f" among {chosen}" * bool(chosen), None, advice)
    if len(is_simulated) > 1:
        raise error(f"some of the runs of '{store}' are simulated, and some are not", None, "choose them by number")
    if len(kinds) > 1:
        message = "the runs are not all of one standard: " + "; ".join(f"{ranges(n)} of {k}" for k, n in kinds.items())
        if not may_mix:
            raise error(message, None, f"choose some, as in {store}:{ranges(next(iter(kinds.values())))}")
        findings.warn(message)
    elif len({(path, model) for path, model, _ in standards}) > 1:
        findings.warn(f"the files of '{next(iter(kinds))}' were changed between the runs; each run has its own version")
    numbers = ranges(sorted(number for each in kinds.values() for number in each))
    is_marked = is_simulated.pop() or any(standard.is_simulated for standard in standards.values())
    return Evaluated(f"{listed(kinds)}, {store}:{numbers}", is_marked, rows)


def _evaluation(stored: StoredRun, standard: Standard) -> Evaluation:
    run, start = stored.run, stored.entries[0].body
    indices = {quantity.name: index for index, quantity in enumerate(standard.model.quantities)}
    given = {indices[name]: value for name, value in run.values.items()}
    taken = frozenset(indices[name] for name in run.readings)
    occasion, date = start.get("occasion", start["token"]), datetime.fromisoformat(run.started)
    once = Once(frozenset(indices[name] for name in run.once.readings), run.once.origin) if run.once else Once()
    # The runs that come from one data file all have one token.
    return Evaluation(f"run {run.id}", (start["token"], run.id), standard, given, taken, occasion, date, once)


def _numbers(records: Records, chosen: str) -> list[int]:
    every, wanted = records.numbers(), set[int]()
    for part in filter(None, chosen.split(",")):
        first, dash, last = part.partition("-")
        if not re.fullmatch(r"\d*", last):
            raise error(f"'{part}' is not a range of runs", None, "write 1-6,9")
        low = records.find(int(first))
        high = records.find(int(last)) if last else every[-1] if dash else low
        if high < low:
            raise error(f"the range of runs '{part}' goes backwards", None, f"write {high}-{low}")
        wanted.update(number for number in every if low <= number <= high)
    return sorted(wanted) if chosen else every


def ranges(numbers: Sequence[int]) -> str:
    spans: list[list[int]] = []
    for number in numbers:
        if spans and number == spans[-1][-1] + 1:
            spans[-1][1:] = [number]
        else:
            spans.append([number])
    return ",".join("-".join(map(str, span)) for span in spans)


def _from_readings(selection: Selection, standard: Standard, names: list[str], findings: Findings) -> Evaluated:
    request = replace(selection.request, takes_settings=True)
    is_dated_by_rows = bool(selection.dates) and standard.workspace.date is None
    by_day = ByDay(standard)
    if is_dated_by_rows:
        standard = by_day.on(standard.model.day)
    reducer = Reducer(standard, selection.text, request, findings, list(dict.fromkeys(names)) or None)
    path, taken, rows = os.path.realpath(selection.text), frozenset(reducer.supplied), []
    file = f"{path}:{selection.request.options.sheet}"
    dates = dates_in(open_data(selection.text, options=selection.request.options), selection.dates)
    once = Once(reducer.taken_once, file)
    for block in reducer.rows():
        columns = list(block.readings.values())
        for row, line in enumerate(block.lines.tolist()):
            if row not in block.faults:
                given = standard.given | reducer.given_at(columns, row)
                moment = dates(line)
                own = by_day.on(moment.date()) if moment and is_dated_by_rows else standard
                rows.append(Evaluation(f"line {line}", (file, line), own, given, taken, file, moment, once))
                if own.model.day:
                    findings.add(*own.warnings)
    summary = reducer.summary(judge_scatter=False)
    title = f"{_title(standard.name, standard.model.cases)}, {shown_path(selection.text)}"
    return Evaluated(title, summary.is_simulated, rows)


def _title(name: str, cases: Iterable[str]) -> str:
    return f"{name} ({', '.join(cases)})" if cases else name


def in_si(source: Observations, name: str, text: str, is_difference: bool = False) -> float:
    """A value that the user gives for one of the source's quantities."""
    declared = source.describe(name).unit
    try:
        literal = parse_literal(text, Units())
        unit = unit_for(name, literal.unit, declared.for_differences() if is_difference else declared, None)
    except UnitError as failure:
        raise error(f"'{text}': {failure.message}", None, failure.suggestion) from None
    return (unit.for_differences() if is_difference else unit).to_si(literal.number)


def fraction_of(percentage: str) -> float:
    """What `within` takes, from such text as "2 %". Raises `ValueError`."""
    try:
        number = float(percentage.strip().removesuffix("%"))
    except ValueError:
        number = math.nan
    if not 0 <= number < 100:
        raise ValueError(f"'{percentage}' is not a percentage, such as 2%")
    return number / 100


def observed(
    source: Observations, names: Sequence[str], where: Mapping[str, str], within: float, with_errors: bool
) -> list[Observation]:
    """Those at which each quantity in `where` lies within the fraction `within` of its value."""
    wanted = {name: in_si(source, name, text) for name, text in where.items()}
    found = source.observe(list(dict.fromkeys((*names, *where))), with_errors)
    kept = [o for o in found if all(math.isclose(o.values[n], x, rel_tol=within + 1e-12) for n, x in wanted.items())]
    if not kept:
        raise error(f"nothing of {source.title} has {listed(f'{name} = {text}' for name, text in where.items())}")
    return kept


def varying(observations: Sequence[Observation], names: Iterable[str], within: float) -> list[str]:
    spans = {name: [each.values[name] for each in observations] for name in names}
    return [name for name, x in spans.items() if max(x) - min(x) > (within + 1e-12) * abs(min(x))]
