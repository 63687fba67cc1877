"""One error in two files."""

import math

import GTC
import pytest

from measurand.workflows.workspace import Workspace

A = "inputs: {x: {value: 10 g, uncertainty: {set: {u: 3 mg, id: weights, dof: 9}, own: 1 mg}}}"
B = "inputs: {x: {value: 20 g, uncertainty: {mass: {u: -4 mg, id: weights, dof: 9}}}}"


def test_components_with_one_id_are_one_source_with_signed_sizes(lab):
    lab.write(A, "a.yaml"), lab.write(B, "b.yaml")
    found = lab.one("uses: {a: a.yaml, b: b.yaml}\nequations: {y: {is: a.x + b.x, unit: g}}")
    weights = GTC.ureal(0, 1, 9)
    expected = GTC.ureal(10, 0.001) + 0.003 * weights + 20 - 0.004 * weights
    assert (found.u, found.dof) == pytest.approx((expected.u, expected.df))
    assert sorted(source.name for source in found.sources) == ["a.x.own", "a.x.set"]


def test_monte_carlo_draws_it_once(lab):
    text = """
        inputs:
          a: {value: 0, uncertainty: {e: {half_width: 3, id: 7}}}
          b: {value: 0, uncertainty: {e: {half_width: -2, id: 7}}}
        equations: {y: a + b}
        results: {y: {}}
    """
    assert lab.load(text).monte_carlo(40_000, 1)["y"].interval == pytest.approx((-0.95, 0.95), abs=0.01)


def test_an_independent_copy_has_its_own(lab):
    lab.write(B, "b.yaml")
    lab.write("uses: {b: b.yaml}\n" + A + "\nequations: {y: x + b.x}", "both.yaml")
    text = "uses: {p: both.yaml, q: {file: both.yaml, independent: true}}\nequations: {y: {is: p.y - q.y, unit: mg}}"
    assert lab.one(text).u == pytest.approx(math.sqrt(2) * math.hypot(3 - 4, 1))


def test_it_does_not_average_down_on_a_reading(lab):
    text = "readings: {x: {nominal: 1 g, uncertainty: {e: {u: 2 mg, id: z}, f: 2 mg}}}\nresults: {x: {unit: mg}}"
    (lab.folder / "rows.csv").write_text("x [g]\n1\n1\n1\n1\n")
    mean = lab.run("reduce", lab.write(text), "rows.csv", "--format", "json").json["mean"]["x"]
    assert mean["u"] == pytest.approx(math.hypot(2, 1))


@pytest.mark.parametrize(
    ("other", "cause"),
    [
        ("{u: 1, id: z, type: A}", "differ in type"),
        ("{half_width: 1, id: z}", "differ in distribution"),
        ("{u: 1, id: z, dof: 4}", "differ in degrees of freedom"),
        ("{u: -1}", "is negative"),
        ("{u: -1 + 2, id: z}", "is negative"),
        ("{u: 1, id: ''}", "'id' is empty"),
        ("{from: a, id: z}", "'id' does not go with 'from'"),
        ("{u: 1, estimate: z}", "belongs with an 'id'"),
    ],
)
def test_refusals(lab, other, cause):
    text = "inputs:\n  a: {value: 1, uncertainty: {e: {u: 1, id: z}}}\n"
    text += f"  b: {{value: 1, uncertainty: {{e: {other}}}}}"
    assert cause in lab.refusal(text + "\nresults: {b: {}}")


@pytest.mark.parametrize("kind", ["uncorrelated", "per_occasion"])
def test_an_error_that_is_made_anew_cannot_have_an_id(lab, kind):
    errors = f"{kind}: {{e: {{u: 1, id: z}}}}"
    assert "one lasting error" in lab.refusal(
        f"sensors: {{s: {{{errors}}}}}\nreadings: {{x: {{sensor: s, nominal: 1}}}}"
    )
    assert "one lasting error" in lab.refusal(
        f"tables: {{t: {{columns: {{c: {{unit: '1', values: [1], {errors}}}}}}}}}"
    )


GAUGE = """
sensors: {g: {serial: S1, correlated: {gain: {u: 2 Pa, description: Gain}}}}
readings: {P: {sensor: g, nominal: 1 kPa}}
inputs:
  V: {observations: [1.0, 1.2, 1.1]}
  m: {value: 1 g, uncertainty: {scale: 1 mg}}
cases: {other: {readings: {P: {nominal: 2 kPa}}}}
"""


def ids(path, *cases):
    return {source.name: source.id for source in Workspace().compile(str(path), cases).model.sources}


def test_an_id_depends_on_no_layout_folder_or_other_case(lab):
    first = ids(lab.write(GAUGE, "one/gauge.yaml"))
    text = GAUGE.replace("{u: 2 Pa, description: Gain}", "2  Pa").replace("\n", "  # a remark\r\n")
    assert ids(lab.write(text, "two/gauge.yaml"), "other") == first


@pytest.mark.parametrize(
    ("old", "new", "changed"),
    [
        ("S1", "S2", "g.gain"),
        ("2 Pa", "3 Pa", "g.gain"),
        ("1.2", "1.3", "V.observations"),
        ("1 g", "1.001 g", "m.scale"),
    ],
)
def test_a_new_declaration_is_a_new_error(lab, old, new, changed):
    first, second = ids(lab.write(GAUGE)), ids(lab.write(GAUGE.replace(old, new)))
    assert [name for name in first if first[name] != second[name]] == [changed]


def test_ordinary_files_of_one_name_keep_their_own_sources(lab):
    lab.write(GAUGE, "one/gauge.yaml"), lab.write(GAUGE, "two/gauge.yaml")
    text = "uses: {a: one/gauge.yaml, b: two/gauge.yaml}\nequations: {y: {is: a.P - b.P, unit: Pa}}"
    assert lab.one(text).u == pytest.approx(2 * math.sqrt(2))
