"""A standard that measures no flow, written as its owner would first write it. The figures are made up."""

import math
import re

import pytest
from GTC import sqrt, type_a, ureal

AREAS = [49.01712, 49.01722, 49.01719, 49.01731, 49.01730, 49.01741, 49.01740]
MASSES = "id,m [kg],U [mg]\npiston,0.500012,2.5\nW1,4.500031,14\nW2,5.000044,15\nW4,10.00011,30\n"
BALANCE = f"""
settings:
  pressure: {{value: 4 MPa, range: [1 MPa, 7 MPa]}}
inputs:
  g: {{value: 9.812345 m/s^2, uncertainty: {{survey: 1 ppm}}}}
  alpha: {{value: 9.1e-6 /degC, uncertainty: {{handbook: {{half_width: 10 %}}}}}}
  sigma: 31 mN/m
tables:
  masses:
    file: masses.csv
    rows: id
    columns:
      U: {{unit: mg}}
      m: {{unit: kg, correlated: {{calibration: {{expanded: U, k: 2}}}}}}
  floats:
    columns:
      p: {{unit: MPa, values: [1, 2, 3, 4, 5, 6, 7]}}
      A: {{unit: mm^2, values: {AREAS}, correlated: {{reference: 0.00049 mm^2}}}}
fits:
  area:
    equation: A = A0 * (1 + lambda * p)
    data: floats
    parameters: {{A0: {{start: 49 mm^2}}, lambda: {{start: 0 /MPa}}}}
sensors:
  thermometer:
    certificates:
      - number: T-1
        date: 2020-02-01
        k: 2
        points:
          indication: {{unit: degC, values: [15, 20, 25]}}
          correction: {{unit: degC, values: [0.05, 0.08, 0.12]}}
          U: 0.3 degC
readings:
  t: {{sensor: thermometer, nominal: 21 degC}}
equations:
  F: sum(masses.m) * g + 2 * sigma * sqrt(pi * area.A0)
  p: {{solve: "p = F / (area.A0 * (1 + area.lambda * p) * (1 + alpha * (t - 20[degC])))", start: 4 MPa}}
results: {{p: Pa}}
"""


@pytest.fixture(autouse=True)
def masses(lab):
    (lab.folder / "masses.csv").write_text(MASSES, encoding="utf-8")


def by_gtc():
    area, slope = type_a.line_fit(range(1, 8), AREAS).a_b
    area = (area + ureal(0, 0.00049)) * 1e-6
    force = ureal(20.000197, 61.5e-6 / 2) * ureal(9.812345, 9.812345e-6) + 2 * 0.031 * sqrt(math.pi * area)
    expansion, pressure = 1 + ureal(9.1e-6, 9.1e-7 / math.sqrt(3)) * ureal(1.088, 0.15), 4e6
    for _ in range(5):
        pressure = force / ((area + slope * 1e-12 * pressure) * expansion)
    return pressure


def test_the_budget_agrees_with_gtc(lab):
    found, expected = lab.one(BALANCE, "p"), by_gtc()
    assert found.value == pytest.approx(expected.x, rel=1e-10)
    assert found.u == pytest.approx(expected.u, rel=1e-6)


@pytest.mark.parametrize(("heading", "written", "u"), [("n", "0.3 K", 0.15), ("95 pc [K]", "95 pc", 0.25)])
def test_beside_a_file_a_number_is_the_uncertainty_of_all_points_unless_it_is_a_heading(lab, heading, written, u):
    (lab.folder / "c.csv").write_text(f"indication [K],error [K],{heading}\n280,0.1,0.5\n300,0.2,0.5\n")
    certificate = f"{{number: T-1, date: 2020-02-01, k: 2, points: {{file: c.csv, U: {written}}}}}"
    text = f"sensors: {{s: {{certificates: [{certificate}]}}}}\nreadings: {{y: {{sensor: s, nominal: 290 K}}}}"
    assert lab.one(text).u == pytest.approx(u)


def test_a_column_of_the_file_that_is_not_declared_says_how_to_declare_it(lab):
    text = BALANCE.replace("rows: id", "rows: Mass no.")
    assert "declare 'NAME: {column: Mass no.}'" in lab.refusal(text)


def test_a_sweep_that_changes_nothing_says_so(lab):
    said = "no result and no uncertainty changes with 'pressure'"
    lab.write(BALANCE)
    assert said in lab.run("budget", "main.yaml", "--sweep", "pressure", "--points", 2).err
    lab.write(BALANCE.replace("sum(masses.m) * g", "sum(masses.m) * g * pressure / 4[MPa]"))
    outcome = lab.run("budget", "main.yaml", "--sweep", "pressure", "--points", 2)
    assert outcome.status == 0 and said not in outcome.err


def test_a_diff_shows_the_new_fit_when_a_parameter_has_become_an_equation(lab):
    lab.write(BALANCE, "old.yaml")
    linear = BALANCE.replace("A0 * (1 + lambda * p)", "A0 + b * p").replace("area.lambda", "lambda")
    linear = linear.replace("lambda: {start: 0 /MPa}", "b: mm^2/MPa")
    lab.write(linear.replace("equations:\n", "equations:\n  lambda: area.b / area.A0\n"))
    assert "now A = A0 + b * p, 7 points" in lab.run("diff", "old.yaml", "main.yaml").out


@pytest.mark.parametrize(("value", "meant", "misread"), [("1005 mb", "Pa", "millibarn"), ("20 C", "K", "coulomb")])
def test_a_wrong_dimension_points_to_the_unit_that_was_misread(lab, value, meant, misread):
    said = lab.refusal(f"inputs: {{x: {value}}}\nequations: {{y: 'x + 1[{meant}]'}}\nresults: {{y: {meant}}}")
    assert re.search(f"main.yaml:2:.*note: .* is read as the {misread}", said)


def test_an_equation_that_reads_itself_is_shown_how_to_solve(lab):
    assert "{solve: left = right, start:" in lab.refusal("equations: {y: 1 / (1 + y)}\nresults: {y: '1'}")


def test_a_named_row_may_come_before_numbered_ones(lab):
    assert not lab.budget(BALANCE).warnings
