"""Fits whose data have declared errors, against ODRPACK, dense algebra, closed forms and published problems."""

import numpy as np
import pytest
from odrpack import odr_fit
from pytest import approx
from scipy.optimize import least_squares

LINE = "fits: {f: {equation: y = a + b*x, data: t, parameters: {a: {}, b: {}}}}\n"


def table(**columns):
    """Each column is its values, or its values and its errors as YAML."""
    lines = []
    for name, given in columns.items():
        values, errors = given if isinstance(given, tuple) else (given, "")
        lines.append(f"      {name}: {{unit: '1', values: {np.asarray(values).tolist()}, {errors}}}\n")
    return "tables:\n  t:\n    columns:\n" + "".join(lines)


def figures(lab, text, names="a b"):
    """The parameters, their uncertainties, and χ²."""
    *found, chi_squared = lab.budget(text, [f"f.{name}" for name in (*names.split(), "chi_squared")]).values()
    return [*(b.value for b in found), *(b.u for b in found), chi_squared.value]


def generalised(design, y, covariance):
    weight = np.linalg.inv(covariance)
    inverse = np.linalg.inv(design.T @ weight @ design)
    estimates = inverse @ design.T @ weight @ y
    residuals = y - design @ estimates
    return [*estimates, *np.sqrt(np.diag(inverse)), residuals @ weight @ residuals]


X = np.arange(1.0, 11.0)
Y = np.array([1.3, 4.1, 6.9, 7.5, 10.2, 12.0, 14.5, 17.1, 19.5, 21.0])
DESIGN = np.column_stack([np.ones(10), X])
GROUP = np.repeat([1, 2], 5)
COVARIANCE = np.eye(10) + np.equal.outer(GROUP, GROUP) * np.outer(GROUP, GROUP)


@pytest.mark.parametrize("errors", ["uncorrelated: {own: 1, e: {u: g, per: g}}", f"covariance: {COVARIANCE.tolist()}"])
def test_iso28037_clause_9_by_its_causes_and_by_its_matrix(lab, errors):
    found = figures(lab, table(x=X, g=GROUP, y=(Y, errors)) + LINE)
    assert found == approx(generalised(DESIGN, Y, COVARIANCE), rel=1e-11)


def test_a_shared_offset_far_above_the_noise_leaves_the_slope_alone(lab):
    *_, u_a, u_b, _ = figures(lab, table(x=X, y=(Y, "uncorrelated: {e: 1}, correlated: {o: 1e6, p: 1e6}")) + LINE)
    assert (u_a, u_b) == approx((2**0.5 * 1e6, 82.5**-0.5), rel=1e-8)


def test_york_1966_line_through_pearsons_points(lab):
    x = ([0, 0.9, 1.8, 2.6, 3.3, 4.4, 5.2, 6.1, 6.5, 7.4], "uncorrelated: {e: 1 / sqrt(wx)}")
    y = ([5.9, 5.4, 4.4, 4.6, 3.5, 3.7, 2.8, 2.8, 2.4, 1.5], "uncorrelated: {e: 1 / sqrt(wy)}")
    wx, wy = [1000, 1000, 500, 800, 200, 80, 60, 20, 1.8, 1], [1, 1.8, 4, 8, 20, 20, 70, 70, 100, 500]
    found = figures(lab, table(x=x, y=y, wx=wx, wy=wy) + LINE)
    assert found == approx([5.4799, -0.4805, 0.2950, 0.0580, 11.8664], abs=5e-5)


CURVES = {
    "a + b*x + c*x^2": lambda x, p: p[0] + p[1] * x + p[2] * x**2,
    "a + b*exp(c*x)": lambda x, p: p[0] + p[1] * np.exp(p[2] * x),
    "a + b*x^c": lambda x, p: p[0] + p[1] * x ** p[2],
}


@pytest.mark.parametrize(("seed", "equation"), list(enumerate(CURVES)))
def test_errors_in_variables_agree_with_odrpack(lab, seed, equation):
    generator, truth = np.random.default_rng(seed), np.array([1.0, 2.0, 0.3])
    ux, uy = generator.uniform(0.02, 0.1, (2, 10))
    x, y = generator.normal(X, ux), generator.normal(CURVES[equation](X, truth), uy)
    text = table(ux=ux, uy=uy, x=(x, "uncorrelated: {e: ux}"), y=(y, "uncorrelated: {e: uy}"))
    starts = "{a: {start: 1}, b: {start: 2}, c: {start: 0.3}}"
    text += f"fits: {{f: {{equation: y = {equation}, data: t, parameters: {starts}}}}}"
    limits = {"sstol": 1e-15, "partol": 1e-15, "diff_scheme": "central", "maxit": 500}
    peer = odr_fit(CURVES[equation], x, y, truth, weight_x=ux**-2, weight_y=uy**-2, **limits)
    expected = [*peer.beta, *np.sqrt(np.diag(peer.cov_beta)), peer.sum_square]
    assert figures(lab, text, "a b c") == approx(expected, rel=2e-6)


