"""The paperwork of one of a job's items, corrected in the job's own text."""

from __future__ import annotations

from collections.abc import Mapping

from measurand.declare.rewriting import Key, Value, with_entry
from measurand.diagnostics import error
from measurand.features.calibration.job import Particulars
from measurand.features.calibration.templates import one_line

_PLACES = {
    "number": ("certificate", "number"),
    "performed": ("certificate", "performed"),
    "customer": ("customer", "name"),
    "address": ("customer", "address"),
    "name": ("item", "name"),
    "manufacturer": ("item", "manufacturer"),
    "model": ("item", "model"),
    "serial": ("item", "serial"),
    "condition": ("item", "condition"),
    "remarks": ("certificate", "remarks"),
}
_SHORT_FORMS: dict[Key, str] = {"certificate": "number", "customer": "name", "item": "name"}
_TO = " to "


def stated(about: Particulars) -> dict[str, str]:
    """Each part that can be corrected, as a person would type it."""
    own = {"number": about.number, "performed": _TO.join(about.performed), "remarks": about.remarks}
    own |= {"customer": about.customer.name, "address": about.customer.address}
    return {part: _tidied((own | about.item._asdict())[part]) for part in _PLACES}


def changes(about: Particulars, typed: Mapping[str, str]) -> dict[str, str]:
    before = stated(about)
    return {part: _tidied(text) for part, text in typed.items() if _tidied(text) != before[part]}


def corrected(text: str, changed: Mapping[str, str], entry: int | None) -> str:
    """`entry` is the item's place in `items`, from 0. Without it, the changes are the whole job's."""
    for part, typed in changed.items():
        section, key = _PLACES[part]
        keys: list[Key] = [section, key]
        if entry is not None:
            keys = ["items", entry, *([key] if section == "item" else keys)]
        value: Value = [day for day in typed.split(_TO) if day] if part == "performed" else typed
        text = with_entry(text, keys, value, _SHORT_FORMS)
    return text


def check_reads_back(before: Particulars, after: Particulars, changed: Mapping[str, str]) -> None:
    """The job must now say just what was typed, and all else as it did."""
    for part, found in stated(after).items():
        if found != (meant := changed.get(part, stated(before)[part])):
            raise error(f"the job would say '{found}' in place of '{meant}', so it is left as it was")


def _tidied(text: str) -> str:
    return "\n".join(filter(None, map(one_line, text.splitlines())))
