"""`measurand simulate` and `measurand probe`, and runs that go through the real drivers."""

import json
import socket
import subprocess
import sys
import time
from contextlib import ExitStack

import pytest

import measurand
from measurand.acquire.locks import holding_rig
from measurand.cli import main
from measurand.features.rigs.serving import Simulator
from measurand.simulate.serving import KINDS

STANDARD = """
format: 1
standard_conditions: {temperature: 20 degC, pressure: 101.325 kPa}
readings: {P_i: {nominal: 0 kPa}, P_f: {nominal: 1 kPa}}
equations: {rise: P_f - P_i}
results: {rise: {unit: kPa}}
hardware:
  channels:
    inlet: {states: [open, closed], safe: closed}
    vent: {states: [open, closed], safe: closed}
    setpoint: {unit: slm, safe: 0 slm}
    pressure: {unit: kPa}
    level: {unit: m}
    mass: {unit: kg}
    warm: {unit: K}
    cold: {unit: K}
    line: {unit: kPa}
    flow: {unit: slm}
    stroke: {unit: slm}
procedure:
  - read: {P_i: pressure, height: level}
  - set: {inlet: open, vent: open, setpoint: 2 slm}
  - wait: 10 ms
  - read: {P_f: pressure, depth: level}
"""
REAL = """
format: 1
standard: standard.yaml
instruments:
  rack: {driver: scpi, resource: COM250, timeout: 500 ms}
  plc: {driver: modbus, resource: COM251, word_order: little, timeout: 500 ms}
  balance: {driver: mettler-mt-sics, resource: COM252}
  logger: {driver: keysight-34970a, resource: COM253}
  controller: {driver: alicat, resource: COM254, with: {address: B}}
  prover: {driver: mesa-drycal, resource: COM255}
channels:
  inlet: {instrument: rack, write: {open: "ROUT:CLOS (@101)", closed: "ROUT:OPEN (@101)"}}
  pressure: {instrument: rack, query: "MEAS:PRES?", unit: Pa}
  level: {instrument: plc, input_register: 8, type: float32, unit: mm}
  vent: {instrument: logger, output: relay, with: {channel: 201}, states: {open: on, closed: off}}
  mass: {instrument: balance, measure: weight}
  warm: {instrument: logger, measure: thermocouple, with: {channel: 101}}
  cold: {instrument: logger, measure: resistance, with: {channel: 102}, calibration: "x^2 * 1[K/ohm^2]"}
  setpoint:
    {instrument: controller, output: setpoint, unit: slm, standard_conditions: &at {temperature: 0 °C, pressure: 1 atm}}
  line: {instrument: controller, measure: pressure, unit: psia}
  flow: {instrument: controller, measure: standard_flow, unit: slm, standard_conditions: *at}
  stroke: {instrument: prover, measure: standard_flow, standard_conditions: *at}
"""
SIMULATED = """
format: 1
extends: real.yaml
plant:
  standard: standard.yaml
  channels:
    pressure: "if(inlet == open and vent == open, 101[kPa], 100[kPa])"
    level: 0.25 m
    mass: 1.5 kg
    warm: 300 K
    cold: 100 K
    line: 200 kPa
    flow: setpoint
    stroke: 3 slm
"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    for name, text in (("standard", STANDARD), ("real", REAL), ("simulated", SIMULATED)):
        (tmp_path / f"{name}.yaml").write_text(text, encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def serve(folder):
    def start(*link_faults):
        simulator = Simulator("simulated.yaml")
        servers = stack.enter_context(simulator.servers(1, link_faults=link_faults, any_ports=True))
        simulator.write_profile(folder / "served.yaml", servers)
        return servers

    with ExitStack() as stack:
        yield start


def converse(port, commands, ending):
    """As any client would: sends the commands, and gives the first reply."""
    with socket.create_connection(("127.0.0.1", port), 20) as link:
        link.sendall(commands)
        reply = b""
        while not reply.endswith(ending):
            reply += link.recv(4096) or ending
        return reply


def test_pvtt_through_the_real_drivers_finds_what_the_plant_alone_gives(tmp_path):
    simulator = Simulator("pvtt-34l-simulated")
    with simulator.servers(seed=7, any_ports=True) as servers:
        simulator.write_profile(tmp_path / "served.yaml", servers)
        (served,) = measurand.run("pvtt-34l", tmp_path / "served.yaml").runs
    (direct,) = measurand.run("pvtt-34l", seed=7).runs
    found = served.results["mdot"]
    assert (served.status, served.reason, served.simulated) == ("complete", "", True)
    assert abs(found.value - served.truth["mdot"]) < 4 * found.u
    assert found.value == pytest.approx(direct.results["mdot"].value, abs=0.05 * found.u)


def test_command_serves_until_it_is_stopped(folder):
    command = [sys.executable, "-m", "measurand", "simulate", "simulated.yaml", "--write", "served.yaml"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as simulator:
        try:
            assert "SIMULATED" in simulator.stdout.readline()
            (run,) = measurand.run("standard.yaml", "served.yaml").runs
        finally:
            simulator.terminate()
    assert run.results["rise"].value == pytest.approx(1)
    assert simulator.returncode == 0 or sys.platform == "win32"
    (run,) = measurand.run("standard.yaml", "served.yaml").runs
    assert "is 'measurand simulate' still running?" in run.reason


def test_any_client_gets_the_real_command_sets(serve):
    ports = serve().ports
    assert converse(ports["balance"], b"S\r\n", b"\r\n") == b"S S 1500 g\r\n"
    assert converse(ports["balance"], b"s\r\n", b"\r\n") == b"ES\r\n"
    assert converse(ports["controller"], b"BS1.5\r", b"\r") == b"B 29.007547546 +25.00 0 1.5 1.5 Air\r"
    assert converse(ports["logger"], b"CONF:RES (@102)\nROUT:SCAN (@102)\nREAD?\n", b"\n") == b"+1.00000000000E+01\n"
    assert converse(ports["logger"], b"NONSENSE\nsyst:err?\n", b"\n").startswith(b"-113")
    assert converse(ports["prover"], b"$GET DS DC\r", b"\r\n").startswith(b"2795.3266")
    # Function 4, two registers from 8. 250.0 is 437A 0000, and this device has the low word first.
    reply = converse(ports["plc"], bytes.fromhex("0001 0000 0006 01 04 0008 0002"), b"\x7a")
    assert reply == bytes.fromhex("0001 0000 0007 01 04 04 0000 437a")


def test_client_may_spell_scpi_in_its_own_way_and_send_what_no_driver_does(serve):
    ports, ten_ohms = serve().ports, b"+1.00000000000E+01"
    assert converse(ports["logger"], b"CONF:TEMP TC,K,(@101)\nROUT:SCAN (@101)\nREAD?\n", b"\n").endswith(b" C\n")
    assert converse(ports["logger"], b"measure:resistance? (@102)\n", b"\n") == ten_ohms + b"\n"
    assert converse(ports["logger"], b":CONFigure:RES (@102);:READ?;*OPC?\n", b"\n") == ten_ohms + b";1\n"
    assert converse(ports["logger"], b"MEAS:RES? (@103)\n:SYSTem:ERRor?\n", b"\n").startswith(b"-113")
    assert converse(ports["balance"], b"Z\r\n", b"\r\n") == b"Z A\r\n"
    assert converse(ports["prover"], b"$RESET DC\r", b"\r\n") == b"$ACK 0\r\n"
    assert converse(ports["controller"], b"BHC\r", b"\r").endswith(b" HLD\r")


def test_run_that_is_pointed_at_served_instruments_is_marked_as_simulated(serve, folder):
    moved = {name: {"resource": f"127.0.0.1:{port}"} for name, port in serve().ports.items()}
    (folder / "lab.yaml").write_text(f"format: 1\nextends: real.yaml\ninstruments: {json.dumps(moved)}", "utf-8")
    (run,) = measurand.run("standard.yaml", "lab.yaml").runs
    assert (run.reason, run.simulated, run.truth) == ("", True, None)
    assert run.results["rise"].value == pytest.approx(1)


@pytest.mark.parametrize("fault", [f"rack:{kind}:2" for kind in KINDS] + ["plc:drop:3", "plc:overload:3"])
def test_link_fault_stops_the_run_with_the_valves_shut(serve, fault):
    servers = serve(fault)
    (run,) = measurand.run("standard.yaml", "served.yaml").runs
    assert (run.status, run.results) == ("stopped", {})
    assert f"instrument '{fault.split(':')[0]}'" in run.reason
    assert converse(servers.control_port, b'["read", "inlet"]\n', b"\n").endswith(b'"closed", ""]\n')
    assert converse(servers.ports["logger"], b"ROUT:CLOS? (@201)\n", b"\n") == b"0\n"


def test_time_passes_for_a_client_that_does_not_hold_the_clock(serve):
    port = serve().control_port
    time.sleep(0.05)
    assert json.loads(converse(port, b'["truth"]\n', b"\n"))[0] >= 0.05


def test_probe_reads_each_channel_and_moves_nothing(serve, capsys):
    converse(serve().ports["logger"], b"ROUT:CLOS (@201)\n*OPC?\n", b"\n")
    assert main(["probe", "served.yaml", "--format", "json"]) == 0
    found = json.loads(capsys.readouterr().out)
    values = {name: each["value"] or each["skipped"] for name, each in found["channels"].items()}
    assert found["simulated"]
    assert (values["vent"], values["inlet"]) == ("open", "it is an output")
    assert values["stroke"] == "reading it would move something"
    wanted = {"pressure": 100, "level": 0.25, "mass": 1.5, "warm": 300, "cold": 100, "line": 200}
    assert {name: values[name] for name in wanted} == pytest.approx(wanted)


def test_probe_needs_no_standard_and_goes_on_after_a_fault(on_socket, unused_resource, folder, capsys):
    script = on_socket({"P?": "101325", "T?": "9.9E37"})
    profile = f"""
        format: 1
        instruments:
          gone: {{driver: scpi, resource: "{unused_resource}"}}
          rack: {{driver: scpi, resource: "{script.resource}", timeout: 10 s}}
        channels:
          lost: {{instrument: gone, query: "X?", unit: V}}
          hot: {{instrument: rack, query: "T?", unit: K}}
          pressure: {{instrument: rack, query: "P?", unit: Pa}}
          inlet: {{instrument: rack, write: {{open: OPEN, closed: CLOSE}}}}
    """
    (folder / "bench.yaml").write_text(profile, encoding="utf-8")
    assert main(["probe", "bench.yaml"]) == 3
    shown = capsys.readouterr()
    assert "101325 Pa" in shown.out
    assert "SIMULATED" not in shown.out
    assert shown.err.count("error:") == 2
    assert script.commands == ["T?", "P?"]

    with holding_rig([f"tcp:127.0.0.1:{script.resource.split('::')[2]}"]):
        assert main(["probe", "bench.yaml"]) == 3
    assert "the rig is in use" in capsys.readouterr().err
    assert script.commands == ["T?", "P?"]


def test_check_takes_a_profile(folder, capsys):
    (folder / "wrong.yaml").write_text(REAL.replace("unit: Pa", "unit: K"), encoding="utf-8")
    assert main(["check", "real.yaml", "simulated", "wrong.yaml"]) == 2
    assert capsys.readouterr().out == "real.yaml: ok\nsimulated: ok\nwrong.yaml: 1 error\n"
    (folder / "same.yaml").write_text("format: 1\nextends: real.yaml", encoding="utf-8")
    assert main(["check", "same.yaml"]) == 0
    (folder / "gauge.yaml").write_text("format: 1\nidentify: {query: ID, reply: GAUGE}", encoding="utf-8")
    assert main(["check", "gauge.yaml"]) == 2
    assert "is an instrument definition" in capsys.readouterr().err


def test_meters_profile_is_probed_with_that_of_its_standard(folder, capsys):
    assert main(["probe", "venturi-simulated"]) == 0
    assert "standard.tank_pressure" in capsys.readouterr().out


def test_probe_of_a_simulated_profile_says_so_and_opens_no_instrument(folder, capsys):
    assert main(["probe", "simulated.yaml"]) == 0
    assert "SIMULATED" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["real.yaml"], "has no plant"),
        (["simulated.yaml", "--link-fault", "rak:late"], "did you mean 'rack'?"),
        (["simulated.yaml", "--link-fault", "rack:late:0"], "not the number of a reading"),
        (["simulated.yaml", "--write", "real.yaml"], "is there already"),
    ],
)
def test_simulate_refuses(folder, capsys, words, cause):
    assert main(["simulate", *words]) == 2
    assert cause in capsys.readouterr().err
    assert (folder / "real.yaml").read_text(encoding="utf-8") == REAL


def test_instrument_on_loopback_is_served_at_its_own_port(folder):
    with socket.create_server(("127.0.0.1", 0)) as held:
        port = held.getsockname()[1]
        (folder / "real.yaml").write_text(REAL.replace("COM250", f"'localhost:{port}'"), encoding="utf-8")
        simulator = Simulator("simulated.yaml")
        with pytest.raises(measurand.MeasurandError, match="cannot listen"), simulator.servers(1):
            pass
    with simulator.servers(1):
        assert b"SIMULATED" in converse(port, b"*IDN?\r\n", b"\n")
