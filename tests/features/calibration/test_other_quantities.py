"""A pressure gauge against a pressure balance, whose pressure follows from the masses that are set. All is made up."""

import json
import math
import statistics
import subprocess
import sys
from pathlib import Path

import pytest

BALANCE = """
format: 1
settings:
  load: {value: 20 kg, range: [0 kg, 50 kg]}
sensors:
  piston: {serial: PC-1, calibrated: 2020-01-01, due: 2021-01-01}
tables:
  floats:
    columns:
      p: {unit: MPa, values: [1, 2, 3, 4]}
      A: {unit: mm^2, values: [50.00005, 50.0001, 50.00015, 50.0002], sensor: piston, correlated: {reference: 0.1 ppm}}
fits:
  area:
    equation: A = A0 * (1 + lambda * p)
    data: floats
    parameters: {A0: {start: 50 mm^2}, lambda: {start: 0 /MPa}}
inputs:
  head: {value: 10 Pa, uncertainty: {ruler: 0.1 Pa}}
readings:
  t: {nominal: 20 degC}
equations:
  p: {is: "load * 10[m/s^2] / (area.A0 * (1 + 9e-6[1/K] * (t - 20[degC]))) + head", unit: bar}
results: {p: bar}
hardware:
  profile: balance-simulated.yaml
  channels: {temperature: degC}
procedure:
  - let: {half: load / 2}
  - prompt: Load {load} in two lots of {half}, for {p} {sic}
  - read: {t: temperature}
"""
GAUGE = """
format: 1
extends: measurand:meters/any-instrument.yaml
readings:
  shown: {nominal: standard.p, unit: bar, uncertainty: {resolution: {resolution: 0.00001 bar}}}
equations:
  E: {is: shown - standard.p, unit: bar}
results: {E: {coverage: 95.45 %}}
calibration: {result: E, against: shown, setting: standard.load, reference: standard.p}
"""
JOB = "standard: balance.yaml\nmeter: pressure-gauge.yaml\ncertificate: {performed: 2022-01-01}\n"


@pytest.fixture(autouse=True)
def balance(lab):
    lab.write("balance.yaml", BALANCE)
    lab.write("pressure-gauge.yaml", GAUGE)
    truth = 'truth: {p: "load * 10[m/s^2] / area.A0 + head"}'
    lab.write("balance-simulated.yaml", f"format: 1\nplant:\n  channels: {{temperature: '20[degC]'}}\n  {truth}\n")
    lab.job(JOB + "points: [20 kg]")


def test_a_rig_with_a_nonlinear_fit_is_simulated_with_that_fits_errors(lab):
    runs = [lab.run("run", "balance.yaml", "--seed", seed, "--format", "json") for seed in range(12)]
    misses = [json.loads(each.out)["runs"][0]["truth"]["p"] - 40.0001 for each in runs]
    # 0.1 ppm of 40 bar, and 0.1 Pa. With 12 draws, χ² keeps the ratio within these bounds 999 times in 1000.
    assert 0.4 < math.sqrt(statistics.fmean(miss**2 for miss in misses)) / math.hypot(4e-6, 1e-6) < 1.7


def test_a_prompt_shows_values_in_their_own_units(lab):
    lab.write("hand.yaml", "format: 1\nchannels: {temperature: {instrument: operator, unit: degC}}")
    words = [sys.executable, "-m", "measurand", "run", "balance.yaml", "--profile", "hand.yaml", "--set", "load=5 kg"]
    outcome = subprocess.run(words, input="\n20\n", capture_output=True, text=True, check=True)
    assert "Load 5 kg in two lots of 2.5 kg, for 10.0001 bar {sic}" in outcome.stderr
    assert "'sic' is no quantity" in outcome.stderr
    assert lab.run("runs", "replay", 1).status == 0


def test_an_overdue_instrument_behind_a_fit_stops_the_issue(lab):
    lab.data([(20, 40.002), (20, 40.003)], "t [degC],shown [bar]")
    lab.calibrate("--data", "runs.csv")
    assert "'piston' (serial PC-1) was overdue" in lab.refusal("certificate", "job.yaml", "--issue", "--by", "A")


def test_the_audit_does_not_call_an_overdue_instrument_harmless_for_having_no_errors_of_its_own(lab):
    said = " ".join(lab.run("audit", "balance.yaml", "--mc", 1000).out.split())
    assert "its readings may have others" in said and "It carries 0.0 %" not in said


