"""A sensor's certificates, against GTC and closed forms. The figures are made up."""

import datetime
import math

import numpy as np
import pytest
from GTC import get_correlation, ureal
from pytest import approx

import measurand

FIRST = """
          - number: A-1
            date: 2024-03-01
            due: 2025-03-15
            k: 2
            points:
              indication: {unit: kPa, values: [80, 100, 115]}
              correction: {unit: Pa, values: [12, 18, 31]}
              U: {unit: Pa, values: [8, 10, 12]}
"""
SECOND = """
          - number: B.2
            date: 2025-03-03
            due: 2999-01-01
            k: 2
            points:
              indication: {unit: kPa, values: [80, 100, 115]}
              correction: {unit: Pa, values: [16, 26, 34]}
              U: {unit: Pa, values: [8, 12, 12]}
"""
ONE_READING = """
    readings: {P: {sensor: gauge, nominal: 90 kPa}}
    results: {P: Pa}
"""
RIG = """
    settings: {level: 90 kPa}
    hardware: {profile: rig.yaml, channels: {p: kPa}}
    procedure: [{read: {P: p}}]
"""
KNOTS = [80e3, 100e3, 115e3]
ROOT_3 = math.sqrt(3)


def standard(certificates=FIRST + SECOND, keys="serial: B-118", rest=ONE_READING):
    return f"    sensors:\n      gauge:\n        {keys}\n        certificates:{certificates}{rest}"


def with_points(points, nominal="90 kPa", keys="serial: '1'"):
    entry = f"\n          - {{number: N, date: 2020-01-01, points: {{{points}}}}}\n"
    return standard(
        entry, keys, f"    readings: {{P: {{sensor: gauge, nominal: {nominal}}}}}\n    results: [P]\n"
    ).replace("[P]", "{P: {}}")


def column(name, unit, *values):
    return f"{name}: {{unit: '{unit}', values: {list(values)}}}, "


def sources(budget):
    return {each.name: abs(each.contribution) for each in budget.sources}


@pytest.mark.parametrize(
    ("day", "value", "u"),
    [("2024-03-01", 90015, 4.5), ("2025-03-02", 90015, 4.5), ("2025-03-03", 90021, math.hypot(5, 6 / ROOT_3))],
)
def test_the_latest_certificate_up_to_the_day_corrects_the_reading(lab, day, value, u):
    found = lab.one(standard(keys="drift: history"), "P", date=day)
    assert (found.value, found.u) == approx((value, u), rel=1e-12)


def test_the_cache_keeps_days_apart(lab):
    path, days = lab.write(standard()), [datetime.date(2024, 6, 1), None, "2024-06-01", datetime.datetime(2025, 6, 1)]
    assert [measurand.load(path, date=day).budget()["P"].value for day in days] == approx([90015, 90021] * 2, abs=1e-8)


@pytest.mark.parametrize(
    "pair",
    [
        column("indication", "kPa", 80, 100) + column("reference", "Pa", 80080, 100300),
        column("indication", "kPa", 100, 80) + column("error", "Pa", -300, -80),
        column("reference", "kPa", 80.08, 100.3) + column("correction", "hPa", 0.8, 3),
        column("reference", "kPa", 80.08, 100.3) + column("error", "%", -0.1, -0.3),
        column("indication", "kPa", 80, 100) + column("correction", "ppm", 1000, 3000),
        column("indication", "kPa", 80, 100)
        + column("reference", "kPa", 80.08, 100.3)
        + column("error", "Pa", -80, -300),
    ],
)
def test_any_two_columns_say_the_same(lab, pair):
    found = lab.one(with_points(pair + column("u", "%", 0.01, 0.01)), "P")
    assert (found.value, found.u) == approx((90.19, 0.009), rel=1e-12)


@pytest.mark.parametrize(
    ("points", "nominal", "value", "u"),
    [
        (("degC", 0, 100, "degC", 0.1, 0.3, "degC", 0.01, 0.03), "25 degC", 25.15, 0.015),
        (("degF", 32, 212, "degF", 0.9, 0.9, "mK", 10, 10), "300 K", 300.5, 0.01),
        (("%", 20, 80, "%", 1, 2, "%", 0.5, 0.5), "50 %", 51.5, 0.5),
    ],
)
def test_degrees_are_differences_and_percent_of_a_pure_number_is_absolute(lab, points, nominal, value, u):
    text = column("indication", *points[:3]) + column("correction", *points[3:6]) + column("u", *points[6:])
    found = lab.one(with_points(text, nominal), "P")
    assert (found.value, found.u) == approx((value, u), rel=1e-12)


