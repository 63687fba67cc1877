import json
import math
from pathlib import Path

import pytest

import measurand
from measurand.cli.main import main

GAUGE = """
sensors:
  gauge:
    correlated: {calibration: 3 Pa}
    per_occasion: {drift: 4 Pa}
    uncorrelated: {noise: 12 Pa}
readings:
  P: {sensor: gauge, nominal: 1 kPa}
cases:
  high: {readings: {P: 2 kPa}}
"""


@pytest.fixture
def audit(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(text, *flags, table=False, **others):
        if "\n" in text:
            for name, content in {"main": text, **others}.items():
                Path(f"{name}.yaml").write_text("format: 1\n" + content, encoding="utf-8")
            text = "main.yaml"
        assert main(["audit", text, "--mc", "2000", *flags, "--format", "table" if table else "json"]) == 0
        output = capsys.readouterr().out
        return output if table else json.loads(output)

    return run


def found(report, question):
    return [finding for finding in report["findings"] if finding["question"] == question]


def summed(*components, result="k: 2"):
    """y in metres, with these components of its own."""
    sizes = ", ".join(f"s{number}: {component}" for number, component in enumerate(components))
    return f"inputs:\n  y: {{value: 100 m, uncertainty: {{{sizes}}}}}\nresults: {{y: {{unit: m, {result}}}}}\n"


@pytest.mark.parametrize(
    ("name", "case", "ppm"),
    [("pvtt-677l", "minimum-flow", 96.5), ("pvtt-677l", "maximum-flow", 146.5), ("pvtt-34l", "minimum-flow", 132.4)],
)
def test_pvtt_chain_counts_its_instruments_twice(audit, name, case, ppm):
    report = audit(name, "--case", case)
    mdot = report["results"]["mdot"]
    # Worked by hand for the instruments as pure scale factors; what the two weighings share takes 0.2 ppm more.
    assert 1e6 * mdot["u_if_shared"] / mdot["value"] == pytest.approx(ppm, abs=0.3)
    declared = measurand.load(name, case=[case, "shared-sources"]).budget()
    for result, budget in declared.items():
        assert report["results"][result]["U_if_shared"] == pytest.approx(budget.U, rel=1e-6)
    twins = found(report, "shared_sources")
    assert "piston-gauge.yaml" in twins[0]["thing"]
    assert not [n for twin in twins for n in twin["names"] if "drift" in n or ".residuals" in n or "uniformity" in n]


def test_nothing_is_left_to_share_once_it_is_shared(audit):
    report = audit("pvtt-677l", "--case", "shared-sources")
    assert all(finding["doubtful"] for finding in found(report, "shared_sources"))


@pytest.mark.parametrize("second", ["independent: true", "case: high, independent: false"])
@pytest.mark.parametrize(("sign", "calibration"), [("-", 0), ("+", 6)])
def test_copies_share_their_calibration_but_not_drift_or_noise(audit, second, sign, calibration):
    uses = f"uses: {{a: gauge.yaml, b: {{file: gauge.yaml, {second}}}}}\n"
    report = audit(uses + f"equations: {{y: a.P {sign} b.P}}\nresults: {{y: Pa}}", gauge=GAUGE)
    (twin,) = found(report, "shared_sources")
    assert sorted(twin["names"]) == ["a.gauge.calibration", "b.gauge.calibration"]
    assert twin["U_if"] == pytest.approx(2 * math.sqrt(calibration**2 + 2 * 4**2 + 2 * 12**2))


@pytest.mark.parametrize(("serial", "u"), [("A17", 0), ("A18", math.sqrt(50))])
def test_one_serial_number_is_one_sensor_and_on_one_occasion_one_drift(audit, serial, u):
    errors = "correlated: {calibration: 3 Pa}, per_occasion: {drift: 4 Pa}"
    report = audit(f"""
sensors: {{inlet: {{serial: A17, {errors}}}, outlet: {{serial: {serial}, {errors}}}}}
readings: {{P_1: {{sensor: inlet, nominal: 2 kPa}}, P_2: {{sensor: outlet, nominal: 1 kPa}}}}
equations: {{y: P_1 - P_2}}
results: {{y: Pa}}""")
    assert report["results"]["y"]["u_if_shared"] == pytest.approx(u)


@pytest.mark.parametrize(("declared", "count"), [("", 1), ("correlations: [{between: [a, b], r: 0.3}]", 0)])
def test_one_certificate_typed_twice_is_a_doubt_unless_a_coefficient_is_declared(audit, declared, count):
    report = audit(f"""
inputs:
  a: {{value: 1 kg, uncertainty: {{cal: {{u: 10 ppm, evidence: Cert 7}}}}}}
  b: {{value: 2 kg, uncertainty: {{cal: {{expanded: 20 ppm, k: 2, evidence: Cert 7}}}}}}
equations: {{y: a + b}}
results: {{y: mg}}
{declared}""")
    assert [(f["doubtful"], f["U_if"]) for f in found(report, "shared_sources")] == [(True, pytest.approx(60))] * count
    assert report["results"]["y"]["U_if_shared"] == pytest.approx(report["results"]["y"]["U"])


def test_only_large_contributions_need_evidence(audit):
    report = audit(summed("{u: 4 m, evidence: Cert 1}", "3 m", "0.1 m"))
    (finding,) = found(report, "no_evidence")
    assert finding["names"] == ["y.s1"]
    assert (finding["share"], finding["U_if"]) == pytest.approx((9 / 25.01, 2 * math.sqrt(52.01)))
    assert report["results"]["y"]["share_without_evidence"] == pytest.approx(9.01 / 25.01)


@pytest.mark.parametrize("name", ["gum-h2-impedance", "gum-h3-thermometer"])
def test_data_are_their_own_evidence(audit, name):
    assert found(audit(name), "no_evidence") == []


@pytest.mark.parametrize(("day", "days"), [("2030-01-31", []), ("2030-02-10", [10])])
def test_an_overdue_sensor_carries_what_it_inherits(audit, day, days):
    text = """
inputs: {reference: {value: 1 kPa, uncertainty: {cal: 3 Pa}}}
sensors:
  gauge: {due: 2030-01-31, correlated: {calibration: {from: reference}}, uncorrelated: {noise: 4 Pa}}
readings: {P: {sensor: gauge, nominal: 1 kPa, uncertainty: {head: 12 Pa}}}
results: {P: kPa}"""
    findings = found(audit(text, "--on", day), "overdue")
    assert [finding["days"] for finding in findings] == days
    for finding in findings:
        assert (finding["share"], finding["U_if"]) == pytest.approx((25 / 169, 2e-3 * math.hypot(10, 12)))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (summed("{u: 1 m, dof: 4}"), [("dof", 2.87)]),  # JCGM 100:2008, table G.2
        (summed("{u: 1 m, dof: 4}", result="k: 2.87"), []),
        (summed("{u: 1 m, dof: 4}", result="coverage: 95 %"), []),
        (summed("{u: 1 m, dof: 100}"), []),
        (summed("{half_width: 1 m}", "0.1 m"), [("rectangular", 0.95 * math.sqrt(3))]),
        (summed("{half_width: 1 m}", result="coverage: 99 %"), [("rectangular", 0.99 * math.sqrt(3))]),
        (summed("{half_width: 1 m}", "0.1 m", result="k: 1.65"), []),
        (summed("{half_width: 1 m}", "0.2 m"), []),
        (summed("{half_width: 50 m}", "{half_width: 25 m}"), [("trapezoidal", 1.83)]),  # EA-4/02, S10
    ],
)
def test_coverage_factor(audit, text, expected):
    findings = found(audit(text), "coverage_factor")
    assert [(f["reason"], f["k"]) for f in findings] == [(why, pytest.approx(k, abs=0.005)) for why, k in expected]


