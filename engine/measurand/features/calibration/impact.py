"""What rests on a sensor, and how far it would move under the sensor's newest certificate. Nothing is recorded.

All else stays as it was stored, so a shift is this sensor's alone. It is the one that a recalculated amendment makes.
"""

from __future__ import annotations

import datetime
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from measurand.diagnostics import Findings, MeasurandError, error, one_of
from measurand.features.calibration import evaluating, register
from measurand.features.calibration.evaluating import Evaluated
from measurand.features.calibration.exports_in_use import ExportInUse, exports_in_use
from measurand.features.calibration.impact_data import CertificateImpact, Impact, Move, PointMove, Reliance, RunImpact
from measurand.features.calibration.loading import load_job
from measurand.features.calibration.references import sensors_behind
from measurand.features.calibration.register import Issued
from measurand.model.certificate import Certificate
from measurand.model.file_copies import FileCopies
from measurand.model.hindsight import telling_of
from measurand.model.procedure import Procedure
from measurand.model.record import Run, RunStopped, StoredRun
from measurand.model.standard import Sensor
from measurand.workflows.runs.recalculating import replayed_values
from measurand.workflows.runs.records import Records
from measurand.workflows.runs.results import estimates_at, point_of
from measurand.workflows.standard import Standard, StandardWith
from measurand.workflows.workspace import Workspace


def impact(
    records: Records,
    standard: str,
    serial: str,
    since: datetime.date | None,
    findings: Findings,
    cases: Sequence[str] = (),
    date: datetime.date | None = None,
) -> Impact:
    """`standard` now holds the sensor's certificates, of which any after `date` are passed over.

    Raises `RecordDamaged` unless the store verifies.
    """
    records.verify()
    workspace, serial = Workspace(), serial.strip()
    sensors = _with_serial(evaluating.sensors_of(workspace, workspace.locate(standard), cases), serial)
    sensors = [_as_known_on(sensor, date) for sensor in sensors] if date else sensors
    tracer, first_day = _Tracer(records, sensors, findings), since or datetime.date.min
    summaries = {number: records.summary(number) for number in records.numbers()}
    runs = (tracer.of_run(records.stored(n)) for n, run in summaries.items() if run.is_usable and run.day >= first_day)
    certificates = (
        tracer.of_certificate(each)
        for each in register.issued_certificates(records)
        if datetime.date.fromisoformat(each.content["performed"][-1]) >= first_day
    )
    newest = max((sensor.certificates[-1] for sensor in sensors), key=lambda each: each.date)
    return Impact(sensors[0].name, serial, newest, since, tuple(filter(None, runs)), tuple(filter(None, certificates)))


def _with_serial(sensors: Sequence[Sensor], serial: str) -> list[Sensor]:
    """There may be several: the channels of one instrument, or copies of one file."""
    own = [each for each in sensors if serial and each.serial == serial]
    if not own:
        serials = list(dict.fromkeys(each.serial for each in sensors if each.serial))
        advice = one_of(serial, serials) if serials else "name the standard that declares it, with its 'serial'"
        raise error(f"the standard has no sensor with the serial number '{serial}'", None, advice)
    if not any(each.certificates for each in own):
        raise error(f"sensor '{own[0].name}' has no 'certificates'", own[0].location, "add its new one there")
    return [each for each in own if each.certificates]


def _as_known_on(sensor: Sensor, date: datetime.date) -> Sensor:
    known = tuple(each for each in sensor.certificates if each.date <= date)
    if not known:
        raise error(f"sensor '{sensor.name}' has no certificate from {date} or before", sensor.location)
    return replace(sensor, certificates=known)


class _Change(NamedTuple):
    """What to put in the place of what a result was computed with."""

    hindsight: dict[str, Certificate]
    exports: dict[str, bytes]
    """Working standards made anew, by path."""
    reliance: Reliance
    obstacle: str

    def workspace(self, stored: Workspace, day: datetime.date) -> Workspace:
        assert isinstance(stored.files, FileCopies)
        files = FileCopies(stored.files.contents | self.exports, stored.files.routes)
        return Workspace(files, day).with_hindsight({**stored.hindsight, **self.hindsight})


