"""The `measurementResult` of a Digital Calibration Certificate: equipment, conditions, points and curve."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from xml.etree.ElementTree import Element

from measurand.features.calibration import wording
from measurand.features.calibration.data import Calibration, Curve, Label, Series, StatedResult
from measurand.features.calibration.dcc_elements import (
    Part,
    identification,
    leaf,
    node,
    outcome_word,
    software,
    statement,
    text_node,
)
from measurand.features.calibration.dsi import digital
from measurand.features.calibration.issuance import ReferenceInstrument
from measurand.features.calibration.job import AS_FOUND, AS_LEFT
from measurand.report import rounding

_STATES = {AS_FOUND: "beforeAdjustment", AS_LEFT: "afterAdjustment"}


def measurement_result(found: Calibration) -> Element:
    job, origin = found.job, found.provenance
    method = node("usedMethod", text_node("name", job.method.title), text_node("description", job.method.description))
    standard = text_node("name", origin.standard_title or origin.standard), text_node("description", origin.standard)
    instruments = ((text_node("name", name), text_node("description", said)) for name, said in origin.instruments)
    equipment = standard, *map(_reference, found.references), *instruments
    # The Schematron rules require a condition, so the want of any is itself stated.
    conditions = list(_conditions(found)) or [_condition("Conditions", "None were recorded.")]
    records = [
        *wording.evidence(found),
        *((f"Run {run.number}, point {run.point}: seal", run.seal) for run in origin.runs if run.phase == found.phase),
    ]
    return node(
        "measurementResult",
        text_node("name", wording.phase(found, job.method.title) + f" ({wording.SIMULATED})" * origin.simulated),
        node("usedMethods", method),
        node("usedSoftware", software()),
        node("measuringEquipments", *(node("measuringEquipment", *each) for each in equipment)),
        node("influenceConditions", *conditions),
        node("results", _points(found), _curve(found, found.curve) if found.curve else None),
        node("measurementMetaData", *(statement(name, text, tag="metaData") for name, text in records)),
    )


def _reference(reference: ReferenceInstrument) -> tuple[Part, ...]:
    """`dcc:certificate` is not used, since it needs a hash of the certificate's file, and most are on paper."""
    stated = (
        ("other", wording.reference_certificate(reference), "Calibration certificate"),
        ("other", reference.calibrated, "Date of calibration"),
        ("calibrationLaboratory", wording.due(reference), "Calibration due"),
    )
    known_by = [identification(issuer, value, name) for issuer, value, name in stated if value]
    if reference.serial:
        known_by.insert(0, identification("manufacturer", reference.serial, "Serial number", refType="basic_serialNo"))
    return text_node("name", reference.name), node("identifications", *known_by) if known_by else None


def _condition(name: str, text: str) -> Element:
    return node("influenceCondition", text_node("name", name), node("data", text_node("text", text)))


def _conditions(found: Calibration) -> Iterator[Element]:
    if found.phase:
        status, state = leaf("status", _STATES[found.phase]), node("data", text_node("text", wording.phase(found)))
        yield node("influenceCondition", text_node("name", "State of the item"), status, state)
    for name, text in (*found.job.stated, ("Room", found.job.particulars.ambient)):
        if text:
            yield _condition(name, text)
    for series in found.conditions:
        unit = digital(series.label.unit)
        ends = []
        for name, value in (("Lowest", series.lowest), ("Highest", series.highest)):
            shown = wording.beside(value * unit.factor + unit.offset, min(series.uncertainties) * unit.factor)
            real = node("si:real", leaf("si:value", shown), leaf("si:unit", unit.text))
            ends.append(node("quantity", text_node("name", name), real))
        yield node("influenceCondition", *_named(series.label), node("data", *ends))


def _named(label: Label, name: str = "") -> tuple[Part, Part]:
    volume = "A volume of gas at the stated standard conditions." * label.unit.is_standard_volume
    return text_node("name", name or label.name), text_node("description", label.description, volume)


def _list(tag: str, items: Iterable[str]) -> Part:
    return leaf(tag, " ".join(items))


def _numbers(values: Iterable[str], unit: str, *uncertainty: Part) -> Element:
    return node("si:realListXMLList", _list("si:valueXMLList", values), leaf("si:unitXMLList", unit), *uncertainty)