def test_k_has_no_support_where_degrees_of_freedom_are_not_defined(audit):
    text = summed("{u: 1 m, dof: 4}", "1 m") + "correlations: [{between: [y.s0, y.s1], r: 0.5}]"
    assert [(f["reason"], f["U_if"]) for f in found(audit(text), "coverage_factor")] == [("undefined", None)]
    assert "not defined" in audit(text, table=True)


def test_monte_carlo_contradicts_first_order_for_a_square(audit):
    text = "inputs: {x: {value: 0 m, uncertainty: {e: 1 m}}}\nequations: {y: x^2}\nresults: {y: m^2}"
    (finding,) = found(audit(text, "--mc", "200000"), "monte_carlo")
    # Chi-squared with one degree of freedom has 95 % between 0.001 and 5.024.
    assert (finding["U_first_order"], finding["U_if"]) == pytest.approx((0, 5.023 / 2), rel=0.02)
    assert "contradict first order? Yes." in audit(text, table=True)
    assert found(audit(summed("1 m"), "--mc", "200000"), "monte_carlo") == []


def test_exact_quantities_that_matter(audit):
    report = audit("""
standard_conditions: {temperature: 293.15 K, pressure: 101.325 kPa}
inputs: {m: {value: 2 kg, uncertainty: {cal: 100 ppm}}, g: 9.8 m/s^2, buoyancy: 1e-5, idle: 1 m}
equations: {F: "m * g * (1 - buoyancy) * P_std / 101.325[kPa]"}
results: {F: N}""")
    (finding,) = found(report, "no_uncertainty")
    assert finding["names"] == ["g"]
    assert math.hypot(100e-6, finding["u_to_matter"] / 9.8) == pytest.approx(105e-6)


