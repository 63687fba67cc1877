"""Lists of steps, and the steps that hold or bring in others: `call`, `run`, `once`, `repeat` and `capture`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from measurand.diagnostics import Location, MeasurandError, already_reported, did_you_mean, error, one_of
from measurand.model import limits, tree
from measurand.model import procedure as p
from measurand.model.unit import TIME
from measurand.resolve.procedure.marker import MARKER, holds, with_marker
from measurand.resolve.procedure.names import RunNames, Variable, target
from measurand.resolve.procedure.steps import Labelled, StepReader
from measurand.resolve.scope import Scope
from measurand.resolve.syntax import NAME
from measurand.resolve.typed import argument

_MOST_STEPS = 20_000


def read_steps(names: RunNames, root: Scope) -> tuple[p.Step, ...]:
    """The standard's procedure, with its routines and the procedures of its live files written in."""
    return tuple(_Reader(names).steps(root.tree.sequence("procedure"), _Context(root)))


@dataclass(frozen=True)
class _Context:
    scope: Scope
    heading: str = ""
    """The description of the nearest enclosing step that has one."""
    trail: tuple[str, ...] = ()
    """The routines and files that lead here."""
    meanwhile: Callable[[], list[p.Step]] = list
    is_once: bool = False


class _Reader:
    def __init__(self, names: RunNames) -> None:
        self._names = names
        self._count = 0

    def steps(self, nodes: Iterable[tree.Node], context: _Context) -> list[p.Step]:
        steps: list[p.Step] = []
        for node in nodes:
            self._count += 1
            with collecting(context.scope, node.location):
                if self._count == _MOST_STEPS:
                    raise error(
                        f"the procedure is past the limit of {_MOST_STEPS} steps", node.location, "use 'repeat'"
                    )
                if self._count < _MOST_STEPS:
                    steps += self._step(node, context)
        return steps

    def _step(self, node: tree.Node, context: _Context) -> list[p.Step]:
        if isinstance(node, tree.Scalar):
            if node.text.strip() != MARKER:
                advice = did_you_mean(node.text, [MARKER], "write a step as 'wait: 20 s', with a blank after the colon")
                raise error(f"'{node.text}' is not a step", node.location, advice)
            if context.is_once:
                advice = "move it out, or a meter would be read in the first run only"
                raise error(f"'{MARKER}' stands within 'once'", node.location, advice)
            return context.meanwhile()
        entry = tree.as_mapping(node)
        verb, scope = _verb(entry), context.scope
        body, own = entry.values[verb], entry.text("description")
        own = own or (body.text("description") if isinstance(body, tree.Mapping) else "")
        inner = replace(context, heading=" ".join(own.split()) or context.heading)
        if verb == "call":
            return self._call(tree.as_scalar(body), inner)
        if verb == "run":
            return self._run(tree.as_scalar(body), entry.sequence("during"), inner)
        if verb == "once":
            held = tuple(self.steps(entry.sequence("once"), replace(inner, is_once=True)))
            return [p.Step(p.Once(held), _label(inner.heading, "once"), entry.keys[verb])] if held else []
        if verb in ("repeat", "capture"):
            action, words = (self._repeat if verb == "repeat" else self._capture)(tree.as_mapping(body), inner)
            return [p.Step(action, _label(inner.heading, words), entry.keys[verb])]
        steps = []
        for place, plan in StepReader(self._names, scope).plans(verb, body):
            with collecting(scope, place):
                action, words = plan()
                steps.append(p.Step(action, _label(inner.heading, words), place))
        return steps

    def _call(self, name: tree.Scalar, context: _Context) -> list[p.Step]:
        routines, wanted = context.scope.tree.mapping("routines"), name.text.strip()
        alias, dot, rest = wanted.partition(".")
        if dot and alias in context.scope.document.live and wanted not in routines:
            if (used := context.scope.uses[alias]) is None:
                raise already_reported()
            return self._call(replace(name, text=rest), replace(context, scope=used))
        known = [key for key, node in routines.values.items() if not isinstance(node, tree.Scalar)]
        if wanted not in known:
            if context.scope.tree.damaged or routines.damaged:
                raise already_reported()
            raise error(f"unknown routine '{wanted}'", name.location, one_of(wanted, known))
        return self.steps(routines.sequence(wanted), _deeper(context, context.scope.qualified(wanted), name))

    def _run(self, alias: tree.Scalar, during: tuple[tree.Node, ...], context: _Context) -> list[p.Step]:
        scope, name = context.scope, alias.text.strip()
        if name not in scope.document.live:
            advice = "add 'live: true' to its entry under uses" if name in scope.uses else one_of(name, scope.uses)
            raise error(f"'{name}' is not a live file", alias.location, advice)
        used = scope.uses[name]
        if used is None:
            raise already_reported()
        nodes = list(used.tree.sequence("procedure"))
        if not nodes:
            raise error(f"'{name}' has no procedure", alias.location, "give that file one")
        if not holds(used, nodes, MARKER):
            nodes = with_marker(used, nodes)
        inner = replace(_deeper(context, f"{used.route}.procedure", alias), scope=used, is_once=False)
        return self.steps(nodes, replace(inner, meanwhile=lambda: self.steps(during, context)))

    def _repeat(self, node: tree.Mapping, context: _Context) -> Labelled:
        reader, findings = StepReader(self._names, context.scope), context.scope.model.findings
        each = []
        for name, _ in node.mapping("each").entries():
            with findings.collecting():
                each.append(self._each(reader, name, node.mapping("each")))
        steps = tuple(self.steps(node.sequence("steps"), context))
        ways = [key for key in ("times", "each", "until") if key in node]
        if len(ways) != 1 or not node.sequence("steps") or ("at_most" in node and ways != ["until"]):
            if node.damaged:
                raise already_reported()
            advice = "give it 'steps', and one of 'times', 'each', or 'until' with 'at_most'"
            raise error("this repeat does not say what to repeat, or how often", node.location, advice)
        keep = node.scalar("keep")
        keeps_last = keep is not None and keep.keyword("mean", "last") == "last"
        if ways == ["each"]:
            if len(each) < len(list(node.mapping("each").entries())):
                raise already_reported()
            lengths = {len(values) for _, values in each}
            if len(lengths) != 1:
                raise error(
                    "the lists of 'each' must be of one length", node.keys["each"], "give a value for each pass"
                )
            times = p.Term("each", node.keys["each"], float(lengths.pop()))
            return p.Repeat(steps, times, tuple(each), None, keeps_last), "repeat"
        key = "times" if "times" in node else "at_most"
        times, until = reader.count(node.required(key, "the repeat"), f"'{key}'"), node.scalar("until")
        return p.Repeat(steps, times, (), reader.typer().test(until) if until else None, keeps_last), "repeat"

    def _each(self, reader: StepReader, name: str, node: tree.Mapping) -> tuple[p.Target, tuple[p.Term, ...]]:
        claimed = self._names.claim(reader.scope, name, node.keys[name])
        if isinstance(claimed, Variable):
            claimed.is_used = True
        amounts = [reader.typer().amount(tree.as_scalar(item)) for item in node.sequence(name)]
        if not amounts:
            raise error(f"the list for '{name}' is empty", node.keys[name], "give a value for each pass")
        # A bare zero takes the unit of the others.
        ordered = sorted(amounts, key=lambda amount: amount[1].is_bare_zero)
        targets = [target(claimed, typed, unit, f"'{term.text}'", term.location) for term, typed, unit in ordered]
        return targets[0], tuple(term for term, _, _ in amounts)

    def _capture(self, node: tree.Mapping, context: _Context) -> Labelled:
        scope, reader = context.scope, StepReader(self._names, context.scope)
        steps = tuple(self.steps(node.sequence("during"), context))
        written = node.required("name", "the capture")
        name = written.text.strip()
        if not NAME.fullmatch(name):
            raise error(f"'{name}' cannot be a name", written.location, "a name is letters, digits and _")
        self._names.captures[scope][name] = scope.qualified(name), ()
        channels = tuple(dict.fromkeys(reader.channel(tree.as_scalar(item)) for item in node.sequence("channels")))
        if not channels:
            if node.damaged:
                raise already_reported()
            raise error(f"capture '{name}' has no channels", node.location, "list them, as in 'channels: [pressure]'")
        self._names.captures[scope][name] = scope.qualified(name), channels
        for channel in channels:
            self._names.mark(channel, "is_captured")
        rate = reader.typer().like(node.required("rate", f"capture '{name}'"), argument("", TIME**-1), "'rate'")
        duration = reader.time(node.required("for", f"capture '{name}'"), "'for'")
        action = p.CaptureWaveforms(
            scope.qualified(name), tuple(channel.name for channel in channels), rate, duration, steps
        )
        return action, f"capture {action.name}"


