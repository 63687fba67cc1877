"""The names that a plant's expressions can see, and their way into formulas."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from measurand.diagnostics import Location, MeasurandError, already_reported, did_you_mean, error, one_of
from measurand.model import tree
from measurand.model.expression import Apply, Expression, Formula, Local, Root, walk
from measurand.model.plant import RUN, TIME, Event
from measurand.model.rig import ChannelDeclaration
from measurand.model.standard import Role
from measurand.model.unit import TIME as DURATION
from measurand.model.unit import Dimension, Unit
from measurand.resolve import names, syntax, temperature, values
from measurand.resolve.dimensions import Typer
from measurand.resolve.ordering import reachable
from measurand.resolve.scope import ModelDraft, Scope
from measurand.resolve.syntax import Syntax
from measurand.resolve.typed import Kind, Typed, argument, expect
from measurand.units import Literal

Written = Literal | Syntax


@dataclass
class PlantDraft:
    """What the plants of a profile, and of all that it uses, have in common. Names here are full ones."""

    model: ModelDraft
    channels: dict[str, ChannelDeclaration]
    names: dict[str, Typed | None] = field(default_factory=dict)
    """Each is None until it is defined, and stays so if its definition has an error."""
    events: list[Event] = field(default_factory=list)
    comparisons: dict[Expression, int] = field(default_factory=dict)
    scatters: list[str] = field(default_factory=list)
    errors: dict[str, int] = field(default_factory=dict)
    known: set[int] = field(default_factory=set)
    measured: set[int] = field(default_factory=set)
    """This run's readings, and the equations that depend on them."""

    def __post_init__(self) -> None:
        readers: dict[int, list[int]] = {draft.index: [] for draft in self.model.quantities}
        for draft in self.model.quantities:
            if draft.role is Role.EQUATION and draft.typed is not None:
                for index in self.model.reads(draft.typed.expression):
                    readers[index].append(draft.index)
        readings = (d.index for d in self.model.quantities if d.role is Role.READING and not d.occasion)
        self.measured = reachable(readings, readers.__getitem__)
        for name, channel in self.channels.items():
            if channel.safe is not None:
                unit = channel.unit
                self.names[name] = argument(name, unit.dimension, temperature.kind_of(unit)) if unit else argument(name)

    def formula(self, expression: Expression) -> int:
        parts = list(walk(expression))
        unknowns = {part.unknown for part in parts if isinstance(part, Root)}
        arguments = dict.fromkeys(p.name for p in parts if isinstance(p, Local) and p.name not in unknowns)
        self.known.update(self.model.reads(expression))
        return self.model.add_formula(Formula(tuple(arguments), expression))

    def add_event(self, place: Location, when: Expression, assignments: dict[str, Expression] | None = None) -> int:
        for part in walk(when):
            if isinstance(part, Apply) and part.operator in syntax.COMPARISONS.values():
                self.comparisons.setdefault(part, self.formula(part))
        changes = tuple((name, self.formula(value)) for name, value in (assignments or {}).items())
        self.events.append(Event(place, self.formula(when), changes))
        return len(self.events) - 1


