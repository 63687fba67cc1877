"""A calibration certificate as a Digital Calibration Certificate: PTB's schema 3.3.0, with D-SI 2.2.1."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from measurand.features.calibration import wording
from measurand.features.calibration.conformity import worst
from measurand.features.calibration.countries import iso_code
from measurand.features.calibration.data import Calibration, Curve, Label, Series, Statement
from measurand.features.calibration.dsi import digital
from measurand.features.calibration.issuance import ReferenceInstrument
from measurand.features.calibration.job import AS_FOUND, AS_LEFT, Party
from measurand.report import rounding
from measurand.version import __version__

_ROOT = {"xmlns:dcc": "https://ptb.de/dcc", "xmlns:si": "https://ptb.de/si", "schemaVersion": "3.3.0"}
_NOT_XML = re.compile("[^\t\n\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
_OUTCOMES = {"conditional pass": "conditionalPass", "conditional fail": "conditionalFail"}
_STATES = {AS_FOUND: "beforeAdjustment", AS_LEFT: "afterAdjustment"}
_Part = Element | None


def certificate(found: Calibration) -> bytes:
    """`found` has been through `workflows.calibration.certifying.for_certificate`."""
    results = _node("measurementResults", *map(_result, found.phases))
    root = _node("digitalCalibrationCertificate", _administration(found), results)
    root.attrib.update(_ROOT)
    ElementTree.indent(root)
    written: bytes = ElementTree.tostring(root, "utf-8", xml_declaration=True)
    return written + b"\n"


def _node(tag: str, *parts: _Part, **attributes: str) -> Element:
    element = Element(tag if ":" in tag else f"dcc:{tag}", {key: text for key, text in attributes.items() if text})
    element.extend(part for part in parts if part is not None)
    return element


def _leaf(tag: str, text: str, **attributes: str) -> _Part:
    """None for no text, which the schema does not allow."""
    element = _node(tag, **attributes)
    element.text = _NOT_XML.sub(" ", text).strip()
    return element if element.text else None


def _text(tag: str, *texts: str) -> _Part:
    """The texts are lines of one `content`, since a second would be read as a translation of the first."""
    content = _leaf("content", "\n".join(filter(None, texts)), lang="en")
    return None if content is None else _node(tag, content)


def _software() -> Element:
    # PTB's Schematron rules want a letter before the release's number.
    return _node("software", _text("name", "measurand"), _leaf("release", f"v{__version__}"))


def _statement(name: str, text: str, *parts: _Part, tag: str = "statement", **attributes: str) -> Element:
    return _node(tag, _text("name", name), _text("declaration", text), *parts, **attributes)


def _contact(tag: str, party: Party) -> Element:
    location = _node("location", _leaf("countryCode", iso_code(party.country)), _text("further", party.address))
    return _node(tag, _text("name", party.name), location)


def _identification(issuer: str, value: str, name: str, **attributes: str) -> Element:
    return _node("identification", _leaf("issuer", issuer), _leaf("value", value), _text("name", name), **attributes)


def _administration(found: Calibration) -> Element:
    about, is_simulated = found.job.particulars, found.provenance.simulated
    item, laboratory = about.item, about.laboratory
    replaced = _leaf("typeOfChange", "substituted"), _leaf("replacedUniqueIdentifier", about.replaces)
    marked = [(wording.DRAFT, "Draft")] * found.issuance.is_draft + [
        (wording.SIMULATED, "Simulated data")
    ] * is_simulated
    marks = [_identification("calibrationLaboratory", *mark) for mark in marked]
    core = _node(
        "coreData",
        _leaf("countryCodeISO3166_1", iso_code(laboratory.country)),
        _leaf("usedLangCodeISO639_1", "en"),
        _leaf("mandatoryLangCodeISO639_1", "en"),
        _leaf("uniqueIdentifier", about.number),
        _node("identifications", *marks) if marks else None,
        _leaf("receiptDate", item.received),
        _leaf("beginPerformanceDate", about.performed[0]),
        _leaf("endPerformanceDate", about.performed[-1]),
        _leaf("performanceLocation", "other" if about.place else "laboratory"),
        None if found.issuance.is_draft else _leaf("issueDate", about.issued),
        _node("reportAmendedSubstituted", *replaced) if about.replaces else None,
    )
    known_by = (
        _identification("manufacturer", item.serial, "Serial number", refType="basic_serialNo")
        if item.serial
        else _identification("customer", item.name, "Designation")
    )
    described = _node(
        "item",
        _text("name", item.name),
        _text("description", item.condition and f"Condition on receipt: {item.condition}"),
        _node("manufacturer", _text("name", item.manufacturer)) if item.manufacturer else None,
        _leaf("model", item.model),
        _node("identifications", known_by),
    )
    signatory = _node("person", _text("name", about.signatory)), _leaf("role", about.role), _leaf("mainSigner", "true")
    return _node(
        "administrativeData",
        _node("dccSoftware", _software()),
        core,
        _node("items", described),
        _node("calibrationLaboratory", _contact("contact", laboratory)),
        _node("respPersons", _node("respPerson", *signatory), *_issuers(found)),
        _contact("customer", about.customer),
        _node("statements", *_statements(found)),
    )


def _issuers(found: Calibration) -> Iterator[Element]:
    issuance = found.issuance
    for role, name in (("Issued by", "" if issuance.is_draft else issuance.by), ("Reviewed by", issuance.reviewed_by)):
        if name:
            yield _node("respPerson", _node("person", _text("name", name)), _leaf("role", role))


def _reference(reference: ReferenceInstrument) -> tuple[_Part, ...]:
    """`dcc:certificate` is not used, since it needs a hash of the certificate's file, and most are on paper."""
    stated = (
        ("other", wording.reference_certificate(reference), "Calibration certificate"),
        ("other", reference.calibrated, "Date of calibration"),
        ("calibrationLaboratory", wording.due(reference), "Calibration due"),
    )
    known_by = [_identification(issuer, value, name) for issuer, value, name in stated if value]
    if reference.serial:
        known_by.insert(0, _identification("manufacturer", reference.serial, "Serial number", refType="basic_serialNo"))
    return _text("name", reference.name), _node("identifications", *known_by) if known_by else None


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
    yield from (_statement(name, text) for name, text in rows if text)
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
        conformity = _leaf("conformity", _OUTCOMES.get(outcome, outcome))
        declared = (
            _text("name", wording.phase(found, f"Conformity of {found.result.name}")),
            _text("declaration", *texts),
        )
        yield _node("statement", *declared, conformity, refType="basic_conformity" * is_final)


