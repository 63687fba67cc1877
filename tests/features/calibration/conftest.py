"""A standard and a meter so small that their calibration can be worked out by hand."""

import json
from pathlib import Path
from typing import NamedTuple

import pytest

from measurand.cli import main

FILES = {
    "bench.yaml": """
format: 1
title: Bench
settings:
  flow: {value: 10 g/s, range: [1 g/s, 100 g/s]}
sensors:
  scale:
    range: 120 g/s
    correlated: {gain: 0.1 % of reading}
readings:
  mdot: {sensor: scale, nominal: flow, unit: g/s}
results: {mdot: {unit: g/s}}
hardware:
  profile: bench-simulated.yaml
  channels: {setpoint: {unit: g/s, safe: 0 g/s, range: [0 g/s, 90 g/s]}, rate: {unit: g/s}}
procedure:
  - set: {setpoint: flow}
  - read: {mdot: rate}
""",
    "bench-simulated.yaml": """
format: 1
plant:
  variables: {mass_flow: setpoint}
  channels: {rate: {is: mass_flow, like: mdot}}
  truth: {mdot: flow}
  faults:
    high: {when: "setpoint > 25[g/s]", overload: rate}
""",
    "gauge.yaml": """
format: 1
extends: measurand:meters/meter.yaml
settings: {samples: 1}
readings:
  shown: {nominal: mdot, unit: g/s}
equations:
  K: {is: shown / mdot, description: Meter factor}
results: {K: {coverage: 95.45 %}}
calibration:
  title: Calibration of a gauge
  result: K
  against: shown
  curve: [1, "shown / 1[g/s]"]
  conditions: [mdot]
hardware:
  profile: gauge-simulated.yaml
  channels: {display: {unit: g/s}}
routines:
  read_meter:
    - read: {shown: display}
""",
    "gauge-simulated.yaml": """
format: 1
plant:
  parameters: {wander: {value: 1.02, scatter: 0.0005}}
  channels: {display: wander * standard.mass_flow}
  truth: {K: 1.02}
""",
    "base.yaml": """
format: 1
laboratory: {name: Example Laboratory, address: 1 Example Road, country: DE}
customer: {name: Example Customer, address: 2 Example Street}
item: {name: Gauge, serial: "007"}
standard: bench.yaml
meter: gauge.yaml
points: [10 g/s, 20 g/s, 30 g/s, 40 g/s]
repeats: 2
certificate: {number: C-1, authorised_by: Head of Laboratory, traceability: Through the bench}
""",
}


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


class Lab:
    def __init__(self, capsys):
        self._capsys = capsys

    def write(self, name, text):
        Path(name).write_text(text.lstrip("\n"), encoding="utf-8")

    def job(self, text=""):
        self.write("job.yaml", f"format: 1\nextends: base.yaml\n{text}")

    def data(self, rows, header="mdot [g/s],shown [g/s]"):
        self.write("runs.csv", "\n".join([header, *(",".join(map(str, row)) for row in rows), ""]))

    def run(self, *words):
        self._capsys.readouterr()
        status = main(list(map(str, words)))
        return Outcome(status, *self._capsys.readouterr())

    def done(self, *words):
        outcome = self.run(*words)
        assert outcome.status == 0, outcome.err
        return outcome

    def calibrate(self, *words, job="job.yaml"):
        return json.loads(self.done("calibrate", job, *words, "--format", "json").out)

    def refusal(self, *words):
        outcome = self.run(*words)
        assert (outcome.status, outcome.out) == (2, ""), outcome.err
        return outcome.err

    def runs(self):
        return json.loads(self.run("runs", "list", "--format", "json").out)["runs"]


@pytest.fixture
def lab(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    made = Lab(capsys)
    for name, text in FILES.items():
        made.write(name, text)
    made.job()
    return made
