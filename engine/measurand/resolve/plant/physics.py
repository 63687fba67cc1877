"""A plant's parameters, variables, states and events. Lags and ramps become plain states and events here."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from measurand.diagnostics import Location, already_reported, error, one_of
from measurand.model import tree
from measurand.model.expression import Apply, Expression, Local, Number
from measurand.model.plant import RUN, TIME, Definition
from measurand.model.unit import TIME as DURATION
from measurand.resolve import syntax, values
from measurand.resolve.equations import Equation
from measurand.resolve.ordering import circle, dependency_order
from measurand.resolve.plant.expressions import Section, Written
from measurand.resolve.typed import Typed, argument, expect

Overrides = dict[str, list[tuple[str, Section, tree.Scalar]]]
"""For a parameter: each state that is 1 while a fault changes it, and the value that it then has."""

_ZERO, _ONE = Number(0.0), Number(1.0)
_FORMS = {"ramp": ("over",), "follows": ("lag", "start", "unit", "precision"), "start": ("rate", "unit", "precision")}


@dataclass
class _Entry:
    section: Section
    kind: str
    word: str
    place: Location
    node: tree.Mapping
    needs: list[str] = field(default_factory=list)
    define: Callable[[], Typed] | None = None

    @property
    def name(self) -> str:
        return self.section.prefix + self.word

    def parse(self, scalar: tree.Scalar, section: Section | None = None) -> Written:
        written = (section or self.section).parse(scalar)
        self.needs += (section or self.section).needs(written)
        return written


class Physics:
    def __init__(self, sections: Sequence[Section]) -> None:
        """Enters every name, so that any expression can be parsed from here on."""
        self._draft = sections[0].draft
        self._findings = self._draft.model.findings
        self._entries: dict[str, _Entry] = {}
        self._ramps: dict[str, list[Definition]] = {}
        for section in sections:
            for entry in _entries(section):
                with self._findings.collecting():
                    if entry.name in self._draft.names or entry.word in (TIME, RUN):
                        advice = "parameters, states, variables, output channels, time and run share one namespace"
                        raise error(f"the name '{entry.word}' is taken", entry.place, advice)
                    self._draft.names[entry.name], self._entries[entry.name] = None, entry

    def names(self, kind: str, section: Section) -> list[str]:
        """Of one kind, as this section writes them."""
        found = (name for name, entry in self._entries.items() if entry.kind == kind)
        return [name.removeprefix(section.prefix) for name in found if name.startswith(section.prefix)]

    def definitions(self, overrides: Overrides) -> list[Definition]:
        for entry in self._entries.values():
            with self._findings.collecting():
                entry.define = self._plan_state(entry) if entry.kind == "states" else self._plan(entry, overrides)
        order, cycles = dependency_order(self._entries, lambda name: self._needs(self._entries[name]))
        for cycle in cycles:
            message = f"'{cycle[0]}' depends on itself, in a cycle: {circle(cycle)}"
            self._findings.error(message, self._entries[cycle[0]].place, "make one a state, with a 'start' of its own")
        defined: list[tuple[_Entry, Typed]] = []
        for entry in map(self._entries.__getitem__, order):
            with self._findings.collecting():
                if entry.define is not None:
                    typed = entry.define()
                    self._draft.names[entry.name] = argument(entry.name, typed.dimension, typed.kind)
                    defined.append((entry, typed))
        definitions: list[Definition] = []
        for entry, typed in defined:
            with self._findings.collecting():
                definitions += (*self._ramps.get(entry.name, ()), self._finished(entry, typed))
        return definitions

    def read_events(self, section: Section) -> None:
        states = [n for n in self.names("states", section) if "ramp" not in self._entries[section.prefix + n].node]
        for label, written in section.node.mapping("events").entries():
            with self._findings.collecting():
                node, changes = tree.as_mapping(written), {}
                for word, value in node.mapping("set").entries():
                    if word not in states:
                        message = f"an event can set only a state that is no ramp, and '{word}' is not one"
                        raise error(message, node.mapping("set").keys[word], one_of(word, states))
                    if (state := self._draft.names[section.prefix + word]) is None:
                        raise already_reported()
                    new = section.of_dimension(tree.as_scalar(value), state.dimension, f"the new '{word}'")
                    changes[section.prefix + word] = new
                when = node.required("when", f"event '{label}'")
                self._draft.add_event(when.location, section.condition(when), changes)

    def _needs(self, entry: _Entry) -> list[str]:
        return [name for name in entry.needs if name in self._entries]

    def _plan(self, entry: _Entry, overrides: Overrides) -> Callable[[], Typed]:
        if "solve" in entry.node:
            return _plan_root(entry)
        key, section = "value" if entry.kind == "parameters" else "is", entry.section
        plain = _plan_value(entry, entry.node.required(key, f"'{entry.word}'"))
        changes = overrides.get(entry.name, [])
        for _, owner, scalar in changes:
            entry.parse(scalar, owner)
        if scatter := entry.node.scalar("scatter"):
            entry.parse(scatter)

        def define() -> Typed:
            typed = plain()
            value = typed.expression
            for begun, owner, scalar in changes:
                changed = owner.of_dimension(scalar, typed.dimension, f"'{entry.word}'")
                value = Apply("if", (Apply("gt", (Local(begun), _ZERO)), changed, value))
            if scatter:
                draw, size = f"scatter({entry.name})", section.amount(scatter, typed.dimension, "the scatter")
                self._draft.scatters.append(draw)
                value = Apply("sum", (value, Apply("product", (size, Local(draw)))))
            return replace(typed, expression=value)

        return define

    def _plan_state(self, entry: _Entry) -> Callable[[], Typed]:
        node = entry.node
        form = next((form for form in _FORMS if form in node), "start")
        for key in node.values:
            if key not in (form, *_FORMS[form], "description"):
                partners = " or ".join(f"'{other}'" for other, keys in _FORMS.items() if key in keys)
                advice = f"it goes with {partners}" if partners else "keep one"
                raise error(f"'{key}' does not go with '{form}'", node.keys[key], advice)
        if form != "ramp":
            return _plan_value(entry, node.scalar("start") or node.required(form, f"state '{entry.word}'"))
        entry.parse(node.required("ramp", entry.word))
        return partial(self._ramp, entry)

    def _ramp(self, entry: _Entry) -> Typed:
        """A straight line from where it last turned. It is not integrated, so its ends are exactly 0 and 1."""
        rising = entry.section.condition(entry.node.required("ramp", entry.word))
        starts: dict[str, Expression] = {"origin": Apply("if", (rising, _ONE, _ZERO)), "since": _ZERO, "speed": _ZERO}
        self._ramps[entry.name] = [
            Definition(f"{part}({entry.name})", entry.place, self._draft.formula(start), is_state=True)
            for part, start in starts.items()
        ]
        origin, since, speed = (Local(state.name) for state in self._ramps[entry.name])
        line = Apply("sum", (origin, Apply("product", (speed, _minus(Local(TIME), since)))))
        return Typed(Apply("min", (_ONE, Apply("max", (_ZERO, line)))))

    def _finished(self, entry: _Entry, typed: Typed) -> Definition:
        node, section, own = entry.node, entry.section, Local(entry.name)
        definition = Definition(entry.name, entry.place, self._draft.formula(typed.expression))
        if entry.kind != "states":
            return definition
        if "ramp" in node:
            self._add_turns(entry)
            return replace(definition, duration=self._draft.formula(_duration(entry, "over")))
        rate: Expression | None = None
        if follows := node.scalar("follows"):
            target = section.of_dimension(follows, typed.dimension, f"what '{entry.word}' follows")
            lag = _duration(entry, "lag")
            rate = Apply("product", (_minus(target, own), Apply("inv", (lag,))))
            definition = replace(definition, duration=self._draft.formula(lag))
        elif written := node.scalar("rate"):
            rate = section.of_dimension(written, typed.dimension / DURATION, f"the rate of '{entry.word}'")
        precision = None
        if written := node.scalar("precision"):
            literal = section.scope.literal(written)
            precision = literal.unit.for_differences().to_si(literal.number)
            expect(Typed(_ZERO, literal.unit.dimension), typed.dimension, "the precision", written.location)
            if precision <= 0:
                raise error("the precision must be above zero", written.location)
        formula = None if rate is None else self._draft.formula(rate)
        return replace(definition, is_state=True, rate=formula, precision=precision)

    def _add_turns(self, entry: _Entry) -> None:
        rising, own = entry.section.condition(entry.node.required("ramp", entry.word)), Local(entry.name)
        origin, since, speed = (state.name for state in self._ramps[entry.name])
        pace = Apply("inv", (_duration(entry, "over"),))
        for when, new in ((rising, pace), (Apply("not", (rising,)), Apply("neg", (pace,)))):
            self._draft.add_event(entry.place, when, {origin: own, since: Local(TIME), speed: new})


def _entries(section: Section) -> Iterator[_Entry]:
    for kind in ("parameters", "states", "variables"):
        for word, place, node in section.scope.named(section.node.mapping(kind)):
            yield _Entry(section, kind, word, place, node)
    truth = section.node.mapping("truth")
    for word, value in truth.entries():
        node = tree.Mapping(value.location, {"is": value}, {"is": value.location})
        yield _Entry(section, "truth", f"truth.{word}", truth.keys[word], node)


def _plan_value(entry: _Entry, scalar: tree.Scalar) -> Callable[[], Typed]:
    section, written, what = entry.section, entry.parse(scalar), f"'{entry.word}'"

    def define() -> Typed:
        typed = section.value(written, scalar, what, section.scope.optional_unit(entry.node))
        return values.in_unit(section.scope, typed, entry.node, what)[0]

    return define


def _plan_root(entry: _Entry) -> Callable[[], Typed]:
    section, node = entry.section, entry.node
    if "is" in node:
        raise error(f"'{entry.word}' has both 'is' and 'solve'", node.keys["solve"], "keep one")
    written = section.prepared(syntax.parse_equation(node.required("solve", entry.word)))
    if entry.name not in (needs := list(section.needs(written))):
        message = f"the equation for '{entry.word}' does not hold '{entry.word}'"
        raise error(message, written.location, "it is the unknown")
    entry.needs += (name for name in needs if name != entry.name)
    start = entry.parse(node.required("start", f"'{entry.word}'", "add 'start:' with a value near the root"))

    def define() -> Typed:
        known = section.typer(written, start, unknown=entry.name).local_names
        typed, _ = Equation(section.scope, entry.word, node, written, start).typed(known)
        return section.permitted(typed, written.location)

    return define


def _duration(entry: _Entry, key: str) -> Expression:
    written = entry.node.required(key, f"state '{entry.word}'", f"add '{key}:' with a time, such as 20 ms")
    duration = entry.section.of_dimension(written, DURATION, f"'{key}'")
    if isinstance(duration, Number) and duration.value <= 0:
        raise error(f"'{key}' must be above zero", written.location, "what acts at once is a variable, not a state")
    return duration


def _minus(left: Expression, right: Expression) -> Expression:
    return Apply("sum", (left, Apply("neg", (right,))))
