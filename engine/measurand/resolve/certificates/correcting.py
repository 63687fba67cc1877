"""Puts a sensor's certificates on its readings: the correction, and the sources that come with it.

A corrected reading `P` is the exact quantity `P.indication` plus the correction there. Whatever is given for `P` goes
to its indication, and whatever reads `P` gets the sum.
"""

from __future__ import annotations

import datetime
from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import pairwise

from measurand.diagnostics import Location, error
from measurand.model import tree
from measurand.model.certificate import CalibrationPoints, Certificate, in_force_on
from measurand.model.expression import Apply, Expression, Number, Reference
from measurand.model.hindsight import in_hindsight
from measurand.model.published import Referent
from measurand.model.standard import Component, Role, Sharing, Source
from measurand.model.unit import Scale, quoted_range
from measurand.resolve.certificates.curves import Curves
from measurand.resolve.certificates.reading import read_certificates, read_date
from measurand.resolve.derived import derived
from measurand.resolve.misreadings import refuse_rotation
from measurand.resolve.ordering import reachable
from measurand.resolve.scope import ModelDraft, QuantityDraft, Scope
from measurand.resolve.sensor_readings import KINDS, Reading, sharing_groups

_ROOT_OF_THREE = Apply("sqrt", (Number(3.0),))
_SHORTFALL = 0.02
"""Of the span. The indications at the same nominal points differ a little from year to year, but not by this much."""


@dataclass(frozen=True)
class _Corrected:
    name: str
    draft: QuantityDraft
    certificate: Certificate
    indication: QuantityDraft

    def curves(self, points: CalibrationPoints) -> Curves:
        unit, x = self.draft.defined()[1], Reference(self.indication.index)
        refuse_rotation("this certificate", points.unit, unit, points.location)
        if points.unit.dimension != unit.dimension or points.unit.is_standard_volume != unit.is_standard_volume:
            message = f"these points are in {points.unit.text}, but '{self.draft.name}' is in {unit.text}"
            raise error(message, points.location, "a certificate's indications are what its sensor's readings are")
        if unit.scale is Scale.DIFFERENCE and points.unit.scale is Scale.CELSIUS:
            message = f"these points are temperatures, but '{self.draft.name}' is a difference"
            raise error(message, points.location, f"if they are differences too, give them in {unit.text}")
        return Curves(points, x)


def certify(scope: Scope, sensor: str, node: tree.Mapping, readings: list[Reading]) -> tuple[Certificate, ...]:
    """Read a sensor's certificates, and correct each of its readings by the one that was in force."""
    certificates = read_certificates(scope, node)
    _refuse_keys_at_odds(node, bool(certificates))
    if telling := scope.model.hindsight.get(scope.qualified(sensor)):
        certificates = in_hindsight(certificates, telling, scope.model.day)
    if not certificates:
        return ()
    corrected = []
    for name, draft in readings:
        with scope.model.findings.collecting():
            certificate = _certificate_for(draft, certificates, node.text("serial"))
            corrected.append(_correct(name, draft, certificate))
    between = node.scalar("between_points")
    is_independent = between is not None and between.keyword("correlated", "independent") == "independent"
    if scope.model.swaps_between_points:
        is_independent = not is_independent
    by_certificate: dict[Certificate, list[_Corrected]] = defaultdict(list)
    for each in corrected:
        by_certificate[each.certificate].append(each)
        _add_hysteresis(scope, sensor, each)
    for certificate, group in by_certificate.items():
        is_in_force = certificate is in_force_on(certificates, scope.model.day)
        _add_certificate(scope, sensor, "" if is_in_force else f"@{certificate.number}", group, is_independent)
    if drift := node.scalar("drift"):
        drift.keyword("history")
        _add_drift(scope, sensor, node.keys["drift"], certificates, corrected)
    return certificates


def place_indications(model: ModelDraft) -> None:
    """Each indication was added last to the order of values, and must come before its reading."""
    indications = {draft.index: draft.indication for draft in model.quantities if draft.indication is not None}
    moved, order = set(indications.values()), []
    for index in model.value_order:
        if index in indications:
            order.append(indications[index])
        if index not in moved:
            order.append(index)
    model.value_order = order


