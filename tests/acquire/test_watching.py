"""Nothing keeps an interlock waiting, no sample out of range passes in silence, and a complete run is on record."""

import os
import shutil
import signal
import sqlite3
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from itertools import chain, repeat
from pathlib import Path
from random import Random
from types import SimpleNamespace

import numpy as np
import pytest

import measurand
from measurand.acquire import waveforms
from measurand.acquire.steadiness import SteadyStretch
from measurand.diagnostics import MeasurandWarning
from measurand.instruments.rig import HardwareRig, WallClock
from measurand.model.rig import Waveforms
from measurand.records.writing import Store
from measurand.workflows.runs.preparing import Prepared, prepare
from measurand.workflows.runs.running import Session
from measurand.workflows.workspace import Workspace

pytestmark = pytest.mark.filterwarnings("ignore:.*standard_conditions")
posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals, and files that move while open")
OPEN = """
  - read: {P_i: pressure, P_f: pressure}
  - set: {inlet: open}
  - %s
"""
HIGH, USUAL = "+1.6E+5\n", "+1E+5\n"


def session(**options):
    workspace = Workspace()
    return Session(prepare(workspace, workspace.locate("tank.yaml")), **options)


def with_a_probe(text):
    """A channel that no interlock names, on the other instrument."""
    text = text.replace("    pressure: {unit", "    probe: kPa\n    pressure: {unit")
    return text.replace(
        "\nchannels:\n", '\nchannels:\n  probe: {instrument: controller, query: "MEAS:PRES?", unit: Pa}\n'
    )


def replies(bench, *first):
    answers = chain(first, repeat(USUAL))
    bench.rack.when_open = lambda: next(answers)


@pytest.mark.parametrize(
    ("step", "longest"),
    [
        ("read: {x: {channel: probe, samples: 60}}", 0.1),
        ("read: {x: {channel: probe, samples: 6, every: 0.2 s}}", 0.1),
        ("read: {" + ", ".join(f"x{n}: probe" for n in range(60)) + "}", 0.1),
        ("repeat: {times: 60, steps: [let: {x: probe}]}", 0.1),
        ("wait: {stable: probe, within: 1 Pa, for: 1 s, every: 0.1 ms, timeout: 9 s}", 0.1),
        ("wait: {stable: probe, within: 1 Pa, for: 1 s, every: 0.24 s, timeout: 9 s}", 0.1),
        ("capture: {name: c, channels: [probe], rate: 1 kHz, for: 1 s}", 0.1),
        ("capture: {name: c, channels: [probe], rate: 1 Hz, for: 3 s}", 0.1),
        ("\n  - ".join(["wait: 0.2 s", "set: {setpoint: flow}"] * 6), 0.35),
    ],
    ids=["burst", "spaced", "steps", "repeat", "stable", "slow-stable", "fast-capture", "slow-capture", "sequence"],
)
def test_the_interlocks_get_their_look(bench, monkeypatch, step, longest):
    """On a clock that only sleeps and the probe's replies move, each of those by 20 ms."""
    now, looks, answer = [0.0], [], bench.controller.answer
    monkeypatch.setattr(WallClock, "now", lambda _: now[0])
    monkeypatch.setattr(WallClock, "sleep", lambda _, seconds: now.__setitem__(0, now[0] + seconds))

    def slow(line):
        now[0] += 0.02 * (line == "MEAS:PRES?")
        return answer(line)

    bench.controller.answer = slow
    bench.rack.when_open = lambda: looks.append(now[0]) or USUAL
    bench.write(OPEN % step, timeout="9 s", edit=lambda text: with_a_probe(text).replace("300 ms", "9 s"))
    (run,) = measurand.run("tank.yaml").runs
    assert run.status == "complete" and run.duration >= 1
    assert max(later - earlier for earlier, later in zip([0, *looks], looks, strict=False)) <= longest + 0.0401


