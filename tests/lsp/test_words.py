"""Hover, definitions, uses and completion."""

import random
import re
from pathlib import Path

import pytest
from pygls.uris import to_fs_path

from measurand.declare import yaml_tree
from measurand.diagnostics import Findings
from measurand.features.editing.sketch import sketch_of
from measurand.model import bundle, tree
from measurand.units.symbols import USUAL_SYMBOLS, look_up

MORE = """\
fluids: {gas: Nitrogen}
fits:
  line:
    equation: y = a + b * x
    parameters: {a: m, b: "1"}
    data: bank
inputs: {m: 1 kg, r: 2 kg/m^3, s: line.b, d: "gas.density(3[m], line.at(m))"}
"""


def test_hover_gives_value_and_u(editor, flow):
    # q = 30 L / 10 s, and its relative u is the root sum of squares of 0.3 % and 0.4 %.
    assert editor.hover(flow, "  ¦q: (").startswith("q = 3.000 L/s, u = 0.015 L/s")
    assert editor.hover(flow, "tank.¦V -") == "tank.V = 30.000 L, u = 0.090 L\n\nVolume of the tank"
    assert editor.hover(flow, "- le¦ak").startswith("leak = 0 L, exact")
    assert editor.hover(flow, "x[¦B]").startswith("bank.x[B] = 2.00 m, u = 0.10 m\n\n")
    assert editor.hover(flow, "bank.¦y").startswith("bank.y[A] = 2.00 m, u = 0.20 m\nbank.y[B] = 4.00 m, u = 0.20 m")
    assert editor.hover(flow, "nom¦inal") != editor.hover(flow, "sen¦sor") is not None
    assert editor.hover(flow, "10 ¦s") is None


def test_hover_follows_unsaved_text_in_other_files_and_marks_what_is_old(editor, lab, flow):
    tank = lab / "tank.yaml"
    editor.write(tank.as_uri(), tank.read_text().replace("30 L", "60 L"))
    assert editor.hover(flow, "  ¦q: (").startswith("q = 6.000 L/s, u = 0.026 L/s")
    assert "without what is changed here" in editor.hover(tank.as_uri(), "{¦V: 31")
    editor.write(flow, editor.texts[flow].replace("/ t", "/ ("))
    assert editor.hover(flow, "  ¦q: (").startswith("q = 6.000 L/s, u = 0.026 L/s\nThis is old")


def test_a_file_reached_twice_has_its_values_under_either_name(editor, flow):
    editor.write(flow, editor.texts[flow].replace("uses:\n", "uses:\n  same: tank.yaml\n"))
    assert editor.hover(flow, "tank.¦V -").startswith("tank.V = 30.000 L")


def shown(location):
    """A location's file, and its line from there on."""
    path, start = Path(to_fs_path(location["uri"])), location["range"]["start"]
    return f"{path.stem}: {path.read_text(encoding='utf-8').splitlines()[start['line']][start['character'] :]}"


@pytest.mark.parametrize(
    ("marked", "expected"),
    [
        ("/ ¦t", "flow: t: {sensor"),
        ("tank.¦V -", "tank: V:"),
        ("ta¦nk.V -", "flow: tank: {file"),
        ("- leak¦", "base: leak: 0 L"),
        ("tank.ti¦mer", "tank: timer:"),
        ("tank.¦twice", "tank: twice:"),
        ("bank.¦y", "flow: y: {is"),
        ("2 * ¦x", "flow: x: {unit"),
        ("x[¦B]", "flow: x: {unit"),
        ("¦span: m", "flow: span: sum"),
        ("line.¦b", 'flow: b: "1"'),
        ("= ¦a +", "flow: a: m"),
        ("b * ¦x", "flow: x: {unit"),
        ("line.¦at", "flow: line:"),
        ("data: ¦bank", "flow: bank:"),
        ("gas.¦density", "flow: gas: Nitrogen"),
        ("at(¦m)", "flow: m: 1 kg"),
        ("kg/¦m^3", None),
        ("3[¦m]", None),
        ("base.¦yaml", "base: format: 1"),
        ("file: ¦tank.yaml", "tank: format: 1"),
        ("measurand:¦gases", "nitrogen: "),
    ],
)
def test_definitions_are_found_in_a_file_with_errors(editor, lab, flow, marked, expected):
    text = editor.texts[flow].replace("uses:\n", "title: 'open\nuses:\n  n2: measurand:gases/nitrogen.yaml\n  x: {fi\n")
    (lab / "flow.yaml").write_text(text + MORE)
    editor.write(flow, text + MORE)
    found = editor.at("definition", flow, marked)
    assert found is None if expected is None else shown(found).startswith(expected)


