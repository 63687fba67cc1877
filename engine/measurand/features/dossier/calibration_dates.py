"""What is overdue on the day of the dossier, what falls due next, and what has no date."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import NamedTuple

from measurand.diagnostics import listed
from measurand.features.dossier.index import Index
from measurand.model.standard import Sensor
from measurand.report.blocks import Cell, Span, Text

_MOST_OVERDUE = 5


class _Due(NamedTuple):
    day: str
    """YYYY-MM-DD; empty if none is declared."""
    name: str
    is_read_now: bool
    """If not, the sensor was read only in earlier measurements, and is judged by their days."""


def sensors(index: Index) -> list[Sensor]:
    """Those behind the results. Of a sensor's copies in other uses of its file, the one with the shortest name."""
    used = {index.model.quantities[quantity].sensor for quantity in index.dossier.reached}
    found: dict[Hashable, Sensor] = {}
    for each in sorted((s for s in index.model.sensors if s.name in used), key=lambda s: s.name.count(".")):
        found.setdefault((each.location, each.serial, each.due), each)
    return list(found.values())


def due_cell(index: Index, due: str) -> str | Cell:
    """A due date, marked if the dossier's day is past it."""
    return Cell([Span(f"{due}, past due", style="alert")]) if due and due < index.dossier.day.isoformat() else due


def answers(index: Index) -> Iterator[Text]:
    dossier, day = index.dossier, index.dossier.day.isoformat()
    for found in dossier.out_of_date[:_MOST_OVERDUE]:
        yield [Span(f"{found.message[0].upper()}{found.message[1:]}.", style="alert")]
    if rest := len(dossier.out_of_date[_MOST_OVERDUE:]):
        yield [
            Span(f"So {'are' if rest > 1 else 'is'} {rest} more.", style="alert"),
            " ",
            Span("See all", "record"),
            ".",
        ]
    dues = _dues(index)
    coming = sorted(each for each in dues if each.day >= day)
    lapsed = [each.name for each in dues if each.day and each.day < day and not each.is_read_now]
    undated = [each.name for each in dues if not each.day]
    said: list[str | Span] = []
    if len(undated) == len(dues) and not dossier.out_of_date:
        said += [Span("No dates are declared", style="strong"), ", so it is not known whether anything is overdue. "]
    elif not dossier.out_of_date:
        said += [
            Span("Nothing with a date is overdue" if undated else "Nothing is overdue", style="strong"),
            f" on {day}. ",
        ]
    if coming:
        said.append(f"The next to fall due is {coming[0].name}, on {coming[0].day}. ")
    if lapsed:
        said.append(f"Past due, but read only in earlier measurements: {listed(lapsed, 4)}. ")
    if undated and (len(undated) < len(dues) or dossier.out_of_date):
        said.append(f"No due date is declared for {listed(undated, 4)}. ")
    if said:
        yield said


def _dues(index: Index) -> list[_Due]:
    """The due dates of the sensors behind the results, and of the certificates that inputs are taken from."""
    read_now = {quantity.sensor for quantity in index.model.quantities if not quantity.occasion}
    dues = [_Due(sensor.due, f"sensor {sensor.name}", sensor.name in read_now) for sensor in sensors(index)]
    for source in (index.model.sources[number] for number in index.listed):
        if source.certificate and not source.sensor:
            dues.append(_Due(str(source.due or ""), f"certificate {source.certificate}", is_read_now=True))
    return list(dict.fromkeys(dues))
