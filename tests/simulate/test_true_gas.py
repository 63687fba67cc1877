"""A plant's gas is its own, so a standard that is wrong about the gas misses the truth."""

import pytest

import measurand
from measurand.workflows.runs.records import Records

ARGON, NITROGEN = 39.948, 28.0134


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def write(folder):
    def write(name, text):
        (folder / name).write_text(f"format: 1\n{text}", encoding="utf-8")
        return name

    return write


def found_over_true(standard, profile=None):
    (run,) = measurand.run(standard, profile, seed=1).runs
    assert run.reason == ""
    return run.results["mdot"].value / run.truth["mdot"]


@pytest.mark.parametrize(
    ("text", "ratio"),
    [
        ("extends: measurand:rate-of-rise\ninputs: {M: 39.948 g/mol}", ARGON / NITROGEN),
        ("extends: measurand:rate-of-rise\ninputs: {R: 8 J/(mol*K)}", 8.314 / 8),
        # A choked flow goes as the root of the molar mass, and air at 20 °C and 45 % has 28.85 g/mol.
        ("extends: measurand:nozzle-bank\nequations: {M: '32[g/mol]'}", (32 / 28.85) ** 0.5),
    ],
)
def test_a_wrong_constant_of_the_gas_shows(write, text, ratio):
    assert found_over_true(write("wrong.yaml", text)) == pytest.approx(ratio, rel=0.003)


def test_a_standard_for_another_gas_is_right_once_its_plant_has_that_gas(write):
    standard = write("argon.yaml", "extends: measurand:rate-of-rise\ninputs: {M: 39.948 g/mol}")
    profile = write("rig.yaml", "extends: measurand:rate-of-rise-simulated\nplant: {fluids: {fluid: Argon}}")
    assert found_over_true(standard, profile) == pytest.approx(1, rel=0.003)


def test_a_plant_s_fluid_hides_the_standard_s_of_that_name(write):
    standard = write(
        "tank.yaml",
        """
fluids: {gas: Argon}
readings: {Q: {nominal: 1 L/s, uncertainty: {meter: 1 ppm}}}
equations: {mdot: "Q * gas.density(1[kPa], 300[K])"}
results: {mdot: {unit: g/s}}
hardware: {channels: {meter: L/s}}
procedure: [read: {Q: meter}]
""",
    )
    plant = (
        "plant: {fluids: {gas: %s}, channels: {meter: 1 L/s}, truth: {mdot: '1[L/s] * gas.density(1[kPa], 300[K])'}}"
    )
    assert found_over_true(standard, write("rig.yaml", plant % "Nitrogen")) == pytest.approx(ARGON / NITROGEN, rel=1e-4)
    with pytest.raises(measurand.MeasurandError, match="CoolProp has no fluid 'Nitrogn'"):
        measurand.run(standard, write("misspelt.yaml", plant % "Nitrogn"))


@pytest.mark.parametrize(
    ("prover", "fluid", "molar_mass"),
    [
        ("piston-medium", "Argon", ARGON),
        ("piston-drycal", "{mixture: {Argon: 0.5, Nitrogen: 0.5}}", (ARGON + NITROGEN) / 2),
    ],
)
def test_the_gas_of_a_job_flows_through_a_piston_prover(write, call_main, prover, fluid, molar_mass):
    job = f"""
standard: {prover}
meter: mass-flow-controller
fluid: {fluid}
standard_conditions: {{temperature: 293.15 K, pressure: 101.325 kPa}}
inputs: {{step: 0.1 sccm}}
points: [4000 mL/min]
repeats: 2
curve: []
"""
    status, _, err = call_main("calibrate", write("job.yaml", job), "--seed", "1", "--store", "runs.sqlite")
    assert status == 0, err
    with Records("runs.sqlite") as records:
        run = records.stored(1).run
    for name in ("mdot", "E"):
        assert run.results[name].value == pytest.approx(run.truth[name], abs=4 * run.results[name].u)
    # An ideal gas at the room's usual state, from which a run's differs by about 0.3 %.
    assert run.truth["mdot"] == pytest.approx(4e-3 / 60 * 101325 * molar_mass / (8.314 * 296.15), rel=0.015)