def _refuse_keys_at_odds(node: tree.Mapping, has_certificates: bool) -> None:
    if not has_certificates:
        for key in ("between_points", "drift"):
            if key in node and not node.damaged:
                advice = "add them, or remove it; a drift of a known size is a component under 'per_occasion'"
                raise error(f"'{key}' belongs with 'certificates'", node.keys[key], advice)
        return
    for key in ("calibrated", "due"):
        if key in node:
            advice = "remove it: each certificate has its own 'date' and 'due'"
            raise error(f"'{key}' does not go with 'certificates'", node.keys[key], advice)
    for components in map(node.mapping, KINDS):
        if "drift" in components and "drift" in node:
            advice = "keep one, or give this one another label if it is another effect"
            raise error(
                "this sensor has 'drift: history' too, so its drift would count twice", components.keys["drift"], advice
            )
        if "certificate" in components:
            advice = "remove it, or give it another label if it is another effect"
            raise error(
                "'certificates' gives this sensor its 'certificate' already", components.keys["certificate"], advice
            )


def _certificate_for(draft: QuantityDraft, certificates: tuple[Certificate, ...], serial: str) -> Certificate:
    model, first = draft.scope.model, certificates[0]
    day, place = _own_day(draft), first.location
    if day is not None:
        place, draft.date = draft.node.values["date"].location, day.isoformat()
    elif draft.occasion and certificates[-1].date == first.date:
        return certificates[-1]  # Its only one, or a later one that stands in for that.
    elif "occasion" in draft.node or (draft.occasion and _is_read_by_this_run(draft)):
        message = f"'{draft.name}' was taken on an earlier occasion, and its sensor has several certificates"
        raise error(message, draft.location, "add its 'date', as YYYY-MM-DD, so that the right one is used")
    found = in_force_on(certificates, day or model.day)
    if found is None:
        message = f"sensor '{draft.sensor}' had no certificate on {day or model.day}: its first is of {first.date}"
        raise error(message, place, "add the certificate that was in force then, or correct the date")
    is_day_known = day is not None or not draft.occasion
    if is_day_known and (overdue := found.overdue_on(day or model.day, draft.sensor, serial)):
        model.findings.add(overdue)
    return found


def _own_day(draft: QuantityDraft) -> datetime.date | None:
    day = read_date(draft.node, "date")
    if day is None or draft.occasion:
        return day
    if draft.role is not Role.READING:
        return day  # A table's cells are known before the run, so they may have been taken on any day.
    message = f"'{draft.name}' is a reading of this run, so its 'date' is not used"
    draft.scope.model.findings.warn(message, draft.node.keys["date"], "give it an 'occasion' if it was taken earlier")
    return None


def _is_read_by_this_run(reading: QuantityDraft) -> bool:
    """A file may be used for its sensors alone, and then it does not matter when its own readings were taken."""
    model = reading.scope.model
    live = [draft for draft in model.drafts if draft.scope.is_live]
    origins = [model.quantities[each.quantity] for d in model.quantities if d.scope.is_live for each in d.inherited]
    needed = reachable([*live, *origins], lambda draft: draft.needs)
    return reading in needed or (bool(reading.column) and reading.needs[0] in needed)


def _correct(name: str, draft: QuantityDraft, certificate: Certificate) -> _Corrected:
    typed, unit = draft.defined()
    indication = derived(draft.scope, f"{draft.name}.indication", draft.location, Role.INPUT, typed, unit, draft.text)
    corrected = _Corrected(name, draft, certificate, indication)
    correction = corrected.curves(certificate.points).correction()
    draft.typed = replace(typed, expression=Apply("sum", (Reference(indication.index), correction)), constant=None)
    draft.indication, draft.certificate = indication.index, certificate.number
    return corrected


def _source(scope: Scope, sensor: str, certificate: Certificate, sharing: Sharing) -> Source:
    return Source(
        "",
        certificate.location,
        sharing=sharing,
        sensor=scope.qualified(sensor),
        file=scope.index,
        evidence=certificate.title.replace("certificate", "Certificate", 1),
        certificate=certificate.number,
    )


