"""An operator's jobs, through Chromium, on simulated rigs and on a tank that answers on a loopback socket."""

import http.client
import json
import re
import runpy
import signal
import socketserver
import subprocess
import sys
import threading
import time
from contextlib import closing, suppress
from pathlib import Path
from urllib.parse import urlsplit

import pytest
import yaml
from playwright.sync_api import expect

from measurand.diagnostics import MeasurandError
from measurand.features.calibration.loading import load_job
from measurand.features.calibration.templates import NewItem, Paperwork
from measurand.kernel.fluids import Fluids
from measurand.model.watcher import ChannelValue
from measurand.workbench.lab import Lab
from measurand.workbench.running.desk import desk_of, measure_again
from measurand.workbench.running.messages import JobOrder, StandardOrder
from measurand.workbench.running.new_job import write_job
from measurand.workbench.running.tracing import Tracing
from measurand.workflows.runs.preparing import prepare
from measurand.workflows.runs.records import Records
from measurand.workflows.runs.running import Session

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")

FILES = runpy.run_path(str(Path(__file__).parents[1] / "features/calibration/conftest.py"))["FILES"]
TEMPLATE = """\
format: 1
title: Gauges to 30 g/s
extends: base.yaml
points: [10 g/s, 20 g/s, 30 g/s]
item: {condition: Dented}
certificate: {issued: 2020-01-02, remarks: Of the last one}
conformity: {specification: The maker's, lower: 0.97, upper: 1.03, rule: guard-band}
"""
TANK = """\
format: 1
title: A tank
settings:
  hold: {value: 5 min, description: How long the inlet stays open}
inputs:
  V: {value: 2 L, uncertainty: {calibration: 1 mL}}
sensors:
  gauge: {range: 200 kPa, uncorrelated: {noise: 5 Pa}}
readings:
  P_i: {sensor: gauge, nominal: 10 kPa}
  P_f: {sensor: gauge, nominal: 100 kPa}
equations:
  work: {is: V * (P_f - P_i), unit: J}
results:
  work: {unit: J}
hardware:
  profile: rig.yaml
  channels:
    pressure: {unit: kPa}
    dial: {unit: kPa}
    lid: {states: [shut, ajar]}
    inlet: {states: [open, closed], safe: closed}
  interlocks:
    - {when: "pressure > 150[kPa]", reason: Tank overpressure}
procedure:
"""
HOLD = """\
  - read: {P_i: pressure}
  - set: {inlet: open}
  - wait: hold
  - read: {P_f: pressure}
"""
BY_HAND = """\
  - prompt: Check the <b>oil</b> level
  - require: {that: lid == shut, reason: The lid is ajar}
  - read: {P_i: pressure}
  - read: {P_f: dial}
"""
RIG = """\
format: 1
name: tank-rig
instruments:
  rack: {driver: scpi, resource: "TCPIP::127.0.0.1::%d::SOCKET", timeout: 5 s}
  eye: {driver: operator}
channels:
  pressure: {instrument: rack, query: "PRES?", unit: Pa}
  inlet: {instrument: rack, write: {open: OPEN, closed: SHUT}}
  dial: {instrument: eye, prompt: Read the dial, unit: kPa}
  lid: {instrument: eye, prompt: How is the lid}
"""


class Tank(socketserver.ThreadingTCPServer):
    daemon_threads = True

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.lines, self.pressure, self.is_open, self.is_dead = [], 10e3, False, False
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def write(self, folder, steps):
        (folder / "tank.yaml").write_text(TANK + steps)
        (folder / "rig.yaml").write_text(RIG % self.server_address[1])

    def die(self):
        self.is_dead = True
        self.shutdown()
        self.server_close()


class _Handler(socketserver.StreamRequestHandler):
    def handle(self):
        tank = self.server
        with suppress(OSError):
            for line in (line.decode().strip() for line in self.rfile):
                if tank.is_dead:
                    return
                tank.lines.append(line)
                tank.is_open = {"OPEN": True, "SHUT": False}.get(line, tank.is_open)
                if reply := {"*IDN?": "Example,RACK,1,1", "PRES?": str(tank.pressure)}.get(line):
                    self.wfile.write(f"{reply}\n".encode())


@pytest.fixture
def tank():
    yield (found := Tank())
    found.die()


def write_template(folder, further=""):
    for name, text in (FILES | {"gauges.yaml": TEMPLATE + further}).items():
        (folder / name).write_text(text)
    return folder / "gauges.yaml"


