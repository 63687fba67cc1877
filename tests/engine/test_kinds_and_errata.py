"""What an agreement is worth, and where an erratum starts."""

import pytest

MODEL = """\
inputs:
  a: {value: 2 m, uncertainty: {scale: 3 mm}}
  b: {value: 5 m, uncertainty: {scale: 0.2 %}}
equations: {area: a * b, twice: 2 * a}
results: {area: {unit: m^2}}
cases:
  as-printed: {inputs: {b: 6 m}}
published:
"""


def listed(*entries):
    return MODEL + "".join(f"  - {{{entry}}}\n" for entry in entries)


def erratum(name, keys=""):
    return f"id: {name}, figure: area, printed: 12 m^2, erratum: {{expected: 10, reason: Because of {name}., {keys}}}"


@pytest.mark.parametrize(
    ("figure", "printed", "kind"),
    [
        ("area", "10 m^2", "computed"),
        ("u(area)", "0.025 m^2", "computed"),
        ('"contribution(area, a)"', "0.015 m^2", "computed"),
        ('"share(area, a)"', "36 %", "computed"),
        ("a", "200 cm", "echo"),
        ("twice / 4", "1 m", "echo"),
        ("u(a)", "3 mm", "echo"),
        ("u(a.scale) / a", "0.15 %", "echo"),
        ('"contribution(area, b) / area"', "0.2 %", "echo"),
        ("u(area)", "0 m^2", "echo"),
    ],
)
def test_the_engine_tells_an_echo(lab, figure, printed, kind):
    check = lab.validate(listed(f"id: x, figure: {figure}, printed: {printed}"))["x"]
    assert (check["status"], check["kind"]) == ("agrees", kind)


def test_a_repeat_and_a_twin_do_not_count(lab):
    checks = lab.validate(
        listed(
            "id: first, figure: u(area), printed: 0.025 m^2",
            "id: again, source: Table 2, figure: u( area ), printed: 250 cm^2",
            "id: elsewhere, figure: u(area), set: {a: 4 m}, printed: 0.043 m^2",
            "id: twin, case: as-printed, figure: area, printed: 12 m^2",
            erratum("slip"),
        )
    )
    assert [name for name, check in checks.items() if check["kind"] == "repeat"] == ["again", "twin"]


def test_only_computed_figures_agree_in_the_headline_but_any_can_fail(lab):
    entries = ["id: x, figure: area, printed: 10 m^2", "id: y, figure: a, printed: 2 m"]
    checks = lab.validate(listed(*entries, "id: z, figure: area, printed: 11 m^2, kind: own"))
    assert [check["kind"] for check in checks.values()] == ["computed", "echo", "own"]
    rows = [line.split() for line in lab.run("validate", "main.yaml").out.splitlines()]
    assert ["main", "1", "1", "0", "0", "2", "1"] in rows


def test_errata_are_reported_by_root_and_the_material_one_first(lab):
    checks = lab.validate(
        listed(
            erratum("old"),
            erratum("follower", "root: grave"),
            erratum("misread", "cause: transcription"),
            erratum("grave", "cause: paper, material: true"),
        )
    )
    assert [(check["cause"], check["root"]) for check in checks.values()] == [
        ("undecided", "old"),
        ("inherited", "grave"),
        ("transcription", "misread"),
        ("paper", "grave"),
    ]
    out = lab.run("validate", "main.yaml", "--errata").out
    headings = ("grave:", "- follower (follows from it)", "misread: transcription suspected", "old:")
    places = [out.index(text) for text in headings]
    assert places == sorted(places)
    assert "4 entries from 3 roots" in out


@pytest.mark.parametrize("command", ["validate", "check"])
@pytest.mark.parametrize(
    ("entry", "words"),
    [
        (erratum("x", "root: frist"), "no published figure has the id 'frist'"),
        (erratum("x", "root: sound"), "is not an erratum"),
        (erratum("x", "root: second"), "does not start at 'second'"),
        (erratum("x", "cause: inherited"), "needs another entry"),
        (erratum("x", "cause: typo"), "typo"),
        (erratum("x", "material: very"), "very"),
        ("id: x, figure: area, printed: 10 m^2, kind: mine", "mine"),
    ],
)
def test_a_mistake_is_refused_at_its_place(lab, command, entry, words):
    others = ["id: sound, figure: a, printed: 2 m", erratum("first"), erratum("second", "root: first")]
    refusal = lab.refusal(listed(entry, *others), command=command)
    assert "main.yaml:10:" in refusal
    assert words in refusal
