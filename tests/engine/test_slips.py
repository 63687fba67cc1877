"""Slips in a file, a column or an argument that leave every dimension in order."""

import math
import warnings

import numpy as np
import pytest

import measurand

TIMES = "inputs: {t: 0.1 s, N: 5, n: 1500 rpm, v: 2 m/s, r: 0.2 m}\nequations: {y: '%s'}\nresults: {y: %s}"


@pytest.mark.parametrize(
    ("slip", "meant", "unit", "value"),
    [
        ("1 / t", "2 * pi / t", "rad/s", 20 * math.pi),
        ("1 / t", "1[rad] / t", "rad/s", 10),
        ("1 / t", "v / r", "rad/s", 10),
        ("N / t", "N * 360[deg] / t", "deg/s", 18000),
        ("2 * pi / t", "1 / t", "rpm", 600),
        ("2 * pi * N / t", "N / t", "Hz", 50),
        ("n * t", "n * t * 360[deg]", "deg", 900),
        ("n * t", "2 * pi * n * t", "rad", 5 * math.pi),
    ],
)
def test_turns_that_come_from_a_time_are_not_radians(lab, slip, meant, unit, value):
    assert "2π" in " ".join(lab.budget(TIMES % (slip, unit)).warnings)
    budget = lab.budget(TIMES % (meant, unit))
    assert (budget["y"].value, list(budget.warnings)) == (pytest.approx(value), [])


@pytest.mark.parametrize(
    ("nominal", "column", "said"),
    [
        ("100 kPa", "x [Pa]\n101.3", "a thousandth of"),
        ("100 kPa", "x [kPa]\n101325", "a thousand times"),
        ("293 K", "x [K]\n20.1", "273 K below"),
        ("20 degC", "x [degC]\n293.1", "273 K above"),
        ("100 kPa", "x [Pa]\n101.3\n5000", ""),
        ("100 kPa", "x [Pa]\n101325", ""),
        ("293 K", "x [K]\n77.4", ""),
    ],
)
def test_a_column_that_fits_its_nominal_only_in_another_unit(lab, nominal, column, said):
    (lab.folder / "d.csv").write_text(column + "\n")
    found = " ".join(lab.load(f"readings: {{x: {{nominal: {nominal}}}}}").reduce("d.csv", of="x").warnings)
    assert said in found if said else "nominal" not in found


CURVE = """
    tables:
      d:
        columns:
          R: {unit: ohm, values: [10, 20, 30], sensor: bridge}
          V: {unit: V, values: [1, 2, 3], uncorrelated: {noise: 1 mV}}
    sensors: {bridge: {range: 50 ohm, correlated: {gain: 1 ppm}}}
    fits: {line: {equation: V = a + b * R, data: d, parameters: {a: V, b: V/ohm}}}
    readings: {V: {nominal: 2 V}, R: {nominal: 20 ohm}}
    equations: {back: {solve: line.at(back) = V, start: 20 ohm}, forth: line.at(R)}
"""


def test_a_cell_that_is_set_is_held_against_its_sensors_range(lab):
    [warning] = lab.load(CURVE).budget({"d.R[1]": "60 ohm"}, of="d.R[1]").warnings
    assert "outside the range of sensor 'bridge'" in warning


def test_a_heading_with_a_unit_is_not_a_cell(lab):
    (lab.folder / "d.csv").write_text("R [ohm]\n25\n")
    reduction = lab.load(CURVE).reduce("d.csv", of="forth")
    assert (reduction.mean["forth"].value, list(reduction.warnings)) == (pytest.approx(2.5), [])


@pytest.mark.parametrize("far", [5.1, np.array([2.0, -1.1, 3.0])])
def test_an_evaluator_warns_once_of_a_curve_that_is_read_far_outside_its_data(lab, far):
    evaluate = lab.load(CURVE).evaluator({"V": "V"}, of="back")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        # The data run from 1 V to 3 V, so all is well from -1 V to 5 V.
        for volts in np.linspace(-0.9, 4.9, 200).tolist():
            assert evaluate(volts)["back"].value == pytest.approx(10 * volts)
        with pytest.warns(measurand.MeasurandWarning, match="far outside its data"):
            evaluate(far)
        evaluate(far)


SPLIT = "{solve: [q1 + q2 = %s, 4 * q1^2 = 9 * q2^2], start: {q1: %s / 2, q2: 5 L/s}}"


@pytest.mark.parametrize("is_inside", [True, False])
def test_a_system_is_solved_in_each_row(lab, is_inside):
    net, flow = ("o.net", "Q") if is_inside else ("net", "o.Q")
    system = "net: " + SPLIT % (flow, flow)
    text = f"""
        tables:
          o:
            columns:
              Q: {{unit: L/s, values: [10, 20, 30], uncorrelated: {{e: 0.1 L/s}}}}
              {system if is_inside else ""}
        equations:
          gap: {net}.q1 - {net}.q2
          total: sum(gap)
          {"" if is_inside else system}
        results: {{{net}.q1: L/s, total: L/s}}
    """
    budget = lab.budget(text)
    # The flow splits 3 to 2.
    assert (budget[f"{net}.q1[2]"].value, budget[f"{net}.q1[2]"].u) == pytest.approx((12, 0.06))
    assert (budget["total"].value, budget["total"].u) == pytest.approx((12, 0.02 * math.sqrt(3)))
    assert lab.load(text).monte_carlo(2000, seed=1)["total"].u == pytest.approx(0.02 * math.sqrt(3), rel=0.06)
    lab.write(text.replace("4 * q1", "5 * q1"), "other.yaml")
    with_trials = (["audit", "--mc", "2000"], ["report", "--mc", "2000", "-o", "a.html"])
    for words in (["check"], ["diff", "other.yaml"], ["report", "-o", "a.xlsx"], *with_trials):
        assert lab.run(*words, "main.yaml").status == 0