def trips_while_blocked(bench, until, is_blocked, release, **options):
    """The pressure goes high once something blocks. The valve must shut after one look, while it still blocks."""
    seen = []

    def pressure():
        seen.extend([HIGH] * is_blocked.is_set())
        return HIGH if seen else USUAL

    def watch():
        try:
            until(lambda: seen and not bench.rack.is_open, 20)
        finally:
            release()

    bench.rack.when_open = pressure
    with ThreadPoolExecutor(1) as other, session(**options) as held:
        watching = other.submit(watch)
        run = held.run()
        watching.result()
    assert "Tank overpressure" in run.reason and len(seen) == 1
    return run


def test_a_store_that_hangs_holds_up_no_interlock(bench, until, monkeypatch, command):
    is_blocked, is_free, append = threading.Event(), threading.Event(), Store.append

    def hang(*arguments):
        if bench.rack.is_open:
            is_blocked.set()
            is_free.wait()
        return append(*arguments)

    monkeypatch.setattr(Store, "append", hang)
    bench.write(OPEN % "read: {x: {channel: probe, samples: 1000, every: 10 ms}}", edit=with_a_probe)
    trips_while_blocked(bench, until, is_blocked, is_free.set, store="measurand-runs.sqlite")
    assert command("runs", "show", "1", "--format", "json").json["status"] == "stopped"
    assert command("runs", "verify").status == 0


def test_a_locked_store_holds_up_no_interlock(bench, until):
    is_locked, answer = threading.Event(), bench.rack.answer
    Store(Path("runs.sqlite").absolute()).close()
    with closing(sqlite3.connect("runs.sqlite", isolation_level=None, check_same_thread=False)) as other:

        def lock(line):
            if line == "ROUT:CLOS (@101)":
                other.execute("BEGIN IMMEDIATE")
                threading.Timer(0.1, is_locked.set).start()
            return answer(line)

        bench.rack.answer = lock
        bench.write(OPEN % "read: {x: {channel: probe, samples: 1000, every: 10 ms}}", edit=with_a_probe)
        assert trips_while_blocked(bench, until, is_locked, other.rollback, store="runs.sqlite").seal


def test_a_watcher_that_hangs_holds_up_no_interlock(bench, until):
    is_blocked, is_free = threading.Event(), threading.Event()

    class Hanging:
        def __getattr__(self, _):
            return lambda *_: bench.rack.is_open and (is_blocked.set() or is_free.wait())

    bench.write(OPEN % "wait: 1 min")
    trips_while_blocked(bench, until, is_blocked, is_free.set, watcher=Hanging())


def test_a_slow_instrument_holds_up_no_interlock_on_another(bench, until):
    is_blocked, is_free, answer = threading.Event(), threading.Event(), bench.controller.answer
    bench.controller.answer = lambda line: (line == "MEAS:PRES?" and (is_blocked.set(), is_free.wait()), answer(line))[
        1
    ]
    bench.write(OPEN % "read: {x: probe}", edit=lambda text: with_a_probe(text).replace("300 ms", "1 min"))
    assert trips_while_blocked(bench, until, is_blocked, is_free.set).unsafe == {}


def test_a_slow_sample_clock_ticks_often_enough_for_the_interlocks(bench, monkeypatch):
    rates = []

    def capture(_, channels, rate, duration):
        rates.append(rate)
        ramp = Waveforms(rate, {"pressure": np.arange(round(rate * duration)) / rate})
        return SimpleNamespace(finish=lambda: ramp)

    monkeypatch.setattr(HardwareRig, "capture", capture)
    monkeypatch.setattr(Prepared, "polled", frozenset())
    steps = "capture: {name: c, channels: [pressure], rate: 4 Hz, for: 0.5 s}\n  - let: {x: last(c.pressure)}"
    bench.write(OPEN % steps)
    (run,) = measurand.run("tank.yaml").runs
    assert rates == [12] and run.variables["x"].value == pytest.approx(0.25)


