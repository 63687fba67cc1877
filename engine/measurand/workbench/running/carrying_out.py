"""An order carried out with the drivers of `measurand run` and `measurand calibrate`, and shown on a board."""

from __future__ import annotations

import time
import traceback
from collections.abc import Iterable, Mapping
from contextlib import ExitStack, suppress
from dataclasses import replace
from typing import Any

from measurand.acquire.runner import cause_of
from measurand.diagnostics import Diagnostic, Findings, MeasurandError, error
from measurand.features.calibration import calibrating, certifying, view
from measurand.features.calibration import records as job_records
from measurand.features.calibration.calibrating import Turn, Work
from measurand.features.calibration.loaded_job import LoadedJob
from measurand.features.calibration.loading import load_job
from measurand.features.calibration.plan import Plan
from measurand.model.record import Run, RunStopped, Series
from measurand.report.blocks import Block
from measurand.report.runs import table as run_table
from measurand.workbench.running.board import Board
from measurand.workbench.running.messages import Ending, JobOrder, Order, Rig, StandardOrder
from measurand.workbench.running.points import Points
from measurand.workflows.runs.preparing import Prepared, prepare
from measurand.workflows.runs.records import RecordDamaged, Records
from measurand.workflows.runs.results import series_of
from measurand.workflows.runs.running import Session
from measurand.workflows.workspace import Workspace


class _ShownSession(Session):
    """Tells the board of each run, and remembers enough to say how the rig was left."""

    def __init__(self, prepared: Prepared, order: Order, seed: int | None, board: Board, done: int) -> None:
        super().__init__(prepared, order.store, seed, order.rehearsal.faults, board, board.ask, order.operator)
        self.runs: list[Run] = []
        self.is_within_run = False
        self._board, self._done_before = board, done
        self._shows_results = isinstance(order, StandardOrder)
        self._durations: list[float] = []
        self._is_real = not prepared.is_virtual
        board.attach(self.signals, is_real_time=self._is_real)

    def run(self, values: Mapping[str, object] | None = None, notes: Mapping[str, Any] | None = None) -> Run:
        board, began = self._board, time.monotonic()
        board.show(doing="Opening the instruments")
        self.is_within_run = True
        run = super().run(values, notes)
        self.is_within_run = False
        self.runs.append(run)
        board.end_run()
        board.show(doing="Between runs", last_run=run.id)
        if self._is_real and not run.has_real_rig:
            board.show(rig=Rig(run.profile, is_simulated=False, has_simulated_instrument=True))
        board.warn(run.warnings)
        if run.status == "complete":
            self._durations.append(time.monotonic() - began)
            count = len(self._durations)
            board.show(done=self._done_before + count, seconds_per_run=sum(self._durations) / count)
        if self._shows_results and run.results:
            _show_series(board, series_of(self.standard, [run]))
        return run