def _result(found: Calibration) -> Element:
    job, origin = found.job, found.provenance
    method = _node("usedMethod", _text("name", job.method.title), _text("description", job.method.description))
    standard = _text("name", origin.standard_title or origin.standard), _text("description", origin.standard)
    instruments = ((_text("name", name), _text("description", said)) for name, said in origin.instruments)
    equipment = standard, *map(_reference, found.references), *instruments
    # The Schematron rules require a condition, so the want of any is itself stated.
    conditions = list(_conditions(found)) or [_condition("Conditions", "None were recorded.")]
    records = [
        *wording.evidence(found),
        *((f"Run {run.number}, point {run.point}: seal", run.seal) for run in origin.runs if run.phase == found.phase),
    ]
    return _node(
        "measurementResult",
        _text("name", wording.phase(found, job.method.title) + f" ({wording.SIMULATED})" * origin.simulated),
        _node("usedMethods", method),
        _node("usedSoftware", _software()),
        _node("measuringEquipments", *(_node("measuringEquipment", *each) for each in equipment)),
        _node("influenceConditions", *conditions),
        _node("results", _points(found), _curve(found, found.curve) if found.curve else None),
        _node("measurementMetaData", *(_statement(name, text, tag="metaData") for name, text in records)),
    )


def _condition(name: str, text: str) -> Element:
    return _node("influenceCondition", _text("name", name), _node("data", _text("text", text)))


def _conditions(found: Calibration) -> Iterator[Element]:
    if found.phase:
        status, state = _leaf("status", _STATES[found.phase]), _node("data", _text("text", wording.phase(found)))
        yield _node("influenceCondition", _text("name", "State of the item"), status, state)
    for name, text in (*found.job.stated, ("Room", found.job.particulars.ambient)):
        if text:
            yield _condition(name, text)
    for series in found.conditions:
        unit = digital(series.label.unit)
        ends = []
        for name, value in (("Lowest", series.lowest), ("Highest", series.highest)):
            shown = wording.beside(value * unit.factor + unit.offset, min(series.uncertainties) * unit.factor)
            real = _node("si:real", _leaf("si:value", shown), _leaf("si:unit", unit.text))
            ends.append(_node("quantity", _text("name", name), real))
        yield _node("influenceCondition", *_named(series.label), _node("data", *ends))


def _named(label: Label, name: str = "") -> tuple[_Part, _Part]:
    volume = "A volume of gas at the stated standard conditions." * label.unit.is_standard_volume
    return _text("name", name or label.name), _text("description", label.description, volume)


