"""A table's columns as labs' files and hurried authors give them."""

import pytest

CONDITIONS = "standard_conditions: {temperature: 20 degC, pressure: 101.325 kPa}\n"


def from_file(lab, content, columns, result="mean(d.x)"):
    (lab.folder / "d.csv").write_text(content, encoding="utf-8")
    return f"{CONDITIONS}tables: {{d: {{file: d.csv, columns: {{{columns}}}}}}}\nequations: {{y: '{result}'}}\n"


@pytest.mark.parametrize(
    ("heading", "unit", "in_si"),
    [
        ("x [bar]", "kPa", 1e6),
        ("x [degF]", "degC", (10 + 459.67) / 1.8),
        ("x [degF]", "delta_degC", 10 / 1.8),
        ("x [slm at 0 degC, 101.325 kPa]", "slm", 10 / 6e4 * 293.15 / 273.15),
    ],
)
def test_a_files_column_is_converted_to_the_declared_unit(lab, heading, unit, in_si):
    text = from_file(lab, f"{heading};n\n10;1\n10;2\n", f"x: {{unit: {unit}}}")
    found = lab.one(text)
    assert found.value + 273.15 * (found.unit == "degC") == pytest.approx(in_si, rel=1e-12)


def test_a_fits_column_is_brought_to_the_files_standard_conditions(lab):
    (lab.folder / "d.csv").write_text("q [slm at 0 degC, 101.325 kPa];n\n9;1\n11;2\n")
    text = CONDITIONS + "fits: {f: {equation: q = a, data: {file: d.csv}, parameters: {a: slm}}}"
    assert lab.one(text, "f.a").value == pytest.approx(10 * 293.15 / 273.15)


@pytest.mark.parametrize(
    ("name", "given", "unit", "said"), [("x", "rpm", "rad/s", "2π"), ("dT", "degC", "K", "difference")]
)
def test_a_files_column_is_not_converted_where_that_has_two_meanings(lab, name, given, unit, said):
    text = from_file(lab, f"{name} [{given}];n\n10;1\n10;2\n", f"{name}: {{unit: {unit}}}", f"mean(d.{name})")
    assert said in lab.refusal(text, "--of", "y")


@pytest.mark.parametrize(("given", "unit", "said"), [("degC", "mK", "as a temperature"), ("L/min", "slm", "gas state")])
def test_a_doubtful_conversion_gets_a_warning(lab, given, unit, said):
    text = from_file(lab, f"x [{given}];n\n10;1\n10;2\n", f"x: {{unit: {unit}}}")
    assert said in " ".join(lab.budget(text, "y").warnings)


@pytest.mark.parametrize(
    "stamps",
    [
        ("2026-03-01 23:59:30", "2026-03-02 00:00:00", "2026-03-02 00:01:00"),
        ("01/03/2026 10:00:00", "01/03/2026 10:00:30", "01/03/2026 10:01:30"),
        ("28.02.2026 23:59:30", "01.03.2026 00:00:00", "01.03.2026 00:01:00"),
        ("2026-03-29T01:59:30+01:00", "2026-03-29T03:00:00+02:00", "2026-03-29T03:01:00+02:00"),
    ],
)
def test_time_stamps_count_from_the_first_row(lab, stamps):
    content = "t;x [W]\n" + "".join(map("{};{}\n".format, stamps, (1, 2, 2)))
    text = from_file(lab, content, "t: {unit: min}, x: {unit: W}", "integrate(d.x, d.t)")
    assert lab.one(text).value == pytest.approx(1.5 * 30 + 2 * 60)


@pytest.mark.parametrize(("second", "said"), [("02/03/2026 10:00", "the day or the month"), ("later", "not a date")])
def test_time_stamps_are_not_guessed(lab, second, said):
    text = from_file(lab, f"t;x [W]\n01/03/2026 10:00;1\n{second};2\n", "t: {unit: s}, x: {unit: W}")
    assert said in lab.refusal(text, "--of", "y")


def listed(columns, result="mean(d.x)"):
    return f"tables: {{d: {{columns: {{{columns}}}}}}}\nequations: {{y: '{result}'}}\n"


def test_a_lost_comma_does_not_join_two_observations(lab):
    assert "one number or two" in lab.refusal("inputs: {y: {observations: [101, 102 103, 104], unit: g}}", "--of", "y")
    assert lab.one(listed("x: {unit: Pa, values: [1, 10, 10 000]}")).value == pytest.approx(3337)


def test_groups_that_differ_only_in_letter_case_get_a_warning(lab):
    text = listed("day: {values: [Mon, mon]}, x: {unit: V, values: [1, 2], uncorrelated: {e: {u: 1 V, per: day}}}")
    assert "are two groups" in lab.budget(text, "y").warnings[0]


