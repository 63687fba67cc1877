"""The nitrogen facility's procedures on their simulated rigs, whose plants take their fluids from CoolProp."""

import json

import pytest

import measurand


def one_run(name, profile=None, seed=1, **options):
    (run,) = measurand.run(name, profile, seed=seed, **options).runs
    return run


def extending(folder, name, bundled, text):
    path = folder / name
    path.write_text(f"format: 1\nextends: {json.dumps(bundled)}\n{text}\n", encoding="utf-8")
    return path


def assert_finds_the_truth(run):
    assert (run.status, run.warnings) == ("complete", ())
    assert run.truth.keys() == run.results.keys()
    for result, truth in run.truth.items():
        assert run.results[result].value == pytest.approx(truth, abs=4 * run.results[result].u)


@pytest.fixture(scope="module")
def liquid():
    return one_run("nitrogen-facility")


@pytest.fixture(scope="module")
def gas():
    return one_run("nitrogen-gas")


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("nitrogen-orifice", {"case": "small-pipe", "set": {"flow": "2.3 kg/s"}}),
        ("nitrogen-orifice-turbine", {}),
        ("nitrogen-facility-surface", {"set": {"flow": "9.5 kg/s"}}),
    ],
)
def test_a_run_finds_the_truth(name, options):
    assert_finds_the_truth(one_run(name, **options))


def test_weighing_runs_find_the_truth_and_name_the_cases_that_they_took(liquid, gas):
    for run in (liquid, gas):
        assert_finds_the_truth(run)
        assert {"saturated-ullage", "coolprop"} <= set(run.cases)


def test_the_ullage_has_only_the_thermometer_that_the_real_tank_has(liquid):
    shown = {name: reading.value for name, reading in liquid.readings.items()}
    assert shown["T13_end"] == pytest.approx(shown["T13"], abs=1e-9)
    assert abs(shown["T13"] - 86.9) > 0.1  # It has its calibration's error.


@pytest.mark.parametrize(("noise", "step"), [("0 uV", "1 uV"), ("5 uV", "3 uV")])
def test_a_converters_noise_and_step_hardly_move_the_weight(tmp_path, liquid, noise, step):
    text = f"plant: {{channels: {{bridge: {{noise: {noise}, step: {step}}}}}}}"
    run = one_run("nitrogen-facility", extending(tmp_path, "rig.yaml", "nitrogen-facility-simulated", text))
    # Two single samples with 5 uV of noise would scatter by 0.13 % of the draft's 5.4 mV.
    assert run.results["mdot"].value == pytest.approx(liquid.results["mdot"].value, rel=2e-4)


def test_a_signal_too_noisy_for_the_budget_stops_the_run(tmp_path):
    rig = extending(tmp_path, "rig.yaml", "nitrogen-facility-simulated", "plant: {channels: {bridge: {noise: 50 uV}}}")
    assert "too noisy" in one_run("nitrogen-facility", rig).reason


def test_a_wrong_molar_mass_moves_the_result_and_not_the_truth(tmp_path, liquid):
    # A seed's errors follow the file's name, so this one takes the bundled name.
    wrong = extending(
        tmp_path, "nitrogen-facility.yaml", "measurand:nitrogen-facility", "inputs: {M_nitrogen: 39.948 g/mol}"
    )
    run = one_run(wrong)
    assert run.truth == pytest.approx(liquid.truth, rel=1e-12)
    # Saturated vapour is 11.7 kg/m^3 at 86.9 K, and the liquid 762 kg/m^3 (Span et al. 2000).
    gain = run.results["mdot"].value / liquid.results["mdot"].value - 1
    assert gain == pytest.approx((39.948 / 28.0134 - 1) * 11.7 / 762, rel=0.1)


def test_the_surface_takes_out_a_cell_whose_gain_follows_load_and_pressure(tmp_path, gas):
    # Four weights alone would miss by 0.05 /t times the 0.2 t between their load and the draft's, which is 1 %.
    text = "plant: {parameters: {cell_droop: 0.05 1/t, cell_squeeze: 0.03 1/MPa}}"
    run = one_run("nitrogen-gas", extending(tmp_path, "rig.yaml", "nitrogen-gas-simulated", text))
    assert run.results["mdot"].value == pytest.approx(gas.results["mdot"].value, rel=4e-4)