def test_a_sample_clock_that_starts_slowly_beside_a_polled_channel_gets_a_warning(bench, monkeypatch):
    def capture(_, channels, rate, duration):
        time.sleep(0.06)
        return SimpleNamespace(finish=lambda: Waveforms(rate, {"pressure": np.full(round(rate * duration), 1e5)}))

    monkeypatch.setattr(HardwareRig, "capture", capture)
    monkeypatch.setattr(Prepared, "polled", frozenset({"probe"}))
    bench.write(OPEN % "capture: {name: c, channels: [pressure, probe], rate: 20 Hz, for: 0.5 s}", edit=with_a_probe)
    (run,) = measurand.run("tank.yaml").runs
    assert any("ms off those of the clocked ones" in str(warning) for warning in run.warnings)


def test_a_long_fit_holds_up_no_interlock(bench, until, monkeypatch):
    is_blocked, is_free = threading.Event(), threading.Event()
    monkeypatch.setattr(waveforms, "statistic", lambda *_: is_blocked.set() or is_free.wait())
    steps = "capture: {name: c, channels: [probe], rate: 50 Hz, for: 0.3 s}\n  - let: {x: slope(c.probe)}"
    bench.write(OPEN % steps, edit=with_a_probe)
    trips_while_blocked(bench, until, is_blocked, is_free.set)


def test_a_steady_stretch_agrees_with_a_search_and_keeps_few_extremes():
    random, stretch, values = Random(1), SteadyStretch(3.0), []
    for now in range(400):
        values.append(round(random.gauss(0, 1), 1))
        first = min(n for n in range(now + 1) if max(values[n:]) - min(values[n:]) <= 3 + 1e-12)
        assert stretch.add(now, values[-1]) == (None if first == now else first)
    for now in range(400, 20_000):
        stretch.add(now, 1.0)
    assert len(stretch._highs) + len(stretch._lows) < 20


READ = "read: {P_f: {channel: pressure, samples: 5}}"
CAPTURE = "capture: {name: c, channels: [pressure], rate: 50 Hz, for: 0.3 s}\n  - "
UNTIL = 'wait: {until: "pressure %s", timeout: 5 s}'


@pytest.mark.parametrize(
    ("step", "sample", "status"),
    [
        (READ, -9999, "stopped"),
        (READ, -4001, "stopped"),
        (READ, -3999, "complete"),
        ("read: {x: {channel: pressure, samples: 5}}", -9999, "stopped"),
        (CAPTURE + "let: {x: slope(c.pressure)}", -9999, "stopped"),
        (CAPTURE + "let: {P_f: average(c.pressure)}", -100, "complete"),
        (CAPTURE + "crossing: {x: {in: c, channel: pressure, level: 5 kPa}}", -9999, "stopped"),
        (CAPTURE + "let: {P_f: first(c.pressure)}", -9999, "complete"),
        (UNTIL % "< 1[kPa]", -9999, "stopped"),
        ("wait: {stable: pressure, within: 1 Pa, for: 0.1 s, timeout: 5 s}", -9999, "complete"),
    ],
)
def test_a_sample_outside_its_sensor_is_named(bench, step, sample, status):
    """The gauge spans 200 kPa, of which 2 % is 4 kPa."""
    bench.write(OPEN % step, edit=lambda text: text.replace("pressure > 150[kPa]", "setpoint > 9[slm]"))
    replies(bench, USUAL, f"{sample}\n")
    done = bench.run()
    (run,) = done.json["runs"]
    assert run["status"] == status and done.status == (0 if status == "complete" else 3)
    said = f"a sample of channel 'pressure' is {sample / 1000:g} kPa, outside the range of sensor 'gauge'"
    assert said in done.err and said in (str(run["warnings"]) if status == "complete" else run["reason"])
    bench.ends_safe()


def replace_with_another(path):
    Store(Path("other.sqlite").absolute()).close()
    os.replace("other.sqlite", path)  # noqa: PTH105


