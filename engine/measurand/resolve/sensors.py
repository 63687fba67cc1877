"""Sensors, and the sources that their three kinds of error make among their readings."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from functools import partial

from measurand.diagnostics import already_reported, error
from measurand.model import tree
from measurand.model.certificate import in_force_on
from measurand.model.published import Referent
from measurand.model.standard import Sensor, Sharing
from measurand.resolve import values
from measurand.resolve.certificates.correcting import certify, place_indications
from measurand.resolve.certificates.reading import read_date
from measurand.resolve.components import Declared, DeclaredInheritance, DeclaredSource, add_component, read_components
from measurand.resolve.scope import QuantityDraft, Scope
from measurand.resolve.sensor_readings import KINDS, Reading, sharing_groups


def declare_sensors(scope: Scope) -> None:
    for name, _, _ in scope.named(scope.tree.mapping("sensors")):
        scope.sensors[name] = scope, name


def assign_readings(scopes: list[Scope]) -> dict[tuple[Scope, str], list[Reading]]:
    """The readings of each sensor. Each is given its sensor's range, which its own components may need."""
    readings: dict[tuple[Scope, str], list[Reading]] = defaultdict(list)
    for scope in scopes:
        for name, draft in scope.quantities.items():
            with scope.model.findings.collecting():
                if written := draft.node.scalar("sensor"):
                    readings[_sensor_of(scope, name, written)].append((name, draft))
    for scope in scopes:
        for name, _, node in scope.named(scope.tree.mapping("sensors")):
            with scope.model.findings.collecting():
                _assign(scope, name, node, readings[scope, name])
    return readings


def count_components(readings: dict[tuple[Scope, str], list[Reading]]) -> int:
    return sum(
        len(group) * len(scope.tree.mapping("sensors").mapping(name).mapping(sharing).values)
        for (scope, name), group in readings.items()
        for sharing in KINDS
    )


def connect_sensors(scopes: list[Scope], readings: dict[tuple[Scope, str], list[Reading]]) -> list[Sensor]:
    sensors = []
    for scope in scopes:
        for name, place, node in scope.named(scope.tree.mapping("sensors")):
            with scope.model.findings.collecting():
                own = sorted(readings[scope, name], key=lambda r: r[1].name)
                certificates = certify(scope, name, node, own)
                _connect(scope, name, node, own)
                in_force = in_force_on(certificates, scope.model.day)
                days = (
                    (in_force.date, in_force.due)
                    if in_force
                    else (read_date(node, "calibrated"), read_date(node, "due"))
                )
                calibrated, due = (day.isoformat() if day else "" for day in days)
                sensors.append(
                    Sensor(
                        scope.qualified(name),
                        place,
                        scope.index,
                        node.text("description"),
                        node.text("serial") or (in_force.serial if in_force else ""),
                        calibrated,
                        due,
                        certificates,
                        in_force,
                        node.text("between_points", "correlated").casefold(),
                    )
                )
    place_indications(scopes[0].model)
    return sensors


def _sensor_of(scope: Scope, reading: str, written: tree.Scalar) -> tuple[Scope, str]:
    name = written.text.strip()
    if found := scope.find(name, lambda s: s.sensors):
        return found
    if scope.tree.damaged:
        raise already_reported()
    advice = scope.suggest(name, lambda s: s.sensors, "declare it under sensors")
    raise error(f"reading '{reading}' names an unknown sensor '{name}'", written.location, advice)


def _assign(scope: Scope, sensor: str, node: tree.Mapping, readings: list[Reading]) -> None:
    for _, draft in readings:
        draft.sensor = scope.qualified(sensor)
    bounds = values.read_range(scope, node)
    for _, draft in readings:
        if bounds and draft.unit:
            draft.range = values.range_in_si(bounds, draft.unit, f"'{draft.name}'", draft.node.keys["sensor"])


def _connect(scope: Scope, sensor: str, node: tree.Mapping, readings: list[Reading]) -> None:
    findings = scope.model.findings
    labels: set[str] = set()
    for sharing in KINDS:
        for label, declared in read_components(scope, node, sharing).items():
            with findings.collecting():
                place = node.mapping(sharing).keys[label]
                if isinstance(declared, DeclaredSource):
                    of_sensor = partial(_of_sensor, declared, sharing, scope.qualified(sensor))
                    declared = scope.model.reuse.step((sharing, scope.qualified(sensor), label), declared, of_sensor)
                elif sharing is not Sharing.CORRELATED:
                    message = f"'from' gives every reading the same error, although it stands under '{sharing}'"
                    findings.warn(message, place, "move it under 'correlated'")
                if sharing is Sharing.UNCORRELATED:
                    for name, draft in readings:
                        add_component(draft, name, label, _in_family(declared, draft, label))
                    continue
                if label in labels or f"{sensor}.{label}" in scope.errors:
                    raise error(f"two components are both named '{sensor}.{label}'", place, "give one another label")
                labels.add(label)
                for suffix, group in sharing_groups(readings, sharing).items():
                    _share(scope, f"{sensor}.{label}{suffix}", declared, group)
                    for name, draft in group:
                        draft.scope.aliases[f"{name}.{label}"] = scope.errors[f"{sensor}.{label}{suffix}"]


def _of_sensor(declared: DeclaredSource, sharing: Sharing, sensor: str) -> DeclaredSource:
    return replace(declared, source=replace(declared.source, sharing=sharing, sensor=sensor))


def _in_family(declared: Declared, owner: QuantityDraft, label: str) -> Declared:
    if not owner.column or isinstance(declared, DeclaredInheritance):
        return declared
    return replace(declared, source=replace(declared.source, family=f"{owner.column}.{label}"))


def _share(scope: Scope, name: str, declared: Declared, readings: list[Reading]) -> None:
    full_name = scope.qualified(name)
    if isinstance(declared, DeclaredInheritance):
        for _, draft in readings:
            scope.errors.setdefault(name, declared.act_on(draft, full_name))
        return
    source = declared.add_to(scope.model, full_name)
    scope.errors[name] = Referent("source", source, full_name)
    for _, draft in readings:
        declared.act_on(draft, source)
