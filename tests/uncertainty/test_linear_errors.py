"""The algebra of linear errors, the fit and the policies for scatter, against GTC, NumPy and closed forms."""

import math
import statistics

import GTC
import numpy as np
import pytest

from measurand.uncertainty import scatter
from measurand.uncertainty.correlation_matrix import ImpossibleCorrelations, square_root
from measurand.uncertainty.least_squares import Undetermined
from measurand.uncertainty.linear_errors import LinearError, Term, covariance_root, independent, mean, weighted_sum
from measurand.uncertainty.linear_fit import LinearFit
from measurand.uncertainty.variance import Variance, VarianceEstimate, estimated, traced_dof


def error(name, u, dof=math.inf):
    return LinearError({Term(name, VarianceEstimate(name, dof)): u})


@pytest.mark.parametrize("seed", range(5))
def test_sums_agree_with_gtc(seed):
    generator = np.random.default_rng(seed)
    sizes, dofs = generator.uniform(0.1, 2, 4).tolist(), [3, 7.5, 20, math.inf]
    ours = [error(n, u, dof) for n, (u, dof) in enumerate(zip(sizes, dofs, strict=True))]
    theirs = [GTC.ureal(0, u, dof) for u, dof in zip(sizes, dofs, strict=True)]
    weights = generator.normal(size=(2, 4)).tolist()
    a, b = (weighted_sum(row, ours) for row in weights)
    x, y = (sum(w * each for w, each in zip(row, theirs, strict=True)) for row in weights)
    difference = weighted_sum([1, -1], [a, b])
    assert (difference.u, difference.dof) == pytest.approx(((x - y).u, (x - y).df), rel=1e-12)
    assert a.covariance(b) == pytest.approx(GTC.get_covariance(x, y), rel=1e-12)
    assert traced_dof(a.variance.total, a.variance.parts) == pytest.approx(x.df, rel=1e-12)


def test_a_shared_error_stays_whole_in_a_mean_and_cancels_in_a_difference():
    rows = [error("gain", 3.0) + error(row, 8.0) for row in range(4)]
    assert mean(rows).u == pytest.approx(math.hypot(3, 8 / 2))
    assert weighted_sum([1, -1], rows[:2]).u == pytest.approx(8 * math.sqrt(2))


def test_one_estimate_of_variance_is_one_term_however_often_it_is_used():
    pooled = estimated(4.0, "pooled", 5)
    assert mean([independent(row, pooled) for row in range(10)]).dof == pytest.approx(5)


def test_a_variable_that_two_estimates_share_is_still_one_error():
    few, many = VarianceEstimate("few", 4), VarianceEstimate("many", 50)
    assert LinearError({Term("e", few): 3.0, Term("e", many): -1.0}).u == 2


def test_an_independent_error_keeps_the_covariance_between_its_parts():
    parts = {VarianceEstimate("a", 4): 1.0, VarianceEstimate("b", 9): 4.0}
    assert independent("row", Variance(3.0, parts)).u == pytest.approx(math.sqrt(3))


@pytest.mark.parametrize("size", [1e-200, 1e200])
def test_degrees_of_freedom_do_not_depend_on_the_scale(size):
    assert (error("a", size, 4) + error("b", size, 4)).dof == pytest.approx(8)


def test_a_weighted_line_agrees_with_gtc():
    x, y, u = [1, 2, 3, 4, 5, 6], [3.2, 4.3, 7.6, 8.6, 11.7, 12.8], [0.5, 0.5, 0.5, 1.0, 1.0, 1.0]
    errors = [error(n, each) + error("offset", 0.3) for n, each in enumerate(u)]
    fit = LinearFit([[1, each] for each in x], y, 1 / np.square(u))
    offset = GTC.ureal(0, 0.3)
    a, b = GTC.type_b.line_fit_wls(x, [GTC.ureal(*each) + offset for each in zip(y, u, strict=True)], u).a_b
    for terms, expected in (([1, 0], a), ([0, 1], b), ([1, 2.5], a + 2.5 * b)):
        value, found = fit.at(terms, errors)
        assert (value, found.u) == pytest.approx((expected.x, expected.u), rel=1e-12)


def test_a_fit_and_its_slopes_agree_with_the_normal_equations():
    generator = np.random.default_rng(1)
    design, values, weights = generator.normal(size=(9, 3)), generator.normal(size=9), generator.uniform(1, 9, 9)
    slopes = np.linalg.solve(design.T * weights @ design, design.T * weights)
    fit = LinearFit(design, values, weights)
    assert fit.slopes == pytest.approx(slopes, abs=1e-13)
    assert fit.solution.slopes(-np.diag(np.sqrt(weights))) == pytest.approx(slopes, abs=1e-13)
    assert fit.parameters == pytest.approx(slopes @ values, abs=1e-13)
    assert fit.residual_slopes @ values == pytest.approx(values - design @ slopes @ values, abs=1e-13)
    root = fit.slopes @ covariance_root([error(n, weight**-0.5) for n, weight in enumerate(weights)])
    assert root @ root.T == pytest.approx(np.linalg.inv(design.T * weights @ design), abs=1e-13)


def test_terms_that_the_points_cannot_tell_apart_are_refused():
    with pytest.raises(Undetermined):
        LinearFit([[1, 2], [2, 4], [3, 6]], [1, 2, 3])


@pytest.mark.parametrize(
    ("observed", "count", "expected"), [(3.0, 4, (9, 3)), (1.0, 4, (4, 30)), (math.nan, 1, (4, 30))]
)
def test_the_larger_of_the_observed_and_the_declared_variance_is_taken(observed, count, expected):
    taken = scatter.take_the_larger(estimated(4.0, "declared", 30), observed, count, "point")
    assert (taken.total, taken.dof) == pytest.approx(expected)


@pytest.mark.parametrize(("step", "is_added"), [(2.1, False), (2.2, True)])
def test_the_excess_is_added_only_past_the_99_percent_point_of_chi_squared(step, is_added):
    # For two degrees of freedom that point is -2 ln 0.01 = 9.21, and chi-squared here is 2 step².
    values, errors = [-step, 0, step], [error("gain", 50.0) + error(row, 1.0) for row in range(3)]
    expected = math.sqrt(statistics.variance(values) - 1) if is_added else 0
    assert scatter.add_the_excess([scatter.Repeats(values, errors, 1.0)]) == pytest.approx((expected, 2))


def test_the_root_of_a_singular_correlation_matrix_has_its_rank():
    matrix = np.array([[1, -1, 0.5], [-1, 1, -0.5], [0.5, -0.5, 1]])
    root = np.array(square_root(matrix))
    assert root.shape == (3, 2)
    assert root @ root.T == pytest.approx(matrix, abs=1e-15)


def test_coefficients_that_cannot_all_hold_are_refused():
    with pytest.raises(ImpossibleCorrelations) as raised:
        square_root(np.full((3, 3), -0.9) + 1.9 * np.eye(3))
    assert raised.value.least_eigenvalue == pytest.approx(1 - 2 * 0.9)
