"""What each step does, on a rig whose channels are known functions of virtual time."""

import math
import re
from pathlib import Path

import numpy as np
import pytest

import measurand
from measurand.acquire import waveforms
from measurand.acquire.runner import Runner
from measurand.acquire.signals import Signals
from measurand.acquire.surroundings import Surroundings
from measurand.model.rig import Waveforms
from measurand.records.writing import RunJournal
from measurand.workflows.runs.preparing import with_hardware
from measurand.workflows.workspace import Workspace

HEAD = """\
format: 1
readings:
  P: {nominal: 1 kPa}
equations:
  twice: 2 * P
hardware:
  channels:
    pressure: kPa
    bath: degC
    door: {states: [shut, ajar]}
    bypass: {states: [open, closed], safe: open}
    inlet: {states: [open, closed], safe: closed}
    demand: {unit: kPa, safe: 0, range: 50 kPa}
  interlocks:
    - {when: inlet == open and bypass == open, reason: Both are open}
    - {when: "bath > 40[degC]", reason: Too hot}
procedure:
"""


class Rig:
    """The pressure rises by 1 kPa a second unless a test says otherwise. It is its own clock."""

    def __init__(self, **inputs):
        self.inputs = {"pressure": lambda t: 1e3 * t, "bath": lambda t: 293.15, "door": lambda t: "shut"} | inputs
        self.clock, self.time, self.sleeps, self.events = self, 0.0, 0, []

    def now(self):
        return self.time

    def sleep(self, seconds):
        self.time += seconds
        self.sleeps += 1

    def channel(self, name):
        rig = self

        class Channel:
            def read(self):
                return rig.inputs[name](rig.time)

            def write(self, value):
                rig.events.append((name, value))

            def arm(self):
                rig.events.append((name, "armed"))

        return Channel()

    def capture(self, channels, rate, duration):
        times = self.time + np.arange(round(rate * duration)) / rate
        taken = Waveforms(rate, {name: np.array([self.inputs[name](t) for t in times]) for name in channels})
        return type("Capture", (), {"finish": lambda _: taken, "abandon": lambda _: None})()


@pytest.fixture
def compiled(tmp_path):
    def compile_text(text, cases=()):
        (tmp_path / "s.yaml").write_text(text, encoding="utf-8")
        standard = with_hardware(Workspace(), str(tmp_path / "s.yaml"), cases, None, None)
        return standard.compiled.attached.procedure, standard.point()

    return compile_text


@pytest.fixture
def carry_out(compiled):
    def run(steps, head=HEAD, cases=(), **inputs):
        rig, (procedure, point) = Rig(**inputs), compiled(head + steps, cases)
        runner = Runner(procedure, point, Surroundings(rig, RunJournal(None), Signals(), is_virtual=True))
        rig.reason = runner.run().reason
        readings = {point.model.quantities[index].name: value for index, value in runner.state.readings.items()}
        rig.values = readings | runner.state.variables
        return rig

    return run


def test_samples_are_spaced_and_averaged_and_later_steps_see_the_reading(carry_out):
    rig = carry_out("""
  - let: {before: twice}
  - wait: 10 s
  - read: {P: {channel: pressure, samples: 5, every: 2 s}}
  - let: {after: twice, when: elapsed()}
""")
    assert rig.values == pytest.approx({"before": 2e3, "P": 14e3, "after": 28e3, "when": 18})


@pytest.mark.parametrize(("keep", "expected"), [("mean", 7e3 / 3), ("last", 4e3)])
def test_a_repeat_averages_readings_and_lets_variables_accumulate(carry_out, keep, expected):
    rig = carry_out(f"""
  - let: {{total: 0 s}}
  - repeat:
      each: {{pause: [1 s, 1 s, 2 s]}}
      keep: {keep}
      steps: [wait: pause, read: {{P: pressure}}, let: {{total: total + pause}}]
""")
    assert (rig.values["P"], rig.values["total"]) == pytest.approx((expected, 4))


def test_nested_repeats_give_the_mean_of_all_passes(carry_out):
    rig = carry_out("  - repeat: {times: 2, steps: [repeat: {times: 3, steps: [wait: 1 s, read: {P: pressure}]}]}")
    assert rig.values["P"] == pytest.approx(3.5e3)


def test_repeat_until_ends_when_it_holds_or_stops_the_run(carry_out):
    steps = '  - repeat: {until: "P > 2.5[kPa]", at_most: %d, keep: last, steps: [wait: 1 s, read: {P: pressure}]}'
    assert carry_out(steps % 5).values["P"] == pytest.approx(3e3)
    assert "after 2 passes, 'P > 2.5[kPa]' does not hold (P is 2 kPa)" in carry_out(steps % 2).reason


