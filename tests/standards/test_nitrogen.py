"""The NIST nitrogen flow facility against Technical Note 1364, and against a tank balance worked by hand."""

import csv
import math

import pytest

import measurand

CHECKED_KINDS = {"derived", "rounding", "discrepancy"}


def expanded_percent(result):
    return 100 * result.U / result.value


@pytest.fixture(scope="module")
def facility():
    return measurand.load("nitrogen-facility")


@pytest.fixture(scope="module")
def checks():
    return {check.id: check for check in measurand.validate("nitrogen-facility")}


@pytest.fixture(scope="module")
def key(shared):
    with (shared / "published" / "nitrogen.csv").open(encoding="utf-8", newline="") as file:
        return [row for row in csv.DictReader(file) if row["kind"] in CHECKED_KINDS]


def test_table_13_from_the_papers_leaf_inputs():
    budget = measurand.load("nitrogen-facility", case="summary").budget()
    expected = {"mdot": 0.168, "Q": 0.531, "mdot_gas": 0.178, "mdot_turbine": 0.514}
    found = {name: expanded_percent(budget[name]) for name in expected}
    assert found == pytest.approx(expected, abs=0.0005)


def test_table_6_as_printed():
    mdot = measurand.load("nitrogen-facility", case="as-printed").budget()["mdot"]
    assert expanded_percent(mdot) == pytest.approx(0.170, abs=0.0005)


def test_every_row_of_the_key_is_near_its_independent_recomputation(checks, key):
    # The key relates the pipe's tolerance to its bore, where Appendix G takes its nominal size.
    key = [row for row in key if ".pipe-type-b." not in row["id"]]
    found = {row["id"]: checks[row["id"]].computed for row in key}
    assert found == pytest.approx({row["id"]: float(row["recomputed"]) for row in key}, rel=0.01)


@pytest.mark.parametrize("flow", [0.95, 9.5])
def test_nominal_readings_follow_the_flow_setting(facility, flow):
    assert facility.budget({"flow": f"{flow} kg/s"})["mdot"].value == pytest.approx(flow, rel=1e-12)


def test_raw_readings_give_back_the_mass_of_a_tank_balance(facility):
    # Away from the nominal point: a short cold draft, a warming ullage and a drifting excitation.
    from CoolProp.CoolProp import PropsSI

    pressure, liquid_temperature, collected, seconds = 600e3, 82.0, 120.0, 40.0
    liquid = PropsSI("D", "T", liquid_temperature, "P", pressure, "Nitrogen")
    vapour = PropsSI("P", "T", liquid_temperature, "Q", 0, "Nitrogen")

    def load(mass, gas_temperature):
        gas = (vapour * 0.0280134 + (pressure - vapour) * 0.0040026) / (8.314463 * gas_temperature)
        volume = mass / liquid
        return mass - volume * gas + 0.007 * volume * liquid

    def output(kilograms, excitation):
        return f"{excitation * (2e-4 + 2e-6 * kilograms)} V"

    heel = 0.050 * liquid
    weights = (255.3371 + 247.7215 + 252.3294 + 247.5275) * 0.45359237
    readings = {"t": f"{seconds} s", "TS_start": "83 K", "TS_end": "90 K"}
    readings |= {"P9": f"{pressure} Pa", "T13": f"{liquid_temperature} K"}
    for moment, kilograms, excitation in [
        ("unloaded", 0, 9.9),
        ("loaded", weights, 10.1),
        ("start", load(heel, 83), 10.2),
        ("end", load(heel + collected, 90), 9.8),
    ]:
        readings[f"E_exc_{moment}"] = f"{excitation} V"
        readings[f"E_out_{moment}"] = output(kilograms, excitation)

    # The paper's liquid density is 0.5 % above CoolProp's here, and buoyancy is 1.2 % of the mass.
    assert facility.budget(readings)["mdot"].value == pytest.approx(collected / seconds, rel=1e-4)


def test_a_saturated_ullage_lets_t13_through_at_the_slope_of_the_vapour_pressure():
    from CoolProp.CoolProp import PropsSI

    def mass_per_load(temperature):
        vapour = PropsSI("P", "T", temperature, "Q", 0, "Nitrogen")
        gas = (vapour * 0.0280134 + (517e3 - vapour) * 0.0040026) / (8.314463 * 87.5)
        return 1 / (1.007 - gas / PropsSI("D", "T", temperature, "P", 517e3, "Nitrogen"))

    t13 = 100 * 0.5 * math.log(mass_per_load(87.03) / mass_per_load(86.83)) / 0.2
    others = [0.050, 0.002, 0.004, 0.063, 0.018, 0.0035, 0.01, 0.01, 0.001]  # Tables 1 to 6
    mdot = measurand.load("nitrogen-facility", case="saturated-ullage").budget()["mdot"]
    assert expanded_percent(mdot) == pytest.approx(2 * math.hypot(t13, *others), rel=0.01)


def test_the_orifice_coefficient_is_equation_8():
    readings = {"dp": "10 kPa", "T16": "288.7 K", "P16": "3.79 MPa", "flow": "2.2 kg/s"}
    d, beta, fa = 0.06984, 69.84 / 103.7, 1 + 1.51e-5 * (288.7 - 293.15)
    expected = 4 * 2.2 * math.sqrt(1 - beta**4) / (math.pi * fa * d**2 * math.sqrt(2 * 44.53 * 10e3))
    assert measurand.load("nitrogen-orifice").budget(readings)["CY"].value == pytest.approx(expected, rel=1e-12)
