"""What a reader sees must be right: the typeset equations and coefficients are read back and evaluated."""

import math
import re

import pytest

import measurand
from measurand.features.dossier import formulas
from measurand.features.dossier.stage_budgets import Stages
from measurand.model.notation import on_one_line

VALUES = {"a": 2.0, "b": -3.0, "c": 0.7}
FUNCTIONS = {
    **{name: getattr(math, name) for name in ("exp", "sin", "cos", "tan", "atan2")},
    **{f"arc{name}": getattr(math, f"a{name}") for name in ("sin", "cos", "tan")},
    "ln": math.log,
    "log_10": math.log10,
    "sgn": lambda x: math.copysign(1, x),
    "mean": lambda *xs: sum(xs) / len(xs),
    "π": math.pi,
}
OPERATORS = {"−": "-", "⋅": "*", "×": "*", "=": "==", "≤": "<=", "≥": ">=", "≠": "!="}
LONG = " + ".join(f"1.23456{n}*a^{n}*c" for n in range(1, 9))


def python(formula):
    """By the usual rules of notation, and with no knowledge of the expression behind it."""
    parts = [python(part) for part in formula.parts]
    match formula.tag:
        case "mfrac":
            return f"(({parts[0]})/({parts[1]}))"
        case "msqrt":
            return f"(({parts[0]})**0.5)"
        case "msup":
            return f"{parts[0]}**({parts[1]})"
        case "msub":
            return "_".join(parts)
        case "fenced":
            return f"abs({parts[0]})" if formula.text == "||" else f"({parts[0]})"
        case "cases":
            chosen = (
                f"({value}) {condition} else" for value, condition in zip(parts[:-2:2], parts[1::2], strict=False)
            )
            return f"({' '.join(chosen)} ({parts[-2]}))"
        case "mo":
            return f" {OPERATORS.get(formula.text, formula.text)} "
    return "".join(parts) + formula.text.translate(str.maketrans("−[]\u00a0", "-() "))


def right_side(formula, **values):
    """As it is printed, in pieces."""
    text = "".join(map(python, formulas.pieces(formula)))
    return eval(text.partition(" == ")[2].strip(), FUNCTIONS | VALUES | values)


def stage_of(tmp_path, equation, more=""):
    inputs = "".join(f"  {name}: {{value: {value}, uncertainty: {{e: 0.01}}}}\n" for name, value in VALUES.items())
    path = tmp_path / "model.yaml"
    path.write_text(f"format: 1\ninputs:\n{inputs}equations:\n  y: {equation}\nresults: {{y: {{}}}}\n{more}", "utf-8")
    standard = measurand.load(path)
    staging = Stages(standard.point())
    stages = staging.behind(standard.model.results, standard.budget())
    return stages[standard.model.results[0].quantity], staging.definitions(stages.values())


def slope(function, name):
    step = 1e-6
    high, low = (function(**VALUES | {name: VALUES[name] + sign * step}) for sign in (1, -1))
    return (high - low) / (2 * step)


@pytest.mark.parametrize(
    "written",
    [
        "a - (b - c) - -a",
        "-(a + b) * c / (a - c) / b",
        "a / (b / c) * (1 / a) - 2 * -b",
        "-a^2 + (-b)^2 + 2^c^2 + (a*c)^-1.35 + (a/c)^(1/3) + (a^2)^c",
        "1.5e-3 * 2 * a^-2 * 10^c + a^((1+2)/(3+1)) + 2^3 * b",
        "sqrt(a*c) * exp(-b/a) * log(a) / log10(a + c) * pi",
        "sin(a)^2 * cos(b) + tan(c) + asin(c) - acos(c) * atan(b) + atan2(a, b)",
        "abs(b) * max(a, b, c) - min(a, c)^2 + mean(a, b*c)",
        "c * if(a > 5, log(b), if(b <= 0 and c < 1, a*b^2, 0)) - a",
        f"b * sqrt(({LONG}) / (1 + {LONG} - b))",
    ],
    ids=lambda written: written[:24],
)
def test_equation_and_coefficients_read_back_to_python_s_own_arithmetic(tmp_path, written):
    def function(**values):
        text = re.sub(r"if\(a > 5.*0\)\)", "(a*b^2)", written).replace("^", "**")
        return eval(text, FUNCTIONS | vars(math) | values)

    stage, _ = stage_of(tmp_path, f'"{written}"')
    assert right_side(stage.equation) == pytest.approx(function(**VALUES), rel=1e-12)
    assert stage.lines
    for line in stage.lines:
        shown = right_side(line.coefficient, y=function(**VALUES))
        assert shown == pytest.approx(slope(function, line.name), rel=1e-6, abs=1e-8)
        assert shown == pytest.approx(line.row.sensitivity, rel=1e-10, abs=1e-12)


def test_implicit_equation_has_the_coefficients_of_its_closed_form(tmp_path):
    def root(a, b, c):
        return (-b + math.sqrt(b * b + 4 * a * c)) / (2 * a)

    stage, _ = stage_of(tmp_path, "{solve: a*y^2 + b*y = c, start: 2}")
    assert on_one_line(stage.equation) == "a × y^2 + b × y = c"
    shown = {line.name: right_side(line.coefficient, y=root(**VALUES)) for line in stage.lines}
    assert shown == pytest.approx({name: slope(root, name) for name in VALUES}, rel=1e-6)


def test_short_function_is_written_out_in_a_coefficient(tmp_path):
    stage, _ = stage_of(tmp_path, "f(a) + b", "functions:\n  f: {args: {x: '1'}, returns: c*x^2}")
    assert [on_one_line(line.coefficient) for line in stage.lines if line.name == "c"] == ["∂y / ∂c = a^2"]


def test_long_function_has_its_derivatives_step_by_step(tmp_path):
    steps = "{w: {solve: w^2 = x*c, start: 1}, v: w^3 + x}"
    stage, (definition,) = stage_of(
        tmp_path, "f(a)", f"functions:\n  f: {{args: {{x: '1'}}, where: {steps}, returns: v*x}}"
    )
    x, w = VALUES["a"], math.sqrt(VALUES["a"] * VALUES["c"])
    known = VALUES | {"x": x, "w": w, "v": w**3 + x}
    for formula in reversed(definition.slopes):
        name, value = re.sub(r"\(\(∂(\w)\)/\(∂(\w)\)\)", r"d\1_d\2", python(formula)).split(" == ")
        known[name] = eval(value.strip(), {}, known)

    def closed(a, b, c):
        return ((a * c) ** 1.5 + a) * a

    assert (known["df_dx"], known["df_dc"]) == pytest.approx((slope(closed, "a"), slope(closed, "c")), rel=1e-6)
    assert {on_one_line(line.coefficient) for line in stage.lines} == {
        "∂y / ∂a = ∂f / ∂x(a)",
        "∂y / ∂c = ∂f / ∂c(a)",
    }


def test_a_coefficient_is_not_put_over_a_value_of_zero(tmp_path):
    stage, _ = stage_of(tmp_path, "(a - 2) * b * c * exp(c)")
    (line,) = (line for line in stage.lines if line.name == "a")
    assert right_side(line.coefficient, y=0.0) == pytest.approx(-3 * 0.7 * math.exp(0.7))
