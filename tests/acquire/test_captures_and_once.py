"""Polled captures with their statistics, and readings that are taken once."""

import math
from pathlib import Path

import numpy as np
import pytest
from scipy import integrate, stats

import measurand
from measurand.workflows.runs.preparing import prepare
from measurand.workflows.runs.running import Session
from measurand.workflows.workspace import Workspace

POLLED = """
  - set: {inlet: open}
  - capture:
      name: c
      channels: [pressure, setpoint]
      rate: %s
      for: 0.4 s
      during: [{wait: 0.1 s}, {set: {setpoint: flow}}]
  - let:
      b: slope(c.pressure)
      s_b: slope_error(c.pressure)
      s: stdev(c.pressure)
      area: integral(c.pressure)
      P_f: average(c.pressure) + (b + s_b) * 1[s] + s + area / 1[s]
  - sample: {P_i: {in: c, channel: pressure, at: 0 s}}
"""


def test_a_polled_capture_agrees_with_scipy_and_is_replayed_exported_and_reduced(bench, command):
    random = np.random.default_rng(1)
    bench.rack.when_open = lambda: f"{2e4 + 10 * len(bench.rack.lines) + random.normal()}\n"
    bench.write(POLLED % "50 Hz")
    (run,) = bench.run().json["runs"]
    (capture,) = command("runs", "export", "1", "--format", "json").json["runs"][0]["captures"]
    times, samples = np.array(capture["times"]["pressure"]), np.array(capture["samples"]["pressure"])
    assert 3 <= len(times) <= 20 and len(set(np.diff(times).round(9))) > 1
    assert times[0] <= 0 == capture["times"]["setpoint"][0]
    line, found = stats.linregress(times, samples), run["variables"]
    expected = {
        "b": line.slope,
        "s_b": line.stderr,
        "s": stats.tstd(samples),
        "area": integrate.trapezoid(samples, times),
    }
    assert {name: found[name]["value"] for name in expected} == pytest.approx(expected, rel=1e-9)
    assert command("runs", "replay", "1", "--format", "json").json["agrees"]
    assert command("runs", "verify").status == command("runs", "export", "1", "-o", "out").status == 0
    Path("rows.csv").write_text("run,c\n1,out/run-1/captures/c.csv\n", encoding="utf-8")
    reduced = command("reduce", "tank.yaml", "rows.csv", "--format", "json").json
    assert reduced["mean"]["work"]["value"] == pytest.approx(run["results"]["work"]["value"], rel=1e-9)


def test_a_rate_that_the_instrument_cannot_keep_gets_a_warning(bench):
    bench.write(POLLED % "1 MHz")
    done = bench.run()
    assert done.status == 0 and "of the 400000 samples that 1e+06 Hz would give" in done.err


def test_a_log_with_uneven_times_gives_its_slope(bench, command):
    steps = "  - capture: {name: c, channels: [pressure], rate: 1 Hz, for: 4 s}\n"
    bench.write(steps + '  - let: {P_i: first(c.pressure), P_f: "P_i + slope(c.pressure) * 1[s]"}')
    Path("log.csv").write_text("time [s],pressure [kPa]\n5,10\n6.1,13.3\n9,22\n9.5,23.5\n", encoding="utf-8")
    Path("rows.csv").write_text("run,c\n1,log.csv\n", encoding="utf-8")
    # 3 kPa/s for 1 s, in 2 L.
    assert command("reduce", "tank.yaml", "rows.csv", "--format", "json").json["mean"]["work"][
        "value"
    ] == pytest.approx(6)


SCALE = """\
format: 1
settings: {flow: {value: 10 g/s, range: [1 g/s, 100 g/s]}}
readings:
  zero: {nominal: 0 g/s, uncertainty: {noise: 0.03 g/s}}
  gross: {nominal: flow, unit: g/s, uncertainty: {noise: 0.04 g/s}}
equations: {mdot: {is: gross - zero, unit: g/s}}
results: {mdot: {unit: g/s}}
hardware:
  profile: scale-simulated.yaml
  channels: {setpoint: {unit: g/s, safe: 0 g/s}, idle: g/s, rate: g/s, bath: degC}
procedure:
%s
  - set: {setpoint: flow}
  - read: {gross: rate}
"""
PLANT = """\
format: 1
plant:
  variables: {mass_flow: setpoint}
  channels: {idle: {is: "0[g/s]", like: zero}, rate: {is: setpoint, like: gross}, bath: 20 degC}
  truth: {mdot: flow}
  faults: {high: {when: "setpoint > 25[g/s]", overload: rate}}
"""
ONCE = "  - once: [read: {zero: idle}]"
CAPTURED = "  - once: [capture: {name: c, channels: [idle], rate: 1 Hz, for: 5 s}]\n"
MEAN_OF_FOUR = math.hypot(0.03, 0.04 / 2)


@pytest.fixture
def scale(command):
    def write(steps=ONCE):
        Path("scale.yaml").write_text(SCALE % steps, encoding="utf-8")
        Path("scale-simulated.yaml").write_text(PLANT, encoding="utf-8")

    write()
    return write


