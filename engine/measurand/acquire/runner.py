"""One run from safe state to safe state. However it ends, it ends by the same path."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from measurand.acquire.bench import LiveBench
from measurand.acquire.feed import Feed
from measurand.acquire.interlocks import Interlocks
from measurand.acquire.interpreter import Interpreter, Yield
from measurand.acquire.monitor import Monitor
from measurand.acquire.safety import RETRY_PAUSES, Safety
from measurand.acquire.signals import CTRL_C, Signalled
from measurand.acquire.state import State
from measurand.acquire.surroundings import Surroundings
from measurand.acquire.waiting import Waits
from measurand.diagnostics import Diagnostic, Findings, MeasurandError
from measurand.model import procedure as p
from measurand.model.record import RunStopped
from measurand.model.rig import InstrumentFault
from measurand.uncertainty.point import Point


@dataclass(frozen=True)
class Outcome:
    reason: str
    """Why the run stopped; empty if it did not."""
    unsafe: dict[str, str]
    """Outputs that could not be put in their safe state, each with the cause."""
    duration: float
    warnings: tuple[Diagnostic, ...] = ()
    yields: tuple[Yield, ...] = ()
    """What the `once` steps gave, if this run carried them out."""
    needs_a_person: bool = False
    """Whether an interlock tripped, a stop was asked for, or an output was not safe at the start or at the end."""


class Runner:
    def __init__(self, procedure: p.Procedure, point: Point, around: Surroundings) -> None:
        self._procedure = procedure
        self._around = around
        self.state = State(procedure, point)
        self._interlocks = Interlocks(procedure.interlocks, self.state)
        self._needs_a_person = False
        self._feed = Feed(around.watcher, self.state, procedure.steps)
        self.monitor = Monitor(self.state, self._interlocks, around, self._feed)
        self.waits = Waits(self.state, self.monitor, around, self._feed)
        self.state.at_length = self.waits.for_work
        self._bench = LiveBench(self.state, self.monitor, self.waits, around, self._feed)
        self._safety = Safety(around.rig, procedure.channels, self._interlocks, around.by_hand)

    def run(self, refusal: str = "", earlier: Sequence[Yield] | None = None) -> Outcome:
        """Carry out the procedure. With a `refusal`, such as a silent instrument, only make the outputs safe.

        `earlier` is what the `once` steps gave in an earlier run, if this one is to take that over.
        """
        interpreter, reason = Interpreter(self.state, self._bench, earlier), refusal
        # No output's state is known until it has been made safe. From then on the interpreter keeps them up to date.
        outputs: dict[str, float | str] = {}
        self.monitor.start_clock()
        with self._around.signals:
            try:
                self._feed.begin_run()
                if not refusal:
                    self._start_safe()
                    outputs = self.state.outputs
                    self._carry_out(interpreter)
            except (Exception, Signalled, KeyboardInterrupt) as failure:
                reason = self._explain(failure, interpreter.step)
            finally:
                known = {name: value for name, value in outputs.items() if name not in self._bench.in_doubt}
                self.waits.is_making_safe = True
                unsafe = self._safety.make_safe(known, () if refusal else RETRY_PAUSES)
            # The run has ended, and a watcher that fails now must not cost it its record.
            with suppress(Exception):
                self._show_safe_states(unsafe)
        if unsafe and not reason:
            reason = "the steps were carried out, but not every output could be made safe"
        warnings = (*self.state.warnings(), *self._bench.warnings)
        needs_a_person = self._needs_a_person or self._interlocks.has_tripped or bool(unsafe)
        return Outcome(reason, unsafe, self.monitor.elapsed, warnings, tuple(interpreter.yields), needs_a_person)

    def _start_safe(self) -> None:
        self._around.signals.check()
        if failures := self._safety.make_safe({}, ()):
            self._needs_a_person = True
            name, cause = next(iter(failures.items()))
            raise RunStopped(f"'{name}' could not be put in its safe state before the first step: {cause}")
        self._show_safe_states(unsafe={})

    def _carry_out(self, interpreter: Interpreter) -> None:
        self.monitor.check_interlocks()
        interpreter.carry_out(self._procedure.steps)
        # A request to stop is seen as the next step begins, and the last step has no next.
        self._around.signals.check()
        interpreter.step = None
        self.monitor.check_interlocks()

    def _show_safe_states(self, unsafe: dict[str, str]) -> None:
        for channel in self._procedure.channels:
            if channel.safe is not None and channel.name not in unsafe:
                self._feed.channel(self.monitor.elapsed, channel.name, channel.safe)

    def _explain(self, failure: BaseException, step: p.Step | None) -> str:
        if self._around.signals.received or isinstance(failure, KeyboardInterrupt):
            cause = self._around.signals.received or CTRL_C
            self._needs_a_person = True
        else:
            cause = cause_of(failure)
        return f"{cause}, at {step.location}" if step else cause


def cause_of(failure: BaseException) -> str:
    if isinstance(failure, MeasurandError):
        return "; ".join(diagnostic.summary for diagnostic in failure.diagnostics)
    if isinstance(failure, RunStopped | InstrumentFault):
        return str(failure)
    return f"unexpected {type(failure).__name__}: {failure}"


def check_set_points(procedure: p.Procedure, point: Point, findings: Findings) -> None:
    """Report each set point that is known before the run and lies outside its channel's range."""
    state = State(procedure, point)
    for step in p.every_step(procedure.steps):
        if isinstance(step.action, p.Set) and isinstance(term := step.action.value, p.Term):
            is_known_only_in_the_run = bool(term.arguments or term.follows)
            # A constant was checked when the file was read.
            if is_known_only_in_the_run or term.constant is not None:
                continue
            if refusal := state.outside_range(step.action.channel, state.function(term)()[0]):
                findings.error(refusal, term.location, "choose a value within the range; it is never clipped")
