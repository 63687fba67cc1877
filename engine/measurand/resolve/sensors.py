"""Sensors, and the sources that their three kinds of error make among their readings."""

from __future__ import annotations

import datetime
from collections import defaultdict
from dataclasses import replace

from measurand.diagnostics import already_reported, error
from measurand.model import tree
from measurand.model.published import Target
from measurand.model.standard import Sensor, Sharing
from measurand.resolve import values
from measurand.resolve.components import Declared, DeclaredInheritance, DeclaredSource, add_component, read_components
from measurand.resolve.scope import QuantityDraft, Scope

_KINDS = (Sharing.CORRELATED, Sharing.PER_OCCASION, Sharing.UNCORRELATED)
_Reading = tuple[str, QuantityDraft]
"""With its name in its own file."""


def declare_sensors(scope: Scope) -> None:
    for name, _, _ in scope.named(scope.tree.mapping("sensors")):
        scope.sensors[name] = scope, name


def assign_readings(scopes: list[Scope]) -> dict[tuple[Scope, str], list[_Reading]]:
    """The readings of each sensor. Each is given its sensor's range, which its own components may need."""
    readings: dict[tuple[Scope, str], list[_Reading]] = defaultdict(list)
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


def count_components(readings: dict[tuple[Scope, str], list[_Reading]]) -> int:
    return sum(
        len(group) * len(scope.tree.mapping("sensors").mapping(name).mapping(sharing).values)
        for (scope, name), group in readings.items()
        for sharing in _KINDS
    )


def connect_sensors(scopes: list[Scope], readings: dict[tuple[Scope, str], list[_Reading]]) -> list[Sensor]:
    sensors = []
    for scope in scopes:
        for name, place, node in scope.named(scope.tree.mapping("sensors")):
            with scope.model.findings.collecting():
                _connect(scope, name, node, sorted(readings[scope, name], key=lambda r: r[1].name))
                dates = _date(node, "calibrated"), _date(node, "due")
                about = node.text("description"), node.text("serial")
                sensors.append(Sensor(scope.qualified(name), place, scope.index, *about, *dates))
    return sensors


def _sensor_of(scope: Scope, reading: str, written: tree.Scalar) -> tuple[Scope, str]:
    name = written.text.strip()
    if found := scope.find(name, lambda s: s.sensors):
        return found
    if scope.tree.damaged:
        raise already_reported()
    advice = scope.suggest(name, lambda s: s.sensors, "declare it under sensors")
    raise error(f"reading '{reading}' names an unknown sensor '{name}'", written.location, advice)


def _date(node: tree.Mapping, key: str) -> str:
    written = node.scalar(key)
    try:
        return datetime.date.fromisoformat(written.text.strip()).isoformat() if written else ""
    except ValueError:
        raise error(f"'{node.text(key)}' is not a date", node.values[key].location, "write YYYY-MM-DD") from None


def _assign(scope: Scope, sensor: str, node: tree.Mapping, readings: list[_Reading]) -> None:
    for _, draft in readings:
        draft.sensor = scope.qualified(sensor)
    bounds = values.read_range(scope, node)
    for _, draft in readings:
        if bounds and draft.unit:
            draft.range = values.range_in_si(bounds, draft.unit, f"'{draft.name}'", draft.node.keys["sensor"])


def _connect(scope: Scope, sensor: str, node: tree.Mapping, readings: list[_Reading]) -> None:
    findings = scope.model.findings
    labels: set[str] = set()
    for sharing in _KINDS:
        for label, declared in read_components(scope, node, sharing).items():
            with findings.collecting():
                place = node.mapping(sharing).keys[label]
                if isinstance(declared, DeclaredSource):
                    source = replace(declared.source, sharing=sharing, sensor=scope.qualified(sensor))
                    declared = replace(declared, source=source)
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
                for suffix, group in _groups(readings, sharing).items():
                    _share(scope, f"{sensor}.{label}{suffix}", declared, group)
                    for name, draft in group:
                        draft.scope.aliases[f"{name}.{label}"] = scope.errors[f"{sensor}.{label}{suffix}"]


def _in_family(declared: Declared, owner: QuantityDraft, label: str) -> Declared:
    if not owner.column or isinstance(declared, DeclaredInheritance):
        return declared
    return replace(declared, source=replace(declared.source, family=f"{owner.column}.{label}"))


def _groups(readings: list[_Reading], sharing: Sharing) -> dict[str, list[_Reading]]:
    """Group the readings that share one source. Each key is the ending of that source's name, such as `@filling`."""
    occasions: dict[tuple[str, bool], list[_Reading]] = defaultdict(list)
    for name, draft in readings:
        if sharing is Sharing.PER_OCCASION:
            # A used file is an occasion of its own, apart from one that an author has given the same name.
            is_named = bool(draft.node.text("occasion"))
            occasions[draft.occasion, is_named].append((name, draft))
        else:
            occasions["", False].append((name, draft))
    groups: dict[str, list[_Reading]] = {}
    for (occasion, _), group in occasions.items():
        suffix = f"@{occasion}" if occasion and len(occasions) > 1 else ""
        if suffix in groups:
            suffix += "'"
        groups[suffix] = group
    return groups


def _share(scope: Scope, name: str, declared: Declared, readings: list[_Reading]) -> None:
    full_name = scope.qualified(name)
    if isinstance(declared, DeclaredInheritance):
        for _, draft in readings:
            scope.errors.setdefault(name, declared.act_on(draft, full_name))
        return
    source = scope.model.add_source(replace(declared.source, name=full_name))
    scope.errors[name] = Target("source", source, full_name)
    for _, draft in readings:
        declared.act_on(draft, source)
