"""Plants whose motion has a closed form."""

import math
from pathlib import Path

import numpy as np
import pytest

from measurand.diagnostics import MeasurandError
from measurand.model.rig import InstrumentFault

LAG = """
states:
  shown: {follows: "if(valve == open, 1, 0)", lag: 20 ms}
channels: {x: shown}
"""

PISTON = """
parameters: {weight: 1 N, inertia: 10 g, stiffness: 100 N/m, drag: 0.2 kg/s}
states:
  resting: 1
  landings: 0
  z: {start: 0 mm, rate: v}
  v: {start: 0 m/s, rate: "if(resting == 1, 0, (drive - weight - stiffness * z - drag * v) / inertia)"}
events:
  lifts: {when: resting == 1 and drive > weight, set: {resting: 0}}
  lands: {when: "resting == 0 and z < -1[nm]", set: {resting: 1, z: 0, v: 0, landings: landings + 1}}
channels:
  x: z / 1[m]
  y: landings
  lamp: "if(z > 5[mm], dark, lit)"
  timer: {is: time, start: resting == 0, stop: "z > 10[mm]"}
  mass: {is: "z * 1[kg/m]", stop: v < 0}
"""


def read(rig, name):
    return rig.channel(name).read()


def test_a_lag_is_an_exponential_and_a_capture_samples_it(plant):
    rig = plant(LAG)()
    capture = rig.capture(["x"], 3000, 0.1)
    rig.clock.sleep(0.01)
    rig.channel("valve").write("open")
    rig.clock.sleep(0.09)
    times = np.arange(300) / 3000
    assert capture.finish().samples["x"] == pytest.approx(1 - np.exp(-np.maximum(times - 0.01, 0) / 0.02), abs=1e-7)


