"""The bundled standards on their simulated rigs, whose plants hold the true flow."""

import pytest

import measurand
from measurand.features.listing.catalogue import bundled_standards
from measurand.resolve.procedure.assembly import read_procedure
from measurand.workflows.workspace import Workspace

# The family `gum` holds worked examples, which have no rig.
FLOW_AND_VOLUME = [listing.name for listing in bundled_standards(Workspace()) if listing.family != "gum"]


def one_run(name, **options):
    (run,) = measurand.run(name, seed=3, **options).runs
    return run


def assert_finds_the_truth(run):
    assert (run.status, run.reason) == ("complete", "")
    assert run.truth.keys() == run.results.keys()
    for result, truth in run.truth.items():
        assert run.results[result].value == pytest.approx(truth, abs=4 * run.results[result].u), result


def test_the_bundle_is_discovered():
    assert {"pvtt-34l", "piston-drycal", "nitrogen-facility", "nozzle-bank", "turbine"} <= set(FLOW_AND_VOLUME)


@pytest.mark.filterwarnings("ignore:.*(own repeatability|rests on simulated data)")
@pytest.mark.parametrize("name", FLOW_AND_VOLUME)
def test_every_bundled_standard_finds_its_truth_with_seed_1(name):
    workspace = Workspace()
    if not workspace.compile(workspace.locate(name), (), attach=lambda root, _: read_procedure(root)).attached.steps:
        pytest.skip("it has no procedure")
    (run,) = measurand.run(name, seed=1).runs
    assert_finds_the_truth(run)


@pytest.mark.parametrize(
    ("name", "flow"),
    [
        ("piston-small", "10 mL/min"),
        ("piston-small", "400 mL/min"),
        ("piston-medium", "8 L/min"),
        ("piston-large", "50 L/min"),
        ("nitrogen-facility", "0.95 kg/s"),
        ("nitrogen-facility", "9.5 kg/s"),
    ],
)
def test_a_run_finds_the_truth_within_four_u(name, flow):
    assert_finds_the_truth(one_run(name, set={"flow": flow}))


def test_a_series_averages_down_the_reproducibility_alone():
    flow = one_run("piston-small", case=["series", "known-leak"]).results["F"]
    # Padden 2002, Table 5: 365 ppm in all, of which 320 ppm is the reproducibility.
    assert flow.u / flow.value == pytest.approx((365**2 - 320**2 * 0.9) ** 0.5 * 1e-6, rel=0.01)


@pytest.mark.parametrize(
    ("name", "fault", "reason"),
    [
        ("piston-small", "leak", "leaks far more"),
        ("piston-small", "jam", "The piston is stuck"),
        ("piston-large", "jam", "The piston is stuck"),
        ("piston-small", "stuck-valve", "upper_detector"),
        ("nitrogen-facility", "stuck-valve", "gate"),
    ],
)
def test_a_fault_stops_the_run(name, fault, reason):
    run = one_run(name, fault=fault)
    assert run.status == "stopped"
    assert reason in run.reason


def test_a_leaking_drain_is_mass_that_the_tank_never_weighs():
    sound, leaking = (one_run("nitrogen-facility", fault=fault).results["mdot"].value for fault in ([], "leak"))
    assert sound - leaking == pytest.approx(0.010, rel=0.02)
