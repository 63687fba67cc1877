import json
import math
from pathlib import Path

import pytest

import measurand
from measurand.cli.main import main

BASE = """
inputs:
  a: {value: 2 m, uncertainty: {cal: 3 mm}}
  b: {value: 5 m, uncertainty: {cal: 4 mm}}
equations:
  y: a + b
results:
  y: {unit: m, k: 2}
"""
WHOLE = """
inputs:
  T_0: 20 degC
  c: {value: 2 1/K, uncertainty: {stated: 0.01 1/K}}
  V: {observations: [5.007, 4.994, 5.005], unit: V}
sensors:
  gauge: {range: 200 kPa, correlated: {gain: 100 ppm}, per_occasion: {drift: {half_width: 3 Pa}}}
readings:
  P: {sensor: gauge, nominal: 100 kPa}
  T: {nominal: 300 K, uncertainty: {cal: 2 mK}}
functions:
  factor: {args: {t: K}, where: {d: t - T_0}, returns: 1 + c * d}
fits:
  line:
    equation: z = p + q * x
    parameters: {p: V, q: V}
    data: {x: {unit: '1', values: [1, 2, 3]}, z: {unit: V, values: [1.1, 1.9, 3.2]}}
equations:
  y: P * factor(T) * V / (line.p + 2 * line.q)
results:
  y: {unit: kPa, k: 2}
"""
REARRANGED = """
# Another order, other units, other short forms, and a file of its own for the laboratory.
results: {y: kPa}
uses: {lab: lab.yaml}
equations:
  V: lab.V
  y: {is: "(V*(lab.scale(T)*P))/(line.q*2 + line.p)"}
fits:
  line:
    data: {z: {unit: mV, values: [3200, 1100, 1900]}, x: {unit: '1', values: [3, 1, 2]}}
    parameters: {q: {unit: V}, p: {unit: V}}
    equation: z = x * q + p
readings:
  T: {nominal: 300000 mK, uncertainty: {cal: {expanded: 0.004 K, k: 2}}}
  P: {sensor: lab.gauge, nominal: 1 bar}
"""
LAB = """
sensors:
  gauge:
    per_occasion: {drift: {distribution: uniform, half_width: 0.003 kPa}}
    correlated: {gain: {u: 0.01 % of reading, type: B}}
    range: [0 Pa, 2 bar]
functions:
  scale: {args: {T: K}, returns: (T - T_0) * slope + 1}
inputs:
  V: {observations: [4994, 5005, 5007], unit: mV}
  slope: 2.00(1) 1/K
  T_0: {value: 68 degF}
"""
SERIES = """
inputs:
  a: {observations: [1, 2, 3], unit: m, series: one}
  b: {observations: [%s], unit: m, series: one}
equations: {y: a + b}
results: {y: m}
"""