@pytest.mark.parametrize(
    ("steps", "u"),
    [
        (ONCE, MEAN_OF_FOUR),
        ("  - once: [read: {x: idle}]\n  - let: {zero: x}", MEAN_OF_FOUR),
        (CAPTURED + "  - let: {zero: average(c.idle)}", MEAN_OF_FOUR),
        (CAPTURED + "  - sample: {zero: {in: c, channel: idle, at: 1 s}}", MEAN_OF_FOUR),
        ("  - repeat: {times: 2, steps: [once: [read: {zero: idle}]]}", MEAN_OF_FOUR),
        ("  - once: [once: [repeat: {times: 2, steps: [read: {zero: idle}]}]]", MEAN_OF_FOUR),
        (ONCE + "\n  - read: {zero: idle}", 0.05 / 2),
    ],
)
def test_what_is_taken_once_does_not_average_down(scale, command, steps, u):
    scale(steps)
    done = command("run", "scale.yaml", "--repeat", "4", "--seed", "1", "--format", "json").json
    assert done["mean"]["mdot"]["u"] == pytest.approx(u)
    assert len({run["readings"]["zero"]["value"] for run in done["runs"]}) == (1 if u == MEAN_OF_FOUR else 4)
    assert [run["once"]["from_run"] for run in done["runs"]] == [None, 1, 1, 1]
    assert command("runs", "replay", "3", "--format", "json").json["agrees"]
    assert command("runs", "export", "-o", "rows.csv").status == 0
    assert command("reduce", "scale.yaml", "rows.csv", "--format", "json").json["mean"]["mdot"]["u"] == pytest.approx(u)


def test_a_comparison_shares_what_is_taken_once_within_a_series_alone(scale, command):
    for seed in "12":
        command("run", "scale.yaml", "--repeat", "4", "--seed", seed)

    def u(*runs):
        (point,) = command("compare", *runs, "--format", "json").json["points"]
        return point["difference"]["u"] * 10  # It is relative, to 10 g/s.

    assert u("1-4", "5-8") == pytest.approx(MEAN_OF_FOUR * 2**0.5, rel=0.01)
    assert u("1-2", "3-4") == pytest.approx(0.04, rel=0.01)


def test_the_steps_are_carried_out_again_after_a_run_that_is_stopped_or_rejected(scale):
    workspace = Workspace()
    with Session(prepare(workspace, workspace.locate("scale.yaml")), "runs.sqlite", 1, ["high"]) as session:
        runs = [session.run({"flow": flow}) for flow in ("30 g/s", "10 g/s", "10 g/s")]
        session.withdraw(runs[2])
        runs.append(session.run())
        session.withdraw(runs[1])
        runs += [session.run(), session.run()]
    assert [run.status for run in runs] == ["stopped"] + ["complete"] * 5
    assert [run.once.from_run for run in runs] == [None, None, 2, 2, None, 5]


JOB = """\
format: 1
item: Gauge
standard: scale.yaml
meter: gauge.yaml
fluid: Nitrogen
points: [10 g/s, 30 g/s]
repeats: 4
"""
GAUGE = """\
format: 1
extends: measurand:meters/meter.yaml
settings: {samples: 1}
readings: {shown: {nominal: mdot, unit: g/s}}
equations: {E: {is: shown - mdot, unit: g/s}}
results: {E: {k: 2}}
calibration: {title: Gauge, result: E, against: shown}
hardware: {profile: gauge-simulated.yaml, channels: {display: g/s}}
routines: {read_meter: [read: {shown: display}]}
"""


def test_a_job_takes_it_once_and_again_after_a_resume(scale, command):
    Path("job.yaml").write_text(JOB, encoding="utf-8")
    Path("gauge.yaml").write_text(GAUGE, encoding="utf-8")
    Path("gauge-simulated.yaml").write_text("format: 1\nplant: {channels: {display: standard.mass_flow}}", "utf-8")
    assert command("calibrate", "job.yaml", "--seed", "1", "--fault", "high").status == 3
    done = command("calibrate", "job.yaml", "--format", "json")
    origins = [run["once"]["from_run"] for run in command("runs", "export", "--format", "json").json["runs"]]
    assert origins == [None, 1, 1, 1, 1, None, 6, 6, 6]
    assert [point["u_shared"] for point in done.json["points"]] == pytest.approx([0.03, 0.03])


@pytest.mark.parametrize(
    ("steps", "said"),
    [
        ("  - once: [meanwhile]", "scale.yaml:12:12: error: 'meanwhile' stands within 'once'"),
        ("  - once: [read: {zero: idel}]", "scale.yaml:12:25: error: unknown channel 'idel'"),
        (CAPTURED + "  - let: {zero: slope(c.idle)}", "scale.yaml:13:17"),
        (CAPTURED.replace("idle", "bath") + "  - let: {x: integral(c.bath)}", "could count from 0 K or 0 °C"),
    ],
)
def test_a_mistake_is_located(scale, command, steps, said):
    scale(steps)
    done = command("check", "scale.yaml")
    assert done.status == 2 and said in done.err


def test_a_diff_shows_a_step_that_is_now_carried_out_once(scale, command):
    Path("each.yaml").write_text(SCALE % "  - read: {zero: idle}", encoding="utf-8")
    assert "once" in command("diff", "each.yaml", "scale.yaml").out


def test_a_piston_prover_tests_for_leaks_once():
    first, second = measurand.run("piston-small", repeat=2, seed=1).runs
    assert first.readings["t_leak"] == second.readings["t_leak"] and second.duration < first.duration / 100


def test_stdev_is_of_a_capture_or_of_a_column(scale, command):
    scale(CAPTURED + "  - let: {zero: stdev(c.idle) + stdev(checks.q)}")
    with Path("scale.yaml").open("a", encoding="utf-8") as file:
        file.write("tables: {checks: {columns: {q: {unit: g/s, values: [1, 2, 3]}}}}\n")
    (run,) = measurand.run("scale.yaml", seed=1).runs
    assert run.readings["zero"].value == pytest.approx(1)