def test_the_dossier_says_where_a_warning_is(lab):
    lab.write("balance.yaml", BALANCE.replace("0.1 Pa", "0.1 inH2O"))
    assert lab.run("report", "balance.yaml", "--mc", 1000, "-o", "d.html").status == 0
    assert "(balance.yaml, line 17)" in Path("d.html").read_text(encoding="utf-8")


def test_rows_take_the_setting_of_the_point_that_they_name(lab):
    lab.job(JOB + "points: [5 kg, 35 kg]")
    rows = [(20, 10.001, 1), (20, 10.003, 1), (20, 70.011, 2), (20, 70.013, 2)]
    lab.data(rows, "t [degC],shown [bar],point")
    errors = [point["value"] for point in lab.calibrate("--data", "runs.csv")["points"]]
    assert errors == pytest.approx([10.002 - 10.0001, 70.012 - 70.0001], abs=1e-8)
    lab.data([row[:2] for row in rows], "t [degC],shown [bar]")
    assert "add a column 'standard.load' or 'point'" in lab.refusal("calibrate", "job.yaml", "--data", "runs.csv")


def measuring(lab, unit, points):
    """The standard reads its value, as a bath's thermometer does."""
    difference = "K" if unit == "degC" else unit
    reading = f"p: {{nominal: load, unit: {unit}, uncertainty: {{a: 0.001 {difference}}}}}"
    lab.write(
        "balance.yaml", f"format: 1\nsettings: {{load: 1 {unit}}}\nreadings: {{{reading}}}\nresults: {{p: {unit}}}"
    )
    gauge = GAUGE.replace("p, unit: bar}", f"p, unit: {difference}}}").replace("1 bar", f"1 {difference}")
    lab.write("pressure-gauge.yaml", gauge.replace("bar", unit))
    lab.job(JOB + f"points: [{', '.join(f'{each} {unit}' for each in points)}]")


def test_a_row_at_another_temperature_is_not_averaged_into_a_point(lab):
    measuring(lab, "degC", [20, 100])
    lab.data([(20.1, 20.2), (40.0, 40.3), (99.9, 100.4), (99.8, 100.4)], "p [degC],shown [degC]")
    assert "over 5 " in lab.refusal("calibrate", "job.yaml", "--data", "runs.csv")


def test_a_row_near_zero_belongs_to_the_point_at_zero(lab):
    measuring(lab, "bar", [0, 10])
    lab.data([(0.002, 0.003), (-0.001, 0.002), (10, 10.01), (10, 10.02)], "p [bar],shown [bar]")
    assert lab.calibrate("--data", "runs.csv")["points"][0]["value"] == pytest.approx(0.002)


def test_an_error_of_indication_can_be_worked_out_again_from_its_row(lab):
    lab.data([(20, 40.00213), (20, 40.00213)], "t [degC],shown [bar]")
    row = next(line for line in lab.run("calibrate", "job.yaml", "--data", "runs.csv").out.splitlines() if "kg" in line)
    shown, error, _, _, reference = row.split()[2:]
    assert (shown, error, reference) == ("40.002130", "0.002030", "40.000100")


@pytest.mark.parametrize("limit", ["0.02 %", "0.02 % of reading"])
def test_a_relative_limit_is_shown_as_an_expression(lab, limit):
    job = JOB + "points: [20 kg]\nconformity: {specification: s, rule: simple, upper: '%s'}"
    lab.job(job % limit)
    assert "'0.02[%] * abs(shown)'" in lab.refusal("calibrate", "job.yaml")
    lab.job(job % "0.02[%] * abs(shown)")
    lab.data([(20, 40), (20, 40)], "t [degC],shown [bar]")
    assert lab.calibrate("--data", "runs.csv")["points"][0]["conformity"]["upper"] == pytest.approx(0.008)


@pytest.mark.parametrize(("capability", "is_doubted"), [("{E: 0.01 %}", True), ("{E: 1 Pa}", False), ("0.01 %", False)])
def test_a_capability_that_is_a_part_of_the_error_itself_is_questioned(lab, capability, is_doubted):
    lab.job(JOB + f"points: [20 kg]\ncapability: {capability}")
    assert ("raises no U" in lab.run("check", "job.yaml").err) == is_doubted


def test_advice_on_a_curves_term_is_in_the_items_own_unit(lab):
    lab.job(JOB + "points: [10 kg, 20 kg]\ncurve: [1, shown]")
    assert "shown / 100[bar]" in lab.refusal("calibrate", "job.yaml")
