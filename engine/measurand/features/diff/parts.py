"""A model taken apart, in the numbering that it shares with another, so that parts of both can be put together."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

from measurand.features.diff.matching import Matching
from measurand.model.expression import (
    Call,
    Expression,
    Fitted,
    Formula,
    Number,
    Reference,
    children,
    with_children,
)
from measurand.model.fit import Fit, FitParameter
from measurand.model.meaning import label_of
from measurand.model.standard import CorrelatedSources, Quantity
from measurand.model.unit import quoted
from measurand.uncertainty.sized_sources import pairs_of

_SLOTS_OF_A_SIDE = 10**9


class Key(NamedTuple):
    """The part under each kind of key is the model's class of that name, or a `Pair` or `WholeFit`.

    | Kind | `number` | `detail` |
    |---|---|---|
    | quantity, source, function | its own | |
    | component | the quantity | the source |
    | inherited | the quantity | the label |
    | fit | its `residual` | |
    | pair | one source | the other |
    | result | | its name in the newer model |
    """

    kind: Literal["quantity", "source", "function", "component", "inherited", "fit", "pair", "result"]
    number: int
    detail: Hashable = None


Parts = dict[Key, Any]


@dataclass(frozen=True)
class WholeFit:
    fit: Fit
    residual: Formula
    uncertainty: Formula | None

    @property
    def quantities(self) -> tuple[int, ...]:
        return tuple(self.fit.quantities)


def take_apart(
    matching: Matching,
    side: int,
    given: dict[int, float],
    result_names: dict[str, str],
    correlated: Iterable[CorrelatedSources],
) -> Parts:
    """Split one side's model into parts. `given` replaces the estimates of its quantities."""
    return dict(_Renumbering(matching, side).parts(given, result_names, correlated))


class _Renumbering:
    def __init__(self, matching: Matching, side: int) -> None:
        self._model, self._aliases = matching.models[side], matching.aliases[side]
        self._quantities = matching.quantities.numbers[side]
        self._functions = matching.functions.numbers[side]
        self._sources = matching.sources.numbers[side]
        self._shift = -side * _SLOTS_OF_A_SIDE

    def parts(
        self, given: dict[int, float], result_names: dict[str, str], correlated: Iterable[CorrelatedSources]
    ) -> Iterator[tuple[Key, object]]:
        model = self._model
        for index, quantity in enumerate(model.quantities):
            if index in given:
                quantity = replace(quantity, expression=Number(given[index]), text=quoted(given[index], quantity.unit))
            if index not in self._aliases:
                yield from self._quantity(self._quantities[index], quantity)
        for index, source in enumerate(model.sources):
            yield Key("source", self._sources[index]), source
        for index, function in enumerate(model.functions):
            steps = tuple((name, self._expression(step)) for name, step in function.steps)
            returns = self._expression(function.returns)
            yield Key("function", self._functions[index]), replace(function, steps=steps, returns=returns)
        for fit in model.fits:
            yield Key("fit", self._quantities[fit.scatter.quantity]), self._fit(fit)
        for pair in (pair for block in correlated for pair in pairs_of(block)):
            first, second = sorted((self._sources[pair.first], self._sources[pair.second]))
            yield Key("pair", first, second), pair._replace(first=first, second=second)
        for result in model.results:
            name = result_names.get(result.name, result.name)
            yield Key("result", 0, name), replace(result, quantity=self._quantities[result.quantity])

    def _quantity(self, number: int, quantity: Quantity) -> Iterator[tuple[Key, object]]:
        expression = self._expression(quantity.expression)
        yield Key("quantity", number), replace(quantity, expression=expression, components=(), inherited=())
        for component in quantity.components:
            source, size = self._sources[component.source], self._expression(component.size)
            yield Key("component", number, source), replace(component, source=source, size=size)
        for inherited in quantity.inherited:
            origin, scale = self._quantities[inherited.quantity], self._expression(inherited.scale)
            key = Key("inherited", number, label_of(inherited.name, quantity))
            yield key, replace(inherited, quantity=origin, scale=scale)

    def _fit(self, fit: Fit) -> WholeFit:
        def parameter(of: FitParameter) -> FitParameter:
            slots = of.estimate_slot + self._shift, of.size_slot + self._shift
            slopes = tuple(slot + self._shift for slot in of.slope_slots)
            return FitParameter(self._quantities[of.quantity], self._sources[of.source], of.start, *slots, slopes)

        def formula(index: int) -> Formula:
            written = self._model.formulas[index]
            return replace(written, expression=self._expression(written.expression))

        parameters, reads = tuple(map(parameter, fit.parameters)), tuple(self._quantities[q] for q in fit.reads)
        renumbered = replace(
            fit,
            parameters=parameters,
            scatter=parameter(fit.scatter),
            reads=reads,
            columns=tuple(replace(c, cells=tuple(self._quantities[q] for q in c.cells)) for c in fit.columns),
            curve=None if fit.curve is None else self._functions[fit.curve],
            statistics=tuple(
                each._replace(quantity=self._quantities[each.quantity], slot=each.slot + self._shift)
                for each in fit.statistics
            ),
            fitted_slots=tuple(slot + self._shift for slot in fit.fitted_slots),
        )
        return WholeFit(
            renumbered, formula(fit.residual), None if fit.uncertainty is None else formula(fit.uncertainty)
        )

    def _expression(self, part: Expression) -> Expression:
        if isinstance(part, Reference):
            return Reference(self._quantities[part.quantity])
        if isinstance(part, Fitted):
            return Fitted(part.slot + self._shift)
        if isinstance(part, Call) and isinstance(part.function, int):
            part = replace(part, function=self._functions[part.function])
        return with_children(part, map(self._expression, children(part)))