def test_the_largest_source_is_not_worth_improving_if_it_cancels_another(audit):
    report = audit(summed("4 m", "4 m", "3 m") + "correlations: [{between: [y.s0, y.s1], r: -1}]")
    assert [(f["names"], f["U_if"]) for f in found(report, "improve")] == [(["y.s2"], pytest.approx(3))]


def test_the_table_is_short_and_names_its_model(audit):
    lines = audit("pvtt-677l", table=True).splitlines()
    assert len(lines) < 80
    assert max(map(len, lines)) <= 80
    head = " ".join(lines[:4])
    assert measurand.load("pvtt-677l").compiled.digest[:12] in head
    assert measurand.__version__ in head


def test_users_text_cannot_drive_the_terminal(audit):
    text = audit('title: "<b>ρ</b> {x}\\e[2J"\n' + summed("1 m"), table=True)
    assert "<b>ρ</b> {x}" in text
    assert "\x1b" not in text


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ("correlated: {cal: 3 Pa}", "correlated: {calibration: 4 Pa}", [2]),
        ("correlated: {cal: 3 Pa}", "correlated: {cal: 3 Pa}, calibrated: 2026-01-01", [0]),
        ("correlated: {cal: 3 Pa, zero: 2 Pa}", "correlated: {calibration: 3 Pa}", [4]),
        ("correlated: {a: 3 Pa}, calibrated: 2025-01-01", "correlated: {b: 3 Pa}, calibrated: 2026-01-01", []),
        ("correlated: {a: 3 Pa, b: 3 Pa}", "uncorrelated: {a: 3 Pa}", []),
    ],
)
def test_one_serial_number_under_other_labels_may_be_one_error(audit, first, second, expected):
    text = (
        f"sensors:\n  g: {{serial: '7', {first}}}\n  h: {{serial: '7', {second}}}\n"
        "readings:\n  P: {sensor: g, nominal: 2 kPa}\n  Q: {sensor: h, nominal: 1 kPa}\n"
        "equations: {y: P - Q}\nresults: {y: Pa}\n"
    )
    findings = found(audit(text), "shared_sources")
    assert [each["U_if"] for each in findings] == pytest.approx(expected)
    assert all(each["doubtful"] for each in findings)
