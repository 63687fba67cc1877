"""The bundled meters and example jobs."""

import json
import math
from pathlib import Path

import pytest
from pytest import approx

import measurand

STORED = Path(__file__).parents[2] / "fixtures" / "format-1" / "job.yaml"


def orifice(x):
    """ISO 5167-2 for the example's plate in nitrogen at 400 kPa and 296 K, times the hidden 1.004."""
    beta, D, L = 0.3, 52.5, 25.4 / 52.5
    A, M = (19000 * beta / x) ** 0.8, 2 * L / (1 - beta)
    C = 0.5961 + 0.0261 * beta**2 - 0.216 * beta**8 + 0.000521 * (1e6 * beta / x) ** 0.7
    C += (0.0188 + 0.0063 * A) * beta**3.5 * (1e6 / x) ** 0.3 - 0.031 * (M - 0.8 * M**1.1) * beta**1.3
    C += (0.043 + 0.08 * math.exp(-10 * L) - 0.123 * math.exp(-7 * L)) * (1 - 0.11 * A) * beta**4 / (1 - beta**4)
    C = 1.004 * (C + 0.011 * (0.75 - beta) * (2.8 - D / 25.4))
    flux, Y = x * 1.775e-5 / (beta**2 * D / 1000), 1.0
    for _ in range(5):
        drop = (flux / (C * Y)) ** 2 * (1 - beta**4) / (2 * 4.557)
        Y = 1 - (0.351 + 0.256 * beta**4 + 0.93 * beta**8) * (1 - (1 - drop / 4e5) ** (1 / 1.405))
    return C * Y


HIDDEN = {
    "venturi": lambda Re: 0.9972 - 3.1 / math.sqrt(Re),
    "turbine": lambda f: 20.12 * (1 - 0.35 / f + f / 250e3),
    "orifice": orifice,
    "mass-flow-controller": lambda q: 0.6 - q / 150 + 1.5 / q,
}


@pytest.mark.parametrize("meter", HIDDEN)
def test_each_example_job_recovers_its_hidden_curve(lab, meter):
    found = lab.calibrate("--seed", 1, job=f"example-{meter}")
    assert found["simulated"]
    assert not found["warnings"]
    assert not found["notes"]
    for at in found["curve"]["band"]:
        assert at["value"] == approx(HIDDEN[meter](at["x"]), abs=at["U"])
    for point in found["points"]:
        assert point["truth"] == approx(HIDDEN[meter](point["x"]), abs=point["U"] / 10)
        assert point["value"] == approx(point["truth"], abs=point["U"])
        assert point["u_resolution"] > 0
    assert lab.run("certificate", f"example-{meter}", "-o", "c.xml").status == 0


def test_list_shows_the_example_jobs(lab):
    listed = json.loads(lab.run("list", "--format", "json").out)
    examples = (*HIDDEN, "reference-venturi", "customer-meter")
    assert {job["name"] for job in listed["jobs"]} == {f"example-{name}" for name in examples}
    assert "example-venturi" in lab.run("list").out


def on_bench(lab, meter, more):
    lab.write("own.yaml", f"format: 1\nstandard: bench.yaml\nmeter: {meter}\npoints: [10 g/s]\ncurve: []\n{more}")
    return "own.yaml"


def test_the_orifice_equations_give_the_figures_of_the_fluids_library(lab):
    # The examples of C_Reader_Harris_Gallagher and orifice_expansibility in fluids 1.3.1.
    Re = 4 * 0.12 / (math.pi * 0.07391 * 1.85e-5)
    equations = f"""equations:
      one: discharge(22.2 / 73.91, {Re}, 73.91[mm], 25.4 / 73.91, 25.4 / 73.91)
      other: expansibility(22.2 / 73.9, 0.99, 1.4)"""
    budgets = measurand.load(on_bench(lab, "orifice", equations)).budget(of=["one", "other"])
    assert (budgets["one"].value, budgets["other"].value) == approx((0.5990326277163659, 0.9974739057343425), rel=1e-12)


def test_the_venturi_has_the_ideal_critical_flow_factor_at_low_pressure(lab):
    venturi = measurand.load(on_bench(lab, "venturi", "fluid: Argon\ngeometry: {d: 100 mm, D: 10 m}"))
    found = venturi.budget({"P_1": "1 kPa", "T_1": "300 K", "standard.mdot": "22 g/s"})["Cd"].value
    ideal = math.sqrt(5 / 3 * 0.75**4) * math.pi / 4 * 0.1**2 * 1000 / math.sqrt(8.314462618 * 300 / 0.039948)
    assert found == approx(0.022 / ideal, rel=2e-5)


def test_a_controller_keeps_its_own_standard_conditions_on_a_volumetric_standard(lab):
    lab.write(
        "own.yaml",
        """
format: 1
standard: piston-medium
meter: mass-flow-controller
fluid: Nitrogen
standard_conditions: {temperature: 0 degC, pressure: 101.325 kPa}
inputs: {step: 1 sccm}
points: [4 L/min]
repeats: 2
curve: []
""",
    )
    found = lab.calibrate("--seed", 1, job="own.yaml")
    (point,) = found["points"]
    assert not found["warnings"]
    assert point["beside"]["q"]["value"] == approx(4 * 273.15 / 296.15, rel=0.01)
    assert point["value"] == approx(point["truth"], abs=point["U"])


def test_a_job_must_describe_its_own_item(lab):
    refusal = lab.refusal("calibrate", on_bench(lab, "venturi", "geometry: {D: 50 mm}"))
    assert "meter's 'd'" in refusal
    assert "meter's 'fluid'" in refusal
    assert "meter's 'D'" not in refusal


def test_real_data_gets_a_warning_of_assumed_sensors_and_a_note_of_unmet_limits(lab):
    more = "fluid: Nitrogen\ngeometry: {d_20: 10 mm, D_20: 40 mm}\nsensors: {manometer: {correlated: {zero: 1 Pa}}}"
    lab.data([(10, 5, 400, 296)], "mdot [g/s],dp [kPa],P_1 [kPa],T_1 [K]")
    found = lab.calibrate("--data", "runs.csv", job=on_bench(lab, "orifice", more))
    warned = [name for name in ("manometer", "barometer") if any(name in text for text in found["warnings"])]
    assert warned == ["barometer"]
    assert any("outside the limits of ISO 5167-2" in note for note in found["notes"])


def test_a_fluid_that_is_not_the_standards_gas_is_refused(lab):
    lab.write("own.yaml", "format: 1\nextends: measurand:example-mass-flow-controller\nfluid: Air")
    assert "not the standard's gas" in lab.refusal("calibrate", "own.yaml")


def test_a_job_of_format_1_still_reads(lab):
    assert lab.run("check", STORED) == (0, f"{STORED}: ok\n", "")


def test_a_bare_run_of_a_meter_says_that_it_lacks_the_meters_repeatability():
    with pytest.warns(measurand.MeasurandWarning, match="meter's own repeatability"):
        measurand.run("mass-flow-controller", seed=1)
