"""What the types and names on a certificate mean. PTB's `refType` counts first, then English and German names."""

from __future__ import annotations

from collections.abc import Iterable

from measurand.model.column_names import says
from measurand.model.digital_certificate import State

_TYPES = {
    "referencevalue": "reference",
    "measuredvalue": "indication",
    "indicationvalue": "indication",
    "indicatedvalue": "indication",
    "measurementerror": "error",
    "relativemeasurementerror": "error",
    "errorofindication": "error",
    "correction": "correction",
}
_STATES: dict[State, str] = {
    "as found": r"as ?found|as ?received|(before|pre) ?(the )?(adjust|repair)|vor (der )?(justage|justierung|abgleich)",
    "as left": r"as ?left|(after|post) ?(the )?(adjust|repair)|nach (der )?(justage|justierung|abgleich)",
}


def role_by_type(types: Iterable[str]) -> str:
    return next(filter(None, (_TYPES.get(each.rpartition("_")[2].casefold()) for each in types)), "")


def state_of(names: Iterable[str]) -> State:
    """Empty for "as found and as left", which is said of an instrument that was not adjusted."""
    names = list(names)
    found = [state for state, pattern in _STATES.items() if says(names, pattern)]
    return found[0] if len(found) == 1 else ""


def names_a_point(names: Iterable[str]) -> bool:
    return says(names, r"point|punkt|\bstep|\brow")


def names_a_channel(names: Iterable[str]) -> bool:
    return says(names, r"(channel|kanal|sensor|probe|fühler|input|range|bereich) ?(\d|[a-z]\b)")


def names_a_serial_number(names: Iterable[str]) -> bool:
    return says(names, r"serial|serien|\bs/n\b")


def names_a_due_date(names: Iterable[str]) -> bool:
    return says(names, r"re ?[ck]alibr|next calibration|nächste kalibrierung|\bdue\b")
