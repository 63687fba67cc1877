"""The parts of one model, in the words of its author as far as they are kept."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Sequence

from measurand.diagnostics import listed
from measurand.features.diff.parts import Key, Parts, WholeFit
from measurand.model.columns import split_cell_name
from measurand.model.expression import (
    Apply,
    Call,
    Expression,
    Local,
    Number,
    Reference,
    Root,
    SystemRoot,
    children,
    quantities_read,
    with_children,
)
from measurand.model.folding import column_operands
from measurand.model.meaning import source_label
from measurand.model.standard import Quantity, Sharing, Source
from measurand.model.unit import quoted, quoted_range

_INFIX = {"lt": "<", "le": "<=", "gt": ">", "ge": ">=", "eq": "==", "ne": "!=", "and": "and", "or": "or"}
_LOOSE, _SUM, _PRODUCT, _POWER, _TIGHT = range(5)


class Side:
    """Looks up and describes the parts of the older or the newer model."""

    def __init__(self, parts: Parts) -> None:
        self.parts = parts
        self.owners: dict[int, list[int]] = defaultdict(list)
        """The quantities that each source acts on."""
        self.places: dict[tuple[int, str], Key] = {}
        """Each component and inherited error, by its quantity and label."""
        self.owned: dict[int, list[Key]] = defaultdict(list)
        for key, part in parts.items():
            if key.kind == "component":
                self.owners[part.source].append(key.number)
            if key.kind in ("component", "inherited"):
                self.places[key.number, self.label(key)] = key
                self.owned[key.number].append(key)
        self.rows = Counter(part.column for key, part in parts.items() if key.kind == "quantity" and part.column)
        """The length of each column."""
        self.fits = {q: key for key, part in parts.items() if key.kind == "fit" for q in part.quantities}

    def quantity(self, number: int) -> Quantity:
        found: Quantity = self.parts[Key("quantity", number)]
        return found

    def source(self, number: int) -> Source:
        found: Source = self.parts[Key("source", number)]
        return found

    def label(self, key: Key) -> str:
        if key.kind == "inherited":
            return str(key.detail)
        return source_label(self.source(self.parts[key].source), self.quantity(key.number))

    def name(self, key: Key) -> str:
        part = self.parts[key]
        if key.kind == "pair":
            return f"{self.source(part.first).name} with {self.source(part.second).name}"
        if key.kind == "component":
            return self.source(part.source).family or self.source(part.source).name
        return str(part.fit.name if key.kind == "fit" else part.name)

    def said(self, key: Key | None, in_full: bool = False) -> str:
        """Describe a part, or return "" if this side lacks it. `in_full` tells apart parts that are written alike."""
        if key is None or key not in self.parts:
            return ""
        part = self.parts[key]
        if key.kind == "quantity":
            if part.text and not in_full:
                return str(part.text)
            expression = part.expression
            return quoted(expression.value, part.unit) if isinstance(expression, Number) else self.spelled(expression)
        if key.kind == "component":
            return self._component(key, in_full)
        if key.kind == "inherited":
            relative, only = ", relative" * isinstance(part.scale, Apply), f", only Type {part.only}" * bool(part.only)
            return f"from {self.quantity(part.quantity).name}{relative}{only}"
        if key.kind == "function":
            return "; ".join(
                [*(f"{name} = {self.spelled(step)}" for name, step in part.steps), self.spelled(part.returns)]
            )
        if key.kind == "fit":
            return self._fit(part)
        if key.kind == "pair":
            return f"r = {part.r:.10g}"
        stated = f"k = {part.k:.10g}" if part.coverage is None else f"coverage {100 * part.coverage:.10g} %"
        return f"{self.quantity(part.quantity).name} in {part.unit.text}, {stated}" if in_full else stated

    def _component(self, key: Key, in_full: bool) -> str:
        component, owner = self.parts[key], self.quantity(key.number)
        source, size = self.source(component.source), component.size
        if in_full:
            return f"one error, on {listed(self.quantity(number).name for number in self.owners[component.source])}"
        if isinstance(size, Apply) and size.operator == "abs":
            size = size.operands[0]
        if isinstance(size, Number) and not size.text:
            words = [f"u = {quoted(size.value, component.unit or owner.unit.for_differences())}"]
        else:
            # A column's component is written once, so it names columns and not the cells of one row.
            own_row = f"[{split_cell_name(owner.name)[1]}]"
            words = [f"u = {self.spelled(size).replace(own_row, '') if owner.column else self.spelled(size)}"]
        if source.distribution != "normal":
            shape = "inexact / half_width" if source.distribution == "curvilinear" else "beta"
            words.append(source.distribution + f" with {shape} = {source.beta:g}" * bool(source.beta))
        if source.limits:
            words.append(f"from {quoted_range(source.limits, owner.unit)}")
        if source.type == "A":
            words.append("Type A")
        if math.isfinite(source.dof):
            words.append(f"{source.dof:g} degrees of freedom")
        if source.sharing is not Sharing.OWN:
            words.append(source.sharing.value)
        return ", ".join(words)

    def _fit(self, whole: WholeFit) -> str:
        words = [f"{self.quantity(whole.fit.scatter.quantity).text}", f"{whole.fit.points} points"]
        if whole.uncertainty:
            words.append(f"u = {self.spelled(whole.uncertainty.expression)}" + " as known" * whole.fit.is_scale_known)
        words += ["with an excess"] * whole.fit.has_excess
        return ", ".join(words)

    def spelled(self, part: Expression, at_least: int = _LOOSE) -> str:
        """Write an expression out, in brackets if it binds less tightly than `at_least`."""
        text, binding = self._spelled(part)
        return text if binding >= at_least else f"({text})"

    def _spelled(self, part: Expression) -> tuple[str, int]:
        if isinstance(part, Number):
            text = part.text or f"{part.value:.10g}"
            return text, _PRODUCT if " " in text or text.startswith("-") else _TIGHT
        if isinstance(part, Reference):
            return self.quantity(part.quantity).name, _TIGHT
        if isinstance(part, Local):
            return part.name, _TIGHT
        if isinstance(part, Root):
            return f"the root of {self.spelled(part.residual)} near {self.spelled(part.start)}", _LOOSE
        if isinstance(part, SystemRoot):
            starts = (f"{name} = {self.spelled(at)}" for name, at in zip(part.unknowns, part.starts, strict=True))
            equations = " and ".join(map(self.spelled, part.residuals))
            return f"{part.unknowns[part.position]} at the root of {equations} near {', '.join(starts)}", _LOOSE
        if isinstance(part, Call):
            callee = part.function
            if isinstance(callee, int):
                return self._call(self.name(Key("function", callee)), part.operands)
            return self._call(
                f"{callee.fluid}.{callee.name}" + f"[{callee.phase}]" * (callee.phase != "any"), part.operands
            )
        return self._applied(part) if isinstance(part, Apply) else ("fitted", _TIGHT)

    def _of_columns(self, part: Apply) -> str:
        """A function of columns as it was written, if its operands are their rows; otherwise empty."""
        runs = column_operands(part)
        if not runs or not all(len(run) > 1 for run in runs):
            return ""
        texts = [[self.spelled(self._in_any_row(each)) for each in run] for run in runs]
        if any(len(set(own)) > 1 for own in texts) or not all(map(self._is_every_row, runs)):
            return ""
        lead = [self.spelled(part.operands[0])] if part.operator == "interpolate" else []
        columns = [own[0] for own in (texts[::-1] if part.operator == "integrate" else texts)]
        return f"{part.operator}({', '.join([*lead, *columns])})"

    def _in_any_row(self, part: Expression) -> Expression:
        if isinstance(part, Reference) and (column := self.quantity(part.quantity).column):
            return Local(column)
        return with_children(part, map(self._in_any_row, children(part)))

    def _is_every_row(self, run: Sequence[Expression]) -> bool:
        read = (self.quantity(number).column for number in quantities_read(run[0]))
        return len(set(run)) > 1 and any(self.rows[column] == len(run) for column in read if column)

    def _call(self, name: str, operands: tuple[Expression, ...]) -> tuple[str, int]:
        return f"{name}({', '.join(map(self.spelled, operands))})", _TIGHT

    def _applied(self, part: Apply) -> tuple[str, int]:
        first, *others = part.operands
        if whole := self._of_columns(part):
            return whole, _TIGHT
        if part.operator in ("sum", "product"):
            is_sum = part.operator == "sum"
            inverse, signs, binding = ("neg", "+-", _SUM) if is_sum else ("inv", "*/", _PRODUCT)
            text = self.spelled(first, binding)
            for each in others:
                if isinstance(each, Apply) and each.operator == inverse:
                    text += f" {signs[1]} {self.spelled(each.operands[0], binding + 1)}"
                else:
                    text += f" {signs[0]} {self.spelled(each, binding)}"
            return text, binding
        if part.operator in ("neg", "inv"):
            return ("-" if part.operator == "neg" else "1 / ") + self.spelled(first, _POWER), _PRODUCT
        if part.operator == "pow":
            return "^".join(self.spelled(each, _TIGHT) for each in part.operands), _POWER
        if part.operator in _INFIX:
            return f" {_INFIX[part.operator]} ".join(self.spelled(each, _SUM) for each in part.operands), _LOOSE
        return self._call(part.operator, part.operands)
