"""A model while it is being put together: a scope for each file, and a draft for each thing that the file declares.

A scope holds its drafts, and a draft looks names up in its scope, so the two are defined together.
"""

from __future__ import annotations

import datetime
from collections.abc import Callable, Iterator, Mapping, Sized
from dataclasses import dataclass, field, replace
from typing import TypeVar

from measurand.diagnostics import Diagnostic, Location, MeasurandError, already_reported, did_you_mean, error
from measurand.kernel.fluids import Fluids
from measurand.model import tree
from measurand.model.certificate import Certificate
from measurand.model.columns import row_position, split_cell_name
from measurand.model.expression import Expression, Function, Reference
from measurand.model.fit import Fit
from measurand.model.fluid import FluidProperty
from measurand.model.published import Referent
from measurand.model.standard import (
    Component,
    CorrelatedSources,
    InheritedError,
    Quantity,
    Role,
    Source,
)
from measurand.model.tree import Mapping as Section
from measurand.model.unit import Unit
from measurand.resolve.data_tables import DataTables
from measurand.resolve.file_text import FileText
from measurand.resolve.model_parts import ModelParts
from measurand.resolve.typed import Typed

T = TypeVar("T")


@dataclass(eq=False)
class Draft:
    """A quantity, function or fit. `define` is called once every draft that it `needs` has been defined."""

    name: str
    location: Location
    scope: Scope
    node: tree.Mapping
    needs: list[Draft] = field(default_factory=list)
    define: Callable[[], None] | None = None


@dataclass(eq=False, kw_only=True)
class QuantityDraft(Draft):
    index: int
    role: Role
    typed: Typed | None = None
    """Its own expression. It is None until the quantity is defined, and stays so if the definition has an error."""
    unit: Unit | None = None
    text: str = ""
    range: tuple[float, float] | None = None
    sensor: str = ""
    occasion: str = ""
    column: str = ""
    certificate: str = ""
    date: str = ""
    indication: int | None = None
    components: list[Component] = field(default_factory=list)
    inherited: list[InheritedError] = field(default_factory=list)

    def defined(self) -> tuple[Typed, Unit]:
        if self.typed is None or self.unit is None:
            raise already_reported()
        return self.typed, self.unit

    def reference(self) -> Typed:
        typed, unit = self.defined()
        written_in = typed.written_in if self.role is Role.EQUATION else unit
        return replace(typed, expression=Reference(self.index), constant=None, written_in=written_in)

    @property
    def signature(self) -> tuple[object, ...]:
        """All that `reference` depends on. Its value is no part of that, unless it makes it another kind."""
        if (typed := self.typed) is None:
            return ()
        return self.role, self.unit, typed.dimension, typed.kind, typed.doubts, typed.written_in, typed.bare_factors

    def finished(self) -> Quantity:
        typed, unit = self.defined()
        fields = (
            self.name,
            self.role,
            unit,
            self.location,
            typed.expression,
            tuple(self.components),
            tuple(self.inherited),
            self.range,
            self.sensor,
            self.occasion,
            self.scope.index,
            self.node.text("description"),
            self.text,
            self.column,
            self.certificate,
            self.date,
        )
        if self.column:
            return Quantity(*fields)
        return self.scope.model.reuse.step(("quantity", self.index), fields, lambda: Quantity(*fields))


@dataclass(eq=False, kw_only=True)
class FunctionDraft(Draft):
    index: int = -1
    arguments: dict[str, Typed] = field(default_factory=dict)
    returns: Typed | None = None
    depth: int = 0
    """How many functions deep a call of it goes."""
    function: Function | None = None
    """Of one that a file declares, what is to be added to the model."""

    @property
    def signature(self) -> tuple[object, ...]:
        """All that a call of it depends on."""
        return self.index, [*self.arguments.items()], self.returns, self.depth


@dataclass(eq=False)
class TableDraft(Draft):
    """See `resolve.tables`."""

    rows: tuple[str, ...] = ()
    columns: dict[str, ColumnDraft] = field(default_factory=dict)
    """By their bare names."""
    outside: list[ColumnDraft] = field(default_factory=list)
    """Entries under `equations`, in any file, that have a value in each of its rows."""
    is_sound: bool = False