def test_a_column_of_percentages_says_whether_it_is_of_the_value(lab):
    text = listed("U: {unit: '%', values: [1]}, x: {unit: '1', values: [20], uncorrelated: {e: SIZE}}")
    assert "'U of value' or" in " ".join(map(str, lab.run("budget", lab.write(text.replace("SIZE", "U")), "--of", "y")))
    for size, u in (("U of value", 0.2), ("U absolute", 0.01)):
        budget = lab.budget(text.replace("SIZE", size), "y")
        assert (budget["y"].u, list(budget.warnings)) == (pytest.approx(u), [])


def test_the_advice_for_sizes_in_celsius_does_not_add_the_ice_point(lab):
    text = listed("U: {unit: degC, values: [0.02]}, x: {unit: degC, values: [20], uncorrelated: {e: U}}")
    refusal = lab.refusal(text, "--of", "y")
    assert "delta_degC" in refusal and "kelvin(" not in refusal


@pytest.mark.parametrize(("comparison", "rows"), [("==", 1), ("!=", 2), ("<=", 2), ("<", 1), (">", 1), (">=", 2)])
@pytest.mark.parametrize(
    ("unit", "values", "limit"), [("mm", "699, 700, 701", "0.7[m]"), ("m", "0.6, 0.7, 0.8", "700[mm]")]
)
def test_one_length_in_two_units_is_equal(lab, comparison, rows, unit, values, limit):
    assert lab.one(listed(f"x: {{unit: {unit}, values: [{values}]}}", f"count(d.x {comparison} {limit})")).value == rows


def test_rounding_a_percentage_gets_a_warning(lab):
    text = "inputs: {h: 45.6 %%}\nequations: {y: '%s'}\nresults: {y: '%%'}"
    assert "not a whole %" in lab.budget(text % "round(h)").warnings[0]
    assert lab.budget(text % "round(h / 1[%]) * 1[%]")["y"].value == pytest.approx(46)


TURNING = (
    CONDITIONS
    + """
tables:
  d:
    columns:
      n: {unit: rpm, values: [0, 600, 1200]}
      q: {unit: slm, values: [0, 10, 20]}
      V: {unit: V, values: [0, 1, 2], uncorrelated: {noise: 1 mV}}
      t: {unit: s, values: [0, 1, 2]}
      angle: {unit: deg, values: [0, 360, 720], uncorrelated: {noise: 1 deg}}
functions: {same: {args: {x: rpm}, returns: x}}
fits: {f: {equation: "%s", data: d, parameters: {b: %s}}}
equations: {y: %s}
results: {y: %s}
"""
)


@pytest.mark.parametrize(
    ("parts", "value"),
    [
        (("V = b * n", "V/rpm", "'f.at(600[UNIT])'", "V"), 1),
        (("n = b * t", "rpm/s", "'f.at(1[s])'", "UNIT"), 600),
        (("n = b", "UNIT", "f.b", "{}"), 600),
        (("V = b * n", "V/rpm", "{solve: 'f.at(y) = 1[V]', start: 100 UNIT}", "UNIT"), 600),
        (("V = b * n", "V/rpm", "{solve: 'f.at(y) = 1[V]', start: 100 rpm}", "UNIT"), 600),
        (("V = b * n", "V/rpm", "'same(600[rpm])'", "UNIT"), 600),
    ],
)
def test_a_fit_a_root_or_a_function_does_not_turn_rpm_into_radians(lab, parts, value):
    assert "2π" in lab.refusal((TURNING % parts).replace("UNIT", "rad/s"))
    found = lab.budget((TURNING % parts).replace("UNIT", "rpm"))["y"]
    assert found.value * (60 if found.unit == "1/s" else 1) == pytest.approx(value)


@pytest.mark.parametrize(
    ("slip", "meant", "said", "value"),
    [
        ("angle = b * t", "angle = 2 * pi * b * t", "no 2π", 60),
        ("f.at(10[L/min])", "f.at(10[slm])", "no gas state", 1),
        ("interpolate(10[L/min], d.q, d.V)", "interpolate(10[slm], d.q, d.V)", "no gas state", 1),
    ],
)
def test_a_curve_is_not_read_in_a_unit_that_means_something_else(lab, slip, meant, said, value):
    def budget(text):
        return lab.budget(
            TURNING % ((text, "rpm", "f.b", "rpm") if "=" in text else ("V = b * q", "V/slm", f"'{text}'", "V"))
        )

    assert said in " ".join(budget(slip).warnings)
    right = budget(meant)
    assert (right["y"].value, list(right.warnings)) == (pytest.approx(value), [])


def test_mass_fractions_are_not_taken_for_mole_fractions(lab):
    table = "tables: {d: {rows: [Methane, Ethane], columns: {w: {unit: g/kg, values: [900, 100]}}}}\n"
    assert "a mass fraction" in lab.refusal(table + "fluids: {g: {mixture: d.w}}\nresults: {g.molar_mass: g/mol}")