@pytest.mark.parametrize(("factor", "said"), [(1e-3, "a thousandth of"), (60, "60 times"), (-1, "negative"), (1.1, "")])
def test_a_column_is_held_against_a_nominal_that_follows_the_others(lab, factor, said):
    (lab.folder / "d.csv").write_text("q [g/s],shown [g/s]\n" + "".join(f"{q},{q * factor}\n" for q in (2, 50)))
    standard = lab.load(
        "readings: {q: {nominal: 1 g/s}, shown: {nominal: q, unit: g/s}}\nequations: {E: shown / q - 1}"
    )
    found = " ".join(standard.reduce("d.csv", of="E").warnings)
    assert said in found if said else "nominal" not in found


def rig(lab, steps, nominal, unit, signal):
    lab.write(f"plant: {{standard: main.yaml, channels: {{c: {{is: '{signal}'}}}}}}", "rig.yaml")
    return (
        f"readings: {{x: {{nominal: {nominal}}}, y: {{nominal: {nominal}}}}}\nresults: {{x: {{}}}}\n"
        f"hardware: {{profile: rig.yaml, channels: {{c: {unit}}}}}\nprocedure: [{steps}]"
    )


@pytest.mark.parametrize(("word", "unit", "nominal"), [("integral", "rpm", "1 rad"), ("slope", "deg", "60 rpm")])
def test_a_slope_or_an_integral_is_not_converted_between_turns_and_radians(lab, word, unit, nominal):
    steps = f"capture: {{name: w, channels: [c], rate: 10 Hz, for: 1 s}}, let: {{x: {word}(w.c)}}"
    assert "2π" in lab.refusal(rig(lab, steps, nominal, unit, f"60[{unit}]"), command="check")


@pytest.mark.parametrize(
    ("steps", "signal", "said"),
    [
        ("let: {x: y}, read: {y: c}", "101[kPa]", "from the nominal of 'y'"),
        ("read: {x: c}", "101[Pa]", "a thousandth of the nominal"),
        ("read: {y: c}, let: {x: y}", "101[kPa]", ""),
    ],
)
def test_a_run_warns_of_a_reading_that_is_used_too_soon_or_is_in_another_unit(lab, steps, signal, said):
    lab.write(rig(lab, steps, "100 kPa", "kPa", signal))
    outcome = lab.run("run", "main.yaml")
    assert outcome.status == 0
    assert said in outcome.err if said else "nominal" not in outcome.err


@pytest.mark.parametrize(
    "second", ["reference: {unit: Pa, values: [12, 18]}", "correction: {unit: kPa, values: [80, 100]}"]
)
def test_a_certificates_reference_and_correction_are_not_mixed_up_in_silence(lab, second):
    points = f"indication: {{unit: kPa, values: [80, 100]}}, {second}, u: {{unit: Pa, values: [4, 5]}}"
    sensors = f"sensors: {{s: {{certificates: [{{number: A, date: 2020-03-01, points: {{{points}}}}}]}}}}\n"
    assert "more than half" in " ".join(
        lab.budget(sensors + "readings: {y: {sensor: s, nominal: 90 kPa}}", "y").warnings
    )


def test_a_spreadsheets_dates_are_not_taken_for_seconds(lab):
    (lab.folder / "d.csv").write_text("t,n\n46082.4166667,1\n46082.4170139,2\n")
    text = "tables: {d: {file: d.csv, columns: {t: {unit: %s}}}}\nequations: {y: max(d.t) - min(d.t)}"
    assert "a spreadsheet's date" in lab.budget(text % "s", "y").warnings[0]
    assert lab.one(text % "day").value == pytest.approx(30, abs=0.01)


def test_an_evaluator_refuses_a_list_of_quantities_with_units(lab):
    import pint

    with pytest.raises(measurand.MeasurandError, match="bound already"):
        lab.load("readings: {h: {nominal: 45 %}}").evaluator({"h": "%"}, of="h")([pint.Quantity(45, "percent")])


EXPANSION = (
    "inputs: {a: 1e-5 1/K, T: 293.6(1) K, T0: 20 K, drop: 20(1) K}\nequations: {y: 'a * (%s)'}\nresults: {y: {}}"
)


def said(standard, **options):
    return " ".join(standard.budget(**options).warnings)


@pytest.mark.parametrize("difference", ["T - 20[K]", "T - T0"])
def test_room_temperature_subtracted_in_kelvins_is_warned_of(lab, difference):
    assert "takes 20 K from 'T', which leaves 273.6 K" in said(lab.load(EXPANSION % difference))


@pytest.mark.parametrize("difference", ["T - 20[degC]", "T - 2[K]", "T - drop"])
def test_a_reference_in_celsius_and_a_correction_are_not(lab, difference):
    assert said(lab.load(EXPANSION % difference)) == ""


@pytest.mark.parametrize(("given", "side"), [("293 degC", "above"), ("21 K", "below")])
def test_a_temperature_given_on_the_other_scale_is_warned_of(lab, given, side):
    assert f"about 273 K {side} its declared 293.6 K" in said(lab.load(EXPANSION % "T"), values={"T": given})
