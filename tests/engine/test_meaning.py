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
        ("Mg", "mg", "kg", 1e-6),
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


@pytest.mark.parametrize(
    "text",
    [
        "inputs: {y: 157 rad/s}\nresults: {y: rpm}",
        "inputs: {y: {value: 25 Hz, unit: deg/s}}",
        "inputs: {y: {value: 157 rad/s, uncertainty: {tacho: 1 rpm}}}",
        "inputs: {y: {observations: [1], unit: rad/s, pooled: {s: 1 rpm, dof: 9}}}",
        "settings: {y: {value: 15 rad/s, range: [0 rpm, 3000 rpm]}}",
        "sensors: {t: {range: 3000 rpm}}\nreadings: {y: {sensor: t, nominal: 15 rad/s}}",
        "inputs: {n: 1500 rpm}\nequations: {y: {is: n, unit: rad/s}}",
        "inputs: {n: 1500 rpm}\nequations: {x: -n, y: abs(x)}\nresults: {y: rad/s}",
        "inputs: {n: 1500 rpm}\nequations: {y: 'n + 1[rad/s]'}",
        "inputs: {n: 1500 rpm}\nequations: {y: 'if(n > 100[rad/s], 1, 2)'}",
        "inputs: {y: {value: 5 rad/s, uncertainty: {a: {limits: [1 rpm, 600 rpm]}}}}",
        "inputs: {n: 1500(1) rpm, y: {value: 150 rad/s, uncertainty: {a: {from: n}}}}",
        "inputs: {y: 2 V/krpm}\nresults: {y: V*s/rad}",
    ],
)
def test_turns_and_radians_are_never_converted(lab, text):
    assert "2π" in lab.refusal(text, "--of", "y")


def test_two_pi_is_written_out(lab):
    budgets = lab.budget("""
        inputs: {n: 1500 rev/min, a: 180 deg/s}
        equations: {w: 2 * pi * n, f: a / (2 * pi)}
        results: {w: rad/s, f: rpm, n: Hz, a: rad/s}
    """)
    assert [budgets[name].value for name in "wfna"] == pytest.approx([50 * math.pi, 30, 25, math.pi])
    assert not budgets.warnings


@pytest.mark.parametrize(
    ("doubtful", "clear", "unit", "value", "said"),
    [
        ("max(a, 0,5)", "max(a, 0.5)", "1", 1, "two arguments"),
        ("celsius(T - 273.15[K])", "celsius(T)", "degC", 16.85, "takes 273.15 K off"),
        ("kelvin(t) + 273.15[K]", "kelvin(t)", "K", 293.15, "in kelvin already"),
        ("2 * pi * n / 60", "2 * pi * n", "rad/s", 50 * math.pi, "done already"),
        ("sin(angle * pi / 180)", "sin(angle)", "1", 0.5, "done already"),
        ("d / 1000", "d / 1000[1]", "mm", 0.024, "done already"),
        ("(d - 20[mm]) / 20[mm] * 100", "(d - 20[mm]) / 20[mm]", "%", 20, "converted again"),
    ],
)
def test_habits_of_a_spreadsheet_are_warned_of(lab, doubtful, clear, unit, value, said):
    text = "inputs: {a: 1, T: 290 K, t: 20 degC, n: 1500 rpm, angle: 30 deg, d: 24 mm}\n"
    text += "equations: {y: '%s'}\nresults: {y: '%s'}"
    assert said in warned(lab, text % (doubtful, unit))
    right = lab.budget(text % (clear, unit))
    assert right["y"].value == pytest.approx(value)
    assert not right.warnings


@pytest.mark.parametrize("entry", ["5 degC", "{value: 9 degF, unit: K}", "{observations: [4, 6], unit: degC}"])
def test_a_difference_in_degrees_is_warned_of(lab, entry):
    assert "named as a difference" in warned(lab, f"inputs: {{dT: {entry}}}\nresults: {{dT: K}}")


BASE = """
    inputs:
      m: 100.021(15) g
      d: {observations: [24.01, 24.03, 24.02], unit: mm}
      w: 157 rad/s
      tilt: 3 deg
    readings: {P: 100.0(2) kPa}
    results: {m: g, d: mm, P: kPa}
    cases:
      first: {inputs: {m: 100.023 g, d: 24.5 mm}}
"""
SCATTER = 0.01 / math.sqrt(3)


