"""Fits in Monte Carlo and with new readings, and the warnings about what a fit means."""

import numpy as np
import pytest
from odrpack import odr_fit
from pytest import approx
from scipy import stats
from scipy.optimize import least_squares

import measurand
from measurand.uncertainty.refitting import Refit

X = np.arange(50.0, 126.0, 5.0)
Y = [34780, 28610, 23650, 19630, 16370, 13720, 11540, 9744, 8261, 7030, 6005, 5147, 4427, 3820, 3307, 2872]
THERMISTOR = f"""
    fits:
      f:
        equation: y = b1*exp(b2/(x + b3))
        parameters: {{b1: {{start: 0.02}}, b2: {{start: 4000}}, b3: {{start: 250}}}}
        data: {{x: {{values: {X.tolist()}}}, y: {{values: {Y}}}}}
    equations: {{y: f.at(80), new: y + f.residual}}
"""


def test_strd_mgh10_is_solved_again_in_each_trial(lab):
    # The curve is nearly linear where there are data, however curved it is in its parameters, so it is nearly a t.
    for found in lab.load(THERMISTOR).budget(of=["y", "new"], trials=40_000, seed=1).values():
        assert stats.t(13, found.value, found.u).cdf(found.monte_carlo.interval) == approx([0.025, 0.975], abs=0.003)
        assert not found.monte_carlo.failed


def test_second_order_refuses_a_nonlinear_fit(lab):
    assert "--mc" in lab.refusal(THERMISTOR, "--of", "y", "--second-order")


READS = """
    inputs: {c: {value: 1, uncertainty: {gain: {half_width: 0.3}}}}
    fits:
      f:
        equation: y = a * c * x
        parameters: {a: {}}
        data: {x: {values: [1, 2, 3, 4]}, y: {values: [2, 4, 6, 8]}}
        u: 0.001
        scale: known
      g:
        equation: y = b * f.a * x
        parameters: {b: {}}
        data: {x: {values: [1]}, y: {values: [6]}}
        u: 1e-9
        scale: known
    equations: {slope: f.a * c, product: g.b * f.a}
"""


def test_a_fit_that_reads_an_input_or_another_fit_follows_it_in_each_trial(lab):
    found = lab.load(READS).monte_carlo(40_000, seed=1, of=["slope", "f.a", "product"])
    assert (found["slope"].mean, found["slope"].u) == approx((2, 0.001 / 30**0.5), rel=0.015)
    assert found["f.a"].mean == approx(2 * np.log(1.3 / 0.7) / 0.6, rel=0.003)
    assert (found["product"].mean, found["product"].u) == approx((6, 1e-9), rel=0.02)


def test_an_input_that_cancels_through_a_fit_is_not_said_to_have_curvature(lab):
    assert not lab.budget(READS, "slope").warnings


def test_an_evaluator_refuses_to_vary_what_a_fit_rests_on(lab):
    table = """
        inputs: {noise: 0.1, other: 1}
        tables: {t: {columns: {y: {unit: '1', values: [1, 2, 3], uncorrelated: {e: 10 * noise}}}}}
        fits: {f: {equation: y = mu, data: t, parameters: {mu: {}}}}
        equations: {slope: f.mu * other}
    """
    for text, name in ((READS, "c"), (table, "noise"), (table, "t.y[2]")):
        with pytest.raises(measurand.MeasurandError, match="solved only once"):
            lab.load(text).evaluator({name: "1"}, of="slope")
    found = lab.load(table).evaluator({"other": "1"}, of="slope")(3.0)["slope"]
    assert (found.value, found.u) == approx((6, 3**0.5))


@pytest.mark.parametrize("shared", [0, 0.5])
def test_a_trial_with_errors_in_variables_is_the_fit_of_its_data(lab, shared):
    x, y = np.arange(1.0, 7.0), np.array([1.2, 3.6, 9.8, 15.1, 26.3, 35.2])
    text = f"""
        tables:
          t:
            columns:
              k: {{unit: '1', values: [1, 0, 1, 0, 1, 0]}}
              x: {{unit: '1', values: {x.tolist()}, uncorrelated: {{e: 0.2}}, correlated: {{s: {shared} * k}}}}
              y: {{unit: '1', values: {y.tolist()}, uncorrelated: {{e: 0.5}}}}
        fits: {{f: {{equation: y = a + b*x^2, data: t, parameters: {{a: {{}}, b: {{}}}}}}}}
    """
    (solved,) = lab.load(text).point().fits
    data = np.r_[x, y][:, None] + np.random.default_rng(1).normal(0, 0.3, (12, 5))
    found = Refit(solved, solved.equation, ())(list(data), None, 5)
    for trial, parameters in zip(data.T, found.T, strict=True):

        def residuals(p, trial=trial):
            along = (trial[:6] - p[3:] - shared * p[2] * np.array([1, 0, 1, 0, 1, 0])) / 0.2
            return np.r_[along, (trial[6:] - p[0] - p[1] * p[3:] ** 2) / 0.5, p[2]]

        assert parameters == approx(least_squares(residuals, np.r_[0, 1, 0, x], xtol=1e-12).x[:2], abs=1e-3)


