"""Gives every source its id, and makes one source of all that have the same written one.

A source with no written id gets a hash of its file's name, its own name, its declaration, and its sensor's serial
number and certificate. An exported calibration writes those hashes, and that is how it meets the files it came from.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import PurePath

from measurand.diagnostics import Diagnostic
from measurand.model.certificate import in_force_on
from measurand.model.identity import hashed
from measurand.model.standard import Role, Sensor, Sharing, Source
from measurand.resolve.declarations import declaration
from measurand.resolve.fits import FitDraft
from measurand.resolve.ordering import reachable
from measurand.resolve.scope import ColumnDraft, Draft, ModelDraft, QuantityDraft, Scope


def join_sources(model: ModelDraft, scopes: Sequence[Scope], sensors: Sequence[Sensor]) -> None:
    """A source that is joined to another keeps its index, and acts on nothing any more."""
    ids = _Ids(model, scopes, sensors).of_all()
    model.sources[:] = (
        model.reuse.step(("with id", each), source, partial(replace, source, id=each))
        for source, each in zip(model.sources, ids, strict=True)
    )
    members: dict[str, list[int]] = defaultdict(list)
    for index, each in enumerate(ids):
        members[each].append(index)
    kept: dict[int, int] = {}
    for same in members.values():
        # An ordinary file's source is the one that stays, since its series, fit or sensor knows it.
        first, *others = sorted(
            same, key=lambda index: (model.sources[index].has_written_id, model.sources[index].file)
        )
        for other in others:
            if _agree(model, model.sources[first], model.sources[other]):
                kept[other] = first
    if kept:
        _join_estimates(model, kept)
        _redirect(model, scopes, kept)


class _Ids:
    def __init__(self, model: ModelDraft, scopes: Sequence[Scope], sensors: Sequence[Sensor]) -> None:
        self._model, self._scopes = model, scopes
        self._sensors = {sensor.name: sensor for sensor in sensors}
        self._copies = _copies(scopes)
        self._names = [PurePath(scope.document.path).name for scope in scopes]
        self._is_meter = any(scope.is_live for scope in scopes[1:])
        self._data: dict[object, str] = {}
        self._fits = {
            parameter.source: draft
            for draft in model.drafts
            if isinstance(draft, FitDraft) and draft.index is not None
            for parameter in (*model.fits[draft.index].parameters, model.fits[draft.index].scatter)
        }

    def of_all(self) -> list[str]:
        sources = self._model.sources
        own = [source.id or self._derived(index) for index, source in enumerate(sources)]
        for series in self._model.series:
            # Their correlations come from all of them together, so a change to one makes all of them new.
            whole = hashed(*sorted(own[index] for index in series.sources))
            for index in series.sources:
                own[index] = hashed(own[index], whole)
        ids = [self._in_its_copy(each, self._file_of(index)) for index, each in enumerate(own)]
        for index, source in enumerate(sources):
            if source.is_lasting and self._copies[source.file]:
                group = source.group and self._in_its_copy(source.group, source.file)
                sources[index] = replace(source, group=group, origin=())
        return self._told_apart(ids)

    def _in_its_copy(self, name: str, file: int) -> str:
        for copy in reversed(self._copies[file]):
            name = self._model.reuse.step(("in copy", copy, name), None, partial(hashed, copy, name))
        return name

    def _told_apart(self, ids: list[str]) -> list[str]:
        """Ordinary files keep their own sources, though two have one name or one is reached under two cases."""
        sources = self._model.sources
        written = {each for each, source in zip(ids, sources, strict=True) if source.is_lasting}
        in_blocks = {*self._fits, *(index for series in self._model.series for index in series.sources)}
        alike: dict[str, list[int]] = defaultdict(list)
        for index, source in enumerate(sources):
            if not source.is_lasting:
                alike[ids[index]].append(index)
        for shared, group in alike.items():
            if len(group) == 1:
                continue
            cases = {index: self._scopes[self._file_of(index)].document.cases for index in group}
            seen = Counter[tuple[str, ...]]()
            for position, index in enumerate(sorted(group, key=cases.__getitem__)):
                apart = hashed(shared, *cases[index], str(seen[cases[index]])) if position else shared
                seen[cases[index]] += 1
                # A series or a fit brings its own correlations, so two of them cannot become one.
                is_exported = shared in written and apart not in written and index not in in_blocks
                ids[index] = shared if is_exported else apart
        return ids

    def _file_of(self, index: int) -> int:
        """A sensor's uncorrelated source belongs to the file of its reading."""
        source, owners = self._model.sources[index], self._model.owners[index]
        return owners[0].scope.index if source.sharing is Sharing.UNCORRELATED and owners else source.file

    def _derived(self, index: int) -> str:
        source, owners, file = self._model.sources[index], self._model.owners[index], self._file_of(index)
        name = source.name.removeprefix(f"{self._scopes[file].route}.")
        if source.sensor:
            name = name.partition("@")[0].rstrip("'")
        # A job is laid over its meter, which is the same file in every job.
        is_of_meter = self._is_meter and not file and not source.certificate
        parts = [PurePath(source.location.file).name if is_of_meter else self._names[file], name, source.declaration]
        if sensor := self._sensors.get(source.sensor):
            if self._is_meter and not file and source.certificate:
                parts[0] = PurePath(sensor.location.file).name
            parts += sensor.serial, sensor.calibrated, self._certificate(source, sensor, owners)
        if index in self._fits:
            parts.append(self._data_of(self._fits[index]))
        elif owners and source.sharing is Sharing.PER_OCCASION:
            parts += self._occasion(owners[0])
        elif owners and source.sharing is not Sharing.CORRELATED:
            parts += self._estimates(source, owners)
        return self._model.reuse.step(("id", index), parts, lambda: hashed(*parts))

    def _certificate(self, source: Source, sensor: Sensor, owners: Sequence[QuantityDraft]) -> str:
        if source.certificate:
            return source.certificate
        if owners and source.sharing is not Sharing.CORRELATED:
            return owners[0].certificate
        in_force = in_force_on(sensor.certificates, self._model.day)
        return in_force.number if in_force else ""

    def _occasion(self, owner: QuantityDraft) -> Iterable[str]:
        if not owner.occasion or "occasion" in owner.node:
            return (owner.occasion,)
        # A used file is an occasion of its own, under whichever alias it is reached.
        return (self._names[owner.scope.index],)

    def _estimates(self, source: Source, owners: Sequence[QuantityDraft]) -> Iterator[str]:
        """The values that a source is the error of. One that has been measured again has a new error."""
        first = owners[0]
        if first.role is Role.EQUATION or (first.role is Role.READING and not first.occasion):
            return
        yield from ("".join(owner.text.split()) for owner in owners if owner.column == first.column)
        if not source.declaration and not source.sensor and not first.column:
            yield self._data_of(first)
        if first.name in first.scope.tree.mapping("geometry"):
            yield first.scope.tree.mapping("item").text("serial")  # Two meters of one size each have their own.

    def _data_of(self, draft: Draft) -> str:
        """Of observations or a fit: the declaration, and the numbers wherever they stand."""
        if draft not in self._data:
            columns = (each for each in reachable([draft], lambda d: d.needs) if isinstance(each, ColumnDraft))
            numbers = [column.values for column in columns]
            if isinstance(draft, FitDraft) and draft.index is not None:
                numbers += (column.values for column in self._model.fits[draft.index].columns)
            # Twelve digits, since a change of unit may round the last ones differently on another computer.
            texts = sorted(" ".join(f"{value:.12g}" for value in values) for values in numbers)
            left_out = ("uncertainty", "data") if isinstance(draft, FitDraft) else ("uncertainty",)
            self._data[draft] = hashed(declaration(draft.node, left_out), *texts)
        return self._data[draft]