@pytest.mark.parametrize("level", [0.05, 17.3, 1234.5])
def test_a_wait_until_overshoots_by_little(carry_out, level):
    rig = carry_out(f'  - wait: {{until: "pressure > {level}[kPa]", timeout: 1 h}}')
    assert level < rig.time <= level + max(0.002, level / 4000)


def test_a_wait_for_stability_ends_when_the_window_is_quiet(carry_out):
    def settling(t):
        return 1e3 * math.exp(-t / 100)

    rig = carry_out("  - wait: {stable: pressure, within: 1 Pa, for: 60 s, timeout: 1 h}", pressure=settling)
    # The spread over the last 60 s is 1 kPa × exp(-t/100 s) × (exp(0.6) - 1).
    assert 0 <= rig.time - 100 * math.log(1e3 * math.expm1(0.6)) < 3
    never = carry_out("  - wait: {stable: pressure, within: 1 Pa, for: 60 s, timeout: 5 min}")
    assert "timed out after 300 s" in never.reason


def test_a_tolerance_in_celsius_is_a_difference(carry_out):
    rig = carry_out("  - wait: {stable: bath, within: 0.1 degC, for: 10 s, timeout: 30 s}", bath=lambda t: 290 + t / 50)
    assert "timed out" in rig.reason


def test_a_long_wait_takes_few_looks_and_misses_no_interlock(carry_out):
    assert carry_out("  - wait: 20 min").sleeps < 1000
    assert carry_out("  - wait: 24 h").sleeps < 4000
    rig = carry_out("  - wait: 20 min", bath=lambda t: 320 if 400 < t < 401.5 else 290)
    assert "Too hot" in rig.reason and 400 < rig.time < 401.5


def test_a_state_can_be_awaited(carry_out):
    rig = carry_out(
        "  - wait: {until: door != shut, every: 10 ms, timeout: 1 min}",
        door=lambda t: "ajar" if 30 < t < 30.02 else "shut",
    )
    assert not rig.reason and 30 < rig.time < 30.02


def test_a_set_that_would_trip_an_interlock_is_never_sent(carry_out):
    rig = carry_out("  - set: {inlet: open}")
    assert "Both are open" in rig.reason and ("inlet", "open") not in rig.events


def test_safe_states_are_ordered_so_that_they_trip_no_interlock(carry_out):
    rig = carry_out("  - trigger: pressure\n  - set: {bypass: closed, inlet: open}")
    safe = [("inlet", "closed"), ("bypass", "open"), ("demand", 0)]
    assert rig.events == [*safe, ("pressure", "armed"), ("bypass", "closed"), ("inlet", "open"), *safe]


def test_a_computed_set_point_is_refused_not_clipped(carry_out):
    rig = carry_out("  - wait: 30 s\n  - read: {P: pressure}\n  - set: {demand: twice}")
    assert "60 kPa is outside the range of channel 'demand'" in rig.reason
    assert {value for name, value in rig.events if name == "demand"} == {0}


@pytest.mark.parametrize(
    ("steps", "cause"),
    [
        ('  - read: {P: pressure}\n  - let: {x: "1[Pa] / P"}', "has no finite value"),
        ('  - read: {P: pressure}\n  - wait: "(P - 1[Pa]) * 1[s/Pa]"', "negative time"),
        ("  - let: {n: 2.5}\n  - repeat: {times: n, steps: [wait: 1 s]}", "whole number"),
        ("  - require: {that: door == ajar, reason: Open it}", "Open it: 'door == ajar' does not hold (door is shut)"),
        ("  - wait: {until: door == ajar}", "timed out"),
    ],
)
def test_what_cannot_go_on_stops_with_its_cause_and_place(carry_out, steps, cause):
    reason = carry_out(steps).reason
    assert cause in reason and re.search(r"s\.yaml:\d+:\d+$", reason)


CAPTURE = """
  - wait: 5 s
  - capture: {name: ramp, channels: [pressure], rate: 10 Hz, for: 2 s, during: [set: {bypass: closed}]}
  - let: {middle: "mean(lowest(ramp.pressure), highest(ramp.pressure))"}
  - crossing: {t: {in: ramp, channel: pressure, level: middle, direction: rising}}
  - sample: {P: {in: ramp, channel: pressure, at: "t + 0.12[s]"}}
"""


def test_crossings_and_samples_are_interpolated_from_the_first_sample(carry_out):
    rig = carry_out(CAPTURE)
    assert (rig.values, rig.time) == (pytest.approx({"middle": 5950, "t": 0.95, "P": 6070}), pytest.approx(7))
    assert "does not fall through 5.95 kPa" in carry_out(CAPTURE.replace("rising", "falling")).reason
    assert "has no value at 2.95 s" in carry_out(CAPTURE.replace("0.12", "2")).reason
    assert "9.9e+37" in carry_out(CAPTURE, pressure=lambda t: 9.9e37 if t > 6 else 0.0).reason