class _Tracer:
    def __init__(self, records: Records, sensors: list[Sensor], findings: Findings) -> None:
        self._records, self._sensors, self._findings = records, sensors, findings
        self._stored: dict[tuple[object, ...], Standard] = {}
        self._changed: dict[tuple[object, ...], StandardWith[Procedure]] = {}
        self._exports: dict[ExportInUse, bytes | str | None] = {}

    def of_run(self, stored: StoredRun) -> RunImpact | None:
        run, start = stored.run, stored.entries[0]
        key: tuple[object, ...] = start.body["model"], start.body["path"], run.day
        try:
            if key not in self._stored:
                workspace = Workspace(self._records.files(start), run.day)
                self._stored[key] = Standard(workspace, workspace.compile(start.body["path"], run.cases))
            standard = self._stored[key]
            change = self._change(standard, run, [each.quantity for each in standard.model.results], run.day)
        except MeasurandError as failure:
            self._findings.warn(f"it cannot be told whether run {run.id} rests on the sensor: {_cause(failure)}")
            return None
        if change is None:
            return None
        found = RunImpact(run.id or 0, run.standard, run.day, run.simulated, change.reliance, (), change.obstacle)
        if change.obstacle:
            return found
        try:
            key = (*key, *change.hindsight)
            if key not in self._changed:
                workspace = change.workspace(standard.workspace, run.day)
                self._changed[key] = evaluating.with_procedure(workspace, start.body["path"], run.cases)
            return replace(found, moves=self._moves(stored, self._changed[key]))
        except (MeasurandError, RunStopped) as failure:
            return replace(found, obstacle=_cause(failure))

    def _moves(self, stored: StoredRun, changed: StandardWith[Procedure]) -> tuple[Move, ...]:
        run, remarks = stored.run, Findings()
        if not run.is_from_data_file:
            run = replace(
                run, values=replayed_values(self._records, stored, changed, changed.compiled.attached, remarks)
            )
        after = estimates_at(changed, point_of(changed, run), remarks)
        return tuple(Move.between(name, before, after[name]) for name, before in run.results.items())

    def of_certificate(self, issued: Issued) -> CertificateImpact | None:
        try:
            before = evaluating.as_issued(self._records, issued, Findings(), with_its_runs=True)
            change = self._change_of_job(before)
        except MeasurandError as failure:
            self._findings.warn(f"it cannot be told whether {issued.number} rests on the sensor: {_cause(failure)}")
            return None
        if change is None:
            return None
        if change.obstacle:
            return CertificateImpact(issued, change.reliance, (), change.obstacle)
        try:
            return CertificateImpact(issued, change.reliance, tuple(_points(before, self._after(before, change))))
        except (MeasurandError, RunStopped) as failure:
            return CertificateImpact(issued, change.reliance, (), _cause(failure))

    def _change_of_job(self, basis: Evaluated) -> _Change | None:
        loaded, method = basis.loaded, basis.loaded.job.method
        wanted = [method.result, method.against, *method.beside, *method.conditions]
        return self._change(loaded.standard, basis.runs[0], wanted, evaluating.day_of(loaded, basis.runs))

    def _after(self, before: Evaluated, change: _Change) -> Evaluated:
        standard = before.loaded.standard
        workspace = change.workspace(standard.workspace, evaluating.day_of(before.loaded, before.runs))
        loaded = load_job(workspace, standard.model.files[0].path, before.loaded.item)
        return evaluating.revised(self._records, before, loaded, True, Findings())

    def _change(self, standard: Standard, run: Run, wanted: list[int], day: datetime.date) -> _Change | None:
        """None if these quantities of a run do not rest on the sensor."""
        hindsight, exports, through, obstacle = {}, {}, [], ""
        used = [each for each in sensors_behind(standard, run, wanted) if each.serial == self._sensors[0].serial]
        for sensor in used:
            if same := self._same_as(sensor, used):
                hindsight[sensor.name] = telling_of(same.certificates, day)
            else:
                obstacle = f"several sensors have this serial number, and none with certificates is '{sensor.name}'"
        for export in exports_in_use(standard):
            if export not in self._exports:
                self._exports[export] = self._exported_anew(export)
            if (anew := self._exports[export]) is not None:
                through.append(export.certificate)
                if isinstance(anew, bytes):
                    exports[export.path] = anew
                else:
                    obstacle = f"working standard {export.certificate}: {anew}"
        under = ", ".join(dict.fromkeys(each.number for each in hindsight.values()))
        return _Change(hindsight, exports, Reliance(under, tuple(through)), obstacle) if used or through else None

    def _same_as(self, stored: Sensor, used: list[Sensor]) -> Sensor | None:
        """The sensor as it is declared now. Names tell apart the channels of one serial number."""
        namesakes = [each for each in self._sensors if _own_name(each) == _own_name(stored)]
        is_alone = all(len(set(map(_own_name, sensors))) == 1 for sensors in (self._sensors, used))
        return namesakes[0] if namesakes else self._sensors[0] if is_alone else None

    def _exported_anew(self, export: ExportInUse) -> bytes | str | None:
        """The file under the newest certificate, or why it cannot be made. None if it does not rest on the sensor."""
        from measurand.features.calibration.working_standard import standard_file

        try:
            before = self._calibration_behind(export)
            change = self._change_of_job(before)
        except MeasurandError as failure:
            message = f"it cannot be told whether working standard {export.certificate} rests on the sensor"
            self._findings.warn(f"{message}: {_cause(failure)}")
            return None
        if change is None or change.obstacle:
            return change and change.obstacle
        if not _has_curve_of(export, before):
            return "its curve is not the one on record, as it would be if the certificate had been issued"
        try:
            return standard_file(self._after(before, change).found)
        except (MeasurandError, RunStopped) as failure:
            return _cause(failure)

    def _calibration_behind(self, export: ExportInUse) -> Evaluated:
        issued = register.look_up(self._records, export.certificate)
        if issued and issued.content["runs"][-1][1] == export.seal:
            return evaluating.as_issued(self._records, issued, Findings(), with_its_runs=True)
        for run in map(self._records.summary, self._records.numbers()):
            if run.seal == export.seal:
                return evaluating.as_recorded(self._records, str(run.id), export.serial or export.item, Findings())
        raise error("its calibration is not in this store")


def _own_name(sensor: Sensor) -> str:
    return sensor.name.rpartition(".")[2]


def _cause(failure: MeasurandError | RunStopped) -> str:
    return failure.diagnostics[0].message if isinstance(failure, MeasurandError) else str(failure)


def _has_curve_of(export: ExportInUse, basis: Evaluated) -> bool:
    coefficients = basis.found.curve.coefficients if basis.found.curve else ()
    try:
        pairs = zip(map(float, export.coefficients), coefficients, strict=True)
        return all(math.isclose(value, each.value, rel_tol=1e-9, abs_tol=1e-6 * each.u) for value, each in pairs)
    except ValueError:
        return False


def _points(before: Evaluated, after: Evaluated) -> Iterator[PointMove]:
    result = before.found.result
    for then, now in zip(before.found.phases, after.found.phases, strict=True):
        for old, new in zip(then.points, now.points, strict=True):
            values = old.result.estimate.value, new.result.estimate.value
            move = Move(result.name, result.unit.text, *values, old.result.U, new.result.U)
            was, would_be = (point.decision.outcome if point.decision else None for point in (old, new))
            yield PointMove(old.setting, then.phase, move, was, would_be)
