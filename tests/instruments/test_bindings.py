"""What is wrong in a profile is found before anything is opened."""

from pathlib import Path

import pytest

from measurand.model import bundle
from measurand.model.bindings import Bindings
from measurand.workflows.rigs.profiles import standard_of
from measurand.workflows.runs.preparing import prepare
from measurand.workflows.workspace import Workspace

NUMBER = "x: {unit: kPa}"
OUTPUT = "x: {unit: V, safe: 0 V}"
VALVE = "x: {states: [open, closed], safe: closed}"


def profile(binding, driver="scpi", options="", resource="COM250"):
    return f"""
        instruments: {{box: {{driver: {driver}, resource: "{resource}", {options}}}}}
        channels: {{x: {{instrument: box, {binding}}}}}
    """


@pytest.mark.parametrize(
    ("declared", "text", "cause"),
    [
        ("y: {unit: V}", profile("query: A, unit: V"), "channel 'y' is not bound"),
        (NUMBER, profile("query: A, unit: K"), "is in kPa, but what the profile gives is in K"),
        (NUMBER, profile("query: A"), "has no 'unit'"),
        (NUMBER, profile("query: A, unit: psig"), "gauge pressure"),
        (NUMBER, profile("unit: Pa"), "does not say what to read or set"),
        (NUMBER, profile("query: A, unit: Pa, coil: 1"), "'coil' means nothing to the driver scpi"),
        (NUMBER, profile("query: A, unit: Pa, reply: '{any}{value}'"), "not clear where"),
        (NUMBER, profile("query: A, unit: V, scale: {from: [0 A, 1 A], to: [0 Pa, 1 Pa]}"), "own number, in V"),
        (NUMBER, profile("query: A, unit: V, scale: {from: [1 V, 1 V], to: [0 Pa, 1 Pa]}"), "do not differ"),
        (NUMBER, profile("query: A, unit: V, calibration: 2 * x"), "is in kPa, but"),
        (NUMBER, profile("query: A, unit: Pa, calibration: \"__import__('os')\""), "profile.yaml"),
        (NUMBER, profile("unit: Pa, average: [{query: A}, {query: A}]"), "averaged twice"),
        (NUMBER, profile("query: A, unit: Pa", "scip"), "did you mean 'scpi'?"),
        (NUMBER, profile("query: A, unit: Pa", options="timeout: 2"), "must be a time"),
        (NUMBER, profile("query: A, unit: Pa", resource="TCPIP::127.0.0.1::99999::SOCKET"), "from 1 to 65535"),
        (NUMBER, profile("query: A, unit: Pa", resource="?*::INSTR"), "not the address of an instrument"),
        (NUMBER, profile("measure: presure", "varian-multi-gauge"), "did you mean 'pressure'?"),
        (NUMBER, profile("measure: pressure", "alicat"), "has no 'unit'"),
        ("x: {unit: V}", profile("measure: dc_voltage, unit: mV", "keithley-2002"), "gives this in V"),
        ("x: {unit: V}", profile("measure: dc_voltage", "keysight-34970a"), "needs a value for 'channel'"),
        (OUTPUT, profile("query: A, unit: V"), "cannot set it"),
        (OUTPUT, profile("write: A, unit: V"), "no place for the number"),
        (OUTPUT, profile("write: 'A {value}', unit: V, range: [1 V, 5 V]"), "the safe value of 'x'"),
        (OUTPUT, profile("write: 'A {value}', unit: V, calibration: x"), "an output cannot have 'calibration'"),
        (VALVE, profile("write: {open: A}"), "lacks the state 'closed'"),
        (VALVE, profile("write: {open: A, closd: B}"), "did you mean 'closed'?"),
        (VALVE, profile("write: 'A {value}'"), "has states"),
        (VALVE, profile("coil: 0", "modbus"), "add 'states:"),
        (VALVE, profile("coil: 0, states: {open: 1, closed: 1}", "modbus"), "stands for two states"),
        (VALVE, profile("output: relay, with: {channel: 201}", "keysight-34970a"), "choosing from on, off"),
        # Nothing that a user writes becomes a second command, or code.
        (NUMBER, profile('query: "A?\\n*RST", unit: Pa'), "cannot be sent a line break"),
        (VALVE, profile('write: {open: "A\\rB", closed: C}'), "cannot be sent a line break"),
        (OUTPUT, profile("write: 'A {value.__class__}', unit: V"), "stands for nothing"),
        (OUTPUT, profile("write: 'A {value:>99999999}', unit: V"), "stands for nothing"),
        (OUTPUT, profile("output: voltage, with: {channel: '204);*RST'}", "keysight-34970a"), "cannot be '204);*RST'"),
        (NUMBER, profile("analog_input: 'ai0:3', range: [-1 V, 1 V]", "nidaqmx", resource="Dev1"), "not one analog"),
    ],
)
def test_mistake_is_named(refusal, declared, text, cause):
    assert cause in refusal(declared, text)


