"""What `check` and `run` find before anything moves."""

import pytest

READ = "read: {P_i: pressure}"


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('  pressure: {instrument: rack, query: "MEAS:PRES?", unit: Pa}\n', "", "pressure"),
        ('PRES?", unit: Pa', 'PRES?", unit: K', "pressure"),
        ('query: "MEAS:PRES?"', 'write: "PRES {value}"', "cannot read it"),
        (READ, "read: {P_i: setpoint}", "must be in Pa"),
        (READ, "read: {P_i: presure}", "did you mean 'pressure'?"),
        (READ, "read: {P_i: inlet}", "has states"),
        (READ, "read: {P_ii: pressure}", "a step gives a value to 'P_ii'"),
        (READ, "wait: 1 s", "no step of the procedure takes reading 'P_i'"),
        (READ, "read: {V: pressure}", "'V' is not a reading"),
        (READ, "raed: {P_i: pressure}", "did you mean 'read'?"),
        (READ, "{read: {P_i: pressure}, wait: 1 s}", "both 'read' and 'wait'"),
        (READ, "read:", "'read'"),
        (READ, "read P_i", "is not a step"),
        (READ, "wait: 20", "must be in s"),
        (READ, "wait: -2 s", "negative"),
        (READ, "wait: {timeout: 1 s}", "neither 'until' nor 'stable'"),
        (READ, "call: nothing", "unknown routine"),
        (READ, "run: nothing", "not a live file"),
        (READ, "repeat: {steps: [wait: 1 s]}", "how often"),
        (READ, "repeat: {each: {a: [1, 2], b: [1]}, steps: [wait: 1 s]}", "one length"),
        (READ, "repeat: {each: {a: [1 s, 2 m]}, steps: [wait: 1 s]}", "must be in s"),
        (READ, "let: {P_i: later}", "no run variable of an earlier step"),
        (READ, "sample: {P_i: {in: rise, channel: pressure, at: 1 s}}", "no capture 'rise'"),
        ("procedure:\n", "routines: {a: [call: b], b: [call: a]}\nprocedure:\n  - call: a", "a -> b -> a"),
        (READ, "capture: {name: rise, channels: [], rate: 1 Hz, for: 9 s}", "has no channels"),
        ("samples: 3", "samples: 0", "whole number"),
        ("samples: 3", "samples: 1e300", "the limit of 1000000"),
        ("inlet: open}", "inlet: opened}", "did you mean 'open'?"),
        ("setpoint: flow", "setpoint: 5 % * flow", "write 5[%] * flow"),
        (READ, 'let: {a: "5 % * pressure"}', "write 5[%] * pressure"),
        ("setpoint: flow", "setpoint: 2", "must be in m^3/s"),
        ("setpoint: flow", "pressure: 2 kPa", "the profile cannot set it"),
        ("safe: closed", "safe: shut", "has no state 'shut'"),
        ("safe: 0 slm", "safe: 0 kPa", "the safe state"),
        ("pressure > 90[kPa]", "pressure > 90", "differ in dimension"),
        ("pressure > 90[kPa]", "P_f > 90[kPa]", "cannot change during the wait"),
        ("pressure > 150[kPa]", "inlet > 0", "compare it"),
        ("for: 50 ms", "for: 1 min", "shorter than 'for'"),
        ("within: 1 Pa", "within: 1 K", "must be in Pa"),
    ],
)
def test_a_mistake_is_located_and_nothing_is_sent(bench, command, old, new, said):
    bench.write(edit=lambda text: text.replace(old, new))
    for verb in ("check", "run"):
        done = command(verb, "tank.yaml")
        assert done.status == 2 and said in done.err and ".yaml:" in done.err
    assert bench.rack.lines == []


def test_a_sound_file_gets_no_remark_and_a_lab_profile_can_be_named(bench, command, tmp_path):
    (tmp_path / "bench.yaml").rename("ours.yaml")
    done = command("check", "tank.yaml", "--profile", "ours.yaml")
    assert done.status == 0 and "tank.yaml" not in done.err


def test_every_mistake_comes_in_one_go_and_only_once(bench, command):
    bench.write(edit=lambda text: text.replace("P_i: pressure", "P_i: presure").replace("inlet: open}", "inlet: up}"))
    assert command("check", "tank.yaml").out == "tank.yaml: 2 errors\n"


@pytest.mark.parametrize(
    ("step", "said"),
    [
        ("read: {P_F: pressure}", "did you mean 'P_f'?"),
        ('require: "P_f > 1[Pa]"', "its nominal value is tested"),
        ('wait: {until: "pressure > 1[Pa]"}', "could last for ever"),
    ],
)
def test_a_likely_slip_gets_a_warning(bench, command, step, said):
    bench.write(edit=lambda text: text.replace(READ, f"{READ}\n  - {step}"))
    done = command("check", "tank.yaml")
    assert done.status == 0 and said in done.err


def test_a_reading_that_no_step_takes_can_be_given(bench):
    bench.write(edit=lambda text: text.replace(READ, "wait: 0 s"))
    assert bench.run("--set", "P_i=50 kPa").json["mean"]["work"]["value"] == pytest.approx(100)


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("tank.yaml", "profile: bench.yaml", "profile: notes.txt", "run tank.yaml"),
        ("bench.yaml", "name: bench", "extends: notes.txt", "run tank.yaml"),
        ("bench.yaml", "name: bench", "uses: {a: notes.txt}", "run tank.yaml"),
        ("bench.yaml", "driver: scpi", "driver: notes.txt", "run tank.yaml"),
        ("bench.yaml", "name: bench", "standard: notes.txt", "probe bench.yaml"),
        ("bench.yaml", "name: bench", "plant: {standard: notes.txt}", "simulate bench.yaml"),
    ],
)
@pytest.mark.parametrize("notes", [b"private: words\n", b"a: [private\n\t\xff\x01"])
def test_a_named_file_of_another_kind_is_never_quoted(bench, command, tmp_path, name, old, new, words, notes):
    (tmp_path / "notes.txt").write_bytes(notes)
    bench.write(edit=lambda text: text.replace(old, new))
    done = command(*words.split())
    assert done.status == 2 and f"{name}:" in done.err and "private" not in done.err


def test_routines_that_would_explode_are_refused(bench, command):
    routines = "".join(f"  r{n}: [call: r{n + 1}, call: r{n + 1}]\n" for n in range(40))
    bench.write(f"  - call: r0\nroutines:\n{routines}  r40: [meanwhile]")
    assert "past the limit of 20000 steps" in command("check", "tank.yaml").err
