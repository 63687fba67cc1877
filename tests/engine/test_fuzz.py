"""Damaged input gives a budget or a diagnostic, and never any other exception.

MEASURAND_FUZZ=100 runs a hundred times as many rounds.
"""

import os
import random
import re
from contextlib import suppress
from pathlib import Path

import pytest

import measurand

pytestmark = pytest.mark.filterwarnings("ignore::measurand.MeasurandWarning", "error::RuntimeWarning")
SEEDS = range(int(os.environ.get("MEASURAND_FUZZ", "1")))
STANDARDS = Path(__file__).parents[2] / "standards"
NUMBERS = ["0", "1", "2", "-1", "0.5", "1e308", "1e-320", "1e999", "1,5", "1(1)", "10^", "1 000", "٣", "²", ".", "−"]
UNITS = ["m", "K", "degC", "°", "%", "ppm", "slm", "psig", "dB", "µ", "Pa", "rev", "delta_degC", "H2O", "_", "nan", "k"]
SIGNS = [*"+-*/^()[],<>= ", " + ", "**", " of value", " of range", " absolute", " and ", " not ", "×", "⁻¹", "e"]
NAMES = ["x", "z", "t", "L", "y", "pi", "f.a", "x.stated", "0", "2", "0.5", "1e308", "1e-320", "3[K]", "20[degC]"]
CALLS = ["sqrt", "exp", "log", "tan", "asin", "atan2", "abs", "min", "mean", "if", "kelvin", "celsius", "g", "", "-"]
YAML = ["null", "{}", "[]", "''", "[1, 2]", "[[]]", "{a: b}", "{description: {}}", "*a", "&a x", "!x", "|", "? ", "- "]
MODEL = """
inputs: {x: 2.0(1), z: 0(1), t: 20.0(1) degC, L: 1.0(1) m}
functions: {g: {args: {a: K}, returns: a}}
"""
PLACES = [
    "equations: {y: '@'}",
    "equations: {y: {solve: 'y = @', start: 1}}",
    "equations: {y: {is: x, uncertainty: {a: '@'}}}",
    "readings: {y: {nominal: '@'}}",
    "equations: {y: x}\npublished: [{id: a, figure: 'u(y) * @', printed: 1}]",
]


def expression(chance, depth):
    if depth == 0:
        return chance.choice(NAMES)
    parts = [expression(chance, chance.randrange(depth)) for _ in range(chance.choice([1, 1, 2, 2, 3]))]
    if chance.random() < 0.5:
        return f"{chance.choice(CALLS)}({', '.join(parts)})"
    return chance.choice([" + ", " - ", "*", "/", "^", " < "]).join(parts)


def soup(chance, *words):
    return "".join(chance.choice(chance.choice(words)) for _ in range(chance.randint(1, 7)))


def damaged(chance, text):
    rows = [row for row in text.split("\n") if not row.startswith("#")]
    for _ in range(chance.randint(1, 2)):
        at = chance.randrange(len(rows))
        row, words = rows[at], list(re.finditer(r"[\w.]+|: .*|{[^{}]*}|\S", rows[at]))
        kind = chance.randrange(8)
        if kind == 0 or not words:
            rows[at] = chance.choice(["", chance.choice(rows), f"  {row}", row.lstrip()])
            continue
        word = chance.choice(words)
        new = chance.choice([YAML, NUMBERS, UNITS + SIGNS, re.findall(r"[\w.]+", text)][kind % 4])
        rows[at] = row[: word.start()] + ": " * word[0].startswith(":") + new + row[word.end() :]
    return "\n".join(rows)


def survives(lab, text, *commands):
    (lab.folder / "main.yaml").write_text(text, encoding="utf-8")
    for command in commands:
        try:
            outcome = lab.run(*command.split(), "main.yaml")
        except Exception as failure:
            failure.add_note(text)
            raise
        assert outcome.status in (0, 1, 2), text
        assert outcome.status != 2 or "error: " in outcome.err, text
        if outcome.status == 2:
            return False
    return True


@pytest.mark.parametrize("seed", SEEDS)
def test_expressions(lab, seed):
    chance = random.Random(seed)
    for _ in range(120):
        written = expression(chance, 3) if chance.random() < 0.8 else soup(chance, NAMES, SIGNS, NUMBERS, CALLS)
        text = f"format: 1{MODEL}results: {{y: {{}}}}\n" + chance.choice(PLACES).replace("@", written)
        if survives(lab, text, "budget", "validate", "budget --mc 100 --seed 1 --second-order --format json"):
            standard = measurand.load("main.yaml")
            with suppress(measurand.MeasurandError):
                estimate = standard.evaluator({"x": "1"})([2.0])["y"]
                assert estimate.u[0] == pytest.approx(standard.budget()["y"].u, abs=1e-14), text


@pytest.mark.parametrize("seed", SEEDS)
def test_literals_and_units(lab, seed):
    chance, standard = random.Random(seed), lab.load(MODEL)
    for _ in range(1500):
        written = chance.choice(NUMBERS) + soup(chance, UNITS, UNITS, SIGNS, NUMBERS)
        try:
            (budget,) = standard.budget({"x": written}, of="x").values()
        except measurand.MeasurandError as failure:
            assert failure.diagnostics, written
        else:
            assert abs(budget.value) < float("inf"), written


@pytest.mark.parametrize("seed", SEEDS)
def test_bundled_files_with_damage(lab, seed):
    chance = random.Random(seed)
    paths = sorted(path for path in STANDARDS.glob("*/*.yaml") if path.stat().st_size < 5000)
    paths = [path for path in paths if not path.name.endswith(".published.yaml")]
    for _ in range(50):
        path = chance.choice(paths)
        text = re.sub(r"[\w./-]+\.yaml", lambda name, at=path.parent: f"'{at / name[0]}'", path.read_text("utf-8"))
        companion = path.with_suffix(".published.yaml")
        if companion.is_file() and companion.stat().st_size < 3000:  # Its figures get their share of the damage.
            figures = companion.read_text("utf-8").partition("format: 1\n")[2]
            text = re.sub(r"(?m)^published: .*", lambda _, figures=figures: figures, text)
        survives(lab, damaged(chance, text), "check")
