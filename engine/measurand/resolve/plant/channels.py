"""What a plant's channels show, and the faults that can be injected."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from measurand.diagnostics import error, one_of
from measurand.model import tree
from measurand.model.expression import Apply, Expression, Local, Number
from measurand.model.plant import Definition, Failure, Fault, Indication
from measurand.model.rig import ChannelDeclaration
from measurand.model.standard import Role
from measurand.model.unit import Unit
from measurand.resolve import syntax
from measurand.resolve.misreadings import refuse_rotation
from measurand.resolve.plant.expressions import Section, state_number
from measurand.resolve.syntax import Syntax
from measurand.resolve.typed import expect


def read_indication(section: Section, channel: ChannelDeclaration, written: tree.Node) -> Indication:
    if channel.safe is not None:
        message = f"'{channel.name}' is an output, which shows what was last written to it"
        raise error(message, written.location, "remove it here; expressions can read it by its name")
    node, draft, what = tree.as_mapping(written), section.draft, f"channel '{channel.name}'"
    shown = node.required("is", what)
    if channel.unit is None:
        for key in node.values.keys() - {"is", "description"}:
            raise error(f"'{key}' does not go with a channel that has states", node.keys[key], "remove it")
        choice = section.prepared(_choice(syntax.parse(shown), channel.states))
        return Indication(draft.formula(section.value(choice, shown, what).expression))
    dimension = channel.unit.dimension
    refuse_rotation(what, section.value(section.parse(shown), shown, what).written_in, channel.unit, shown.location)
    value = draft.formula(section.of_dimension(shown, dimension, what))
    step, offset, noise = (
        draft.formula(section.amount(size, dimension, f"'{key}'")) if (size := node.scalar(key)) else None
        for key in ("step", "offset", "noise")
    )
    if "stop" in node and channel.is_captured:
        raise error(f"{what} is gated, so it cannot be captured", node.keys["stop"], "capture another channel")
    if "start" in node or channel.is_armed:
        node.required("stop", f"{what} is a timer or counter, but", "add 'stop:' with the condition that ends it")
    # The stop comes first, so that one edge cannot both start and stop a timer.
    stop, start = (
        draft.add_event(edge.location, section.condition(edge)) if (edge := node.scalar(key)) else None
        for key in ("stop", "start")
    )
    return Indication(value, start, stop, step, offset, noise, *_errors(section, node, channel.unit))


def _choice(written: Syntax, states: tuple[str, ...]) -> Syntax:
    """A state, or an `if` that chooses among them."""
    if written.kind == "call" and written.word == "if" and written.operands:
        condition, *branches = written.operands
        return replace(written, operands=(condition, *(_choice(branch, states) for branch in branches)))
    return state_number(written, states)


def _errors(section: Section, node: tree.Mapping, unit: Unit) -> tuple[int | None, frozenset[str]]:
    like = node.scalar("like")
    if like is None:
        if "except" in node and not node.damaged:
            raise error("'except' belongs with 'like'", node.keys["except"], "name the reading, or remove it")
        return None, frozenset()
    reading = section.scope.quantity(like.text.strip(), like.location)
    if reading.role is not Role.READING or reading.occasion:
        message = f"'{reading.name}' is not one of this run's readings"
        raise error(message, like.location, "name a reading that this channel supplies")
    expect(reading.defined()[0], unit.dimension, f"the reading '{reading.name}'", like.location, "see its channel")
    sources = section.draft.model.sources
    full = [*(sources[part.source].name for part in reading.components), *(part.name for part in reading.inherited)]
    by_label = {name.partition("@")[0].rpartition(".")[2]: name for name in full}
    labels = [tree.as_scalar(label) for label in node.sequence("except")]
    for label in labels:
        if label.text not in by_label:
            message = f"'{reading.name}' has no component '{label.text}'"
            raise error(message, label.location, one_of(label.text, by_label))
    return reading.index, frozenset(by_label[label.text] for label in labels)


def read_fault(section: Section, label: str, node: tree.Mapping) -> Fault:
    name, failures = section.prefix + label, tuple(_failures(section, node))
    if not failures and not node.mapping("parameters").values and not node.damaged:
        advice = f"give it parameters, {', '.join(Failure)}"
        raise error(f"fault '{label}' does nothing", node.location, advice)
    return Fault(name, node.text("description"), f"chosen({name})", f"begun({name})", failures, node.flag("permanent"))


def _failures(section: Section, node: tree.Mapping) -> Iterator[tuple[Failure, str]]:
    for failure in Failure:
        fitting = [
            name.removeprefix(section.prefix)
            for name, channel in section.draft.channels.items()
            if name.startswith(section.prefix)
            and failure is not (Failure.STUCK if channel.safe is None else Failure.OVERLOAD)
        ]
        for written in map(tree.as_scalar, node.sequence(failure)):
            if written.text not in fitting:
                message = f"'{written.text}' is not a channel that can have the fault '{failure}'"
                raise error(message, written.location, one_of(written.text, fitting))
            yield failure, section.prefix + written.text


def onset(section: Section, fault: Fault, node: tree.Mapping) -> Definition:
    """The state that says whether a fault has begun. Once it has, it lasts until the run ends."""
    chosen = Local(fault.chosen)
    start: Expression = chosen
    if when := node.scalar("when"):
        start, is_chosen = Number(0.0), Apply("gt", (chosen, Number(0.0)))
        section.draft.add_event(
            when.location, Apply("and", (is_chosen, section.condition(when))), {fault.begun: chosen}
        )
    return Definition(fault.begun, node.location, section.draft.formula(start), is_state=True)
