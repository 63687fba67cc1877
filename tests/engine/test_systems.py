"""Several equations in as many unknowns."""

import math
import random

import GTC
import numpy as np
import pytest
from pytest import approx

BRANCHES = """
    inputs:
      Q: {value: 20 L/s, uncertainty: {meter: 0.1 L/s}}
      K1: {value: 4, uncertainty: {handbook: 0.2}}
      K2: {value: 9, uncertainty: {handbook: 0.6}}
    functions:
      first:
        args: {total: L/s, a: "1", b: "1"}
        where:
          pair: {solve: [x + y = total, a * x^2 = b * y^2], start: {x: total / 2, y: total / 2}}
        returns: pair.x
    equations:
      net:
        solve: [q1 + q2 = Q, K1 * q1^2 = K2 * q2^2]
        start: {q1: 10 L/s, q2: 10 L/s}
      closed: Q / (1 + sqrt(K1 / K2))
      called: first(Q, K1, K2)
      back: {solve: "first(back, K1, K2) = closed", start: 5 L/s}
    results: {net.q1: {unit: L/s}, net.q2: {unit: L/s}, closed: {unit: L/s}, called: {unit: L/s}, back: {unit: L/s}}
"""


def system(solve, start, inputs="a: {value: 2, uncertainty: {e: 0.01}}"):
    return f"inputs: {{{inputs}}}\nequations:\n  s: {{solve: {solve}, start: {start}}}\nresults: {{s.x: {{}}}}"


@pytest.mark.parametrize("second_order", [False, True])
def test_a_system_has_the_budget_of_its_closed_form(lab, second_order):
    budgets = lab.load(BRANCHES).budget(second_order=second_order)
    for name in ("net.q1", "called"):
        assert (budgets[name].value, budgets[name].u) == approx((12, budgets["closed"].u), rel=1e-11)
    assert budgets["net.q2"].value == approx(8, rel=1e-14)
    assert (budgets["back"].value, budgets["back"].u) == approx((20, 0.1), rel=1e-9)


def test_each_trial_solves_again(lab):
    found = lab.load(BRANCHES).monte_carlo(5000, seed=1)
    for name in ("net.q1", "called"):
        assert found[name].interval == approx(found["closed"].interval, rel=1e-12)
    assert found["net.q1"].correlations["net.q2"] == approx(-0.882872, abs=0.012)


def test_an_evaluator_solves_floats_and_rows(lab):
    evaluate = lab.load(BRANCHES).evaluator({"K1": "1"}, of="net.q1")
    losses = np.array([0.01, 4.0, 900.0])
    assert evaluate(losses)["net.q1"].value == approx(20 / (1 + np.sqrt(losses / 9)), rel=1e-13)
    assert evaluate(1.0)["net.q1"].value == approx(15, rel=1e-13)


def test_a_function_solves_a_system_in_each_row(lab):
    table = "    tables: {t: {columns: {K: {unit: '1', values: [1, 36]}, q: {is: 'first(Q, K, K2)', unit: L/s}}}}\n"
    budgets = lab.budget(BRANCHES + table, ["t.q[1]", "t.q[2]"])
    assert [budget.value for budget in budgets.values()] == approx([15, 20 / 3])


def test_a_trial_with_no_root_has_failed(lab):
    text = system("[x^2 + y^2 = a, x = y]", "{x: 1, y: 1}", "a: {value: 1, uncertainty: {e: {half_width: 2}}}")
    assert lab.load(text).budget(trials=2000, seed=1)["s.x"].monte_carlo.failed == approx(500, abs=80)


@pytest.mark.parametrize("seed", range(12))
def test_random_systems_agree_with_gtc(lab, seed):
    """Each equation is diagonally dominant, so GTC reaches the root and its slopes by plain iteration."""
    chance = random.Random(seed)
    count = chance.randint(2, 5)
    inputs = [GTC.ureal(chance.uniform(0.5, 2), chance.uniform(0.01, 0.1), chance.randint(3, 30)) for _ in range(count)]
    sizes = [10.0 ** chance.randint(-12, 12) for _ in range(count)]
    terms = [
        [(chance.choice(["sin", "tanh", "atan"]), chance.randrange(count), chance.randrange(count)) for _ in range(2)]
        for _ in range(count)
    ]
    roots = [0.0] * count
    for _ in range(60):
        roots = [
            own + sum(getattr(GTC, f)(roots[j]) * inputs[k] for f, j, k in row) / 10
            for own, row in zip(inputs, terms, strict=True)
        ]
    equations = []
    for i, row in enumerate(terms):
        scale, coupled = 10.0 ** chance.randint(-12, 12), (f"{f}(x{j} / {sizes[j]}) * a{k}" for f, j, k in row)
        equations.append(f"{scale} * x{i} / {sizes[i]} = {scale} * (a{i} + ({' + '.join(coupled)}) / 10)")
    chance.shuffle(equations)
    declared = (f"a{i}: {{value: {a.x}, uncertainty: {{e: {{u: {a.u}, dof: {a.df}}}}}}}" for i, a in enumerate(inputs))
    starts = ", ".join(f"x{i}: {size * chance.uniform(0, 3)}" for i, size in enumerate(sizes))
    text = f"inputs: {{{', '.join(declared)}}}\nequations: {{s: {{solve: {equations}, start: {{{starts}}}}}}}"
    budgets = lab.budget(text, [f"s.x{i}" for i in range(count)])
    for budget, root, size in zip(budgets.values(), roots, sizes, strict=True):
        assert (budget.value / size, budget.u / size, budget.dof) == approx((root.x, root.u, root.df), rel=1e-9)
    assert budgets.correlations[0].r == approx(GTC.get_correlation(roots[0], roots[1]), abs=1e-9)


