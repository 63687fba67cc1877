"""The mean of rows, against GTC and closed forms."""

import math
import statistics

import GTC
import pytest

import measurand
from measurand.uncertainty.averaging import mean_of_points
from measurand.uncertainty.scatter import warn_only

FLOW = """
format: 1
inputs:
  V: {value: 2 m^3, uncertainty: {volume: {u: 0.002 m^3, dof: 12}}}
sensors:
  gauge:
    correlated: {gain: 0.1 % of reading}
    per_occasion: {drift: 30 Pa}
    uncorrelated: {noise: {u: 200 Pa, type: A, dof: 4}}
readings:
  P: {sensor: gauge, nominal: 100 kPa}
  P_0: {sensor: gauge, nominal: 10 kPa}
  t: {nominal: 10 s, uncertainty: {gate: {u: 0.03 s, dof: 9}}}
equations:
  W: {is: 2 * V, uncertainty: {determination: {u: 0.05 %, type: A}}}
  q:
    is: W * (P - P_0) / t
    uncertainty: {repeatability: {u: 0.2 %, type: A, dof: 6}, leak: 5 W}
results:
  q: {unit: kW, coverage: 95 %}
"""
ROWS = [(90e3, 9.0), (101e3, 10.5), (150e3, 14.0), (40e3, 4.2)]
PAIR = """
format: 1
inputs:
  c: {value: 0 m, uncertainty: {e: 2 m}}
readings:
  a: {nominal: 1 m, uncertainty: {e: 3 m}}
  b: {nominal: 1 m, uncertainty: {e: 4 m}}
equations:
  y: a + b + c
correlations:
  - {between: [%s], r: %s}
results:
  y: {unit: m}
"""


def mean(tmp_path, text, names, rows):
    path = tmp_path / "standard.yaml"
    path.write_text(text, encoding="utf-8")
    standard = measurand.load(path)
    indices = [[q.name for q in standard.model.quantities].index(name) for name in names]
    points = [
        standard.point({n: f"{x} {unit}" for (n, unit), x in zip(names.items(), row, strict=True)}) for row in rows
    ]
    [found] = mean_of_points(points, standard.model.results, indices).values()
    return found


def test_mean_of_unlike_rows_is_gtcs(tmp_path):
    def renewed(dof):
        return GTC.multiple_ureal([0] * len(ROWS), [1] * len(ROWS), dof)

    w = 2 * GTC.ureal(2, 0.002, 12) + GTC.ureal(0, 4 * 0.0005)
    gain, drift, leak = GTC.ureal(0, 0.001), GTC.ureal(0, 30), GTC.ureal(0, 5)
    p_0 = 10e3 * (1 + gain) + drift + GTC.ureal(0, 200, 4)
    rows = []
    for (p, t), noise, gate, repeat in zip(ROWS, renewed(4), renewed(9), renewed(6), strict=True):
        q = w * (p * (1 + gain) + drift + 200 * noise - p_0) / (t + 0.03 * gate)
        rows.append((q + q.x * 0.002 * repeat + leak) / 1000)
    expected = sum(rows) / len(rows)
    found = mean(tmp_path, FLOW, {"P": "Pa", "t": "s"}, ROWS)
    value, _, u, dof, k, _ = found.estimate
    assert (value, u, dof) == pytest.approx((expected.x, expected.u, expected.df), rel=1e-10)
    assert k == pytest.approx(GTC.reporting.k_factor(math.floor(expected.df)))
    assert found.scatter == pytest.approx(statistics.stdev(row.x for row in rows))
    assert u**2 == pytest.approx(found.u_common**2 + found.repeatability**2 / 4)
    assert "scatter" in warn_only("q", found)


def test_mean_of_one_row_is_its_budget(tmp_path):
    found = mean(tmp_path, FLOW, {"P": "Pa", "t": "s"}, [(100e3, 10)])
    budget = measurand.load(tmp_path / "standard.yaml").budget()["q"]
    assert (found.estimate.u, found.estimate.dof) == pytest.approx((budget.u, budget.dof))
    assert warn_only("q", found) is None


@pytest.mark.parametrize("count", [1, 2, 50])
@pytest.mark.parametrize("r", [0.5, -0.9, 1])
def test_declared_correlations(tmp_path, count, r):
    rows, names = [(1, 1)] * count, {"a": "m", "b": "m"}
    within_a_row = mean(tmp_path, PAIR % ("a, b", r), names, rows)
    assert within_a_row.estimate.u**2 == pytest.approx(4 + (9 + 16 + 24 * r) / count)
    with_a_common_source = mean(tmp_path, PAIR % ("a, c", r), names, rows)
    assert with_a_common_source.estimate.u**2 == pytest.approx((2 + 3 * r) ** 2 + (9 * (1 - r * r) + 16) / count)
