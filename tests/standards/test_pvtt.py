"""The bundled PVTt standard against Wright, Johnson and Moldover, J. Res. NIST 108, 21 (2003)."""

import functools
import math

import pytest

import measurand

TANKS = ("pvtt-677l", "pvtt-34l")
PPM = 1e-6
CERTIFIED = "made-up-certificates"

# Densities in g/L at 100 kPa and 296 K, from the reference equations of state in CoolProp 8.
REFERENCE_DENSITY = {"nitrogen": 1.1384967, "argon": 1.6242334}


@functools.cache
def load(name, *cases):
    return measurand.load(name, case=list(cases))


def relative_uncertainty(name, *cases):
    mdot = load(name, *cases).budget()["mdot"]
    return mdot.u / mdot.value / PPM


@pytest.mark.parametrize(
    ("name", "case", "printed"),
    [
        ("pvtt-677l", "minimum-flow", 102),
        ("pvtt-677l", "maximum-flow", 150),
        ("pvtt-34l", "minimum-flow", 137),
        ("pvtt-34l", "maximum-flow", 219),
    ],
)
def test_tables_1_and_2_combined_uncertainty(name, case, printed):
    # The paper adds rounded rows, which can move its last digit by one.
    assert abs(round(relative_uncertainty(name, case)) - printed) <= 1


@pytest.mark.parametrize(("gas", "cases"), [("nitrogen", ()), ("argon", ("argon",))])
@pytest.mark.parametrize(("name", "litres"), [("pvtt-677l", 677), ("pvtt-34l", 34)])
def test_equation_2_mass_flow_from_raw_readings(name, litres, gas, cases):
    readings = {"P_i": "0 Pa", "dt": "100 s", "dt_i": "30 ms", "dt_f": "80 ms"}
    mdot = load(name, *cases).budget(readings)["mdot"].value
    # Table A5 allows the equation of state 10 ppm.
    assert mdot == pytest.approx(litres * REFERENCE_DENSITY[gas] / 100.05, rel=10 * PPM)


def test_section_2_2_1_the_inventory_s_readings_do_not_move_the_flow():
    standard = load("pvtt-677l")
    plain = standard.budget({"dt": "20 s"})["mdot"].value
    assert standard.budget({"dt": "20 s", "P_I_f": "140 kPa", "T_I_f": "317 K"})["mdot"].value == plain


@pytest.mark.parametrize("name", TANKS)
def test_monte_carlo_confirms_the_paper_at_maximum_flow(name):
    mdot = load(name, "maximum-flow").monte_carlo(trials=20_000, seed=1)["mdot"]
    # The t distributions of the Type A rows add under 2 %, and chance 0.5 %. Lags drawn as normal errors add 25 %.
    assert mdot.u / mdot.mean / PPM == pytest.approx({"pvtt-677l": 150, "pvtt-34l": 219}[name], rel=0.03)


def test_figure_a2_the_drift_comes_from_the_certificates():
    plain, certified = (load("pvtt-677l", *cases).budget({"dt": "200 s"})["mdot"] for cases in ((), (CERTIFIED,)))
    # The made-up corrections are 0, 45, -50 and 20 ppm, so the largest change is 95 ppm.
    assert certified.value / plain.value - 1 == pytest.approx(20 * PPM, rel=0.01)
    variance = relative_uncertainty("pvtt-677l") ** 2 - 60**2 - PISTON_GAUGE + 95**2 / 3 + 17**2
    assert relative_uncertainty("pvtt-677l", CERTIFIED) == pytest.approx(math.sqrt(variance), abs=0.02)


@pytest.mark.parametrize(("name", "printed"), [("pvtt-677l-volume", 71), ("pvtt-34l-volume", 116)])
def test_tables_a12_and_a13_hold_for_the_volumes_that_are_measured(name, printed):
    volume = load(name).budget()["V"]
    # The rows of Table A13 are rounded, and add to 114.9 ppm as printed.
    assert volume.u / volume.value / PPM == pytest.approx(printed, abs=1.5)


def test_without_the_cancellation_the_inventory_s_gain_counts_as_collected_mass():
    standard = load("pvtt-677l", "no-cancellation")
    matched, unmatched = (
        standard.budget({"dt": "20 s", "P_I_i": "130 kPa", "P_I_f": stop})["mdot"].value
        for stop in ("130 kPa", "140 kPa")
    )
    grams = 950.6e-6 * 10e3 * 28.01348 / (8.314471 * 297)  # an ideal gas, so good to 0.03 %
    assert (unmatched - matched) * 20 == pytest.approx(grams, rel=5e-4)


def test_standard_volume_flow_is_the_flow_that_was_set():
    assert load("pvtt-34l", "maximum-flow").budget()["q"].value == pytest.approx(100, rel=1e-9)


# Variances in ppm², from Tables A1, A3, A4, A5 and A6.
PISTON_GAUGE = 12**2 + 6**2 + 1**2 + 0.2**2 + 10**2
THERMISTOR_CALIBRATION = (1.2**2 + 0.3**2 + 1**2 + 2**2) / 0.2965**2
GAS_CONSTANT = 2**2
NITROGEN = 10**2 + 1**2 + 1**2
INSTRUMENTS = PISTON_GAUGE + THERMISTOR_CALIBRATION + GAS_CONSTANT
# Table A11 for two weighings of a 422 g discharge: reference masses, formula for air, cylinder volume.
WEIGHINGS = (1.91 * 2.12 + 0.99 * 0.98 + 0.28**2) / 0.4224**2


@pytest.mark.parametrize(
    ("name", "cases", "common"),
    [
        ("pvtt-677l", ("minimum-flow",), INSTRUMENTS + NITROGEN),
        ("pvtt-34l", ("maximum-flow",), INSTRUMENTS + NITROGEN),
        ("pvtt-677l", ("argon", "maximum-flow"), INSTRUMENTS),
    ],
)
def test_shared_sources_cancel_between_volume_and_density(name, cases, common):
    # A scale error common to the volume's calibration and its use is counted twice, and should not be at all.
    expected = math.sqrt(relative_uncertainty(name, *cases) ** 2 - 2 * (common + WEIGHINGS))
    assert relative_uncertainty(name, *cases, "shared-sources") == pytest.approx(expected, abs=0.05)