@pytest.mark.parametrize(("unit", "value", "u"), [("V", 8.1, 0.02), ("%", 8.008, 0.0016)])
def test_a_single_point_holds_everywhere(lab, unit, value, u):
    points = column("indication", "V", 2) + column("correction", unit, 0.1) + column("u", unit, 0.02)
    found = lab.one(with_points(points, "8 V"), "P")
    assert (found.value, found.u) == approx((value, u), rel=1e-12)


def test_points_from_a_data_file(lab):
    (lab.folder / "c.csv").write_text("Reading [kPa],Error [Pa],U [Pa],k\n80,-12,8,2\n100,-18,15,3\n")
    found = lab.one(with_points("file: c.csv, indication: Reading"), "P")
    assert (found.value, found.u) == approx((90.015, 0.0045), rel=1e-12)


@pytest.mark.parametrize("between", ["correlated", "independent"])
def test_two_readings_agree_with_gtc(lab, between):
    rest = """
    readings: {a: {sensor: gauge, nominal: 85 kPa}, b: {sensor: gauge, nominal: 106 kPa}}
    equations: {y: {is: b - a, unit: Pa}}
    results: {y: Pa, a: Pa, b: Pa}
    """
    keys = f"between_points: {between}\n        uncorrelated: {{noise: 1 Pa}}"
    budgets = lab.budget(standard(FIRST, keys, rest), date="2024-06-01")
    errors = [ureal(0, 1)] * 3 if between == "correlated" else [ureal(0, 1) for _ in range(3)]
    c = [value + u * error for value, u, error in zip((12, 18, 31), (4, 5, 6), errors, strict=True)]
    a, b = ureal(85e3, 1) + 0.75 * c[0] + 0.25 * c[1], ureal(106e3, 1) + 0.6 * c[1] + 0.4 * c[2]
    assert (budgets["y"].value, budgets["y"].u) == approx(((b - a).x, (b - a).u), rel=1e-12)
    r = (budgets["a"].u ** 2 + budgets["b"].u ** 2 - budgets["y"].u ** 2) / (2 * budgets["a"].u * budgets["b"].u)
    assert r == approx(get_correlation(a, b), rel=1e-9)


def test_what_is_given_is_the_indication(lab):
    loaded = lab.load(standard(keys="between_points: independent"), date="2024-06-01")
    xs = np.array([80e3, 93e3, 100e3, 115e3])
    u = np.sqrt(sum(np.interp(xs, KNOTS, row) ** 2 for row in np.diag([4.0, 5, 6])))
    found = loaded.evaluator({"P": "kPa"})(xs / 1000)["P"]
    assert found.value == approx(xs + np.interp(xs, KNOTS, [12, 18, 31]), rel=1e-14)
    assert found.u == approx(u, rel=1e-12)
    assert loaded.budget({"P": "100 kPa"})["P"].value == approx(100018, rel=1e-14)
    assert loaded.monte_carlo(20000, 1, {"P": "93 kPa"})["P"].u == approx(u[1], rel=0.03)
    with pytest.raises(measurand.MeasurandError, match="116 kPa, outside the points of certificate A-1"):
        loaded.evaluator({"P": "kPa"})(116.0)


@pytest.mark.parametrize("top", [(), (100,)])
def test_rising_and_falling_points_give_their_mean_and_a_hysteresis(lab, top):
    xs, cs = (0, 50, 100, *top, 50, 0), (0, 10, 20, *(20 for _ in top), 22, 4)
    points = column("indication", "kPa", *xs) + column("correction", "Pa", *cs) + column("u", "Pa", *[3] * len(xs))
    found = lab.one(with_points(points, "25000 Pa"), "P")
    assert found.value == approx(25000 + (5 + 13) / 2, rel=1e-14)
    assert sources(found) == approx({"gauge.certificate": 3, "P.hysteresis": 4 / ROOT_3})


def test_drift_runs_from_as_left_to_as_found_and_ends_at_the_one_in_force(lab):
    found = "            as_found: {indication: {unit: kPa, values: [80, 115]}, error: {unit: Pa, values: [5, 5]}}\n"
    later = SECOND.replace("B.2", "C").replace("2025-03-03", "2026-01-01").replace("16, 26", "116, 126")
    text = standard(later + FIRST + SECOND + found, "drift: history")
    assert sources(lab.one(text, "P", date="2025-06-01"))["gauge.drift"] == approx(20 / ROOT_3)
    assert sources(lab.one(text, "P", date="2026-06-01"))["gauge.drift"] == approx(100 / ROOT_3)
    first = lab.budget(text, date="2024-06-01")
    assert list(sources(first["P"])) == ["gauge.certificate"]
    assert "no drift yet" in first.warnings[0]


