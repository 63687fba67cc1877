"""A result keeps each warning with its place, and gives it as a line of text too."""

from dataclasses import asdict

import pytest

import measurand
from measurand.workflows.runs.records import Records

STANDARD = """\
format: 1
settings:
  x: {value: 2 V, range: [1 V, 3 V]}
fits:
  line:
    equation: y = a * v
    parameters: {a: {}}
    data: {file: d.csv, v: {unit: V}, y: {unit: V}}
equations:
  z: line.a * x
results:
  z: {unit: V}
"""


@pytest.fixture
def standard(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "d.csv").write_text("v [V],y [V],simulated\n1,2.1,yes\n2,3.9,yes\n3,6.2,yes\n", "utf-8")
    (tmp_path / "s.yaml").write_text(STANDARD, "utf-8")
    return measurand.load("s.yaml")


def test_budgets_and_sweeps_keep_the_place_of_a_warning(standard):
    assert standard.model.is_simulated
    for result in (standard.budget(), standard.sweep("x", points=2)):
        (found,) = result.diagnostics
        assert (found.severity, found.location.line, found.location.column) == ("warning", 8, 18)
        assert result.warnings == ("s.yaml:8:18: a table or a fit rests on simulated data, not on measurements",)


def test_a_run_keeps_the_place_of_a_warning_and_its_record_keeps_the_text(tmp_path):
    store = tmp_path / "runs.sqlite"
    with pytest.warns(measurand.MeasurandWarning):
        (run,) = measurand.run("pvtt-34l", set={"P_f": "100 kPa"}, seed=1, store=store).runs
    (found,) = (each for each in run.diagnostics if "stands in only until then" in each.message)
    assert "P_f" in found.location.text and found.summary in run.warnings
    with Records(store) as records:
        assert records.summary(1).warnings == run.warnings == asdict(run)["warnings"]
