"""The steps of a procedure that turn captures into readings, carried out on waveforms recorded by other means."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping

from measurand.acquire.interpreter import on_capture
from measurand.acquire.state import State
from measurand.diagnostics import Findings
from measurand.model import procedure as p
from measurand.model.rig import Waveforms
from measurand.uncertainty.point import Point


def capture_labels(procedure: p.Procedure) -> list[str]:
    """A capture's name the first time that it is taken, then `name_2` and so on."""
    return [label for _, label, _ in _in_order(procedure.steps) if label]


class WaveformSteps:
    """The steps that can be carried out with only the captures that `labels` names. No step in a `repeat` can."""

    def __init__(self, procedure: p.Procedure, labels: Collection[str]) -> None:
        self._procedure = procedure
        self._steps: list[tuple[p.Action, str]] = []
        self._captures: dict[str, str] = {}
        self._variables: dict[str, bool] = {}
        """The variables that are known, and whether each rests on a capture."""
        self.channels: dict[str, set[str]] = {label: set() for label in labels}
        """What the steps read of each capture."""
        self.interpolated: set[tuple[str, str]] = set()
        """The captures and channels in which a crossing or a sample is looked for."""
        self.timed: set[tuple[str, str]] = set()
        """The captures and channels of which a slope, a line or an integral is taken."""
        self.gives: set[int] = set()
        """The readings that the steps give, by the index of their quantity."""
        self.formulas: set[int] = set()
        """The formulas that the steps evaluate."""
        for action, label, is_repeated in _in_order(procedure.steps):
            if isinstance(action, p.CaptureWaveforms):
                self._captures.pop(action.name, None)
                if label in labels:
                    self._captures[action.name] = label
                    self._steps.append((action, label))
            elif is_repeated or not self._admit(action):
                self._forget(action)

    def readings(
        self, point: Point, captures: Mapping[str, Waveforms], findings: Findings | None = None
    ) -> dict[int, float]:
        """The readings, in SI. Raises `RunStopped` where a live run would have stopped."""
        state = State(self._procedure, point)

        def value(term: p.Term) -> float:
            return state.value(term, lambda _: 0.0)

        for action, label in self._steps:
            if isinstance(action, p.CaptureWaveforms):
                state.keep(action, captures[label])
            elif isinstance(action, p.Let):
                state.give(action.target, value(action.value))
            elif isinstance(action, p.Crossing | p.Sample):
                state.give(action.target, on_capture(action, state, value))
            elif isinstance(action, p.Require) and not value(action.condition):
                state.fail(action, action.reason or f"'{action.condition.text}' does not hold")
        if findings is not None:
            findings.add(*state.warnings())
        return {index: state.readings[index] for index in self.gives}

    def _admit(self, action: p.Action) -> bool:
        """Add the step if all that it reads is known, and say whether it was added."""
        terms = _terms(action)
        arguments = [argument for term in terms for argument in term.arguments]
        read = [(a.capture, a.name) for a in arguments if a.kind == "statistic"]
        read += [(action.capture, action.channel)] if isinstance(action, p.Crossing | p.Sample) else []
        variables = [a.name for a in arguments if a.kind == "variable"]
        needs_the_rig = not terms or any(a.kind not in ("variable", "statistic") for a in arguments)
        has_its_captures = all(capture in self._captures for capture, _ in read)
        has_its_variables = all(name in self._variables for name in variables)
        if needs_the_rig or not has_its_captures or not has_its_variables:
            return False
        is_captured = bool(read) or any(self._variables[name] for name in variables)
        if isinstance(action, p.Let | p.Crossing | p.Sample):
            if action.target.quantity is None:
                self._variables[action.target.name] = is_captured
            else:
                self.gives.add(action.target.quantity)
        elif not is_captured:  # A `require` that says nothing of the waveforms.
            return False
        for capture, channel in read:
            self.channels[self._captures[capture]].add(channel)
        if isinstance(action, p.Crossing | p.Sample):
            self.interpolated.add((self._captures[action.capture], action.channel))
        if isinstance(action, p.Sample) and action.line:
            self.timed.add((self._captures[action.capture], action.channel))
        timed = (a for a in arguments if a.statistic in ("slope", "slope_error", "integral"))
        self.timed.update((self._captures[a.capture], a.name) for a in timed)
        self.formulas.update(term.formula for term in terms if term.constant is None)
        self._steps.append((action, ""))
        return True

    def _forget(self, action: p.Action) -> None:
        """Drop what a skipped step would have given, so that an earlier value cannot pass for it."""
        for target in p.targets_of(action):
            self._variables.pop(target.name, None)
            self.gives -= {target.quantity}


def _terms(action: p.Action) -> list[p.Term]:
    match action:
        case p.Let(value=term) | p.Require(condition=term):
            return [term]
        case p.Sample(at=at, line=line):
            return [at, *(line or ())]
        case p.Crossing(level=level, after=after):
            return [level, after] if after else [level]
    return []


def _in_order(steps: Iterable[p.Step]) -> Iterator[tuple[p.Action, str, bool]]:
    """Each action, its label if it is a capture that is taken once, and whether it is repeated."""
    taken = Counter[str]()

    def walk(steps: Iterable[p.Step], is_repeated: bool) -> Iterator[tuple[p.Action, str, bool]]:
        for action in (step.action for step in steps):
            label = ""
            if isinstance(action, p.CaptureWaveforms):
                yield from walk(action.steps, is_repeated)
                if not is_repeated:
                    taken[action.name] += 1
                    label = action.name if taken[action.name] == 1 else f"{action.name}_{taken[action.name]}"
            yield action, label, is_repeated
            if isinstance(action, p.Repeat):
                yield from walk(action.steps, True)
            elif isinstance(action, p.Once):
                yield from walk(action.steps, is_repeated)

    return walk(steps, False)
