"""A session as a long-lived program uses it: on a thread of its own, with a watcher, and stopped from outside."""

import threading
from concurrent.futures import ThreadPoolExecutor
from functools import cache

import numpy as np
import pytest

from measurand.simulate.rig import PlantRig
from measurand.workflows.runs.preparing import prepare
from measurand.workflows.runs.records import Records
from measurand.workflows.runs.running import Session
from measurand.workflows.workspace import Workspace

pytestmark = pytest.mark.filterwarnings("ignore:this run is not on the main thread")
HOLD = """
  - read: {P_i: pressure, P_f: pressure}
  - set: {setpoint: flow, inlet: open}
  - %s
"""


class Log:
    """Keeps all that it is told, and calls `react` with each event."""

    def __init__(self, react=lambda kind, event: None):
        self.events, self.react = [], react

    def __getattr__(self, kind):
        def note(*arguments):
            event = arguments[0] if len(arguments) == 1 else arguments
            self.events.append((kind, event))
            self.react(kind, event)

        return note

    def of(self, kind):
        return [event for each, event in self.events if each == kind]


def prepared(name):
    workspace = Workspace()
    return prepare(workspace, workspace.locate(name))


@cache
def pvtt():
    return prepared("pvtt-34l")


def repeat(session, count=3):
    with session:
        return session.repeat(count).runs


def stop_from_another_thread(session):
    with ThreadPoolExecutor(1) as other:
        other.submit(session.stop).result()


def recorded(store):
    with Records(store) as records:
        records.verify()
        return [records.summary(number).status for number in records.numbers()]


def test_a_watcher_gets_numbers_in_the_units_of_the_channels(bench):
    log = Log()
    repeat(Session(prepared("tank.yaml"), watcher=log), 2)
    assert len(log.of("begin_run")) == 2
    first_run = log.events[: log.events.index(("begin_run", ()), 1)]
    values = [event for kind, event in first_run if kind == "channel"]

    def of(channel, *fields):
        return [tuple(getattr(each, field) for field in fields) for each in values if each.channel == channel]

    assert set(of("pressure", "value", "unit", "is_held")) == {(kpa, "kPa", False) for kpa in (10, 40, 70, 100)}
    assert of("inlet", "value", "state") == [(1, "closed"), (0, "open"), (1, "closed"), (1, "closed")]
    assert of("setpoint", "value", "unit", "is_held") == [(pytest.approx(slm), "slm", True) for slm in (0, 2, 0)]
    times = [each.time for each in values]
    assert times == sorted(times) and times[-1] > 0.05
    steps = [event for kind, event in first_run if kind == "step"]
    assert [(step.number, step.total) for step in steps] == [(number, 8) for number in range(1, 9)]
    assert [step.least_time_after for step in steps] == [0.05] * 5 + [0] * 3


def test_a_watcher_gets_each_waveform_and_cannot_alter_it(tmp_path):
    log = Log()
    (run,) = repeat(Session(pvtt(), tmp_path / "runs.sqlite", seed=1, watcher=log), 1)
    with Records(tmp_path / "runs.sqlite") as records:
        stored = next(records.captures(records.stored(1)))
    seen = next(each for each in log.of("waveform") if each.channel == "inventory_pressure")
    began = next(step.time for step in log.of("step") if "Divert to the tank" in step.label)
    assert (seen.capture, seen.rate, seen.unit, seen.time) == (stored.name, 3000, "kPa", began)
    np.testing.assert_allclose(seen.samples * 1000, stored.waveforms.samples["inventory_pressure"])

    careless = Log(lambda kind, event: kind == "waveform" and event.samples.fill(0))
    assert repeat(Session(pvtt(), seed=1, watcher=careless), 1)[0].results == run.results


def test_a_watcher_that_fails_stops_the_run_safely(bench):
    log = Log(lambda kind, event: bench.rack.is_open and 1 / 0)
    (run,) = repeat(Session(prepared("tank.yaml"), "runs.sqlite", watcher=log))
    assert "ZeroDivisionError" in run.reason and recorded("runs.sqlite") == ["stopped"]
    bench.ends_safe()


