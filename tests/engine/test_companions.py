"""Published figures that are kept in a companion file."""

import pytest

import measurand
from measurand.model import bundle

MODEL = """
inputs:
  a: {value: 10 m, uncertainty: {e: 3 m}}
  b: {value: 2 m, uncertainty: {e: 4 m}}
  spare: 7 m
equations: {y: a + b}
results: {y: m}
cases: {big: {inputs: {a: 100 m}}}
"""
FIGURES = """\
- {id: big, source: here, case: big, figure: y, printed: 102 m}
- {id: u, source: here, figure: u(y), printed: 5.0 m}
- {id: spare, source: here, figure: y + spare, printed: 19 m}
"""
NAME = "main.published.yaml"
STANDARD = MODEL + f"published: {{file: {NAME}}}\n"


def keep(lab, text=FIGURES, name=NAME):
    (lab.folder / name).write_text(text, encoding="utf-8")


@pytest.mark.parametrize("heading", ["", "format: 1\npublished:\n"])
@pytest.mark.parametrize("name", [NAME, "figures.yaml"])
def test_a_companion_gives_what_the_inline_list_gives(lab, heading, name):
    inline = lab.validate(MODEL + "published:\n" + FIGURES)
    keep(lab, heading + FIGURES, name)
    checks = lab.validate(STANDARD.replace(NAME, name))
    assert checks == inline and list(checks) == ["big", "u", "spare"]
    assert {(check["status"], check["standard"]) for check in checks.values()} == {("agrees", "main")}
    assert [check.id for check in measurand.validate(name)] == list(checks)
    assert lab.run("check", "main.yaml", name).out == f"main.yaml: ok\n{name}: ok\n"


def test_an_edit_reaches_validate_and_no_budget(lab):
    keep(lab)
    assert lab.validate(STANDARD)["u"]["status"] == "agrees"
    before = lab.run("budget", "main.yaml", "--format", "json")
    keep(lab, FIGURES.replace("5.0 m", "6.0 m"))
    assert lab.validate(STANDARD)["u"]["status"] == "fails"
    assert lab.run("budget", "main.yaml", "--format", "json") == before
    (lab.folder / NAME).unlink()
    assert lab.run("budget", "main.yaml", "--format", "json") == before
    assert lab.run("diff", "main.yaml", "main.yaml").status == 0
    assert lab.run("new", "mine", "--from", "main.yaml").status == 0
    for command in ("validate", "check"):
        assert f"main.yaml:9:19: error: cannot read '{NAME}'" in lab.refusal(STANDARD, command=command)


def test_a_companion_is_found_from_the_file_that_names_it_and_is_not_inherited(lab):
    lab.write(STANDARD, "parts/base.yaml")
    keep(lab, name=f"parts/{NAME}")
    checks = lab.validate("extends: parts/base.yaml\ninputs: {b: 5 m}")
    assert [(check["status"], check["standard"]) for check in checks.values()] == [("agrees", "base")] * 3


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("- {id: a, figure: u(z), printed: 1}", ":1:21: error: unknown quantity or source 'z'"),
        ("- {id: a, figure: y, printd: 1 m}", ":1:22: error: unknown key 'printd'"),
        ("- {id: a, case: bg, figure: y, printed: 1 m}", ":1:17: error: this file has no case 'bg'"),
        ("format: 2\npublished: []", ":1:9: error: format '2' is not known"),
        ("format: 1\npublished: {file: other.yaml}", ":2:12: error: 'published' must be a list"),
        ("format: 1\ninputs: {a: 1}\npublished: []", ":2:1: error: unknown key 'inputs'"),
        ("", ":1:1: error: this is not a companion file"),
    ],
)
def test_an_error_is_placed_in_the_companion(lab, text, message):
    keep(lab, text)
    for command in ("validate", "check"):
        assert NAME + message in lab.refusal(STANDARD, command=command)
    assert NAME + message in lab.run("check", NAME).err


@pytest.mark.parametrize("entry", ["{}", "{file: }", "{file: null}", "{fil: a.yaml}", "{file: [a]}", NAME])
def test_a_companion_that_is_not_named_properly_is_refused(lab, entry):
    assert "main.yaml:9:" in lab.refusal(MODEL + f"published: {entry}\n", command="validate")


def test_a_file_that_holds_no_figures_is_not_quoted(lab):
    keep(lab, "- private", "notes.yaml")
    refusal = lab.refusal(STANDARD.replace(NAME, "notes.yaml"), command="validate")
    assert "is not a companion file" in refusal and "private" not in refusal


def test_a_companion_is_no_standard(lab):
    keep(lab)
    for command, message in (
        ("budget", "is not a standard"),
        ("validate", "no standard in"),
        ("check", "no standard in"),
    ):
        outcome = lab.run(command, NAME)
        assert outcome.status == 2 and message in outcome.err
    assert not [name for name in bundle.standards() if "published" in name]


def test_diff_does_not_claim_that_figures_differ_when_they_have_only_moved(lab):
    lab.write(MODEL + "published:\n" + FIGURES, "old.yaml")
    lab.write(STANDARD)
    assert "figures are kept in different files" in lab.run("diff", "old.yaml", "main.yaml").out


def test_a_dossier_is_made_without_the_companion_and_says_so(lab):
    lab.write(STANDARD)
    outcome = lab.run("report", "main.yaml", "-o", "dossier.html", "--mc", "1000")
    assert outcome.status == 0 and f"warning: there is no file '{NAME}'" in outcome.err
    page = (lab.folder / "dossier.html").read_text(encoding="utf-8")
    assert "neither checked nor counted: 1 file of figures" in page and "cites no published figures" not in page
    assert NAME in page.partition('id="record"')[2].replace("<wbr>", "")
    keep(lab)
    assert lab.run("report", "main.yaml", "-o", "dossier.html", "--mc", "1000").status == 0
    assert "cite 3 published figures" in (lab.folder / "dossier.html").read_text(encoding="utf-8")
