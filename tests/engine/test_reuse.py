"""A compilation that follows an edit gives exactly what one from nothing gives."""

import os
import random
import re
from pathlib import Path

import pytest

import measurand
from measurand import codegen
from measurand.cache import DiskMemo
from measurand.declare import quick_check, yaml_tree
from measurand.declare.schema import conform
from measurand.diagnostics import Findings
from measurand.features.editing.analysis import analyse
from measurand.model import bundle
from measurand.workflows.workspace import Workspace

NUMBER = r"(?<![\w.^-])\d+(\.\d+)?(?![\w.])"
UNITS = {"K": "degC", "degC": "K", "kPa": "Pa", "Pa": "m", "ppm": "%", "%": "ppm", "g": "kg", "mK": "K", "mm": "m"}


def edited(text, generator):
    """A new number, unit, name, operator or line. Many such edits are errors, and some change what others mean."""
    lines = text.split("\n")
    at = generator.randrange(1, len(lines))
    pattern, new = generator.choice(
        [
            *[(NUMBER, lambda old: f"{float(old) * generator.uniform(0.9, 1.1):.6g}")] * 5,
            (NUMBER, lambda _: generator.choice(["0", "1", "2", "-1", "300", "0.001", "1.23(4)"])),
            (rf"(?<=\d )({'|'.join(UNITS)})(?!\w)", UNITS.get),
            (r"(?<=\w) [-+*/] ", lambda _: generator.choice([" - ", " + ", " * 2 * "])),
            (r"(?<=^  )\w+(?=:)", lambda old: f"{old}_2"),
            (r"^inputs:$", lambda old: f"{old}\n  extra_{at}: 3 m"),
            (r"^  \w+: .+\n", lambda _: ""),
            (r"^  \w+: .+\n  \w+: .+$", lambda old: "\n".join(reversed(old.split("\n")))),
            (r"^(?=.)", lambda _: "# A remark\n"),
        ]
    )
    if not (found := list(re.finditer(pattern, text, re.MULTILINE))):
        return f"{text}\n"
    match = generator.choice(found)
    return text[: match.start()] + new(match[0]) + text[match.end() :]


def everything(workspace, path, cases=()):
    """As text, since NaN equals nothing. Diagnostics and the model hold their places, with the text of their lines."""
    analysis = analyse(workspace, path, cases)
    parts = [analysis.diagnostics, analysis.budgets]
    if analysis.standard:
        compiled = analysis.standard.compiled
        parts += [compiled.digest, compiled.files, compiled.model, compiled.kernel.program]
    return [repr(part) for part in parts]


def from_nothing(contents):
    workspace = Workspace()
    workspace.memo = DiskMemo(memory_bytes=0)
    return workspace.with_unsaved(contents)


def follow_edits(name, edits, seed):
    generator, workspace, contents, sound = random.Random(seed), Workspace(), {}, 0
    path = workspace.locate(name)
    originals = workspace.compile(path).files.contents
    for _ in range(edits):
        file = generator.choice([file for file in originals if file.endswith(".yaml")])
        trial = contents | {file: edited(contents.get(file, originals[file]).decode(), generator).encode()}
        found = everything(workspace.with_unsaved(trial), path)
        assert found == everything(from_nothing(trial), path)
        if "severity='error'" not in found[0]:
            contents, sound = trial, sound + 1
    return sound


@pytest.mark.parametrize(
    ("name", "edits"), [("pvtt-677l", 8), ("gum-h1-end-gauge", 40), ("gum-h3-thermometer", 15), ("nozzle-bank", 8)]
)
def test_random_edits_give_what_a_compilation_from_nothing_gives(name, edits):
    assert follow_edits(name, edits, seed=1) > edits / 3


