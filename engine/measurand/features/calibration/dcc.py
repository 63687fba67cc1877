"""A calibration certificate as a Digital Calibration Certificate: PTB's schema 3.3.0, with D-SI 2.2.1."""

from __future__ import annotations

from collections.abc import Iterator
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from measurand.features.calibration import wording
from measurand.features.calibration.conformity import worst
from measurand.features.calibration.countries import iso_code
from measurand.features.calibration.data import Calibration
from measurand.features.calibration.dcc_elements import (
    identification,
    leaf,
    node,
    outcome_word,
    software,
    statement,
    text_node,
)
from measurand.features.calibration.dcc_results import measurement_result
from measurand.features.calibration.job import Party

_ROOT = {"xmlns:dcc": "https://ptb.de/dcc", "xmlns:si": "https://ptb.de/si", "schemaVersion": "3.3.0"}


def certificate(found: Calibration) -> bytes:
    """Write the DCC of a calibration that has been through `certifying.for_certificate`."""
    results = node("measurementResults", *map(measurement_result, found.phases))
    root = node("digitalCalibrationCertificate", _administration(found), results)
    root.attrib.update(_ROOT)
    ElementTree.indent(root)
    written: bytes = ElementTree.tostring(root, "utf-8", xml_declaration=True)
    return written + b"\n"


def _contact(tag: str, party: Party) -> Element:
    location = node("location", leaf("countryCode", iso_code(party.country)), text_node("further", party.address))
    return node(tag, text_node("name", party.name), location)


def _administration(found: Calibration) -> Element:
    about = found.job.particulars
    item, laboratory = about.item, about.laboratory
    replaced = leaf("typeOfChange", "substituted"), leaf("replacedUniqueIdentifier", about.replaces)
    marks = []
    if found.issuance.is_draft:
        marks.append(identification("calibrationLaboratory", wording.DRAFT, "Draft"))
    if found.provenance.simulated:
        marks.append(identification("calibrationLaboratory", wording.SIMULATED, "Simulated data"))
    core = node(
        "coreData",
        leaf("countryCodeISO3166_1", iso_code(laboratory.country)),
        leaf("usedLangCodeISO639_1", "en"),
        leaf("mandatoryLangCodeISO639_1", "en"),
        leaf("uniqueIdentifier", about.number),
        node("identifications", *marks) if marks else None,
        leaf("receiptDate", item.received),
        leaf("beginPerformanceDate", about.performed[0]),
        leaf("endPerformanceDate", about.performed[-1]),
        leaf("performanceLocation", "other" if about.place else "laboratory"),
        None if found.issuance.is_draft else leaf("issueDate", about.issued),
        node("reportAmendedSubstituted", *replaced) if about.replaces else None,
    )
    known_by = (
        identification("manufacturer", item.serial, "Serial number", refType="basic_serialNo")
        if item.serial
        else identification("customer", item.name, "Designation")
    )
    described = node(
        "item",
        text_node("name", item.name),
        text_node("description", item.condition and f"Condition on receipt: {item.condition}"),
        node("manufacturer", text_node("name", item.manufacturer)) if item.manufacturer else None,
        leaf("model", item.model),
        node("identifications", known_by),
    )
    signatory = node("person", text_node("name", about.signatory)), leaf("role", about.role), leaf("mainSigner", "true")
    return node(
        "administrativeData",
        node("dccSoftware", software()),
        core,
        node("items", described),
        node("calibrationLaboratory", _contact("contact", laboratory)),
        node("respPersons", node("respPerson", *signatory), *_issuers(found)),
        _contact("customer", about.customer),
        node("statements", *_statements(found)),
    )


def _issuers(found: Calibration) -> Iterator[Element]:
    issuance = found.issuance
    for role, name in (("Issued by", "" if issuance.is_draft else issuance.by), ("Reviewed by", issuance.reviewed_by)):
        if name:
            yield node("respPerson", node("person", text_node("name", name)), leaf("role", role))


def _statements(found: Calibration) -> Iterator[Element]:
    about = found.job.particulars
    rows = [
        *wording.administration(found),
        ("Accreditation", about.laboratory.accreditation),
        ("Place of calibration", about.place),
        ("Traceability", about.traceability),
        *((wording.phase(phase, "Uncertainty"), wording.about_uncertainty(phase)) for phase in found.phases),
        *(("Standard conditions", text) for text in wording.about_conditions(found)),
        *((wording.phase(phase, "Note"), text) for phase in found.phases for text in phase.notes),
    ]
    yield from (statement(name, text) for name, text in rows if text)
    for phase in found.phases:
        yield from _conformity(phase, is_final=phase is found)


def _conformity(found: Calibration, is_final: bool) -> Iterator[Element]:
    """Only the last phase's statement is typed as the item's conformity, since other programs expect one."""
    if specification := found.job.specification:
        outcome = worst(point.decision.outcome for point in found.points if point.decision)
        texts = (
            f"Specification: {specification.text}",
            wording.decision_rule(specification.rule),
            wording.verdict(found),
        )
        conformity = leaf("conformity", outcome_word(outcome))
        declared = (
            text_node("name", wording.phase(found, f"Conformity of {found.result.name}")),
            text_node("declaration", *texts),
        )
        yield node("statement", *declared, conformity, refType="basic_conformity" * is_final)