@pytest.mark.parametrize("case", [None, "first"])
def test_a_new_value_keeps_its_uncertainty(lab, case):
    lab.write(BASE, "base.yaml")
    text = """
        extends: base.yaml
        inputs: {m: 0.1 kg, d: {value: 2.404, unit: cm}}
        readings: {P: {nominal: "2 * 50[kPa]"}}
    """
    budgets = lab.budget(text, case=case)
    assert [budgets[name].value for name in "md"] == pytest.approx([100.023, 24.5] if case else [100, 24.04])
    assert [budgets[name].u for name in "mdP"] == pytest.approx([0.015, SCATTER, 0.2])
    assert budgets["d"].dof == pytest.approx(2)
    assert not budgets.warnings


@pytest.mark.parametrize(
    ("name", "entry", "u", "is_warned"),
    [
        ("m", "100.025(4) g", 0.004, False),
        ("m", "{value: 100 g, uncertainty: {stated: null}}", 0, False),
        ("m", "{value: 100 g, uncertainty: {stated: 1 mg}}", 0.001, False),
        ("m", "{value: 100 g, uncertainty: {air: 20 mg}}", 0.025, True),
        ("m", "{observations: [99, 101], unit: g}", 1, False),
        ("d", "24.04(2) mm", 0.02, False),
        ("d", "{value: 24 mm, observations: null}", 0, False),
        ("d", "{value: 24 mm, uncertainty: {observations: null, gauge: 1 um}}", 0.001, False),
        ("d", "{value: 24 mm, uncertainty: {gauge: 0 um}}", SCATTER, True),
    ],
)
def test_a_new_value_can_bring_its_own_uncertainty(lab, name, entry, u, is_warned):
    budgets = lab.budget(BASE + f"      new: {{inputs: {{{name}: {entry}}}}}\n", case="new")
    assert budgets[name].u == pytest.approx(u)
    assert bool(budgets.warnings) is is_warned


@pytest.mark.parametrize(("entry", "said"), [("w: 1500 rpm", "2π"), ("tilt: 4", "pure number")])
def test_a_new_value_in_another_sense_is_warned_of(lab, entry, said):
    assert said in warned(lab, BASE + f"      new: {{inputs: {{{entry}}}}}\n", case="new")


@pytest.mark.parametrize(
    ("doubtful", "clear", "said"),
    [
        ("{expanded: 2 um, k: 95}", "{expanded: 2 um, k: 2}", "looks like a probability"),
        ("{expanded: 2 um, k: 0.95}", "{expanded: 1 um, k: 1}", "looks like a probability"),
        ("0.02 of reading", "0.02 % of reading", "so it is 2 %"),
    ],
)
def test_a_size_that_has_lost_its_percent_is_warned_of(lab, doubtful, clear, said):
    text = "inputs: {y: {value: 5 mm, uncertainty: {gauge: %s}}}\nresults: {y: mm}"
    assert said in warned(lab, text % doubtful)
    right = lab.budget(text % clear)
    assert right["y"].u == pytest.approx(0.001)
    assert not right.warnings


@pytest.mark.parametrize(("doubtful", "clear"), [("ms-2", "m/s^2"), ("m V", "mV"), ("J/mol*K", "J/(mol*K)")])
def test_a_compound_unit_that_is_easily_misread_is_warned_of(lab, doubtful, clear):
    text = "inputs: {x: 5 %s}\nresults: {x: {}}"
    assert clear in warned(lab, text % doubtful)
    assert not warned(lab, text % clear)


def test_a_reading_of_a_few_kelvins_that_gains_an_offset_is_warned_of(lab):
    budgets = lab.load("readings: {x: 5 K}\nresults: {x: K}").budget({"x": "278.15 K"})
    assert "its nominal is a few kelvins" in budgets.warnings[0]


def test_a_limit_in_degrees_of_angle_is_not_relative(lab):
    lab.write("""
        settings: {x: {value: 1 deg, range: [1 deg, 2 deg]}}
        equations: {y: {is: x, unit: deg, uncertainty: {encoder: 0.04 deg}}}
        results: {y: deg}
    """)
    outcome = lab.run("budget", "main.yaml", "--sweep", "x", "--limit", "0.1 deg")
    assert "from 1 deg to 2 deg" in outcome.out.replace(".000", "").replace(".00", ""), outcome.out


RIG = """
    readings: {x: %s}
    results: {x: {}}
    hardware:
      channels: {probe: %s}
    procedure:
      - read: {x: probe}
"""