@pytest.mark.parametrize(
    ("rest", "before", "after"),
    [
        ("equations: {y: sin(x)}", "x: 1", "x: 30"),  # Only the value shows that it was meant in degrees.
        ("equations: {y: {is: '20[degC] + x', unit: degC}}", "x: 0.1 K", "x: 290 K"),
        ("equations: {z: x, y: {is: 2 * z, unit: rad/s}}", "x: 1 rad/s", "x: 1 rpm"),
        ("equations: {y: {is: x, uncertainty: {a: 2 / N}}}", "x: 1 N^-1", "x: 1 N^-1, N: 4 N"),
        ("equations: {y: pi * x}", "x: 1", "x: 1, pi: 3"),
        ("equations: {y: f(2)}\nfunctions: {f: {args: {a: '1'}, returns: a * x}}", "x: 1 m", "x: 1 s"),
        ("equations: {y: x}", "x: {value: 1, uncertainty: {a: 1, b: 1}}", "x: {value: 0, uncertainty: {a: 0, b: 2}}"),
    ],
)
def test_an_edit_reaches_the_entries_whose_own_text_is_unchanged(tmp_path, rest, before, after):
    path = str(tmp_path.resolve() / "standard.yaml")
    outcomes = []
    for inputs in (before, after, before):
        contents = {path: f"format: 1\n{rest}\nresults: {{y: {{}}}}\ninputs: {{{inputs}}}\n".encode()}
        outcomes.append(everything(Workspace().with_unsaved(contents), path))
        assert outcomes[-1] == everything(from_nothing(contents), path)
    assert outcomes[0][:2] != outcomes[1][:2]


def compile_in_turn(path, *texts):
    for text in texts:
        contents = {path: f"format: 1\n{text}\n".encode()}
        found = everything(Workspace().with_unsaved(contents), path)
        assert found == everything(from_nothing(contents), path)
    return found[0]


def test_an_entry_is_read_anew_when_its_section_is_renamed(tmp_path):
    texts = (f"{section}:\n  x: {{unit: V}}" for section in ("readings", "inputs"))
    assert "has no 'value'" in compile_in_turn(str(tmp_path.resolve() / "standard.yaml"), *texts)


def test_an_equation_is_questioned_anew_when_a_function_comes_to_read_a_quantity(tmp_path):
    start = "inputs: {n: 60 rpm}\nequations: {y: {is: 2 * pi * f(1), unit: rpm}}\nfunctions:\n  f: "
    texts = (f"{start}{{args: {{a: '1'}}, returns: '{returns}'}}" for returns in ("a / 1[s]", "a * n"))
    assert "is 2π times a rate" in compile_in_turn(str(tmp_path.resolve() / "standard.yaml"), *texts)


def test_new_numbers_in_a_saved_file_need_no_new_code_and_no_writing(tmp_path, monkeypatch):
    path = tmp_path / "standard.yaml"
    text = "format: 1\nequations: {y: x^2}\nresults: {y: V^2}\ninputs:\n  x: "
    path.write_text(text + "{value: 1 V, uncertainty: {a: 1 % of value}}")
    measurand.load(path)
    cached = set(Path(os.environ["MEASURAND_CACHE"]).rglob("*"))
    monkeypatch.delattr(codegen, "generate")
    path.write_text(text + "{value: 3 V, uncertainty: {a: 2 % of value}}")
    budget = measurand.load(path).budget()["y"]
    assert (budget.value, budget.u) == pytest.approx((9, 2 * 3 * 0.06))
    assert set(Path(os.environ["MEASURAND_CACHE"]).rglob("*")) == cached


def test_the_quick_check_of_a_schema_agrees_with_jsonschema():
    generator, verdicts = random.Random(2), set()
    files = [(path, "standard") for path in sorted(bundle.standards().values())[::2]]
    for path, schema in files + [(path, "job") for path in sorted(bundle.jobs().values())]:
        lines = path.read_text(encoding="utf-8").split("\n")
        at = generator.choice([number for number, line in enumerate(lines) if re.fullmatch(r" *\w+: [\w. ]+", line)])
        key = lines[at].partition(":")[0]
        lines[at] = generator.choice([lines[at], f"{key}: [[a]]", f"{key}: {{a: b}}", f"{key}:", f"{key}_: a"])
        tree, findings = yaml_tree.parse(str(path), lines, Findings()), Findings()
        conform(tree, schema, findings)
        assert quick_check.surely_conforms(tree, schema) == (not findings.errors), lines[at]
        verdicts.add(not findings.errors)
    assert verdicts == {True, False}
