"""Many edits are worked out in one model with switches. Each effect is still that of the edit made alone."""

import math

import pytest
from scipy.stats import t

from measurand import codegen

COUNT = 150


def standard(inputs, equations, result="{k: 2}"):
    lines = ["format: 1", "inputs:", *(f"  x{n}: {each}" for n, each in enumerate(inputs)), "equations:"]
    return "\n".join([*lines, *(f"  {each}" for each in equations), f"results: {{y: {result}}}"])


def declared(value, u, dof):
    return f"{{value: {value}, uncertainty: {{own: {{u: {u}, dof: {dof}}}}}}}"


def root_sum_of_squares(inputs):
    """Value, u and U at 95 %, by JCGM 100:2008, eq. (10) and eq. (G.2b)."""
    y = math.hypot(*(x for x, _, _ in inputs))
    u = math.hypot(*(x / y * u for x, u, _ in inputs))
    dof = u**4 / sum((x / y * u) ** 4 / dof for x, u, dof in inputs)
    return y, u, t.ppf(0.975, math.floor(dof)) * u


@pytest.fixture
def compiles(monkeypatch):
    models, generate = [], codegen.generate
    monkeypatch.setattr(codegen, "generate", lambda model, *more: models.append(model) or generate(model, *more))
    return models


def test_values_sizes_and_degrees_of_freedom_have_their_own_effects(write, fields, compiles):
    old = [(1 + n / 50, 0.3 if n < 6 else 0.01, 3) for n in range(COUNT)]
    edited = [((3 * x, u, dof), (x, 2 * u, dof), (x, u, 1))[n % 3] for n, (x, u, dof) in enumerate(old[:45])]
    equation = "y: sqrt(" + " + ".join(f"x{n}^2" for n in range(COUNT)) + ")"
    for name, inputs in (("old.yaml", old), ("new.yaml", edited + old[45:])):
        write(name, standard([declared(*each) for each in inputs], [equation], "{coverage: 95 %}"))
    changes = fields("diff", "old.yaml", "new.yaml")["changes"]
    assert len(changes) == 45
    assert len(compiles) <= 3
    for change in changes:
        n = int(change["names"][0].partition(".")[0][1:])
        alone, before = root_sum_of_squares([*old[:n], edited[n], *old[n + 1 :]]), root_sum_of_squares(old)
        expected = [after - was for after, was in zip(alone, before, strict=True)]
        assert list(change["effects"]["y"].values()) == pytest.approx(expected, rel=1e-6, abs=1e-10)


def test_edits_that_cannot_stand_alone_do_not_spoil_the_others(write, fields):
    """One takes a root outside its domain, and one closes a circle. Forty more each double an input in a sum."""
    inputs = [declared(1, 0.1, 9)] * COUNT
    total = "y: root + a + b + " + " + ".join(f"s{n}" for n in range(40))
    old = [*(f"s{n}: x{n}" for n in range(40)), "p: 4", "q: 0", "root: sqrt(p - q)", "a: b", "b: 1", total]
    new = [*(f"s{n}: 2 * x{n}" for n in range(40)), "p: 9", "q: 5", "root: sqrt(p - q)", "a: 1", "b: a", total]
    changes = fields("diff", write("old.yaml", standard(inputs, old)), write("new.yaml", standard(inputs, new)))
    effects = {change["names"][0]: change["effects"]["y"] for change in changes["changes"]}
    assert effects["q"] is None
    assert effects["b"] is None
    assert effects["p"] == pytest.approx({"value": 1, "u": 0, "U": 0})
    more = 0.1 * (math.sqrt(43) - math.sqrt(40))
    for n in range(40):
        assert effects[f"s{n}"] == pytest.approx({"value": 1, "u": more, "U": 2 * more})