def test_waits_that_a_virtual_clock_would_never_finish_end(carry_out):
    assert "past the limit of 30 days" in carry_out("  - wait: 1e300 s").reason
    assert carry_out("  - wait: {until: door == ajar, every: 1e-12 s, timeout: 0.1 s}").sleeps <= 101


def test_brief_waits_that_add_up_are_watched(carry_out):
    rig = carry_out("  - wait: 200 ms\n" * 9, bath=lambda t: 320.0 if 0.1 < t < 1.5 else 293.0)
    assert "Too hot" in rig.reason and rig.time < 1


def test_a_time_out_as_long_as_the_span_of_stability_can_be_met(bench):
    bench.write("  - wait: {stable: pressure, within: 1 Pa, for: 50 ms, timeout: 50 ms}")
    assert bench.run("--set", "P_i=1 kPa", "--set", "P_f=2 kPa").status == 0


def test_crossings_of_a_sine():
    sine = np.sin(2 * np.pi * np.arange(3000) / 1000)
    assert waveforms.crossing(sine, 1000, 0.5, "rising") == pytest.approx(1 / 12, abs=1e-6)
    assert waveforms.crossing(sine, 1000, 0.5, "falling") == pytest.approx(5 / 12, abs=1e-6)
    assert waveforms.crossing(sine, 1000, 0.5, "either", after=0.42) == pytest.approx(13 / 12, abs=1e-6)
    assert waveforms.crossing(sine, 1000, 1.5, "either") is None


METER = """\
format: 1
uses: {rig: {file: rig.yaml, live: true}}
readings: {shown: 1 kPa}
hardware: {channels: {meter: kPa}}
procedure:
  - {run: rig, during: [read: {shown: meter}]}
  - let: {ratio: shown / rig.P}
"""


@pytest.mark.parametrize(("marker", "moment"), [("  - meanwhile\n", 1), ("", 3)])
def test_during_steps_come_at_the_marker_or_before_the_last_read(carry_out, tmp_path, marker, moment):
    steps = f"  - read: {{P: pressure}}\n  - wait: 1 s\n{marker}  - call: end\n"
    routines = "routines:\n  end: [wait: 2 s, read: {P: pressure}, wait: 4 s]"
    (tmp_path / "rig.yaml").write_text(HEAD + steps + routines, encoding="utf-8")
    inputs = {"meter": lambda t: 1e3 * t, "rig.pressure": lambda t: 1e3 * t, "rig.bath": lambda t: 290.0}
    rig = carry_out("", METER, **inputs)
    assert rig.values == pytest.approx({"shown": 1e3 * moment, "rig.P": 3e3, "ratio": moment / 3})
    assert "Too hot" in carry_out("", METER, **inputs | {"rig.bath": lambda t: 320.0}).reason


def test_a_case_replaces_one_routine_and_one_key_of_a_channel(carry_out):
    text = """  - call: settle
  - call: take
routines: {settle: [wait: 1 s], take: [read: {P: pressure}]}
cases:
  slow: {routines: {settle: [wait: 9 s]}}
  narrow: {hardware: {channels: {pressure: {range: 5 kPa}}}}
"""
    assert carry_out(text, cases=["slow"]).values["P"] == pytest.approx(9e3)
    assert "9 kPa is outside the range" in carry_out(text, cases=["slow", "narrow"]).reason


def test_a_reading_may_have_the_name_of_its_channel(carry_out):
    steps = '  - wait: {until: "P > 5[kPa]", timeout: 1 min}\n  - read: {P: P}\n  - wait: 9 s\n  - let: {kept: P}'
    rig = carry_out(steps, HEAD.replace("pressure:", "P:"), P=lambda t: 1e3 * t)
    assert rig.values["kept"] == pytest.approx(5e3, abs=5)


def test_the_bell_prover_of_the_manual_finds_the_truth_and_repeats_with_its_seed(tmp_path):
    page = (Path(__file__).parents[2] / "docs" / "procedures.md").read_text(encoding="utf-8")
    for name, text in re.findall(r"```yaml\n# (\S+)\n(.*?)```", page, re.DOTALL):
        (tmp_path / name).write_text(text, encoding="utf-8")
    series = measurand.run(tmp_path / "bell.yaml", seed=1, repeat=3)
    assert all(run.simulated and abs(run.results["q"].value - 200) < 4 * run.results["q"].u for run in series.runs)
    # Of the variance, only the repeatability of 100 ppm averages down.
    one, mean = series.runs[0].results["q"], series.mean["q"]
    assert one.u**2 - mean.u**2 == pytest.approx((200 * 100e-6) ** 2 * (1 - 1 / 3), rel=0.03)
    assert measurand.run(tmp_path / "bell.yaml", seed=1).runs[0].results["q"] == one
    assert "far from its set point" in measurand.run(tmp_path / "bell.yaml", seed=1, fault="leak").runs[0].reason