def test_overlapping_captures_each_see_an_event_at_its_time(plant):
    rig = plant("""
        states:
          height: {start: 0, rate: "1 / 1[s]"}
          rounds: 0
        events:
          tips: {when: height > 0.355, set: {height: 0, rounds: rounds + 1}}
        channels: {x: height, y: rounds}
    """)()
    fast, slow = rig.capture(["x", "y"], 100, 1), rig.capture(["x"], 7, 1)
    rig.clock.sleep(1)
    samples, times = fast.finish().samples, np.arange(100) / 100
    # The second tip falls on a sample, at 0.71 s, where either side would be right.
    is_clear = np.arange(100) != 71
    assert samples["x"][is_clear] == pytest.approx((times % 0.355)[is_clear], abs=1e-8)
    assert list(samples["y"][is_clear]) == list((times // 0.355)[is_clear])
    assert slow.finish().samples["x"] == pytest.approx(np.arange(7) / 7 % 0.355, abs=1e-8)


def test_an_output_that_leaves_a_formula_without_a_value_spoils_only_the_branch_that_is_taken(plant):
    rig = plant("""
        channels:
          x: "if(time > 1[s], sqrt(drive / 1[N]), 7)"
          y: "if(sqrt(drive / 1[N]) > time / 1[s], 1, 0)"
    """)()
    rig.channel("drive").write(-4.0)
    assert read(rig, "x") == 7
    with pytest.raises(InstrumentFault, match="'y' has no finite value"):
        read(rig, "y")
    rig.clock.sleep(1.5)
    with pytest.raises(InstrumentFault, match="'x' has no finite value"):
        read(rig, "x")
    rig.channel("drive").write(4.0)
    assert (read(rig, "x"), read(rig, "y")) == (2, 1)


def test_a_capture_cut_short_is_a_fault(plant):
    rig = plant(LAG)()
    capture = rig.capture(["x"], 1000, 1)
    rig.clock.sleep(0.5)
    with pytest.raises(InstrumentFault, match="501 of its 1000 samples"):
        capture.finish()


def test_polling_does_not_change_the_physics(plant):
    make = plant(LAG)
    rigs = make(), make()
    for rig, naps in zip(rigs, (1, 64), strict=True):
        rig.channel("valve").write("open")
        for _ in range(naps):
            rig.clock.sleep(2**-5 / naps)
            read(rig, "x")
    assert read(rigs[0], "x") == read(rigs[1], "x")


def test_a_ramp_turns_back_midway_and_ends_exactly(plant):
    rig = plant("""
        states:
          opening: {ramp: valve == open, over: 2 s}
          passed: {start: 0 kg, rate: flow * opening}
        channels: {x: opening, mass: passed}
    """)()
    rig.channel("valve").write("open")
    rig.clock.sleep(1)
    assert read(rig, "x") == 0.5
    rig.channel("valve").write("closed")
    rig.clock.sleep(86400)
    assert read(rig, "x") == 0
    assert read(rig, "mass") == pytest.approx(1.0, rel=1e-7)
    assert rig.clock.now() == 86401
    assert read(rig, "valve") == "closed"


def test_an_underdamped_piston_passes_its_detectors_and_lands(plant):
    rig = plant(PISTON)()
    rig.clock.sleep(100)
    assert read(rig, "lamp") == "lit"
    rig.channel("timer").arm()
    rig.channel("mass").arm()
    rig.channel("drive").write(2.0)
    rig.clock.sleep(60)
    # A step response with a natural frequency of 100 rad/s and a damping ratio of 0.1, towards 10 mm.
    zeta = 0.1
    root = math.sqrt(1 - zeta**2)
    assert read(rig, "timer") == pytest.approx((math.pi - math.acos(zeta)) / (100 * root), rel=1e-6)
    assert read(rig, "mass") == pytest.approx(0.01 * (1 + math.exp(-math.pi * zeta / root)), rel=1e-6)
    assert (read(rig, "x"), read(rig, "lamp")) == (pytest.approx(0.01), "dark")
    rig.channel("drive").write(0.0)
    rig.clock.sleep(60)
    assert (read(rig, "x"), read(rig, "y")) == (pytest.approx(0, abs=1e-15), 1)


def test_a_counter_counts_whole_pulses_between_two_levels(plant):
    rig = plant("""
        states:
          water: {start: 0 kg, rate: flow}
        channels:
          x: {is: "water * 10[1/kg]", step: 1, start: "water > 1.06[kg]", stop: "water > 7.01[kg]"}
          timer: {is: time, start: "water > 1.06[kg]", stop: "water > 7.01[kg]", offset: 4 ms}
    """)()
    with pytest.raises(InstrumentFault, match="never armed"):
        read(rig, "x")
    rig.channel("x").arm()
    rig.channel("timer").arm()
    rig.clock.sleep(1)
    with pytest.raises(InstrumentFault, match="no stop edge"):
        read(rig, "x")
    rig.clock.sleep(1000)
    assert (read(rig, "x"), read(rig, "timer")) == (60, pytest.approx(2.975 + 0.004, abs=1e-8))


def test_one_edge_starts_a_timer_and_the_next_stops_it(plant):
    rig = plant("channels: {timer: {is: time, start: valve == open, stop: valve == open}}")()
    rig.channel("timer").arm()
    for state in ("open", "closed", "open"):
        rig.channel("valve").write(state)
        rig.clock.sleep(1.5)
    assert read(rig, "timer") == 3


def test_a_long_step_does_not_leap_over_a_short_event(plant):
    rig = plant("""
        states: {seen: 0}
        events: {blink: {when: "time > 1000[s] and time < 1000.001[s]", set: {seen: "time / 1[s]"}}}
        channels: {x: seen}
    """)()
    rig.clock.sleep(5000)
    assert read(rig, "x") == pytest.approx(1000, abs=1e-9)


def test_an_implicit_variable_follows_the_states(plant):
    rig = plant("""
        states: {cube: {start: 1, rate: 1 1/s}}
        variables: {side: {solve: side^3 = cube, start: 1}}
        channels: {x: {is: side, step: 0.25}, y: side}
    """)()
    rig.clock.sleep(9)
    assert (read(rig, "x"), read(rig, "y")) == (2.25, pytest.approx(10 ** (1 / 3)))


def test_celsius_temperatures_lag_as_any_other(plant):
    rig = plant("""
        parameters: {room: {value: 20 degC, scatter: 1 nK}}
        states: {probe: {follows: room, start: 30 degC, lag: 1 s}}
        channels: {x: "(probe - 0[degC]) / 1[K]"}
    """)()
    rig.clock.sleep(1)
    assert read(rig, "x") == pytest.approx(20 + 10 / math.e)


def test_each_run_starts_afresh_with_its_settings_and_its_number(plant):
    make = plant("""
        states: {water: {start: 0 kg, rate: flow}}
        channels: {mass: water, x: run}
        truth: {q: water / time}
    """)
    rig = make()
    assert rig.truth() == {}
    rig.clock.sleep(3)
    rig.begin_run({make.index["flow"]: 5.0})
    rig.clock.sleep(2)
    assert (read(rig, "mass"), read(rig, "x"), rig.clock.now()) == (pytest.approx(10), 2, 5)
    assert rig.truth() == {"q": pytest.approx(5)}


def test_trouble_that_lies_ahead_matters_only_once_it_is_reached(plant):
    rig = plant("""
        states: {level: {start: 0, rate: "sqrt(1 - time / 100[s]) / 1[s]"}}
        channels: {x: level}
    """)()
    rig.clock.sleep(99.99)
    assert read(rig, "x") == pytest.approx(200 / 3 * (1 - 1e-6), rel=1e-6)
    with pytest.raises(MeasurandError, match=r"profile.yaml:3:12: .* 100 s into the run, the rate of 'level' is not"):
        rig.clock.sleep(1)
    rig.channel("valve").write("open")
    assert read(rig, "valve") == "open"


@pytest.mark.parametrize(
    ("section", "message"),
    [
        ('states: {z: {start: 1, rate: "if(z > 0, -1, 1) / 1[s]"}}', "time has stopped moving|cannot be integrated"),
        ('states: {z: {start: 1, rate: "z^2 / 1[s]"}}', "1 s into the run"),
        ("states: {z: 0}\nevents: {a: {when: z == 0, set: {z: 1}}, b: {when: z == 1, set: {z: 0}}}", "without end"),
        ("states: {z: 1 / (run - 1)}", "the start of 'z' is not finite"),
        ('parameters: {T: -1 s}\nstates: {z: {ramp: "time > 1[s]", over: T}}', "the time of 'z' is -1 s"),
        ('parameters: {T: -1 s}\nstates: {z: {follows: "time / 1[s]", lag: T}}', "the time of 'z' is -1 s"),
    ],
)
def test_a_plant_that_cannot_go_on_says_so(plant, section, message):
    with pytest.raises(MeasurandError, match=message):
        plant(section)().clock.sleep(10)


FAULTY = """
parameters: {leak: 0 kg/s}
states: {water: {start: 0 kg, rate: "if(valve == open, flow, 0) - leak"}}
channels: {mass: water}
faults:
  leak: {when: "time > 1[s]", parameters: {leak: flow / 4}}
  jam: {when: "time > 1[s]", stuck: valve}
  full: {when: "water > 3[kg]", overload: mass}
  cut: {when: "time > 1[s]", lost_link: [valve, mass]}
  dead: {when: "time > 1[s]", timeout: valve, permanent: true}
"""


@pytest.mark.parametrize(("faults", "water"), [((), 4), (("leak",), 3), (("jam",), 6), (("leak", "jam"), 5)])
def test_faults_change_the_physics_from_their_onset(plant, faults, water):
    rig = plant(FAULTY)(faults=faults)
    rig.channel("valve").write("open")
    rig.clock.sleep(2)
    rig.channel("valve").write("closed")
    rig.clock.sleep(1)
    assert read(rig, "mass") == pytest.approx(water)
    assert all(fault in rig.identify()["plant"] for fault in ("simulated", *faults))


def test_an_overload_spoils_a_read_and_a_capture(plant):
    rig = plant(FAULTY)(faults=["full"])
    rig.channel("valve").write("open")
    capture = rig.capture(["mass"], 10, 2)
    rig.clock.sleep(2)
    for act in (capture.finish, rig.channel("mass").read):
        with pytest.raises(InstrumentFault, match="'mass' is overloaded"):
            act()


def test_a_write_reconnects_unless_the_fault_is_permanent(plant):
    make = plant(FAULTY)
    cut, dead = make(faults=["cut"]), make(faults=["dead"])
    for rig in (cut, dead):
        rig.clock.sleep(2)
        with pytest.raises(InstrumentFault):
            rig.channel("valve").write("open")
    cut.channel("valve").write("open")
    with pytest.raises(InstrumentFault, match="did not answer"):
        dead.channel("valve").write("open")
    with pytest.raises(MeasurandError, match="did you mean 'leak'"):
        make(faults=["leek"])


def test_a_meter_reads_the_plant_of_the_standard_that_it_joins(plant, tmp_path):
    (tmp_path / "source.yaml").write_text(
        """
        format: 1
        settings: {flow: 2 kg/s}
        equations: {q: flow}
        hardware: {channels: {valve: {states: [open, closed], safe: closed}, mass: {unit: kg}}}
        """,
        encoding="utf-8",
    )
    (tmp_path / "source-simulated.yaml").write_text(
        """
        format: 1
        plant:
          parameters: {gain: 1}
          states: {water: {start: 0 kg, rate: passing}}
          variables: {passing: "if(valve == open, flow * gain, 0)"}
          channels: {mass: water}
          truth: {q: water / time}
          faults: {surge: {parameters: {gain: 2}}}
        """,
        encoding="utf-8",
    )
    meter = """
        format: 1
        uses: {standard: {file: source.yaml, live: true}}
        equations: {indicated: standard.flow}
        results: {indicated: {unit: kg/s}}
        hardware: {channels: {total: {unit: kg}}}
    """
    section = """
        parameters: {gain: 1.5, flow: 100 kg/s}
        states: {water: {start: 0 kg, rate: "if(standard.valve == open, gain * standard.passing, 0)"}}
        channels: {total: water}
        truth: {indicated: gain * standard.truth.q}
    """
    rig = plant(section, meter, "uses: {standard: source-simulated.yaml}\n")(faults=["surge"])
    rig.channel("standard.valve").write("open")
    rig.clock.sleep(1)
    assert (read(rig, "standard.mass"), read(rig, "total")) == pytest.approx((4, 6))
    assert rig.truth() == {"indicated": pytest.approx(6)}


def test_a_stored_plant_of_format_1_is_extended_key_by_key(plant):
    stored = (Path(__file__).parents[1] / "fixtures" / "format-1" / "plant.yaml").as_posix()
    rig = plant("parameters: {gain: 3}\nchannels: {mass: 2 * shown}", header=f"extends: '{stored}'\n")(faults=["late"])
    rig.channel("timer").arm()
    rig.channel("valve").write("open")
    rig.clock.sleep(100)
    # 3 times 2 kg/s, less half of the ramp and all of the lag. The gain keeps its scatter, and the channel its step.
    assert read(rig, "mass") == 1188
    assert read(rig, "timer") == pytest.approx(10.004, rel=1e-4)
    assert 0 < abs(rig.truth()["q"] - 6) < 1e-4