def _add_source(scope: Scope, name: str, source: Source) -> Referent:
    if name in scope.errors:
        raise error(f"two components are both named '{name}'", source.location, "give the other one another label")
    full_name = scope.qualified(name)
    scope.errors[name] = Referent("source", scope.model.add_source(replace(source, name=full_name)), full_name)
    return scope.errors[name]


def _act_on(reading: _Corrected, referent: Referent, size: Expression) -> None:
    reading.draft.scope.model.attach(reading.draft, Component(referent.index, size))


def _add_certificate(scope: Scope, sensor: str, ending: str, group: list[_Corrected], is_independent: bool) -> None:
    certificate, name = group[0].certificate, f"{sensor}.certificate"
    source = _source(scope, sensor, certificate, Sharing.CORRELATED)
    source = replace(source, dof=certificate.dof, description=certificate.description)
    if not is_independent or certificate.points.span is None:
        referent = _add_source(scope, name + ending, source)
        for each in group:
            _act_on(each, referent, each.curves(certificate.points).u())
            each.draft.scope.aliases[f"{each.name}.certificate"] = referent
        return
    source, referents = replace(source, family=scope.qualified(name + ending)), {}
    for each in group:
        for row, share in each.curves(certificate.points).shares():
            if row not in referents:
                referents[row] = _add_source(scope, f"{name}[{row}]{ending}", source)
            _act_on(each, referents[row], share)


def _add_hysteresis(scope: Scope, sensor: str, reading: _Corrected) -> None:
    half_width, draft = reading.curves(reading.certificate.points).hysteresis(), reading.draft
    if half_width is not None:
        source = replace(
            _source(scope, sensor, reading.certificate, Sharing.UNCORRELATED),
            distribution="rectangular",
            description="Half the difference between the rising and the falling correction",
            family=f"{draft.column}.hysteresis" if draft.column else "",
        )
        _act_on(reading, _add_source(draft.scope, f"{reading.name}.hysteresis", source), _rectangular(half_width))


def _add_drift(
    scope: Scope, sensor: str, place: Location, certificates: tuple[Certificate, ...], corrected: list[_Corrected]
) -> None:
    by_draft = {each.draft: each for each in corrected}
    for ending, group in sharing_groups([(each.name, each.draft) for each in corrected], Sharing.PER_OCCASION).items():
        referent = None
        for each in (by_draft[draft] for _, draft in group):
            history = certificates[: certificates.index(each.certificate) + 1]
            if len(history) < 2:
                message = f"sensor '{each.draft.sensor}' has no drift yet: {history[0].number} is its first certificate"
                scope.model.findings.warn(
                    message, place, "add an earlier one, or declare an assumed drift in its place"
                )
                continue
            source = replace(
                _source(scope, sensor, each.certificate, Sharing.PER_OCCASION),
                location=place,
                distribution="rectangular",
                description="The largest change of correction between successive certificates",
                evidence=f"Certificates {', '.join(one.number for one in history)}",
            )
            referent = referent or _add_source(scope, f"{sensor}.drift{ending}", source)
            _act_on(each, referent, _rectangular(_largest_change(each, history)))
            each.draft.scope.aliases[f"{each.name}.drift"] = referent


def _largest_change(reading: _Corrected, history: tuple[Certificate, ...]) -> Expression:
    """From how each calibration left the sensor to how the next one found it."""

    def correction(points: CalibrationPoints) -> Expression:
        needed, span = reading.certificate.points.span, points.span
        if needed and span and max(span[0] - needed[0], needed[1] - span[1]) > _SHORTFALL * (needed[1] - needed[0]):
            reading.draft.scope.model.findings.warn(
                f"these points cover {quoted_range(span, points.unit)}, less than {reading.certificate.number} does",
                points.location,
                "beyond them, the drift is taken from the nearest one",
            )
        return reading.curves(points).held().correction()

    changes = []
    for before, after in pairwise(history):
        change = Apply("sum", (correction(after.as_found or after.points), Apply("neg", (correction(before.points),))))
        changes.append(Apply("abs", (change,)))
    return changes[0] if len(changes) == 1 else Apply("max", tuple(changes))


def _rectangular(half_width: Expression) -> Expression:
    return Apply("product", (half_width, Apply("inv", (_ROOT_OF_THREE,))))
