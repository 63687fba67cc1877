"""Mixtures, humid air and solutions, against CoolProp called directly and against closed forms."""

import math

import numpy as np
import pytest
from CoolProp.CoolProp import HAPropsSI, PropsSI

import measurand

NAMES = ("Methane", "Nitrogen", "CarbonDioxide", "Ethane", "Propane")
X, U_X = np.array([0.905, 0.025, 0.012, 0.046, 0.011]), np.array([0.0015, 0.0002, 0.0001, 0.0003, 0.0001])
GAS = f"""
tables:
  analysis:
    rows: [{", ".join(NAMES)}]
    columns:
      u_x: {{unit: "1", values: {U_X.tolist()}}}
      x: {{unit: "1", values: {X.tolist()}, uncorrelated: {{chromatograph: u_x}}}}
fluids: {{gas: {{mixture: analysis.x}}}}
readings:
  P: {{nominal: 6 MPa, uncertainty: {{gauge: 3 kPa}}}}
  T: {{nominal: 288.15 K, uncertainty: {{probe: 0.05 K}}}}
"""


def direct(key, P, T, *x):
    return PropsSI(
        key, "P", P, "T", T, "&".join(f"{n}[{each / sum(x):.17g}]" for n, each in zip(NAMES, x, strict=True))
    )


def propagated(f, at, u):
    at = np.array(at)
    return math.hypot(*((f(*(at + step / 10)) - f(*(at - step / 10))) * 5 for step in np.diag(u)))


@pytest.mark.parametrize(
    ("call", "key"),
    [
        ("density(P, T)", "D"),
        ("Z(P, T)", "Z"),
        ("sound_speed(P, T)", "A"),
        ("viscosity(P, T)", "V"),
        ("molar_mass", "M"),
    ],
)
def test_an_analysis_errs_through_every_property(lab, call, key):
    y, at = lab.one(GAS + f'equations: {{y: "gas.{call}"}}'), (6e6, 288.15, *X)
    assert y.value == pytest.approx(direct(key, *at), rel=1e-9)
    assert y.u == pytest.approx(propagated(lambda *a: direct(key, *a), at, [3e3, 0.05, *U_X]), rel=1e-5)


def test_monte_carlo_draws_the_fractions(lab):
    budgets = lab.load(GAS + 'equations: {y: "gas.Z(P, T)"}').budget(of="y", trials=100_000, seed=1)
    y = budgets["y"]
    assert y.monte_carlo.u == pytest.approx(y.u, rel=0.01)


def test_the_dossier_names_a_mixtures_components(lab):
    lab.write(GAS + 'equations: {y: "gas.density(P, T) / gas.molar_mass"}\nresults: {y: {}}')
    assert lab.run("report", "main.yaml", "-o", "dossier.html").status == 0
    assert "Density of Methane, Nitrogen" in (lab.folder / "dossier.html").read_text(encoding="utf-8")


def test_second_order_terms_of_a_molar_mass(lab):
    # M = (M1 x + M2 / 2) / (x + 1 / 2), so at x = 1/2 its derivatives are d, -2 d and 6 d, with d = (M1 - M2) / 2.
    lab.write("""
        inputs: {x: {value: 0.5, uncertainty: {error: 0.05}}}
        fluids: {gas: {mixture: {Argon: x, Nitrogen: 0.5}}}
        equations: {y: gas.molar_mass}
        results: {y: {unit: kg/mol}}
    """)
    found = lab.run("budget", "main.yaml", "--second-order", "--format", "json").json["results"]["y"]
    d = (PropsSI("M", "Argon") - PropsSI("M", "Nitrogen")) / 2
    assert found["u"] == pytest.approx(d * math.sqrt(0.05**2 + (2 + 6) * 0.05**4), rel=2e-4)


def test_a_dilute_mixture_of_noble_gases_has_the_ideal_critical_flow_factor(lab):
    text = (
        "fluids: {g: {mixture: {Argon: 70 %, Helium: 30 %}}}\nequations: {y: 'g.critical_flow_factor(10[Pa], 300[K])'}"
    )
    assert lab.one(text).value == pytest.approx(math.sqrt(5 / 3 * 0.75**4), rel=1e-5)


