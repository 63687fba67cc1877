"""Changes between two models that move no figure by themselves."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from pathlib import PurePath
from typing import Any

from measurand.diagnostics import listed
from measurand.features.diff.data import Change
from measurand.features.diff.parts import Key
from measurand.features.diff.wording import Side
from measurand.model.meaning import Vocabulary, last_name
from measurand.model.standard import Model, Quantity, Role
from measurand.model.unit import quoted_range

_FEW = 4


def other_changes(old: Side, new: Side, models: tuple[Model, Model]) -> list[Change]:
    """List what is added or removed, and changes of evidence, role, range and a sensor's particulars.

    Equal changes are merged, since one entry of a file differs in each copy, and a sensor's range in each reading.
    """
    merged: dict[tuple[str, str, str], dict[str, None]] = defaultdict(dict)
    for change in _facts(old, new, models):
        merged[change.kind, change.old, change.new] |= dict.fromkeys(change.names)
    facts = (Change(kind, tuple(names), before, after) for (kind, before, after), names in merged.items())
    removed = (replace(change, old=change.new, new="") for change in _only_in(old, new, models[0]))
    return [*_only_in(new, old, models[1]), *removed, *facts]


def _only_in(side: Side, other: Side, model: Model) -> Iterator[Change]:
    """List what only this side has. Its effect is counted at the equation or component that reads it."""
    by_file: dict[int, list[Key]] = defaultdict(list)
    columns = set(other.rows)
    reported = {part.column for key, part in other.parts.items() if key.kind == "result"}
    indications = {part.indication for key, part in side.parts.items() if key.kind == "quantity"}
    for key, part in side.parts.items():
        is_declared = key.kind == "quantity" and part.role is not Role.PARAMETER and key.number not in indications
        if is_declared and key not in other.parts:
            # A new column is listed once, and the cells of a new row are an edit of their table.
            if part.column not in columns:
                by_file[part.file].append(key)
            columns.update(filter(None, [part.column]))
    # Many entries from one used file are reported as that file, not one by one.
    in_bulk = {model.files[file].route: keys for file, keys in by_file.items() if file and len(keys) > _FEW}
    for key, part in side.parts.items():
        if key in other.parts:
            continue
        if key.kind == "function" and (route := part.name.rpartition(".")[0]) in in_bulk:
            in_bulk[route].append(key)
        elif key.kind == "result" and part.column:
            if part.column not in reported:
                reported.add(part.column)
                yield Change("result", (part.column,), "", f"{part.column} in {part.unit.text}, {side.said(key)}")
        elif key.kind in ("function", "fit", "result"):
            yield Change(key.kind, (side.name(key),), "", side.said(key, in_full=True))
        elif key.kind == "pair" and part.is_declared and any(Key("source", s) not in other.parts for s in part[:2]):
            yield Change("correlation", (side.name(key),), "", side.said(key))
    for file, keys in by_file.items():
        if (used := model.files[file]).route in in_bulk:
            about = f"{len(keys)} entries of {PurePath(used.path).name}, used as {used.route}"
            yield Change("quantity", tuple(map(side.name, keys)), "", about)
            continue
        for key in keys:
            sizes = (f"{side.label(own)}: {side.said(own)}" for own in side.owned[key.number])
            name, said = side.name(key), side.said(key)
            if column := side.parts[key].column:
                name, said = column, f"{side.rows[column]} rows, the first of them {said}"
            yield Change("quantity", (name,), "", "; ".join((said, *sizes)))


def _facts(old: Side, new: Side, models: tuple[Model, Model]) -> Iterator[Change]:
    sensors = [{sensor.name: sensor for sensor in model.sensors} for model in models]
    numbers = Vocabulary(1e-12)
    for key, after in new.parts.items():
        if (before := old.parts.get(key)) is None:
            continue
        # A recalibration is one edit, which says all that these facts would.
        if key.kind == "source" and after.certificate:
            continue
        if key.kind in ("source", "inherited") and before.evidence != after.evidence:
            yield Change("evidence", (_entry(after),), before.evidence, after.evidence)
        if key.kind != "quantity":
            continue
        if _role(before) != _role(after) and not {before.role, after.role} & {Role.EQUATION, Role.PARAMETER}:
            yield Change("role", (_entry(after),), _role(before), _role(after))
        if [*map(numbers.canonical, before.range or ())] != [*map(numbers.canonical, after.range or ())]:
            ranges = (quoted_range(each.range, each.unit) if each.range else "" for each in (before, after))
            yield Change("range", (after.sensor or _entry(after),), next(ranges), next(ranges))
        for fact in ("serial", "calibrated", "due") if before.certificate == after.certificate else ("serial",):
            was, now = (getattr(of.get(q.sensor), fact, "") for of, q in zip(sensors, (before, after), strict=True))
            if was != now:
                yield Change(fact, (after.sensor or before.sensor,), was, now)


def _entry(part: Any) -> str:
    """The name under which a part is declared: for a cell that of its column, and for a row's source its family's."""
    return str(getattr(part, "column", "") or getattr(part, "family", "") or part.name)


def _role(quantity: Quantity) -> str:
    return "reading of an earlier occasion" if quantity.occasion else quantity.role.value


def notes(old: Side, new: Side, models: tuple[Model, Model]) -> Iterator[str]:
    """Say what was renamed, moved or reworded, and which results have another unit."""
    common = [(key, old.parts[key], after) for key, after in new.parts.items() if key in old.parts]
    renamed, units, moved = dict[str, None](), dict[str, None](), []
    for key, before, after in common:
        if key.kind in ("quantity", "function", "result") and _entry(before) != _entry(after):
            if last_name(_entry(before)) == last_name(_entry(after)):
                moved.append(f"{_entry(before)} to {_entry(after)}")
            else:
                renamed[f"{_entry(before)} to {_entry(after)}"] = None
        elif key.kind == "component" and key.number not in new.fits and old.label(key) != new.label(key):
            renamed[f"{old.name(key)} to {new.name(key)}"] = None
        if key.kind == "result" and before.quantity == after.quantity and before.unit.text != after.unit.text:
            units[f"{_entry(after)} was given in {before.unit.text}, and is now in {after.unit.text}."] = None
    yield from units
    yield from _later_certificates(*models)
    if renamed:
        yield f"Renamed: {listed(renamed)}."
    if moved:
        yield f"Moved: {listed(dict.fromkeys(moved), _FEW)}."
    reworded = list(dict.fromkeys(_entry(now) for _, was, now in common if _words(was) != _words(now)))
    first, second = (model.files[0] for model in models)
    if first.cases == second.cases and any(
        _words(first, key) != _words(second, key) for key in ("title", "description")
    ):
        reworded.insert(0, "the standard")
    if reworded:
        yield f"Described in other words: {listed(reworded, _FEW)}."


def _later_certificates(old: Model, new: Model) -> Iterator[str]:
    known = {(sensor.name, each.number) for sensor in old.sensors for each in sensor.certificates}
    for sensor in new.sensors:
        for each in sensor.certificates:
            if (sensor.name, each.number) not in known and each != sensor.in_force:
                yield f"Sensor {sensor.name} now has {each.title}, which is not in force on {new.day}."


def _words(part: object, attribute: str = "description") -> list[str]:
    return str(getattr(part, attribute, "")).split()
