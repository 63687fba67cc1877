"""The parts of a model that are finished as soon as they are added, and so need no drafts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from measurand.diagnostics import Diagnostic, Findings, Location, error
from measurand.model import limits
from measurand.model.expression import Apply, Call, Expression, Formula, Function, Number, Reference, walk
from measurand.model.reuse import Reuse
from measurand.model.standard import Requirement
from measurand.resolve.rows import in_every_row
from measurand.units import Units


@dataclass(eq=False, kw_only=True)
class ModelParts:
    """Functions and formulas are known by their index here."""

    units: Units
    findings: Findings
    reuse: Reuse
    functions: list[Function] = field(default_factory=list)
    formulas: list[Formula] = field(default_factory=list)
    requirements: list[Requirement] = field(default_factory=list)
    slots: int = 0
    _operations: int = 0
    _function_reads: list[dict[int, None]] = field(default_factory=list)

    def add_function(self, function: Function) -> int:
        self._function_reads.append(dict.fromkeys(index for part in function.expressions for index in self.reads(part)))
        self.functions.append(function)
        return len(self.functions) - 1

    def add_formula(self, formula: Formula) -> int:
        self.formulas.append(formula)
        return len(self.formulas) - 1

    def require(self, condition: Expression, otherwise: Diagnostic) -> None:
        if len(conditions := in_every_row(condition)) > 1:
            condition = Apply("and", tuple(conditions))
        self.requirements.append(Requirement(self.add_formula(Formula((), condition)), otherwise))

    def count_operations(self, expression: Expression, rows: int, place: Location) -> None:
        """Refuse to write an expression out for each row if the model would be too large."""
        self._operations += rows * sum(1 for _ in walk(expression))
        if self._operations > limits.OPERATIONS:
            message = f"written out for each row, the model is past the limit of {limits.OPERATIONS} operations"
            raise error(message, place, "use fewer rows, or move what all rows share into an equation of its own")

    def new_slot(self) -> int:
        self.slots += 1
        return -self.slots

    def reads(self, expression: Expression) -> Iterator[int]:
        """The quantities that an expression reads, itself or through functions."""
        for part in self.names_in(expression):
            if isinstance(part, Reference):
                yield part.quantity
            elif isinstance(part.function, int):
                yield from self._function_reads[part.function]

    def names_in(self, expression: Expression) -> Sequence[Reference | Call]:
        if isinstance(expression, Number):
            return ()
        key = "names", id(expression)
        return self.reuse.step(
            key, expression, lambda: [p for p in walk(expression) if isinstance(p, Reference | Call)]
        )
