"""What each change between two models does: it is made alone to the older, which is then computed afresh."""

from __future__ import annotations

import gc
import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from measurand.diagnostics import Findings, MeasurandError
from measurand.features.diff.data import Change, Effect, ResultDiff
from measurand.features.diff.edits import Edit, Edits
from measurand.features.diff.hybrid import put_together
from measurand.features.diff.matching import NEW, OLD, SIDES, Matching
from measurand.features.diff.parts import Key, Parts, take_apart
from measurand.features.diff.remarks import notes, other_changes
from measurand.features.diff.wording import Side
from measurand.kernel.compiled import Kernel
from measurand.model.budget import Budget
from measurand.model.expression import Number
from measurand.model.protocols import Progress
from measurand.model.standard import Model, Result, Role
from measurand.model.unit import Dimension
from measurand.uncertainty.budget import make_budget
from measurand.uncertainty.point import Point

_FEW_EDITS, _LITTLE_WORK = 6, 5000
"""Edits are quicker made one by one below the first number, or if edits times quantities is below the second."""
_NONE = Effect(0.0, 0.0, 0.0)
_VALUE_ROUNDING, _U_ROUNDING = 1e-14, 1e-10


class Effects:
    """Finds the changes between two models, and the effect of each on the results that both have.

    `given` holds each side's set values, by that side's own indices. `build` compiles a model.
    """

    def __init__(
        self,
        matching: Matching,
        points: tuple[Point, Point],
        given: list[dict[int, float]],
        build: Callable[[Model], Kernel],
    ) -> None:
        self._models, self._build = matching.models, build
        self._newer, self._old_readings = points[NEW], _old_readings(matching, points[OLD])
        numbers = matching.quantities.numbers
        old, new = ({numbers[side][index]: value for index, value in given[side].items()} for side in SIDES)
        # A value that both are given holds throughout. One that only one is given is a change like any other.
        self._held = {number: value for number, value in old.items() if new.get(number) == value}
        names = _result_names(matching)
        own = [{i: value for i, value in given[side].items() if numbers[side][i] not in self._held} for side in SIDES]
        self._old, self._new = (
            Side(take_apart(matching, OLD, own[OLD], names, points[OLD].correlated)),
            Side(take_apart(matching, NEW, own[NEW], {}, points[NEW].correlated)),
        )
        self._edits = Edits(self._old, self._new, matching.tables)
        self._newer_results = {result.name: result for result in self._models[NEW].results}
        self._units = {}
        self._budgets: dict[str, tuple[Budget, Budget]] = {}
        for before in self._models[OLD].results:
            after = self._newer_results.get(names.get(before.name, before.name))
            if after and after.unit.dimension == before.unit.dimension:
                self._units[after.name] = after.unit
                self._budgets[after.name] = (
                    _budget(points[OLD], replace(before, unit=after.unit)),
                    _budget(points[NEW], after),
                )
        self._floors = {name: self._rounding_errors(name) for name in self._budgets}
        self._unchanged = self._hybrid(self._edits.base)

    def changes(self, progress: Progress) -> list[Change]:
        changes, edits = [], self._edits.edits
        together = self._effects_together(progress)
        for number, edit in enumerate(edits):
            if (effects := together.get(number)) is None:
                progress(number, len(edits))
                effects = self._effects(edit)
                gc.collect(0)  # The code that was compiled for it refers to itself, and the collector is held off.
            changes.append(replace(edit.change, effects=effects or {}, is_separable=effects is not None))
        changes.sort(key=self._importance, reverse=True)
        return [*changes, *other_changes(self._old, self._new, self._models)]

    def results(self, changes: list[Change]) -> dict[str, ResultDiff]:
        found = {}
        for name, (old, new) in self._budgets.items():
            total = self._effect(name, new)
            parts = [change.effects.get(name, _NONE) for change in changes]
            rest = Effect(*(whole - math.fsum(part[n] for part in parts) for n, whole in enumerate(total)))
            found[name] = ResultDiff(old, new, total, self._without_rounding(name, rest), self._measured_change(name))
        return found

    def notes(self) -> list[str]:
        return list(notes(self._old, self._new, self._models))

    def _measured_change(self, name: str) -> float | None:
        """The change in a result's value when both models are given the older one's readings.

        Nominal readings are often computed from the flow. They then move with a change, and hide from the budget
        what that change would do to a real run.
        """
        with suppress(MeasurandError, ValueError):
            result = self._newer_results[name]
            old, value = self._budgets[name][OLD], result.unit.from_si(self._at_old_readings.value(result.quantity))
            if math.isfinite(value):
                return self._without_rounding(name, _NONE._replace(value=value - old.value)).value
        return None

    @cached_property
    def _at_old_readings(self) -> Point:
        return Point(self._newer.model, self._newer.kernel, self._newer.given | self._old_readings)

    def _hybrid(self, parts: Parts) -> Model:
        results = (replace(parts[Key("result", 0, name)], name=name, unit=unit) for name, unit in self._units.items())
        return put_together(parts, self._models[OLD], results)

    def _effects(self, edit: Edit) -> dict[str, Effect] | None:
        """The effect of one edit on each result, or None if the older model cannot be computed with it alone."""
        with suppress(MeasurandError, ValueError):
            values = self._new_values(edit)
            if values is not None:
                model, kernel = self._unchanged, self._kernel
            else:
                model = self._hybrid(self._edits.made(edit))
                if model == self._unchanged:  # No result depends on what was edited.
                    return dict.fromkeys(self._units, _NONE)
                kernel = self._build(model)
            point = Point(model, kernel, (values or {}) | self._held_in(model))
            return {result.name: self._effect(result.name, _budget(point, result)) for result in model.results}
        return None

    def _held_in(self, model: Model) -> dict[int, float]:
        return {n: value for n, value in self._held.items() if model.quantities[n].role is not Role.EQUATION}

    def _effects_together(self, progress: Progress) -> dict[int, dict[str, Effect]]:
        """The effects of as many edits as one model with switches can give, by each edit's number."""
        edits = self._edits.edits
        if len(edits) < _FEW_EDITS or len(edits) * len(self._unchanged.quantities) < _LITTLE_WORK:
            return {}
        from measurand.features.diff.switching import Switching

        switching = Switching(self._edits.base, self._new.parts, self._held)
        found: dict[int, dict[str, Effect]] = {}
        batches = [[number for number, edit in enumerate(edits) if switching.can_switch(edit)]]
        while batches:
            if len(batch := batches.pop()) < _FEW_EDITS:
                continue
            try:
                parts, switches = switching.with_switches([edits[number] for number in batch])
                found |= self._switched_effects(parts, dict(zip(batch, switches, strict=True)), progress)
            except (MeasurandError, ValueError):
                # Some edits cannot stand in one model with the rest, as when one turns a dependence round.
                if half := len(batch) // 2:
                    batches += batch[:half], batch[half:]
        return found

    def _switched_effects(
        self, parts: Parts, switches: dict[int, int], progress: Progress
    ) -> dict[int, dict[str, Effect]]:
        """An edit that gives no finite figure is left out, to be made alone."""
        from measurand.features.diff.switching import each_switched_on

        model = self._hybrid(parts)
        point = Point(model, self._build(model), self._held_in(model))
        old_u, found = [self._budgets[name][OLD].u for name in self._units], {}
        for number, moves in zip(switches, each_switched_on(point, [*switches.values()], old_u, progress), strict=True):
            if moves is not None:
                effects = zip(self._units, moves, strict=True)
                found[number] = {
                    name: self._without_rounding(name, Effect(*move)) if any(move) else _NONE for name, move in effects
                }
        return found

    def _new_values(self, edit: Edit) -> dict[int, float] | None:
        """The new values, if the edit only changes numbers and so needs no new code; otherwise None."""
        if edit.change.kind not in ("value", "cells"):
            return None
        written = {key.number: self._new.quantity(key.number).expression for key in edit.keys}
        values = {number: each.value for number, each in written.items() if isinstance(each, Number)}
        return values if len(values) == len(written) else None

    @cached_property
    def _kernel(self) -> Kernel:
        return self._build(self._unchanged)

    def _effect(self, name: str, new: Budget) -> Effect:
        old = self._budgets[name][OLD]
        return self._without_rounding(name, Effect(new.value - old.value, new.u - old.u, new.U - old.U))

    def _without_rounding(self, name: str, effect: Effect) -> Effect:
        """Set to zero each part of an effect that is no larger than the rounding errors of the arithmetic."""
        floors = self._floors[name]
        return Effect(*(0.0 if abs(part) <= floor else part for part, floor in zip(effect, floors, strict=True)))

    def _rounding_errors(self, name: str) -> Effect:
        (old, new), unit = self._budgets[name], self._units[name]
        u_floor = _U_ROUNDING * max(old.u, new.u)
        value_floor = _VALUE_ROUNDING * (max(abs(old.value), abs(new.value)) + abs(unit.offset / unit.factor))
        if old.u:
            # In a very precise result, a change of a thousandth of u is never dismissed as rounding.
            value_floor = min(value_floor, 1e-3 * old.u)
        return Effect(max(value_floor, u_floor), u_floor, u_floor)

    def _importance(self, change: Change) -> float:
        """The most that a change moves any result's value or U, as a fraction of that result's U."""
        if not change.is_separable:
            return math.inf  # Its effect is unknown, so it is listed first.

        def fraction(name: str, effect: Effect) -> float:
            larger_expanded = max(budget.U for budget in self._budgets[name])
            return max(abs(effect.value), abs(effect.U)) / (larger_expanded or 1.0)

        return max((fraction(name, effect) for name, effect in change.effects.items() if any(effect)), default=0.0)


