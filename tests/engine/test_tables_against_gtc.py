"""Random tables, each written once as a standard file and once for GTC, an independent implementation."""

import json
import random
from itertools import accumulate, pairwise

import GTC
import numpy as np
import pytest
from pytest import approx


def random_column(generator, values, days):
    """Its declaration, and its cells for GTC."""
    gain, noise, drift = (generator.uniform(1e-3, 1e-2) for _ in range(3))
    dof = generator.randint(3, 30)
    declared = {
        "values": values,
        "correlated": {"gain": f"{gain} of value"},
        "uncorrelated": {"noise": {"u": noise, "dof": dof}, "drift": {"u": drift, "per": "day"}},
    }
    shared, daily = GTC.ureal(0, gain), {day: GTC.ureal(0, drift) for day in days}
    return declared, [v + v * shared + GTC.ureal(0, noise, dof) + daily[d] for v, d in zip(values, days, strict=True)]


def interpolate(x, xs, ys):
    for (x0, x1), (y0, y1) in zip(pairwise(xs), pairwise(ys), strict=True):
        if min(x0.x, x1.x) <= x.x <= max(x0.x, x1.x):
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    raise AssertionError


def mean(cells):
    return sum(cells) / len(cells)


@pytest.mark.filterwarnings("ignore::measurand.MeasurandWarning")
@pytest.mark.parametrize("seed", range(12))
def test_random_tables_agree_with_gtc(lab, seed):
    generator = random.Random(seed)
    rows = generator.choice([2, 3, 7, 13, 30])
    days = [generator.choice("abc") for _ in range(rows)]
    knots = list(accumulate(generator.uniform(0.2, 1) for _ in range(rows)))[:: generator.choice([1, -1])]
    declared_x, xs = random_column(generator, knots, days)
    declared_y, ys = random_column(generator, [generator.uniform(1, 3) for _ in range(rows)], days)
    declared_at, ats = random_column(generator, [generator.uniform(min(knots), max(knots)) for _ in "abc"], "abc")
    k = GTC.ureal(1.5, 0.02)
    centre = mean(ys)
    zs = [k * GTC.sqrt(x) + (y - centre) if y.x > 2 else x / y for x, y in zip(xs, ys, strict=True)]
    looked_up = [interpolate(at, xs, zs) for at in ats]
    expected = {
        "sum(t.z * t.x)": sum(z * x for z, x in zip(zs, xs, strict=True)),
        "min(t.z)": min(zs, key=GTC.value),
        "max(t.x * t.y)": max((x * y for x, y in zip(xs, ys, strict=True)), key=GTC.value),
        "stdev(t.z)": GTC.sqrt(sum((z - mean(zs)) * (z - mean(zs)) for z in zs) / (rows - 1)),
        "integrate(t.z, t.x)": sum(
            (b - a) * (p + q) / 2 for (a, b), (p, q) in zip(pairwise(xs), pairwise(zs), strict=True)
        ),
        "interpolate(s.at[2], t.x, t.z)": looked_up[1],
        "mean(s.at * interpolate(s.at, t.x, t.z))": mean([a * b for a, b in zip(ats, looked_up, strict=True)]),
    }
    z = {"is": "if(y > 2, k * sqrt(x) + (y - mean(y)), x / y)"}
    sections = {
        "inputs": {"k": {"value": 1.5, "uncertainty": {"size": 0.02}}},
        "tables": {
            "t": {"columns": {"day": {"values": days}, "x": declared_x, "y": declared_y, "z": z}},
            "s": {"columns": {"day": {"values": list("abc")}, "at": declared_at}},
        },
        "equations": {f"r{number}": text for number, text in enumerate(expected)},
    }
    standard = lab.load("\n".join(f"{key}: {json.dumps(value)}" for key, value in sections.items()))
    budgets = standard.budget(of=list(sections["equations"]))
    estimates = standard.evaluator({"k": "1"}, of=list(budgets))(np.array([1.5, 1.5]))
    for budget, theirs in zip(budgets.values(), expected.values(), strict=True):
        assert (budget.value, budget.u, budget.dof) == approx((theirs.x, theirs.u, theirs.df), rel=1e-9)
        assert (estimates[budget.name].value[0], estimates[budget.name].u[0]) == approx((theirs.x, theirs.u), rel=1e-9)
    first, second, *_ = expected.values()
    assert budgets.correlations[0].r == approx(GTC.get_correlation(first, second), abs=1e-9)
