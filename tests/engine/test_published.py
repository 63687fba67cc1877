"""Published figures and their verdicts."""

from math import hypot, sqrt

import pytest
from pytest import approx

MODEL = """
settings: {s: {value: 1, range: [0, 2]}}
inputs:
  a: {value: 10, uncertainty: {e: {u: 3, type: A, dof: 4}}}
  k: {value: 2, uncertainty: {e: 4}}
  U: {value: 0, uncertainty: {c: {from: a}}}
  t: 20.00(5) degC
sensors: {meter: {correlated: {gain: 1 % of value}}}
readings: {p: {sensor: meter, nominal: 100}, r: {sensor: meter, nominal: 300}}
equations:
  m: a + k
  q: s * (m - 2*k)
  z: r - p + U
results: {q: {k: 3}}
cases: {big: {inputs: {a: 100}}, small: {inputs: {a: 1}}}
published:
"""


def figure(expression, printed="0", more=""):
    return f"  - {{id: '{expression}', source: here, figure: '{expression}', printed: {printed}{more}}}\n"


def test_the_functions_of_a_figure(lab):
    expected = {
        "u(q) / q": 5 / 8,
        "U(q)": 15,
        "U(m)": 10,
        "u_a(q)": 3,
        "u_b(q)": 4,
        "dof(q)": 4 * 625 / 81,
        "k(q) * k + r + U": 306,
        "r(q, m)": -7 / 25,
        "u(k.e)": 4,
        "sensitivity(q, k)": -1,
        "sensitivity(q, m)": 1,
        "sensitivity(q, s)": 8,
        "sensitivity(q, k.e)": -1,
        "contribution(q, k)": -4,
        "contribution(q, k.e)": -4,
        "contribution(q, m)": 5,
        "contribution(q, a, k)": 5,
        "contribution(q, m, k)": 3,
        "share(q, a)": 9 / 25,
        "share(z, r)": 9 / 13,
        "contribution(z, p)": -1,
        "contribution(z, p, r)": 2,
        "contribution(z, meter.gain)": 2,
        "contribution(z, U.c)": 3,
        "contribution(z, a)": 3,
        "contribution(z, U.c, meter.gain)": hypot(3, 2),
        "sqrt(u(a)^2 + u(p)^2)": sqrt(10),
    }
    checks = lab.validate(MODEL + "".join(map(figure, expected)))
    assert {name: check["computed"] for name, check in checks.items()} == approx(expected)


@pytest.mark.parametrize(
    ("expression", "printed", "more", "status", "computed"),
    [
        ("1.25", "1.2", "", "agrees", 1.25),
        ("1.25", "1.3", "", "agrees", 1.25),
        ("1.251", "1.2", "", "fails", 1.251),
        ("1.249", "1.3", "", "fails", 1.249),
        ("1.21", "1.20", "", "fails", 1.21),
        ("1204", "1200", "", "fails", 1204),
        ("1204", "1.20e3", "", "agrees", 1204),
        ("-1.2", "1.2", "", "fails", -1.2),
        ("0.0001504", "150 ppm", "", "agrees", 150.4),
        ("0.000152", "150 ppm", ", tolerance: 2 ppm, reason: rounded", "within_tolerance", 152),
        ("0.000152", "150 ppm", ", tolerance: 2, reason: rounded", "within_tolerance", 152),
        ("0.0001521", "150 ppm", ", tolerance: 0.0002 %, reason: rounded", "fails", 152.1),
        ("1.24", "1.5", ", erratum: {expected: 1.2, reason: a slip}", "erratum", 1.24),
        ("1.24", "1.2", ", erratum: {expected: 1.20, reason: a slip}", "fails", 1.24),
        ("t", "68.0 degF", "", "agrees", 68),
        ("u(t)", "0.05 degC", "", "agrees", 0.05),
        ("t", "20.2 degC", ", tolerance: 0.2 K, reason: rounded", "within_tolerance", 20),
        ("q", "98", ", case: big", "agrees", 98),
        ("q", "-1", ", case: [big, small]", "agrees", -1),
        ("q", "90", ", set: {s: 5, a: 20}", "agrees", 90),
        ("u(r)", "5", ", set: {r: 500}", "agrees", 5),
    ],
)
def test_verdicts(lab, expression, printed, more, status, computed):
    checks = lab.validate(MODEL + figure(expression, printed, more) + figure("q + 0", "8"))
    assert (checks[expression]["status"], checks[expression]["computed"]) == (status, approx(computed))
    assert checks["q + 0"]["status"] == "agrees"


@pytest.mark.parametrize(
    ("entries", "said"),
    [
        (figure("q", "8", ", tolerance: 1"), "reason"),
        (figure("q", "8", ", erratum: {expected: 7}"), "reason"),
        (figure("q", "8", ", erratum: "), "no 'expected'"),
        (figure("q", "8 m"), "cannot be given in m"),
        (figure("q", "8", ", case: huge"), "no case 'huge'"),
        (figure("q", "8", ", set: {m: 1}"), "computed"),
        (figure("u(q + 1)"), "not a name"),
        (figure("u(qq)"), "did you mean 'q'"),
        (figure("sensitivity(q)"), "number of names"),
        (figure("q") + figure("q"), "duplicate id"),
    ],
)
def test_figures_that_are_refused(lab, entries, said):
    assert said in lab.refusal(MODEL + entries, command="validate")


def test_each_file_that_is_reached_is_checked_once_against_itself(lab):
    lab.write(MODEL + figure("q", "8"), "lib.yaml")
    lab.write("extends: lib.yaml\nuses: {one: lib.yaml, two: {file: lib.yaml, case: big, independent: true}}")
    outcome = lab.run("validate", "main.yaml", "lib.yaml", "--format", "json")
    assert [(check["standard"], check["computed"]) for check in outcome.json["checks"]] == [("lib", 8)]
