"""The instruments that a calibration rests on, each under the certificates that were used."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Iterator, Mapping

from measurand.features.calibration.exports_in_use import exports_in_use
from measurand.features.calibration.issuance import ReferenceInstrument
from measurand.features.calibration.loaded_job import LoadedJob
from measurand.features.reduction.needs import needed_by
from measurand.model.certificate import Certificate
from measurand.model.record import Run
from measurand.model.standard import Quantity, Sensor
from measurand.uncertainty.point import Point
from measurand.workflows.runs.results import point_of
from measurand.workflows.standard import Standard


def sensors_behind(standard: Standard, run: Run, wanted: Iterable[int]) -> dict[Sensor, list[Quantity]]:
    """The sensors that a run read or that these quantities depend on, each with those of its readings."""
    model, point, wanted = standard.model, point_of(standard, run), list(wanted)
    needed = _with_data_of_fits(point, wanted)
    readings = [each for index, each in enumerate(model.quantities) if index in needed or each.name in run.values]
    # An error that is taken over with `from` brings its sensor in, though no reading of it is used.
    names = {model.sources[source].sensor for index in wanted for source in point.contributions(index)}
    names |= {each.sensor for each in readings}
    return {s: [each for each in readings if each.sensor == s.name] for s in model.sensors if s.name in names}


def _with_data_of_fits(point: Point, wanted: list[int]) -> set[int]:
    """These quantities and all that they rest on. A fit's parameters rest on its cells, and on what it reads."""
    needed: set[int] = set()
    added = set(wanted)
    while added:
        needed |= added | needed_by(point, added, ())
        fits = [fit for fit in point.model.fits if any(each.quantity in needed for each in fit.parameters)]
        cells = {cell for fit in fits for column in fit.columns for cell in column.cells}
        added = (cells | {read for fit in fits for read in fit.reads}) - needed
    return needed


def reference_instruments(loaded: LoadedJob, run: Run, last_day: datetime.date) -> tuple[ReferenceInstrument, ...]:
    """A sensor with no serial number, certificate or date is left out: there is nothing to say of it."""
    method, hindsight = loaded.job.method, loaded.standard.workspace.hindsight
    behind = sensors_behind(loaded.standard, run, (method.result, method.against, *method.beside, *method.conditions))
    found = (row for sensor, readings in behind.items() for row in _rows(sensor, readings, last_day, hindsight))
    sensors = (row for row in found if row.serial or row.certificate or row.calibrated or row.due)
    exports = exports_in_use(loaded.standard)
    working = (ReferenceInstrument(each.item, each.serial, each.certificate, each.performed, "") for each in exports)
    return tuple(dict.fromkeys((*working, *sensors)))


def _rows(
    sensor: Sensor, readings: list[Quantity], last_day: datetime.date, hindsight: Mapping[str, Certificate]
) -> Iterator[ReferenceInstrument]:
    name, telling = sensor.name.rpartition(".")[2], hindsight.get(sensor.name)
    if not sensor.certificates:
        is_overdue = bool(sensor.due) and _latest_use(readings, last_day) > sensor.due
        yield ReferenceInstrument(name, sensor.serial, "", sensor.calibrated, sensor.due, is_overdue)
    for each in sensor.certificates:
        is_telling = telling is not None and each.number == telling.number
        # The certificate that a later one stands in for is still the one under which the sensor was used.
        is_displaced = not is_telling and sensor.in_force is not None and each.date == sensor.in_force.date
        numbers = {each.number, *([telling.number] if telling and is_displaced else [])}
        corrected = [reading for reading in readings if reading.certificate in numbers]
        if not corrected and (readings or each != sensor.in_force):
            continue
        if telling and is_telling:
            due = telling.due.isoformat() if telling.due else ""
            yield ReferenceInstrument(name, sensor.serial, each.number, telling.date.isoformat(), due, is_as_found=True)
        else:
            due = each.due.isoformat() if each.due else ""
            is_overdue = bool(due) and _latest_use(corrected, last_day) > due
            yield ReferenceInstrument(name, sensor.serial, each.number, each.date.isoformat(), due, is_overdue)


def _latest_use(readings: list[Quantity], last_day: datetime.date) -> str:
    """Empty if all were taken on earlier occasions whose days are not known."""
    return max((each.date or ("" if each.occasion else last_day.isoformat()) for each in readings), default="")
