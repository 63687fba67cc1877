"""Text that has two readings is warned of or refused, and has a spelling that says which is meant."""

import math

import pint
import pytest

import measurand


def warned(lab, text, **options):
    return "\n".join(lab.budget(text, **options).warnings)


def reduced(lab, standard, data):
    lab.write(standard)
    (lab.folder / "d.csv").write_text(data, encoding="utf-8")
    return lab.run("reduce", "main.yaml", "d.csv")


# The factors are those of NIST SP 811, appendix B.
@pytest.mark.parametrize(
    ("doubtful", "clear", "si", "factor"),
    [
        ("bbl", "oil_bbl", "m^3", 0.1589873),
        ("bbl", "US_liquid_barrel", "m^3", 0.1192405),
        ("gal", "US_gal", "m^3", 3.785412e-3),
        ("gpm", "UK_gal/min", "m^3/s", 7.576817e-5),
        ("fl oz", "UK_fluid_ounce", "m^3", 2.841306e-5),
        ("pt", "US_pint", "m^3", 4.731765e-4),
        ("qt", "US_liquid_quart", "m^3", 9.463529e-4),
        ("ton", "long_ton", "kg", 1016.047),
        ("mt", "tonne", "kg", 1000),
        ("oz", "troy_ounce", "kg", 3.110348e-2),
        ("gr", "grain", "kg", 6.479891e-5),
        ("kcal", "kcal_it", "J", 4186.8),
        ("Btu", "Btu_th", "J", 1054.350),
        ("MBtu", "kBtu_it", "J", 1.055056e6),
        ("hp", "metric_horsepower", "W", 735.4988),
        ("ML", "megaliter", "m^3", 1000),
        ("nm3/h", "nanometer^3/h", "m^3/s", 1e-27 / 3600),
        ("sft3", "ft3", "m^3", 2.831685e-2),
        ("month", "mean_month", "s", 2629800),
        ("pa", "ps", "s", 1e-12),
        ("mPas", "mPa", "Pa", 1e-3),
        ("C", "coulomb", "A*s", 1),
        ("ppm/F", "ppm/farad", "V/(A*s)", 1e-6),
        ("cycles", "deg", "rad", math.pi / 180),
    ],
)
def test_a_unit_with_two_meanings_has_a_clear_spelling(lab, doubtful, clear, si, factor):
    text = "inputs: {{x: 1 {}}}\nresults: {{x: '{}'}}"
    assert "is read as" in warned(lab, text.format(doubtful, si))
    budgets = lab.budget(text.format(clear, si))
    assert budgets["x"].value == pytest.approx(factor, rel=5e-7, abs=0)
    assert not budgets.warnings


def test_usual_units_get_no_warning(lab):
    units = "kPa mbar mmHg psi mK °C degF uV Mohm C/mol ppm/°C kg/m^3 L/h cP mil ppm/year nm N*m kHz lbf cc ft3 nL"
    entries = "".join(f"  x{n}: 300 {unit}\n" for n, unit in enumerate(units.split()))
    assert not warned(lab, f"inputs:\n{entries}results: {{x0: kPa}}")


def test_grains_in_a_data_file_are_warned_of(lab):
    outcome = reduced(lab, "readings: {m: 1 g}\nresults: {m: g}", "n,m (gr)\n1,500.1\n2,500.2\n")
    assert "grain" in outcome.err


HEAT = "readings: {{{0}: {{unit: {1}}}}}\ninputs: {{C: 4.18 kJ/K}}\nequations: {{Q: C * {0}}}\nresults: {{Q: kJ}}"


@pytest.mark.parametrize("name", ["dT", "ΔT", "delta_t", "T_rise"])
def test_a_celsius_column_for_a_difference_in_kelvin_is_refused(lab, name):
    data = f"Run,{name} [°C]\n1,5.1\n2,4.9\n"
    outcome = reduced(lab, HEAT.format(name, "K"), data)
    assert outcome.status == 2
    assert "delta_degC" in outcome.err
    assert "20.9" in reduced(lab, HEAT.format(name, "delta_degC"), data).out