def test_an_earlier_occasion_has_its_own_certificate(lab):
    rest = """
    readings:
      P: {sensor: gauge, nominal: 90 kPa}
      then: {sensor: gauge, nominal: 90 kPa, occasion: filling, date: 2025-01-10}
    equations: {y: {is: P - then, unit: Pa}}
    """
    now = lab.one(standard(rest=rest))
    assert now.value == approx(6)
    assert sources(now) == approx({"gauge.certificate": 5, "gauge.certificate@A-1": 4.5})
    assert lab.one(standard(rest=rest), date="2025-02-01").u == approx(0, abs=1e-12)
    assert "add its 'date'" in lab.refusal(standard(rest=rest.replace(", date: 2025-01-10", "")))


def test_a_used_file_needs_a_date_only_for_the_readings_that_are_read(lab):
    lab.write(standard(), "lab.yaml")
    text = "uses: {lab: lab.yaml}\nreadings: {y: {sensor: lab.gauge, nominal: 100000 Pa}}\n"
    assert lab.one(text).value == approx(100026, rel=1e-14)
    assert "add its 'date'" in lab.refusal(text + "equations: {z: y - lab.P}\nresults: {z: Pa}")


def test_a_column_of_the_sensor_is_corrected(lab):
    rest = """
    tables: {log: {columns: {P: {unit: Pa, values: [80000, 100000], sensor: gauge, date: 2024-06-01}}}}
    equations: {y: {is: mean(log.P), unit: Pa}}
    """
    found = lab.one(standard(rest=rest))
    assert (found.value, found.u) == approx((90015, 4.5), rel=1e-12)


def test_outputs_name_the_certificate_and_warn_when_it_is_overdue(lab):
    lab.write(standard(FIRST))
    (lab.folder / "d.csv").write_text("P [kPa]\n90\n120\n")
    as_csv = (("budget", "--format", "csv"), ("reduce", "d.csv", "--format", "csv"))
    for words in (("budget",), ("reduce", "d.csv"), *as_csv, ("audit", "--mc", 10000)):
        in_time, late = (lab.run(words[0], "main.yaml", *words[1:], "--date", d) for d in ("2025-03-15", "2025-03-16"))
        assert "certificate A-1" in " ".join(in_time.out.split())
        assert "overdue on" not in in_time.err
        assert "overdue on 2025-03-16" in late.err
    fields = lab.run("budget", "main.yaml", "--set", "P=81 kPa", "--format", "json").json
    assert (fields["certificates"][0]["number"], fields["values"]) == ("A-1", {"P": "81 kPa"})
    undated = lab.run("reduce", "main.yaml", "d.csv")
    assert "have no date" in undated.err
    assert "Line 3: 'P' is indicated as 120 kPa, outside the points" in undated.out


X, C, U = column("indication", "kPa", 80, 100), column("correction", "Pa", 1, 2), column("u", "Pa", 1, 1)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (with_points(X + U), "have only 'indication'"),
        (with_points(X + C), "no uncertainty"),
        (with_points(X + C + column("U", "Pa", 1, 1)), "no coverage factor"),
        (with_points(X + C + column("u", "Pa", 1, -1)), "negative"),
        (with_points(X + C + column("u", "Pa", 1)), "differ in length"),
        (with_points(X + C + column("u", "K", 1, 1)), "'u' is in K"),
        (with_points(X + C + "u: {values: [1, 1]}"), "'u' has no unit"),
        (with_points(X + C + U + column("error", "Pa", 1, 2)), "disagrees"),
        (with_points(column("indication", "kPa", 80, 80) + C + U), "repeats another"),
        (with_points(X + C + U, "3 V"), "but 'P' is in V"),
        (with_points(X + C + U, "79 kPa"), "outside the points"),
        (with_points(column("indication", "degC", 0, 9) + column("error", "%", 1, 1) + U, "5 degC"), "ambiguous"),
        (standard(FIRST + FIRST), "both dated"),
        (standard(FIRST + SECOND.replace("B.2", "A-1")), "both numbered"),
        (standard(FIRST.replace("2024-03-01", "1.3.2024")), "not a date"),
        (standard(SECOND.replace("2025-03-03", "2998-01-01")), "had no certificate on"),
        (standard(keys="drift: history\n        per_occasion: {drift: 1 Pa}"), "count twice"),
        (standard(keys="between_points: some"), "not allowed"),
        (standard(keys="due: 2020-01-01"), "does not go with"),
    ],
    ids=lambda value: value if len(value) < 40 else "",
)
def test_mistakes_are_refused_with_their_place(lab, text, said):
    assert said in lab.refusal(text)


def rig(lab, certificates=FIRST + SECOND, channel="{is: level, like: P}"):
    lab.write(f"plant: {{standard: main.yaml, channels: {{p: {channel}}}, truth: {{P: level}}}}", "rig.yaml")
    lab.write(standard(certificates, rest=ONE_READING + RIG))


