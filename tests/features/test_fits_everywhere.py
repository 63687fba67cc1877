"""A fit of a table, with errors in both variables and a shared gain, in the dossier and in a diff."""

import json

from pytest import approx

import measurand
from measurand.cli import main

GAUGE = """
format: 1
tables:
  points:
    columns:
      P: {unit: kPa, values: [20, 40, 60, 80, 100], uncorrelated: {reference: 0.02 kPa}}
      V:
        unit: V
        values: [1.012, 2.003, 3.009, 3.998, 5.004]
        uncorrelated: {noise: 4 mV}
        correlated: {gain: 0.05 % of value}
fits:
  line: {equation: V = a + b * P, data: points, parameters: {a: V, b: V/kPa}}
equations: {V_50: 'line.at(50[kPa])'}
results: {V_50: V, line.b: {}}
"""


def written(path, text):
    path.write_text(text, encoding="utf-8")
    return str(path)


def test_the_dossier_states_chi_squared_and_plots_the_residuals(tmp_path):
    page = tmp_path / "gauge.html"
    assert main(["report", written(tmp_path / "gauge.yaml", GAUGE), "-o", str(page), "--mc", "1000"]) == 0
    text = page.read_text(encoding="utf-8")
    assert "Errors in variables on 5 points: χ² = 4.40 on 3 degrees of freedom" in text
    assert "Residual, in V" in text


def test_a_budget_shows_each_column_of_a_fit_as_one_line(tmp_path):
    rows = measurand.load(written(tmp_path / "gauge.yaml", GAUGE)).budget()["line.b"].inputs
    assert [row.name for row in rows] == ["points.P", "line.points.V"]
    assert sum(row.share for row in rows) == approx(1)


def test_a_diff_counts_an_edit_to_a_fit_or_to_its_errors_once(tmp_path, capsys):
    edited = GAUGE.replace("4 mV", "5 mV").replace("a + b * P", "a - b * P")
    main(["diff", written(tmp_path / "old.yaml", GAUGE), written(tmp_path / "new.yaml", edited), "--format", "json"])
    assert sorted(change["kind"] for change in json.loads(capsys.readouterr().out)["changes"]) == ["fit", "uncertainty"]
