"""The commands of one channel: a reading or an output of a definition, or what the profile writes itself."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from measurand.diagnostics import error, listed, one_of
from measurand.model import tree
from measurand.model.bindings import Command, Commands, Exchange
from measurand.model.forms import Field, Form, numeral
from measurand.model.tree import Scalar, as_mapping, as_scalar
from measurand.resolve.profile.commands import Wording, duration, one_line, verbatim
from measurand.resolve.profile.instruments import Declared, refuse_other_keys
from measurand.resolve.profile.modes import read_mode

_ANSWERS = {kind: Field(kind) for kind in ("value", "unit", "state")}


@dataclass(frozen=True)
class Offer:
    """What an instrument offers for one channel."""

    exchange: Exchange
    answers: Mapping[str, str] = field(default_factory=dict)
    """The reply for each of the channel's states."""
    unit: Scalar | None = None
    units: Mapping[str, Scalar] = field(default_factory=dict)
    limits: tree.Mapping | None = None
    """Holds the `range` of an output."""


def read_exchange(
    name: str, node: tree.Mapping, declared: Declared, states: tuple[str, ...], standard_temperature: float | None
) -> Offer:
    """`states` are the channel's; none if it is a number."""
    wording = declared.worded(node)
    reference = Field("equal", numeral(standard_temperature - 273.15)) if standard_temperature else Field("number")
    wording = replace(wording, fields={"standard_celsius": reference})
    if "measure" in node or "output" in node:
        key = "measure" if "measure" in node else "output"
        others = tuple({*node.values} - {"query", "reply", "write", "arm", "output"})
        refuse_other_keys(node, (key, *others), f"a channel that has '{key}'")
        offer = (_measured if key == "measure" else _output)(name, node, declared.definition, wording, states)
    elif "query" in node or "write" in node:
        offer = _written_out(name, node, wording, states)
    else:
        offered = [
            f"'{key}' ({listed(entry for entry, _ in declared.definition.mapping(section).entries())})"
            for key, section in (("measure", "readings"), ("output", "outputs"))
            if section in declared.definition
        ]
        advice = f"add {' or '.join(offered)}" if offered else "add 'query' or 'write'"
        raise error(f"channel '{name}' does not say what to read or set", node.location, advice)
    timeout = duration(node, "timeout", wording.units) or offer.exchange.timeout
    return replace(offer, exchange=replace(offer.exchange, timeout=timeout))


def read_switch(node: tree.Mapping, declared: Declared) -> Commands:
    switches = declared.definition.mapping("switches")
    names = [name for name, _ in switches.entries()]
    chosen = node.scalar("switch")
    if chosen is None and len(names) != 1:
        advice = f"add 'switch', one of {listed(names)}" if names else "its definition has no 'switches'"
        raise error(f"which switch of '{declared.instrument.name}' is meant?", node.location, advice)
    if chosen is not None and chosen.text not in names:
        raise error(f"the driver has no switch '{chosen.text}'", chosen.location, one_of(chosen.text, names))
    return declared.worded(node).commands(switches, chosen.text if chosen else names[0])


def state_words(
    name: str, node: tree.Mapping, states: tuple[str, ...], known: Iterable[str] | None = None
) -> dict[str, str]:
    """What the instrument calls each state: by default the same. `known` are the only words that it has."""
    choices = None if known is None else list(known)
    if "states" not in node:
        if choices is not None and not set(states) <= set(choices):
            example = ", ".join(f"{state}: ..." for state in states)
            advice = f"add 'states: {{{example}}}', choosing from {listed(choices)}"
            raise error(f"the instrument has other states than channel '{name}'", node.location, advice)
        return {state: state for state in states}
    written = node.mapping("states")
    _check_states(name, written, states, "states")
    words = {state: as_scalar(written.values[state]).text.strip() for state in states}
    for state, word in words.items():
        place = written.values[state].location
        if choices is not None and word not in choices:
            raise error(f"the instrument has no state '{word}'", place, one_of(word, choices))
        if [other.casefold() for other in words.values()].count(word.casefold()) > 1:
            raise error(f"'{word}' stands for two states of '{name}'", place, "give each its own")
    return words


