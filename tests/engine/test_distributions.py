"""Skewed and inexact distributions against scipy.stats, and the correlations of Monte Carlo's draws."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, stats

TRIALS = 200_000


def one_input(value, component):
    return f"inputs: {{y: {{value: {value}, uncertainty: {{e: {component}}}}}}}\nresults: {{y: {{}}}}\n"


def curvilinear_cdf(x):
    """Of 10 ± 0.1, where each limit may be off by 0.05: a mixture of rectangles."""
    return integrate.quad(lambda a: stats.uniform.cdf(x, 10 - a, 2 * a), 0.05, 0.15)[0] / 0.1


SHAPES = [
    ("4", "{u: 2, distribution: gamma}", 2, stats.gamma(4).cdf),
    (
        "1 g",
        "{expanded: 100 %, k: 2, distribution: lognormal}",
        0.5,
        stats.lognorm(math.log(1.25) ** 0.5, 0, 1.25**-0.5).cdf,
    ),
    ("0.2", "{u: 0.1, distribution: beta, limits: [0, 1]}", 0.1, stats.beta(3, 12).cdf),
    ("-2 V", "{u: 50 %, distribution: beta, limits: [-4 V, 6 V]}", 1, stats.beta(3, 12, -4, 10).cdf),
    ("20 degC", "{limits: [19 degC, 23 degC]}", 4 / 12**0.5, stats.uniform(19, 4).cdf),
    ("10 V", "{half_width: 0.1 V, inexact: 50 mV}", math.sqrt(0.01 / 3 + 0.0025 / 9), curvilinear_cdf),
]


@pytest.mark.parametrize("is_correlated", [False, True])
@pytest.mark.parametrize(("value", "component", "u", "cdf"), SHAPES)
def test_draws_follow_their_distribution(lab, value, component, u, cdf, is_correlated):
    text = one_input(value, component).replace("inputs: {", "inputs: {z: {value: 0, uncertainty: {e: 1}}, ")
    text += "correlations: [{between: [y, z], r: -0.8}]" * is_correlated
    budget = lab.load(text).budget(of=["y", "z"], trials=TRIALS // 4, seed=1)["y"]
    assert budget.u == approx(u, rel=1e-12)
    edges, counts = budget.monte_carlo.histogram
    drawn = np.cumsum(counts)[::8] / (TRIALS // 4)
    assert drawn == approx([cdf(edge) - cdf(edges[0]) for edge in edges[1::8]], abs=0.008)
    assert [cdf(end) for end in budget.monte_carlo.interval] == approx([0.025, 0.975], abs=0.003)
    assert budget.monte_carlo.correlations["z"] == approx(-0.8 * is_correlated, abs=0.015)


def test_the_shape_follows_a_new_value(lab):
    found = lab.load(one_input("4", "{u: 2, distribution: gamma}")).monte_carlo(TRIALS, 1, {"y": 2})["y"]
    assert stats.expon(0, 2).cdf(found.interval) == approx([0.025, 0.975], abs=0.002)


def test_jcgm_100_4_3_8_first_order_keeps_the_value_between_uneven_limits(lab):
    budgets = lab.budget(one_input("16.52 um", "{limits: [16.40 um, 16.92 um]}"))
    assert (budgets["y"].value, budgets["y"].u) == approx((16.52, 0.15), abs=0.005)
    assert "0.14 um above its value" in budgets.warnings[0]
    assert not lab.budget(one_input("16.66 um", "{limits: [16.40 um, 16.92 um]}")).warnings


@pytest.mark.parametrize(
    ("value", "component", "said"),
    [
        ("10 V", "{limits: [-0.1 V, 0.2 V]}", "outside its limits"),
        ("10 V", "{limits: [11 V, 9 V]}", "do not rise"),
        ("10 V", "{limits: [9 V]}", "two values"),
        ("10 V", "{limits: [9, 11]}", "give each limit its unit"),
        ("10 V", "{limits: [9 V, y * 2]}", "fixed value"),
        ("10 degC", "{limits: [0, 20 degC]}", "has no unit"),
        ("10 V", "{limits: [9 V, 11 V]}, f: {limits: [9 V, 12 V]}", "two components"),
        ("10 V", "{limits: [9 V, 11 V], u: 1 V}", "do not go with a normal"),
        ("10 V", "{limits: [9 V, 11 V], half_width: 1 V}", "keep one"),
        ("0.2", "{u: 0.5, distribution: beta, limits: [0, 1]}", "no beta distribution"),
        ("0.2", "{u: 0.1, distribution: beta}", "has no 'limits'"),
        ("0", "{u: 1, distribution: lognormal}", "above zero"),
        ("1", "{half_width: 1, distribution: gamma}", "as 'u'"),
        ("1 V", "{half_width: 1 mV, inexact: 2 mV}", "larger than"),
        ("1 V", "{half_width: 1 mV, inexact: 50 %}", "not a fixed part"),
    ],
)
def test_an_impossible_distribution_is_refused(lab, value, component, said):
    assert said in lab.refusal(one_input(value, component))


def test_a_new_value_outside_the_limits_is_refused(lab):
    assert "outside its limits" in lab.refusal(one_input("10 V", "{limits: [9 V, 11 V]}"), "--set", "y=12 V")


def correlated(r, *components):
    names = "abc"[: len(components)]
    inputs = (
        f"{name}: {{value: 2, uncertainty: {{e: {{u: 1, {c}}}}}}}" for name, c in zip(names, components, strict=True)
    )
    return f"inputs: {{{', '.join(inputs)}}}\ncorrelations: [{{between: [{', '.join(names)}], r: {r}}}]"


@pytest.mark.parametrize(
    ("first", "second", "r"),
    [
        ("distribution: uniform", "distribution: uniform", 0.9),
        ("distribution: arcsine", "distribution: arcsine", 0.9),
        ("distribution: arcsine", "distribution: triangular", -0.7),
        ("distribution: lognormal", "distribution: lognormal", -0.7),
        ("distribution: arcsine", "dof: 6", 0.8),
    ],
)
def test_draws_have_the_declared_correlation(lab, first, second, r):
    budgets = lab.load(correlated(r, first, second)).budget(of=["a", "b"], trials=TRIALS, seed=2)
    assert budgets["a"].monte_carlo.correlations["b"] == approx(r, abs=0.004)
    assert not any("Monte Carlo draws" in warning for warning in budgets.warnings)


def test_a_member_of_a_series_has_its_declared_correlation(lab):
    text = """
        inputs:
          a: {observations: [1, 2, 4, 3, 5, 2, 8], series: s}
          c: {observations: [2, 1, 1, 5, 3, 4, 2], series: s}
          b: {value: 0, uncertainty: {e: 1}}
        correlations: [{between: [a, b], r: 0.7}]
    """
    assert lab.load(text).monte_carlo(TRIALS, 2, of=["a", "b"])["a"].correlations["b"] == approx(0.7, abs=0.006)


def test_a_coefficient_that_cannot_be_reached_gets_a_warning(lab):
    # A normal and a rectangular quantity have at most r = √(3/π).
    budgets = lab.load(correlated(1, "type: B", "distribution: uniform")).budget(of=["a", "b"], trials=20_000, seed=1)
    assert budgets["a"].monte_carlo.correlations["b"] == approx(math.sqrt(3 / math.pi), abs=0.002)
    assert "r = 0.977, not the declared 1" in budgets.warnings[0]
    # Normal values have at least -1/2 among three, which gives rectangular ones (6/π) asin(-1/4).
    budgets = lab.load(correlated(-0.5, *["distribution: uniform"] * 3)).budget(of="a", trials=1000, seed=1)
    assert "r = -0.483, not the declared -0.5" in budgets.warnings[0]


def test_monte_carlo_reports_a_correlation_that_first_order_misses(lab):
    # For x uniform on [0, 1], r(x, x²) = √15 / 4. Half the trials of `part` fail, and the others keep theirs.
    lab.write("""
        inputs: {x: {value: 0.5, uncertainty: {e: {half_width: 0.5}}}, fixed: 0.1}
        equations: {y: x^2, part: sqrt(x - 0.49)^2}
        results: {x: {}, y: {}, part: {}, fixed: {}}
    """)
    words = ("budget", "main.yaml", "--mc", 100_000, "--seed", 1)
    found = lab.run(*words, "--format", "json").json["results"]["x"]["monte_carlo"]["correlations"]
    assert found == {"y": approx(math.sqrt(15) / 4, abs=0.001), "part": approx(1), "fixed": None}
    assert "0.968" in lab.run(*words).out.partition("by Monte Carlo")[2]