@pytest.mark.parametrize(
    ("solve", "start", "root"),
    [
        ("[x + y = a, 4 * x * abs(x) = 9 * y * abs(y)]", "{x: 0, y: 0}", 1.2),
        ("[atan(x - a) = y, y = 0]", "{x: 40, y: 1}", 2),
        ("[log(x) = y, y = -10 * a]", "{x: 1, y: 0}", math.exp(-20)),
        ("[exp(x) = y, y = a - 1]", "{x: 3, y: 3}", 0),
        ("[1e5 + x = 1e5 + y / 3, y = a]", "{x: 1, y: 1}", 2 / 3),
        ("[10 * (y - x^2) = 0, a / 2 = x]", "{x: -1.2, y: 1}", 1),
        ("[1e4 * x * y = 1, exp(-x) + exp(-y) = 1.0001]", "{x: 0, y: 1}", 1.0981593296999e-5),
        ("[x^2 = a]", "{x: 1}", math.sqrt(2)),
    ],
)
def test_awkward_roots_are_found(lab, solve, start, root):
    assert lab.one(system(solve, start), "s.x").value == approx(root, rel=1e-9, abs=0 if root else 1e-15)


def test_a_switch_inside_a_system_gets_its_warning(lab):
    text = system("[x + y = a, abs(x) + 3 * x = y - 1.99]", "{x: 1, y: 1}")
    assert any("changes branch" in warning for warning in lab.budget(text).warnings)
    assert not lab.budget(text.replace("1.99", "1")).warnings


@pytest.mark.parametrize(
    ("solve", "start", "said"),
    [
        ("[x + y = a, 2 * x + 2 * y = 2 * a]", "{x: 1, y: 1}", "is singular, so"),
        ("[0.1 * x + 0.3 * y = a, x + 3 * y = 1]", "{x: 1, y: 1}", "is singular, so"),
        ("[x^2 + y^2 = -a, x = y]", "{x: 1, y: 2}", "no root"),
        ("[(x - a)^2 = 0, x = y]", "{x: 1, y: 2}", "no root"),
        ("[log(x) = a, x = y]", "{x: -1, y: 2}", "no value at its start"),
        ("[x + y = a]", "{x: 1, y: 1}", "1 equation and 2 unknowns"),
        ("[x = a, x = 2]", "{x: 1, y: 1}", "holds the unknown 'y'"),
        ("[x + y = a, a = 2]", "{x: 1, y: 1}", "holds no unknown"),
        ("[x + y = a, x = y]", "1", "what its unknowns are"),
        ("[x + y = a, x = y]", "{x: 1 m, y: 1}", "cannot be added"),
        ("[x + y = a, x = s.y + y]", "{x: 1, y: 1}", "depends on itself"),
        (str([f"x{i} = a" for i in range(50)] + ["x = a"]), str({f"x{i}": 1 for i in ("", *range(50))}), "limit of 50"),
    ],
    ids=lambda text: text[:30],
)
def test_a_bad_system_is_refused(lab, solve, start, said):
    assert said in lab.refusal(system(solve, start))


def test_diff_sees_a_changed_equation_and_not_a_changed_order(lab):
    lab.write(system("[x + y = a, x = 2 * y]", "{x: 1, y: 1}"), "old.yaml")
    lab.write(system("[2 * y = x, x + y = a]", "{y: 1, x: 1}"), "same.yaml")
    lab.write(system("[x + y = a, x = 3 * y]", "{x: 1, y: 1}"), "new.yaml")
    assert "x = 3 * y" in lab.run("diff", "old.yaml", "new.yaml").out
    assert "2 * y = x" not in lab.run("diff", "old.yaml", "same.yaml").out


@pytest.mark.parametrize("suffix", ["html", "xlsx"])
def test_a_system_has_a_dossier_and_a_workbook(lab, suffix):
    lab.write(system("[x + y = a, x = 3 * y]", "{x: 1, y: 1}"))
    assert lab.run("report", "main.yaml", "-o", f"out.{suffix}", "--mc", 1000).status == 0
    assert suffix != "html" or "<mo>and</mo>" in (lab.folder / "out.html").read_text(encoding="utf-8")
