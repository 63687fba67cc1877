"""The steps that hold no other steps."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import cast

from measurand.diagnostics import Location, already_reported, did_you_mean, error
from measurand.model import procedure as p
from measurand.model import tree
from measurand.model.rig import ChannelDeclaration
from measurand.model.unit import ONE, TIME, Unit, is_within, quoted_range
from measurand.resolve.procedure.channels import state_of
from measurand.resolve.procedure.names import RunNames, is_of_this_run, target, typed_channel
from measurand.resolve.procedure.terms import TermTyper
from measurand.resolve.scope import QuantityDraft, Scope
from measurand.resolve.syntax import parse
from measurand.resolve.typed import Kind, Typed, argument
from measurand.units import si_unit

Labelled = tuple[p.Action, str]
"""With the words that show it when the author gives no description."""
_IN_BRACES = re.compile(r"\{([^{}\s]+)\}")
_WAITS = {"until": ("timeout", "every"), "stable": ("within", "for", "timeout", "every")}


class StepReader:
    """Reads the steps of one file."""

    def __init__(self, names: RunNames, scope: Scope) -> None:
        self.names = names
        self.scope = scope

    def plans(self, verb: str, node: tree.Node) -> Iterator[tuple[Location, Callable[[], Labelled]]]:
        """One plan for each action, so that a fault in one does not hide the next."""
        of_entries = {
            "set": self._set,
            "read": self._read,
            "let": self._let,
            "crossing": self._crossing,
            "sample": self._sample,
        }
        if verb in of_entries:
            entries = tree.as_mapping(node)
            for name, entry in entries.entries():
                yield entries.keys[name], partial(of_entries[verb], name, entries.keys[name], entry)
        elif verb == "trigger":
            for item in node.items if isinstance(node, tree.Sequence) else (node,):
                yield item.location, partial(self._trigger, item)
        elif verb != "require" or self._applies(node):
            read = {"wait": self._wait, "require": self._require, "prompt": self._prompt}[verb]
            yield node.location, partial(read, node)

    def typer(self, is_watched: bool = False) -> TermTyper:
        return TermTyper(self.names, self.scope, is_watched)

    def time(self, written: tree.Scalar, what: str) -> p.Term:
        term = self.typer().like(written, argument("", TIME), what)
        if term.constant is not None and term.constant < 0:
            raise error(f"{what} is negative", written.location, "give a time like 20 s")
        return term

    def count(self, written: tree.Scalar, what: str) -> p.Term:
        term = self.typer().like(written, argument(""), what)
        if term.constant is not None and (not 1 <= term.constant <= p.MOST_TIMES or term.constant % 1):
            raise error(f"{what} must be a whole number, from 1 to the limit of {p.MOST_TIMES}", written.location)
        return term

    def _optional_time(self, node: tree.Mapping, key: str) -> p.Term | None:
        written = node.scalar(key)
        return None if written is None else self.time(written, f"'{key}'")

    def channel(self, written: tree.Scalar) -> ChannelDeclaration:
        return self.names.channel(self.scope, written.text, written.location)

    def _set(self, name: str, place: Location, node: tree.Node) -> Labelled:
        channel, written = self.names.channel(self.scope, name, place), tree.as_scalar(node)
        try:
            return self._setting(name, channel, written)
        finally:
            self.names.mark(channel, "is_set")

    def _setting(self, name: str, channel: ChannelDeclaration, written: tree.Scalar) -> Labelled:
        if channel.safe is None:
            message = f"channel '{name}' is set, but has no safe state: it stays as it was last set, however a run ends"
            self.scope.model.findings.warn(message, channel.location, "add 'safe:' here")
        label = f"set {channel.name}: {written.text.strip()}"
        if channel.unit is None:
            return p.Set(channel.name, state_of(channel, written)), label
        term = self.typer().like(written, typed_channel(channel), f"the value for channel '{name}'")
        if channel.range and term.constant is not None and not is_within(term.constant, channel.range):
            message = f"{term.text} is outside the range of '{name}', {quoted_range(channel.range, channel.unit)}"
            raise error(message, written.location, "choose a value within the range")
        return p.Set(channel.name, term), label

    def _read(self, name: str, place: Location, node: tree.Node) -> Labelled:
        claimed = self.names.claim(self.scope, name, place)
        body = node if isinstance(node, tree.Mapping) else tree.Mapping(node.location, {"channel": node})
        written = body.required("channel", f"the read of '{name}'")
        channel, samples = self.channel(written), body.scalar("samples")
        if channel.unit is None:
            advice = f"test it with 'require' or 'wait', as in {written.text} == {channel.states[0]}"
            raise error(f"channel '{channel.name}' has states, and gives no number", written.location, advice)
        if channel.safe is not None or not self.names.has_setting(channel):
            self.names.mark(channel, "is_read")
        taken = target(claimed, typed_channel(channel), channel.unit, f"channel '{channel.name}'", written.location)
        if isinstance(claimed, QuantityDraft) and taken.unit.is_standard_volume != channel.unit.is_standard_volume:
            message = f"reading '{name}' is in {taken.unit.text}, and its channel in {channel.unit.text}"
            self.scope.model.findings.warn(message, written.location, "no gas state is converted; use one kind of unit")
        count = self.count(samples, "'samples'") if samples else None
        return p.Read(taken, channel.name, count, self._optional_time(body, "every")), f"read {taken.name}"

    def _let(self, name: str, place: Location, node: tree.Node) -> Labelled:
        try:
            term, typed, unit = self.typer().amount(tree.as_scalar(node))
        finally:
            claimed = self.names.claim(self.scope, name, place)
        taken = target(claimed, typed, unit, f"'{term.text}'", node.location)
        if isinstance(claimed, QuantityDraft):
            self.names.note_nominals(claimed, typed, node.location)
        return p.Let(taken, term), f"compute {taken.name}"

    def _captured(self, body: tree.Mapping, owner: str) -> tuple[str, ChannelDeclaration]:
        return self.names.captured(self.scope, body.required("in", owner), body.required("channel", owner))

    def _crossing(self, name: str, place: Location, node: tree.Node) -> Labelled:
        claimed, body, owner = self.names.claim(self.scope, name, place), tree.as_mapping(node), f"crossing '{name}'"
        taken = target(claimed, argument("", TIME), si_unit(TIME), "the time of a crossing", place)
        capture, channel = self._captured(body, owner)
        level = self.typer().like(body.required("level", owner), typed_channel(channel), "the level")
        written = body.scalar("direction")
        direction = cast(p.Direction, written.keyword("rising", "falling", "either") if written else "either")
        after = self._optional_time(body, "after")
        return p.Crossing(taken, capture, channel.name, level, direction, after), f"find {taken.name}"

    def _sample(self, name: str, place: Location, node: tree.Node) -> Labelled:
        claimed, body, owner = self.names.claim(self.scope, name, place), tree.as_mapping(node), f"sample '{name}'"
        capture, channel = self._captured(body, owner)
        taken = target(claimed, typed_channel(channel), channel.unit or ONE, f"channel '{channel.name}'", place)
        at = self.time(body.required("at", owner), "'at'")
        line = None
        if "line" in body:
            span, of_line = body.mapping("line"), f"the line of {owner}"
            line = self.time(span.required("from", of_line), "'from'"), self.time(span.required("to", of_line), "'to'")
        return p.Sample(taken, capture, channel.name, at, line), f"sample {taken.name}"

    def _trigger(self, node: tree.Node) -> Labelled:
        channel = self.channel(tree.as_scalar(node))
        self.names.mark(channel, "is_armed")
        return p.Trigger(channel.name), f"arm {channel.name}"

    def _require(self, node: tree.Node) -> Labelled:
        body = node if isinstance(node, tree.Mapping) else tree.Mapping(node.location, {"that": node})
        written = body.required("that", "'require'")
        typer = self.typer()
        typer.may_read_optional = True
        term = typer.test(written)
        for part in (part for part in parse(written).walk() if part.kind == "name"):
            draft = self.scope.find(part.word, lambda scope: scope.quantities)
            if draft and is_of_this_run(draft) and draft.index in term.follows and draft.index not in self.names.taken:
                message = f"'{part.word}' has not been read by this step, so its nominal value is tested"
                self.scope.model.findings.warn(message, part.location, "move the step after the one that reads it")
        otherwise = body.scalar("otherwise")
        only_warns = otherwise is not None and otherwise.keyword("stop", "warn") == "warn"
        return p.Require(term, body.text("reason"), only_warns), f"require {term.text}"

    def _applies(self, node: tree.Node) -> bool:
        """Whether a `require` is meant for this run. A meter's may need a name that only some standards have."""
        written = node.scalar("only_with") if isinstance(node, tree.Mapping) else None
        if written is None:
            return True
        name = written.text.strip()
        if name.partition(".")[0] not in self.scope.document.live:
            advice = "write it as ALIAS.NAME, where ALIAS is used with 'live: true'"
            raise error(f"'{name}' is not a name in a live file", written.location, advice)
        is_quantity = self.scope.find(name, lambda scope: scope.quantities) is not None
        return is_quantity or self.scope.find(name, self.names.variables.__getitem__) is not None

    def _wait(self, node: tree.Node) -> Labelled:
        if not isinstance(node, tree.Mapping):
            duration = self.time(tree.as_scalar(node), "a wait")
            return p.Wait(duration), f"wait {duration.text}"
        kind = next((key for key in _WAITS if key in node), None)
        if kind is None:
            if node.damaged:
                raise already_reported()
            raise error("this wait has neither 'until' nor 'stable'", node.location, "for a fixed time, 'wait: 20 s'")
        for key in node.values:
            if key not in (kind, "description", *_WAITS[kind]):
                raise error(f"'{key}' does not go with '{kind}'", node.keys[key], "make it a wait of its own")
        if "timeout" not in node and not node.damaged:
            self.scope.model.findings.warn("this wait could last for ever", node.location, "add 'timeout: 10 min'")
        limits = self._optional_time(node, "timeout"), self._optional_time(node, "every")
        written = node.required(kind, "the wait")
        if kind == "until":
            condition = _changing(self.typer(is_watched=True).test(written))
            return p.WaitUntil(condition, *limits), f"wait until {condition.text}"
        watched, typed, _ = self.typer(is_watched=True).amount(written)
        watched = _changing(watched)
        spread = Typed(typed.expression, typed.dimension, Kind.DIFFERENCE)
        within = self.typer().like(node.required("within", "a wait for stability"), spread, "'within'")
        duration = self.time(node.required("for", "a wait for stability"), "'for'")
        if (
            duration.constant
            and limits[0]
            and limits[0].constant is not None
            and limits[0].constant < duration.constant
        ):
            raise error("the time-out is shorter than 'for'", limits[0].location, "lengthen it")
        return p.WaitStable(watched, within, duration, *limits), f"wait for {watched.text} to settle"

    def _prompt(self, node: tree.Node) -> Labelled:
        pieces = _IN_BRACES.split(" ".join(tree.as_scalar(node).text.split()))
        parts = [self._shown(piece, node.location) if number % 2 else piece for number, piece in enumerate(pieces)]
        return p.Prompt(tuple(parts)), "".join(part if isinstance(part, str) else "..." for part in parts)

    def _shown(self, name: str, place: Location) -> str | tuple[p.Term, Unit]:
        """What stands for `{name}` in a prompt: a value, or else those very characters."""
        scope = self.scope
        quantity = scope.find(name, lambda each: each.quantities)
        if quantity or scope.find(name, self.names.variables.__getitem__):
            term, _, unit = self.typer().amount(tree.Scalar(name, place))
            return term, quantity.defined()[1] if quantity else unit
        message = f"'{name}' is no quantity and no run variable of an earlier step, so the prompt shows no value for it"
        scope.model.findings.warn(message, place, did_you_mean(name, scope.quantities, "remove the braces"))
        return f"{{{name}}}"


def _changing(term: p.Term) -> p.Term:
    """A wait on outputs alone can only mean what their instruments report, so those are asked."""
    kinds = {supplied.kind for supplied in term.arguments}
    if kinds & {"input", "clock"}:
        return term
    if "output" not in kinds:
        advice = "name a channel; a reading keeps its value while the run waits"
        raise error(f"'{term.text}' cannot change during the wait", term.location, advice)
    return replace(term, arguments=tuple(a._replace(kind="input") if a.kind == "output" else a for a in term.arguments))