class Carrier:
    """`held` keeps the signals caught for as long as the caller needs to report how the rig was left."""

    def __init__(self, board: Board, held: ExitStack) -> None:
        self._board, self._held = board, held
        self._session: _ShownSession | None = None
        self._left_as_set: tuple[str, ...] = ()

    def carry_out(self, order: Order) -> Ending:
        """Never raises."""
        try:
            return self._job(order) if isinstance(order, JobOrder) else self._standard(order)
        except RunStopped as failure:
            return self._ending(is_complete=False)._replace(reason=str(failure))
        except MeasurandError as failure:
            errors = failure.diagnostics
        except (RecordDamaged, OSError) as failure:
            errors = (Diagnostic(str(failure)),)
        except Exception as failure:
            traceback.print_exc()
            errors = (
                Diagnostic(f"measurand itself has failed: {cause_of(failure)}", None, "the terminal shows where"),
            )
        ending = self._ending(is_complete=False)._replace(errors=errors)
        return ending._replace(outcome="refused") if ending.safety == "untouched" else ending

    def _standard(self, order: StandardOrder) -> Ending:
        prepared = prepare(Workspace(), order.path, order.cases, order.values, order.profile)
        self._board.show(title=prepared.standard.model.title or prepared.standard.name, total=order.repeat)
        with self._open(prepared, order, order.rehearsal.seed, 0) as session:
            series = session.repeat(order.repeat)
        self._board.warn(series.warnings)
        _show_series(self._board, series)
        last = series.runs[-1]
        return self._ending(is_complete=last.status == "complete")._replace(reason=last.reason)

    def _job(self, order: JobOrder) -> Ending:
        board, loaded = self._board, load_job(Workspace(), order.path)
        if order.how == "continue":
            loaded = calibrating.as_begun(loaded, order.store)
        board.show(title=_title(loaded))
        prepared = calibrating.prepare_job(loaded, None)
        work, points, total = _work(loaded, prepared, order), Points(loaded), Plan.of(loaded).total
        board.warn(points.add(_kept_runs(work)))
        done = total - len(work.slots)
        board.show(tables=points.tables(), done=done, total=total, rig=Rig(prepared.profile, prepared.is_virtual))
        if not work.slots:
            return self._ending(is_complete=True, report=self._results(loaded, order, work.runs_before[-1]))
        session = self._open(prepared, order, work.seed, done)
        with session:
            for run in calibrating.carry_out(work, session, lambda turn: self._announce(work, turn)):
                if run.status == "complete":
                    board.warn(points.add([run]))
                    board.show(tables=points.tables())
        runs = session.runs
        board.warn(f"run {each.id} failed, and the job went on: {each.reason}" for each in runs[:-1] if each.reason)
        if sum(each.status == "complete" for each in runs) < len(work.slots):
            reason = next((each.reason for each in reversed(runs) if each.reason), "")
            return self._ending(is_complete=False)._replace(reason=reason)
        return self._ending(is_complete=True, report=self._results(loaded, order, runs[-1]))

    def _open(self, prepared: Prepared, order: Order, seed: int | None, done: int) -> _ShownSession:
        board, channels = self._board, prepared.procedure.channels
        board.states = {channel.name: channel.states for channel in channels}
        board.show(rig=Rig(prepared.profile, prepared.is_virtual))
        board.warn(found.summary for found in prepared.standard.warnings)
        if not prepared.is_virtual and not order.expects_real:
            with suppress(EOFError):
                board.ask(f"This will drive the real rig, {prepared.profile}. Is it ready?", "Start on the real rig")
        if board.stop_reason:
            raise RunStopped(board.stop_reason)
        self._left_as_set = tuple(channel.name for channel in channels if channel.is_set and channel.safe is None)
        self._session = _ShownSession(prepared, order, seed, board, done)
        self._held.enter_context(self._session.signals)
        return self._session

    def _announce(self, work: Work, turn: Turn) -> None:
        self._board.show(turn=calibrating.in_words(work, turn))

    def _results(self, loaded: LoadedJob, order: JobOrder, last: Run) -> list[Block]:
        self._board.show(doing="Working out the results", turn="")
        findings = Findings()
        with Records(order.store) as records:
            recorded = job_records.holding(records, last.id or 0, Plan.of(loaded))
            found = [certifying.calibration_of(records, each, recorded, findings) for each in loaded.each]
        self._board.warn(each.summary for each in findings.warnings)
        self._board.show(last_run=last.id)
        return [block for each in found for block in view.report(each)]

    def _ending(self, is_complete: bool, report: Iterable[Block] = ()) -> Ending:
        session = self._session
        ending = Ending("complete" if is_complete else "stopped", "untouched", report=tuple(report))
        if session is not None and session.is_within_run:
            return ending._replace(safety="unknown")
        if session is None or not session.runs:
            return ending
        unsafe = tuple(session.runs[-1].unsafe.items())
        return ending._replace(safety="unsafe" if unsafe else "safe", unsafe=unsafe, left_as_set=self._left_as_set)


def _show_series(board: Board, series: Series) -> None:
    last, count = series.runs[-1], sum(bool(run.results) for run in series.runs)
    title, results = (f"Mean of {count} runs", series.mean) if series.scatter else (f"Run {last.id}", last.results)
    stated = [run_table.stated(name, estimate) for name, estimate in results.items()]
    board.show(headline=(title, *stated) if stated else (), results=tuple(run_table.series(series)))


def _title(loaded: LoadedJob) -> str:
    name = loaded.job.particulars.item.name or loaded.standard.name
    serials = ", ".join(filter(None, (each.job.particulars.item.serial for each in loaded.each)))
    return f"{name}, serial {serials}" if serials else name


def _work(loaded: LoadedJob, prepared: Prepared, order: JobOrder) -> Work:
    if order.how == "restart":
        return calibrating.afresh(loaded, order.store, order.rehearsal.seed)
    choose = calibrating.continued if order.how == "continue" else calibrating.resumed_or_afresh
    work = choose(loaded, prepared, order.store, order.rehearsal.seed)
    if order.with_run is not None and order.with_run not in (run.id for run in work.runs_before):
        message = f"the calibration with run {order.with_run} cannot go on"
        raise error(message, None, "only a job's latest can, while its item, meter and standard are as they were")
    return work if order.redo is None else calibrating.with_point_redone(work, order.redo, order.reason)


def _kept_runs(work: Work) -> list[Run]:
    """The earlier runs that will still count, with their readings."""
    if not (kept := work.runs_kept):
        return []
    with Records(work.store) as records:
        return [replace(records.stored(run.id or 0).run, notes=run.notes) for run in kept]
