"""JCGM 100:2008, 7.2.6: two digits of uncertainty, and the value to the same place."""

import pytest

from measurand.report import rounding


@pytest.mark.parametrize(
    ("value", "expanded", "stated"),
    [
        (10.05762, 0.027, "10.058 ± 0.027"),  # the clause's own example
        (100.02147, 0.00079, "100.02147 ± 0.00079"),  # 7.2.4
        (50000838.4, 92.48, "50000838 ± 92"),
        (12345.6, 995, "12300 ± 1000"),
        (-0.0004, 0.125, "0.00 ± 0.13"),
        (1.1384903e-9, 7.84e-14, "1.138490e-9 ± 0.000078e-9"),
        (6.02214076e23, 1.2e16, "6.02214076e23 ± 0.00000012e23"),
        (0.0, 2.5e-7, "0.0e-7 ± 2.5e-7"),
        (2.5, 0.0, "2.5 ± 0"),
    ],
)
def test_a_statement(value, expanded, stated):
    assert rounding.stated(value, expanded, "1") == stated


def test_rounding_never_lowers_an_uncertainty_by_five_per_cent():
    assert min(float(rounding.significant(n / 1000)) / (n / 1000) for n in range(1000, 10_000)) > 0.95


def test_absurdly_many_degrees_of_freedom_are_infinite():
    assert [rounding.degrees_of_freedom(dof) for dof in (37512.3, 3e51)] == ["37512", "infinite"]