@pytest.mark.parametrize(
    "step",
    [
        "wait: 1 min",
        'wait: {until: "pressure > 120[kPa]", timeout: 1 min}',
        "wait: {stable: pressure, within: 1 Pa, for: 1 min, timeout: 2 min}",
        "read: {many: {channel: pressure, samples: 3, every: 1 min}}",
        "prompt: Listen for leaks",
    ],
)
def test_a_stop_ends_a_long_step_on_real_instruments(bench, until, step):
    bench.write(HOLD % step)
    log, answered = Log(), threading.Event()
    session = Session(prepared("tank.yaml"), "runs.sqlite", watcher=log, ask=lambda _: answered.wait(30))
    with ThreadPoolExecutor(1) as worker:
        running = worker.submit(repeat, session)
        until(lambda: any(start.number == start.total for start in log.of("step")) and bench.rack.is_open)
        session.stop("the operator pressed Stop")
        session.stop("and pressed it again")
        (run,) = running.result(10)
    answered.set()
    assert run.reason.startswith("the operator pressed Stop, at tank.yaml:")
    assert (run.status, run.results, run.unsafe, recorded("runs.sqlite")) == ("stopped", {}, {}, ["stopped"])
    bench.ends_safe()
    session.stop()


def test_a_stop_does_not_wait_for_a_slow_instrument(bench, until):
    bench.write(timeout="20 s")
    asked = threading.Event()
    bench.rack.when_open = asked.set
    session = Session(prepared("tank.yaml"))
    with ThreadPoolExecutor(1) as worker:
        running = worker.submit(repeat, session)
        until(asked.is_set)
        session.stop()
        (run,) = running.result(10)
    assert (run.status, run.unsafe) == ("stopped", {})
    bench.ends_safe()


def test_a_stop_before_the_start_opens_nothing(bench):
    session = Session(prepared("tank.yaml"), "runs.sqlite")
    session.stop()
    (run,) = repeat(session)
    assert (run.reason, run.unsafe, recorded("runs.sqlite")) == ("a stop was requested", {}, ["stopped"])
    bench.ends_safe()
    assert "ROUT:CLOS (@101)" not in bench.rack.lines


def test_a_stop_between_runs_keeps_the_first_and_starts_no_other(bench):
    with Session(prepared("tank.yaml"), "runs.sqlite") as session:
        session.run()
        stop_from_another_thread(session)
        session.repeat(5)
    assert recorded("runs.sqlite") == ["complete", "stopped"]
    bench.ends_safe()
    assert bench.rack.lines.count("ROUT:CLOS (@101)") == 1


def test_a_stop_during_the_last_reading_is_not_lost(bench):
    bench.write(HOLD % "read: {last: pressure}", edit=lambda text: text.replace("pressure > 150[kPa]", "flow < 0[slm]"))
    session = Session(prepared("tank.yaml"))
    bench.rack.when_open = lambda: session.stop() or "+1E+5\n"
    assert [run.status for run in repeat(session)] == ["stopped"]
    bench.ends_safe()


@pytest.mark.parametrize("moment", ["begin_run", "Divert to the tank", "waveform", "Fill the tank"])
def test_a_stop_leaves_a_simulated_rig_safe(tmp_path, monkeypatch, moment):
    """A step that is named is stopped in its first wait. The diversion's lies within a capture."""
    written, channel = {}, PlantRig.channel

    class Spy:
        def __init__(self, rig, name):
            self.name, self.channel = name, channel(rig, name)
            self.read, self.arm = self.channel.read, self.channel.arm

        def write(self, value):
            self.channel.write(value)
            written[self.name] = value

    def react(kind, _):
        if kind == moment or (kind == "waiting" and any(moment in step.label for step in log.of("step"))):
            stop_from_another_thread(session)

    monkeypatch.setattr(PlantRig, "channel", lambda rig, name: Spy(rig, name))
    log = Log(react)
    session = Session(pvtt(), tmp_path / "runs.sqlite", seed=1, watcher=log)
    with ThreadPoolExecutor(1) as worker:
        (run,) = worker.submit(repeat, session).result(60)
    assert run.reason.startswith("a stop was requested") and recorded(tmp_path / "runs.sqlite") == ["stopped"]
    assert written == {each.name: each.safe for each in pvtt().procedure.channels if each.safe is not None}
    assert bool(log.of("waveform")) == (moment in ("waveform", "Fill the tank"))
