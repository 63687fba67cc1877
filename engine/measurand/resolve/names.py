"""What the names in an expression stand for."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator

from measurand.diagnostics import Findings, MeasurandError, already_reported, error, one_of
from measurand.model.fluid import SIGNATURES, FluidProperty
from measurand.resolve.scope import ColumnDraft, Draft, FunctionDraft, QuantityDraft, Scope
from measurand.resolve.syntax import Syntax

BUILT_IN: dict[str, int | None] = {
    **dict.fromkeys(("sqrt", "exp", "log", "log10", "sin", "cos", "tan", "asin", "acos", "atan"), 1),
    **dict.fromkeys(("abs", "kelvin", "celsius"), 1),
    **dict.fromkeys(("min", "max", "mean")),
    "atan2": 2,
    "if": 3,
}
"""How many arguments each takes; None for one or more."""


OF_COLUMNS = {"sum": 1, "count": 1, "stdev": 1, "integrate": 2, "interpolate": 3}
"""The functions that take whole columns, as `mean`, `min` and `max` of one argument may."""


YIELDING: dict[str, int | None] = {
    **dict.fromkeys(("sinh", "cosh", "tanh", "erf", "sign", "floor", "round"), 1),
    "hypot": None,
}
"""Built-in functions that give way to a function of the same name that the file declares."""


def is_built_in(scope: Scope, word: str) -> bool:
    return word in BUILT_IN or (word in YIELDING and word not in scope.functions)


def takes_columns(scope: Scope, call: Syntax) -> bool:
    """A function that the file declares wins over one of these."""
    if call.word in ("mean", "min", "max"):
        return len(call.operands) == 1
    return call.word in OF_COLUMNS and call.word not in scope.functions


def read_by_rows(scope: Scope, written: Syntax) -> Iterator[str]:
    """The names in an expression, less those inside what makes one value of a whole column."""
    pending = [written]
    while pending:
        part = pending.pop()
        if part.kind == "name":
            yield part.word
        elif part.kind != "call" or not takes_columns(scope, part):
            pending += reversed(part.operands)
        elif part.word == "interpolate":
            pending += part.operands[:1]


def meaning(scope: Scope, name: Syntax) -> QuantityDraft | ColumnDraft | FluidProperty | None:
    """What a name outside a call stands for; None for π."""
    if column := scope.column(name.word):
        return column
    if name.word in ("pi", "π") and name.word not in scope.quantities:
        return None
    return _fluid_property(scope, name) or scope.quantity(name.word, name.location)


def _fluid_property(scope: Scope, name: Syntax) -> FluidProperty | None:
    owner, _, asked = name.word.rpartition(".")
    fluid = scope.find(owner, lambda s: s.fluids)
    if fluid is None:
        return None
    if not fluid.fluid:
        raise already_reported()
    if asked not in fluid.offered:
        whose = fluid.fluid if asked in SIGNATURES else "a fluid"
        raise error(f"{whose} has no property '{asked}'", name.word_location, one_of(asked, fluid.offered))
    if fluid.composition and not SIGNATURES[asked][0]:
        return None  # It is a quantity of its own.
    if fluid.composition:
        raise error(f"'{name.word}' is a function", name.location, f"write {name.word}(P, T)")
    return fluid._replace(name=asked)


def callee(scope: Scope, call: Syntax) -> FunctionDraft | FluidProperty:
    found = scope.find(call.word, lambda s: s.functions) or _fluid_property(scope, call)
    if found is not None:
        return found
    if scope.tree.damaged:
        raise already_reported()
    advice = scope.suggest(
        call.word, lambda s: {**BUILT_IN, **YIELDING, **OF_COLUMNS, **s.functions}, "declare it under functions"
    )
    if call.word == "ln":
        advice = "write log for the natural logarithm"
    elif call.word in scope.quantities:
        advice = f"it is a quantity: write {call.word} * (...) for a product"
    raise error(f"unknown function '{call.word}'", call.word_location, advice)


def dependencies(scope: Scope, parts: Iterable[Syntax], local_names: Collection[str] = ()) -> list[Draft]:
    """What must be defined before these expressions can be typed. Raises for every unknown name at once."""
    findings, failed = Findings(), False
    needs: list[object] = []
    for part in (inner for whole in parts for inner in whole.walk()):
        try:
            if part.kind == "name" and part.word not in local_names:
                needs.append(meaning(scope, part))
            elif part.kind == "call" and not is_built_in(scope, part.word) and not takes_columns(scope, part):
                needs.append(callee(scope, part))
        except MeasurandError as failure:
            findings.add(*failure.diagnostics)
            failed = True
    if failed:
        raise MeasurandError(*findings.errors)
    return [need for need in needs if isinstance(need, Draft)]