def test_errors_come_in_one_go_and_an_instruments_only_once(refusal):
    text = """
        instruments: {box: {driver: scpi}}
        channels: {a: {instrument: box, query: A}, b: {instrument: box, query: B}, c: {instrument: bx}}
    """
    said = refusal("a: {unit: V}, b: {unit: V}, c: {unit: V}, d: {unit: V}", text).splitlines()
    assert len(said) == 3


@pytest.mark.parametrize(
    ("steps", "binding", "cause"),
    [
        ("[trigger: x, read: {t: x}]", "query: A, unit: kPa", "does not say how"),
        ("[read: {t: x}]", "query: A, arm: INIT, unit: kPa", "never triggers it"),
        (
            "[capture: {name: c, channels: [x], rate: 1 kHz, for: 1 s}]",
            "query: A, arm: B, unit: kPa",
            "gives no waveform",
        ),
    ],
)
def test_instrument_must_be_able_to_do_what_the_procedure_asks(refusal, steps, binding, cause):
    assert cause in refusal(NUMBER, profile(binding), f"procedure: {steps}")


def test_calibration_cannot_read_what_changes_in_a_run(refusal):
    more = "settings: {gain: 2}\nequations: {k: 3 * gain}"
    assert "cannot depend on 'gain'" in refusal(NUMBER, profile("query: A, unit: Pa, calibration: k * x"), more)


@pytest.mark.parametrize(("unit", "warned"), [("sccm", "standard_conditions"), ("L/min", "only one of them")])
def test_flow_whose_gas_state_is_not_stated_gets_a_warning(bind, unit, warned):
    standard = bind("x: {unit: slm}", profile(f"query: A, unit: {unit}"))
    assert any(warned in found.message for found in standard.warnings)


def test_one_instrument_is_one_resource_however_it_is_spelt(bind):
    def resources(spelling):
        return bind(NUMBER, profile("query: A, unit: Pa", resource=spelling)).compiled.attached.resources

    assert resources("TCPIP0::localhost::5025::SOCKET") == resources("socket://127.0.0.1:5025")
    assert resources("ASRL250::INSTR") == resources("com250")
    assert resources("GPIB::16") == resources("gpib0::16::INSTR")


def test_extends_and_uses(bind, tmp_path):
    (tmp_path / "inner.yaml").write_text(
        "format: 1\ninputs: {gain: 2}\nhardware: {channels: {x: {unit: kPa}}}", encoding="utf-8"
    )
    base = "format: 1\n" + profile("query: A, unit: Pa, calibration: gain * x").replace("        ", "")
    (tmp_path / "base.yaml").write_text(base, encoding="utf-8")
    (tmp_path / "moved.yaml").write_text(
        "format: 1\nextends: base\ninstruments: {box: {resource: COM251}}", encoding="utf-8"
    )
    text = "uses: {rig: moved.yaml}\nchannels: {y: {instrument: rig.box, query: B, unit: V}}"
    bindings = bind("y: {unit: V}", text, "uses: {rig: {file: inner.yaml, live: true}}").compiled.attached
    assert {name: each.taps[0].instrument for name, each in bindings.channels.items()} == dict.fromkeys(
        ("y", "rig.x"), "rig.box"
    )
    assert bindings.resources == ("serial:com251",)


@pytest.mark.parametrize("name", [name for name in bundle.profiles() if name.endswith("-real")])
def test_bundled_real_profile_binds_its_standard_and_points_at_no_other_host(name):
    workspace = Workspace()
    standard = standard_of(str(bundle.profiles()[name]), workspace)
    if standard is None:
        pytest.skip("it is a part of other profiles")
    bindings = prepare(workspace, standard, profile=name).rig
    assert isinstance(bindings, Bindings)
    addresses = [each.address for each in bindings.instruments.values() if each.address]
    assert all(address.is_loopback or "edit" in address.place.casefold() for address in addresses)


def test_profile_and_definition_of_format_1_still_bind(bind):
    stored = (Path(__file__).parents[1] / "fixtures" / "format-1" / "profile.yaml").as_posix()
    declared = "pressure: {unit: kPa}, inlet: {states: [open, closed], safe: closed}, mass: {unit: g}"
    bindings = bind(declared, f'extends: "{stored}"').compiled.attached
    assert str(bindings.channels["mass"].taps[0].access.query.send) == "2 WEIGHT?"
    assert bindings.channels["pressure"].taps[0].conversion.gain == 20_000