@pytest.mark.parametrize(("channel", "within"), [("level", 1e-8), ("{is: level, like: P}", 20)])
def test_a_simulated_rig_finds_its_truth_and_records_the_indication(lab, channel, within):
    rig(lab, SECOND.replace("16, 26, 34", "1000, 3000, 3000"), channel)
    (run,) = lab.run("run", "main.yaml", "--seed", 1, "--format", "json").json["runs"]
    assert run["results"]["P"]["value"] == approx(90000, abs=within)
    assert run["readings"]["P"]["value"] * 1000 == approx((90000 + 7000) / 1.1, abs=within)
    assert run["certificates"][0]["number"] == "B.2"


def test_a_run_refuses_a_date_and_stops_outside_the_points(lab):
    rig(lab)
    assert lab.run("run", "main.yaml", "--date", "2024-06-01").status == 2
    (run,) = lab.run("run", "main.yaml", "--set", "level=70 kPa", "--format", "json").json["runs"]
    assert (run["status"], "outside the points" in run["reason"]) == ("stopped", True)


@pytest.fixture
def two_runs(lab, monkeypatch):
    """One in 2024, under the first certificate, and one today."""

    class Then(datetime.date):
        @classmethod
        def today(cls):
            return datetime.date(2024, 6, 1)

    class Clock:
        date = Then

    rig(lab, channel="level")
    with monkeypatch.context() as patch:
        for module in ("workspace", "runs.entries", "runs.running"):
            patch.setattr(f"measurand.workflows.{module}.datetime", Clock)
        assert lab.run("run", "main.yaml").status == 0
    assert lab.run("run", "main.yaml").status == 0


def test_a_replay_keeps_the_certificate_of_its_day(lab, two_runs):
    same = lab.run("runs", "replay", 1, "--format", "json").json
    assert (same["agrees"], same["runs"][0]["certificates"][0]["number"]) == (True, "A-1")
    corrected = lab.run("runs", "replay", 1, "--standard", "main.yaml", "--format", "json").json
    assert corrected["mean"]["P"]["value"] == approx(90000, abs=1e-8)
    other = lab.run("runs", "replay", 1, "--date", "2025-06-01", "--format", "json").json
    assert (other["agrees"], other["mean"]["P"]["value"]) == (None, approx(90006, abs=0.01))


def test_runs_across_a_recalibration_do_not_share_its_error(lab, two_runs):
    outcome = lab.run("compare", 1, 2, "--format", "json")
    assert outcome.status == 0, outcome.err
    (point,) = outcome.json["points"]
    assert point["difference"]["U"] == approx(2 * math.hypot(4.5, 5) / 90000, rel=1e-3)


def test_a_chart_corrects_each_row_as_on_its_own_date(lab):
    lab.write(standard())
    days = ("2024-06-01", "2024-07-01", "2025-06-01", "2025-07-01", "2025-08-01")
    (lab.folder / "d.csv").write_text("Date,P [kPa]\n" + "".join(f"{day},90\n" for day in days))
    outcome = lab.run("chart", "d.csv", "--standard", "main.yaml", "--dates", "Date", "--format", "json")
    assert [point["value"] for point in outcome.json["points"]] == approx([90015] * 2 + [90021] * 3, abs=1e-8)
    assert "have no date" not in outcome.err


def test_audit_gives_u_under_the_other_choice_and_follows_the_date(lab):
    lab.write(standard())
    fields = lab.run("audit", "main.yaml", "--date", "2024-06-01", "--mc", 10000, "--format", "json").json
    assert fields["date"] == "2024-06-01"
    assert fields["results"]["P"]["U_other_between_points"] == approx(2 * math.hypot(2, 2.5))


def test_diff_shows_a_recalibration_as_one_change(lab):
    lab.write(standard(FIRST, "drift: history"), "old.yaml")
    lab.write(standard(keys="drift: history"))
    (change,) = lab.run("diff", "old.yaml", "main.yaml", "--format", "json").json["changes"]
    assert (change["kind"], "A-1" in change["old"], "B.2" in change["new"]) == ("certificate", True, True)
    assert change["effects"]["P"]["value"] == approx(6)
    assert change["effects"]["P"]["u"] == approx(math.hypot(5, 6 / ROOT_3) - 4.5)
    earlier = lab.run("diff", "old.yaml", "main.yaml", "--date", "2024-06-01", "--format", "json").json
    assert (earlier["changes"], "B.2" in earlier["notes"][0]) == ([], True)


def test_the_dossiers_chain_ends_at_the_certificate(lab):
    lab.write(standard())
    assert lab.run("report", "main.yaml", "-o", "d.html", "--mc", 10000).status == 0
    diagram = (lab.folder / "d.html").read_text(encoding="utf-8").partition("<svg")[2].partition("</svg>")[0]
    assert "Certificate B.2" in diagram
