"""One model's symbolic coefficients, which can be kept. SymPy is imported only for one that is not yet known."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import Any

from measurand.codegen.typeset.symbols import Names, file_of
from measurand.codegen.typeset.writing_out import Functions
from measurand.model.notation import Math
from measurand.model.standard import Model

Known = dict[Hashable, Any]


class Coefficients:
    """Each method is the function of that name in `coefficients`. What it works out is added to `known`.

    `names` gives the names as they are written in a file of the model.
    """

    def __init__(self, model: Model, names: Callable[[int], Names], functions: Functions, known: Known) -> None:
        self._model, self._names, self._functions, self._known = model, names, functions, known

    def coefficients(self, quantity: int, is_zero: bool) -> dict[int, Math]:
        found: dict[int, Math] = self._recall("coefficients", self._model.quantities[quantity].file, quantity, is_zero)
        return found

    def column_coefficients(self, quantity: int) -> dict[str, Math]:
        found: dict[str, Math] = self._recall("column_coefficients", self._model.quantities[quantity].file, quantity)
        return found

    def definition(self, function: int) -> tuple[Math, ...]:
        return tuple(self._recall("definition", file_of(self._model, function), function))

    def function_slopes(self, function: int) -> tuple[Math, ...]:
        return tuple(self._recall("function_slopes", file_of(self._model, function), function))

    def _recall(self, kind: str, file: int, *arguments: int) -> Any:
        if (kind, arguments) not in self._known:
            from measurand.codegen.typeset import coefficients

            self._known[kind, arguments] = getattr(coefficients, kind)(self._names(file), self._functions, *arguments)
        return self._known[kind, arguments]