@dataclass(eq=False, kw_only=True)
class ColumnDraft(Draft):
    table: TableDraft
    own_name: str
    """Within its file."""
    place_of: Callable[[int], Location]
    """Where the value of a row is written."""
    cells: list[QuantityDraft] = field(default_factory=list)
    """None in a column of text."""
    values: tuple[float, ...] = ()
    """In SI, unless it is an equation or holds text."""
    texts: tuple[str, ...] = ()
    """Its values as text, unless it is an equation."""
    unit: Unit | None = None
    typed: Typed | None = None
    """An `EachCell`, once it is defined."""

    @property
    def key(self) -> str:
        return self.own_name.rpartition(".")[2]

    @property
    def is_equation(self) -> bool:
        return "is" in self.node or "solve" in self.node

    def defined(self, place: Location) -> tuple[Typed, Unit]:
        if self.table.is_sound and not self.cells and not self.is_equation:
            advice = "if it is meant to hold numbers, give it a 'unit', which is '1' if they have none"
            raise error(f"'{self.name}' holds text, and cannot be computed with", place, advice)
        if self.typed is None or self.unit is None:
            raise already_reported()
        return self.typed, self.unit

    def cell(self, row: str, place: Location) -> QuantityDraft:
        rows = self.table.rows
        if not self.cells:
            self.defined(place)
        position = row_position(rows, row)
        if position is None:
            advice = did_you_mean(row, rows[:100], f"its rows run from {rows[0]} to {rows[-1]}")
            raise error(f"table '{self.table.name}' has no row '{row}'", place, advice)
        return self.cells[position]


@dataclass
class RowContext:
    """An expression that is taken row by row. The first column in it settles its table."""

    table: TableDraft | None = None


@dataclass(eq=False, kw_only=True)
class ModelDraft(ModelParts):
    """What all the scopes add to. Quantities and sources are known by their index here."""

    fluids: Fluids
    data_tables: DataTables
    day: datetime.date
    """The day whose certificates are in force."""
    swaps_between_points: bool = False
    """Gives every sensor the `between_points` that it does not declare, to see how much the choice matters."""
    hindsight: Mapping[str, Certificate] = field(default_factory=dict)
    """By the name of a sensor, a certificate to use in place of the one in force."""
    drafts: list[Draft] = field(default_factory=list)
    _quantities: list[QuantityDraft] = field(default_factory=list)
    sources: list[Source] = field(default_factory=list)
    owners: list[list[QuantityDraft]] = field(default_factory=list)
    """For each source, the quantities that it acts on."""
    series: list[CorrelatedSources] = field(default_factory=list)
    fits: list[Fit] = field(default_factory=list)
    value_order: list[int] = field(default_factory=list)
    """The quantities that have been defined so far."""
    cells: int = 0
    layout: object = None
    """The same object as in the last compilation if all names are the same. This and the rest serve `reusing`."""
    named: list[QuantityDraft | FunctionDraft] = field(default_factory=list)
    positions: dict[object, int] = field(default_factory=dict)
    """Of each draft in `named`."""
    consulted: dict[int, object] | None = None
    """By its `id`, all that the step in progress has looked at."""

    @property
    def quantities(self) -> list[QuantityDraft]:
        self.note(self)
        return self._quantities

    @property
    def tables(self) -> DataTables:
        self.note(self)
        return self.data_tables

    def reads(self, expression: Expression) -> Iterator[int]:
        self.note(self)
        return super().reads(expression)

    def note(self, consulted: object) -> None:
        """Tell `reusing` what the step in progress looks at. One that looks at the model itself is never kept."""
        if self.consulted is not None:
            self.consulted[id(consulted)] = consulted

    @property
    def extent(self) -> tuple[int, ...]:
        """It changes with whatever is reported or added to the model."""
        lists: tuple[Sized, ...] = (
            self.drafts,
            self.sources,
            self.series,
            self.functions,
            self.formulas,
            self.fits,
            self.value_order,
        )
        return self.findings.reports, self.slots, self._operations, *map(len, lists)

    def add_source(self, source: Source) -> int:
        self.sources.append(source)
        self.owners.append([])
        return len(self.sources) - 1

    def attach(self, owner: QuantityDraft, component: Component) -> None:
        owner.components.append(component)
        self.owners[component.source].append(owner)

    def error_parents(self, draft: QuantityDraft) -> list[int]:
        """The quantities whose errors reach this one directly."""
        parents = [inherited.quantity for inherited in draft.inherited]
        if draft.role is Role.EQUATION and draft.typed is not None:
            parents += self.reads(draft.typed.expression)
        return parents