@pytest.fixture
def diff(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(old, new, *flags, table=False, **others):
        texts = {name: text for name, text in {"old": old, "new": new, **others}.items() if "\n" in text}
        for name, text in texts.items():
            Path(f"{name}.yaml").write_text("format: 1\n" + text, encoding="utf-8")
        names = ("old.yaml" if "old" in texts else old), ("new.yaml" if "new" in texts else new)
        capsys.readouterr()
        assert main(["diff", *names, *flags, "--format", "table" if table else "json"]) == 0
        output = capsys.readouterr().out
        return output if table else json.loads(output)

    return run


def changed(text, *replacements):
    for old, new in zip(replacements[::2], replacements[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return text


def effects(report):
    """The change in the value and in U, by the kind and first name of each change."""
    found = {(change["kind"], change["names"][0]): change["effects"]["y"] for change in report["changes"]}
    return {key: effect and pytest.approx((effect["value"], effect["U"])) for key, effect in found.items()}


def interaction(report):
    return pytest.approx(tuple(report["results"]["y"]["interaction"][name] for name in ("value", "U")))


def test_layout_is_no_change(diff):
    for report in (diff(WHOLE, REARRANGED, lab=LAB), diff(REARRANGED, WHOLE, lab=LAB)):
        assert report["changes"] == []
        assert report["results"]["y"]["total"] == {"value": 0, "u": 0, "U": 0}
    table = diff(WHOLE, REARRANGED, lab=LAB, table=True)
    assert "No change in meaning" in table
    assert "c to lab.slope" in table


def test_a_change_is_found_through_a_change_of_layout(diff):
    report = diff(WHOLE, REARRANGED, lab=changed(LAB, "0.01 % of", "2 % of"))
    old = report["results"]["y"]["old"]
    expected = 2 * math.sqrt(old["u"] ** 2 + (0.02**2 - 1e-4**2) * old["value"] ** 2) - old["U"]
    assert effects(report) == {("uncertainty", "lab.gauge.gain"): (0, expected)}


@pytest.mark.parametrize(
    ("replacements", "expected"),
    [
        (("2 m", "2.5 m"), {("value", "a"): (0.5, 0)}),
        (("3 mm", "0 mm"), {("uncertainty", "a.cal"): (0, -0.002)}),
        (("{cal: 3 mm}", "{cal: 3 mm, drift: 12 mm}"), {("uncertainty", "a.drift"): (0, 0.016)}),
        ((", uncertainty: {cal: 4 mm}", ""), {("uncertainty", "b.cal"): (0, -0.004)}),
        (("cal: 4 mm", "cal: {from: a}"), {("uncertainty", "b.cal"): (0, 0.002)}),
        (("a + b", "a - b"), {("equation", "y"): (-10, 0)}),
        (("k: 2", "k: 3"), {("result", "y"): (0, 0.005)}),
        (("k: 2", "coverage: 95 %"), {("result", "y"): (0, (1.959963985 - 2) * 0.005)}),
        (("3 mm", "{u: 3 mm, distribution: rectangular}"), {("uncertainty", "a.cal"): (0, 0)}),
        (("3 mm", "{u: 3 mm, evidence: Cert 2}"), {("evidence", "a.cal"): (0, 0)}),
        (
            ("results:", "correlations: [{between: [a, b], r: 1}]\nresults:"),
            {("correlation", "a.cal with b.cal"): (0, 0.004)},
        ),
        (
            ("a + b", "a + b + c", "equations:", "  c: {value: 1 m, uncertainty: {cal: 12 mm}}\nequations:"),
            {("equation", "y"): (1, 0.016), ("quantity", "c"): (0, 0)},
        ),
        (("unit: m,", "unit: mm,"), {}),
        (("a + b", "first + b", "a: {", "first: {"), {}),
    ],
)
def test_one_edit(diff, replacements, expected):
    report = diff(BASE, changed(BASE, *replacements))
    assert effects(report) == expected
    assert interaction(report) == (0, 0)


def test_the_last_digits_of_a_value_count(diff):
    old = "inputs: {y: {value: 9192631770.0000 Hz, uncertainty: {cal: 0.1 mHz}}}\nresults: {y: Hz}"
    (change,) = diff(old, changed(old, ".0000", ".0002"))["changes"]
    assert change["effects"]["y"]["value"] == pytest.approx(2e-4, rel=0.02)


def test_the_interaction_makes_the_parts_add_up(diff):
    old = changed(BASE, "a + b", "a * b", "unit: m,", "unit: m^2,")
    report = diff(old, changed(old, "2 m", "3 m", "5 m", "7 m"))

    def expanded(a, b):
        return 2e-3 * math.hypot(3 * b, 4 * a)

    by_a, by_b = expanded(3, 5) - expanded(2, 5), expanded(2, 7) - expanded(2, 5)
    assert effects(report) == {("value", "a"): (5, by_a), ("value", "b"): (4, by_b)}
    assert interaction(report) == (1 * 2, expanded(3, 7) - expanded(2, 5) - by_a - by_b)


def test_a_change_that_cannot_stand_alone_is_left_to_the_interaction(diff):
    old = "inputs: {x: 2 m}\nequations: {p: 2 * x, q: 3 * p, y: p + q}\nresults: {y: m}"
    new = changed(old, "p: 2 * x, q: 3 * p", "p: 2 * q, q: 5 * x")
    report = diff(old, new)
    assert effects(report) == {("equation", "p"): None, ("equation", "q"): (-2, 0)}
    assert interaction(report) == (16, 0)
    assert "not alone" in diff(old, new, table=True)


def test_one_entry_of_a_sensor_is_one_change(diff):
    old = """
sensors: {gauge: {due: 2030-01-01, uncorrelated: {noise: 3 Pa}}}
readings: {P: {sensor: gauge, nominal: 2 kPa}, Q: {sensor: gauge, nominal: 1 kPa}}
equations: {y: P - Q}
results: {y: Pa}"""
    assert effects(diff(old, changed(old, "3 Pa", "4 Pa"))) == {("uncertainty", "P.noise"): (0, 2 * math.sqrt(2))}
    assert list(effects(diff(old, changed(old, "uncorrelated", "correlated"))).values()) == [(0, -6 * math.sqrt(2))]
    assert effects(diff(old, changed(old, "2030", "2031"))) == {("due", "gauge"): (0, 0)}


def test_a_series_changes_with_its_correlation(diff):
    # The sums go from 2, 4, 6 to 5, 5, 5.
    report = diff(SERIES % "1, 2, 3", SERIES % "4, 3, 2")
    assert list(effects(report).values()) == [(1, -2 * 2 / math.sqrt(3))]


def test_a_fit_and_a_function_change_whole(diff):
    value = 100 * (1 + 2 * 6.85) * 5.002
    report = diff(WHOLE, changed(WHOLE, "1.1, 1.9, 3.2", "1.1, 2.9, 3.2", "1 + c * d", "2 + c * d"))
    found = {change["kind"]: change["effects"]["y"]["value"] for change in report["changes"]}
    # At the mean of x, a fitted line gives the mean of z.
    assert found == pytest.approx({"fit": value * (3 / 7.2 - 3 / 6.2), "function": 100 * 5.002 * 3 / 6.2})


def test_a_value_that_both_are_given_hides_the_nominal(diff):
    report = diff(BASE, changed(BASE, "2 m", "3 m", "a + b", "2 * a + b"), "--set", "a=10 m")
    assert effects(report) == {("value", "a"): (0, 0), ("equation", "y"): (10, 2e-3 * (math.hypot(6, 4) - 5))}


def test_the_procedure_has_a_meaning_too(diff):
    old = f"""{BASE}
hardware: {{channels: {{valve: {{states: [open, closed], safe: closed}}}}}}
procedure:
  - set: {{valve: open}}
  - wait: 2 min
"""
    assert diff(old, changed(old, "2 min", "120 s", "[open, closed]", "[closed, open]"))["changes"] == []
    changes = diff(old, changed(old, "2 min", "1 min", "safe: closed", "safe: open"))["changes"]
    assert [(c["names"], c["old"], c["new"]) for c in changes] == [
        (["hardware.channels.valve.safe"], "closed", "open"),
        (["procedure[2].wait"], "2 min", "1 min"),
    ]


def test_sharing_the_pvtt_piston_gauge(diff):
    report = diff("pvtt-677l", "pvtt-677l", "--new-case", "shared-sources")
    old, first = report["results"]["mdot"]["old"], report["changes"][0]
    # Table A1 has 281 ppm², which was counted twice and now cancels.
    expected = math.sqrt(old["u"] ** 2 - 2 * 281e-12 * old["value"] ** 2) - old["u"]
    assert "piston_gauge" in first["new"]
    assert first["effects"]["mdot"]["u"] == pytest.approx(expected, rel=0.005)
    assert report["new"]["model"] == measurand.load("pvtt-677l", case="shared-sources").compiled.digest
    assert report["engine"] == measurand.__version__


def test_a_stored_run_is_compared_at_its_own_readings(diff, capsys):
    text = """
sensors: {gauge: {correlated: {cal: 3 Pa}}}
inputs: {gain: 1}
readings: {P: {sensor: gauge, nominal: 1 kPa}}
equations: {y: gain * P}
results: {y: Pa}
hardware: {channels: {pressure: {unit: Pa}}}
procedure:
  - let: {P: "5[kPa]"}
"""
    profile = "name: bench\nplant: {channels: {pressure: '1[Pa]'}}\n"
    diff(text, text, bench=profile)
    assert main(["run", "old.yaml", "--profile", "bench.yaml", "--seed", "1"]) == 0, capsys.readouterr().err
    Path("old.yaml").unlink()
    new = changed(text, "gain: 1", "gain: 1.5", "P: {", "P_tank: {", "* P", "* P_tank")
    report = diff("run:last", new)
    assert effects(report)["value", "gain"] == (2500, 3)
    assert report["old"]["simulated"] and report["new"]["simulated"]
    assert "SIMULATED" in diff("run:1", new, table=True)


def test_the_errors_of_both_files_come_in_one_go(tmp_path, capsys):
    assert main(["diff", str(tmp_path / "first.yaml"), str(tmp_path / "second.yaml")]) == 2
    errors = capsys.readouterr().err
    assert "first.yaml" in errors
    assert "second.yaml" in errors


PROVER = """
settings: {flow: 1 L/s}
geometry:
  V: {value: 50 L, uncertainty: {cal: 50 ppm}}
readings:
  t: {nominal: V / flow, unit: s}
equations: {y: V / t}
results: {y: L/s}
"""


def test_a_change_that_nominal_readings_hide_is_given_at_the_old_readings(diff):
    larger = changed(PROVER, "50 L", "50.1 L")
    found = diff(PROVER, larger)["results"]["y"]
    assert (found["total"]["value"], found["at_old_readings"]) == (0, pytest.approx(0.002))
    assert "would change by +0.00200 L/s" in " ".join(diff(PROVER, larger, table=True).split())


def test_the_old_readings_go_unmentioned_where_they_add_nothing(diff):
    assert "old readings" not in diff(PROVER, changed(PROVER, "1 L/s", "2 L/s"), table=True)
    assert "old readings" not in diff(BASE, changed(BASE, "2 m", "3 m"), table=True)
