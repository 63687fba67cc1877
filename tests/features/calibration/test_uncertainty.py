"""Points and curves against closed forms and GTC."""

import json
import math

import pytest
from GTC import type_b, ureal
from pytest import approx

from measurand.features.calibration.conformity import decide
from measurand.features.calibration.data import StatedResult
from measurand.model.budget import Estimate
from measurand.report import rounding

FLOWS = (10, 20, 30, 40)
STEP = "readings: {shown: {uncertainty: {digits: {resolution: 0.01 g/s}}}}\n"


def noisy_standard(lab, component):
    lab.write("noisy.yaml", f"format: 1\nextends: bench.yaml\nsensors: {{scale: {component}}}\n")
    return "standard: noisy.yaml\n"


@pytest.mark.parametrize("repeats", [1, 25])
def test_a_common_scale_error_never_averages_down(lab, repeats):
    lab.job(f"repeats: {repeats}")
    lab.data([(flow, 1.02 * flow) for flow in FLOWS] * repeats)
    found = lab.calibrate("--data", "runs.csv")
    for each in (*found["points"], *found["curve"]["band"]):
        assert (each["value"], each["u"]) == approx((1.02, 1.02e-3))
    assert [each["u"] for each in found["curve"]["coefficients"]] == approx([1.02e-3, 0], abs=1e-12)
    assert any("one run only" in note for note in found["notes"]) == (repeats == 1)


def test_a_common_scale_error_does_not_pull_the_curve_below_its_points(lab):
    # Peelle's puzzle: with the full covariance as weights, 1.0 and 1.5 with a common 20 % would give 0.88.
    lab.job(noisy_standard(lab, "{correlated: {gain: 20 %}}") + "points: [10 g/s, 20 g/s]\nrepeats: 1\ncurve: [1]")
    lab.data([(10, 10), (20, 30)])
    assert lab.calibrate("--data", "runs.csv")["curve"]["coefficients"][0]["value"] == approx(1.25)


def test_resolution_counts_once_however_many_runs_show_the_same_digit(lab):
    lab.job(STEP + "repeats: 4")
    lab.data([(flow, 1.02 * flow) for flow in FLOWS] * 4)
    for point, flow in zip(lab.calibrate("--data", "runs.csv")["points"], FLOWS, strict=True):
        assert point["u_resolution"] == approx(0.01 / math.sqrt(12) / flow)
        assert point["u"] == approx(math.hypot(1.02e-3, point["u_resolution"]))


@pytest.mark.parametrize(("scatter", "counted", "dof"), [(0.004, 0.004, 2), (0.001, 0.002, 30)])
def test_the_larger_of_observed_and_declared_repeatability_counts_once(lab, scatter, counted, dof):
    noise = noisy_standard(lab, "{uncorrelated: {noise: {u: 0.2 %, type: A, dof: 30}}}")
    lab.job(noise + "points: [10 g/s]\nrepeats: 3\ncurve: []")
    lab.data([(10, 10 * (1 + step * scatter)) for step in (-1, 0, 1)])
    (point,) = lab.calibrate("--data", "runs.csv")["points"]
    expected = ureal(1, 0.001) + ureal(0, counted / math.sqrt(3), dof)
    assert (point["scatter"], point["u"], point["dof"]) == approx((scatter, expected.u, expected.df), rel=1e-5)


def test_the_curve_agrees_with_gtc_for_shared_and_own_errors_in_both_variables(lab):
    shown, scatters = (10.0, 20.0, 30.0, 40.0), (0.001, 0.003, 0.002, 0.0005)
    factors = [1.0 + 0.002 * x for x in shown]
    sensor = "sensors: {display: {correlated: {offset: 0.02 g/s}, uncorrelated: {digits: {resolution: 0.1 g/s}}}}\n"
    standard = noisy_standard(lab, "{correlated: {zero: {u: 0.01 g/s, dof: 5}}}")
    lab.job(standard + sensor + "readings: {shown: {sensor: display}}\nrepeats: 3")
    lab.data([(x / (K + step * s), x) for x, K, s in zip(shown, factors, scatters, strict=True) for step in (-1, 0, 1)])
    found = lab.calibrate("--data", "runs.csv")

    gain, zero, offset = ureal(1, 0.001), ureal(0, 0.01, 5), ureal(0, 0.02)
    xs = [x + offset + ureal(0, 0.1 / math.sqrt(12)) for x in shown]
    ys = [
        x / (x.x / K * gain + zero) + ureal(0, s / math.sqrt(3), 2)
        for x, K, s in zip(xs, factors, scatters, strict=True)
    ]
    for point, y in zip(found["points"], ys, strict=True):
        assert (point["value"], point["u"], point["dof"]) == approx((y.x, y.u, y.df), rel=1e-4)
    pooled = sum(s * s for s in scatters) / 4
    sizes = [math.sqrt(0.1**2 / 12 * (K / x - 0.002) ** 2 + pooled / 3) for x, K in zip(shown, factors, strict=True)]
    a, b = type_b.line_fit_wls(xs, ys, sizes).a_b
    curve = found["curve"]
    assert [(each["value"], each["u"]) for each in curve["coefficients"]] == [
        approx((each.x, each.u), rel=1e-4) for each in (a, b)
    ]
    assert curve["correlations"][0][1] == approx(a.get_correlation(b), rel=1e-4)
    for point, x in zip(found["points"], shown, strict=True):
        line = a + b * x
        assert (point["curve"]["u"], point["curve"]["dof"]) == approx((line.u, line.df), rel=1e-4)