@dataclass(eq=False)
class Scope(FileText):
    """The names that one file can see."""

    model: ModelDraft
    index: int
    route: str
    """The aliases that lead to this file, joined by dots; empty for the standard itself."""
    is_live: bool = False
    uses: dict[str, Scope | None] = field(default_factory=dict)
    quantities: dict[str, QuantityDraft] = field(default_factory=dict)
    functions: dict[str, FunctionDraft] = field(default_factory=dict)
    fluids: dict[str, FluidProperty] = field(default_factory=dict)
    """By name, each with its property left blank. An entry that had an error has its fluid left blank too."""
    sensors: dict[str, tuple[Scope, str]] = field(default_factory=dict)
    errors: dict[str, Referent] = field(default_factory=dict)
    """Sources and `from` components, by owner and label."""
    aliases: dict[str, Referent] = field(default_factory=dict)
    """A sensor's shared components, by reading and label."""
    tables: dict[str, TableDraft] = field(default_factory=dict)
    columns: dict[str, ColumnDraft] = field(default_factory=dict)
    rows: RowContext | None = None
    """Set in a view from `in_rows`. Without it, an expression must give one value."""
    within: TableDraft | None = None
    """The table whose columns go by their bare names here."""

    def qualified(self, name: str) -> str:
        return f"{self.route}.{name}" if self.route else name

    def occasion_of(self, node: Section) -> str:
        """When a reading was taken; empty for this run. A used file that is not live is an occasion of its own."""
        return node.text("occasion") or ("" if self.is_live else self.route)

    def find(self, name: str, table: Callable[[Scope], Mapping[str, T]]) -> T | None:
        """Look a dotted name up in one kind of table, here or in a used file."""
        scope = self
        while name not in table(scope):
            alias, _, name = name.partition(".")
            if not name or alias not in scope.uses:
                return None
            used = scope.uses[alias]
            if used is None:
                raise already_reported()
            scope = used
        found = table(scope)[name]
        self.model.note(found)
        return found

    def suggest(self, name: str, table: Callable[[Scope], Mapping[str, object]], otherwise: str) -> str:
        """Advice for a name that is not in the table: a name that was probably meant, or else `otherwise`."""
        if self.model.findings.are_many:
            return otherwise
        # Follow the aliases that are right, so that only the rest of the name is corrected.
        scope, prefix = self, ""
        while (used := scope.uses.get(name.partition(".")[0])) and "." in name:
            alias, _, name = name.partition(".")
            scope, prefix = used, f"{prefix}{alias}."
        nearby = [f"{alias}.{name}" for alias, used in scope.uses.items() if used and name in table(used)]
        if nearby and name not in table(scope):
            return f"did you mean '{prefix}{nearby[0]}'?"
        through = (f"{a}.{n}" for a, used in scope.uses.items() if used and "." in name for n in table(used))
        return did_you_mean(name, [*table(scope), *through]).replace("'", f"'{prefix}", 1) or otherwise

    def in_rows(self, table: TableDraft | None, has_bare_names: bool = True) -> Scope:
        """A view of this scope for an expression that is taken row by row: in this table, or in any one."""
        return replace(self, rows=RowContext(table), within=table if table and has_bare_names else self.within)

    def column(self, name: str) -> ColumnDraft | None:
        return (self.within and self.within.columns.get(name)) or self.find(name, lambda scope: scope.columns)

    def each_cell(self, column: ColumnDraft, place: Location) -> Typed:
        """A column as a value in an expression."""
        typed, _ = column.defined(place)
        if self.rows is None:
            raise _not_one_value(column, place)
        table = self.rows.table = self.rows.table or column.table
        if table is not column.table:
            message = (
                f"'{column.name}' has the rows of '{column.table.name}', and cannot mix with those of '{table.name}'"
            )
            raise error(message, place, "put the columns in one table, or use interpolate, sum or mean")
        return typed

    def quantity(self, name: str, place: Location) -> QuantityDraft:
        owner, row, ending = split_cell_name(name)
        if not ending and (column := self.column(owner)):
            if not row:
                raise _not_one_value(column, place)
            return column.cell(row, place)
        found = self.find(name, _quantities)
        if found is not None:
            return found
        if self.tree.damaged or self._is_in_unsound_table(owner):
            raise already_reported()
        if row and self.find(owner, _owners) is not None:
            advice = "only a column has rows; a unit in brackets follows a number, as in 3[kPa]"
            raise error(f"'{owner}' is not a column", place, advice)
        advice = self.suggest(owner, self._values_named, "declare it under inputs, readings or equations")
        if name in ("T_std", "P_std"):
            advice = "declare standard_conditions in this file"
        elif self.find(name, lambda scope: scope.functions):
            advice = f"it is a function: write {name}(...)"
        elif not self.model.findings.are_many:
            # It may be half the name of a system's unknown, or of a fit's parameter.
            whole = next((own for own in self.quantities if name in own.split(".")), None)
            advice = f"did you mean '{whole}'?" if whole else advice
        raise error(f"unknown quantity '{name}'", place, advice)

    def _is_in_unsound_table(self, name: str) -> bool:
        table = self.find(name.rpartition(".")[0], lambda scope: scope.tables)
        return table is not None and not table.is_sound

    def _values_named(self, scope: Scope) -> dict[str, object]:
        """What a misspelt name may have meant. A column stands for its cells."""
        bare = self.within.columns if self.within and scope is self else {}
        return {
            **{name: draft for name, draft in scope.quantities.items() if not draft.column},
            **scope.columns,
            **bare,
        }

    def referent(self, name: str, place: Location) -> Referent:
        """A quantity, a source or a `from` component."""
        owner, _, ending = split_cell_name(name)
        if column := self.column(owner):
            cell = self.quantity(name.removesuffix(ending), place)
            name = owner + cell.name.removeprefix(column.name) + ending
        if quantity := self.find(name, _quantities):
            quantity.defined()
            return Referent("quantity", quantity.index, quantity.name)
        if found := self.find(name, lambda s: s.errors) or self.find(name, lambda s: s.aliases):
            return found
        if self.model.findings.errors and self.find(name.rpartition(".")[0], _owners) is not None:
            raise already_reported()
        advice = self.suggest(name, lambda s: {**s.quantities, **s.errors}, "name a source as owner.label")
        raise error(f"unknown quantity or source '{name}'", place, advice)

    def add_quantity(self, name: str, place: Location, role: Role, node: Section) -> QuantityDraft:
        if other := self.quantities.get(name) or self.columns.get(name):
            first = (("it is also declared here", other.location),)
            advice = "all quantities share one namespace: rename one, or remove one with null"
            raise MeasurandError(Diagnostic(f"'{name}' is declared twice", place, advice, related=first))
        draft = QuantityDraft(self.qualified(name), place, self, node, index=len(self.model.quantities), role=role)
        self.quantities[name] = draft
        self.model.quantities.append(draft)
        self.model.drafts.append(draft)
        return draft


def _quantities(scope: Scope) -> dict[str, QuantityDraft]:
    return scope.quantities


def _not_one_value(column: ColumnDraft, place: Location) -> MeasurandError:
    if not column.table.is_sound:
        return already_reported()
    advice = f"name one cell, as {column.name}[{column.table.rows[0]}], or take its sum or mean in an equation"
    return error(f"'{column.name}' is a column, and one value is needed here", place, advice)


def _owners(scope: Scope) -> dict[str, object]:
    return {**scope.quantities, **scope.sensors, **scope.columns}
