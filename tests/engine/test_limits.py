"""A stranger's file: the stated limits hold, no code runs, and no other file is shown."""

import json
import os
import subprocess
import sys

import pytest
from pytest import approx

X = "inputs: {x: 1.0(1)}\nresults: {y: {}}\n"


def lines(pattern, count, first=0):
    return "".join(pattern.format(n=n, before=n - 1) + "\n" for n in range(first, count))


def equation(text):
    return f"{X}equations:\n  y: {text}\n"


def functions(body, count):
    declared = lines("  f{n}: {{args: {{a: '1'}}, " + body + "}}", count, 1)
    return equation(f"f{count - 1}(x)") + "functions:\n  f0: {args: {a: '1'}, returns: a}\n" + declared


PAST_A_LIMIT = {
    "bytes": ("#" * 5_000_000, "5 MB"),
    "brackets": ("references: " + "[" * 100_000 + "]" * 100_000, "limit of 64"),
    "indents": ("references:\n" + "".join(" " * n + "a:\n" for n in range(1, 70)), "limit of 64"),
    "quantities": ("inputs:\n" + lines("  a{n}: 1", 20_001), "20000 quantities"),
    "quantities on one line": ("inputs: {" + lines("a{n}: 1,", 300_000).replace("\n", " ") + "}", "20000 quantities"),
    "characters": (equation("x+" * 100_000 + "x"), "200000 characters"),
    "size": ("inputs: {y: {value: 1, uncertainty: {a: " + "1 + " * 500_000 + "1}}}", "200000 characters"),
    "parentheses": (equation("(" * 5000 + "x" + ")" * 5000), "limit of 64"),
    "signs": (equation("-" * 5000 + "x"), "limit of 64"),
    "tower": (equation("x * 9^9^9^9"), "limit"),
    "tower of units": (equation("(1[m]^1000)^1000"), "limit"),
    "aliases": ("references:\n  a0: &a0 [1]\n" + lines("  a{n}: &a{n} [*a{before}, *a{before}]", 40, 1), "aliases"),
    "aliased text": ("references: [&a " + "x" * 1_000_000 + ", *a" * 100_000 + "]", "aliases"),
    "doubling functions": (functions("returns: f{before}(a + 1) + f{before}(2 * a)", 60), "operations"),
    "nested solves": (functions("where: {{v: {{solve: f{before}(v) = a, start: 1}}}}, returns: v", 14), "limit of 4"),
    "doubling copies": (
        "cases:\n  c0: {}\n"
        + lines("  c{n}: {{uses: {{a: &u{n} {{file: SELF, case: c{before}, independent: true}}, b: *u{n}}}}}", 40, 1)
        + "equations: {}\nuses: {}\n",
        "used files",
    ),
    "components": (
        "sensors:\n  s:\n    uncorrelated:\n"
        + lines("      c{n}: 1", 1000)
        + "readings:\n"
        + lines("  r{n}: {{sensor: s, nominal: 1}}", 1000),
        "components",
    ),
}
UNDER_A_CAP = """
import json, resource, sys
resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
import measurand
said = {}
for name in sys.argv[1:]:
    try:
        measurand.load(name + ".yaml", "c39" if name == "doubling copies" else None)
    except measurand.MeasurandError as failure:
        said[name] = failure.diagnostics[0].message
print(json.dumps(said))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="needs limits on a process's memory")
def test_each_limit_is_refused_by_name_under_a_cap_on_memory_and_time(lab):
    for name, (text, _) in PAST_A_LIMIT.items():
        (lab.folder / f"{name}.yaml").write_text("format: 1\n" + text.replace("SELF", f"{name}.yaml"), encoding="utf-8")
    command = [sys.executable, "-c", UNDER_A_CAP, *PAST_A_LIMIT]
    done = subprocess.run(command, capture_output=True, text=True, env=os.environ | {"OPENBLAS_NUM_THREADS": "1"})
    assert done.returncode == 0, done.stderr
    said = json.loads(done.stdout)
    assert {name: said.get(name) for name, (_, limit) in PAST_A_LIMIT.items() if limit not in said.get(name, "")} == {}


@pytest.mark.parametrize(
    ("text", "value", "u"),
    [
        (equation("0 + 2 * mean(0, " * 63 + "x" + ")" * 63), 1, 0.1),
        (equation(">\n" + "    x + x + x + x + x +\n" * 900 + "    x"), 4501, 450.1),
        (functions("returns: 0 + 1 / (0 + 1 / abs(f{before}(a)))", 60), 1, 0.1),
    ],
    ids=["nesting", "characters", "functions"],
)
def test_just_within_a_limit(lab, text, value, u):
    y = lab.one(text)
    assert (y.value, y.u) == approx((value, u))


def test_a_chain_of_2000_equations(lab):
    standard = lab.load(equation("e1999") + "  e0: x\n" + lines("  e{n}: e{before} + x^2 / 2", 2000, 1))
    y = standard.budget(depth=3000, trials=1000, seed=1, second_order=True)["y"]
    assert (y.value, y.u_first_order, y.monte_carlo.u) == (1000.5, approx(200), approx(200, rel=0.1))
    assert standard.evaluator({"x": "1"})(2.0)["y"].u == approx(399.9)


@pytest.mark.parametrize(
    "text",
    [
        equation("__import__('pathlib').Path('ran').touch()"),
        equation("open(x)"),
        equation("x.__class__"),
        equation("x if x else x"),
        equation("1[__import__('pathlib').Path('ran').touch()]"),
        "inputs:\n  y: 1 __import__('pathlib').Path('ran').touch()",
        "title: !!python/object/apply:os.mkdir [ran]",
    ],
)
def test_a_standard_cannot_run_code(lab, text):
    lab.refusal(text)
    assert not (lab.folder / "ran").exists()


def test_names_and_labels_never_reach_generated_code(lab):
    y = lab.one("""
        inputs:
          given: {value: 2, uncertainty: {"a\\n')(": 0.1}}
          __builtins__: 3
        functions: {kernel: {args: {r: '1'}, where: {root: {solve: root = r, start: 1}}, returns: root}}
        equations: {y: kernel(given) * __builtins__}
    """)
    assert (y.value, y.u) == approx((6, 0.3))


def test_a_files_text_cannot_drive_the_terminal(lab):
    lab.write('title: "\\e[2J"\ninputs: {y: {value: 1, description: "\\e[2J", uncertainty: {"\\e[2J": 1}}}')
    assert "\x1b" not in lab.run("budget", "main.yaml", "--of", "y").out
    assert "\x1b" not in lab.refusal('inputs: {y: "\\e[2J"}')


@pytest.mark.parametrize(
    "content",
    [
        "private words\n",
        "private: words\nother: private\n",
        "private: words\nlog:\n  format: 1\n",
        "private: [words\n\tprivate\nformat: 10 lines of private words\n",
        '{"private": "words", "inner": {"format": 1}}',
        "private:x:0:0:private:/private\nprivate:x:1:1:private:/private\n",
        "private,words\nprivate,words\nprivate,words\n",
        "t,b\nprivate,words\nprivate,words\nprivate,words\n",
        "KEY=private\nOTHER=private\n",
    ],
)
@pytest.mark.parametrize("name", ["other.txt", "other.yaml", "other.csv", "other"])
def test_a_named_file_is_never_shown_unless_it_is_a_standard_or_a_table(lab, content, name):
    (lab.folder / name).write_text(content, encoding="utf-8")
    fit = f"fits: {{f: {{equation: b = p*t, parameters: {{p: {{}}}}, data: {{file: {name}}}}}}}"
    for text in (f"extends: {name}", f"uses: {{a: {name}}}", fit):
        assert "private" not in lab.refusal(text, command="check").replace(str(lab.folder), "")