def test_an_evaluator_takes_rows_of_states_and_of_fractions(lab):
    standard = lab.load("""
        readings: {P: 2 MPa, x: {nominal: 0.1, uncertainty: {error: 0.001}}}
        fluids: {gas: {mixture: {Methane: 1 - x, Ethane: x}}}
        equations: {y: "gas.density(P, 300[K])"}
        results: {y: {}}
    """)
    P, x = np.linspace(1, 3, 40), np.repeat([0.05, 0.2], 20)
    expected = [
        PropsSI("D", "P", 1e6 * p, "T", 300, f"Methane[{1 - e}]&Ethane[{e}]") for p, e in zip(P, x, strict=True)
    ]
    assert standard.evaluator({"P": "MPa", "x": "1"})(P, x)["y"].value == pytest.approx(expected, rel=1e-8)


def cipm_2007(p, T, h):
    """Picard, Davis, Gläser and Fujii, Metrologia 45, 149 (2008)."""
    t = T - 273.15
    saturation = math.exp(1.2378847e-5 * T**2 - 1.9121316e-2 * T + 33.93711047 - 6.3431645e3 / T)
    x = h * (1.00062 + 3.14e-8 * p + 5.6e-7 * t**2) * saturation / p
    second = 1.58123e-6 - 2.9331e-8 * t + 1.1043e-10 * t**2 + (5.707e-6 - 2.051e-8 * t) * x
    Z = 1 - p / T * (second + (1.9898e-4 - 2.376e-6 * t) * x**2) + (p / T) ** 2 * (1.83e-11 - 0.765e-8 * x**2)
    return p * 28.96546e-3 / (Z * 8.314472 * T) * (1 - x * (1 - 18.01528 / 28.96546))


def room(humidity, y="air.density(P, T, h)", air="HumidAir"):
    return f"""
fluids: {{air: {air}}}
inputs:
  P: {{value: 100 kPa, uncertainty: {{error: 10 Pa}}}}
  T: {{value: 20 degC, uncertainty: {{error: 0.05 K}}}}
  h: {{value: {humidity}, uncertainty: {{error: 0.02}}}}
equations: {{y: "{y}"}}
results: {{y: {{}}}}
"""


@pytest.mark.parametrize("humidity", [0, 0.45, 1])
def test_humid_air_agrees_with_cipm_2007(lab, humidity):
    y, at = lab.one(room(humidity)), (1e5, 293.15, humidity)
    # Two independent models: they differ by 19 ppm in the molar mass of dry air alone.
    assert y.value == pytest.approx(cipm_2007(*at), rel=1e-4)
    assert y.u == pytest.approx(propagated(cipm_2007, at, [10, 0.05, 0.02]), rel=1e-3)


@pytest.mark.parametrize(
    ("name", "key", "within"),
    [
        ("viscosity", "mu", 1e-12),
        ("Z", "Z", 1e-12),
        ("water_fraction", "psi_w", 1e-12),
        ("sound_speed", "speed_of_sound", 1e-4),
        ("isentropic_exponent", "isentropic_exponent", 1e-4),
    ],
)
def test_humid_air_agrees_with_coolprop(lab, name, key, within):
    expected = HAPropsSI(key, "P", 1e5, "T", 293.15, "R", 0.45)
    assert lab.one(room(0.45, f"air.{name}(P, T, h)")).value == pytest.approx(expected, rel=within)


def test_a_fixed_humidity_keeps_its_water_at_another_state(lab):
    y = lab.one(room(0.45, "air.density(120[kPa], 310[K])", "{name: HumidAir, humidity: h, at: [P, T]}"))
    water = HAPropsSI("psi_w", "P", 1e5, "T", 293.15, "R", 0.45)
    assert y.value == pytest.approx(1 / HAPropsSI("Vha", "P", 1.2e5, "T", 310, "psi_w", water), rel=1e-12)
    assert y.u > 0


@pytest.mark.parametrize("name", ["INCOMP::MPG-30%", "INCOMP::AEG[0.4]", "INCOMP::T66"])
@pytest.mark.parametrize(("call", "key"), [("density", "D"), ("viscosity", "V")])
def test_liquids_and_solutions(lab, name, call, key):
    y = lab.one(room(0, f"air.{call}(P, T)", f"'{name}'"))
    expected = lambda T: PropsSI(key, "P", 1e5, "T", T, name)  # noqa: E731
    assert y.value == pytest.approx(expected(293.15), rel=1e-12)
    assert y.u == pytest.approx(propagated(expected, [293.15], [0.05]), rel=1e-6)