def test_aliases_are_followed(editor, lab):
    text = """format: 1
sensors:
  first: &gauge
    correlated: {gain: 1 %}
  second: *gauge
  third: {<<: [*gauge], serial: T-3}
readings:
  gauge: {sensor: second, nominal: &size 2 m}
  other: {sensor: third, nominal: *size}
correlations:
  - {between: [second.gain, third.gain], r: 0.5}
equations:
  😀: &loop {start: {a: *loop}}
"""
    (lab / "aliases.yaml").write_text(text, encoding="utf-8")
    editor.write(uri := (lab / "aliases.yaml").as_uri(), text)
    assert shown(editor.at("definition", uri, "second: *¦gauge")) == "aliases: gauge"
    assert shown(editor.at("definition", uri, "*¦size")) == "aliases: size 2 m}"
    for name in ("second.¦gain", "third.¦gain"):
        assert shown(editor.at("definition", uri, name)) == "aliases: gain: 1 %}"
    # The face counts as two in UTF-16.
    assert editor.at("definition", uri, "*loop¦")["range"]["start"] == {"line": 12, "character": 7}


def test_a_job_leads_to_its_bundled_meter_and_standard(editor, lab):
    text = "format: 1\nmeter: venturi\nstandard: pvtt-34l\nequations: {a: standard.V_tank +\n"
    editor.write(uri := (lab / "job.yaml").as_uri(), text)
    assert shown(editor.at("definition", uri, "¦venturi")).startswith("venturi: ")
    assert shown(editor.at("definition", uri, "¦pvtt")).startswith("pvtt-34l: ")
    offered = [item["label"] for item in editor.at("completion", uri, "standard.¦V")["items"]]
    assert len(offered) > 10


def test_a_profile_sees_its_own_names_and_its_standards(editor, lab):
    text = "format: 1\nstandard: flow\nplant:\n  parameters: {k: 2}\n  variables: {v: k * leak}\n"
    (lab / "rig.yaml").write_text(text)
    editor.write(uri := (lab / "rig.yaml").as_uri(), text)
    assert shown(editor.at("definition", uri, "¦k *")) == "rig: k: 2}"
    assert shown(editor.at("definition", uri, "¦leak")) == "base: leak: 0 L"


def test_a_plant_is_checked_through_the_standard_that_names_it(editor, lab):
    rig = "hardware: {profile: twin.yaml, channels: {clock: s}}\nprocedure: [read: {t: clock}]\n"
    (lab / "rigged.yaml").write_text("format: 1\nextends: flow.yaml\n" + rig)
    (lab / "twin.yaml").write_text(text := 'format: 1\nplant:\n  channels: {clock: "leak / 1[L/s]"}\n')
    editor.write(uri := (lab / "twin.yaml").as_uri(), text.replace("leak", "laek"))
    assert "did you mean 'leak'" in editor.problems(uri)[0]["message"]
    editor.write(uri, text)
    assert editor.becomes_sound(uri)
    assert shown(editor.at("definition", uri, "¦leak")) == "base: leak: 0 L"


def test_uses_are_found_across_files(editor, lab, flow):
    editor.write(tank := (lab / "tank.yaml").as_uri(), (lab / "tank.yaml").read_text())
    found = editor.at("references", tank, "  ¦V:", context={"includeDeclaration": False})
    assert [shown(each) for each in found] == ["flow: V - leak) / t", "flow: V)"]


