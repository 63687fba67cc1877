"""Runs of a standard on one rig, real or simulated, each with its record."""

from __future__ import annotations

import datetime
import os
import platform
from collections.abc import Callable, Iterable, Mapping
from contextlib import ExitStack, nullcontext, suppress
from pathlib import Path
from typing import Any, NamedTuple, cast

from measurand.acquire import locks
from measurand.acquire.interpreter import Yield
from measurand.acquire.relay import Relay
from measurand.acquire.runner import Runner, cause_of, check_set_points
from measurand.acquire.signals import Signalled, Signals
from measurand.acquire.surroundings import Surroundings
from measurand.diagnostics import Findings, MeasurandError, error, warning
from measurand.model.bindings import Bindings
from measurand.model.plant import Plant
from measurand.model.procedure import Once, every_step
from measurand.model.record import Run, RunStopped, Series, TakenOnce
from measurand.model.rig import NAMELESS, Rig, SimulatedRig, is_simulated
from measurand.model.standard import Model, Role
from measurand.model.watcher import Watcher
from measurand.records.background import BackgroundJournal
from measurand.records.writing import RunJournal, Store
from measurand.uncertainty.point import Point
from measurand.workflows.days import recalibration
from measurand.workflows.overdue import sensors_out_of_date
from measurand.workflows.rigs.profiles import open_rig
from measurand.workflows.runs import entries
from measurand.workflows.runs.concluding import conclude, unrecorded
from measurand.workflows.runs.people import operator_named
from measurand.workflows.runs.preparing import Prepared
from measurand.workflows.runs.records import RecordDamaged, Records
from measurand.workflows.runs.results import series_of
from measurand.workflows.standard import raise_warnings
from measurand.workflows.values import Values

PathName = str | os.PathLike[str]
_NO_SIGNALS = warning(
    "this run is not on the main thread, where alone Python catches signals: "
    "Ctrl-C or SIGTERM can end the process with the outputs as they are",
    None,
    "start the run on the main thread, or in a process of its own",
)


class _FirstRun(NamedTuple):
    """The run that carried out the `once` steps."""

    once: TakenOnce
    yields: tuple[Yield, ...]


def _check_day(model: Model, findings: Findings) -> str:
    """A session may last past midnight. Says why a run cannot start today, and warns of what has fallen due."""
    today = datetime.date.today()
    if model.day in (None, today):
        return ""
    certified = {each.location for sensor in model.sensors for each in sensor.certificates}
    certified |= {source.location for source in model.sources if source.due}
    findings.add(*(each for each in sensors_out_of_date(model, today, today, "this run") if each.location in certified))
    change = recalibration(model, today)
    return change and f"{change}, which has come into force since these runs began"