def test_iso6143_gas_analyser_agrees_with_odrpack_and_with_its_refits():
    standard = measurand.load("iso6143-gas-analyser")
    x, y, u_x, u_y = (
        np.array([each.value for each in standard.budget(of=[f"gases.{name}[{n}]" for n in range(1, 13)]).values()])
        for name in ("x", "y", "u_x", "u_y")
    )
    limits = {"sstol": 1e-15, "partol": 1e-15, "diff_scheme": "central", "maxit": 500}
    start = np.array([0.1, 0.0005, 0.1])
    peer = odr_fit(
        lambda y, b: b[0] + b[1] * y ** (1 + b[2]), y, x, start, weight_x=u_y**-2, weight_y=u_x**-2, **limits
    )
    b, power = peer.beta, 4950.6 ** (1 + peer.beta[2])
    slopes = np.array([1, power, b[1] * power * np.log(4950.6)])
    u = np.hypot(np.sqrt(slopes @ peer.cov_beta @ slopes), 11 * b[1] * (1 + b[2]) * power / 4950.6)
    found = standard.budget(trials=20_000, seed=1)["x_sample"]
    assert (found.value, found.u) == approx((b[0] + b[1] * power, u), rel=1e-5)
    assert found.monte_carlo.u == approx(u, rel=0.02)


def test_an_ill_conditioned_fit_has_whole_degrees_of_freedom(lab):
    t, y = 600.0 * np.arange(8), np.array([4.1, 6.9, 24.8, 34.9, 47.1, 59.6, 68.0, 83.5])
    text = f"""
        fits:
          f:
            equation: y = a + b*t + c*t^2
            parameters: {{a: {{}}, b: {{}}, c: {{}}}}
            data: {{t: {{values: {(t + 1.7e9).tolist()}}}, y: {{values: {y.tolist()}}}}}
        equations: {{y: f.at(1700002000)}}
    """
    budgets, (_, covariance) = lab.budget(text, "y"), np.polyfit(t - 2000, y, 2, cov=True)
    assert (budgets["y"].dof, budgets["y"].u) == (approx(5, rel=1e-12), approx(covariance[2, 2] ** 0.5, rel=1e-3))
    assert not budgets.warnings


CERTIFICATE = """
    fits:
      f:
        equation: corr = c0 + c1 * (P - 100[kPa])
        parameters: {c0: Pa, c1: '1'}
        data: {P: {unit: kPa, values: [80, 90, 100, 110]}, corr: {unit: Pa, values: [12, 13, 16, 17]}}
        u: 5[Pa]
        scale: known
    readings: {P_raw: 100 kPa}
    results: {y: {}}
    equations:
"""


@pytest.mark.parametrize(
    "equations",
    [
        "y: P_raw + f.at(P_raw)",
        "y: f.at(P_raw + 1[Pa])",
        "y: P_raw + f.c0 + f.c1 * (P_raw - 100[kPa])",
        "y: {solve: 'y - f.c0 - f.c1 * (y - 100[kPa]) = P_raw', start: 100 kPa}",
        "y: f.c0 + term\n      term: f.c1 * (P_raw - 100[kPa])",
        "y: f.at(P_raw) - f.at(90[kPa])",
    ],
)
def test_a_curve_that_is_read_far_outside_its_data(lab, equations):
    standard = lab.load(f"{CERTIFICATE}      {equations}")
    assert not standard.budget({"P_raw": "115 kPa"}).warnings
    (warning,) = standard.budget({"P_raw": "700 kPa"}).warnings
    assert "far outside its data (80 kPa to 110 kPa)" in warning