@posix
@pytest.mark.parametrize(
    "lose",
    [
        lambda path: path.rename("moved.sqlite"),
        Path.unlink,
        replace_with_another,
        lambda path: path.parent.rename("elsewhere"),
        lambda path: shutil.rmtree(path.parent),
    ],
    ids=["renamed", "deleted", "replaced", "folder-renamed", "folder-deleted"],
)
def test_no_run_is_complete_once_its_store_is_lost(bench, command, lose):
    store, answer = Path("data/runs.sqlite"), bench.rack.answer
    store.parent.mkdir()

    def in_the_second_run(line):
        if line == "ROUT:CLOS (@101)" and line in bench.rack.lines:
            lose(store)
        return answer(line)

    bench.rack.answer = in_the_second_run
    done = bench.run("--store", str(store), "--repeat", "3")
    assert done.status == 3 and "moved, deleted or replaced" in done.err
    assert [(run["status"], run["results"]) for run in done.json["runs"]] == [("stopped", {})] * 2
    bench.ends_safe()
    if Path("moved.sqlite").exists():
        listed = command("runs", "list", "--store", "moved.sqlite", "--format", "json").json["runs"]
        assert [run["status"] for run in listed] == ["complete", "interrupted"]
    if store.exists():
        assert command("runs", "verify", "--store", str(store)).status == 0


@posix
@pytest.mark.parametrize("content", [b"", b"notes" * 20_000])
def test_a_store_that_is_overwritten_in_place_holds_no_complete_run(bench, command, content):
    store, answer = Path("measurand-runs.sqlite"), bench.rack.answer
    assert bench.run().status == 0
    bench.rack.answer = lambda line: (line == "ROUT:CLOS (@101)" and store.write_bytes(content), answer(line))[1]
    done = bench.run()
    is_on_record = command("runs", "show", "2").status == 0
    assert done.status == 3 or is_on_record


@posix
@pytest.mark.parametrize("name", ["SIGUSR1", "SIGUSR2", "SIGALRM", "SIGXCPU", "SIGVTALRM", "SIGABRT", "SIGRTMAX"])
def test_any_signal_that_would_end_the_process_ends_safely(bench, name):
    if not hasattr(signal, name):
        pytest.skip(f"there is no {name} here")
    number = getattr(signal, name)
    former = signal.signal(number, signal.SIG_DFL)
    bench.write(OPEN % "wait: 1 min")

    def send():
        # Without a handler the signal would end the tests.
        if signal.getsignal(number) is signal.SIG_DFL:
            return HIGH
        os.kill(os.getpid(), number)
        return time.sleep(0.01) or USUAL

    bench.rack.when_open = send
    try:
        done = bench.run()
        assert signal.getsignal(number) is signal.SIG_DFL
    finally:
        signal.signal(number, former)
    assert done.status == 3 and f"{name} was received" in done.err
    bench.ends_safe()


@pytest.mark.filterwarnings("error:this run is not")
def test_a_run_on_another_thread_warns_before_anything_is_sent(bench):
    with ThreadPoolExecutor(1) as worker:
        with pytest.raises(MeasurandWarning, match="not on the main thread"):
            worker.submit(measurand.run, "tank.yaml").result()
        assert bench.rack.lines == []
        # The main thread can catch the signals on its behalf.
        with (held := session()).signals, held:
            assert "main thread" not in str(worker.submit(held.run).result().warnings)


def test_a_real_run_that_rests_on_a_simulated_fit_says_so(bench, command):
    Path("points.csv").write_text("x [1],y [1],simulated\n1,2.1,yes\n2,3.9,yes\n3,6.1,yes\n", encoding="utf-8")
    fit = "fits:\n  line: {equation: y = a * x, parameters: {a: {unit: '1'}}, data: {file: points.csv}}\nequations:"
    bench.write(edit=lambda text: text.replace("equations:", fit))
    assert bench.run().json["simulated"]
    assert "the rig is real, but the standard rests on simulated data" in command("runs", "show", "1").out