def test_the_surface_gives_the_load_of_a_curved_cell_at_another_pressure():
    def load(rise, kilopascals):
        return rise * (330e3 + 4e6 * rise + 10 * kilopascals)

    def rise(kilograms, kilopascals):
        linear = 330e3 + 10 * kilopascals
        return ((linear**2 + 16e6 * kilograms) ** 0.5 - linear) / 8e6

    pounds = {1: 255.3371, 2: 255.3371 + 247.7215, 4: 255.3371 + 247.7215 + 252.3294 + 247.5275}
    readings = {
        f"dE_{count}_{level}": f"{1000 * rise(weight * 0.45359237, pressure)} mV/V"
        for count, weight in pounds.items()
        for level, pressure in {"low": 420, "middle": 580, "high": 740}.items()
    }
    readings |= {"P9_span": "450 kPa", "E_out_loaded": f"{3 + 1e4 * rise(pounds[4] * 0.45359237, 450)} mV"}
    readings |= {"P9": "700 kPa", "E_out_start": "4 mV", "E_out_end": "9 mV"}
    found = measurand.load("nitrogen-gas", case="cell-surface").budget(readings, of="m_indicated")["m_indicated"]
    assert found.value == pytest.approx(load(6e-4, 700) - load(1e-4, 700), rel=1e-9)


@pytest.mark.parametrize(("hertz", "pulse_volumes"), [(25, 25), (7, 7.018), (2, 2.038)])
def test_the_turbines_curve_is_two_lines_that_meet(hertz, pulse_volumes):
    readings = {"N": 100 * hertz, "t": "100 s", "P17": "3.79 MPa"}
    mdot = measurand.load("nitrogen-turbine", case="turbine-curve").budget(readings)["mdot"]
    assert mdot.value == pytest.approx(pulse_volumes * 1.597e-3 * 44.53, rel=1e-12)


def test_the_turbine_needs_its_curve_at_the_lowest_flow(tmp_path):
    slowest = {"set": {"flow": "0.11 kg/s"}}
    assert_finds_the_truth(one_run("nitrogen-turbine", **slowest))
    flat = extending(tmp_path, "flat.yaml", "measurand:nitrogen-turbine", "hardware: {cases: coolprop}")
    run = one_run(flat, **slowest)
    assert run.truth["mdot"] - run.results["mdot"].value > 4 * run.results["mdot"].u


@pytest.mark.parametrize(
    ("name", "fault", "reason"),
    [
        ("nitrogen-gas", "unsteady-exchanger", "heat exchanger was not steady"),
        ("nitrogen-gas", "stuck-hook", "scatter about their plane"),
        ("nitrogen-turbine", "worn-bearing", "turbines disagree"),
    ],
)
def test_a_fault_stops_the_run(name, fault, reason):
    assert reason in one_run(name, fault=fault).reason


def test_a_sweep_of_dp_starts_at_a_tenth_of_the_transducers_range():
    sweep = measurand.load("nitrogen-orifice").sweep("dp", points=2, of="CY")
    assert [point.setting for point in sweep.points] == pytest.approx([6.3, 63])
    assert "no budget at dp = 0" in sweep.warnings[0]
    lowest = sweep.points[0].budgets["CY"]
    assert lowest.U / lowest.value == pytest.approx(0.00434, rel=0.02)  # Table 11, at 6.221 kPa


@pytest.mark.parametrize(
    ("call", "pascals"),
    [
        ("table_e6(1, 0.5, 0.2)", 124.4),
        ("table_e7(1, 0.5, 0.2)", 248.8),
        ("interpolate(1[kPa], 3, 2[kPa], 2, 4[kPa], 1)", 248.8),
    ],
)
def test_a_users_transducer_can_call_the_functions_of_three_points(tmp_path, call, pascals):
    text = f"equations: {{size: {{is: '{call}', unit: Pa}}}}\nresults: {{size: Pa}}"
    path = extending(tmp_path, "own.yaml", "measurand:differential-pressure", text)
    assert measurand.load(path).budget({"dp": "24.88 kPa"})["size"].value == pytest.approx(pascals)