def _copies(scopes: Sequence[Scope]) -> dict[int, tuple[str, ...]]:
    """For each file, the `uses` entries that made the independent copies it lies in, from the outermost."""
    copies: dict[int, tuple[str, ...]] = {0: ()}
    seen = Counter[tuple[str, ...]]()
    for scope in scopes:
        for alias, used in scope.uses.items():
            if used is None or used.index in copies:
                continue
            copies[used.index] = copies[scope.index]
            use = scope.tree.mapping("uses").mapping(alias)
            if use.text("independent").casefold() == "true":
                entry = (*copies[scope.index], f"{PurePath(use.values['independent'].location.file).name} {alias}")
                # Two files that inherit one entry each make a copy.
                copies[used.index] = (*entry[:-1], f"{entry[-1]} {seen[entry]}")
                seen[entry] += 1
    return copies


def _agree(model: ModelDraft, first: Source, other: Source) -> bool:
    """Reports the first thing in which two declarations of one source differ."""
    facts = (
        ("type", first.type, other.type),
        ("distribution", first.distribution, other.distribution),
        ("degrees of freedom", *(f"{s.dof:.12g}" if math.isfinite(s.dof) else "infinite" for s in (first, other))),
        ("shape of distribution", *(f"{source.beta:.9g}" for source in (first, other))),
        ("limits", *(" to ".join(f"{end:.12g}" for end in s.limits or ()) or "none" for s in (first, other))),
    )
    for fact, there, here in facts:
        if there != here:
            message = f"'{other.name}' has the 'id' of '{first.name}', but they differ in {fact}: {here} and {there}"
            advice = "make them agree, or give one another 'id' if they are two errors"
            model.findings.add(Diagnostic(message, other.location, advice, related=(("the other", first.location),)))
            return False
    return True


def _join_estimates(model: ModelDraft, kept: dict[int, int]) -> None:
    """Where two sources are one, so are the estimates of variance that they rest on."""
    sources = model.sources
    for other, first in kept.items():
        if not sources[first].group:
            sources[first] = replace(sources[first], group=sources[other].group)
    renamed = {sources[other].group: sources[first].group for other, first in kept.items() if sources[other].group}
    for index, source in enumerate(sources):
        if source.is_lasting and source.group in renamed:
            sources[index] = replace(source, group=renamed[source.group])


def _redirect(model: ModelDraft, scopes: Sequence[Scope], kept: dict[int, int]) -> None:
    for owner in {owner for other in kept for owner in model.owners[other]}:
        owner.components[:] = (replace(each, source=kept.get(each.source, each.source)) for each in owner.components)
    for other, first in kept.items():
        model.owners[first] += model.owners[other]
        model.owners[other] = []
        model.sources[first] = replace(model.sources[first], is_lasting=True)
        model.sources[other] = replace(model.sources[other], id="", origin=(), group="")
    for referents in (table for scope in scopes for table in (scope.errors, scope.aliases)):
        for name, referent in referents.items():
            if referent.kind == "source" and referent.index in kept:
                first = kept[referent.index]
                referents[name] = replace(referent, index=first, name=model.sources[first].name)
