"""Hyperbolic functions, erf, hypot and the steps."""

import math

import numpy as np
import pytest
from pytest import approx


def model(expression, value=0.7, u=0.01):
    return f'inputs: {{x: {{value: {value}, uncertainty: {{e: {u}}}}}}}\nequations: {{y: "{expression}"}}\n'


@pytest.mark.parametrize(
    ("expression", "function", "slope"),
    [
        ("sinh(x)", math.sinh, math.cosh(0.7)),
        ("cosh(x)", math.cosh, math.sinh(0.7)),
        ("tanh(x)", math.tanh, math.cosh(0.7) ** -2),
        ("erf(x)", math.erf, 2 / math.sqrt(math.pi) * math.exp(-0.49)),
        ("hypot(x * 1[m], 200[cm], 0) / 1[m]", lambda x: math.hypot(x, 2), 0.7 / math.hypot(0.7, 2)),
        ("x * sign(-x * 1[V])", lambda x: -abs(x), -1),
        ("x * floor(x + 2)", lambda x: x * math.floor(x + 2), 2),
        ("x * round(-x)", lambda x: x * round(-x), -1),
    ],
)
def test_values_slopes_and_second_order(lab, expression, function, slope):
    standard = lab.load(model(expression))
    budget = standard.budget(of="y", second_order=True)["y"]
    assert (budget.value, budget.inputs[0].sensitivity) == approx((function(0.7), slope), rel=1e-13)
    f = [function(0.7 + step * 1e-3) for step in range(-2, 3)]
    second, third = (f[1] - 2 * f[2] + f[3]) / 1e-6, (f[4] - 2 * f[3] + 2 * f[1] - f[0]) / 2e-9
    assert (budget.u**2 - budget.u_first_order**2) / 1e-8 == approx(second**2 / 2 + slope * third, abs=1e-4)
    rows = np.array([-2.6, -0.2, 0.0, 1.3])
    assert standard.evaluator({"x": "1"}, of="y")(rows)["y"].value == approx([function(x) for x in rows])


@pytest.mark.parametrize(
    ("expression", "value"), [("round(2.5)", 3), ("round(-2.5)", -3), ("floor(43[mm] / 1[mm])", 43), ("sign(0)", 0)]
)
def test_steps_at_their_edges(lab, expression, value):
    assert lab.one(model(expression)).value == value


@pytest.mark.parametrize(("step", "near", "far"), [("sign", 0.01, 0.5), ("floor", 2.99, 2.5), ("round", 2.51, 3)])
def test_a_step_within_the_uncertainty_gets_a_warning(lab, step, near, far):
    def is_flagged(value):
        return any("changes branch" in warning for warning in lab.budget(model(f"{step}(x)", value), "y").warnings)

    assert is_flagged(near)
    assert not is_flagged(far)


def test_monte_carlo_crosses_a_step(lab):
    found = lab.load(model("floor(x)", 3)).monte_carlo(20_000, 1, of="y")["y"]
    assert (found.mean, found.u) == approx((2.5, 0.5), abs=0.015)


def test_a_declared_name_wins(lab):
    text = "inputs: {sign: 5}\nfunctions: {round: {args: {a: m}, returns: 2 * a}}\nequations: {y: 'sign * round(1[m])'}"
    assert lab.one(text).value == 10


def test_a_step_needs_a_pure_number(lab):
    assert "say what the step is" in lab.refusal(model("round(x * 1[m])"))
