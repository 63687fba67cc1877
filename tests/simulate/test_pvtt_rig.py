"""The PVTt procedure on its simulated rigs, against Wright, Johnson and Moldover, J. Res. NIST 108, 21 (2003)."""

import functools

import pytest

import measurand
from measurand.workflows.runs.preparing import prepare
from measurand.workflows.runs.running import Session
from measurand.workflows.workspace import Workspace


@functools.cache
def prepared(name, *cases):
    workspace = Workspace()
    return prepare(workspace, workspace.locate(name), cases)


@functools.cache
def run(name, *cases, faults=(), seed=1, **values):
    with Session(prepared(name, *cases), seed=seed, faults=faults) as session:
        return session.run(values)


def error(done):
    assert done.status == "complete", done.reason
    return done.results["mdot"].value / done.truth["mdot"] - 1


@pytest.mark.parametrize(
    ("name", "cases", "flow"),
    [
        ("pvtt-677l", (), "20 slm"),
        ("pvtt-677l", ("argon",), "2000 slm"),
        ("pvtt-677l", ("double-diversion",), "20 slm"),
        ("pvtt-677l", ("double-diversion",), "1600 slm"),
        ("pvtt-34l", (), "100 slm"),
        ("pvtt-34l", ("air",), "1 slm"),
    ],
)
def test_a_run_finds_the_hidden_flow(name, cases, flow):
    done = run(name, *cases, flow=flow)
    assert (done.status, done.reason, done.simulated) == ("complete", "", True)
    for result in ("mdot", "q"):
        estimate = done.results[result]
        assert abs(estimate.value - done.truth[result]) < 4 * estimate.u < 2e-3 * estimate.value
    assert done.truth["q"] == pytest.approx(float(flow.split()[0]), rel=0.01)
    assert done.diagnostics == ()


@pytest.mark.parametrize(
    ("name", "slm"),
    [
        ("pvtt-677l", 20),
        ("pvtt-677l", 900),
        ("pvtt-677l", 2000),
        ("pvtt-34l", 5),
        ("pvtt-34l", 45),
        ("pvtt-34l", 100),
    ],
)
def test_a_run_has_the_uncertainty_of_the_budget_for_its_flow(name, slm):
    measured = run(name, flow=f"{slm} slm").results["mdot"]
    assert measured.u == pytest.approx(prepared(name).standard.budget({"flow": f"{slm} slm"})["mdot"].u, rel=0.05)


@pytest.mark.parametrize(("name", "litres"), [("pvtt-677l-volume", 677.21), ("pvtt-34l-volume", 34.052)])
def test_a_run_finds_the_hidden_volume(name, litres):
    done = run(name)
    assert (done.status, done.reason, done.diagnostics) == ("complete", "", ())
    assert abs(done.results["V"].value - litres) < 4 * done.results["V"].u < 500e-6 * litres


@pytest.mark.parametrize("name", ["pvtt-677l-volume", "pvtt-34l-volume"])
@pytest.mark.parametrize(("fault", "reason"), [("leak", "tank leaks"), ("stuck-valve", "did not")])
def test_a_fault_stops_the_measurement_of_a_volume(name, fault, reason):
    assert reason in run(name, faults=(fault,)).reason


def test_a_wrong_molar_mass_shows():
    # The plant's nitrogen is CoolProp's, so a standard that is given the molar mass of air reads high by their ratio.
    (wrong,) = measurand.run("pvtt-34l", set={"gas.M": "28.9537 g/mol"}, seed=1).runs
    assert (1 + error(wrong)) / (1 + error(run("pvtt-34l"))) == pytest.approx(28.9537 / 28.01348, rel=1e-5)


def test_a_gas_file_that_names_no_substance_gets_a_warning(tmp_path):
    (tmp_path / "gas.yaml").write_text("format: 1\nextends: measurand:gases/nitrogen.yaml\nsubstance: null")
    (tmp_path / "ours.yaml").write_text("format: 1\nextends: measurand:pvtt-34l\nuses: {gas: gas.yaml}")
    (warning,) = prepared(str(tmp_path / "ours.yaml")).standard.warnings
    assert "so this rig holds Nitrogen" in warning.message


def test_figure_9_the_correction_is_flat_for_late_match_pressures():
    def correction(level):
        values = run("pvtt-34l", flow="25 slm", match_level=f"{level} %").values
        return values["dt_f"] - values["dt_i"]

    # The paper finds it constant from 50 % to 90 %, to about 0.5 ms. While the valve is still closing there is none.
    middle, chosen, late = map(correction, (50, 80, 90))
    assert (middle, late) == pytest.approx((chosen, chosen), abs=0.5e-3)
    assert "before the dead-end time" in run("pvtt-34l", flow="25 slm", match_level="2 %").reason


