"""JCGM 101 against exact distributions, and the second-order terms against closed forms."""

import math
from math import exp, sqrt

import pytest
from pytest import approx
from scipy import stats

import measurand

TRIALS = 400_000


def simulate(lab, text, name="y", trials=TRIALS):
    return lab.load(text).budget(of=name, trials=trials, seed=1)[name].monte_carlo


@pytest.mark.parametrize(
    ("component", "exact"),
    [
        ("{u: 1}", stats.norm()),
        ("{u: 1, dof: 8}", stats.t(8)),
        ("{half_width: 1}", stats.uniform(-1, 2)),
        ("{half_width: 1, dof: 3}", stats.uniform(-1, 2)),
        ("{resolution: 2}", stats.uniform(-1, 2)),
        ("{half_width: 1, distribution: triangular}", stats.triang(0.5, -1, 2)),
        ("{half_width: 1, distribution: arcsine}", stats.arcsine(-1, 2)),
        ("{half_width: 1, distribution: trapezoidal, beta: 0.5}", stats.trapezoid(0.25, 0.75, -1, 2)),
    ],
)
@pytest.mark.parametrize("correlation", ["", "correlations: [{between: [y, z], r: 0.6}]"])
def test_each_distribution_alone_and_as_the_margin_of_a_copula(lab, component, exact, correlation):
    y = simulate(lab, f"inputs: {{z: 0(1), y: {{value: 0, uncertainty: {{a: {component}}}}}}}\n{correlation}")
    assert (y.mean, y.u / exact.std(), y.coverage) == approx((0, 1, 0.95), abs=0.006)
    assert exact.cdf(y.interval) == approx([0.025, 0.975], abs=0.001)
    edges, counts = y.histogram
    assert sum(counts[:28]) / TRIALS == approx(exact.cdf(edges[28]) - exact.cdf(edges[0]), abs=0.003)


def test_a_square_at_zero(lab):
    text = "inputs: {x: 0(10)}\nequations: {y: x^2}"
    y, exact = simulate(lab, text), stats.chi2(1, scale=100)
    assert (y.mean, y.u) == approx((100, 141.4), rel=0.01)
    assert y.interval == approx(exact.ppf([0.025, 0.975]), rel=0.06)
    assert y.shortest == approx((0, exact.ppf(0.95)), rel=0.01, abs=1e-3)
    assert not y.agrees
    assert lab.load(text).budget(of="y", second_order=True)["y"].u == approx(100 * sqrt(2))


def test_jcgm_101_additive_model_of_rectangular_inputs(lab):
    # Clause 9.2.3: the interval is ±3.88, where first order gives ±3.92.
    inputs = ", ".join(f"{name}: {{value: 0, uncertainty: {{e: {{u: 1, distribution: uniform}}}}}}" for name in "abcd")
    y = simulate(lab, f"inputs: {{{inputs}}}\nequations: {{y: a + b + c + d}}")
    assert (y.u, *y.interval) == approx((2, -3.88, 3.88), abs=0.02)
    assert (y.tolerance, *y.first_order_interval) == approx((0.05, -3.92, 3.92), abs=1e-4)


@pytest.mark.parametrize(("u", "agrees"), [(0.002, True), (0.04, False)])
def test_the_verdict_on_first_order(lab, u, agrees):
    # The ends lie 0.77 u² above those of first order: 3e-6 against a tolerance of 5e-5, and 0.0012 against 0.0005.
    y = simulate(lab, f"inputs: {{x: {{value: 0, uncertainty: {{a: {u * 0.4}}}}}}}\nequations: {{y: 2.5 * exp(x)}}")
    assert y.agrees == agrees


def test_first_order_must_meet_both_ends_of_the_interval(lab):
    y = simulate(lab, "inputs: {x: 0(1)}\nequations: {y: 'if(x < 1, x, 2*x)'}")
    assert (*y.interval, y.agrees) == (approx(-1.96, abs=0.02), approx(3.92, abs=0.04), False)


def test_first_order_takes_its_interval_from_the_degrees_of_freedom(lab):
    y = simulate(lab, "inputs: {y: {value: 0, uncertainty: {a: {u: 1, dof: 8}}}}")
    assert (y.first_order_interval, y.agrees) == (approx(stats.t(8).interval(0.95)), True)


def test_the_interval_leaves_as_many_trials_below_as_above(lab):
    # Clause 7.7.2: of 41 trials the interval spans 39 steps from the first, so mirrored it ends at the last.
    standard = lab.load("inputs: {x: 0(1)}\nequations: {y: -x}\nresults: {x: {}, y: {}}")
    x, y = standard.monte_carlo(41, seed=1).values()
    assert (x.interval[0], y.interval[0]) == (x.histogram[0][0], -x.histogram[0][-1])


def test_every_block_of_trials_is_drawn_afresh(lab):
    standard = lab.load("inputs: {y: 0(1)}\nresults: {y: {}}")
    means = [standard.monte_carlo(2**20, seed=seed)["y"].mean for seed in range(4)]
    assert stats.chi2(4).sf(sum(mean**2 for mean in means) * 2**20) > 0.001