@contextmanager
def collecting(scope: Scope, place: Location) -> Iterator[None]:
    """A step or an interlock that is given up must leave an error behind, or a run would go on without it."""
    findings = scope.model.findings
    try:
        yield
    except MeasurandError as failure:
        findings.add(*failure.diagnostics)
        if not failure.diagnostics and not findings.errors:
            findings.error("this entry does not have the form that it needs", place)


def _label(heading: str, words: str) -> str:
    return f"{heading}: {words}" if heading else words


def _verb(entry: tree.Mapping) -> str:
    verbs = [key for key in entry.values if key not in ("description", "during")]
    if not verbs:
        if entry.damaged:
            raise already_reported()
        raise error("this step does nothing", entry.location, "add 'set', 'wait', 'read' or another action")
    if len(verbs) > 1:
        advice = f"start '{verbs[1]}' with a dash, as a step of its own"
        raise error(f"one step holds both '{verbs[0]}' and '{verbs[1]}'", entry.keys[verbs[1]], advice)
    if "during" in entry and verbs != ["run"]:
        raise error(
            f"'during' does not stand beside '{verbs[0]}'",
            entry.keys["during"],
            "it belongs to 'run', or within 'capture'",
        )
    body = entry.values[verbs[0]]
    if isinstance(body, tree.Scalar) and (body.is_null or not body.text.strip()):
        raise error(f"'{verbs[0]}' is empty", entry.keys[verbs[0]], "complete the step, or remove it")
    return verbs[0]


def _deeper(context: _Context, name: str, written: tree.Scalar) -> _Context:
    if name in context.trail:
        circle = " -> ".join((*context.trail[context.trail.index(name) :], name))
        raise error(f"a routine calls itself, in a cycle: {circle}", written.location, "use 'repeat'")
    if len(context.trail) >= limits.NESTING:
        raise error(f"routines nest deeper than the limit of {limits.NESTING}", written.location)
    return replace(context, trail=(*context.trail, name))