def test_section_2_2_without_the_cancellation_the_flow_is_biased():
    # One seed gives both runs the same systematic errors. The tank's trigger is 10 ms late, in a collection of 20 s.
    for seed in (1, 2):
        matched = run("pvtt-677l", flow="2000 slm", seed=seed)
        unmatched = run("pvtt-677l", "no-cancellation", flow="2000 slm", seed=seed)
        assert error(unmatched) - error(matched) < -2 * unmatched.results["mdot"].u / unmatched.truth["mdot"]
        assert matched.values["P_I_i"] == pytest.approx(matched.values["P_I_f"])


def test_section_2_2_2_the_dead_ended_inventory_fills_adiabatically():
    # gamma R T mdot / (M V) is 0.80 MPa/s at 25 slm in 74.3 cm³. Late in the record, the sensor nears that slope.
    first, second = (run("pvtt-34l", flow="25 slm", match_level=level).values for level in ("70 %", "80 %"))
    slope = (second["P_I_i"] - first["P_I_i"]) / (second["dt_i"] - first["dt_i"])
    assert 0.85 * 0.80e6 < slope < 0.80e6


def test_section_4_1_a_timing_error_of_4_ms_is_200_ppm_at_the_largest_flow():
    plain, faulty = (run("pvtt-34l", flow="100 slm", faults=faults) for faults in ((), ("timing-error",)))
    assert error(faulty) - error(plain) == pytest.approx(200e-6, rel=0.1)


def test_a_planted_drift_grows_from_run_to_run():
    def errors(*faults):
        with Session(prepared("pvtt-34l"), seed=1, faults=faults) as session:
            return [error(session.run()) for _ in range(2)]

    added = [drifting - steady for drifting, steady in zip(errors("drift"), errors(), strict=True)]
    assert added == pytest.approx([0, 20e-6], abs=0.1e-6)


@pytest.mark.parametrize(
    ("fault", "reason"),
    [
        ("leak", "The tank leaks"),
        ("stuck-valve", "The tank valve did not open"),
        ("overlap", "The valves overlap"),
        ("unsteady-bath", "bath_temperature"),
        ("uneven-bath", "The bath is not uniform"),
        ("unchoked-venturi", "The venturi may unchoke"),
        ("overload", "'tank_pressure' is overloaded"),
        ("timeout", "'inventory_pressure' did not answer"),
        ("lost-link", "lost its link"),
    ],
)
def test_a_fault_stops_the_run_safely(fault, reason):
    done = run("pvtt-34l", faults=(fault,))
    assert (done.status, done.results, done.unsafe) == ("stopped", {}, {})
    assert reason in done.reason


def test_valves_that_overlap_at_the_stop_end_the_run():
    assert "The valves overlap" in run("pvtt-34l", stop_pause="15 ms").reason


def test_section_4_1_a_trigger_pressure_difference_over_3_kpa_is_flagged():
    (warning,) = run("pvtt-34l", flow="82 slm", faults=("trigger-difference",)).diagnostics
    assert "The trigger pressure difference is too large" in warning.message


def test_a_venturi_under_test_must_stay_choked_at_the_peak():
    # A 1.7 mm throat passes 100 slm at 380 kPa: choked against the room, but not against the dead-ended inventory.
    with pytest.warns(measurand.MeasurandWarning, match="own repeatability"):
        (done,) = measurand.run("venturi", set={"standard.flow": "100 slm", "d": "1.7 mm"}, seed=1).runs
    assert "The venturi may unchoke during a diversion: 'standard.P_peak" in done.reason


def test_a_profile_without_the_optional_channels_runs_and_says_what_was_not_checked(tmp_path):
    (tmp_path / "ours.yaml").write_text("""
format: 1
extends: pvtt-34l-simulated
plant:
  channels:
    venturi_pressure: null
    bath_upstream: null
    bath_downstream: null
    inventory_pressure: {except: lag}
    inventory_temperature: {except: lag}
""")
    (done,) = measurand.run("pvtt-34l", tmp_path / "ours.yaml", seed=1).runs
    assert abs(error(done)) < 4 * 137e-6
    assert sum("is not checked" in each.message for each in done.diagnostics) == 2