def _check_states(name: str, written: tree.Mapping, states: tuple[str, ...], key: str) -> None:
    for state, _ in written.entries():
        if state not in states:
            raise error(f"channel '{name}' has no state '{state}'", written.keys[state], one_of(state, states))
    if missing := [state for state in states if not written.sequence(state)]:
        raise error(f"'{key}' lacks the state '{missing[0]}' of channel '{name}'", written.location, "add it")


def _written_out(name: str, node: tree.Mapping, wording: Wording, states: tuple[str, ...]) -> Offer:
    exchange = Exchange(arm=verbatim(node, "arm"))
    if query := node.scalar("query"):
        kind = "state" if states else "value"
        replies = replace(wording, fields=_ANSWERS).replies(node, "reply") or (Form((Field(kind),)),)
        if not all(form.has(kind) for form in replies):
            raise error(f"the reply has no {{{kind}}}", node.values["reply"].location, "put it where the reading is")
        exchange = replace(exchange, query=Command(Form((one_line(query),)), replies))
    elif "reply" in node:
        raise error("'reply' is the answer to 'query', and there is none", node.keys["reply"], "add 'query'")
    if (write := node.values.get("write")) is not None:
        if isinstance(write, tree.Mapping) != bool(states):
            wanted = f"a command for each of {listed(states)}" if states else "one command with {value} in it"
            raise error(
                f"channel '{name}' {'has states' if states else 'is a number'}", write.location, f"give {wanted}"
            )
        if isinstance(write, tree.Mapping):
            _check_states(name, write, states, "write")
            exchange = replace(exchange, writes={state: verbatim(write, state) for state in states})
        elif isinstance(write, Scalar) and "{value}" in write.text and not wording.declared.values:
            # Sent as written, so no other brace has a meaning.
            parts = [part for piece in one_line(write).split("{value}") for part in (_ANSWERS["value"], piece) if part]
            exchange = replace(exchange, write=(Command(Form(tuple(parts[1:]))),))
        else:
            exchange = replace(exchange, write=wording.commands(node, "write", has_value=True))
    unit = node.scalar("unit")
    names_unit = exchange.query is not None and any(form.has("unit") for form in exchange.query.replies)
    units = {unit.text.strip(): unit} if unit and names_unit else {}
    return Offer(exchange, state_words(name, node, states), units=units)


def _entry(definition: tree.Mapping, section: str, chosen: Scalar) -> tree.Mapping:
    entries = dict(definition.mapping(section).entries())
    if chosen.text not in entries:
        raise error(f"the driver has no {section[:-1]} '{chosen.text}'", chosen.location, one_of(chosen.text, entries))
    entry = as_mapping(entries[chosen.text])
    if (like := entry.scalar("like")) is None:
        return entry
    if like.text not in entries or "like" in (base := as_mapping(entries[like.text])):
        raise error("'like' must name a reading that has no 'like' itself", like.location, one_of(like.text, entries))
    # A unit belongs to one reading: taken over, it would label a temperature as a pressure.
    shared = {key: value for key, value in base.values.items() if key not in ("unit", "units", "states")}
    return tree.Mapping(entry.location, shared | entry.values, base.keys | entry.keys)


def _measured(
    name: str, node: tree.Mapping, definition: tree.Mapping, wording: Wording, states: tuple[str, ...]
) -> Offer:
    chosen = node.required("measure", name)
    offer = _reading(chosen, node, definition, wording)
    if bool(offer.answers) != bool(states):
        kinds = ("has states", "is a number") if states else ("is a number", "has states")
        raise error(f"channel '{name}' {kinds[0]}, but '{chosen.text}' {kinds[1]}", chosen.location)
    words = state_words(name, node, states, offer.answers)
    return replace(offer, answers={state: offer.answers[word] for state, word in words.items()})


