"""What each change between two models does: it is made alone to the older, which is then computed afresh."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from measurand.diagnostics import Findings, MeasurandError
from measurand.features.diff.data import Change, Effect, ResultDifference
from measurand.features.diff.edits import Edit, Edits
from measurand.features.diff.hybrid import put_together
from measurand.features.diff.matching import NEW, OLD, SIDES, Matching
from measurand.features.diff.parts import Key, take_apart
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

_NONE = Effect(0.0, 0.0, 0.0)
_VALUE_ROUNDING, _U_ROUNDING = 1e-14, 1e-10


class Comparison:
    """`given` holds each side's values by its own indices. `build` compiles a model."""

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
        # A value that both are given holds throughout. One that only one is given is a difference like any other.
        self._held = {number: value for number, value in old.items() if new.get(number) == value}
        names = _result_names(matching)
        own = [{i: value for i, value in given[side].items() if numbers[side][i] not in self._held} for side in SIDES]
        self._old, self._new = (
            Side(take_apart(matching, OLD, own[OLD], names)),
            Side(take_apart(matching, NEW, own[NEW], {})),
        )
        self._edits = Edits(self._old, self._new)
        newer = {result.name: result for result in self._models[NEW].results}
        self._units = {}
        self._budgets: dict[str, tuple[Budget, Budget]] = {}
        for before in self._models[OLD].results:
            after = newer.get(names.get(before.name, before.name))
            if after and after.unit.dimension == before.unit.dimension:
                self._units[after.name] = after.unit
                self._budgets[after.name] = (
                    _budget(points[OLD], replace(before, unit=after.unit)),
                    _budget(points[NEW], after),
                )
        self._unchanged = self._hybrid()

    def changes(self, progress: Progress) -> list[Change]:
        changes = []
        for done, edit in enumerate(self._edits.edits):
            progress(done, len(self._edits.edits))
            effects = self._effects(edit)
            changes.append(replace(edit.change, effects=effects or {}, is_separable=effects is not None))
        changes.sort(key=self._weight, reverse=True)
        return [*changes, *other_changes(self._old, self._new, self._models)]

    def results(self, changes: list[Change]) -> dict[str, ResultDifference]:
        found = {}
        for name, (old, new) in self._budgets.items():
            total = self._effect(name, new)
            parts = [change.effects.get(name, _NONE) for change in changes]
            rest = Effect(*(whole - math.fsum(part[n] for part in parts) for n, whole in enumerate(total)))
            found[name] = ResultDifference(old, new, total, self._cleared(name, rest), self._measured_change(name))
        return found

    def notes(self) -> list[str]:
        return list(notes(self._old, self._new, self._models))

    def _measured_change(self, name: str) -> float | None:
        """Nominal readings often follow from the flow, and then hide in the budget what a change does to a run."""
        with suppress(MeasurandError, ValueError):
            result = next(result for result in self._models[NEW].results if result.name == name)
            old, value = self._budgets[name][OLD], result.unit.from_si(self._at_old_readings.value(result.quantity))
            if math.isfinite(value):
                return self._cleared(name, _NONE._replace(value=value - old.value)).value
        return None

    @cached_property
    def _at_old_readings(self) -> Point:
        return Point(self._newer.model, self._newer.kernel, self._newer.given | self._old_readings)

    def _hybrid(self, *edits: Edit) -> Model:
        parts = self._edits.made(*edits)
        results = (replace(parts[Key("result", 0, name)], name=name, unit=unit) for name, unit in self._units.items())
        return put_together(parts, self._models[OLD], results)

    def _effects(self, edit: Edit) -> dict[str, Effect] | None:
        with suppress(MeasurandError, ValueError):
            model, values = self._unchanged, self._new_values(edit)
            if values is None and (model := self._hybrid(edit)) == self._unchanged:
                return dict.fromkeys(self._units, _NONE)
            held = {n: value for n, value in self._held.items() if model.quantities[n].role is not Role.EQUATION}
            point = Point(model, self._build(model) if values is None else self._kernel, (values or {}) | held)
            return {result.name: self._effect(result.name, _budget(point, result)) for result in model.results}
        return None

    def _new_values(self, edit: Edit) -> dict[int, float] | None:
        """If the edit only gives other numbers, which needs no new code."""
        if edit.change.kind != "value":
            return None
        written = {key.number: self._new.quantity(key.number).expression for key in edit.keys}
        values = {number: each.value for number, each in written.items() if isinstance(each, Number)}
        return values if len(values) == len(written) else None

    @cached_property
    def _kernel(self) -> Kernel:
        return self._build(self._unchanged)

    def _effect(self, name: str, new: Budget) -> Effect:
        old = self._budgets[name][OLD]
        return self._cleared(name, Effect(new.value - old.value, new.u - old.u, new.U - old.U))

    def _cleared(self, name: str, effect: Effect) -> Effect:
        """Without what only the order of the arithmetic has made."""
        (old, new), unit = self._budgets[name], self._units[name]
        in_u = _U_ROUNDING * max(old.u, new.u)
        in_value = _VALUE_ROUNDING * (max(abs(old.value), abs(new.value)) + abs(unit.offset / unit.factor))
        floors = max(min(in_value, 1e-3 * old.u or in_value), in_u), in_u, in_u
        return Effect(*(0.0 if abs(part) <= floor else part for part, floor in zip(effect, floors, strict=True)))

    def _weight(self, change: Change) -> float:
        def of(name: str, effect: Effect) -> float:
            return max(abs(effect.value), abs(effect.U)) / (max(each.U for each in self._budgets[name]) or 1.0)

        return max((of(*item) for item in change.effects.items()), default=0.0 if change.is_separable else math.inf)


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
    return {new[key]: older.value(old[key]) for key in old.keys() & new.keys()}


def _result_names(matching: Matching) -> dict[str, str]:
    """The newer name of each result whose quantity has been renamed or moved."""
    old, new = (model.results for model in matching.models)
    numbers: tuple[Mapping[int, int], ...] = matching.quantities.numbers
    kept = {result.name for result in old} & {result.name for result in new}
    names = {numbers[NEW][result.quantity]: result.name for result in new if result.name not in kept}
    lost = (result for result in old if result.name not in kept)
    return {r.name: names.pop(numbers[OLD][r.quantity]) for r in lost if numbers[OLD][r.quantity] in names}