class Session:
    """Carries out runs on one rig, and holds the rig and the store within `with`.

    Its runs share a simulated rig's systematic errors.

    Entering raises `RunStopped` if another run holds the rig or the disk is full. A run that goes wrong raises
    nothing: it is made safe, recorded, and returned with the status `stopped`.
    """

    def __init__(
        self,
        prepared: Prepared,
        store: PathName | None = None,
        seed: int | None = None,
        faults: Iterable[str] = (),
        watcher: Watcher | None = None,
        ask: Callable[[str], str] = input,
        operator: str | None = None,
    ) -> None:
        self.operator = operator_named(operator)
        self.standard = prepared.standard
        self.signals = Signals()
        """A caller may enter this too, so that Ctrl-C between two runs stops the next run and not the process."""
        self._prepared = prepared
        self._path = None if store is None else Path(store).absolute()
        self._faults = tuple(faults)
        self._watcher = watcher
        self._ask = ask
        self._occasion = os.urandom(8).hex()
        self._is_virtual = prepared.is_virtual
        self._runner: Runner | None = None
        self._first: _FirstRun | None = None
        self._latest: tuple[Mapping[int, float], Point] | None = None
        self.may_try_again = False
        """Whether the last run failed in such a way that another may follow it with nobody there."""
        self.runs_drawn = 0
        """How many runs a simulated rig has drawn its random errors for."""
        self.seed = None
        if isinstance(prepared.rig, Plant):
            self.seed = int.from_bytes(os.urandom(4)) if seed is None else seed
        elif self._faults:
            raise error(f"profile '{prepared.profile}' has no plant, so no fault can be injected", None, "drop --fault")

    def __enter__(self) -> Session:
        if not self._is_virtual:
            # In the middle of a run, this would hold up the interlocks and a stop.
            self.standard.compiled.kernel.load_fluids()
        with ExitStack() as stack:
            if isinstance(self._prepared.rig, Bindings):
                stack.enter_context(locks.holding_rig(self._prepared.rig.resources))
            self._rig = self._open_rig()
            stack.callback(self._rig.close)
            self._store = None if self._path is None else Store(self._path, is_durable=not self._is_virtual)
            if self._store is not None:
                stack.callback(self._store.close)
            self._held = stack.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        with self.signals:
            self._held.close()

    def stop(self, reason: str = "") -> None:
        """Ask the run to stop, as Ctrl-C does. Any thread may call it, at any time and more than once.

        It returns at once. The run's own thread makes the rig safe and records the run as stopped, with the first
        `reason` given. A write, or a read through VISA, Modbus or NI-DAQmx, is first allowed to end or time out.
        A run whose steps are all done stays complete. Every later run of this session stops before its first step.
        """
        self.signals.request_stop(reason or "a stop was requested")

    def _open_rig(self) -> Rig:
        rig, point = self._prepared.rig, self.standard.point()
        if isinstance(rig, Plant):
            from measurand.workflows.rigs.simulation import simulated_rig

            return simulated_rig(rig, point, self.seed or 0, self._faults)
        return open_rig(rig, point, self._ask_operator, self._while_awaiting_reply)

    def _while_awaiting_reply(self) -> None:
        self.signals.interrupt_if_stopped()
        if self._runner is not None:
            self._runner.monitor.while_awaiting_reply()

    def _ask_operator(self, question: str) -> str:
        if self._runner is None:
            return self._ask(question)
        # During a run the interlocks are monitored while the operator is awaited.
        return self._runner.waits.for_answer(question)

    def pass_over(self, count: int) -> None:
        """Skip the random errors of `count` runs on a simulated rig, so that a resumed job does not repeat them."""
        if isinstance(self._prepared.rig, Plant):
            for _ in range(count):
                cast(SimulatedRig, self._rig).begin_run({})
            self.runs_drawn += count

    def confirm(self, text: str) -> None:
        """Wait for the operator between two runs. A simulated rig waits for nobody. Raises `RunStopped`."""
        try:
            self.signals.check()
            if not self._is_virtual:
                self.signals.interruptibly(self._ask, f"{text} [Enter] ")
        except Signalled:
            raise RunStopped(self.signals.received) from None
        except EOFError:
            raise RunStopped(f"the job needs an operator, and there is no input: {text}") from None

    def withdraw(self, run: Run) -> None:
        """Take nothing more from a run that has been rejected. If it carried out the `once` steps, the next does."""
        if self._first is not None and run.id == self._first.once.from_run:
            self._first = None

    def _withdraw_if_rejected(self) -> None:
        """Another process may reject a run while this one goes on."""
        if self._path is not None and self._first is not None and (number := self._first.once.from_run):
            # A store that cannot be read stops the run when it is written to.
            with suppress(RecordDamaged, MeasurandError), Records(self._path) as records:
                if (first := records.summary(number)).rejected:
                    self.withdraw(first)

    def repeat(self, count: int, values: Mapping[str, object] | None = None) -> Series:
        """Carry out `count` runs, or fewer if one is stopped."""
        runs: list[Run] = []
        with self.signals:
            for _ in range(count):
                runs.append(self.run(values))
                if runs[-1].status != "complete":
                    break
        if self._store is not None and self._store.loss:
            runs[:-1] = [unrecorded(each, self._store.loss, is_lost=True) for each in runs[:-1]]
        return series_of(self.standard, runs)

    def run(self, values: Mapping[str, object] | None = None, notes: Mapping[str, Any] | None = None) -> Run:
        """One run. `values` replace settings for it alone; `notes`, which JSON must be able to hold, are recorded."""
        standard, findings = self.standard, Findings(self.standard.warnings)
        given = standard.given | Values(standard.model, standard.workspace.units, findings).in_si(values or {})
        point = self._point_at(given)
        check_set_points(self._prepared.procedure, point, findings)
        findings.raise_errors()
        self._withdraw_if_rejected()
        journal, token = self._journal(), os.urandom(16).hex()
        with self.signals, ExitStack() as stack:
            self._warn_if_signals_are_missed(findings)
            if self._store is not None:
                stack.enter_context(locks.alive(token))
            runner = Runner(self._prepared.procedure, point, self._surroundings(journal, stack))
            identities, refusal = self._begin(point)
            recalibrated = "" if refusal else _check_day(standard.model, findings)
            refusal = refusal or recalibrated
            for name in (name for name, identity in identities.items() if identity == NAMELESS):
                risk = "the record cannot name it, and nothing confirms that its settings and safe states arrive"
                findings.warn(f"instrument '{name}' does not answer *IDN?: {risk}")
            start = entries.standard_body(standard, given, point) | self._about(identities, token, notes)
            journal.note("start", start, standard.compiled.files.contents)
            try:
                journal.commit()
            except RunStopped as failure:
                refusal = refusal or str(failure)
            self._runner = runner
            with journal if isinstance(journal, BackgroundJournal) else nullcontext():
                outcome = runner.run(refusal, self._first.yields if self._first else None)
            self._runner = None
            run = conclude(standard, runner.state, outcome, self._truth, journal, findings)
        is_on_record = self._store is None or bool(run.seal)
        is_final = outcome.needs_a_person or self.signals.received or recalibrated or not is_on_record
        self.may_try_again = run.status != "complete" and not is_final
        if self._first is None and run.once and run.status == "complete":
            self._first = _FirstRun(run.once._replace(from_run=run.id), outcome.yields)
        return run

    def _point_at(self, given: Mapping[int, float]) -> Point:
        """Repeats share their point, and with it the formulas that have been compiled there."""
        if self._latest is None or self._latest[0] != given:
            self._latest = given, Point(self.standard.model, self.standard.compiled.kernel, given)
        return self._latest[1]

    def _journal(self) -> RunJournal:
        """Virtual time stands still while the disk is waited for, so only a real run needs another thread."""
        return RunJournal(self._store) if self._store is None or self._is_virtual else BackgroundJournal(self._store)

    def _warn_if_signals_are_missed(self, findings: Findings) -> None:
        can_move = not self._is_virtual and any(channel.is_output for channel in self._prepared.procedure.channels)
        if can_move and not self.signals.are_caught:
            findings.add(_NO_SIGNALS)
            raise_warnings(Findings([_NO_SIGNALS]))

    def _surroundings(self, journal: RunJournal, stack: ExitStack) -> Surroundings:
        prepared, watcher = self._prepared, self._watcher
        if watcher is not None and not self._is_virtual:
            watcher = stack.enter_context(Relay(watcher))
        channels = prepared.by_hand, prepared.polled, prepared.apart
        return Surroundings(self._rig, journal, self.signals, self._is_virtual, watcher, self._ask, *channels)

    def _taken_once(self, token: str) -> TakenOnce | None:
        procedure, quantities = self._prepared.procedure, self.standard.model.quantities
        if self._first is not None:
            return self._first.once
        if not any(isinstance(step.action, Once) for step in every_step(procedure.steps)):
            return None
        return TakenOnce(tuple(quantities[index].name for index in sorted(procedure.taken_once)), token)

    def _begin(self, point: Point) -> tuple[dict[str, str], str]:
        """What the instruments say that they are, or why the run cannot start."""
        try:
            identities = self.signals.interruptibly(self._rig.identify)
            if self._is_virtual:
                settings = (i for i, quantity in enumerate(point.model.quantities) if quantity.role is Role.SETTING)
                self.runs_drawn += 1
                cast(SimulatedRig, self._rig).begin_run({index: point.value(index) for index in settings})
        except (Exception, Signalled) as failure:
            return {}, self.signals.received or cause_of(failure)
        return identities, ""

    def _about(self, identities: dict[str, str], token: str, notes: Mapping[str, Any] | None) -> entries.Body:
        is_simulated_rig = self._is_virtual or is_simulated(identities)
        return {
            "profile": self._prepared.profile,
            "operator": self.operator,
            "simulated": is_simulated_rig or self.standard.is_simulated,
            "real_rig": not is_simulated_rig,
            "once": once._asdict() if (once := self._taken_once(token)) else None,
            "seed": self.seed,
            "faults": self._faults,
            "instruments": identities,
            "standard_conditions": entries.conditions_body(self._prepared.procedure),
            "python": platform.python_version(),
            "token": token,
            "occasion": self._occasion,
            "notes": dict(notes or {}),
        }

    def _truth(self) -> dict[str, float] | None:
        if not self._is_virtual:
            return None
        truth = cast(SimulatedRig, self._rig).truth()
        return {r.name: r.unit.from_si(truth[r.name]) for r in self.standard.model.results if r.name in truth}