@pytest.mark.parametrize(("name", "is_warned"), [("x", True), ("T_corr", True), ("T_gas", False)])
def test_degrees_for_kelvins_with_no_nominal_are_a_temperature(lab, name, is_warned):
    outcome = reduced(lab, HEAT.format(name, "K"), f"Run,{name} [°F]\n1,32\n2,32\n")
    assert "1141.7" in outcome.out or "1141.8" in outcome.out  # 4.18 kJ/K times 273.15 K
    assert ("read as a temperature" in outcome.err) is is_warned


SHAFT = """
    readings: {w: {nominal: 157.08 rad/s, uncertainty: {tacho: 0.01 %}}}
    inputs: {M: 10 N*m}
    equations: {P: M * w}
    results: {P: W}
"""


@pytest.mark.parametrize("unit", ["rpm", "krpm", "rps", "Hz", "kHz", "rev/min", "r/min"])
def test_turns_cannot_be_given_for_radians(lab, unit):
    assert "2π" in lab.refusal(SHAFT, "--set", f"w=1500 {unit}")
    assert reduced(lab, SHAFT, f"Run,w [{unit}]\n1,1500\n2,1500\n").status == 2
    with pytest.raises(measurand.MeasurandError, match="2π"):
        lab.load(SHAFT).evaluator({"w": unit})


def test_turns_from_pint_cannot_be_given_for_radians(lab):
    with pytest.raises(measurand.MeasurandError, match="2π"):
        lab.load(SHAFT).budget({"w": pint.get_application_registry().Quantity(1500, "rpm")})


DMM = """
    sensors: {dmm: {correlated: {%s}, uncorrelated: {%s}}}
    readings:
      forward: {sensor: dmm, nominal: 5 V}
      reverse: {sensor: dmm, nominal: %s V}
    equations: {V: (forward - reverse) / 2}
    results: {V: V}
"""


@pytest.mark.parametrize("noise", ["", "noise: 1 uV"])
def test_a_summed_specification_on_both_polarities_is_warned_of(lab, noise):
    assert "gain and offset apart" in warned(lab, DMM % ("spec: 0.1 % of reading + 1 mV", noise, -5))
    assert not warned(lab, DMM % ("spec: 0.1 % of reading + 1 mV", noise, 3))
    apart = lab.budget(DMM % ("gain: 0.1 % of reading, offset: 1 mV", noise, -5))
    assert apart["V"].u == pytest.approx(0.005)
    assert not apart.warnings


def test_a_result_whose_sources_all_cancel_is_warned_of(lab):
    assert "all its sources cancel" in warned(lab, DMM % ("spec: 1 mV", "", 3))
    assert not warned(lab, DMM % ("spec: 1 mV", "noise: 1 uV", 3))


def test_degrees_that_were_taken_for_kelvins_are_warned_of(lab):
    text = "inputs: {R: 108 ohm}\nequations: {t: '%s((R / 100[ohm] - 1) / 0.004[1/K])'}\nresults: {t: degC}"
    assert "near absolute zero" in warned(lab, text % "celsius")
    right = lab.budget(text % "0[degC] + ")
    assert right["t"].value == pytest.approx(20)
    assert not right.warnings


def test_audit_takes_a_serial_number_beside_a_declared_correlation(lab):
    lab.write("""
        inputs: {a: 0.997(2), b: 3.1(2)}
        correlations: [{between: [a, b], r: -0.54}]
        sensors: {barometer: {serial: B-118, correlated: {calibration: 8 Pa}}}
        readings: {P: {sensor: barometer, nominal: 100 kPa}}
        equations: {y: (a + b / 200) * P}
        results: {y: {}}
    """)
    outcome = lab.run("audit", "main.yaml")
    assert outcome.status in (0, 1)
    assert "barometer" in outcome.out


def test_a_figure_that_cannot_be_computed_fails_and_the_rest_are_reported(lab):
    checks = lab.validate("""
        inputs: {x: 4, zero: 0}
        equations: {y: sqrt(x)}
        published:
          - {id: divided, figure: y / zero, printed: 1}
          - {id: negative, figure: y, set: {x: -1}, printed: 1}
          - {id: sound, figure: y, printed: 2.0}
    """)
    assert [check["status"] for check in checks.values()] == ["fails", "fails", "agrees"]
    assert checks["divided"]["computed"] is None
    assert "cannot be computed" in lab.run("validate", "main.yaml").out