@pytest.mark.parametrize(
    ("fluid", "call", "cause"),
    [
        ("{mixture: {Methane: 0.9, Ethane: 0.07}}", "density(P, T)", "add up to 0.97"),
        ("{mixture: {Methane: 90, Ethane: 10}}", "density(P, T)", "the unit %"),
        ("{mixture: {Methane: 0.5, Ethane: h}}", "density(P, T)", "add up to 0.95"),
        ("{mixture: {Methane: 1.1, Ethane: -0.1}}", "density(P, T)", "negative"),
        ("{mixture: {Methane: 0.900(5), Ethane: 0.1}}", "density(P, T)", "declare it under inputs"),
        ("{mixture: {Methan: 0.9, Ethane: 0.1}}", "density(P, T)", "did you mean 'Methane'"),
        ("{mixture: {N2: 0.9, Nitrogen: 0.1}}", "density(P, T)", "twice"),
        ("{mixture: {Air: 0.9, Water: 0.1}}", "density(P, T)", "no pure fluid"),
        ("{mixture: {Methane: 0.9, R134a: 0.1}}", "density(P, T)", "no model of Methane mixed with R134a"),
        ("{mixture: {Methane: 0.5, Propane: 0.5}}", "density(3[MPa], 250[K])", "two phases"),
        ("{mixture: {Methane: 0.5, Propane: 0.5}}", "saturation_pressure(T)", "no property"),
        ("{mixture: analysis.x}", "density(P, T)", "unknown column"),
        ("HumidAir", "density(P, T, 45)", "between 0 and 1"),
        ("HumidAir", "density(P, T)", "needs the relative humidity"),
        ("HumidAir", "density(20[MPa], T, h)", "outside the range"),
        ("{name: HumidAir, humidity: h}", "density(P, T)", "needs 'at'"),
        ("{name: HumidAir, humidity: h, at: [P, T]}", "density(5 * P, T)", "two phases"),
        ("INCOMP::MPG-30%", "density(P, 250[K])", "frozen"),
        ("INCOMP::MPG-30%", "density(P, 400[K])", "outside the range"),
        ("INCOMP::MPG-30%", "Z(P, T)", "no property 'Z'"),
        ("INCOMP::MPG", "density(P, T)", "concentration from 0 % to 60 %"),
        ("INCOMP::T66-30%", "density(P, T)", "no solution"),
    ],
)
def test_refusals(lab, fluid, call, cause):
    assert cause in lab.refusal(room(0.45, f"air.{call}", fluid))


def test_a_case_replaces_a_mixture_whole(lab):
    text = room(0, "air.molar_mass", "{mixture: {Methane: 0.9, Ethane: 0.1}}")
    cases = "cases: {other: {fluids: {air: {mixture: {Argon: 0.5, Helium: 0.5}}}}, pure: {fluids: {air: Argon}}}"
    argon, helium = PropsSI("M", "Argon"), PropsSI("M", "Helium")
    assert lab.one(text + cases, case="other").value == pytest.approx((argon + helium) / 2)
    assert lab.one(text + cases, case="pure").value == pytest.approx(argon)


@pytest.mark.parametrize(("seed", "flow"), [(1, 0.5), (2, 2.5), (3, 3.5), (4, 5), (5, 7.5)])
def test_the_bank_of_nozzles_finds_its_simulated_truth(seed, flow):
    (run,) = measurand.run("nozzle-bank", seed=seed, set={"flow": f"{flow} g/s"}).runs
    mdot = run.results["mdot"]
    assert mdot.value == pytest.approx(run.truth["mdot"], abs=4 * mdot.u)
    assert mdot.value == pytest.approx(flow, rel=0.03)


@pytest.mark.parametrize(("fault", "reason"), [("weak-pump", "choked"), ("blocked-filter", "blocked")])
def test_a_fault_stops_the_bank_of_nozzles(fault, reason):
    (run,) = measurand.run("nozzle-bank", seed=1, fault=fault).runs
    assert (run.status, reason in run.reason) == ("stopped", True)
