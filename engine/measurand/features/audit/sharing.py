"""Finds sources that are one thing in the world, and that the model counts as independent."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from pathlib import PurePath
from typing import Literal

from measurand.features.audit.data import CountedTwice
from measurand.features.audit.what_if import WhatIf
from measurand.model.meaning import Meaning, Vocabulary, last_name, source_label
from measurand.model.standard import Component, Role, Sharing
from measurand.uncertainty.point import Point

_Reason = Literal["copies", "serial", "instrument", "declaration", "evidence", "constant"]
_MOST_DOUBTFUL = 50
"""A table of like instruments can hold thousands; those with the largest effects are worked out."""


@dataclass(frozen=True)
class _Suspect:
    thing: str
    reason: _Reason
    groups: list[list[int]]


class Twins:
    """Finds twins: sources that are, or may be, one error.

    Twins are certain if the standard itself gives them one origin, and doubtful if they only look alike.
    The errors of single readings are never twins, and nor are a sensor's errors on different occasions.
    """

    def __init__(self, point: Point) -> None:
        self._point, model = point, point.model
        self._model = model
        self._sensors = {sensor.name: sensor for sensor in model.sensors}
        self._words = Vocabulary(1e-9)
        self._owners: dict[int, tuple[int, Component]] = {}
        for index, quantity in enumerate(model.quantities):
            for component in quantity.components:
                self._owners.setdefault(component.source, (index, component))
        self._declared = [(c.first, c.second) for block in model.correlated for c in block.declared]
        self._identities = {source: self._identity(source) for source in sorted(self._owners)}
        self._certain = list(self._with_one_origin())
        self._doubtful = [*self._relabelled(), *self._alike()]

    def findings(self, what_if: WhatIf) -> tuple[tuple[CountedTwice, ...], dict[int, float]]:
        """Return the findings, and the result's contributions with each group of certain twins as one source."""

        def added_variance(suspect: _Suspect) -> float:
            parts = what_if.part(suspect.groups[0]).values()
            return abs(math.fsum(parts) ** 2 - math.fsum(part * part for part in parts))

        def joins_distinct_sources(suspect: _Suspect) -> bool:
            """False if those that contribute are certain twins, and so are reported already."""
            return len({self._identities[source] or source for source in what_if.part(suspect.groups[0])}) > 1

        doubtful = sorted(filter(joins_distinct_sources, self._doubtful), key=added_variance, reverse=True)
        found = []
        for suspect in (*self._certain, *doubtful[:_MOST_DOUBTFUL]):
            contributing = [group for group in suspect.groups if len(what_if.part(group)) > 1]
            if not contributing:
                continue
            contributing.sort(key=lambda group: -max(map(abs, what_if.part(group).values())))
            groups = tuple(dict.fromkeys(what_if.names(group) for group in contributing))
            names = tuple(name for group in groups for name in group)
            place = self._model.sources[contributing[0][0]].location
            expanded = what_if.expanded(what_if.shared(suspect.groups))
            found.append(CountedTwice(names, place, expanded, suspect.thing, suspect.reason, groups))
        found.sort(key=lambda finding: (finding.is_doubtful, -abs(finding.U_if - what_if.U)))
        return tuple(found), what_if.shared(group for suspect in self._certain for group in suspect.groups)

    def _identity(self, index: int) -> Hashable:
        """A key that is equal for certain twins, or None if the source can have no twin."""
        source, owner = self._model.sources[index], self._model.quantities[self._owners[index][0]]
        label = source_label(source, owner)
        if source.sharing in (Sharing.CORRELATED, Sharing.PER_OCCASION):
            sensor = self._sensors[source.sensor]
            # Serial numbers are unique only within a make, so the instruments must at least measure the same thing.
            serial = (sensor.serial.casefold(), owner.unit.dimension) if sensor.serial else None
            occasion = owner.occasion if source.sharing is Sharing.PER_OCCASION else None
            declaration = source.location, last_name(sensor.name)
            instrument = serial or declaration
            return instrument, sensor.calibrated, label, occasion
        if owner.role is Role.READING:
            return None
        file = self._model.files[source.file]
        return file.path, file.cases, source.name.removeprefix(f"{file.route}.")

    def _with_one_origin(self) -> Iterator[_Suspect]:
        things: dict[tuple[str, _Reason], list[list[int]]] = defaultdict(list)
        for group in self._grouped(self._identities):
            sources = [self._model.sources[index] for index in group]
            if sensor := self._sensors.get(sources[0].sensor):
                is_copied = len({(s.location, last_name(s.sensor)) for s in sources}) == 1
                about = last_name(sensor.name) if is_copied else f"with serial number {sensor.serial}"
                place = f" of {PurePath(sensor.location.file).name}" if is_copied else ""
                things[f"Sensor {about}{place}", "copies" if is_copied else "serial"].append(group)
            else:
                file = self._model.files[sources[0].file]
                name = PurePath(file.path).name
                things[f"{file.title} ({name})" if file.title else name, "copies"].append(group)
        return (_Suspect(thing, reason, groups) for (thing, reason), groups in things.items())

    def _relabelled(self) -> Iterator[_Suspect]:
        """Find one instrument's correlated errors, declared under different labels by sensors with its serial number.

        If each sensor has only one such error, those are suspected. Otherwise, those of equal size are.
        """
        instruments: dict[Hashable, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
        for index, (quantity, _) in sorted(self._owners.items()):
            source, dimension = self._model.sources[index], self._model.quantities[quantity].unit.dimension
            if source.sharing is Sharing.CORRELATED and (serial := self._sensors[source.sensor].serial):
                instruments[serial.casefold(), dimension][source.sensor].append(index)
        for entries in instruments.values():
            sensors = [self._sensors[name] for name in entries]
            was_recalibrated = len({sensor.calibrated for sensor in sensors if sensor.calibrated}) > 1
            if was_recalibrated:
                continue
            sources = [index for own in entries.values() for index in own]
            has_one_each = len(sources) == len(entries)
            keys = {index: "any size" if has_one_each else self._size(index) for index in sources}
            for group in self._grouped(keys):
                is_across_sensors = len({self._model.sources[index].sensor for index in group}) == len(group)
                if is_across_sensors and len({self._identities[index] for index in group}) > 1:
                    yield _Suspect(f"What serial number {sensors[0].serial} adds", "instrument", [group])

    def _size(self, index: int) -> Hashable:
        """A key that is equal for sources whose sizes are written alike, whatever quantities they act on."""
        quantity, component = self._owners[index]
        meaning = Meaning(self._words, lambda read: "itself" if read == quantity else read, lambda called: called)
        return meaning.of(component.size), self._model.quantities[quantity].unit.dimension

    def _alike(self) -> Iterator[_Suspect]:
        """Find sources that look alike. A group is reported once, for the first reason that applies."""
        seen: list[set[int]] = []
        reasons: tuple[_Reason, ...] = ("evidence", "declaration", "constant")
        for reason in reasons:
            groups = self._grouped({source: self._likeness(source, reason) for source in self._identities})
            for group in groups:
                if not any(earlier.issuperset(group) for earlier in seen):
                    source, owner = self._model.sources[group[0]], self._model.quantities[self._owners[group[0]][0]]
                    thing = f"{last_name(owner.column or owner.name)}.{source_label(source, owner)}"
                    if reason == "evidence":
                        thing = f"{source_label(source, owner)} ({source.evidence})"
                    yield _Suspect(thing, reason, [group])
            seen.append({source for group in groups for source in group})

    def _likeness(self, index: int, reason: _Reason) -> Hashable:
        """A key that is equal for Type B sources that look like one error written down twice."""
        source, quantity = self._model.sources[index], self._owners[index][0]
        owner = self._model.quantities[quantity]
        if source.type == "A" or source.sharing in (Sharing.PER_OCCASION, Sharing.UNCORRELATED):
            return None
        if source.family:  # Its author has said that each row has an error of its own.
            return None
        label = source_label(source, owner)
        if reason == "declaration":
            declaration = source.location, last_name(owner.column or owner.name), label
            return None if owner.role is Role.READING else declaration
        size = label, self._size(index)
        if reason == "evidence":
            return (source.evidence.casefold(), size) if source.evidence else None
        value = self._words.canonical(self._point.value(quantity))
        return (last_name(owner.name), value, size) if owner.role is Role.INPUT else None

    def _grouped(self, keys: dict[int, Hashable]) -> list[list[int]]:
        """Group the sources that have equal keys.

        A group is left out if a correlation is declared within it, since its author has then weighed the matter.
        """
        pairs = ((first, second) for first, second in self._declared if first in keys and second in keys)
        weighed = {keys[first] for first, second in pairs if keys[first] == keys[second]}
        groups: dict[Hashable, list[int]] = defaultdict(list)
        for source in sorted(keys, key=lambda s: self._model.sources[s].file):
            if keys[source] is not None and keys[source] not in weighed:
                groups[keys[source]].append(source)
        return [group for group in groups.values() if len(group) > 1]