@pytest.mark.parametrize(
    ("nominal", "channel", "said"), [("157 rad/s", "rpm", "2π"), ("25 Hz", "deg/s", "2π"), ("5 K", "degC", "kelvins")]
)
def test_a_channel_must_mean_what_its_reading_means(lab, nominal, channel, said):
    assert said in lab.refusal(RIG % (nominal, channel), command="check")


def test_an_instrument_in_turns_cannot_serve_a_channel_in_radians(lab):
    profile = "instruments: {meter: {driver: operator}}\nchannels: {probe: {instrument: meter, unit: rpm}}"
    lab.write(profile, "rig.yaml")
    assert "2π" in lab.refusal(RIG % ("157 rad/s", "rad/s"), "--profile", "rig.yaml", command="check")


@pytest.mark.parametrize(
    ("doubtful", "clear", "unit", "value", "said"),
    [
        ("M * n", "2 * pi * M * n", "W", 500 * math.pi, "no 2π"),
        ("gear * n", "gear * n * 6.283185307", "rad/s", 150 * math.pi, "no 2π"),
        ("2 * pi * n", "n", "rpm", 1500, "no count of turns"),
        ("turned / 1[s]", "turned / 360[deg] / 1[s]", "rpm", 15, "no 2π"),
        ("w / 2 * pi", "w / (2 * pi)", "Hz", 5 / math.pi, "multiplied by pi"),
        ("sin(n * 10[ms])", "sin(2 * pi * n * 10[ms])", "1", 1, "takes radians"),
        ("sin(tilt)", "sin(tilt * 1[deg])", "1", 0.5, "as radians"),
        ("sin(30)", "sin(30[deg])", "1", 0.5, "as radians"),
        ("gear^1/2", "gear^(1/2)", "1", math.sqrt(3), "the exponent is 1"),
        ("T - 273.15[K]", "celsius(T)", "degF", 71.33, "not a temperature"),
        ("if(t > 25[K], 1, 0)", "if(t > 25[degC], 1, 0)", "1", 0, "looks like a difference"),
        ("if(abs(T / 2 - 140[K]) > 1[degC], 1, 0)", "if(abs(T / 2 - 140[K]) > 1[K], 1, 0)", "1", 1, "looks like a"),
        ("standard - actual", "standard - actual * T_std / T", "L/min", 1 - 273.15 / 295, "no gas state"),
    ],
)
def test_a_slip_that_keeps_its_dimension_is_warned_of(lab, doubtful, clear, unit, value, said):
    text = """
        standard_conditions: {temperature: 0 degC, pressure: 101.325 kPa}
        inputs: {M: 10 N*m, n: 1500 rpm, w: 10 rad/s, gear: 3, tilt: 30, T: 295 K, t: 20 degC}
        readings: {turned: 90 deg, standard: 1 slm, actual: 1 L/min}
        equations: {y: '%s'}
        results: {y: '%s'}
    """
    assert said in warned(lab, text % (doubtful, unit))
    right = lab.budget(text % (clear, unit))
    assert right["y"].value == pytest.approx(value)
    assert not right.warnings


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("standard_conditions: {temperature: 0 degC, pressure: 101.325 Pa}\nresults: {P_std: Pa}", "far from any"),
        ("inputs: {y: 1.0(1)}\nresults: {y: {coverage: 0.95 %}}", "leaves most values outside"),
        ("inputs: {y: 1.0(1)}\nresults: {y: {k: 95}}", "looks like a probability"),
        ("inputs: {t: 72 degF, offset: 0.5 degF}\nequations: {y: t - offset}\nresults: {y: K}", "named as a"),
    ],
)
def test_an_unlikely_value_is_warned_of(lab, text, said):
    assert said in warned(lab, text)


@pytest.mark.parametrize(
    ("header", "stated", "declared", "mean"),
    [
        ("gr", "g", "g", "5.5"),
        ("°F", "delta_degF", "K", "3.0"),
        ("gr", "kg", "g", None),
        ("°C", "K", "K", None),
        ("Hz", "rad/s", "rad/s", None),
    ],
)
def test_a_mapping_can_choose_among_the_readings_of_a_header(lab, header, stated, declared, mean):
    lab.write(f"readings: {{x: 5.0(1) {declared}}}\nresults: {{x: {declared}}}")
    (lab.folder / "d.csv").write_text(f"Run,x [{header}]\n1,5.5\n2,5.5\n", encoding="utf-8")
    outcome = lab.run("reduce", "main.yaml", "d.csv", "--column", f"x=x [{stated}]")
    assert f"x = ({mean}" in outcome.out if mean else "contradicts" in outcome.err
    assert "grain" not in outcome.err
