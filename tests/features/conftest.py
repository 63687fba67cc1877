import json
from pathlib import Path

import pytest

BENCH = """
format: 1
name: bench
inputs:
  buoyancy: {value: 1, uncertainty: {air: 0.1 % of value}}
sensors:
  scale:
    range: 1 kg
    correlated: {gain: 0.2 % of reading}
    uncorrelated: {noise: {u: 0.3 g, type: A}}
readings:
  m: {sensor: scale, nominal: 100 g}
  t: {nominal: 10 s, uncertainty: {gate: 0.04 s}}
equations:
  q: buoyancy * m / t
results:
  q: {unit: g/s}
"""


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Writes a file in the working folder, which has `bench.yaml` in it."""
    monkeypatch.chdir(tmp_path)

    def write(name, text):
        Path(name).write_text(text, encoding="utf-8")
        return name

    write("bench.yaml", BENCH)
    return write


@pytest.fixture
def command(write, call_main):
    return call_main


@pytest.fixture
def fields(command):
    def fields(*words, status=0):
        found, out, err = command(*words, "--format", "json")
        assert found == status, err
        return json.loads(out, parse_constant=pytest.fail)

    return fields
