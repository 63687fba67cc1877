"""Expressions of a procedure, which see channels, run variables and captures beside the standard's quantities."""

from __future__ import annotations

from dataclasses import replace

from measurand.diagnostics import MeasurandError, already_reported, did_you_mean, error
from measurand.model.expression import Apply, Expression, Formula, Local, Number, walk
from measurand.model.procedure import STATISTICS, Argument, Term
from measurand.model.rig import ChannelDeclaration
from measurand.model.tree import Scalar
from measurand.model.unit import ONE, TEMPERATURE, TIME, Rotation, Unit
from measurand.resolve import values
from measurand.resolve.dimensions import Typer
from measurand.resolve.names import OF_COLUMNS
from measurand.resolve.procedure.channels import state_of
from measurand.resolve.procedure.names import RunNames, is_of_this_run, refuse_optional, suit, typed_channel
from measurand.resolve.scope import Scope
from measurand.resolve.syntax import Syntax, parse
from measurand.resolve.typed import Kind, Typed, argument
from measurand.units import Literal


class TermTyper(Typer):
    """Types one expression. One that `is_watched` is evaluated again and again, as a wait's or an interlock's."""

    def __init__(self, names: RunNames, scope: Scope, is_watched: bool = False) -> None:
        calls = {**dict.fromkeys(STATISTICS, self._statistic), "elapsed": self._elapsed}
        super().__init__(scope, special_calls={k: call for k, call in calls.items() if k not in scope.functions})
        self._names = names
        self._is_watched = is_watched
        self.may_read_optional = False
        self._arguments: dict[Argument, str] = {}

    def amount(self, written: Scalar, is_difference: bool = False) -> tuple[Term, Typed, Unit]:
        """A literal or an expression, with the unit to show it in."""
        typed, unit = self._literal_or_expression(written, is_difference)
        return self._term(typed, written), typed, unit

    def like(self, written: Scalar, wanted: Typed, what: str) -> Term:
        term, typed, _ = self.amount(written, wanted.kind is Kind.DIFFERENCE)
        suit(typed, wanted, what, written.location)
        return term

    def test(self, written: Scalar) -> Term:
        typed = self.condition(parse(written))
        term = self._term(typed, written)
        if not self._is_watched:
            return term
        parts = (part for part in walk(typed.expression) if isinstance(part, Apply))
        sides = (part.operands for part in parts if part.operator in ("lt", "le", "gt", "ge"))
        margins = (Apply("sum", (left, Apply("neg", (right,)))) for left, right in sides)
        return replace(term, margins=tuple(replace(term, formula=self._formula(margin)) for margin in margins))

    def _literal_or_expression(self, written: Scalar, is_difference: bool) -> tuple[Typed, Unit]:
        def typed_with_unit(syntax: Syntax) -> tuple[Typed, Unit]:
            self.is_size = is_difference
            typed = self.magnitude(syntax) if is_difference else self.value(syntax)
            return typed, values.default_unit(self.scope, typed, written.location)

        found = values.literal_or_expression(self.scope, written, typed_with_unit, self._is_channel_or_variable)
        return self._literal(found, written, is_difference) if isinstance(found, Literal) else found

    def _is_channel_or_variable(self, name: str) -> bool:
        variable = self.scope.find(name, self._names.variables.__getitem__)
        return variable is not None or self._names.find_channel(self.scope, name) is not None

    def _literal(self, literal: Literal, written: Scalar, is_difference: bool) -> tuple[Typed, Unit]:
        if is_difference:
            literal = replace(literal, unit=literal.unit.for_differences())
        return values.typed_literal(literal, None, f"'{written.text}'", written)

    def _term(self, typed: Typed, written: Scalar) -> Term:
        text, model = " ".join(written.text.split()), self.scope.model
        if typed.constant is not None:
            return Term(text, written.location, typed.constant)
        reads = dict.fromkeys(model.reads(typed.expression))
        follows = tuple(index for index in reads if self._names.follows_readings(model.quantities[index]))
        term = Term(text, written.location, None, self._formula(typed.expression), tuple(self._arguments), follows)
        return replace(term, is_one_argument=isinstance(typed.expression, Local))

    def _formula(self, expression: Expression) -> int:
        return self.scope.model.add_formula(Formula(tuple(self._arguments.values()), expression))

    def _supplied(self, supplied: Argument, typed: Typed) -> Typed:
        local = self._arguments.setdefault(supplied, f"run{len(self._arguments)}")
        return replace(typed, expression=Local(local))

    def _any(self, written: Syntax) -> Typed:
        if written.kind in ("eq", "ne"):
            for side, other in (written.operands, written.operands[::-1]):
                channel = self._channel(side)
                if channel and channel.states:
                    state = state_of(channel, Scalar(str(other), other.location))
                    sides = self._of_channel(channel, side).expression, Number(float(channel.states.index(state)))
                    return Typed(Apply(written.kind, sides), kind=Kind.CONDITION)
        return super()._any(written)

    def _name(self, written: Syntax) -> Typed:
        if channel := self._channel(written):
            if channel.states:
                advice = f"compare it, as in {written.word} == {channel.states[0]}"
                raise error(f"channel '{written.word}' has states, and is no number", written.location, advice)
            return self._of_channel(channel, written)
        if variable := self.scope.find(written.word, self._names.variables.__getitem__):
            variable.is_used = True
            if variable.typed is None:
                raise already_reported()
            return self._supplied(Argument("variable", variable.name), variable.typed)
        try:
            return super()._name(written)
        except MeasurandError as failure:
            scope, names = self.scope, self._names
            advice = did_you_mean(written.word, [*scope.quantities, *names.channels[scope], *names.variables[scope]])
            if not failure.diagnostics or "." in written.word:
                raise
            message = f"'{written.word}' is no quantity, no channel and no run variable of an earlier step"
            raise error(message, written.location, advice or failure.diagnostics[0].suggestion) from None

    def _channel(self, written: Syntax) -> ChannelDeclaration | None:
        """The channel that a name means. A quantity of that name wins, except while watching or before it is read."""
        channel = self._names.find_channel(self.scope, written.word) if written.kind == "name" else None
        draft = self.scope.find(written.word, lambda s: s.quantities) if channel else None
        if draft is None or self._is_watched:
            return channel
        is_still_to_be_read = is_of_this_run(draft) and draft.index not in self._names.taken
        return channel if is_still_to_be_read else None

    def _of_channel(self, channel: ChannelDeclaration, written: Syntax) -> Typed:
        if not self.may_read_optional:
            refuse_optional(channel, written.location)
        if self._names.has_setting(channel):
            return self._supplied(Argument("output", channel.name), typed_channel(channel))
        self._names.mark(channel, "is_read")
        return self._supplied(Argument("input", channel.name), typed_channel(channel))

    def _call(self, written: Syntax) -> Typed:
        is_also_of_columns = written.word in STATISTICS and written.word in OF_COLUMNS
        if not is_also_of_columns or self._names_a_capture(written):
            return super()._call(written)
        of_a_run = self.special_calls
        self.special_calls = {name: call for name, call in of_a_run.items() if name != written.word}
        try:
            return super()._call(written)
        finally:
            self.special_calls = of_a_run

    def _names_a_capture(self, call: Syntax) -> bool:
        return any(operand.kind == "name" and self._capture_length(operand.word) for operand in call.operands)

    def _capture_length(self, name: str) -> int:
        """How many parts of a dotted name are a capture's; zero if none. A live file's capture has several."""
        words, captures = name.split("."), self._names.captures.__getitem__
        return next((n for n in range(1, len(words)) if self.scope.find(".".join(words[:n]), captures)), 0)

    def _statistic(self, call: Syntax) -> Typed:
        if len(call.operands) != 1 or call.operands[0].kind != "name" or "." not in call.operands[0].word:
            message = f"{call.word} takes one channel of a capture"
            raise error(message, call.location, f"write {call.word}(capture.channel)")
        (operand,) = call.operands
        words, cut = operand.word.split("."), self._capture_length(operand.word) or 1
        parts = (Scalar(".".join(part), operand.location) for part in (words[:cut], words[cut:]))
        capture, channel = self._names.captured(self.scope, *parts)
        return self._supplied(Argument("statistic", channel.name, capture, call.word), _typed_statistic(call, channel))

    def _elapsed(self, call: Syntax) -> Typed:
        if call.operands:
            raise error("elapsed takes no argument", call.location, "write elapsed()")
        return self._supplied(Argument("clock"), argument("", TIME))


def _typed_statistic(call: Syntax, channel: ChannelDeclaration) -> Typed:
    sample = typed_channel(channel)
    if call.word in ("slope", "slope_error"):
        return _over_time(channel, -1)
    if call.word == "integral":
        if sample.kind is Kind.CELSIUS:
            message = f"channel '{channel.name}' is a Celsius temperature, so its integral could count from 0 K or 0 °C"
            raise error(message, call.location, "declare the channel in K, or use its average")
        return _over_time(channel, 1)
    if call.word == "stdev" and sample.dimension == TEMPERATURE:
        return replace(sample, kind=Kind.DIFFERENCE)
    return sample


def _over_time(channel: ChannelDeclaration, power: int) -> Typed:
    """A channel's slope or integral. That of an angle is still one, and that of turns still counts them."""
    unit = channel.unit or ONE
    typed = argument("", unit.dimension * TIME**power)
    if unit.rotation is Rotation.UNSTATED:
        return typed
    text = f"{unit.text}*s" if power > 0 else f"{unit.text}/s"
    return replace(typed, written_in=replace(unit, text=text, dimension=typed.dimension))