def _reading(chosen: Scalar, node: tree.Mapping, definition: tree.Mapping, wording: Wording) -> Offer:
    entry, owner = _entry(definition, "readings", chosen), f"reading '{chosen.text}'"
    answers = {state: as_scalar(word).text.strip() for state, word in entry.mapping("states").entries()}
    kind = "state" if answers else "value"
    fields = {**wording.fields, **_ANSWERS}
    for other, body in definition.mapping("readings").entries():
        unit_word = next((word for word, _ in as_mapping(body).mapping("units").entries()), "")
        fields[other] = Field(kind if other == chosen.text else "number")
        fields[f"{other}.unit"] = Field("unit") if other == chosen.text else Field("field", unit_word)
    wording = replace(wording, fields=fields)
    query = wording.query(entry, owner)
    if not (replies := tuple(form for form in query.replies if form.has(kind))):
        raise error(f"the reply of {owner} has no {{{kind}}}", entry.values["reply"].location, "say where it stands")
    unit, ready = entry.values.get("unit"), entry.mapping("ready")
    unit_query = wording.query(unit, "'unit'") if isinstance(unit, tree.Mapping) else None
    units = {word: as_scalar(meaning) for word, meaning in entry.mapping("units").entries()}
    named = [form.has("unit") for form in (unit_query.replies if unit_query else replies)]
    always_names_its_unit = all(named) and not isinstance(unit, Scalar)
    never_names_its_unit = not any(named) and unit_query is None
    # `units` says what the instrument's words for its units mean, so it goes with the first and not with the second.
    is_unit_known = always_names_its_unit if units else never_names_its_unit
    if not is_unit_known:
        advice = "give 'units' and put {unit} in every form of the reply, or give one fixed 'unit'"
        raise error(f"{owner} does not say how its unit is known", entry.location, advice)
    exchange = Exchange(
        replace(query, replies=replies),
        wording.commands(entry, "before"),
        wording.commands(entry, "arm"),
        wording.query(ready, "'ready'") if "ready" in entry else None,
        wording.replies(ready, "busy"),
        unit_query,
        duration(entry, "timeout", wording.units),
        entry.flag("moves"),
        mode=read_mode(entry, node, wording),
    )
    return Offer(exchange, answers, unit if isinstance(unit, Scalar) else None, units)


def _output(
    name: str, node: tree.Mapping, definition: tree.Mapping, wording: Wording, states: tuple[str, ...]
) -> Offer:
    chosen = node.required("output", name)
    entry = _entry(definition, "outputs", chosen)
    known = entry.mapping("states")
    if ("states" in entry) != bool(states):
        kinds = ("has states", "is a number") if states else ("is a number", "has states")
        raise error(f"channel '{name}' {kinds[0]}, but '{chosen.text}' {kinds[1]}", chosen.location)
    if not states and "write" not in entry:
        entry.required("write", f"output '{chosen.text}'")
    words = state_words(name, node, states, (state for state, _ in known.entries()))
    confirming = [as_scalar(item) for item in entry.sequence("confirm")]
    confirm = confirming[0] if confirming else None
    shown, *others = [_reading(each, node, definition, wording) for each in confirming] or [Offer(Exchange())]
    for written, other in zip(confirming[1:], others, strict=True):
        if states or other.answers or other.units:
            raise error("this reading cannot confirm the output", written.location, "both must be numbers in one unit")
    shows_every_state = set(words.values()) <= set(shown.answers)
    shows_states_of_a_number = bool(shown.answers) and not states
    if confirm and (shown.units or not shows_every_state or shows_states_of_a_number):
        raise error("this reading cannot confirm the output", confirm.location, "it needs the same unit or states")
    exchange = replace(
        shown.exchange,
        write=wording.commands(entry, "write", has_value=True),
        writes={state: wording.commands(known, word) for state, word in words.items()},
        is_confirmed=confirm is not None,
        other_confirmations=tuple(other.exchange.query for other in others if other.exchange.query),
        excuses={state: wording.replies(entry.mapping("excuses"), word) for state, word in words.items()},
    )
    answers = {state: shown.answers.get(word, word) for state, word in words.items()}
    return Offer(exchange, answers, entry.scalar("unit"), limits=entry)