def whole_problem(x, y, covariance):
    """Errors in variables with the true abscissae as unknowns, as ISO/TS 28037, clause 10, sets it out."""
    whiten, size = np.linalg.inv(np.linalg.cholesky(covariance)), len(x)

    def jacobian(p):
        return whiten @ np.block(
            [[np.zeros((size, 2)), np.eye(size)], [np.vander(p[2:], 2, True), p[1] * np.eye(size)]]
        )

    def residuals(p):
        return whiten @ np.r_[p[2:] - x, p[0] + p[1] * p[2:] - y]

    found = least_squares(residuals, np.r_[0, 2, x], jacobian, xtol=1e-15, ftol=1e-15, gtol=1e-15)
    return [*found.x[:2], *np.sqrt(np.diag(np.linalg.inv(found.jac.T @ found.jac)))[:2], 2 * found.cost]


def test_covariance_in_both_columns(lab):
    of_x = 0.01 * (np.eye(10) + np.minimum.outer(X, X))
    text = table(x=(X, f"covariance: {of_x.tolist()}"), y=(Y, f"covariance: {COVARIANCE.tolist()}")) + LINE
    both = np.block([[of_x, np.zeros((10, 10))], [np.zeros((10, 10)), COVARIANCE]])
    assert figures(lab, text) == approx(whole_problem(X, Y, both), rel=1e-7)


def test_x_and_y_that_are_correlated_within_each_row(lab):
    text = table(x0=(X, "uncorrelated: {e: 0.1}"), y0=(Y, "uncorrelated: {e: 0.3}"), z=(0 * X, "uncorrelated: {e: 1}"))
    text += "      x: {is: x0 + 0.2 * z}\n      y: {is: y0 - 0.4 * z}\n"
    both = np.kron([[0.01 + 0.04, -0.08], [-0.08, 0.09 + 0.16]], np.eye(10))
    assert figures(lab, text + LINE) == approx(whole_problem(X, Y, both), rel=1e-7)


def test_errors_in_x_alone_give_the_inverse_regression(lab):
    a, b, *_ = figures(lab, table(x=(X, "uncorrelated: {e: 0.2}"), y=Y) + LINE)
    slope, intercept = np.polyfit(Y, X, 1)
    assert (a, b) == approx((-intercept / slope, 1 / slope), rel=1e-9)


MEAN = "fits: {f: {equation: y = mu, data: t, parameters: {mu: {}}}}\n"
READINGS = np.random.default_rng(1).normal(100, 1, 200).round(3)


@pytest.mark.parametrize(
    ("errors", "more"),
    [
        ("y", "uncorrelated: {e: 1}, correlated: {gain: 1 % of value}"),
        ("y", "uncorrelated: {e: 1}, correlated: {gain: u}"),
        ("raw", "uncorrelated: {e: 1}"),
    ],
)
def test_a_shared_gain_does_not_pull_a_mean_down(lab, errors, more):
    text = table(**{errors: (READINGS, more)})
    text += "      u: {is: y / 100}\n" if errors == "y" else "      y: {is: raw * g}\ninputs: {g: 1.00(1)}\n"
    mean = READINGS.mean()
    expected = [mean, np.hypot(200**-0.5, mean / 100), np.sum((READINGS - mean) ** 2)]
    assert figures(lab, text + MEAN, "mu") == approx(expected, rel=1e-9)


def test_relative_sizes_are_taken_at_the_fitted_values_by_the_fit_alone(lab):
    text = table(x=X, y=(Y, "uncorrelated: {e: 10 % of value}")) + LINE + "equations: {y: sum(t.y)}"
    found = figures(lab, text)
    assert found == approx(generalised(DESIGN, Y, np.diag((0.1 * DESIGN @ found[:2]) ** 2)), rel=1e-9)
    assert lab.one(text).u == approx(0.1 * np.linalg.norm(Y))


