"""A job's fluid against its standard's, sensors that are out of date, and a capability as it is stated."""

import pytest
from CoolProp.CoolProp import PropsSI

STANDARD = """
format: 1
settings: {{flow: {{value: 1 g/s, range: [0.1 g/s, 10 g/s]}}}}
sensors: {{gauge: {{calibrated: 2024-03-02, due: 2025-03-02, correlated: {{gain: 0.001 % of reading}}}}}}
readings: {{x: {{sensor: gauge, {nominal}unit: g/s}}}}
equations: {{mdot: "x * ({factor})"}}
{more}
"""
AT = "(100[kPa], 300[K])"
NITROGEN = {
    "a fluid": (f"n2.density{AT} / 1.12[kg/m^3]", "fluids: {n2: N2}"),
    "a molar mass": ("sqrt(M / 28[g/mol])", "inputs: {M: 28.0134 g/mol}"),
    "a number": ("28.0134[g/mol] / 28[mg] * 1[mmol]", ""),
    "a gas constant": ("297[J/(kg*K)] / R", "inputs: {R: 296.8 J/(kg*K)}"),
    "a used file": (f"n2.density{AT} / 1.12[kg/m^3]", "uses: {n2: 'measurand:gases/nitrogen.yaml'}"),
    "a declaration alone": ("1", "fluids: {fluid: Nitrogen}"),
    "beside room air": (f"n2.Z{AT} * (1 + air.density{AT} / 8000[kg/m^3])", "fluids: {n2: Nitrogen, air: Air}"),
}


def prepare(lab, fluid, factor="1", more="", job="", nominal="nominal: flow, "):
    lab.write("ws.yaml", STANDARD.format(factor=factor, more=more, nominal=nominal))
    lab.job(f"standard: ws.yaml\npoints: [1 g/s]\ncurve: []\nfluid: {fluid}\n{job}")
    lab.data([(1, 1, 1.005)] * 2, "point,x [g/s],shown [g/s]")


@pytest.mark.parametrize("way", NITROGEN)
def test_another_gas_is_refused_however_the_standard_names_its_own(lab, way):
    prepare(lab, "Air", *NITROGEN[way])
    assert "not the standard's gas" in lab.refusal("calibrate", "job.yaml", "--data", "runs.csv")
    prepare(lab, "Nitrogen", *NITROGEN[way])
    assert lab.calibrate("--data", "runs.csv")["points"]


def test_a_gas_of_the_same_molar_mass_is_refused_by_name_and_without_nominal_values(lab):
    prepare(lab, "CarbonMonoxide", *NITROGEN["a fluid"], nominal="")
    assert "not the standard's gas" in lab.refusal("calibrate", "job.yaml", "--data", "runs.csv")


def test_air_for_buoyancy_is_not_the_fluid_that_flows(lab):
    prepare(lab, "INCOMP::MPG-30%", f"1 + air.density{AT} / 1000[kg/m^3]", "fluids: {air: Air}")
    assert lab.calibrate("--data", "runs.csv")["points"]


def test_a_job_may_say_that_its_fluid_differs(lab):
    prepare(lab, "{name: Argon, differs_from_standard: true}", *NITROGEN["a fluid"])
    assert lab.calibrate("--data", "runs.csv")["points"]


@pytest.mark.parametrize(
    ("fluid", "key"),
    [("{mixture: {Methane: 0.9, Ethane: 0.1}}", "Methane[0.9]&Ethane[0.1]"), ("INCOMP::MPG-30%", "INCOMP::MPG-30%")],
)
def test_a_bundled_meter_takes_a_mixture_or_a_solution(lab, fluid, key):
    prepare(lab, fluid, job="meter: turbine")
    lab.data([(1, 50, 200, 293.15)] * 2, "x [g/s],f [Hz],P [kPa],T [K]")
    (point,) = lab.calibrate("--data", "runs.csv")["points"]
    assert point["value"] == pytest.approx(50 * PropsSI("D", "P", 2e5, "T", 293.15, key), rel=1e-9)


def test_an_overdue_sensor_is_named_wherever_its_results_go(lab):
    prepare(lab, "Nitrogen", job="certificate: {performed: 2025-03-12}")
    said = "due on 2025-03-02, 10 days before"
    assert said in lab.run("calibrate", "job.yaml", "--data", "runs.csv").err
    assert said in lab.run("certificate", "job.yaml", "-o", "c.xml").err
    assert "was overdue" in lab.run("report", "job.yaml", "-o", "d.html").err


@pytest.mark.parametrize(("day", "said"), [("2025-03-02", False), ("2024-01-01", True)])
def test_a_sensor_within_its_dates_is_not_and_one_calibrated_later_is(lab, day, said):
    prepare(lab, "Nitrogen", job=f"certificate: {{performed: {day}}}")
    assert ("gauge'" in lab.run("calibrate", "job.yaml", "--data", "runs.csv").err) == said


@pytest.mark.parametrize(("capability", "stated"), [("0.15 %", "0.15*"), ("0.151 %", "0.16*")])
def test_a_capability_is_stated_as_it_was_declared(lab, capability, stated):
    error = "equations: {K: {is: shown / mdot - 1, unit: '%'}}\nresults: {K: {unit: '%'}}"
    prepare(lab, "Nitrogen", job=f"capability: {capability}\n{error}")
    assert stated in lab.run("calibrate", "job.yaml", "--data", "runs.csv").out


def test_check_takes_a_meter_that_no_procedure_reads(lab):
    lab.job("routines: {read_meter: []}")
    outcome = lab.run("check", "job.yaml")
    assert (outcome.status, "only from a data file" in outcome.err) == (0, True), outcome.err


@pytest.mark.parametrize(
    ("fluid", "density", "is_other"),
    [("Argon", 1.2506, True), ("Helium", 1.165, True), ("Nitrogen", 1.165, False), ("Nitrogen", 6.5, False)],
)
def test_a_standard_that_has_only_the_density_of_another_gas_gets_a_warning(lab, fluid, density, is_other):
    prepare(lab, fluid, f"rho / {density}[kg/m^3]", f"inputs: {{rho: {density} kg/m^3}}")
    warnings = lab.calibrate("--data", "runs.csv")["warnings"]
    assert any("is the density of" in warning and "Nitrogen" in warning for warning in warnings) == is_other
