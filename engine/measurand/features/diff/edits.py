"""The parts of two models that differ in meaning, gathered into the edits that an author would recognise."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from measurand.features.diff.data import Change
from measurand.features.diff.parts import Key, Parts, WholeFit
from measurand.features.diff.rows import TablePair
from measurand.features.diff.table_edits import TableEdits
from measurand.features.diff.wording import Side
from measurand.model.expression import SystemRoot
from measurand.model.meaning import Meaning, Vocabulary, last_name
from measurand.model.standard import Role, Sharing

_VALUE_TOLERANCE = 4e-15
"""Writing a value in another unit can change it by this fraction."""
_SIZE_TOLERANCE = 1e-9
"""Writing observations in another unit can change their standard deviation by this fraction."""


@dataclass
class Edit:
    change: Change
    keys: dict[Key, None] = field(default_factory=dict)


class Edits:
    """Finds the edits that lead from the older model to the newer.

    `base` holds the older model's parts, and also those that only the newer has. These stay unused until an edit
    makes something read them.
    """

    def __init__(self, old: Side, new: Side, tables: Sequence[TablePair]) -> None:
        self._sides = self._old, self._new = old, new
        self._values, self._sizes = Vocabulary(_VALUE_TOLERANCE), Vocabulary(_SIZE_TOLERANCE)
        self.base = {key: part for key, part in new.parts.items() if self._is_one_sided(key)} | old.parts
        self._edits: dict[Hashable, Edit] = {}
        shared = (key for key in old.parts | new.parts if not self._is_one_sided(key))
        changed = [key for key in shared if self._meaning(key, old) != self._meaning(key, new)]
        of_tables = TableEdits(old, new, tables, changed)
        self._edits |= {group: Edit(change) for group, change in of_tables.changes.items()}
        for key in changed:
            if group := of_tables.cause(key):
                self._edits[group].keys |= dict.fromkeys(self._with_its_fit(key))
            else:
                self._add(key)
        self.edits = list(self._edits.values())

    def made(self, edit: Edit) -> Parts:
        """The parts of the older model with this edit made."""
        parts = dict(self.base)
        for key in edit.keys:
            if key in self._new.parts:
                parts[key] = self._new.parts[key]
            elif key.kind in ("component", "inherited", "pair"):
                parts.pop(key, None)
        return parts

    def _with_its_fit(self, key: Key) -> Iterator[Key]:
        yield key
        if key.kind == "fit":
            yield from (own for each in self._sides for own in _parts_of_fit(each, each.parts[key]))

    def _is_one_sided(self, key: Key) -> bool:
        """Whether the part is, or belongs to, something that only one of the models has."""
        owners = [key]
        if key.kind in ("component", "inherited"):
            owners = [Key("quantity", key.number)]
        elif key.kind == "pair":
            owners = [Key("source", source) for source in (self._old.parts.get(key) or self._new.parts[key])[:2]]
        return any(owner not in side.parts for owner in owners for side in self._sides)

    def _meaning(self, key: Key, side: Side) -> Hashable:
        """A key that is equal on both sides unless the part has changed in a way that can move a figure."""
        if key not in side.parts:
            return None
        part, values, sizes = side.parts[key], Meaning(self._values, int, int), Meaning(self._sizes, int, int)
        if key.kind == "quantity":
            return part.role is Role.EQUATION, values.of(part.expression), part.certificate
        if key.kind == "component":
            return sizes.of(part.size)
        if key.kind == "inherited":
            return "as its fit says" if key.number in side.fits else (part.quantity, sizes.of(part.scale), part.only)
        if key.kind == "source":
            sharing = Sharing.UNCORRELATED if part.sharing is Sharing.OWN else part.sharing
            return part.type, part.distribution, part.beta, part.limits, part.dof, sharing, bool(part.group)
        if key.kind == "function":
            return values.of_function(part)
        if key.kind == "fit":
            return self._fit_meaning(part, values)
        if key.kind == "pair":
            return self._sizes.canonical(part.r), part.is_declared
        return part.quantity, part.k, part.coverage and self._values.canonical(part.coverage)

    def _fit_meaning(self, whole: WholeFit, meaning: Meaning) -> Hashable:
        fit, names = whole.fit, whole.residual.arguments
        columns = dict(sorted((column.name, column.values) for column in fit.columns))
        # A table's cells are quantities, and their changes are edits of their own.
        cells = frozenset((column.name, column.cells, column.has_errors) for column in fit.columns)
        local: dict[str, Hashable] = {name: name for name in columns}
        local |= {name: parameter.quantity for name, parameter in zip(names, fit.parameters, strict=False)}
        points = tuple(tuple(map(self._values.canonical, row)) for row in sorted(zip(*columns.values(), strict=True)))
        starts = frozenset((each.quantity, self._values.canonical(each.start or 0.0)) for each in fit.parameters)
        formulas = (meaning.of(each.expression, local) for each in (whole.residual, whole.uncertainty) if each)
        return points, cells, starts, fit.is_scale_known, fit.has_excess, *formulas

    def _add(self, key: Key) -> None:
        """Put a changed part into the edit that it belongs to."""
        side = self._new if key in self._new.parts else self._old
        if sensor := self._recalibrated(key):
            old, new = (_certificates(each, sensor) for each in self._sides)
            if old == new:
                new += ", with other points, history or choices"
            self._enter(("certificate", sensor), Change("certificate", (sensor,), old, new), key)
        elif key.kind == "source":
            owners = (Key("component", owner, key.number) for owner in side.owners[key.number])
            self._add_on_quantity(next((each for each in owners if not self._is_one_sided(each)), None), key)
        elif key.kind == "pair" and not side.parts[key].is_declared:
            self._add_on_quantity(Key("component", side.owners[key.number][0], key.number), key)
        elif key.kind in ("quantity", "component", "inherited", "fit"):
            self._add_on_quantity(key, key)
        elif key.kind == "function" and (fit := _fit_of_curve(side, key.number)):
            self._add_fit(fit.number)
        else:
            kind = "correlation" if key.kind == "pair" else key.kind
            old, new = self._texts(key, key)
            if key.kind == "function":
                old, new = _differing(old, new)
            group = (kind, last_name(side.name(key)), old, new) if key.kind == "function" else key
            self._enter(group, Change(kind, (side.name(key),), old, new), key)

    def _recalibrated(self, key: Key) -> str:
        """The sensor from whose certificates a part comes, if it does. All such parts change together."""
        for side in (side for side in reversed(self._sides) if key in side.parts):
            part = side.source(side.parts[key].source) if key.kind == "component" else side.parts[key]
            if key.kind in ("quantity", "component", "source") and part.certificate:
                return str(part.sensor)
        return ""

    def _add_on_quantity(self, place: Key | None, key: Key) -> None:
        """`place` is the quantity or component at which the change of `key` shows."""
        if place is None:
            return
        number, side = place.number, self._new if place in self._new.parts else self._old
        label = side.label(place) if place.kind in ("component", "inherited") else None
        observed = [each for each in self._sides if self._is_observed(each, number)]
        if any(number in each.fits for each in self._sides):
            self._add_fit(number)
        elif observed and label in (None, "observations"):
            source = observed[0].source(observed[0].parts[observed[0].places[number, "observations"]].source)
            old, new = (self._observations(each, number) for each in self._sides)
            change = Change("observations", (side.quantity(number).name,), old, new)
            self._enter(("observations", source.group or number), change, key)
        elif label is None:
            quantities = [each.quantity(number) for each in self._sides]
            kind = "equation" if any(each.role is Role.EQUATION for each in quantities) else "value"
            # The unknowns of a system change together, as their equations do.
            # So do the cells of a column that is an equation.
            name = (side.quantity(number).column if kind == "equation" else "") or side.name(key)
            entry = "" if isinstance(side.quantity(number).expression, SystemRoot) else last_name(name)
            group = entry, *((each.location, each.text) for each in quantities)
            self._enter(group, Change(kind, (name,), *self._texts(key, key)), key)
        else:
            self._add_component(place, side, label, key)

    def _add_component(self, place: Key, side: Side, label: str, key: Key) -> None:
        """One entry in a file makes a component on each reading of its sensor, in each copy."""
        keys = [place if place in each.parts else each.places.get((place.number, label)) for each in self._sides]
        owner = side.quantity(place.number)
        group: list[Hashable] = [label.partition("@")[0], last_name(owner.sensor or owner.column or owner.name)]
        for each, found in zip(self._sides, keys, strict=True):
            if found and found.kind == "component":
                group.append(each.source(each.parts[found].source).location)
            else:
                group.append(each.said(found))
        # The component reads the same but has another source, so only its sharing has changed.
        is_shared_anew = keys[0] != keys[1] and self._old.said(keys[0]) == self._new.said(keys[1])
        name = f"{owner.column or owner.name}.{label}" if place.kind == "inherited" else side.name(place)
        change = Change("sharing" if is_shared_anew else "uncertainty", (name,), *self._texts(*keys))
        if key.kind == "pair" and owner.column:
            pair = (self._new if key in self._new.parts else self._old).name(key)
            old, new = (f"{pair}: {each.said(key) or 'r = 0'}" for each in self._sides)
            change = replace(change, old=old, new=new)
        self._enter(tuple(group), change, key)

    def _add_fit(self, number: int) -> None:
        """A fit changes as a whole, with its parameters and their sources."""
        fits = [each.fits.get(number) for each in self._sides]
        key, side = (fits[1], self._new) if fits[1] else (fits[0], self._old)
        assert key is not None
        # A parameter may have become an equation of its own, while its fit is still there.
        fits = [fit or _fit_named(each, side.name(key)) for each, fit in zip(self._sides, fits, strict=True)]
        old, new = (each.said(fit or Key("quantity", number)) for each, fit in zip(self._sides, fits, strict=True))
        if old == new:
            new += ", with other data or starts"
        change = Change("fit", (side.name(key),), old, new)
        self._enter(key, change, key, *(own for each in self._sides for own in _parts_of_fit(each, side.parts[key])))

    def _is_observed(self, side: Side, number: int) -> bool:
        return (number, "observations") in side.places and side.quantity(number).text.startswith("mean of")

    def _observations(self, side: Side, number: int) -> str:
        key, name = Key("quantity", number), side.quantity(number).name
        value = side.said(key, in_full=self._is_observed(side, number))
        return ", ".join(filter(None, (f"{name} = {value}", side.said(side.places.get((number, "observations"))))))

    def _texts(self, old: Key | None, new: Key | None) -> tuple[str, str]:
        texts = self._old.said(old), self._new.said(new)
        return texts if texts[0] != texts[1] else (self._old.said(old, True), self._new.said(new, True))

    def _enter(self, group: Hashable, change: Change, *keys: Key) -> None:
        """Add parts to an edit. Changes with an equal `group` come from one entry of a file, and make one edit."""
        edit = self._edits.setdefault(group, Edit(change))
        if change.names[0] not in edit.change.names:
            first = edit.change
            edit.change = replace(first, names=(*first.names, *change.names))
            if change.kind == "observations":
                edit.change = replace(edit.change, old=f"{first.old}; {change.old}", new=f"{first.new}; {change.new}")
        edit.keys |= dict.fromkeys(keys)


def _certificates(side: Side, sensor: str) -> str:
    readings = (part for key, part in side.parts.items() if key.kind == "quantity" and part.sensor == sensor)
    return ", ".join(sorted({reading.certificate for reading in readings if reading.certificate}))


def _fit_named(side: Side, name: str) -> Key | None:
    return next((key for key in side.fits.values() if side.name(key) == name), None)


def _fit_of_curve(side: Side, function: int) -> Key | None:
    return next((key for key in side.fits.values() if side.parts[key].fit.curve == function), None)


def _parts_of_fit(side: Side, whole: WholeFit) -> Iterator[Key]:
    if whole.fit.curve is not None:
        yield Key("function", whole.fit.curve)
    for number in whole.quantities:
        yield Key("quantity", number)
        for key in side.owned[number]:
            yield key
            if key.kind == "component":
                yield Key("source", side.parts[key].source)


def _differing(old: str, new: str) -> tuple[str, str]:
    """Only the steps of a function that differ."""
    before, after = old.split("; "), new.split("; ")
    left, right = [step for step in before if step not in after], [step for step in after if step not in before]
    return ("; ".join(left), "; ".join(right)) if left and right else (old, new)