@pytest.mark.parametrize("own", ["", "uncorrelated: {noise: 0.5}, "])
def test_a_source_that_a_reading_shares_with_the_data_cancels(lab, own):
    text = table(x=X, y=(Y, "sensor: meter")) + LINE + f"sensors: {{meter: {{{own}correlated: {{offset: 3}}}}}}\n"
    text += "readings: {now: {sensor: meter, nominal: 10}}\nequations: {y: now - f.at(5.5)}"
    scatter = np.sqrt(generalised(DESIGN, Y, np.eye(10))[-1] / 8)
    y = lab.one(text)
    assert (y.u, y.dof) == approx((0.5 * 1.1**0.5, np.inf) if own else (scatter / 10**0.5, 8))


LABORATORIES = np.array([34.30, 32.90, 34.53, 32.42, 31.90, 35.80]), np.array([1.03, 0.69, 0.83, 0.29, 0.40, 0.38])


@pytest.mark.parametrize(("errors", "more"), [("uncorrelated: {e: u}", ""), ("", "u: u, scale: known, ")])
def test_dersimonian_laird_mean(lab, errors, more):
    (y, u), text = LABORATORIES, MEAN.replace("data", f"{more}excess: dersimonian-laird, data")
    w = u**-2
    q = w @ (y - np.average(y, weights=w)) ** 2
    dark = (q - 5) / (w.sum() - w @ w / w.sum())
    budgets = lab.budget(table(u=u, y=(y, errors)) + text, ["f.mu", "f.excess", "f.chi_squared"])
    mu, excess, chi_squared = budgets.values()
    expected = np.average(y, weights=1 / (u**2 + dark)), np.sum(1 / (u**2 + dark)) ** -0.5, dark**0.5, q
    assert (mu.value, mu.u, excess.value, chi_squared.value) == approx(expected, rel=1e-10)
    assert not budgets.warnings


def test_the_excess_of_a_line_whose_points_share_errors(lab):
    text = table(x=X, g=GROUP, y=(Y, "uncorrelated: {own: 0.1, e: {u: g / 10, per: g}}"))
    weight = np.linalg.inv(COVARIANCE / 100)
    leaves = weight - weight @ DESIGN @ np.linalg.solve(DESIGN.T @ weight @ DESIGN, DESIGN.T @ weight)
    dark = (Y @ leaves @ Y - 8) / np.trace(leaves)
    found = figures(lab, text + LINE.replace("data", "excess: dersimonian-laird, data"))
    assert found[:4] == approx(generalised(DESIGN, Y, COVARIANCE / 100 + dark * np.eye(10))[:4], rel=1e-9)


def test_a_large_chi_squared_is_warned_of_and_shown(lab):
    y, u = LABORATORIES
    budgets = lab.budget(table(u=u, y=(y, "uncorrelated: {e: u}")) + MEAN, "f.mu")
    assert "χ² = 68.2 on 5 degrees of freedom" in budgets.warnings[0]
    assert "Fit f, generalised least squares on 6 points: χ² = 68.2" in repr(budgets)
    assert budgets.to_dict()["fits"][0]["dof"] == 5


def test_at_takes_the_other_columns_in_their_order_and_solves_an_implicit_equation(lab):
    z = X**2
    text = table(z=z, x=X, y=np.exp(1 + 0.2 * X - 0.03 * z)) + "equations: {y: 'f.at(10, 5)'}\n"
    text += "fits: {f: {equation: log(y) = s + b*x + c*z, data: t, parameters: {s: {}, b: {}, c: {}}}}"
    assert (lab.one(text).value, lab.one(text, "f.s").value) == approx((np.exp(1.7), 1))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (table(x=X, y=(Y, "uncorrelated: {e: 1}")) + LINE.replace("data", "u: 1, data"), "remove 'u'"),
        (table(x=X, y=Y) + LINE.replace("data: t", "data: tt"), "unknown table"),
        (table(x=X, y=Y) + LINE.replace("data", "excess: dersimonian-laird, data"), "known errors"),
        (table(x=X, y=Y) + LINE.replace("b*x", "b*(x - mean(x))"), "write t.x"),
        (table(x=X, y=(Y, "uncorrelated: {e: x - 1}")) + LINE, "point 1 of fit 'f' has no error"),
        (table(x=X, g=GROUP, y=(Y, "uncorrelated: {e: {u: 1, per: g}}")) + LINE, "no error of its own"),
        (table(x=[1], y=([1], "uncorrelated: {e: 1}")) + LINE, "2 or more"),
        (table(x=X, y=Y, b=Y) + LINE, "both a parameter and a column"),
    ],
)
def test_fits_of_tables_that_are_refused(lab, text, said):
    assert said in lab.refusal(text, "--of", "f.a")