def test_an_offset_and_a_gain_on_readings_of_opposite_sign_stay_apart(lab):
    text = """
        sensors: {meter: {correlated: {gain: 1 % of value, zero: 1}}}
        readings: {p: {sensor: meter, nominal: 100}, q: {sensor: meter, nominal: -100}}
        equations: {y: p + q}
    """
    assert simulate(lab, text).u == approx(2, rel=0.01)


def test_correlated_sources_of_one_quantity_are_not_drawn_as_one(lab):
    text = "inputs: {y: {value: 0, uncertainty: {a: 1, b: 1}}}\ncorrelations: [{between: [y.a, y.b], r: 1}]"
    assert simulate(lab, text).u == approx(2, rel=0.01)


def test_coverage_and_the_unit_of_the_result(lab):
    y = simulate(lab, "inputs: {y: 20.0(1) degC}\nresults: {y: {unit: degF, coverage: 99 %}}")
    assert (y.coverage, y.mean, *y.interval) == approx((0.99, 68, 68 - 0.18 * 2.576, 68 + 0.18 * 2.576), abs=0.005)


def test_a_series_is_a_multivariate_t(lab):
    a, b = [1, 2, 4, 3, 7, 2, 5], [2, 1, 5, 3, 4, 1, 8]
    inputs = f"a: {{observations: {a}, series: s}}, b: {{observations: {b}, series: s}}"
    y = simulate(lab, f"inputs: {{{inputs}}}\nequations: {{y: a - b}}")
    exact = stats.t(6, 0, stats.sem([p - q for p, q in zip(a, b, strict=True)]))
    assert exact.cdf(y.interval) == approx([0.025, 0.975], abs=0.001)


def test_a_fit_and_its_residual_are_one_multivariate_t(lab):
    standard = lab.load("""
        fits:
          line:
            equation: b = p + q*t
            parameters: {p: {}, q: {}}
            data: {t: {values: [1, 2, 3, 4, 5, 6]}, b: {values: [1, 3, 2, 5, 4, 7]}}
        equations: {y: line.p + 8 * line.q + line.residual}
    """)
    y = standard.budget(of="y", trials=TRIALS, seed=1)["y"]
    assert stats.t(4, y.value, y.u).cdf(y.monte_carlo.interval) == approx([0.025, 0.975], abs=0.001)


@pytest.mark.parametrize(
    ("distribution", "r", "pearson"),
    [("normal", -0.9, -0.9), ("normal", 1, 1), ("uniform", 0.5, 0.5), ("uniform", -1, -1)],
)
def test_declared_correlations_use_a_gaussian_copula(lab, distribution, r, pearson):
    entry = f"{{value: 0, uncertainty: {{e: {{u: 1, distribution: {distribution}}}}}}}"
    text = f"inputs: {{a: {entry}, b: {entry}}}\ncorrelations: [{{between: [a, b], r: {r}}}]\nequations: {{y: a + b}}"
    assert simulate(lab, text).u == approx(sqrt(2 + 2 * pearson), rel=4 / sqrt(2 * TRIALS), abs=1e-9)


def test_shared_inherited_and_own_errors_reach_the_trials(lab):
    y = simulate(
        lab,
        """
        inputs:
          x: {value: 10, uncertainty: {a: {u: 3, type: A}, b: 4, c: 1}}
          z: {value: -20, uncertainty: {d: {from: v, relative: true, only: B}}}
        sensors: {meter: {correlated: {gain: 1 % of value, zero: 2}, uncorrelated: {noise: 1}}}
        readings: {p: {sensor: meter, nominal: 100}, q: {sensor: meter, nominal: 400}}
        equations:
          v: 2 * x
          y: {is: x + z + q - p, uncertainty: {own: 2}}
        """,
    )
    assert (y.mean, y.u) == approx((290, sqrt(9 + 17 + 9 + 2 + 4)), abs=0.03)


def test_an_implicit_equation_in_each_trial(lab):
    y = simulate(lab, "inputs: {a: 5(1)}\nequations: {y: {solve: log(y) = a / 10, start: 1}}")
    assert y.interval == approx((exp(0.5 - 0.196), exp(0.5 + 0.196)), rel=0.002)


def test_one_seed_gives_one_answer_whatever_the_threads(lab, monkeypatch):
    standard = lab.load("""
        inputs: {a: 1.0(1), b: {value: 1, uncertainty: {e: {half_width: 0.2}, f: {u: 0.01, dof: 5}}}}
        equations: {y: a / b}
        results: {y: {}}
    """)
    answers = []
    for threads in ("1", "3"):
        monkeypatch.setenv("MEASURAND_THREADS", threads)
        answers.append([standard.monte_carlo(trials, seed=7) for trials in (150_001, "auto")])
    assert answers[0] == answers[1]
    assert standard.monte_carlo(150_001, seed=8)["y"].mean != answers[0][0]["y"].mean
    unseeded = standard.monte_carlo(1000)["y"]
    assert standard.monte_carlo(1000, seed=unseeded.seed)["y"] == unseeded