def _series(series: Series, **attributes: str) -> Element:
    unit = digital(series.label.unit)
    rows = zip(series.means, series.uncertainties, series.steps, strict=True)
    shown = (wording.beside(x * unit.factor + unit.offset, u * unit.factor, step * unit.factor) for x, u, step in rows)
    return node("quantity", *_named(series.label), _numbers(shown, unit.text), **attributes)


def _measured(label: Label, statements: Sequence[StatedResult], *more: Part, **attributes: str) -> Element:
    unit = digital(label.unit)
    values, expanded = zip(*(wording.figures(each, unit.factor, unit.offset) for each in statements), strict=True)
    uncertainty = node(
        "si:expandedMUXMLList",
        _list("si:valueExpandedMUXMLList", expanded),
        _list("si:coverageFactorXMLList", map(wording.factor, statements)),
        _list("si:coverageProbabilityXMLList", (rounding.to_place(each.coverage, -4) for each in statements)),
    )
    numbers = _numbers(values, unit.text, node("si:measurementUncertaintyUnivariateXMLList", uncertainty))
    if raised := [number for number, each in enumerate(statements, 1) if each.is_raised]:
        text = (
            f"At point{'s' * (len(raised) > 1)} {wording.numbered(raised)}, U is the laboratory's declared capability."
        )
        more = (*more, statement("Capability", text, tag="metaData"))
    about = node("measurementMetaData", *more) if more else None
    return node("quantity", *_named(label), numbers, about, **attributes)


def _table(index: Series, *columns: Element, name: str) -> Element:
    """Other programs know a table, and the column that indexes it, by these two types."""
    first = _series(index, refType="basic_tableIndex0")
    return node("list", text_node("name", name), first, *columns, refType="basic_1IndexTable")


def _points(found: Calibration) -> Element:
    decisions = [_decisions(found)] if found.job.specification else []
    measured = _measured(found.result, [p.result for p in found.points], *decisions, refType="basic_measuredValue")
    listed = _table(found.against, measured, *map(_series, found.beside), name="Calibration points")
    settings = text_node("description", "Set points: " + "; ".join(point.setting for point in found.points))
    return node("result", text_node("name", "Calibration points"), settings, node("data", listed))


def _decisions(found: Calibration) -> Element:
    decided, unit = [(p.result, p.decision) for p in found.points if p.decision], digital(found.result.unit)
    quantities = []
    for side, name in enumerate(("Lower", "Upper")):
        limits = [((each.lower, each.upper)[side] * unit.factor + unit.offset, result) for result, each in decided]
        if all(math.isfinite(limit) for limit, _ in limits):
            numbers = _numbers((wording.limit(limit, result.U * unit.factor) for limit, result in limits), unit.text)
            kind = f"basic_toleranceLimit{name}"
            quantities.append(node("quantity", text_node("name", f"{name} limit"), numbers, refType=kind))
    chances = _numbers((rounding.to_place(each.probability, -4) for _, each in decided), "\\one")
    quantities.append(node("quantity", text_node("name", "Probability of conformance"), chances))
    outcomes = _list("conformityXMLList", (outcome_word(each.outcome) for _, each in decided))
    return node(
        "metaData", text_node("name", "Conformity"), outcomes, node("data", *quantities), refType="basic_conformity"
    )


def _curve(found: Calibration, curve: Curve) -> Element:
    names, values, sizes = zip(*wording.coefficients(curve), strict=True)
    standard = node("si:standardMUXMLList", _list("si:valueStandardMUXMLList", sizes))
    numbers = _numbers(values, "\\one", node("si:measurementUncertaintyUnivariateXMLList", standard))
    numbers.insert(0, node("si:labelXMLList"))
    numbers[0].text = " ".join(names)
    correlations = (
        node("quantity", text_node("name", f"Correlation coefficient with {name}"), _numbers(row, "\\one"))
        for name, row in zip(names, wording.correlations(curve), strict=True)
    )
    coefficients = node("list", node("quantity", text_node("name", "Coefficients"), numbers), *correlations)
    at_points = _table(found.against, _measured(found.result, curve.at_points), name="The curve at the points")
    about = text_node("description", wording.equation(found, curve), wording.about_curve(found, curve))
    return node("result", text_node("name", "Curve"), about, node("data", coefficients, at_points))