@dataclass
class Section:
    """The `plant` of one profile, with the file of the standard that it simulates."""

    draft: PlantDraft
    scope: Scope
    node: tree.Mapping
    prefix: str
    """Before each of its names: empty, or a route and a dot."""

    def _shared(self) -> dict[str, str]:
        """The prefix of each live file that has its names by another route, as the standard of a second meter has."""
        live = ((alias, self.scope.uses[alias]) for alias in self.scope.document.live)
        return {alias: f"{used.route}." for alias, used in live if used and used.route != self.scope.qualified(alias)}

    def in_full(self, word: str) -> str:
        alias, dot, rest = word.partition(".")
        shared = self._shared() if dot else {}
        return shared[alias] + rest if alias in shared else self.prefix + word

    def visible(self) -> dict[str, Typed | None]:
        found = {n.removeprefix(self.prefix): t for n, t in self.draft.names.items() if n.startswith(self.prefix)}
        for alias, prefix in self._shared().items():
            found |= {
                f"{alias}.{n.removeprefix(prefix)}": t for n, t in self.draft.names.items() if n.startswith(prefix)
            }
        return {TIME: argument(TIME, DURATION), RUN: argument(RUN), **found}

    def parse(self, scalar: tree.Scalar) -> Written:
        return values.literal_or_expression(self.scope, scalar, self.prepared, lambda name: name in self.visible())

    def prepared(self, written: Syntax) -> Syntax:
        """Replace states by their numbers and `error(x)` by a name, and refuse names that a plant may not read."""
        written, visible = self._rewritten(written), self.visible()
        for part in written.walk():
            if part.kind == "name" and part.word not in visible:
                self._check_known(part)
        names.dependencies(self.scope, [written], visible)
        return written

    def needs(self, written: Written) -> Iterator[str]:
        """The plant's own names in it, in full."""
        words = (part.word for part in written.walk() if part.kind == "name") if isinstance(written, Syntax) else ()
        return (name for name in map(self.in_full, words) if name in self.draft.names)

    def typer(self, *parts: Written, unknown: str = "") -> Typer:
        if any(self.draft.names[name] is None and name != unknown for part in parts for name in self.needs(part)):
            raise already_reported()
        return Typer(self.scope, {name: typed for name, typed in self.visible().items() if typed is not None})

    def value(self, written: Written, scalar: tree.Scalar, what: str, unit: Unit | None = None) -> Typed:
        """A bare number is in `unit`."""
        if isinstance(written, Literal):
            if written.standard_uncertainty is not None:
                raise error("a plant's values are exact", scalar.location, "use 'scatter', or an input of the standard")
            return values.typed_literal(written, unit, what, scalar)[0]
        return self.permitted(self.typer(written).value(written), scalar.location)

    def of_dimension(self, scalar: tree.Scalar, dimension: Dimension, what: str) -> Expression:
        typed = self.value(self.parse(scalar), scalar, what)
        if not typed.is_bare_zero:
            expect(typed, dimension, what, scalar.location)
        return typed.expression

    def amount(self, scalar: tree.Scalar, dimension: Dimension, what: str) -> Expression:
        """A size or a difference, for which the offset of degC would be wrong."""
        if self.value(self.parse(scalar), scalar, what).kind is Kind.CELSIUS:
            raise error(f"{what} is a difference, not a temperature", scalar.location, "write it in K")
        return self.of_dimension(scalar, dimension, what)

    def condition(self, scalar: tree.Scalar) -> Expression:
        written = self.prepared(syntax.parse(scalar))
        return self.permitted(self.typer(written).condition(written), scalar.location).expression

    def permitted(self, typed: Typed, place: Location) -> Typed:
        """A function may read what the expression itself does not name."""
        for index in self.draft.model.reads(typed.expression):
            self._refuse_measured(index, place)
        return typed

    def _check_known(self, name: Syntax) -> None:
        try:
            meaning = names.meaning(self.scope, name)
        except MeasurandError as failure:
            if self.node.damaged or not failure.diagnostics:
                raise already_reported() from None
            advice = did_you_mean(name.word, self.visible()) or self.scope.suggest(
                name.word, lambda scope: scope.quantities, "declare it under parameters, states or variables"
            )
            if self.prefix + name.word in self.draft.channels:
                advice = "that channel is an input: use the state or variable that it shows"
            raise error(f"unknown name '{name.word}'", name.location, advice) from None
        if isinstance(index := getattr(meaning, "index", None), int):
            self._refuse_measured(index, name.location)

    def _refuse_measured(self, index: int, place: Location) -> None:
        if index in self.draft.measured:
            raise error(
                f"'{self.draft.model.quantities[index].name}' comes from this run's readings, so a plant cannot use it",
                place,
                "model the physics instead: a plant that used the measurement equations would prove nothing",
            )

    def _states(self, part: Syntax) -> tuple[str, ...]:
        channel = self.draft.channels.get(self.in_full(part.word)) if part.kind == "name" else None
        return channel.states if channel is not None and channel.safe is not None else ()

    def _rewritten(self, written: Syntax) -> Syntax:
        if written.kind in ("eq", "ne"):
            for channel, word in (written.operands, written.operands[::-1]):
                if states := self._states(channel):
                    return replace(written, operands=(channel, state_number(word, states)))
        if states := self._states(written):
            advice = f"compare it, as in {written.word} == {states[0]}"
            raise error(f"'{written.word}' has states, not a value", written.location, advice)
        if written.kind == "call" and written.word == "error":
            return self._error(written)
        return replace(written, operands=tuple(map(self._rewritten, written.operands)))

    def _error(self, call: Syntax) -> Syntax:
        if [operand.kind for operand in call.operands] != ["name"]:
            raise error("error takes the name of one quantity", call.location, "write error(q)")
        quantity = self.scope.quantity(call.operands[0].word, call.operands[0].location)
        if quantity.index not in self.draft.measured:
            message = f"'{quantity.name}' is known before the run, so its value here holds its error already"
            raise error(message, call.location, "use the name alone")
        word, name = f"error({call.operands[0].word})", f"error({quantity.name})"
        self.draft.errors[name] = quantity.index
        self.draft.names[self.prefix + word] = argument(name, quantity.defined()[0].dimension, Kind.DIFFERENCE)
        return replace(call, kind="name", word=word, operands=())


def state_number(word: Syntax, states: tuple[str, ...]) -> Syntax:
    """A state, as its position among its channel's."""
    if str(word) not in states:
        raise error(f"'{word}' is not a state of this channel", word.location, one_of(str(word), states))
    return replace(word, kind="number", word=str(states.index(str(word))), unit=None, operands=())