def _list(tag: str, items: Iterable[str]) -> _Part:
    return _leaf(tag, " ".join(items))


def _numbers(values: Iterable[str], unit: str, *uncertainty: _Part) -> Element:
    return _node("si:realListXMLList", _list("si:valueXMLList", values), _leaf("si:unitXMLList", unit), *uncertainty)


def _series(series: Series, **attributes: str) -> Element:
    unit = digital(series.label.unit)
    pairs = zip(series.means, series.uncertainties, strict=True)
    shown = (wording.beside(mean * unit.factor + unit.offset, u * unit.factor) for mean, u in pairs)
    return _node("quantity", *_named(series.label), _numbers(shown, unit.text), **attributes)


def _measured(label: Label, statements: Sequence[Statement], *more: _Part, **attributes: str) -> Element:
    unit = digital(label.unit)
    values, expanded = zip(*(wording.figures(each, unit.factor, unit.offset) for each in statements), strict=True)
    uncertainty = _node(
        "si:expandedMUXMLList",
        _list("si:valueExpandedMUXMLList", expanded),
        _list("si:coverageFactorXMLList", map(wording.factor, statements)),
        _list("si:coverageProbabilityXMLList", (rounding.to_place(each.coverage, -4) for each in statements)),
    )
    numbers = _numbers(values, unit.text, _node("si:measurementUncertaintyUnivariateXMLList", uncertainty))
    if raised := [number for number, each in enumerate(statements, 1) if each.is_raised]:
        text = (
            f"At point{'s' * (len(raised) > 1)} {wording.numbered(raised)}, U is the laboratory's declared capability."
        )
        more = (*more, _statement("Capability", text, tag="metaData"))
    about = _node("measurementMetaData", *more) if more else None
    return _node("quantity", *_named(label), numbers, about, **attributes)


def _table(index: Series, *columns: Element, name: str) -> Element:
    """Other programs know a table, and the column that indexes it, by these two types."""
    first = _series(index, refType="basic_tableIndex0")
    return _node("list", _text("name", name), first, *columns, refType="basic_1IndexTable")


def _points(found: Calibration) -> Element:
    decisions = [_decisions(found)] if found.job.specification else []
    measured = _measured(found.result, [p.result for p in found.points], *decisions, refType="basic_measuredValue")
    listed = _table(found.against, measured, *map(_series, found.beside), name="Calibration points")
    settings = _text("description", "Set points: " + "; ".join(point.setting for point in found.points))
    return _node("result", _text("name", "Calibration points"), settings, _node("data", listed))


def _decisions(found: Calibration) -> Element:
    decided, unit = [(p.result, p.decision) for p in found.points if p.decision], digital(found.result.unit)
    quantities = []
    for side, name in enumerate(("Lower", "Upper")):
        limits = [((each.lower, each.upper)[side] * unit.factor + unit.offset, result) for result, each in decided]
        if all(math.isfinite(limit) for limit, _ in limits):
            numbers = _numbers((wording.limit(limit, result.U * unit.factor) for limit, result in limits), unit.text)
            kind = f"basic_toleranceLimit{name}"
            quantities.append(_node("quantity", _text("name", f"{name} limit"), numbers, refType=kind))
    chances = _numbers((rounding.to_place(each.probability, -4) for _, each in decided), "\\one")
    quantities.append(_node("quantity", _text("name", "Probability of conformance"), chances))
    outcomes = _list("conformityXMLList", (_OUTCOMES.get(each.outcome, each.outcome) for _, each in decided))
    return _node(
        "metaData", _text("name", "Conformity"), outcomes, _node("data", *quantities), refType="basic_conformity"
    )


def _curve(found: Calibration, curve: Curve) -> Element:
    names, values, sizes = zip(*wording.coefficients(curve), strict=True)
    standard = _node("si:standardMUXMLList", _list("si:valueStandardMUXMLList", sizes))
    numbers = _numbers(values, "\\one", _node("si:measurementUncertaintyUnivariateXMLList", standard))
    numbers.insert(0, _node("si:labelXMLList"))
    numbers[0].text = " ".join(names)
    correlations = (
        _node("quantity", _text("name", f"Correlation coefficient with {name}"), _numbers(row, "\\one"))
        for name, row in zip(names, wording.correlations(curve), strict=True)
    )
    coefficients = _node("list", _node("quantity", _text("name", "Coefficients"), numbers), *correlations)
    at_points = _table(found.against, _measured(found.result, curve.at_points), name="The curve at the points")
    about = _text("description", wording.equation(found, curve), wording.about_curve(found, curve))
    return _node("result", _text("name", "Curve"), about, _node("data", coefficients, at_points))