def _budget(point: Point, result: Result) -> Budget:
    return make_budget(point, result, Findings(), depth=0)


def _old_readings(matching: Matching, older: Point) -> dict[int, float]:
    """The older value of each reading that a run takes, by its index in the newer model."""

    def taken(side: int) -> dict[tuple[int, Dimension], int]:
        model, numbers = matching.models[side], matching.quantities.numbers[side]
        return {
            (numbers[index], quantity.unit.dimension): index
            for index, quantity in enumerate(model.quantities)
            if quantity.role is Role.READING and not quantity.occasion and model.files[quantity.file].is_live
        }

    old, new = taken(OLD), taken(NEW)
    return {new[key]: older.indication(old[key]) for key in old.keys() & new.keys()}


def _result_names(matching: Matching) -> dict[str, str]:
    """The newer name of each result whose quantity has been renamed or moved."""
    old, new = (model.results for model in matching.models)
    numbers: tuple[Mapping[int, int], ...] = matching.quantities.numbers
    kept = {result.name for result in old} & {result.name for result in new}
    names = {numbers[NEW][result.quantity]: result.name for result in new if result.name not in kept}
    lost = (result for result in old if result.name not in kept)
    renamed = {r.name: names.pop(numbers[OLD][r.quantity]) for r in lost if numbers[OLD][r.quantity] in names}
    # A cell keeps its row, whatever number that now has.
    cells, columns = {numbers[NEW][r.quantity]: r.name for r in new if r.column}, {r.column for r in new if r.column}
    return renamed | {
        r.name: cells.get(numbers[OLD][r.quantity], f"{r.name}, removed") for r in old if r.column in columns
    }
