"""A whole certificate: who issued it, when and for what, and its results."""

from __future__ import annotations

import datetime
import re

from measurand.datafiles.dcc import wording
from measurand.datafiles.dcc.elements import Element, parse
from measurand.datafiles.dcc.results import Gathering
from measurand.diagnostics import Findings, error
from measurand.model.digital_certificate import DigitalCertificate
from measurand.units import Units

_OLDEST, _NEWEST = (2, 4), (3, 3)


def read_dcc(path: str, content: bytes, units: Units, findings: Findings) -> DigitalCertificate:
    """A signature is not verified."""
    root = _certificate_in(parse(path, content))
    _question_version(root, findings)
    about = next(iter(root.all("administrativeData")), Element("", root.location))
    items = [each for holder in about.all("items") for each in holder.descendants() if each.tag == "item"]
    marks = [mark for item in items for mark in item.all("identifications/identification")]
    serials = {mark.text_at("value") for mark in marks if _is_serial_number(mark)}
    gathering = Gathering(units, {item.attributes.get("id", ""): _names_of(item) for item in items})
    for measurement in root.all("measurementResults/measurementResult"):
        gathering.add_measurement(measurement)
    statements = about.all("statements/statement")
    conditions = (s.contents("declaration") for s in statements if "Standard conditions" in s.contents("name"))
    return DigitalCertificate(
        about.text_at("coreData/uniqueIdentifier"),
        next(map(_date, about.all("coreData/endPerformanceDate")), None),
        min((_date(day) for each in statements if _is_of_due_date(each) for day in each.all("date")), default=None),
        next(iter(about.contents("calibrationLaboratory/contact/name")), ""),
        serials.pop() if len(serials) == 1 else "",
        tuple(filter(None, (mark.text_at("value") for mark in marks))),
        tuple(gathering.tables),
        tuple(gathering.values),
        " ".join(text for texts in conditions for text in texts[:1]),
        any("Simulated data" in mark.names for mark in about.all("coreData/identifications/identification")),
    )


def _certificate_in(root: Element) -> Element:
    """A signature may envelop it."""
    found = [each for each in (root, *root.descendants()) if each.tag == "digitalCalibrationCertificate"]
    if len(found) != 1:
        message = "this XML holds several certificates" if found else "this is not a Digital Calibration Certificate"
        raise error(message, root.location, "it must have one element 'digitalCalibrationCertificate'")
    return found[0]


def _question_version(root: Element, findings: Findings) -> None:
    written = root.attributes.get("schemaVersion", "")
    match = re.match(r"([0-9]{1,3})\.([0-9]{1,3})", written)
    if not match or not _OLDEST <= (int(match[1]), int(match[2])) <= _NEWEST:
        message = f"this DCC is of schema '{written[:20]}', and only 2.4 to 3.3 are known"
        findings.warn(message, root.location, "compare what was read with the certificate")


def _names_of(item: Element) -> tuple[str, ...]:
    return (*item.names, *(each.text for each in item.all("identifications/identification/value")))


def _is_serial_number(mark: Element) -> bool:
    return wording.names_a_serial_number([*mark.names, *mark.contents("description")])


def _is_of_due_date(statement: Element) -> bool:
    return wording.names_a_due_date([*statement.names, *statement.contents("declaration")])


def _date(element: Element) -> datetime.date:
    """A time or a time zone may follow the day."""
    try:
        return datetime.date.fromisoformat(element.text[:10])
    except ValueError:
        raise error(f"'{element.text[:40]}' is not a date", element.location, "a DCC writes YYYY-MM-DD") from None
