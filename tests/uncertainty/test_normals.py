"""Values drawn in bulk follow SciPy's distributions, into the tails, and are independent."""

import numpy as np
import pytest
from scipy import stats

from measurand.uncertainty.normals import standard_normals, student_t

TAILS = np.array([1e-5, 1e-4, 1e-3, 0.025])


def generator():
    return np.random.Generator(np.random.SFC64(1))


def assert_follows(values, distribution):
    assert stats.kstest(values[:200_000], distribution.cdf).pvalue > 0.001
    expected = TAILS * len(values)
    for side in (values, -values):
        counts = np.array([(side > limit).sum() for limit in distribution.isf(TAILS)])
        assert np.all(np.abs(counts - expected) < 4 * np.sqrt(expected))


def test_normal_values():
    assert_follows(standard_normals(generator(), 1, 2_000_001)[0], stats.norm)


@pytest.mark.parametrize("dof", [0.5, 1, 4, 30.5, 1e12])
def test_values_of_a_t(dof):
    assert_follows(student_t(generator(), dof, 1_000_000), stats.t(dof))


def test_the_two_values_of_a_pair_are_independent():
    first, second = standard_normals(generator(), 2, 500_000)
    assert abs(np.corrcoef(first, second)[0, 1]) < 4 / np.sqrt(500_000)
    assert abs(np.corrcoef(first**2, second**2)[0, 1]) < 4 / np.sqrt(500_000)
    assert_follows((first + second) / np.sqrt(2), stats.norm)


def test_few_values_are_numpys_own_so_that_a_simulated_run_keeps_its_seed():
    assert np.array_equal(standard_normals(generator(), 3, 1), generator().standard_normal((3, 1)))