@pytest.mark.parametrize("equation", ["f.c0", "f.c1 * 900[kPa]", "f.at(P_raw) / f.at(90[kPa])", "f.c0 / f.c1"])
def test_other_uses_of_the_parameters_are_no_extrapolation(lab, equation):
    assert not lab.budget(f"{CERTIFICATE}      y: {equation}").warnings


def test_audit_gives_the_uncertainty_if_a_certificates_points_share_their_error(lab):
    lab.write(CERTIFICATE + "      y: P_raw + f.at(P_raw)")
    findings = lab.run("audit", "main.yaml", "--format", "json", "--mc", "1000").json["findings"]
    (found,) = (each for each in findings if each.get("reason") == "points")
    assert "independent" in found["text"]
    assert found["U_if"] == approx(10)


CORRECTIONS = """
    inputs: {t_read: 25 degC}
    fits:
      f:
        equation: EQUATION
        parameters: {y1: UNIT, y2: '1'}
        data: {file: points.csv, MAPPED}
    equations: {y: {is: t_read + f.at(t_read), unit: degC}}
"""


def corrections(lab, unit, mapped="", scale="°C", equation="b = y1 + y2*(t - 20[degC])"):
    rows = f"t [°C],b [{scale}],u [{scale}]\n21,-0.17,0.01\n22,-0.16,0.01\n23,-0.15,0.01\n"
    (lab.folder / "points.csv").write_text(rows, encoding="utf-8")
    return CORRECTIONS.replace("EQUATION", equation).replace("UNIT", unit).replace("MAPPED", mapped)


@pytest.mark.parametrize("scale", ["°C", "°F"])
@pytest.mark.parametrize("unit", ["K", "mK", "degC", "delta_degC"])
def test_corrections_in_a_column_of_temperatures_are_refused(lab, unit, scale):
    assert "Celsius" in lab.refusal(corrections(lab, unit, scale=scale), "--of", "y").replace("delta_degC", "Celsius")


@pytest.mark.parametrize(("scale", "unit", "size"), [("°C", "delta_degC", 1), ("°F", "delta_degF", 5 / 9)])
def test_corrections_that_are_declared_as_differences(lab, scale, unit, size):
    text = corrections(lab, "K", f"b: {{unit: {unit}}}", scale).replace(
        "data:", "u: u\n        scale: known\n        data:"
    )
    y = lab.one(text)
    assert (y.value, y.u) == approx((25 - 0.13 * size, 0.01 * size * (1 / 3 + 9 / 2) ** 0.5))


def test_corrections_in_kelvin_with_a_celsius_parameter_are_refused(lab):
    assert "few kelvins" in lab.refusal(corrections(lab, "degC", scale="K"), "--of", "f.y1")


@pytest.mark.parametrize(
    ("equation", "a", "is_warned"),
    [("t = a + b*R", "degC", False), ("t = a + b*R", "K", True), ("kelvin(t) = a + b*R", "K", False)],
)
def test_a_fit_of_temperatures_keeps_its_result(lab, equation, a, is_warned):
    text = f"""
        fits:
          f:
            equation: {equation}
            parameters: {{a: {a}, b: K/ohm}}
            data: {{R: {{unit: ohm, values: [100, 110, 120]}}, t: {{unit: degC, values: [0, 25, 50.3]}}}}
        equations: {{y: 'f.at(110[ohm])'}}
        results: {{y: degC}}
    """
    budgets = lab.budget(text)
    assert (budgets["y"].value, bool(budgets.warnings)) == (approx(25.1), is_warned)


def test_reduce_warns_of_a_later_row_that_reads_a_curve_far_outside_its_data(lab):
    lab.write(CERTIFICATE + "      y: P_raw + f.at(P_raw)")
    (lab.folder / "rows.csv").write_text("P_raw [kPa]\n100\n700\n101\n", encoding="utf-8")
    assert "is read at P = 700 kPa, far outside" in lab.run("reduce", "main.yaml", "rows.csv").err


def test_reduce_refuses_a_fit_that_reads_a_column(lab):
    lab.write(CERTIFICATE.replace("100[kPa]", "P_raw") + "      y: f.c0")
    (lab.folder / "rows.csv").write_text("P_raw [kPa]\n100\n101\n", encoding="utf-8")
    outcome = lab.run("reduce", "main.yaml", "rows.csv")
    assert (outcome.status, "solved only once" in outcome.err) == (2, True)