def test_an_error_in_x_passes_through_the_exact_slope_of_the_curve(lab):
    sensor = "sensors: {display: {correlated: {offset: 0.02 g/s}}}\nreadings: {shown: {sensor: display}}\n"
    lab.job(sensor + 'points: [1 g/s, 100 g/s]\nrepeats: 1\ncurve: [1, "1[g/s] / shown"]')
    # K = 1 + 0.05/x, whose slope is -0.05/x².
    lab.data([(x / (1 + 0.05 / x), x) for x in (1, 100)])
    for point, x in zip(lab.calibrate("--data", "runs.csv")["points"], (1, 100), strict=True):
        K = 1 + 0.05 / x
        assert point["curve"]["u"] == approx(math.hypot(0.001 * K, 0.02 * (K / x + 0.05 / x**2)), rel=1e-10)


def test_a_term_with_no_finite_slope_at_a_point_is_refused(lab):
    lab.job('points: [10 g/s, 20 g/s]\nrepeats: 1\ncurve: [1, "sqrt(shown / 10[g/s] - 1)"]')
    lab.data([(10, 10), (20, 20)])
    assert "no finite slope at point 1" in lab.refusal("calibrate", "job.yaml", "--data", "runs.csv")


def test_points_that_do_not_follow_the_curve_widen_it_as_ordinary_least_squares_predicts(lab):
    factors = (1.00, 1.02, 0.99, 1.03)
    lab.job("repeats: 1\ncurve: [1]\n" + noisy_standard(lab, "{correlated: {gain: null}}"))
    lab.data([(flow, K * flow) for flow, K in zip(FLOWS, factors, strict=True)])
    found, s = lab.calibrate("--data", "runs.csv"), math.sqrt(0.001 / 3)
    assert found["curve"]["lack_of_fit"] == approx(s)
    at = found["points"][0]["curve"]
    assert (at["value"], at["u"], at["dof"]) == approx((1.01, s * math.sqrt(1 + 1 / 4), 3))
    assert at["k"] == approx(3.31, abs=0.005)  # JCGM 100:2008, Table G.2


@pytest.mark.parametrize(
    ("capability", "stated"),
    [("0.1 %", "0.0020"), ("0.5 %", "0.0051"), ("0.3 % + 0.02 g/s", "0.0051"), ("{K: 0.00301}", "0.0031")],
)
def test_a_stated_uncertainty_is_never_below_the_capability(lab, capability, stated):
    lab.job(f"capability: {capability}\nrepeats: 1")
    lab.data([(flow, 1.02 * flow) for flow in FLOWS])
    first = lab.calibrate("--data", "runs.csv")["points"][0]
    assert first["stated"] == first["curve"]["stated"] == {"value": "1.0200", "U": stated}
    assert first["U"] == approx(2.04e-3, rel=1e-4)


@pytest.mark.parametrize(("U", "floor", "stated"), [(0.0504, 0.0504, 0.051), (0.0504, 0.05, 0.05), (0.0996, 0, 0.1)])
def test_rounding_goes_up_only_to_clear_the_floor(U, floor, stated):
    assert rounding.at_least(U, floor) == stated


def statement(value, u, capability=0.0):
    return StatedResult(Estimate(value, "1", u, math.inf, 2.0, 2 * u), capability, 0.9545)


def test_jcgm_106_probability_of_conformance():
    assert decide(statement(0.8, 0.1), -1, 1, "simple").probability == approx(0.97725, abs=5e-6)
    assert decide(statement(0.8, 0.1), -math.inf, 0.8, "simple").probability == approx(0.5)


@pytest.mark.parametrize(
    ("value", "outcomes"),
    [
        (0.7, ("pass", "pass", "pass")),
        (0.9, ("pass", "fail", "conditional pass")),
        (1.1, ("fail", "fail", "conditional fail")),
        (1.3, ("fail", "fail", "fail")),
    ],
)
@pytest.mark.parametrize("sign", [1, -1])
def test_ilac_g8_decision_rules(value, outcomes, sign):
    rules = ("simple", "guard-band", "four-outcomes")
    assert tuple(decide(statement(sign * value, 0.1), -1, 1, rule).outcome for rule in rules) == outcomes


def test_the_guard_band_is_the_stated_uncertainty():
    assert decide(statement(0.7, 0.1, capability=0.4), -1, 1, "guard-band").outcome == "fail"


def test_the_rows_of_a_data_file_are_separate_runs_in_a_comparison(lab):
    lab.job(noisy_standard(lab, "{uncorrelated: {noise: 0.2 %}}") + "points: [10 g/s]\nrepeats: 4\ncurve: []")
    lab.data([(10, 10)] * 4)
    for _ in range(2):
        lab.calibrate("--data", "runs.csv")
    # The gain cancels, and each side's noise averages down over its runs.
    for first, second, count in (("1-4", "5-8", 4), ("1-2", "3-4", 2)):
        outcome = lab.run("compare", first, second, "--of", "K", "--format", "json")
        assert outcome.status == 0, outcome.err
        assert json.loads(outcome.out)["mean"]["u"] == approx(0.002 * math.sqrt(2 / count))


def test_a_capability_with_no_value_is_never_taken_for_none(lab):
    lab.job("capability: {K: '0.01 * sqrt(mdot / 15[g/s] - 1)'}\nrepeats: 1")
    lab.data([(flow, flow) for flow in FLOWS])
    assert "the capability has no value at point 1" in lab.refusal("calibrate", "job.yaml", "--data", "runs.csv")