def until(condition):
    deadline = time.monotonic() + 60
    while not (found := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
    return found


def runs_in(folder):
    with Records(Lab(folder).store) as records:
        records.verify()
        return [records.stored(number).run for number in records.numbers()]


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def start_tank(visit, **where):
    page = visit("/run/standard?file=tank.yaml", **where)
    expect(page.locator(".rig.real")).to_contain_text("tank-rig")
    page.get_by_label("Your name").fill("Operator B")
    press(page, "Start on the real rig")
    return page


def close(page):
    press(page, "Close")
    expect(page.get_by_text("Start a job from a template")).to_be_visible()


def test_a_job_from_a_template_is_written_run_once_and_gives_the_commands_figures(bench, visit):
    write_template(bench.folder)
    customer = 'O\'Neil & <b>Sons</b>: {x} # "1"'
    page = visit("/run")
    page.get_by_role("link", name="Gauges to 30 g/s").click()
    expect(page.locator(".rig.simulated")).to_be_visible()
    expect(page.get_by_label("Customer", exact=True)).to_have_value("")
    press(page, "Start on the simulated rig")
    expect(page.get_by_role("alert")).to_contain_text(["customer's name", "serial number", "your name"])
    page.get_by_label("Customer", exact=True).fill(customer)
    page.get_by_label("Your name").fill("Operator A")
    press(page, "Start on the simulated rig")
    expect(page.get_by_role("alert")).to_have_count(1)
    expect(page.get_by_role("alert")).to_contain_text("the serial number is missing")
    assert not (bench.folder / "jobs").exists()

    page.get_by_label("Serial number").fill("null")
    page.get_by_label("Certificate number").fill("../007")
    page.get_by_text("Seed and faults").click()
    page.get_by_label("Seed", exact=True).fill("41")
    page.get_by_role("button", name="Start on the simulated rig").dblclick()
    expect(page.locator(".ending")).to_contain_text("Finished. The rig is safe.")
    expect(page.locator(".rig.simulated")).to_be_visible()
    expect(page.locator(".channel svg").first).to_be_visible()

    (path,) = (bench.folder / "jobs").iterdir()
    assert (path.name, yaml.safe_load(path.read_text())["extends"]) == ("job-007.yaml", "../gauges.yaml")
    about = load_job(Lab(bench.folder).workspace, str(path)).job.particulars
    assert (about.customer.name, about.item.serial, about.number) == (customer, "null", "../007")
    assert (about.customer.address, about.item.condition, about.issued, about.remarks) == ("", "", "", "")
    runs = [run for run in runs_in(bench.folder) if run.standard == "job-007"]
    assert [(run.status, run.operator, run.seed) for run in runs] == [("complete", "Operator A", 41)] * 6

    command = [sys.executable, "-m", "measurand", "calibrate", str(path), "--recorded"]
    printed = subprocess.run(command, cwd=bench.folder, capture_output=True, text=True, check=True).stdout
    rows = [row.locator("td").all_inner_texts() for row in page.locator(".points tr").all()[1:]]
    assert [row[:2] for row in rows] == [[f"{flow} g/s", "2 of 2"] for flow in (10, 20, 30)]
    for setting, _, *figures in rows:
        value, expanded, k, lower, upper, outcome = map(re.escape, figures)
        assert re.search(rf"{setting} +\S+ +{value} +{expanded} +{k} ", printed), printed
        assert re.search(rf"{setting} +{lower} +{upper} +{outcome} ", printed), printed
    close(page)
    expect(page.get_by_role("link", name="serial null")).to_contain_text(customer)


def test_a_standard_is_run_with_a_case_on_another_rig_with_a_fault(bench, visit):
    write_template(bench.folder)
    (bench.folder / "cased.yaml").write_text(
        "format: 1\nextends: bench.yaml\ncases: {fast: {settings: {flow: 30 g/s}}}\n"
    )
    (bench.folder / "spare.yaml").write_text("format: 1\nname: spare\nextends: bench-simulated.yaml\n")
    page = visit("/run/standard?file=cased.yaml")
    page.locator(".q-select", has_text="Cases").click()
    page.get_by_role("option", name="fast").click()
    page.keyboard.press("Escape")
    expect(page.get_by_label("flow")).to_have_value("30 g/s")
    page.locator(".q-select", has_text="Rig").click()
    expect(page.get_by_role("option", name="bench-simulated")).to_have_count(1)
    page.get_by_role("option", name="spare.yaml (simulated)").click()
    expect(page.locator(".rig")).to_contain_text("spare")
    page.get_by_text("Seed and faults").click()
    page.get_by_role("checkbox").click()
    page.get_by_label("Your name").fill("Operator A")
    press(page, "Start on the simulated rig")
    expect(page.locator(".ending.warn .reason")).to_contain_text("overload")
    expect(page.locator(".ending")).not_to_contain_text(".yaml")
    run = runs_in(bench.folder)[-1]
    assert (run.standard, run.cases, run.profile, run.status) == ("cased", ("fast",), "spare", "stopped")
    close(page)


def test_a_job_takes_its_runs_from_a_dropped_file(bench, visit):
    write_template(bench.folder)
    rows = "".join(f"{flow},{flow * factor}\n" for flow in (10, 20, 30) for factor in (1.01, 1.02))
    page = visit("/run/new?template=gauges.yaml")
    for label, text in (("Customer", "A customer"), ("Serial number", "D1")):
        page.get_by_label(label, exact=True).fill(text)
    press(page, "Take its runs from a data file")
    dropped = {"name": "rows.csv", "mimeType": "text/csv", "buffer": f"mdot [g/s],Gauge [g/s]\n{rows}".encode()}
    page.locator("input[type=file]").set_input_files(dropped)
    page.get_by_role("group", name="shown").locator(".q-select").click()
    page.get_by_role("option", name="Gauge").click()
    page.get_by_label("Measured on").fill("2026-01-05")
    page.get_by_label("Your name").fill("Operator D")
    page.get_by_role("button", name="Record these runs").dblclick()
    press(page, "Review")
    expect(page.locator(".record")).to_contain_text("1.015")
    runs = [run for run in runs_in(bench.folder) if run.standard == "job-D1"]
    assert [run.results["K"].value for run in runs] == pytest.approx([1.01, 1.02] * 3)
    assert {(run.operator, run.notes["data"]["name"]) for run in runs} == {("Operator D", "rows.csv")}
    job = yaml.safe_load((bench.folder / "jobs/job-D1.yaml").read_text())
    assert job["certificate"]["performed"] == ["2026-01-05"]


def test_prompts_and_typed_readings_are_answered_from_any_tab(bench, visit, tank):
    tank.write(bench.folder, BY_HAND)
    page = start_tank(visit)
    expect(page.locator(".question .text")).to_have_text("Check the <b>oil</b> level")
    expect(page.locator(".time-left")).to_contain_text("Waiting for you")
    page.reload()
    expect(page.get_by_role("button", name="Go on")).to_be_focused()
    other = visit("/run")
    expect(other.locator(".rig.real")).to_be_visible()
    page.keyboard.press("Enter")
    expect(other.locator(".step")).to_have_text("Step 2 of 4: rule out “The lid is ajar”")
    press(other, "shut")
    expect(page.get_by_label("Reading")).to_be_focused()
    page.keyboard.type("3 kg\n")
    expect(other.locator(".complaint")).to_contain_text("kg")
    other.get_by_label("Reading").fill("1 bar")
    press(other, "Enter")
    expect(page.locator(".ending")).to_contain_text("Finished")
    run = runs_in(bench.folder)[-1]
    # 2 L times (100 - 10) kPa.
    assert (run.results["work"].value, run.operator, run.has_real_rig) == (pytest.approx(180), "Operator B", True)
    expect(page.locator(".headline")).to_contain_text("180.0")
    close(page)


def test_a_run_outlives_its_tab_and_is_stopped_from_another_page(bench, visit, tank):
    tank.write(bench.folder, HOLD)
    page = start_tank(visit)
    expect(page.locator(".step")).to_contain_text("Step 3 of 4")
    expect(page.locator(".time-left")).to_contain_text("left in this step")
    tank.pressure = 42e3
    expect(page.locator(".channel", has_text="pressure")).to_contain_text("42 kPa")
    page.close()

    page = start_tank(visit)
    expect(page.get_by_role("alert")).to_contain_text("'A tank' is still running")
    expect(page.locator(".run-strip")).to_contain_text("Real rig")
    assert tank.is_open and tank.lines.count("OPEN") == 1
    page.get_by_role("link", name="Lab", exact=True).click()
    latest = page.locator(".entry", has_text=re.compile(r"^Run \d+: ")).first
    expect(latest).to_contain_text("running")
    press(page, "Stop")
    expect(latest).to_contain_text("stopped")
    page.get_by_role("link", name="Stopped. The rig is safe.").click()
    until(lambda: not tank.is_open)
    run = runs_in(bench.folder)[-1]
    assert (run.status, run.unsafe) == ("stopped", {}) and run.reason.startswith("Stop was pressed")
    close(page)


@posix
def test_stop_reaches_the_run_while_the_server_is_frozen_and_only_from_its_pages(bench, visit, tank):
    def status(secret, **headers):
        line = urlsplit(stop.get_attribute("data-line"))
        with closing(http.client.HTTPConnection(line.netloc)) as connection:
            connection.request("POST", line.path, secret, {"Origin": bench.origin} | headers)
            return connection.getresponse().status

    tank.write(bench.folder, HOLD)
    page = start_tank(visit)
    expect(page.locator(".step")).to_contain_text("Step 3 of 4")
    stop = page.locator(".stop")
    secret = stop.get_attribute("data-secret")
    assert {status("0" * 48), status(secret, Origin="http://127.0.0.1:1"), status(secret, Host="localhost")} == {403}
    assert tank.is_open
    bench.process.send_signal(signal.SIGSTOP)
    try:
        stop.click()
        expect(page.locator(".run-head .stop-reply")).to_have_text("Stopped. The rig is safe.")
        until(lambda: not tank.is_open)
    finally:
        bench.process.send_signal(signal.SIGCONT)
    assert runs_in(bench.folder)[-1].reason.startswith("Stop was pressed")
    close(page)


def test_an_output_that_is_not_safe_is_named_and_bars_the_next_run(bench, visit, tank):
    tank.write(bench.folder, HOLD)
    page = start_tank(visit)
    until(lambda: tank.is_open)
    tank.die()
    expect(page.locator(".ending.bad")).to_contain_text("The rig is NOT safe.")
    expect(page.locator(".ending .output .name")).to_have_text("inlet")
    assert list(runs_in(bench.folder)[-1].unsafe) == ["inlet"]
    expect(start_tank(visit).get_by_role("alert")).to_contain_text("may have left the rig unsafe")
    press(page, "I have made the rig safe")
    expect(page.get_by_text("could not make inlet safe")).to_be_visible()


def test_a_job_that_is_stopped_between_its_phases_goes_on_from_there(bench, visit):
    write_template(bench.folder)
    by_eye = "format: 1\ninstruments: {eye: {driver: operator}}\nchannels:\n"
    (bench.folder / "bench-real.yaml").write_text(by_eye + "  rate: {instrument: eye, prompt: Scale}\n")
    (bench.folder / "gauge-real.yaml").write_text(by_eye + "  display: {instrument: eye, prompt: Gauge}\n")
    (bench.folder / "read-only.yaml").write_text(
        "format: 1\nextends: bench.yaml\nprocedure: [read: {mdot: rate}]\n"
        "hardware: {profile: bench-real.yaml, channels: {setpoint: null}}\n"
    )
    (bench.folder / "adjusted.yaml").write_text(
        "format: 1\nextends: gauges.yaml\nstandard: read-only.yaml\nprofile: gauge-real.yaml\n"
        "points: [10 g/s]\nrepeats: 1\ncurve: []\nphases: [as-found, as-left]\n"
    )

    def measure(shown):
        for prompt, reading in (("Gauge", shown), ("Scale", "10")):
            expect(page.locator(".question .text")).to_have_text(prompt)
            page.get_by_label("Reading").fill(reading)
            press(page, "Enter")

    page = visit("/run/job?file=adjusted.yaml")
    page.get_by_label("Your name").fill("Operator A")
    press(page, "Start on the real rig")
    measure("11")
    expect(page.locator(".question")).to_contain_text("Adjust the item now")
    press(page, "Stop")
    expect(page.locator(".ending")).to_contain_text("Stop was pressed")
    press(page, "Go on with this job")
    press(page, "Go on from there")
    press(page, "Go on")
    measure("10.1")
    expect(page.locator(".points .badge")).to_have_text(["fail", "pass"])
    close(page)
    runs = [run for run in runs_in(bench.folder) if run.standard == "adjusted"]
    assert {run.notes["phase"]: run.results["K"].value for run in runs} == pytest.approx(
        {"as-found": 1.1, "as-left": 1.01}
    )
    assert len({run.notes["calibration"] for run in runs}) == 1


def test_a_file_outside_the_folder_is_not_run(bench, visit):
    (bench.folder.parent / "outside.yaml").write_text(TEMPLATE)
    expect(visit("/run/job?file=../outside.yaml").get_by_role("alert")).to_contain_text("outside the lab's folder")


def test_the_rig_is_made_safe_when_the_server_is_killed(start_bench, visit, tank, tmp_path):
    tank.write(tmp_path, HOLD)
    doomed = start_bench(tmp_path)
    page = start_tank(visit, on=doomed)
    expect(page.locator(".step")).to_contain_text("Step 3 of 4")
    expect(page.get_by_text("has lost the workbench")).to_be_hidden()
    until(lambda: tank.is_open)
    doomed.process.kill()
    expect(page.get_by_text("has lost the workbench")).to_be_visible()
    until(lambda: "The rig is safe." in doomed.log.read_text())
    until(lambda: not tank.is_open)
    (run,) = runs_in(tmp_path)
    assert run.status == "stopped" and run.reason.startswith("the workbench was closed")


@pytest.fixture
def lab(tmp_path):
    yield (found := Lab(tmp_path))
    desk_of(found).close()


def start(lab, order):
    return desk_of(lab).start(lambda: order)


def ended(run):
    return until(lambda: run.progress.ending)


@posix
def test_a_frozen_server_holds_up_no_interlock(lab, tank):
    tank.write(lab.folder, HOLD)
    script = (
        "from measurand.workbench.running.desk import *; from measurand.workbench.running.messages import *;"
        f"RunProcess(StandardOrder('tank.yaml', {json.dumps(str(lab.store))}, expects_real=True), '.').process.wait()"
    )
    with subprocess.Popen([sys.executable, "-c", script], cwd=lab.folder) as server:
        try:
            until(lambda: tank.is_open)
            server.send_signal(signal.SIGSTOP)
            tank.pressure = 160e3
            until(lambda: not tank.is_open)
            until(lambda: "Tank overpressure" in runs_in(lab.folder)[0].reason)
        finally:
            server.kill()


def test_fluids_are_loaded_before_a_real_rig_is_touched(lab, tank, monkeypatch):
    loaded = []
    monkeypatch.setattr(Fluids, "load", lambda _, spec: loaded.append((spec.fluid, list(tank.lines))))
    tank.write(lab.folder, HOLD + '  - let: {rho: "gas.density(pressure, 300[K])"}\nfluids: {gas: Nitrogen}\n')
    with Session(prepare(lab.workspace, str(lab.folder / "tank.yaml"))):
        assert loaded[0] == ("Nitrogen", [])


def test_a_real_rig_that_was_not_shown_is_opened_only_on_a_word_and_a_lost_run_is_not_called_safe(lab, tank):
    tank.write(lab.folder, HOLD)
    # A file in the lab's folder is data, whatever its name.
    (lab.folder / "numpy.py").write_text("raise SystemExit")
    run = start(lab, StandardOrder("tank.yaml", str(lab.store)))
    until(lambda: run.progress.question)
    run.stop()
    assert (ended(run).safety, tank.lines, lab.store.exists()) == ("untouched", [], False)

    run = start(lab, StandardOrder("tank.yaml", str(lab.store)))
    run.answer(until(lambda: run.progress.question).number)
    until(lambda: tank.is_open)
    run.process.kill()
    assert ended(run)[:2] == ("lost", "unknown")


def test_a_point_is_measured_again_only_in_the_calibration_that_was_named(lab):
    path = write_template(lab.folder, "repeats: 1\nitems: [{serial: A}, {serial: B, certificate: C-2}]\n")
    items = [NewItem("Gauge", "", "", serial, "", number) for serial, number in (("1", "C-3"), ("2", ""))]
    template = load_job(lab.workspace, str(path))
    job = write_job(lab, template, Paperwork("A customer", "1 Road\nTown", items))
    with pytest.raises(MeasurandError, match=r"C-3 is taken, by job-C-3\.yaml"):
        write_job(lab, template, Paperwork("Another", "", items))
    assert ended(start(lab, JobOrder(str(job), str(lab.store)))).outcome == "complete"

    assert measure_again(lab, lab.store, 1, 2, "A fitting leaked", "Operator C") == "/run"
    run = desk_of(lab).current
    assert ended(run).outcome == "complete"
    assert [(table.title, [row.found.point.runs for row in table.rows]) for table in run.progress.tables] == [
        (serial, [(1,), (4,), (3,)]) for serial in "12"
    ]
    assert runs_in(lab.folder)[1].rejection[:2] == ("A fitting leaked", "Operator C")

    ended(start(lab, JobOrder(str(job), str(lab.store), how="restart")))
    measure_again(lab, lab.store, 1, 1, "Too late")
    assert "run 1 cannot go on" in ended(desk_of(lab).current).errors[0].message
    assert [run.id for run in runs_in(lab.folder) if run.rejected] == [2]


def test_a_long_trace_is_thinned_and_keeps_its_spike():
    values = [ChannelValue(float(second), "p", float(second == 7001), "kPa", "", False) for second in range(20_000)]
    tracing = Tracing(values[0], ())
    for value in values:
        tracing.add(value)
    trace = tracing.channel(20_000.0).trace
    assert len(trace.times) < 1500 and trace.times[[0, trace.values.argmax(), -1]].tolist() == [0, 7001, 19_999]