@pytest.mark.parametrize(
    ("typed", "offered", "not_offered"),
    [
        ("sett¦", "settings", "equations"),
        ("inputs:\n  a:\n    value: 1\n    un¦", "uncertainty", "value"),
        ("inputs:\n  a: {value: 1, uncertainty: {b: {¦", "half_width", "value"),
        ("inputs:\n  ¦", "leak", "value"),
        ("correlations:\n- ¦", "between", "t"),
        ("correlations:\n- between: [t, tank.V.¦", "survey", "t"),
        ("inputs:\n  a: 2 * (le¦", "leak", "kPa"),
        ("inputs:\n  a: sq¦", "sqrt", "kPa"),
        ('inputs:\n  a: {value: "1 + tank.¦', "V", "leak"),
        ("inputs:\n  a: sum(bank.¦", "y", "leak"),
        ("functions:\n  f:\n    args: {arg: m}\n    returns: >\n      1 +\n      ¦", "arg", "kPa"),
        ("cases:\n  c:\n    readings:\n      t: {sensor: tank.¦}", "timer", "V"),
        ("cases:\n  c:\n    uses:\n      tank: {case: ¦}", "warm", "c"),
        ("cases:\n  c:\n    uses:\n      tank: {file: ¦}", "tank.yaml", "leak"),
        ("inputs:\n  a: 100 k¦", "kPa", "leak"),
        ("inputs:\n  a: 1 g/¦", "min", "leak"),
        ("inputs:\n  a: t * 20[de¦", "degC", "leak"),
        ("inputs:\n  a: {unit: ¦", "kPa", "leak"),
        ("inputs:\n  a: {uncertainty: {b: {distribution: ¦", "triangular", "leak"),
        ("procedure:\n  - wait: {¦", "until", "leak"),
        ("procedure:\n  - require: sl¦", "slope_error", "share"),
        ("hardware:\n  interlocks:\n    - when: el¦", "elapsed", "share"),
        ("published:\n  - {figure: sh¦", "share", "elapsed"),
        ("inputs:\n  a: 1 + sl¦", "sqrt", "slope"),
        ("inputs:\n  a: &same 1\n  b: *s¦", "same", "sqrt"),
        ("title: The ¦", None, "leak"),
        ("inputs:  # le¦", None, "leak"),
        ("inputs:\n  a: 1.¦", None, "leak"),
    ],
)
def test_completion_in_half_typed_text(editor, flow, typed, offered, not_offered):
    editor.write(flow, editor.texts[flow].replace("results:", typed.replace("¦", "") + "\nresults:"))
    labels = [item["label"] for item in editor.at("completion", flow, typed + "\nresults:")["items"]]
    assert (offered in labels if offered else not labels) and not_offered not in labels


def test_a_completion_replaces_what_was_typed_and_a_key_brings_its_colon(editor, lab):
    editor.write(uri := (lab / "new.yaml").as_uri(), "format: 1\r\ninputs:\r\n  a: {description: 😀, val}")
    (edit,) = [item["textEdit"] for item in editor.at("completion", uri, "val¦")["items"] if item["label"] == "value"]
    assert edit["newText"] == "value: "
    assert edit["range"] == {"start": {"line": 2, "character": 23}, "end": {"line": 2, "character": 26}}


def test_every_unit_that_is_offered_is_understood():
    assert [symbol for symbol in USUAL_SYMBOLS if look_up(symbol).unit is None] == []


def keys_of(node, path=()):
    if isinstance(node, tree.Mapping):
        for key, inner in node.values.items():
            yield (*path, key), node.keys[key].line
            yield from keys_of(inner, (*path, key))
    elif isinstance(node, tree.Sequence):
        for index, inner in enumerate(node.items):
            yield from keys_of(inner, (*path, index))


def test_the_sketch_of_a_sound_file_has_the_keys_that_yaml_finds():
    for path in (*bundle.STANDARDS.glob("*/*.yaml"), *bundle.jobs().values(), *bundle.profiles().values()):
        text = path.read_text(encoding="utf-8")
        # What an alias brings in is no piece of the text, so aliases are made plain words here.
        text = re.sub(r"(?<=[ \[])\*(?=\w)", "", text).replace("<<:", "merged:")
        parsed = yaml_tree.parse(str(path), text.split("\n"), Findings())
        keys = [(each.entry.path, each.location.line) for each in sketch_of(str(path), text).pieces if each.is_key]
        assert keys == list(keys_of(parsed)), path


def test_half_typed_text_always_gets_an_answer(editor, flow):
    chance, whole = random.Random(15), editor.texts[flow] + MORE
    slips = [*"{}[]:,'\"#-&*|>.\t\n\r\0\u2028😀\ud800", ": ", "- ", "\n  ", "extends: flow.yaml\n", ""]
    for round_ in range(100):
        cut = chance.randrange(len("format: 1\n"), len(whole))
        before = whole[:cut] + "".join(chance.choices(slips, k=chance.randrange(4)))
        editor.write(flow, before + whole[cut + chance.choice([0, 1, 5, 40, len(whole)]) :])
        line = before.count("\n") + chance.choice([0, 0, 0, 1, 99])
        position = {"line": line, "character": len(before.rpartition("\n")[2])}
        place = {"textDocument": {"uri": flow}, "position": position}
        editor.ask("textDocument/definition", **place)
        editor.ask("textDocument/references", **place, context={"includeDeclaration": True})
        for item in editor.ask("textDocument/completion", **place)["items"]:
            assert item["textEdit"]["range"]["end"]["line"] == line
        if round_ % 15 == 0:
            editor.ask("textDocument/hover", **place)
            assert "itself has failed" not in str(editor.problems(flow, until=lambda found: True))