def test_an_adaptive_run_meets_its_tolerance(lab):
    y = simulate(lab, "inputs: {y: 0.0(20)}", trials="auto")
    assert (y.mean, y.u, *y.interval) == approx((0, 2, -3.92, 3.92), abs=0.05 / 5 * 1.5)
    assert y.agrees


@pytest.mark.parametrize("equation", ["sqrt(x)", "{solve: y^2 = x, start: 1}", "min(1, log(x))"])
def test_trials_that_are_not_finite_are_counted_and_reported(lab, equation):
    standard = lab.load(f"inputs: {{x: 1(1)}}\nequations:\n  y: {equation}\nresults: {{y: {{}}}}")
    with pytest.warns(measurand.MeasurandWarning, match="of 10000 trials"):
        y = standard.monte_carlo(10_000, seed=1)["y"]
    assert (y.failed / 10_000, y.agrees) == (approx(stats.norm.cdf(-1), abs=0.012), False)


def test_rare_failures_are_not_drawn_away(lab):
    """One trial in 32 000 fails, so some blocks have none. A block that drew again after a failure would find 200."""
    standard = lab.load("inputs: {x: 4(1), z: 0(1)}\nequations: {y: z + sqrt(x)}\nresults: {y: {}}")
    with pytest.warns(measurand.MeasurandWarning, match="no finite 'y'"):
        y = standard.monte_carlo(10**7, seed=1)["y"]
    expected = 10**7 * stats.norm.cdf(-4)
    assert y.failed == approx(expected, abs=3 * sqrt(expected))


def test_an_exact_result(lab):
    y = simulate(lab, "inputs: {y: 3}", trials=1000)
    assert (y.mean, y.u, y.interval, y.agrees) == (3, 0, (3, 3), True)


@pytest.mark.parametrize(("trials", "said"), [(10, "too few"), (10**12, "limit"), (-1, "whole"), (1.5, "whole")])
def test_numbers_of_trials_that_are_refused(lab, trials, said):
    with pytest.raises(measurand.MeasurandError, match=said):
        simulate(lab, "inputs: {y: 3(1)}", trials=trials)


def test_trials_through_a_fluid(lab):
    budget = lab.load("""
        fluids: {n2: Nitrogen}
        inputs: {P: 101.325(100) kPa, t: 20.0(3) degC}
        equations: {y: "n2.density(P, t)", M: n2.molar_mass}
    """).budget(of=["y", "M"], trials=1_000_000, seed=1)
    y = budget["y"]
    # Nitrogen is within 0.03 % of an ideal gas here.
    assert (y.value, budget["M"].value) == approx((1.1648, 0.0280135), rel=1e-4)
    assert (y.u, y.monte_carlo.u) == approx([y.value * math.hypot(0.1 / 101.325, 0.3 / 293.15)] * 2, rel=0.005)


def test_a_trial_that_crosses_into_another_phase_has_failed(lab):
    # Water boils at 99.974 °C at this pressure.
    text = "fluids: {w: Water}\ninputs: {t: 98.974(1000) degC}\nequations:\n  y: w.density(101325[Pa], t)"
    y = simulate(lab, text, trials=2000)
    assert (y.failed / 2000, y.mean) == (approx(stats.norm.cdf(-1), abs=0.03), approx(959.3, abs=0.2))


@pytest.mark.parametrize(
    ("equation", "variance"),
    [
        ("a * b", 9 * 0.01 + 4 * 0.04 + 0.01 * 0.04),
        ("exp(a)", exp(4) * (0.01 + 1.5 * 0.01**2)),
        ("1 / a", 0.01 / 16 + 8 * 0.01**2 / 64),
        ("a^3", 144 * 0.01 + (72 + 72) * 0.01**2),
        ("a^2 * b", 144 * 0.01 + 16 * 0.04 + 18 * 0.01**2 + (16 + 8) * 0.01 * 0.04),
        ("sqrt(a)", 0.01 / 8 + 7 / 256 * 0.01**2),
        ("{solve: y^2 = a, start: 1}", 0.01 / 8 + 7 / 256 * 0.01**2),
        ("a^0.5", 0.01 / 8 + 7 / 256 * 0.01**2),
        ("if(a > 0, -a * b, 0)", 9 * 0.01 + 4 * 0.04 + 0.01 * 0.04),
        ("c * d", 1 + 0.6**2),
        ("a - b", 0.05),
    ],
)
def test_second_order_terms(lab, equation, variance):
    standard = lab.load(f"""
        inputs: {{a: 2.0(1), b: 3.0(2), c: 0(1), d: 0(1)}}
        correlations: [{{between: [c, d], r: 0.6}}]
        equations:
          y: {equation}
    """)
    y = standard.budget(of="y", second_order=True)["y"]
    assert (y.u**2, y.U) == approx((variance, 2 * sqrt(variance)), rel=1e-12)
    assert sum(row.share for row in y.inputs) + y.correlation_share == approx(1)
